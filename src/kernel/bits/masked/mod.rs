//! The loops of the decoder for secrets, on up to four limbs. Masks make all their choices.

mod echelon;
mod image;
mod masks;
mod round;
mod squarings;

pub(crate) use round::MaskedRound;

use super::multiplier::Multiplier;
use super::{BinaryModulus, LimbVectors};

pub(in crate::kernel) trait MaskVectors: LimbVectors {
    /// By 0 to 63 bits.
    fn shift_right(self, vector: Self::Vector, shift: u32) -> Self::Vector;
    fn wrapping_sub(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
}

pub(in crate::kernel) trait MaskedJob {
    fn run<L: MaskVectors>(self, limbs: L);
}

impl BinaryModulus {
    #[inline]
    fn run_in_ring(&self, job: impl RingJob) {
        let (cpu, modulus) = (self.cpu, self);
        match (self.limbs, self.shifts.len()) {
            (1, 1) => cpu.run_masked(InRing::<_, 1, 1> { modulus, job }),
            (1, 3) => cpu.run_masked(InRing::<_, 1, 3> { modulus, job }),
            (1, _) => cpu.run_masked(InRing::<_, 1, 0> { modulus, job }),
            (2, 1) => cpu.run_masked(InRing::<_, 2, 1> { modulus, job }),
            (2, 3) => cpu.run_masked(InRing::<_, 2, 3> { modulus, job }),
            (2, _) => cpu.run_masked(InRing::<_, 2, 0> { modulus, job }),
            (3, 1) => cpu.run_masked(InRing::<_, 3, 1> { modulus, job }),
            (3, 3) => cpu.run_masked(InRing::<_, 3, 3> { modulus, job }),
            (3, _) => cpu.run_masked(InRing::<_, 3, 0> { modulus, job }),
            _ => cpu.run_masked(InRing::<_, 4, 0> { modulus, job }),
        }
    }
}

trait RingJob {
    fn run<L: LimbVectors, const N: usize, const S: usize>(self, ring: &Multiplier<'_, L, N, S>);
}

/// A job on exactly `N` limbs. With `SHIFTS` exponents in the tail, it reduces by shifts.
struct InRing<'a, Job, const N: usize, const SHIFTS: usize> {
    modulus: &'a BinaryModulus,
    job: Job,
}

impl<Job: RingJob, const N: usize, const SHIFTS: usize> MaskedJob for InRing<'_, Job, N, SHIFTS> {
    #[inline(always)]
    fn run<L: MaskVectors>(self, l: L) {
        let Self { modulus, job } = self;
        let BinaryModulus { limbs, top_bits, tail_limbs, .. } = *modulus;
        assert_eq!(limbs, N);
        let shifts = std::array::from_fn(|index| modulus.shifts[index]);
        job.run(&Multiplier::<L, N, SHIFTS> { l, top_bits, tail_limbs, shifts, modulus });
    }
}
