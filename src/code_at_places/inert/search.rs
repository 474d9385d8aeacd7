//! Testing and finding inert primes.

use super::ideals::{is_exceptional, is_primitive_root};
use super::reduction::Reduction;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::flint::Integer;
use crate::limits;
use num_bigint::BigUint;

/// How many primes a search looks at before it gives up.
///
/// In a cyclic extension of Q the share of inert primes is φ(m)/m, which is above one in five for
/// every degree within the limit. Primes that divide a discriminant or a denominator are not
/// counted, since a modulus can be built to have any number of those.
pub(super) const PATIENCE: usize = 2000;

/// The same for a search that the user did not ask for. It is worth only what decoding in L would
/// cost, which is little for a short code.
pub(super) fn patience_for(length: usize) -> usize {
    (32 * length * length).min(PATIENCE)
}

impl Reduction {
    /// The reduction modulo `prime`; over K ≠ Q, modulo the first ideal above it that stays inert.
    ///
    /// # Errors
    /// - [`Error::Invalid`] unless the field is a number field.
    /// - [`Error::BadPrime`] if the number is no prime, if it divides a denominator or a
    ///   discriminant that defines the field, or if no ideal above it stays inert.
    /// - [`Error::Limit`] if it has more than 4,096 bits.
    pub fn new(field: &Field, prime: impl Into<BigUint>) -> Result<Reduction> {
        let prime = Integer::from(&prime.into());
        let mut ideals: Vec<_> =
            Self::ideals(field, &prime).map_err(|error| with_inert_hint(field, error))?.collect();
        let first = ideals.iter().position(Result::is_ok).unwrap_or(0);
        ideals.swap_remove(first).map_err(|error| with_inert_hint(field, error))
    }

    /// The reductions modulo all the ideals of K above `prime`, each of which must stay inert.
    /// [`Reduction::lift`] needs them all.
    ///
    /// # Errors
    /// Those of [`Reduction::new`], and [`Error::BadPrime`] as soon as one ideal does not stay
    /// inert.
    pub fn all(field: &Field, prime: impl Into<BigUint>) -> Result<Vec<Reduction>> {
        Self::above(field, &(&prime.into()).into()).map_err(|error| with_inert_hint(field, error))
    }
}

/// Whether every ideal of K above `prime` is unramified and stays prime in L.
pub(crate) fn is_inert(field: &Field, prime: &Integer) -> bool {
    Reduction::above(field, prime).is_ok()
}

/// The least inert prime greater than `bound`, unless the search gives up.
pub(crate) fn next_inert_prime(field: &Field, bound: &BigUint) -> Result<BigUint> {
    Ok(inert_above(field, &bound.into(), PATIENCE)?[0].prime())
}

pub(super) fn inert_above(
    field: &Field,
    bound: &Integer,
    patience: usize,
) -> Result<Vec<Reduction>> {
    field.check_number_field()?;
    Error::check_limit(
        "the size in bits of a prime to search for",
        bound.bits(),
        limits::SEARCH_BITS,
    )?;
    // 2 can be inert without being a unit modulo the conductor, since Q(ζ_2n) is Q(ζ_n) for an
    // odd n.
    let may_be_inert =
        |prime: &Integer| prime.word() == Some(2) || is_primitive_root(field, prime) != Some(false);
    let (mut prime, mut misses) = (bound.clone(), 0);
    while misses < patience {
        prime = prime.next_prime();
        match may_be_inert(&prime).then(|| Reduction::above(field, &prime)) {
            Some(Ok(reductions)) => return Ok(reductions),
            Some(Err(refusal)) if is_exceptional(&refusal) => {}
            _ => misses += 1,
        }
    }
    Err(Error::invalid(format!(
        "no prime that is inert in {field} was found after {bound}; the search ended at {prime}"
    )))
}

/// Adds the first inert primes to the refusal of a prime.
fn with_inert_hint(field: &Field, error: Error) -> Error {
    let Error::BadPrime { prime, reason } = error else { return error };
    let next = |bound: &BigUint| next_inert_prime(field, bound).ok();
    let primes = std::iter::successors(next(&1u32.into()), next);
    let listed: Vec<String> = primes.take(4).map(|prime| prime.to_string()).collect();
    let hint = if listed.is_empty() {
        String::new()
    } else {
        format!("; the first inert primes are {}", listed.join(", "))
    };
    Error::BadPrime { prime, reason: reason + &hint }
}
