//! Elimination over GF(2), 64 entries to a word.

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

/// The rows of the reduced echelon form, each with its pivot column, in no fixed order.
pub(crate) fn echelon(rows: impl Iterator<Item = Vec<u64>>) -> Vec<(usize, Vec<u64>)> {
    let clear = |row: &mut [u64], column: usize, pivot: &[u64]| {
        if row[column / 64] >> (column % 64) & 1 == 1 {
            row.iter_mut().zip(pivot).for_each(|(limb, other)| *limb ^= other);
        }
    };
    let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
    for mut row in rows {
        basis.iter().for_each(|(column, pivot)| clear(&mut row, *column, pivot));
        if let Some(column) = lowest_bit(&row) {
            basis.iter_mut().for_each(|(_, earlier)| clear(earlier, column, &row));
            basis.push((column, row));
        }
    }
    basis
}
