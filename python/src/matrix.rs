//! Matrices.

use crate::convert::{self, Any, Count, Reduced, Whole, call, list, unexpected};
use crate::element::Element;
use crate::entry_methods::entry_methods;
use crate::field::Field;
use crate::indices::{Axis, Selection};
use crate::lists::List;
use crate::matrix_solving::with_solving;
use crate::ordinary_poly::Poly;
use crate::raise::{OrRaise, compute, invalid};
use crate::spaces::Subspace;
use crate::vector::Vector;
use crate::{digits, hints, matrix_input, matrix_output};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyRange, PyTuple};
use std::hash::{DefaultHasher, Hash, Hasher};
use theta_codes as tc;
use theta_codes::binding::{as_scalar, check_room_for_copy, check_room_to_work};

/// A matrix over a Field, with exact linear algebra.
///
/// It is made from a list of rows, a printed matrix, a NumPy array or a galois array, and
/// never changes. It is also made from a Matrix over another field that holds its entries.
///
/// A @ B is the product, also with a word on either side, c * A and A / c are multiples, and
/// A ** n is a power of either sign. One operand
/// may lie over the base of the other's field. A[i] is a row, A[i, j] an entry, and A[rows,
/// columns], with slices or lists of indices, a matrix. A == 0 tells whether every entry is
/// zero, and A == c whether A is c times the identity. Every matrix is true in an `if`.
///
///     >>> import theta_codes as tc
///     >>> field = tc.Field("Q(zeta5)")
///     >>> A = tc.Matrix(field, [[1, "a"], [0, 2]])
///     >>> A.inverse()
///     [1, -1/2*a]
///     [0,    1/2]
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
        match rows.cast::<Self>() {
            Ok(matrix) => matrix_input::converted(rows.py(), &field.0, &matrix.get().0).map(Matrix),
            Err(_) => convert::matrix(&field.0, rows).map(Matrix),
        }
    }

    /// Returns the matrix whose entries have these digits, as for a field's `from_digits`.
    ///
    /// The digits are an array of NumPy or galois, or a list of rows of integers.
    ///
    /// Raises InvalidInput if the field is infinite, or if an integer is negative or not below
    /// the number of elements.
    #[staticmethod]
    fn from_digits(field: &Field, array: &Any<'_>) -> PyResult<Self> {
        digits::from_digits(&field.0, array, 2).map(Matrix)
    }

    /// Returns the matrix of this shape whose `to_bytes()` are the data.
    ///
    /// Raises InvalidInput if the field is infinite, if the length is wrong, if some digits are
    /// no element, or if the padding is not zero.
    #[staticmethod]
    fn from_bytes(field: &Field, rows: Count, columns: Count, data: &Any<'_>) -> PyResult<Self> {
        let bytes = crate::lists::bytes(data)?;
        compute(data.py(), || tc::Matrix::from_bytes(&field.0, rows.0, columns.0, &bytes)).map(Matrix)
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

    /// Returns the matrices and words of a list as one matrix, each beneath the one before it.
    ///
    /// Raises InvalidInput if the list is empty, or if the fields or the numbers of columns do
    /// not fit.
    #[staticmethod]
    fn vstack(py: Python<'_>, blocks: &Any<'_>) -> PyResult<Self> {
        let blocks = matrix_input::blocks(blocks)?;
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

    /// The number of rows of the matrix.
    #[getter]
    pub fn rows(&self) -> usize {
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
        matrix_output::rows(&self.0)
    }

    /// Returns the transpose, whose rows are the columns of this matrix.
    ///
    /// Raises InvalidInput if the memory cannot hold it.
    fn transpose(&self) -> PyResult<Self> {
        check_room_for_copy(&self.0).or_raise()?;
        Ok(Matrix(self.0.transpose()))
    }

    /// The transpose, as `transpose()` gives it.
    #[getter(T)]
    fn transposed(&self) -> PyResult<Self> {
        self.transpose()
    }

    /// The number of rows and the number of columns.
    #[getter]
    fn shape(&self) -> (usize, usize) {
        (self.0.rows(), self.0.columns())
    }

    /// Returns all the entries, row by row, as a Vector.
    ///
    /// Raises InvalidInput if there are more than 2^24.
    fn flatten(&self, py: Python<'_>) -> PyResult<Vector> {
        compute(py, || self.0.flatten()).map(Vector)
    }

    /// Returns the Kronecker product, whose block (i, j) is self[i, j] * other.
    ///
    /// Raises InvalidInput if the fields do not fit, or if the answer is past the limits on size.
    fn kronecker(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.kronecker(&other.0)).map(Matrix)
    }

    /// Returns the sum of the entries on the diagonal.
    ///
    /// Raises InvalidInput if the matrix is not square.
    fn trace(&self, py: Python<'_>) -> PyResult<Element> {
        compute(py, || self.0.trace()).map(Element)
    }

    /// Returns the characteristic polynomial, which is a monic Poly.
    ///
    /// Raises InvalidInput if the matrix is not square, or if a step is past the limits on size.
    fn charpoly(&self, py: Python<'_>) -> PyResult<Poly> {
        compute(py, || self.0.characteristic_polynomial()).map(Poly)
    }

    fn __getitem__(&self, py: Python<'_>, index: &Any<'_>) -> PyResult<Py<PyAny>> {
        if let Some(entry) = self.entry_at(index) {
            return Element(entry).into_py_any(py);
        }
        let (matrix, owner) = (&self.0, &|| format!("a matrix of {} x {}", self.rows(), self.columns()));
        let rows = Axis { name: "row", length: matrix.rows(), owner };
        let columns = Axis { name: "column", length: matrix.columns(), owner };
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

    fn __add__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.checked_add(&other.0)).map(Matrix)
    }

    /// `sum` starts from the integer 0.
    fn __radd__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        match is_integer_zero(other) {
            true => self.clone().into_py_any(other.py()),
            false => Ok(other.py().NotImplemented()),
        }
    }

    fn __sub__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.checked_sub(&other.0)).map(Matrix)
    }

    fn __pow__(&self, py: Python<'_>, exponent: Whole<tc::BigInt>, modulo: Option<&Any<'_>>) -> PyResult<Self> {
        if modulo.is_some() {
            return Err(invalid("a power of a matrix takes no modulus"));
        }
        compute(py, || self.0.pow(exponent.0)).map(Matrix)
    }

    fn __xor__(&self, _other: &Any<'_>) -> PyResult<()> {
        Err(hints::caret())
    }

    fn __getattr__(&self, name: &str) -> PyResult<()> {
        Err(hints::no_attribute("Matrix", name, hints::OF_MATRIX))
    }

    fn __matmul__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        match self.operand(other)? {
            Some(Operand::Matrix(right)) => {
                Matrix(compute(py, || self.0.checked_mul(&right))?).into_py_any(py)
            }
            Some(Operand::Word(word)) => {
                list(compute(py, || self.0.mul_word(&word))?).into_py_any(py)
            }
            Some(Operand::Vector(vector)) => {
                Vector(compute(py, || self.0.mul_vector(&vector))?).into_py_any(py)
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
            Some(Operand::Vector(vector)) => {
                Vector(compute(py, || vector.mul_matrix(&self.0))?).into_py_any(py)
            }
            None => Ok(py.NotImplemented()),
        }
    }

    fn __eq__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        if !other.is_instance_of::<Self>() {
            let field = convert::field_beside(self.0.field(), other);
            if let Ok(Some(scalar)) = convert::comparand(&field, other) {
                let own = as_scalar(&self.0).and_then(|own| convert::embed(&field, &own).ok());
                return (own == Some(scalar)).into_py_any(other.py());
            }
        }
        convert::equals(other, |other: &Self| self.0 == other.0)
    }

    pub fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        if let Some(scalar) = as_scalar(&self.0) {
            return crate::element::hash(py, &scalar);
        }
        Ok(hash_of(&self.0))
    }

    fn __repr__(&self) -> PyResult<String> {
        matrix_output::text(&self.0, true)
    }

    fn _repr_latex_<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        call(py, "_latex", "of_matrix", (self.clone(),))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        Ok((convert::helper(py, "_pickling", "packed_matrix")?, matrix_output::pickled(py, &self.0)?))
    }

    #[staticmethod]
    fn _restore(py: Python<'_>, field: &Field, rows: Count, columns: Count, text: &str) -> PyResult<Self> {
        compute(py, || matrix_input::of_printed(&field.0, [rows.0, columns.0], text)).map(Matrix)
    }
});

pub fn is_integer_zero(object: &Any<'_>) -> bool {
    object.is_exact_instance_of::<PyInt>() && object.is_truthy().is_ok_and(|is_true| !is_true)
}

pub fn hash_of(value: &impl Hash) -> isize {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish() as isize
}

/// What a matrix is multiplied by, or solved for.
enum Operand {
    Matrix(tc::Matrix),
    Vector(tc::Vector),
    Word(Vec<tc::Element>),
}

impl Matrix {
    fn entries(&self) -> &tc::Matrix {
        &self.0
    }

    fn with_entries(entries: tc::Matrix) -> PyResult<Self> {
        Ok(Self(entries))
    }

    fn shaped<'py>(&self, array: Any<'py>) -> PyResult<Any<'py>> {
        Ok(array)
    }

    /// The entry at a pair of plain integers from 0 on. Loops ask for little else.
    #[inline]
    fn entry_at(&self, index: &Any<'_>) -> Option<tc::Element> {
        let pair = index.cast_exact::<PyTuple>().ok().filter(|pair| pair.len() == 2)?;
        let position = |at| {
            let item = pair.get_borrowed_item(at).ok()?;
            usize::try_from(item.cast_exact::<PyInt>().ok()?.extract::<i64>().ok()?).ok()
        };
        self.0.get(position(0)?, position(1)?)
    }

    /// `None` if the object is neither a matrix nor a list.
    fn operand(&self, object: &Any<'_>) -> PyResult<Option<Operand>> {
        if let Ok(matrix) = object.cast::<Matrix>() {
            return Ok(Some(Operand::Matrix(matrix.get().0.clone())));
        }
        if let Ok(vector) = object.cast::<Vector>() {
            return Ok(Some(Operand::Vector(vector.get().0.clone())));
        }
        Ok(convert::flat_word(self.0.field(), object)?.map(Operand::Word))
    }

    fn required_operand(&self, object: &Any<'_>) -> PyResult<Operand> {
        self.operand(object)?.ok_or_else(|| unexpected("a Matrix or a list of elements", object))
    }
}
