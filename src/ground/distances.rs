//! A proof that some columns of an integer matrix E span all the others.
//!
//! Let R be r independent columns, G = RᵀR, M = RᵀE and H = M·Mᵀ. By Pythagoras, the squared
//! distances of all columns from the span of R add up to ‖E‖² − tr(G⁻¹H). No square is negative, so
//! this one number is zero exactly if R spans E. Times det G it is an integer, at most det G·‖E‖²,
//! and it is zero once primes with a larger product divide it. Each of those primes works on G and
//! H alone, which have r × r entries, however large E is.

use super::integer_rank::{BITS_PER_PRIME, primes};
use super::{Lift, Reducer, words};
use crate::flint::{Integer, IntegerMatrix};
use crate::kernel::{Buffer, Cpu, Modulus, Product, padded};

pub(super) struct Distances<'a> {
    cpu: Cpu,
    matrix: &'a IntegerMatrix,
    /// The indices of the columns of R.
    chosen: &'a [usize],
    /// ‖E‖², the sum of the squares of all entries.
    total: Integer,
    /// How many primes determine G and H, and how many then prove the sum to be zero.
    primes_to_lift: usize,
    primes_to_prove: usize,
}

impl<'a> Distances<'a> {
    /// The chosen columns must be independent, and there must be some.
    pub fn new(cpu: Cpu, matrix: &'a IntegerMatrix, chosen: &'a [usize]) -> Self {
        let mut squares = vec![Integer::ZERO; matrix.columns()];
        for row in matrix.entries().chunks_exact(matrix.columns()) {
            for (square, entry) in squares.iter_mut().zip(row) {
                square.add_product(entry, entry);
            }
        }
        let total = squares.iter().fold(Integer::ZERO, |total, square| &total + square);
        // These are the diagonal of G. Its product bounds det G, by Hadamard's inequality, and by
        // that of Cauchy and Schwarz its largest entry times ‖E‖² bounds the entries of G and H.
        let diagonal_bits = || chosen.iter().map(|&column| squares[column].log2());
        // A lift needs two bits to spare, and a third covers the rounding of the logarithms.
        let primes_for = |bits: f64| ((bits + total.log2() + 3.0) / BITS_PER_PRIME).ceil() as usize;
        let primes_to_lift = primes_for(diagonal_bits().fold(0.0, f64::max));
        let primes_to_prove = primes_for(diagonal_bits().sum());
        Self { cpu, matrix, chosen, total, primes_to_lift, primes_to_prove }
    }

    /// About how many products of residues `are_zero` takes.
    pub fn cost(&self) -> f64 {
        let [rank, rows, columns] =
            [self.chosen.len(), self.matrix.rows(), self.matrix.columns()].map(|size| size as f64);
        let to_lift = rank * columns * (rows + rank);
        let to_prove = 2.5 * rank.powi(3);
        self.primes_to_lift as f64 * to_lift + self.primes_to_prove as f64 * to_prove
    }

    /// Whether the chosen columns span the others. The reducer is that of E.
    pub fn are_zero(&self, reducer: &Reducer<'_>) -> bool {
        let rank = self.chosen.len();
        let mut lift = Lift::new(self.cpu, rank, 2 * rank);
        for modulus in primes(self.cpu).take(self.primes_to_lift) {
            lift.push(&modulus, &self.g_beside_h(&modulus, &reducer.residues(&modulus)));
        }
        let exact = lift.integers();
        let g_beside_h = Reducer::new(self.cpu, &exact);
        // A prime that divides det G tells nothing, and only finitely many do.
        let verdicts = primes(self.cpu).filter_map(|modulus| {
            let trace = trace_of_quotient(&modulus, &mut g_beside_h.residues(&modulus), rank)?;
            Some(trace == modulus.reduce_integer(&self.total))
        });
        verdicts.take(self.primes_to_prove).all(|divides| divides)
    }

    /// The rows of \[G | H\], from those of E.
    fn g_beside_h(&self, modulus: &Modulus, residues: &[u64]) -> Buffer {
        let (rank, rows, columns) = (self.chosen.len(), self.matrix.rows(), self.matrix.columns());
        let r_transposed = transposed_columns(residues, columns, self.chosen.iter().copied());
        let mut m = Buffer::zeros(rank * padded(columns));
        modulus.add_product(Product::new(&mut m, &r_transposed, residues, rows, columns));
        let m_transposed = transposed_columns(&m, columns, 0..columns);
        let mut h = Buffer::zeros(rank * padded(rank));
        modulus.add_product(Product::new(&mut h, &m, &m_transposed, columns, rank));

        let mut both = Buffer::zeros(rank * padded(2 * rank));
        for (index, row) in both.chunks_exact_mut(padded(2 * rank)).enumerate() {
            // G is the chosen columns of M, and it is symmetric.
            row[..rank].copy_from_slice(&m_transposed[self.chosen[index] * padded(rank)..][..rank]);
            row[rank..2 * rank].copy_from_slice(&h[index * padded(rank)..][..rank]);
        }
        both
    }
}

/// Some of the columns of a matrix that has `columns`, each as a row.
fn transposed_columns(
    matrix: &[u64],
    columns: usize,
    chosen: impl ExactSizeIterator<Item = usize>,
) -> Buffer {
    let stride = padded(matrix.len() / padded(columns));
    let mut transposed = Buffer::zeros(chosen.len() * stride);
    for (target, column) in transposed.chunks_exact_mut(stride).zip(chosen) {
        for (entry, row) in target.iter_mut().zip(matrix.chunks_exact(padded(columns))) {
            *entry = row[column];
        }
    }
    transposed
}

/// tr(G⁻¹H), from the reduced echelon form of \[G | H\]. `None` if G is singular.
fn trace_of_quotient(modulus: &Modulus, g_beside_h: &mut [u64], size: usize) -> Option<u64> {
    let stride = padded(2 * size);
    let pivots = words::echelon(modulus, g_beside_h, stride);
    if pivots.len() < size || pivots.iter().any(|&column| column >= size) {
        return None;
    }
    let rows = g_beside_h.chunks_exact(stride).zip(pivots);
    Some(rows.fold(0, |trace, (row, pivot)| modulus.add(trace, row[size + pivot])))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spans(rows: &[[Integer; 3]]) -> bool {
        let cpu = Cpu::from_environment().unwrap();
        let matrix = IntegerMatrix::new(rows.len(), 3, rows.concat());
        Distances::new(cpu, &matrix, &[2, 0]).are_zero(&Reducer::new(cpu, &matrix))
    }

    #[test]
    fn the_first_primes_may_divide_the_distances_or_the_determinant() {
        let first_primes = primes(Cpu::from_environment().unwrap());
        let mut product = Integer::ONE;
        for modulus in first_primes.take(5) {
            let [zero, one] = [|| Integer::ZERO, || Integer::ONE];
            let unlucky = || product.clone();
            let top = || [one(), Integer::from(-3i64), zero()];
            assert!(spans(&[top(), [zero(), unlucky(), unlucky()], [zero(), zero(), zero()]]));
            assert!(!spans(&[top(), [zero(), one(), one()], [zero(), unlucky(), zero()]]));
            assert!(!spans(&[top(), [zero(), one(), unlucky()], [zero(), one(), zero()]]));
            product = &product * &modulus.prime().into();
        }
    }
}
