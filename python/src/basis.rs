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

    /// The basis x, theta(x), theta^2(x), ... of the given x, or else of one that is found. A field
    /// always gives the same one.
    #[staticmethod]
    #[pyo3(signature = (field, element = None))]
    fn normal(py: Python<'_>, field: &Field, element: Option<&Any<'_>>) -> PyResult<Self> {
        let element = element.map(|element| convert::element(&field.0, element)).transpose()?;
        compute(py, || tc::Basis::normal(&field.0, element.as_ref())).map(Basis)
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

    /// The matrix over K that stacks the matrices of the rows of a matrix over L.
    fn expand(&self, py: Python<'_>, matrix: &Any<'_>) -> PyResult<Matrix> {
        let matrix = match matrix.cast::<Matrix>() {
            Ok(matrix) => matrix.get().0.clone(),
            Err(_) => convert::matrix(self.0.field(), matrix)?,
        };
        compute(py, || self.0.expand(&matrix)).map(Matrix)
    }

    /// The basis d for which the trace of elements[i] * d[j] is 1 if i == j, and otherwise 0.
    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || self.0.dual()).map(Basis)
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
