//! A matrix from a text, an array or a list of rows. One row at a time becomes elements, so a
//! large matrix takes little more memory than it keeps.

use crate::convert::{Any, call, items, listed, read, total_degree, word};
use crate::digits;
use crate::element::Element;
use crate::field::Field;
use crate::lists::List;
use crate::matrix::Matrix;
use crate::raise::{exception, invalid};
use crate::shutdown::run_python;
use crate::vector::Vector;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString, PyTuple};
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
        return if matrix.field() == field {
            Ok(matrix.clone())
        } else {
            Err(wrong_field(field, matrix))
        };
    }
    if !object.is_instance_of::<PyList>() {
        if let Some(matrix) = digits::of_array("residues_of_array", field, object, 2)? {
            return Ok(matrix);
        }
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

fn wrong_field(field: &tc::Field, matrix: &tc::Matrix) -> PyErr {
    let [expected, got] = [field, matrix.field()].map(|field| Field(field.clone()).__repr__());
    invalid(format!("expected a matrix over {expected}, but got one over {got}"))
}

/// For an explicit conversion, which takes a matrix from any field that has its entries.
pub fn converted(py: Python<'_>, field: &tc::Field, matrix: &tc::Matrix) -> PyResult<tc::Matrix> {
    match py.detach(|| matrix.to_field(field)) {
        Err(tc::Error::WrongField { .. }) => Err(wrong_field(field, matrix)),
        result => result.map_err(exception),
    }
}

/// What `field.vector` makes of a word.
pub fn vector(field: &tc::Field, object: &Any<'_>) -> PyResult<tc::Vector> {
    let (py, object) = (object.py(), &listed(object)?);
    if let Ok(vector) = object.cast::<Vector>() {
        return converted(py, field, vector.get().0.as_row())?.flatten().map_err(exception);
    }
    if let Ok(items) = object.cast::<PyList>() {
        // Elements of one other field are converted as their vector is.
        let own = |item: Any<'_>| {
            item.cast::<Element>().ok().map(|element| element.get().0.field().clone())
        };
        if let Some(other) = items.iter().next().and_then(own).filter(|other| other != field)
            && items.iter().all(|item| own(item).as_ref() == Some(&other))
        {
            return converted(py, field, vector(&other, object)?.as_row())?
                .flatten()
                .map_err(exception);
        }
    } else if let Some(row) = digits::of_array("residues_of_array", field, object, 1)? {
        return row.flatten().map_err(exception);
    }
    tc::Vector::new(field, &word(field, object)?).map_err(exception)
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

/// From the texts of the entries, each on a line, as a pickle has them.
pub fn of_printed(field: &tc::Field, shape: [usize; 2], text: &str) -> tc::Result<tc::Matrix> {
    let mut lines = text.lines();
    let element =
        |line| tc::binding::printed_element(field, line).map_or_else(|| field.element(line), Ok);
    matrix_of_rows(field, shape, |_| {
        lines.by_ref().take(shape[1]).map(element).collect::<tc::Result<_>>().map(Row::Elements)
    })
}

/// The blocks of a stack. A list among them is a row, over the largest field that any block shows.
pub fn blocks(object: &Any<'_>) -> PyResult<Vec<tc::Matrix>> {
    let List(items) = listed(object)?.extract::<List<Any<'_>>>()?;
    let items: Vec<Any<'_>> = items.iter().map(listed).collect::<PyResult<_>>()?;
    let stored = |item: &Any<'_>| match item.cast::<Matrix>() {
        Ok(matrix) => Some(matrix.get().0.clone()),
        Err(_) => Some(item.cast::<Vector>().ok()?.get().0.as_row().clone()),
    };
    let shown = |item: &Any<'_>| match stored(item) {
        Some(matrix) => Some(matrix.field().clone()),
        None => field_of_items(item),
    };
    let field = items.iter().filter_map(shown).max_by_key(total_degree);
    let block = |item: &Any<'_>| match (stored(item), &field) {
        (Some(matrix), _) => Ok(matrix),
        // Python's own TypeError is for what is neither a matrix nor a word.
        (None, _) if item.len().is_err() => Ok(item.cast::<Matrix>()?.get().0.clone()),
        (None, Some(field)) => tc::Matrix::new(field, &[word(field, item)?]).map_err(exception),
        (None, None) => Err(invalid("no entry tells the field: write field.vector(word)")),
    };
    items.iter().map(block).collect()
}

/// The largest field of an element in a list.
fn field_of_items(object: &Any<'_>) -> Option<tc::Field> {
    let is_list = object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>();
    let elements = object
        .try_iter()
        .ok()
        .filter(|_| is_list)?
        .filter_map(|item| item.ok()?.cast_into::<Element>().ok());
    elements.map(|element| element.get().0.field().clone()).max_by_key(total_degree)
}
