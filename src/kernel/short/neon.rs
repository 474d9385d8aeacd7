//! Products of halves with NEON.

use super::{Prime, ShortVectors, portable};
use std::arch::aarch64::*;

#[derive(Clone, Copy)]
pub(super) struct Halves;

impl ShortVectors for Halves {
    const LANES: usize = 8;
    /// An operand has the low halves of its lanes, and then the high ones. A sum has the first four
    /// lanes, and then the others.
    type Vector = [int32x4_t; 2];

    #[inline(always)]
    unsafe fn load(self, source: *const i32) -> Self::Vector {
        // SAFETY: NEON is part of aarch64, and the caller promises the memory.
        unsafe {
            let int16x8x2_t(low, high) = vld2q_s16(source.cast());
            [vreinterpretq_s32_s16(low), vreinterpretq_s32_s16(high)]
        }
    }

    #[inline(always)]
    fn splat(self, lane: i32) -> Self::Vector {
        // SAFETY: NEON is part of aarch64.
        unsafe {
            let (low, high) = (vdupq_n_s16(lane as i16), vdupq_n_s16((lane >> 16) as i16));
            [vreinterpretq_s32_s16(low), vreinterpretq_s32_s16(high)]
        }
    }

    #[inline(always)]
    fn add_products(
        self,
        mut sum: Self::Vector,
        left: Self::Vector,
        right: Self::Vector,
    ) -> Self::Vector {
        for (left, right) in left.into_iter().zip(right) {
            // SAFETY: NEON is part of aarch64.
            unsafe {
                let (left, right) = (vreinterpretq_s16_s32(left), vreinterpretq_s16_s32(right));
                sum[0] = vmlal_s16(sum[0], vget_low_s16(left), vget_low_s16(right));
                sum[1] = vmlal_high_s16(sum[1], left, right);
            }
        }
        sum
    }

    #[inline(always)]
    fn add_to(self, target: &mut [u64], sum: Self::Vector, prime: Prime) {
        // SAFETY: two vectors are eight lanes, and any bits make valid ones.
        let lanes = unsafe { std::mem::transmute::<Self::Vector, [i32; 8]>(sum) };
        portable::Halves.add_to(target, lanes, prime);
    }
}
