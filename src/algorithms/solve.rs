//! From a word to a candidate message (Algorithms 2, 3 and 4). Only a check makes it an answer.

use super::plan::Plan;
use super::task::{Outcome, Task};
use super::{gauss, welch_berlekamp};
use crate::error::Result;
use crate::kernel::Stretch;
use crate::poly::{Coefficients, Fault, RowPoly, left_quotient};
use crate::rounds::{Pairs, Style};
use crate::rows::RowOps;

/// Finds the candidate message of a word. `erased` holds independent elements that span the row
/// erasures, and their number s_r.
pub(crate) fn solve<R: RowOps>(
    ops: &R,
    task: &Task<'_, R::Row>,
    erased: Option<(&R::Row, usize)>,
    mut plan: Plan<'_, R>,
) -> Result<Outcome<R::Row>, Fault> {
    if let Some((erased, count)) = erased {
        return solve_beside_erasures(ops, task, erased, count, plan);
    }
    let coefficients = plan.coefficients(task.dimension);
    let outcome = reconstruct(ops, task, &mut plan, coefficients)?;
    if let (Some(watch), Some(message)) = (plan.watch(), &outcome.message) {
        watch.report_quotient([message, message], [task.dimension; 2]);
    }
    Ok(outcome)
}

/// The steps of Algorithms 3 and 4 that follow the column erasures.
///
/// The annihilator V_r vanishes on the row erasures, and is linear over K, so it cannot raise the
/// error's rank. So z = V_r(y) has errors only, in the code of dimension k + s_r, and its message
/// is F = V_r·f. A division on the left then gives f.
fn solve_beside_erasures<R: RowOps>(
    ops: &R,
    task: &Task<'_, R::Row>,
    erased: &R::Row,
    count: usize,
    mut plan: Plan<'_, R>,
) -> Result<Outcome<R::Row>, Fault> {
    let (annihilator, word) = annihilate(ops, task.word, task.length, erased, count, plan.style())?;
    if let Some(watch) = plan.watch() {
        watch.report_erasures(task, &annihilator, &word);
    }
    if let Plan::Quick(shortcuts) = &mut plan {
        // They were prepared for the dimension k, and the dimension is now k + s_r.
        shortcuts.annihilators = None;
    }
    let wider = Task { word: &word, dimension: task.dimension + count, ..*task };
    let coefficients = plan.coefficients(task.dimension);
    let outcome = reconstruct(ops, &wider, &mut plan, coefficients)?;
    let Some(row) = outcome.message else { return Ok(outcome) };

    let product = RowPoly { row, len: wider.dimension };
    let message = if count == 0 {
        Some(product.row.clone())
    } else {
        let scale = (plan.style() != Style::Monic).then(|| annihilator.inverse_of_lead(ops));
        left_quotient(ops, &product, &annihilator, scale.as_ref(), coefficients).map(|f| f.row)
    };
    if let (Some(watch), Some(message)) = (plan.watch(), &message) {
        watch.report_quotient([&product.row, message], [wider.dimension, task.dimension]);
    }
    Ok(Outcome { message, ..outcome })
}

/// The annihilator V_r of the `count` row erasures, and its values on the word.
///
/// The word's elements are put behind the erasures, as further positions that get no round. Their
/// discrepancies are then those values, and no evaluation is needed.
pub(crate) fn annihilate<R: RowOps>(
    ops: &R,
    word: &R::Row,
    length: usize,
    erased: &R::Row,
    count: usize,
    style: Style,
) -> Result<(RowPoly<R::Row>, R::Row), Fault> {
    let mut pairs = Pairs::new(ops, count + length, count, 0, Coefficients::All, &ops.one());
    ops.copy(&mut pairs.rows[0], erased, Stretch::aligned(0..count));
    ops.copy(&mut pairs.rows[0], word, Stretch { to: count, from: 0, len: length });
    for _ in 0..count {
        pairs.annihilator_round(style)?;
    }
    Ok((pairs.numerator(0), ops.slice(&pairs.rows[0], count..count + length)))
}

/// Finds N and W with W(y) = N(g), and divides N = W·f.
#[inline]
fn reconstruct<R: RowOps>(
    ops: &R,
    task: &Task<'_, R::Row>,
    plan: &mut Plan<'_, R>,
    coefficients: Coefficients,
) -> Result<Outcome<R::Row>, Fault> {
    match plan {
        Plan::Gauss(watch) => gauss::reconstruct(ops, task, watch.as_mut()),
        Plan::Paper(variant, watch) => {
            welch_berlekamp::as_in_paper(ops, task, *variant, watch.as_mut())
        }
        Plan::Quick(shortcuts) => {
            welch_berlekamp::with_shortcuts(ops, task, shortcuts, coefficients)
        }
    }
}
