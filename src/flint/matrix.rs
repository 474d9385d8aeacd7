//! Dense integer matrices.

use super::{Integer, Poly, enter_thread};
use flint3_sys::*;

/// A matrix stored by rows, in the layout of FLINT's `fmpz_mat`.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct IntegerMatrix {
    rows: usize,
    columns: usize,
    entries: Vec<Integer>,
}

impl IntegerMatrix {
    pub fn new(rows: usize, columns: usize, entries: Vec<Integer>) -> Self {
        assert_eq!(entries.len(), rows * columns);
        Self { rows, columns, entries }
    }

    pub fn zero(rows: usize, columns: usize) -> Self {
        Self::new(rows, columns, (0..rows * columns).map(|_| Integer::ZERO).collect())
    }

    /// Short rows are filled with zeros.
    pub fn from_rows<'a>(
        rows: impl ExactSizeIterator<Item = &'a [Integer]>,
        columns: usize,
    ) -> Self {
        let mut matrix = Self::zero(rows.len(), columns);
        for (index, row) in rows.enumerate() {
            matrix.row_mut(index)[..row.len()].clone_from_slice(row);
        }
        matrix
    }

    /// The sum of the first rows, each times its factor.
    pub fn combine_rows(&self, factors: &[Integer]) -> Vec<Integer> {
        let mut sum = vec![Integer::ZERO; self.columns];
        for (index, factor) in factors.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
            for (target, entry) in sum.iter_mut().zip(self.row(index)) {
                target.add_product(factor, entry);
            }
        }
        sum
    }

    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Integer) -> Self {
        let entries = (0..rows * columns).map(|index| entry(index / columns, index % columns));
        Self::new(rows, columns, entries.collect())
    }

    /// The low and the high part of each entry, as [`Integer::split_at_bit`] gives them.
    pub fn split_at_bit(&self, bits: u64) -> [Self; 2] {
        let (low, high) = self.entries.iter().map(|entry| entry.split_at_bit(bits).into()).unzip();
        [low, high].map(|entries| Self::new(self.rows, self.columns, entries))
    }

    /// Adds `other` times 2^bits.
    pub fn add_shifted(&mut self, other: &Self, bits: u64) {
        for (sum, entry) in self.entries.iter_mut().zip(&other.entries) {
            *sum += &entry.shifted_up(bits);
        }
    }

    /// For a matrix of as many columns.
    pub fn above(mut self, mut lower: Self) -> Self {
        self.entries.append(&mut lower.entries);
        Self::new(self.rows + lower.rows, self.columns, std::mem::take(&mut self.entries))
    }

    pub fn reshaped(mut self, rows: usize, columns: usize) -> Self {
        Self::new(rows, columns, std::mem::take(&mut self.entries))
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn entries(&self) -> &[Integer] {
        &self.entries
    }

    pub fn entries_mut(&mut self) -> &mut [Integer] {
        &mut self.entries
    }

    pub fn row(&self, index: usize) -> &[Integer] {
        &self.entries[index * self.columns..][..self.columns]
    }

    pub fn row_mut(&mut self, index: usize) -> &mut [Integer] {
        &mut self.entries[index * self.columns..][..self.columns]
    }

    /// The number of bits of the largest entry.
    #[inline(always)]
    pub fn bits(&self) -> u64 {
        Integer::most_bits(&self.entries)
    }

    #[inline(always)]
    fn magnitudes(&self) -> u64 {
        Integer::magnitudes(&self.entries)
    }

    /// The difference of two matrices of one shape.
    #[inline(always)]
    pub fn sub(&self, other: &Self) -> Self {
        let mut entries = Vec::with_capacity(self.entries.len());
        let pairs = self.entries.iter().zip(&other.entries);
        if self.magnitudes() | other.magnitudes() < 1 << 60 {
            Integer::extend_small(&mut entries, pairs.map(|(x, y)| x.word_bits() - y.word_bits()));
        } else {
            let difference = |(x, y): (&Integer, &Integer)| match (x.wide(), y.wide()) {
                (Some(x), Some(y)) => Integer::from(x - y),
                _ => x - y,
            };
            entries.extend(pairs.map(difference));
        }
        Self::new(self.rows, self.columns, entries)
    }

    fn header(&self, entries: *mut Integer) -> fmpz_mat_struct {
        enter_thread();
        let (r, c) = (self.rows as slong, self.columns as slong);
        fmpz_mat_struct { entries: entries.cast(), r, c, stride: c }
    }

    /// An `fmpz_mat` that FLINT may only read.
    pub(super) fn view(&self) -> fmpz_mat_struct {
        self.header(self.entries.as_ptr().cast_mut())
    }

    pub(super) fn view_mut(&mut self) -> fmpz_mat_struct {
        let entries = self.entries.as_mut_ptr();
        self.header(entries)
    }

    pub fn mul(&self, other: &Self) -> Self {
        assert_eq!(self.columns, other.rows);
        // FLINT takes longer to choose its algorithm than a tiny product takes.
        if (1..=16).contains(&self.columns)
            && other.columns <= 16
            && (self.magnitudes() | other.magnitudes()) >> 28 == 0
        {
            let mut entries = Vec::with_capacity(self.rows * other.columns);
            for row in self.entries.chunks_exact(self.columns) {
                let mut sums = [0; 16];
                for (index, factor) in row.iter().enumerate() {
                    sums.iter_mut()
                        .zip(other.row(index))
                        .for_each(|(sum, entry)| *sum += factor.word_bits() * entry.word_bits());
                }
                Integer::extend_small(&mut entries, sums[..other.columns].iter().copied());
            }
            return Self::new(self.rows, other.columns, entries);
        }
        let mut product = Self::zero(self.rows, other.columns);
        if !self.entries.is_empty() && !other.entries.is_empty() {
            // SAFETY: the shapes match, and the product is distinct from both factors.
            unsafe { fmpz_mat_mul(&mut product.view_mut(), &self.view(), &other.view()) }
        }
        product
    }

    pub fn rank(&self) -> usize {
        // SAFETY: the view is of initialised entries, and is only read.
        if self.entries.is_empty() { 0 } else { unsafe { fmpz_mat_rank(&self.view()) as usize } }
    }

    /// The reduced row echelon form, as numerators and their denominator.
    pub fn echelon(&self) -> (Self, Integer) {
        let (mut reduced, mut denominator) = (Self::zero(self.rows, self.columns), Integer::ONE);
        if self.entries.iter().any(|entry| !entry.is_zero()) {
            // SAFETY: both matrices have one shape and are distinct.
            unsafe { fmpz_mat_rref(&mut reduced.view_mut(), denominator.raw_mut(), &self.view()) };
        }
        (reduced, denominator)
    }

    pub fn determinant(&self) -> Integer {
        assert!(self.rows == self.columns && self.rows > 0);
        let mut determinant = Integer::ZERO;
        // SAFETY: the matrix is square and the integer is initialised.
        unsafe { fmpz_mat_det(determinant.raw_mut(), &self.view()) };
        determinant
    }

    pub fn characteristic_polynomial(&self) -> Poly {
        assert!(self.rows == self.columns && self.rows > 0);
        let mut poly = Poly::zero();
        // SAFETY: the matrix is square and the polynomial is initialised.
        unsafe { fmpz_mat_charpoly(poly.raw_mut(), &self.view()) };
        poly
    }
}

impl Clone for IntegerMatrix {
    fn clone(&self) -> Self {
        let mut entries = Vec::with_capacity(self.entries.len());
        Integer::extend_cloned(&mut entries, &self.entries);
        Self::new(self.rows, self.columns, entries)
    }
}

impl Drop for IntegerMatrix {
    #[inline]
    fn drop(&mut self) {
        Integer::release(&mut self.entries);
    }
}
