//! Bounds on the size of elements, which limit how many places can divide one.
//!
//! The size of an element is the logarithm of its largest conjugate: in bits over Q, and as a degree
//! in x over GF(p)(x). An integral element that is not zero is at least as large as the product of
//! the primes, or of the polynomials, that divide it.

use crate::arithmetic::Value;
use crate::field::Field;
use crate::flint::{Integer, Poly, RationalPoly};
use crate::ground::Scaled;

/// The two sizes that bound a list of elements.
struct Sizes {
    /// The size of an integer, or a polynomial, whose product with each element is integral.
    denominator: f64,
    /// The size of the largest element. It is −∞ if all are zero.
    largest: f64,
}

/// A bound on the size of these elements, once a common factor has made them all integral.
pub(crate) fn height<'a>(field: &Field, values: impl IntoIterator<Item = &'a Value>) -> f64 {
    let Sizes { denominator, largest } = sizes(field, &values.into_iter().collect::<Vec<_>>());
    (denominator + largest).max(0.0)
}

/// A bound on the height of the differences between `values` and some others. Those have integral
/// coordinates, and with the element 1 among them a height of at most `bound`.
pub(crate) fn height_of_difference(field: &Field, bound: f64, values: &[Value]) -> f64 {
    let Sizes { denominator, largest } = sizes(field, &values.iter().collect::<Vec<_>>());
    // The others have a denominator only if a generator is not integral.
    let is_integral = sizes(field, &[&field.arithmetic().one()]).denominator == 0.0;
    let of_others = if is_integral { 0.0 } else { bound };
    denominator + bound.max(of_others + largest) + growth_of_sum(field, 2)
}

/// By how much a sum of this many terms can be larger than each of them.
pub(crate) fn growth_of_sum(field: &Field, terms: usize) -> f64 {
    if field.is_function_field() { 0.0 } else { (terms.max(1) as f64).log2() }
}

/// By how much a determinant can be larger than the product of one entry from each row. This
/// is Hadamard's bound.
pub(crate) fn growth_of_determinant(field: &Field, rows: usize) -> f64 {
    rows as f64 * growth_of_sum(field, rows) / 2.0
}

fn sizes(field: &Field, values: &[&Value]) -> Sizes {
    if field.is_ground() {
        return sizes_in_ground_field(field, values);
    }
    let (base, generator) = (field.base(), sizes_of_generator(field));
    if base.is_rationals() {
        return sizes_of_numbers(field, values, generator);
    }
    let coordinates: Vec<Vec<Value>> =
        values.iter().map(|value| field.arithmetic().coordinates(value)).collect();
    let largest_term = |power: usize| {
        let factors: Vec<&Value> = coordinates.iter().map(|row| &row[power]).collect();
        sizes(base, &factors).largest + power as f64 * generator.largest
    };
    let largest = (0..field.degree()).map(largest_term).fold(f64::NEG_INFINITY, f64::max);
    let of_coordinates = sizes(base, &coordinates.iter().flatten().collect::<Vec<_>>());
    Sizes {
        denominator: of_coordinates.denominator
            + (field.degree() - 1) as f64 * generator.denominator,
        largest: largest + growth_of_sum(field, field.degree()),
    }
}

/// The same over Q, where no coordinate needs to be made.
fn sizes_of_numbers(field: &Field, values: &[&Value], generator: Sizes) -> Sizes {
    let numbers = || values.iter().map(|value| value.number());
    let largest_term = |number: &RationalPoly| {
        let terms = (0..).zip(number.numerators()).filter(|(_, top)| !top.is_zero());
        let tops =
            terms.map(|(power, top)| top.bits() as f64 + f64::from(power) * generator.largest);
        tops.fold(f64::NEG_INFINITY, f64::max) - number.denominator().log2()
    };
    let of_generator = (field.degree() - 1) as f64 * generator.denominator;
    let largest = numbers().map(largest_term).fold(f64::NEG_INFINITY, f64::max);
    Sizes {
        denominator: Scaled::denominator_of(numbers()).log2() + of_generator,
        largest: largest + growth_of_sum(field, field.degree()),
    }
}

/// Fujiwara's bound on the roots of the modulus.
fn sizes_of_generator(field: &Field) -> Sizes {
    if field.conductor().is_some() {
        return Sizes { denominator: 0.0, largest: 0.0 };
    }
    let (base, degree) = (field.base(), field.degree());
    let lower: Vec<&Value> = field.modulus_values()[..degree].iter().collect();
    let root = |power: usize| sizes(base, &[lower[power]]).largest / (degree - power) as f64;
    let largest = (0..degree).map(root).fold(0.0, f64::max) + growth_of_sum(field, 2);
    Sizes { denominator: sizes(base, &lower).denominator, largest }
}

fn sizes_in_ground_field(field: &Field, values: &[&Value]) -> Sizes {
    let mut largest = f64::NEG_INFINITY;
    let values = values.iter().filter(|value| !value.is_zero());
    let Some(ring) = field.poly_ring() else {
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
