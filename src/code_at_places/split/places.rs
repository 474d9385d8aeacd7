//! The split primes in order, for a problem that is solved in lanes.

use super::code::{AtSplitPrime, CodeAtSplitPrime, LaneCode, SplitCodeCache};
use crate::algorithms::{Outcome, Remainder};
use crate::error::Result;
use crate::ground::Reducer;
use crate::kernel::{Buffer, Modulus, padded};
use crate::places::{Attempt, Places, PrimeResidues, SizedPlaces, split_prime};
use crate::rows::Transform;

/// What is decoded in lanes: a word, interleaved words, or a syndrome. `reduce` and `solve` give
/// `None` for a bad or an unlucky prime.
pub(crate) trait LaneProblem {
    /// The residues that the ideals above a prime share.
    type Reduced;
    type Solution: InLanes;

    /// The number of elements of L in a solution.
    fn rows(&self) -> usize;
    /// The numerators of the input, which are quicker to reduce modulo several primes at once.
    fn numerators(&self) -> &Reducer<'_>;
    fn reduce(&self, modulus: &Modulus) -> Option<Self::Reduced>;
    fn solve(
        &mut self,
        ideal: &LaneCode,
        reduced: &Self::Reduced,
        remainder: Remainder,
    ) -> Option<Outcome<Self::Solution>>;
}

/// What is found modulo one ideal.
pub(crate) trait InLanes {
    /// Adds the ideal's share to rows of coordinates.
    fn add_coordinates(&self, transform: &Transform, rows: &mut [u64]);
}

impl InLanes for Buffer {
    #[inline]
    fn add_coordinates(&self, transform: &Transform, rows: &mut [u64]) {
        transform.add_coordinates(rows, self);
    }
}

pub(crate) struct SplitPlaces<'a, P> {
    codes: &'a SplitCodeCache,
    problem: P,
    next: usize,
}

impl<'a, P: LaneProblem> SplitPlaces<'a, P> {
    pub fn new(codes: &'a SplitCodeCache, problem: P) -> Self {
        Self { codes, problem, next: 0 }
    }

    /// Solves at each ideal above a prime, and puts the results together.
    #[inline]
    fn attempt(
        &mut self,
        split: &CodeAtSplitPrime,
        remainder: Remainder,
    ) -> Attempt<PrimeResidues> {
        let Some(reduced) = self.problem.reduce(&split.modulus) else { return Attempt::Skipped };
        let stride = padded(self.codes.code.field().total_degree());
        let (mut rows, mut progress) = (Buffer::zeros(self.problem.rows() * stride), 0);
        for (index, ideal) in split.ideals.iter().enumerate() {
            let Some(outcome) = self.problem.solve(ideal, &reduced, remainder) else {
                return Attempt::Skipped;
            };
            let Some(solution) = outcome.message else {
                // A run that stopped early may have been misled by this prime, so its failure is
                // only a doubt.
                return if outcome.exhaustive { Attempt::Refuted } else { Attempt::Doubtful };
            };
            if index > 0 && outcome.progress != progress {
                // The error's rank dropped modulo some of the ideals, so their share may be wrong.
                return Attempt::Skipped;
            }
            progress = outcome.progress;
            solution.add_coordinates(&ideal.transform, &mut rows);
        }
        Attempt::Solved { residues: PrimeResidues { modulus: split.modulus, rows }, progress }
    }
}

impl<P: LaneProblem> Places for SplitPlaces<'_, P> {
    type Residues = PrimeResidues;
    type Progress = usize;

    #[inline]
    fn attempt_next(&mut self, remainder: Remainder) -> Result<Attempt<PrimeResidues>> {
        let (codes, index) = (self.codes, self.next);
        self.next += 1;
        let prime = |index| Some(split_prime(codes.code.field(), index)?.modulus);
        self.problem.numerators().look_ahead(index, || (index..).map_while(prime));
        Ok(codes.with_prime(index, |prime| match prime {
            AtSplitPrime::Good(split) => self.attempt(split, remainder),
            AtSplitPrime::Bad => Attempt::Skipped,
            AtSplitPrime::Missing => Attempt::Exhausted,
        }))
    }
}

impl<P: LaneProblem> SizedPlaces for SplitPlaces<'_, P> {
    /// An element may vanish modulo just one ideal of K above the prime. That puts the prime into
    /// its norm from K, which is a product of \[K:Q\] conjugates, so only that share of the bits is
    /// sure.
    fn last_size(&self) -> f64 {
        let field = self.codes.code.field();
        let prime = split_prime(field, self.next - 1).map_or(1, |last| last.modulus.prime());
        (prime as f64).log2() / field.base().degree() as f64
    }
}
