//! Exact sums of products over GF(p)(x), with no fraction on the way.
//!
//! An element is a polynomial in a and x. With x = a^(2m−1) it is one in a alone, and a product of
//! two of those keeps every term apart.

use super::Field;
use super::functions::poly_rows;
use crate::flint::{Integer, Poly};
use crate::ground::PolyRows;

fn packing_stride(field: &Field) -> usize {
    2 * field.degree() - 1
}

/// The coordinates of a^m, …, a^(2m−2).
fn folds(field: &Field) -> &PolyRows {
    field.0.folds.get_or_init(|| {
        let powers = field.powers(&field.0.generator, packing_stride(field));
        poly_rows(field, &powers[field.degree()..])
    })
}

/// The one polynomial that stands for the element with these coordinates.
pub(crate) fn pack_polys(field: &Field, coordinates: &[Poly]) -> Poly {
    let length = coordinates.iter().map(|poly| poly.coefficients().len()).max().unwrap_or(0);
    let mut packed = vec![Integer::ZERO; length * packing_stride(field)];
    for (power, poly) in coordinates.iter().enumerate() {
        let slots = packed.iter_mut().skip(power).step_by(packing_stride(field));
        slots.zip(poly.coefficients()).for_each(|(slot, value)| *slot = value.clone());
    }
    Poly::new(&packed)
}

/// What [`packed_dot`] multiplies its result by.
pub(crate) fn packed_dot_denominator(field: &Field) -> &Poly {
    &folds(field).denominator
}

/// The coordinates of a sum of products of packed elements.
pub(crate) fn packed_dot<'a>(
    field: &Field,
    terms: impl Iterator<Item = (&'a Poly, &'a Poly)>,
) -> Vec<Poly> {
    let (ring, folds) = (field.function_ring(), folds(field));
    let mut sum = Poly::zero();
    for (left, right) in terms.filter(|(left, right)| !left.is_zero() && !right.is_zero()) {
        sum = ring.add(&sum, &ring.mul(left, right));
    }
    let coefficient = |power: usize| {
        let terms = sum.coefficients().iter().skip(power).step_by(packing_stride(field));
        Poly::new(&terms.cloned().collect::<Vec<_>>())
    };
    let mut coordinates: Vec<Poly> = (0..field.degree()).map(coefficient).collect();
    if !folds.denominator.is_one() {
        coordinates.iter_mut().for_each(|poly| *poly = ring.mul(poly, &folds.denominator));
    }
    for (index, fold) in folds.numerators.iter().enumerate() {
        let excess = coefficient(field.degree() + index);
        for (sum, factor) in coordinates.iter_mut().zip(fold) {
            if !factor.is_zero() && !excess.is_zero() {
                *sum = ring.add(sum, &ring.mul(&excess, factor));
            }
        }
    }
    coordinates
}
