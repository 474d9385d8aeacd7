//! Exact products by a Moore matrix over GF(p)(x), whose entries are packed once.

use crate::arithmetic::Value;
use crate::field::{Field, pack_polys, packed_dot, packed_dot_denominator, poly_rows};
use crate::flint::Poly;
use crate::ground::PolyRows;
use crate::matrix::Matrix;

/// A Moore matrix over one denominator. Each entry's coordinates are packed into one polynomial, so
/// that a product of two elements is a single product of polynomials.
pub(crate) struct PackedMoore {
    /// A row for each power of θ.
    entries: Vec<Vec<Poly>>,
    denominator: Poly,
}

impl PackedMoore {
    pub fn new(field: &Field, points: &[Value], rows: usize) -> Self {
        let moore = poly_rows(field, Matrix::moore_of_values(field, points, rows).values());
        let packed = |row: &[Vec<Poly>]| row.iter().map(|entry| pack_polys(field, entry)).collect();
        Self {
            entries: moore.numerators.chunks(points.len()).map(packed).collect(),
            denominator: moore.denominator,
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
            input.numerators.iter().map(|element| pack_polys(field, element)).collect();
        let sum = |output| {
            packed_dot(
                field,
                packed.iter().enumerate().map(|(index, factor)| (factor, entry(output, index))),
            )
        };
        let denominator = ring.mul(&input.denominator, &self.denominator);
        PolyRows {
            numerators: (0..outputs).map(sum).collect(),
            denominator: ring.mul(&denominator, packed_dot_denominator(field)),
        }
    }
}
