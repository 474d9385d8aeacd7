//! Linear relations between rows, from which θ-polynomials and dual supports are read.

use super::{Matrix, Size};
use crate::arithmetic::Value;
use crate::error::Result;

impl Matrix {
    /// The factors, as one row, by which the first rows add up to zero. It is as short as can be,
    /// so its last factor is not zero. No division has made its entries long.
    ///
    /// `None` if the rows are independent.
    pub(crate) fn first_relation(&self, size: Size) -> Result<Option<Matrix>> {
        let echelon = self.transpose().scaled_echelon(size)?;
        let Some(&dependent) = echelon.free.first() else { return Ok(None) };
        let earlier = (0..dependent).map(|row| echelon.relations.value(row, 0));
        let last = self.field.arithmetic().neg(&echelon.scale);
        let factors = earlier.chain([last]).collect();
        Ok(Some(Matrix::from_values(&self.field, 1, dependent + 1, factors)))
    }

    /// Rows that form a basis of the x with x·A = 0.
    pub(crate) fn row_relations(&self) -> Matrix {
        match self.packed() {
            Some(packed) => Self::from_packed(&self.field, packed.left_kernel()),
            None => self.transpose().kernel(),
        }
    }

    /// The entries of one row, divided by the last of them.
    pub(crate) fn ending_in_one(&self, size: Size) -> Result<Vec<Value>> {
        let last = self.columns - 1;
        let others = self.select_columns(&Vec::from_iter(0..last));
        let mut entries = others.divided_by(&self.value(0, last), size)?.values().to_vec();
        entries.push(self.field.arithmetic().one());
        Ok(entries)
    }
}
