//! The stream of words behind every random value.

use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

/// PCG, and how far it has come.
#[derive(Clone, Debug)]
pub(super) struct Generator {
    pcg: Pcg64,
    pub draws: u64,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { pcg: Pcg64::seed_from_u64(seed), draws: 0 }
    }

    /// Each part of the seed is added to the state, which then gives the next state and stream. Twice
    /// is needed, since a difference in the top bits of a state never reaches the lower ones.
    pub fn of_bytes(seed: &[u8]) -> Self {
        let mut pcg = Pcg64::seed_from_u64(seed.len() as u64);
        for part in seed.chunks(16).chain([&[][..]; 2]) {
            let mut next = [0; 32];
            pcg.fill_bytes(&mut next);
            next.iter_mut().zip(part).for_each(|(byte, other)| *byte ^= other);
            pcg = Pcg64::from_seed(next);
        }
        Self { pcg, draws: 0 }
    }

    pub fn skip(&mut self, draws: u64) {
        self.pcg.advance(draws.into());
        self.draws = self.draws.wrapping_add(draws);
    }

    /// What `Random::below` would draw.
    #[inline]
    pub fn residue(&mut self, prime: u64) -> u64 {
        let mask = u64::MAX >> (prime - 1).leading_zeros();
        loop {
            let value = self.next_u64() & mask;
            // That draws a further limb, for the sign of a full word.
            if mask == u64::MAX {
                self.next_u64();
            }
            if value < prime {
                return value;
            }
        }
    }

    #[inline]
    pub fn next_u64(&mut self) -> u64 {
        self.draws = self.draws.wrapping_add(1);
        self.pcg.next_u64()
    }
}
