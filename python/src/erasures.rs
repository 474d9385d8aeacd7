//! What the receiver knows of the damage.

use crate::basis::Basis;
use crate::convert::{self, Any, Count, Reduced, helper};
use crate::lists::List;
use crate::matrix::Matrix;
use crate::raise::{OrRaise, compute};
use pyo3::prelude::*;
use theta_codes as tc;

/// Known row and column erasures. A code corrects them beside an error of rank t when 2t + row_rank
/// + column_rank <= n - k.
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
    /// The network model, from the known matrices over K: m x s_r, read in the basis, and s_c x n.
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

    /// The (row, column) entries, counted from 0, that are lost from the matrix of a word of length
    /// n.
    #[staticmethod]
    fn lines(basis: &Basis, n: Count, holes: List<[Count; 2]>) -> PyResult<Self> {
        let holes: Vec<_> = holes.0.into_iter().map(|[row, column]| (row.0, column.0)).collect();
        let inner = tc::Erasures::lines(&basis.0, n.0, &holes).or_raise()?;
        Ok(Self { inner, basis: basis.clone(), model: Model::Lines { n: n.0, holes } })
    }

    /// s_r.
    #[getter]
    fn row_rank(&self) -> usize {
        self.inner.row_rank()
    }

    /// s_c.
    #[getter]
    fn column_rank(&self) -> usize {
        self.inner.column_rank()
    }

    /// The m x s_r matrix.
    #[getter]
    fn row_matrix(&self) -> Matrix {
        Matrix(self.inner.row_matrix())
    }

    /// The s_c x n matrix.
    #[getter]
    fn column_matrix(&self) -> Matrix {
        Matrix(self.inner.column_matrix())
    }

    /// Splits the error of a decoded word into E + A_r B_r + A_c B_c, and gives (E, A_c, B_r).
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
