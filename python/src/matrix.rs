//! Matrices.

use crate::convert::{self, Any, Count, Reduced, Whole, call, list, unexpected};
use crate::element::Element;
use crate::field::Field;
use crate::indices::{Axis, Selection};
use crate::lists::List;
use crate::matrix_output;
use crate::matrix_solving::with_solving;
use crate::raise::{OrRaise, compute, invalid};
use crate::shutdown::run_python;
use crate::spaces::Subspace;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyRange, PyTuple};
use std::hash::{DefaultHasher, Hash, Hasher};
use theta_codes as tc;
use theta_codes::binding::{check_can_be_remade, check_room_for_copy, check_room_to_work};

/// A matrix over a Field, with exact linear algebra.
///
/// It is made from a list of rows, a printed matrix, a NumPy array or a galois array, and
/// never changes.
///
/// A @ B is the product, also with a word on either side, and c * A a multiple. One operand
/// may lie over the base of the other's field. A[i] is a row, A[i, j] an entry, and A[rows,
/// columns], with slices or lists of indices, a matrix. A == 0 tells whether every entry is
/// zero, and A == c whether A is c times the identity. Every matrix is true in an `if`.
///
///     >>> import theta_codes as tc
///     >>> field = tc.Field("Q(zeta5)")
///     >>> A = tc.Matrix(field, [[1, "a"], [0, 2]])
///     >>> A.inverse()
///     [1, -1/2*a]
///     [0, 1/2]
///     >>> A @ [1, 1], A[0, 1], A.rank()
///     ([a + 1, 2], a, 2)
///     >>> A.solve_right(["a + 1", 2])
///     [1, 1]
///
/// Raises InvalidInput if the rows differ in length, if an entry is not of the field, or if
/// the matrix is past the limits on size.
/// The operators raise InvalidInput if the shapes or the fields do not fit, and A * B
/// raises TypeError. An index past the end raises an InvalidInput that is also an
/// IndexError.
#[derive(Clone)]
#[pyclass(frozen, from_py_object, module = "theta_codes")]
pub struct Matrix(pub tc::Matrix);

with_solving!(Matrix {
    #[new]
    fn new(field: &Field, rows: &Any<'_>) -> PyResult<Self> {
        convert::matrix(&field.0, rows).map(Matrix)
    }

    /// Returns the identity matrix of n x n.
    ///
    /// Raises InvalidInput if it is past the limits on size.
    #[staticmethod]
    fn identity(field: &Field, n: Count) -> PyResult<Self> {
        tc::Matrix::identity(&field.0, n.0).or_raise().map(Matrix)
    }

    /// Returns the matrix of this shape whose entries are all zero.
    ///
    /// Raises InvalidInput if it is past the limits on size.
    #[staticmethod]
    fn zeros(field: &Field, rows: Count, columns: Count) -> PyResult<Self> {
        tc::Matrix::zeros(&field.0, rows.0, columns.0).or_raise().map(Matrix)
    }

    /// Returns the Moore matrix of a word, whose row i is theta^i of the word.
    ///
    /// Raises InvalidInput if the word is not over the field, or if the matrix is past the
    /// limits on size.
    #[staticmethod]
    fn moore(py: Python<'_>, field: &Field, word: &Any<'_>, rows: Count) -> PyResult<Self> {
        let word = convert::word(&field.0, word)?;
        compute(py, || tc::Matrix::moore(&field.0, &word, rows.0)).map(Matrix)
    }

    /// Returns the matrices of a list as one, each beneath the one before it.
    ///
    /// Raises InvalidInput if the list is empty, or if the fields or the numbers of columns do
    /// not fit.
    #[staticmethod]
    fn vstack(py: Python<'_>, blocks: List<Matrix>) -> PyResult<Self> {
        let blocks: Vec<tc::Matrix> = blocks.0.into_iter().map(|block| block.0).collect();
        compute(py, || tc::Matrix::vstack(&blocks)).map(Matrix)
    }

    /// Returns the matrices of a list as one, side by side.
    ///
    /// Raises InvalidInput if the list is empty, or if the fields or the numbers of rows do not
    /// fit.
    #[staticmethod]
    fn hstack(py: Python<'_>, blocks: List<Matrix>) -> PyResult<Self> {
        let blocks: Vec<tc::Matrix> = blocks.0.into_iter().map(|block| block.0).collect();
        compute(py, || tc::Matrix::hstack(&blocks)).map(Matrix)
    }

    /// The field that the entries belong to.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The number of rows of the matrix.
    #[getter]
    fn rows(&self) -> usize {
        self.0.rows()
    }

    /// The number of columns of the matrix.
    #[getter]
    fn columns(&self) -> usize {
        self.0.columns()
    }

    /// Returns the entries as a list of rows, each a list of elements.
    ///
    /// Raises InvalidInput if the memory cannot hold so many objects.
    fn to_rows(&self) -> PyResult<Vec<Vec<Element>>> {
        matrix_output::rows(&self.0, 0)
    }

    /// Returns the matrix as a NumPy array of integers or Fractions.
    ///
    /// Raises InvalidInput unless the entries lie in Q or GF(p), and ImportError without NumPy.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        matrix_output::to_numpy(py, &self.0)
    }

    /// Returns the matrix as an array of the package galois.
    ///
    /// Raises InvalidInput if the field is infinite, and ImportError without galois.
    fn to_galois<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let array = call(py, "_arrays", "to_galois", (self.field(), self.to_rows()?))?;
        run_python(py, || array.call_method1("reshape", (self.rows(), self.columns())))
    }

    /// Returns the transpose, whose rows are the columns of this matrix.
    ///
    /// Raises InvalidInput if the memory cannot hold it.
    fn transpose(&self) -> PyResult<Self> {
        check_room_for_copy(&self.0).or_raise()?;
        Ok(Matrix(self.0.transpose()))
    }

    /// Tells whether every entry is zero.
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Returns the matrix with a power of theta, which may be negative, applied to each entry.
    ///
    /// Raises InvalidInput if the exponent does not fit 64 bits.
    #[pyo3(signature = (exponent = Whole(1)))]
    #[pyo3(text_signature = "($self, exponent=1)")]
    fn theta(&self, py: Python<'_>, exponent: Whole<i64>) -> PyResult<Self> {
        check_room_for_copy(&self.0).or_raise()?;
        Ok(Matrix(py.detach(|| self.0.theta_power(exponent.0))))
    }

    fn __getitem__(&self, py: Python<'_>, index: &Any<'_>) -> PyResult<Py<PyAny>> {
        let matrix = &self.0;
        let rows = Axis { name: "row", length: matrix.rows(), matrix };
        let columns = Axis { name: "column", length: matrix.columns(), matrix };
        let (rows, columns) = match index.cast::<PyTuple>() {
            Ok(pair) if pair.len() == 2 => {
                (rows.select(&pair.get_item(0)?)?, Some(columns.select(&pair.get_item(1)?)?))
            }
            Ok(_) => return Err(invalid("a matrix takes one index or two")),
            Err(_) => (rows.select(index)?, None),
        };
        match (rows, columns) {
            (Selection::One(row), None) => matrix.row(row).map(list).into_py_any(py),
            (Selection::One(row), Some(Selection::One(column))) => {
                matrix.get(row, column).map(Element).into_py_any(py)
            }
            (rows, columns) => {
                let all = || (0..matrix.columns()).collect();
                let columns = columns.map_or_else(all, Selection::into_indices);
                Matrix(matrix.submatrix(rows.into_indices(), columns).or_raise()?).into_py_any(py)
            }
        }
    }

    /// Each row is made when it is asked for.
    fn __iter__<'py>(this: &Bound<'py, Self>) -> PyResult<Any<'py>> {
        let py = this.py();
        let indices = PyRange::new(py, 0, this.get().rows() as isize)?;
        py.import("builtins")?.call_method1("map", (this.getattr("__getitem__")?, indices))
    }

    fn __neg__(&self) -> PyResult<Self> {
        check_room_for_copy(&self.0).or_raise()?;
        Ok(Matrix(-&self.0))
    }

    fn __add__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.checked_add(&other.0)).map(Matrix)
    }

    fn __sub__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.checked_sub(&other.0)).map(Matrix)
    }

    fn __mul__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        let field = convert::field_beside(self.0.field(), other);
        let Some(factor) = convert::scalar(&field, other)? else {
            let reason = "* takes a matrix and an element; write @ for a product with a matrix \
                          or a word";
            return Err(PyTypeError::new_err(reason));
        };
        Matrix(compute(py, || self.0.checked_scale(&factor))?).into_py_any(py)
    }

    fn __rmul__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.__mul__(py, other)
    }

    fn __matmul__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        match self.operand(other)? {
            Some(Operand::Matrix(right)) => {
                Matrix(compute(py, || self.0.checked_mul(&right))?).into_py_any(py)
            }
            Some(Operand::Word(word)) => {
                list(compute(py, || self.0.mul_word(&word))?).into_py_any(py)
            }
            None => Ok(py.NotImplemented()),
        }
    }

    fn __rmatmul__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        match self.operand(other)? {
            Some(Operand::Matrix(left)) => {
                Matrix(compute(py, || left.checked_mul(&self.0))?).into_py_any(py)
            }
            Some(Operand::Word(word)) => {
                list(compute(py, || self.0.word_mul(&word))?).into_py_any(py)
            }
            None => Ok(py.NotImplemented()),
        }
    }

    /// Makes NumPy leave `array @ A` and `number * A` to this class.
    #[classattr]
    fn __array_ufunc__() -> Option<bool> {
        None
    }

    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__<'py>(
        this: &Bound<'py, Self>,
        dtype: Option<Any<'py>>,
        copy: Option<bool>,
    ) -> PyResult<Any<'py>> {
        call(this.py(), "_arrays", "matrix_as_array", (this, dtype, copy))
    }

    #[pyo3(signature = (function, types, args, kwargs, /))]
    fn __array_function__<'py>(
        &self,
        function: Any<'py>,
        types: Any<'py>,
        args: Any<'py>,
        kwargs: Any<'py>,
    ) -> PyResult<Any<'py>> {
        call(types.py(), "_arrays", "function_of_matrix", (function, args, kwargs))
    }

    fn __eq__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        if !other.is_instance_of::<Self>() {
            let field = convert::field_beside(self.0.field(), other);
            if let Ok(Some(scalar)) = convert::comparand(&field, other) {
                let own = self.as_scalar().and_then(|own| convert::embed(&field, &own).ok());
                return (own == Some(scalar)).into_py_any(other.py());
            }
        }
        convert::equals(other, |other: &Self| self.0 == other.0)
    }

    pub fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        if let Some(scalar) = self.as_scalar() {
            return crate::element::hash(py, &scalar);
        }
        let mut hasher = DefaultHasher::new();
        self.0.hash(&mut hasher);
        Ok(hasher.finish() as isize)
    }

    fn __repr__(&self) -> PyResult<String> {
        matrix_output::text(&self.0)
    }

    fn _repr_latex_<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        call(py, "_latex", "of_matrix", (self.to_rows()?,))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        // The pickler keeps a text, a field and two tuples for each entry until it has finished.
        const PICKLED_BYTES: u64 = 256;
        check_can_be_remade(&self.0).or_raise()?;
        let rows = matrix_output::rows(&self.0, PICKLED_BYTES)?;
        let arguments = (self.field(), rows, self.0.columns());
        Ok((convert::helper(py, "_pickling", "matrix")?, arguments.into_pyobject(py)?))
    }
});

/// What a matrix is multiplied by, or solved for.
enum Operand {
    Matrix(tc::Matrix),
    Word(Vec<tc::Element>),
}

impl Matrix {
    /// The element that the matrix equals: 0 for zeros of any shape, and c for c times the identity.
    fn as_scalar(&self) -> Option<tc::Element> {
        let (matrix, side) = (&self.0, self.rows());
        if matrix.is_zero() {
            return Some(matrix.field().zero());
        }
        let corner = matrix.get(0, 0).filter(|_| side == self.columns())?;
        let fits = |(row, column): (usize, usize)| {
            let entry = matrix.get(row, column).expect("the position lies in the matrix");
            if row == column { entry == corner } else { entry.is_zero() }
        };
        let mut positions = (0..side).flat_map(|row| (0..side).map(move |column| (row, column)));
        positions.all(fits).then_some(corner)
    }

    /// `None` if the object is neither a matrix nor a list.
    fn operand(&self, object: &Any<'_>) -> PyResult<Option<Operand>> {
        if let Ok(matrix) = object.cast::<Matrix>() {
            return Ok(Some(Operand::Matrix(matrix.get().0.clone())));
        }
        Ok(convert::flat_word(self.0.field(), object)?.map(Operand::Word))
    }

    fn required_operand(&self, object: &Any<'_>) -> PyResult<Operand> {
        self.operand(object)?.ok_or_else(|| unexpected("a Matrix or a list of elements", object))
    }
}
