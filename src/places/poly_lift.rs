//! Rational functions from their residues modulo irreducible polynomials.
//!
//! Chinese remaindering, in Newton's form, gives a polynomial with those residues. Euclid's
//! algorithm then looks for a fraction of small degrees that is congruent to it.

use crate::flint::{Poly, PolyRing};
use crate::ground::PolyRows;

/// The entries of a matrix, row by row, modulo an irreducible polynomial.
pub(crate) struct PlaceResidues {
    pub place: Poly,
    pub entries: Vec<Poly>,
}

pub(super) struct PolyLift<'a> {
    ring: &'a PolyRing,
    columns: usize,
    /// The product of the places, and each entry modulo that product.
    modulus: Poly,
    entries: Vec<Poly>,
    /// Whether the last place changed no entry.
    pub is_settled: bool,
}

impl<'a> PolyLift<'a> {
    pub fn new(ring: &'a PolyRing, columns: usize) -> Self {
        Self { ring, columns, modulus: Poly::one(), entries: Vec::new(), is_settled: false }
    }

    pub fn push(&mut self, PlaceResidues { place, entries }: PlaceResidues) {
        let ring = self.ring;
        let inverse = ring.inverse_modulo(&ring.remainder(&self.modulus, &place), &place);
        let inverse = inverse.expect("the places are distinct");
        self.entries.resize(entries.len(), Poly::zero());
        self.is_settled = true;
        for (known, residue) in self.entries.iter_mut().zip(entries) {
            let reached = ring.remainder(known, &place);
            if reached != residue {
                // A multiple of the earlier places mends this residue and keeps the others.
                let digit =
                    ring.remainder(&ring.mul(&ring.sub(&residue, &reached), &inverse), &place);
                *known = ring.add(known, &ring.mul(&digit, &self.modulus));
                self.is_settled = false;
            }
        }
        self.modulus = ring.mul(&self.modulus, &place);
    }

    /// The bits of all the entries together. One that is zero takes none.
    pub fn bits(&self) -> u64 {
        let coefficients: usize = self.entries.iter().map(|entry| entry.coefficients().len()).sum();
        coefficients as u64 * self.ring.prime().bits().max(64)
    }

    fn rows(&self, entries: &[Poly], denominator: Poly) -> PolyRows {
        PolyRows {
            numerators: entries.chunks(self.columns).map(<[Poly]>::to_vec).collect(),
            denominator,
        }
    }

    /// The monic v for which v · `residue` is congruent to a polynomial of degree at most `bound`,
    /// and that has the least degree.
    fn denominator_of(&self, residue: Poly, bound: usize) -> Poly {
        let ring = self.ring;
        let (mut last, mut next) = ((self.modulus.clone(), Poly::zero()), (residue, Poly::one()));
        while next.0.degree() > bound {
            let quotient = ring.quotient(&last.0, &next.0);
            let step = |last: &Poly, next: &Poly| ring.sub(last, &ring.mul(&quotient, next));
            let after = (step(&last.0, &next.0), step(&last.1, &next.1));
            (last, next) = (next, after);
        }
        ring.mul(&next.1, &ring.normaliser(&next.1))
    }

    /// The polynomials of least degree that have the residues.
    pub fn polynomials(&self) -> PolyRows {
        self.rows(&self.entries, Poly::one())
    }

    /// Fractions that have the residues, if short enough ones do.
    pub fn fractions(&self) -> Option<PolyRows> {
        // Any residue is a polynomial of degree below that of the modulus, so only one that is
        // shorter by a margin is taken for a numerator. The margin grows with the modulus, so that
        // in the end no entry meets it by chance.
        let (ring, known) = (self.ring, self.modulus.degree());
        let room = known.checked_sub(2 + known / 8)?;
        let scaled = |entry: &Poly, denominator: &Poly| {
            ring.remainder(&ring.mul(entry, denominator), &self.modulus)
        };
        // The entries mostly share their denominator. So each is multiplied by the one found so
        // far, and Euclid's algorithm runs only if it is still too long.
        let mut denominator = Poly::one();
        for entry in &self.entries {
            let numerator = scaled(entry, &denominator);
            if numerator.degree() > room {
                denominator = ring.mul(&denominator, &self.denominator_of(numerator, known / 2));
                if denominator.degree() > room / 2 {
                    return None;
                }
            }
        }
        // A denominator that vanishes at a place fits any residue there, so its fractions would
        // not have the residues. The determinant's proof rests on their having them.
        if denominator.is_one() || !ring.gcd(&denominator, &self.modulus).is_one() {
            return None;
        }
        let numerators: Vec<Poly> =
            self.entries.iter().map(|entry| scaled(entry, &denominator)).collect();
        let fits = numerators.iter().all(|entry| entry.degree() <= room);
        fits.then(|| self.rows(&numerators, denominator))
    }
}
