//! The order in which the places of GF(p)(x) are tried.

use crate::flint::{Integer, Poly, PolyRing};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

/// A monic polynomial, by its degree and by its number among those of that degree.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub degree: usize,
    pub number: u64,
}

impl Position {
    pub const FIRST: Self = Self { degree: 1, number: 0 };

    /// The polynomial at this position, or `None` past the last one of the degree.
    ///
    /// Taking the digits of the number in base p for the coefficients would leave the high ones
    /// zero for a long time, and whether a place is inert may depend on those alone. So each
    /// coefficient is its digit plus an offset that the lower digits fix. The digits can be read
    /// back from the lowest up, so every polynomial still comes exactly once.
    pub fn polynomial(self, ring: &PolyRing) -> Option<Poly> {
        let (radix, mut rest) = (ring.prime().word().unwrap_or(u64::MAX), self.number);
        let (mut coefficients, mut offset) = (Vec::with_capacity(self.degree + 1), 0);
        for _ in 0..self.degree {
            let digit = rest % radix;
            coefficients.push(&Integer::from(digit) + &Integer::from(offset));
            offset = Pcg64::seed_from_u64(digit.wrapping_add(offset)).next_u64();
            rest /= radix;
        }
        coefficients.push(Integer::ONE);
        (rest == 0).then(|| ring.reduce(&coefficients))
    }
}
