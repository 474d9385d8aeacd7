//! Matrices over small finite fields: bits for GF(2), bytes up to GF(256), words for GF(p), GF(p²)
//! and GF(p³).
//!
//! This file has how they are stored, and `blocks.rs` moves their entries. Each kind of entry has one
//! tuned product, on which `elimination.rs` rests.

mod blocks;
mod elimination;
#[cfg(test)]
mod tests;

pub(crate) use blocks::runs;
pub(crate) use elimination::{Reduced, complement};

use super::{ByteField, SmallExtension, bits};
use crate::kernel::{Buffer, Cpu, Modulus, Product, padded};
use std::sync::Arc;

/// The field of the entries, each of which is a number of one word.
#[derive(Clone)]
pub(crate) enum Scalars {
    Bits(Cpu),
    Residues(Modulus),
    Bytes(Arc<ByteField>),
    Coordinates(Arc<SmallExtension>),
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
            Scalars::Residues(_) | Scalars::Coordinates(_) => padded(columns.max(1)),
            Scalars::Bytes(_) => padded(columns.max(1).div_ceil(8)),
        }
    }

    fn cpu(&self) -> Cpu {
        match self {
            Scalars::Bits(cpu) => *cpu,
            Scalars::Residues(modulus) => modulus.cpu,
            Scalars::Bytes(field) => field.cpu,
            Scalars::Coordinates(field) => field.modulus.cpu,
        }
    }

    fn mul(&self, left: u64, right: u64) -> u64 {
        match self {
            Scalars::Bits(_) => left & right,
            Scalars::Residues(modulus) => modulus.mul(left, right),
            Scalars::Bytes(field) => field.mul(left as u8, right as u8).into(),
            Scalars::Coordinates(field) => field.mul(left, right),
        }
    }

    pub fn neg(&self, entry: u64) -> u64 {
        match self {
            Scalars::Residues(modulus) => modulus.neg(entry),
            Scalars::Coordinates(field) => field.pairwise(0, entry, Modulus::sub),
            Scalars::Bits(_) | Scalars::Bytes(_) => entry,
        }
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

    /// For a caller who writes every word, the zeros after the last entries too.
    fn to_overwrite(scalars: &Scalars, rows: usize, columns: usize) -> Self {
        let stride = scalars.stride(columns);
        Self {
            scalars: scalars.clone(),
            rows,
            columns,
            stride,
            words: Buffer::to_overwrite(rows * stride),
        }
    }

    /// From rows of residues, each padded with zeros.
    pub fn of_residues(modulus: Modulus, words: Buffer, columns: usize) -> Self {
        let (scalars, stride) = (Scalars::Residues(modulus), padded(columns));
        Self { scalars, rows: words.len() / stride, columns, stride, words }
    }

    pub fn identity(scalars: &Scalars, size: usize) -> Self {
        let mut identity = Self::zero(scalars, size, size);
        (0..size).for_each(|index| identity.fill_entry(index, index, 1));
        identity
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
                Scalars::Residues(_) | Scalars::Coordinates(_) => {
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
            Scalars::Residues(_) | Scalars::Coordinates(_) => self.words[start + column],
            Scalars::Bytes(_) => self.words.bytes()[8 * start + column].into(),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.words.chunks(64).all(|part| part.iter().fold(0, |any, word| any | word) == 0)
    }

    pub fn has_entries_of(&self, other: &Self) -> bool {
        *self.words == *other.words
    }

    /// For an entry that is zero so far.
    #[inline]
    pub fn fill_entry(&mut self, row: usize, column: usize, entry: u64) {
        let start = row * self.stride;
        match self.scalars {
            Scalars::Bits(_) => self.words[start + column / 64] |= entry << (column % 64),
            Scalars::Residues(_) | Scalars::Coordinates(_) => self.words[start + column] = entry,
            Scalars::Bytes(_) => self.words.bytes_mut()[8 * start + column] = entry as u8,
        }
    }

    /// The sum, or the difference.
    pub fn combined(&self, other: &Self, subtracts: bool) -> Self {
        let mut result = self.clone();
        let pairs = result.words.iter_mut().zip(other.words.iter());
        self.scalars.cpu().vectorised(
            #[inline(always)]
            || match self.scalars {
                Scalars::Residues(modulus) if subtracts => {
                    pairs.for_each(|(x, &y)| *x = modulus.sub(*x, y))
                }
                Scalars::Residues(modulus) => pairs.for_each(|(x, &y)| *x = modulus.add(*x, y)),
                Scalars::Coordinates(ref field) if subtracts => {
                    pairs.for_each(|(x, &y)| *x = field.pairwise(*x, y, Modulus::sub))
                }
                Scalars::Coordinates(ref field) => {
                    pairs.for_each(|(x, &y)| *x = field.pairwise(*x, y, Modulus::add))
                }
                Scalars::Bits(_) | Scalars::Bytes(_) => pairs.for_each(|(x, y)| *x ^= y),
            },
        );
        result
    }

    pub fn negated(mut self) -> Self {
        let words = self.words.iter_mut();
        self.scalars.cpu().vectorised(
            #[inline(always)]
            || match self.scalars {
                Scalars::Residues(modulus) => words.for_each(|x| *x = modulus.neg(*x)),
                Scalars::Coordinates(ref field) => {
                    words.for_each(|x| *x = field.pairwise(0, *x, Modulus::sub))
                }
                Scalars::Bits(_) | Scalars::Bytes(_) => {}
            },
        );
        self
    }

    /// Each entry times a factor.
    pub fn times(&self, factor: u64) -> Self {
        let mut multiple = self.clone();
        match &self.scalars {
            Scalars::Bits(_) => multiple.words.iter_mut().for_each(|word| *word *= factor),
            Scalars::Residues(modulus) => modulus.scale(&mut multiple.words, factor),
            Scalars::Coordinates(field) => field.map(&mut multiple.words, &field.multiples(factor)),
            Scalars::Bytes(field) => {
                field.scale(multiple.words.bytes_mut(), self.words.bytes(), factor as u8)
            }
        }
        multiple
    }

    /// The images of the entries under a map that is linear over GF(p).
    pub fn mapped(&self, image: impl Fn(u64) -> u64) -> Self {
        let mut images = self.clone();
        match &self.scalars {
            Scalars::Bits(_) | Scalars::Residues(_) => return self.times(image(1)),
            Scalars::Bytes(field) => {
                field.map(images.words.bytes_mut(), self.words.bytes(), |x| image(x.into()) as u8)
            }
            Scalars::Coordinates(field) => {
                let unit =
                    |at: usize| SmallExtension::entry(&[0, 0, 1, 0, 0][2 - at..][..field.degree]);
                field.map(
                    &mut images.words,
                    &[0, 1, 2].map(|at| field.coordinates(image(unit(at)))),
                );
            }
        }
        images
    }

    pub fn mul(&self, other: &Self) -> Self {
        let mut product = Self::zero(&self.scalars, self.rows, other.columns);
        product.add_product(self, other);
        product
    }

    /// Adds `left * right` to the first rows.
    pub fn add_product(&mut self, left: &Self, right: &Self) {
        let (target, stride, inner) =
            (&mut self.words[..left.rows * self.stride], self.stride, left.columns);
        assert!(stride == right.stride && inner == right.rows);
        if left.rows * inner * self.columns == 0 {
            return;
        }
        match &self.scalars {
            Scalars::Bits(cpu) => {
                bits::add_product(*cpu, target, &left.words, &right.words, [left.stride, stride])
            }
            Scalars::Residues(modulus) => {
                modulus.add_product(Product::new(target, &left.words, &right.words, inner, stride));
            }
            // Spreading tiny matrices takes longer than their few products do.
            Scalars::Coordinates(field) if left.rows * inner * self.columns <= 32 => {
                for (row, term) in
                    (0..left.rows).flat_map(|row| (0..inner).map(move |term| (row, term)))
                {
                    let pairs =
                        target[row * stride..][..right.columns].iter_mut().zip(right.row(term));
                    pairs.for_each(|(sum, &x)| {
                        *sum =
                            field.pairwise(*sum, field.mul(left.entry(row, term), x), Modulus::add)
                    });
                }
            }
            Scalars::Coordinates(field) => {
                field.add_product(target, &left.words, &right.words, [inner, stride])
            }
            Scalars::Bytes(field) => {
                let factors = Vec::from_iter((0..left.rows).map(|row| left.byte_row(row)));
                let target = &mut self.words.bytes_mut()[..8 * left.rows * stride];
                field.add_matrix_product(target, &factors, right.words.bytes(), 8 * stride);
            }
        }
    }
}
