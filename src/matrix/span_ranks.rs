//! Subspaces of L over K: their dimensions, and the kernels of linear maps.

use super::{Matrix, rank_of_integral};
use crate::arithmetic::{Arithmetic, Backend, Value};
use crate::error::{Error, Result};
use crate::field::{Element, Field, poly_rows, rank_of_polys, rational_rows};
use crate::flint::IntegerMatrix;
use crate::ground::integer_rank;
use crate::rows::{FieldRowOps, FieldRows, RowOps, with_row_ops};

/// The dimension over K of the span, or something above `cap` if it is above `cap`.
pub(crate) fn span_rank(field: &Field, values: &[&Value], cap: usize) -> usize {
    match (field.backend(), field.absolute()) {
        _ if values.is_empty() => 0,
        (Backend::Relative(relative), Some(absolute)) => {
            // Packed elimination works over GF(p). If K has degree d over that, the multiples
            // of the values by a basis of K span d times as many dimensions there.
            let basis = &relative.isomorphism.base_basis;
            let multiples: Vec<Value> = values
                .iter()
                .flat_map(|value| basis.iter().map(|scalar| relative.mul(scalar, value)))
                .collect();
            let multiples: Vec<&Value> = multiples.iter().collect();
            span_rank(absolute, &multiples, cap.saturating_mul(basis.len())).div_ceil(basis.len())
        }
        (Backend::Number(_), _) => {
            let rows = values.iter().map(|value| value.number().numerators());
            integer_rank(field.cpu(), &IntegerMatrix::from_rows(rows, field.degree()), cap)
        }
        _ if field.is_number_field() => {
            let rows = rational_rows(field, values.iter().copied());
            rank_of_integral(field.base(), &rows.numerators, cap)
        }
        _ => packed_span_rank(field, values, cap)
            .unwrap_or_else(|| Matrix::of_coordinates(field, values.iter().copied()).rank()),
    }
}

/// The dimension over K that some tuples span in L^`width`, with `cap` as for
/// [`span_rank`]. The tuples are given one after another.
pub(crate) fn tuple_rank(field: &Field, values: &[&Value], width: usize, cap: usize) -> usize {
    let (rows, values) = (values.len() / width, values.iter().copied());
    if rows == 0 {
        return 0;
    }
    if field.is_number_field() {
        let matrix = rational_rows(field, values).numerators;
        return rank_of_integral(
            field.base(),
            &matrix.reshaped(rows, width * field.total_degree()),
            cap,
        );
    }
    if field.is_function_field() && !field.is_ground() {
        let numerators = poly_rows(field, values).numerators;
        return rank_of_polys(
            field,
            &numerators.chunks(width).map(<[_]>::concat).collect::<Vec<_>>(),
            cap,
        );
    }
    let coordinates = Matrix::of_coordinates(field, values);
    match coordinates.packed() {
        Some(packed) => packed.clone().rank_of_joined_rows(width),
        None => Matrix::from_values(
            field.base(),
            rows,
            width * field.degree(),
            coordinates.values().to_vec(),
        )
        .rank(),
    }
}

fn packed_span_rank(field: &Field, values: &[&Value], cap: usize) -> Option<usize> {
    if matches!(field.rows(), FieldRows::Plain(_)) {
        return None;
    }
    with_row_ops!(field, |ops| ops.rank(&mut ops.import_row(values.iter().copied()), cap))
}

/// Independent elements with the same span.
pub(crate) fn span_basis(field: &Field, values: &[&Value]) -> Vec<Value> {
    if let (FieldRows::Bits(ops), true) = (field.rows(), field.base().is_ground()) {
        // Elimination leaves the pivots in place, and zero everywhere else.
        let mut row = ops.import_row(values.iter().copied());
        ops.rank(&mut row, usize::MAX);
        let pivots = (0..values.len()).filter(|&index| !ops.is_zero_at(&row, index));
        return pivots.map(|index| ops.export(ops.get(&row, index))).collect();
    }
    if field.is_finite() {
        return Matrix::of_coordinates(field, values.iter().copied())
            .reduced()
            .rows
            .to_elements(field);
    }
    // An echelon form would have larger entries than the elements themselves.
    independent_among(field, values).into_iter().map(|index| values[index].clone()).collect()
}

/// The indices of the elements that do not depend on those before them.
fn independent_among(field: &Field, values: &[&Value]) -> Vec<usize> {
    let rank = span_rank(field, values, usize::MAX);
    if span_rank(field, &values[..rank], usize::MAX) == rank {
        return (0..rank).collect();
    }
    let (mut places, mut chosen) = (Vec::new(), Vec::new());
    for (index, &value) in values.iter().enumerate() {
        chosen.push(value);
        if chosen.len() <= rank && span_rank(field, &chosen, usize::MAX) == chosen.len() {
            places.push(index);
        } else {
            chosen.pop();
        }
    }
    places
}

/// Fails, naming the first element that depends on the earlier ones, if there is one.
pub(crate) fn check_independent(
    field: &Field,
    what: &'static str,
    values: &[&Value],
) -> Result<()> {
    let is_independent = |count: usize| span_rank(field, &values[..count], usize::MAX) == count;
    if is_independent(values.len()) {
        return Ok(());
    }
    let counts: Vec<usize> = (1..=values.len()).collect();
    Err(Error::Dependent { what, index: counts.partition_point(|&count| is_independent(count)) })
}

/// A basis of the kernel of the K-linear map that takes 1, a, a², … to these images.
pub(crate) fn kernel_of_images(field: &Field, images: &[Value]) -> Vec<Element> {
    let kernel = Matrix::of_coordinates(field, images.iter()).transpose().kernel();
    field.wrap_all(&kernel.to_elements(field))
}
