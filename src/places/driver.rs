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

use super::lifts::{Lifts, Residues, Search};
use super::place::{Input, Place, Row};
use super::problem::{Attempt, Care, Found, Lists, Problem};
use crate::error::Result;
use crate::field::Field;
use crate::once::OnceAny;

/// The places of one kind, in order.
pub(crate) trait Places {
    /// Solves a problem at the next place. `None` if that is bad or plainly unlucky.
    fn attempt_next<P: Problem>(
        &mut self,
        request: Request<'_, P>,
    ) -> Option<Attempt<Residues, P::Progress>>;

    /// The bits of the last prime, or the degree of the last polynomial. An integral element that is
    /// smaller than the places that divide it, taken together, is zero (see `integral/height.rs`).
    fn last_size(&self) -> f64;

    /// What the next place says that says anything. The search ends, since each of the others divides
    /// a denominator or the norm of a pivot, and so they are finitely many.
    #[inline]
    fn next_attempt<P: Problem>(
        &mut self,
        problem: &P,
        input: &Input<'_>,
        care: Care,
    ) -> Attempt<Residues, P::Progress> {
        loop {
            if let Some(attempt) = self.attempt_next(Request { problem, input, care }) {
                return attempt;
            }
        }
    }

    /// For a problem that always has an answer. `None` if the places have run out.
    fn next_solution<P: Problem>(
        &mut self,
        problem: &P,
        input: &Input<'_>,
    ) -> Option<(Lists<Residues>, P::Progress)> {
        match self.next_attempt(problem, input, Care::Quick) {
            Attempt::Solved { lists, progress } => Some((lists, progress)),
            _ => None,
        }
    }
}

/// What a place is asked to do.
pub(crate) struct Request<'a, P> {
    pub problem: &'a P,
    pub input: &'a Input<'a>,
    pub care: Care,
}

impl<P> Clone for Request<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Request<'_, P> {}

impl<P: Problem> Request<'_, P> {
    /// Reduces the input and solves. What the problem prepares is kept in `slot`, if there is one.
    pub fn solve_at<L: Place>(
        &self,
        place: &L,
        slot: Option<&OnceAny>,
    ) -> Found<Row<L>, P::Progress> {
        place.with_prepared(self.problem, slot, |prepared| {
            self.problem.solve(place, prepared, place.reduce(self.input)?, self.care)
        })
    }
}

/// How a search by places ends.
pub(crate) enum Verdict<T> {
    Answer(T),
    Refuted,
    /// These places cannot tell, so the caller must try another way.
    Undecided,
}

impl<T> Verdict<T> {
    pub fn answer(self) -> Option<T> {
        if let Verdict::Answer(answer) = self { Some(answer) } else { None }
    }
}

/// Chooses the places that look for a proof of failure, which costs more than residues alone.
///
/// Most problems have an answer, and most of those need one place, so the first place does not look.
/// One without an answer would go on for ever if none did, so the second, the fourth and then every
/// eighth do. Only places that give residues are counted. Otherwise a long input could be built to
/// be unlucky at exactly the places that look.
struct FailureSearch {
    /// The places that give residues before the next one looks.
    wait: usize,
    last_wait: usize,
}

impl FailureSearch {
    const LONGEST_WAIT: usize = 7;

    /// An answer that is expected to need only a few places takes them all before one looks.
    fn new(likely_places: usize) -> Self {
        Self { wait: if likely_places <= 4 { likely_places.max(1) } else { 1 }, last_wait: 0 }
    }

    fn is_due(&self) -> bool {
        self.wait == 0
    }

    fn care(&self) -> Care {
        if self.is_due() { Care::Thorough } else { Care::Quick }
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
/// It fails if the lift grows past the limit on its size.
#[inline]
pub(crate) fn lift_certified<P: Problem>(
    field: &Field,
    mut places: impl Places,
    problem: &P,
    input: &Input<'_>,
    search: Search,
) -> Result<Verdict<P::Answer>> {
    let (mut lifts, mut most_progress) = (Lifts::new(field, search), P::Progress::default());
    let mut failure_search = FailureSearch::new(search.likely_places());
    // What is left of the bound on shortfalls. Most inputs never need it.
    let mut room = None;
    let (mut integral_retry, mut fractional_retry) = (Retry::default(), Retry::default());
    // A wrong candidate can come back many times: if the answer differs from it by a multiple of
    // many places, all of them agree with it. It is checked only once.
    let mut rejected = Vec::new();
    for _ in 0..search.most_places {
        let (lists, progress) = match places.next_attempt(problem, input, failure_search.care()) {
            Attempt::Solved { lists, progress } if progress >= most_progress => (lists, progress),
            Attempt::Refuted => return Ok(Verdict::Refuted),
            Attempt::Exhausted => break,
            Attempt::Doubtful if !P::HAS_SHORTFALL_BOUND => break,
            Attempt::Solved { .. } | Attempt::Doubtful => {
                let room = room.get_or_insert_with(|| problem.size_of_shortfalls());
                // An element may vanish modulo just one ideal of K above a prime. That puts the prime
                // into its norm from K, which is a product of [K:Q] conjugates, so only that share
                // of the prime's size is sure.
                *room -= places.last_size() / field.base().degree() as f64;
                if *room < 0.0 {
                    return Ok(Verdict::Refuted);
                }
                continue;
            }
        };
        failure_search.count_residues();
        if progress > most_progress {
            // The earlier places were unlucky, so their residues may be wrong.
            lifts.clear();
            most_progress = progress;
            (integral_retry, fractional_retry) = Default::default();
            rejected.clear();
        }
        lifts.add_place(lists)?;
        let mut certify_once = |candidate| {
            if rejected.contains(&candidate) {
                return None;
            }
            let answer = problem.certify(&candidate, &most_progress);
            if answer.is_none() {
                rejected.push(candidate);
            }
            answer
        };
        if lifts.is_settled()
            && integral_retry.take_turn(lifts.places())
            && let Some(candidate) = lifts.integral()
            && let Some(answer) = certify_once(candidate)
        {
            return Ok(Verdict::Answer(answer));
        }
        // This is tried even if the lift has settled, since the residues of a fraction can agree
        // with those of a small integer for a while.
        if is_fraction_worth_seeking(lifts.places(), search.likely_places())
            && fractional_retry.take_turn(lifts.places())
            && let Some(candidate) = lifts.fractional()
            && let Some(answer) = certify_once(candidate)
        {
            return Ok(Verdict::Answer(answer));
        }
    }
    Ok(Verdict::Undecided)
}
