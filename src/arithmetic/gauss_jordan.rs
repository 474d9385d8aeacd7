//! Elimination on rows of values, for the fields that are built from it and for plain matrices.

use super::Arithmetic;
use super::value::Value;
use crate::ground::PackedMatrix;

/// Each row of the reduced echelon form that is not zero, beside its pivot column, in order.
pub(crate) fn reduced_rows(
    field: &dyn Arithmetic,
    rows: &[impl AsRef<[Value]>],
) -> Vec<(usize, Vec<Value>)> {
    let columns = rows.first().map_or(0, |row| row.as_ref().len());
    let Some(scalars) = field.packed_scalars() else {
        let mut reduced = eliminate(field, rows);
        reduced.sort_by_key(|(pivot, _)| *pivot);
        return reduced;
    };
    let entry = |row: usize, column: usize| rows[row].as_ref()[column].packed();
    let (reduced, pivots) = PackedMatrix::from_fn(&scalars, rows.len(), columns, entry).echelon();
    let unpack =
        |row| (0..columns).map(|at| Value::unpacked(&scalars, reduced.entry(row, at))).collect();
    pivots.into_iter().enumerate().map(|(row, pivot)| (pivot, unpack(row))).collect()
}

fn eliminate(field: &dyn Arithmetic, rows: &[impl AsRef<[Value]>]) -> Vec<(usize, Vec<Value>)> {
    let clear = |row: &mut [Value], column: usize, pivot: &[Value]| {
        field.add_multiple(row, &field.neg(&row[column]), pivot);
    };
    let mut basis: Vec<(usize, Vec<Value>)> = Vec::new();
    for row in rows {
        let mut row = row.as_ref().to_vec();
        basis.iter().for_each(|(column, pivot)| clear(&mut row, *column, pivot));
        if let Some(column) = row.iter().position(|entry| !entry.is_zero()) {
            let scale = field.inverse(&row[column]);
            row[column..].iter_mut().for_each(|entry| *entry = field.mul(entry, &scale));
            basis.iter_mut().for_each(|(_, earlier)| clear(earlier, column, &row));
            basis.push((column, row));
        }
    }
    basis
}

/// The inverse of a square matrix, unless it is singular.
pub(crate) fn inverse_of_rows(
    field: &dyn Arithmetic,
    rows: &[Vec<Value>],
) -> Option<Vec<Vec<Value>>> {
    let (size, mut augmented) = (rows.len(), rows.to_vec());
    for (index, row) in augmented.iter_mut().enumerate() {
        row.resize(2 * size, field.zero());
        row[size + index] = field.one();
    }
    let reduced = reduced_rows(field, &augmented);
    reduced
        .into_iter()
        .map(|(pivot, mut row)| (pivot < size).then(|| row.split_off(size)))
        .collect()
}
