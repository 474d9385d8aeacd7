//! The message of a received word, in lanes.

use super::code::LaneCode;
use super::places::LaneProblem;
use crate::algorithms::{
    Algorithm, Event, Observer, Outcome, Plan, Remainder, Shortcuts, Task, Watch, lend, solve,
};
use crate::arithmetic::{Residues, Value};
use crate::code_at_places::rational_word::RationalWord;
use crate::code_in_field::Received;
use crate::field::{Field, values_of_rational_rows};
use crate::flint::{Integer, IntegerMatrix};
use crate::ground::{ColumnOperations, Reducer, Scaled};
use crate::kernel::{Buffer, Modulus, padded};
use crate::places::reduce_fractions;
use crate::poly::Fault;
use crate::rounds::Style;

/// One received word, ready to be reduced modulo one split prime after another.
pub(crate) struct WordProblem<'a, 'o> {
    pub(super) received: &'a Received<'a>,
    numerators: Reducer<'a>,
    denominator: &'a Integer,
    /// The row erasures and the column erasures.
    erasures: Option<[Reducer<'a>; 2]>,
    algorithm: Algorithm,
    observer: Observer<'o>,
}

/// The coordinates of a word, and of its row and column erasures, modulo one prime.
pub(crate) struct ReducedWord {
    pub(super) word: Buffer,
    pub(super) erasures: Option<[Buffer; 2]>,
}

impl<'a, 'o> WordProblem<'a, 'o> {
    pub fn new(
        rational: &'a RationalWord<'a>,
        algorithm: Algorithm,
        observer: Observer<'o>,
    ) -> Self {
        let reducer = |matrix| Reducer::new(rational.received.code.field().cpu(), matrix);
        Self {
            received: rational.received,
            numerators: reducer(rational.word.numerators()),
            denominator: &rational.word.denominator,
            erasures: rational.erasures.as_ref().map(|matrices| matrices.each_ref().map(reducer)),
            algorithm,
            observer,
        }
    }

    /// The map that takes the column erasures out of a row of lanes. `None` if they lose rank
    /// modulo this ideal, which makes the prime bad.
    pub(super) fn puncture(
        &self,
        ideal: &LaneCode,
        columns: &Buffer,
    ) -> Option<impl Fn(&Buffer) -> Buffer + use<>> {
        let (layout, length) = (ideal.transform.ops.layout, self.received.code.length());
        let mut columns = ideal.transform.to_scalars(columns, length);
        let operations = ColumnOperations::of_kernel(&layout.modulus, &mut columns, length);
        (operations.pivots.len() == self.received.column_rank())
            .then_some(move |row: &Buffer| operations.apply(&layout.modulus, row, layout.stride))
    }

    /// Runs the algorithm on a word without column erasures.
    #[inline]
    fn reconstruct(
        &mut self,
        ideal: &LaneCode,
        [support, word]: [&Buffer; 2],
        erased: Option<&Buffer>,
        remainder: Remainder,
    ) -> Option<Outcome<Buffer>> {
        let (received, ops) = (self.received, &ideal.transform.ops);
        let (code, field) = (received.code, received.code.field());
        let style = quickest_style(field.degree(), code.redundancy());
        let export = |lanes: Residues| centred_element(field, ideal, &lanes);
        let watch = lend(&mut self.observer).map(|observer| Watch {
            ops,
            field,
            export: &export,
            observer,
        });
        let plan = Plan::new(self.algorithm, watch, || {
            let annihilators = match erased {
                Some(_) => None,
                None => Some(ideal.annihilators(code).ok_or(Fault::ZeroDivisor)?),
            };
            Ok(Shortcuts { style, remainder, annihilators })
        });
        let length = code.length() - received.column_rank();
        let task = Task { support, word, length, dimension: code.dimension() };
        solve(ops, &task, erased.map(|row| (row, received.row_rank())), plan.ok()?).ok()
    }
}

impl LaneProblem for WordProblem<'_, '_> {
    type Reduced = ReducedWord;
    type Solution = Buffer;

    fn numerators(&self) -> &Reducer<'_> {
        &self.numerators
    }

    fn rows(&self) -> usize {
        self.received.code.dimension()
    }

    #[inline]
    fn reduce(&self, modulus: &Modulus) -> Option<ReducedWord> {
        let word = reduce_fractions(&self.numerators, self.denominator, modulus)?;
        let reduce =
            |reducers: &[Reducer<'_>; 2]| reducers.each_ref().map(|each| each.residues(modulus));
        Some(ReducedWord { word, erasures: self.erasures.as_ref().map(reduce) })
    }

    #[inline]
    fn solve(
        &mut self,
        ideal: &LaneCode,
        reduced: &ReducedWord,
        remainder: Remainder,
    ) -> Option<Outcome<Buffer>> {
        if let Some(observer) = &mut self.observer {
            observer(&Event::Prime { prime: ideal.transform.ops.layout.modulus.prime().into() });
        }
        let word = ideal.transform.to_lanes(&reduced.word);
        let Some([rows, columns]) = &reduced.erasures else {
            return self.reconstruct(ideal, [&ideal.support, &word], None, remainder);
        };
        let erased = ideal.transform.to_lanes(rows);
        if self.received.column_rank() == 0 {
            return self.reconstruct(ideal, [&ideal.support, &word], Some(&erased), remainder);
        }
        let punctured = [&ideal.support, &word].map(self.puncture(ideal, columns)?);
        self.reconstruct(ideal, punctured.each_ref(), Some(&erased), remainder)
    }
}

/// A round that divides by its pivot has half the products of one that does not. That outweighs the
/// inversion once the pairs, of about n − k elements each, are long enough.
fn quickest_style(lanes: usize, redundancy: usize) -> Style {
    if lanes * redundancy >= 4096 { Style::Monic } else { Style::Cheapest }
}

/// An element of L that has these lanes, with the coordinates nearest zero. Only an observer needs
/// it.
fn centred_element(field: &Field, ideal: &LaneCode, lanes: &[u64]) -> Value {
    let (size, modulus) = (field.total_degree(), &ideal.transform.ops.layout.modulus);
    let mut residues = Buffer::zeros(padded(size));
    ideal.transform.add_coordinates(&mut residues, lanes);
    let entries = residues[..size].iter().map(|&residue| modulus.centre(residue).into()).collect();
    values_of_rational_rows(field, &Scaled::integral(IntegerMatrix::new(1, size, entries)))
        .remove(0)
}
