//! The error that has a syndrome, in lanes. No message is lifted, so the size of the error alone
//! sets the number of primes.

use super::code::{LaneCode, SplitCodeCache};
use super::locators::{FactoredError, LaneSyndromes};
use super::places::{InLanes, LaneProblem};
use crate::algorithms::{Outcome, Remainder};
use crate::flint::Integer;
use crate::ground::{Reducer, Scaled};
use crate::kernel::{Buffer, Modulus};
use crate::places::reduce_fractions;
use crate::rows::Transform;

/// The error that is found modulo one ideal.
pub(crate) enum LaneError {
    Factored(FactoredError),
    /// For a code of dimension zero, where exactly one word has each syndrome.
    Whole(Buffer),
}

impl InLanes for LaneError {
    fn add_coordinates(&self, transform: &Transform, rows: &mut [u64]) {
        match self {
            LaneError::Factored(error) => error.add_coordinates(transform, rows),
            LaneError::Whole(error) => error.add_coordinates(transform, rows),
        }
    }
}

pub(crate) struct SyndromeProblem<'a> {
    codes: &'a SplitCodeCache,
    numerators: Reducer<'a>,
    denominator: &'a Integer,
}

impl<'a> SyndromeProblem<'a> {
    pub fn new(codes: &'a SplitCodeCache, syndrome: &'a Scaled) -> Self {
        let numerators = Reducer::new(codes.code.field().cpu(), &syndrome.numerators);
        Self { codes, numerators, denominator: &syndrome.denominator }
    }
}

impl LaneProblem for SyndromeProblem<'_> {
    type Reduced = Buffer;
    type Solution = LaneError;

    fn numerators(&self) -> &Reducer<'_> {
        &self.numerators
    }

    fn rows(&self) -> usize {
        self.codes.code.length()
    }

    fn reduce(&self, modulus: &Modulus) -> Option<Buffer> {
        reduce_fractions(&self.numerators, self.denominator, modulus)
    }

    /// The outcome holds the error in place of the message.
    fn solve(
        &mut self,
        ideal: &LaneCode,
        syndrome: &Buffer,
        _: Remainder,
    ) -> Option<Outcome<LaneError>> {
        let (code, transform) = (&self.codes.code, &ideal.transform);
        let syndromes = transform.to_lanes(syndrome);
        if code.dimension() == 0 {
            let word = ideal.cosets(self.codes)?.word(&transform.ops, &syndromes);
            return Some(Outcome {
                message: Some(LaneError::Whole(word)),
                progress: 0,
                exhaustive: true,
            });
        }
        let checks = ideal.check_basis(self.codes)?;
        let problem = LaneSyndromes { transform, syndromes, count: code.redundancy() };
        let Outcome { message, progress, exhaustive } =
            problem.solve(|roots| checks.combinations(roots))?;
        Some(Outcome { message: message.map(LaneError::Factored), progress, exhaustive })
    }
}
