//! What follows from an echelon form: the form itself, kernels, solutions and inverses.

use super::elimination::ScaledEchelon;
use super::sizes::bytes_of_shape;
use super::{Matrix, Size};
use crate::error::{Error, Result};
use crate::field::Element;
use crate::limits;

/// The rows of a reduced row echelon form that are not zero.
pub(crate) struct Echelon {
    pub rows: Matrix,
    /// The leading column of each row, increasing.
    pub pivots: Vec<usize>,
}

/// The order that sorts some indices, which together are 0, 1, 2, ….
fn sorting_order(first: &[usize], second: &[usize]) -> Vec<usize> {
    let mut order = vec![0; first.len() + second.len()];
    first.iter().chain(second).enumerate().for_each(|(position, &index)| order[index] = position);
    order
}

impl ScaledEchelon {
    /// A row for each free column, which has `diagonal` there and zero in the other free columns.
    fn kernel_of(&self, transposed_relations: &Matrix, diagonal: &Matrix) -> Matrix {
        let unsorted = transposed_relations.negated().beside(diagonal);
        unsorted.select_columns(&sorting_order(&self.pivots, &self.free))
    }

    /// A basis of the kernel that needs no division, and so has small entries.
    pub fn scaled_kernel(&self) -> Matrix {
        let field = self.relations.field();
        self.kernel_of(
            &self.relations.transpose(),
            &Matrix::diagonal(field, self.free.len(), &self.scale),
        )
    }
}

impl Matrix {
    /// The reduced row echelon form, in the same shape.
    ///
    /// ```
    /// use theta_codes::{Field, Matrix};
    ///
    /// let matrix = Matrix::from_integers(&Field::rationals(), &[[2, 4, 1], [4, 8, 2]])?;
    /// assert_eq!(matrix.echelon()?.to_string(), "[1, 2, 1/2]\n[0, 0, 0]");
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the answer is too large.
    pub fn echelon(&self) -> Result<Matrix> {
        let rows = self.reduced_within(Size::Limited)?.rows;
        Ok(rows.above(&Matrix::zero(&self.field, self.rows - rows.rows, self.columns)))
    }

    pub(crate) fn reduced_within(&self, size: Size) -> Result<Echelon> {
        if let Some(packed) = self.packed() {
            size.enforce(self.check_room_to_work())?;
            let (rows, pivots) = packed.clone().echelon();
            return Ok(Echelon { rows: Matrix::from_packed(&self.field, rows), pivots });
        }
        let echelon = self.scaled_echelon(size)?;
        let identity =
            Matrix::diagonal(&self.field, echelon.pivots.len(), &self.field.arithmetic().one());
        let unsorted = identity.beside(&echelon.relations.divided_by(&echelon.scale, size)?);
        let rows = unsorted.select_columns(&sorting_order(&echelon.pivots, &echelon.free));
        Ok(Echelon { rows, pivots: echelon.pivots })
    }

    pub(crate) fn reduced(&self) -> Echelon {
        self.reduced_within(Size::Any).expect("any size is allowed")
    }

    /// Rows that form a basis of the x with `self · xᵀ = 0`. Each ends in a one, in a column where
    /// the others are zero.
    pub(crate) fn kernel_within(&self, size: Size) -> Result<Matrix> {
        let (field, echelon) = (&self.field, self.scaled_echelon(size)?);
        size.enforce(Self::check_shape(field, echelon.free.len(), self.columns))?;
        let identity = Matrix::diagonal(field, echelon.free.len(), &field.arithmetic().one());
        Ok(echelon
            .kernel_of(&echelon.relations.transpose().divided_by(&echelon.scale, size)?, &identity))
    }

    /// The leading columns of a matrix that is in echelon form already.
    pub(crate) fn pivots_of_reduced(&self) -> Vec<usize> {
        let mut pivots = Vec::with_capacity(self.rows);
        for column in 0..self.columns {
            if pivots.len() < self.rows && !self.value(pivots.len(), column).is_zero() {
                pivots.push(column);
            }
        }
        pivots
    }

    /// As [`Matrix::kernel_within`], for a matrix that is in reduced echelon form already.
    pub(crate) fn kernel_of_reduced(&self) -> Result<Matrix> {
        Self::check_shape(&self.field, self.columns - self.rows, self.columns)?;
        let one = self.field.arithmetic().one();
        Ok(ScaledEchelon::of_rows(self, self.pivots_of_reduced(), one).scaled_kernel())
    }

    pub(crate) fn kernel(&self) -> Matrix {
        self.kernel_within(Size::Any).expect("any size is allowed")
    }

    /// The X with `self · X = targets` whose free unknowns are zero, or `None` if there is no X.
    /// One of the two matrices may lie over the base of the other's field.
    ///
    /// # Errors
    /// - [`Error::WrongField`] if the fields do not fit.
    /// - [`Error::WrongLength`] if the numbers of rows differ.
    /// - [`Error::Limit`] if the answer is too large.
    pub fn solve_right(&self, targets: &Matrix) -> Result<Option<Matrix>> {
        let [matrix, targets] = self.in_one_field(targets)?;
        self.check_fit(&targets, "rows of the right-hand side", self.rows, targets.rows)?;
        Self::check_shape(&matrix.field, self.columns, targets.columns)?;
        matrix.solve_within(&targets, Size::Limited)
    }

    /// The X with `X · self = targets` whose free unknowns are zero, or `None` if there is no X.
    /// One of the two matrices may lie over the base of the other's field.
    ///
    /// # Errors
    /// - [`Error::WrongField`] if the fields do not fit.
    /// - [`Error::WrongLength`] if the numbers of columns differ.
    /// - [`Error::Limit`] if the answer is too large.
    pub fn solve_left(&self, targets: &Matrix) -> Result<Option<Matrix>> {
        self.check_fit(targets, "columns of the right-hand side", self.columns, targets.columns)?;
        Ok(self.transpose().solve_right(&targets.transpose())?.map(|solution| solution.transpose()))
    }

    /// The word that [`Matrix::mul_word`] takes to this one, as [`Matrix::solve_right`] finds it.
    ///
    /// # Errors
    /// Those of [`Matrix::solve_right`], with the word for the one column of the targets.
    pub fn solve_right_word(&self, word: &[Element]) -> Result<Option<Vec<Element>>> {
        Ok(self.solve_right(&self.of_word(word)?.transpose())?.map(|column| column.to_word()))
    }

    /// The word that [`Matrix::word_mul`] takes to this one, as [`Matrix::solve_left`] finds it.
    ///
    /// # Errors
    /// Those of [`Matrix::solve_left`], with the word for the one row of the targets.
    pub fn solve_left_word(&self, word: &[Element]) -> Result<Option<Vec<Element>>> {
        Ok(self.solve_left(&self.of_word(word)?)?.map(|row| row.to_word()))
    }

    pub(crate) fn solve_within(&self, targets: &Matrix, size: Size) -> Result<Option<Matrix>> {
        let bytes = bytes_of_shape(&self.field, self.rows, self.columns + targets.columns);
        size.enforce(limits::check_memory("the system", bytes))?;
        let echelon = self.beside(targets).scaled_echelon(size)?;
        // A pivot among the targets is an equation 0 = 1, so there is no solution.
        if echelon.pivots.last().is_some_and(|&pivot| pivot >= self.columns) {
            return Ok(None);
        }
        // The free unknowns come first among the free columns, and then all those of the targets.
        let free_unknowns = &echelon.free[..echelon.free.len() - targets.columns];
        let of_targets = echelon
            .relations
            .select_columns(&Vec::from_iter(free_unknowns.len()..echelon.free.len()));
        let zeros = Matrix::zero(&self.field, free_unknowns.len(), targets.columns);
        let unsorted = of_targets.divided_by(&echelon.scale, size)?.above(&zeros);
        Ok(Some(unsorted.select_rows(&sorting_order(&echelon.pivots, free_unknowns))))
    }

    /// The matrix whose product with this square one is the identity.
    ///
    /// # Errors
    /// [`Error::Singular`] if there is none, [`Error::Invalid`] if the matrix is not square, and
    /// [`Error::Limit`] if the answer is too large.
    pub fn inverse(&self) -> Result<Matrix> {
        self.check_square("an inverse")?;
        self.check_room_to_work()?;
        self.inverse_within(Size::Limited)
    }

    /// The inverse of a matrix that is known to be square.
    pub(crate) fn inverse_within(&self, size: Size) -> Result<Matrix> {
        let singular = || Error::Singular { size: self.rows, rank: self.rank() };
        if let Some(packed) = self.packed() {
            return Ok(Matrix::from_packed(&self.field, packed.inverse().ok_or_else(singular)?));
        }
        // Over an infinite field the rank costs far less than finding out by solving.
        if !self.field.is_finite() && self.rank() < self.rows {
            return Err(singular());
        }
        let identity = Matrix::diagonal(&self.field, self.rows, &self.field.arithmetic().one());
        self.solve_within(&identity, size)?.ok_or_else(singular)
    }

    /// The rows that do not depend on those above them.
    pub(crate) fn independent_rows(&self) -> Vec<usize> {
        self.transpose().pivots()
    }
}
