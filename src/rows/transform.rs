//! Between rational coordinates modulo a split prime and the lanes of one ideal.

use super::lanes::Lanes;
use crate::kernel::{Buffer, Modulus, Product, padded};

/// A prime ideal of K of degree one, and the m primes of L above it.
pub(crate) struct SplitIdeal {
    /// The residue of K's generator.
    pub base_root: u64,
    /// T modulo this ideal.
    pub modulus: Vec<u64>,
    /// The roots of T, each the image of the one before under θ.
    pub roots: Vec<u64>,
}

pub(crate) struct Transform {
    pub ops: Lanes,
    /// m, and m times the degree of K.
    degree: usize,
    coordinates: usize,
    /// The powers of the residue of K's generator.
    base_powers: Vec<u64>,
    /// Evaluation at the roots, and interpolation back.
    forward: Buffer,
    backward: Buffer,
}

/// The polynomial of least degree that is 1 at this root of `poly` and 0 at its others.
fn lagrange(modulus: &Modulus, poly: &[u64], root: u64) -> Vec<u64> {
    let mut quotient = poly[1..].to_vec();
    for index in (1..quotient.len()).rev() {
        quotient[index - 1] = modulus.add(quotient[index - 1], modulus.mul(quotient[index], root));
    }
    let scale = modulus.inverse(modulus.evaluate(&quotient, root)).expect("the roots are distinct");
    quotient.iter().map(|&coefficient| modulus.mul(coefficient, scale)).collect()
}

impl Transform {
    pub(super) fn new(modulus: &Modulus, base_modulus: &[u64], ideal: &SplitIdeal) -> Self {
        let (degree, base_degree) = (ideal.roots.len(), base_modulus.len() - 1);
        let (stride, coordinates) = (padded(degree), degree * base_degree);
        let base_powers: Vec<u64> =
            (0..base_degree).map(|power| modulus.pow(ideal.base_root, power as u64)).collect();
        let mut forward = Buffer::zeros(coordinates * stride);
        let mut powers = vec![1; degree];
        for rows in forward.chunks_exact_mut(base_degree * stride) {
            for (row, &factor) in rows.chunks_exact_mut(stride).zip(&base_powers) {
                row[..degree].copy_from_slice(&powers);
                modulus.scale(row, factor);
            }
            powers
                .iter_mut()
                .zip(&ideal.roots)
                .for_each(|(power, &root)| *power = modulus.mul(*power, root));
        }
        let in_base = lagrange(modulus, base_modulus, ideal.base_root);
        let mut backward = Buffer::zeros(degree * padded(coordinates));
        for (row, &root) in backward.chunks_exact_mut(padded(coordinates)).zip(&ideal.roots) {
            for (entries, factor) in
                row.chunks_exact_mut(base_degree).zip(lagrange(modulus, &ideal.modulus, root))
            {
                entries
                    .iter_mut()
                    .zip(&in_base)
                    .for_each(|(entry, &other)| *entry = modulus.mul(factor, other));
            }
        }
        Self {
            ops: Lanes::new(*modulus, degree),
            degree,
            coordinates,
            base_powers,
            forward,
            backward,
        }
    }

    /// Takes rows of coordinates to lanes.
    pub fn to_lanes(&self, rows: &[u64]) -> Buffer {
        let (row_stride, layout) = (padded(self.coordinates), &self.ops.layout);
        let count = rows.len() / row_stride;
        let is_zero =
            |index: usize| rows[index * row_stride..][..row_stride].iter().all(|&x| x == 0);
        let mut lanes = Buffer::zeros(count * layout.stride);
        // Rows of zeros are passed over. They are half of a banded or a triangular matrix.
        let mut end = 0;
        while let Some(start) = (end..count).find(|&index| !is_zero(index)) {
            end = (start..count).find(|&index| is_zero(index)).unwrap_or(count);
            layout.modulus.add_product(Product::new(
                &mut lanes[layout.words(start, end - start)],
                &rows[start * row_stride..end * row_stride],
                &self.forward,
                self.coordinates,
                self.degree,
            ));
        }
        lanes
    }

    /// Adds this ideal's share to rows of coordinates. The shares of all ideals add up to them.
    pub fn add_coordinates(&self, rows: &mut [u64], lanes: &[u64]) {
        self.ops.layout.modulus.add_product(Product::new(
            rows,
            lanes,
            &self.backward,
            self.degree,
            self.coordinates,
        ));
    }

    /// Takes a matrix over K with `columns` columns, given by coordinates, to this ideal.
    pub fn to_scalars(&self, rows: &[u64], columns: usize) -> Buffer {
        let (modulus, base_degree) = (&self.ops.layout.modulus, self.base_powers.len());
        if base_degree == 1 {
            return Buffer::copy_of(rows);
        }
        let mut scalars =
            Buffer::zeros(rows.len() / padded(columns * base_degree) * padded(columns));
        for (target, row) in scalars
            .chunks_exact_mut(padded(columns))
            .zip(rows.chunks_exact(padded(columns * base_degree)))
        {
            for (scalar, entry) in target[..columns].iter_mut().zip(row.chunks_exact(base_degree)) {
                *scalar = modulus.evaluate(entry, self.base_powers[1]);
            }
        }
        scalars
    }
}
