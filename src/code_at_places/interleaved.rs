//! Interleaved words by way of places.
//!
//! The *key equation* of length t is the linear system that says that a recurrence of that length
//! holds for the syndromes of all the words. Suppose that the words have an answer: errors of joint
//! rank t, whose key equation has rank t, so that their recurrence is its only solution.
//!
//! Modulo a split prime the key equation is one system for each lane. Any other place counts here
//! as a single lane. `algorithms/interleaved/register.rs` shows that a search which ends without a fault
//! says the same of every lane. A place with a fault is passed over and counts for nothing. Only
//! finitely many have one, since all others copy the search in L.
//!
//! A place gives residues only if its shortest recurrence is the only one of its length l. The key
//! equation of length l then has rank l in each lane, and so in L. But the syndromes of those
//! errors are sums of t terms, which allows no rank above t. So l is at most t. If l is t, each lane
//! has a minor of size t that is not zero, so by Cramer's rule the recurrence there is the reduction
//! of the true one, and so are the messages. This is why the driver may keep the places with the
//! longest recurrence.
//!
//! Let Δ be a minor of size t that is not zero in L, and take a place with even one lane in which
//! it is not zero. By Cramer's rule that lane has a recurrence of length t that starts with Δ, and
//! no others but its multiples. So the search finds one that is no longer. Nor is it shorter, since
//! its shift would be a second one of length t. The place thus finds the true recurrence.
//!
//! So at a place that falls short, Δ is zero in all the lanes: the whole place divides it, and may
//! be counted with its whole size. The search ends in one of two ways:
//!
//! - A lift is the answer if its errors have exactly the rank that the places found. Their key
//!   equation has that rank at a place, and so in L.
//! - There is no answer once the places that fell short have a product that is larger than Δ can
//!   be.

use crate::algorithms::Miss;
use crate::arithmetic::Value;
use crate::code_in_field::{JointCandidate, Received};
use crate::error::Result;
use crate::integral::{growth_of_determinant, growth_of_sum, height};
use crate::places::{Attempt, Bounded, Lifting, SizedPlaces, Verdict, lift_until_certified};

/// What a good place says if its residue ring is a field. Errors within the radius in L reduce to
/// errors within the radius there. So if the place proves that it has none, L has none.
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
    let mut symbol = height(field, received.word.iter().copied());
    if let Some(erasures) = received.erasures {
        symbol += rows as f64 * height(field, erasures.rows());
        symbol += growth_of_determinant(field, rows + 1);
    }
    // A syndrome is the product of a word and the dual support. That is costly to find unless the
    // support is the powers of a, but a multiple of the syndrome is a determinant of size n. Its
    // rows are the word, the column erasures, and conjugates of the support.
    let syndrome = if code.is_on_powers() && columns == 0 {
        symbol + height(field, code.dual_support()) + growth_of_sum(field, length)
    } else {
        let erased = received.erasures.map(|erasures| erasures.columns());
        let erased = erased.map_or(0.0, |matrix| height(field.base(), matrix.values()));
        let support = (length - 1 - columns) as f64 * height(field, code.support());
        symbol + columns as f64 * erased + support + growth_of_determinant(field, length)
    };
    // The last unit covers the rounding of logarithms.
    received.radius as f64 * syndrome + growth_of_determinant(field, received.radius) + 1.0
}

/// Lifts the messages of interleaved words. `certify` takes them, with the joint rank that their
/// errors must have.
///
/// [`Verdict::Undecodable`] means here that there is no answer in the sense above. Past half the
/// minimum distance, codewords may still lie within the radius.
pub(super) fn lift_jointly<P: SizedPlaces, L: Lifting<Residues = P::Residues>, T>(
    received: &Received<'_>,
    places: P,
    lift: L,
    certify: impl Fn(&L::Candidate, usize) -> Option<T>,
) -> Result<Verdict<T>> {
    lift_until_certified(
        &mut Bounded::new(places, || size_of_minors(received)),
        lift,
        |messages, &rank| certify(messages, rank),
    )
}
