//! The answers of the decoders.

use crate::convert::{self, Any, Count, Reduced, helper, list, lists};
use crate::element::Element;
use crate::field::Field;
use crate::poly::ThetaPoly;
use crate::raise::OrRaise;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use theta_codes as tc;

/// Only a decoder makes the library's answer, so one that comes from a pickle is kept in parts.
enum Answer<Found, Part> {
    Found(Found),
    Restored { field: tc::Field, message: Part, codeword: Part, error: Part, error_rank: usize },
}

/// The answer of a decoder: a message, its codeword and the error, all checked exactly.
///
///     >>> import theta_codes as tc
///     >>> code = tc.Code(tc.Field("Q(zeta5)"), n=4, k=2)
///     >>> result = code.decode([symbol + 3 for symbol in code.encode(["a", 1])])
///     >>> result.message, result.polynomial
///     ([a, 1], X + a)
///     >>> result.error, result.error_rank
///     ([3, 3, 3, 3], 1)
#[pyclass(frozen, module = "theta_codes")]
pub struct Decoded(Answer<tc::Decoded, Vec<tc::Element>>);

impl From<tc::Decoded> for Decoded {
    fn from(found: tc::Decoded) -> Self {
        Self(Answer::Found(found))
    }
}

#[pymethods]
impl Decoded {
    /// The k coefficients of the message, lowest first.
    #[getter]
    fn message(&self) -> Vec<Element> {
        list(match &self.0 {
            Answer::Found(found) => found.message(),
            Answer::Restored { message, .. } => message.clone(),
        })
    }

    /// The message as a ThetaPoly, whose values on the support are the codeword.
    #[getter]
    fn polynomial(&self) -> PyResult<ThetaPoly> {
        Ok(ThetaPoly(match &self.0 {
            Answer::Found(found) => found.polynomial(),
            Answer::Restored { field, message, .. } => {
                tc::ThetaPoly::new(field, message).or_raise()?
            }
        }))
    }

    /// The codeword of the message.
    #[getter]
    fn codeword(&self) -> Vec<Element> {
        list(match &self.0 {
            Answer::Found(found) => found.codeword(),
            Answer::Restored { codeword, .. } => codeword.clone(),
        })
    }

    /// The received word minus the codeword, erasures included.
    #[getter]
    fn error(&self) -> Vec<Element> {
        list(match &self.0 {
            Answer::Found(found) => found.error(),
            Answer::Restored { error, .. } => error.clone(),
        })
    }

    /// The rank of the error once the erasures are taken out.
    #[getter]
    fn error_rank(&self) -> usize {
        match &self.0 {
            Answer::Found(found) => found.error_rank(),
            Answer::Restored { error_rank, .. } => *error_rank,
        }
    }

    fn __eq__(&self, other: &Self) -> bool {
        let parts =
            |each: &Self| (each.message(), each.codeword(), each.error(), each.error_rank());
        parts(self) == parts(other)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        PyTuple::new(py, self.message())?.hash()
    }

    fn __repr__(&self) -> String {
        format!("Decoded(message={:?}, error_rank={})", self.message(), self.error_rank())
    }

    fn _repr_latex_<'py>(this: &Bound<'py, Self>) -> PyResult<Any<'py>> {
        convert::call(this.py(), "_latex", "of_decoded", (this,))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let field = Field(self.polynomial()?.0.field().clone());
        let parts = (field, self.message(), self.codeword(), self.error(), self.error_rank());
        Ok((helper(py, "_pickling", "decoded")?, parts.into_pyobject(py)?))
    }

    #[staticmethod]
    fn _restore(field: &Field, words: [Any<'_>; 3], error_rank: Count) -> PyResult<Self> {
        Answer::restore(field, words, error_rank, convert::word).map(Self)
    }
}

/// The answer of an InterleavedCode's decoder, with one entry for each word, all checked
/// exactly.
///
///     >>> import theta_codes as tc
///     >>> code = tc.InterleavedCode(tc.Code(tc.Field("Q(zeta5)"), n=4, k=1), 2)
///     >>> words, _ = tc.Random(1).add_joint_error(code, code.encode([["a"], [7]]), 2)
///     >>> result = code.decode(words)
///     >>> result.messages, result.error_rank
///     ([[a], [7]], 2)
#[pyclass(frozen, module = "theta_codes")]
pub struct DecodedWords(Answer<tc::DecodedWords, Vec<Vec<tc::Element>>>);

impl From<tc::DecodedWords> for DecodedWords {
    fn from(found: tc::DecodedWords) -> Self {
        Self(Answer::Found(found))
    }
}

#[pymethods]
impl DecodedWords {
    /// The k coefficients of each message, lowest first.
    #[getter]
    fn messages(&self) -> Vec<Vec<Element>> {
        lists(match &self.0 {
            Answer::Found(found) => found.messages(),
            Answer::Restored { message, .. } => message.clone(),
        })
    }

    /// The codeword of each message.
    #[getter]
    fn codewords(&self) -> Vec<Vec<Element>> {
        lists(match &self.0 {
            Answer::Found(found) => found.codewords(),
            Answer::Restored { codeword, .. } => codeword.clone(),
        })
    }

    /// Each received word minus its codeword, erasures included.
    #[getter]
    fn errors(&self) -> Vec<Vec<Element>> {
        lists(match &self.0 {
            Answer::Found(found) => found.errors(),
            Answer::Restored { error, .. } => error.clone(),
        })
    }

    /// The joint rank of the errors once the erasures are taken out.
    #[getter]
    fn error_rank(&self) -> usize {
        match &self.0 {
            Answer::Found(found) => found.error_rank(),
            Answer::Restored { error_rank, .. } => *error_rank,
        }
    }

    fn __repr__(&self) -> String {
        format!("DecodedWords(messages={:?}, error_rank={})", self.messages(), self.error_rank())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let codewords = self.codewords();
        let field = match &self.0 {
            Answer::Found(_) => codewords[0][0].0.field().clone(),
            Answer::Restored { field, .. } => field.clone(),
        };
        let parts = (Field(field), self.messages(), codewords, self.errors(), self.error_rank());
        Ok((helper(py, "_pickling", "decoded_words")?, parts.into_pyobject(py)?))
    }

    #[staticmethod]
    fn _restore(field: &Field, words: [Any<'_>; 3], error_rank: Count) -> PyResult<Self> {
        Answer::restore(field, words, error_rank, convert::words).map(Self)
    }
}

impl<Found, Part> Answer<Found, Part> {
    fn restore(
        Field(field): &Field,
        [message, codeword, error]: [Any<'_>; 3],
        error_rank: Count,
        read: fn(&tc::Field, &Any<'_>) -> PyResult<Part>,
    ) -> PyResult<Self> {
        Ok(Self::Restored {
            field: field.clone(),
            message: read(field, &message)?,
            codeword: read(field, &codeword)?,
            error: read(field, &error)?,
            error_rank: error_rank.0,
        })
    }
}
