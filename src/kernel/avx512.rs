//! The AVX-512 kernel: eight residues with IFMA, or eight limbs with VPCLMULQDQ.

use super::{Modulus, bits, residues};
use std::arch::x86_64::*;

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512ifma")
        && is_x86_feature_detected!("avx512vbmi2")
        && is_x86_feature_detected!("vpclmulqdq")
}

#[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512bw")]
pub(super) fn vectorised<T>(loops: impl FnOnce() -> T) -> T {
    loops()
}

#[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512ifma")]
pub(super) fn run_residues(modulus: &Modulus, job: impl residues::ResidueJob) {
    job.run(Ifma::new(modulus));
}

#[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512vbmi2,vpclmulqdq")]
pub(super) fn run_bits(job: impl bits::BitJob) {
    job.run(Vpclmul);
}

#[cfg(feature = "constant-time")]
#[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512vbmi2,vpclmulqdq")]
pub(super) fn run_masked(job: impl bits::MaskedJob) {
    job.run(Vpclmul);
}

const LOW_52: i64 = (1 << 52) - 1;
const TRUNCATE: i32 = _MM_FROUND_TO_ZERO | _MM_FROUND_NO_EXC;

/// Shoup's multiplication in base 2^52. A partly reduced value is below 1.75 p in its low 52
/// bits; the bits above them mean nothing.
#[derive(Clone, Copy)]
struct Ifma {
    prime: __m512i,
    /// 2^52 − p.
    complement: __m512i,
    /// 2^52 / p, rounded down.
    scale: __m512d,
    /// 2^52 mod p.
    radix: __m512i,
}

impl Ifma {
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn new(modulus: &Modulus) -> Self {
        Self {
            prime: _mm512_set1_epi64(modulus.prime() as i64),
            complement: _mm512_set1_epi64((1 << 52) - modulus.prime() as i64),
            scale: _mm512_set1_pd(modulus.reciprocal * (1u64 << 52) as f64),
            radix: _mm512_set1_epi64(modulus.radix as i64),
        }
    }

    /// Brings the low 52 bits below 2p.
    #[inline(always)]
    fn shrink(self, value: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let quotient = _mm512_madd52hi_epu64(
                _mm512_setzero_si512(),
                value,
                _mm512_cvttpd_epu64(self.scale),
            );
            _mm512_madd52lo_epu64(value, quotient, self.complement)
        }
    }

    #[inline(always)]
    fn subtract_if_above(self, value: __m512i, bound: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_min_epu64(value, _mm512_sub_epi64(value, bound)) }
    }

    /// The residue of the sum of two partly reduced values.
    #[inline(always)]
    fn add(self, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let sum = self.low_bits(_mm512_add_epi64(left, right));
            let twice = _mm512_add_epi64(self.prime, self.prime);
            self.subtract_if_above(self.subtract_if_above(sum, twice), self.prime)
        }
    }

    #[inline(always)]
    fn low_bits(self, value: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_and_si512(value, _mm512_set1_epi64(LOW_52)) }
    }
}

impl residues::Vectors for Ifma {
    const WIDTH: usize = 8;
    // The high halves then add up to less than 2^58.
    const SUM_TERMS: usize = 1023;
    type ForLongSums = Self;
    type Vector = __m512i;
    /// The value and its product by 2^52 / p, short by less than three.
    type Factor = (__m512i, __m512i);
    /// The sums of the low and of the high 52 bits.
    type Sum = (__m512i, __m512i);

    #[inline(always)]
    fn for_long_sums(self) -> Self {
        self
    }

    #[inline(always)]
    fn modulo(self, modulus: &Modulus) -> Self {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { Self::new(modulus) }
    }

    #[inline(always)]
    unsafe fn load(self, source: *const u64) -> __m512i {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm512_loadu_si512(source.cast()) }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64, value: __m512i) {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm512_storeu_si512(target.cast(), value) }
    }

    #[inline(always)]
    fn splat(self, value: u64) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_set1_epi64(value as i64) }
    }

    #[inline(always)]
    fn shift_down(self, vector: __m512i, last: usize, value: u64) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            _mm512_mask_set1_epi64(
                _mm512_alignr_epi64::<1>(vector, vector),
                1 << last,
                value as i64,
            )
        }
    }

    #[inline(always)]
    fn shift_up(self, vector: __m512i, below: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_alignr_epi64::<7>(vector, below) }
    }

    #[inline(always)]
    fn factor(self, value: __m512i) -> Self::Factor {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let scaled = _mm512_mul_round_pd::<TRUNCATE>(_mm512_cvtepu64_pd(value), self.scale);
            (value, _mm512_cvttpd_epu64(scaled))
        }
    }

    #[inline(always)]
    fn lazy_mul(self, (factor, scaled): Self::Factor, value: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let zero = _mm512_setzero_si512();
            let quotient = _mm512_madd52hi_epu64(zero, scaled, value);
            _mm512_madd52lo_epu64(
                _mm512_madd52lo_epu64(zero, factor, value),
                quotient,
                self.complement,
            )
        }
    }

    #[inline(always)]
    fn mul_add(self, factor: Self::Factor, value: __m512i, addend: __m512i) -> __m512i {
        self.add(addend, self.lazy_mul(factor, value))
    }

    #[inline(always)]
    fn start_sum(self, value: __m512i) -> Self::Sum {
        (value, self.splat(0))
    }

    #[inline(always)]
    fn add_product<const NARROW: bool>(
        self,
        (low, high): Self::Sum,
        left: __m512i,
        right: __m512i,
    ) -> Self::Sum {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let high = if NARROW { high } else { _mm512_madd52hi_epu64(high, left, right) };
            (_mm512_madd52lo_epu64(low, left, right), high)
        }
    }

    #[inline(always)]
    fn digits_of_sum(self, (low, high): Self::Sum) -> [__m512i; 3] {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let rest = _mm512_add_epi64(_mm512_slli_epi64::<2>(high), _mm512_srli_epi64::<50>(low));
            let mask = self.splat((1 << 50) - 1);
            [
                _mm512_and_si512(low, mask),
                _mm512_and_si512(rest, mask),
                _mm512_srli_epi64::<50>(rest),
            ]
        }
    }

    #[inline(always)]
    fn finish<const NARROW: bool>(self, (low, high): Self::Sum) -> __m512i {
        if NARROW {
            return self.subtract_if_above(self.low_bits(self.shrink(low)), self.prime);
        }
        // SAFETY: `self` proves that the instructions can run.
        let high = unsafe {
            // The quotient of the high part by p is small, so it is short by at most one.
            let high = _mm512_add_epi64(high, _mm512_srli_epi64::<52>(low));
            let scaled = _mm512_mul_round_pd::<TRUNCATE>(
                _mm512_cvt_roundepu64_pd::<TRUNCATE>(high),
                self.scale,
            );
            let quotient = _mm512_cvttpd_epu64(_mm512_mul_pd(scaled, _mm512_set1_pd(f64::EPSILON)));
            self.subtract_if_above(
                self.low_bits(_mm512_madd52lo_epu64(high, quotient, self.complement)),
                self.prime,
            )
        };
        self.add(self.lazy_mul(self.factor(self.radix), high), self.shrink(low))
    }
}

#[derive(Clone, Copy)]
struct Vpclmul;

impl bits::LimbVectors for Vpclmul {
    const WIDTH: usize = 8;
    type Vector = __m512i;
    /// The products of the even and of the odd lanes.
    type Wide = (__m512i, __m512i);

    #[inline(always)]
    unsafe fn load(self, source: *const u64, count: usize) -> __m512i {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm512_maskz_loadu_epi64(u8::MAX >> (8 - count), source.cast()) }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64, count: usize, value: __m512i) {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm512_mask_storeu_epi64(target.cast(), u8::MAX >> (8 - count), value) }
    }

    #[inline(always)]
    fn splat(self, limb: u64) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_set1_epi64(limb as i64) }
    }

    #[inline(always)]
    fn xor(self, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_xor_si512(left, right) }
    }

    #[inline(always)]
    fn and(self, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_and_si512(left, right) }
    }

    #[inline(always)]
    fn funnel(self, high: __m512i, low: __m512i, shift: u32) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_shldv_epi64(high, low, self.splat((64 - shift).into())) }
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
    fn add_product(self, (even, odd): Self::Wide, left: __m512i, right: __m512i) -> Self::Wide {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            (
                self.xor(even, _mm512_clmulepi64_epi128::<0x00>(left, right)),
                self.xor(odd, _mm512_clmulepi64_epi128::<0x11>(left, right)),
            )
        }
    }

    #[inline(always)]
    fn split(self, (even, odd): Self::Wide) -> (__m512i, __m512i) {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { (_mm512_unpacklo_epi64(even, odd), _mm512_unpackhi_epi64(even, odd)) }
    }
}

#[cfg(feature = "constant-time")]
impl bits::MaskVectors for Vpclmul {
    #[inline(always)]
    fn shift_right(self, vector: __m512i, shift: u32) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_srlv_epi64(vector, _mm512_set1_epi64(shift.into())) }
    }

    #[inline(always)]
    fn wrapping_sub(self, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_sub_epi64(left, right) }
    }
}
