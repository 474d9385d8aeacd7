//! Byte maps with GFNI on AVX-512, and with the byte shuffles of AVX2.

use super::{ByteProduct, ByteVectors, multiply};
use std::arch::x86_64::*;

pub(super) fn has_gfni() -> bool {
    is_x86_feature_detected!("gfni") && is_x86_feature_detected!("avx512bw")
}

/// GFNI wants the rows of the matrix, that of the highest bit first.
#[inline]
pub(super) fn affine_matrix(images: [u8; 8]) -> u64 {
    let mut bits = u64::from_le_bytes(images);
    // A transposition exchanges single bits, then blocks of 2 × 2, then of 4 × 4.
    for (mask, distance) in
        [(0x00aa_00aa_00aa_00aa, 7), (0x0000_cccc_0000_cccc, 14), (0xf0f0_f0f0, 28)]
    {
        let difference = (bits ^ bits >> distance) & mask;
        bits ^= difference ^ difference << distance;
    }
    bits.swap_bytes()
}

/// # Safety
/// As for [`multiply`], on a processor with these features.
#[target_feature(enable = "avx512f,avx512bw,gfni")]
pub(super) unsafe fn multiply_by_gfni(product: ByteProduct<'_>, maps: &[u64]) {
    // SAFETY: the caller promises the sizes.
    unsafe { multiply::<_, 4, 4>(Gfni, product, maps) }
}

/// # Safety
/// As for [`multiply`], on a processor with AVX2.
#[target_feature(enable = "avx2")]
pub(super) unsafe fn multiply_by_shuffles(product: ByteProduct<'_>, maps: &[u64]) {
    // SAFETY: the caller promises the sizes.
    unsafe { multiply::<_, 3, 2>(Shuffles, product, maps) }
}

#[derive(Clone, Copy)]
struct Gfni;

impl ByteVectors for Gfni {
    const WIDTH: usize = 64;
    const MAP_WORDS: usize = 1;
    type Vector = __m512i;
    type Split = __m512i;

    #[inline(always)]
    unsafe fn load(self, source: *const u8) -> __m512i {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm512_loadu_si512(source.cast()) }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u8, value: __m512i) {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm512_storeu_si512(target.cast(), value) }
    }

    #[inline(always)]
    fn zero(self) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_setzero_si512() }
    }

    #[inline(always)]
    fn split(self, value: __m512i) -> __m512i {
        value
    }

    #[inline(always)]
    unsafe fn add_image(self, sum: __m512i, map: *const u64, value: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe {
            let matrix = _mm512_set1_epi64(map.read() as i64);
            _mm512_xor_si512(sum, _mm512_gf2p8affine_epi64_epi8::<0>(value, matrix))
        }
    }
}

#[derive(Clone, Copy)]
struct Shuffles;

impl ByteVectors for Shuffles {
    const WIDTH: usize = 32;
    const MAP_WORDS: usize = 4;
    type Vector = __m256i;
    /// The low and the high half of each byte.
    type Split = [__m256i; 2];

    #[inline(always)]
    unsafe fn load(self, source: *const u8) -> __m256i {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm256_loadu_si256(source.cast()) }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u8, value: __m256i) {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm256_storeu_si256(target.cast(), value) }
    }

    #[inline(always)]
    fn zero(self) -> __m256i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm256_setzero_si256() }
    }

    #[inline(always)]
    fn split(self, value: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let mask = _mm256_set1_epi8(15);
            [_mm256_and_si256(value, mask), _mm256_and_si256(_mm256_srli_epi16::<4>(value), mask)]
        }
    }

    #[inline(always)]
    unsafe fn add_image(self, sum: __m256i, map: *const u64, [low, high]: [__m256i; 2]) -> __m256i {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe {
            let of_low = _mm256_broadcastsi128_si256(_mm_loadu_si128(map.cast()));
            let of_high = _mm256_broadcastsi128_si256(_mm_loadu_si128(map.add(2).cast()));
            let image = _mm256_xor_si256(
                _mm256_shuffle_epi8(of_low, low),
                _mm256_shuffle_epi8(of_high, high),
            );
            _mm256_xor_si256(sum, image)
        }
    }
}
