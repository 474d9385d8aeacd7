//! Exact products by a Moore matrix over GF(p)(x), with no fraction on the way.
//!
//! An element is a polynomial in a and x. With x = a^(2m−1) it is one in a alone, and a product of
//! two of those keeps every term apart.

use crate::arithmetic::Value;
use crate::field::Field;
use crate::flint::{Integer, Poly};
use crate::ground::PolyRows;
use crate::rank::moore_matrix;

pub(super) struct PackedMoore {
    /// A row for each power of θ.
    entries: Vec<Vec<Poly>>,
    denominator: Poly,
    /// The coordinates of a^m, …, a^(2m−2).
    folds: PolyRows,
}

fn stride(field: &Field) -> usize {
    2 * field.degree() - 1
}

fn pack(field: &Field, coordinates: &[Poly]) -> Poly {
    let length = coordinates.iter().map(|poly| poly.coefficients().len()).max().unwrap_or(0);
    let mut packed = vec![Integer::ZERO; length * stride(field)];
    for (power, poly) in coordinates.iter().enumerate() {
        for (slot, value) in
            packed.iter_mut().skip(power).step_by(stride(field)).zip(poly.coefficients())
        {
            *slot = value.clone();
        }
    }
    Poly::new(&packed)
}

impl PackedMoore {
    pub fn new(field: &Field, points: &[Value], rows: usize) -> Self {
        let moore = field.poly_rows(moore_matrix(field, points, rows).values());
        let packed = |row: &[Vec<Poly>]| row.iter().map(|entry| pack(field, entry)).collect();
        let powers = field.powers(field.generator().value(), stride(field));
        Self {
            entries: moore.numerators.chunks(points.len()).map(packed).collect(),
            denominator: moore.denominator,
            folds: field.poly_rows(&powers[field.degree()..]),
        }
    }

    /// Σᵢ fᵢ·θⁱ(gⱼ), for each point.
    pub fn evaluate(&self, field: &Field, message: &PolyRows) -> PolyRows {
        self.multiply(field, message, self.entries[0].len(), |point, power| {
            &self.entries[power][point]
        })
    }

    /// Σⱼ θⁱ(hⱼ)·yⱼ, for each power.
    pub fn times_column(&self, field: &Field, word: &PolyRows) -> PolyRows {
        self.multiply(field, word, self.entries.len(), |power, point| &self.entries[power][point])
    }

    fn multiply<'a>(
        &self,
        field: &Field,
        input: &PolyRows,
        outputs: usize,
        entry: impl Fn(usize, usize) -> &'a Poly,
    ) -> PolyRows {
        let ring = field.function_ring();
        let packed: Vec<Poly> =
            input.numerators.iter().map(|element| pack(field, element)).collect();
        let mut numerators = Vec::with_capacity(outputs);
        for output in 0..outputs {
            let mut sum = Poly::zero();
            for (index, factor) in packed.iter().enumerate() {
                sum = ring.add(&sum, &ring.mul(factor, entry(output, index)));
            }
            numerators.push(self.unpack_and_reduce(field, &sum));
        }
        let denominator =
            ring.mul(&ring.mul(&input.denominator, &self.denominator), &self.folds.denominator);
        PolyRows { numerators, denominator }
    }

    /// The coordinates, times the denominator of the folds.
    fn unpack_and_reduce(&self, field: &Field, packed: &Poly) -> Vec<Poly> {
        let ring = field.function_ring();
        let coefficient = |power: usize| {
            let terms = packed.coefficients().iter().skip(power).step_by(stride(field));
            Poly::new(&terms.cloned().collect::<Vec<_>>())
        };
        let mut coordinates: Vec<Poly> = (0..field.degree()).map(coefficient).collect();
        if !self.folds.denominator.is_one() {
            coordinates.iter_mut().for_each(|poly| *poly = ring.mul(poly, &self.folds.denominator));
        }
        for (index, fold) in self.folds.numerators.iter().enumerate() {
            let excess = coefficient(field.degree() + index);
            for (sum, factor) in coordinates.iter_mut().zip(fold) {
                if !factor.is_zero() && !excess.is_zero() {
                    *sum = ring.add(sum, &ring.mul(&excess, factor));
                }
            }
        }
        coordinates
    }
}
