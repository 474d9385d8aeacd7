//! Seeded values.

use crate::convert::{self, Any, Count, Reduced, Whole, helper, list, lists};
use crate::element::Element;
use crate::erasures::Erasures;
use crate::families::InterleavedCode;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::raise::OrRaise;
use crate::simulation::any_code;
use crate::spaces::Span;
use crate::vector::Vector;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::sync::{Mutex, MutexGuard, PoisonError};
use theta_codes as tc;

/// A seeded source of elements, messages, and errors of an exact rank. It is not for
/// cryptography.
///
/// A seed gives the same values as in Rust, in every release. Elements of a finite field
/// are uniform; elsewhere `size` is the bits, or the degree, of their coordinates.
///
///     >>> import theta_codes as tc
///     >>> field, random = tc.Field("Q(zeta7)"), tc.Random(1)
///     >>> random.element(field)
///     a^5 - a^2 - a - 1
///     >>> field.rank_weight(random.error(field, 6, 2))
///     2
///
/// The seed is a natural number or bytes. Without one, the system supplies it, and `seed` tells
/// it. Where entries are drawn from a field, a Span may stand in its place.
///
/// Raises InvalidInput for any other seed, and unless the size is from 1 to 65,536.
#[pyclass(frozen, module = "theta_codes")]
pub struct Random {
    seed: Seed,
    size: u32,
    /// It is locked only while the GIL is held. A fork needs the GIL, so no child finds it locked.
    source: Mutex<tc::Random>,
}

#[pymethods]
impl Random {
    #[new]
    #[pyo3(signature = (seed = None, size = Whole(1)))]
    #[pyo3(text_signature = "(seed=None, size=1)")]
    fn new(py: Python<'_>, seed: Option<Any<'_>>, size: Whole<u32>) -> PyResult<Self> {
        let fresh = || {
            crate::shutdown::run_python(py, || {
                py.import("secrets")?.call_method1("randbits", (128,))
            })
        };
        Self::_restore(&seed.map_or_else(fresh, Ok)?, size, Whole(0))
    }

    /// The seed, from which another source gives the same values.
    #[getter]
    fn seed(&self) -> Seed {
        self.seed.clone()
    }

    /// Draws one element of the field, or of a Span.
    fn element(&self, py: Python<'_>, field: Source) -> PyResult<Element> {
        let draw = |random: &mut tc::Random| match &field {
            Source::Field(field) => Ok(random.element(field)),
            Source::Span(span) => random.element_in(span),
        };
        self.draw(py, draw).map(Element)
    }

    /// Draws a Span of this dimension, which is uniform if the field is finite.
    ///
    /// Raises InvalidInput if the dimension is above the degree of the field.
    fn span(&self, py: Python<'_>, field: &Field, dimension: Count) -> PyResult<Span> {
        self.draw(py, |random| random.span(&field.0, dimension.0)).map(Span)
    }

    /// Draws a Vector of n independent elements of the field, or of a Span.
    ///
    /// With `spanning`, it is drawn among those whose entries span all of that over K.
    ///
    ///     >>> import theta_codes as tc
    ///     >>> random = tc.Random(1)
    ///     >>> E = random.span(tc.Field("GF(2^73)"), 7)
    ///     >>> random.vector(E, 89, spanning=True).span() == E
    ///     True
    ///
    /// Raises InvalidInput if n entries are too few to span it, or past the limits on size.
    #[pyo3(signature = (field, n, *, spanning = false))]
    fn vector(&self, py: Python<'_>, field: Source, n: Count, spanning: bool) -> PyResult<Vector> {
        let draw = |random: &mut tc::Random| match &field {
            Source::Field(field) if !spanning => random.vector(field, n.0),
            _ => random.vector_in(&field.to_span()?, n.0, spanning),
        };
        self.draw(py, draw).map(Vector)
    }

    /// Draws the k coefficients of a message; for an interleaved code, of one of its messages.
    ///
    /// Raises InvalidInput if a word of this size would be past the limits.
    fn message(&self, py: Python<'_>, code: &Any<'_>) -> PyResult<Vec<Element>> {
        let code = any_code(code)?;
        let draw = |random: &mut tc::Random| match &code {
            tc::AnyCode::Gabidulin(code) => random.checked_message(code),
            _ => tc::binding::message(random, &code),
        };
        self.draw(py, draw).map(list)
    }

    /// Draws n elements that are independent over K.
    ///
    /// Raises InvalidInput if n is above the degree of the field.
    fn support(&self, py: Python<'_>, field: &Field, n: Count) -> PyResult<Vec<Element>> {
        self.draw(py, |random| random.support(&field.0, n.0)).map(list)
    }

    /// Draws a Matrix of exactly this rank. With no rank, its entries are independent.
    ///
    /// The entries lie in the field, or in a Span. With `spanning`, they span all of that over K.
    /// A matrix of a rank below both sides is then a product, whose smaller factor lies over K.
    ///
    /// Raises InvalidInput if the rank is above the number of rows or of columns, if the entries
    /// are too few to be spanning, or if the matrix is past the limits on size.
    #[pyo3(signature = (field, rows, columns, rank = None, *, spanning = false))]
    fn matrix(
        &self,
        py: Python<'_>,
        field: Source,
        rows: Count,
        columns: Count,
        rank: Option<Count>,
        spanning: bool,
    ) -> PyResult<Matrix> {
        let rank = rank.map(|rank| rank.0);
        let draw = |random: &mut tc::Random| match (&field, rank) {
            (Source::Field(field), Some(rank)) if !spanning => {
                random.matrix(field, rows.0, columns.0, rank)
            }
            (Source::Field(field), None) if !spanning => {
                random.matrix_of_any_rank(field, rows.0, columns.0)
            }
            _ => random.matrix_in(&field.to_span()?, rows.0, columns.0, rank, spanning),
        };
        self.draw(py, draw).map(Matrix)
    }

    /// Draws a word of length n and of exactly this rank.
    ///
    /// Raises InvalidInput if the rank is above n or above the degree of the field.
    fn error(
        &self,
        py: Python<'_>,
        field: &Field,
        n: Count,
        rank: Count,
    ) -> PyResult<Vec<Element>> {
        self.draw(py, |random| random.error(&field.0, n.0, rank.0)).map(list)
    }

    /// Returns the word plus a random error of exactly this rank.
    ///
    /// The word must be a list of Elements, since they tell the field, or a Vector, which gives a
    /// Vector.
    ///
    /// Raises InvalidInput if the rank is above the length of the word or the degree of the
    /// field.
    fn add_error(&self, py: Python<'_>, word: &Any<'_>, rank: Count) -> PyResult<Py<PyAny>> {
        let read = convert::word_of_elements(word)?;
        convert::vector_or_list(
            word,
            read[0].field(),
            self.draw(py, |random| random.add_error(&read, rank.0))?,
        )
    }

    /// Adds an error and erasures of these ranks, and returns the new word with its Erasures.
    ///
    /// The erasures are of the network model, and the error has its rank once they are taken
    /// out.
    ///
    /// Raises InvalidInput if the word's matrix has no room for the error and the erasures.
    #[pyo3(signature = (word, rank, rows = Whole(0), columns = Whole(0)))]
    #[pyo3(text_signature = "($self, word, rank, rows=0, columns=0)")]
    fn add_erasures(
        &self,
        py: Python<'_>,
        word: &Any<'_>,
        rank: Count,
        rows: Count,
        columns: Count,
    ) -> PyResult<(Vec<Element>, Erasures)> {
        let word = convert::word_of_elements(word)?;
        let (word, erasures) =
            self.draw(py, |random| random.add_erasures(&word, rank.0, rows.0, columns.0))?;
        let erasures = Erasures::in_powers(word[0].field(), erasures);
        Ok((list(word), erasures))
    }

    /// Adds errors of this joint rank to interleaved words, and returns them with their
    /// Erasures.
    ///
    /// `rows` and `columns` are the ranks of the erasures, as for `add_erasures`.
    ///
    /// Raises InvalidInput if the words do not fit the code, or have no room for the errors and
    /// the erasures.
    #[pyo3(signature = (code, words, rank, rows = Whole(0), columns = Whole(0)))]
    #[pyo3(text_signature = "($self, code, words, rank, rows=0, columns=0)")]
    fn add_joint_error(
        &self,
        code: &InterleavedCode,
        words: &Any<'_>,
        rank: Count,
        rows: Count,
        columns: Count,
    ) -> PyResult<(Vec<Vec<Element>>, Erasures)> {
        let (py, words) = (words.py(), convert::words(code.0.code().field(), words)?);
        let (words, erasures) = self.draw(py, |random| {
            random.add_joint_error(&code.0, &words, rank.0, rows.0, columns.0)
        })?;
        Ok((lists(words), Erasures::in_powers(code.0.code().field(), erasures)))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let arguments = (self.seed(), self.size, self.source(py).draws());
        Ok((helper(py, "_pickling", "random")?, arguments.into_pyobject(py)?))
    }

    #[staticmethod]
    fn _restore(seed: &Any<'_>, size: Whole<u32>, draws: Whole<u64>) -> PyResult<Self> {
        let seed = match seed.extract::<PyBackedBytes>() {
            Ok(bytes) => Seed::Bytes(bytes.to_vec()),
            Err(_) => Seed::Number(seed.extract::<convert::Natural>()?.0),
        };
        let start = match &seed {
            Seed::Bytes(bytes) => tc::Random::from_bytes(bytes),
            Seed::Number(number) => u64::try_from(number)
                .map_or_else(|_| tc::Random::from_bytes(&number.to_bytes_le()), tc::Random::new),
        };
        let source = tc::binding::after_draws(start, draws.0).with_size(size.0).or_raise()?;
        Ok(Self { seed, size: size.0, source: Mutex::new(source) })
    }
}

/// A number past 64 bits stands for its bytes, lowest first.
#[derive(Clone, IntoPyObject)]
enum Seed {
    Number(tc::BigUint),
    Bytes(Vec<u8>),
}

/// What entries are drawn from.
enum Source {
    Field(tc::Field),
    Span(tc::Span),
}

impl<'a, 'py> FromPyObject<'a, 'py> for Source {
    type Error = PyErr;

    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        match object.cast::<Span>() {
            Ok(span) => Ok(Self::Span(span.get().0.clone())),
            Err(_) => Ok(Self::Field(object.cast::<Field>()?.get().0.clone())),
        }
    }
}

impl Source {
    fn to_span(&self) -> tc::Result<tc::Span> {
        match self {
            Self::Field(field) => field.span(&tc::Basis::powers(field).elements()),
            Self::Span(span) => Ok(span.clone()),
        }
    }
}

impl Random {
    fn source(&self, _gil: Python<'_>) -> MutexGuard<'_, tc::Random> {
        self.source.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Draws from a copy without the GIL, and keeps the copy unless another thread drew meanwhile.
    fn draw<T: Send>(
        &self,
        py: Python<'_>,
        draw: impl Fn(&mut tc::Random) -> tc::Result<T> + Sync,
    ) -> PyResult<T> {
        let mut copy = self.source(py).clone();
        let draws_before = copy.draws();
        let value = py.detach(|| draw(&mut copy));
        let mut source = self.source(py);
        if source.draws() == draws_before {
            *source = copy;
            return value.or_raise();
        }
        // This time the GIL is kept, or a thread with quicker draws could win for ever.
        draw(&mut source).or_raise()
    }
}
