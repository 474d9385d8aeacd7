//! From mixed-radix digits to digits of 50 bits, for many integers at once.
//!
//! An integer with the digits dᵢ is Σ dᵢ·p₀⋯pᵢ₋₁. With those products written in base 2^50, the sum
//! is a product of matrices, which is taken exactly and not modulo a prime.

use super::residues::{ResidueJob, Vectors, read, write};
use super::{Buffer, Cpu, LINE, Modulus, PRIME_BITS};

/// Every kernel can add up so many products without a reduction.
pub(crate) const MOST_RADICES: usize = 1000;
/// The planes of the result that are made together.
const ROWS: usize = 4;

pub(crate) struct MixedRadix<'a> {
    /// Each is below 2^50.
    pub radices: &'a [u64],
    /// A plane for each radix, of `width` words at this stride.
    pub digits: &'a [u64],
    pub stride: usize,
    /// A multiple of `LINE`.
    pub width: usize,
}

impl MixedRadix<'_> {
    /// Planes at this stride, with the weights 1, 2^50, 2^100, …. Their entries are below 2^52.
    pub fn to_planes(&self, cpu: Cpu, target_stride: usize) -> Buffer {
        assert!(self.radices.len() <= MOST_RADICES && self.width.is_multiple_of(LINE));
        let planes = self.radices.len().next_multiple_of(ROWS) + 2;
        let mut target = Buffer::zeros(planes * target_stride);
        // The modulus only picks the kernel.
        cpu.run_residues(&Modulus::new(2, cpu), Convert(self, &mut target, target_stride));
        target
    }

    /// The digits of each product of the first radices, in the order in which they are used: for
    /// each group of digits from j on, those of the products from j on. Earlier ones are too short.
    #[inline(always)]
    fn weights<V: Vectors>(&self) -> Vec<[u64; ROWS]> {
        let count = self.radices.len();
        let groups = count.div_ceil(ROWS);
        let mut weights = vec![[0; ROWS]; (0..groups).map(|group| count - group * ROWS).sum()];
        let mut product = vec![[0; ROWS]; groups];
        product[0][0] = 1;
        for (index, &radix) in self.radices.iter().enumerate() {
            let (mut start, mut carry) = (0, 0);
            for (group, digits) in product[..=index / ROWS].iter_mut().enumerate() {
                weights[start + index - group * ROWS] = digits.map(V::convert_scalar);
                start += count - group * ROWS;
                for digit in digits {
                    let wide = u128::from(*digit) * u128::from(radix) + u128::from(carry);
                    (*digit, carry) =
                        (wide as u64 & ((1 << PRIME_BITS) - 1), (wide >> PRIME_BITS) as u64);
                }
            }
            // The product of i radices has at most i digits.
            debug_assert_eq!(carry, 0);
        }
        weights
    }
}

struct Convert<'a>(&'a MixedRadix<'a>, &'a mut [u64], usize);

impl ResidueJob for Convert<'_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        self.run_on(v.for_long_sums());
    }
}

impl Convert<'_> {
    #[inline(always)]
    fn run_on<V: Vectors>(self, v: V) {
        let Convert(source, target, target_stride) = self;
        let (count, weights) = (source.radices.len(), source.weights::<V>());
        let mut strip = Buffer::to_overwrite(count * V::WIDTH);
        for column in (0..source.width).step_by(V::WIDTH) {
            for (index, digits) in strip.chunks_exact_mut(V::WIDTH).enumerate() {
                digits
                    .copy_from_slice(&source.digits[index * source.stride + column..][..V::WIDTH]);
            }
            let mut weights = &weights[..];
            for first in (0..count).step_by(ROWS) {
                let mut sums = [v.start_sum(v.splat(0)); ROWS];
                for (digits, weights) in
                    strip[first * V::WIDTH..].chunks_exact(V::WIDTH).zip(weights)
                {
                    let digits = read(v, digits);
                    for (sum, &weight) in sums.iter_mut().zip(weights) {
                        *sum = v.add_product::<false>(*sum, v.splat_converted(weight), digits);
                    }
                }
                weights = &weights[count - first..];
                for (plane, sum) in (first..).zip(sums) {
                    for (plane, digit) in (plane..).zip(v.digits_of_sum(sum)) {
                        add_to(v, &mut target[plane * target_stride + column..], digit);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn add_to<V: Vectors>(v: V, target: &mut [u64], vector: V::Vector) {
    let mut words = [0; LINE];
    write(v, &mut words, vector);
    target[..V::WIDTH].iter_mut().zip(words).for_each(|(sum, word)| *sum += word);
}
