//! A square list of coordinates fits a code either way round, so a failure tries the other way.

use crate::convert::{self, Any};
use crate::raise::exception;
use pyo3::prelude::*;
use std::borrow::Borrow;
use theta_codes as tc;

const HINT: &str = "but the transpose of its coordinates decodes: each inner list is read as one \
                    element, so give the rows of a word's matrix as Basis.word(matrix)";

/// The word with the transposed coordinates, if `given` is a square list of them.
pub fn word(
    field: &tc::Field,
    given: &Any<'_>,
    word: &[impl Borrow<tc::Element>],
) -> Option<Vec<tc::Element>> {
    if word.len() != field.degree() || !convert::is_in_coordinates(field, given) {
        return None;
    }
    let word: Vec<tc::Element> = word.iter().map(|element| element.borrow().clone()).collect();
    let basis = tc::Basis::powers(field);
    basis.word(&basis.matrix(&word).ok()?.transpose()).ok()
}

/// The exception for an error. If it is a failure to decode, it says whether the transpose does.
pub fn explain(
    py: Python<'_>,
    error: tc::Error,
    transpose_decodes: impl FnOnce() -> bool,
) -> PyErr {
    if !error.is_undecodable() || !transpose_decodes() {
        return exception(error);
    }
    let reason = format!("{error}; {HINT}");
    let failure = exception(error);
    failure.value(py).setattr("args", (reason,)).err().unwrap_or(failure)
}
