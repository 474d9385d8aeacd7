//! The indices of a matrix: an integer, a slice or a list, each of which may count from the end.

use crate::convert::{Any, Whole, unexpected};
use crate::lists::List;
use crate::raise::{invalid, out_of_range};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PySlice};

/// The rows or the columns of a matrix.
pub struct Axis<'a> {
    pub name: &'static str,
    pub length: usize,
    pub matrix: &'a theta_codes::Matrix,
}

pub enum Selection {
    One(usize),
    Several(Vec<usize>),
}

impl Selection {
    pub fn into_indices(self) -> Vec<usize> {
        match self {
            Selection::One(index) => vec![index],
            Selection::Several(indices) => indices,
        }
    }
}

impl Axis<'_> {
    pub fn select(&self, object: &Any<'_>) -> PyResult<Selection> {
        if let Ok(slice) = object.cast::<PySlice>() {
            let slice = slice.indices(self.length as isize)?;
            let index = |count| (slice.start + count as isize * slice.step) as usize;
            return Ok(Selection::Several((0..slice.slicelength).map(index).collect()));
        }
        if object.len().is_err() && object.hasattr("__index__")? {
            return self.position(object).map(Selection::One);
        }
        let List(items) = object
            .extract::<List<Any<'_>>>()
            .map_err(|_| unexpected("an integer, a slice or a list of indices", object))?;
        // NumPy would take such a list for a mask, and a list takes True for 1.
        if items.iter().any(|item| item.is_instance_of::<PyBool>()) {
            return Err(invalid("a list of booleans is unclear as an index: list the indices"));
        }
        let indices: PyResult<_> = items.iter().map(|item| self.position(item)).collect();
        indices.map(Selection::Several)
    }

    fn position(&self, object: &Any<'_>) -> PyResult<usize> {
        let (Whole(index), length) = (object.extract::<Whole<i64>>()?, self.length as i64);
        if (-length..length).contains(&index) {
            return Ok(index.rem_euclid(length) as usize);
        }
        let (rows, columns) = (self.matrix.rows(), self.matrix.columns());
        Err(out_of_range(format!("a matrix of {rows} x {columns} has no {} {index}", self.name)))
    }
}
