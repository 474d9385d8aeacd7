//! From a word to its only possible message, and to the answer.

use super::check::check_in;
use super::code::{PreparedRows, with_prepared_rows};
use super::decoded::Decoded;
use super::received::Received;
use crate::algorithms::{Algorithm, Observer, Plan, Remainder, Shortcuts, Task, Watch, solve};
use crate::arithmetic::Value;
use crate::erasures::Erasures;
use crate::error::Result;
use crate::field::Field;
use crate::rounds::{Newton, Style};
use crate::rows::{FieldRowOps, FieldRows};

/// The style that was measured to be quickest, for `Algorithm::Auto`. A round without divisions
/// saves an inversion, but takes more products, and in an infinite field it doubles the size of the
/// coefficients.
fn quickest_style(received: &Received<'_>) -> Style {
    /// Up to this many rounds, a number field is quicker without divisions.
    const DIVISION_FREE_ROUNDS: usize = 8;
    let (code, field) = (received.code, received.code.field());
    let has_few_doublings = is_simple_number_field(field)
        && received.erasures.is_none()
        && code.redundancy() <= DIVISION_FREE_ROUNDS;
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

/// Takes the column erasures out of the support and the word, and solves for the message.
pub(super) fn candidate_in<R: FieldRowOps>(
    ops: &R,
    received: &Received<'_>,
    [support, word]: [&R::Row; 2],
    plan: Plan<'_, R>,
) -> Result<R::Row> {
    let (code, erasures) = (received.code, received.erasures);
    let punctured;
    let [support, word] = match erasures.and_then(Erasures::puncture) {
        Some(puncture) => {
            punctured = [support, word].map(|row| puncture.apply(ops, code.field(), row));
            punctured.each_ref()
        }
        None => [support, word],
    };
    let length = code.length() - received.column_rank();
    let task = Task { support, word, length, dimension: code.dimension() };
    let outcome = match erasures {
        Some(erasures) => {
            let erased = ops.import_row(erasures.rows().iter());
            solve(ops, &task, Some((&erased, erasures.row_rank())), plan)?
        }
        None => solve(ops, &task, None, plan)?,
    };
    outcome.message.ok_or_else(|| received.undecodable())
}

/// The word as a row, and the only message that can be its answer.
fn word_and_candidate<R: FieldRowOps>(
    ops: &R,
    prepared: &PreparedRows<R::Row>,
    received: &Received<'_>,
    algorithm: Algorithm,
    observer: Observer<'_>,
) -> Result<(R::Row, R::Row)> {
    let (code, field) = (received.code, received.code.field());
    let PreparedRows { support, newton, .. } = prepared;
    let export = |value| ops.export(value);
    let watch = observer.map(|observer| Watch { ops, field, export: &export, observer });
    let plan = Plan::new(algorithm, watch, || {
        let mut annihilators = None;
        if received.erasures.is_none() {
            let prepare = || Newton::new(ops, support, code.length(), code.dimension());
            annihilators = Some(newton.get_or_init(prepare).as_ref().map_err(|fault| *fault)?);
        }
        Ok(Shortcuts {
            style: quickest_style(received),
            remainder: quickest_remainder(field),
            annihilators,
        })
    })?;
    let word = ops.import_row(received.word.iter().copied());
    let message = candidate_in(ops, received, [support, &word], plan)?;
    Ok((word, message))
}

/// The only message that can be the answer. It is not checked.
pub(crate) fn find_candidate(
    received: &Received<'_>,
    algorithm: Algorithm,
    observer: Observer<'_>,
) -> Result<Vec<Value>> {
    with_prepared_rows!(received.code, |ops, prepared| {
        let (_, message) = word_and_candidate(ops, prepared, received, algorithm, observer)?;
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
    with_prepared_rows!(received.code, |ops, prepared| {
        let (word, message) = word_and_candidate(ops, prepared, received, algorithm, observer)?;
        check_in(ops, &prepared.support, received, word, &message)
            .ok_or_else(|| received.undecodable())
    })
}
