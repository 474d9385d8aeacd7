//! Arguments that are lists. A short object such as `range(2**40)` can stand for more items than
//! the memory holds, so lengths are checked before anything is made.

use crate::convert::{Any, Whole};
use crate::raise::invalid;
use crate::shutdown::run_python;
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyByteArray, PyString};

/// The items of one list. `_arrays.py` has the same two limits.
const LONGEST_LIST: usize = 1 << 24;
/// The entries of all the lists in one argument, which may be one list many times over.
const MOST_ENTRIES: usize = 1 << 28;
/// The bytes that are copied out of the `bytearray`s in one argument.
const MOST_COPIED_BYTES: usize = 1 << 32;

fn check_limit(what: &str, count: usize, limit: usize) -> PyResult<()> {
    if count > limit {
        return Err(invalid(format!("{what} is past the limit of {limit}")));
    }
    Ok(())
}

pub fn check_length(length: usize) -> PyResult<()> {
    check_limit("the length of a list", length, LONGEST_LIST)
}

fn check_entries(count: usize) -> PyResult<()> {
    check_limit("the number of entries", count, MOST_ENTRIES)
}

/// 0 for an object that does not tell it.
fn stated_length(object: &Any<'_>) -> usize {
    match object.len() {
        Ok(length) => length,
        Err(error) if error.is_instance_of::<PyOverflowError>(object.py()) => usize::MAX,
        Err(_) => 0,
    }
}

/// Fails if the rows have too many entries together. A text is bounded when it is read.
pub fn check_rows(rows: &[Any<'_>]) -> PyResult<()> {
    let lists = rows.iter().filter(|row| !row.is_instance_of::<PyString>());
    check_entries(lists.map(stated_length).fold(0, usize::saturating_add))
}

/// Stands for `Vec<T>` as an argument, which would reserve any length that the object states.
pub struct List<T>(pub Vec<T>);

impl<'a, 'py, T: FromPyObjectOwned<'py>> FromPyObject<'a, 'py> for List<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        // A set has no order, and a text is no list of its letters.
        let is_sequence = object.hasattr("__getitem__")?
            && !object.hasattr("keys")?
            && !object.is_instance_of::<PyString>();
        if !is_sequence {
            let name = object.get_type().name()?;
            return Err(PyTypeError::new_err(format!("expected a list, but got `{name}`")));
        }
        check_length(stated_length(&object))?;
        let mut items = Vec::new();
        let mut iterator = run_python(object.py(), || object.try_iter())?;
        while let Some(item) = run_python(object.py(), || iterator.next()) {
            check_length(items.len() + 1)?;
            items.push(item?.extract::<T>().map_err(Into::into)?);
        }
        Ok(List(items))
    }
}

impl<T> List<Whole<T>> {
    pub fn integers(self) -> Vec<T> {
        self.0.into_iter().map(|integer| integer.0).collect()
    }
}

/// From `bytes`, a `bytearray` or a list of integers.
pub fn bytes(object: &Any<'_>) -> PyResult<Vec<u8>> {
    match object.extract::<PyBackedBytes>() {
        Ok(bytes) => Ok(bytes.to_vec()),
        Err(_) => Ok(object.extract::<List<Whole<u8>>>()?.integers()),
    }
}

/// Each is `bytes`, which is shared, or a `bytearray`, which is copied.
pub fn packets(List(packets): List<Any<'_>>) -> PyResult<Vec<PyBackedBytes>> {
    let copied = packets.iter().filter(|packet| packet.is_instance_of::<PyByteArray>());
    let copied_bytes = copied.map(stated_length).fold(0, usize::saturating_add);
    check_limit("the number of bytes in all packets", copied_bytes, MOST_COPIED_BYTES)?;
    packets.iter().map(|packet| Ok(packet.extract()?)).collect()
}
