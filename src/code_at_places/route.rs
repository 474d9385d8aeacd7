//! A code over an infinite field, which tries split primes, then inert places, then L itself.

use super::exact_word::ExactWord;
use super::hints::Hints;
use super::inert::{CodeAtInertPrime, InertSequence};
use super::interleaved::JointProblem;
use super::judges::Judged;
use super::locators::CheckBasis;
use super::moore::MooreMatrix;
use super::syndromes::SyndromeProblem;
use super::word::WordProblem;
use crate::algorithms::{Algorithm, CodeRows, Interleaving, Method, Observer, lend};
use crate::arithmetic::Value;
use crate::code_in_field::{Decoded, DirectCode, Received, decode_directly};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::integral::{Integral, check_integral};
use crate::kernel::padded;
use crate::matrix::span_rank;
use crate::once::{Once, OnceAny};
use crate::places::{
    Cache, Input, Place, Problem, Row, Search, SplitPrimes, Verdict, lift_certified, split_prime,
};
use crate::rows::RowOps;
use std::sync::Arc;

pub(crate) struct CodeAtPlaces {
    pub(super) direct: Arc<DirectCode>,
    support: Integral,
    dual_support: Once<Integral>,
    pub(super) generator: Once<MooreMatrix>,
    pub(super) parity_check: Once<MooreMatrix>,
    split: Cache<Vec<OnceAny>>,
    /// The inert places from which answers are lifted.
    inert: InertSequence,
    /// The least inert primes. They are the quickest to compute with, and any can prove a failure.
    judges: InertSequence,
    pub(super) least_prime: Once<Option<CodeAtInertPrime>>,
}

/// What every problem of a code prepares at a place.
pub(crate) struct CodeAtPlace<Row> {
    pub rows: CodeRows<Row>,
    /// Only split primes have it.
    pub(super) check_basis: Once<Option<CheckBasis>>,
}

impl CodeAtPlaces {
    pub fn new(code: &Arc<DirectCode>) -> Self {
        let (field, n, k) = (code.field(), code.length(), code.dimension());
        let element_bytes = 8 * padded(field.degree()) * field.base().degree();
        // Beside a few rows, a code keeps the table of its annihilators while that is small enough.
        let bytes =
            |rows, most_table| element_bytes * rows + (element_bytes * k * (n + k)).min(most_table);
        let (dual_support, generator, parity_check, least_prime) = Default::default();
        Self {
            direct: code.clone(),
            support: Integral::of(field, code.support()),
            dual_support,
            generator,
            parity_check,
            split: Cache::new(bytes(2 * field.total_degree() + 3 * n, 1 << 18)),
            inert: InertSequence::for_lifts(code, bytes(16 * field.degree(), 1 << 25)),
            judges: InertSequence::from_least_prime(code),
            least_prime,
        }
    }

    pub(super) fn field(&self) -> &Field {
        self.direct.field()
    }

    pub(super) fn split_primes(&self) -> SplitPrimes<'_> {
        SplitPrimes::new(self.field(), Some(&self.split))
    }

    /// `None` if the place is bad for the support.
    pub(super) fn at<P: Place>(&self, place: &P) -> Option<CodeAtPlace<Row<P>>> {
        let (code, length) = (&self.direct, self.direct.length());
        let support = place.reduce(&Input::for_one_place(self.field(), &self.support))?;
        // A failure in a field is a proof only if the code keeps its minimum distance there.
        if let Some(field) = place.field().filter(|_| !code.is_on_powers()) {
            let points =
                Vec::from_iter((0..length).map(|at| place.show(place.ops().get(&support, at))));
            if span_rank(field, &Vec::from_iter(&points), usize::MAX) < length {
                return None;
            }
        }
        let rows = CodeRows::new(support, length, code.dimension());
        Some(CodeAtPlace { rows, check_basis: Once::new() })
    }

    pub(super) fn dual_support_at<'a, P: Place>(
        &self,
        place: &P,
        code: &'a CodeAtPlace<Row<P>>,
    ) -> Option<&'a Row<P>> {
        let field = self.field();
        let exact =
            || self.dual_support.get_or_init(|| Integral::of(field, self.direct.dual_support()));
        code.rows.dual_support(|| place.reduce(&Input::for_one_place(field, exact())))
    }

    /// The first of split primes, inert places and L that can be had, starting from `method`.
    pub fn first_method(&self, method: Method, hints: &Hints) -> Method {
        let field = self.field();
        let has_inert_place = match field.is_number_field() {
            true if method != Method::Inert && split_prime(field, 0).is_some() => {
                return Method::Split;
            }
            true => hints.prime.is_some() || hints.range.is_some() || self.least_prime().is_some(),
            false => !self.inert.is_empty(field),
        };
        if has_inert_place { Method::Inert } else { Method::Direct }
    }

    #[inline]
    fn by_split_primes<P: Problem>(
        &self,
        problem: &P,
        input: &Input<'_>,
        search: Search,
    ) -> Result<Verdict<P::Answer>> {
        let places = Judged::new(self.split_primes(), self.judges.places(self.field()));
        lift_certified(self.field(), places, problem, input, search)
    }

    fn by_inert_places<P: Problem>(
        &self,
        problem: &P,
        input: &Input<'_>,
        search: Search,
    ) -> Result<Verdict<P::Answer>> {
        lift_certified(self.field(), self.inert.places(self.field()), problem, input, search)
    }

    fn by_any_places<P: Problem>(
        &self,
        problem: &P,
        input: &Input<'_>,
    ) -> Result<Verdict<P::Answer>> {
        match self.by_split_primes(problem, input, Search::WORD)? {
            Verdict::Undecided => self.by_inert_places(problem, input, Search::WORD),
            verdict => Ok(verdict),
        }
    }

    /// Decodes by the first method that can tell, starting from `method`.
    #[inline]
    pub fn decode(
        &self,
        received: &Received<'_>,
        (method, hints): (Method, &Hints),
        algorithm: Algorithm,
        mut observer: Observer<'_>,
    ) -> Result<Decoded> {
        let word = ExactWord::new(received)?;
        if method == Method::Auto && self.is_quicker_in_field(&word) {
            return decode_directly(received, algorithm, observer);
        }
        let (input, search) = (Input::new(self.field(), &word.coordinates), word.search());
        let answer = |verdict, method| match verdict {
            Verdict::Answer(decoded) => Some(Ok(Decoded { method, ..decoded })),
            Verdict::Refuted => Some(Err(received.undecodable())),
            Verdict::Undecided => None,
        };
        if method != Method::Inert {
            let problem = WordProblem::new(self, &word, algorithm, lend(&mut observer));
            if let Some(result) =
                answer(self.by_split_primes(&problem, &input, search)?, Method::Split)
            {
                return result;
            }
        }
        let verdict = match self.by_one_prime(&word, hints, algorithm, lend(&mut observer))? {
            Some(verdict) => verdict,
            None => {
                let problem = WordProblem::new(self, &word, algorithm, lend(&mut observer));
                self.by_inert_places(&problem, &input, search)?
            }
        };
        answer(verdict, Method::Inert)
            .unwrap_or_else(|| decode_directly(received, algorithm, observer))
    }

    /// As `Code::decode` does it.
    #[inline]
    pub fn decode_by_default(&self, received: &Received<'_>) -> Result<Decoded> {
        self.decode(received, (Method::Auto, &Hints::default()), Algorithm::Auto, None)
    }

    /// Over a function field, the time by places grows with the square of the message's degree in x.
    /// In L the pivots depend on the error alone, so that is quicker for a very large message with a
    /// small error. The syndrome also depends on the error alone, and so it shows how large that is.
    fn is_quicker_in_field(&self, word: &ExactWord<'_>) -> bool {
        let Integral::Polys(rows) = &word.coordinates else { return false };
        let (n, m, degree) = (self.direct.length(), self.field().degree(), rows.degree());
        let has_small_error = || {
            let syndrome = self.syndrome_of(&Integral::Polys(rows.clone()));
            matches!(syndrome, Integral::Polys(syndrome) if syndrome.degree() < degree / (n * m * m))
        };
        degree > n * n * m.pow(3) && word.received.erasures.is_none() && has_small_error()
    }

    /// For interleaved words, which `received` holds one after another. `certify` takes their
    /// messages, with the joint rank that their errors must have.
    pub fn decode_jointly<T>(
        &self,
        received: &Received<'_>,
        interleaving: Interleaving,
        certify: impl Fn(Vec<Value>, usize) -> Option<T>,
    ) -> Result<Verdict<T>> {
        check_integral(self.field(), "the words", received.word)?;
        let words = ExactWord::new(received)?;
        let problem = JointProblem::new(self, &words, interleaving, certify);
        self.by_any_places(&problem, &Input::new(self.field(), &words.coordinates))
    }

    /// The word of rank at most `radius` that has this syndrome. `None` if no place can tell.
    pub fn decode_syndrome(
        &self,
        syndrome: &[&Value],
        radius: usize,
    ) -> Result<Option<Vec<Value>>> {
        check_integral(self.field(), "the syndrome", syndrome)?;
        let syndrome = &Integral::of(self.field(), syndrome.iter().copied());
        let problem = SyndromeProblem { code: self, syndrome, radius };
        match self.by_any_places(&problem, &Input::new(self.field(), syndrome))? {
            Verdict::Refuted => Err(Error::Undecodable { radius }),
            verdict => Ok(verdict.answer()),
        }
    }
}
