//! The AVX2 kernel: four residues as doubles with FMA, or two limbs with PCLMULQDQ.

use super::doubles::{Doubles, Fma};
use super::{Modulus, bits, residues};
use std::arch::x86_64::*;

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("pclmulqdq")
}

#[target_feature(enable = "avx2")]
pub(super) fn vectorised<T>(loops: impl FnOnce() -> T) -> T {
    loops()
}

#[target_feature(enable = "avx2,fma")]
pub(super) fn run_residues(modulus: &Modulus, job: impl residues::ResidueJob) {
    job.run(Fma::<_, false>::new(FourDoubles, modulus));
}

#[target_feature(enable = "avx2,pclmulqdq")]
pub(super) fn run_bits(is_single: bool, job: impl bits::BitJob) {
    if is_single { job.run(Pclmul::<1>) } else { job.run(Pclmul::<2>) }
}

#[cfg(feature = "constant-time")]
#[target_feature(enable = "avx2,pclmulqdq")]
pub(super) fn run_masked(job: impl bits::MaskedJob) {
    job.run(Pclmul::<2>);
}

/// The mantissa of 2^52 + x is the integer x. AVX2 has no other conversion of 64-bit integers.
const SHIFT: f64 = (1u64 << 52) as f64;

#[derive(Clone, Copy)]
struct FourDoubles;

impl FourDoubles {
    #[inline(always)]
    fn convert(self, integers: __m256i) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let shift = _mm256_set1_pd(SHIFT);
            _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(integers), shift), shift)
        }
    }
}

impl Doubles for FourDoubles {
    const WIDTH: usize = 4;
    const REGISTERS: usize = 16;
    type Vector = __m256d;

    #[inline(always)]
    unsafe fn load(self, source: *const u64) -> __m256d {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { self.convert(_mm256_loadu_si256(source.cast())) }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64, value: __m256d) {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe {
            let shift = _mm256_set1_pd(SHIFT);
            _mm256_storeu_pd(target.cast(), _mm256_xor_pd(_mm256_add_pd(value, shift), shift));
        }
    }

    #[inline(always)]
    fn splat(self, value: f64) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_set1_pd(value) }
    }

    #[inline(always)]
    fn splat_integer(self, value: u64) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { self.convert(_mm256_set1_epi64x(value as i64)) }
    }

    #[inline(always)]
    fn shift_down(self, vector: __m256d, last: usize, filling: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let chosen =
                _mm256_cmpeq_epi64(_mm256_setr_epi64x(0, 1, 2, 3), _mm256_set1_epi64x(last as i64));
            let moved = _mm256_permute4x64_pd::<0b00_11_10_01>(vector);
            _mm256_blendv_pd(moved, filling, _mm256_castsi256_pd(chosen))
        }
    }

    #[inline(always)]
    fn shift_up(self, vector: __m256d, below: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_permute4x64_pd::<0b10_01_00_11>(_mm256_blend_pd::<0b1000>(vector, below)) }
    }

    #[inline(always)]
    fn add(self, left: __m256d, right: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_add_pd(left, right) }
    }

    #[inline(always)]
    fn sub(self, left: __m256d, right: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_sub_pd(left, right) }
    }

    #[inline(always)]
    fn mul(self, left: __m256d, right: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_mul_pd(left, right) }
    }

    #[inline(always)]
    fn plus_product(self, sum: __m256d, x: __m256d, y: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_fmadd_pd(x, y, sum) }
    }

    #[inline(always)]
    fn minus_product(self, sum: __m256d, x: __m256d, y: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_fnmadd_pd(x, y, sum) }
    }

    #[inline(always)]
    fn add_bits(self, left: __m256d, right: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            _mm256_castsi256_pd(_mm256_add_epi64(
                _mm256_castpd_si256(left),
                _mm256_castpd_si256(right),
            ))
        }
    }

    #[inline(always)]
    fn and_bits(self, left: __m256d, right: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_and_pd(left, right) }
    }

    #[inline(always)]
    fn shift_bits_down<const BITS: i32>(self, value: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_castsi256_pd(_mm256_srli_epi64::<BITS>(_mm256_castpd_si256(value))) }
    }

    #[inline(always)]
    fn round(self, value: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_round_pd::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(value) }
    }

    #[inline(always)]
    fn where_negative(self, test: __m256d, value: __m256d) -> __m256d {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(test, _mm256_setzero_pd()), value) }
    }
}

#[derive(Clone, Copy)]
struct Pclmul<const LANES: usize>;

impl<const LANES: usize> bits::LimbVectors for Pclmul<LANES> {
    const WIDTH: usize = LANES;
    type Vector = __m128i;
    /// The products of the two lanes.
    type Wide = (__m128i, __m128i);

    #[inline(always)]
    unsafe fn load(self, source: *const u64, count: usize) -> __m128i {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe {
            if LANES == 1 || count == 1 {
                _mm_loadl_epi64(source.cast())
            } else {
                _mm_loadu_si128(source.cast())
            }
        }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64, count: usize, value: __m128i) {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe {
            if LANES == 1 || count == 1 {
                _mm_storel_epi64(target.cast(), value)
            } else {
                _mm_storeu_si128(target.cast(), value)
            }
        }
    }

    #[inline(always)]
    fn splat(self, limb: u64) -> __m128i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm_set1_epi64x(limb as i64) }
    }

    #[inline(always)]
    fn xor(self, left: __m128i, right: __m128i) -> __m128i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm_xor_si128(left, right) }
    }

    #[inline(always)]
    fn and(self, left: __m128i, right: __m128i) -> __m128i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm_and_si128(left, right) }
    }

    #[inline(always)]
    fn funnel(self, high: __m128i, low: __m128i, shift: u32) -> __m128i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let (up, down) = (self.splat((64 - shift).into()), self.splat(shift.into()));
            self.xor(_mm_sllv_epi64(high, up), _mm_srlv_epi64(low, down))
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
    fn add_product(self, (even, odd): Self::Wide, left: __m128i, right: __m128i) -> Self::Wide {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let odd = if LANES == 1 {
                odd
            } else {
                self.xor(odd, _mm_clmulepi64_si128::<0x11>(left, right))
            };
            (self.xor(even, _mm_clmulepi64_si128::<0x00>(left, right)), odd)
        }
    }

    #[inline(always)]
    fn split(self, (even, odd): Self::Wide) -> (__m128i, __m128i) {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            if LANES == 1 {
                // The unused lane is not cleared: valgrind 3.19 lacks the move that would do it.
                return (even, _mm_unpackhi_epi64(even, even));
            }
            (_mm_unpacklo_epi64(even, odd), _mm_unpackhi_epi64(even, odd))
        }
    }
}

#[cfg(feature = "constant-time")]
impl bits::MaskVectors for Pclmul<2> {
    #[inline(always)]
    fn shift_right(self, vector: __m128i, shift: u32) -> __m128i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm_srlv_epi64(vector, _mm_set1_epi64x(shift.into())) }
    }

    #[inline(always)]
    fn wrapping_sub(self, left: __m128i, right: __m128i) -> __m128i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm_sub_epi64(left, right) }
    }
}
