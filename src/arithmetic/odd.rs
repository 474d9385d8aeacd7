//! GF(p^m) for an odd prime of one word, one word to a coordinate.

use super::automorphism_powers::{AutomorphismPowers, PreparesMaps};
use super::residue_layout::{ResidueLayout, Residues};
use super::value::Value;
use super::{Arithmetic, conjugate_product};
use crate::flint::{Integer, word};
use crate::ground::{Scalars, SmallExtension};
use crate::kernel::{Buffer, Modulus, Product, RightFactor, padded};
use crate::once::OnceAny;
use std::sync::Arc;

pub(crate) struct OddField {
    pub layout: ResidueLayout,
    /// Whether θ is the identity.
    pub is_untwisted: bool,
    modulus: Vec<u64>,
    /// The rows 1, a, …, a^(2m−1).
    powers: Buffer,
    /// Those from a^m on.
    folds: RightFactor,
    maps: AutomorphismPowers<RightFactor>,
    /// For the entries of matrices, if they fit a word.
    small: Option<Arc<SmallExtension>>,
    /// What `rows/normal_basis.rs` prepares.
    pub normal_basis: OnceAny,
}

fn words_of(scalars: &[Value]) -> impl Iterator<Item = u64> {
    scalars.iter().map(|value| value.scalar().full_word().expect("a residue fits a word"))
}

impl OddField {
    /// The matrices of θ take 8m² bytes each.
    pub const LARGEST_DEGREE: usize = 1024;

    pub fn new(prime: Modulus, modulus: &[Value], theta: &[Value]) -> Self {
        let (degree, modulus) = (modulus.len() - 1, words_of(modulus).collect::<Vec<_>>());
        let stride = padded(degree);
        let mut powers = Buffer::zeros(2 * degree * stride);
        let fold: Vec<u64> = modulus[..degree]
            .iter()
            .map(|&value| prime.neg(value))
            .chain(std::iter::repeat(0))
            .take(stride)
            .collect();
        powers[0] = 1;
        prime.fill_multiples(&mut powers, &fold, degree);
        let image: Box<[u64]> = words_of(theta).chain(std::iter::repeat(0)).take(degree).collect();
        Self {
            layout: ResidueLayout::new(prime, degree),
            is_untwisted: *image == powers[stride..][..degree],
            small: SmallExtension::new(prime, &modulus).map(Arc::new),
            modulus,
            folds: RightFactor::new(
                &prime,
                Buffer::copy_of(&powers[degree * stride..]),
                [degree; 2],
                usize::MAX,
            ),
            normal_basis: OnceAny::default(),
            powers,
            maps: AutomorphismPowers::new(degree, Value::Residues(image)),
        }
    }

    /// The rows 1, a, …, a^(2m−1).
    pub fn generator_powers(&self) -> &[u64] {
        &self.powers
    }

    #[inline]
    pub fn mapped(&self, matrix: &RightFactor, value: &[u64]) -> Residues {
        let mut image = self.layout.zero();
        matrix.add_product(&mut image, value);
        image
    }

    fn pairwise(
        &self,
        left: &Value,
        right: &Value,
        operation: fn(&Modulus, u64, u64) -> u64,
    ) -> Value {
        let pairs = left.residues().iter().zip(right.residues());
        Value::Residues(pairs.map(|(&x, &y)| operation(&self.layout.modulus, x, y)).collect())
    }

    /// The shifts of `right` overlap in memory, so they form a matrix that need not be built.
    pub fn product(&self, left: &Residues, right: &Residues) -> Residues {
        let (degree, width) = (self.layout.len, padded(2 * self.layout.len));
        let mut buffer = Buffer::zeros(2 * degree + 2 * width);
        let (reversed, rest) = buffer.split_at_mut(degree);
        let (shifts, product) = rest.split_at_mut(degree + width);
        reversed
            .iter_mut()
            .zip(left[..degree].iter().rev())
            .for_each(|(target, &word)| *target = word);
        shifts[degree - 1..][..degree].copy_from_slice(&right[..degree]);
        self.layout.modulus.add_product(Product {
            target: product,
            width,
            left: reversed,
            left_stride: degree,
            right: shifts,
            right_stride: 1,
            inner: degree,
        });
        let mut result = self.layout.element(&product[..self.layout.stride]);
        self.folds.add_product(&mut result, &product[degree..]);
        result
    }

    pub fn conjugate(&self, value: &Residues, exponent: usize) -> Residues {
        let mut maps = self.theta_factors(exponent);
        let Some(first) = maps.next() else { return self.layout.element(value) };
        maps.fold(self.mapped(first, value), |value, matrix| self.mapped(matrix, &value))
    }

    /// Itoh and Tsujii's inversion: the product of the other conjugates, over the norm. `None` if θ has
    /// too low an order for that.
    fn reciprocal_by_norm(&self, value: &Residues) -> Option<Residues> {
        let ResidueLayout { modulus, len, .. } = self.layout;
        let shift = |value: &Residues, exponent| self.conjugate(value, exponent);
        let mut others = conjugate_product(value, len - 1, shift, |x, y| self.product(x, y));
        let norm = self.product(value, &others);
        norm[1..len].iter().all(|&word| word == 0).then_some(())?;
        modulus.scale(&mut others, modulus.inverse(norm[0])?);
        Some(others)
    }

    pub fn reciprocal(&self, value: &Residues) -> Residues {
        // Its 2·log₂ m products on vectors beat the m² steps of Euclid's algorithm, until the matrices of
        // θ's powers leave the cache.
        if (24..=128).contains(&self.layout.len)
            && let Some(inverse) = self.reciprocal_by_norm(value)
        {
            return inverse;
        }
        let mut inverse = self.layout.zero();
        word::invert(&mut inverse, value, &self.modulus, self.layout.modulus.prime());
        inverse
    }

    /// The matrices whose product is θ^exponent.
    #[inline]
    pub fn theta_factors(&self, exponent: usize) -> impl Iterator<Item = &RightFactor> {
        self.maps.factors(self, exponent)
    }

    #[inline]
    pub fn padded(&self, value: &Value) -> Residues {
        let mut coordinates = self.layout.zero();
        coordinates[..self.layout.len].copy_from_slice(value.residues());
        coordinates
    }

    #[inline]
    pub fn unpadded(&self, value: &[u64]) -> Value {
        Value::Residues(value[..self.layout.len].into())
    }

    /// Writes the rows factor, factor·a, ….
    pub fn fill_matrix(&self, matrix: &mut [u64], factor: &[u64]) {
        let ResidueLayout { modulus, len, stride } = self.layout;
        if len > 8 {
            matrix[..stride].copy_from_slice(factor);
            return modulus.fill_multiples(matrix, &self.powers[len * stride..][..stride], len);
        }
        // Each row above waits for the one before. A sum of windows on the powers does not.
        matrix.fill(0);
        let width = matrix.len();
        modulus.add_product(Product {
            target: matrix,
            width,
            left: factor,
            left_stride: stride,
            right: &self.powers,
            right_stride: stride,
            inner: len,
        });
    }
}

impl Arithmetic for OddField {
    fn packed_scalars(&self) -> Option<Scalars> {
        self.small.clone().map(Scalars::Coordinates)
    }

    fn integer(&self, integer: &Integer) -> Value {
        self.compose(&[Value::Scalar(integer.modulo_word(self.layout.modulus.prime()).into())])
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        self.pairwise(left, right, Modulus::add)
    }

    fn sub(&self, left: &Value, right: &Value) -> Value {
        self.pairwise(left, right, Modulus::sub)
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        self.unpadded(&self.product(&self.padded(left), &self.padded(right)))
    }

    fn inverse(&self, value: &Value) -> Value {
        self.unpadded(&self.reciprocal(&self.padded(value)))
    }

    fn theta_power(&self, value: &Value, exponent: usize) -> Value {
        self.maps.power(self, value, exponent)
    }

    fn coordinates(&self, value: &Value) -> Vec<Value> {
        value.residues().iter().map(|&word| Value::Scalar(word.into())).collect()
    }

    fn compose(&self, coordinates: &[Value]) -> Value {
        Value::Residues(
            words_of(coordinates).chain(std::iter::repeat(0)).take(self.layout.len).collect(),
        )
    }

    fn reduce_coordinates(&self, integers: &[Integer], _: &dyn Arithmetic) -> Value {
        let residue = |index| {
            integers.get(index).map_or(0, |integer| self.layout.modulus.reduce_integer(integer))
        };
        Value::Residues((0..self.layout.len).map(residue).collect())
    }

    fn append_coordinates(&self, value: &Value, integers: &mut Vec<Integer>) {
        if self.layout.modulus.is_wide() {
            return integers.extend(value.residues().iter().map(|&word| Integer::from(word)));
        }
        Integer::extend_small(integers, value.residues().iter().map(|&word| word as i64));
    }
}

impl PreparesMaps for OddField {
    type Map = RightFactor;

    fn prepare(&self, images: Vec<Value>) -> RightFactor {
        let mut matrix = Buffer::zeros(images.len() * self.layout.stride);
        for (row, image) in matrix.chunks_exact_mut(self.layout.stride).zip(&images) {
            row[..self.layout.len].copy_from_slice(image.residues());
        }
        RightFactor::new(&self.layout.modulus, matrix, [self.layout.len; 2], usize::MAX)
    }

    fn apply(&self, map: &RightFactor, value: &Value) -> Value {
        self.unpadded(&self.mapped(map, value.residues()))
    }
}
