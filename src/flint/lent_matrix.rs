//! An integer matrix that may share its entries with their owners.

use super::{Integer, IntegerMatrix};
use std::borrow::Borrow;
use std::marker::PhantomData;

/// A long integer is a pointer, so a matrix can hold it without a copy as long as it only reads it.
pub(crate) struct LentMatrix<'a> {
    matrix: IntegerMatrix,
    is_owner: bool,
    owners: PhantomData<&'a Integer>,
}

impl<'a> LentMatrix<'a> {
    /// Short rows are filled with zeros.
    #[inline]
    pub fn of_rows(rows: impl ExactSizeIterator<Item = &'a [Integer]>, columns: usize) -> Self {
        let matrix = IntegerMatrix::zero(rows.len(), columns);
        let mut lent = Self { matrix, is_owner: false, owners: PhantomData };
        for (index, row) in rows.enumerate() {
            let target = &mut lent.matrix.row_mut(index)[..row.len()];
            // SAFETY: the zeros that are overwritten own nothing. The entries outlive `lent`, which
            // only lends them for reading, and forgets them when it is dropped.
            unsafe { target.as_mut_ptr().copy_from_nonoverlapping(row.as_ptr(), row.len()) }
        }
        lent
    }
}

impl From<IntegerMatrix> for LentMatrix<'_> {
    fn from(matrix: IntegerMatrix) -> Self {
        Self { matrix, is_owner: true, owners: PhantomData }
    }
}

impl Borrow<IntegerMatrix> for LentMatrix<'_> {
    #[inline(always)]
    fn borrow(&self) -> &IntegerMatrix {
        &self.matrix
    }
}

impl Drop for LentMatrix<'_> {
    #[inline]
    fn drop(&mut self) {
        if !self.is_owner {
            self.matrix
                .entries_mut()
                .iter_mut()
                .for_each(|entry| std::mem::forget(std::mem::take(entry)));
        }
    }
}
