//! Elimination modulo a prime below 2^50, on rows of `stride` words.

use crate::kernel::{Modulus, Product, padded};
use smallvec::SmallVec;

/// The rows that are eliminated one by one before matrix products take over.
const BLOCK: usize = 16;

fn leading(row: &[u64]) -> Option<usize> {
    row.iter().position(|&entry| entry != 0)
}

/// The rank, or something above `cap` if it is above `cap`. The matrix is overwritten.
pub(crate) fn rank(modulus: &Modulus, matrix: &mut [u64], stride: usize, cap: usize) -> usize {
    pivots(modulus, matrix, stride, cap).len()
}

/// As many independent columns as `rank` counts. The matrix is overwritten.
pub(crate) fn pivots(
    modulus: &Modulus,
    matrix: &mut [u64],
    stride: usize,
    cap: usize,
) -> SmallVec<[usize; 16]> {
    if matrix.len() > 4096 {
        return echelon(modulus, matrix, stride, cap).into();
    }
    // An inversion would cost more than the row operations that it saves here.
    let (mut pivots, mut rest) = (SmallVec::new(), matrix);
    while pivots.len() <= cap && !rest.is_empty() {
        let (pivot, below) = rest.split_at_mut(stride);
        if let Some(column) = leading(pivot) {
            modulus.eliminate(below, pivot, column);
            pivots.push(column);
        }
        rest = below;
    }
    pivots
}

/// Moves the rows of the reduced echelon form to the top, in no fixed order, and returns their
/// pivot columns. Stops once there are more than `cap`.
pub(crate) fn echelon(
    modulus: &Modulus,
    matrix: &mut [u64],
    stride: usize,
    cap: usize,
) -> Vec<usize> {
    let mut pivots = Vec::new();
    let (mut done, mut block_rows) = (0, BLOCK);
    while done < matrix.len() && pivots.len() <= cap {
        let end = matrix.len().min(done + block_rows * stride);
        let (top, block) = matrix[..end].split_at_mut(done);
        let basis = &mut top[..pivots.len() * stride];
        clear_columns(modulus, block, basis, &pivots, stride);
        let found = reduce_block(modulus, block, stride);
        clear_columns(modulus, basis, block, &found, stride);
        matrix.copy_within(done..done + found.len() * stride, pivots.len() * stride);
        // Once the rank stops growing, what is left is only checked, in a few large products.
        block_rows = if found.is_empty() { 4 * block_rows } else { BLOCK };
        pivots.extend(found);
        done = end;
    }
    pivots
}

/// Subtracts from `rows` the combinations of `basis` that clear its pivot columns.
fn clear_columns(
    modulus: &Modulus,
    rows: &mut [u64],
    basis: &[u64],
    pivots: &[usize],
    stride: usize,
) {
    if pivots.is_empty() || rows.is_empty() {
        return;
    }
    let mut factors = vec![0; rows.len() / stride * padded(pivots.len())];
    for (factors, row) in
        factors.chunks_exact_mut(padded(pivots.len())).zip(rows.chunks_exact(stride))
    {
        for (factor, &column) in factors.iter_mut().zip(pivots) {
            *factor = modulus.neg(row[column]);
        }
    }
    modulus.add_product(Product::new(rows, &factors, basis, pivots.len(), stride));
}

/// Gauss-Jordan elimination, which leaves the pivot rows at the top.
fn reduce_block(modulus: &Modulus, block: &mut [u64], stride: usize) -> Vec<usize> {
    let mut pivots = Vec::new();
    for start in (0..block.len()).step_by(stride) {
        let (above, rest) = block.split_at_mut(start);
        let (pivot, below) = rest.split_at_mut(stride);
        let Some(column) = leading(pivot) else { continue };
        modulus.scale(pivot, modulus.inverse(pivot[column]).expect("the modulus is prime"));
        modulus.eliminate(&mut above[..pivots.len() * stride], pivot, column);
        modulus.eliminate(below, pivot, column);
        block.copy_within(start..start + stride, pivots.len() * stride);
        pivots.push(column);
    }
    pivots
}
