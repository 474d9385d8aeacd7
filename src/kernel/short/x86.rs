//! Products of bytes and halves with VNNI on AVX-512, and of halves with AVX2.

use super::{Block, Prime, ShortVectors};
use std::arch::x86_64::*;

pub(super) fn has_vnni() -> bool {
    is_x86_feature_detected!("avx512vnni")
}

#[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512vnni")]
pub(super) fn multiply_by_vnni(block: Block<'_>, has_bytes: bool) {
    match has_bytes {
        true => block.multiply::<_, 6, 4>(Vnni::<true>),
        false => block.multiply::<_, 6, 4>(Vnni::<false>),
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn multiply_by_avx2(block: Block<'_>) {
    block.multiply::<_, 4, 2>(Avx2);
}

#[derive(Clone, Copy)]
struct Vnni<const BYTES: bool>;

impl<const BYTES: bool> ShortVectors for Vnni<BYTES> {
    const LANES: usize = 16;
    type Vector = __m512i;

    #[inline(always)]
    unsafe fn load(self, source: *const i32) -> __m512i {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm512_loadu_si512(source.cast()) }
    }

    #[inline(always)]
    fn splat(self, lane: i32) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_set1_epi32(lane) }
    }

    #[inline(always)]
    fn add_products(self, sum: __m512i, left: __m512i, right: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            if BYTES {
                _mm512_dpbusd_epi32(sum, left, right)
            } else {
                _mm512_dpwssd_epi32(sum, left, right)
            }
        }
    }

    #[inline(always)]
    fn add_to(self, target: &mut [u64], sum: __m512i, prime: Prime) {
        let (first, others) = target.split_at_mut(8);
        let (first, second) = (first.as_mut_ptr(), others.get_mut(..8).map(<[u64]>::as_mut_ptr));
        // SAFETY: `self` proves the instructions, and each pointer is to eight words.
        unsafe {
            let words = [first, second.unwrap_or(first)];
            let even = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
            let old = _mm512_permutex2var_epi32(
                _mm512_loadu_si512(words[0].cast()),
                even,
                _mm512_loadu_si512(words[1].cast()),
            );
            let (sum, modulus) = (_mm512_add_epi32(sum, old), _mm512_set1_epi32(prime.value));
            let quotient = _mm512_mul_ps(_mm512_cvtepi32_ps(sum), _mm512_set1_ps(prime.reciprocal));
            let rest =
                _mm512_sub_epi32(sum, _mm512_mullo_epi32(_mm512_cvtps_epi32(quotient), modulus));
            let rest = _mm512_min_epu32(rest, _mm512_add_epi32(rest, modulus));
            _mm512_storeu_si512(first.cast(), _mm512_cvtepu32_epi64(_mm512_castsi512_si256(rest)));
            if let Some(second) = second {
                _mm512_storeu_si512(
                    second.cast(),
                    _mm512_cvtepu32_epi64(_mm512_extracti64x4_epi64::<1>(rest)),
                );
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Avx2;

impl ShortVectors for Avx2 {
    const LANES: usize = 8;
    type Vector = __m256i;

    #[inline(always)]
    unsafe fn load(self, source: *const i32) -> __m256i {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm256_loadu_si256(source.cast()) }
    }

    #[inline(always)]
    fn splat(self, lane: i32) -> __m256i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_set1_epi32(lane) }
    }

    #[inline(always)]
    fn add_products(self, sum: __m256i, left: __m256i, right: __m256i) -> __m256i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_add_epi32(sum, _mm256_madd_epi16(left, right)) }
    }

    #[inline(always)]
    fn add_to(self, target: &mut [u64], sum: __m256i, prime: Prime) {
        // SAFETY: a vector is eight lanes, and any bits make valid ones.
        let lanes = unsafe { std::mem::transmute::<__m256i, [i32; 8]>(sum) };
        super::portable::Halves.add_to(target, lanes, prime);
    }
}
