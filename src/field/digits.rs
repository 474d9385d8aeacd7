//! Elements of a finite field as integers and as bytes.

use super::Field;
use super::element::Element;
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::flint::Integer;
use num_bigint::BigUint;

fn check_has_digits(field: &Field) -> Result<Integer> {
    field.order().ok_or_else(|| {
        Error::invalid(format!("only the elements of a finite field have digits, unlike {field}"))
    })
}

/// The integer that spells a value of a finite field. Its digits in base q are the coordinates,
/// each of which is spelt in base p.
pub(crate) fn digits_of(field: &Field, value: &Value) -> Integer {
    if let Some(whole) = field.whole() {
        return digits_of(whole, value);
    }
    if field.is_ground() {
        return value.scalar().clone();
    }
    let radix = field.base().order().expect("the field is finite");
    let mut digits = Integer::ZERO;
    for coordinate in field.arithmetic().coordinates(value).iter().rev() {
        digits *= &radix;
        digits += &digits_of(field.base(), coordinate);
    }
    digits
}

pub(crate) fn value_of_digits(field: &Field, digits: &Integer) -> Result<Value> {
    if digits.is_negative() || *digits >= check_has_digits(field)? {
        return Err(Error::invalid(format!(
            "as digits, the elements of {field} are the integers from 0 to below {}^{}",
            field.characteristic(),
            field.total_degree()
        )));
    }
    if let Some(whole) = field.whole() {
        return value_of_digits(whole, digits);
    }
    if field.is_ground() {
        return Ok(Value::Scalar(digits.clone()));
    }
    Ok(field.arithmetic().compose(&polynomial_of_digits(field.base(), digits)?))
}

/// The coefficients in the finite field, lowest first, that are an integer's digits in base q.
pub(crate) fn polynomial_of_digits(field: &Field, digits: &Integer) -> Result<Vec<Value>> {
    let radix = check_has_digits(field)?;
    let (mut rest, mut coefficients) = (digits.clone(), Vec::new());
    while rest > Integer::ZERO {
        let digit = rest.modulo(&radix);
        coefficients.push(match field.is_ground() {
            true => Value::Scalar(digit),
            false => value_of_digits(field, &digit)?,
        });
        rest = rest.quotient(&radix);
    }
    Ok(coefficients)
}

impl Element {
    /// The integer whose digits in base p are the coordinates over GF(p), with that of 1 last, as
    /// in the Python package galois and SageMath's `to_integer`.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the field is infinite.
    pub fn to_digits(&self) -> Result<BigUint> {
        check_has_digits(self.field())?;
        Ok(digits_of(self.field(), self.value()).to_natural())
    }

    /// The [digits](Element::to_digits), lowest byte first, in as many bytes as the field's largest
    /// element takes. Over GF(2), bit i is the coefficient of aⁱ.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the field is infinite.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let largest = &check_has_digits(self.field())? - &Integer::ONE;
        let mut bytes = self.to_digits()?.to_bytes_le();
        bytes.resize(largest.bits().div_ceil(8) as usize, 0);
        Ok(bytes)
    }
}
