//! Dense matrices over any field, and the bases that turn a word into a matrix.
//!
//! Elements or their coordinates come in. Exact products, ranks, echelon forms, kernels and
//! solutions go out, for users and for the layers above alike.
//!
//! Read `entries.rs` first, which tells how a matrix is stored. `product.rs` and `elimination.rs`
//! choose the arithmetic for each kind of field, and `by_places/` has that of the infinite ones.
//! `solving.rs` reads kernels and solutions off an echelon form. `coordinates.rs` and `basis.rs`
//! lead from elements of L to rows over K, and `span_ranks.rs` takes the rank of a word. `sizes.rs`
//! decides which answers are too large. A `Vector` is a matrix of one row.

mod algebra;
mod basis;
mod blocks;
mod building;
mod by_places;
mod conversion;
mod coordinates;
mod digits;
mod division;
mod elimination;
mod entries;
mod entrywise;
mod equality;
mod integral_rank;
mod norm;
mod print;
mod product;
mod puncture;
mod rational_rows;
mod relations;
mod sizes;
mod solving;
mod span_ranks;
mod vector;

pub use basis::Basis;
pub use vector::Vector;

pub(crate) use crate::limits::Size;
pub(crate) use basis::RationalChange;
pub(crate) use integral_rank::rank_of_integral;
pub(crate) use puncture::Puncture;
pub(crate) use sizes::bytes_of_shape;
pub(crate) use solving::Echelon;
pub(crate) use span_ranks::{
    check_independent, kernel_of_images, span_basis, span_rank, tuple_rank,
};

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field, rational_rows};
use crate::flint::{Integer, RationalPoly};
use crate::ground::{PackedMatrix, Scaled};
use crate::rows::{FieldRowOps, RowOps, with_row_ops};
use entries::Entries;
use std::sync::Arc;

/// A matrix over a [`Field`]: over K for the matrix form of a word and for erasures, and over L
/// for generator and parity-check matrices.
///
/// `+`, `-` and `*` work on values and on references, and panic where the `checked_` methods return
/// an error. Every answer is exact, and clones share their entries.
///
/// A matrix equals the one with the same entries over an extension of its field. Matrices over two
/// fields of which neither lies beneath the other are unequal, even if both equal a third.
///
/// ```
/// use theta_codes::{Field, Matrix};
///
/// let matrix = Matrix::from_integers(&Field::rationals(), &[[1, 2], [2, 4]])?;
/// assert_eq!(matrix.rank(), 1);
/// assert_eq!(matrix.right_kernel()?.basis().to_string(), "[1, -1/2]");
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Matrix {
    field: Field,
    rows: usize,
    columns: usize,
    /// Shared between clones.
    entries: Arc<Entries>,
}

impl Matrix {
    /// The matrix with these rows of elements.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if the rows differ in length, [`Error::WrongField`] if an entry
    /// belongs to another field, and [`Error::Limit`] if the matrix is too large.
    pub fn new(field: &Field, rows: &[impl AsRef<[Element]>]) -> Result<Matrix> {
        Self::collect(field, rows, |row| field.owned_values(row))
    }

    /// The matrix with the images of these integers.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if the rows differ in length, and [`Error::Limit`] if the matrix is
    /// too large.
    pub fn from_integers(field: &Field, rows: &[impl AsRef<[i64]>]) -> Result<Matrix> {
        Self::collect(field, rows, |row| {
            Ok(row.iter().map(|&entry| field.arithmetic().integer(&entry.into())).collect())
        })
    }

    pub(crate) fn collect<T>(
        field: &Field,
        rows: &[impl AsRef<[T]>],
        convert: impl Fn(&[T]) -> Result<Vec<Value>>,
    ) -> Result<Matrix> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        Self::try_from_rows(field, [rows.len(), columns], |index| convert(rows[index].as_ref()))
    }

    /// The matrix of zeros.
    ///
    /// # Errors
    /// [`Error::Limit`] if it is too large.
    pub fn zeros(field: &Field, rows: usize, columns: usize) -> Result<Matrix> {
        Self::check_shape(field, rows, columns)?;
        Ok(Self::zero(field, rows, columns))
    }

    /// The identity matrix of n × n.
    ///
    /// # Errors
    /// [`Error::Limit`] if it is too large.
    pub fn identity(field: &Field, n: usize) -> Result<Matrix> {
        Self::check_shape(field, n, n)?;
        Ok(Self::diagonal(field, n, &field.arithmetic().one()))
    }

    /// The Moore matrix, whose row i is θⁱ of the word.
    ///
    /// # Errors
    /// [`Error::WrongField`] if an element belongs to another field, and [`Error::Limit`] if the
    /// matrix is too large.
    pub fn moore(field: &Field, word: &[Element], rows: usize) -> Result<Matrix> {
        Self::moore_within(field, &field.owned_values(word)?, rows, Size::Limited)
    }

    pub(crate) fn zero(field: &Field, rows: usize, columns: usize) -> Matrix {
        match field.arithmetic().packed_scalars() {
            Some(scalars) => Self::from_packed(field, PackedMatrix::zero(&scalars, rows, columns)),
            None if field.is_rationals() => {
                Self::from_rational_rows(field, columns, vec![RationalPoly::ZERO.into(); rows])
            }
            None => with_row_ops!(field, |ops| Self::from_flat(
                field,
                [rows, columns],
                ops,
                ops.zeros(rows * columns)
            )),
        }
    }

    /// The identity matrix times a value.
    fn diagonal(field: &Field, size: usize, value: &Value) -> Matrix {
        if let Some(scalars) = field.arithmetic().packed_scalars() {
            let mut packed = PackedMatrix::zero(&scalars, size, size);
            (0..size).for_each(|index| packed.fill_entry(index, index, value.packed()));
            return Self::from_packed(field, packed);
        }
        if let Value::Rational(value) = value
            && size > 0
        {
            let row = |index: usize| {
                let mut numerators = vec![Integer::ZERO; index + 1];
                numerators[index].clone_from(value.numerator());
                Arc::new(RationalPoly::new(numerators, value.denominator().clone()))
            };
            return Self::from_rational_rows(field, size, (0..size).map(row).collect());
        }
        with_row_ops!(field, |ops| {
            let (mut flat, value) = (ops.zeros(size * size), ops.import(value));
            (0..size).for_each(|index| ops.set(&mut flat, index * (size + 1), &value));
            Self::from_flat(field, [size; 2], ops, flat)
        })
    }

    /// The word as one row, over its own field. An empty one takes this matrix's.
    pub(crate) fn of_word(&self, word: &[Element]) -> Result<Matrix> {
        Self::new(word.first().map_or(&self.field, Element::field), &[word])
    }

    pub(crate) fn of_element(element: &Element) -> Matrix {
        Self::from_values(element.field(), 1, 1, vec![element.value().clone()])
    }

    /// All the entries, row by row.
    pub(crate) fn to_word(&self) -> Vec<Element> {
        self.each_value().map(|value| self.field.wrap(value)).collect()
    }

    /// The rows of the identity matrix of size `columns` that have these indices.
    pub(crate) fn unit_rows(field: &Field, indices: &[usize], columns: usize) -> Matrix {
        let (zero, one) = (field.arithmetic().zero(), field.arithmetic().one());
        Self::from_fn(field, indices.len(), columns, |row, column| {
            if column == indices[row] { one.clone() } else { zero.clone() }
        })
    }

    pub(crate) fn shape(&self) -> [usize; 2] {
        [self.rows, self.columns]
    }

    fn shape_text(&self) -> String {
        format!("{} x {}", self.rows, self.columns)
    }

    /// Fails, naming both shapes, unless a side of the other matrix is as expected.
    fn check_fit(
        &self,
        other: &Matrix,
        what: &'static str,
        expected: usize,
        got: usize,
    ) -> Result<()> {
        if expected == got {
            return Ok(());
        }
        let shapes = format!("; the shapes are {} and {}", self.shape_text(), other.shape_text());
        Err(Error::WrongLength { what, expected, got, shapes })
    }

    pub(crate) fn check_square(&self, what: &str) -> Result<()> {
        if self.rows == self.columns {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "only a square matrix has {what}, and this one is {}",
            self.shape_text()
        )))
    }

    /// The field of the entries.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The entry in a row and a column, counted from 0. It is `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<Element> {
        (row < self.rows && column < self.columns).then(|| self.field.wrap(self.value(row, column)))
    }

    /// A row as a word, counted from 0. It is `None` outside the matrix.
    pub fn row(&self, index: usize) -> Option<Vec<Element>> {
        let entries = (0..self.columns).map(|column| self.field.wrap(self.value(index, column)));
        (index < self.rows).then(|| entries.collect())
    }

    /// The entries, row by row.
    pub fn to_rows(&self) -> Vec<Vec<Element>> {
        (0..self.rows).filter_map(|index| self.row(index)).collect()
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.field.is_rationals()
    }

    /// The entries as integers over one denominator. The matrix must lie over Q, or over a number
    /// field of degree d over Q, where each entry gives d columns.
    pub(crate) fn scaled(&self) -> Scaled {
        let Scaled { numerators, denominator } = if self.is_rational() {
            let rows: Vec<_> = (0..self.rows).map(|index| self.rational_row(index)).collect();
            Scaled::from_rows(rows.iter().map(|row| &**row), self.columns)
        } else {
            rational_rows(&self.field, self.values())
        };
        Scaled {
            numerators: numerators.reshaped(self.rows, self.columns * self.field.degree()),
            denominator,
        }
    }
}
