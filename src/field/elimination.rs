//! Echelon forms, ranks and kernels of matrices, on the quickest arithmetic that the field has.

use super::{Field, Matrix, Value};
use crate::error::{Error, Result};
use crate::kernel::{Modulus, PRIME_BITS, Words, padded};
use crate::linalg::{Scaled, bits, words};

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
        self.echelon().pivots.len()
    }

    pub(crate) fn echelon(&self) -> Echelon {
        let field = self.field();
        let prime = field.order().filter(|_| field.is_ground()).and_then(|prime| prime.word());
        let mut rows = match prime {
            _ if self.values().is_empty() => Vec::new(),
            Some(2) => self.binary_echelon(),
            Some(prime) if prime >> PRIME_BITS == 0 => {
                self.word_echelon(&Modulus::new(prime, field.cpu()))
            }
            _ if self.is_rational() => self.rational_echelon(),
            _ => self.general_echelon(),
        };
        rows.sort_by_key(|(pivot, _)| *pivot);
        let (pivots, rows): (Vec<usize>, Vec<Vec<Value>>) = rows.into_iter().unzip();
        let entries = rows.into_iter().flatten().collect();
        Echelon { rows: Matrix::from_values(field, pivots.len(), self.columns(), entries), pivots }
    }

    fn binary_echelon(&self) -> Vec<(usize, Vec<Value>)> {
        let limb = |bits: &[Value]| {
            bits.iter().rfold(0, |limb, bit| limb << 1 | u64::from(!bit.is_zero()))
        };
        let packed = (0..self.rows()).map(|index| self.row(index).chunks(64).map(limb).collect());
        let unpack = |limbs: Vec<u64>| {
            (0..self.columns())
                .map(|bit| Value::Scalar((limbs[bit / 64] >> (bit % 64) & 1).into()))
                .collect()
        };
        bits::echelon(packed).into_iter().map(|(pivot, limbs)| (pivot, unpack(limbs))).collect()
    }

    fn word_echelon(&self, modulus: &Modulus) -> Vec<(usize, Vec<Value>)> {
        let stride = padded(self.columns());
        let mut matrix = Words::zeros(self.rows() * stride);
        for (index, row) in matrix.chunks_exact_mut(stride).enumerate() {
            for (word, entry) in row.iter_mut().zip(self.row(index)) {
                *word = entry.scalar().word().expect("a residue fits a word");
            }
        }
        let pivots = words::echelon(modulus, &mut matrix, stride, usize::MAX);
        let unpack = |row: &[u64]| {
            row[..self.columns()].iter().map(|&word| Value::Scalar(word.into())).collect()
        };
        pivots.into_iter().zip(matrix.chunks_exact(stride).map(unpack)).collect()
    }

    fn rational_echelon(&self) -> Vec<(usize, Vec<Value>)> {
        let (numerators, denominator) = self.scaled().numerators.echelon();
        let reduced = Matrix::from_scaled(self.field(), &Scaled { numerators, denominator });
        let with_pivot =
            |row: &[Value]| Some((row.iter().position(|entry| !entry.is_zero())?, row.to_vec()));
        (0..self.rows()).map_while(|index| with_pivot(reduced.row(index))).collect()
    }

    fn general_echelon(&self) -> Vec<(usize, Vec<Value>)> {
        let field = self.field().arithmetic();
        let clear = |row: &mut [Value], column: usize, pivot: &[Value]| {
            field.add_multiple(row, &field.neg(&row[column]), pivot);
        };
        let mut basis: Vec<(usize, Vec<Value>)> = Vec::new();
        for index in 0..self.rows() {
            let mut row = self.row(index).to_vec();
            basis.iter().for_each(|(column, pivot)| clear(&mut row, *column, pivot));
            if let Some(column) = row.iter().position(|entry| !entry.is_zero()) {
                let scale = field.inverse(&row[column]);
                row[column..].iter_mut().for_each(|entry| *entry = field.mul(entry, &scale));
                basis.iter_mut().for_each(|(_, earlier)| clear(earlier, column, &row));
                basis.push((column, row));
            }
        }
        basis
    }

    /// Rows that form a basis of the x with `self · xᵀ = 0`.
    pub(crate) fn kernel(&self) -> Matrix {
        let Echelon { rows, pivots } = self.echelon();
        let free: Vec<usize> =
            (0..self.columns()).filter(|column| pivots.binary_search(column).is_err()).collect();
        let mut kernel = Matrix::unit_rows(self.field(), &free, self.columns());
        for (index, &column) in free.iter().enumerate() {
            for (row, &pivot) in pivots.iter().enumerate() {
                kernel.row_mut(index)[pivot] =
                    self.field().arithmetic().neg(&rows.row(row)[column]);
            }
        }
        kernel
    }

    /// Some X with `self · X = targets`.
    pub(crate) fn solve(&self, targets: &Matrix) -> Option<Matrix> {
        let Echelon { rows, pivots } = self.beside(targets).echelon();
        if pivots.last().is_some_and(|&pivot| pivot >= self.columns()) {
            return None;
        }
        Some(Matrix::from_fn(self.field(), self.columns(), targets.columns(), |row, column| {
            match pivots.binary_search(&row) {
                Ok(index) => rows.row(index)[self.columns() + column].clone(),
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

impl Field {
    /// The dimension over K of the span, or something above `cap` if it is above `cap`.
    pub(crate) fn span_rank(&self, values: &[&Value], cap: usize) -> usize {
        self.arithmetic().span_rank(values, cap).unwrap_or_else(|| match self.is_number_field() {
            true => {
                self.base().rank_of_integral(&self.flatten(values.iter().copied()).numerators, cap)
            }
            false => Matrix::of_coordinates(self, values.iter().copied()).rank(),
        })
    }

    /// Fails, naming the first element that depends on the earlier ones, if there is one.
    pub(crate) fn check_independent(&self, what: &'static str, values: &[&Value]) -> Result<()> {
        let is_independent = |count: usize| self.span_rank(&values[..count], usize::MAX) == count;
        if is_independent(values.len()) {
            return Ok(());
        }
        let counts: Vec<usize> = (1..=values.len()).collect();
        Err(Error::Dependent {
            what,
            index: counts.partition_point(|&count| is_independent(count)),
        })
    }
}
