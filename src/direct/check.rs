//! The check that alone makes a message an answer.

use super::code::with_prepared_rows;
use super::decoded::{Decoded, Word};
use super::received::Received;
use crate::arithmetic::Value;
use crate::erasures::Erasures;
use crate::kernel::Span;
use crate::poly::evaluate;
use crate::rows::FieldRowOps;

/// The answer, if the codeword of this message lies within the radius.
pub(crate) fn check_directly(received: &Received<'_>, message: &[Value]) -> Option<Decoded> {
    with_prepared_rows!(received.code, |ops, prepared| {
        check_in(
            ops,
            &prepared.support,
            received,
            ops.import_row(received.word.iter().copied()),
            &ops.import_row(message.iter()),
        )
    })
}

pub(super) fn check_in<R: FieldRowOps>(
    ops: &R,
    support: &R::Row,
    received: &Received<'_>,
    mut word: R::Row,
    message: &R::Row,
) -> Option<Decoded> {
    let (code, n) = (received.code, received.code.length());
    let codeword = evaluate(ops, message, code.dimension(), support, n);
    ops.combine(&mut word, None, &ops.neg(&ops.one()), &codeword, &[Span::aligned(0..n)]);
    let error_rank = residual_rank(ops, received, &word);
    (error_rank <= received.radius).then(|| {
        let [codeword, error] = [codeword, word].map(|row| Word::Row(ops.store(row, n)));
        let message = ops.export_row(message, code.dimension());
        Decoded { field: code.field().clone(), message, codeword, error, error_rank, cover: None }
    })
}

/// The rank once the erasures are taken out, or something above the radius if it is above it.
fn residual_rank<R: FieldRowOps>(ops: &R, received: &Received<'_>, error: &R::Row) -> usize {
    let (field, erasures) = (received.code.field(), received.erasures);
    let punctured =
        erasures.and_then(Erasures::puncture).map(|puncture| puncture.apply(ops, field, error));
    let kept = received.code.length() - received.column_rank();
    let erased = erasures.map_or(&[][..], Erasures::rows);
    let mut spanning = ops.zeros(kept + erased.len());
    ops.copy(&mut spanning, punctured.as_ref().unwrap_or(error), Span::aligned(0..kept));
    erased
        .iter()
        .enumerate()
        .for_each(|(index, value)| ops.set(&mut spanning, kept + index, &ops.import(value)));
    let cap = received.radius + erased.len();
    let packed = field.base().is_ground().then(|| ops.rank(&mut spanning, cap)).flatten();
    let by_values = || {
        field.span_rank(
            &ops.export_row(&spanning, kept + erased.len()).iter().collect::<Vec<_>>(),
            cap,
        )
    };
    packed.unwrap_or_else(by_values) - erased.len()
}
