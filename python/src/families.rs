//! Extended and interleaved codes.

use crate::basis::Basis;
use crate::code::Code;
use crate::convert::{self, Any, Count, Natural, Reduced, call, list, lists, named};
use crate::decoded::{Decoded, DecodedWords};
use crate::decoder::{self, Choices, Decoder, Ends};
use crate::element::Element;
use crate::erasures::Erasures;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::one_word_code::one_word_code;
use crate::raise::{OrRaise, compute};
use pyo3::prelude::*;
use theta_codes::{self as tc, BigRational};

/// An extended Gabidulin code, on a support of any length whose rank is at least k. It is augmented
/// if the support is independent elements and then zeros.
#[pyclass(frozen, module = "theta_codes")]
pub struct ExtendedCode(pub tc::ExtendedCode);

one_word_code!(ExtendedCode {
    #[new]
    fn new(py: Python<'_>, field: &Field, support: &Any<'_>, k: Count) -> PyResult<Self> {
        let support = convert::word(&field.0, support)?;
        compute(py, || tc::ExtendedCode::new(&field.0, &support, k.0)).map(ExtendedCode)
    }

    /// The rank of the support over K.
    #[getter]
    fn support_rank(&self) -> usize {
        self.0.support_rank()
    }

    /// The exact share of the errors of this rank that are not corrected, over a finite field.
    fn failure_rate(&self, py: Python<'_>, rank: Count) -> PyResult<BigRational> {
        compute(py, || Ok(self.0.failure_rate(rank.0)?.fraction()))
    }

    /// Its logarithm, however small it is.
    fn log2_failure_rate(&self, py: Python<'_>, rank: Count) -> PyResult<f64> {
        compute(py, || Ok(self.0.failure_rate(rank.0)?.log2()))
    }

    fn __contains__(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<bool> {
        let word = convert::word(self.0.field(), word)?;
        compute(py, || is_error_free(self.0.decode(&word).map(|decoded| decoded.error())))
    }

    fn __repr__(&self) -> String {
        let (n, k, rank) = (self.0.length(), self.0.dimension(), self.0.support_rank());
        format!("ExtendedCode({}, n={n}, k={k}, support_rank={rank})", self.field().__repr__())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let arguments = (self.field(), self.support(), self.0.dimension());
        Ok((py.get_type::<Self>().into_any(), arguments.into_pyobject(py)?))
    }
});

/// Several words of one Code, which are decoded together by the joint rank of their errors.
///
/// The errors share their row space if the interleaving is "vertical", and the span of their values
/// if it is "horizontal".
#[pyclass(frozen, module = "theta_codes")]
pub struct InterleavedCode(pub tc::InterleavedCode);

#[pymethods]
impl InterleavedCode {
    #[new]
    #[pyo3(signature = (code, count, interleaving = "vertical"))]
    fn new(code: &Code, count: Count, interleaving: &str) -> PyResult<Self> {
        let kinds = [
            ("vertical", tc::Interleaving::Vertical),
            ("horizontal", tc::Interleaving::Horizontal),
        ];
        let kind = named("interleaving", interleaving, &kinds)?;
        tc::InterleavedCode::new(&code.0, count.0, kind).or_raise().map(InterleavedCode)
    }

    /// The code of each word.
    #[getter]
    fn code(&self) -> Code {
        Code(self.0.code().clone())
    }

    /// s.
    #[getter]
    fn word_count(&self) -> usize {
        self.0.word_count()
    }

    /// "vertical" or "horizontal".
    #[getter]
    fn interleaving(&self) -> &'static str {
        crate::commands::random::interleaving_name(self.0.interleaving())
    }

    /// The largest joint rank that is corrected, almost always, when nothing is erased.
    #[getter]
    fn radius(&self) -> usize {
        self.0.radius()
    }

    /// The codeword of each of s messages.
    fn encode(&self, py: Python<'_>, messages: &Any<'_>) -> PyResult<Vec<Vec<Element>>> {
        let messages = convert::words(self.0.code().field(), messages)?;
        compute(py, || self.0.encode(&messages)).map(lists)
    }

    /// Finds codewords within the radius, or raises Undecodable, which past half the distance is
    /// not `proven`. All the words have the same erasures.
    #[pyo3(signature = (words, erasures = None))]
    fn decode(
        &self,
        py: Python<'_>,
        words: &Any<'_>,
        erasures: Option<&Erasures>,
    ) -> PyResult<DecodedWords> {
        let words = convert::words(self.0.code().field(), words)?;
        let decode = || match erasures {
            Some(erasures) => self.0.decode_with_erasures(&words, erasures.inner()),
            None => self.0.decode(&words),
        };
        compute(py, decode).map(DecodedWords::from)
    }

    fn __contains__(&self, py: Python<'_>, words: &Any<'_>) -> PyResult<bool> {
        let words = convert::words(self.0.code().field(), words)?;
        compute(py, || {
            is_error_free(self.0.decode(&words).map(|decoded| decoded.errors().concat()))
        })
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.__reduce__(py)?.1.hash()
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.__reduce__(py)?.1.eq(other.__reduce__(py)?.1)
    }

    fn __repr__(&self) -> String {
        format!(
            "InterleavedCode({}, {}, '{}')",
            self.code().__repr__(),
            self.0.word_count(),
            self.interleaving()
        )
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let arguments = (self.code(), self.0.word_count(), self.interleaving());
        Ok((py.get_type::<Self>().into_any(), arguments.into_pyobject(py)?))
    }
}

/// Whether a decoder found that the error is zero.
fn is_error_free(error: tc::Result<Vec<tc::Element>>) -> tc::Result<bool> {
    match error {
        Ok(error) => Ok(error.iter().all(tc::Element::is_zero)),
        Err(failure) if failure.is_undecodable() => Ok(false),
        Err(failure) => Err(failure),
    }
}
