//! Gauss–Jordan elimination on any rows: those of a finite field, and those of a ring at a place.
//!
//! The rows of the matrix come one at a time. Each loses its entries in the pivot columns so far,
//! and the first entry that is left becomes a new pivot. So the rows and the columns that get a
//! pivot are the first that do not depend on those before them.

use super::RowOps;
use crate::kernel::Stretch;
use std::ops::Range;

/// A row that starts with a one.
struct PivotRow<Row> {
    row: Row,
    pivot: usize,
    /// Where its other entries that are not zero lie. An update spends nothing on the rest.
    rest: Range<usize>,
}

/// A basis of the row space in echelon form.
pub(crate) struct Elimination<'a, R: RowOps> {
    ops: &'a R,
    columns: usize,
    /// By increasing pivot.
    basis: Vec<PivotRow<R::Row>>,
    /// Whether each pivot is alone in its column.
    is_reduced: bool,
    /// The rows of the matrix that gave a pivot.
    pub independent_rows: Vec<usize>,
    /// The determinant of those rows in the pivot columns.
    pub minor: R::Elem,
}

impl<'a, R: RowOps> Elimination<'a, R> {
    /// For a matrix whose rows lie one after another. `None` if a pivot is not a unit, which never
    /// happens in a field.
    pub fn new(ops: &'a R, matrix: &R::Row, [rows, columns]: [usize; 2]) -> Option<Self> {
        let (basis, independent_rows, minor) = (Vec::new(), Vec::new(), ops.one());
        let mut this = Self { ops, columns, basis, is_reduced: true, independent_rows, minor };
        for index in 0..rows {
            let free_columns = columns - this.rank();
            if free_columns == 0 {
                break;
            }
            let mut row = ops.slice(matrix, index * columns..(index + 1) * columns);
            this.clear_pivot_columns(&mut row, &this.basis);
            let entries = this.extent(&row, 0);
            if !entries.is_empty() {
                this.insert(&row, entries)?;
                this.independent_rows.push(index);
            } else if rows - index > 2 * free_columns {
                // Many more rows may be dependent, and a reduced basis clears them sooner.
                this.reduce();
            }
        }
        Some(this)
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    /// The leading column of each row of the basis, increasing.
    pub fn pivots(&self) -> Vec<usize> {
        self.basis.iter().map(|row| row.pivot).collect()
    }

    /// The rows of the reduced echelon form that are not zero, one after another.
    pub fn reduced_rows(&mut self) -> R::Row {
        self.reduce();
        let mut rows = self.ops.zeros(self.rank() * self.columns);
        for (index, PivotRow { row, .. }) in self.basis.iter().enumerate() {
            self.ops.copy(
                &mut rows,
                row,
                Stretch { to: index * self.columns, from: 0, len: self.columns },
            );
        }
        rows
    }

    /// From the first entry that is not zero to the last, among those from `start` on.
    fn extent(&self, row: &R::Row, start: usize) -> Range<usize> {
        let mut entries = (start..self.columns).filter(|&column| !self.ops.is_zero_at(row, column));
        match entries.next() {
            Some(first) => first..entries.next_back().unwrap_or(first) + 1,
            None => start..start,
        }
    }

    fn clear_pivot_columns(&self, row: &mut R::Row, basis: &[PivotRow<R::Row>]) {
        let ops = self.ops;
        let zero = ops.get(&ops.zeros(1), 0);
        for PivotRow { row: source, pivot, rest } in basis {
            if ops.is_zero_at(row, *pivot) {
                continue;
            }
            if !rest.is_empty() {
                let factor = ops.neg(&ops.get(row, *pivot));
                ops.combine(row, None, &factor, source, &[Stretch::aligned(rest.clone())]);
            }
            ops.set(row, *pivot, &zero);
        }
    }

    fn insert(&mut self, unscaled: &R::Row, entries: Range<usize>) -> Option<()> {
        let (ops, pivot) = (self.ops, entries.start);
        let lead = ops.get(unscaled, pivot);
        let (mut row, rest) = (ops.zeros(self.columns), pivot + 1..entries.end);
        ops.combine(
            &mut row,
            None,
            &ops.try_inverse(&lead)?,
            unscaled,
            &[Stretch::aligned(entries)],
        );

        // The row moves up past those with later pivots, and each exchange changes the sign.
        let position = self.basis.partition_point(|earlier| earlier.pivot < pivot);
        self.minor = ops.mul(&self.minor, &lead);
        if (self.rank() - position) % 2 == 1 {
            self.minor = ops.neg(&self.minor);
        }
        self.basis.insert(position, PivotRow { row, pivot, rest });
        self.is_reduced = false;
        Some(())
    }

    /// Works upwards, so that each row is cleared by rows that are reduced already.
    fn reduce(&mut self) {
        if std::mem::replace(&mut self.is_reduced, true) {
            return;
        }
        let mut basis = std::mem::take(&mut self.basis);
        for index in (0..basis.len()).rev() {
            let (upper, lower) = basis.split_at_mut(index + 1);
            let PivotRow { row, pivot, rest } = &mut upper[index];
            self.clear_pivot_columns(row, lower);
            *rest = self.extent(row, *pivot + 1);
        }
        self.basis = basis;
    }
}
