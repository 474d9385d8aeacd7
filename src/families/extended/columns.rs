//! The column operations over K that make any support augmented.
//!
//! The *head* is the positions whose elements do not depend on those before them. Each other
//! position, of the *tail*, becomes zero once its combination of the head is taken from it.

use crate::arithmetic::Value;
use crate::code_in_field::StoredWord;
use crate::error::Result;
use crate::families::references;
use crate::field::Field;
use crate::kernel::Stretch;
use crate::matrix::{Echelon, Matrix, span_rank};
use crate::rows::{FieldRowOps, FieldRows, RowOps, StoredRow};

/// The positions of the head and of the tail, each in increasing order, and how they are related.
pub(crate) struct Columns {
    field: Field,
    pub head: Vec<usize>,
    pub tail: Vec<usize>,
    /// Row i has the factors in K that write the i-th element of the tail in those of the head. It
    /// is `None` if the whole tail of the support is zero, as in an augmented code.
    pub relations: Option<Matrix>,
}

pub(super) fn pick<'a>(word: &[&'a Value], positions: &[usize]) -> Vec<&'a Value> {
    positions.iter().map(|&position| word[position]).collect()
}

/// The combinations of the elements that the rows of a matrix over K give.
fn combinations(field: &Field, factors: &Matrix, elements: &[&Value]) -> Vec<Value> {
    factors.mul(&Matrix::of_coordinates(field, elements.iter().copied())).to_elements(field)
}

impl Columns {
    pub fn new(field: &Field, support: &[&Value]) -> Self {
        let (head, tail): (Vec<usize>, Vec<usize>) =
            (0..support.len()).partition(|&position| !support[position].is_zero());
        // If the elements that are not zero are independent, there is no relation to solve for.
        if span_rank(field, &pick(support, &head), usize::MAX) == head.len() {
            return Self { field: field.clone(), head, tail, relations: None };
        }
        // With an element to each column, the pivots are the head, and every other column of the
        // reduced form lists that element's factors on the head.
        let Echelon { rows, pivots: head } =
            Matrix::of_coordinates(field, support.iter().copied()).transpose().reduced();
        let tail: Vec<usize> =
            (0..support.len()).filter(|position| head.binary_search(position).is_err()).collect();
        let relations = Some(rows.transpose().select_rows(&tail));
        Self { field: field.clone(), head, tail, relations }
    }

    /// The tail of the codeword that has this head. `None` if it is zero.
    pub fn tail_of(&self, head: &[&Value]) -> Option<Vec<Value>> {
        self.relations.as_ref().map(|relations| combinations(&self.field, relations, head))
    }

    /// The whole codeword that has this head.
    pub fn extend(&self, head: Vec<Value>) -> Vec<Value> {
        let mut word = vec![self.field.arithmetic().zero(); self.head.len() + self.tail.len()];
        let tail = self.tail_of(&references(&head)).unwrap_or_default();
        for (&position, value) in self.head.iter().zip(head).chain(self.tail.iter().zip(tail)) {
            word[position] = value;
        }
        word
    }

    /// The whole codeword that has this head, and `word` minus that codeword. Over GF(2^m) both are
    /// made as packed rows, which spares a value for each symbol.
    pub fn codeword_and_error(&self, head: Vec<Value>, word: &[&Value]) -> [StoredWord; 2] {
        let FieldRows::Bits(ops) = self.field.rows() else {
            let codeword = self.extend(head);
            let error = self.field.sub_values(word, &codeword);
            return [codeword, error].map(|word| StoredWord::Row(StoredRow::Plain(word)));
        };
        let (length, tail) = (word.len(), self.tail_of(&references(&head)).unwrap_or_default());
        let mut codeword = ops.zeros(length);
        for (&position, value) in self.head.iter().zip(&head).chain(self.tail.iter().zip(&tail)) {
            ops.set(&mut codeword, position, &ops.import(value));
        }
        let mut error = ops.import_row(word.iter().copied());
        ops.combine(&mut error, None, &RowOps::one(ops), &codeword, &[Stretch::aligned(0..length)]);
        [codeword, error].map(|row| StoredWord::Row(ops.store(row, length)))
    }

    /// Takes out the column erasures that touch the tail, each at the cost of one of its symbols.
    ///
    /// A column erasure adds an unknown element, times a known row over K, to the word. If that row
    /// has a pivot in the tail, the symbol there is the unknown element plus error, with no part of
    /// the codeword. Subtracting that symbol times the row therefore removes the erasure, and uses
    /// up no check.
    ///
    /// `tail` must have had the head's part subtracted. The results are the new tail followed by
    /// the new head, and the rows of the erasures that lie on the head alone.
    pub fn cancel_through_tail(
        &self,
        tail: &[&Value],
        head: &[&Value],
        erasures: &Matrix,
    ) -> Result<(Vec<Value>, Matrix)> {
        // The erasures undergo the same column operations as the word has.
        let on_head = erasures.select_columns(&self.head);
        let mut on_tail = erasures.select_columns(&self.tail);
        if let Some(relations) = &self.relations {
            on_tail = on_tail.checked_sub(&on_head.mul(&relations.transpose()))?;
        }
        let Echelon { rows, pivots } = on_tail.beside(&on_head).reduced();
        let (through_tail, others): (Vec<usize>, Vec<usize>) =
            (0..pivots.len()).partition(|&row| pivots[row] < tail.len());
        let word = [tail, head].concat();
        let factors = rows.select_rows(&through_tail).transpose();
        let damage =
            combinations(&self.field, &factors, &pick(&word, &pivots[..through_tail.len()]));
        let head_columns: Vec<usize> = (tail.len()..word.len()).collect();
        Ok((
            self.field.sub_values(&word, &damage),
            rows.select_rows(&others).select_columns(&head_columns),
        ))
    }
}
