//! How residues are packed into lanes, in loops that a compiler vectorises.
//!
//! A lane holds a *group* of terms of an inner product: neighbours in a row of the left factor, and
//! the entries below one another that they meet in the right one. Those of the right are centred.

use super::STRIP;
use crate::kernel::{Buffer, LINE, padded};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Packing {
    /// Four terms, for a prime below 2^8.
    Bytes,
    /// Two terms, for a prime below 2^12.
    Halves,
    /// One term a·b, for a prime below 2^16. A lane could not add up whole products, so b is split
    /// into the digits b₀ + 256·b₁, which meet a and the residue of 256·a.
    Digits,
}

#[inline(always)]
fn centred(prime: u64, residue: u64) -> i32 {
    let (prime, residue) = (prime as i32, residue as i32);
    residue - ((prime / 2 - residue) >> 31 & prime)
}

#[inline(always)]
fn of_halves(low: i32, high: i32) -> i32 {
    low & 0xffff | high << 16
}

impl Packing {
    pub fn new(prime: u64, has_bytes: bool) -> Option<Self> {
        match prime.ilog2() {
            0..8 if has_bytes => Some(Self::Bytes),
            0..12 => Some(Self::Halves),
            12..16 => Some(Self::Digits),
            _ => None,
        }
    }

    pub fn terms_in_lane(self) -> usize {
        match self {
            Self::Bytes => 4,
            Self::Halves => 2,
            Self::Digits => 1,
        }
    }

    pub fn groups(self, terms: usize) -> usize {
        terms.div_ceil(self.terms_in_lane())
    }

    /// How many groups a sum can take. With a residue added, it must fit a lane, and be below 2^21
    /// times the prime.
    pub fn most_groups(self, prime: u64) -> usize {
        let largest_group = match self {
            Self::Digits => 2 * 128 * (prime / 2 + 1),
            _ => self.terms_in_lane() as u64 * prime * (prime / 2),
        };
        (((prime << 21).min(1 << 31) - 2 * prime) / largest_group) as usize
    }

    /// A row of lanes for each row, with a lane for each group, and the distance between those rows.
    #[inline(always)]
    pub fn left(
        self,
        prime: u64,
        rows: &[u64],
        stride: usize,
        [count, terms]: [usize; 2],
    ) -> (Buffer, usize) {
        // The terms that fill up a last group may be anything, since they meet zeros.
        let lanes = self.groups(padded(terms));
        let mut packed = Buffer::to_overwrite(count * lanes / 2);
        // Rows that follow one another closely are converted in one loop, which has only one tail.
        let (parts, len) = match stride == padded(terms) {
            true => (1, (count - 1) * stride + terms),
            false => (count, terms),
        };
        for index in 0..parts {
            let (row, start) = (&rows[index * stride..][..len], index * lanes);
            match self {
                Self::Bytes => convert(&mut packed.bytes_mut()[4 * start..], row, |x| x as u8),
                Self::Halves => convert(&mut packed.halves_mut()[2 * start..], row, |x| x as u16),
                Self::Digits => {
                    // The quotient is below 2^8, and this finds it to within one.
                    let (prime32, scale) = (prime as i32, ((1 << 24) / prime) as i32);
                    convert(&mut packed.lanes_mut()[start..], row, |x| {
                        let x = x as i32 & 0xffff;
                        let rest = x * 256 - ((x * scale) >> 16) * prime32;
                        let rest = rest - (prime32 & (prime32 - 1 - rest) >> 31);
                        of_halves(centred(prime, x as u64), centred(prime, rest as u64))
                    });
                }
            }
        }
        (packed, lanes)
    }

    /// For each strip of columns, a row of lanes for each group.
    #[inline(always)]
    pub fn right(self, prime: u64, rows: &[u64], stride: usize, shape: [usize; 2]) -> Buffer {
        // The centred residue in so many bits.
        let cut = |x: u64, bits: u32| if x > prime / 2 { x + (1 << bits) - prime } else { x };
        match self {
            Self::Bytes => strips::<4>(rows, stride, shape, |term, x| cut(x, 8) << (8 * term)),
            Self::Halves => strips::<2>(rows, stride, shape, |term, x| cut(x, 16) << (16 * term)),
            Self::Digits => strips::<1>(rows, stride, shape, |_, x| {
                let high = (centred(prime, x) + 128) >> 8;
                of_halves(centred(prime, x) - 256 * high, high) as u64
            }),
        }
    }
}

/// Writes the images of the words to the start of `target`.
#[inline(always)]
fn convert<T>(target: &mut [T], words: &[u64], image: impl Fn(u64) -> T) {
    target.iter_mut().zip(words).for_each(|(slot, &word)| *slot = image(word));
}

/// `part` gives the bits of a lane that the term with this number in its group takes.
#[inline(always)]
fn strips<const TERMS: usize>(
    rows: &[u64],
    stride: usize,
    [inner, width]: [usize; 2],
    part: impl Fn(usize, u64) -> u64,
) -> Buffer {
    // Where the width ends in half a strip, the sums of the other half are never read.
    let groups = inner.div_ceil(TERMS);
    let mut packed = Buffer::to_overwrite(width.div_ceil(STRIP) * groups * STRIP / 2);
    let (halves, _) = packed.lanes_mut().as_chunks_mut::<LINE>();
    let zeros = (!inner.is_multiple_of(TERMS)).then(|| Buffer::zeros(width));
    for group in 0..groups {
        let mut terms: [&[[u64; LINE]]; TERMS] = [&[]; TERMS];
        for (row, lines) in (group * TERMS..).zip(&mut terms) {
            let words = zeros.as_deref().filter(|_| row >= inner);
            *lines = words.unwrap_or_else(|| &rows[row * stride..])[..width].as_chunks().0;
        }
        for line in 0..width / LINE {
            let mut lanes = [0; LINE];
            for (term, lines) in terms.iter().enumerate() {
                lanes.iter_mut().zip(lines[line]).for_each(|(lane, x)| *lane |= part(term, x));
            }
            let target = &mut halves[2 * (line / 2 * groups + group) + line % 2];
            target.iter_mut().zip(lanes).for_each(|(slot, lane)| *slot = lane as i32);
        }
    }
    packed
}
