//! The kernel in plain Rust, one word at a time.

use super::Modulus;
use super::bits::{BitJob, LimbVectors};
use super::residues::{ResidueJob, Vectors};

// These stay out of line, so that they do not swell the callers of the faster kernels.
#[inline(never)]
pub(super) fn run_residues(modulus: &Modulus, job: impl ResidueJob) {
    job.run(*modulus);
}

#[inline(never)]
pub(super) fn run_bits(job: impl BitJob) {
    job.run(Limb);
}

#[cfg(feature = "constant-time")]
#[inline(never)]
pub(super) fn run_masked(job: impl super::bits::MaskedJob) {
    job.run(Limb);
}

impl Vectors for Modulus {
    const WIDTH: usize = 1;
    const SUM_TERMS: usize = 1 << 20;
    type ForLongSums = Self;
    type Vector = u64;
    type Factor = u64;
    type Sum = u128;

    #[inline(always)]
    fn for_long_sums(self) -> Self {
        self
    }

    #[inline(always)]
    fn modulo(self, modulus: &Modulus) -> Self {
        *modulus
    }

    #[inline(always)]
    unsafe fn load(self, source: *const u64) -> u64 {
        // SAFETY: the caller promises one readable word.
        unsafe { *source }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64, value: u64) {
        // SAFETY: the caller promises one writable word.
        unsafe { *target = value }
    }

    #[inline(always)]
    fn splat(self, value: u64) -> u64 {
        value
    }

    #[inline(always)]
    fn shift_down(self, _: u64, _: usize, value: u64) -> u64 {
        value
    }

    #[inline(always)]
    fn shift_up(self, _: u64, below: u64) -> u64 {
        below
    }

    #[inline(always)]
    fn factor(self, value: u64) -> u64 {
        value
    }

    #[inline(always)]
    fn lazy_mul(self, factor: u64, value: u64) -> u64 {
        self.mul(factor, value)
    }

    #[inline(always)]
    fn mul_add(self, factor: u64, value: u64, addend: u64) -> u64 {
        self.add(self.mul(factor, value), addend)
    }

    #[inline(always)]
    fn start_sum(self, value: u64) -> u128 {
        value.into()
    }

    #[inline(always)]
    fn add_product<const NARROW: bool>(self, sum: u128, left: u64, right: u64) -> u128 {
        if NARROW {
            (sum as u64 + left * right).into()
        } else {
            sum + u128::from(left) * u128::from(right)
        }
    }

    #[inline(always)]
    fn digits_of_sum(self, sum: u128) -> [u64; 3] {
        [0, 50, 100].map(|shift| (sum >> shift) as u64 & ((1 << 50) - 1))
    }

    #[inline(always)]
    fn finish<const NARROW: bool>(self, sum: u128) -> u64 {
        if NARROW { sum as u64 % self.prime() } else { (sum % u128::from(self.prime())) as u64 }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Limb;

/// Integer products of every fifth bit leave gaps that no carry crosses.
#[inline]
fn carryless_product(left: u64, right: u64) -> u128 {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |value: u64, class: usize| u128::from(value & (FIFTHS << class) as u64);
    (0..5).fold(0, |product, class| {
        let terms = (0..5).map(|i| part(left, i).wrapping_mul(part(right, (5 + class - i) % 5)));
        product | terms.fold(0, |sum, term| sum ^ term) & FIFTHS << class
    })
}

impl LimbVectors for Limb {
    const WIDTH: usize = 1;
    type Vector = u64;
    type Wide = u128;

    #[inline(always)]
    unsafe fn load(self, source: *const u64, _: usize) -> u64 {
        // SAFETY: the caller promises one readable limb.
        unsafe { *source }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64, _: usize, value: u64) {
        // SAFETY: the caller promises one writable limb.
        unsafe { *target = value }
    }

    #[inline(always)]
    fn splat(self, limb: u64) -> u64 {
        limb
    }

    #[inline(always)]
    fn xor(self, left: u64, right: u64) -> u64 {
        left ^ right
    }

    #[inline(always)]
    fn and(self, left: u64, right: u64) -> u64 {
        left & right
    }

    #[inline(always)]
    fn funnel(self, high: u64, low: u64, shift: u32) -> u64 {
        ((u128::from(high) << 64 | u128::from(low)) >> shift) as u64
    }

    #[inline(always)]
    fn zero_wide(self) -> u128 {
        0
    }

    #[inline(always)]
    fn add_product(self, sum: u128, left: u64, right: u64) -> u128 {
        sum ^ carryless_product(left, right)
    }

    #[inline(always)]
    fn xor_wide(self, left: u128, right: u128) -> u128 {
        left ^ right
    }

    #[inline(always)]
    fn split(self, wide: u128) -> (u64, u64) {
        (wide as u64, (wide >> 64) as u64)
    }
}

#[cfg(feature = "constant-time")]
impl super::bits::MaskVectors for Limb {
    #[inline(always)]
    fn shift_right(self, vector: u64, shift: u32) -> u64 {
        vector >> shift
    }

    #[inline(always)]
    fn wrapping_sub(self, left: u64, right: u64) -> u64 {
        left.wrapping_sub(right)
    }
}
