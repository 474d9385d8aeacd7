//! Dense matrices over any field.

mod basis;
mod coordinates;
mod elimination;
mod entries;
mod puncture;
mod span_ranks;

pub use basis::Basis;

pub(crate) use basis::RationalChange;
pub(crate) use elimination::Echelon;
pub(crate) use puncture::Puncture;

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::flint::{Fraction, Fractions};
use crate::ground::Scaled;
use crate::kernel::{Modulus, Span};
use crate::limits;
use crate::rows::{FieldRowOps, with_row_ops};
use entries::Entries;
use std::fmt;
use std::sync::Arc;

/// A matrix over a [`Field`]: over K for the matrix form of a word and for erasures, and over L
/// for generator and parity-check matrices.
///
/// ```
/// use theta_codes::{Field, Matrix};
///
/// let matrix = Matrix::from_integers(&Field::rationals(), &[[1, 2], [2, 4]])?;
/// assert_eq!(matrix.rank(), 1);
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
    /// The matrix with these rows, which must be equally long.
    pub fn new(field: &Field, rows: &[impl AsRef<[Element]>]) -> Result<Matrix> {
        Self::collect(field, rows, |row| field.owned_values(row))
    }

    /// The matrix with the images of these integers.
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
        let mut entries = Vec::new();
        for row in rows {
            Error::check_length("entries in a row", columns, row.as_ref().len())?;
            entries.extend(convert(row.as_ref())?);
        }
        Ok(Self::from_values(field, rows.len(), columns, entries))
    }

    /// The rows of the identity matrix of size `columns` that have these indices.
    pub(crate) fn unit_rows(field: &Field, indices: &[usize], columns: usize) -> Matrix {
        let (zero, one) = (field.arithmetic().zero(), field.arithmetic().one());
        Self::from_fn(field, indices.len(), columns, |row, column| {
            if column == indices[row] { one.clone() } else { zero.clone() }
        })
    }

    pub(crate) fn check_size(rows: usize, columns: usize) -> Result<()> {
        Error::check_limit(
            "the number of coordinates",
            (rows as u64).saturating_mul(columns as u64),
            limits::ENTRIES,
        )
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

    /// An entry, counting from 0.
    pub fn get(&self, row: usize, column: usize) -> Option<Element> {
        (row < self.rows && column < self.columns).then(|| self.field.wrap(self.value(row, column)))
    }

    /// The entries, row by row.
    pub fn to_rows(&self) -> Vec<Vec<Element>> {
        let row = |row| (0..self.columns).map(|at| self.field.wrap(self.value(row, at))).collect();
        (0..self.rows).map(row).collect()
    }

    /// Whether every entry is 0.
    pub fn is_zero(&self) -> bool {
        match self.packed() {
            Some(packed) => packed.is_zero(),
            None => self.values().iter().all(Value::is_zero),
        }
    }

    /// The transpose.
    pub fn transpose(&self) -> Matrix {
        match self.packed() {
            Some(packed) => Self::from_packed(&self.field, packed.transpose()),
            None => {
                Self::from_fn(&self.field, self.columns, self.rows, |row, at| self.value(at, row))
            }
        }
    }

    /// The sum. Fails if the fields or the shapes differ.
    pub fn checked_add(&self, other: &Matrix) -> Result<Matrix> {
        self.pairwise(other, Modulus::add, |x, y| self.field.arithmetic().add(x, y))
    }

    /// The difference. Fails if the fields or the shapes differ.
    pub fn checked_sub(&self, other: &Matrix) -> Result<Matrix> {
        self.pairwise(other, Modulus::sub, |x, y| self.field.arithmetic().sub(x, y))
    }

    fn pairwise(
        &self,
        other: &Matrix,
        on_residues: fn(&Modulus, u64, u64) -> u64,
        operation: impl Fn(&Value, &Value) -> Value,
    ) -> Result<Matrix> {
        self.field.check_same(&other.field)?;
        Error::check_length("rows", self.rows, other.rows)?;
        Error::check_length("columns", self.columns, other.columns)?;
        if let (Some(left), Some(right)) = (self.packed(), other.packed()) {
            return Ok(Self::from_packed(&self.field, left.pairwise(right, on_residues)));
        }
        let entries =
            self.values().iter().zip(other.values()).map(|(x, y)| operation(x, y)).collect();
        Ok(Self::from_values(&self.field, self.rows, self.columns, entries))
    }

    /// The product. Fails if the fields differ or the shapes do not fit.
    pub fn checked_mul(&self, other: &Matrix) -> Result<Matrix> {
        self.field.check_same(&other.field)?;
        Error::check_length("rows of the second factor", self.columns, other.rows)?;
        Self::check_size(self.rows, other.columns)?;
        Ok(self.mul(other))
    }

    pub(crate) fn mul(&self, other: &Matrix) -> Matrix {
        if self.is_rational() {
            return Self::from_scaled(&self.field, &self.scaled().mul(&other.scaled()));
        }
        if let (Some(left), Some(right)) = (self.packed(), other.packed()) {
            return Self::from_packed(&self.field, left.mul(right));
        }
        let entries = if self.field.is_function_field() && self.field.is_ground() {
            self.field.inner_products(&self.value_rows(), &other.transpose().value_rows())
        } else {
            with_row_ops!(self.field, |ops| self.mul_by_row_updates(ops, other))
        };
        Self::from_values(&self.field, self.rows, other.columns, entries)
    }

    fn mul_by_row_updates<R: FieldRowOps>(&self, ops: &R, other: &Matrix) -> Vec<Value> {
        let sources: Vec<R::Row> =
            (0..other.rows).map(|row| ops.import_row(other.row(row).iter())).collect();
        let (whole, mut entries) = ([Span::aligned(0..other.columns)], Vec::new());
        for row in 0..self.rows {
            let mut sum = ops.zeros(other.columns);
            for (factor, source) in self.row(row).iter().zip(&sources) {
                if !factor.is_zero() && other.columns > 0 {
                    ops.combine(&mut sum, None, &ops.import(factor), source, &whole);
                }
            }
            entries.extend(ops.export_row(&sum, other.columns));
        }
        entries
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.field.is_ground() && self.field.poly_ring().is_none()
    }

    /// For a matrix over Q or over a simple number field, whose entries give d columns each.
    pub(crate) fn scaled(&self) -> Scaled {
        let Scaled { numerators, denominator } = if self.is_rational() {
            let row = |index| Fractions::from_list(self.row(index).iter().map(Value::rational));
            Scaled::from_rows((0..self.rows).map(row).collect::<Vec<_>>().iter(), self.columns)
        } else {
            self.field.rational_rows(self.values())
        };
        Scaled {
            numerators: numerators.reshaped(self.rows, self.columns * self.field.degree()),
            denominator,
        }
    }

    pub(crate) fn from_scaled(rationals: &Field, scaled: &Scaled) -> Matrix {
        let matrix = &scaled.numerators;
        Self::from_fn(rationals, matrix.rows(), matrix.columns(), |row, column| {
            Value::Rational(Fraction::new(
                matrix.row(row)[column].clone(),
                scaled.denominator.clone(),
            ))
        })
    }

    pub(crate) fn select_rows(&self, indices: &[usize]) -> Matrix {
        match self.packed() {
            Some(packed) => Self::from_packed(&self.field, packed.select_rows(indices)),
            None => Self::from_fn(&self.field, indices.len(), self.columns, |row, at| {
                self.value(indices[row], at)
            }),
        }
    }

    pub(crate) fn select_columns(&self, indices: &[usize]) -> Matrix {
        Self::from_fn(&self.field, self.rows, indices.len(), |row, at| self.value(row, indices[at]))
    }

    /// This matrix with another beneath it.
    pub(crate) fn above(&self, other: &Matrix) -> Matrix {
        Self::from_fn(&self.field, self.rows + other.rows, self.columns, |row, column| {
            match row.checked_sub(self.rows) {
                Some(below) => other.value(below, column),
                None => self.value(row, column),
            }
        })
    }

    /// This matrix with another to its right.
    pub(crate) fn beside(&self, other: &Matrix) -> Matrix {
        Self::from_fn(&self.field, self.rows, self.columns + other.columns, |row, column| {
            match column.checked_sub(self.columns) {
                Some(right) => other.value(row, right),
                None => self.value(row, column),
            }
        })
    }
}

/// Prints one bracketed row to a line.
impl fmt::Display for Matrix {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, row) in self.to_rows().iter().enumerate() {
            write!(out, "{}{row:?}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_rows().fmt(out)
    }
}
