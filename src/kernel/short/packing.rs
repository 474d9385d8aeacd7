//! How residues are packed into lanes, in loops that a compiler vectorises.
//!
//! A lane holds a *group* of terms of an inner product: neighbours in a row of the left factor, and
//! the entries below one another that they meet in the right one. Those of the right are centred.

use super::STRIP;
use crate::kernel::{Buffer, LINE};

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

    /// A row of lanes for each row, with a lane for each group.
    #[inline(always)]
    pub fn left(
        self,
        prime: u64,
        rows: &[u64],
        stride: usize,
        [count, terms]: [usize; 2],
    ) -> Buffer {
        // The terms that fill up a last group may be anything, since they meet zeros.
        let groups = self.groups(terms);
        let mut packed = Buffer::to_overwrite((count * groups).div_ceil(2));
        for index in 0..count {
            let (row, start) = (&rows[index * stride..][..terms], index * groups);
            match self {
                Self::Bytes => convert(&mut packed.bytes_mut()[4 * start..], row, |x| x as u8),
                Self::Halves => convert(&mut packed.halves_mut()[2 * start..], row, |x| x as u16),
                Self::Digits => {
                    // The quotient is below 2^8, and this finds it to within one.
                    let (prime32, scale) = (prime as i32, ((1 << 24) / prime) as i32);
                    convert(&mut packed.lanes_mut()[start..], row, |x| {
                        let rest = (x as i32) * 256 - ((x as i32 * scale) >> 16) * prime32;
                        let rest = rest - (prime32 & (prime32 - 1 - rest) >> 31);
                        of_halves(centred(prime, x), centred(prime, rest as u64))
                    });
                }
            }
        }
        packed
    }

    /// For each strip of columns, a row of lanes for each group.
    #[inline(always)]
    pub fn right(self, prime: u64, rows: &[u64], stride: usize, shape: [usize; 2]) -> Buffer {
        match self {
            Self::Bytes => {
                strips::<4>(rows, stride, shape, |term, x| (centred(prime, x) & 0xff) << (8 * term))
            }
            Self::Halves => strips::<2>(rows, stride, shape, |term, x| {
                (centred(prime, x) & 0xffff) << (16 * term)
            }),
            Self::Digits => strips::<1>(rows, stride, shape, |_, x| {
                let high = (centred(prime, x) + 128) >> 8;
                of_halves(centred(prime, x) - 256 * high, high)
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
    part: impl Fn(usize, u64) -> i32,
) -> Buffer {
    let groups = inner.div_ceil(TERMS);
    let mut packed = Buffer::to_overwrite(width.div_ceil(STRIP) * groups * STRIP / 2);
    let (mut line, zeros) =
        (Buffer::zeros(width.next_multiple_of(STRIP) / 2), Buffer::zeros(width));
    for group in 0..groups {
        let terms: [&[u64]; TERMS] = std::array::from_fn(|term| match group * TERMS + term {
            row if row < inner => &rows[row * stride..][..width],
            _ => &zeros[..width],
        });
        for (column, lane) in line.lanes_mut()[..width].iter_mut().enumerate() {
            *lane = (0..TERMS).fold(0, |lane, term| lane | part(term, terms[term][column]));
        }
        for (strip, lanes) in line.chunks_exact(LINE).enumerate() {
            packed[(strip * groups + group) * LINE..][..LINE].copy_from_slice(lanes);
        }
    }
    packed
}
