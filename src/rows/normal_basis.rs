//! The values of a θ-polynomial over GF(p^m) at many points, after Caruso and Le Borgne, *Fast
//! multiplication for skew polynomials* (arXiv:1702.01665).
//!
//! On a normal basis bⱼ = θʲ(b), the values f(bⱼ) = Σ fᵢ·bᵢ₊ⱼ need no θ at all. Each is a sum of
//! products, which `points.rs` makes cheap. f is linear over GF(p), so one product of matrices then
//! leads to any other points. In all that takes a few m³ steps, where row updates take m⁴.

use super::points::{lagrange_polynomials, powers_of_points};
use crate::arithmetic::{OddField, Residues};
use crate::ground::PackedMatrix;
use crate::kernel::{Buffer, Modulus, RightFactor, padded};
use rand_core::{RngCore, SeedableRng};

struct NormalBasis {
    /// The prime of the values. It may be above p.
    modulus: Modulus,
    /// From coordinates to values.
    evaluation: RightFactor,
    /// The values of b₀, b₁, …, twice round.
    values: Buffer,
    /// From values to the 2m − 1 coefficients of a product.
    interpolation: RightFactor,
    /// From those, modulo p, to coordinates. Where the prime is p itself, `interpolation` does both.
    reduction: Option<RightFactor>,
    /// From coordinates to those on the normal basis.
    coordinates: RightFactor,
}

fn prepared(modulus: &Modulus, matrix: &PackedMatrix) -> RightFactor {
    RightFactor::new(modulus, Buffer::copy_of(matrix.words()), matrix.shape().into(), usize::MAX)
}

fn times(rows: &[u64], count: usize, matrix: &RightFactor, width: usize) -> Buffer {
    let mut product = Buffer::zeros(count * padded(width));
    matrix.add_product(&mut product, rows);
    product
}

impl OddField {
    /// The m conjugates of an element, as rows.
    fn orbit(&self, element: Residues) -> PackedMatrix {
        let (layout, mut conjugate) = (self.layout, element);
        let mut rows = Buffer::zeros(layout.len * layout.stride);
        for row in rows.chunks_exact_mut(layout.stride) {
            row[..layout.len].copy_from_slice(&conjugate[..layout.len]);
            conjugate = self.conjugate(&conjugate, 1);
        }
        PackedMatrix::of_residues(layout.modulus, rows, layout.len)
    }

    /// `None` unless θ has order m.
    fn find_normal_basis(&self) -> Option<NormalBasis> {
        let (own, degree, points) = (self.layout.modulus, self.layout.len, 2 * self.layout.len - 1);
        let of_generator =
            self.orbit(self.layout.element(&self.generator_powers()[self.layout.words(1, 1)]));
        (1..degree).all(|row| of_generator.row(row) != of_generator.row(0)).then_some(())?;
        let modulus = self.modulus_with_points(degree)?;
        // Normal elements exist, and in every field a fair share of all elements are normal.
        let mut random = rand_pcg::Pcg64::seed_from_u64(0);
        let (basis, inverse) = loop {
            let element = (0..self.layout.stride).map(|_| random.next_u64() % own.prime());
            let basis = self.orbit(element.collect());
            if let Some(inverse) = basis.inverse() {
                break (basis, inverse);
            }
        };
        let matrix = |modulus, rows, columns| PackedMatrix::of_residues(modulus, rows, columns);
        let evaluation = prepared(
            &modulus,
            &matrix(modulus, powers_of_points(&modulus, points, degree), degree).transpose(),
        );
        let lagrange = matrix(modulus, lagrange_polynomials(&modulus, points), points).transpose();
        let powers = &self.generator_powers()[self.layout.words(0, points)];
        let powers = matrix(own, Buffer::copy_of(powers), degree);
        let (interpolation, reduction) = match modulus.prime() == own.prime() {
            true => (lagrange.mul(&powers), None),
            false => (lagrange, Some(prepared(&own, &powers))),
        };
        Some(NormalBasis {
            values: times(&[basis.words(); 2].concat(), 2 * degree, &evaluation, points),
            interpolation: prepared(&modulus, &interpolation),
            coordinates: prepared(&own, &inverse),
            modulus,
            evaluation,
            reduction,
        })
    }

    /// As [`RowOps::evaluate`](super::RowOps::evaluate).
    pub(super) fn evaluate_on_normal_basis(
        &self,
        poly: &Buffer,
        len: usize,
        points: &Buffer,
        length: usize,
    ) -> Option<Buffer> {
        let (own, degree) = (self.layout.modulus, self.layout.len);
        // In units of m² products, row updates take 2·len·length. This takes 2·len for the values, as
        // many for the sums on slower vectors, up to 4m to interpolate, and 2·length at the end.
        if len > degree || degree < 24 || len * length < 4 * (len + degree) + length {
            return None;
        }
        let basis: &NormalBasis =
            self.normal_basis.get_or_init(|| self.find_normal_basis()).as_ref()?;
        let (count, stride) = (2 * degree - 1, padded(2 * degree - 1));
        let values = times(poly, len, &basis.evaluation, count);
        let mut sums = Buffer::zeros(degree * stride);
        for (shift, sum) in sums.chunks_exact_mut(stride).enumerate() {
            basis.modulus.dot_lanes(
                count,
                sum,
                &values,
                &basis.values[shift * stride..][..len * stride],
            );
        }
        let images = match &basis.reduction {
            None => times(&sums, degree, &basis.interpolation, degree),
            Some(reduction) => {
                let mut products = times(&sums, degree, &basis.interpolation, count);
                own.reduce_all(&mut products);
                times(&products, degree, reduction, degree)
            }
        };
        let images = RightFactor::new(&own, images, [degree; 2], length);
        Some(times(&times(points, length, &basis.coordinates, degree), length, &images, degree))
    }
}
