//! Products of matrices, each on the quickest arithmetic that its field has.

use super::Matrix;
use super::by_places::product_by_primes;
use super::sizes::bytes_of_dense_entry;
use crate::arithmetic::Value;
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::field::{
    Element, Field, pack_polys, packed_dot, packed_dot_denominator, value_of_poly_row,
    value_of_rational_row,
};
use crate::flint::{Integer, IntegerMatrix, Poly};
use crate::ground::integer_product;
use crate::integral::Integral;
use crate::integral::{append_cleared_integers, cleared_polys};
use crate::limits;
use crate::rows::{RowOps, with_row_ops};

/// The entries of both factors, row by row, and the shape rows × inner × columns.
#[derive(Clone, Copy)]
pub(super) struct Factors<'a> {
    pub left: &'a [Value],
    pub right: &'a [Value],
    pub shape: [usize; 3],
}

impl Matrix {
    /// The product of two matrices. One of them may lie over the base of the other's field.
    ///
    /// # Errors
    /// - [`Error::WrongField`] if the fields do not fit.
    /// - [`Error::WrongLength`] unless the second has as many rows as the first has columns.
    /// - [`Error::Limit`] if the result is too large.
    pub fn checked_mul(&self, other: &Matrix) -> Result<Matrix> {
        let [left, right] = self.in_one_field(other)?;
        self.check_fit(other, "rows of the second factor", self.columns, other.rows)?;
        Self::check_shape(&left.field, self.rows, other.columns)?;
        if left.field.is_finite() {
            return Ok(left.mul(&right));
        }
        if let Some(product) = left.mul_rational_rows(&right) {
            return Ok(product);
        }
        left.check_room_to_work()?;
        right.check_room_to_work()?;
        left.mul_within_limit(&right)
    }

    /// This matrix times a word, which stands as a column.
    ///
    /// # Errors
    /// Those of [`Matrix::checked_mul`], with the word for the second factor.
    pub fn mul_word(&self, word: &[Element]) -> Result<Vec<Element>> {
        Ok(self.checked_mul(&self.of_word(word)?.transpose())?.to_word())
    }

    /// A word, which stands as a row, times this matrix.
    ///
    /// # Errors
    /// Those of [`Matrix::checked_mul`], with the word for the first factor.
    pub fn word_mul(&self, word: &[Element]) -> Result<Vec<Element>> {
        Ok(self.of_word(word)?.checked_mul(self)?.to_word())
    }

    /// For an infinite field.
    fn mul_within_limit(&self, other: &Matrix) -> Result<Matrix> {
        // The longest numerator, and the longest denominator, in each factor.
        let longest = |matrix: &Matrix| {
            let bits = matrix.values().iter().map(Value::fraction_bits);
            bits.fold([0, 0], |most, bits| [most[0].max(bits[0]), most[1].max(bits[1])])
        };
        let (left, right) = (longest(self), longest(other));
        let bytes_with = |denominators: usize| {
            let bits = left[0] + right[0] + 2 * denominators as u64 * (left[1] + right[1]);
            bytes_of_dense_entry(&self.field, bits)
        };
        // At worst, each term of a sum brings a denominator of its own. Mostly they share one.
        let has_denominators = left[1].max(right[1]) > 1;
        let worst = bytes_with(if has_denominators { self.columns } else { 0 });
        let bound = worst.saturating_mul((self.rows * other.columns) as u64);
        if self.columns == 0 || limits::check_bytes("the answer", bound).is_ok() {
            return Ok(self.mul(other));
        }
        let shape = [self.rows, other.columns];
        Self::from_blocks_within_limit(&self.field, shape, bytes_with(1), |rows, columns| {
            let left = &self.values()[rows.start * self.columns..rows.end * self.columns];
            let shape = [rows.len(), self.columns, columns.len()];
            let right = match columns.len() == other.columns {
                true => other.clone(),
                false => other.select_columns(&Vec::from_iter(columns)),
            };
            product(&self.field, Factors { left, right: right.values(), shape })
        })
    }

    /// The matrix times an element of K that leaves its coordinates no denominator.
    pub(crate) fn without_denominators(&self) -> Matrix {
        if self.field.is_finite() || self.is_zero() {
            return self.clone();
        }
        let (_, denominators) =
            Integral::of_cleared_rows(&self.field, self.values(), [1, self.rows * self.columns]);
        self.times(&denominators[0])
    }

    pub(crate) fn mul(&self, other: &Matrix) -> Matrix {
        let (field, shape) = (&self.field, [self.rows, self.columns, other.columns]);
        if let (Some(left), Some(right)) = (self.packed(), other.packed()) {
            return Self::from_packed(field, left.mul(right));
        }
        if shape.contains(&0) {
            return Self::zero(field, self.rows, other.columns);
        }
        if let Some(product) = self.mul_rational_rows(other) {
            return product;
        }
        if field.is_finite() && !field.is_ground() {
            return with_row_ops!(field, |ops| {
                let product = ops.matrix_product(self.flat(ops), other.flat(ops), shape);
                Self::from_flat(field, [self.rows, other.columns], ops, product)
            });
        }
        let product = product(field, Factors { left: self.values(), right: other.values(), shape });
        Self::from_values(field, self.rows, other.columns, product)
    }
}

/// Each of the values times one factor, in an infinite field.
pub(super) fn multiples(field: &Field, factor: &Value, values: &[Value]) -> Vec<Value> {
    product(
        field,
        Factors { left: std::slice::from_ref(factor), right: values, shape: [1, 1, values.len()] },
    )
}

/// The entries of a product over an infinite field or a large prime field. Rows and columns lose
/// their denominators first, so that each entry is brought to lowest terms only once.
fn product(field: &Field, factors: Factors<'_>) -> Vec<Value> {
    if field.is_function_field() {
        return product_of_polys(field, factors);
    }
    if field.is_ground() {
        return product_of_integers(field, factors);
    }
    product_by_primes(field, factors).unwrap_or_else(|| {
        field.plain_rows().matrix_product(
            &factors.left.to_vec(),
            &factors.right.to_vec(),
            factors.shape,
        )
    })
}

fn product_of_integers(field: &Field, Factors { left, right, shape }: Factors<'_>) -> Vec<Value> {
    let [rows, inner, columns] = shape;
    if field.is_finite() {
        let product = residues(left, [rows, inner]).mul(&residues(right, [inner, columns]));
        return product.entries().iter().map(|entry| field.arithmetic().integer(entry)).collect();
    }
    let [mut of_left, mut of_right] = [Vec::new(), Vec::new()];
    let of_rows = append_cleared_integers(field, &mut of_left, left, rows, |index| index / inner);
    let of_columns =
        append_cleared_integers(field, &mut of_right, right, columns, |index| index % columns);
    let (left, right) =
        (IntegerMatrix::new(rows, inner, of_left), IntegerMatrix::new(inner, columns, of_right));
    let product = integer_product(field.cpu(), &left, &right);
    over_denominators(field, &product.reshaped(rows * columns, 1), &of_rows, &of_columns)
}

/// The entries of a product, from a row of coordinates for each, and the denominators that the
/// rows of the first factor and the columns of the second have lost.
pub(super) fn over_denominators(
    field: &Field,
    coordinates: &IntegerMatrix,
    of_rows: &[Integer],
    of_columns: &[Integer],
) -> Vec<Value> {
    let mut entries = Vec::with_capacity(coordinates.rows());
    for of_row in of_rows {
        for of_column in of_columns {
            entries.push(value_of_rational_row(
                field,
                coordinates.row(entries.len()),
                &(of_row * of_column),
            ));
        }
    }
    entries
}

fn product_of_polys(field: &Field, Factors { left, right, shape }: Factors<'_>) -> Vec<Value> {
    let ([rows, inner, columns], ring) = (shape, field.function_ring());
    let (left, of_rows) = cleared_polys(field, left, rows, |index| index / inner);
    let (right, of_columns) = cleared_polys(field, right, columns, |index| index % columns);
    let [left, right]: [Vec<Poly>; 2] =
        [left, right].map(|side| side.iter().map(|element| pack_polys(field, element)).collect());
    let mut entries = Vec::with_capacity(rows * columns);
    for (row, of_row) in left.chunks(inner).zip(&of_rows) {
        let of_row = ring.mul(of_row, packed_dot_denominator(field));
        for (column, of_column) in of_columns.iter().enumerate() {
            let sum = packed_dot(field, row.iter().zip(right[column..].iter().step_by(columns)));
            entries.push(value_of_poly_row(field, &sum, &ring.mul(&of_row, of_column)));
        }
    }
    entries
}

/// The entries of a matrix over a prime field.
pub(super) fn residues(values: &[Value], [rows, columns]: [usize; 2]) -> IntegerMatrix {
    IntegerMatrix::new(rows, columns, values.iter().map(|value| value.scalar().clone()).collect())
}
