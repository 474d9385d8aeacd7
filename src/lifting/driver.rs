//! Takes places until a lift passes its certificate, or failure is proven.
//!
//! A place is a prime, or an irreducible polynomial of GF(p)\[x\].

use crate::error::{Error, Result};

/// What becomes of the remainder of a decoder's last division, of N by W.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remainder {
    /// It can prove that the word does not decode.
    Computed,
    /// The candidate is then wrong for such a word, which its check shows.
    Skipped,
}

/// What one place says.
pub(crate) enum Attempt<Residues, Progress = usize> {
    /// Nothing: it is bad or unlucky.
    Skipped,
    /// There is no answer in L.
    Refuted,
    /// There is no answer at this place, which proves nothing by itself.
    Doubtful,
    /// There are no more places to be had.
    Exhausted,
    /// The coordinates of the answer, if there is one and no place makes more `progress`.
    Solved { residues: Residues, progress: Progress },
}

impl<Residues> Attempt<Residues> {
    /// For a good place whose residue ring is a field, where a word that fails also fails in L,
    /// and one that decodes gives the right residues. `None` stands for a bad place.
    pub fn of_decoding(result: Result<Option<Residues>>) -> Result<Self> {
        match result {
            Ok(Some(residues)) => Ok(Attempt::Solved { residues, progress: 0 }),
            Ok(None) | Err(Error::BadPrime { .. }) => Ok(Attempt::Skipped),
            Err(error) if error.is_undecodable() => Ok(Attempt::Refuted),
            Err(error) => Err(error),
        }
    }

    pub fn map<T>(self, convert: impl FnOnce(Residues) -> T) -> Attempt<T> {
        match self {
            Attempt::Solved { residues, progress } => {
                Attempt::Solved { residues: convert(residues), progress }
            }
            Attempt::Skipped => Attempt::Skipped,
            Attempt::Refuted => Attempt::Refuted,
            Attempt::Doubtful => Attempt::Doubtful,
            Attempt::Exhausted => Attempt::Exhausted,
        }
    }
}

/// The places of one kind, as one problem meets them.
pub(crate) trait Places {
    type Residues;
    /// How far a computation gets: the rounds of a decoder, or the pivots of an elimination. At an
    /// unlucky place something that is not zero in L vanishes, which can only lower it.
    type Progress: Ord + Default;

    /// Solves at the next place. Only with the remainder is it sure to notice a failure.
    fn attempt_next(
        &mut self,
        remainder: Remainder,
    ) -> Result<Attempt<Self::Residues, Self::Progress>>;
}

/// Chinese remaindering and rational reconstruction.
pub(crate) trait Lifting {
    type Residues;
    type Candidate: PartialEq;

    fn places(&self) -> usize;
    fn clear(&mut self);
    /// Fails if the lift grows past a limit.
    fn add_place(&mut self, residues: Self::Residues) -> Result<()>;
    /// Whether more places are unlikely to change [`Lifting::integral`].
    fn is_settled(&self) -> bool;
    /// The smallest values without a denominator that have the residues, if they could be right.
    fn integral(&self) -> Option<Self::Candidate>;
    /// Fractions that have the residues, if small enough ones do.
    fn fractional(&self) -> Option<Self::Candidate>;
}

pub(crate) enum Verdict<T> {
    Answer(T),
    Undecodable,
    /// These places cannot tell.
    Undecided,
}

impl<T> Verdict<T> {
    /// `None` leaves the word to another route.
    pub fn into_result(self, radius: usize) -> Result<Option<T>> {
        match self {
            Verdict::Answer(answer) => Ok(Some(answer)),
            Verdict::Undecodable => Err(Error::Undecodable { radius }),
            Verdict::Undecided => Ok(None),
        }
    }
}

/// Which places look for a proof of failure, by computing the remainder of the division.
///
/// Most words decode, and most of those with one place, so few places need look. But a share of
/// them must, and a place that tells nothing must not use up a turn: a word can be built to be
/// unlucky at any places that it is long enough to name.
struct FailureSearch {
    /// The places that give residues before the next one looks.
    wait: usize,
    last_wait: usize,
}

impl FailureSearch {
    const LONGEST_WAIT: usize = 7;

    fn new() -> Self {
        Self { wait: 1, last_wait: 0 }
    }

    fn is_due(&self) -> bool {
        self.wait == 0
    }

    fn remainder(&self) -> Remainder {
        if self.is_due() { Remainder::Computed } else { Remainder::Skipped }
    }

    fn count_residues(&mut self) {
        if self.is_due() {
            self.last_wait = (2 * self.last_wait + 1).min(Self::LONGEST_WAIT);
            self.wait = self.last_wait;
        } else {
            self.wait -= 1;
        }
    }
}

/// A lift that fails is tried again at growing intervals, to cost no more than the places do.
#[derive(Default)]
struct Retry {
    due_at: usize,
}

impl Retry {
    fn take_turn(&mut self, places: usize) -> bool {
        if places < self.due_at {
            return false;
        }
        self.due_at = places + 1 + places / 4;
        true
    }
}

/// `certify` gives the answer if a candidate is exactly right. It is told the progress of the places
/// that the candidate came from.
#[inline]
pub(crate) fn lift_until_certified<P: Places, L: Lifting<Residues = P::Residues>, T>(
    places: &mut P,
    mut lift: L,
    certify: impl Fn(&L::Candidate, &P::Progress) -> Option<T>,
) -> Result<Verdict<T>> {
    let (mut search, mut most_progress) = (FailureSearch::new(), P::Progress::default());
    let (mut integral_retry, mut fractional_retry) = (Retry::default(), Retry::default());
    // A message that is a multiple of many places looks the same at all of them.
    let mut rejected = Vec::new();
    loop {
        let (residues, progress) = match places.attempt_next(search.remainder())? {
            Attempt::Solved { residues, progress } if progress >= most_progress => {
                (residues, progress)
            }
            Attempt::Solved { .. } | Attempt::Skipped => continue,
            Attempt::Refuted => return Ok(Verdict::Undecodable),
            Attempt::Doubtful | Attempt::Exhausted => return Ok(Verdict::Undecided),
        };
        search.count_residues();
        if progress > most_progress {
            // The earlier places were unlucky, so their residues may be wrong.
            lift.clear();
            most_progress = progress;
            (integral_retry, fractional_retry) = Default::default();
            rejected.clear();
        }
        lift.add_place(residues)?;
        let mut certify_once = |candidate| {
            if rejected.contains(&candidate) {
                return None;
            }
            let answer = certify(&candidate, &most_progress);
            if answer.is_none() {
                rejected.push(candidate);
            }
            answer
        };
        if lift.is_settled()
            && integral_retry.take_turn(lift.places())
            && let Some(candidate) = lift.integral()
            && let Some(answer) = certify_once(candidate)
        {
            return Ok(Verdict::Answer(answer));
        }
        // A fraction can look settled too.
        if fractional_retry.take_turn(lift.places())
            && let Some(candidate) = lift.fractional()
            && let Some(answer) = certify_once(candidate)
        {
            return Ok(Verdict::Answer(answer));
        }
    }
}

/// Counts the places that a thread works at.
#[cfg(test)]
pub(crate) mod tally {
    thread_local!(pub static PLACES: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

    pub fn count_place() {
        PLACES.set(PLACES.get() + 1);
    }
}
