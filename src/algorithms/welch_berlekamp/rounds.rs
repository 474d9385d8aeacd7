//! The main loop, in which the two pairs take turns as the pivot.
//!
//! If y = f(g) + e, and e has a rank t within the radius, then the loop ends after exactly 2t
//! rounds. The degrees below are those of Section 4.2.
//!
//! - It ends no sooner. Say that pair 1 fits every position after at most 2t rounds. Then N₁ − W₁·f
//!   has a degree below k + t, and its values W₁(e) on the support have a rank of at most t. A
//!   codeword of that dimension has a larger rank unless it is zero. So N₁ = W₁·f and W₁(e) = 0.
//!   The second needs W₁ to have degree t, which takes 2t rounds.
//! - It ends no later. For the annihilator V of e, the pair (V·f, V) fits every position, so it is
//!   a combination of our two. After 2t rounds the degree of N₀ is too high to take part, so
//!   (V·f, V) is a constant times pair 1.

use crate::algorithms::event::Watch;
use crate::algorithms::task::Task;
use crate::error::Result;
use crate::poly::Fault;
use crate::rounds::{Pairs, Style};
use crate::rows::RowOps;

/// Runs rounds in one style, and shows them to the observer if there is one.
pub(super) struct RoundRunner<'a, 'w, R: RowOps> {
    pub style: Style,
    pub watch: Option<&'a mut Watch<'w, R>>,
}

impl<R: RowOps> RoundRunner<'_, '_, R> {
    /// Whether there will be a round to compute or a state to show.
    pub fn has_work(&self, pairs: &Pairs<'_, R>) -> bool {
        self.watch.is_some() || pairs.first_discrepancy(1).is_some()
    }

    /// Runs one round. At the last position it saves the pivot's product, unless an observer will
    /// look at that.
    #[inline]
    pub fn one(&self, pairs: &mut Pairs<'_, R>, pivot: usize) -> Result<(), Fault> {
        if pairs.is_at_last_position() && self.watch.is_none() {
            pairs.closing_round(pivot, self.style)
        } else {
            pairs.round(pivot, self.style)
        }
    }

    /// Runs rounds until pair 1 fits every position.
    pub fn until_no_discrepancy(
        &mut self,
        pairs: &mut Pairs<'_, R>,
        task: &Task<'_, R::Row>,
        is_lowered: bool,
    ) -> Result<(), Fault> {
        loop {
            if let Some(watch) = &mut self.watch {
                watch.report_round(pairs, task, is_lowered);
            }
            // The paper's secondary loop, which looks for a position where u₁ is not zero. It need
            // not look for one where both are zero: `rounds/pairs.rs` shows that there is none.
            let Some(position) = pairs.first_discrepancy(1) else { return Ok(()) };
            pairs.bring_forward(position);
            self.one(pairs, 1)?;
            pairs.exchange_pairs();
        }
    }
}
