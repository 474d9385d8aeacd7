//! Seeded values.

use crate::convert::{self, Any, Count, Reduced, Whole, helper, list, lists};
use crate::element::Element;
use crate::erasures::Erasures;
use crate::families::InterleavedCode;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::raise::OrRaise;
use crate::simulation::any_code;
use pyo3::prelude::*;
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
/// Raises InvalidInput unless the seed is from 0 to 2^64 - 1, and the size from 1 to
/// 65,536.
#[pyclass(frozen, module = "theta_codes")]
pub struct Random {
    seed: u64,
    size: u32,
    /// It is locked only while the GIL is held. A fork needs the GIL, so no child finds it locked.
    source: Mutex<tc::Random>,
}

#[pymethods]
impl Random {
    #[new]
    #[pyo3(signature = (seed, size = Whole(1)))]
    #[pyo3(text_signature = "(seed, size=1)")]
    fn new(seed: Whole<u64>, size: Whole<u32>) -> PyResult<Self> {
        Self::_restore(seed, size, Whole(0))
    }

    /// Draws one element of the field.
    fn element(&self, py: Python<'_>, field: &Field) -> PyResult<Element> {
        self.draw(py, |random| Ok(random.element(&field.0))).map(Element)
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
    /// Raises InvalidInput if the rank is above the number of rows or of columns, or if the
    /// matrix is past the limits on size.
    #[pyo3(signature = (field, rows, columns, rank = None))]
    fn matrix(
        &self,
        py: Python<'_>,
        field: &Field,
        rows: Count,
        columns: Count,
        rank: Option<Count>,
    ) -> PyResult<Matrix> {
        let draw = |random: &mut tc::Random| match &rank {
            Some(rank) => random.matrix(&field.0, rows.0, columns.0, rank.0),
            None => random.matrix_of_any_rank(&field.0, rows.0, columns.0),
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
    /// The word must be a list of Elements, since they tell the field.
    ///
    /// Raises InvalidInput if the rank is above the length of the word or the degree of the
    /// field.
    fn add_error(&self, py: Python<'_>, word: &Any<'_>, rank: Count) -> PyResult<Vec<Element>> {
        let word = convert::word_of_elements(word)?;
        self.draw(py, |random| random.add_error(&word, rank.0)).map(list)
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
        let arguments = (self.seed, self.size, self.source(py).draws());
        Ok((helper(py, "_pickling", "random")?, arguments.into_pyobject(py)?))
    }

    #[staticmethod]
    fn _restore(seed: Whole<u64>, size: Whole<u32>, draws: Whole<u64>) -> PyResult<Self> {
        let source = tc::Random::resume(seed.0, draws.0).with_size(size.0).or_raise()?;
        Ok(Self { seed: seed.0, size: size.0, source: Mutex::new(source) })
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
