//! The problem of interleaved words: their messages.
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
//!
//! So a refutation means here that there is no answer in this sense. Past half the minimum distance,
//! codewords may still lie within the radius.

use super::exact_word::{ErasureInputs, ExactWord};
use super::route::{CodeAtPlace, CodeAtPlaces};
use super::word::remainder_for;
use crate::algorithms::{Interleaving, Miss};
use crate::arithmetic::Value;
use crate::code_in_field::{Received, joint_choices};
use crate::integral::{Integral, growth_of_determinant, growth_of_sum, height};
use crate::once::Shared;
use crate::places::{Attempt, Care, Found, Place, Problem, Row};

pub(super) struct JointProblem<'a, Certify> {
    code: &'a CodeAtPlaces,
    /// All the words, one after another, which are reduced as if they were one.
    received: &'a Received<'a>,
    erasures: Option<ErasureInputs<'a>>,
    interleaving: Interleaving,
    certify: Certify,
}

impl<'a, Certify> JointProblem<'a, Certify> {
    pub fn new(
        code: &'a CodeAtPlaces,
        words: &'a ExactWord<'a>,
        interleaving: Interleaving,
        certify: Certify,
    ) -> Self {
        Self {
            code,
            received: words.received,
            erasures: words.erasure_inputs(),
            interleaving,
            certify,
        }
    }
}

impl<T, Certify: Fn(Vec<Value>, usize) -> Option<T>> Problem for JointProblem<'_, Certify> {
    /// The length of the recurrence.
    type Progress = usize;
    type Prepared<Row: Shared> = CodeAtPlace<Row>;
    type Answer = T;
    const HAS_SHORTFALL_BOUND: bool = true;

    fn prepare<P: Place>(&self, place: &P) -> Option<CodeAtPlace<Row<P>>> {
        self.code.at(place)
    }

    fn solve<P: Place>(
        &self,
        place: &P,
        code: &CodeAtPlace<Row<P>>,
        words: Row<P>,
        care: Care,
    ) -> Found<Row<P>, usize> {
        let erasures = match &self.erasures {
            Some(erasures) => Some(erasures.at(place)?),
            None => None,
        };
        let choices =
            joint_choices(place.field(), self.received, self.interleaving, remainder_for(care));
        let len = choices.count * self.received.code.dimension();
        Some(
            match code.rows.joint_candidate(place.ops(), &words, erasures.as_ref(), choices).ok()? {
                Ok((messages, rank)) => Attempt::solved((messages, len), rank),
                Err(Miss::WrongAtRadius) => Attempt::Refuted,
                // Errors within the radius in L reduce to such errors in a residue field. In lanes, the
                // search rules out only the recurrences whose first coefficient is not zero, and that of
                // the errors may be zero at this prime.
                Err(Miss::TooLong) => Attempt::failed(place.field().is_some()),
                Err(Miss::Unclear) => Attempt::Doubtful,
            },
        )
    }

    fn certify(&self, messages: &Integral, &rank: &usize) -> Option<T> {
        (self.certify)(messages.to_values(self.code.field()), rank)
    }

    fn size_of_shortfalls(&self) -> f64 {
        size_of_minors(self.received)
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
