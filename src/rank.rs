//! The rank weight, and the paper's four definitions of it (Section 2.2).

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::matrix::{Matrix, span_rank, tuple_rank};
use crate::poly::ThetaPoly;

/// The four weights of a word, each computed by its own definition.
///
/// They are equal when θ generates the Galois group. Otherwise the first two can be smaller than
/// the last two.
///
/// ```
/// use theta_codes::Field;
///
/// let field = Field::cyclotomic(7)?;
/// let weights = field.weights(&field.word(["1", "a", "a + 2"])?)?;
/// assert_eq!((weights.annihilator, weights.matrix), (2, 2));
///
/// // This θ has order 2, so it fixes more than Q, and X − 1 vanishes on the whole word.
/// let field = field.with_theta("a^6")?;
/// let weights = field.weights(&field.word(["1", "a + a^6"])?)?;
/// assert_eq!((weights.annihilator, weights.matrix), (1, 2));
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Weights {
    /// The degree of the annihilator.
    pub annihilator: usize,
    /// The rank over L of the Moore matrix, whose rows are the word's images under 1, θ, θ², ….
    pub moore_over_extension: usize,
    /// The number of columns of the Moore matrix that are independent over K.
    pub moore_over_base: usize,
    /// The rank of the matrix of coordinates.
    pub matrix: usize,
}

impl Field {
    /// The rank weight of a word: the dimension over K of the span of its elements.
    ///
    /// # Errors
    /// [`Error::WrongField`] if an element belongs to another field.
    pub fn rank_weight(&self, word: &[Element]) -> Result<usize> {
        Ok(span_rank(self, &self.values(word)?, usize::MAX))
    }

    /// The rank weight of the difference of two words.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if the lengths differ, and [`Error::WrongField`] if an element
    /// belongs to another field.
    pub fn rank_distance(&self, left: &[Element], right: &[Element]) -> Result<usize> {
        self.rank_weight(&self.sub_words(left, right)?)
    }

    /// The four weights of a word. They take far longer than [`Field::rank_weight`].
    ///
    /// # Errors
    /// [`Error::WrongField`] if an element belongs to another field, and [`Error::Limit`] if the
    /// Moore matrix or the annihilator is past the limit on size.
    pub fn weights(&self, word: &[Element]) -> Result<Weights> {
        let order = self.theta_order();
        Matrix::check_shape(self.base(), word.len(), order * self.degree())?;
        let moore = Matrix::moore(self, word, order)?;
        let columns = moore.transpose();
        Ok(Weights {
            annihilator: ThetaPoly::annihilator(self, word)?.degree().unwrap_or(0),
            moore_over_extension: moore.rank(),
            moore_over_base: tuple_rank(self, &Vec::from_iter(columns.values()), order, usize::MAX),
            matrix: self.rank_weight(word)?,
        })
    }

    /// The four weights of the difference of two words.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if the lengths differ, and otherwise those of [`Field::weights`].
    pub fn distances(&self, left: &[Element], right: &[Element]) -> Result<Weights> {
        self.weights(&self.sub_words(left, right)?)
    }

    /// The largest [size](Element::size) of an element of the word.
    ///
    /// # Errors
    /// [`Error::WrongField`] if an element belongs to another field.
    pub fn word_size(&self, word: &[Element]) -> Result<f64> {
        Ok(self.values(word)?.into_iter().map(Value::size).fold(0.0, f64::max))
    }

    /// The sum of two words, element by element.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if the lengths differ, and [`Error::WrongField`] if an element
    /// belongs to another field.
    pub fn add_words(&self, left: &[Element], right: &[Element]) -> Result<Vec<Element>> {
        self.zip_words(left, right, Element::checked_add)
    }

    /// The difference of two words, element by element.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if the lengths differ, and [`Error::WrongField`] if an element
    /// belongs to another field.
    pub fn sub_words(&self, left: &[Element], right: &[Element]) -> Result<Vec<Element>> {
        self.zip_words(left, right, Element::checked_sub)
    }

    fn zip_words(
        &self,
        left: &[Element],
        right: &[Element],
        operation: fn(&Element, &Element) -> Result<Element>,
    ) -> Result<Vec<Element>> {
        Error::check_length("elements in the second word", left.len(), right.len())?;
        self.values(left)?;
        left.iter().zip(right).map(|(x, y)| operation(x, y)).collect()
    }
}
