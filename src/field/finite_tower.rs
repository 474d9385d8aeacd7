//! A tower of finite fields as one field over GF(p), which has the packed arithmetic.

use super::Field;
use crate::arithmetic::{Arithmetic, Isomorphism, OddField, RelativeField, Value};
use crate::kernel::PRIME_BITS;
use crate::limits;
use crate::matrix::Matrix;
use rand_core::{RngCore, SeedableRng};
use std::sync::Arc;

pub(super) fn has_packed_extension(field: &Field, degree: usize) -> bool {
    let Some(ring) = field.poly_ring().filter(|_| field.is_finite() && !field.is_ground()) else {
        return false;
    };
    let largest_degree = match ring.prime().word() {
        Some(2) => limits::DEGREE as usize,
        _ => OddField::LARGEST_DEGREE,
    };
    degree * field.degree() <= largest_degree && ring.prime().bits() <= PRIME_BITS
}

/// A field over GF(p) that is isomorphic to `tower`, and the isomorphism. `tower` is an extension of
/// `field` that computes on polynomials, and `theta` has the coordinates of its θ(a).
pub(super) fn packed_copy_of(
    field: &Field,
    tower: &dyn Arithmetic,
    degree: usize,
    theta: &[Value],
) -> (Field, Arc<Isomorphism>) {
    let (base, scalars) = (field.arithmetic(), field.base().arithmetic());
    let size = degree * field.degree();
    // At least half of all elements generate the field. The seed makes equal fields agree on one.
    let mut generator = rand_pcg::Pcg64::seed_from_u64(0);
    let (element, powers, to_tower, from_tower) = loop {
        let digits: Vec<Value> =
            (0..size).map(|_| scalars.integer(&generator.next_u64().into())).collect();
        let element: Vec<Value> =
            digits.chunks(field.degree()).map(|part| base.compose(part)).collect();
        let powers = images_of_one(&multiplication_matrix(field, tower, &element), size + 1);
        let to_tower = powers.select_rows(&(0..size).collect::<Vec<_>>());
        if let Ok(from_tower) = to_tower.inverse() {
            break (element, powers, to_tower, from_tower);
        }
    };
    let top_power = powers.select_rows(&[size]).mul(&from_tower);
    let modulus = top_power.value_row(0).iter().map(|value| scalars.neg(value));
    let absolute = field.base().extend_unchecked(modulus.chain([scalars.one()]).collect(), "z");
    let absolute = absolute.expect("the base has a kernel");
    let isomorphism = isomorphism_to_tower(&absolute, field, &to_tower, &from_tower);

    // The element is a polynomial in a over K, so its image is that polynomial at θ(a).
    let packed =
        RelativeField { absolute: absolute.backend().shared(), isomorphism: isomorphism.clone() };
    let theta = packed.compose(theta);
    let image = element.iter().rfold(packed.zero(), |sum, scalar| {
        packed.fused(None, &packed.compose(std::slice::from_ref(scalar)), &sum, &theta)
    });
    (absolute.with_theta_unchecked(absolute.arithmetic().coordinates(&image)), isomorphism)
}

/// The product by the element of a tower that has these coordinates in the field, as a matrix
/// that acts on rows of coordinates over GF(p).
fn multiplication_matrix(field: &Field, tower: &dyn Arithmetic, element: &[Value]) -> Matrix {
    let (base, base_degree) = (field.arithmetic(), field.degree());
    let (base_basis, size) = (field.power_basis(base_degree), element.len() * base_degree);
    // In a tower of degree 1 no multiple but the first is asked for.
    let times_generator = |coordinates: &[Value]| {
        let generator = tower.compose(&[base.zero(), base.one()]);
        tower.coordinates(&tower.mul(&generator, &tower.compose(coordinates)))
    };
    let (mut multiple, mut entries) = (element.to_vec(), Vec::new());
    Matrix::from_fn(field.base(), size, size, |row, column| {
        if column == 0 {
            if row > 0 && row % base_degree == 0 {
                multiple = times_generator(&multiple);
            }
            entries.clear();
            for coordinate in &multiple {
                let product = base.mul(coordinate, &base_basis[row % base_degree]);
                base.append_coordinates(&product, &mut entries);
            }
        }
        Value::Scalar(entries[column].clone())
    })
}

/// The isomorphism between `field`, which is given over GF(p), and a tower over `base`. The two
/// matrices are inverse to each other, and act on rows of coordinates over GF(p).
pub(super) fn isomorphism_to_tower(
    field: &Field,
    base: &Field,
    to_tower: &Matrix,
    from_tower: &Matrix,
) -> Arc<Isomorphism> {
    let [to_tower, from_tower] = [to_tower, from_tower].map(|matrix| {
        let map = field.backend().linear_map(matrix.to_elements(field));
        map.expect("the field is given over GF(p)")
    });
    Arc::new(Isomorphism {
        scalars: field.base().backend().shared(),
        base: base.backend().shared(),
        base_basis: field.power_basis(base.degree()).iter().map(&from_tower).collect(),
        to_tower,
        from_tower,
    })
}

/// The first unit row times each of the first `count` powers of a square matrix.
fn images_of_one(matrix: &Matrix, count: usize) -> Matrix {
    let one = Matrix::unit_rows(matrix.field(), &[0], matrix.columns());
    let rows: Vec<Matrix> =
        std::iter::successors(Some(one), |row| Some(row.mul(matrix))).take(count).collect();
    Matrix::from_fn(matrix.field(), count, matrix.columns(), |row, at| rows[row].value(0, at))
}
