//! From interleaved words to their messages. Only a check makes those an answer.

use super::code::{PreparedRows, with_prepared_rows};
use super::received::Received;
use crate::algorithms::{Checks, Interleaving, JointTask, Miss, Remainder, solve_jointly};
use crate::arithmetic::Value;
use crate::erasures::Erasures;
use crate::error::Result;
use crate::rounds::Style;
use crate::rows::{FieldRowOps, FieldRows};

/// The messages one after another, and the joint rank of their errors if they are right.
pub(crate) struct JointCandidate {
    pub messages: Vec<Value>,
    pub rank: usize,
}

/// `received` holds the words one after another, and the radius of them all.
pub(crate) fn find_joint_candidate(
    received: &Received<'_>,
    interleaving: Interleaving,
    remainder: Remainder,
) -> Result<Result<JointCandidate, Miss>> {
    with_prepared_rows!(received.code, |ops, prepared| {
        joint_candidate_in(ops, prepared, received, interleaving, remainder)
    })
}

fn joint_candidate_in<R: FieldRowOps>(
    ops: &R,
    prepared: &PreparedRows<R::Row>,
    received: &Received<'_>,
    interleaving: Interleaving,
    remainder: Remainder,
) -> Result<Result<JointCandidate, Miss>> {
    let (code, field) = (received.code, received.code.field());
    let punctured = |row: R::Row| match received.erasures.and_then(Erasures::puncture) {
        Some(puncture) => puncture.apply(ops, field, &row),
        None => row,
    };
    let import = |word: &[&Value]| punctured(ops.import_row(word.iter().copied()));
    let erased = received.erasures.map(|erasures| ops.import_row(erasures.rows().iter()));
    let mut checks = None;
    if received.erasures.is_none() {
        let prepare = || Checks::new(ops, &prepared.support, code.length(), code.dimension());
        checks = Some(prepared.checks.get_or_init(prepare).as_ref().map_err(|fault| *fault)?);
    }
    let task = JointTask {
        support: &punctured(prepared.support.clone()),
        words: &received.word.chunks(code.length()).map(import).collect::<Vec<_>>(),
        length: code.length() - received.column_rank(),
        dimension: code.dimension(),
        erased: erased.as_ref().map(|row| (row, received.row_rank())),
        checks,
        interleaving,
        radius: received.radius,
        style: match field.rows() {
            FieldRows::Bits(_) => Style::Cheapest,
            _ => Style::Monic,
        },
        remainder,
    };
    Ok(solve_jointly(ops, &task)?.map(|outcome| {
        let rows = outcome.messages.iter();
        let messages = rows.flat_map(|row| ops.export_row(row, code.dimension())).collect();
        JointCandidate { messages, rank: outcome.rank }
    }))
}
