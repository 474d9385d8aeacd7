//! What the receiver knows of the damage.

use crate::basis::Basis;
use crate::convert::{self, Any, Count, Reduced, helper};
use crate::lists::List;
use crate::matrix::Matrix;
use crate::raise::{OrRaise, compute};
use pyo3::prelude::*;
use theta_codes as tc;

/// What the receiver knows of the damage to a word: its row erasures and its column
/// erasures.
///
/// An erasure costs half as much as an unknown error. A code corrects them beside an error
/// of rank t when 2t + row_rank + column_rank <= n - k. Make them with `lines` or
/// `network`.
///
///     >>> import theta_codes as tc
///     >>> field = tc.Field("Q(zeta5)")
///     >>> code = tc.Code(field, n=4, k=2)
///     >>> word = code.encode(["a", 1])
///     >>> word[0] = word[1] = field.zero  # two columns of the matrix are lost
///     >>> holes = [(row, column) for row in range(4) for column in (0, 1)]
///     >>> erasures = tc.Erasures.lines(tc.Basis(field), 4, holes)
///     >>> erasures
///     Erasures(row_rank=0, column_rank=2)
///     >>> code.decode(word, erasures)
///     Decoded(message=[a, 1], error_rank=0)
#[pyclass(frozen, module = "theta_codes")]
pub struct Erasures {
    inner: tc::Erasures,
    /// With the model, this is what a pickle makes them from.
    basis: Basis,
    model: Model,
}

enum Model {
    Network,
    /// The matrices tell the cover, but not the holes, which other lines may cover too.
    Lines {
        n: usize,
        holes: Vec<(usize, usize)>,
    },
}

impl Erasures {
    /// For those of the network model that the library made, in the powers of the generator.
    pub fn in_powers(field: &tc::Field, inner: tc::Erasures) -> Self {
        Self { inner, basis: Basis(tc::Basis::powers(field)), model: Model::Network }
    }

    pub fn inner(&self) -> &tc::Erasures {
        &self.inner
    }
}

#[pymethods]
impl Erasures {
    /// Makes erasures of the network model from the matrices over K that the receiver knows.
    ///
    /// The damage is E + A_r B_r + A_c B_c, where E, B_r and A_c are unknown. `row_erasures` is
    /// A_r, of m x s_r, whose columns are read in the basis. `column_erasures` is B_c, of s_c x
    /// n. Only their ranks count.
    ///
    /// Raises InvalidInput if a matrix is not over K, or if A_r does not have m rows.
    #[staticmethod]
    #[pyo3(signature = (basis, row_erasures = None, column_erasures = None))]
    fn network(
        py: Python<'_>,
        basis: &Basis,
        row_erasures: Option<&Any<'_>>,
        column_erasures: Option<&Any<'_>>,
    ) -> PyResult<Self> {
        let matrix = |rows: Option<&Any<'_>>| {
            rows.map(|rows| convert::matrix(basis.0.field().base(), rows)).transpose()
        };
        let (rows, columns) = (matrix(row_erasures)?, matrix(column_erasures)?);
        let inner =
            compute(py, || tc::Erasures::network(&basis.0, rows.as_ref(), columns.as_ref()))?;
        Ok(Self { inner, basis: basis.clone(), model: Model::Network })
    }

    /// Makes erasures from the entries that are lost from the m x n matrix of a word.
    ///
    /// `holes` lists them as (row, column), counted from 0, and the word may hold anything
    /// there. They are covered by as few rows and columns as possible.
    ///
    /// Raises InvalidInput if a hole lies outside the matrix.
    #[staticmethod]
    fn lines(basis: &Basis, n: Count, holes: List<[Count; 2]>) -> PyResult<Self> {
        let holes: Vec<_> = holes.0.into_iter().map(|[row, column]| (row.0, column.0)).collect();
        let inner = tc::Erasures::lines(&basis.0, n.0, &holes).or_raise()?;
        Ok(Self { inner, basis: basis.clone(), model: Model::Lines { n: n.0, holes } })
    }

    /// The rank s_r of the row erasures, or the number of rows that cover the holes.
    #[getter]
    fn row_rank(&self) -> usize {
        self.inner.row_rank()
    }

    /// The rank s_c of the column erasures, or the number of columns that cover the holes.
    #[getter]
    fn column_rank(&self) -> usize {
        self.inner.column_rank()
    }

    /// The known matrix A_r, of m x s_r. For holes, its columns mark the erased rows.
    #[getter]
    fn row_matrix(&self) -> Matrix {
        Matrix(self.inner.row_matrix())
    }

    /// The known matrix B_c, of s_c x n. For holes, its rows mark the erased columns.
    #[getter]
    fn column_matrix(&self) -> Matrix {
        Matrix(self.inner.column_matrix())
    }

    /// Splits the error of a decoded word into E + A_r B_r + A_c B_c, and returns (E, A_c,
    /// B_r).
    ///
    /// All three are matrices over K, and E has the least rank that is possible.
    ///
    /// Raises InvalidInput if the error has another field or length than the erasures.
    fn decompose(&self, py: Python<'_>, error: &Any<'_>) -> PyResult<(Matrix, Matrix, Matrix)> {
        let error = convert::word_of_elements(error)?;
        let parts = compute(py, || self.inner.decompose(&error))?;
        Ok((Matrix(parts.error), Matrix(parts.column_factor), Matrix(parts.row_factor)))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let basis = self.basis.clone();
        let (function, arguments) = match &self.model {
            Model::Network => (
                "network_erasures",
                (basis, self.row_matrix(), self.column_matrix()).into_pyobject(py)?,
            ),
            Model::Lines { n, holes } => ("line_erasures", (basis, n, holes).into_pyobject(py)?),
        };
        Ok((helper(py, "_pickling", function)?, arguments))
    }

    fn __repr__(&self) -> String {
        format!(
            "Erasures(row_rank={}, column_rank={})",
            self.inner.row_rank(),
            self.inner.column_rank()
        )
    }
}
