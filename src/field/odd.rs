//! GF(p^m) for an odd prime below 2^50, one word to a coordinate.
//!
//! θ and the product by a fixed element are both matrices, so a row update is a few matrix
//! products, each reduced once for every m terms.

use super::power_maps::{LinearMaps, PowerMaps};
use super::ring::{FieldRing, Ring, Span};
use super::{Arithmetic, Puncture, Value};
use crate::flint::{Integer, word};
use crate::kernel::{Modulus, Product, Words, padded};
use crate::linalg;
use smallvec::{SmallVec, smallvec};
use std::cell::RefCell;

/// A padded stride of words, of which those past the degree mean nothing.
type Coordinates = SmallVec<[u64; 32]>;

pub(crate) struct OddField {
    prime: Modulus,
    degree: usize,
    stride: usize,
    modulus: Vec<u64>,
    /// The rows a^m, a^(m+1), …, a^(2m-1).
    folds: Words,
    maps: PowerMaps<Words>,
}

thread_local! {
    /// Two matrices and a row, kept so that updates do not allocate.
    static SCRATCH: RefCell<Words> = RefCell::new(Words::zeros(0));
}

fn words_of(scalars: &[Value]) -> impl Iterator<Item = u64> {
    scalars.iter().map(|value| value.scalar().word().expect("a residue fits a word"))
}

impl OddField {
    /// The matrices of θ take 8m² bytes each.
    pub(super) const LARGEST_DEGREE: usize = 1024;

    pub(super) fn new(prime: Modulus, modulus: &[Value], theta: &[Value]) -> Self {
        let (degree, modulus) = (modulus.len() - 1, words_of(modulus).collect::<Vec<_>>());
        let stride = padded(degree);
        let mut folds = Words::zeros(degree * stride);
        folds
            .iter_mut()
            .zip(&modulus[..degree])
            .for_each(|(fold, &value)| *fold = prime.neg(value));
        let first = folds[..stride].to_vec();
        prime.fill_multiples(&mut folds, &first, degree);
        let image = words_of(theta).chain(std::iter::repeat(0)).take(degree).collect();
        Self {
            prime,
            degree,
            stride,
            modulus,
            folds,
            maps: PowerMaps::new(degree, Value::Residues(image)),
        }
    }

    /// `target += rows * matrix`.
    #[inline]
    fn add_product(&self, target: &mut [u64], rows: &[u64], matrix: &[u64]) {
        self.prime.add_product(Product::new(target, rows, matrix, self.degree, self.degree));
    }

    fn mapped(&self, matrix: &[u64], value: &[u64]) -> Coordinates {
        let mut image: Coordinates = smallvec![0; self.stride];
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
        Value::Residues(pairs.map(|(&x, &y)| operation(&self.prime, x, y)).collect())
    }

    fn words(&self, start: usize, len: usize) -> std::ops::Range<usize> {
        start * self.stride..(start + len) * self.stride
    }

    /// Calls `body` with the matrices of the factors that are given, and room for the longest span.
    fn with_matrices(
        &self,
        factors: [Option<&Coordinates>; 2],
        spans: &[Span],
        body: impl FnOnce([Option<&[u64]>; 2], &mut [u64]),
    ) {
        let size = self.degree * self.stride;
        let needed = 2 * size + spans.iter().map(|span| span.len).max().unwrap_or(0) * self.stride;
        SCRATCH.with_borrow_mut(|scratch| {
            if scratch.len() < needed {
                *scratch = Words::zeros(needed);
            }
            let (matrices, spare) = scratch.split_at_mut(2 * size);
            let mut slots = matrices.chunks_exact_mut(size);
            let matrices = factors.map(|factor| {
                let (factor, matrix) = (factor?, slots.next()?);
                matrix[..self.stride].copy_from_slice(factor);
                self.prime.fill_multiples(matrix, &self.folds[..self.stride], self.degree);
                Some(&*matrix)
            });
            body(matrices, spare);
        });
    }
}

impl Arithmetic for OddField {
    fn integer(&self, integer: &Integer) -> Value {
        self.compose(&[Value::Scalar(integer.modulo_word(self.prime.prime()).into())])
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        self.pairwise(left, right, Modulus::add)
    }

    fn sub(&self, left: &Value, right: &Value) -> Value {
        self.pairwise(left, right, Modulus::sub)
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        self.export(Ring::mul(self, &self.import(left), &self.import(right)))
    }

    fn inverse(&self, value: &Value) -> Value {
        self.export(Ring::inverse(self, &self.import(value)))
    }

    fn theta_power(&self, value: &Value, exponent: usize) -> Value {
        self.maps.power(self, value, exponent)
    }

    fn coordinates(&self, value: &Value) -> Vec<Value> {
        value.residues().iter().map(|&word| Value::Scalar(word.into())).collect()
    }

    fn compose(&self, coordinates: &[Value]) -> Value {
        Value::Residues(
            words_of(coordinates).chain(std::iter::repeat(0)).take(self.degree).collect(),
        )
    }

    fn span_rank(&self, values: &[&Value], cap: usize) -> Option<usize> {
        let mut matrix = self.import_row(values.iter().copied());
        Some(linalg::words::rank(&self.prime, &mut matrix, self.stride, cap))
    }
}

impl LinearMaps for OddField {
    type Map = Words;

    fn prepare(&self, images: Vec<Value>) -> Words {
        self.import_row(images.iter())
    }

    fn apply(&self, map: &Words, value: &Value) -> Value {
        self.export(self.mapped(map, value.residues()))
    }
}

impl Ring for OddField {
    type Elem = Coordinates;
    type Row = Words;

    fn degree(&self) -> usize {
        self.degree
    }

    fn one(&self) -> Coordinates {
        let mut one: Coordinates = smallvec![0; self.stride];
        one[0] = 1;
        one
    }

    fn add(&self, left: &Coordinates, right: &Coordinates) -> Coordinates {
        left.iter().zip(right).map(|(&x, &y)| self.prime.add(x, y)).collect()
    }

    fn neg(&self, value: &Coordinates) -> Coordinates {
        let mut negative = Coordinates::from_slice(value);
        negative.iter_mut().for_each(|word| *word = self.prime.neg(*word));
        negative
    }

    /// The shifts of `right` overlap in memory, so they form a matrix that need not be built.
    fn mul(&self, left: &Coordinates, right: &Coordinates) -> Coordinates {
        let (degree, width) = (self.degree, padded(2 * self.degree));
        let mut buffer: SmallVec<[u64; 192]> = smallvec![0; 2 * degree + 2 * width];
        let (reversed, rest) = buffer.split_at_mut(degree);
        let (shifts, product) = rest.split_at_mut(degree + width);
        reversed
            .iter_mut()
            .zip(left[..degree].iter().rev())
            .for_each(|(target, &word)| *target = word);
        shifts[degree - 1..][..degree].copy_from_slice(&right[..degree]);
        self.prime.add_product(Product {
            target: product,
            width,
            left: reversed,
            left_stride: degree,
            right: shifts,
            right_stride: 1,
            inner: degree,
        });
        let mut result = Coordinates::from_slice(&product[..self.stride]);
        self.add_product(&mut result, &product[degree..], &self.folds);
        result
    }

    fn is_unit(&self, value: &Coordinates) -> bool {
        value[..self.degree].iter().any(|&word| word != 0)
    }

    fn inverse(&self, value: &Coordinates) -> Coordinates {
        let mut inverse: Coordinates = smallvec![0; self.stride];
        word::invert(&mut inverse, value, &self.modulus, self.prime.prime());
        inverse
    }

    fn theta_power(&self, value: &Coordinates, exponent: usize) -> Coordinates {
        let start = Coordinates::from_slice(value);
        self.maps.factors(self, exponent).fold(start, |value, matrix| self.mapped(matrix, &value))
    }

    fn zeros(&self, len: usize) -> Words {
        Words::zeros(len * self.stride)
    }

    fn get(&self, row: &Words, index: usize) -> Coordinates {
        Coordinates::from_slice(&row[self.words(index, 1)])
    }

    fn set(&self, row: &mut Words, index: usize, value: &Coordinates) {
        row[self.words(index, 1)].copy_from_slice(value);
    }

    fn is_zero_at(&self, row: &Words, index: usize) -> bool {
        row[index * self.stride..][..self.degree].iter().all(|&word| word == 0)
    }

    fn copy(&self, target: &mut Words, source: &Words, span: Span) {
        target[self.words(span.to, span.len)]
            .copy_from_slice(&source[self.words(span.from, span.len)]);
    }

    fn combine(
        &self,
        target: &mut Words,
        outer: Option<&Coordinates>,
        inner: &Coordinates,
        source: &Words,
        spans: &[Span],
    ) {
        self.with_matrices([outer, Some(inner)], spans, |[outer, inner], spare| {
            for span in spans {
                let target = &mut target[self.words(span.to, span.len)];
                if let Some(outer) = outer {
                    spare[..target.len()].copy_from_slice(target);
                    target.fill(0);
                    self.add_product(target, spare, outer);
                }
                if let Some(inner) = inner {
                    self.add_product(target, &source[span.from * self.stride..], inner);
                }
            }
        });
    }

    fn twist(
        &self,
        target: &mut Words,
        outer: Option<&Coordinates>,
        inner: Option<&Coordinates>,
        source: &Words,
        spans: &[Span],
    ) {
        let theta = self.maps.factors(self, 1).next().expect("one is a power of two");
        self.with_matrices([outer, inner], spans, |[outer, inner], spare| {
            for span in spans {
                let target = &mut target[self.words(span.to, span.len)];
                let first = &source[span.from * self.stride..];
                target.fill(0);
                if let Some(outer) = outer {
                    let images = &mut spare[..target.len()];
                    images.fill(0);
                    self.add_product(images, first, theta);
                    self.add_product(target, images, outer);
                } else {
                    self.add_product(target, first, theta);
                }
                if let Some(inner) = inner {
                    self.add_product(target, &source[span.to * self.stride..], inner);
                }
            }
        });
    }

    fn table_budget(&self) -> usize {
        (1 << 22) / self.stride
    }
}

impl FieldRing for OddField {
    fn import(&self, value: &Value) -> Coordinates {
        let mut coordinates: Coordinates = smallvec![0; self.stride];
        coordinates[..self.degree].copy_from_slice(value.residues());
        coordinates
    }

    fn puncture(&self, row: &Words, puncture: &Puncture) -> Words {
        puncture.columns.apply(&self.prime, row, self.stride)
    }

    fn export(&self, value: Coordinates) -> Value {
        Value::Residues(value[..self.degree].into())
    }
}
