//! Inert primes that settle what a split prime leaves in doubt.
//!
//! A run that stops early has relied on discrepancies being zero, which they may be modulo that
//! prime only. Modulo a split prime L is no field, so there is no minimum distance to argue with,
//! and the failure of such a run proves nothing. A failure modulo a good inert prime is always a
//! proof (see `code_at_places/inert/mod.rs`). So the least inert primes, which are quick to compute with,
//! serve as *judges*.

use crate::algorithms::Remainder;
use crate::code_at_places::inert::InertPlaces;
use crate::error::Result;
use crate::places::{Attempt, Places, PrimeResidues, SizedPlaces};

/// What the next good inert prime says.
fn ruling(judges: &mut InertPlaces<'_, '_>) -> Result<Attempt<PrimeResidues>> {
    loop {
        match judges.attempt_next(Remainder::Computed)? {
            Attempt::Skipped => {}
            ruling => return Ok(ruling),
        }
    }
}

/// Split primes for one word, with a further inert prime for each doubt.
pub(super) struct Judged<'a, Split> {
    pub split: Split,
    pub judges: InertPlaces<'a, 'a>,
}

impl<Split: Places<Residues = PrimeResidues, Progress = usize>> Places for Judged<'_, Split> {
    type Residues = PrimeResidues;
    type Progress = usize;

    #[inline]
    fn attempt_next(&mut self, remainder: Remainder) -> Result<Attempt<PrimeResidues>> {
        let attempt = self.split.attempt_next(remainder)?;
        if !matches!(attempt, Attempt::Doubtful) {
            return Ok(attempt);
        }
        Ok(match ruling(&mut self.judges)? {
            // The word decodes modulo the judge, so one of the two primes is unlucky. Only finitely
            // many are, so going on to the next of each kind ends the doubt.
            Attempt::Solved { .. } => Attempt::Skipped,
            ruling => ruling,
        })
    }
}

/// Split primes for interleaved words. A doubt that no inert prime settles stays one, and counts
/// towards the bound of `code_at_places/interleaved.rs`.
pub(super) struct JudgedJointly<'a, Split> {
    split: Split,
    judges: InertPlaces<'a, 'a>,
    judges_left: usize,
}

impl<'a, Split> JudgedJointly<'a, Split> {
    pub fn new(split: Split, judges: InertPlaces<'a, 'a>) -> Self {
        // A code keeps two small inert primes, and others would be searched for anew each time.
        Self { split, judges, judges_left: 2 }
    }
}

impl<Split: Places<Residues = PrimeResidues, Progress = usize>> Places
    for JudgedJointly<'_, Split>
{
    type Residues = PrimeResidues;
    type Progress = usize;

    fn attempt_next(&mut self, remainder: Remainder) -> Result<Attempt<PrimeResidues>> {
        let attempt = self.split.attempt_next(remainder)?;
        if !matches!(attempt, Attempt::Doubtful) || self.judges_left == 0 {
            return Ok(attempt);
        }
        self.judges_left -= 1;
        Ok(match ruling(&mut self.judges)? {
            Attempt::Refuted => Attempt::Refuted,
            _ => Attempt::Doubtful,
        })
    }
}

impl<Split: SizedPlaces<Residues = PrimeResidues>> SizedPlaces for JudgedJointly<'_, Split> {
    fn last_size(&self) -> f64 {
        self.split.last_size()
    }
}
