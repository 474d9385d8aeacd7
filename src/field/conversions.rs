//! Elements of a field from numbers, coordinates and bytes, and to and from their bare values.

use super::Field;
use super::digits::value_of_digits;
use super::element::Element;
use super::inverse::limited_inverse;
use super::rational::compose_within_limits;
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::flint::Integer;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use std::borrow::Borrow;

impl Field {
    /// The element 0 of this field.
    pub fn zero(&self) -> Element {
        self.wrap(self.arithmetic().zero())
    }

    /// The element 1 of this field.
    pub fn one(&self) -> Element {
        self.wrap(self.arithmetic().one())
    }

    /// The image of an integer.
    pub fn integer(&self, integer: impl Into<BigInt>) -> Element {
        self.wrap(self.arithmetic().integer(&Integer::from(&integer.into())))
    }

    /// The image of a fraction in this field.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if its denominator is zero in the field.
    pub fn rational(&self, fraction: &BigRational) -> Result<Element> {
        let [top, bottom] =
            [fraction.numer(), fraction.denom()].map(|part| self.integer(part.clone()));
        top.checked_mul(&self.wrap(limited_inverse(self, bottom.value())?))
    }

    /// The element with these coordinates in the base, on 1, a, a², …. Missing ones are zero.
    ///
    /// # Errors
    /// - [`Error::WrongLength`] if there are more than m coordinates.
    /// - [`Error::WrongField`] if one of them does not belong to the base.
    /// - [`Error::Limit`] if they are too large over their common denominator.
    pub fn from_coordinates(&self, coordinates: &[Element]) -> Result<Element> {
        Error::check_length(
            "coordinates",
            coordinates.len().min(self.degree()),
            coordinates.len(),
        )?;
        Ok(self.wrap(compose_within_limits(self, &self.base().owned_values(coordinates)?)?))
    }

    /// The element of a finite field with these [digits](Element::to_digits).
    ///
    /// ```
    /// use theta_codes::Field;
    ///
    /// let field = Field::finite(2u32, 4)?;
    /// let x = field.from_digits(13u32)?;
    /// assert_eq!(x.to_string(), "a^3 + a^2 + 1");
    /// assert_eq!(x.to_digits()?, 13u32.into());
    /// assert_eq!(field.from_bytes(&x.to_bytes()?)?, x);
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the field is infinite, or the integer is not below the number of its
    /// elements.
    pub fn from_digits(&self, digits: impl Into<BigUint>) -> Result<Element> {
        Ok(self.wrap(value_of_digits(self, &(&digits.into()).into())?))
    }

    /// The element of a finite field with these [bytes](Element::to_bytes). Zeros at the end may
    /// be missing or to spare.
    ///
    /// # Errors
    /// Those of [`Field::from_digits`], for the integer that the bytes spell.
    pub fn from_bytes(&self, bytes: &[u8]) -> Result<Element> {
        self.from_digits(BigUint::from_bytes_le(bytes))
    }

    pub(crate) fn wrap(&self, value: Value) -> Element {
        Element::new(self.clone(), value)
    }

    pub(crate) fn wrap_all(&self, values: &[Value]) -> Vec<Element> {
        values.iter().map(|value| self.wrap(value.clone())).collect()
    }

    /// An element of the base, as one of this field.
    pub(crate) fn embed(&self, scalar: &Value) -> Value {
        self.arithmetic().compose(std::slice::from_ref(scalar))
    }

    /// The data of elements that must belong to this field.
    pub(crate) fn values<'a>(
        &self,
        elements: &'a [impl Borrow<Element>],
    ) -> Result<Vec<&'a Value>> {
        let elements = elements.iter().map(Borrow::<Element>::borrow);
        elements.clone().try_for_each(|element| self.check_same(element.field()))?;
        Ok(elements.map(Element::value).collect())
    }

    pub(crate) fn owned_values(&self, elements: &[Element]) -> Result<Vec<Value>> {
        Ok(self.values(elements)?.into_iter().cloned().collect())
    }
}
