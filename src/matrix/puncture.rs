//! The column operations over K that remove column erasures, as in the paper's Algorithm 4.
//!
//! Column erasures add A_c·B_c to a word, where only B_c is known. A combination of the word's
//! symbols whose factors lie in the kernel of B_c is free of that damage. A θ-polynomial is linear
//! over K, so the same combinations of the support give a code of length n − s_c with the same
//! message.

use super::Matrix;
use crate::arithmetic::Value;
use crate::field::Field;
use crate::ground::{ColumnOperations, PackedMatrix};
use crate::kernel::Stretch;
use crate::rows::FieldRowOps;

pub(crate) struct Puncture {
    pub columns: ColumnOperations,
    /// A row for each pivot, and a column for each kept position. `None` where `columns` holds
    /// the factors: they are residues, or all zero.
    factors: Option<Matrix>,
}

impl Puncture {
    /// Drops whole positions.
    pub fn of_lines(length: usize, positions: Vec<usize>) -> Self {
        Self { columns: ColumnOperations::dropping(length, positions), factors: None }
    }

    /// The operations that span the kernel of B_c. Its pivots, which are the positions that get
    /// dropped, are taken from the right, as in the paper's example.
    pub fn new(erasures: &Matrix) -> Self {
        let (field, length) = (erasures.field(), erasures.columns());
        let mirror = |position: usize| length - 1 - position;
        if let Some(packed) = erasures.packed().filter(|_| field.is_ground()) {
            let (scalars, entry) = (packed.scalars(), |row, at| packed.entry(row, mirror(at)));
            let (rows, pivots) =
                PackedMatrix::from_fn(scalars, erasures.rows(), length, entry).echelon();
            let factor = |row, position| scalars.neg(rows.entry(row, mirror(position)));
            let pivots = pivots.into_iter().map(mirror).collect();
            return Self { columns: ColumnOperations::new(length, pivots, factor), factors: None };
        }
        let mirrored = Matrix::from_fn(field, erasures.rows(), length, |row, at| {
            erasures.value(row, mirror(at))
        });
        let echelon = mirrored.reduced();
        let columns = ColumnOperations::dropping(
            length,
            echelon.pivots.iter().map(|&pivot| mirror(pivot)).collect(),
        );
        let factors =
            Matrix::from_fn(field, columns.pivots.len(), columns.kept.len(), |row, index| {
                field.arithmetic().neg(&echelon.rows.value(row, mirror(columns.kept[index])))
            });
        Self { columns, factors: Some(factors) }
    }

    /// The combinations of a row's elements that the erasures do not touch.
    pub fn apply<R: FieldRowOps>(&self, ops: &R, field: &Field, row: &R::Row) -> R::Row {
        if self.factors.is_none()
            && let Some(kept) = ops.operate_on_columns(row, &self.columns)
        {
            return kept;
        }
        let ColumnOperations { kept, pivots, .. } = &self.columns;
        let mut sums = ops.row_of(kept.iter().map(|&position| ops.get(row, position)));
        for (number, &pivot) in pivots.iter().enumerate() {
            let factor = |index: usize| match &self.factors {
                Some(factors) => field.embed(&factors.value(number, index)),
                None => field.arithmetic().integer(&self.columns.factor(index, number).into()),
            };
            let factors: Vec<Value> = (0..kept.len()).map(factor).collect();
            ops.combine(
                &mut sums,
                None,
                &ops.get(row, pivot),
                &ops.import_row(factors.iter()),
                &[Stretch::aligned(0..kept.len())],
            );
        }
        sums
    }
}
