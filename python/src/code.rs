//! Gabidulin codes.

use crate::basis::Basis;
use crate::convert::{self, Any, Count, Natural, Reduced, Whole, call, list};
use crate::decoded::Decoded;
use crate::decoder::{self, Choices, Decoder, Ends};
use crate::element::Element;
use crate::erasures::Erasures;
use crate::field::Field;
use crate::lists::List;
use crate::matrix::Matrix;
use crate::one_word_code::one_word_code;
use crate::raise::{OrRaise, compute, invalid, until_interrupted};
use pyo3::prelude::*;
use theta_codes as tc;

/// A generalized Gabidulin code of length n and dimension k.
///
/// A message is k elements, which are the coefficients of a ThetaPoly. Its codeword is the
/// values of that polynomial on the support, which is n elements that are independent over
/// K. By default the support is the first n powers of the generator, and n is the degree m
/// of the field. The code corrects every error whose rank is at most (n - k) // 2.
///
///     >>> import theta_codes as tc
///     >>> code = tc.Code(tc.Field("Q(zeta7)"), n=6, k=2)
///     >>> codeword = code.encode(["a^2", "a^5"])
///     >>> received = tc.Random(1).add_error(codeword, 2)
///     >>> codeword in code, received in code
///     (True, False)
///     >>> code.decode(received)
///     Decoded(message=[a^2, a^5], error_rank=2)
///
/// Build a code once and use it for many words, since it keeps what it prepares. Decoding
/// time depends on the data, so it is not for secrets.
///
/// Raises InvalidInput unless 1 <= k <= n <= m, theta has order m, and the support is
/// independent.
#[pyclass(frozen, module = "theta_codes")]
pub struct Code(pub tc::Code);

one_word_code!(Code {
    #[new]
    #[pyo3(signature = (field, n = None, k = None, support = None))]
    fn new(
        py: Python<'_>,
        field: &Field,
        n: Option<Count>,
        k: Option<Count>,
        support: Option<&Any<'_>>,
    ) -> PyResult<Self> {
        let (n, Whole(k)) =
            (n.map(|n| n.0), k.ok_or_else(|| invalid("the dimension k is missing"))?);
        let Some(support) = support else {
            return compute(py, || tc::Code::new(&field.0, n.unwrap_or(field.0.degree()), k))
                .map(Code);
        };
        let support = convert::word(&field.0, support)?;
        if let Some(n) = n.filter(|&n| n != support.len()) {
            return Err(invalid(format!(
                "n is {n}, but the support has {} elements",
                support.len()
            )));
        }
        compute(py, || tc::Code::with_support(&field.0, &support, k)).map(Code)
    }

    /// Returns the Gabidulin code that the rows of a Matrix span, and finds its support.
    ///
    /// If each row is theta of the one before, the support is the first row. Otherwise it
    /// starts with 1.
    ///
    /// Raises InvalidInput if the rows span no Gabidulin code for this theta.
    #[staticmethod]
    fn from_generator_matrix(py: Python<'_>, matrix: &Matrix) -> PyResult<Self> {
        compute(py, || tc::Code::from_generator_matrix(&matrix.0)).map(Code)
    }

    /// The largest rank that is corrected when nothing is erased, which is (n - k) // 2.
    #[getter]
    fn radius(&self) -> usize {
        self.0.radius()
    }

    /// Returns the codeword that starts with these k symbols.
    ///
    /// Raises InvalidInput unless they are k elements of the field.
    fn encode_systematic(&self, py: Python<'_>, symbols: &Any<'_>) -> PyResult<Vec<Element>> {
        let symbols = convert::word(self.0.field(), symbols)?;
        compute(py, || self.0.encode_systematic(&symbols)).map(list)
    }

    /// Returns the message of a codeword, and None for any other word.
    ///
    /// Raises InvalidInput unless the word is n elements of the field.
    fn message_of(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<Option<Vec<Element>>> {
        let word = convert::word(self.0.field(), word)?;
        Ok(compute(py, || self.0.message_of(&word))?.map(list))
    }

    /// Returns the parity-check matrix times the word: n - k elements, all zero for a codeword.
    ///
    /// A Vector gives a Vector.
    ///
    /// Raises InvalidInput unless the word is n elements of the field.
    fn syndrome(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<Py<PyAny>> {
        let read = convert::word(self.0.field(), word)?;
        convert::vector_or_list(word, self.0.field(), compute(py, || self.0.syndrome(&read))?)
    }

    /// Returns some word that has this syndrome.
    ///
    /// All such words have the same error, so this lets a syndrome be decoded beside erasures,
    /// or by any Decoder.
    ///
    /// Raises InvalidInput unless the syndrome is n - k elements of the field.
    fn word_with_syndrome(&self, py: Python<'_>, syndrome: &Any<'_>) -> PyResult<Vec<Element>> {
        let syndrome = convert::word(self.0.field(), syndrome)?;
        compute(py, || self.0.word_with_syndrome(&syndrome)).map(list)
    }

    /// Returns the one error within the radius that has this syndrome.
    ///
    ///     >>> import theta_codes as tc
    ///     >>> code = tc.Code(tc.Field("Q(zeta7)"), n=6, k=2)
    ///     >>> code.decode_syndrome(code.syndrome(["a", 0, "2a", 0, 0, 1]))
    ///     [a, 0, 2*a, 0, 0, 1]
    ///
    /// Raises Undecodable if there is none, and InvalidInput unless the syndrome is n - k
    /// elements of the field.
    fn decode_syndrome(&self, py: Python<'_>, syndrome: &Any<'_>) -> PyResult<Vec<Element>> {
        let syndrome = convert::word(self.0.field(), syndrome)?;
        compute(py, || self.0.decode_syndrome(&syndrome)).map(list)
    }

    /// Encodes a list of messages on all cores, and returns their codewords in order.
    ///
    /// Raises InvalidInput unless each message is k elements of the field.
    fn encode_batch(&self, py: Python<'_>, messages: &Any<'_>) -> PyResult<Vec<Vec<Element>>> {
        let messages = convert::words(self.0.field(), messages)?;
        let codewords =
            until_interrupted(py, |stop| self.0.encode_batch_until(&messages, stop))?;
        codewords.into_iter().map(|codeword| codeword.or_raise().map(list)).collect()
    }

    /// Returns the dual code, which is a Gabidulin code of dimension n - k.
    ///
    /// Raises InvalidInput if k == n.
    fn dual(&self, py: Python<'_>) -> PyResult<Code> {
        compute(py, || self.0.dual()).map(Code)
    }

    /// Returns the shorter code that lacks these positions, counted from 0.
    ///
    /// Raises InvalidInput if a position is not below n, or if fewer than k are left.
    fn puncture(&self, positions: List<Count>) -> PyResult<Code> {
        self.0.puncture(&positions.integers()).or_raise().map(Code)
    }

    fn __contains__(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<bool> {
        Ok(self.message_of(py, word)?.is_some())
    }

    pub fn __repr__(&self) -> String {
        format!(
            "Code({}, n={}, k={})",
            self.field().__repr__(),
            self.0.length(),
            self.0.dimension()
        )
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let arguments = (self.field(), self.0.length(), self.0.dimension(), self.support());
        Ok((py.get_type::<Self>().into_any(), arguments.into_pyobject(py)?))
    }
});
