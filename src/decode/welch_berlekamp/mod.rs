//! Algorithm 5 and its variants, in O(n²) operations: a start, rounds, and a division.
//!
//! Two pairs (N₀, W₀) and (N₁, W₁) are kept, with their discrepancies u₀ and u₁. The round itself
//! is that of [`Pairs`], and is the same for every field.

mod division;
mod lowered;
mod rounds;
mod start;

use super::event::Watch;
use super::plan::{Shortcuts, Variant};
use super::task::{Outcome, Task};
use crate::error::Result;
use crate::poly::{Coefficients, Fault, Style};
use crate::rows::RowOps;
use division::Division;
use lowered::Lowered;
use rounds::RoundRunner;
use start::Start;

/// Every polynomial and discrepancy is the paper's.
pub(super) fn as_in_paper<R: RowOps>(
    ops: &R,
    task: &Task<'_, R::Row>,
    variant: Variant,
    watch: Option<&mut Watch<'_, R>>,
) -> Result<Outcome<R::Row>, Fault> {
    let mut runner = RoundRunner { style: variant.style(), watch };
    let Start { mut pairs, scale } = start::by_interpolation(ops, task, &runner)?;
    let lowered = match variant.lowers_degrees() && runner.has_work(&pairs) {
        true => Some(Lowered::begin(&mut pairs)),
        false => None,
    };
    runner.until_no_discrepancy(&mut pairs, task, lowered.is_some())?;
    let is_monic = runner.style == Style::Monic;
    Ok(Division { ops, task, coefficients: Coefficients::All, scale, is_monic }.of(&pairs, lowered))
}

/// The same steps, on pairs that differ from the paper's by a factor, and of which only the
/// given coefficients are right.
pub(super) fn with_shortcuts<R: RowOps>(
    ops: &R,
    task: &Task<'_, R::Row>,
    shortcuts: &Shortcuts<'_, R::Row>,
    coefficients: Coefficients,
) -> Result<Outcome<R::Row>, Fault> {
    let mut runner = RoundRunner { style: shortcuts.style, watch: None };
    let Start { mut pairs, scale } = match shortcuts.annihilators {
        Some(annihilators) => start::from_annihilators(ops, task, annihilators, coefficients),
        None => start::negated(ops, task, &runner, coefficients)?,
    };
    let lowered = match lowered::pays_off(task.dimension.min(coefficients.count()))
        && runner.has_work(&pairs)
    {
        true => Some(Lowered::begin(&mut pairs)),
        false => None,
    };
    runner.until_no_discrepancy(&mut pairs, task, lowered.is_some())?;
    Ok(Division { ops, task, coefficients, scale, is_monic: false }.of(&pairs, lowered))
}
