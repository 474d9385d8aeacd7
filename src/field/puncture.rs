//! The column operations that remove column erasures, over K.

use super::{Matrix, Value};
use crate::linalg::ColumnOperations;

pub(crate) struct Puncture {
    /// With the factors as residues, if K is a prime field of one word.
    pub columns: ColumnOperations,
    /// A row for each kept position, and a column for each pivot.
    pub factors: Matrix,
}

impl Puncture {
    /// For the kernel of `erasures`. Pivots are taken from the right, as in the paper's example.
    pub fn new(erasures: &Matrix) -> Self {
        let (field, length) = (erasures.field(), erasures.columns());
        let mirror = |position: usize| length - 1 - position;
        let mirrored = Matrix::from_fn(field, erasures.rows(), length, |row, at| {
            erasures.row(row)[mirror(at)].clone()
        });
        let echelon = mirrored.echelon();
        let factor = |row: usize, position: usize| {
            field.arithmetic().neg(&echelon.rows.row(row)[mirror(position)])
        };
        let pivots = echelon.pivots.iter().map(|&pivot| mirror(pivot)).collect();
        let columns =
            ColumnOperations::new(length, pivots, |row, position| match factor(row, position) {
                Value::Scalar(residue) => residue.word().unwrap_or(0),
                _ => 0,
            });
        let factors =
            Matrix::from_fn(field, columns.kept.len(), columns.pivots.len(), |index, row| {
                factor(row, columns.kept[index])
            });
        Self { columns, factors }
    }
}
