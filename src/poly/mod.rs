//! θ-polynomials (Section 2.1 of the paper): the public type, and the algorithms on rows that the
//! decoders share with it.
//!
//! Coefficients come in. Products, quotients and gcds go out. This folder knows no code. Read this
//! file first, and then `rows.rs`. Interpolation is in `rounds/`.
//!
//! | Files | Hold |
//! | --- | --- |
//! | `rows.rs` | Evaluation, products and exact division, for the decoders |
//! | `euclid.rs`, `power.rs` | The methods of [`ThetaPoly`] that are not here |
//! | `remainders.rs` | Long division and Euclid's algorithm |
//! | `at_places.rs`, `linear_systems.rs`, `routes.rs` | The same over infinite fields, and when that pays |
//!
//! A *row* is a list of elements in the form that is quickest for their ring (see `rows/`). A
//! *place* is a prime, or an irreducible polynomial in x, modulo which an infinite field becomes
//! finite (see `places/`).

mod at_places;
mod euclid;
mod fault;
pub(crate) mod linear_systems;
mod power;
mod remainders;
mod routes;
pub(crate) mod rows;
#[cfg(test)]
mod tests;

pub(crate) use fault::Fault;
pub(crate) use linear_systems::suits_linear_system;
pub(crate) use routes::has_places;
pub(crate) use rows::{Coefficients, RowPoly, evaluate, left_quotient, moore_product, multiply};

use crate::arithmetic::{Value, trimmed};
use crate::error::Result;
use crate::field::{Element, Field, PolynomialText};
use crate::matrix::{Matrix, kernel_of_images};
use crate::rows::{FieldRowOps, with_row_ops};
use std::fmt;

/// A θ-polynomial Σ aᵢXⁱ over a [`Field`], multiplied by the rule X·c = θ(c)·X.
///
/// `+`, `-` and `*` work on values and on references, and panic if the operands belong to
/// different fields; the `checked_` methods return that as an error.
///
/// ```
/// use theta_codes::{Field, ThetaPoly};
///
/// let field = Field::cyclotomic(7)?;
/// let x = ThetaPoly::parse(&field, "X")?;
/// let a = ThetaPoly::parse(&field, "a")?;
/// assert_eq!((&x * &a).to_string(), "a^3*X");
///
/// let vanishing = ThetaPoly::annihilator(&field, &field.word(["1", "a"])?)?;
/// assert!(vanishing.evaluate(&field.element("3a - 2")?)?.is_zero());
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ThetaPoly {
    field: Field,
    /// Lowest first, up to the last that is not zero.
    coefficients: Vec<Value>,
}

impl ThetaPoly {
    /// The polynomial with these coefficients, lowest first.
    ///
    /// # Errors
    /// [`WrongField`](crate::Error::WrongField) if a coefficient belongs to another field.
    pub fn new(field: &Field, coefficients: &[Element]) -> Result<ThetaPoly> {
        Ok(Self::from_values(field, field.owned_values(coefficients)?))
    }

    pub(crate) fn from_values(field: &Field, coefficients: Vec<Value>) -> ThetaPoly {
        ThetaPoly { field: field.clone(), coefficients: trimmed(coefficients) }
    }

    /// The polynomial 0, which has no coefficients and no degree.
    pub fn zero(field: &Field) -> ThetaPoly {
        Self::from_values(field, Vec::new())
    }

    /// The polynomial 1, which evaluates as the identity.
    pub fn one(field: &Field) -> ThetaPoly {
        Self::from_values(field, vec![field.arithmetic().one()])
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The coefficients up to the leading one, lowest first.
    pub fn coefficients(&self) -> Vec<Element> {
        self.field.wrap_all(&self.coefficients)
    }

    pub(crate) fn values(&self) -> &[Value] {
        &self.coefficients
    }

    /// The highest power of X whose coefficient is not zero, or `None` for the polynomial 0.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is the polynomial 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The largest [size](Element::size) of a coefficient.
    pub fn size(&self) -> f64 {
        self.coefficients.iter().map(Value::size).fold(0.0, f64::max)
    }

    /// The value Σ aᵢ·θⁱ(`point`) of the polynomial, which the paper writes with braces.
    ///
    /// # Errors
    /// [`WrongField`](crate::Error::WrongField) if the point belongs to another field.
    pub fn evaluate(&self, point: &Element) -> Result<Element> {
        self.field.check_same(point.field())?;
        Ok(self.field.wrap(self.evaluate_value(point.value())))
    }

    fn evaluate_value(&self, point: &Value) -> Value {
        let field = self.field.arithmetic();
        let conjugates =
            std::iter::successors(Some(point.clone()), |value| Some(self.shifted(value, 1)));
        let terms = self.coefficients.iter().zip(conjugates);
        terms.fold(field.zero(), |sum, (coefficient, conjugate)| {
            field.fused(None, &sum, coefficient, &conjugate)
        })
    }

    /// A basis over K of the points at which the polynomial is zero.
    pub fn root_space(&self) -> Vec<Element> {
        let (field, degree) = (&self.field, self.field.degree());
        // The polynomial is a linear map over K, so its roots are the relations between its values
        // on a basis. A factor in K changes no root, so the denominators are cleared first.
        let coefficients = self.as_map(1);
        let coefficients = Matrix::from_values(field, 1, coefficients.len(), coefficients);
        let moore =
            Matrix::moore_of_values(field, &field.power_basis(degree), coefficients.columns());
        kernel_of_images(field, coefficients.without_denominators().mul(&moore).values())
    }

    /// The f* of degree below the order of θ for which the [trace](Element::trace) of f(x)·y is
    /// that of x·f*(y), for all x and y.
    ///
    /// ```
    /// use theta_codes::{Field, ThetaPoly};
    ///
    /// let field = Field::cyclotomic(5)?;
    /// assert_eq!(ThetaPoly::parse(&field, "a*X + 1")?.adjoint().to_string(), "a^3*X^3 + 1");
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    pub fn adjoint(&self) -> ThetaPoly {
        let conjugate = |(power, value): (isize, &Value)| self.shifted(value, power);
        Self::from_values(&self.field, (0..).zip(&self.as_map(-1)).map(conjugate).collect())
    }

    /// The coefficients of Σ aᵢX^(sign·i), with the exponents taken modulo the order of θ. As a map
    /// of L, X to that order is the identity.
    fn as_map(&self, sign: isize) -> Vec<Value> {
        let (field, order) = (self.field.arithmetic(), self.field.theta_order());
        let mut sums = vec![field.zero(); order];
        for (power, value) in (0..).zip(&self.coefficients) {
            let sum = &mut sums[(sign * power).rem_euclid(order as isize) as usize];
            *sum = if sum.is_zero() { value.clone() } else { field.add(sum, value) };
        }
        trimmed(sums)
    }

    /// The image of a value under θ to this exponent, which may be negative.
    fn shifted(&self, value: &Value, exponent: isize) -> Value {
        self.field.conjugate(value, exponent)
    }

    /// The sum of the two polynomials, as `+` gives it.
    ///
    /// # Errors
    /// [`WrongField`](crate::Error::WrongField) if their fields differ.
    pub fn checked_add(&self, other: &ThetaPoly) -> Result<ThetaPoly> {
        self.field.check_same(&other.field)?;
        let field = self.field.arithmetic();
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), field.zero());
        sum.iter_mut()
            .zip(&other.coefficients)
            .for_each(|(sum, value)| *sum = field.add(sum, value));
        Ok(Self::from_values(&self.field, sum))
    }

    /// The difference of the two polynomials, as `-` gives it.
    ///
    /// # Errors
    /// [`WrongField`](crate::Error::WrongField) if their fields differ.
    pub fn checked_sub(&self, other: &ThetaPoly) -> Result<ThetaPoly> {
        self.checked_add(&other.negated())
    }

    /// The product `self · other`, which as a map applies `other` first.
    ///
    /// # Errors
    /// [`WrongField`](crate::Error::WrongField) if their fields differ.
    pub fn checked_mul(&self, other: &ThetaPoly) -> Result<ThetaPoly> {
        self.field.check_same(&other.field)?;
        if self.is_zero() || other.is_zero() {
            return Ok(Self::zero(&self.field));
        }
        if routes::product_suits_places(self, other) {
            return Ok(at_places::product(self, other));
        }
        Ok(with_row_ops!(self.field, |ops| {
            let product = multiply(ops, &self.to_row(ops), &other.to_row(ops), Coefficients::All);
            Self::from_row(&self.field, ops, product)
        }))
    }

    fn to_row<R: FieldRowOps>(&self, ops: &R) -> RowPoly<R::Row> {
        RowPoly { row: ops.import_row(self.coefficients.iter()), len: self.coefficients.len() }
    }

    fn from_row<R: FieldRowOps>(field: &Field, ops: &R, poly: RowPoly<R::Row>) -> ThetaPoly {
        Self::from_values(field, ops.export_owned_row(poly.row, poly.len))
    }

    fn negated(&self) -> ThetaPoly {
        let field = self.field.arithmetic();
        Self::from_values(
            &self.field,
            self.coefficients.iter().map(|value| field.neg(value)).collect(),
        )
    }

    /// The name under which X is printed and read: `X`, unless a generator has that name.
    pub(crate) fn variable(field: &Field) -> &'static str {
        let is_free =
            |name: &&str| field.generator_name() != *name && field.base().generator_name() != *name;
        ["X", "Y", "Z"].into_iter().find(is_free).expect("two names leave one of three")
    }
}

crate::operators::ring_operators!(ThetaPoly);

/// Prints the highest power first, with coefficients on the left: `(a + 1)*X^2 + a^3`.
impl fmt::Display for ThetaPoly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&PolynomialText::of(&self.field, &self.coefficients, Self::variable(&self.field)))
    }
}

impl fmt::Debug for ThetaPoly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
