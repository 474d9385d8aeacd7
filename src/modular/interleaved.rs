//! Interleaved words by way of places.
//!
//! Suppose that the words have an answer: errors of joint rank t, whose key equation has rank t.
//! Then some minor Δ of size t of that equation is not zero, and every place that does not divide Δ
//! finds the answer's residues, with a recurrence of length t. A place that divides Δ finds a
//! shorter recurrence, or none that is the only one of its length.
//!
//! So the search has two ends. A lift is the answer if its errors have exactly the rank that the
//! places found, since the key equation has that rank at a place and so in L. And there is no
//! answer once the places that found nothing have a product that is larger than Δ can be.

use crate::arithmetic::Value;
use crate::decode::{Miss, Remainder};
use crate::direct::{JointCandidate, Received};
use crate::error::Result;
use crate::lifting::{Attempt, Lifting, Places, Verdict, lift_until_certified};

/// Places that know their size, in the sense of `field/height.rs`.
pub(super) trait SizedPlaces: Places<Progress = usize> {
    /// At least what the last place adds to the size of an element that vanishes there.
    fn last_size(&self) -> f64;
}

/// For a good place whose residue ring is a field. The recurrence of any errors within the radius
/// reduces to one there, so if there is none, there are no such errors.
impl From<Result<JointCandidate, Miss>> for Attempt<Vec<Value>> {
    fn from(found: Result<JointCandidate, Miss>) -> Self {
        match found {
            Ok(JointCandidate { messages, rank }) => {
                Attempt::Solved { residues: messages, progress: rank }
            }
            Err(Miss::TooLong | Miss::WrongAtRadius) => Attempt::Refuted,
            Err(Miss::Unclear) => Attempt::Doubtful,
        }
    }
}

/// A bound on the size of Δ, whose entries are conjugates of syndromes.
fn size_of_minors(received: &Received<'_>) -> f64 {
    let (code, field) = (received.code, received.code.field());
    let (length, rows, columns) = (code.length(), received.row_rank(), received.column_rank());

    // Without its row erasures, a symbol is the Moore determinant of those and itself.
    let mut symbol = field.height(received.word.iter().copied());
    if let Some(erasures) = received.erasures {
        symbol += rows as f64 * field.height(erasures.rows());
        symbol += field.growth_of_determinant(rows + 1);
    }
    // A syndrome is the product of a word and the dual support. That is costly to find unless the
    // support is the powers of a, but a multiple of the syndrome is a determinant of size n. Its
    // rows are the word, the column erasures, and conjugates of the support.
    let syndrome = if code.is_on_powers() && columns == 0 {
        symbol + field.height(code.dual_support()) + field.growth_of_sum(length)
    } else {
        let erased = received.erasures.map(|erasures| erasures.columns());
        let erased = erased.map_or(0.0, |matrix| field.base().height(matrix.values()));
        let support = (length - 1 - columns) as f64 * field.height(code.support());
        symbol + columns as f64 * erased + support + field.growth_of_determinant(length)
    };
    // The last unit covers the rounding of logarithms.
    received.radius as f64 * syndrome + field.growth_of_determinant(received.radius) + 1.0
}

/// Refutes the words once more places have missed their answer than can divide Δ.
struct Bounded<'a, P> {
    places: P,
    received: &'a Received<'a>,
    longest: usize,
    /// What is left of the bound on Δ. Most words never need it.
    room: Option<f64>,
}

impl<P: SizedPlaces> Places for Bounded<'_, P> {
    type Residues = P::Residues;
    type Progress = usize;

    fn attempt_next(&mut self, remainder: Remainder) -> Result<Attempt<P::Residues>> {
        let attempt = self.places.attempt_next(remainder)?;
        match attempt {
            Attempt::Solved { progress, .. } if progress >= self.longest => {
                self.longest = progress;
                Ok(attempt)
            }
            Attempt::Solved { .. } | Attempt::Doubtful => {
                let room = self.room.get_or_insert_with(|| size_of_minors(self.received));
                *room -= self.places.last_size();
                Ok(if *room < 0.0 { Attempt::Refuted } else { Attempt::Skipped })
            }
            _ => Ok(attempt),
        }
    }
}

/// `certify` takes the messages, and the joint rank that their errors must have.
///
/// [`Verdict::Undecodable`] means here that the synthesis fails in L.
pub(super) fn lift_jointly<P: SizedPlaces, L: Lifting<Residues = P::Residues>, T>(
    received: &Received<'_>,
    places: P,
    lift: L,
    certify: impl Fn(&L::Candidate, usize) -> Option<T>,
) -> Result<Verdict<T>> {
    lift_until_certified(
        &mut Bounded { places, received, longest: 0, room: None },
        lift,
        |messages, &rank| certify(messages, rank),
    )
}
