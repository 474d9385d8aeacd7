//! A word that is to be decoded.

use super::code::DirectCode;
use crate::algorithms::ErasureRows;
use crate::arithmetic::Value;
use crate::erasures::Erasures;
use crate::error::Error;
use crate::places::RowMap;
use crate::rows::FieldRowOps;

/// A received word, with all that is known about it.
#[derive(Clone, Copy)]
pub(crate) struct Received<'a> {
    pub code: &'a DirectCode,
    pub word: &'a [&'a Value],
    /// `None` if nothing is erased, so that empty erasures never get here.
    pub erasures: Option<&'a Erasures>,
    /// The largest rank that is corrected beside the erasures.
    pub radius: usize,
}

impl Received<'_> {
    pub fn row_rank(&self) -> usize {
        self.erasures.map_or(0, Erasures::row_rank)
    }

    pub fn column_rank(&self) -> usize {
        self.erasures.map_or(0, Erasures::column_rank)
    }

    /// The erasures on the rows of the field.
    pub(super) fn erasure_rows<'r, R: FieldRowOps>(
        &'r self,
        ops: &'r R,
    ) -> Option<ErasureRows<'r, R::Row>> {
        let (erasures, field) = (self.erasures?, self.code.field());
        let puncture = erasures.puncture().map(|puncture| -> RowMap<'r, R::Row> {
            Box::new(move |row| puncture.apply(ops, field, row))
        });
        let ranks = [self.row_rank(), self.column_rank()];
        Some(ErasureRows { rows: ops.import_row(erasures.rows().iter()), ranks, puncture })
    }

    pub fn undecodable(&self) -> Error {
        Error::Undecodable { radius: self.radius }
    }
}
