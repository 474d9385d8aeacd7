//! The column operations that remove column erasures, on residues.

use super::words;
use crate::kernel::{Buffer, Modulus, Product, padded};

/// Each kept position takes a combination of the pivot positions, which are then dropped.
pub(crate) struct ColumnOperations {
    pub kept: Vec<usize>,
    pub pivots: Vec<usize>,
    /// A row of padded stride for each kept position. `None` if they are all zero.
    factors: Option<Buffer>,
}

impl ColumnOperations {
    /// Drops the pivot positions and changes no other.
    pub fn dropping(length: usize, pivots: Vec<usize>) -> Self {
        let mut is_kept = vec![true; length];
        pivots.iter().for_each(|&pivot| is_kept[pivot] = false);
        Self {
            kept: (0..length).filter(|&position| is_kept[position]).collect(),
            pivots,
            factors: None,
        }
    }

    /// `factor(row, position)` is what `position` takes of the `row`-th pivot.
    pub fn new(length: usize, pivots: Vec<usize>, factor: impl Fn(usize, usize) -> u64) -> Self {
        let Self { kept, pivots, .. } = Self::dropping(length, pivots);
        let stride = padded(pivots.len());
        let mut factors = Buffer::zeros(kept.len() * stride);
        for (index, &position) in kept.iter().enumerate() {
            (0..pivots.len()).for_each(|row| factors[index * stride + row] = factor(row, position));
        }
        Self { kept, pivots, factors: factors.iter().any(|&factor| factor != 0).then_some(factors) }
    }

    /// What the `index`-th kept position takes of the `row`-th pivot.
    pub fn factor(&self, index: usize, row: usize) -> u64 {
        self.factors.as_ref().map_or(0, |factors| factors[index * padded(self.pivots.len()) + row])
    }

    /// The operations whose kept columns span the kernel of a matrix, which is overwritten.
    pub fn of_kernel(modulus: &Modulus, matrix: &mut [u64], length: usize) -> Self {
        let pivots = words::echelon(modulus, matrix, padded(length));
        Self::new(length, pivots, |row, position| {
            modulus.neg(matrix[row * padded(length) + position])
        })
    }

    /// For a word whose elements are `stride` residues each.
    pub fn apply(&self, modulus: &Modulus, word: &[u64], stride: usize) -> Buffer {
        let gather = |positions: &[usize]| {
            let mut part = Buffer::zeros(positions.len() * stride);
            for (target, position) in part.chunks_exact_mut(stride).zip(positions) {
                target.copy_from_slice(&word[position * stride..][..stride]);
            }
            part
        };
        let mut kept = gather(&self.kept);
        if let Some(factors) = &self.factors {
            let pivots = gather(&self.pivots);
            modulus.add_product(Product::new(
                &mut kept,
                factors,
                &pivots,
                self.pivots.len(),
                stride,
            ));
        }
        kept
    }

    /// For a word over GF(2) whose elements are 64 packed bits each.
    pub fn apply_to_bits(&self, word: &[u64]) -> Vec<u64> {
        let pivots: Vec<u64> = self.pivots.iter().map(|&position| word[position]).collect();
        let mut kept: Vec<u64> = self.kept.iter().map(|&position| word[position]).collect();
        for (sum, factors) in kept
            .iter_mut()
            .zip(self.factors.iter().flat_map(|factors| factors.chunks(padded(pivots.len()))))
        {
            *sum = factors
                .iter()
                .zip(&pivots)
                .fold(*sum, |sum, (bit, pivot)| sum ^ pivot & bit.wrapping_neg());
        }
        kept
    }
}
