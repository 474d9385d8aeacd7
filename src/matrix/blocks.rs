//! Taking matrices apart and putting them together. Entries are copied as they are stored.

use super::Matrix;
use super::sizes::bytes_of_shape;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::ground::{PackedMatrix, runs};
use crate::kernel::Stretch;
use crate::limits::{self, Tally};
use crate::rows::{RowOps, with_row_ops};
use std::borrow::Borrow;

/// Which way blocks follow one another. It is the index of that side in a shape.
#[derive(Clone, Copy)]
enum Direction {
    Down = 0,
    Across = 1,
}

impl Matrix {
    /// The matrix whose rows are the columns of this one.
    pub fn transpose(&self) -> Matrix {
        if let Some(packed) = self.packed() {
            return Self::from_packed(&self.field, packed.transpose());
        }
        if let Some(transpose) = self.transpose_of_integers() {
            return transpose;
        }
        with_row_ops!(self.field, |ops| {
            let flat = ops.transposed(self.flat(ops), self.shape());
            Self::from_flat(&self.field, [self.columns, self.rows], ops, flat)
        })
    }

    /// The entries in these rows and columns, which are counted from 0 and may come in any order.
    ///
    /// ```
    /// use theta_codes::{Field, Matrix};
    ///
    /// let matrix = Matrix::from_integers(&Field::rationals(), &[[1, 2, 3], [4, 5, 6]])?;
    /// assert_eq!(matrix.submatrix(1..2, [2, 0])?.to_string(), "[6, 4]");
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if an index lies outside the matrix, and [`Error::Limit`] if repeated
    /// indices make the result too large.
    pub fn submatrix(
        &self,
        rows: impl IntoIterator<Item = usize>,
        columns: impl IntoIterator<Item = usize>,
    ) -> Result<Matrix> {
        let rows = self.checked_indices("row", rows, self.rows)?;
        let columns = self.checked_indices("column", columns, self.columns)?;
        if rows.len() > self.rows || columns.len() > self.columns {
            Self::check_shape(&self.field, rows.len(), columns.len())?;
        }
        if !self.field.is_finite() {
            let mut tally = Tally::of_answer("the matrix");
            for &row in &rows {
                tally.add(columns.iter().map(|&column| self.bytes_at(row, column)).sum())?;
            }
            let bytes = bytes_of_shape(&self.field, rows.len(), columns.len());
            limits::check_memory("the matrix", bytes)?;
        }
        Ok(self.select(&rows, &columns))
    }

    fn checked_indices(
        &self,
        what: &str,
        indices: impl IntoIterator<Item = usize>,
        count: usize,
    ) -> Result<Vec<usize>> {
        let check = |(taken, index): (usize, usize)| {
            Self::check_sides(taken, 0)?;
            let refusal = || {
                Error::invalid(format!("a matrix of {} has no {what} {index}", self.shape_text()))
            };
            (index < count).then_some(index).ok_or_else(refusal)
        };
        indices.into_iter().enumerate().map(check).collect()
    }

    pub(crate) fn select(&self, rows: &[usize], columns: &[usize]) -> Matrix {
        if let Some(packed) = self.packed() {
            return Self::from_packed(&self.field, packed.select(rows, columns));
        }
        if let Some(selected) = self.select_rational(rows, columns) {
            return selected;
        }
        let runs = runs(columns);
        with_row_ops!(self.field, |ops| {
            let mut flat = ops.zeros(rows.len() * columns.len());
            for (target, source) in rows.iter().enumerate() {
                for &Stretch { to, from, len } in &runs {
                    let (to, from) = (target * columns.len() + to, source * self.columns + from);
                    ops.copy(&mut flat, self.flat(ops), Stretch { to, from, len });
                }
            }
            Self::from_flat(&self.field, [rows.len(), columns.len()], ops, flat)
        })
    }

    pub(crate) fn select_rows(&self, indices: &[usize]) -> Matrix {
        self.select(indices, &Vec::from_iter(0..self.columns))
    }

    pub(crate) fn select_columns(&self, indices: &[usize]) -> Matrix {
        self.select(&Vec::from_iter(0..self.rows), indices)
    }

    /// The same entries, row by row, in another shape.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the shape has as many entries, and [`Error::Limit`] if it is too
    /// large.
    pub fn reshape(&self, rows: usize, columns: usize) -> Result<Matrix> {
        let len = self.rows * self.columns;
        if rows.checked_mul(columns) != Some(len) {
            return Err(Error::invalid(format!(
                "{len} entries do not make a matrix of {rows} x {columns}"
            )));
        }
        Self::check_sides(rows, columns)?;
        if self.stored_row().is_none() {
            Self::check_shape(&self.field, rows, columns)?;
        }
        Ok(self.reshaped([rows, columns]))
    }

    pub(crate) fn reshaped(&self, [rows, columns]: [usize; 2]) -> Matrix {
        if let Some(shared) = self.sharing_entries(&self.field, [rows, columns]) {
            return shared;
        }
        match self.packed() {
            Some(packed) => Self::from_packed(&self.field, packed.reshaped([rows, columns])),
            None => self.reshaped_integers([rows, columns]).unwrap_or_else(|| {
                Self::from_values(&self.field, rows, columns, self.each_value().collect())
            }),
        }
    }

    /// The matrices one beneath another. Some may lie over the base of the others' field.
    ///
    /// # Errors
    /// - [`Error::Invalid`] if there is no matrix.
    /// - [`Error::WrongField`] if their fields do not fit.
    /// - [`Error::WrongLength`] if their numbers of columns differ.
    /// - [`Error::Limit`] if the result is too large.
    pub fn vstack(blocks: &[impl Borrow<Matrix>]) -> Result<Matrix> {
        Self::checked_stack(blocks, Direction::Down)
    }

    /// The matrices side by side. Some may lie over the base of the others' field.
    ///
    /// # Errors
    /// - [`Error::Invalid`] if there is no matrix.
    /// - [`Error::WrongField`] if their fields do not fit.
    /// - [`Error::WrongLength`] if their numbers of rows differ.
    /// - [`Error::Limit`] if the result is too large.
    pub fn hstack(blocks: &[impl Borrow<Matrix>]) -> Result<Matrix> {
        Self::checked_stack(blocks, Direction::Across)
    }

    fn checked_stack(blocks: &[impl Borrow<Matrix>], direction: Direction) -> Result<Matrix> {
        let blocks: Vec<&Matrix> = blocks.iter().map(Borrow::borrow).collect();
        let first = blocks.first().ok_or_else(|| Error::invalid("a stack needs a matrix"))?;
        let (mut field, along, shared) =
            (first.field(), direction as usize, 1 - direction as usize);
        for block in &blocks {
            field = field.larger(block.field())?;
            let what = ["rows of each block", "columns of each block"][shared];
            first.check_fit(block, what, first.shape()[shared], block.shape()[shared])?;
        }
        let length =
            blocks.iter().fold(0usize, |sum, block| sum.saturating_add(block.shape()[along]));
        Self::check_shape(field, length, first.shape()[shared])?;
        let mut tally = Tally::of_answer("the matrix");
        blocks.iter().try_for_each(|block| tally.add(block.bytes_of_integers()))?;
        let blocks: Vec<Matrix> = blocks.iter().map(|block| block.over(field)).collect();
        Ok(Self::stack(field, &blocks.iter().collect::<Vec<_>>(), direction))
    }

    fn stack(field: &Field, blocks: &[&Matrix], direction: Direction) -> Matrix {
        let (along, mut corners, mut shape) = (direction as usize, Vec::new(), blocks[0].shape());
        let mut corner = [0, 0];
        for block in blocks {
            corners.push(corner);
            corner[along] += block.shape()[along];
        }
        shape[along] = corner[along];
        if let Direction::Across = direction
            && let Some(joined) = Self::join_rational(blocks)
        {
            return joined;
        }
        if let Direction::Down = direction
            && let Some(rows) =
                blocks.iter().map(|block| block.rational_rows()).collect::<Option<Vec<_>>>()
        {
            return Self::from_rational_rows(field, shape[1], rows.concat());
        }
        Self::from_blocks(field, shape, corners.into_iter().zip(blocks.iter().copied()))
    }

    /// The matrix that has each block at its corner, and zeros elsewhere.
    pub(super) fn from_blocks(
        field: &Field,
        shape: [usize; 2],
        blocks: impl Iterator<Item = ([usize; 2], impl Borrow<Matrix>)>,
    ) -> Matrix {
        if let Some(scalars) = field.arithmetic().packed_scalars() {
            let mut whole = PackedMatrix::zero(&scalars, shape[0], shape[1]);
            for (corner, block) in blocks {
                whole.paste(block.borrow().packed().expect("the block has this field"), corner);
            }
            return Self::from_packed(field, whole);
        }
        with_row_ops!(field, |ops| {
            let mut flat = ops.zeros(shape[0] * shape[1]);
            for ([top, left], block) in blocks {
                let block: &Matrix = block.borrow();
                for row in 0..block.rows {
                    let (to, len) = ((top + row) * shape[1] + left, block.columns);
                    ops.copy(&mut flat, block.flat(ops), Stretch { to, from: row * len, len });
                }
            }
            Self::from_flat(field, shape, ops, flat)
        })
    }

    /// The blocks side by side. There must be at least one, and they must fit.
    pub(super) fn stack_across(field: &Field, blocks: &[Matrix]) -> Matrix {
        Self::stack(field, &blocks.iter().collect::<Vec<_>>(), Direction::Across)
    }

    /// The blocks one beneath another. There must be at least one, and they must fit.
    pub(crate) fn stack_down(field: &Field, blocks: &[Matrix]) -> Matrix {
        Self::stack(field, &blocks.iter().collect::<Vec<_>>(), Direction::Down)
    }

    /// This matrix with another beneath it.
    pub(crate) fn above(&self, other: &Matrix) -> Matrix {
        Self::stack(&self.field, &[self, other], Direction::Down)
    }

    /// This matrix with another to its right.
    pub(crate) fn beside(&self, other: &Matrix) -> Matrix {
        Self::stack(&self.field, &[self, other], Direction::Across)
    }
}
