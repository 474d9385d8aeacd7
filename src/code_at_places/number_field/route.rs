//! A code over a number field, which tries split primes, then inert primes, then L itself.

use super::hints::Hints;
use super::judges::{Judged, JudgedJointly};
use crate::algorithms::{Algorithm, Interleaving, Method, Observer, lend};
use crate::arithmetic::Value;
use crate::code_at_places::inert::{InertCodeCache, InertPlaces};
use crate::code_at_places::interleaved::lift_jointly;
use crate::code_at_places::rational_word::RationalWord;
use crate::code_at_places::split::{
    InterleavedProblem, SplitCodeCache, SplitPlaces, SyndromeProblem, WordProblem,
};
use crate::code_in_field::{Decoded, DirectCode, Received, check_directly, decode_directly};
use crate::error::Result;
use crate::field::{rational_rows, values_of_rational_rows};
use crate::flint::Integer;
use crate::ground::{Lift, Scaled};
use crate::integral::check_rational_rows;
use crate::limits;
use crate::matrix::rank_of_integral;
use crate::places::{Places, PrimeResidues, Verdict, lift_until_certified, split_prime};
use std::sync::Arc;

pub(crate) struct NumberFieldCode {
    pub(super) direct: Arc<DirectCode>,
    split: SplitCodeCache,
    pub(super) inert: InertCodeCache,
}

/// Fails if a product by a Moore matrix would be too large. Every coordinate of its `rows` results
/// can be as long as the longest of the input.
fn check_image_size(what: &str, input: &Scaled, rows: usize) -> Result<()> {
    let coordinates = (rows * input.numerators.columns()) as u64;
    limits::check_word_bits(what, coordinates.saturating_mul(input.numerators.bits()))
}

impl NumberFieldCode {
    pub fn new(code: &Arc<DirectCode>) -> Self {
        Self {
            direct: code.clone(),
            split: SplitCodeCache::new(code),
            inert: InertCodeCache::new(code),
        }
    }

    pub fn encode(&self, message: &[&Value]) -> Result<Vec<Value>> {
        let field = self.direct.field();
        check_rational_rows(field, "the message", message)?;
        let rows = rational_rows(field, message.iter().copied());
        check_image_size("the codeword", &rows, self.direct.length())?;
        Ok(match self.split.encode(&rows) {
            Some(codeword) => values_of_rational_rows(field, &codeword),
            None => self.direct.encode(message),
        })
    }

    pub fn syndrome(&self, word: &[&Value]) -> Result<Vec<Value>> {
        let field = self.direct.field();
        let rows = rational_rows(field, word.iter().copied());
        check_image_size("the syndrome", &rows, self.direct.redundancy())?;
        Ok(match self.split.syndrome(&rows) {
            Some(syndrome) => values_of_rational_rows(field, &syndrome),
            None => self.direct.syndrome(word),
        })
    }

    /// The first of split primes, inert primes and L that can be had, starting from `method`.
    pub fn first_method(&self, method: Method, hints: &Hints) -> Method {
        if method != Method::Inert && split_prime(self.direct.field(), 0).is_some() {
            return Method::Split;
        }
        let has_prime = hints.prime.is_some() || hints.range.is_some();
        if has_prime || self.inert.least().is_some() { Method::Inert } else { Method::Direct }
    }

    /// The answer, if the codeword of this message lies within the radius.
    #[inline]
    pub(super) fn certify(&self, word: &RationalWord<'_>, message: &Scaled) -> Option<Decoded> {
        match self.split.encode(message) {
            Some(codeword) => word.certify(message, codeword),
            None => check_directly(
                word.received,
                &values_of_rational_rows(self.direct.field(), message),
            ),
        }
    }

    /// Runs the driver on these places, with the certificate of a decoding. `None` if they cannot
    /// tell.
    #[inline]
    pub(super) fn lift_message(
        &self,
        word: &RationalWord<'_>,
        places: &mut impl Places<Residues = PrimeResidues, Progress = usize>,
    ) -> Result<Option<Decoded>> {
        let field = self.direct.field();
        let mut lift = Lift::new(field.cpu(), self.direct.dimension(), field.total_degree());
        if word.word.denominator.is_one() {
            // The first symbol is as good a guess at the message's size as any.
            lift = lift.expecting_integers(Integer::most_bits(word.word.numerators().row(0)));
        }
        let verdict = lift_until_certified(places, lift, |message, _| self.certify(word, message))?;
        verdict.into_result(word.received.radius)
    }

    /// The default route: split primes with their judges, and inert primes if those cannot tell.
    pub fn decode_from_split(
        &self,
        received: &Received<'_>,
        algorithm: Algorithm,
        mut observer: Observer<'_>,
    ) -> Result<Decoded> {
        let word = RationalWord::new(received);
        let mut places = Judged {
            split: SplitPlaces::new(
                &self.split,
                WordProblem::new(&word, algorithm, lend(&mut observer)),
            ),
            judges: InertPlaces::small(&self.inert, received),
        };
        if let Some(decoded) = self.lift_message(&word, &mut places)? {
            return Ok(Decoded { method: Method::Split, ..decoded });
        }
        drop(places);
        self.decode_from_inert(received, &Hints::default(), algorithm, observer)
    }

    /// Inert primes, and L itself if those are too rare.
    pub fn decode_from_inert(
        &self,
        received: &Received<'_>,
        hints: &Hints,
        algorithm: Algorithm,
        mut observer: Observer<'_>,
    ) -> Result<Decoded> {
        let word = RationalWord::new(received);
        match self.decode_modulo_inert_primes(&word, hints, algorithm, lend(&mut observer))? {
            Some(decoded) => Ok(Decoded { method: Method::Inert, ..decoded }),
            None => decode_directly(received, algorithm, observer),
        }
    }

    /// For interleaved words, which `received` holds one after another.
    pub fn decode_jointly<T>(
        &self,
        received: &Received<'_>,
        interleaving: Interleaving,
        certify: impl Fn(Vec<Value>, usize) -> Option<T>,
    ) -> Result<Verdict<T>> {
        let (code, field) = (&self.direct, self.direct.field());
        check_rational_rows(field, "the words", received.word)?;
        let rows = received.word.len() / code.length() * code.dimension();
        let lift = || Lift::new(field.cpu(), rows, field.total_degree());
        let certify =
            |messages: &Scaled, rank| certify(values_of_rational_rows(field, messages), rank);
        let rational = RationalWord::new(received);
        let words = InterleavedProblem {
            words: WordProblem::new(&rational, Algorithm::Auto, None),
            interleaving,
        };
        let judges = InertPlaces::small(&self.inert, received).jointly(interleaving);
        let split = JudgedJointly::new(SplitPlaces::new(&self.split, words), judges);
        match lift_jointly(received, split, lift(), certify)? {
            Verdict::Undecided => {
                let inert = InertPlaces::large(&self.inert, received, Algorithm::Auto, None);
                lift_jointly(received, inert.jointly(interleaving), lift(), certify)
            }
            verdict => Ok(verdict),
        }
    }

    /// The word of rank at most `radius` that has this syndrome. `None` if split primes cannot
    /// tell.
    pub fn decode_syndrome(
        &self,
        syndrome: &[&Value],
        radius: usize,
    ) -> Result<Option<Vec<Value>>> {
        let field = self.direct.field();
        check_rational_rows(field, "the syndrome", syndrome)?;
        let syndrome = rational_rows(field, syndrome.iter().copied());
        let certify = |error: &Scaled, _: &usize| {
            let is_near = rank_of_integral(field.base(), &error.numerators, radius) <= radius;
            let is_answer = is_near && self.split.syndrome(error)?.sub(&syndrome).is_zero();
            is_answer.then(|| values_of_rational_rows(field, error))
        };
        let mut places =
            SplitPlaces::new(&self.split, SyndromeProblem::new(&self.split, &syndrome));
        let lift = Lift::new(field.cpu(), self.direct.length(), field.total_degree());
        lift_until_certified(&mut places, lift, certify)?.into_result(radius)
    }
}
