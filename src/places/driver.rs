//! Takes places until a lift passes its certificate, or failure is proven.
//!
//! Only the certificate makes an answer, so a wrong residue can cost time but not correctness. What
//! is left to show is that the loop ends.
//!
//! A run at a place copies the run in L until it meets a value that vanishes there but not in L.
//! Only finitely many places divide such a value. The run at one of them may find wrong residues,
//! but then it makes less *progress*: it finds fewer pivots, or a smaller error. So the driver
//! keeps only the places with the most progress so far. From the first lucky place on, all of those
//! have the residues of the answer, and enough of them lift to it.

use crate::error::{Error, Result};

/// Whether a decoder computes the remainder of its last division, of N by W.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remainder {
    /// It costs more, but can prove that the word does not decode.
    Computed,
    /// A word that does not decode then gives a wrong candidate, which the certificate refuses.
    Skipped,
}

/// What one place says.
pub(crate) enum Attempt<Residues, Progress = usize> {
    /// It says nothing, since it is bad or plainly unlucky.
    Skipped,
    /// There is no answer in L.
    Refuted,
    /// There is no answer at this place, which proves nothing by itself.
    Doubtful,
    /// There are no more places to be had.
    Exhausted,
    /// The residues of the answer's coordinates, provided that there is an answer and that no other
    /// place makes more `progress`.
    Solved { residues: Residues, progress: Progress },
}

impl<Residues> Attempt<Residues> {
    /// What a decoding in a residue field says, where `None` stands for a bad place.
    ///
    /// If the word has an answer in L, the reduction of that answer lies within the radius at every
    /// good place of this kind (`code_at_places/inert/mod.rs` shows why). So a word that fails there fails
    /// in L, and one that decodes gives the right residues. No such place is unlucky, and all get
    /// the same progress.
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
    /// unlucky place something vanishes that is not zero in L, which can only lower it. A place
    /// that reaches the progress of L must have the right residues.
    type Progress: Ord + Default;

    /// Solves the problem at the next place. Without the remainder, a failure may go unnoticed.
    fn attempt_next(
        &mut self,
        remainder: Remainder,
    ) -> Result<Attempt<Self::Residues, Self::Progress>>;
}

/// Puts residues together, by Chinese remaindering and rational reconstruction.
pub(crate) trait Lifting {
    type Residues;
    type Candidate: PartialEq;

    /// The number of places that have been added.
    fn places(&self) -> usize;
    fn clear(&mut self);
    /// Fails if the lift grows past a limit.
    fn add_place(&mut self, residues: Self::Residues) -> Result<()>;
    /// Whether more places are unlikely to change [`Lifting::integral`].
    fn is_settled(&self) -> bool;
    /// The smallest values without a denominator that have the residues, if they could be right.
    fn integral(&self) -> Option<Self::Candidate>;
    /// How many places the answer probably needs, if it probably has no denominator. Otherwise 0.
    fn likely_places(&self) -> usize {
        0
    }
    /// Fractions that have the residues, if small enough ones do.
    fn fractional(&self) -> Option<Self::Candidate>;
}

/// How a search by places ends.
pub(crate) enum Verdict<T> {
    Answer(T),
    Undecodable,
    /// These places cannot tell, so the caller must try another way.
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

/// Chooses the places that look for a proof of failure, by computing the remainder of the division.
///
/// Most words decode, and most of those with one place, so the first place does not look. A word
/// that does not decode would go on for ever if none did, so the second, the fourth and then every
/// eighth do. Only places that give residues are counted. Otherwise a long word could be built to
/// be unlucky at exactly the places that look.
struct FailureSearch {
    /// The places that give residues before the next one looks.
    wait: usize,
    last_wait: usize,
}

impl FailureSearch {
    const LONGEST_WAIT: usize = 7;

    /// A word that is expected to need only a few places takes them all before one looks.
    fn new(likely_places: usize) -> Self {
        Self { wait: if likely_places <= 4 { likely_places.max(1) } else { 1 }, last_wait: 0 }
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

/// Spaces out the attempts to lift. An attempt costs more the more places it has, so the next waits
/// for a quarter more places. All of them together then cost a constant times the last.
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

/// A search for fractions costs as much as many places. While an answer without a denominator is
/// expected, it waits for the places to grow fourfold, which still finds far shorter fractions.
fn is_fraction_worth_seeking(places: usize, likely_places: usize) -> bool {
    let is_far_short = 1 < places && 2 * places < likely_places;
    places >= likely_places || is_far_short && places == 4usize.pow(places.ilog(4))
}

/// Adds place after place to the lift, until there is a verdict.
///
/// `certify` gives the answer if a candidate is exactly right. It is told the progress of the
/// places that the candidate came from.
#[inline]
pub(crate) fn lift_until_certified<P: Places, L: Lifting<Residues = P::Residues>, T>(
    places: &mut P,
    mut lift: L,
    certify: impl Fn(&L::Candidate, &P::Progress) -> Option<T>,
) -> Result<Verdict<T>> {
    let (likely_places, mut most_progress) = (lift.likely_places(), P::Progress::default());
    let mut search = FailureSearch::new(likely_places);
    let (mut integral_retry, mut fractional_retry) = (Retry::default(), Retry::default());
    // A wrong candidate can come back many times: if the answer differs from it by a multiple of
    // many places, all of them agree with it. It is checked only once.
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
        // This is tried even if the lift has settled, since the residues of a fraction can agree
        // with those of a small integer for a while.
        if is_fraction_worth_seeking(lift.places(), likely_places)
            && fractional_retry.take_turn(lift.places())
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
