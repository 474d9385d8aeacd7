//! An integer matrix as *planes* of digits, on which vector loops can work.
//!
//! Plane i holds digit i of every entry. A reduction modulo a prime is then a weighted sum of the
//! planes, and a linear map with small coefficients can take one plane at a time.

use crate::flint::{Integer, IntegerMatrix};
use crate::kernel::{Buffer, LINE, padded};

/// The distance between planes of so many words. With an odd number of cache lines, the digits of
/// one entry do not crowd into a few sets of the cache.
pub(crate) fn plane_stride(words: usize) -> usize {
    padded(words) | LINE
}

/// The digits of the absolute values, in rows of a padded stride.
pub(crate) struct Digits {
    /// The planes, and then one that is all ones for each negative entry.
    words: Buffer,
    pub planes: usize,
    pub stride: usize,
}

impl Digits {
    /// For a matrix whose largest entry has `bits`. `None` if a few entries dwarf the rest.
    pub fn of(matrix: &IntegerMatrix, bits: u64, digit_bits: u64) -> Option<Self> {
        let (entries, columns) = (matrix.entries(), matrix.columns());
        let total = || entries.iter().map(|entry| entry.bits() + 64).sum::<u64>();
        if bits > 8 * 64 && bits * entries.len() as u64 > 8 * total() {
            return None;
        }
        let planes = bits.div_ceil(digit_bits) as usize;
        let stride = plane_stride(matrix.rows() * padded(columns));
        let mut words = Buffer::zeros((planes + 1) * stride);
        let (digits, signs) = words.split_at_mut(planes * stride);
        for row in 0..matrix.rows() {
            for (entry, at) in matrix.row(row).iter().zip(row * padded(columns)..) {
                entry.with_magnitude(|is_negative, limbs| {
                    signs[at] = u64::from(is_negative).wrapping_neg();
                    if let ([low, rest @ ..], 2) = (limbs, planes) {
                        let wide = u128::from(*rest.first().unwrap_or(&0)) << 64 | u128::from(*low);
                        digits[at] = low & ((1 << digit_bits) - 1);
                        digits[stride + at] = (wide >> (digit_bits % 64)) as u64;
                        return;
                    }
                    for plane in 0..planes {
                        digits[plane * stride + at] = digit(limbs, plane, digit_bits);
                    }
                });
            }
        }
        Some(Self { words, planes, stride })
    }

    pub fn magnitudes(&self) -> &[u64] {
        &self.words[..self.planes * self.stride]
    }

    pub fn sign_masks(&self) -> &[u64] {
        &self.words[self.planes * self.stride..]
    }
}

#[inline(always)]
fn digit(limbs: &[u64], index: usize, digit_bits: u64) -> u64 {
    let start = index * digit_bits as usize;
    let limb = |at: usize| u128::from(limbs.get(at).copied().unwrap_or(0));
    let pair = limb(start / 64 + 1) << 64 | limb(start / 64);
    (pair >> (start % 64)) as u64 & ((1 << digit_bits) - 1)
}

/// The integers that planes of `width` words spell at these positions. Each digit is in two's
/// complement, and may be of any size below 2^62.
pub(crate) fn join_planes(
    planes: &[u64],
    width: usize,
    positions: impl Iterator<Item = usize>,
    digit_bits: u64,
) -> Vec<Integer> {
    let stride = plane_stride(width);
    if planes.len() == 2 * stride {
        let digit = |at: usize| i128::from(planes[at] as i64);
        return positions
            .map(|at| ((digit(stride + at) << digit_bits) + digit(at)).into())
            .collect();
    }
    let mut limbs = Vec::new();
    let join = |at: usize| {
        limbs.clear();
        // The value so far is `pending` above the limbs, and the next digit is worth 2^shift there.
        let (mut pending, mut shift) = (0i128, 0);
        for &digit in planes[at..].iter().step_by(stride) {
            if shift >= 64 {
                limbs.push(pending as u64);
                (pending, shift) = (pending >> 64, shift - 64);
            }
            pending += i128::from(digit as i64) << (shift % 64);
            shift += digit_bits;
        }
        limbs.push(pending as u64);
        limbs.push((pending >> 64) as u64);
        Integer::from_signed_limbs(&limbs)
    };
    positions.map(join).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn multiples_of_the_planes_spell_the_multiples_of_the_entries() {
        let around = |bits: u64| {
            let power = Integer::ONE.shifted_up(bits);
            let below = &power - &Integer::ONE;
            [-&power, -&below, power, below]
        };
        let entries: Vec<Integer> =
            [0, 62, 64, 100, 128, 450].into_iter().flat_map(around).collect();
        let matrix = IntegerMatrix::new(3, LINE, entries);
        for digit_bits in [7, 32, 50] {
            let digits = Digits::of(&matrix, matrix.bits(), digit_bits).unwrap();
            let masks = digits.sign_masks().iter().cycle();
            let signed = digits
                .magnitudes()
                .iter()
                .zip(masks)
                .map(|(x, mask)| (x ^ mask).wrapping_sub(*mask));
            let planes: Vec<u64> = signed.map(|digit| digit.wrapping_mul(4000)).collect();
            let expected = matrix.entries().iter().map(|entry| entry * &4000u64.into());
            assert!(
                expected.eq(join_planes(&planes, 3 * LINE, 0..3 * LINE, digit_bits)),
                "{digit_bits}"
            );
        }
    }
}
