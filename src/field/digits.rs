//! Elements of a finite field as integers and as bytes.

use super::Field;
use super::element::Element;
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::flint::Integer;
use num_bigint::BigUint;

impl Field {
    fn check_has_digits(&self) -> Result<Integer> {
        self.order().ok_or_else(|| {
            Error::invalid(format!(
                "only the elements of a finite field have digits, unlike {self}"
            ))
        })
    }

    /// The integer that spells a value of a finite field. Its digits in base q are the coordinates,
    /// each of which is spelt in base p.
    pub(crate) fn digits_of(&self, value: &Value) -> Integer {
        if let Some(whole) = self.whole() {
            return whole.digits_of(value);
        }
        if self.is_ground() {
            return value.scalar().clone();
        }
        let radix = self.base().order().expect("the field is finite");
        let mut digits = Integer::ZERO;
        for coordinate in self.arithmetic().coordinates(value).iter().rev() {
            digits *= &radix;
            digits += &self.base().digits_of(coordinate);
        }
        digits
    }

    pub(crate) fn value_of_digits(&self, digits: &Integer) -> Result<Value> {
        if digits.is_negative() || *digits >= self.check_has_digits()? {
            return Err(Error::invalid(format!(
                "as digits, the elements of {self} are the integers from 0 to below {}^{}",
                self.characteristic(),
                self.total_degree()
            )));
        }
        if let Some(whole) = self.whole() {
            return whole.value_of_digits(digits);
        }
        if self.is_ground() {
            return Ok(Value::Scalar(digits.clone()));
        }
        Ok(self.arithmetic().compose(&self.base().polynomial_of_digits(digits)?))
    }

    /// The coefficients in this finite field, lowest first, that are an integer's digits in base q.
    pub(crate) fn polynomial_of_digits(&self, digits: &Integer) -> Result<Vec<Value>> {
        let radix = self.check_has_digits()?;
        let (mut rest, mut coefficients) = (digits.clone(), Vec::new());
        while rest > Integer::ZERO {
            let digit = rest.modulo(&radix);
            coefficients.push(match self.is_ground() {
                true => Value::Scalar(digit),
                false => self.value_of_digits(&digit)?,
            });
            rest = rest.quotient(&radix);
        }
        Ok(coefficients)
    }
}

impl Element {
    /// The integer whose digits in base p are the coordinates over GF(p), with that of 1 last, as
    /// in the Python package galois and SageMath's `to_integer`.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the field is infinite.
    pub fn to_digits(&self) -> Result<BigUint> {
        self.field().check_has_digits()?;
        Ok(self.field().digits_of(self.value()).to_natural())
    }

    /// The [digits](Element::to_digits), lowest byte first, in as many bytes as the field's largest
    /// element takes. Over GF(2), bit i is the coefficient of aⁱ.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the field is infinite.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let largest = &self.field().check_has_digits()? - &Integer::ONE;
        let mut bytes = self.to_digits()?.to_bytes_le();
        bytes.resize(largest.bits().div_ceil(8) as usize, 0);
        Ok(bytes)
    }
}
