//! A matrix from a text, an array or a list of rows. One row at a time becomes elements, so a
//! large matrix takes little more memory than it keeps.

use crate::convert::{Any, call, items, read, word};
use crate::field::Field;
use crate::matrix::Matrix;
use crate::raise::{exception, invalid};
use crate::shutdown::run_python;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString};
use theta_codes as tc;
use theta_codes::binding::{Row, matrix_of_rows};

/// An exception, which may stand for an error of the library.
struct Raised(PyErr);

impl From<tc::Error> for Raised {
    fn from(error: tc::Error) -> Self {
        Raised(exception(error))
    }
}

pub fn matrix(field: &tc::Field, object: &Any<'_>) -> PyResult<tc::Matrix> {
    let py = object.py();
    if let Ok(text) = object.cast::<PyString>() {
        let text = text.to_cow()?;
        return read(py, |reader| reader.matrix(field, &text));
    }
    if let Ok(matrix) = object.cast::<Matrix>().map(|matrix| &matrix.get().0) {
        if matrix.field() == field {
            return Ok(matrix.clone());
        }
        let [expected, got] = [field, matrix.field()].map(|field| Field(field.clone()).__repr__());
        return Err(invalid(format!("expected a matrix over {expected}, but got one over {got}")));
    }
    if !object.is_instance_of::<PyList>() {
        let array = call(py, "_arrays", "matrix_rows", (Field(field.clone()), object))?;
        if let Some((shape, row_at)) = array.extract::<Option<([usize; 2], Any<'_>)>>()? {
            let row = |index| array_row(field, &run_python(py, || row_at.call1((index,)))?);
            return of_rows(py, field, shape, row);
        }
    }
    let rows = items(field, object, "a list of words")?;
    let mut first = rows.first().map(|row| word(field, row)).transpose()?;
    let shape = [rows.len(), first.as_ref().map_or(0, Vec::len)];
    of_rows(py, field, shape, |index| {
        first.take().map_or_else(|| word(field, &rows[index]), Ok).map(Row::Elements)
    })
}

fn of_rows(
    py: Python<'_>,
    field: &tc::Field,
    shape: [usize; 2],
    mut row_at: impl FnMut(usize) -> PyResult<Row>,
) -> PyResult<tc::Matrix> {
    let next_row = |index| py.check_signals().and_then(|()| row_at(index)).map_err(Raised);
    matrix_of_rows(field, shape, next_row).map_err(|Raised(error)| error)
}

/// `_arrays.py` gives a row of machine integers as its bytes.
fn array_row(field: &tc::Field, row: &Any<'_>) -> PyResult<Row> {
    let Ok(bytes) = row.cast::<PyBytes>() else { return word(field, row).map(Row::Elements) };
    let (words, _) = bytes.as_bytes().as_chunks();
    Ok(Row::Integers(words.iter().map(|&word| i64::from_ne_bytes(word)).collect()))
}
