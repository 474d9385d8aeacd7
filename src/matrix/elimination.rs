//! Echelon forms, ranks and kernels of matrices, on the quickest arithmetic that the field has.

use super::Matrix;
use crate::arithmetic::{Value, reduced_rows};
use crate::ground::Scaled;
use crate::kernel::Span;
use crate::rows::{FieldRowOps, FieldRows};

/// The rows of a reduced row echelon form that are not zero.
pub(crate) struct Echelon {
    pub rows: Matrix,
    /// The leading column of each row, increasing.
    pub pivots: Vec<usize>,
}

impl Matrix {
    /// The rank over the field of the entries. It is exact.
    pub fn rank(&self) -> usize {
        let field = self.field();
        if field.poly_ring().is_none() && field.base().is_ground() {
            return field.rank_of_integral(&self.scaled().numerators, usize::MAX);
        }
        if field.is_function_field() && field.is_ground() && self.columns() > 0 {
            // Each row may keep its own denominator.
            let row = |row| {
                field.poly_rows_of_entries(self.row(row), self.columns()).numerators.remove(0)
            };
            return field.rank_of_polys(&(0..self.rows()).map(row).collect::<Vec<_>>(), usize::MAX);
        }
        match self.packed() {
            Some(packed) => packed.rank(),
            None => self.echelon().pivots.len(),
        }
    }

    pub(crate) fn echelon(&self) -> Echelon {
        if let Some(packed) = self.packed() {
            let (rows, pivots) = packed.clone().echelon();
            return Echelon { rows: Matrix::from_packed(self.field(), rows), pivots };
        }
        let rows = match self.field().rows() {
            _ if self.is_rational() => self.rational_echelon(),
            FieldRows::Bits(ops) => self.echelon_by_row_updates(ops),
            FieldRows::Residues(ops) => self.echelon_by_row_updates(ops),
            FieldRows::Plain(_) => reduced_rows(self.field().arithmetic(), &self.value_rows()),
        };
        let (pivots, rows): (Vec<usize>, Vec<Vec<Value>>) = rows.into_iter().unzip();
        let entries = rows.into_iter().flatten().collect();
        Echelon {
            rows: Matrix::from_values(self.field(), pivots.len(), self.columns(), entries),
            pivots,
        }
    }

    fn echelon_by_row_updates<R: FieldRowOps>(&self, ops: &R) -> Vec<(usize, Vec<Value>)> {
        let (columns, mut pivots) = (self.columns(), Vec::new());
        let mut rows: Vec<R::Row> =
            (0..self.rows()).map(|row| ops.import_row(self.row(row).iter())).collect();
        for column in 0..columns {
            let done = pivots.len();
            let Some(found) = (done..rows.len()).find(|&row| !ops.is_zero_at(&rows[row], column))
            else {
                continue;
            };
            let unscaled = rows.swap_remove(found);
            let pivot = ops.scaled(&unscaled, columns, &ops.inverse(&ops.get(&unscaled, column)));
            for row in &mut rows {
                if !ops.is_zero_at(row, column) {
                    let factor = ops.neg(&ops.get(row, column));
                    ops.combine(row, None, &factor, &pivot, &[Span::aligned(column..columns)]);
                }
            }
            rows.insert(done, pivot);
            pivots.push(column);
        }
        pivots
            .into_iter()
            .zip(&rows)
            .map(|(pivot, row)| (pivot, ops.export_row(row, columns)))
            .collect()
    }

    fn rational_echelon(&self) -> Vec<(usize, Vec<Value>)> {
        let (numerators, denominator) = self.scaled().numerators.echelon();
        let reduced = Matrix::from_scaled(self.field(), &Scaled { numerators, denominator });
        let with_pivot =
            |row: &[Value]| Some((row.iter().position(|entry| !entry.is_zero())?, row.to_vec()));
        (0..self.rows()).map_while(|index| with_pivot(reduced.row(index))).collect()
    }

    /// Rows that form a basis of the x with `self · xᵀ = 0`.
    pub(crate) fn kernel(&self) -> Matrix {
        let Echelon { rows, pivots } = self.echelon();
        let free: Vec<usize> =
            (0..self.columns()).filter(|column| pivots.binary_search(column).is_err()).collect();
        let field = self.field().arithmetic();
        Matrix::from_fn(self.field(), free.len(), self.columns(), |index, column| {
            match pivots.binary_search(&column) {
                Ok(row) => field.neg(&rows.value(row, free[index])),
                Err(_) if column == free[index] => field.one(),
                Err(_) => field.zero(),
            }
        })
    }

    /// Some X with `self · X = targets`.
    pub(crate) fn solve(&self, targets: &Matrix) -> Option<Matrix> {
        let Echelon { rows, pivots } = self.beside(targets).echelon();
        if pivots.last().is_some_and(|&pivot| pivot >= self.columns()) {
            return None;
        }
        Some(Matrix::from_fn(self.field(), self.columns(), targets.columns(), |row, column| {
            match pivots.binary_search(&row) {
                Ok(index) => rows.value(index, self.columns() + column),
                Err(_) => self.field().arithmetic().zero(),
            }
        }))
    }

    /// For a square matrix.
    pub(crate) fn inverse(&self) -> Option<Matrix> {
        let all: Vec<usize> = (0..self.rows()).collect();
        self.solve(&Matrix::unit_rows(self.field(), &all, self.rows()))
    }

    /// The rows that do not depend on those above them.
    pub(crate) fn independent_rows(&self) -> Vec<usize> {
        self.transpose().echelon().pivots
    }
}
