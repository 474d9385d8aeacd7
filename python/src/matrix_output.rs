//! A matrix as lists and arrays, which can take hundreds of times the memory that it does.

use crate::convert::{Any, call, list};
use crate::digits;
use crate::element::Element;
use crate::field::Field;
use crate::raise::{OrRaise, compute, invalid};
use crate::shutdown::run_python;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString, PyTuple};
use theta_codes as tc;
use theta_codes::binding::{check_can_be_remade, check_room_for_entries};

/// An entry as an object of Python, with its place in a list.
const OBJECT_BYTES: u64 = 96;

pub fn rows(matrix: &tc::Matrix) -> PyResult<Vec<Vec<Element>>> {
    check_room_for_entries(matrix, OBJECT_BYTES).or_raise()?;
    Ok((0..matrix.rows()).filter_map(|index| matrix.row(index)).map(list).collect())
}

pub fn text(matrix: &tc::Matrix, is_aligned: bool) -> PyResult<String> {
    // Over a finite field, a coordinate of one bit prints as a term such as ` + a^100`.
    let field = matrix.field();
    let terms = if field.is_finite() { crate::convert::total_degree(field) } else { 1 };
    check_room_for_entries(matrix, 4 * terms as u64).or_raise()?;
    Ok(if is_aligned { format!("{matrix:#}") } else { matrix.to_string() })
}

pub fn to_numpy<'py>(py: Python<'py>, matrix: &tc::Matrix) -> PyResult<Any<'py>> {
    if let Some(digits) = digits::to_array(py, matrix)? {
        return run_python(py, || digits.call_method1("astype", ("int64",)));
    }
    // The integers, the bytes object and the array exist side by side.
    check_room_for_entries(matrix, 12).or_raise()?;
    match py.detach(|| machine_integers(matrix)) {
        Some(bytes) => call(py, "_arrays", "from_bytes", (bytes, matrix.rows(), matrix.columns())),
        None => {
            // Each entry then becomes a number as well.
            check_room_for_entries(matrix, 2 * OBJECT_BYTES).or_raise()?;
            call(py, "_arrays", "to_numpy", (rows(matrix)?,))
        }
    }
}

pub fn to_galois<'py>(py: Python<'py>, matrix: &tc::Matrix) -> PyResult<Any<'py>> {
    let digits = match digits::to_array(py, matrix)? {
        Some(array) => array,
        None if matrix.field().is_finite() => digits::to_list(py, matrix)?.into_any(),
        None => return Err(invalid(format!("{} is not finite", matrix.field()))),
    };
    let array = call(py, "_arrays", "galois_of_digits", (Field(matrix.field().clone()), digits))?;
    run_python(py, || array.call_method1("reshape", (matrix.rows(), matrix.columns())))
}

/// The arguments of `_pickling.packed_matrix`. The entries are their bytes over a finite field, and
/// otherwise their texts, each on a line.
pub fn pickled<'py>(py: Python<'py>, matrix: &tc::Matrix) -> PyResult<Bound<'py, PyTuple>> {
    let entries = if matrix.field().is_finite() {
        PyBytes::new(py, &compute(py, || matrix.to_bytes())?).into_any()
    } else {
        check_can_be_remade(matrix).and_then(|()| check_room_for_entries(matrix, 32)).or_raise()?;
        let entries = (0..matrix.rows()).filter_map(|index| matrix.row(index)).flatten();
        PyString::new(
            py,
            &py.detach(|| entries.map(|entry| format!("{entry}\n")).collect::<String>()),
        )
        .into_any()
    };
    (Field(matrix.field().clone()), matrix.rows(), matrix.columns(), entries).into_pyobject(py)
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
