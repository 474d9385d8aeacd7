//! Products of halves in plain Rust, in loops that a compiler vectorises.

use super::{Prime, ShortVectors};

#[derive(Clone, Copy)]
pub(super) struct Halves;

impl ShortVectors for Halves {
    const LANES: usize = 8;
    type Vector = [i32; 8];

    #[inline(always)]
    unsafe fn load(self, source: *const i32) -> [i32; 8] {
        // SAFETY: the caller promises the memory.
        unsafe { source.cast::<[i32; 8]>().read() }
    }

    #[inline(always)]
    fn splat(self, lane: i32) -> [i32; 8] {
        [lane; 8]
    }

    #[inline(always)]
    fn add_products(self, sum: [i32; 8], left: [i32; 8], right: [i32; 8]) -> [i32; 8] {
        let products =
            |x: i32, y: i32| i32::from(x as i16) * i32::from(y as i16) + (x >> 16) * (y >> 16);
        std::array::from_fn(|lane| sum[lane] + products(left[lane], right[lane]))
    }

    #[inline(always)]
    fn add_to(self, target: &mut [u64], sum: [i32; 8], prime: Prime) {
        /// Adding this rounds to an integer, which then stands in the low bits.
        const ROUNDER: f32 = (3 << 22) as f32;
        for (word, sum) in target[..8].iter_mut().zip(sum) {
            let sum = sum + *word as i32;
            let quotient =
                (sum as f32 * prime.reciprocal + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
            let rest = sum.wrapping_sub((quotient as i32).wrapping_mul(prime.value));
            *word = u64::from((rest + (rest >> 31 & prime.value)) as u32);
        }
    }
}
