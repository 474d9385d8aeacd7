//! Vectors.

use crate::convert::{self, Any, Count, Reduced, Whole, call};
use crate::element::Element;
use crate::entry_methods::entry_methods;
use crate::field::Field;
use crate::indices::{Axis, Selection};
use crate::matrix::{Matrix, hash_of, is_integer_zero};
use crate::raise::{OrRaise, compute, invalid};
use crate::shutdown::run_python;
use crate::{digits, hints, matrix_input, matrix_output};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyRange};
use theta_codes as tc;

/// A word that is packed as a Matrix is, with the operators +, -, @, and * and / by an element.
///
/// It comes from a field's `vector`, and never changes. It is taken wherever a word is, and
/// equals the list of its entries. One side of a sum may be a list, or lie over the base of the
/// other's field. v @ w is the inner product. v == 0 and `not v` tell whether it is zero.
///
///     >>> import theta_codes as tc
///     >>> field = tc.Field("GF(8)")
///     >>> v = field.vector([1, "a", "a + 1", 0])
///     >>> v + [1, 1, 1, 1], v @ v, v.rank_weight()
///     ([0, a + 1, a, 1], 0, 2)
///     >>> v[1:3] @ v.reshape(2, 2)
///     [a^2 + a + 1, a^2]
///
/// The operators raise InvalidInput if the lengths or the fields do not fit, and v * w raises
/// TypeError. An index past the end raises an InvalidInput that is also an IndexError.
#[derive(Clone)]
#[pyclass(frozen, sequence, module = "theta_codes")]
pub struct Vector(pub tc::Vector);

entry_methods!(Vector {
    #[new]
    fn new(field: &Field, word: &Any<'_>) -> PyResult<Self> {
        matrix_input::vector(&field.0, word).map(Vector)
    }

    /// Returns the vector whose entries have these digits, as for a field's `from_digits`.
    ///
    /// The digits are an array of NumPy or galois, or a list of integers.
    ///
    /// Raises InvalidInput if the field is infinite, or if an integer is negative or not below
    /// the number of elements.
    #[staticmethod]
    fn from_digits(field: &Field, array: &Any<'_>) -> PyResult<Self> {
        Self::with_entries(digits::from_digits(&field.0, array, 1)?)
    }

    /// Returns the words of a list as one vector, each after the one before it.
    ///
    /// Raises InvalidInput if the list is empty, or if the fields do not fit.
    #[staticmethod]
    fn concatenate(py: Python<'_>, words: &Any<'_>) -> PyResult<Self> {
        let words = convert::listed(words)?;
        let parts = matrix_input::blocks(&words)?;
        if parts.is_empty() {
            return Err(invalid("no word tells the field: write field.vector([])"));
        }
        if let Some(matrix) = words.try_iter()?.flatten().find(Bound::is_instance_of::<Matrix>) {
            return Err(convert::unexpected("a word", &matrix));
        }
        Self::with_entries(compute(py, || tc::Matrix::hstack(&parts))?)
    }

    /// Returns the rank of the word: the dimension over K of the span of its entries.
    ///
    /// Raises InvalidInput if the memory cannot hold a working copy.
    pub fn rank_weight(&self, py: Python<'_>) -> PyResult<usize> {
        compute(py, || tc::binding::check_room_to_work(self.entries()).map(|()| self.0.rank_weight()))
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __bool__(&self) -> bool {
        !self.is_zero()
    }

    fn __getitem__(&self, py: Python<'_>, index: &Any<'_>) -> PyResult<Py<PyAny>> {
        let plain = index.cast_exact::<pyo3::types::PyInt>().ok().and_then(|index| index.extract::<i64>().ok());
        if let Some(entry) = plain.and_then(|index| self.0.get(index.try_into().ok()?)) {
            return Element(entry).into_py_any(py);
        }
        if index.is_instance_of::<pyo3::types::PyTuple>() {
            return Err(invalid("a vector takes one index; write v[[i, j]] for several entries"));
        }
        let (length, owner) = (self.0.len(), &|| format!("a vector of length {}", self.0.len()));
        match (Axis { name: "entry", length, owner }).select(index)? {
            Selection::One(index) => self.0.get(index).map(Element).into_py_any(py),
            Selection::Several(indices) => Vector(self.0.select(indices).or_raise()?).into_py_any(py),
        }
    }

    /// Each entry is made when it is asked for.
    fn __iter__<'py>(this: &Bound<'py, Self>) -> PyResult<Any<'py>> {
        let py = this.py();
        let indices = PyRange::new(py, 0, this.get().0.len() as isize)?;
        py.import("builtins")?.call_method1("map", (this.getattr("__getitem__")?, indices))
    }

    fn __add__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| own.checked_add(other).map(Vector))
    }

    /// `sum` starts from the integer 0.
    fn __radd__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        if is_integer_zero(other) {
            return self.clone().into_py_any(other.py());
        }
        self.with(other, |own, other| other.checked_add(own).map(Vector))
    }

    fn __sub__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| own.checked_sub(other).map(Vector))
    }

    fn __rsub__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| other.checked_sub(own).map(Vector))
    }

    fn __matmul__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| own.dot(other).map(Element))
    }

    fn __rmatmul__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| other.dot(own).map(Element))
    }

    fn __eq__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        let py = other.py();
        if let Ok(list) = other.cast::<PyList>() {
            return (list.len() == self.0.len() && self.to_list(py)?.eq(list)?).into_py_any(py);
        }
        if is_integer_zero(other) {
            return self.is_zero().into_py_any(py);
        }
        convert::equals(other, |other: &Self| self.0 == other.0)
    }

    fn __hash__(&self) -> isize {
        if self.is_zero() { 0 } else { hash_of(&self.0) }
    }

    fn __getattr__(&self, name: &str) -> PyResult<()> {
        Err(hints::no_attribute("Vector", name, hints::OF_VECTOR))
    }

    fn __repr__(&self) -> PyResult<String> {
        matrix_output::text(self.entries(), false)
    }

    fn _repr_latex_<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        call(py, "_latex", "of_word", (self.clone(),))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        Ok((convert::helper(py, "_pickling", "packed_vector")?, matrix_output::pickled(py, self.entries())?))
    }
});

impl Vector {
    fn entries(&self) -> &tc::Matrix {
        self.0.as_row()
    }

    fn with_entries(row: tc::Matrix) -> PyResult<Self> {
        row.flatten().or_raise().map(Self)
    }

    fn shaped<'py>(&self, array: Any<'py>) -> PyResult<Any<'py>> {
        run_python(array.py(), || array.call_method1("reshape", (self.0.len(),)))
    }

    pub fn to_list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        PyList::new(py, matrix_output::rows(self.entries())?.remove(0))
    }

    /// For an operand that is a vector or a list. Python offers any other, such as a matrix, its turn.
    fn with<T: Send + for<'py> IntoPyObject<'py>>(
        &self,
        other: &Any<'_>,
        operation: impl FnOnce(&tc::Vector, &tc::Vector) -> tc::Result<T> + Send,
    ) -> PyResult<Py<PyAny>> {
        let (py, own) = (other.py(), self.0.field());
        let other = match other.cast::<Self>() {
            Ok(vector) => vector.get().0.clone(),
            Err(_) => {
                let Some(word) = convert::flat_word(own, other)? else {
                    return Ok(py.NotImplemented());
                };
                tc::Vector::new(word.first().map_or(own, tc::Element::field), &word).or_raise()?
            }
        };
        compute(py, || operation(&self.0, &other))?.into_py_any(py)
    }
}
