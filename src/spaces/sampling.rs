//! Random spans, and random vectors and matrices with their entries in one.

use super::Span;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::limits;
use crate::matrix::{Matrix, Vector};
use crate::random::Random;

impl Random {
    /// A subspace of L over K of this dimension, which is uniform if the field is finite.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the dimension is above the degree m, and [`Error::Limit`] if the basis
    /// is too large.
    pub fn span(&mut self, field: &Field, dimension: usize) -> Result<Span> {
        if dimension > field.degree() {
            let degree = field.degree();
            return Err(Error::invalid(format!(
                "{field} has degree {degree}, and so no span of dimension {dimension}"
            )));
        }
        field.span(&self.support(field, dimension)?)
    }

    /// A vector of n independent draws from the field.
    ///
    /// # Errors
    /// [`Error::Limit`] if it would be too large.
    pub fn vector(&mut self, field: &Field, n: usize) -> Result<Vector> {
        self.matrix_of_any_rank(field, 1, n).map(Vector)
    }

    /// An element of a span, whose factors on its [basis](Span::basis) are drawn from K.
    ///
    /// # Errors
    /// [`Error::Limit`] if it would be too large.
    pub fn element_in(&mut self, span: &Span) -> Result<Element> {
        self.entries_in(span, [1, 1], false)?.trace()
    }

    /// A vector of n such elements. If it is `spanning`, they span all of the span.
    ///
    /// ```
    /// use theta_codes::{Field, Random};
    ///
    /// let mut random = Random::new(1);
    /// let span = random.span(&Field::finite(2u32, 73)?, 7)?;
    /// assert_eq!(random.vector_in(&span, 89, true)?.as_row().span()?, span);
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if it is to span more dimensions than n, and [`Error::Limit`] if it would
    /// be too large.
    pub fn vector_in(&mut self, span: &Span, n: usize, spanning: bool) -> Result<Vector> {
        self.entries_in(span, [1, n], spanning).map(Vector)
    }

    /// A matrix of such elements, of exactly this rank over L if one is given.
    ///
    /// Over a finite field it is uniform among those that qualify, unless the rank is below both sides.
    /// Then it is a product, whose factor with the shorter side lies over K.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the rank is impossible, or if the matrix or that other factor has too few
    /// entries to be `spanning`. [`Error::Limit`] if it would be too large.
    pub fn matrix_in(
        &mut self,
        span: &Span,
        rows: usize,
        columns: usize,
        rank: Option<usize>,
        spanning: bool,
    ) -> Result<Matrix> {
        let Some(rank) = rank else { return self.entries_in(span, [rows, columns], spanning) };
        if rank > rows.min(columns) || rank > 0 && span.dimension() == 0 {
            return Err(Error::invalid(format!(
                "a matrix of {rows} x {columns} with entries in a span of dimension {} cannot have rank {rank}",
                span.dimension()
            )));
        }
        if rows > columns {
            return Ok(self.matrix_in(span, columns, rows, Some(rank), spanning)?.transpose());
        }
        Matrix::check_shape(span.field(), rows, columns)?;
        // Some matrix with these entries has full rank, so each draw has a chance.
        let independent = loop {
            let candidate = self.entries_in(span, [rank, columns], spanning)?;
            if candidate.rank() == rank {
                break candidate;
            }
        };
        if rank == rows {
            return Ok(independent);
        }
        self.matrix(span.field().base(), rows, rank, rank)?.checked_mul(&independent)
    }

    fn entries_in(
        &mut self,
        span: &Span,
        [rows, columns]: [usize; 2],
        spanning: bool,
    ) -> Result<Matrix> {
        let (field, dimension) = (span.field(), span.dimension());
        self.check_matrix(field, rows, columns)?;
        let count = rows * columns;
        Error::check_limit("the number of entries from a span", count as u64, limits::ENTRIES)?;
        if spanning && count < dimension {
            return Err(Error::invalid(format!(
                "{count} random entries cannot span {dimension} dimensions"
            )));
        }
        let factors = match spanning {
            true => self.matrix(field.base(), count, dimension, dimension)?,
            false => self.matrix_of_any_rank(field.base(), count, dimension)?,
        };
        Ok(factors.checked_mul(span.coordinates())?.to_entries(field, [rows, columns]))
    }
}
