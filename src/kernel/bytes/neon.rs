//! Byte maps by NEON's table look-up, once for each half of a byte.

use super::ByteVectors;
use std::arch::aarch64::*;

#[derive(Clone, Copy)]
pub(super) struct Tables;

impl ByteVectors for Tables {
    const WIDTH: usize = 16;
    const MAP_WORDS: usize = 4;
    type Vector = uint8x16_t;
    /// The low and the high half of each byte.
    type Split = [uint8x16_t; 2];

    #[inline(always)]
    unsafe fn load(self, source: *const u8) -> uint8x16_t {
        // SAFETY: every aarch64 processor has NEON, and the caller promises the memory.
        unsafe { vld1q_u8(source) }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u8, value: uint8x16_t) {
        // SAFETY: every aarch64 processor has NEON, and the caller promises the memory.
        unsafe { vst1q_u8(target, value) }
    }

    #[inline(always)]
    fn zero(self) -> uint8x16_t {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { vdupq_n_u8(0) }
    }

    #[inline(always)]
    fn split(self, value: uint8x16_t) -> Self::Split {
        // SAFETY: every aarch64 processor has NEON.
        unsafe { [vandq_u8(value, vdupq_n_u8(15)), vshrq_n_u8::<4>(value)] }
    }

    #[inline(always)]
    unsafe fn add_image(
        self,
        sum: uint8x16_t,
        map: *const u64,
        [low, high]: Self::Split,
    ) -> uint8x16_t {
        // SAFETY: every aarch64 processor has NEON, and the caller promises the memory.
        unsafe {
            let (of_low, of_high) = (vld1q_u8(map.cast()), vld1q_u8(map.add(2).cast()));
            veorq_u8(sum, veorq_u8(vqtbl1q_u8(of_low, low), vqtbl1q_u8(of_high, high)))
        }
    }
}
