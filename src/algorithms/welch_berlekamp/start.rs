//! The start: (N₀, W₀) = (A, 0) and (N₁, W₁) = (λ·I, λ).
//!
//! A vanishes on g₁, …, g_k, and I takes the values y₁, …, y_k there. So both pairs fit the first k
//! positions, for any constant λ. It is 1 in Algorithm 6, and in Algorithm 7 it is what avoids the
//! divisions.

use super::rounds::RoundRunner;
use crate::algorithms::task::Task;
use crate::error::Result;
use crate::poly::{Coefficients, Fault};
use crate::rounds::{Newton, Pairs, Style};
use crate::rows::RowOps;

pub(super) struct Start<'a, R: RowOps> {
    pub pairs: Pairs<'a, R>,
    pub scale: Scale<R::Elem>,
}

/// The constant λ, by which I must be divided where it enters the message.
pub(super) enum Scale<Elem> {
    /// 1 or −1, which needs no inversion.
    Sign(Elem),
    /// The product of the discrepancies that a start without divisions did not divide by.
    Product(Elem),
}

impl<Elem> Scale<Elem> {
    pub fn inverse<R: RowOps<Elem = Elem>>(self, ops: &R) -> Elem {
        match self {
            Scale::Sign(sign) => sign,
            Scale::Product(product) => ops.inverse(&product),
        }
    }
}

/// The paper's start: Algorithm 6, or without divisions Algorithm 7.
pub(super) fn by_interpolation<'a, R: RowOps>(
    ops: &'a R,
    task: &Task<'_, R::Row>,
    runner: &RoundRunner<'_, '_, R>,
) -> Result<Start<'a, R>, Fault> {
    interpolate(unstarted(ops, task, Coefficients::All).with_papers_sign(), task, runner)
}

/// A shortcut: with λ negated, u₁ starts as y itself, and needs no pass to negate it.
pub(super) fn negated<'a, R: RowOps>(
    ops: &'a R,
    task: &Task<'_, R::Row>,
    runner: &RoundRunner<'_, '_, R>,
    coefficients: Coefficients,
) -> Result<Start<'a, R>, Fault> {
    interpolate(unstarted(ops, task, coefficients), task, runner)
}

/// A shortcut: A, and the annihilators that lead to it, depend on the code alone. With them at
/// hand, I takes one row update for each point and no division, and λ is −1.
pub(super) fn from_annihilators<'a, R: RowOps>(
    ops: &'a R,
    task: &Task<'_, R::Row>,
    annihilators: &Newton<R::Row>,
    coefficients: Coefficients,
) -> Start<'a, R> {
    let pairs = annihilators.interpolate(ops, task.support, task.word, coefficients);
    Start { scale: Scale::Sign(pairs.constant_denominator()), pairs }
}

fn unstarted<'a, R: RowOps>(
    ops: &'a R,
    task: &Task<'_, R::Row>,
    coefficients: Coefficients,
) -> Pairs<'a, R> {
    Pairs::interpolating(ops, task.support, task.word, task.length, task.dimension, coefficients)
}

/// Runs k rounds with pair 0 for the pivot, which build A and λ·I.
fn interpolate<'a, R: RowOps>(
    mut pairs: Pairs<'a, R>,
    task: &Task<'_, R::Row>,
    runner: &RoundRunner<'_, '_, R>,
) -> Result<Start<'a, R>, Fault> {
    for _ in 0..task.dimension {
        runner.one(&mut pairs, 0)?;
    }
    let scale = match runner.style {
        Style::Monic => Scale::Sign(pairs.constant_denominator()),
        _ => Scale::Product(pairs.constant_denominator()),
    };
    Ok(Start { pairs, scale })
}
