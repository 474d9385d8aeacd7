//! Matrices over Q whose rows are integers over one denominator each.
//!
//! A small entry then takes 8 bytes, where a value takes 48, and elimination finds its integers
//! ready. Coordinates, users' input and most results have this form. Other calls make values when they need them.

use super::Matrix;
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::{Field, check_common_denominator};
use crate::flint::{Integer, IntegerMatrix, LentMatrix, RationalPoly};
use crate::ground::{Scaled, integer_product};
use crate::limits;
use std::borrow::{Borrow, Cow};
use std::sync::Arc;

/// The entries over one denominator, unless that makes them much longer.
pub(super) fn compact_row(entries: &[Value]) -> Option<Arc<RationalPoly>> {
    let denominators = || entries.iter().map(|entry| entry.rational().denominator());
    let room =
        64 + 2 * denominators().map(Integer::bits).sum::<u64>() / entries.len().max(1) as u64;
    let mut common = Integer::ONE;
    for denominator in denominators().filter(|denominator| !denominator.is_one()) {
        common = Some(common.lcm(denominator)).filter(|common| common.bits() <= room)?;
    }
    Some(Arc::new(RationalPoly::from_list(entries.iter().map(Value::rational))))
}

/// These calls need a matrix over Q.
impl Matrix {
    /// The matrix with these numerators, or its transpose, within its first `shape` rows and columns.
    pub(crate) fn of_scaled(scaled: &Scaled, shape: [usize; 2], transposed: bool) -> Matrix {
        let entry = |row: usize, column: usize| match transposed {
            true => scaled.numerators.row(column)[row].clone(),
            false => scaled.numerators.row(row)[column].clone(),
        };
        let row = |row| {
            let numerators = (0..shape[1]).map(|column| entry(row, column)).collect();
            Arc::new(RationalPoly::new(numerators, scaled.denominator.clone()))
        };
        Self::from_rational_rows(&Field::rationals(), shape[1], (0..shape[0]).map(row).collect())
    }

    /// The matrix whose row i is that of the integers over `denominator(i)`.
    pub(super) fn of_integer_rows(
        field: &Field,
        mut integers: IntegerMatrix,
        denominator: impl Fn(usize) -> Integer,
    ) -> Matrix {
        let (rows, columns) = (integers.rows(), integers.columns());
        let row = |index| {
            let numerators = integers.row_mut(index).iter_mut().map(std::mem::take).collect();
            Arc::new(RationalPoly::new(numerators, denominator(index)))
        };
        Self::from_rational_rows(field, columns, (0..rows).map(row).collect())
    }

    /// `None` unless the rows are compact.
    pub(super) fn map_rational_rows(
        &self,
        map: impl Fn(&RationalPoly) -> RationalPoly,
    ) -> Option<Matrix> {
        let rows = self.rational_rows()?.iter().map(|row| Arc::new(map(row)));
        Some(Self::from_rational_rows(&self.field, self.columns, rows.collect()))
    }

    /// The same entries in another shape, if the rows are compact and all entries are integers.
    pub(super) fn reshaped_integers(&self, [rows, columns]: [usize; 2]) -> Option<Matrix> {
        let compact = self
            .rational_rows()
            .filter(|rows| rows.iter().all(|row| row.denominator().is_one()))?;
        let mut entries = Vec::with_capacity(rows * columns);
        for (count, row) in (1..).zip(compact) {
            Integer::extend_cloned(&mut entries, row.numerators());
            entries.resize(count * self.columns, Integer::ZERO);
        }
        Some(Self::of_integer_rows(&self.field, IntegerMatrix::new(rows, columns, entries), |_| {
            Integer::ONE
        }))
    }

    /// The entries in these rows and columns, if the rows are compact.
    pub(super) fn select_rational(&self, rows: &[usize], columns: &[usize]) -> Option<Matrix> {
        let (compact, is_whole) =
            (self.rational_rows()?, columns.iter().copied().eq(0..self.columns));
        let select = |&row: &usize| {
            let row = &compact[row];
            let entry = |&at: &usize| row.numerators().get(at).cloned().unwrap_or_default();
            match is_whole {
                true => row.clone(),
                false => RationalPoly::new(
                    columns.iter().map(entry).collect(),
                    row.denominator().clone(),
                )
                .into(),
            }
        };
        Some(Self::from_rational_rows(
            &self.field,
            columns.len(),
            rows.iter().map(select).collect(),
        ))
    }

    /// The blocks side by side, if their rows are compact and at most one block has denominators.
    pub(super) fn join_rational(blocks: &[&Matrix]) -> Option<Matrix> {
        let parts: Vec<_> =
            blocks.iter().map(|block| block.rational_rows()).collect::<Option<_>>()?;
        let has_denominators =
            |rows: &&&[Arc<RationalPoly>]| rows.iter().any(|row| !row.denominator().is_one());
        (parts.iter().filter(has_denominators).count() <= 1).then_some(())?;
        let columns = blocks.iter().map(|block| block.columns).sum();
        let join = |index: usize| {
            let denominator = Scaled::denominator_of(parts.iter().map(|rows| &*rows[index]));
            let mut numerators = Vec::with_capacity(columns);
            for (block, rows) in blocks.iter().zip(&parts) {
                let (row, end) = (&rows[index], numerators.len() + block.columns);
                match *row.denominator() == denominator {
                    true => Integer::extend_cloned(&mut numerators, row.numerators()),
                    false => {
                        numerators.extend(row.numerators().iter().map(|entry| entry * &denominator))
                    }
                }
                numerators.resize_with(end, Integer::default);
            }
            Arc::new(RationalPoly::new(numerators, denominator))
        };
        Some(Self::from_rational_rows(
            &blocks[0].field,
            columns,
            (0..blocks[0].rows).map(join).collect(),
        ))
    }

    /// The product in compact rows. `None` unless both factors have such rows, the second's with one
    /// denominator that is not much longer than theirs, and the product is sure to be within the limit.
    pub(super) fn mul_rational_rows(&self, other: &Matrix) -> Option<Matrix> {
        let [left, right] = [self.rational_rows()?, other.rational_rows()?];
        let longest = right.iter().map(|row| row.denominator().bits()).max()?;
        let mut common = Integer::ONE;
        for row in right.iter().filter(|row| !row.denominator().is_one()) {
            common = Some(common.lcm(row.denominator()))
                .filter(|common| common.bits() <= 64 + 2 * longest)?;
        }
        let bits = |rows: &[Arc<RationalPoly>]| {
            rows.iter().map(|row| Integer::most_bits(row.numerators())).max()
        };
        let bytes_each = 8 + (bits(left)? + bits(right)? + common.bits()) / 8;
        let entries =
            self.rows * other.columns + self.rows * self.columns + other.rows * other.columns;
        (bytes_each.saturating_mul(entries as u64) <= limits::BYTES / 16).then_some(())?;

        let factors = LentMatrix::of_rows(left.iter().map(|row| row.numerators()), self.columns);
        let terms = match common.is_one() {
            true => LentMatrix::of_rows(right.iter().map(|row| row.numerators()), other.columns),
            false => {
                Scaled::from_rows(right.iter().map(|row| &**row), other.columns).numerators.into()
            }
        };
        let product = integer_product(self.field.cpu(), factors.borrow(), terms.borrow());
        Some(Self::of_integer_rows(&self.field, product, |row| left[row].denominator() * &common))
    }

    /// The least common denominator, unless the entries over it are past the limit on size.
    pub(crate) fn common_denominator(&self) -> Result<Integer> {
        if self.rational_rows().is_none() {
            check_common_denominator("the matrix", self.values(), limits::WORD_BITS)?;
        }
        let (mut common, mut entries) = (Integer::ONE, 0);
        for row in (0..self.rows).map(|index| self.rational_row(index)) {
            entries += row.numerators().iter().filter(|entry| !entry.is_zero()).count() as u64;
            common = common.lcm(row.denominator());
            let what = "the matrix, over one denominator,";
            limits::check_word_bits(what, entries.saturating_mul(common.bits()))?;
        }
        Ok(common)
    }

    /// A row over its least denominator. Zeros at its end are left out.
    pub(crate) fn rational_row(&self, index: usize) -> Cow<'_, RationalPoly> {
        match self.rational_rows() {
            Some(rows) => Cow::Borrowed(&rows[index]),
            None => Cow::Owned(RationalPoly::from_list(
                self.value_row(index).iter().map(Value::rational),
            )),
        }
    }

    /// Each row times its denominator, and those denominators.
    pub(super) fn integer_rows(&self) -> (IntegerMatrix, Vec<Integer>) {
        let (mut integers, mut denominators) =
            (Vec::with_capacity(self.rows * self.columns), Vec::new());
        for index in 0..self.rows {
            let row = self.rational_row(index);
            Integer::extend_cloned(&mut integers, row.numerators());
            integers.resize_with((index + 1) * self.columns, Integer::default);
            denominators.push(row.denominator().clone());
        }
        (IntegerMatrix::new(self.rows, self.columns, integers), denominators)
    }

    /// The transpose in compact rows, if this matrix has compact rows with no denominator.
    pub(super) fn transpose_of_integers(&self) -> Option<Matrix> {
        let rows = self.rational_rows()?;
        let column = |at: usize| {
            let entries =
                rows.iter().map(|row| row.numerators().get(at).cloned().unwrap_or_default());
            Arc::new(RationalPoly::new(entries.collect(), Integer::ONE))
        };
        rows.iter().all(|row| row.denominator().is_one()).then(|| {
            Self::from_rational_rows(
                &self.field,
                self.rows,
                (0..self.columns).map(column).collect(),
            )
        })
    }

    /// The sum, or the difference, if both have compact rows.
    pub(super) fn combine_rational_rows(&self, other: &Matrix, subtracts: bool) -> Option<Matrix> {
        let pairs = self.rational_rows()?.iter().zip(other.rational_rows()?);
        let combine = |(left, right): (&Arc<RationalPoly>, &Arc<RationalPoly>)| {
            let [left, right] =
                [left, right].map(|row| Scaled::from_rows([&**row].into_iter(), self.columns));
            let Scaled { numerators, denominator } =
                left.sub(&if subtracts { right } else { right.negated() });
            Arc::new(RationalPoly::new(numerators.entries().to_vec(), denominator))
        };
        Some(Self::from_rational_rows(&self.field, self.columns, pairs.map(combine).collect()))
    }
}
