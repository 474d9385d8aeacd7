//! Powers of θ-polynomials, refused early where they would outgrow the limits.

use super::ThetaPoly;
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{check_growth, limited_power};
use crate::limits;

impl ThetaPoly {
    /// The product of `exponent` copies of the polynomial, which is 1 for no copies.
    ///
    /// ```
    /// use theta_codes::{Field, ThetaPoly};
    ///
    /// let field = Field::cyclotomic(7)?;
    /// let poly = ThetaPoly::parse(&field, "X + a")?;
    /// assert_eq!(poly.pow(3)?, &poly * &poly * &poly);
    /// assert!(ThetaPoly::parse(&field, "X + 2^100000")?.pow(1000).is_err());
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the degree or the size of the power is past its limit, or is on course
    /// to be.
    pub fn pow(&self, exponent: u64) -> Result<ThetaPoly> {
        self.pow_within(exponent, limits::DEGREE)
    }

    pub(super) fn pow_within(&self, exponent: u64, highest_degree: u64) -> Result<ThetaPoly> {
        if exponent == 0 {
            return Ok(ThetaPoly::one(&self.field));
        }
        let degree = match self.values() {
            [] => return Ok(self.clone()),
            [constant] => {
                let power = limited_power(&self.field, constant, &exponent.into())?;
                return Ok(Self::from_values(&self.field, vec![power]));
            }
            coefficients => coefficients.len() as u64 - 1,
        };
        Error::check_limit("the power's degree", degree.saturating_mul(exponent), highest_degree)?;
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            let factors_so_far = exponent >> (bit + 1);
            // The size of large coefficients grows in step with the exponent, so it foretells that
            // of the result. Small ones foretell nothing: a root of unity stays small.
            if power.size() > 128.0 {
                power.check_own_power(exponent as f64 / factors_so_far as f64)?;
            }
            power = power.checked_mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.checked_mul(self)?;
            }
            power.check_own_power(1.0)?;
        }
        Ok(power)
    }

    /// Fails if this polynomial to that exponent is likely to be past a limit on size.
    pub(super) fn check_own_power(&self, exponent: f64) -> Result<()> {
        if self.field.is_finite() {
            return Ok(());
        }
        let terms: Vec<&Value> = self.values().iter().filter(|term| !term.is_zero()).collect();
        for term in &terms {
            check_growth(&self.field, "the power", term, exponent)?;
        }
        // Each term gets longer, and unless there is only one, there are more of them.
        let growth = if terms.len() > 1 { exponent * exponent } else { exponent };
        let storage: u64 = terms.iter().map(|term| term.storage()).sum();
        let bits = (storage as f64 * growth) as u64;
        Error::check_limit("the power's total size in bits", bits, limits::ELEMENT_BITS)
    }
}
