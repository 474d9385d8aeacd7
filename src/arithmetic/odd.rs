//! GF(p^m) for an odd prime below 2^50, one word to a coordinate.

use super::Arithmetic;
use super::automorphism_powers::{AutomorphismPowers, PreparesMaps};
use super::residue_layout::{ResidueLayout, Residues};
use super::value::Value;
use crate::flint::{Integer, word};
use crate::kernel::{Buffer, Modulus, Product, padded};

pub(crate) struct OddField {
    pub layout: ResidueLayout,
    modulus: Vec<u64>,
    /// The rows 1, a, …, a^(2m−1).
    powers: Buffer,
    maps: AutomorphismPowers<Buffer>,
}

fn words_of(scalars: &[Value]) -> impl Iterator<Item = u64> {
    scalars.iter().map(|value| value.scalar().word().expect("a residue fits a word"))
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
        let image = words_of(theta).chain(std::iter::repeat(0)).take(degree).collect();
        Self {
            layout: ResidueLayout::new(prime, degree),
            modulus,
            powers,
            maps: AutomorphismPowers::new(degree, Value::Residues(image)),
        }
    }

    /// `target += rows * matrix`.
    #[inline]
    pub fn add_product(&self, target: &mut [u64], rows: &[u64], matrix: &[u64]) {
        self.layout.modulus.add_product(Product::new(
            target,
            rows,
            matrix,
            self.layout.len,
            self.layout.len,
        ));
    }

    /// The rows 1, a, …, a^(2m−1).
    pub fn generator_powers(&self) -> &[u64] {
        &self.powers
    }

    /// The rows from a^m on.
    fn folds(&self) -> &[u64] {
        &self.powers[self.layout.len * self.layout.stride..]
    }

    #[inline]
    pub fn mapped(&self, matrix: &[u64], value: &[u64]) -> Residues {
        let mut image = self.layout.zero();
        self.add_product(&mut image, value, matrix);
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
        self.add_product(&mut result, &product[degree..], self.folds());
        result
    }

    pub fn reciprocal(&self, value: &Residues) -> Residues {
        let mut inverse = self.layout.zero();
        word::invert(&mut inverse, value, &self.modulus, self.layout.modulus.prime());
        inverse
    }

    /// The matrices whose product is θ^exponent.
    #[inline]
    pub fn theta_factors(&self, exponent: usize) -> impl Iterator<Item = &Buffer> {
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
            return modulus.fill_multiples(matrix, &self.folds()[..stride], len);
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
        Integer::extend_small(integers, value.residues().iter().map(|&word| word as i64));
    }
}

impl PreparesMaps for OddField {
    type Map = Buffer;

    fn prepare(&self, images: Vec<Value>) -> Buffer {
        let mut matrix = Buffer::zeros(images.len() * self.layout.stride);
        for (row, image) in matrix.chunks_exact_mut(self.layout.stride).zip(&images) {
            row[..self.layout.len].copy_from_slice(image.residues());
        }
        matrix
    }

    fn apply(&self, map: &Buffer, value: &Value) -> Value {
        self.unpadded(&self.mapped(map, value.residues()))
    }
}
