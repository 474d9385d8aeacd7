//! Dividing by an element, whose inverse can be m times as long as it is.

use super::by_places::short_inverse;
use super::{Matrix, Size};
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field, Inversion};
use crate::flint::RationalPoly;
use crate::kernel::PRIME_BITS;
use crate::limits;

/// The primes that are spent on an inverse which looks too large. More would delay its refusal by
/// minutes.
const MOST_PRIMES: u64 = 4000;

/// The inverse of a value that is not zero.
fn inverse_within(field: &Field, value: &Value, size: Size) -> Result<Value> {
    if field.is_finite() {
        return Ok(field.arithmetic().inverse(value));
    }
    let inversion = Inversion::new(field, value);
    let Err(refusal) = size.enforce(limits::check_bytes("the inverse", inversion.bits() / 8))
    else {
        return Ok(inversion.run());
    };
    if !field.is_number_field() {
        return Err(refusal);
    }
    // The value may itself be the inverse of one that is m times as short. A fraction takes about
    // three times the bits of its numerators to lift.
    let bits = 3 * value.size() as u64 / field.total_degree() as u64;
    let primes = (bits * 5 / 4 / PRIME_BITS + 8).min(MOST_PRIMES);
    short_inverse(field, value, primes as usize)?.ok_or(refusal)
}

impl Matrix {
    /// Each entry over a divisor that is not zero. That takes a single inversion.
    pub(crate) fn divided_by(&self, divisor: &Value, size: Size) -> Result<Matrix> {
        if *divisor == self.field.arithmetic().one() || self.is_zero() {
            return Ok(self.clone());
        }
        // Rows over one denominator each take one gcd, where their entries would take one each.
        if let Value::Rational(divisor) = divisor
            && divisor.denominator().is_one()
            && let Some(quotient) = self.map_rational_rows(|row| {
                RationalPoly::new(
                    row.numerators().to_vec(),
                    row.denominator() * divisor.numerator(),
                )
            })
        {
            return Ok(quotient);
        }
        let inverse = inverse_within(&self.field, divisor, size)?;
        match size {
            Size::Limited => self.times_within_limit(&inverse),
            Size::Any => Ok(self.times(&inverse)),
        }
    }
}

impl Element {
    /// The element whose product with this one is 1.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if this element is 0, and [`Error::Limit`] if the inverse is too
    /// large.
    pub fn inverse(&self) -> Result<Element> {
        if self.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Ok(self.field().wrap(inverse_within(self.field(), self.value(), Size::Limited)?))
    }

    /// The quotient, which `/` gives too.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the divisor is 0, [`Error::WrongField`] if the two belong to
    /// different fields, and [`Error::Limit`] if the divisor's inverse is too large.
    pub fn checked_div(&self, other: &Element) -> Result<Element> {
        self.checked_mul(&other.inverse()?)
    }
}

crate::operators::operator!(Element, Div, div, Result<Element>, Element::checked_div);
