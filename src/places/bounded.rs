//! Turns doubts into a proof of failure, by counting the places that fall short.
//!
//! Suppose that a problem has an answer, and that every place which does not find it divides one
//! integral element Δ that is not zero. Only so many places can divide an element of a given size.
//! So once more than that have fallen short, the problem has no answer.

use super::driver::{Attempt, Places, Remainder};
use crate::error::Result;

/// Places that know their size: the bits of a prime, or the degree of a polynomial.
/// `integral/height.rs` compares that with the size of an element.
pub(crate) trait SizedPlaces: Places<Progress = usize> {
    /// A size that an integral element must have for vanishing at the last place, unless it is
    /// zero. These add up over the places at which it vanishes.
    fn last_size(&self) -> f64;
}

/// Places that leave no doubt: they refute the problem once more have fallen short than can divide Δ.
pub(crate) struct Bounded<P, F> {
    places: P,
    /// Gives the bound on the size of Δ. Most problems never need it.
    bound: F,
    /// What is left of that bound.
    room: Option<f64>,
    most_progress: usize,
}

impl<P: SizedPlaces, F: Fn() -> f64> Bounded<P, F> {
    pub fn new(places: P, bound: F) -> Self {
        Self { places, bound, room: None, most_progress: 0 }
    }
}

impl<P: SizedPlaces, F: Fn() -> f64> Places for Bounded<P, F> {
    type Residues = P::Residues;
    type Progress = usize;

    fn attempt_next(&mut self, remainder: Remainder) -> Result<Attempt<P::Residues>> {
        let attempt = self.places.attempt_next(remainder)?;
        match attempt {
            Attempt::Solved { progress, .. } if progress >= self.most_progress => {
                self.most_progress = progress;
                Ok(attempt)
            }
            Attempt::Solved { .. } | Attempt::Doubtful => {
                let room = self.room.get_or_insert_with(&self.bound);
                *room -= self.places.last_size();
                Ok(if *room < 0.0 { Attempt::Refuted } else { Attempt::Skipped })
            }
            _ => Ok(attempt),
        }
    }
}
