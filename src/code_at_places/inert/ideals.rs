//! The ideals of K above a prime, and whether each stays prime in L.
//!
//! The ideals correspond to the irreducible factors of K's modulus modulo the prime. One stays
//! prime in L if T is irreducible over its residue field. A prime that divides the discriminant of
//! a modulus is refused. It may be inert all the same, if it divides only the index of the ring
//! that the generator spans, but polynomials in the generator would not give its residue field.

use super::reduction::{Reduction, reduce_scalar};
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Field, is_irreducible, is_squarefree, rational_modulus};
use crate::flint::{Integer, Poly};
use crate::limits;

const NOT_INERT: &str = "it is not inert, since the modulus factors modulo it";

/// Whether a prime was refused for dividing a discriminant or a denominator, as only finitely many
/// do.
pub(super) fn is_exceptional(refusal: &Error) -> bool {
    matches!(refusal, Error::BadPrime { reason, .. } if reason != NOT_INERT)
}

impl Reduction {
    /// The reduction modulo each ideal of K above the prime, or why there is none. Each is worked
    /// out when it is asked for, since a search leaves a prime at its first ideal that fails.
    pub(super) fn ideals<'a>(
        field: &'a Field,
        prime: &'a Integer,
    ) -> Result<Box<dyn Iterator<Item = Result<Reduction>> + 'a>> {
        field.check_number_field()?;
        Error::check_limit("the prime's size in bits", prime.bits(), limits::CHARACTERISTIC_BITS)?;
        if !prime.is_prime() {
            return Err(Error::bad_prime(prime.to_natural(), "it is not a prime"));
        }
        let (base, scalars) = (field.base(), Field::prime_on(prime, field.cpu())?);
        if base.is_ground() {
            return Ok(Box::new(std::iter::once(Self::modulo(field, prime, scalars, None))));
        }
        let ring = scalars.poly_ring().expect("a prime field is finite").clone();
        let modulus = ring.reduce_fractions(&rational_modulus(base));
        let modulus = modulus.ok_or_else(|| {
            Error::bad_prime(
                prime.to_natural(),
                "it divides a denominator of the base's monic modulus",
            )
        })?;
        if !ring.is_squarefree(&modulus) {
            return Err(Error::bad_prime(
                prime.to_natural(),
                "it is ramified in the base, or divides the discriminant of its modulus",
            ));
        }
        let factors = ring.factors(&modulus);
        let reduction = move |factor: Poly| {
            let others = ring.quotient(&modulus, &factor);
            let inverse = ring
                .inverse_modulo(&ring.remainder(&others, &factor), &factor)
                .expect("the factors are coprime");
            let coefficients = factor.coefficients().iter().cloned().map(Value::Scalar).collect();
            let below = match factor.degree() {
                1 => scalars.clone(),
                _ => scalars.extend_unchecked(coefficients, base.generator_name())?,
            };
            Self::modulo(field, prime, below, Some([factor, ring.mul(&others, &inverse)]))
        };
        Ok(Box::new(factors.into_iter().map(reduction)))
    }

    pub(super) fn above(field: &Field, prime: &Integer) -> Result<Vec<Reduction>> {
        Self::ideals(field, prime)?.collect()
    }

    /// The reduction modulo one ideal, whose residue field is `below`.
    fn modulo(
        field: &Field,
        prime: &Integer,
        below: Field,
        ideal: Option<[Poly; 2]>,
    ) -> Result<Reduction> {
        let reduce = |poly: &[Value], what: &str| {
            let scalar =
                |value| reduce_scalar(&below, ideal.as_ref().map(|[factor, _]| factor), value);
            let residues: Option<Vec<Value>> = poly.iter().map(scalar).collect();
            residues.ok_or_else(|| {
                Error::bad_prime(prime.to_natural(), format!("it divides a denominator of {what}"))
            })
        };
        let modulus = reduce(field.modulus_values(), "the monic modulus")?;
        let is_inert = is_primitive_root(field, prime) == Some(true);
        if !is_inert && !is_irreducible(&below, &modulus) {
            return Err(Error::bad_prime(
                prime.to_natural(),
                match is_squarefree(&below, &modulus) {
                    true => NOT_INERT,
                    false => "it is ramified, or divides the discriminant of the modulus",
                },
            ));
        }
        let theta = reduce(field.theta_coordinates(), "theta")?;
        let residue =
            below.extend_unchecked(modulus, field.generator_name())?.with_theta_unchecked(theta);
        Ok(Reduction { source: field.clone(), residue, prime: prime.clone(), ideal })
    }
}

/// Whether the prime generates the units modulo the conductor of a cyclotomic field. Its order
/// there is the degree of its residue field, so this tests that it is inert with no factoring.
/// `None` for any other field.
pub(super) fn is_primitive_root(field: &Field, prime: &Integer) -> Option<bool> {
    let (conductor, totient) = (field.conductor()?, field.degree());
    let residue = prime.modulo_word(conductor as u64) as usize;
    let powers = std::iter::successors(Some(residue), |power| Some(power * residue % conductor));
    Some(powers.take(totient).position(|power| power == 1 % conductor) == Some(totient - 1))
}
