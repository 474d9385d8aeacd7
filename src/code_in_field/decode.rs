//! From a word to its only possible message, and to the answer.

use super::check::check_in;
use super::decoded::Decoded;
use super::received::Received;
use crate::algorithms::{Algorithm, Observer, Remainder, Watch};
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Field;
use crate::rounds::Style;
use crate::rows::{FieldRowOps, FieldRows, with_row_ops};

/// The style that was measured to be quickest, for `Algorithm::Auto` in this field, which is
/// the word's own or a residue field. A round without divisions
/// saves an inversion, but takes more products, and in an infinite field it doubles the size of the
/// coefficients.
pub(crate) fn quickest_style(field: &Field, received: &Received<'_>) -> Style {
    /// Up to this many rounds, a number field is quicker without divisions.
    const DIVISION_FREE_ROUNDS: usize = 8;
    let has_few_doublings = is_simple_number_field(field)
        && received.erasures.is_none()
        && received.code.redundancy() <= DIVISION_FREE_ROUNDS;
    match field.rows() {
        FieldRows::Bits(_) => Style::Cheapest,
        FieldRows::Residues(_) if field.degree() <= 48 => Style::Cheapest,
        _ if has_few_doublings => Style::Cheapest,
        _ => Style::Monic,
    }
}

fn is_simple_number_field(field: &Field) -> bool {
    field.is_number_field() && field.base().is_ground()
}

/// Without the remainder, a word that does not decode gives a wrong candidate, which the check
/// refuses. That is quicker, except in the fields where such a candidate is huge and slow to check.
fn quickest_remainder(field: &Field) -> Remainder {
    if field.is_finite() || is_simple_number_field(field) {
        Remainder::Skipped
    } else {
        Remainder::Computed
    }
}

/// The word as a row, and the only message that can be its answer.
fn word_and_candidate<R: FieldRowOps>(
    ops: &R,
    received: &Received<'_>,
    algorithm: Algorithm,
    observer: Observer<'_>,
) -> Result<(R::Row, R::Row)> {
    let (code, field) = (received.code.on_rows(ops), received.code.field());
    let export = |value| ops.export(value);
    let watch = observer.map(|observer| Watch { ops, field, export: &export, observer });
    let shortcuts = (quickest_style(field, received), quickest_remainder(field));
    let plan = code.plan(ops, (algorithm, watch), shortcuts, received.erasures.is_some())?;
    let word = ops.import_row(received.word.iter().copied());
    let outcome = code.candidate(ops, &word, received.erasure_rows(ops).as_ref(), plan)?;
    Ok((word, outcome.message.ok_or_else(|| received.undecodable())?))
}

/// The only message that can be the answer. It is not checked.
pub(crate) fn find_candidate(
    received: &Received<'_>,
    algorithm: Algorithm,
    observer: Observer<'_>,
) -> Result<Vec<Value>> {
    with_row_ops!(received.code.field(), |ops| {
        let (_, message) = word_and_candidate(ops, received, algorithm, observer)?;
        Ok(ops.export_row(&message, received.code.dimension()))
    })
}

/// Finds the candidate and checks it. No other message can be the answer, so a candidate that fails
/// proves the word undecodable.
pub(crate) fn decode_directly(
    received: &Received<'_>,
    algorithm: Algorithm,
    observer: Observer<'_>,
) -> Result<Decoded> {
    with_row_ops!(received.code.field(), |ops| {
        let (word, message) = word_and_candidate(ops, received, algorithm, observer)?;
        check_in(ops, received, word, &message).ok_or_else(|| received.undecodable())
    })
}
