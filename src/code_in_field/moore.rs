//! Codewords and syndromes, which are products by a Moore matrix.

use super::code::{DirectCode, with_prepared_rows};
use crate::algorithms::Cosets;
use crate::arithmetic::Value;
use crate::poly::{evaluate, moore_product};
use crate::rows::FieldRowOps;

impl DirectCode {
    pub fn encode(&self, message: &[&Value]) -> Vec<Value> {
        with_prepared_rows!(self, |ops, prepared| {
            let message = ops.import_row(message.iter().copied());
            let codeword =
                evaluate(ops, &message, self.dimension(), &prepared.support, self.length());
            ops.export_row(&codeword, self.length())
        })
    }

    pub fn syndrome(&self, word: &[&Value]) -> Vec<Value> {
        with_prepared_rows!(self, |ops, prepared| {
            let dual = self.dual_row(ops, prepared);
            let word = ops.import_row(word.iter().copied());
            let sums = moore_product(ops, dual, &word, self.length(), self.redundancy());
            ops.export_row(&sums, self.redundancy())
        })
    }

    /// Some word that has this syndrome.
    pub fn coset_word(&self, syndrome: &[&Value]) -> Vec<Value> {
        with_prepared_rows!(self, |ops, prepared| {
            let cosets = prepared.cosets.get_or_init(|| {
                let dual = self.dual_row(ops, prepared);
                Cosets::new(ops, &prepared.support, dual, self.length(), self.dimension())
                    .expect("the Moore matrix is invertible")
            });
            let word = cosets.word(ops, &ops.import_row(syndrome.iter().copied()));
            ops.export_row(&word, self.length())
        })
    }
}
