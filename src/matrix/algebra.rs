//! Powers, traces and Kronecker products.

use super::Matrix;
use crate::error::{Error, Result};
use crate::field::{Element, check_growth};
use crate::flint::Integer;
use crate::limits::{self, Tally};
use num_bigint::BigInt;

impl Matrix {
    /// The sum of the diagonal.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the matrix is not square.
    pub fn trace(&self) -> Result<Element> {
        self.check_square("a trace")?;
        let field = self.field.arithmetic();
        Ok(self.field.wrap(
            (0..self.rows).fold(field.zero(), |sum, at| field.add(&sum, &self.value(at, at))),
        ))
    }

    /// A power of either sign of this square matrix. The power 0 is the identity.
    ///
    /// # Errors
    /// - [`Error::Invalid`] if the matrix is not square.
    /// - [`Error::Singular`] for a negative power of a singular matrix.
    /// - [`Error::Limit`] if the exponent or a power on the way is too large.
    pub fn pow(&self, exponent: impl Into<BigInt>) -> Result<Matrix> {
        self.check_square("powers")?;
        let exponent = Integer::from(&exponent.into());
        if exponent.is_zero() {
            return Self::identity(&self.field, self.rows);
        }
        Error::check_limit("the exponent's size in bits", exponent.bits(), limits::EXPONENT_BITS)?;
        let (base, exponent) = if exponent.is_negative() {
            (self.inverse()?, -&exponent)
        } else {
            (self.clone(), exponent)
        };
        let mut power = base.clone();
        for bit in (0..exponent.bits() - 1).rev() {
            power = power.checked_mul(&power)?;
            if exponent.bit(bit) {
                power = power.checked_mul(&base)?;
            }
            if !self.field.is_finite() {
                power
                    .each_value()
                    .try_for_each(|entry| check_growth(&self.field, "the power", &entry, 1.0))?;
            }
        }
        Ok(power)
    }

    /// The Kronecker product, whose block (i, j) is `other` times the entry (i, j) of this matrix. One
    /// of the two may lie over the base of the other's field.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields do not fit, and [`Error::Limit`] if the result is too
    /// large.
    pub fn kronecker(&self, other: &Matrix) -> Result<Matrix> {
        let [left, right] = self.in_one_field(other)?;
        let (field, shape) = (&left.field, [self.rows * other.rows, self.columns * other.columns]);
        Self::check_shape(field, shape[0], shape[1])?;
        let (mut tally, mut outcome) = (Tally::of_answer("the answer"), Ok(()));
        let entries = left.each_value().enumerate().take(shape[0] * shape[1]);
        let blocks = entries.filter(|(_, entry)| !entry.is_zero()).map_while(|(index, entry)| {
            let corner = [index / self.columns * other.rows, index % self.columns * other.columns];
            let block = right.times_within_limit(&entry);
            let block =
                block.and_then(|block| tally.add(block.bytes_of_integers()).map(|()| block));
            block.map(|block| (corner, block)).map_err(|error| outcome = Err(error)).ok()
        });
        let product = Self::from_blocks(field, shape, blocks);
        outcome.map(|()| product)
    }

    /// The c for which this is c times the identity, or 0 for zeros of any shape.
    #[cfg(feature = "cli")]
    pub(crate) fn as_scalar(&self) -> Option<Element> {
        if self.is_zero() {
            return Some(self.field.zero());
        }
        let corner =
            self.get(0, 0).filter(|corner| self.rows == self.columns && !corner.is_zero())?;
        // Nearly every matrix fails on its diagonal or in its first row, before a second one is made.
        let fits = |at| self.value(at, at) == *corner.value() && self.value(0, at).is_zero();
        ((1..self.rows).all(fits)
            && *self == Self::diagonal(&self.field, self.rows, corner.value()))
        .then_some(corner)
    }
}
