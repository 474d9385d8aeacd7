//! Extended and interleaved codes.

use crate::basis::Basis;
use crate::code::Code;
use crate::convert::{self, Any, Count, Fraction, Natural, Reduced, call, list, lists, named};
use crate::decoded::{Decoded, DecodedWords};
use crate::decoder::{self, Choices, Decoder, Ends};
use crate::element::Element;
use crate::erasures::Erasures;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::one_word_code::one_word_code;
use crate::raise::{OrRaise, compute};
use crate::transposed;
use pyo3::prelude::*;
use theta_codes as tc;

const INTERLEAVINGS: [(&str, tc::Interleaving); 2] =
    [("vertical", tc::Interleaving::Vertical), ("horizontal", tc::Interleaving::Horizontal)];

/// An extended Gabidulin code, whose support may have any length and need not be
/// independent.
///
/// It is called augmented if the support is independent elements and then zeros. The
/// relations among the support's elements reveal a part of the error, so the code corrects
/// most errors of some ranks past half its distance.
///
///     >>> import theta_codes as tc
///     >>> field = tc.Field("GF(2^7)")
///     >>> code = tc.ExtendedCode(field, tc.Basis(field).elements + [0] * 7, k=3)
///     >>> code.length, code.support_rank, code.minimum_distance
///     (14, 7, 5)
///     >>> code.decode(tc.Random(1).add_error(code.encode(["a", 1, 0]), 3))
///     Decoded(message=[a, 1, 0], error_rank=3)
///     >>> code.failure_rate(3)
///     Fraction(9493, 22893845)
///
/// Raises InvalidInput unless k is from 1 to the rank of the support, and theta has order
/// m.
#[pyclass(frozen, module = "theta_codes")]
pub struct ExtendedCode(pub tc::ExtendedCode);

one_word_code!(ExtendedCode {
    #[new]
    fn new(py: Python<'_>, field: &Field, support: &Any<'_>, k: Count) -> PyResult<Self> {
        let support = convert::word(&field.0, support)?;
        compute(py, || tc::ExtendedCode::new(&field.0, &support, k.0)).map(ExtendedCode)
    }

    /// The rank of the support over K, which is at most the degree of the field.
    #[getter]
    fn support_rank(&self) -> usize {
        self.0.support_rank()
    }

    /// Returns the exact share of the errors of this rank that are not corrected, as a
    /// Fraction.
    ///
    /// Raises InvalidInput if the field is infinite, if no word has this rank, or if the
    /// fraction is past the limits on size.
    fn failure_rate(&self, py: Python<'_>, rank: Count) -> PyResult<Fraction> {
        compute(py, || Ok(Fraction(self.0.failure_rate(rank.0)?.fraction())))
    }

    /// Returns the logarithm to base 2 of `failure_rate`, however small that is.
    ///
    /// That of zero is minus infinity.
    ///
    /// Raises InvalidInput as `failure_rate` does.
    fn log2_failure_rate(&self, py: Python<'_>, rank: Count) -> PyResult<f64> {
        compute(py, || Ok(self.0.failure_rate(rank.0)?.log2()))
    }

    fn __contains__(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<bool> {
        let word = convert::word(self.0.field(), word)?;
        compute(py, || self.0.contains(&word))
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
/// There are `count` words. Their errors share their row space if the interleaving is
/// "vertical", and the span of their values if it is "horizontal". Together they reach
/// further than one word does.
///
///     >>> import theta_codes as tc
///     >>> code = tc.Code(tc.Field("Q(zeta11)"), n=10, k=2)
///     >>> three = tc.InterleavedCode(code, 3, "vertical")
///     >>> code.radius, three.radius
///     (4, 6)
///     >>> codewords = three.encode([["a", 1], [2, 3], [0, "a^2"]])
///     >>> words, _ = tc.Random(1).add_joint_error(three, codewords, 6)
///     >>> three.decode(words)
///     DecodedWords(messages=[[a, 1], [2, 3], [0, a^2]], error_rank=6)
///
/// Raises InvalidInput if the count is zero, or if the interleaving has another name.
#[pyclass(frozen, module = "theta_codes")]
pub struct InterleavedCode(pub tc::InterleavedCode);

#[pymethods]
impl InterleavedCode {
    #[new]
    #[pyo3(signature = (code, count, interleaving = "vertical"))]
    fn new(code: &Code, count: Count, interleaving: &str) -> PyResult<Self> {
        let kind = named("interleaving", interleaving, &INTERLEAVINGS)?;
        tc::InterleavedCode::new(&code.0, count.0, kind).or_raise().map(InterleavedCode)
    }

    /// The Code that each of the words belongs to.
    #[getter]
    fn code(&self) -> Code {
        Code(self.0.code().clone())
    }

    /// The number s of words that are decoded together.
    #[getter]
    fn word_count(&self) -> usize {
        self.0.word_count()
    }

    /// The length of each of the words.
    #[getter]
    fn n(&self) -> usize {
        self.0.code().length()
    }

    /// The number of elements in each message.
    #[getter]
    fn k(&self) -> usize {
        self.0.code().dimension()
    }

    /// What the errors share: "vertical" for their row space, "horizontal" for their values.
    #[getter]
    fn interleaving(&self) -> &'static str {
        let own = INTERLEAVINGS.iter().find(|(_, kind)| *kind == self.0.interleaving());
        own.expect("the constructor took one of these").0
    }

    /// The largest joint rank that is corrected, almost always, when nothing is erased.
    #[getter]
    fn radius(&self) -> usize {
        self.0.radius()
    }

    /// Returns the codeword of each of s messages.
    ///
    /// Raises InvalidInput unless there are s messages of k elements each.
    fn encode(&self, py: Python<'_>, messages: &Any<'_>) -> PyResult<Vec<Vec<Element>>> {
        let messages = convert::words(self.0.code().field(), messages)?;
        compute(py, || self.0.encode(&messages)).map(lists)
    }

    /// Finds codewords whose errors have a joint rank within the radius, as a DecodedWords.
    ///
    /// All the words have the same erasures, each with its own unknown factors.
    ///
    /// Raises Undecodable if none are found, which past half the distance is not `proven`.
    /// Raises InvalidInput unless there are s words of n elements each, and the erasures fit
    /// them.
    #[pyo3(signature = (words, erasures = None))]
    fn decode(
        &self,
        py: Python<'_>,
        words: &Any<'_>,
        erasures: Option<&Erasures>,
    ) -> PyResult<DecodedWords> {
        let field = self.0.code().field();
        let read = convert::words(field, words)?;
        let decode = |words: &[Vec<tc::Element>]| {
            py.detach(|| match erasures {
                Some(erasures) => self.0.decode_with_erasures(words, erasures.inner()),
                None => self.0.decode(words),
            })
        };
        let transpose = |(index, word): (usize, &Vec<tc::Element>)| {
            transposed::word(field, &words.get_item(index).ok()?, word)
        };
        let transpose_decodes = || {
            let others: Option<Vec<_>> = read.iter().enumerate().map(transpose).collect();
            others.is_some_and(|others| decode(&others).is_ok())
        };
        let explain = |error| transposed::explain(py, error, transpose_decodes);
        decode(&read).map(DecodedWords::from).map_err(explain)
    }

    fn __contains__(&self, py: Python<'_>, words: &Any<'_>) -> PyResult<bool> {
        let words = convert::words(self.0.code().field(), words)?;
        compute(py, || self.0.contains(&words))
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
