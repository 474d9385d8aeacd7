//! Elements of GF(p^m) as their values at 2m − 1 points.
//!
//! An element is a polynomial of degree below m, so a product of two is known from that many values.
//! A term of a sum then takes 2m − 1 products of residues, and not m². Where GF(p) has too few
//! points, the work is done over the integers, modulo a prime above every coefficient of the answer.

use crate::arithmetic::OddField;
use crate::flint::word;
use crate::kernel::{Buffer, Modulus, PRIME_BITS, Product, padded};

/// The product of a matrix of `inner` columns and one of `width` columns.
pub(super) fn times(
    modulus: &Modulus,
    left: &[u64],
    right: &[u64],
    inner: usize,
    width: usize,
) -> Buffer {
    let mut product = Buffer::zeros(left.len() / padded(inner) * padded(width));
    modulus.add_product(Product::new(&mut product, left, right, inner, width));
    product
}

/// Row i holds the first powers of the point i.
pub(super) fn powers_of_points(modulus: &Modulus, points: usize, count: usize) -> Buffer {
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
pub(super) fn lagrange_polynomials(modulus: &Modulus, points: usize) -> Buffer {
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

impl OddField {
    /// The prime to compute modulo, for sums of this many products.
    pub(super) fn modulus_with_points(&self, terms: usize) -> Option<Modulus> {
        let (own, degree) = (self.layout.modulus, self.layout.len as u64);
        if own.prime() >= 2 * degree - 1 {
            return Some(own);
        }
        let largest_coefficient = (terms as u64).checked_mul(degree * (own.prime() - 1).pow(2))?;
        let prime = (largest_coefficient + 1..1 << PRIME_BITS).find(|&n| word::is_prime(n))?;
        Some(Modulus::new(prime, own.cpu))
    }
}
