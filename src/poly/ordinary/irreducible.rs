//! Irreducible polynomials with few terms, over a finite field. Programs rely on which one is found.

use super::Poly;
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Field, is_irreducible, may_be_irreducible};
use crate::flint::word;
use crate::limits;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

/// A random value whose coordinates over GF(p) are below the bound.
fn any_value(field: &Field, bound: u64, random: &mut Pcg64) -> Value {
    if field.is_ground() {
        return field.arithmetic().integer(&(random.next_u64() % bound).into());
    }
    field.arithmetic().compose(&Vec::from_iter(
        (0..field.degree()).map(|_| any_value(field.base(), bound, random)),
    ))
}

pub(super) fn nonzero_value(field: &Field, bound: u64, random: &mut Pcg64) -> Value {
    let mut values = std::iter::repeat_with(|| any_value(field, bound, random));
    values.find(|value| !value.is_zero()).expect("the draws never end")
}

/// Moves rising exponents below `end` on to the next such list, so that the highest rises last.
fn advance(exponents: &mut [usize], end: usize) -> bool {
    let has_room = |&at: &usize| exponents[at] + 1 < *exponents.get(at + 1).unwrap_or(&end);
    let Some(moved) = (0..exponents.len()).find(has_room) else { return false };
    exponents[moved] += 1;
    (1..).zip(&mut exponents[..moved]).for_each(|(least, exponent)| *exponent = least);
    true
}

impl Poly {
    /// A monic irreducible polynomial with few terms, which is always the same for a field and a degree.
    ///
    /// Over GF(2) it has the fewest terms, and among those the lowest, as the moduli of RQC do. If the
    /// degree is coprime to that of the field over GF(p), it is the one over GF(p).
    ///
    /// ```
    /// use theta_codes::{Field, Poly};
    ///
    /// assert_eq!(Poly::irreducible(&Field::prime(2u32)?, 89)?.to_string(), "X^89 + X^38 + 1");
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the field is infinite or the degree 0, and [`Error::Limit`] if the degree
    /// is above 2,048.
    pub fn irreducible(field: &Field, degree: usize) -> Result<Poly> {
        let order = field.order().filter(|_| degree > 0);
        let order = order.ok_or_else(|| {
            Error::invalid(format!("an irreducible polynomial is found over a finite field and for a positive degree, not for {field} and {degree}"))
        })?;
        Error::check_limit("the degree", degree as u64, limits::DEGREE)?;
        if !field.is_ground() && word::gcd(degree as u64, field.total_degree() as u64) == 1 {
            let over_prime = Self::irreducible(field.base().base(), degree)?;
            return Ok(Self::from_vector(&crate::matrix::Vector(
                over_prime.row(degree + 1).to_field(field)?,
            )));
        }
        let (is_binary, mut random) = (order.word() == Some(2), Pcg64::seed_from_u64(0));
        // Each pass tries every set of exponents, with coefficients from a wider range than the last.
        for bound in (2..).map(|pass: u64| 2 * pass) {
            // Over GF(2), an even number of terms makes 1 a root.
            for inner_terms in
                (0..degree).filter(|count| !is_binary || count % 2 == 1 || degree == 1)
            {
                let mut exponents = Vec::from_iter(1..=inner_terms);
                loop {
                    for _ in 0..if is_binary { 1 } else { 8 } {
                        let mut coefficients = vec![field.arithmetic().zero(); degree];
                        for &power in [0].iter().chain(&exponents) {
                            coefficients[power] = nonzero_value(field, bound, &mut random);
                        }
                        coefficients.push(field.arithmetic().one());
                        let candidate = Self::from_values(field, coefficients);
                        if candidate.is_irreducible_and_monic()? {
                            return Ok(candidate);
                        }
                    }
                    if !advance(&mut exponents, degree) {
                        break;
                    }
                }
            }
        }
        unreachable!("the passes never end")
    }

    /// For a monic polynomial of positive degree over a finite field of q elements.
    ///
    /// Over an extension this is Ben-Or's test, on our rows: a factor of degree i divides X^(qⁱ) − X.
    /// Most polynomials fail it at once.
    pub(super) fn is_irreducible_and_monic(&self) -> Result<bool> {
        let field = &self.field;
        if field.is_ground() {
            return Ok(
                may_be_irreducible(field, self.values()) && is_irreducible(field, self.values())
            );
        }
        let order = field.order().expect("the field is finite").to_big();
        let variable =
            Self::from_values(field, vec![field.arithmetic().zero(), field.arithmetic().one()]);
        let mut power = variable.clone();
        for _ in 0..(self.untwisted.len() - 1) / 2 {
            power = power.pow_mod(order.clone(), self)?;
            if self.gcd(&power.checked_sub(&variable)?)?.degree() != Some(0) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
