//! Powers, refused early where they would outgrow the limits.

use super::Field;
use crate::arithmetic::{Backend, Value};
use crate::error::{Error, Result};
use crate::flint::Integer;
use crate::limits;

impl Field {
    pub(crate) fn generator_power(&self, exponent: &Integer) -> Result<Value> {
        if let Backend::Number(field) = self.backend()
            && let Some(conductor) = field.conductor
        {
            return Ok(field.monomial(exponent.modulo_word(conductor as u64) as usize));
        }
        self.power(&self.0.generator, exponent)
    }

    pub(crate) fn power(&self, base: &Value, exponent: &Integer) -> Result<Value> {
        let field = self.arithmetic();
        if exponent.is_zero() {
            return Ok(field.one());
        }
        if base.is_zero() {
            return if exponent.is_negative() {
                Err(Error::DivisionByZero)
            } else {
                Ok(base.clone())
            };
        }
        if exponent.is_negative() {
            return self.power(&self.limited_inverse(base)?, &-exponent);
        }
        if exponent.bits() > 64
            && let Some(period) = self.period(base)
            && *exponent >= period
        {
            return self.power(base, &exponent.modulo(&period));
        }
        if !self.is_finite() {
            Error::check_limit(
                "the exponent's size in bits",
                exponent.bits(),
                limits::EXPONENT_BITS,
            )?;
        }
        let grown = 4.0 * base.size() + 128.0;
        let mut power = base.clone();
        for bit in (0..exponent.bits() - 1).rev() {
            // The powers of a root of unity stay small for ever. But once a power has clearly
            // grown, every squaring that is left doubles its size, so the final size can be refused
            // now.
            let doublings = if power.size() > grown { bit + 1 } else { 1 };
            self.check_growth("the power", &power, 2f64.powf(doublings as f64))?;
            power = field.mul(&power, &power);
            if exponent.bit(bit) {
                power = field.mul(&power, base);
            }
        }
        self.check_growth("the power", &power, 1.0)?;
        Ok(power)
    }

    /// A multiple of the order of a value, if one is at hand.
    fn period(&self, value: &Value) -> Option<Integer> {
        if let Some(order) = self.order() {
            return Some(&order - &Integer::ONE);
        }
        let period = match self.poly_ring() {
            Some(ring) => ring.prime() - &Integer::ONE,
            None => (2 * self.conductor().or(self.base().conductor()).unwrap_or(1) as u64).into(),
        };
        let is_period = period.bits() <= 64
            && value.size() <= 8.0
            && self.power(value, &period).ok()? == self.arithmetic().one();
        is_period.then_some(period)
    }

    /// The inverse, whose denominator is a norm and so can be m times as long as the value.
    pub(crate) fn limited_inverse(&self, value: &Value) -> Result<Value> {
        if value.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let coordinates = || self.arithmetic().coordinates(value);
        if !self.is_finite() && coordinates().iter().skip(1).any(|coordinate| !coordinate.is_zero())
        {
            let degree = self.total_degree() as f64;
            self.check_growth("the inverse", value, degree)?;
            // The inverse of a sparse value is dense.
            Error::check_limit(
                "the inverse's total size in bits",
                (value.size() * degree * degree) as u64,
                limits::ELEMENT_BITS,
            )?;
        }
        Ok(self.arithmetic().inverse(value))
    }

    /// Fails if something `factor` times the size of the value is past a limit.
    pub(crate) fn check_growth(&self, what: &str, value: &Value, factor: f64) -> Result<()> {
        if self.is_finite() || value.storage() as f64 * factor <= limits::FUNCTION_DEGREE as f64 {
            return Ok(());
        }
        let size = value.size() * factor;
        let (unit, limit, bits_each) = match self.is_function_field() {
            true => ("degree", limits::FUNCTION_DEGREE, 64.0),
            false => ("size in bits", limits::INTEGER_BITS, 1.0),
        };
        if size > limit as f64 {
            return Err(Error::Limit { what: format!("{what}'s {unit}"), limit });
        }
        // A sparse value, such as one of K, stays as sparse.
        let dense = size * bits_each * self.total_degree() as f64;
        if dense.min(value.storage() as f64 * factor) > limits::ELEMENT_BITS as f64 {
            return Err(Error::Limit {
                what: format!("{what}'s total size in bits"),
                limit: limits::ELEMENT_BITS,
            });
        }
        Ok(())
    }
}
