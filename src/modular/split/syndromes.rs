//! The error that has a syndrome, in lanes. No message is lifted, so the size of the error alone
//! sets the number of primes.

use super::code::{LaneCode, SplitCodes};
use super::places::LaneProblem;
use crate::decode::{Outcome, Plan, Remainder, Shortcuts, Task, solve};
use crate::flint::Integer;
use crate::ground::{Reducer, Scaled};
use crate::kernel::{Modulus, Span, Words};
use crate::lifting::reduce_fractions;
use crate::poly::{Style, evaluate};
use crate::rows::RowOps;

pub(crate) struct LaneSyndrome<'a> {
    codes: &'a SplitCodes,
    numerators: Reducer<'a>,
    denominator: &'a Integer,
}

impl<'a> LaneSyndrome<'a> {
    pub fn new(codes: &'a SplitCodes, syndrome: &'a Scaled) -> Self {
        let numerators = Reducer::new(codes.code.field().cpu(), &syndrome.numerators);
        Self { codes, numerators, denominator: &syndrome.denominator }
    }
}

impl LaneProblem for LaneSyndrome<'_> {
    type Reduced = Words;

    fn numerators(&self) -> &Reducer<'_> {
        &self.numerators
    }

    fn rows(&self) -> usize {
        self.codes.code.length()
    }

    fn reduce(&self, modulus: &Modulus) -> Option<Words> {
        reduce_fractions(&self.numerators, self.denominator, modulus)
    }

    /// The outcome holds the error in place of the message.
    fn solve(
        &mut self,
        ideal: &LaneCode,
        syndrome: &Words,
        remainder: Remainder,
    ) -> Option<Outcome<Words>> {
        let (code, ops) = (&self.codes.code, &ideal.transform.ops);
        let (length, dimension) = (code.length(), code.dimension());
        let mut word =
            ideal.dual(self.codes)?.cosets.word(ops, &ideal.transform.to_lanes(syndrome));
        if dimension == 0 {
            return Some(Outcome { message: Some(word), rounds: 0, exhaustive: true });
        }
        let annihilators = Some(ideal.annihilators(code)?);
        let plan = Plan::Quick(Shortcuts { style: Style::Cheapest, remainder, annihilators });
        let task = Task { support: &ideal.support, word: &word, length, dimension };
        let outcome = solve(ops, &task, None, plan).ok()?;
        let Some(message) = &outcome.message else { return Some(outcome) };

        let codeword = evaluate(ops, message, dimension, &ideal.support, length);
        ops.combine(&mut word, None, &ops.neg(&ops.one()), &codeword, &[Span::aligned(0..length)]);
        Some(Outcome { message: Some(word), ..outcome })
    }
}
