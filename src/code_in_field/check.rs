//! The check that alone makes a message an answer.
//!
//! At most one codeword lies within the radius. So a message that passes is right, however it was
//! found, and the decoder is free to skip work that would only show a failure sooner.

use super::decoded::{Decoded, StoredMessage, StoredWord};
use super::received::Received;
use crate::algorithms::Method;
use crate::arithmetic::Value;
use crate::erasures::rank_after_erasures;
use crate::kernel::Stretch;
use crate::poly::evaluate;
use crate::rows::{FieldRowOps, with_row_ops};

/// The answer, if the codeword of this message lies within the radius.
pub(super) fn check_directly(received: &Received<'_>, message: &[Value]) -> Option<Decoded> {
    with_row_ops!(received.code.field(), |ops| {
        check_in(
            ops,
            received,
            ops.import_row(received.word.iter().copied()),
            &ops.import_row(message.iter()),
        )
    })
}

/// The same, on rows that the caller has at hand. The word's row becomes the error's.
pub(super) fn check_in<R: FieldRowOps>(
    ops: &R,
    received: &Received<'_>,
    mut word: R::Row,
    message: &R::Row,
) -> Option<Decoded> {
    let (code, n) = (received.code, received.code.length());
    let codeword = evaluate(ops, message, code.dimension(), &code.on_rows(ops).support, n);
    ops.combine(&mut word, None, &ops.neg(&ops.one()), &codeword, &[Stretch::aligned(0..n)]);
    let error_rank =
        rank_after_erasures(ops, code.field(), &word, n, received.erasures, received.radius);
    (error_rank <= received.radius).then(|| {
        let [codeword, error] = [codeword, word].map(|row| StoredWord::Row(ops.store(row, n)));
        let message = StoredMessage::Values(ops.export_row(message, code.dimension()));
        let (field, method) = (code.field().clone(), Method::Direct);
        Decoded { field, message, codeword, error, error_rank, cover: None, method }
    })
}
