//! Codewords and syndromes, which are products by a Moore matrix.

use super::code::DirectCode;
use crate::arithmetic::Value;
use crate::poly::{evaluate, moore_product};
use crate::rows::{FieldRowOps, with_row_ops};

impl DirectCode {
    pub fn encode(&self, message: &[&Value]) -> Vec<Value> {
        with_row_ops!(self.field(), |ops| {
            let message = ops.import_row(message.iter().copied());
            let codeword = evaluate(
                ops,
                &message,
                self.dimension(),
                &self.on_rows(ops).support,
                self.length(),
            );
            ops.export_row(&codeword, self.length())
        })
    }

    pub fn syndrome(&self, word: &[&Value]) -> Vec<Value> {
        with_row_ops!(self.field(), |ops| {
            let dual = self.dual_row(ops);
            let word = ops.import_row(word.iter().copied());
            let sums = moore_product(ops, dual, &word, self.length(), self.redundancy());
            ops.export_row(&sums, self.redundancy())
        })
    }

    /// Some word that has this syndrome.
    pub fn coset_word(&self, syndrome: &[&Value]) -> Vec<Value> {
        with_row_ops!(self.field(), |ops| {
            let syndrome = ops.import_row(syndrome.iter().copied());
            let word = self.on_rows(ops).coset_word(ops, self.dual_row(ops), &syndrome);
            ops.export_row(&word.expect("the Moore matrix is invertible"), self.length())
        })
    }
}
