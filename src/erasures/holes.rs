//! Erased entries, and the erasures of each way to cover them with lines.

use super::cover::minimum_cover;
use super::{Erasures, Given};
use crate::error::Result;
use crate::matrix::{Basis, Matrix};
use crate::once::Once;

/// The erased entries of the m × n matrix of a word.
///
/// A cover is known by its rows: its columns are those that have a hole in another row.
#[derive(Clone)]
pub(crate) struct Holes {
    basis: Basis,
    length: usize,
    /// All different, as (row, column).
    entries: Vec<(usize, usize)>,
    /// A_r and B_c of the network model, where a file gives them too.
    pub(super) known: [Option<Matrix>; 2],
}

impl Holes {
    pub(super) fn new(basis: &Basis, length: usize, entries: &[(usize, usize)]) -> Self {
        let mut entries = entries.to_vec();
        entries.sort_unstable();
        entries.dedup();
        Self { basis: basis.clone(), length, entries, known: [None, None] }
    }

    fn degree(&self) -> usize {
        self.basis.field().degree()
    }

    /// The number of holes in each column.
    pub fn counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.length];
        self.entries.iter().for_each(|&(_, column)| counts[column] += 1);
        counts
    }

    /// The rows of the cover of these holes by the fewest lines.
    ///
    /// In a word longer than m, all m rows may be fewer than the columns that are lost whole, but
    /// would leave nothing to decode. So there such columns are always in the cover.
    pub(super) fn fewest_rows(&self) -> Vec<usize> {
        let (counts, degree) = (self.counts(), self.degree());
        self.fewest_rows_for(|column| self.length <= degree || counts[column] < degree)
    }

    /// The rows of the cover by the fewest lines, if only the holes of some columns count.
    pub fn fewest_rows_for(&self, is_counted: impl Fn(usize) -> bool) -> Vec<usize> {
        let holes: Vec<_> =
            self.entries.iter().copied().filter(|hole| is_counted(hole.1)).collect();
        minimum_cover(self.degree(), self.length, &holes).0
    }

    /// The rows that are worth a place in a cover: those with a hole in a column not lost whole.
    pub fn useful_rows(&self) -> Vec<usize> {
        let counts = self.counts();
        let in_part = self.entries.iter().filter(|&&(_, column)| counts[column] < self.degree());
        let mut rows: Vec<usize> = in_part.map(|&(row, _)| row).collect();
        rows.dedup();
        rows
    }

    /// The erasures of the cover that has these rows, which are in increasing order.
    pub fn covered_by(&self, rows: Vec<usize>) -> Result<Erasures> {
        let uncovered = self.entries.iter().filter(|(row, _)| rows.binary_search(row).is_err());
        let mut columns: Vec<usize> = uncovered.map(|&(_, column)| column).collect();
        columns.sort_unstable();
        columns.dedup();
        if columns.len() > self.degree() {
            Matrix::check_size(columns.len(), self.length)?;
        }
        let lines = Erasures {
            basis: self.basis.clone(),
            rows: rows.iter().map(|&row| self.basis.element(row)).collect(),
            given: Given::Lines { rows, columns, length: self.length },
            holes: None,
            puncture: Once::new(),
        };
        let [known_rows, known_columns] = &self.known;
        if known_rows.is_none() && known_columns.is_none() {
            return Ok(lines);
        }
        let (rows, columns) = (lines.row_matrix(), lines.column_matrix());
        let rows = known_rows.iter().fold(rows, |rows, known| rows.beside(known));
        let columns = known_columns.iter().fold(columns, |columns, known| columns.above(known));
        Erasures::network(&self.basis, Some(&rows), Some(&columns))
    }
}
