//! Ordinary polynomials. Each is a θ-polynomial over the same field with the identity for θ, so the
//! two share their arithmetic. Only their values at a point differ.
//!
//! `modular.rs` computes in L\[X\]/(P), `factoring.rs` hands polynomials to FLINT, and
//! `characteristic.rs` has those of matrices and elements.

mod characteristic;
mod factoring;
mod irreducible;
mod modular;

use super::{RowPoly, ThetaPoly};
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field, PolynomialText, check_growth};
use crate::limits;
use crate::matrix::{Matrix, Vector};
use crate::once::Once;
use crate::rows::{FieldRowOps, with_row_ops};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// An ordinary polynomial Σ aᵢXⁱ over a [`Field`], in which X commutes with the coefficients.
///
/// `+`, `-` and `*` work on values and on references, and panic where the `checked_` methods return
/// an error. Of two operands, one may lie over the base of the other's field, and a polynomial equals
/// the same one over an extension.
///
/// ```
/// use theta_codes::{Field, Poly};
///
/// let field = Field::finite(2u32, 4)?;
/// let (f, modulus) = (Poly::parse(&field, "X + a")?, Poly::parse(field.base(), "X^3 + X + 1")?);
/// let inverse = f.pow_mod(-1, &modulus)?;
/// assert_eq!((f * inverse).div_rem(&modulus)?.1.to_string(), "1");
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Poly {
    field: Field,
    untwisted: ThetaPoly,
    /// The same over the first extension that it has met. A modulus over K meets L again and again.
    lifted: Arc<Once<ThetaPoly>>,
}

impl Poly {
    /// The polynomial with these coefficients, lowest first.
    ///
    /// # Errors
    /// [`Error::WrongField`] if a coefficient belongs to another field.
    pub fn new(field: &Field, coefficients: &[Element]) -> Result<Poly> {
        Ok(Self::from_values(field, field.owned_values(coefficients)?))
    }

    /// The polynomial whose coefficients are the entries, lowest first.
    pub fn from_vector(coefficients: &Vector) -> Poly {
        let (field, len) = (coefficients.field(), coefficients.len());
        let Some(row) = coefficients.0.stored_row() else {
            return Self::from_values(field, coefficients.0.values().to_vec());
        };
        with_row_ops!(field, |ops| {
            let row = RowPoly { row: ops.stored(row).clone(), len };
            Self::of(field, ThetaPoly::from_row(field.untwisted(), ops, row))
        })
    }

    fn of(field: &Field, untwisted: ThetaPoly) -> Poly {
        Poly { field: field.clone(), untwisted, lifted: Arc::default() }
    }

    pub(crate) fn from_values(field: &Field, coefficients: Vec<Value>) -> Poly {
        Self::of(field, ThetaPoly::from_values(field.untwisted(), coefficients))
    }

    fn one(field: &Field) -> Poly {
        Self::of(field, ThetaPoly::one(field.untwisted()))
    }

    fn values(&self) -> &[Value] {
        self.untwisted.values()
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The highest power of X whose coefficient is not zero, or `None` for the polynomial 0.
    pub fn degree(&self) -> Option<usize> {
        self.untwisted.degree()
    }

    /// Whether this is the polynomial 0.
    pub fn is_zero(&self) -> bool {
        self.untwisted.is_zero()
    }

    /// The coefficients up to the leading one, lowest first.
    pub fn coefficients(&self) -> Vec<Element> {
        self.field.wrap_all(self.values())
    }

    /// The coefficient of X to this power, which is 0 past the degree.
    pub fn coefficient(&self, power: usize) -> Element {
        self.field.wrap(self.untwisted.coefficient(power).value().clone())
    }

    /// The coefficients, lowest first, and then zeros up to the length n.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the degree is below n, and [`Error::Limit`] if n is too large.
    pub fn to_vector(&self, n: usize) -> Result<Vector> {
        if let Some(degree) = self.degree().filter(|&degree| degree >= n) {
            return Err(Error::invalid(format!(
                "a polynomial of degree {degree} does not fit a vector of length {n}"
            )));
        }
        Matrix::check_shape(&self.field, 1, n)?;
        Ok(Vector(self.row(n)))
    }

    fn row(&self, len: usize) -> Matrix {
        with_row_ops!(self.field, |ops| {
            Matrix::of_stored_row(
                &self.field,
                ops.store(self.untwisted.padded_row(ops, len), len),
                len,
            )
        })
    }

    /// The same over its own field or an extension of that, with the identity for θ.
    fn over(&self, field: &Field) -> ThetaPoly {
        if self.field == *field {
            return self.untwisted.clone();
        }
        let field = field.untwisted();
        let lift = || {
            ThetaPoly::from_values(
                field,
                self.values().iter().map(|value| field.embed(value)).collect(),
            )
        };
        let kept = self.lifted.get_or_init(lift);
        if kept.field() == field { kept.clone() } else { lift() }
    }

    /// The larger of their fields, and both over it.
    fn beside<'a>(&'a self, other: &'a Poly) -> Result<(&'a Field, [ThetaPoly; 2])> {
        let field = self.field.larger(&other.field)?;
        Ok((field, [self.over(field), other.over(field)]))
    }

    fn combined(
        &self,
        other: &Poly,
        operation: fn(&ThetaPoly, &ThetaPoly) -> Result<ThetaPoly>,
    ) -> Result<Poly> {
        let (field, [left, right]) = self.beside(other)?;
        Ok(Self::of(field, operation(&left, &right)?))
    }

    /// The sum, as `+` gives it.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields do not fit.
    pub fn checked_add(&self, other: &Poly) -> Result<Poly> {
        self.combined(other, ThetaPoly::checked_add)
    }

    /// The difference, as `-` gives it.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields do not fit.
    pub fn checked_sub(&self, other: &Poly) -> Result<Poly> {
        self.combined(other, ThetaPoly::checked_sub)
    }

    /// The product, as `*` gives it.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields do not fit, and [`Error::Limit`] if it is too long.
    pub fn checked_mul(&self, other: &Poly) -> Result<Poly> {
        // A product takes one row update for each coefficient of its first factor.
        let [short, long] =
            if self.degree() <= other.degree() { [self, other] } else { [other, self] };
        short.combined(long, ThetaPoly::checked_mul)
    }

    fn negated(&self) -> Poly {
        Self::of(&self.field, self.untwisted.negated())
    }

    /// The q and r with `self = q · divisor + r` and deg r < deg divisor.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the divisor is 0, [`Error::WrongField`] if the fields do not fit,
    /// and [`Error::Limit`] if the answer is too large.
    pub fn div_rem(&self, divisor: &Poly) -> Result<(Poly, Poly)> {
        let (field, [dividend, divisor]) = self.beside(divisor)?;
        let (quotient, remainder) = dividend.right_div_rem(&divisor)?;
        Ok((Self::of(field, quotient), Self::of(field, remainder)))
    }

    /// The product of `exponent` copies, which is 1 for no copies.
    ///
    /// # Errors
    /// [`Error::Limit`] if the degree would be above 65,536, or the power too large.
    pub fn pow(&self, exponent: u64) -> Result<Poly> {
        Ok(Self::of(&self.field, self.untwisted.pow_within(exponent, limits::POLY_DEGREE)?))
    }

    /// The polynomial over its leading coefficient; 0 for 0.
    ///
    /// # Errors
    /// [`Error::Limit`] if the answer is too large.
    pub fn monic(&self) -> Result<Poly> {
        Ok(Self::of(&self.field, self.untwisted.monic()?))
    }

    /// The monic greatest common divisor; 0 if both are 0.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields do not fit, and [`Error::Limit`] if the answer is too large.
    pub fn gcd(&self, other: &Poly) -> Result<Poly> {
        self.combined(other, ThetaPoly::right_gcd)
    }

    /// (d, u, v), where d = `u · self + v · other` is the [gcd](Poly::gcd), and the factors have the
    /// least degrees.
    ///
    /// # Errors
    /// Those of [`Poly::gcd`].
    pub fn xgcd(&self, other: &Poly) -> Result<(Poly, Poly, Poly)> {
        let (field, [f, g]) = self.beside(other)?;
        Ok(<[ThetaPoly; 3]>::from(f.right_xgcd(&g)?).map(|part| Self::of(field, part)).into())
    }

    /// The value Σ aᵢ·`point`ⁱ. One of the two may lie over the base of the other's field.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields do not fit, and [`Error::Limit`] if the value is too large.
    pub fn evaluate(&self, point: &Element) -> Result<Element> {
        let field = self.field.larger(point.field())?;
        let (point, arithmetic) = (point.to_field(field)?, field.arithmetic());
        let mut sum = arithmetic.zero();
        for coefficient in self.over(field).values().iter().rev() {
            sum = arithmetic.fused(None, coefficient, &sum, point.value());
            check_growth(field, "the value", &sum, 1.0)?;
        }
        Ok(field.wrap(sum))
    }
}

crate::operators::ring_operators!(Poly);

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        let len = self.untwisted.len();
        self.degree() == other.degree() && self.row(len) == other.row(len)
    }
}

impl Eq for Poly {}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.row(self.untwisted.len()).hash(state);
    }
}

/// Prints as a [`ThetaPoly`] does.
impl fmt::Display for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&PolynomialText::of(&self.field, self.values(), ThetaPoly::variable(&self.field)))
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
