//! Moving the entries of packed matrices, by whole words wherever they lie side by side.

use super::{PackedMatrix, Scalars, bits};
use crate::kernel::{LINE, Stretch, transpose_bytes};

/// The stretches in which these columns follow one another.
pub(crate) fn runs(columns: &[usize]) -> Vec<Stretch> {
    let mut runs: Vec<Stretch> = Vec::new();
    for (to, &from) in columns.iter().enumerate() {
        match runs.last_mut() {
            Some(run) if run.from + run.len == from => run.len += 1,
            _ => runs.push(Stretch { to, from, len: 1 }),
        }
    }
    runs
}

impl PackedMatrix {
    pub fn transpose(&self) -> Self {
        let mut result = Self::zero(&self.scalars, self.columns, self.rows);
        let (shape, strides) = ([self.rows, self.columns], [self.stride, result.stride]);
        match self.scalars {
            Scalars::Bits(cpu) => {
                bits::transpose(cpu, &mut result.words, &self.words, shape, strides)
            }
            Scalars::Bytes(_) => {
                let target = (result.words.bytes_mut(), 8 * strides[1]);
                transpose_bytes((self.words.bytes(), 8 * strides[0]), target, shape);
            }
            // A band of eight rows fills one cache line in each row of the result.
            Scalars::Residues(_) | Scalars::Coordinates(_) => {
                for (top, band) in (0..).step_by(LINE).zip(self.words.chunks(LINE * self.stride)) {
                    for (column, row) in result.words.chunks_exact_mut(strides[1]).enumerate() {
                        let entries = band.chunks_exact(self.stride).map(|source| source[column]);
                        row[top..].iter_mut().zip(entries).for_each(|(slot, entry)| *slot = entry);
                    }
                }
            }
        }
        result
    }

    pub fn select_rows(&self, indices: &[usize]) -> Self {
        let mut selected = Self::to_overwrite(&self.scalars, indices.len(), self.columns);
        for (row, &index) in indices.iter().enumerate() {
            selected.row_mut(row).copy_from_slice(self.row(index));
        }
        selected
    }

    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        if columns.iter().copied().eq(0..self.columns) {
            return self.select_rows(rows);
        }
        let mut selected = Self::zero(&self.scalars, rows.len(), columns.len());
        selected.fill_from(0, self, rows.iter().copied(), columns);
        selected
    }

    /// Copies rows and columns of `source` to the rows from `top` on, which are zero so far. A column
    /// past the last of `source` counts as zero.
    pub(super) fn fill_from(
        &mut self,
        top: usize,
        source: &Self,
        rows: impl ExactSizeIterator<Item = usize>,
        columns: &[usize],
    ) {
        let mut runs = runs(columns);
        runs.iter_mut()
            .for_each(|run| run.len = run.len.min(source.columns.saturating_sub(run.from)));
        runs.retain(|run| run.len > 0);
        let is_scattered = 8 * runs.len() > columns.len();
        match self.scalars {
            Scalars::Residues(_) | Scalars::Coordinates(_) if is_scattered => {
                for (row, from) in (top..).zip(rows) {
                    let (target, source) = (self.row_mut(row), source.row(from));
                    let entry = |&column: &usize| source.get(column).copied().unwrap_or(0);
                    target.iter_mut().zip(columns).for_each(|(slot, column)| *slot = entry(column));
                }
            }
            // Two transposes move many small entries sooner than each can be moved by itself.
            _ if is_scattered && rows.len().min(runs.len()) >= 16 => {
                let lines = source.select_rows(&Vec::from_iter(rows)).transpose();
                let mut chosen = Self::zero(&self.scalars, columns.len(), lines.columns);
                for (to, &from) in
                    columns.iter().enumerate().filter(|&(_, &from)| from < lines.rows)
                {
                    chosen.row_mut(to).copy_from_slice(lines.row(from));
                }
                self.paste(&chosen.transpose(), [top, 0]);
            }
            _ => (top..).zip(rows).for_each(|(row, from)| self.fill_runs(row, source, from, &runs)),
        }
    }

    /// The same entries, row by row, in another shape of as many.
    pub fn reshaped(&self, [rows, columns]: [usize; 2]) -> Self {
        let (mut result, mut done) = (Self::zero(&self.scalars, rows, columns), 0);
        while done < rows * columns {
            let (to, from) = (done % columns, done % self.columns);
            let len = (columns - to).min(self.columns - from);
            result.fill_runs(
                done / columns,
                self,
                done / self.columns,
                &[Stretch { to, from, len }],
            );
            done += len;
        }
        result
    }

    /// Copies a block to where the entries are zero so far.
    pub fn paste(&mut self, block: &Self, [top, left]: [usize; 2]) {
        let whole = [Stretch { to: left, from: 0, len: block.columns }];
        (0..block.rows).for_each(|row| self.fill_runs(top + row, block, row, &whole));
    }

    #[inline]
    fn fill_runs(&mut self, row: usize, source: &Self, source_row: usize, runs: &[Stretch]) {
        for &run in runs {
            let Stretch { to, from, len } = run;
            match self.scalars {
                Scalars::Bits(_) => {
                    bits::add_stretch(self.row_mut(row), source.row(source_row), run)
                }
                Scalars::Residues(_) | Scalars::Coordinates(_) => {
                    self.row_mut(row)[to..to + len]
                        .copy_from_slice(&source.row(source_row)[from..from + len]);
                }
                Scalars::Bytes(_) => self.byte_row_mut(row)[to..to + len]
                    .copy_from_slice(&source.byte_row(source_row)[from..from + len]),
            }
        }
    }
}
