//! Making a matrix row by row, so that only the stored form of it is ever whole in memory.

use super::rational_rows::compact_row;
use super::{Matrix, Size};
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::flint::RationalPoly;
use crate::ground::PackedMatrix;
use crate::limits::{self, Tally};
use crate::rows::{FieldRowOps, RowOps, with_row_ops};
use std::sync::Arc;

impl Matrix {
    /// Asks for the rows in order. It fails if one has another length, or as soon as the matrix is
    /// too large.
    pub(crate) fn try_from_rows<E: From<Error>>(
        field: &Field,
        [rows, columns]: [usize; 2],
        mut next_row: impl FnMut(usize) -> Result<Vec<Value>, E>,
    ) -> Result<Matrix, E> {
        let mut tally = Tally::of_answer("the matrix");
        let mut next_row = |index: usize| -> Result<Vec<Value>, E> {
            let row = next_row(index)?;
            Error::check_length("entries in a row", columns, row.len())?;
            if !field.is_finite() {
                // Every value counts a word for a denominator, which a compact row does not store.
                tally.add(row.iter().map(|value| value.bytes().saturating_sub(8)).sum())?;
            }
            Ok(row)
        };
        if field.is_rationals() {
            return Self::try_from_rational_rows(field, [rows, columns], next_row);
        }
        Self::check_shape(field, rows, columns)?;
        if let Some(scalars) = field.arithmetic().packed_scalars() {
            let mut packed = PackedMatrix::zero(&scalars, rows, columns);
            for row in 0..rows {
                for (column, value) in next_row(row)?.iter().enumerate() {
                    packed.fill_entry(row, column, value.packed());
                }
            }
            return Ok(Self::from_packed(field, packed));
        }
        if field.has_plain_rows() {
            let mut values = Vec::with_capacity(rows * columns);
            for row in 0..rows {
                values.extend(next_row(row)?);
            }
            return Ok(Self::from_values(field, rows, columns, values));
        }
        with_row_ops!(field, |ops| {
            let mut flat = ops.zeros(rows * columns);
            for row in 0..rows {
                for (column, value) in next_row(row)?.iter().enumerate() {
                    ops.set(&mut flat, row * columns + column, &ops.import(value));
                }
            }
            Ok(Self::from_flat(field, [rows, columns], ops, flat))
        })
    }

    /// The rows stay compact until one of them cannot be.
    fn try_from_rational_rows<E: From<Error>>(
        field: &Field,
        [rows, columns]: [usize; 2],
        mut next_row: impl FnMut(usize) -> Result<Vec<Value>, E>,
    ) -> Result<Matrix, E> {
        Self::check_sides(rows, columns)?;
        let bytes_of_row = 8 * columns + size_of::<RationalPoly>() + 32;
        limits::check_bytes("the matrix", (rows * bytes_of_row) as u64)?;
        let mut compact: Vec<Arc<RationalPoly>> = Vec::with_capacity(rows);
        while compact.len() < rows {
            let row = next_row(compact.len())?;
            if let Some(row) = compact_row(&row) {
                compact.push(row);
                continue;
            }
            Self::check_shape(field, rows, columns)?;
            let (done, mut values) = (compact.len(), Vec::with_capacity(rows * columns));
            for earlier in compact {
                values.extend((0..columns).map(|at| Value::Rational(earlier.coefficient(at))));
            }
            values.extend(row);
            for later in done + 1..rows {
                values.extend(next_row(later)?);
            }
            return Ok(Self::from_values(field, rows, columns, values));
        }
        Ok(Self::from_rational_rows(field, columns, compact))
    }

    /// The matrix whose row i is θⁱ of the points.
    pub(crate) fn moore_within(
        field: &Field,
        points: &[Value],
        rows: usize,
        size: Size,
    ) -> Result<Matrix> {
        size.enforce(Self::check_shape(field, rows, points.len()))?;
        // The rows repeat once θ has gone round.
        let period = field.theta_order().min(rows);
        let mut row = Self::from_values(field, 1, points.len(), points.to_vec());
        let mut conjugates = vec![Self::zero(field, 0, points.len())];
        let mut tally = Tally::of_answer("the matrix");
        for index in 0..period {
            if index > 0 {
                row = row.theta();
            }
            let copies = (rows - index).div_ceil(period) as u64;
            size.enforce(tally.add(row.bytes_of_integers().saturating_mul(copies)))?;
            conjugates.push(row.clone());
        }
        let distinct = Self::stack_down(field, &conjugates);
        if period == rows {
            return Ok(distinct);
        }
        Ok(distinct.select_rows(&Vec::from_iter((0..period).cycle().take(rows))))
    }

    pub(crate) fn moore_of_values(field: &Field, points: &[Value], rows: usize) -> Matrix {
        Self::moore_within(field, points, rows, Size::Any).expect("any size is allowed")
    }
}
