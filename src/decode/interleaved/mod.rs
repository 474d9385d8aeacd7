//! The messages of s words whose errors share a space, in O(sn²) operations.
//!
//! A word y has the syndromes σᵢ = Σⱼ θⁱ(hⱼ)·yⱼ, for every i. The first d = n − k are its error's.
//! The syndromes of an error of rank t obey a recurrence of length t, which depends on the shared
//! space alone. So all words together give the recurrence, and it continues each error's
//! syndromes. What is left of the next k is the codeword's, and gives the message.

mod checks;
mod register;

pub(crate) use checks::Checks;
pub(super) use register::Register;

use super::Remainder;
use super::solve::annihilate;
use crate::poly::{Coefficients, Fault, RowPoly, Style, left_quotient};
use crate::rows::RowOps;

/// What the errors of interleaved words have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interleaving {
    /// Their row space in Kⁿ. The joint rank is that of the sm × n stack of their matrices.
    Vertical,
    /// The span of their values in L. The joint rank is that of the m × sn concatenation.
    Horizontal,
}

/// Words from which the column erasures are already removed.
pub(crate) struct JointTask<'a, Row> {
    pub support: &'a Row,
    pub words: &'a [Row],
    /// n and k.
    pub length: usize,
    pub dimension: usize,
    /// Independent elements that span the row erasures, and their number.
    pub erased: Option<(&'a Row, usize)>,
    /// Those of this support and dimension, if they are prepared and nothing is erased.
    pub checks: Option<&'a Checks<Row>>,
    pub interleaving: Interleaving,
    pub radius: usize,
    pub style: Style,
    /// With it, the errors of the messages are sure to have the joint rank that is given.
    pub remainder: Remainder,
}

pub(crate) struct JointOutcome<Row> {
    pub messages: Vec<Row>,
    /// An unlucky prime can only lower it.
    pub rank: usize,
}

/// Why the synthesis gave no messages.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Miss {
    /// No recurrence is as short as the radius.
    TooLong,
    /// The shortest is the only one of its length, which is the radius, but it is not that of any
    /// errors. Errors within the radius would have given this very recurrence, so there are none.
    WrongAtRadius,
    /// There are several shortest recurrences, or one below the radius that is not that of any errors.
    Unclear,
}

impl Miss {
    fn of_wrong_recurrence(length: usize, radius: usize) -> Self {
        if length == radius { Miss::WrongAtRadius } else { Miss::Unclear }
    }
}

/// It misses unless the shortest recurrence is within the radius, and is the only one of its length.
pub(crate) fn solve_jointly<R: RowOps>(
    ops: &R,
    task: &JointTask<'_, R::Row>,
) -> Result<Result<JointOutcome<R::Row>, Miss>, Fault> {
    let Some((erased, count)) = task.erased.filter(|&(_, count)| count > 0) else {
        return solve_for_errors(ops, task);
    };
    // As for one word: V_r(y) has errors only, and its message is V_r·f.
    let annihilated =
        task.words.iter().map(|word| annihilate(ops, word, task.length, erased, count, task.style));
    let (annihilators, words): (Vec<_>, Vec<_>) = annihilated.collect::<Result<_, _>>()?;
    let wider = JointTask { words: &words, dimension: task.dimension + count, ..*task };
    let JointOutcome { messages, rank } = match solve_for_errors(ops, &wider)? {
        Ok(outcome) => outcome,
        Err(miss) => return Ok(Err(miss)),
    };
    let (annihilator, scale) = (&annihilators[0], annihilators[0].inverse_of_lead(ops));
    let coefficients = match task.remainder {
        Remainder::Computed => Coefficients::All,
        Remainder::Skipped => Coefficients::Leading(task.dimension),
    };
    let quotients = messages.into_iter().map(|row| {
        let product = RowPoly { row, len: wider.dimension };
        Some(left_quotient(ops, &product, annihilator, Some(&scale), coefficients)?.row)
    });
    let outcome = quotients.collect::<Option<_>>().map(|messages| JointOutcome { messages, rank });
    Ok(outcome.ok_or(Miss::of_wrong_recurrence(rank, task.radius)))
}

fn solve_for_errors<R: RowOps>(
    ops: &R,
    task: &JointTask<'_, R::Row>,
) -> Result<Result<JointOutcome<R::Row>, Miss>, Fault> {
    let own_checks;
    let checks = match task.checks {
        Some(checks) => checks,
        None => {
            own_checks = Checks::new(ops, task.support, task.length, task.dimension)?;
            &own_checks
        }
    };
    let redundancy = task.length - task.dimension;
    // A recurrence of length t that lasts for n + t syndromes proves that the rank is at most t.
    let spare = if task.remainder == Remainder::Computed { task.radius } else { 0 };
    let syndromes: Vec<R::Row> =
        task.words.iter().map(|word| checks.syndromes(ops, word, task.length + spare)).collect();

    let mut register =
        Register::new(ops, task.interleaving, task.style, task.radius, task.words.len());
    if let Err(miss) = register.synthesise(&syndromes, redundancy)? {
        return Ok(Err(miss));
    }
    let rank = register.length();
    let count = task.dimension + spare.min(rank);
    let of_codewords = register.take_continuation_from(&syndromes, redundancy..redundancy + count);
    let messages = checks.messages(ops, of_codewords, count);
    let outcome = messages.map(|messages| JointOutcome { messages, rank });
    Ok(outcome.ok_or(Miss::of_wrong_recurrence(rank, task.radius)))
}
