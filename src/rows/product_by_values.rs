//! Products of large matrices over GF(p^m), by way of their values at 2m − 1 points.
//!
//! An entry is a polynomial of degree below m, so a product of two is known from that many values.
//! A term of the sum then takes 2m − 1 products of residues, and not m². Where GF(p) has too few
//! points, the work is done over the integers, modulo a prime above every coefficient of the answer.

use crate::arithmetic::OddField;
use crate::flint::word;
use crate::kernel::{Buffer, Modulus, PRIME_BITS, Product, padded};

/// Below this, evaluating and interpolating cost more than they save.
const LEAST_SIDE: usize = 16;

/// The product of a matrix of `inner` columns and one of `width` columns.
fn times(modulus: &Modulus, left: &[u64], right: &[u64], inner: usize, width: usize) -> Buffer {
    let mut product = Buffer::zeros(left.len() / padded(inner) * padded(width));
    modulus.add_product(Product::new(&mut product, left, right, inner, width));
    product
}

/// Row i holds the first powers of the point i.
fn powers_of_points(modulus: &Modulus, points: usize, count: usize) -> Buffer {
    let mut matrix = Buffer::zeros(points * padded(count));
    for (point, row) in (0..).zip(matrix.chunks_exact_mut(padded(count))) {
        let mut power = 1;
        for entry in &mut row[..count] {
            (*entry, power) = (power, modulus.mul(power, point));
        }
    }
    matrix
}

/// Column i holds the polynomial that is one at the point i, and zero at the others.
fn lagrange_polynomials(modulus: &Modulus, points: usize) -> Buffer {
    let mut vanishing = vec![1];
    for point in 0..points as u64 {
        vanishing.insert(0, 0);
        for power in 0..vanishing.len() - 1 {
            let term = modulus.mul(point, vanishing[power + 1]);
            vanishing[power] = modulus.sub(vanishing[power], term);
        }
    }
    let (mut matrix, mut quotient) = (Buffer::zeros(points * padded(points)), vec![0; points]);
    for point in 0..points {
        // The quotient of the vanishing polynomial by x − point.
        let mut coefficient = 0;
        for power in (0..points).rev() {
            coefficient = modulus.add(vanishing[power + 1], modulus.mul(point as u64, coefficient));
            quotient[power] = coefficient;
        }
        let scale = modulus.inverse(modulus.evaluate(&quotient, point as u64));
        let scale = scale.expect("the points differ");
        for (row, &coefficient) in matrix.chunks_exact_mut(padded(points)).zip(&quotient) {
            row[point] = modulus.mul(coefficient, scale);
        }
    }
    matrix
}

/// Where each entry of a matrix lies in a plane, which has one residue of every entry.
fn places_in_plane([rows, columns]: [usize; 2]) -> impl Iterator<Item = usize> {
    (0..rows).flat_map(move |row| row * padded(columns)..row * padded(columns) + columns)
}

impl OddField {
    /// The prime to compute modulo, for sums of this many products.
    fn modulus_with_points(&self, terms: usize) -> Option<Modulus> {
        let (own, degree) = (self.layout.modulus, self.layout.len as u64);
        if own.prime() >= 2 * degree - 1 {
            return Some(own);
        }
        let largest_coefficient = (terms as u64).checked_mul(degree * (own.prime() - 1).pow(2))?;
        let prime = (largest_coefficient + 1..1 << PRIME_BITS).find(|&n| word::is_prime(n))?;
        Some(Modulus::new(prime, own.cpu))
    }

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
