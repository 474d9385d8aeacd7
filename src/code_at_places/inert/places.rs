//! The inert primes in order, for one word.

use super::code::{CodeAtInertPrime, InertCodeCache, Part};
use crate::algorithms::{Algorithm, Interleaving, Observer, Remainder, lend};
use crate::code_at_places::cache::Cache;
use crate::code_in_field::Received;
use crate::error::Result;
use crate::flint::Integer;
use crate::ground::Reducer;
use crate::kernel::{Modulus, PRIME_BITS};
use crate::places::{Attempt, Places, PrimeResidues, SizedPlaces};

/// One of the two sequences of inert primes, as the driver takes them.
pub(crate) struct InertPlaces<'a, 'o> {
    codes: &'a InertCodeCache,
    cache: &'a Cache<Option<CodeAtInertPrime>>,
    next: usize,
    last_prime: Integer,
    received: &'a Received<'a>,
    algorithm: Algorithm,
    observer: Observer<'o>,
    /// What the errors share, if `received` holds several words.
    interleaving: Option<Interleaving>,
}

impl<'a, 'o> InertPlaces<'a, 'o> {
    /// The least primes, for a proof of failure. Any good prime can give one, and these are
    /// quickest.
    pub fn small(codes: &'a InertCodeCache, received: &'a Received<'a>) -> Self {
        let (cache, algorithm) = (&codes.small, Algorithm::Auto);
        Self {
            codes,
            cache,
            next: 0,
            last_prime: Integer::ONE,
            received,
            algorithm,
            observer: None,
            interleaving: None,
        }
    }

    /// The primes above 2^49, for a lift.
    pub fn large(
        codes: &'a InertCodeCache,
        received: &'a Received<'a>,
        algorithm: Algorithm,
        observer: Observer<'o>,
    ) -> Self {
        let last_prime = (1u64 << (PRIME_BITS - 1)).into();
        Self {
            codes,
            cache: &codes.large,
            next: 0,
            last_prime,
            received,
            algorithm,
            observer,
            interleaving: None,
        }
    }

    /// The same primes, where `received` holds interleaved words.
    pub fn jointly(self, interleaving: Interleaving) -> Self {
        Self { interleaving: Some(interleaving), ..self }
    }

    fn attempt(
        &mut self,
        inert: &CodeAtInertPrime,
        remainder: Remainder,
    ) -> Result<Attempt<PrimeResidues>> {
        self.last_prime = inert.prime().clone();
        let (received, observer) = (self.received, lend(&mut self.observer));
        let attempt = match self.interleaving {
            Some(interleaving) => inert.joint_residues(received, interleaving, remainder)?,
            // Modulo a good inert prime the message is right even where the error's rank drops,
            // since it is the only one within the radius there.
            None => Attempt::of_decoding(
                inert
                    .residues(received, Part::Message, remainder, self.algorithm, observer)
                    .map(Some),
            )?,
        };
        Ok(attempt.map(|message| {
            let prime = self.last_prime.word().expect("the prime fits a word");
            let modulus = Modulus::new(prime, self.codes.code.field().cpu());
            PrimeResidues { modulus, rows: Reducer::new(modulus.cpu, &message).residues(&modulus) }
        }))
    }
}

impl Places for InertPlaces<'_, '_> {
    type Residues = PrimeResidues;
    type Progress = usize;

    fn attempt_next(&mut self, remainder: Remainder) -> Result<Attempt<PrimeResidues>> {
        let (codes, cache, index, bound) =
            (self.codes, self.cache, self.next, self.last_prime.clone());
        self.next += 1;
        cache.with(
            index,
            || codes.next_worth_finding(&bound),
            |inert| match inert {
                Some(inert) => self.attempt(inert, remainder),
                None => Ok(Attempt::Exhausted),
            },
        )
    }
}

impl SizedPlaces for InertPlaces<'_, '_> {
    /// An element may vanish modulo just one ideal of K above the prime. That puts the prime into
    /// its norm from K, which is a product of \[K:Q\] conjugates, so only that share of the bits is
    /// sure.
    fn last_size(&self) -> f64 {
        self.last_prime.log2() / self.codes.code.field().base().degree() as f64
    }
}
