//! A prime that splits completely in L, as a field keeps it. `places/split_search.rs` finds them.

use super::transform::{SplitIdeal, Transform};
use crate::kernel::{Modulus, padded};
use crate::once::{Once, OnceSequence};

pub(crate) struct SplitPrime {
    pub modulus: Modulus,
    /// K's modulus; x − 1 for Q.
    pub base_modulus: Vec<u64>,
    pub ideals: Vec<SplitIdeal>,
    transforms: Once<Vec<Transform>>,
}

impl SplitPrime {
    pub fn new(modulus: Modulus, base_modulus: Vec<u64>, ideals: Vec<SplitIdeal>) -> Self {
        Self { modulus, base_modulus, ideals, transforms: Once::new() }
    }

    /// Calls `body` with a transform for each ideal of K. The field keeps those of its first primes,
    /// of which this is the `index`-th, if that is given.
    #[inline]
    pub fn with_transforms<T>(
        &self,
        index: Option<usize>,
        body: impl FnOnce(&[Transform]) -> T,
    ) -> T {
        const KEPT_BYTES: usize = 64 << 20;
        let of_ideal = |ideal| Transform::new(&self.modulus, &self.base_modulus, ideal);
        let make = || self.ideals.iter().map(of_ideal).collect::<Vec<_>>();
        let size = padded(self.ideals.len() * self.ideals[0].roots.len());
        let for_this_call;
        body(if index.is_some_and(|index| 16 * size * size * index < KEPT_BYTES) {
            self.transforms.get_or_init(make)
        } else {
            for_this_call = make();
            &for_this_call
        })
    }
}

/// Those of a field that have been found so far.
pub(crate) struct SplitPrimeCache {
    pub primes: OnceSequence<SplitPrime>,
    /// Only primes that are 1 modulo this are tried.
    pub step: Once<u64>,
}

impl SplitPrimeCache {
    pub fn new() -> Self {
        Self { primes: OnceSequence::new(), step: Once::new() }
    }
}
