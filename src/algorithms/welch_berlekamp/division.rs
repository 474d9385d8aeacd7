//! The end of Algorithm 2: the message is the f with N₁ = W₁·f.

use super::lowered::Lowered;
use super::start::Scale;
use crate::algorithms::task::{Outcome, Task};
use crate::kernel::Stretch;
use crate::poly::{Coefficients, RowPoly, left_quotient, multiply};
use crate::rounds::Pairs;
use crate::rows::RowOps;

pub(super) struct Division<'a, R: RowOps> {
    pub ops: &'a R,
    pub task: &'a Task<'a, R::Row>,
    pub coefficients: Coefficients,
    pub scale: Scale<R::Elem>,
    /// Whether W₁ is known to be monic.
    pub is_monic: bool,
}

impl<R: RowOps> Division<'_, R> {
    /// The outcome of a run whose pair 1 fits every position.
    pub fn of(self, pairs: &Pairs<'_, R>, lowered: Option<Lowered<R::Row>>) -> Outcome<R::Row> {
        let rounds = pairs.done - self.task.dimension;
        let exhaustive = pairs.done == self.task.length;
        // A word that decodes takes exactly 2t rounds, as `rounds.rs` shows. So an odd number rules
        // out every message.
        let message = if rounds % 2 == 1 { None } else { self.message(pairs, rounds, lowered) };
        Outcome { message, progress: rounds, exhaustive }
    }

    fn message(
        self,
        pairs: &Pairs<'_, R>,
        rounds: usize,
        lowered: Option<Lowered<R::Row>>,
    ) -> Option<R::Row> {
        if rounds == 0 {
            // I already takes the word's values everywhere, so there is no error, and f = I.
            let interpolator =
                lowered.map_or_else(|| pairs.numerator(1), |start| start.interpolator);
            let zero = self.ops.zeros(self.task.dimension);
            return Some(self.plus_interpolator(zero, &interpolator));
        }
        let Some(Lowered { annihilator, interpolator }) = lowered else {
            return self.quotient(&pairs.numerator(1), pairs);
        };
        // N = P·A + W·I, so f is the quotient of P·A by W, plus I.
        let product = multiply(self.ops, &pairs.numerator(1), &annihilator, self.coefficients);
        let quotient = self.quotient(&product, pairs)?;
        Some(self.plus_interpolator(quotient, &interpolator))
    }

    /// The quotient by W₁ on the left. `None` if there is a remainder.
    fn quotient(&self, dividend: &RowPoly<R::Row>, pairs: &Pairs<'_, R>) -> Option<R::Row> {
        let denominator = pairs.denominator(1);
        let scale = if self.is_monic { None } else { Some(denominator.inverse_of_lead(self.ops)) };
        Some(
            left_quotient(self.ops, dividend, &denominator, scale.as_ref(), self.coefficients)?.row,
        )
    }

    /// Adds I to `sum`, given λ·I in `scaled`.
    fn plus_interpolator(self, mut sum: R::Row, scaled: &RowPoly<R::Row>) -> R::Row {
        let dimension = self.task.dimension;
        let known =
            Stretch::aligned(dimension.saturating_sub(self.coefficients.count())..dimension);
        self.ops.combine(&mut sum, None, &self.scale.inverse(self.ops), &scaled.row, &[known]);
        sum
    }
}
