//! The matrix form of a word.

use crate::convert::{self, Any, Reduced, list};
use crate::element::Element;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::raise::{OrRaise, compute};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use theta_codes as tc;

/// A basis of L over K, which turns a word into an m x n matrix and back. By default it is the
/// powers of the generator.
#[derive(Clone)]
#[pyclass(frozen, module = "theta_codes")]
pub struct Basis(pub tc::Basis);

#[pymethods]
impl Basis {
    #[new]
    #[pyo3(signature = (field, elements = None))]
    fn new(py: Python<'_>, field: &Field, elements: Option<&Any<'_>>) -> PyResult<Self> {
        let Some(elements) = elements else { return Ok(Basis(tc::Basis::powers(&field.0))) };
        let elements = convert::word(&field.0, elements)?;
        compute(py, || tc::Basis::new(&field.0, &elements)).map(Basis)
    }

    /// L.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The m elements.
    #[getter]
    fn elements(&self) -> Vec<Element> {
        list(self.0.elements())
    }

    /// The matrix whose columns are the coordinates of the word's elements.
    fn matrix(&self, word: &Any<'_>) -> PyResult<Matrix> {
        self.0.matrix(&convert::word(self.0.field(), word)?).or_raise().map(Matrix)
    }

    /// The word of such a matrix.
    fn word(&self, matrix: &Any<'_>) -> PyResult<Vec<Element>> {
        self.0.word(&convert::matrix(self.0.field().base(), matrix)?).or_raise().map(list)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        PyTuple::new(py, self.elements())?.hash()
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.__reduce__(py)?.1.eq(other.__reduce__(py)?.1)
    }

    fn __repr__(&self) -> String {
        format!("Basis({:?})", self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        Ok((py.get_type::<Self>().into_any(), (self.field(), self.elements()).into_pyobject(py)?))
    }
}
