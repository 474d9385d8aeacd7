//! A computation that is written once, on rows, and runs at every kind of place.

use super::place::{Place, Row};
use super::split_primes::LanePlace;
use crate::integral::Integral;
use crate::kernel::Buffer;
use crate::once::Shared;
use smallvec::SmallVec;

/// Most problems have one list of elements for an answer. One that can give it in several forms has
/// a list for each, and the first to be lifted wins.
pub(crate) type Lists<List> = SmallVec<[List; 1]>;

/// What a problem finds in a ring, where each list is a row and its length.
pub(crate) type Found<Row, Progress> = Option<Attempt<(Row, usize), Progress>>;

/// Any of these methods gives `None` for a place that is bad, or unlucky in a way that shows.
pub(crate) trait Problem {
    /// How far a run gets: the rounds of a decoder, or the pivots of an elimination. At an unlucky
    /// place something vanishes that is not zero in L, which must only be able to lower it. A place
    /// that reaches the progress of L must have the right residues.
    type Progress: Ord + Default;
    /// What depends on the place but not on the input, such as a code's annihilators. Places that
    /// have a cache keep it for the next input.
    type Prepared<Row: Shared>: Shared;
    type Answer;
    /// Without this, θ may be the identity at a place, which spares making its matrix.
    const USES_THETA: bool = true;
    /// Whether it has [`Problem::size_of_shortfalls`]. Otherwise a doubt ends the search.
    const HAS_SHORTFALL_BOUND: bool = false;

    fn prepare<P: Place>(&self, place: &P) -> Option<Self::Prepared<Row<P>>>;

    fn solve<P: Place>(
        &self,
        place: &P,
        prepared: &Self::Prepared<Row<P>>,
        input: Row<P>,
        care: Care,
    ) -> Found<Row<P>, Self::Progress>;

    /// The answer, if a candidate is exactly right. `progress` is that of the places it came from.
    /// A problem that is lifted as far as a bound asks (see `bounded.rs`) needs none.
    fn certify(&self, _candidate: &Integral, _progress: &Self::Progress) -> Option<Self::Answer> {
        None
    }

    /// Suppose that, if there is an answer, every place which falls short of it divides one integral
    /// element Δ that is not zero. This is a bound on the size of Δ. Only so many places can divide
    /// it, so once more than that have fallen short, there is no answer.
    fn size_of_shortfalls(&self) -> f64 {
        f64::INFINITY
    }

    /// The same as `solve`, with each list as this ideal's share of its coordinates. A problem
    /// replaces it if lanes have a shorter way there.
    #[inline]
    fn solve_in_lanes(
        &self,
        place: &LanePlace<'_>,
        prepared: &Self::Prepared<Buffer>,
        input: Buffer,
        care: Care,
    ) -> Option<Attempt<Buffer, Self::Progress>> {
        let found = self.solve(place, prepared, input, care)?;
        Some(found.map(|(lanes, len)| place.coordinates(&lanes, len)))
    }
}

/// The two items of a [`Problem`] that has nothing to prepare.
macro_rules! prepares_nothing {
    () => {
        type Prepared<Row: $crate::once::Shared> = ();

        fn prepare<P: $crate::places::Place>(&self, _: &P) -> Option<()> {
            Some(())
        }
    };
}
pub(crate) use prepares_nothing;

/// How hard one run looks for a proof that there is no answer.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Care {
    /// It need not. Without an answer it may find any residues, which the certificate refuses.
    Quick,
    Thorough,
    /// As `Thorough`, for a run that only settles the doubt of another place. Nobody watches it.
    Judging,
}

/// What one place says.
pub(crate) enum Attempt<List, Progress> {
    /// The residues of the answer, provided that there is an answer and that no other place makes
    /// more `progress`.
    Solved { lists: Lists<List>, progress: Progress },
    /// There is no answer in L.
    Refuted,
    /// There is no answer at this place, which proves nothing by itself.
    Doubtful,
    /// No more places of this kind are to be had, or they cannot serve this problem.
    Exhausted,
}

impl<List, Progress> Attempt<List, Progress> {
    #[inline]
    pub fn solved(list: List, progress: Progress) -> Self {
        Self::Solved { lists: SmallVec::from_buf([list]), progress }
    }

    pub fn failed(is_proof: bool) -> Self {
        if is_proof { Self::Refuted } else { Self::Doubtful }
    }

    #[inline]
    pub fn map<T>(self, convert: impl FnMut(List) -> T) -> Attempt<T, Progress> {
        match self {
            Self::Solved { lists, progress } => {
                Attempt::Solved { lists: lists.into_iter().map(convert).collect(), progress }
            }
            Self::Refuted => Attempt::Refuted,
            Self::Doubtful => Attempt::Doubtful,
            Self::Exhausted => Attempt::Exhausted,
        }
    }
}

impl<List, Progress: PartialEq> Attempt<List, Progress> {
    /// What a prime says, from what each of the `count` ideals of K above it says. `join` adds the
    /// list of one more ideal to that of the earlier ones.
    #[inline]
    pub fn of_ideals(
        count: usize,
        mut at_ideal: impl FnMut(usize) -> Option<Self>,
        join: impl Fn(&mut List, List),
    ) -> Option<Self> {
        let mut total = at_ideal(0)?;
        for ideal in 1..count {
            let Self::Solved { lists: sums, progress: first } = &mut total else { break };
            match at_ideal(ideal)? {
                // The ideal with less progress is unlucky, and the prime is of no use without it.
                Self::Solved { progress, .. } if progress != *first => return None,
                Self::Solved { lists, .. } => {
                    sums.iter_mut().zip(lists).for_each(|(sum, list)| join(sum, list));
                }
                failure => return Some(failure),
            }
        }
        Some(total)
    }
}
