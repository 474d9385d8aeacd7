//! The main loop, in which the two pairs take turns as the pivot.
//!
//! If the error has rank t within the radius, u₁ is zero everywhere after exactly 2t rounds, and
//! W₁ has degree t.

use crate::decode::event::Watch;
use crate::decode::task::Task;
use crate::error::Result;
use crate::poly::{Fault, Pairs, Style};
use crate::rows::RowOps;

pub(super) struct RoundRunner<'a, 'w, R: RowOps> {
    pub style: Style,
    pub watch: Option<&'a mut Watch<'w, R>>,
}

impl<R: RowOps> RoundRunner<'_, '_, R> {
    /// Whether there will be a round to compute or a state to show.
    pub fn has_work(&self, pairs: &Pairs<'_, R>) -> bool {
        self.watch.is_some() || pairs.first_discrepancy(1).is_some()
    }

    /// Only an observer looks at the pivot pair after the last position.
    #[inline]
    pub fn one(&self, pairs: &mut Pairs<'_, R>, pivot: usize) -> Result<(), Fault> {
        if pairs.is_at_last_position() && self.watch.is_none() {
            pairs.closing_round(pivot, self.style)
        } else {
            pairs.round(pivot, self.style)
        }
    }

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
            // The secondary loop. With an independent support, both pairs never vanish at one
            // position, so the paper's update of type 2 does not occur.
            let Some(position) = pairs.first_discrepancy(1) else { return Ok(()) };
            pairs.bring_forward(position);
            self.one(pairs, 1)?;
            pairs.exchange_pairs();
        }
    }
}
