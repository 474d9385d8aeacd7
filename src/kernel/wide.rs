//! Residues modulo a prime of 51 to 64 bits, one word at a time.

use super::Modulus;
use super::residues::{ResidueJob, Vectors};

#[inline(never)]
pub(super) fn run_residues(modulus: &Modulus, job: impl ResidueJob) {
    job.run(Wide(*modulus));
}

#[derive(Clone, Copy)]
struct Wide(Modulus);

impl Vectors for Wide {
    const WIDTH: usize = 1;
    const SUM_TERMS: usize = 1 << 20;
    const SUMS_IN_REGISTERS: usize = 4;
    type ForLongSums = Self;
    type Vector = u64;
    type Factor = u64;
    /// The low 128 bits, and the carries out of them.
    type Sum = (u128, u64);

    #[inline(always)]
    fn for_long_sums(self) -> Self {
        self
    }

    #[inline(always)]
    fn modulo(self, modulus: &Modulus) -> Self {
        Wide(*modulus)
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
        self.mul_add(factor, value, 0)
    }

    #[inline(always)]
    fn mul_add(self, factor: u64, value: u64, addend: u64) -> u64 {
        self.0.reduce_wide(u128::from(factor) * u128::from(value) + u128::from(addend))
    }

    #[inline(always)]
    fn start_sum(self, value: u64) -> Self::Sum {
        (value.into(), 0)
    }

    #[inline(always)]
    fn add_product<const NARROW: bool>(
        self,
        (low, carries): Self::Sum,
        left: u64,
        right: u64,
    ) -> Self::Sum {
        let (low, carry) = low.overflowing_add(u128::from(left) * u128::from(right));
        (low, carries + u64::from(carry))
    }

    fn digits_of_sum(self, _: Self::Sum) -> [u64; 3] {
        unreachable!("only the primes of places are lifted from")
    }

    #[inline(always)]
    fn finish<const NARROW: bool>(self, (low, carries): Self::Sum) -> u64 {
        let high = self.0.reduce_wide(u128::from(carries) << 64 | low >> 64);
        self.0.reduce_wide(u128::from(high) << 64 | u128::from(low as u64))
    }
}
