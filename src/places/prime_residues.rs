//! Rational matrices modulo a prime of one word, and back.

use super::driver::Lifting;
use crate::error::Result;
use crate::flint::Integer;
use crate::ground::{Lift, Reducer, Scaled};
use crate::kernel::{Buffer, Modulus};
use crate::limits;

/// A matrix modulo a prime. Each row is padded to a whole number of vectors.
pub(crate) struct PrimeResidues {
    pub modulus: Modulus,
    pub rows: Buffer,
}

/// The residues of a rational matrix, unless the prime divides its denominator.
pub(crate) fn reduce_fractions(
    numerators: &Reducer<'_>,
    denominator: &Integer,
    modulus: &Modulus,
) -> Option<Buffer> {
    if denominator.is_one() {
        return Some(numerators.residues(modulus));
    }
    let scale = modulus.inverse(denominator.modulo_word(modulus.prime()))?;
    let mut residues = numerators.residues(modulus);
    modulus.scale(&mut residues, scale);
    Some(residues)
}

/// The same, for a matrix that meets only this prime, so that preparing it would not pay.
pub(crate) fn reduce_once(matrix: &Scaled, modulus: &Modulus) -> Option<Buffer> {
    reduce_fractions(
        &Reducer::for_one_prime(modulus.cpu, &matrix.numerators),
        &matrix.denominator,
        modulus,
    )
}

impl Lifting for Lift {
    type Residues = PrimeResidues;
    type Candidate = Scaled;

    fn places(&self) -> usize {
        self.primes()
    }

    fn clear(&mut self) {
        Lift::clear(self);
    }

    #[inline]
    fn add_place(&mut self, residues: PrimeResidues) -> Result<()> {
        self.push(&residues.modulus, &residues.rows);
        limits::check_word_bits("the answer", self.bits())
    }

    fn is_settled(&self) -> bool {
        Lift::is_settled(self)
    }

    fn integral(&self) -> Option<Scaled> {
        self.settled_integers().map(Scaled::integral)
    }

    fn likely_places(&self) -> usize {
        self.likely_primes
    }

    fn fractional(&self) -> Option<Scaled> {
        self.fractions()
    }
}
