//! Residues as exact integers in doubles, for processors whose vectors multiply no wide integers.
//!
//! A fused multiply-add rounds only once, so a second one recovers exactly what the first rounded
//! away. A product of 100 bits is thus the sum of two doubles, and taking a nearby multiple of p
//! from the larger one is exact too. AVX2 and NEON share this arithmetic.

use super::Modulus;
use super::residues::Vectors;

/// Vectors of doubles. A value of this type proves that its instructions can run.
pub(super) trait Doubles: Copy {
    const WIDTH: usize;
    const REGISTERS: usize;
    type Vector: Copy;

    /// Converts integers below 2^52.
    ///
    /// # Safety
    /// `WIDTH` words must be readable.
    unsafe fn load(self, source: *const u64) -> Self::Vector;
    /// Converts to integers, which must be from 0 to 2^52 − 1.
    ///
    /// # Safety
    /// `WIDTH` words must be writable.
    unsafe fn store(self, target: *mut u64, value: Self::Vector);
    fn splat(self, value: f64) -> Self::Vector;
    /// Converts an integer below 2^52.
    fn splat_integer(self, value: u64) -> Self::Vector;
    /// Moves each lane down by one, and takes lane `last` from `filling`.
    fn shift_down(self, vector: Self::Vector, last: usize, filling: Self::Vector) -> Self::Vector;
    /// Moves each lane up by one, and takes the first from the top of `below`.
    fn shift_up(self, vector: Self::Vector, below: Self::Vector) -> Self::Vector;
    fn add(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn sub(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn mul(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    /// `sum + x·y`, rounded once.
    fn plus_product(self, sum: Self::Vector, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// `sum − x·y`, rounded once.
    fn minus_product(self, sum: Self::Vector, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// The nearest integer.
    fn round(self, value: Self::Vector) -> Self::Vector;
    /// `value` in the lanes where `test` is below zero, and zero in the others.
    fn where_negative(self, test: Self::Vector, value: Self::Vector) -> Self::Vector;
    /// These three take each lane for a 64-bit integer. The sum wraps round.
    fn add_bits(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn and_bits(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn shift_bits_down<const BITS: i32>(self, value: Self::Vector) -> Self::Vector;
}

/// Doubles from here to twice this are the multiples of 2^51. A sum that starts here therefore
/// rounds each product to such a multiple, and the difference of two of its values is exact.
const BIAS: f64 = (1u128 << 103) as f64;
/// Doubles from here to twice this are the integers.
const LOW_BIAS: f64 = (1u64 << 52) as f64;
const RADIX: f64 = (1u64 << 50) as f64;

/// Residues in doubles. A partly reduced value lies strictly between −p and p.
///
/// With `LONG`, a sum adds up the bits of both halves of each product, as integers. That takes one
/// more operation for a term and a longer ending, but needs no reduction after every eight.
#[derive(Clone, Copy)]
pub(super) struct Fma<D: Doubles, const LONG: bool> {
    d: D,
    prime: D::Vector,
    reciprocal: D::Vector,
}

/// The number `start + (high − BIAS) + low`, unless the sum is long.
#[derive(Clone, Copy)]
pub(super) struct Sum<Vector> {
    start: Vector,
    high: Vector,
    /// What `high` rounded away, at most 2^50 for each term. A narrow sum is all here.
    low: Vector,
    terms: u64,
}

impl<D: Doubles, const LONG: bool> Fma<D, LONG> {
    #[inline(always)]
    pub fn new(d: D, modulus: &Modulus) -> Self {
        Self { d, prime: d.splat_integer(modulus.prime()), reciprocal: d.splat(modulus.reciprocal) }
    }

    /// Subtracts a multiple of p, and leaves at most p/2 + 3·|value|/2^53.
    ///
    /// Of those three parts, two come from the rounding of 1/p and one from that of the quotient.
    /// For a product of two residues, whose quotient is below 2^50, less than 7p/8 is left.
    #[inline(always)]
    fn centre(self, value: D::Vector) -> D::Vector {
        let quotient = self.d.round(self.d.mul(value, self.reciprocal));
        self.d.minus_product(value, quotient, self.prime)
    }

    /// The residue of a partly reduced value.
    #[inline(always)]
    fn make_positive(self, value: D::Vector) -> D::Vector {
        self.d.add(value, self.d.where_negative(value, self.prime))
    }

    /// Write the product as 2^51·h + l, where l is at most 2^50 in size. This adds the bits of
    /// `BIAS + 2^51·h` to `high`, and those of `LOW_BIAS + 2^51 + l` to `low`.
    #[inline(always)]
    fn add_to_long_sum(self, sum: Sum<D::Vector>, x: D::Vector, y: D::Vector) -> Sum<D::Vector> {
        let d = self.d;
        let high = d.plus_product(d.splat(BIAS), x, y);
        let low = d.plus_product(d.sub(d.splat(BIAS + (LOW_BIAS + 2.0 * RADIX)), high), x, y);
        let (high, low) = (d.add_bits(sum.high, high), d.add_bits(sum.low, low));
        Sum { high, low, terms: sum.terms + 1, ..sum }
    }

    /// Something below 2^52 in size that is congruent to the products of a long sum.
    #[inline(always)]
    fn shorten_long_sum(self, sum: Sum<D::Vector>) -> D::Vector {
        let (d, [low, middle, top]) = (self.d, self.digits_of_sum(sum));
        let middle = self.centre(d.mul(middle, d.splat(RADIX)));
        // This part is above 2^103, and takes two steps.
        let top = self.centre(self.centre(d.mul(top, d.splat(RADIX * RADIX))));
        d.add(d.add(top, middle), low)
    }

    #[inline(always)]
    fn plus_bits(self, integers: D::Vector, addend: u64) -> D::Vector {
        self.d.add_bits(integers, self.d.splat(f64::from_bits(addend)))
    }

    /// The last 50 bits of integers, as doubles.
    #[inline(always)]
    fn last_digit(self, integers: D::Vector) -> D::Vector {
        let masked = self.d.and_bits(integers, self.d.splat(f64::from_bits((1 << 50) - 1)));
        self.d.sub(self.plus_bits(masked, LOW_BIAS.to_bits()), self.d.splat(LOW_BIAS))
    }
}

impl<D: Doubles, const LONG: bool> Vectors for Fma<D, LONG> {
    const WIDTH: usize = D::WIDTH;
    // Eight products keep `high` within twice the bias, and `low` within 2^53, where it is exact.
    // The integers of a long sum stay below 2^62.
    const SUM_TERMS: usize = if LONG { 1024 } else { 8 };
    const LONG_SUM_TERMS: usize = 24;
    const SUMS_IN_REGISTERS: usize = D::REGISTERS / 4;
    const CONVERTS_SCALARS: bool = true;
    type ForLongSums = Fma<D, true>;
    type Vector = D::Vector;
    type Factor = D::Vector;
    type Sum = Sum<D::Vector>;

    #[inline(always)]
    fn for_long_sums(self) -> Fma<D, true> {
        Fma { d: self.d, prime: self.prime, reciprocal: self.reciprocal }
    }

    #[inline(always)]
    fn modulo(self, modulus: &Modulus) -> Self {
        Self::new(self.d, modulus)
    }

    #[inline(always)]
    unsafe fn load(self, source: *const u64) -> D::Vector {
        // SAFETY: the caller promises the memory.
        unsafe { self.d.load(source) }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64, value: D::Vector) {
        // SAFETY: the caller promises the memory.
        unsafe { self.d.store(target, value) }
    }

    #[inline(always)]
    fn splat(self, value: u64) -> D::Vector {
        self.d.splat_integer(value)
    }

    #[inline(always)]
    fn convert_scalar(value: u64) -> u64 {
        (value as i64 as f64).to_bits()
    }

    #[inline(always)]
    fn splat_converted(self, value: u64) -> D::Vector {
        self.d.splat(f64::from_bits(value))
    }

    #[inline(always)]
    fn shift_down(self, vector: D::Vector, last: usize, value: u64) -> D::Vector {
        self.d.shift_down(vector, last, self.splat(value))
    }

    #[inline(always)]
    fn shift_up(self, vector: D::Vector, below: D::Vector) -> D::Vector {
        self.d.shift_up(vector, below)
    }

    #[inline(always)]
    fn factor(self, value: D::Vector) -> D::Vector {
        value
    }

    /// The rounding of the product adds at most p/8 to the 7p/8 that `centre` leaves.
    #[inline(always)]
    fn lazy_mul(self, factor: D::Vector, value: D::Vector) -> D::Vector {
        let rounded = self.d.mul(factor, value);
        let excess = self.d.minus_product(rounded, factor, value);
        self.d.sub(self.centre(rounded), excess)
    }

    /// The quotient is taken of the whole sum, so the bound is that of `lazy_mul`.
    #[inline(always)]
    fn mul_add(self, factor: D::Vector, value: D::Vector, addend: D::Vector) -> D::Vector {
        let d = self.d;
        let rounded = d.plus_product(addend, factor, value);
        let excess = d.sub(d.minus_product(rounded, factor, value), addend);
        self.make_positive(d.sub(self.centre(rounded), excess))
    }

    #[inline(always)]
    fn start_sum(self, value: D::Vector) -> Self::Sum {
        let high = self.d.splat(if LONG { 0.0 } else { BIAS });
        Sum { start: value, high, low: self.d.splat(0.0), terms: 0 }
    }

    #[inline(always)]
    fn add_product<const NARROW: bool>(
        self,
        sum: Self::Sum,
        left: D::Vector,
        right: D::Vector,
    ) -> Self::Sum {
        let d = self.d;
        if NARROW {
            return Sum { low: d.plus_product(sum.low, left, right), ..sum };
        }
        if LONG {
            return self.add_to_long_sum(sum, left, right);
        }
        let high = d.plus_product(sum.high, left, right);
        let rounded_away = d.plus_product(d.sub(sum.high, high), left, right);
        Sum { high, low: d.add(sum.low, rounded_away), ..sum }
    }

    #[inline(always)]
    fn digits_of_sum(self, Sum { high, low, terms, .. }: Self::Sum) -> [D::Vector; 3] {
        debug_assert!(LONG);
        let d = self.d;
        // The 1 takes back the 2^51 that keeps each low half positive.
        let low = self.plus_bits(low, terms.wrapping_mul(LOW_BIAS.to_bits()).wrapping_neg());
        let high = self.plus_bits(high, terms.wrapping_mul(BIAS.to_bits() + 1).wrapping_neg());
        let rest = d.add_bits(d.add_bits(high, high), d.shift_bits_down::<50>(low));
        [
            self.last_digit(low),
            self.last_digit(rest),
            self.last_digit(d.shift_bits_down::<50>(rest)),
        ]
    }

    #[inline(always)]
    fn finish<const NARROW: bool>(self, sum: Self::Sum) -> D::Vector {
        let (d, Sum { start, high, low, .. }) = (self.d, sum);
        // Of up to 2^103, `centre` leaves less than 2^52, so the sum of the three parts is exact.
        let rest = if NARROW {
            low
        } else if LONG {
            self.shorten_long_sum(sum)
        } else {
            d.add(self.centre(low), self.centre(d.sub(high, d.splat(BIAS))))
        };
        self.make_positive(self.centre(d.add(start, rest)))
    }
}
