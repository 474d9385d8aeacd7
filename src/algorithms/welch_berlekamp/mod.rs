//! Algorithm 5 and its variants, in O(n²) operations.
//!
//! A support g and a word y come in, and the only possible message goes out. Two pairs (N₀, W₀) and
//! (N₁, W₁) are kept, with their discrepancies N(g) − W(y), which are called u₀ and u₁. Read
//! `as_in_paper` below first. It has three steps:
//!
//! 1. `start.rs` makes both pairs fit the first k positions.
//! 2. `rounds.rs` makes them fit one more position at a time, until pair 1 fits all.
//! 3. `division.rs` finds f with N₁ = W₁·f.
//!
//! The round itself is in `rounds/pairs.rs`, with its formulas, and is the same for every field.

mod division;
mod lowered;
mod rounds;
mod start;

use super::event::Watch;
use super::plan::{Shortcuts, Variant};
use super::task::{Outcome, Task};
use crate::error::Result;
use crate::poly::{Coefficients, Fault};
use crate::rounds::Style;
use crate::rows::RowOps;
use division::Division;
use lowered::Lowered;
use rounds::RoundRunner;
use start::Start;

/// Runs a variant so that every polynomial and discrepancy is the paper's.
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

/// The same steps, on pairs that differ from the paper's by a constant factor on the left, which
/// cancels in the division. Only the given coefficients are computed.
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
