//! The NEON kernel: two residues as doubles, or two limbs with PMULL.

use super::doubles::{Doubles, Fma};
use super::{Modulus, bits, residues};
use std::arch::aarch64::*;

/// Rust's feature `aes` stands for the AES instructions and the 64-bit PMULL together.
pub(super) fn has_pmull() -> bool {
    std::arch::is_aarch64_feature_detected!("aes")
}

#[inline(never)]
pub(super) fn run_residues(modulus: &Modulus, job: impl residues::ResidueJob) {
    job.run(Fma::<_, false>::new(TwoDoubles, modulus));
}

#[target_feature(enable = "aes")]
pub(super) fn run_bits(job: impl bits::BitJob) {
    job.run(Pmull);
}

#[cfg(feature = "constant-time")]
#[target_feature(enable = "aes")]
pub(super) fn run_masked(job: impl bits::MaskedJob) {
    job.run(Pmull);
}

#[derive(Clone, Copy)]
struct TwoDoubles;

impl Doubles for TwoDoubles {
    const WIDTH: usize = 2;
    const REGISTERS: usize = 32;
    type Vector = float64x2_t;

    #[inline(always)]
    unsafe fn load(self, source: *const u64) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON, and the caller promises the memory.
        unsafe { vcvtq_f64_u64(vld1q_u64(source)) }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64, value: float64x2_t) {
        // SAFETY: every aarch64 processor has NEON, and the caller promises the memory.
        unsafe { vst1q_u64(target, vcvtq_u64_f64(value)) }
    }

    #[inline(always)]
    fn splat(self, value: f64) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vdupq_n_f64(value) }
    }

    #[inline(always)]
    fn splat_integer(self, value: u64) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vcvtq_f64_u64(vdupq_n_u64(value)) }
    }

    #[inline(always)]
    fn shift_down(self, vector: float64x2_t, last: usize, filling: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { if last == 0 { filling } else { vextq_f64::<1>(vector, filling) } }
    }

    #[inline(always)]
    fn shift_up(self, vector: float64x2_t, below: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vextq_f64::<1>(below, vector) }
    }

    #[inline(always)]
    fn add(self, left: float64x2_t, right: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vaddq_f64(left, right) }
    }

    #[inline(always)]
    fn sub(self, left: float64x2_t, right: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vsubq_f64(left, right) }
    }

    #[inline(always)]
    fn mul(self, left: float64x2_t, right: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vmulq_f64(left, right) }
    }

    #[inline(always)]
    fn plus_product(self, sum: float64x2_t, x: float64x2_t, y: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vfmaq_f64(sum, x, y) }
    }

    #[inline(always)]
    fn minus_product(self, sum: float64x2_t, x: float64x2_t, y: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vfmsq_f64(sum, x, y) }
    }

    #[inline(always)]
    fn add_bits(self, left: float64x2_t, right: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe {
            vreinterpretq_f64_u64(vaddq_u64(
                vreinterpretq_u64_f64(left),
                vreinterpretq_u64_f64(right),
            ))
        }
    }

    #[inline(always)]
    fn and_bits(self, left: float64x2_t, right: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe {
            vreinterpretq_f64_u64(vandq_u64(
                vreinterpretq_u64_f64(left),
                vreinterpretq_u64_f64(right),
            ))
        }
    }

    #[inline(always)]
    fn shift_bits_down<const BITS: i32>(self, value: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vreinterpretq_f64_u64(vshrq_n_u64::<BITS>(vreinterpretq_u64_f64(value))) }
    }

    #[inline(always)]
    fn round(self, value: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vrndnq_f64(value) }
    }

    #[inline(always)]
    fn where_negative(self, test: float64x2_t, value: float64x2_t) -> float64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vreinterpretq_f64_u64(vandq_u64(vcltzq_f64(test), vreinterpretq_u64_f64(value))) }
    }
}

/// The intrinsics are inlined only into a function with their feature, which a trait's cannot have.
#[inline]
#[target_feature(enable = "aes")]
fn carryless_products(left: uint64x2_t, right: uint64x2_t) -> (uint64x2_t, uint64x2_t) {
    let first = vmull_p64(vgetq_lane_u64::<0>(left), vgetq_lane_u64::<0>(right));
    let second = vmull_high_p64(vreinterpretq_p64_u64(left), vreinterpretq_p64_u64(right));
    (vreinterpretq_u64_p128(first), vreinterpretq_u64_p128(second))
}

/// A value of this type proves that the processor has PMULL.
#[derive(Clone, Copy)]
struct Pmull;

impl bits::LimbVectors for Pmull {
    const WIDTH: usize = 2;
    type Vector = uint64x2_t;
    /// The products of the two lanes.
    type Wide = (uint64x2_t, uint64x2_t);

    #[inline(always)]
    unsafe fn load(self, source: *const u64, count: usize) -> uint64x2_t {
        // SAFETY: every aarch64 processor has NEON, and the caller promises the memory.
        unsafe {
            if count == 1 {
                vcombine_u64(vld1_u64(source), vdup_n_u64(0))
            } else {
                vld1q_u64(source)
            }
        }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64, count: usize, value: uint64x2_t) {
        // SAFETY: every aarch64 processor has NEON, and the caller promises the memory.
        unsafe {
            if count == 1 {
                vst1_u64(target, vget_low_u64(value))
            } else {
                vst1q_u64(target, value)
            }
        }
    }

    #[inline(always)]
    fn splat(self, limb: u64) -> uint64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vdupq_n_u64(limb) }
    }

    #[inline(always)]
    fn xor(self, left: uint64x2_t, right: uint64x2_t) -> uint64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { veorq_u64(left, right) }
    }

    #[inline(always)]
    fn and(self, left: uint64x2_t, right: uint64x2_t) -> uint64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vandq_u64(left, right) }
    }

    /// A negative count shifts to the right, and a count of 64 either way gives zero.
    #[inline(always)]
    fn funnel(self, high: uint64x2_t, low: uint64x2_t, shift: u32) -> uint64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe {
            let (up, down) = (vdupq_n_s64(64 - i64::from(shift)), vdupq_n_s64(-i64::from(shift)));
            veorq_u64(vshlq_u64(high, up), vshlq_u64(low, down))
        }
    }

    #[inline(always)]
    fn zero_wide(self) -> Self::Wide {
        (self.splat(0), self.splat(0))
    }

    #[inline(always)]
    fn xor_wide(self, left: Self::Wide, right: Self::Wide) -> Self::Wide {
        (self.xor(left.0, right.0), self.xor(left.1, right.1))
    }

    #[inline(always)]
    fn add_product(self, sum: Self::Wide, left: uint64x2_t, right: uint64x2_t) -> Self::Wide {
        // SAFETY: `self` proves that the instructions can run.
        self.xor_wide(sum, unsafe { carryless_products(left, right) })
    }

    #[inline(always)]
    fn split(self, (first, second): Self::Wide) -> (uint64x2_t, uint64x2_t) {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { (vzip1q_u64(first, second), vzip2q_u64(first, second)) }
    }
}

#[cfg(feature = "constant-time")]
impl bits::MaskVectors for Pmull {
    #[inline(always)]
    fn shift_right(self, vector: uint64x2_t, shift: u32) -> uint64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vshlq_u64(vector, vdupq_n_s64(-i64::from(shift))) }
    }

    #[inline(always)]
    fn wrapping_sub(self, left: uint64x2_t, right: uint64x2_t) -> uint64x2_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vsubq_u64(left, right) }
    }
}
