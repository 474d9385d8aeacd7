//! Products of large matrices over GF(p^m), by way of their values at 2m − 1 points.

use super::points::{lagrange_polynomials, powers_of_points, times};
use crate::arithmetic::OddField;
use crate::kernel::{Buffer, Product, padded};

/// Below this, evaluating and interpolating cost more than they save.
const LEAST_SIDE: usize = 16;

/// Where each entry of a matrix lies in a plane, which has one residue of every entry.
fn places_in_plane([rows, columns]: [usize; 2]) -> impl Iterator<Item = usize> {
    (0..rows).flat_map(move |row| row * padded(columns)..row * padded(columns) + columns)
}

impl OddField {
    /// As [`RowOps::matrix_product`](super::RowOps::matrix_product). `None` if the matrices are too
    /// small to gain.
    pub(super) fn product_by_values(
        &self,
        left: &Buffer,
        right: &Buffer,
        shape: [usize; 3],
    ) -> Option<Buffer> {
        let (own, degree) = (self.layout.modulus, self.layout.len);
        if shape.iter().any(|&side| side < LEAST_SIDE) {
            return None;
        }
        let (modulus, points) = (self.modulus_with_points(shape[1])?, 2 * degree - 1);
        let [rows, inner, columns] = shape;
        let powers = powers_of_points(&modulus, points, degree);
        let values_of = |matrix, shape: [usize; 2]| {
            times(
                &modulus,
                &powers,
                &self.planes(matrix, shape),
                degree,
                shape[0] * padded(shape[1]),
            )
        };
        let (left, right) = (values_of(left, [rows, inner]), values_of(right, [inner, columns]));

        let plane = rows * padded(columns);
        let mut values = Buffer::zeros(points * plane);
        for (point, product) in values.chunks_exact_mut(plane).enumerate() {
            let left = &left[point * rows * padded(inner)..];
            let right = &right[point * inner * padded(columns)..];
            modulus.add_product(Product::new(product, left, right, inner, columns));
        }

        let planes =
            times(&modulus, &lagrange_polynomials(&modulus, points), &values, points, plane);
        let mut polynomials = Buffer::zeros(rows * columns * padded(points));
        let entries = polynomials.chunks_exact_mut(padded(points));
        for (polynomial, at) in entries.zip(places_in_plane([rows, columns])) {
            for (power, coefficient) in polynomial[..points].iter_mut().enumerate() {
                // The product by one reduces an integer modulo p.
                *coefficient = own.mul(planes[power * plane + at], 1);
            }
        }
        Some(times(&own, &polynomials, self.generator_powers(), points, degree))
    }

    /// A plane for each coordinate.
    fn planes(&self, matrix: &Buffer, shape: [usize; 2]) -> Buffer {
        let plane = shape[0] * padded(shape[1]);
        let mut planes = Buffer::zeros(self.layout.len * plane);
        for (entry, at) in matrix.chunks_exact(self.layout.stride).zip(places_in_plane(shape)) {
            for (power, &coordinate) in entry[..self.layout.len].iter().enumerate() {
                planes[power * plane + at] = coordinate;
            }
        }
        planes
    }
}
