//! A tower of finite fields as one field over GF(p), which has the packed arithmetic.

use super::Field;
use super::definition::{Definition, Whole};
use crate::arithmetic::{Arithmetic, Isomorphism, OddField, RelativeField, Value};
use crate::ground::PackedMatrix;
use crate::limits;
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
    degree * field.degree() <= largest_degree && ring.prime().full_word().is_some()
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
        let to_tower = powers.select_rows(&Vec::from_iter(0..size));
        if let Some(from_tower) = to_tower.inverse() {
            break (element, powers, to_tower, from_tower);
        }
    };
    let top_power = powers.select_rows(&[size]).mul(&from_tower);
    let modulus = (0..size).map(|at| scalars.neg(&Value::Scalar(top_power.entry(0, at).into())));
    let absolute = field.base().extend_unchecked(modulus.chain([scalars.one()]).collect(), "z");
    let absolute = absolute.expect("the base has a kernel");
    let element_of = |row| absolute.backend().of_packed_row(row).expect("the field is packed");
    let maps =
        [&to_tower, &from_tower].map(|map| (0..size).map(|row| element_of(map.row(row))).collect());
    let isomorphism = isomorphism_to_tower(&absolute, field, maps);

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
fn multiplication_matrix(field: &Field, tower: &dyn Arithmetic, element: &[Value]) -> PackedMatrix {
    let (base, base_degree) = (field.arithmetic(), field.degree());
    let (base_basis, size) = (field.power_basis(base_degree), element.len() * base_degree);
    // In a tower of degree 1 no multiple but the first is asked for.
    let times_generator = |coordinates: &[Value]| {
        let generator = tower.compose(&[base.zero(), base.one()]);
        tower.coordinates(&tower.mul(&generator, &tower.compose(coordinates)))
    };
    let (mut multiple, mut entries) = (element.to_vec(), Vec::new());
    let scalars = field.base().arithmetic().packed_scalars().expect("the prime is small");
    PackedMatrix::from_fn(&scalars, size, size, |row, column| {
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
        entries[column].full_word().expect("the prime is small")
    })
}

impl Field {
    /// This field, which is given over GF(p), as an extension of `base` with θ the identity. `maps`
    /// are as for [`isomorphism_to_tower`].
    pub(crate) fn over_base(&self, base: Field, maps: [Vec<Value>; 2]) -> Field {
        let whole =
            Whole { field: self.clone(), isomorphism: isomorphism_to_tower(self, &base, maps) };
        let top_power = self.powers(&self.0.generator, self.degree() / base.degree() + 1).pop();
        let top_power = top_power.expect("the degree is not zero");
        let mut modulus = whole.relative().coordinates(&self.arithmetic().neg(&top_power));
        modulus.push(base.arithmetic().one());
        let mut definition = Definition {
            base: Some(base),
            modulus,
            whole: Some(whole),
            ..self.0.definition.clone()
        };
        definition.theta = definition.generator();
        definition.build()
    }
}

/// The isomorphism between `field`, which is given over GF(p), and a tower over `base`. `maps` has
/// the images of the powers of the generator on the way to the tower, and on the way back.
fn isomorphism_to_tower(field: &Field, base: &Field, maps: [Vec<Value>; 2]) -> Arc<Isomorphism> {
    let [to_tower, from_tower] = maps
        .map(|images| field.backend().linear_map(images).expect("the field is given over GF(p)"));
    Arc::new(Isomorphism {
        scalars: field.base().backend().shared(),
        base: base.backend().shared(),
        base_basis: field.power_basis(base.degree()).iter().map(&from_tower).collect(),
        to_tower,
        from_tower,
    })
}

/// The first unit row times each of the first `count` powers of a square matrix.
fn images_of_one(matrix: &PackedMatrix, count: usize) -> PackedMatrix {
    let (scalars, size) = (matrix.scalars(), matrix.shape().0);
    let mut images = PackedMatrix::zero(scalars, count, size);
    let mut image = PackedMatrix::from_fn(scalars, 1, size, |_, column| u64::from(column == 0));
    for row in 0..count {
        images.paste(&image, [row, 0]);
        image = image.mul(matrix);
    }
    images
}
