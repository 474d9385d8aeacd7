//! Products and elimination over GF(2), 64 entries to a word.

use crate::kernel::{Cpu, MAX_LIMBS};

fn lowest_bit(limbs: &[u64]) -> Option<usize> {
    let index = limbs.iter().position(|&limb| limb != 0)?;
    Some(64 * index + limbs[index].trailing_zeros() as usize)
}

/// The rank of `count` vectors stored in planes of limbs, or `cap + 1` if it is above `cap`.
pub(crate) fn rank(cpu: Cpu, planes: &mut [u64], count: usize, cap: usize) -> usize {
    let (mut rank, mut buffer) = (0, [0; MAX_LIMBS]);
    let pivot = &mut buffer[..planes.len() / count.max(1)];
    for last in (0..count).rev() {
        for (index, limb) in pivot.iter_mut().enumerate() {
            *limb = planes[index * count + last];
        }
        let Some(bit) = lowest_bit(pivot) else { continue };
        rank += 1;
        if rank > cap {
            break;
        }
        cpu.eliminate_bit(planes, count, last, pivot, bit);
    }
    rank
}

/// `target += left · right`, where the rows of `target` and `right` have `stride` limbs.
#[inline(always)]
pub(crate) fn add_product(
    target: &mut [u64],
    left: &[u64],
    left_stride: usize,
    right: &[u64],
    stride: usize,
) {
    for (sum, factors) in target.chunks_exact_mut(stride).zip(left.chunks_exact(left_stride)) {
        for (index, mut bits) in factors.iter().copied().enumerate() {
            while bits != 0 {
                let row = 64 * index + bits.trailing_zeros() as usize;
                sum.iter_mut()
                    .zip(&right[row * stride..][..stride])
                    .for_each(|(sum, limb)| *sum ^= limb);
                bits &= bits - 1;
            }
        }
    }
}

/// Moves the rows of the reduced echelon form to the top, in no fixed order, and returns their
/// pivot columns.
#[inline(always)]
pub(crate) fn echelon(matrix: &mut [u64], stride: usize) -> Vec<usize> {
    let clear = |row: &mut [u64], column: usize, pivot: &[u64]| {
        let mask = (row[column / 64] >> (column % 64) & 1).wrapping_neg();
        // For a short row, a branch that is wrong half the time costs more than it saves.
        if stride <= 8 || mask != 0 {
            row.iter_mut().zip(pivot).for_each(|(limb, other)| *limb ^= other & mask);
        }
    };
    let mut pivots = Vec::new();
    for start in (0..matrix.len()).step_by(stride) {
        let (above, rest) = matrix.split_at_mut(start);
        let (basis, row) = (&mut above[..pivots.len() * stride], &mut rest[..stride]);
        basis
            .chunks_exact(stride)
            .zip(&pivots)
            .for_each(|(pivot, &column)| clear(row, column, pivot));
        let Some(column) = lowest_bit(row) else { continue };
        basis.chunks_exact_mut(stride).for_each(|earlier| clear(earlier, column, row));
        matrix.copy_within(start..start + stride, pivots.len() * stride);
        pivots.push(column);
    }
    pivots
}
