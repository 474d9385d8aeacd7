//! Elimination modulo a prime, on rows of `stride` words. A large matrix goes to `packed/`.

use super::PackedMatrix;
use crate::kernel::{Buffer, Modulus};
use smallvec::SmallVec;

/// Whether a rank is quickest row by row, without products of matrices and without inversions.
pub(super) fn is_small(matrix: &[u64]) -> bool {
    matrix.len() <= 4096
}

fn leading(row: &[u64]) -> Option<usize> {
    row.iter().position(|&entry| entry != 0)
}

/// The rank, or something above `cap` if it is above `cap`. The matrix is used up.
pub(crate) fn rank(modulus: &Modulus, matrix: &mut Buffer, stride: usize, cap: usize) -> usize {
    pivots(modulus, matrix, stride, cap).len()
}

/// As many independent columns as `rank` counts. The matrix is used up.
pub(crate) fn pivots(
    modulus: &Modulus,
    matrix: &mut Buffer,
    stride: usize,
    cap: usize,
) -> SmallVec<[usize; 16]> {
    if !is_small(matrix) {
        let words = std::mem::replace(matrix, Buffer::zeros(0));
        return PackedMatrix::of_residues(*modulus, words, stride).pivots(cap).into();
    }
    let (mut pivots, mut rest) = (SmallVec::new(), &mut matrix[..]);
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

/// Moves the rows of the reduced echelon form to the top, and returns their increasing pivot columns.
pub(crate) fn echelon(modulus: &Modulus, matrix: &mut [u64], stride: usize) -> Vec<usize> {
    let (rows, pivots) =
        PackedMatrix::of_residues(*modulus, Buffer::copy_of(matrix), stride).echelon();
    matrix[..rows.words().len()].copy_from_slice(rows.words());
    pivots
}

/// Gauss-Jordan elimination, which leaves the pivot rows at the top. It also gives the product of
/// their leading entries, before those were made ones.
pub(super) fn reduce_block(
    modulus: &Modulus,
    block: &mut [u64],
    stride: usize,
) -> (Vec<usize>, u64) {
    let (mut pivots, mut leads) = (Vec::new(), 1);
    for start in (0..block.len()).step_by(stride) {
        let (above, rest) = block.split_at_mut(start);
        let (pivot, below) = rest.split_at_mut(stride);
        let Some(column) = leading(pivot) else { continue };
        leads = modulus.mul(leads, pivot[column]);
        modulus.scale(pivot, modulus.inverse(pivot[column]).expect("the modulus is prime"));
        modulus.eliminate(&mut above[..pivots.len() * stride], pivot, column);
        modulus.eliminate(below, pivot, column);
        block.copy_within(start..start + stride, pivots.len() * stride);
        pivots.push(column);
    }
    (pivots, leads)
}
