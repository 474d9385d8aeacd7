//! The error that has a syndrome, computed in the field itself.

use super::code::DirectCode;
use super::{Received, decode_directly};
use crate::algorithms::{Algorithm, error_values, locator_polynomial};
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::poly::evaluate;
use crate::rounds::Style;
use crate::rows::{FieldRowOps, with_row_ops};

impl DirectCode {
    /// The error within the radius that has this syndrome, for a dimension that is not zero.
    ///
    /// Locators pay off in a finite field with few syndromes. Otherwise it is quicker to decode
    /// some word that has the syndrome, since that word has the same error.
    pub fn decode_syndrome(&self, syndrome: &[&Value]) -> Result<Vec<Value>> {
        let radius = self.redundancy() / 2;
        if self.field().is_finite() && self.redundancy() <= self.dimension() {
            return self.error_by_locators(syndrome)?.ok_or(Error::Undecodable { radius });
        }
        let word = self.coset_word(syndrome);
        let word: Vec<&Value> = word.iter().collect();
        let received = Received { code: self, word: &word, erasures: None, radius };
        Ok(decode_directly(&received, Algorithm::Auto, None)?.error.to_values(self.field()))
    }

    /// The three steps of `algorithms/syndromes.rs`. The locator polynomial Λ is linear over K, so b·h
    /// is a root of it exactly if the row b is a relation between the values Λ(hⱼ).
    fn error_by_locators(&self, syndrome: &[&Value]) -> Result<Option<Vec<Value>>> {
        let (field, length, count) = (self.field(), self.length(), self.redundancy());
        with_row_ops!(self.field(), |ops| {
            let syndromes = ops.import_row(syndrome.iter().copied());
            let Some(poly) = locator_polynomial(ops, &syndromes, count / 2, Style::Cheapest)?
            else {
                return Ok(None);
            };
            let images = evaluate(ops, &poly.row, poly.len, self.dual_row(ops), length);
            let images = Matrix::of_coordinates(field, ops.export_row(&images, length).iter());
            let (rows, rank) = (images.row_relations(), poly.len - 1);
            // The polynomial of a true error has as many independent roots as its degree.
            if rows.rows() < rank {
                return Ok(None);
            }
            let locators =
                ops.import_owned_row(rows.mul(self.dual_coordinates()).to_elements(field));
            let values = error_values(ops, &locators, rank, &syndromes, count)?;
            Ok(values.map(|values| {
                let values = Matrix::of_coordinates(field, ops.export_row(&values, rank).iter());
                rows.transpose().mul(&values).to_elements(field)
            }))
        })
    }

    fn dual_coordinates(&self) -> &Matrix {
        let make = || Matrix::of_coordinates(self.field(), self.dual_support().iter());
        self.dual_coordinates.get_or_init(make)
    }
}
