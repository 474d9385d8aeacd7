//! A code in one ring, with what the algorithms prepare of it. This is the way in to all of them.

use super::cosets::Cosets;
use super::event::Watch;
use super::interleaved::{Checks, Interleaving, JointTask, Miss, solve_jointly};
use super::plan::{Algorithm, Plan, Remainder, Shortcuts};
use super::solve::solve;
use super::task::{Outcome, Task};
use crate::kernel::Stretch;
use crate::once::Once;
use crate::places::RowMap;
use crate::poly::Fault;
use crate::rounds::{Newton, Style};
use crate::rows::RowOps;

/// All but the support is made on first use. A fault there makes a place bad or unlucky for that use.
pub(crate) struct CodeRows<Row> {
    pub support: Row,
    length: usize,
    dimension: usize,
    dual_support: Once<Option<Row>>,
    annihilators: Once<Result<Newton<Row>, Fault>>,
    cosets: Once<Result<Cosets<Row>, Fault>>,
    checks: Once<Result<Checks<Row>, Fault>>,
}

/// Erasures in one ring.
pub(crate) struct ErasureRows<'a, Row> {
    /// Independent elements that span the row erasures.
    pub rows: Row,
    /// s_r and s_c.
    pub ranks: [usize; 2],
    /// Takes the column erasures out of a word, if there are any.
    pub puncture: Option<RowMap<'a, Row>>,
}

/// How interleaved words are decoded.
pub(crate) struct JointChoices {
    pub count: usize,
    pub interleaving: Interleaving,
    pub radius: usize,
    pub style: Style,
    pub remainder: Remainder,
}

impl<Row: Clone> CodeRows<Row> {
    pub fn new(support: Row, length: usize, dimension: usize) -> Self {
        let (dual_support, annihilators, cosets, checks) = Default::default();
        Self { support, length, dimension, dual_support, annihilators, cosets, checks }
    }

    /// The plan for an algorithm. The style and the remainder are those of its shortcuts, if it has any.
    #[inline]
    pub fn plan<'a, R: RowOps<Row = Row>>(
        &'a self,
        ops: &R,
        (algorithm, watch): (Algorithm, Option<Watch<'a, R>>),
        (style, remainder): (Style, Remainder),
        has_erasures: bool,
    ) -> Result<Plan<'a, R>, Fault> {
        if algorithm != Algorithm::Auto || watch.is_some() {
            return Ok(Plan::without_shortcuts(algorithm, watch));
        }
        // Erasures change the support or the dimension, for which the annihilators are made.
        let prepare = || Newton::new(ops, &self.support, self.length, self.dimension);
        let annihilators =
            (!has_erasures).then(|| kept(&self.annihilators, prepare)).transpose()?;
        Ok(Plan::Quick(Shortcuts { style, remainder, annihilators }))
    }

    /// Takes the column erasures out of the support and the word, and solves for the message.
    #[inline]
    pub fn candidate<R: RowOps<Row = Row>>(
        &self,
        ops: &R,
        word: &Row,
        erasures: Option<&ErasureRows<'_, Row>>,
        plan: Plan<'_, R>,
    ) -> Result<Outcome<Row>, Fault> {
        let (length, dimension) = (self.length, self.dimension);
        let mut task = Task { support: &self.support, word, length, dimension };
        let Some(ErasureRows { rows, ranks: [row_rank, column_rank], puncture }) = erasures else {
            return solve(ops, &task, None, plan);
        };
        let punctured = puncture.as_ref().map(|puncture| [&self.support, word].map(puncture));
        if let Some([support, word]) = &punctured {
            task = Task { support, word, length: length - column_rank, dimension };
        }
        solve(ops, &task, Some((rows, *row_rank)), plan)
    }

    /// The same for interleaved words, which `words` holds one after another. It gives their messages
    /// likewise, and the joint rank of their errors if those are right.
    pub fn joint_candidate<R: RowOps<Row = Row>>(
        &self,
        ops: &R,
        words: &Row,
        erasures: Option<&ErasureRows<'_, Row>>,
        JointChoices { count, interleaving, radius, style, remainder }: JointChoices,
    ) -> Result<Result<(Row, usize), Miss>, Fault> {
        let (length, dimension) = (self.length, self.dimension);
        let punctured = |row: Row| match erasures.and_then(|erasures| erasures.puncture.as_ref()) {
            Some(puncture) => puncture(&row),
            None => row,
        };
        let word = |index| punctured(ops.slice(words, index * length..(index + 1) * length));
        let prepare = || Checks::new(ops, &self.support, length, dimension);
        let task = JointTask {
            support: &punctured(self.support.clone()),
            words: &(0..count).map(word).collect::<Vec<_>>(),
            length: length - erasures.map_or(0, |erasures| erasures.ranks[1]),
            dimension,
            erased: erasures.map(|erasures| (&erasures.rows, erasures.ranks[0])),
            checks: erasures.is_none().then(|| kept(&self.checks, prepare)).transpose()?,
            interleaving,
            radius,
            style,
            remainder,
        };
        Ok(solve_jointly(ops, &task)?.map(|outcome| {
            let mut messages = ops.zeros(count * dimension);
            for (index, message) in outcome.messages.iter().enumerate() {
                ops.copy(
                    &mut messages,
                    message,
                    Stretch { to: index * dimension, from: 0, len: dimension },
                );
            }
            (messages, outcome.rank)
        }))
    }

    /// `import` brings the dual support h into the ring. It is not found here, since that would fix
    /// it only up to a factor, on which the syndromes depend.
    pub fn dual_support(&self, import: impl FnOnce() -> Option<Row>) -> Option<&Row> {
        self.dual_support.get_or_init(import).as_ref()
    }

    /// Some word that has this syndrome.
    pub fn coset_word<R: RowOps<Row = Row>>(
        &self,
        ops: &R,
        dual_support: &Row,
        syndrome: &Row,
    ) -> Result<Row, Fault> {
        let prepare = || Cosets::new(ops, &self.support, dual_support, self.length, self.dimension);
        Ok(kept(&self.cosets, prepare)?.word(ops, syndrome))
    }
}

#[inline]
fn kept<T>(
    cell: &Once<Result<T, Fault>>,
    prepare: impl FnOnce() -> Result<T, Fault>,
) -> Result<&T, Fault> {
    cell.get_or_init(prepare).as_ref().map_err(|fault| *fault)
}
