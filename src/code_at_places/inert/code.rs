//! A code modulo inert primes, as it is kept between words.

use super::reduction::Reduction;
use super::search::{PATIENCE, inert_above};
use crate::algorithms::{Algorithm, Event, Interleaving, Observer, Remainder, lend};
use crate::arithmetic::Value;
use crate::code_at_places::cache::Cache;
use crate::code_in_field::{
    DirectCode, Received, decode_directly, find_candidate, find_joint_candidate,
};
use crate::error::{Error, Result};
use crate::flint::{Integer, IntegerMatrix};
use crate::kernel::padded;
use crate::places::Attempt;
use std::sync::Arc;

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

/// The code modulo two sequences of inert primes. `None` ends a sequence, where such primes are too
/// rare to find.
pub(crate) struct InertCodeCache {
    pub(super) code: Arc<DirectCode>,
    /// From the least prime on. These are the quickest to compute with, and any of them can prove a
    /// failure.
    pub(super) small: Cache<Option<CodeAtInertPrime>>,
    /// With the most bits that the kernels on machine words take, so that a lift needs few of them.
    pub(super) large: Cache<Option<CodeAtInertPrime>>,
}

impl InertCodeCache {
    pub fn new(code: &Arc<DirectCode>) -> Self {
        let (field, n, k) = (code.field(), code.length(), code.dimension());
        let element_bytes = 8 * padded(field.degree()) * field.base().degree();
        let table_bytes = (element_bytes * k * (n + k)).min(1 << 25);
        let large = Cache::new(element_bytes * 8 * field.degree() + table_bytes);
        Self { code: code.clone(), small: Cache::short(), large }
    }

    pub fn least(&self) -> Option<&CodeAtInertPrime> {
        self.small.first(|| self.next_worth_finding(&Integer::ONE)).as_ref()
    }

    /// The code modulo the next good inert prime above `bound`, if a short search finds one.
    ///
    /// The user did not ask for this search, so it is worth only what decoding in L would cost,
    /// which is little for a short code.
    pub fn next_worth_finding(&self, bound: &Integer) -> Option<CodeAtInertPrime> {
        CodeAtInertPrime::search(&self.code, bound, (32 * self.code.length().pow(2)).min(PATIENCE))
            .ok()
    }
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
        crate::places::tally::count_place();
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

    /// The rational coordinates of the messages of interleaved words, modulo the prime.
    pub(super) fn joint_residues(
        &self,
        received: &Received<'_>,
        interleaving: Interleaving,
        remainder: Remainder,
    ) -> Result<Attempt<IntegerMatrix>> {
        let find =
            |_: &_, reduced: &Received<'_>| find_joint_candidate(reduced, interleaving, remainder);
        let found = match self.at_each_ideal(received, find) {
            Err(Error::BadPrime { .. }) => return Ok(Attempt::Skipped),
            found => found?,
        };
        let (mut messages, mut ranks) = (Vec::new(), Vec::new());
        for attempt in found.into_iter().map(Attempt::<Vec<Value>>::from) {
            let Attempt::Solved { residues, progress } = attempt else {
                let is_refuted = matches!(attempt, Attempt::Refuted);
                return Ok(if is_refuted { Attempt::Refuted } else { Attempt::Doubtful });
            };
            messages.push(residues);
            ranks.push(progress);
        }
        // The ideals with the shorter recurrence are unlucky, and the prime is of no use without
        // them.
        let rank = ranks[0];
        if ranks.iter().any(|&other| other != rank) {
            return Ok(Attempt::Doubtful);
        }
        Ok(Attempt::Solved {
            residues: Reduction::combine(&self.reductions, &messages),
            progress: rank,
        })
    }
}
