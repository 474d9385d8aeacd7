//! Matrices over small finite fields: bits for GF(2), words for GF(p), bytes for GF(256).

use super::{ByteField, bits, words};
use crate::kernel::{Buffer, Cpu, MAX_LIMBS, Modulus, Product, padded, transpose_bytes};
use std::sync::Arc;

/// The field of the entries, each of which is a number below its order.
#[derive(Clone)]
pub(crate) enum Scalars {
    Bits(Cpu),
    Residues(Modulus),
    Bytes(Arc<ByteField>),
}

/// Rows of `stride` words, with zeros after the last entry.
#[derive(Clone)]
pub(crate) struct PackedMatrix {
    scalars: Scalars,
    rows: usize,
    columns: usize,
    stride: usize,
    words: Buffer,
}

impl Scalars {
    /// The words that a row of a matrix takes.
    pub fn stride(&self, columns: usize) -> usize {
        match self {
            Scalars::Bits(_) => columns.max(1).div_ceil(64),
            Scalars::Residues(_) => padded(columns.max(1)),
            Scalars::Bytes(_) => padded(columns.max(1).div_ceil(8)),
        }
    }

    pub fn neg(&self, entry: u64) -> u64 {
        if let Scalars::Residues(modulus) = self { modulus.neg(entry) } else { entry }
    }
}

impl PackedMatrix {
    pub fn zero(scalars: &Scalars, rows: usize, columns: usize) -> Self {
        let stride = scalars.stride(columns);
        Self {
            scalars: scalars.clone(),
            rows,
            columns,
            stride,
            words: Buffer::zeros(rows * stride),
        }
    }

    /// Asks for the entries in order, row by row.
    #[inline]
    pub fn from_fn(
        scalars: &Scalars,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> u64,
    ) -> Self {
        let mut matrix = Self::zero(scalars, rows, columns);
        for row in 0..rows {
            match scalars {
                Scalars::Bits(_) => {
                    for (limb, start) in
                        matrix.row_mut(row).iter_mut().zip((0..columns).step_by(64))
                    {
                        let bits = 0..64.min(columns - start);
                        *limb = bits.fold(0, |limb, bit| limb | entry(row, start + bit) << bit);
                    }
                }
                Scalars::Residues(_) => {
                    for (column, word) in matrix.row_mut(row)[..columns].iter_mut().enumerate() {
                        *word = entry(row, column);
                    }
                }
                Scalars::Bytes(_) => {
                    for (column, byte) in matrix.byte_row_mut(row).iter_mut().enumerate() {
                        *byte = entry(row, column) as u8;
                    }
                }
            }
        }
        matrix
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    pub fn scalars(&self) -> &Scalars {
        &self.scalars
    }

    pub fn row(&self, index: usize) -> &[u64] {
        &self.words[index * self.stride..][..self.stride]
    }

    pub fn row_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.words[index * self.stride..][..self.stride]
    }

    /// All the rows, one after another.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// For a matrix of bytes.
    pub fn byte_row(&self, index: usize) -> &[u8] {
        &self.words.bytes()[8 * index * self.stride..][..self.columns]
    }

    pub fn byte_row_mut(&mut self, index: usize) -> &mut [u8] {
        &mut self.words.bytes_mut()[8 * index * self.stride..][..self.columns]
    }

    #[inline]
    pub fn entry(&self, row: usize, column: usize) -> u64 {
        let start = row * self.stride;
        match self.scalars {
            Scalars::Bits(_) => self.words[start + column / 64] >> (column % 64) & 1,
            Scalars::Residues(_) => self.words[start + column],
            Scalars::Bytes(_) => self.words.bytes()[8 * start + column].into(),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    pub fn has_entries_of(&self, other: &Self) -> bool {
        *self.words == *other.words
    }

    pub fn transpose(&self) -> Self {
        let Scalars::Bytes(_) = self.scalars else {
            return Self::from_fn(&self.scalars, self.columns, self.rows, |row, column| {
                self.entry(column, row)
            });
        };
        let mut result = Self::zero(&self.scalars, self.columns, self.rows);
        let (source, target) =
            ((self.words.bytes(), 8 * self.stride), (result.words.bytes_mut(), 8 * result.stride));
        transpose_bytes(source, target, [self.rows, self.columns]);
        result
    }

    /// For an entry that is zero so far.
    #[inline]
    pub fn fill_entry(&mut self, row: usize, column: usize, entry: u64) {
        let start = row * self.stride;
        match self.scalars {
            Scalars::Bits(_) => self.words[start + column / 64] |= entry << (column % 64),
            Scalars::Residues(_) => self.words[start + column] = entry,
            Scalars::Bytes(_) => self.words.bytes_mut()[8 * start + column] = entry as u8,
        }
    }

    pub fn select_rows(&self, indices: &[usize]) -> Self {
        let mut selected = Self::zero(&self.scalars, indices.len(), self.columns);
        for (row, &index) in indices.iter().enumerate() {
            selected.row_mut(row).copy_from_slice(self.row(index));
        }
        selected
    }

    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        if columns.iter().copied().eq(0..self.columns) {
            return self.select_rows(rows);
        }
        Self::from_fn(&self.scalars, rows.len(), columns.len(), |row, at| {
            self.entry(rows[row], columns[at])
        })
    }

    /// Copies a block to where the entries are zero so far.
    pub fn paste(&mut self, block: &Self, [top, left]: [usize; 2]) {
        for row in 0..block.rows {
            if left == 0 {
                // The zeros that end the block's row must not erase a block to its right.
                let pairs = self.row_mut(top + row).iter_mut().zip(block.row(row));
                pairs.for_each(|(word, other)| *word |= other);
            } else {
                (0..block.columns)
                    .for_each(|at| self.fill_entry(top + row, left + at, block.entry(row, at)));
            }
        }
    }

    /// The rank once each `count` rows in turn are put side by side.
    pub fn rank_of_joined_rows(mut self, count: usize) -> usize {
        // The zeros that end each row become columns of their own, which add no rank.
        (self.rows, self.stride) = (self.rows / count, self.stride * count);
        self.rank()
    }

    /// The sum or the difference, by one of those operations of a [`Modulus`].
    pub fn pairwise(&self, other: &Self, operation: fn(&Modulus, u64, u64) -> u64) -> Self {
        let mut result = self.clone();
        for (word, &other) in result.words.iter_mut().zip(other.words.iter()) {
            *word = match &self.scalars {
                Scalars::Residues(modulus) => operation(modulus, *word, other),
                _ => *word ^ other,
            };
        }
        result
    }

    pub fn mul(&self, other: &Self) -> Self {
        let mut product = Self::zero(&self.scalars, self.rows, other.columns);
        let (target, stride) = (&mut product.words, other.stride);
        match &self.scalars {
            Scalars::Bits(cpu) => cpu.vectorised(
                #[inline(always)]
                || match stride {
                    // A known length unrolls the innermost loop.
                    1 => bits::add_product(target, &self.words, self.stride, &other.words, 1),
                    2 => bits::add_product(target, &self.words, self.stride, &other.words, 2),
                    _ => bits::add_product(target, &self.words, self.stride, &other.words, stride),
                },
            ),
            Scalars::Residues(modulus) => {
                modulus.add_product(Product::new(
                    target,
                    &self.words,
                    &other.words,
                    self.columns,
                    stride,
                ));
            }
            Scalars::Bytes(field) => {
                let factors: Vec<u8> =
                    (0..self.rows).flat_map(|row| self.byte_row(row)).copied().collect();
                let sources: Vec<&[u8]> = other.words.bytes().chunks_exact(8 * stride).collect();
                field.add_product(target.bytes_mut(), 8 * stride, &factors, &sources);
            }
        }
        product
    }

    pub fn rank(&self) -> usize {
        match &self.scalars {
            Scalars::Bits(cpu) if self.stride <= MAX_LIMBS => {
                let mut planes = Buffer::zeros(self.words.len());
                for (row, limbs) in self.words.chunks_exact(self.stride).enumerate() {
                    for (plane, &limb) in limbs.iter().enumerate() {
                        planes[plane * self.rows + row] = limb;
                    }
                }
                bits::rank(*cpu, &mut planes, self.rows, usize::MAX)
            }
            Scalars::Residues(modulus) => {
                words::rank(modulus, &mut self.words.clone(), self.stride, usize::MAX)
            }
            _ => self.clone().reduce().len(),
        }
    }

    fn reduce(&mut self) -> Vec<usize> {
        let (matrix, stride) = (&mut self.words, self.stride);
        match &self.scalars {
            Scalars::Bits(cpu) => cpu.vectorised(
                #[inline(always)]
                || bits::echelon(matrix, stride),
            ),
            Scalars::Residues(modulus) => words::echelon(modulus, matrix, stride, usize::MAX),
            Scalars::Bytes(field) => field.echelon(matrix.bytes_mut(), 8 * stride),
        }
    }

    /// The rows of the reduced echelon form that are not zero, and their increasing pivot columns.
    pub fn echelon(mut self) -> (Self, Vec<usize>) {
        let mut pivots = self.reduce();
        let mut order: Vec<usize> = (0..pivots.len()).collect();
        order.sort_unstable_by_key(|&row| pivots[row]);
        pivots.sort_unstable();
        (self.select_rows(&order), pivots)
    }

    /// The reduced echelon form, and what the same row operations make of a second matrix. The rows
    /// of the two side by side must be independent.
    pub fn echelon_beside(&self, other: &Self) -> (Self, Self) {
        // The zeros that end each row of the first become columns of their own, which get no pivot.
        let stride = self.stride + other.stride;
        let mut joined = Self { stride, words: Buffer::zeros(self.rows * stride), ..self.clone() };
        for row in 0..self.rows {
            let (left, right) = joined.row_mut(row).split_at_mut(self.stride);
            left.copy_from_slice(self.row(row));
            right.copy_from_slice(other.row(row));
        }
        let pivots = joined.reduce();
        let mut order: Vec<usize> = (0..self.rows).collect();
        order.sort_unstable_by_key(|&row| pivots[row]);
        let (mut first, mut second) = (self.clone(), other.clone());
        for (row, &source) in order.iter().enumerate() {
            let (left, right) = joined.row(source).split_at(self.stride);
            first.row_mut(row).copy_from_slice(left);
            second.row_mut(row).copy_from_slice(right);
        }
        (first, second)
    }

    pub fn identity(scalars: &Scalars, size: usize) -> Self {
        let mut identity = Self::zero(scalars, size, size);
        (0..size).for_each(|index| identity.fill_entry(index, index, 1));
        identity
    }

    /// For a square matrix. `None` if it is singular.
    pub fn inverse(&self) -> Option<Self> {
        let identity = Self::identity(&self.scalars, self.rows);
        let (reduced, inverse) = self.echelon_beside(&identity);
        reduced.has_entries_of(&identity).then_some(inverse)
    }

    /// The combinations of the rows that are zero, in reduced echelon form.
    pub fn left_kernel(&self) -> Self {
        let (reduced, factors) = self.echelon_beside(&Self::identity(&self.scalars, self.rows));
        let is_zero = |row: &usize| reduced.row(*row).iter().all(|&word| word == 0);
        factors.select_rows(&(0..self.rows).filter(is_zero).collect::<Vec<_>>())
    }
}
