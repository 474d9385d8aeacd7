//! A code modulo one inert prime, for the paper's own method.

use super::reduction::Reduction;
use super::search::{PATIENCE, inert_above, patience_for};
use crate::algorithms::{Algorithm, Event, Observer, Remainder, lend};
use crate::code_in_field::{DirectCode, Received, decode_directly, find_candidate};
use crate::error::Result;
use crate::flint::{Integer, IntegerMatrix};

/// Which part of the answer is lifted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Message,
    Error,
}

/// A code modulo each ideal above an inert prime.
pub(crate) struct CodeAtInertPrime {
    reductions: Vec<Reduction>,
    codes: Vec<DirectCode>,
}

impl CodeAtInertPrime {
    pub fn new(code: &DirectCode, reductions: Vec<Reduction>) -> Result<Self> {
        let codes = reductions
            .iter()
            .map(|reduction| reduction.direct_code(code))
            .collect::<Result<_>>()?;
        Ok(Self { reductions, codes })
    }

    /// The code modulo the least prime above `bound` that is inert and good for it.
    pub fn above(code: &DirectCode, bound: &Integer) -> Result<Self> {
        Self::search(code, bound, PATIENCE)
    }

    /// The same, if a search that is worth making for this code finds one.
    pub fn next_worth_finding(code: &DirectCode, bound: &Integer) -> Option<Self> {
        Self::search(code, bound, patience_for(code.length())).ok()
    }

    /// Fails if `patience` primes in a row are not inert.
    fn search(code: &DirectCode, bound: &Integer, patience: usize) -> Result<Self> {
        let mut bound = bound.clone();
        loop {
            let reductions = inert_above(code.field(), &bound, patience)?;
            bound = reductions[0].prime.clone();
            if let Ok(found) = Self::new(code, reductions) {
                return Ok(found);
            }
        }
    }

    pub fn prime(&self) -> &Integer {
        &self.reductions[0].prime
    }

    /// Hands `body` the word modulo each ideal above the prime.
    fn at_each_ideal<T>(
        &self,
        received: &Received<'_>,
        mut body: impl FnMut(&Reduction, &Received<'_>) -> Result<T>,
    ) -> Result<Vec<T>> {
        #[cfg(test)]
        crate::places::tally::PLACES.set(crate::places::tally::PLACES.get() + 1);
        let at_ideal = |(reduction, code): (&Reduction, &DirectCode)| {
            let word = reduction.values("word", received.word.iter().copied())?;
            let erasures =
                received.erasures.map(|erasures| reduction.erasures(erasures)).transpose()?;
            let (word, radius) = (word.iter().collect::<Vec<_>>(), received.radius);
            body(reduction, &Received { code, word: &word, erasures: erasures.as_ref(), radius })
        };
        self.reductions.iter().zip(&self.codes).map(at_ideal).collect()
    }

    /// The rational coordinates of the message or of the error, modulo the prime.
    ///
    /// If the word fails to decode here, it fails in L. Without the remainder that may go
    /// unnoticed, and the message is then arbitrary.
    pub fn residues(
        &self,
        received: &Received<'_>,
        part: Part,
        remainder: Remainder,
        algorithm: Algorithm,
        mut observer: Observer<'_>,
    ) -> Result<IntegerMatrix> {
        let words = self.at_each_ideal(received, |reduction, reduced| {
            if let Some(observer) = &mut observer {
                observer(&Event::Prime { prime: reduction.prime() });
            }
            let observer = lend(&mut observer);
            Ok(match (part, remainder) {
                (Part::Message, Remainder::Skipped) => {
                    find_candidate(reduced, algorithm, observer)?
                }
                (Part::Message, _) => decode_directly(reduced, algorithm, observer)?.into_message(),
                (Part::Error, _) => decode_directly(reduced, algorithm, observer)?
                    .error
                    .to_values(reduced.code.field()),
            })
        })?;
        Ok(Reduction::combine(&self.reductions, &words))
    }
}
