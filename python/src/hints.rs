//! Errors that name the right call, for what people bring from other systems.

use crate::convert::Any;
use crate::matrix::Matrix;
use crate::ordinary_poly::Poly;
use crate::poly::ThetaPoly;
use pyo3::exceptions::{PyAttributeError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyFrozenSet, PySet};

/// The names that SageMath, NumPy, SymPy or python-flint have, and ours.
pub type Names = [(&'static str, &'static str)];

pub const OF_MATRIX: &Names = &[
    ("det", "A.determinant()"),
    ("rref echelon_form row_reduce", "A.echelon()"),
    ("inv", "A.inverse()"),
    ("nrows", "A.rows"),
    ("ncols cols", "A.columns"),
    ("dimensions", "A.shape"),
    ("kernel nullspace null_space", "A.right_kernel() or A.left_kernel()"),
    ("solve", "A.solve_right(b) or A.solve_left(b)"),
    ("column_space", "A.T.row_space()"),
    ("row", "A[i]"),
    ("column col", "A[:, j].flatten()"),
    ("submatrix matrix_from_columns matrix_from_rows", "A[rows, columns]"),
    ("augment", "Matrix.hstack([A, B])"),
    ("stack", "Matrix.vstack([A, B])"),
    ("tensor_product kron", "A.kronecker(B)"),
    ("characteristic_polynomial", "A.charpoly()"),
    ("list ravel entries", "A.flatten()"),
    ("tolist", "A.to_rows()"),
    ("numpy", "A.to_numpy()"),
    ("base_ring", "A.field"),
    ("change_ring", "Matrix(field, A)"),
    ("dot", "A @ B"),
];

pub const OF_VECTOR: &Names = &[
    ("dot dot_product inner_product", "v @ w"),
    ("list tolist", "list(v)"),
    ("length shape", "len(v)"),
    ("rank", "v.rank_weight()"),
    ("append extend concatenate_with", "Vector.concatenate([v, w])"),
    ("base_ring", "v.field"),
    ("change_ring", "field.vector(v)"),
];

pub const OF_POLY: &Names = &[
    ("list coeffs", "f.coefficients"),
    ("quo_rem", "divmod(f, g)"),
    ("mod", "f % P"),
    ("inverse_mod", "pow(f, -1, P)"),
    ("leading_coefficient lc", "f[f.degree]"),
    ("base_ring", "f.field"),
];

pub fn no_attribute(class: &str, name: &str, names: &Names) -> PyErr {
    let known = names.iter().find(|(theirs, _)| theirs.split(' ').any(|theirs| theirs == name));
    let hint = known.map(|(_, ours)| format!("; write {ours}")).unwrap_or_default();
    PyAttributeError::new_err(format!(
        "'theta_codes.{class}' object has no attribute '{name}'{hint}"
    ))
}

pub fn caret() -> PyErr {
    PyTypeError::new_err("in Python ^ is no power; write a**2 for a^2")
}

/// What to add where an object stands in the place of another kind of value.
pub fn for_unexpected(object: &Any<'_>) -> &'static str {
    if object.is_instance_of::<PyFloat>() {
        ", which is not exact"
    } else if object.is_instance_of::<PySet>() || object.is_instance_of::<PyFrozenSet>() {
        ", which has no order"
    } else if object.is_instance_of::<Matrix>() {
        ". Write Basis(field).word(A) for the word with these coordinates, A.flatten() for the \
         entries, or A.to_rows() for a list of words"
    } else if object.is_instance_of::<Poly>() {
        ". Write f.vector(n) for its coefficients"
    } else if object.is_instance_of::<ThetaPoly>() {
        ". Write f.coefficients for its coefficients"
    } else {
        ""
    }
}

pub const JOINED_LISTS: &str =
    "; + joins two lists, so write field.vector(c) + e or field.add_words(c, e) for their sum";
