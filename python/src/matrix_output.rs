//! A matrix as lists and arrays, which can take hundreds of times the memory that it does.

use crate::convert::{Any, call, list};
use crate::element::Element;
use crate::raise::OrRaise;
use pyo3::prelude::*;
use theta_codes as tc;
use theta_codes::binding::check_room_for_entries;

/// An entry as an object of Python, with its place in a list.
const OBJECT_BYTES: u64 = 96;

/// `more_bytes` is what the caller goes on to make of each entry.
pub fn rows(matrix: &tc::Matrix, more_bytes: u64) -> PyResult<Vec<Vec<Element>>> {
    check_room_for_entries(matrix, OBJECT_BYTES + more_bytes).or_raise()?;
    Ok((0..matrix.rows()).filter_map(|index| matrix.row(index)).map(list).collect())
}

pub fn text(matrix: &tc::Matrix) -> PyResult<String> {
    // Over a finite field, a coordinate of one bit prints as a term such as ` + a^100`.
    let field = matrix.field();
    let terms = if field.is_finite() { crate::convert::total_degree(field) } else { 1 };
    check_room_for_entries(matrix, 4 * terms as u64).or_raise()?;
    Ok(matrix.to_string())
}

pub fn to_numpy<'py>(py: Python<'py>, matrix: &tc::Matrix) -> PyResult<Any<'py>> {
    // The integers, the bytes object and the array exist side by side.
    check_room_for_entries(matrix, 12).or_raise()?;
    match py.detach(|| machine_integers(matrix)) {
        Some(bytes) => call(py, "_arrays", "from_bytes", (bytes, matrix.rows(), matrix.columns())),
        None => call(py, "_arrays", "to_numpy", (rows(matrix, OBJECT_BYTES)?,)),
    }
}

/// The bytes of an array of int64, if it can hold all the entries.
fn machine_integers(matrix: &tc::Matrix) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(8 * matrix.rows() * matrix.columns());
    for entry in (0..matrix.rows()).filter_map(|index| matrix.row(index)).flatten() {
        let number = entry.to_rational().filter(|number| number.is_integer())?;
        let integer = i64::try_from(number.numer()).ok().filter(|&integer| integer != i64::MIN)?;
        bytes.extend(integer.to_ne_bytes());
    }
    Some(bytes)
}
