//! The messages of s words whose errors share a space, in O(sn²) operations.
//!
//! The words come in as a [`JointTask`], and their candidate messages go out. Read this file first,
//! then `register.rs` for the recurrence and `checks.rs` for the last step.
//!
//! A word y has the syndromes σᵢ = Σⱼ θⁱ(hⱼ)·yⱼ, for every i and the dual support h. The first
//! n − k of a codeword are zero, so those of y are its error's. The syndromes of an error of rank t
//! obey a recurrence of length t (`algorithms/syndromes.rs` shows why), and that recurrence depends on
//! the shared space alone. So each word adds equations for the same unknowns, and together they fix
//! a longer recurrence than one word can.
//!
//! The recurrence then continues each error's syndromes past the first n − k. Subtracting those
//! from the word's own leaves the next k syndromes of its codeword, which give the message.

mod checks;
mod register;
#[cfg(test)]
mod tests;

pub(crate) use checks::Checks;
pub(super) use register::Register;

use super::plan::Remainder;
use super::solve::annihilate;
use crate::poly::{Coefficients, Fault, RowPoly, left_quotient};
use crate::rounds::Style;
use crate::rows::RowOps;

/// What the errors of interleaved words have in common.
///
/// ```
/// use theta_codes::{Code, Field, InterleavedCode, Interleaving};
///
/// let field = Field::cyclotomic(7)?;
/// let code = Code::new(&field, 6, 2)?;
/// // Two errors on the zero codeword. They hit the same position, with independent values.
/// let words = [
///     field.word(["1", "0", "0", "0", "0", "0"])?,
///     field.word(["a", "0", "0", "0", "0", "0"])?,
/// ];
/// for (interleaving, rank) in [(Interleaving::Vertical, 1), (Interleaving::Horizontal, 2)] {
///     let pair = InterleavedCode::new(&code, 2, interleaving)?;
///     assert_eq!(pair.decode(&words)?.error_rank(), rank);
/// }
/// # Ok::<(), theta_codes::Error>(())
/// ```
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
    /// The checks of this support and dimension, if the code has prepared them and nothing is
    /// erased.
    pub checks: Option<&'a Checks<Row>>,
    pub interleaving: Interleaving,
    pub radius: usize,
    pub style: Style,
    /// If it is computed, the messages are sure to leave errors of the joint rank that is reported.
    /// Otherwise they may be anything for words that do not decode.
    pub remainder: Remainder,
}

pub(crate) struct JointOutcome<Row> {
    pub messages: Vec<Row>,
    /// The length of the recurrence. `code_at_places/interleaved.rs` shows that an unlucky place can only
    /// lower it.
    pub rank: usize,
}

/// Why the search for the shortest recurrence gave no messages.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Miss {
    /// No recurrence is as short as the radius.
    TooLong,
    /// The shortest is the only one of its length, which is the radius, but it is not that of any
    /// errors. Errors within the radius would have given this very recurrence, so there are none.
    WrongAtRadius,
    /// There are several shortest recurrences, or one below the radius that is not that of any
    /// errors.
    Unclear,
}

impl Miss {
    fn of_wrong_recurrence(length: usize, radius: usize) -> Self {
        if length == radius { Miss::WrongAtRadius } else { Miss::Unclear }
    }
}

/// Finds the candidate messages. It misses unless the shortest recurrence is within the radius, and
/// is the only one of its length.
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
    // A recurrence of length t that lasts for n + t syndromes gives n equations in a row. Their
    // matrix is a Moore matrix of full rank, so they force the error into the root space of a
    // polynomial of degree t, which proves that its rank is at most t. So t spare syndromes play
    // the part of a remainder.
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
