//! A map over GF(2) without tables: the masked sum of the images of all the bits.

use super::masks::Masks;
use super::{MaskVectors, MaskedJob};
use crate::kernel::bits::BinaryModulus;
use crate::kernel::{LINE, Stretch};

impl BinaryModulus {
    /// Adds to `target[to + i]` the elements of `images` whose indices are the bits of
    /// `source[from + i]`. Each row is `limbs` planes, and the stretch is whole vectors.
    pub fn add_masked_image(
        &self,
        target: &mut [u64],
        images: &[u64],
        source: &[u64],
        stretch: Stretch,
    ) {
        let task = Image { target, images, source, stretch };
        match self.limbs {
            1 => self.cpu.run_masked(SizedImage::<1>(task)),
            2 => self.cpu.run_masked(SizedImage::<2>(task)),
            3 => self.cpu.run_masked(SizedImage::<3>(task)),
            _ => self.cpu.run_masked(SizedImage::<4>(task)),
        }
    }
}

struct Image<'a> {
    target: &'a mut [u64],
    images: &'a [u64],
    source: &'a [u64],
    stretch: Stretch,
}

struct SizedImage<'a, const N: usize>(Image<'a>);

impl<const N: usize> MaskedJob for SizedImage<'_, N> {
    #[inline(always)]
    fn run<L: MaskVectors>(self, l: L) {
        let (Image { target, images, source, stretch }, masks) = (self.0, Masks::new(l));
        let [target_len, count, source_len] =
            [target.len(), images.len(), source.len()].map(|len| len / N);
        assert!(stretch.len.is_multiple_of(LINE));
        for at in (0..stretch.len).step_by(L::WIDTH) {
            let mut sums = [l.splat(0); N];
            for plane in 0..count.div_ceil(64).min(N) {
                let words = &source[plane * source_len + stretch.from + at..][..L::WIDTH];
                // SAFETY: the slice is a vector long.
                let mut bits = unsafe { l.load(words.as_ptr(), L::WIDTH) };
                for index in 64 * plane..count.min(64 * plane + 64) {
                    let has_bit = masks.has(bits, 0);
                    for (limb, sum) in sums.iter_mut().enumerate() {
                        *sum = l.xor(*sum, l.and(l.splat(images[limb * count + index]), has_bit));
                    }
                    bits = l.shift_right(bits, 1);
                }
            }
            for (limb, &sum) in sums.iter().enumerate() {
                let words = target[limb * target_len + stretch.to + at..][..L::WIDTH].as_mut_ptr();
                // SAFETY: the slice is a vector long.
                unsafe { l.store(words, L::WIDTH, l.xor(l.load(words, L::WIDTH), sum)) };
            }
        }
    }
}
