//! From interleaved words to their messages. Only a check makes those an answer.

use super::received::Received;
use crate::algorithms::{Interleaving, JointChoices, Remainder};
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Field;
use crate::rounds::Style;
use crate::rows::{FieldRowOps, FieldRows, with_row_ops};

/// `received` holds the words one after another, and the radius of them all. They are decoded in
/// `field`, or in a ring that is no field.
pub(crate) fn joint_choices(
    field: Option<&Field>,
    received: &Received<'_>,
    interleaving: Interleaving,
    remainder: Remainder,
) -> JointChoices {
    let style = match field.map(Field::rows) {
        None | Some(FieldRows::Bits(_)) => Style::Cheapest,
        _ => Style::Monic,
    };
    let count = received.word.len() / received.code.length();
    JointChoices { count, interleaving, radius: received.radius, style, remainder }
}

/// The messages one after another, if the search finds any.
pub(crate) fn find_joint_candidate(
    received: &Received<'_>,
    interleaving: Interleaving,
) -> Result<Option<Vec<Value>>> {
    let (code, field) = (received.code, received.code.field());
    // In an infinite field, wrong messages are huge and slow to check.
    let remainder = if field.is_finite() { Remainder::Skipped } else { Remainder::Computed };
    let choices = joint_choices(Some(field), received, interleaving, remainder);
    let len = choices.count * code.dimension();
    with_row_ops!(field, |ops| {
        let (words, erasures) =
            (ops.import_row(received.word.iter().copied()), received.erasure_rows(ops));
        let found = code.on_rows(ops).joint_candidate(ops, &words, erasures.as_ref(), choices)?;
        Ok(found.ok().map(|(messages, _)| ops.export_row(&messages, len)))
    })
}
