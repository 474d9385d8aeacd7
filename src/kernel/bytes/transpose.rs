//! Transposing a matrix of bytes, in squares of sixteen.

const SIDE: usize = 16;
type Line = [u8; SIDE];
type Square = [Line; SIDE];

/// Interleaving the upper rows with the lower ones rotates the eight bits of a byte's position by
/// one. Four such steps exchange the bits of its row with those of its column.
#[inline(always)]
fn transposed(mut rows: Square) -> Square {
    for _ in 0..4 {
        let before = rows;
        for index in 0..SIDE / 2 {
            [rows[2 * index], rows[2 * index + 1]] =
                interleave(before[index], before[index + SIDE / 2]);
        }
    }
    rows
}

/// The bytes of both lines in turn.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn interleave(first: Line, second: Line) -> [Line; 2] {
    use std::arch::x86_64::{__m128i, _mm_unpackhi_epi8, _mm_unpacklo_epi8};
    // SAFETY: a line and a vector are both 16 plain bytes, and SSE2 is part of x86-64.
    unsafe {
        let [first, second] = std::mem::transmute::<[Line; 2], [__m128i; 2]>([first, second]);
        let halves = [_mm_unpacklo_epi8(first, second), _mm_unpackhi_epi8(first, second)];
        std::mem::transmute::<[__m128i; 2], [Line; 2]>(halves)
    }
}

#[cfg(target_arch = "aarch64")]
#[inline(always)]
fn interleave(first: Line, second: Line) -> [Line; 2] {
    use std::arch::aarch64::{uint8x16_t, vzip1q_u8, vzip2q_u8};
    // SAFETY: a line and a vector are both 16 plain bytes, and NEON is part of aarch64.
    unsafe {
        let [first, second] = std::mem::transmute::<[Line; 2], [uint8x16_t; 2]>([first, second]);
        let halves = [vzip1q_u8(first, second), vzip2q_u8(first, second)];
        std::mem::transmute::<[uint8x16_t; 2], [Line; 2]>(halves)
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
fn interleave(first: Line, second: Line) -> [Line; 2] {
    [0, SIDE / 2].map(|start| std::array::from_fn(|at| [first, second][at % 2][start + at / 2]))
}

/// `target[column · target_stride + row] = source[row · source_stride + column]`.
pub(crate) fn transpose_bytes(
    (source, source_stride): (&[u8], usize),
    (target, target_stride): (&mut [u8], usize),
    [rows, columns]: [usize; 2],
) {
    let target = &mut target[..(columns * target_stride + rows).saturating_sub(target_stride)];
    // Short rows that follow one another closely may be written whole: the next mends the excess.
    let may_spill = rows < SIDE && target_stride == rows;
    for top in (0..rows).step_by(SIDE) {
        let height = SIDE.min(rows - top);
        for left in (0..columns).step_by(SIDE) {
            let width = SIDE.min(columns - left);
            let (source, target) =
                (&source[top * source_stride + left..], &mut target[left * target_stride + top..]);
            let is_readable = (height - 1) * source_stride + SIDE <= source.len();
            let is_writable =
                (height == SIDE || may_spill) && (width - 1) * target_stride + SIDE <= target.len();
            if is_readable && is_writable {
                by_whole_lines((source, source_stride), (target, target_stride), [height, width]);
            } else {
                by_bytes((source, source_stride), (target, target_stride), [height, width]);
            }
        }
    }
}

#[inline(always)]
fn by_whole_lines(
    (source, source_stride): (&[u8], usize),
    (target, target_stride): (&mut [u8], usize),
    [height, width]: [usize; 2],
) {
    let mut square = [[0; SIDE]; SIDE];
    for (index, line) in square.iter_mut().enumerate() {
        line.copy_from_slice(&source[index.min(height - 1) * source_stride..][..SIDE]);
    }
    for (index, line) in transposed(square).iter().enumerate().take(width) {
        target[index * target_stride..][..SIDE].copy_from_slice(line);
    }
}

/// For a square at an edge.
#[inline(never)]
fn by_bytes(
    (source, source_stride): (&[u8], usize),
    (target, target_stride): (&mut [u8], usize),
    [height, width]: [usize; 2],
) {
    for column in 0..width {
        for (row, byte) in target[column * target_stride..][..height].iter_mut().enumerate() {
            *byte = source[row * source_stride + column];
        }
    }
}
