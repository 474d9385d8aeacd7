//! The rank weight, and the paper's four definitions of it.

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::matrix::Matrix;
use crate::poly::ThetaPoly;

/// The four weights of a word, each computed by its own definition.
///
/// They are equal when θ generates the Galois group. Otherwise the first two can be smaller than
/// the last two.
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
    pub fn rank_weight(&self, word: &[Element]) -> Result<usize> {
        Ok(self.span_rank(&self.values(word)?, usize::MAX))
    }

    /// The rank weight of the difference of two words.
    pub fn rank_distance(&self, left: &[Element], right: &[Element]) -> Result<usize> {
        self.rank_weight(&self.sub_words(left, right)?)
    }

    /// The four weights of a word. They take far longer than [`Field::rank_weight`].
    pub fn weights(&self, word: &[Element]) -> Result<Weights> {
        let (order, degree) = (self.theta_order(), self.degree());
        Matrix::check_size(word.len(), order * self.total_degree())?;
        let moore = Matrix::moore_of_values(self, &self.owned_values(word)?, order);
        let columns = moore.transpose();
        Ok(Weights {
            annihilator: ThetaPoly::annihilator(self, word)?.degree().unwrap_or(0),
            moore_over_extension: moore.rank(),
            moore_over_base: self.tuple_rank(&Vec::from_iter(columns.values()), order, usize::MAX),
            matrix: self.rank_weight(word)?,
        })
    }

    /// The four weights of the difference of two words.
    pub fn distances(&self, left: &[Element], right: &[Element]) -> Result<Weights> {
        self.weights(&self.sub_words(left, right)?)
    }

    /// The largest [size](Element::size) of an element of the word.
    pub fn word_size(&self, word: &[Element]) -> Result<f64> {
        Ok(self.values(word)?.into_iter().map(Value::size).fold(0.0, f64::max))
    }

    /// The sum of two words, element by element.
    pub fn add_words(&self, left: &[Element], right: &[Element]) -> Result<Vec<Element>> {
        self.zip_words(left, right, Element::checked_add)
    }

    /// The difference of two words, element by element.
    pub fn sub_words(&self, left: &[Element], right: &[Element]) -> Result<Vec<Element>> {
        self.zip_words(left, right, Element::checked_sub)
    }

    pub(crate) fn sub_values(&self, left: &[&Value], right: &[Value]) -> Vec<Value> {
        let arithmetic = self.arithmetic();
        left.iter().zip(right).map(|(x, y)| arithmetic.sub(x, y)).collect()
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
