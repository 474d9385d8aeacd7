//! Elements of a function field as rows of polynomials over one denominator.

use super::Field;
use crate::arithmetic::{RationalFunctions, Value, trimmed};
use crate::error::Result;
use crate::flint::Poly;
use crate::ground::{PolyRows, poly_rank};
use crate::limits;

/// The numerator and the denominator of a rational function, or of each coordinate of a value.
fn fraction_parts(value: &Value) -> impl Iterator<Item = &[Poly; 2]> {
    let parts = match value {
        Value::Tower(coordinates) => coordinates,
        function => std::slice::from_ref(function),
    };
    parts.iter().map(Value::function)
}

fn rational_functions_below(field: &Field) -> RationalFunctions {
    RationalFunctions(field.poly_ring().expect("a function field has characteristic p").clone())
}

/// The entries of a matrix over GF(p)(x) as polynomials over one denominator. The matrix must
/// have at least one column.
pub(crate) fn poly_rows_of_entries(field: &Field, entries: &[Value], columns: usize) -> PolyRows {
    let (numerators, denominator) = rational_functions_below(field).clear_denominators(entries);
    let (rows, mut numerators) = (numerators.len() / columns, numerators.into_iter());
    let numerators = (0..rows).map(|_| numerators.by_ref().take(columns).collect()).collect();
    PolyRows { numerators, denominator }
}

/// The coordinates of each element of the extension.
pub(crate) fn poly_rows<'a>(
    field: &Field,
    values: impl IntoIterator<Item = &'a Value>,
) -> PolyRows {
    let coordinates: Vec<Value> =
        values.into_iter().flat_map(|value| field.arithmetic().coordinates(value)).collect();
    poly_rows_of_entries(field, &coordinates, field.degree())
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
        for [_, denominator] in fraction_parts(value).filter(|[_, bottom]| !bottom.is_one()) {
            *common = ring.lcm(common, denominator);
        }
    }
    let cleared = |(index, value)| {
        let common = &denominators[line_of(index)];
        let scaled = |[top, bottom]: &[Poly; 2]| match bottom == common {
            true => top.clone(),
            false => ring.mul(top, &ring.quotient(common, bottom)),
        };
        let mut coordinates: Vec<Poly> = fraction_parts(value).map(scaled).collect();
        coordinates.resize(field.degree(), Poly::zero());
        coordinates
    };
    (values.iter().enumerate().map(cleared).collect(), denominators)
}

/// The element with these coordinates over a monic denominator.
pub(crate) fn value_of_poly_row(field: &Field, row: &[Poly], denominator: &Poly) -> Value {
    let mut coordinates = rational_functions_below(field).over(row.to_vec(), denominator);
    if field.is_ground() { coordinates.swap_remove(0) } else { Value::Tower(trimmed(coordinates)) }
}

pub(crate) fn values_of_poly_rows(field: &Field, rows: &PolyRows) -> Vec<Value> {
    rows.numerators.iter().map(|row| value_of_poly_row(field, row, &rows.denominator)).collect()
}

/// The rank over GF(p)(x), or something above `cap` if it is above `cap`.
pub(crate) fn rank_of_polys(field: &Field, rows: &[Vec<Poly>], cap: usize) -> usize {
    poly_rank(field.cpu(), field.function_ring(), rows, cap)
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
