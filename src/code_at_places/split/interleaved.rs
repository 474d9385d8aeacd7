//! The messages of interleaved words, in lanes.

use super::code::LaneCode;
use super::message::{ReducedWord, WordProblem};
use super::places::LaneProblem;
use crate::algorithms::{Interleaving, JointTask, Miss, Outcome, Remainder, solve_jointly};
use crate::ground::Reducer;
use crate::kernel::{Buffer, Modulus, Stretch};
use crate::rounds::Style;
use crate::rows::RowOps;

pub(crate) struct InterleavedProblem<'a> {
    /// All the words, one after another, which are reduced as if they were one.
    pub words: WordProblem<'a, 'a>,
    pub interleaving: Interleaving,
}

impl InterleavedProblem<'_> {
    fn count(&self) -> usize {
        self.words.received.word.len() / self.words.received.code.length()
    }
}

impl LaneProblem for InterleavedProblem<'_> {
    type Reduced = ReducedWord;
    type Solution = Buffer;

    fn numerators(&self) -> &Reducer<'_> {
        self.words.numerators()
    }

    fn rows(&self) -> usize {
        self.count() * self.words.rows()
    }

    fn reduce(&self, modulus: &Modulus) -> Option<ReducedWord> {
        self.words.reduce(modulus)
    }

    /// The outcome holds the messages one after another.
    fn solve(
        &mut self,
        ideal: &LaneCode,
        reduced: &ReducedWord,
        remainder: Remainder,
    ) -> Option<Outcome<Buffer>> {
        let (received, ops) = (self.words.received, &ideal.transform.ops);
        let (n, k) = (received.code.length(), received.code.dimension());
        let all = ideal.transform.to_lanes(&reduced.word);
        let mut words: Vec<Buffer> =
            (0..self.count()).map(|word| ops.slice(&all, word * n..(word + 1) * n)).collect();
        let (mut support, mut erased, mut checks) = (ideal.support.clone(), None, None);
        match &reduced.erasures {
            None => checks = Some(ideal.checks(received.code)?),
            Some([rows, columns]) => {
                erased = Some(ideal.transform.to_lanes(rows));
                if received.column_rank() > 0 {
                    let puncture = self.words.puncture(ideal, columns)?;
                    (support, words) = (puncture(&support), words.iter().map(&puncture).collect());
                }
            }
        }
        let task = JointTask {
            support: &support,
            words: &words,
            length: n - received.column_rank(),
            dimension: k,
            erased: erased.as_ref().map(|row| (row, received.row_rank())),
            checks,
            interleaving: self.interleaving,
            radius: received.radius,
            style: Style::Cheapest,
            remainder,
        };
        let outcome = match solve_jointly(ops, &task).ok()? {
            Ok(outcome) => outcome,
            // Only a wrong recurrence at the radius is a proof here. That none is short enough
            // is only a doubt: it rules out the recurrences whose first coefficient is not zero,
            // and that of the errors may be zero at this prime.
            Err(miss) => {
                let exhaustive = miss == Miss::WrongAtRadius;
                return Some(Outcome { message: None, progress: 0, exhaustive });
            }
        };
        let mut messages = ops.zeros(self.rows());
        for (word, message) in outcome.messages.iter().enumerate() {
            ops.copy(&mut messages, message, Stretch { to: word * k, from: 0, len: k });
        }
        Some(Outcome { message: Some(messages), progress: outcome.rank, exhaustive: false })
    }
}
