//! The problem of a syndrome: its error. No message is lifted, so the size of the error alone sets
//! the number of places.

use super::exact_word::rank_of_word;
use super::locators::{CheckBasis, error_by_locators};
use super::route::{CodeAtPlace, CodeAtPlaces};
use super::word::{attempt_of, shortcuts};
use crate::algorithms::{Algorithm, Outcome};
use crate::arithmetic::Value;
use crate::code_in_field::Received;
use crate::integral::Integral;
use crate::kernel::{Buffer, Stretch};
use crate::once::Shared;
use crate::places::{Attempt, Care, Found, LanePlace, Place, Problem, Row};
use crate::poly::evaluate;
use crate::rows::RowOps;

pub(super) struct SyndromeProblem<'a> {
    pub code: &'a CodeAtPlaces,
    pub syndrome: &'a Integral,
    pub radius: usize,
}

impl Problem for SyndromeProblem<'_> {
    type Progress = usize;
    type Prepared<Row: Shared> = CodeAtPlace<Row>;
    type Answer = Vec<Value>;

    fn prepare<P: Place>(&self, place: &P) -> Option<CodeAtPlace<Row<P>>> {
        self.code.at(place)
    }

    /// All words with this syndrome have the same error, so any one of them is decoded.
    fn solve<P: Place>(
        &self,
        place: &P,
        prepared: &CodeAtPlace<Row<P>>,
        syndrome: Row<P>,
        care: Care,
    ) -> Found<Row<P>, usize> {
        let (ops, code, exact) = (place.ops(), &prepared.rows, &*self.code.direct);
        let (n, k) = (exact.length(), exact.dimension());
        let mut word =
            code.coset_word(ops, self.code.dual_support_at(place, prepared)?, &syndrome).ok()?;
        if k == 0 {
            return Some(Attempt::solved((word, n), 0));
        }
        let received = Received { code: exact, word: &[], erasures: None, radius: self.radius };
        let plan =
            code.plan(ops, (Algorithm::Auto, None), shortcuts(place, &received, care), false);
        let outcome = code.candidate(ops, &word, None, plan.ok()?).ok()?;
        let error = outcome.message.map(|message| {
            let codeword = evaluate(ops, &message, k, &code.support, n);
            ops.combine(
                &mut word,
                None,
                &ops.neg(&ops.one()),
                &codeword,
                &[Stretch::aligned(0..n)],
            );
            word
        });
        Some(attempt_of(place, Outcome { message: error, ..outcome }, n))
    }

    fn solve_in_lanes(
        &self,
        place: &LanePlace<'_>,
        prepared: &CodeAtPlace<Buffer>,
        syndrome: Buffer,
        care: Care,
    ) -> Option<Attempt<Buffer, usize>> {
        let code = &self.code.direct;
        if code.dimension() == 0 {
            let found = self.solve(place, prepared, syndrome, care)?;
            return Some(found.map(|(lanes, len)| place.coordinates(&lanes, len)));
        }
        let dual_support = self.code.dual_support_at(place, prepared)?;
        let prepare = || CheckBasis::new(place.ops(), dual_support, code.length());
        let checks = prepared.check_basis.get_or_init(prepare).as_ref()?;
        error_by_locators(place, &syndrome, code.redundancy(), |roots| checks.combinations(roots))
    }

    fn certify(&self, error: &Integral, _: &usize) -> Option<Vec<Value>> {
        let field = self.code.field();
        let is_answer = rank_of_word(field, error, self.radius) <= self.radius
            && self.code.syndrome_of(error).sub(field, self.syndrome).is_zero();
        is_answer.then(|| error.to_values(field))
    }
}
