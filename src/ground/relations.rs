//! The rank of a matrix with large entries, proven by the relations among its columns or rows.
//!
//! If the rank is r modulo a prime, it is at least r. It is at most r if M is its r pivot columns
//! times some R, which one exact product shows. R is the reduced echelon form, and is often far
//! smaller than the minors that Hadamard's bound has to allow for.

use super::{Lift, Reducer, Scaled, words};
use crate::flint::{Integer, IntegerMatrix};
use crate::kernel::{Buffer, Modulus, padded};

/// The reduced echelon form of the matrix or of its transpose, as it is lifted.
struct Side {
    is_transposed: bool,
    pivots: Vec<usize>,
    lift: Option<Lift>,
}

impl Side {
    fn entry<'a>(&self, matrix: &'a IntegerMatrix, row: usize, column: usize) -> &'a Integer {
        if self.is_transposed { &matrix.row(column)[row] } else { &matrix.row(row)[column] }
    }

    fn shape(&self, matrix: &IntegerMatrix) -> (usize, usize) {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        if self.is_transposed { (columns, rows) } else { (rows, columns) }
    }

    /// Takes the echelon form modulo a prime, if it has the pivots of the first.
    fn add_prime(&mut self, matrix: &IntegerMatrix, modulus: &Modulus, residues: &Buffer) {
        let (rows, columns) = self.shape(matrix);
        let (stride, mut reduced) = (padded(columns), residues.clone());
        if self.is_transposed {
            reduced = Buffer::zeros(rows * stride);
            for (column, line) in residues.chunks_exact(padded(rows)).enumerate() {
                (0..rows).for_each(|row| reduced[row * stride + column] = line[row]);
            }
        }
        let pivots = words::echelon(modulus, &mut reduced, stride);
        if self.lift.is_none() {
            self.lift = Some(Lift::new(modulus.cpu, pivots.len(), columns));
            self.pivots.clone_from(&pivots);
        }
        if let Some(lift) = self.lift.as_mut().filter(|_| pivots == self.pivots) {
            lift.push(modulus, &reduced);
        }
    }

    /// Whether the matrix is its pivot columns times `relations`.
    fn holds(&self, matrix: &IntegerMatrix, relations: &Scaled) -> bool {
        let (rows, columns) = self.shape(matrix);
        let rank = self.pivots.len();
        let others: Vec<usize> =
            (0..columns).filter(|column| !self.pivots.contains(column)).collect();
        let basis = IntegerMatrix::from_fn(rows, rank, |row, at| {
            self.entry(matrix, row, self.pivots[at]).clone()
        });
        let factors = IntegerMatrix::from_fn(rank, others.len(), |row, at| {
            relations.numerators.row(row)[others[at]].clone()
        });
        let product = basis.mul(&factors);
        (0..rows).all(|row| {
            let mut pairs = others.iter().zip(product.row(row));
            pairs.all(|(&column, sum)| {
                self.entry(matrix, row, column) * &relations.denominator == *sum
            })
        })
    }
}

pub(super) struct Relations<'a> {
    matrix: &'a IntegerMatrix,
    /// Among the columns, and among the rows.
    sides: [Side; 2],
}

impl<'a> Relations<'a> {
    pub fn new(matrix: &'a IntegerMatrix) -> Self {
        let side = |is_transposed| Side { is_transposed, pivots: Vec::new(), lift: None };
        Self { matrix, sides: [false, true].map(side) }
    }

    /// The rank, if with this further prime the relations on either side can be lifted.
    pub fn lift_with(&mut self, modulus: &Modulus, reducer: &Reducer<'_>) -> Option<usize> {
        let residues = reducer.residues(modulus);
        for side in &mut self.sides {
            side.add_prime(self.matrix, modulus, &residues);
            if let Some(relations) = side.lift.as_ref()?.fractions()
                && side.holds(self.matrix, &relations)
            {
                return Some(side.pivots.len());
            }
        }
        None
    }

    /// The rank, if the first prime was lucky. It solves for the relations in the rows that were
    /// independent modulo that prime.
    pub fn solve_exactly(mut self) -> Option<usize> {
        let [columns, rows] = &mut self.sides;
        let basis = rows.pivots.iter().map(|&row| self.matrix.row(row));
        let (mut numerators, determinant) =
            IntegerMatrix::from_rows(basis, self.matrix.columns()).echelon();
        // In a product of two factors, these minors share one of the first factor's.
        let entries = numerators.entries();
        let common = entries
            .iter()
            .fold(determinant.clone(), |common, entry| common.gcd(&entry.modulo(&common)));
        numerators.entries_mut().iter_mut().for_each(|entry| *entry = entry.quotient(&common));
        let denominator = determinant.quotient(&common);
        let leading = |row| numerators.row(row).iter().position(|entry| !entry.is_zero());
        columns.pivots = (0..numerators.rows()).map(leading).collect::<Option<_>>()?;
        columns
            .holds(self.matrix, &Scaled { numerators, denominator })
            .then_some(columns.pivots.len())
    }
}
