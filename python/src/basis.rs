//! The matrix form of a word.

use crate::convert::{self, Any, Reduced, list};
use crate::element::Element;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::raise::{OrRaise, compute};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use theta_codes as tc;

/// A basis of L over K, which turns a word of length n into an m x n matrix over K, and
/// back.
///
/// By default the elements are the powers 1, a, a^2, ... of the generator.
///
///     >>> import theta_codes as tc
///     >>> basis = tc.Basis(tc.Field("Q(zeta5)"))
///     >>> matrix = basis.matrix(["1 + 2a", "a^3", "7"])
///     >>> matrix
///     [1, 0, 7]
///     [2, 0, 0]
///     [0, 0, 0]
///     [0, 1, 0]
///     >>> basis.word(matrix)
///     [2*a + 1, a^3, 7]
///
/// Raises InvalidInput unless there are m elements, and they are independent over K.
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

    /// Returns the normal basis x, theta(x), theta^2(x), ... of the given element x.
    ///
    /// Without an element it finds one, and a field always gives the same one.
    ///
    /// Raises InvalidInput if theta does not have order m, or if the images of x are dependent.
    #[staticmethod]
    #[pyo3(signature = (field, element = None))]
    fn normal(py: Python<'_>, field: &Field, element: Option<&Any<'_>>) -> PyResult<Self> {
        let element = element.map(|element| convert::element(&field.0, element)).transpose()?;
        compute(py, || tc::Basis::normal(&field.0, element.as_ref())).map(Basis)
    }

    /// The field L that this is a basis of.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The m elements of the basis, in order.
    #[getter]
    fn elements(&self) -> Vec<Element> {
        list(self.0.elements())
    }

    /// Returns the m x n matrix over K whose columns are the coordinates of a word's elements.
    ///
    /// Raises InvalidInput if the word is not over the field of the basis.
    fn matrix(&self, word: &Any<'_>) -> PyResult<Matrix> {
        self.0.matrix(&convert::word(self.0.field(), word)?).or_raise().map(Matrix)
    }

    /// Returns the word whose elements have the columns of a matrix for their coordinates.
    ///
    /// Raises InvalidInput unless the matrix lies over K and has m rows.
    fn word(&self, matrix: &Any<'_>) -> PyResult<Vec<Element>> {
        self.0.word(&convert::matrix(self.0.field().base(), matrix)?).or_raise().map(list)
    }

    /// Returns the matrix over K that stacks `matrix(row)` for each row of a matrix over L.
    ///
    /// Raises InvalidInput if the matrix lies over another field.
    fn expand(&self, py: Python<'_>, matrix: &Any<'_>) -> PyResult<Matrix> {
        let matrix = match matrix.cast::<Matrix>() {
            Ok(matrix) => matrix.get().0.clone(),
            Err(_) => convert::matrix(self.0.field(), matrix)?,
        };
        compute(py, || self.0.expand(&matrix)).map(Matrix)
    }

    /// Returns the dual basis d: the trace of elements[i] * d[j] is 1 if i == j, and otherwise
    /// 0.
    ///
    /// Raises InvalidInput if the extension is inseparable, or if the answer is past the limits
    /// on size.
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

    fn _repr_latex_<'py>(this: &Bound<'py, Self>) -> PyResult<Any<'py>> {
        convert::call(this.py(), "_latex", "of_basis", (this,))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        Ok((py.get_type::<Self>().into_any(), (self.field(), self.elements()).into_pyobject(py)?))
    }
}
