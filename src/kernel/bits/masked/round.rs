//! A round of Welch–Berlekamp in one pass and in place, where θ is the squaring.

use super::RingJob;
use crate::kernel::bits::multiplier::Multiplier;
use crate::kernel::bits::{BinaryModulus, LimbVectors};
use crate::kernel::{LINE, Stretch};

/// The rows change places if `swap` is all ones. Then `other[to + i]` becomes
/// `root · other[to + i] + factor · pivot[to + i]`, and `pivot[to + i]` becomes
/// `θ(pivot[from + i]) + root · pivot[to + i]`.
pub(crate) struct MaskedRound<'a> {
    pub swap: u64,
    pub pivot: &'a mut [u64],
    pub other: &'a mut [u64],
    pub root: &'a [u64],
    pub factor: &'a [u64],
    /// Multiples of [`LINE`] long, with `from` at most `to`.
    pub stretches: &'a [Stretch],
}

impl BinaryModulus {
    #[inline]
    pub fn masked_round(&self, round: &mut MaskedRound<'_>) {
        self.run_in_ring(round);
    }
}

impl RingJob for &mut MaskedRound<'_> {
    #[inline(always)]
    fn run<L: LimbVectors, const N: usize, const S: usize>(self, ring: &Multiplier<'_, L, N, S>) {
        let (l, stride) = (ring.l, self.pivot.len() / N);
        assert_eq!(self.pivot.len(), self.other.len());
        let rows = Rows {
            pivot: self.pivot.as_mut_ptr(),
            other: self.other.as_mut_ptr(),
            stride,
            swap: l.splat(self.swap),
        };
        let (root, factor) = (ring.splat(Some(self.root)), ring.splat(Some(self.factor)));
        for &Stretch { to, from, len } in self.stretches {
            assert!(from <= to && len <= stride && to <= stride - len);
            assert!(len.is_multiple_of(LINE));
            // Downwards, so that no element is written before it has been read as a lower one.
            let mut at = len;
            while at > 0 {
                at -= L::WIDTH;
                // SAFETY: each row holds N planes, and the stretch lies within each plane.
                let [pivot, other] = unsafe { rows.load(ring, to + at) };
                let mut sum = [[l.zero_wide(); N]; 2];
                ring.add_product(&mut sum, &root, &other);
                ring.add_product(&mut sum, &factor, &pivot);
                let new_other = ring.reduce(&sum);
                if from == to {
                    // x² + bx = x(x + b) saves the squaring.
                    sum = [[l.zero_wide(); N]; 2];
                    ring.add_product(&mut sum, &pivot, &ring.add(&pivot, &root));
                } else {
                    // SAFETY: as above, and `from` is no higher.
                    sum = ring.square(&unsafe { rows.load(ring, from + at) }[0]);
                    ring.add_product(&mut sum, &root, &pivot);
                }
                // SAFETY: as for the first load.
                unsafe { rows.store(l, to + at, [ring.reduce(&sum), new_other]) };
            }
        }
    }
}

struct Rows<L: LimbVectors> {
    pivot: *mut u64,
    other: *mut u64,
    stride: usize,
    swap: L::Vector,
}

impl<L: LimbVectors> Rows<L> {
    /// The pivot and the other row, once they have changed places or not.
    ///
    /// # Safety
    /// A vector must be readable from `at` on, in `N` planes of each row.
    #[inline(always)]
    unsafe fn load<const N: usize, const S: usize>(
        &self,
        ring: &Multiplier<'_, L, N, S>,
        at: usize,
    ) -> [[L::Vector; N]; 2] {
        // SAFETY: the caller promises it.
        let (first, second) = unsafe {
            (
                ring.load(self.pivot.add(at), self.stride, L::WIDTH),
                ring.load(self.other.add(at), self.stride, L::WIDTH),
            )
        };
        let mut difference = ring.add(&first, &second);
        for limb in &mut difference {
            *limb = ring.l.and(*limb, self.swap);
        }
        [ring.add(&first, &difference), ring.add(&second, &difference)]
    }

    /// # Safety
    /// A vector must be writable from `at` on, in `N` planes of each row.
    #[inline(always)]
    unsafe fn store<const N: usize>(&self, l: L, at: usize, [pivot, other]: [[L::Vector; N]; 2]) {
        for limb in 0..N {
            // SAFETY: the caller promises it.
            unsafe {
                l.store(self.pivot.add(limb * self.stride + at), L::WIDTH, pivot[limb]);
                l.store(self.other.add(limb * self.stride + at), L::WIDTH, other[limb]);
            }
        }
    }
}
