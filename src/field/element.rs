//! An element together with its field.

use super::Field;
use super::exponentiation::limited_power;
use crate::arithmetic::{Arithmetic, Value};
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::flint::Integer;
use num_bigint::BigInt;
use num_rational::BigRational;

/// An element of a [`Field`], which it keeps alive.
///
/// `+`, `-` and `*` work on values and on references, and panic if the operands belong to
/// different fields; the `checked_` methods return that as an error. `/` gives a [`Result`].
///
/// ```
/// use theta_codes::Field;
///
/// let field = Field::cyclotomic(7)?;
/// let x = field.element("a^2 + 1")?;
/// assert_eq!((&x * &x - field.one()).to_string(), "a^4 + 2*a^2");
/// assert_eq!((&x / &x)?, field.one());
/// assert_eq!(x.theta(), field.element("a^6 + 1")?);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Element {
    field: Field,
    value: Value,
}

impl std::hash::Hash for Element {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl Element {
    pub(crate) fn new(field: Field, value: Value) -> Self {
        Self { field, value }
    }

    #[inline]
    pub(crate) fn value(&self) -> &Value {
        &self.value
    }

    /// The field that the element belongs to.
    #[inline]
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Whether this element is 0.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    /// The m coordinates in the base field, on 1, a, a², ….
    pub fn coordinates(&self) -> Vec<Element> {
        let coordinates = self.field.arithmetic().coordinates(&self.value);
        coordinates.into_iter().map(|value| self.field.base().wrap(value)).collect()
    }

    /// The fraction, if the element lies in Q; the integer in `0..p`, if it lies in GF(p).
    pub fn to_rational(&self) -> Option<BigRational> {
        match &self.value {
            Value::Rational(fraction) => Some(BigRational::new_raw(
                fraction.numerator().to_big(),
                fraction.denominator().to_big(),
            )),
            Value::Scalar(scalar) => Some(scalar.to_big().into()),
            Value::Function(parts) => (parts[0].degree() == 0 && parts[1].is_one()).then(|| {
                parts[0].coefficients().first().map(Integer::to_big).unwrap_or_default().into()
            }),
            _ => {
                let coordinates = self.coordinates();
                coordinates[1..]
                    .iter()
                    .all(Element::is_zero)
                    .then(|| coordinates[0].to_rational())?
            }
        }
    }

    /// The size of Section 5.3 of the paper: log₂ of the largest absolute value among the
    /// coordinates, or 0 for zero.
    ///
    /// Coordinates are taken on the powers of the generators. Fractions count by their numerators
    /// over the common denominator, and by that denominator. Over GF(p)(x) the size is the
    /// largest degree in x.
    pub fn size(&self) -> f64 {
        self.value.size()
    }

    /// The image of this element under θ.
    pub fn theta(&self) -> Element {
        self.theta_power(1)
    }

    /// The image of this element under θ^exponent, for an exponent of either sign.
    pub fn theta_power(&self, exponent: i64) -> Element {
        let exponent = exponent.rem_euclid(self.field.degree() as i64) as usize;
        self.field.wrap(self.field.arithmetic().theta_power(&self.value, exponent))
    }

    /// This element raised to a power of either sign. The power 0 of any element is 1.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for a negative power of 0, and [`Error::Limit`] if, in an infinite
    /// field, the exponent or the power is too large.
    pub fn pow(&self, exponent: impl Into<BigInt>) -> Result<Element> {
        Ok(self.field.wrap(limited_power(
            &self.field,
            &self.value,
            &Integer::from(&exponent.into()),
        )?))
    }

    fn with(
        &self,
        other: &Element,
        operation: fn(&dyn Arithmetic, &Value, &Value) -> Value,
    ) -> Result<Element> {
        self.field.check_same(&other.field)?;
        Ok(self.field.wrap(operation(self.field.arithmetic(), &self.value, &other.value)))
    }

    /// The sum, which `+` gives too.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the two belong to different fields.
    pub fn checked_add(&self, other: &Element) -> Result<Element> {
        self.with(other, |field, x, y| field.add(x, y))
    }

    /// The difference, which `-` gives too.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the two belong to different fields.
    pub fn checked_sub(&self, other: &Element) -> Result<Element> {
        self.with(other, |field, x, y| field.sub(x, y))
    }

    /// The product, which `*` gives too.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the two belong to different fields.
    pub fn checked_mul(&self, other: &Element) -> Result<Element> {
        self.with(other, |field, x, y| field.mul(x, y))
    }

    fn negated(&self) -> Element {
        self.field.wrap(self.field.arithmetic().neg(&self.value))
    }
}

crate::operators::ring_operators!(Element);
