//! Exact sums of products over GF(p)(x), with no fraction on the way.
//!
//! An element is a polynomial in a and x. With x = a^(2m−1) it is one in a alone, and a product of
//! two of those keeps every term apart.

use super::Field;
use crate::flint::{Integer, Poly};
use crate::ground::PolyRows;

impl Field {
    fn packing_stride(&self) -> usize {
        2 * self.degree() - 1
    }

    /// The coordinates of a^m, …, a^(2m−2).
    fn folds(&self) -> &PolyRows {
        self.0.folds.get_or_init(|| {
            let powers = self.powers(&self.0.generator, self.packing_stride());
            self.poly_rows(&powers[self.degree()..])
        })
    }

    /// The one polynomial that stands for the element with these coordinates.
    pub(crate) fn pack_polys(&self, coordinates: &[Poly]) -> Poly {
        let length = coordinates.iter().map(|poly| poly.coefficients().len()).max().unwrap_or(0);
        let mut packed = vec![Integer::ZERO; length * self.packing_stride()];
        for (power, poly) in coordinates.iter().enumerate() {
            let slots = packed.iter_mut().skip(power).step_by(self.packing_stride());
            slots.zip(poly.coefficients()).for_each(|(slot, value)| *slot = value.clone());
        }
        Poly::new(&packed)
    }

    /// What [`Field::packed_dot`] multiplies its result by.
    pub(crate) fn packed_dot_denominator(&self) -> &Poly {
        &self.folds().denominator
    }

    /// The coordinates of a sum of products of packed elements.
    pub(crate) fn packed_dot<'a>(
        &self,
        terms: impl Iterator<Item = (&'a Poly, &'a Poly)>,
    ) -> Vec<Poly> {
        let (ring, folds) = (self.function_ring(), self.folds());
        let mut sum = Poly::zero();
        for (left, right) in terms.filter(|(left, right)| !left.is_zero() && !right.is_zero()) {
            sum = ring.add(&sum, &ring.mul(left, right));
        }
        let coefficient = |power: usize| {
            let terms = sum.coefficients().iter().skip(power).step_by(self.packing_stride());
            Poly::new(&terms.cloned().collect::<Vec<_>>())
        };
        let mut coordinates: Vec<Poly> = (0..self.degree()).map(coefficient).collect();
        if !folds.denominator.is_one() {
            coordinates.iter_mut().for_each(|poly| *poly = ring.mul(poly, &folds.denominator));
        }
        for (index, fold) in folds.numerators.iter().enumerate() {
            let excess = coefficient(self.degree() + index);
            for (sum, factor) in coordinates.iter_mut().zip(fold) {
                if !factor.is_zero() && !excess.is_zero() {
                    *sum = ring.add(sum, &ring.mul(&excess, factor));
                }
            }
        }
        coordinates
    }
}
