//! The inner product of two rows, which is reduced once for all its terms.

use super::long::LongSum;
use super::multiplier::Multiplier;
use super::{BinaryModulus, BitJob, LimbVectors, MAX_LIMBS, lanes};
use crate::kernel::Stretch;

impl BinaryModulus {
    /// Adds Σ `left[to + i] · right[from + i]` to `sum`. Each row is `limbs` planes.
    #[inline]
    pub fn add_dot(&self, sum: &mut [u64], left: &[u64], right: &[u64], stretch: Stretch) {
        let task = Dot { modulus: self, sum, left, right, stretch };
        match self.limbs {
            1 => self.cpu.run_bits(false, SizedDot::<1>(task)),
            2 => self.cpu.run_bits(false, SizedDot::<2>(task)),
            3 => self.cpu.run_bits(false, SizedDot::<3>(task)),
            4 => self.cpu.run_bits(false, SizedDot::<4>(task)),
            5 => self.cpu.run_bits(false, SizedDot::<5>(task)),
            6 => self.cpu.run_bits(false, SizedDot::<6>(task)),
            7 => self.cpu.run_bits(false, SizedDot::<7>(task)),
            8 => self.cpu.run_bits(false, SizedDot::<8>(task)),
            _ => self.cpu.run_bits(false, task),
        }
    }
}

struct Dot<'a> {
    modulus: &'a BinaryModulus,
    sum: &'a mut [u64],
    left: &'a [u64],
    right: &'a [u64],
    stretch: Stretch,
}

/// On more than eight limbs.
impl BitJob for Dot<'_> {
    #[inline(always)]
    fn run<L: LimbVectors>(self, l: L) {
        let Dot { modulus, sum, left, right, stretch } = self;
        let (left_len, right_len) = (left.len() / modulus.limbs, right.len() / modulus.limbs);
        assert!(stretch.to + stretch.len <= left_len && stretch.from + stretch.len <= right_len);
        let (mut products, mut room) = (LongSum::new(l, modulus), [[l.splat(0); MAX_LIMBS]; 2]);
        let [first, second] = &mut room;
        for at in (0..stretch.len).step_by(L::WIDTH) {
            let lanes = L::WIDTH.min(stretch.len - at);
            // SAFETY: the rows hold `limbs` planes, and the stretch lies within each plane.
            unsafe {
                products.load(first, left.as_ptr().add(stretch.to + at), left_len, lanes);
                products.load(second, right.as_ptr().add(stretch.from + at), right_len, lanes);
            }
            products.add_product(first, second);
        }
        products.take(first);
        add_lanes(l, sum, &first[..modulus.limbs]);
    }
}

/// Adds to each limb all the lanes of its vector.
#[inline(always)]
fn add_lanes<L: LimbVectors>(l: L, sum: &mut [u64], vectors: &[L::Vector]) {
    for (limb, &vector) in sum.iter_mut().zip(vectors) {
        *limb = lanes(l, vector).iter().fold(*limb, |limb, lane| limb ^ lane);
    }
}

/// On `N` limbs, at most eight, so that all loops unroll.
struct SizedDot<'a, const N: usize>(Dot<'a>);

impl<const N: usize> BitJob for SizedDot<'_, N> {
    #[inline(always)]
    fn run<L: LimbVectors>(self, l: L) {
        let Dot { modulus, sum, left, right, stretch } = self.0;
        let limbs = N;
        let BinaryModulus { top_bits, tail_limbs, .. } = *modulus;
        let ring = Multiplier::<L, N, 0> { l, top_bits, tail_limbs, shifts: [], modulus };
        let (left_len, right_len) = (left.len() / limbs, right.len() / limbs);
        assert!(stretch.to + stretch.len <= left_len && stretch.from + stretch.len <= right_len);
        let mut products = [[l.zero_wide(); N]; 2];
        for at in (0..stretch.len).step_by(L::WIDTH) {
            let lanes = L::WIDTH.min(stretch.len - at);
            // SAFETY: the rows hold `limbs` planes, and the stretch lies within each plane.
            let (first, second) = unsafe {
                (
                    ring.load(left.as_ptr().add(stretch.to + at), left_len, lanes),
                    ring.load(right.as_ptr().add(stretch.from + at), right_len, lanes),
                )
            };
            ring.add_product(&mut products, &first, &second);
        }
        add_lanes(l, sum, &ring.reduce(&products));
    }
}
