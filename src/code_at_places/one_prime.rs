//! The paper's method (Section 5): decode modulo one inert prime, and lift into a known range.
//!
//! Without a range the residues nearest zero are tried. If those are not the answer, large inert
//! primes follow, as many as the message needs.

use super::exact_word::ExactWord;
use super::hints::Hints;
use super::inert::{CodeAtInertPrime, Part, Range, Reduction};
use super::route::CodeAtPlaces;
use crate::algorithms::{Algorithm, Observer, Remainder, lend};
use crate::code_in_field::{Decoded, Received};
use crate::error::{Error, Result};
use crate::flint::Integer;
use crate::ground::Scaled;
use crate::integral::Integral;
use crate::matrix::Basis;
use crate::places::Verdict;

impl CodeAtPlaces {
    pub(super) fn least_prime(&self) -> Option<&CodeAtInertPrime> {
        let search = || CodeAtInertPrime::next_worth_finding(&self.direct, &Integer::ONE);
        self.least_prime.get_or_init(search).as_ref()
    }

    /// Decodes modulo the first inert prime that is good for the word. It is undecided if inert primes
    /// are too rare, and `None` if more places are needed, as they always are over a function field.
    pub(super) fn by_one_prime(
        &self,
        word: &ExactWord<'_>,
        hints: &Hints,
        algorithm: Algorithm,
        mut observer: Observer<'_>,
    ) -> Result<Option<Verdict<Decoded>>> {
        if !self.field().is_number_field() {
            return Ok(None);
        }
        let Some(mut inert) = self.first_prime(hints)? else { return Ok(Some(Verdict::Undecided)) };
        let mut later;
        loop {
            match self.lift_once(word, inert, hints, algorithm, lend(&mut observer)) {
                Ok(Some(decoded)) => return Ok(Some(Verdict::Answer(decoded))),
                Ok(None) => break,
                Err(Error::BadPrime { .. }) if hints.prime.is_none() => {}
                Err(error) => return Err(error),
            }
            let Some(next) = CodeAtInertPrime::next_worth_finding(&self.direct, inert.prime())
            else {
                return Ok(Some(Verdict::Undecided));
            };
            later = next;
            inert = &later;
        }
        if let Some((part, range)) = &hints.range {
            // Either the range is wrong, or the word has no answer in L and decoded only because
            // its error lost rank modulo the prime. A full decoding fails in the second case.
            self.decode_by_default(word.received)?;
            return Err(range.wrong(if *part == Part::Message { "message" } else { "error" }));
        }
        Ok(None)
    }

    fn certify(&self, word: &ExactWord<'_>, message: &Integral) -> Option<Decoded> {
        word.certify(message, self.codeword_of(message))
    }

    fn first_prime<'a>(&'a self, hints: &'a Hints) -> Result<Option<&'a CodeAtInertPrime>> {
        let code = &self.direct;
        let first = match (&hints.prime, &hints.range) {
            (Some(prime), _) => hints.first.get_or_init(|| {
                CodeAtInertPrime::new(code, Reduction::all(code.field(), prime.to_natural())?)
            }),
            (None, Some((_, range))) => {
                hints.first.get_or_init(|| CodeAtInertPrime::above(code, &range.width()?))
            }
            (None, None) => return Ok(self.least_prime()),
        };
        first.as_ref().map(Some).map_err(Error::clone)
    }

    /// Decodes modulo one prime, lifts into the range or else nearest zero, and checks in L.
    fn lift_once(
        &self,
        word: &ExactWord<'_>,
        inert: &CodeAtInertPrime,
        hints: &Hints,
        algorithm: Algorithm,
        observer: Observer<'_>,
    ) -> Result<Option<Decoded>> {
        let (received, prime) = (word.received, inert.prime());
        let powers = Basis::powers(self.direct.field());
        let Some((part, range)) = &hints.range else {
            let residues = inert.residues(
                received,
                Part::Message,
                Remainder::Computed,
                algorithm,
                observer,
            )?;
            let message = Range::centred(prime).lift(residues, prime, &powers)?;
            return Ok(message.and_then(|message| self.certify(word, &Integral::Integers(message))));
        };
        range.check(prime)?;
        let residues = inert.residues(received, *part, Remainder::Skipped, algorithm, observer)?;
        let basis = hints.basis.as_ref().unwrap_or(&powers);
        if *part == Part::Message {
            let message = range.lift(residues, prime, basis)?;
            return Ok(message.and_then(|message| self.certify(word, &Integral::Integers(message))));
        }
        // What stands in an erased entry is arbitrary, so there the error may leave the range.
        let range = if received.erasures.is_some() { &range.widened(prime) } else { range };
        match range.lift(residues, prime, basis)? {
            Some(error) => self.certify_error(word, error),
            None => Ok(None),
        }
    }

    /// The answer, if the word without this error has only its erasures left. The check needs a
    /// message, and decoding the cleaned word finds it.
    fn certify_error(&self, word: &ExactWord<'_>, error: Scaled) -> Result<Option<Decoded>> {
        let field = self.direct.field();
        let cleaned = word.coordinates.sub(field, &Integral::Integers(error)).to_values(field);
        let cleaned = Received { word: &cleaned.iter().collect::<Vec<_>>(), ..*word.received };
        match self.decode_by_default(&cleaned) {
            Ok(decoded) if decoded.error_rank == 0 => {
                Ok(self.certify(word, &Integral::of(field, &decoded.into_message())))
            }
            Err(error) if !error.is_undecodable() => Err(error),
            _ => Ok(None),
        }
    }
}
