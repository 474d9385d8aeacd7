//! A prime that splits completely in L, as a field keeps it. `places/split_search.rs` finds them.

use super::transform::{SplitIdeal, Transform};
use crate::kernel::{Modulus, padded};
use crate::once::{Once, OnceSequence};
use std::sync::Arc;

pub(crate) struct SplitPrime {
    pub modulus: Modulus,
    /// K's modulus; x − 1 for Q.
    pub base_modulus: Vec<u64>,
    pub ideals: Vec<SplitIdeal>,
    transforms: Once<Arc<[Transform]>>,
}

impl SplitPrime {
    pub fn new(modulus: Modulus, base_modulus: Vec<u64>, ideals: Vec<SplitIdeal>) -> Self {
        Self { modulus, base_modulus, ideals, transforms: Once::new() }
    }

    /// Makes the transform of the ideal with this index.
    pub fn transform(&self, ideal: usize) -> Transform {
        Transform::new(&self.modulus, &self.base_modulus, &self.ideals[ideal])
    }

    /// One for each ideal of K. The field keeps those of its first primes, of which this is the
    /// `index`-th.
    pub fn transforms(&self, index: usize) -> Arc<[Transform]> {
        const KEPT_BYTES: usize = 64 << 20;
        let make = || (0..self.ideals.len()).map(|ideal| self.transform(ideal)).collect();
        let size = padded(self.ideals.len() * self.ideals[0].roots.len());
        match 16 * size * size * index < KEPT_BYTES {
            true => self.transforms.get_or_init(make).clone(),
            false => make(),
        }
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
