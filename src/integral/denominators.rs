//! Clearing denominators, and the limits on what that makes of a word.

use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Field;
use crate::flint::{Integer, Poly, RationalPoly};
use crate::ground::Scaled;
use crate::limits;

/// The numerators and the denominator of a rational, or of each polynomial over Q in a value.
fn rational_fractions(value: &Value) -> impl Iterator<Item = (&[Integer], &Integer)> {
    let rational = match value {
        Value::Rational(fraction) => {
            Some((std::slice::from_ref(fraction.numerator()), fraction.denominator()))
        }
        _ => None,
    };
    rational
        .into_iter()
        .chain(value.rational_parts().map(|part| (part.numerators(), part.denominator())))
}

/// Appends the rational coordinates of each value of Q or a number field, times the common
/// denominator of its line. Gives those denominators. `line_of` tells the line of an index.
pub(crate) fn append_cleared_integers(
    field: &Field,
    integers: &mut Vec<Integer>,
    values: &[Value],
    lines: usize,
    line_of: impl Fn(usize) -> usize,
) -> Vec<Integer> {
    let mut denominators = vec![Integer::ONE; lines];
    for (index, value) in values.iter().enumerate() {
        for (_, denominator) in
            rational_fractions(value).filter(|(_, denominator)| !denominator.is_one())
        {
            let common = &mut denominators[line_of(index)];
            if common != denominator {
                *common = common.lcm(denominator);
            }
        }
    }
    let size = field.total_degree();
    let part_size = if field.base().is_ground() { size } else { field.base().degree() };
    integers.reserve(values.len() * size);
    for (index, value) in values.iter().enumerate() {
        let (common, start) = (&denominators[line_of(index)], integers.len());
        for (part, (numerators, denominator)) in rational_fractions(value).enumerate() {
            integers.resize_with(start + part * part_size, Integer::default);
            if common == denominator {
                Integer::extend_cloned(integers, numerators);
            } else {
                let scale = common.quotient(denominator);
                integers.extend(numerators.iter().map(|numerator| numerator * &scale));
            }
        }
        integers.resize_with(start + size, Integer::default);
    }
    denominators
}

/// Fails if the elements are past the limit once they stand over one denominator, which
/// lengthens every coordinate that is not zero.
#[inline]
pub(crate) fn check_rational_rows(field: &Field, what: &str, values: &[&Value]) -> Result<()> {
    let parts = || values.iter().flat_map(|value| value.rational_parts());
    let bits: u64 = parts().map(|part| part.denominator().bits()).sum();
    if bits.saturating_mul((values.len() * field.total_degree()) as u64) <= limits::WORD_BITS {
        return Ok(());
    }
    let numerators = parts().flat_map(RationalPoly::numerators);
    let count = numerators.filter(|numerator| !numerator.is_zero()).count() as u64;
    limits::check_word_bits(what, count.saturating_mul(Scaled::denominator_of(parts()).bits()))
}

/// The numerator and the denominator of a rational function, or of each coordinate of a value.
fn function_fractions(value: &Value) -> impl Iterator<Item = &[Poly; 2]> {
    let parts = match value {
        Value::Tower(coordinates) => coordinates,
        function => std::slice::from_ref(function),
    };
    parts.iter().map(Value::function)
}

/// The coordinates of each value, times the common denominator of its line, and those
/// denominators. `line_of` tells the line of an index.
pub(crate) fn cleared_polys(
    field: &Field,
    values: &[Value],
    lines: usize,
    line_of: impl Fn(usize) -> usize,
) -> (Vec<Vec<Poly>>, Vec<Poly>) {
    let (ring, mut denominators) = (field.function_ring(), vec![Poly::one(); lines]);
    for (index, value) in values.iter().enumerate() {
        let common = &mut denominators[line_of(index)];
        for [_, denominator] in function_fractions(value).filter(|[_, bottom]| !bottom.is_one()) {
            *common = ring.lcm(common, denominator);
        }
    }
    let cleared = |(index, value)| {
        let common = &denominators[line_of(index)];
        let scaled = |[top, bottom]: &[Poly; 2]| match bottom == common {
            true => top.clone(),
            false => ring.mul(top, &ring.quotient(common, bottom)),
        };
        let mut coordinates: Vec<Poly> = function_fractions(value).map(scaled).collect();
        coordinates.resize(field.degree(), Poly::zero());
        coordinates
    };
    (values.iter().enumerate().map(cleared).collect(), denominators)
}

/// Fails if the elements are past the limit once they stand over one denominator.
pub(crate) fn check_poly_rows(field: &Field, what: &str, values: &[&Value]) -> Result<()> {
    let fractions = || values.iter().flat_map(|value| value.tower()).filter(|part| !part.is_zero());
    let bits_each = field.function_ring().prime().bits().max(64) * fractions().count() as u64;
    let degrees: u64 = fractions().map(|part| part.function()[1].degree() as u64).sum();
    if degrees.saturating_mul(bits_each) <= limits::WORD_BITS {
        return Ok(());
    }
    let mut common = Poly::one();
    for part in fractions() {
        common = field.function_ring().lcm(&common, &part.function()[1]);
        limits::check_word_bits(what, bits_each.saturating_mul(common.degree() as u64))?;
    }
    Ok(())
}
