//! Inert primes that settle what a split prime leaves in doubt.
//!
//! A run that stops early has relied on discrepancies being zero, which they may be modulo that
//! prime only. Modulo a split prime L is no field, so there is no minimum distance to argue with,
//! and the failure of such a run proves nothing. A failure modulo a good inert prime is always a
//! proof (see `code_at_places/inert/mod.rs`). So the least inert primes, which are quick to compute with,
//! serve as *judges*.

use super::inert::InertPlaces;
use crate::places::{Attempt, Care, Places, Problem, Request, Residues, SplitPrimes};

/// A code keeps its first inert primes, and others would be searched for anew each time. So a problem
/// that can count its doubts towards a bound asks no more judges than this.
const MOST_RULINGS: usize = 2;

/// Split primes, with a further inert prime for each doubt.
pub(super) struct Judged<'a> {
    split: SplitPrimes<'a>,
    judges: InertPlaces<'a>,
    rulings: usize,
}

impl<'a> Judged<'a> {
    #[inline]
    pub fn new(split: SplitPrimes<'a>, judges: InertPlaces<'a>) -> Self {
        Self { split, judges, rulings: 0 }
    }
}

impl Places for Judged<'_> {
    #[inline]
    fn attempt_next<P: Problem>(
        &mut self,
        request: Request<'_, P>,
    ) -> Option<Attempt<Residues, P::Progress>> {
        let attempt = self.split.attempt_next(request)?;
        if !matches!(attempt, Attempt::Doubtful)
            || P::HAS_SHORTFALL_BOUND && self.rulings == MOST_RULINGS
        {
            return Some(attempt);
        }
        self.rulings += 1;
        match self.judges.next_attempt(request.problem, request.input, Care::Judging) {
            Attempt::Refuted => Some(Attempt::Refuted),
            // The word decodes modulo the judge, so one of the two primes is unlucky. Only finitely
            // many are, so going on to the next of each kind ends the doubt.
            Attempt::Solved { .. } if !P::HAS_SHORTFALL_BOUND => None,
            _ => Some(Attempt::Doubtful),
        }
    }

    fn last_size(&self) -> f64 {
        self.split.last_size()
    }
}
