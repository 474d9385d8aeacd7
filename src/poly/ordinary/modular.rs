//! Powers, inverses and matrices in L\[X\]/(P).

use super::Poly;
use crate::error::{Error, Result};
use crate::field::check_growth;
use crate::flint::Integer;
use crate::limits::{self, Tally};
use crate::matrix::Matrix;
use num_bigint::BigInt;

impl Poly {
    pub(super) fn modulo(&self, modulus: &Poly) -> Result<Poly> {
        Ok(self.div_rem(modulus)?.1)
    }

    /// The remainder of a power of either sign.
    ///
    /// # Errors
    /// - [`Error::DivisionByZero`] if the modulus is 0, or if the exponent is negative and the two
    ///   polynomials have a common factor.
    /// - [`Error::WrongField`] if the fields do not fit.
    /// - [`Error::Limit`] if the exponent or a power on the way is too large.
    pub fn pow_mod(&self, exponent: impl Into<BigInt>, modulus: &Poly) -> Result<Poly> {
        let (mut base, mut exponent) = (self.modulo(modulus)?, Integer::from(&exponent.into()));
        Error::check_limit("the exponent's size in bits", exponent.bits(), limits::INTEGER_BITS)?;
        if exponent.is_zero() || modulus.degree() == Some(0) {
            return Self::one(&base.field).modulo(modulus);
        }
        if exponent.is_negative() {
            let inverse = base.untwisted.inverse_modulo(&modulus.over(&base.field))?;
            (base, exponent) =
                (Self::of(&base.field, inverse.ok_or(Error::DivisionByZero)?), -&exponent);
        }
        let mut power = base.clone();
        for bit in (0..exponent.bits() - 1).rev() {
            power = power.checked_mul(&power)?.modulo(modulus)?;
            if exponent.bit(bit) {
                power = power.checked_mul(&base)?.modulo(modulus)?;
            }
            if !power.field.is_finite() {
                power
                    .values()
                    .iter()
                    .try_for_each(|value| check_growth(&power.field, "the power", value, 1.0))?;
            }
        }
        Ok(power)
    }

    /// The *ideal matrix*, whose row i holds the coefficients of Xⁱ·`self` modulo the modulus. A vector
    /// of coefficients times it is the product in L\[X\]/(P).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the modulus is 0, [`Error::WrongField`] if the fields do not fit,
    /// and [`Error::Limit`] if the matrix is too large.
    pub fn multiplication_matrix(&self, modulus: &Poly) -> Result<Matrix> {
        let (reduced, n) = (self.modulo(modulus)?, modulus.untwisted.len() - 1);
        let field = &reduced.field;
        Matrix::check_shape(field, n, n)?;
        let monic = Self::of(field, modulus.over(field)).monic()?.row(n + 1);
        let (mut rows, mut tally) =
            (vec![Matrix::zero(field, 0, n)], Tally::of_answer("the matrix"));
        let (mut row, zero, lower) =
            (reduced.row(n), Matrix::zero(field, 1, 1), Vec::from_iter(0..n));
        for index in 0..n {
            if index > 0 {
                let top = field.wrap(row.value(0, n - 1));
                row = zero
                    .beside(&row)
                    .checked_sub(&monic.checked_scale(&top)?)?
                    .select_columns(&lower);
            }
            tally.add(row.bytes_of_integers())?;
            rows.push(row.clone());
        }
        Ok(Matrix::stack_down(field, &rows))
    }
}
