//! Elements of a function field as rows of polynomials over one denominator.

use super::Field;
use crate::arithmetic::{RationalFunctions, Value, trimmed};
use crate::flint::Poly;
use crate::ground::{PolyRows, poly_rank};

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
