//! Matrices over finite fields to and from their digits, with no element made for an entry.

use crate::convert::{self, Any, Natural, call};
use crate::field::Field;
use crate::lists::{List, check_rows};
use crate::raise::{OrRaise, compute, invalid};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyInt, PyList};
use theta_codes::binding::{check_room_for_entries, from_spelt, spelt, width_of_digits};
use theta_codes::{self as tc, BigUint};

/// Asks a function of `_arrays.py` for the shape, the width and the bytes of an array. `None` if it
/// gives none.
pub fn of_array(
    function: &str,
    field: &tc::Field,
    array: &Any<'_>,
    dimensions: usize,
) -> PyResult<Option<tc::Matrix>> {
    let py = array.py();
    let parts = call(py, "_arrays", function, (Field(field.clone()), array, dimensions))?;
    let Some((shape, width, bytes)) =
        parts.extract::<Option<([usize; 2], usize, PyBackedBytes)>>()?
    else {
        return Ok(None);
    };
    compute(py, || from_spelt(field, shape, width, &bytes)).map(Some)
}

/// From an array or a list, of integers if it has one dimension and otherwise of rows of them.
pub fn from_digits(field: &tc::Field, array: &Any<'_>, dimensions: usize) -> PyResult<tc::Matrix> {
    let size = width_of_digits(field).or_raise()?.div_ceil(8);
    if !array.is_instance_of::<PyList>()
        && let Some(matrix) = of_array("digits_of_array", field, array, dimensions)?
    {
        return Ok(matrix);
    }
    let rows = if dimensions == 1 { vec![array.clone()] } else { items(array)? };
    check_rows(&rows)?;
    let (py, mut bytes, mut columns) = (array.py(), Vec::new(), 0);
    for (index, row) in rows.iter().enumerate() {
        py.check_signals()?;
        let entries = items(row)?;
        if index == 0 {
            columns = entries.len();
            tc::binding::check_shape(field, rows.len(), columns).or_raise()?;
        } else if entries.len() != columns {
            return Err(invalid(format!(
                "entries in a row: expected {columns}, but got {}",
                entries.len()
            )));
        }
        entries.iter().try_for_each(|entry| append_digits(&mut bytes, field, entry, size))?;
    }
    let shape = [rows.len(), columns];
    compute(py, || from_spelt(field, shape, 8 * size, &bytes))
}

fn items<'py>(object: &Any<'py>) -> PyResult<Vec<Any<'py>>> {
    let object = convert::listed(object)?;
    match object.cast::<PyList>() {
        Ok(list) => Ok(list.iter().collect()),
        Err(_) if object.is_instance_of::<PyBytes>() => {
            Err(invalid("bytes are unclear as digits: write Matrix.from_bytes, or list(data)"))
        }
        Err(_) if object.hasattr("__getitem__")? => Ok(object.extract::<List<Any<'py>>>()?.0),
        Err(_) => Err(convert::unexpected("a list of digits", &object)),
    }
}

fn append_digits(
    bytes: &mut Vec<u8>,
    field: &tc::Field,
    entry: &Any<'_>,
    size: usize,
) -> PyResult<()> {
    let end = bytes.len() + size;
    let word = entry
        .cast_exact::<PyInt>()
        .ok()
        .filter(|_| size <= 8)
        .and_then(|word| word.extract::<u64>().ok());
    match word {
        Some(word) if word.leading_zeros() as usize >= 64 - 8 * size => {
            bytes.extend(&word.to_le_bytes()[..size])
        }
        _ => {
            let digits = entry.extract::<Natural>()?.0;
            if digits.bits() > 8 * size as u64 {
                return field.from_digits(digits).or_raise().map(drop);
            }
            bytes.extend(digits.to_bytes_le());
            bytes.resize(end, 0);
        }
    }
    Ok(())
}

/// The digits of all entries, row by row, as a list of integers.
pub fn to_list<'py>(py: Python<'py>, matrix: &tc::Matrix) -> PyResult<Bound<'py, PyList>> {
    check_room_for_entries(matrix, 48).or_raise()?;
    match width_of_digits(matrix.field()).or_raise()?.div_ceil(8) {
        ..=8 => PyList::new(py, compute(py, || matrix.to_digits())?),
        size => {
            let bytes = compute(py, || spelt(matrix, 8 * size))?;
            PyList::new(py, bytes.chunks(size).map(BigUint::from_bytes_le))
        }
    }
}

/// The digits as an array of NumPy's, of the least type that holds them. `None` unless the field is
/// finite and its digits fit an int64.
pub fn to_array<'py>(py: Python<'py>, matrix: &tc::Matrix) -> PyResult<Option<Any<'py>>> {
    let Ok(width @ ..64) = width_of_digits(matrix.field()) else { return Ok(None) };
    let width = if width == 1 { 1 } else { width.next_power_of_two().max(8) };
    // The array becomes one of int64 in the end.
    check_room_for_entries(matrix, 8 + width as u64 / 4).or_raise()?;
    let bytes = PyBytes::new(py, &compute(py, || spelt(matrix, width))?);
    call(py, "_arrays", "array_of_digits", (bytes, width, matrix.rows(), matrix.columns()))
        .map(Some)
}
