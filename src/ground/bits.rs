//! Products, moves and small eliminations over GF(2), 64 entries to a word.

use crate::kernel::{Buffer, Cpu, LINE, MAX_LIMBS, Stretch};
use smallvec::SmallVec;

pub(super) fn lowest_bit(limbs: &[u64]) -> Option<usize> {
    let index = limbs.iter().position(|&limb| limb != 0)?;
    Some(64 * index + limbs[index].trailing_zeros() as usize)
}

/// Rows of `stride` limbs as a plane for each limb. Short rows are quicker side by side in a vector.
pub(super) fn planes(matrix: &[u64], stride: usize) -> Buffer {
    let mut planes = Buffer::to_overwrite(matrix.len());
    for (limb, plane) in planes.chunks_exact_mut((matrix.len() / stride).max(1)).enumerate() {
        plane.iter_mut().zip(matrix.chunks_exact(stride)).for_each(|(slot, row)| *slot = row[limb]);
    }
    planes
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
pub(crate) fn add_product(
    cpu: Cpu,
    target: &mut [u64],
    left: &[u64],
    right: &[u64],
    strides: [usize; 2],
) {
    // A table takes 15 sums to fill, and then saves one sum in every row, and the search for bits.
    // Tables come for whole limbs of `left`, which a tiny product does not repay.
    let (has_tables, [left_stride, stride]) = (
        target.len() >= 8 * strides[1] && target.len() * right.len() >= 1024 * strides[1].pow(2),
        strides,
    );
    cpu.vectorised(
        #[inline(always)]
        || match (has_tables, stride) {
            // A known length unrolls the innermost loop.
            (false, 1) => add_product_by_bits(target, left, left_stride, right, 1),
            (false, 2) => add_product_by_bits(target, left, left_stride, right, 2),
            (false, _) => add_product_by_bits(target, left, left_stride, right, stride),
            (true, 1) => add_product_by_tables::<1>(target, left, right, strides),
            (true, 2..4) => add_product_by_tables::<2>(target, left, right, strides),
            (true, 4..8) => add_product_by_tables::<4>(target, left, right, strides),
            (true, _) => add_product_by_tables::<LINE>(target, left, right, strides),
        },
    );
}

#[inline(always)]
fn xor<const N: usize>(mut sum: [u64; N], other: &[u64; N]) -> [u64; N] {
    sum.iter_mut().zip(other).for_each(|(limb, other)| *limb ^= other);
    sum
}

/// The method of the four Russians. For a strip of `N` limbs, a table has all 16 sums of four rows of
/// `right`. The tables for two limbs of `left` fill most of the first-level cache.
#[inline(always)]
fn add_product_by_tables<const N: usize>(
    target: &mut [u64],
    left: &[u64],
    right: &[u64],
    [left_stride, stride]: [usize; 2],
) {
    let mut room = Buffer::to_overwrite(2 * 256 * N);
    let tables = room.as_chunks_mut::<N>().0.as_chunks_mut::<16>().0;
    for first in (0..stride).step_by(N) {
        // The last strip overlaps the one before it, and has zeros there.
        let start = first.min(stride - N);
        let mask: [u64; N] =
            std::array::from_fn(|limb| if start + limb < first { 0 } else { u64::MAX });
        for (index, rows) in right.chunks(128 * stride).enumerate() {
            let limbs = (rows.len() / stride).div_ceil(64);
            for (group, table) in tables[..16 * limbs].iter_mut().enumerate() {
                table[0] = [0; N];
                for bit in 0..4 {
                    // Past the last row of `right`, the bits of `left` are zero.
                    let Some(row) = rows
                        .get((4 * group + bit) * stride + start..)
                        .and_then(<[u64]>::first_chunk::<N>)
                    else {
                        break;
                    };
                    let row = std::array::from_fn(|limb| row[limb] & mask[limb]);
                    (0..1 << bit)
                        .for_each(|lower| table[1 << bit | lower] = xor(table[lower], &row));
                }
            }
            let of_limbs = &tables.as_chunks::<16>().0[..limbs];
            for (row, factors) in
                target.chunks_exact_mut(stride).zip(left.chunks_exact(left_stride))
            {
                let strip: &mut [u64; N] = row[start..].first_chunk_mut().expect("the strip fits");
                let mut sums = [*strip, [0; N]];
                for (tables, &bits) in of_limbs.iter().zip(&factors[2 * index..]) {
                    for (group, table) in tables.iter().enumerate() {
                        sums[group % 2] =
                            xor(sums[group % 2], &table[(bits >> (4 * group) & 15) as usize]);
                    }
                }
                *strip = xor(sums[0], &sums[1]);
            }
        }
    }
}

#[inline(always)]
fn add_product_by_bits(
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
pub(crate) fn echelon(cpu: Cpu, matrix: &mut [u64], stride: usize) -> Vec<usize> {
    if stride <= LINE && matrix.len() > 32 * stride {
        return echelon_in_planes(cpu, matrix, stride);
    }
    cpu.vectorised(
        #[inline(always)]
        || match stride {
            1 => echelon_of_stride(matrix, 1),
            2 => echelon_of_stride(matrix, 2),
            3 => echelon_of_stride(matrix, 3),
            4 => echelon_of_stride(matrix, 4),
            _ => echelon_of_stride(matrix, stride),
        },
    )
}

fn echelon_in_planes(cpu: Cpu, matrix: &mut [u64], stride: usize) -> Vec<usize> {
    let (count, mut planes, mut room) = (matrix.len() / stride, planes(matrix, stride), [0; LINE]);
    let (pivot, mut pivots) = (&mut room[..stride], Vec::with_capacity(count));
    for row in 0..count {
        pivot.iter_mut().enumerate().for_each(|(at, limb)| *limb = planes[at * count + row]);
        let Some(column) = lowest_bit(pivot) else { continue };
        // This clears the pivot's own row too, so it can be written to the first row that is free.
        cpu.eliminate_bit(&mut planes, count, count, pivot, column);
        pivot.iter().enumerate().for_each(|(at, &limb)| planes[at * count + pivots.len()] = limb);
        pivots.push(column);
    }
    for (row, limbs) in matrix.chunks_exact_mut(stride).enumerate() {
        limbs.iter_mut().enumerate().for_each(|(at, limb)| *limb = planes[at * count + row]);
    }
    pivots
}

#[inline(always)]
fn echelon_of_stride(matrix: &mut [u64], stride: usize) -> Vec<usize> {
    let mut pivots = Vec::with_capacity(matrix.len() / stride);
    let mut room = SmallVec::<[u64; 16]>::from_elem(0, stride);
    let pivot = &mut room[..stride];
    for start in (0..matrix.len()).step_by(stride) {
        pivot.copy_from_slice(&matrix[start..start + stride]);
        let Some(column) = lowest_bit(pivot) else { continue };
        // This clears the pivot's own row too. A branch that is wrong half the time would cost more
        // than the sums that it saves.
        for row in matrix.chunks_exact_mut(stride) {
            let mask = (row[column / 64] >> (column % 64) & 1).wrapping_neg();
            row.iter_mut().zip(&*pivot).for_each(|(limb, other)| *limb ^= other & mask);
        }
        matrix[pivots.len() * stride..][..stride].copy_from_slice(pivot);
        pivots.push(column);
    }
    pivots
}

/// Adds a stretch of bits of one row to another.
#[inline]
pub(crate) fn add_stretch(target: &mut [u64], source: &[u64], Stretch { to, from, len }: Stretch) {
    let window = |start: usize| {
        let next = source.get(start / 64 + 1).copied().unwrap_or(0);
        ((u128::from(next) << 64 | u128::from(source[start / 64])) >> (start % 64)) as u64
    };
    // The bits up to the end of a limb of the target, then whole limbs, and then the rest.
    let head = len.min(to.wrapping_neg() % 64);
    if head > 0 {
        target[to / 64] ^= (window(from) & ((1 << head) - 1)) << (to % 64);
    }
    let (to, from, limbs, tail) =
        ((to + head) / 64, from + head, (len - head) / 64, (len - head) % 64);
    let (whole, lower, shift) = (&mut target[to..to + limbs], &source[from / 64..], from % 64);
    if shift == 0 {
        whole.iter_mut().zip(lower).for_each(|(limb, other)| *limb ^= other);
    } else {
        for ((limb, low), high) in whole.iter_mut().zip(lower).zip(&lower[1..]) {
            *limb ^= low >> shift | high << (64 - shift);
        }
    }
    if tail > 0 {
        target[to + limbs] ^= window(from + 64 * limbs) & ((1 << tail) - 1);
    }
}

/// `strides` are those of the source and of the target.
pub(crate) fn transpose(
    cpu: Cpu,
    target: &mut [u64],
    source: &[u64],
    shape: [usize; 2],
    strides: [usize; 2],
) {
    cpu.vectorised(
        #[inline(always)]
        || match shape[0] {
            0..=64 => transpose_by_blocks::<1>(target, source, shape, strides),
            65..=256 => transpose_by_blocks::<4>(target, source, shape, strides),
            _ => transpose_by_blocks::<LINE>(target, source, shape, strides),
        },
    );
}

/// Takes `N` blocks of 64 × 64 at once, which lie one beneath another. Each is transposed by
/// exchanging its two corners of 32 × 32, then the corners of 16 × 16 within each quarter, and so on.
#[inline(always)]
fn transpose_by_blocks<const N: usize>(
    target: &mut [u64],
    source: &[u64],
    [_, columns]: [usize; 2],
    [stride, target_stride]: [usize; 2],
) {
    for (first, band) in (0..).step_by(N).zip(source.chunks(64 * N * stride)) {
        for limb in 0..columns.div_ceil(64) {
            let mut blocks = [[0; N]; 64];
            for (index, row) in band.chunks_exact(stride).enumerate() {
                blocks[index % 64][index / 64 % N] = row[limb];
            }
            exchange_corners::<N, 32>(&mut blocks);
            exchange_corners::<N, 16>(&mut blocks);
            exchange_corners::<N, 8>(&mut blocks);
            exchange_corners::<N, 4>(&mut blocks);
            exchange_corners::<N, 2>(&mut blocks);
            exchange_corners::<N, 1>(&mut blocks);
            for (row, limbs) in
                target[64 * limb * target_stride..].chunks_exact_mut(target_stride).zip(&blocks)
            {
                match row[first..].first_chunk_mut() {
                    Some(whole) => *whole = *limbs,
                    None => {
                        row[first..].iter_mut().zip(limbs).for_each(|(slot, &limb)| *slot = limb)
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn exchange_corners<const N: usize, const SIDE: usize>(blocks: &mut [[u64; N]; 64]) {
    // The lower `SIDE` bits in each run of twice as many.
    let mask = u64::MAX / ((1 << SIDE) + 1);
    for rows in blocks.chunks_exact_mut(2 * SIDE) {
        let (upper, lower) = rows.split_at_mut(SIDE);
        for (upper, lower) in upper.as_flattened_mut().iter_mut().zip(lower.as_flattened_mut()) {
            let difference = (*upper >> SIDE ^ *lower) & mask;
            (*upper, *lower) = (*upper ^ difference << SIDE, *lower ^ difference);
        }
    }
}
