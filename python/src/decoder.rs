//! Decoders with choices.

use crate::basis::Basis;
use crate::convert::{self, Any, Reduced, Whole, helper, named};
use crate::decoded::Decoded;
use crate::erasures::Erasures;
use crate::raise::{compute, exception, invalid, until_interrupted};
use crate::round::Round;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use std::collections::BTreeMap;
use theta_codes::{self as tc, BigInt, BigUint};

/// Of a range, both included.
pub type Ends = [Whole<BigInt>; 2];

const ALGORITHMS: [(&str, tc::Algorithm); 6] = [
    ("auto", tc::Algorithm::Auto),
    ("gauss", tc::Algorithm::Gauss),
    ("welch-berlekamp", tc::Algorithm::WelchBerlekamp),
    ("division-free", tc::Algorithm::DivisionFree),
    ("low-degree", tc::Algorithm::LowDegree),
    ("division-free-low-degree", tc::Algorithm::DivisionFreeLowDegree),
];
const METHODS: [(&str, tc::Method); 4] = [
    ("auto", tc::Method::Auto),
    ("direct", tc::Method::Direct),
    ("inert", tc::Method::Inert),
    ("split", tc::Method::Split),
];

/// A code with choices on how to decode, from its `decoder`. Every choice gives the same answer.
#[pyclass(frozen, module = "theta_codes")]
pub struct Decoder {
    field: tc::Field,
    decoder: tc::Decoder,
    /// With the choices, this is what a pickle makes the decoder from.
    code: Py<PyAny>,
    choices: Choices,
}

#[pymethods]
impl Decoder {
    /// As the code's.
    #[pyo3(signature = (word, erasures = None))]
    fn decode(
        &self,
        py: Python<'_>,
        word: &Any<'_>,
        erasures: Option<&Erasures>,
    ) -> PyResult<Decoded> {
        decode(py, &self.field, &self.decoder, word, erasures)
    }

    /// As the code's.
    fn decode_batch(&self, py: Python<'_>, words: &Any<'_>) -> PyResult<Vec<Py<PyAny>>> {
        decode_batch(py, &self.field, &self.decoder, words)
    }

    /// The state after each round, whether or not the word decodes. Unless a method is chosen, this
    /// is the paper's Algorithm 5 in the field itself.
    #[pyo3(signature = (word, erasures = None))]
    fn rounds(
        &self,
        py: Python<'_>,
        word: &Any<'_>,
        erasures: Option<&Erasures>,
    ) -> PyResult<Vec<Round>> {
        let (word, mut rounds, mut latest_prime) =
            (convert::word(&self.field, word)?, Vec::new(), None);
        let record = |event: &tc::Event| match event {
            tc::Event::Prime { prime, .. } => latest_prime = Some(prime.clone()),
            tc::Event::Round(round) => rounds.push(Round::new(round, latest_prime.clone())),
            _ => {}
        };
        match py.detach(|| self.decoder.observe(&word, erasures.map(Erasures::inner), record)) {
            Err(error) if !error.is_undecodable() => Err(exception(error)),
            _ => Ok(rounds),
        }
    }

    /// The operations in L of one decoding, by their names.
    #[pyo3(signature = (word, erasures = None))]
    fn count_operations(
        &self,
        py: Python<'_>,
        word: &Any<'_>,
        erasures: Option<&Erasures>,
    ) -> PyResult<BTreeMap<&'static str, u64>> {
        let (word, erasures) = (convert::word(&self.field, word)?, erasures.map(Erasures::inner));
        let counts = compute(py, || self.decoder.count_operations(&word, erasures))?;
        Ok(BTreeMap::from([
            ("additions", counts.additions),
            ("products", counts.products),
            ("thetas", counts.thetas),
            ("divisions", counts.divisions),
        ]))
    }

    fn __repr__(&self) -> String {
        format!("{:?}", self.decoder)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let arguments = (&self.code, self.choices.clone());
        Ok((helper(py, "_pickling", "decoder")?, arguments.into_pyobject(py)?))
    }
}

impl Decoder {
    /// `default` is the library's decoder of `code`, before any choice.
    pub fn new(
        code: &Any<'_>,
        field: &tc::Field,
        default: tc::Decoder,
        choices: Choices,
    ) -> PyResult<Self> {
        let decoder = choices.apply_to(default)?;
        Ok(Self { field: field.clone(), decoder, code: code.clone().unbind(), choices })
    }
}

/// The keyword arguments of a code's `decoder`. It becomes a dictionary with these names.
#[derive(Clone, IntoPyObject)]
pub struct Choices {
    pub algorithm: String,
    pub method: String,
    pub prime: Option<BigUint>,
    pub message_range: Option<[BigInt; 2]>,
    pub error_range: Option<[BigInt; 2]>,
    pub range_basis: Option<Basis>,
}

impl Choices {
    fn apply_to(&self, decoder: tc::Decoder) -> PyResult<tc::Decoder> {
        let decoder = decoder
            .algorithm(named("algorithm", &self.algorithm, &ALGORITHMS)?)
            .method(named("method", &self.method, &METHODS)?);
        let mut decoder = match (self.message_range.clone(), self.error_range.clone()) {
            (Some(_), Some(_)) => {
                return Err(invalid("give message_range or error_range, but not both"));
            }
            (Some([low, high]), None) => decoder.message_range(low..=high),
            (None, Some([low, high])) => decoder.error_range(low..=high),
            (None, None) => decoder,
        };
        if let Some(prime) = &self.prime {
            decoder = decoder.prime(prime.clone());
        }
        if let Some(basis) = &self.range_basis {
            decoder = decoder.range_basis(&basis.0);
        }
        Ok(decoder)
    }
}

pub fn decode(
    py: Python<'_>,
    field: &tc::Field,
    decoder: &tc::Decoder,
    word: &Any<'_>,
    erasures: Option<&Erasures>,
) -> PyResult<Decoded> {
    let erasures = erasures.map(Erasures::inner);
    let decode = |word: &[&tc::Element]| compute(py, || decoder.decode_borrowed(word, erasures));
    convert::lend_word(field, word, decode).map(Decoded::from)
}

pub fn decode_batch(
    py: Python<'_>,
    field: &tc::Field,
    decoder: &tc::Decoder,
    words: &Any<'_>,
) -> PyResult<Vec<Py<PyAny>>> {
    let words = convert::words(field, words)?;
    let results = until_interrupted(py, |stop| decoder.decode_batch_until(&words, stop))?;
    let to_python = |result| match result {
        Ok(decoded) => Decoded::from(decoded).into_py_any(py),
        Err(error) => exception(error).into_py_any(py),
    };
    results.into_iter().map(to_python).collect()
}
