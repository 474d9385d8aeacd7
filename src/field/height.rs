//! Bounds on the size of elements, which limit how many places can divide one.
//!
//! The size of an element is the logarithm of its largest conjugate: in bits over Q, and as a degree
//! in x over GF(p)(x). An integral element that is not zero is at least as large as the product of
//! the primes, or of the polynomials, that divide it.

use super::Field;
use crate::arithmetic::Value;
use crate::flint::{Integer, Poly};

/// The two sizes that bound a list of elements.
struct Sizes {
    /// The size of an integer, or a polynomial, whose product with each element is integral.
    denominator: f64,
    /// The size of the largest element. It is −∞ if all are zero.
    largest: f64,
}

impl Field {
    /// A bound on the size of these elements, once a common factor has made them all integral.
    pub(crate) fn height<'a>(&self, values: impl IntoIterator<Item = &'a Value>) -> f64 {
        let Sizes { denominator, largest } = self.sizes(&values.into_iter().collect::<Vec<_>>());
        (denominator + largest).max(0.0)
    }

    /// By how much a sum of this many terms can be larger than each of them.
    pub(crate) fn growth_of_sum(&self, terms: usize) -> f64 {
        if self.is_function_field() { 0.0 } else { (terms.max(1) as f64).log2() }
    }

    /// By how much a determinant can be larger than the product of one entry from each row. This
    /// is Hadamard's bound.
    pub(crate) fn growth_of_determinant(&self, rows: usize) -> f64 {
        rows as f64 * self.growth_of_sum(rows) / 2.0
    }

    fn sizes(&self, values: &[&Value]) -> Sizes {
        if self.is_ground() {
            return self.sizes_in_ground_field(values);
        }
        let (base, generator) = (self.base(), self.sizes_of_generator());
        let coordinates: Vec<Vec<Value>> =
            values.iter().map(|value| self.arithmetic().coordinates(value)).collect();
        let largest_term = |power: usize| {
            let factors: Vec<&Value> = coordinates.iter().map(|row| &row[power]).collect();
            base.sizes(&factors).largest + power as f64 * generator.largest
        };
        let largest = (0..self.degree()).map(largest_term).fold(f64::NEG_INFINITY, f64::max);
        let of_coordinates = base.sizes(&coordinates.iter().flatten().collect::<Vec<_>>());
        Sizes {
            denominator: of_coordinates.denominator
                + (self.degree() - 1) as f64 * generator.denominator,
            largest: largest + self.growth_of_sum(self.degree()),
        }
    }

    /// Fujiwara's bound on the roots of the modulus.
    fn sizes_of_generator(&self) -> Sizes {
        if self.conductor().is_some() {
            return Sizes { denominator: 0.0, largest: 0.0 };
        }
        let (base, degree) = (self.base(), self.degree());
        let lower: Vec<&Value> = self.modulus_values()[..degree].iter().collect();
        let root = |power: usize| base.sizes(&[lower[power]]).largest / (degree - power) as f64;
        let largest = (0..degree).map(root).fold(0.0, f64::max) + self.growth_of_sum(2);
        Sizes { denominator: base.sizes(&lower).denominator, largest }
    }

    fn sizes_in_ground_field(&self, values: &[&Value]) -> Sizes {
        let mut largest = f64::NEG_INFINITY;
        let values = values.iter().filter(|value| !value.is_zero());
        let Some(ring) = self.poly_ring() else {
            let mut common = Integer::ONE;
            for fraction in values.map(|value| value.rational()) {
                largest = largest.max(fraction.numerator().log2() - fraction.denominator().log2());
                common = common.lcm(fraction.denominator());
            }
            return Sizes { denominator: common.log2(), largest };
        };
        let mut common = Poly::one();
        for [top, bottom] in values.map(|value| value.function()) {
            largest = largest.max(top.degree() as f64 - bottom.degree() as f64);
            common = ring.lcm(&common, bottom);
        }
        Sizes { denominator: common.degree() as f64, largest }
    }
}
