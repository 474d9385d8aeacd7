//! Matrices.

use crate::convert::{self, Any, Count, Reduced, Whole, call, list, lists};
use crate::element::Element;
use crate::field::Field;
use crate::raise::{OrRaise, compute, invalid};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use theta_codes as tc;

/// A matrix over a Field, with the operators + - and @.
///
/// It is made from a list of rows, a printed matrix, a NumPy array or a galois array.
#[pyclass(frozen, module = "theta_codes")]
pub struct Matrix(pub tc::Matrix);

#[pymethods]
impl Matrix {
    #[new]
    fn new(field: &Field, rows: &Any<'_>) -> PyResult<Self> {
        convert::matrix(&field.0, rows).map(Matrix)
    }

    /// The field of its entries.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The number of rows.
    #[getter]
    fn rows(&self) -> usize {
        self.0.rows()
    }

    /// The number of columns.
    #[getter]
    fn columns(&self) -> usize {
        self.0.columns()
    }

    /// The entries, row by row.
    fn to_rows(&self) -> Vec<Vec<Element>> {
        lists(self.0.to_rows())
    }

    /// A NumPy array, if the entries lie in Q or in GF(p).
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        call(py, "_arrays", "to_numpy", (self.to_rows(),))
    }

    /// A galois array, if the field is finite.
    fn to_galois<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        call(py, "_arrays", "to_galois", (self.field(), self.to_rows()))
    }

    /// The exact rank.
    fn rank(&self, py: Python<'_>) -> usize {
        py.detach(|| self.0.rank())
    }

    /// The transpose.
    fn transpose(&self) -> Self {
        Matrix(self.0.transpose())
    }

    fn __getitem__(&self, index: (Count, Count)) -> PyResult<Element> {
        let (Whole(row), Whole(column)) = index;
        self.0
            .get(row, column)
            .map(Element)
            .ok_or_else(|| invalid(format!("there is no entry ({row}, {column})")))
    }

    fn __add__(&self, other: &Self) -> PyResult<Self> {
        self.0.checked_add(&other.0).or_raise().map(Matrix)
    }

    fn __sub__(&self, other: &Self) -> PyResult<Self> {
        self.0.checked_sub(&other.0).or_raise().map(Matrix)
    }

    fn __matmul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.checked_mul(&other.0)).map(Matrix)
    }

    fn __eq__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        if let Ok(matrix) = other.cast::<Matrix>() {
            return (matrix.get().0 == self.0).into_py_any(other.py());
        }
        convert::refuse_sage_element(other)?;
        Ok(other.py().NotImplemented())
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        PyTuple::new(py, list(self.0.to_rows().concat()))?.hash()
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn _repr_latex_<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        call(py, "_latex", "of_matrix", (self.to_rows(),))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let arguments = (self.field(), self.to_rows(), self.0.columns());
        Ok((convert::helper(py, "_pickling", "matrix")?, arguments.into_pyobject(py)?))
    }
}
