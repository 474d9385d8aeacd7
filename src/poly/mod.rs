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
//! | `commutative.rs` | Shortcuts where θ is the identity |
//! | `ordinary/` | Ordinary polynomials, which are θ-polynomials for that θ |
//!
//! A *row* is a list of elements in the form that is quickest for their ring (see `rows/`). A
//! *place* is a prime, or an irreducible polynomial in x, modulo which an infinite field becomes
//! finite (see `places/`).

mod at_places;
mod commutative;
mod euclid;
mod fault;
pub(crate) mod linear_systems;
mod ordinary;
mod power;
mod remainders;
mod routes;
pub(crate) mod rows;
#[cfg(test)]
mod tests;

pub use ordinary::Poly;

pub(crate) use fault::Fault;
pub(crate) use linear_systems::suits_linear_system;
pub(crate) use routes::has_places;
pub(crate) use rows::{Coefficients, RowPoly, evaluate, left_quotient, moore_product, multiply};

use crate::arithmetic::{Value, trimmed};
use crate::error::Result;
use crate::field::{Element, Field, PolynomialText};
use crate::kernel::Stretch;
use crate::matrix::{Matrix, Size, Vector, kernel_of_images};
use crate::once::Once;
use crate::rows::{FieldRowOps, RowOps, StoredRow, with_row_ops};
use std::fmt;
use std::sync::Arc;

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
#[derive(Clone)]
pub struct ThetaPoly {
    field: Field,
    stored: Arc<Stored>,
}

/// The coefficients, lowest first, up to the last that is not zero.
struct Stored {
    len: usize,
    row: StoredRow,
    /// Those of a packed row, once they are asked for.
    values: Once<Vec<Value>>,
}

impl PartialEq for ThetaPoly {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && self.stored.row == other.stored.row
    }
}

impl Eq for ThetaPoly {}

impl ThetaPoly {
    /// The polynomial with these coefficients, lowest first.
    ///
    /// # Errors
    /// [`WrongField`](crate::Error::WrongField) if a coefficient belongs to another field.
    pub fn new(field: &Field, coefficients: &[Element]) -> Result<ThetaPoly> {
        Ok(Self::from_values(field, field.owned_values(coefficients)?))
    }

    pub(crate) fn from_values(field: &Field, coefficients: Vec<Value>) -> ThetaPoly {
        let (len, values) = (coefficients.len(), coefficients);
        with_row_ops!(field, |ops| Self::from_row(
            field,
            ops,
            RowPoly { row: ops.import_owned_row(values), len }
        ))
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
        self.field.wrap_all(self.values())
    }

    /// The coefficient of X to this power, which is 0 past the degree.
    pub fn coefficient(&self, power: usize) -> Element {
        if power >= self.len() {
            return self.field.zero();
        }
        with_row_ops!(self.field, |ops| self
            .field
            .wrap(ops.export(ops.get(ops.stored(&self.stored.row), power))))
    }

    pub(crate) fn values(&self) -> &[Value] {
        match &self.stored.row {
            StoredRow::Plain(values) => values,
            packed => self.stored.values.get_or_init(|| packed.to_values()),
        }
    }

    fn len(&self) -> usize {
        self.stored.len
    }

    /// The highest power of X whose coefficient is not zero, or `None` for the polynomial 0.
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// Whether this is the polynomial 0.
    pub fn is_zero(&self) -> bool {
        self.len() == 0
    }

    /// The largest [size](Element::size) of a coefficient.
    pub fn size(&self) -> f64 {
        self.values().iter().map(Value::size).fold(0.0, f64::max)
    }

    /// The value Σ aᵢ·θⁱ(`point`) of the polynomial, which the paper writes with braces.
    ///
    /// # Errors
    /// [`WrongField`](crate::Error::WrongField) if the point belongs to another field.
    pub fn evaluate(&self, point: &Element) -> Result<Element> {
        self.field.check_same(point.field())?;
        Ok(self.field.wrap(self.evaluate_value(point.value())))
    }

    /// The [value](ThetaPoly::evaluate) at each entry of a vector.
    ///
    /// # Errors
    /// [`WrongField`](crate::Error::WrongField) unless the vector lies over this field or its base, and
    /// [`Limit`](crate::Error::Limit) if the answer is too large.
    pub fn evaluate_each(&self, points: &Vector) -> Result<Vector> {
        let (field, map) = (&self.field, self.as_map(1));
        if points.field() != field.base() {
            field.check_same(points.field())?;
        }
        let (points, length) = (points.0.to_field(field)?, points.len());
        if let Some(row) = points.stored_row().filter(|_| field.is_finite() && length > 0) {
            return with_row_ops!(field, |ops| {
                let values =
                    evaluate(ops, &ops.import_row(map.iter()), map.len(), ops.stored(row), length);
                Ok(Vector(Matrix::from_flat(field, [1, length], ops, values)))
            });
        }
        let moore = Matrix::moore_within(field, points.values(), map.len(), Size::Limited)?;
        Matrix::from_values(field, 1, map.len(), map).checked_mul(&moore).map(Vector)
    }

    fn evaluate_value(&self, point: &Value) -> Value {
        let field = self.field.arithmetic();
        let conjugates =
            std::iter::successors(Some(point.clone()), |value| Some(self.shifted(value, 1)));
        let terms = self.values().iter().zip(conjugates);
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
        let (coefficients, len) = (coefficients.without_denominators(), coefficients.columns());
        let moore = Matrix::moore_of_values(field, &field.power_basis(degree), len);
        // The conjugates of a root of unity are its powers, by which a product is only a shift.
        if field.conductor().is_some() {
            let [left, right] = [&coefficients, &moore].map(|matrix| matrix.values().to_vec());
            return kernel_of_images(
                field,
                &field.plain_rows().matrix_product(&left, &right, [1, len, degree]),
            );
        }
        kernel_of_images(field, coefficients.mul(&moore).values())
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
        for (power, value) in (0..).zip(self.values()) {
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
        let (field, len) = (self.field.arithmetic(), self.len().max(other.len()));
        if self.field.has_plain_rows() {
            let mut sum = self.values().to_vec();
            sum.resize(len, field.zero());
            sum.iter_mut()
                .zip(other.values())
                .for_each(|(sum, value)| *sum = field.add(sum, value));
            return Ok(Self::from_values(&self.field, sum));
        }
        Ok(with_row_ops!(self.field, |ops| {
            let (mut row, all) = (self.padded_row(ops, len), Stretch::aligned(0..other.len()));
            if !other.is_zero() {
                ops.combine(
                    &mut row,
                    None,
                    &RowOps::one(ops),
                    ops.stored(&other.stored.row),
                    &[all],
                );
            }
            Self::from_row(&self.field, ops, RowPoly { row, len })
        }))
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
        if let Some(product) = commutative::product(self, other)? {
            return Ok(product);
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
        RowPoly { row: ops.stored(&self.stored.row).clone(), len: self.len() }
    }

    /// The coefficients, and then zeros up to `len`.
    fn padded_row<R: FieldRowOps>(&self, ops: &R, len: usize) -> R::Row {
        let mut row = ops.zeros(len);
        ops.copy(&mut row, ops.stored(&self.stored.row), Stretch::aligned(0..self.len()));
        row
    }

    fn from_row<R: FieldRowOps>(
        field: &Field,
        ops: &R,
        RowPoly { row, len }: RowPoly<R::Row>,
    ) -> ThetaPoly {
        let len = (0..len).rfind(|&index| !ops.is_zero_at(&row, index)).map_or(0, |top| top + 1);
        let row = ops.store(ops.truncated(row, len), len);
        ThetaPoly {
            field: field.clone(),
            stored: Arc::new(Stored { len, row, values: Once::new() }),
        }
    }

    fn negated(&self) -> ThetaPoly {
        with_row_ops!(self.field, |ops| {
            let (own, len) = (ops.stored(&self.stored.row), self.len());
            let row = ops.row_of((0..len).map(|index| RowOps::neg(ops, &ops.get(own, index))));
            Self::from_row(&self.field, ops, RowPoly { row, len })
        })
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
        out.pad(&PolynomialText::of(&self.field, self.values(), Self::variable(&self.field)))
    }
}

impl fmt::Debug for ThetaPoly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
