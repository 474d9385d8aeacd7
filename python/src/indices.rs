//! The indices of a matrix or a vector: an integer, a slice or a list, each of which may count from the end.

use crate::convert::{Any, Whole, unexpected};
use crate::lists::List;
use crate::raise::{invalid, out_of_range};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PySlice};

/// The rows or the columns of a matrix, or the entries of a vector.
pub struct Axis<'a> {
    pub name: &'static str,
    pub length: usize,
    /// Describes what is indexed.
    pub owner: &'a dyn Fn() -> String,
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
        Err(out_of_range(format!("{} has no {} {index}", (self.owner)(), self.name)))
    }
}

/// The index of a coefficient. Python would count a negative one from the end, and SageMath gives 0.
pub fn power(index: &Any<'_>) -> PyResult<usize> {
    match index.extract::<Whole<theta_codes::BigInt>>()?.0 {
        power if power < 0.into() => Err(out_of_range(format!(
            "a polynomial has no power {power}; its leading coefficient is f[f.degree]"
        ))),
        power => Ok(usize::try_from(power).unwrap_or(usize::MAX)),
    }
}
