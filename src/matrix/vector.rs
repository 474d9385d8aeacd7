//! Words that are stored as the rows of a matrix are.

use super::Matrix;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use std::borrow::Borrow;
use std::fmt;

/// A word that is packed as a [`Matrix`] is, for computing without an object for each entry.
///
/// `+` and `-` work on values and on references, and panic where the `checked_` methods return an
/// error. Of two operands, one may lie over the base of the other's field. Vectors are equal as
/// matrices are, and clones share their entries.
///
/// ```
/// use theta_codes::{Field, Vector};
///
/// let field = Field::cyclotomic(5)?;
/// let v = Vector::new(&field, &field.word(["1", "a", "2a", "0"])?)?;
/// assert_eq!((&v + &v).to_string(), "[2, 2*a, 4*a, 0]");
/// assert_eq!((v.rank_weight(), v.reshape(2, 2)?.rank()), (2, 2));
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Vector(pub(crate) Matrix);

impl Vector {
    /// The vector with these entries.
    ///
    /// # Errors
    /// Those of [`Matrix::new`].
    pub fn new(field: &Field, word: &[Element]) -> Result<Vector> {
        Matrix::new(field, &[word]).map(Vector)
    }

    /// The vectors one after another.
    ///
    /// # Errors
    /// Those of [`Matrix::hstack`].
    pub fn concatenate(parts: &[impl Borrow<Vector>]) -> Result<Vector> {
        Matrix::hstack(&Vec::from_iter(parts.iter().map(|part| &part.borrow().0))).map(Vector)
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field {
        self.0.field()
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.0.columns
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entry at an index, counted from 0. It is `None` past the end.
    pub fn get(&self, index: usize) -> Option<Element> {
        self.0.get(0, index)
    }

    /// The entries, for the calls that take a list of elements.
    pub fn to_word(&self) -> Vec<Element> {
        self.0.to_word()
    }

    /// The vector as the one row of a matrix, which has its bytes, its digits and its span. The way
    /// back is [`Matrix::flatten`].
    pub fn as_row(&self) -> &Matrix {
        &self.0
    }

    /// The entries at these indices, which may come in any order.
    ///
    /// # Errors
    /// Those of [`Matrix::submatrix`].
    pub fn select(&self, indices: impl IntoIterator<Item = usize>) -> Result<Vector> {
        self.0.submatrix([0], indices).map(Vector)
    }

    /// The matrix that has these entries, row by row.
    ///
    /// # Errors
    /// Those of [`Matrix::reshape`].
    pub fn reshape(&self, rows: usize, columns: usize) -> Result<Matrix> {
        self.0.reshape(rows, columns)
    }

    fn check_length(&self, other: &Vector) -> Result<()> {
        Error::check_length("entries in the second vector", self.len(), other.len())
    }

    /// The sum, entry by entry.
    ///
    /// # Errors
    /// Those of [`Matrix::checked_add`].
    pub fn checked_add(&self, other: &Vector) -> Result<Vector> {
        self.check_length(other)?;
        self.0.checked_add(&other.0).map(Vector)
    }

    /// The difference, entry by entry.
    ///
    /// # Errors
    /// Those of [`Matrix::checked_sub`].
    pub fn checked_sub(&self, other: &Vector) -> Result<Vector> {
        self.check_length(other)?;
        self.0.checked_sub(&other.0).map(Vector)
    }

    /// Each entry times an element.
    ///
    /// # Errors
    /// Those of [`Matrix::checked_scale`].
    pub fn checked_scale(&self, factor: &Element) -> Result<Vector> {
        self.0.checked_scale(factor).map(Vector)
    }

    /// The sum of the products of the entries.
    ///
    /// # Errors
    /// Those of [`Matrix::checked_mul`].
    pub fn dot(&self, other: &Vector) -> Result<Element> {
        self.check_length(other)?;
        self.0.checked_mul(&other.column())?.trace()
    }

    /// This vector, as a row, times a matrix.
    ///
    /// # Errors
    /// Those of [`Matrix::checked_mul`].
    pub fn mul_matrix(&self, matrix: &Matrix) -> Result<Vector> {
        self.0.checked_mul(matrix).map(Vector)
    }

    /// The images of the entries under θ^exponent, for an exponent of either sign.
    pub fn theta_power(&self, exponent: i64) -> Vector {
        Vector(self.0.theta_power(exponent))
    }

    /// The dimension over K of the span of the entries.
    pub fn rank_weight(&self) -> usize {
        match self.field().is_finite() {
            true => self.0.coordinates_of_entries(0..self.len()).rank(),
            false => super::span_rank(self.field(), &Vec::from_iter(self.0.values()), usize::MAX),
        }
    }

    fn column(&self) -> Matrix {
        self.0.sharing_entries(self.field(), [self.len(), 1]).unwrap_or_else(|| self.0.transpose())
    }

    fn negated(&self) -> Vector {
        Vector(self.0.negated())
    }
}

crate::operators::ring_operators!(@binary Vector, Add, add, checked_add);
crate::operators::ring_operators!(@binary Vector, Sub, sub, checked_sub);
crate::operators::ring_operators!(@neg Vector, Vector);
crate::operators::ring_operators!(@neg &Vector, Vector);

impl Matrix {
    /// All the entries, row by row.
    ///
    /// # Errors
    /// [`Error::Limit`] if there are more than 2²⁴.
    pub fn flatten(&self) -> Result<Vector> {
        self.reshape(1, self.rows * self.columns).map(Vector)
    }

    /// This matrix times a vector, which stands as a column.
    ///
    /// # Errors
    /// Those of [`Matrix::checked_mul`].
    pub fn mul_vector(&self, vector: &Vector) -> Result<Vector> {
        self.checked_mul(&vector.column())?.flatten()
    }
}

/// Prints as a list of elements does.
impl fmt::Display for Vector {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.0)
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
