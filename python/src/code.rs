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
/// The support is n elements that are independent over K; by default the first n powers of the
/// generator, and n the degree. Build a code once and use it for many words. Decoding time depends
/// on the data, so it is not for secrets.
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

    /// The Gabidulin code that the rows of a Matrix span, or raises InvalidInput if there is none for
    /// this theta. If each row is theta of the one before, the support is the first row. Otherwise
    /// it starts with 1.
    #[staticmethod]
    fn from_generator_matrix(py: Python<'_>, matrix: &Matrix) -> PyResult<Self> {
        compute(py, || tc::Code::from_generator_matrix(&matrix.0)).map(Code)
    }

    /// The largest rank that is corrected when nothing is erased.
    #[getter]
    fn radius(&self) -> usize {
        self.0.radius()
    }

    /// The codeword that starts with these k symbols.
    fn encode_systematic(&self, py: Python<'_>, symbols: &Any<'_>) -> PyResult<Vec<Element>> {
        let symbols = convert::word(self.0.field(), symbols)?;
        compute(py, || self.0.encode_systematic(&symbols)).map(list)
    }

    /// The message of a codeword, and None for any other word.
    fn message_of(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<Option<Vec<Element>>> {
        let word = convert::word(self.0.field(), word)?;
        Ok(compute(py, || self.0.message_of(&word))?.map(list))
    }

    /// The parity-check matrix times the word.
    fn syndrome(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<Vec<Element>> {
        let word = convert::word(self.0.field(), word)?;
        compute(py, || self.0.syndrome(&word)).map(list)
    }

    /// Some word that has this syndrome.
    fn word_with_syndrome(&self, py: Python<'_>, syndrome: &Any<'_>) -> PyResult<Vec<Element>> {
        let syndrome = convert::word(self.0.field(), syndrome)?;
        compute(py, || self.0.word_with_syndrome(&syndrome)).map(list)
    }

    /// The error within the radius that has this syndrome, or raises Undecodable.
    fn decode_syndrome(&self, py: Python<'_>, syndrome: &Any<'_>) -> PyResult<Vec<Element>> {
        let syndrome = convert::word(self.0.field(), syndrome)?;
        compute(py, || self.0.decode_syndrome(&syndrome)).map(list)
    }

    /// Encodes on all cores.
    fn encode_batch(&self, py: Python<'_>, messages: &Any<'_>) -> PyResult<Vec<Vec<Element>>> {
        let messages = convert::words(self.0.field(), messages)?;
        let codewords =
            until_interrupted(py, |stop| self.0.encode_batch_until(&messages, stop))?;
        codewords.into_iter().map(|codeword| codeword.or_raise().map(list)).collect()
    }

    /// The dual, a Gabidulin code of dimension n - k.
    fn dual(&self, py: Python<'_>) -> PyResult<Code> {
        compute(py, || self.0.dual()).map(Code)
    }

    /// The code without these positions, counted from 0.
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
