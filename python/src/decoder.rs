//! Decoders with choices.

use crate::basis::Basis;
use crate::convert::{self, Any, Reduced, Whole, helper};
use crate::decoded::Decoded;
use crate::erasures::Erasures;
use crate::raise::{compute, exception, invalid, until_interrupted};
use crate::round::Round;
use crate::transposed;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;
use std::collections::BTreeMap;
use std::str::FromStr;
use theta_codes::{self as tc, BigInt, BigUint};

/// Of a range, both included.
pub type Ends = [Whole<BigInt>; 2];

/// The library's choice of this name, in which `_` may stand for `-`.
fn named<T: FromStr<Err = tc::Error>>(name: &str) -> PyResult<T> {
    name.replace('_', "-").parse().map_err(exception)
}

/// A code with choices on how to decode. Every choice gives the same answer.
///
/// It comes from a code's `decoder`, which lists the choices. Keep it for many words, since
/// it holds what it prepares. It can also show its rounds and count its operations. It
/// prints the algorithm and the method that `decode` runs.
///
///     >>> import theta_codes as tc
///     >>> code = tc.Code(tc.Field("Q(zeta7)"), n=6, k=2)
///     >>> received = tc.Random(1).add_error(code.encode(["a^2", "a^5"]), 2)
///     >>> code.decoder(algorithm="gauss", method="direct").decode(received)
///     Decoded(message=[a^2, a^5], error_rank=2)
///     >>> code.decoder(prime=3, message_range=(0, 1)).decode(received)
///     Decoded(message=[a^2, a^5], error_rank=2)
///     >>> print(code.decoder(algorithm="gauss"))
///     Decoder(Code(Field('Q(zeta7)', theta='a^3'), n=6, k=2), algorithm='gauss', method='split')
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
    /// Decodes a word as the code's `decode` does, but with this decoder's choices.
    ///
    /// Raises Undecodable if no codeword lies within the radius. Raises InvalidInput if the
    /// word or the erasures do not fit the code, if the method or the prime does not suit the
    /// field, or if the word decodes outside the given range.
    #[pyo3(signature = (word, erasures = None))]
    fn decode(
        &self,
        py: Python<'_>,
        word: &Any<'_>,
        erasures: Option<&Erasures>,
    ) -> PyResult<Decoded> {
        decode(py, &self.field, &self.decoder, word, erasures)
    }

    /// Decodes a list of words on all cores, with this decoder's choices.
    ///
    /// A word that fails does not stop the others: its exception stands in the list, in the
    /// place of a Decoded.
    ///
    /// Raises InvalidInput only if the words cannot be read as elements of the field.
    fn decode_batch(&self, py: Python<'_>, words: &Any<'_>) -> PyResult<Vec<Py<PyAny>>> {
        decode_batch(py, &self.field, &self.decoder, words)
    }

    /// Returns a Round for the start and one for each round, whether or not the word decodes.
    ///
    /// Unless a method or an algorithm is chosen, this is the paper's Algorithm 5 in the field
    /// itself.
    ///
    /// Raises InvalidInput as `decode` does.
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

    /// Decodes a word in L itself, whatever the method, and counts the operations.
    ///
    /// The answer is a dictionary with the keys "additions", "products", "thetas" and
    /// "divisions". Unless an algorithm is chosen, it is the paper's Algorithm 5 that is
    /// counted.
    ///
    /// Raises Undecodable if no codeword lies within the radius, and InvalidInput if the word
    /// or the erasures do not fit the code.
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

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let algorithm: tc::Algorithm = named(&self.choices.algorithm)?;
        let (code, method) = (self.code.bind(py).repr()?, self.decoder.first_method());
        Ok(format!("Decoder({code}, algorithm='{algorithm}', method='{method}')"))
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
        let decoder = decoder.algorithm(named(&self.algorithm)?).method(named(&self.method)?);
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
    let decode = |read: &[&tc::Element]| {
        let transpose_decodes = || {
            transposed::word(field, word, read).is_some_and(|other| {
                let other: Vec<&tc::Element> = other.iter().collect();
                py.detach(|| decoder.decode_borrowed(&other, erasures)).is_ok()
            })
        };
        let result = py.detach(|| decoder.decode_borrowed(read, erasures));
        result.map_err(|error| match error {
            tc::Error::WrongLength { expected, got, .. }
                if got == 2 * expected && got == read.len() && word.is_instance_of::<PyList>() =>
            {
                invalid(format!("{error}{}", crate::hints::JOINED_LISTS))
            }
            _ => transposed::explain(py, error, transpose_decodes),
        })
    };
    convert::lend_word(field, word, decode).map(Decoded::from)
}

pub fn decode_batch(
    py: Python<'_>,
    field: &tc::Field,
    decoder: &tc::Decoder,
    words: &Any<'_>,
) -> PyResult<Vec<Py<PyAny>>> {
    let decode_all = |words: &[Vec<tc::Element>]| {
        until_interrupted(py, |stop| decoder.decode_batch_until(words, stop))
    };
    let words = &convert::listed(words)?;
    let read = convert::words(field, words)?;
    let results = decode_all(&read)?;

    let (mut positions, mut transposes) = (Vec::new(), Vec::new());
    for (index, (result, read)) in results.iter().zip(&read).enumerate() {
        if result.as_ref().is_err_and(tc::Error::is_undecodable)
            && let Some(other) = transposed::word(field, &words.get_item(index)?, read)
        {
            positions.push(index);
            transposes.push(other);
        }
    }
    let mut transpose_decodes = vec![false; read.len()];
    if !transposes.is_empty() {
        for (index, result) in positions.into_iter().zip(decode_all(&transposes)?) {
            transpose_decodes[index] = result.is_ok();
        }
    }

    let to_python = |(result, transpose_decodes)| match result {
        Ok(decoded) => Decoded::from(decoded).into_py_any(py),
        Err(error) => transposed::explain(py, error, || transpose_decodes).into_py_any(py),
    };
    results.into_iter().zip(transpose_decodes).map(to_python).collect()
}
