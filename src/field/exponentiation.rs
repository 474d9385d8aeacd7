//! Powers, refused early where they would outgrow the limits.

use super::Field;
use super::inverse::limited_inverse;
use crate::arithmetic::{Backend, Value};
use crate::error::{Error, Result};
use crate::flint::Integer;
use crate::limits;

pub(crate) fn generator_power(field: &Field, exponent: &Integer) -> Result<Value> {
    if let Backend::Number(number) = field.backend()
        && let Some(conductor) = number.conductor
    {
        return Ok(number.monomial(exponent.modulo_word(conductor as u64) as usize));
    }
    limited_power(field, &field.0.generator, exponent)
}

pub(crate) fn limited_power(field: &Field, base: &Value, exponent: &Integer) -> Result<Value> {
    let arithmetic = field.arithmetic();
    if exponent.is_zero() {
        return Ok(arithmetic.one());
    }
    if base.is_zero() {
        return if exponent.is_negative() { Err(Error::DivisionByZero) } else { Ok(base.clone()) };
    }
    if exponent.is_negative() {
        return limited_power(field, &limited_inverse(field, base)?, &-exponent);
    }
    if exponent.bits() > 64
        && let Some(period) = period(field, base)
        && *exponent >= period
    {
        return limited_power(field, base, &exponent.modulo(&period));
    }
    if !field.is_finite() {
        Error::check_limit("the exponent's size in bits", exponent.bits(), limits::EXPONENT_BITS)?;
    }
    let grown = 4.0 * base.size() + 128.0;
    let mut power = base.clone();
    for bit in (0..exponent.bits() - 1).rev() {
        // The powers of a root of unity stay small for ever. But once a power has clearly
        // grown, every squaring that is left doubles its size, so the final size can be refused
        // now.
        let doublings = if power.size() > grown { bit + 1 } else { 1 };
        check_growth(field, "the power", &power, 2f64.powf(doublings as f64))?;
        power = arithmetic.mul(&power, &power);
        if exponent.bit(bit) {
            power = arithmetic.mul(&power, base);
        }
    }
    check_growth(field, "the power", &power, 1.0)?;
    Ok(power)
}

/// A multiple of the order of a value, if one is at hand.
fn period(field: &Field, value: &Value) -> Option<Integer> {
    if let Some(order) = field.order() {
        return Some(&order - &Integer::ONE);
    }
    let period = match field.poly_ring() {
        Some(ring) => ring.prime() - &Integer::ONE,
        None => (2 * field.conductor().or(field.base().conductor()).unwrap_or(1) as u64).into(),
    };
    let is_period = period.bits() <= 64
        && value.size() <= 8.0
        && limited_power(field, value, &period).ok()? == field.arithmetic().one();
    is_period.then_some(period)
}

/// Fails if something `factor` times the size of the value is past a limit.
pub(crate) fn check_growth(field: &Field, what: &str, value: &Value, factor: f64) -> Result<()> {
    if field.is_finite() || value.storage() as f64 * factor <= limits::FUNCTION_DEGREE as f64 {
        return Ok(());
    }
    let size = value.size() * factor;
    check_coordinate_size(field, what, size)?;
    let bits_each = if field.is_function_field() { 64.0 } else { 1.0 };
    // A sparse value, such as one of K, stays as sparse.
    let dense = size * bits_each * field.total_degree() as f64;
    if dense.min(value.storage() as f64 * factor) > limits::ELEMENT_BITS as f64 {
        return Err(Error::Limit {
            what: format!("{what}'s total size in bits"),
            limit: limits::ELEMENT_BITS,
        });
    }
    Ok(())
}

/// Fails if a coordinate of this [size](crate::Element::size) is past the limit on a power.
pub(crate) fn check_coordinate_size(field: &Field, what: &str, size: f64) -> Result<()> {
    let (unit, limit) = match field.is_function_field() {
        true => ("degree", limits::FUNCTION_DEGREE),
        false => ("size in bits", limits::INTEGER_BITS),
    };
    if size > limit as f64 {
        return Err(Error::Limit { what: format!("{what}'s {unit}"), limit });
    }
    Ok(())
}
