//! Exact codewords on the support 1, ζ, ζ², … of a cyclotomic field, by additions alone.
//!
//! If θ(ζ) = ζ^r, the j-th symbol is Σᵢ fᵢ·ζ^(j·rⁱ). Among the N powers of ζ, a product by one of
//! them only rotates the coordinates. So a symbol is a sum of rotations of the fᵢ, reduced once by
//! the cyclotomic polynomial. That is far quicker than a prime. Long coordinates are encoded digit by
//! digit, since the map is linear.

use super::bound::sum_bits;
use crate::code_in_field::DirectCode;
use crate::field::rational_modulus;
use crate::flint::{Integer, IntegerMatrix};
use crate::ground::{Digits, Scaled, join_planes, plane_stride};
use crate::kernel::{Buffer, Cpu, LINE, padded};

pub(crate) struct CyclicEncoder {
    cpu: Cpu,
    length: usize,
    degree: usize,
    conductor: usize,
    /// The rⁱ modulo N, for i below k.
    exponents: Vec<usize>,
    /// The coefficients of the cyclotomic polynomial below its leading one, in two's complement.
    tail: Vec<u64>,
}

impl CyclicEncoder {
    /// `None` for any other field or support.
    pub fn new(code: &DirectCode) -> Option<Self> {
        let field = code.field();
        let conductor = field.conductor().filter(|_| code.is_on_powers())?;
        let modulus = rational_modulus(field);
        let tail = modulus.numerators()[..field.degree()].iter();
        Some(Self {
            cpu: field.cpu(),
            length: code.length(),
            degree: field.degree(),
            conductor,
            exponents: field.theta_exponents()[..code.dimension()].to_vec(),
            tail: tail
                .map(|coefficient| Some(coefficient.small()? as u64))
                .collect::<Option<_>>()?,
        })
    }

    /// `None` if a few coordinates dwarf the rest.
    pub fn encode(&self, message: &Scaled) -> Option<Scaled> {
        let entries = self.cpu.vectorised(
            #[inline(always)]
            || self.encode_integers(&message.numerators),
        )?;
        let numerators = IntegerMatrix::new(self.length, self.degree, entries);
        Some(Scaled { numerators, denominator: message.denominator.clone() })
    }

    #[inline(always)]
    fn encode_integers(&self, message: &IntegerMatrix) -> Option<Vec<Integer>> {
        // A power of ζ has coordinates 0 and ±1, so no result exceeds the sum of all the message's
        // coordinates. The steps on the way may wrap round, since they are right modulo 2^64.
        let (bits, digit_bits) = (message.bits(), 60 - sum_bits(message.entries().len()));
        let (count, degree) = (self.length * self.degree, self.degree);
        if bits <= digit_bits {
            let mut entries = Vec::with_capacity(count);
            let row = |index| message.row(index).iter().map(|entry| entry.word_bits() as u64);
            self.encode_words(row, |_, symbol| {
                Integer::extend_small(&mut entries, symbol.iter().map(|&word| word as i64));
            });
            return Some(entries);
        }
        let digits = Digits::of(message, bits, digit_bits)?;
        let mut encoded = Buffer::to_overwrite(digits.planes * plane_stride(count));
        let planes = digits.magnitudes().chunks_exact(digits.stride);
        for (plane, target) in planes.zip(encoded.chunks_exact_mut(plane_stride(count))) {
            let row = |index: usize| {
                let start = index * padded(degree);
                let pairs = plane[start..][..degree].iter().zip(&digits.sign_masks()[start..]);
                pairs.map(|(digit, mask)| (digit ^ mask).wrapping_sub(*mask))
            };
            self.encode_words(row, |position, symbol| {
                target[position * degree..][..degree].copy_from_slice(symbol);
            });
        }
        Some(join_planes(&encoded, count, 0..count, digit_bits))
    }

    /// `row` gives the coordinates of each fᵢ, and `take` gets the position and the coordinates of
    /// each symbol. Both are words in two's complement.
    #[inline(always)]
    fn encode_words<Row: Iterator<Item = u64>>(
        &self,
        row: impl Fn(usize) -> Row,
        mut take: impl FnMut(usize, &[u64]),
    ) {
        let (periods, stride) = self.two_periods(row);
        // Where each fᵢ·ζ^(j·rⁱ) starts in the periods of fᵢ, for the present j.
        let mut starts = vec![0; self.exponents.len()];
        let mut symbol = Buffer::to_overwrite(padded(self.conductor));
        for position in 0..self.length {
            let rotations =
                periods.chunks_exact(stride).zip(&starts).map(|(twice, &start)| &twice[start..]);
            let mut done = 0;
            while done < symbol.len() {
                done += match (symbol.len() - done) / LINE {
                    1 => add_up::<LINE>(&mut symbol, rotations.clone(), done),
                    2 => add_up::<{ 2 * LINE }>(&mut symbol, rotations.clone(), done),
                    3 => add_up::<{ 3 * LINE }>(&mut symbol, rotations.clone(), done),
                    _ => add_up::<{ 4 * LINE }>(&mut symbol, rotations.clone(), done),
                };
            }
            self.reduce(&mut symbol);
            take(position, &symbol[..self.degree]);
            for (start, &exponent) in starts.iter_mut().zip(&self.exponents) {
                *start += if *start < exponent { self.conductor } else { 0 };
                *start -= exponent;
            }
        }
    }

    /// The N coordinates of each fᵢ twice over, so that a rotation is an offset; and their stride.
    #[inline(always)]
    fn two_periods<Row: Iterator<Item = u64>>(
        &self,
        row: impl Fn(usize) -> Row,
    ) -> (Buffer, usize) {
        let stride = self.conductor + padded(self.conductor);
        let mut periods = Buffer::zeros(self.exponents.len() * stride);
        for (index, twice) in periods.chunks_exact_mut(stride).enumerate() {
            let (first, second) = twice.split_at_mut(self.conductor);
            for ((first, second), word) in first.iter_mut().zip(second).zip(row(index)) {
                (*first, *second) = (word, word);
            }
        }
        (periods, stride)
    }

    /// Long division by the cyclotomic polynomial, which is a single step if N is prime.
    #[inline(always)]
    fn reduce(&self, symbol: &mut [u64]) {
        for power in (self.degree..self.conductor).rev() {
            let top = symbol[power];
            for (entry, &coefficient) in symbol[power - self.degree..].iter_mut().zip(&self.tail) {
                *entry = entry.wrapping_sub(top.wrapping_mul(coefficient));
            }
        }
    }
}

/// Writes `WIDTH` words of the sum from `offset` on, which stay in registers. Returns `WIDTH`.
#[inline(always)]
fn add_up<'a, const WIDTH: usize>(
    sum: &mut [u64],
    terms: impl Iterator<Item = &'a [u64]>,
    offset: usize,
) -> usize {
    let mut words = [0u64; WIDTH];
    for term in terms {
        for (word, addend) in words.iter_mut().zip(&term[offset..][..WIDTH]) {
            *word = word.wrapping_add(*addend);
        }
    }
    sum[offset..][..WIDTH].copy_from_slice(&words);
    WIDTH
}
