//! Whether a sparse polynomial over GF(4) to GF(256) is irreducible, with a byte to a coefficient.
//!
//! The search for a modulus asks this of thousands of polynomials, which would take FLINT minutes.

use crate::ground::{PackedMatrix, Scalars};

/// The tables of a field of q ≤ 256 elements in characteristic 2. Coefficients come lowest first.
pub(super) struct BytePolynomials {
    products: PackedMatrix,
    squares: Vec<u8>,
    /// The inverse of each element. Zero, which has none, gets zero.
    inverses: Vec<u8>,
}

fn trim(poly: &mut Vec<u8>) {
    poly.truncate(poly.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1));
}

impl BytePolynomials {
    pub fn new(scalars: &Scalars, order: usize) -> Self {
        let column = PackedMatrix::from_fn(scalars, order, 1, |row, _| row as u64);
        let products = column.mul(&column.transpose());
        let squares = (0..order).map(|element| products.byte_row(element)[element]).collect();
        let inverse = |element| products.byte_row(element).iter().position(|&byte| byte == 1);
        let inverses = (0..order).map(|element| inverse(element).unwrap_or(0) as u8).collect();
        Self { products, squares, inverses }
    }

    fn multiples(&self, element: u8) -> &[u8] {
        self.products.byte_row(element.into())
    }

    /// Ben-Or's test, for a monic polynomial of degree 2 or more. The factors of x^(qⁱ) − x are the
    /// irreducible ones whose degree divides i, so the test ends early where a factor is small.
    pub fn is_irreducible(&self, poly: &[u8]) -> bool {
        let degree = poly.len() - 1;
        let mut power = vec![0; degree];
        power[1] = 1;
        (1..=degree / 2).all(|_| {
            self.raise_to_order(&mut power, &poly[..degree]);
            let mut difference = power.clone();
            difference[1] ^= 1;
            self.are_coprime(poly.to_vec(), difference)
        })
    }

    /// Replaces a residue modulo x^m + tail by its q-th power.
    fn raise_to_order(&self, residue: &mut Vec<u8>, tail: &[u8]) {
        let degree = tail.len();
        let terms: Vec<(usize, &[u8])> = (0..degree)
            .filter(|&power| tail[power] != 0)
            .map(|power| (power, self.multiples(tail[power])))
            .collect();
        for _ in 0..self.squares.len().ilog2() {
            let mut square = vec![0; 2 * degree];
            for (power, &coefficient) in residue.iter().enumerate() {
                square[2 * power] = self.squares[usize::from(coefficient)];
            }
            for shift in (0..degree).rev() {
                let top = usize::from(square[degree + shift]);
                for (power, multiples) in &terms {
                    square[shift + power] ^= multiples[top];
                }
            }
            square.truncate(degree);
            *residue = square;
        }
    }

    /// Euclid's algorithm.
    fn are_coprime(&self, mut last: Vec<u8>, mut next: Vec<u8>) -> bool {
        trim(&mut next);
        while let Some(&lead) = next.last() {
            let quotients = self.multiples(self.inverses[usize::from(lead)]);
            while let Some(shift) = last.len().checked_sub(next.len()) {
                let top = last.pop().expect("the dividend is not the shorter");
                let multiples = self.multiples(quotients[usize::from(top)]);
                for (target, &coefficient) in last[shift..].iter_mut().zip(&next) {
                    *target ^= multiples[usize::from(coefficient)];
                }
            }
            trim(&mut last);
            std::mem::swap(&mut last, &mut next);
        }
        last.len() == 1
    }
}
