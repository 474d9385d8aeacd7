//! Matrix products modulo a prime below 2^50, reduced once for many terms.

use super::residues::{ResidueJob, Vectors};
use super::{Modulus, Words, padded};

/// The matrix product `target += left * right`, where `target` has rows of `width` words.
pub(crate) struct Product<'a> {
    pub target: &'a mut [u64],
    pub width: usize,
    pub left: &'a [u64],
    pub left_stride: usize,
    /// Entries below 2^50 need not be reduced if the prime is above 2^20.
    pub right: &'a [u64],
    pub right_stride: usize,
    /// The columns of `left` and the rows of `right`.
    pub inner: usize,
}

impl<'a> Product<'a> {
    /// For operands that lie in rows of their own padded lengths.
    pub fn new(
        target: &'a mut [u64],
        left: &'a [u64],
        right: &'a [u64],
        inner: usize,
        width: usize,
    ) -> Self {
        let width = padded(width);
        Self { target, width, left, left_stride: padded(inner), right, right_stride: width, inner }
    }
}

impl Modulus {
    #[inline]
    pub fn add_product(&self, product: Product<'_>) {
        // A sum takes 2^12 narrow products, each below 2^40.
        if self.prime() < 1 << 20 && product.inner < 1 << 12 {
            self.cpu.run_residues(self, Multiply::<true>(product));
        } else {
            self.cpu.run_residues(self, Multiply::<false>(product));
        }
    }
}

struct Multiply<'a, const NARROW: bool>(Product<'a>);

impl<const NARROW: bool> ResidueJob for Multiply<'_, NARROW> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        let Product { width, left, left_stride, right, right_stride, inner, .. } = self.0;
        if inner == 0 || self.0.target.is_empty() {
            return;
        }
        let rows = self.0.target.len() / width;
        assert!(width == padded(width) && rows > 0);
        assert!(left.len() >= (rows - 1) * left_stride + inner);
        assert!(right.len() >= (inner - 1) * right_stride + width);
        if !V::CONVERTS_SCALARS {
            return self.by_strips(v, rows);
        }
        let mut converted = Words::to_overwrite(rows * inner);
        for (row, target) in converted.chunks_exact_mut(inner).enumerate() {
            for (target, &entry) in target.iter_mut().zip(&left[row * left_stride..]) {
                *target = V::convert_scalar(entry);
            }
        }
        let product = Product { left: &converted, left_stride: inner, ..self.0 };
        Multiply::<NARROW>(product).by_strips(v, rows);
    }
}

impl<const NARROW: bool> Multiply<'_, NARROW> {
    /// Takes two vectors of columns at a time. `run` has checked the sizes and converted `left`.
    #[inline(always)]
    fn by_strips<V: Vectors>(mut self, v: V, rows: usize) {
        let Product { width, right, right_stride, inner, .. } = self.0;
        // A strip of a wide matrix falls into few cache sets, so one that is reused is copied.
        let reused = rows > 8 && inner * width > 4096;
        let mut strip = reused.then(|| Words::zeros(inner * 2 * V::WIDTH));
        let mut column = 0;
        while column < width {
            let span = (2 * V::WIDTH).min(width - column);
            let (mut source, mut stride) = (&right[column..], right_stride);
            if let Some(strip) = &mut strip {
                for (index, row) in strip.chunks_exact_mut(2 * V::WIDTH).enumerate() {
                    row[..span].copy_from_slice(&source[index * stride..][..span]);
                }
                (source, stride) = (strip, 2 * V::WIDTH);
            }
            let mut row = 0;
            while row < rows {
                // SAFETY: the tile lies within the rows and the width that `run` asserted.
                row += unsafe {
                    match (rows - row >= 4, span > V::WIDTH) {
                        (true, true) if !NARROW && V::SUMS_IN_REGISTERS < 8 => {
                            let second = &source[V::WIDTH..];
                            self.tile::<V, 4, 1>(v, row, column, source, stride);
                            self.tile::<V, 4, 1>(v, row, column + V::WIDTH, second, stride)
                        }
                        (true, true) => self.tile::<V, 4, 2>(v, row, column, source, stride),
                        (true, false) => self.tile::<V, 4, 1>(v, row, column, source, stride),
                        (false, true) => self.tile::<V, 1, 2>(v, row, column, source, stride),
                        (false, false) => self.tile::<V, 1, 1>(v, row, column, source, stride),
                    }
                };
            }
            column += span;
        }
    }

    /// Updates `ROWS` rows of `VECTORS` vectors in registers, and returns `ROWS`.
    ///
    /// # Safety
    /// The tile must lie in the target, its rows in `left`, and `inner` rows of it in `right`.
    #[inline(always)]
    unsafe fn tile<V: Vectors, const ROWS: usize, const VECTORS: usize>(
        &mut self,
        v: V,
        row: usize,
        column: usize,
        right: &[u64],
        right_stride: usize,
    ) -> usize {
        let Product { width, left, left_stride, inner, .. } = self.0;
        let terms = if NARROW { inner } else { V::SUM_TERMS };
        // SAFETY: every access is within the bounds that the caller promises.
        unsafe {
            let target = self.0.target.as_mut_ptr().add(row * width + column);
            let left = left.as_ptr().add(row * left_stride);
            let mut sums = [[v.start_sum(v.splat(0)); VECTORS]; ROWS];
            for (r, sums) in sums.iter_mut().enumerate() {
                for (c, sum) in sums.iter_mut().enumerate() {
                    *sum = v.start_sum(v.load(target.add(r * width + c * V::WIDTH)));
                }
            }
            let mut done = 0;
            loop {
                for index in done..inner.min(done + terms) {
                    let source = right.as_ptr().add(index * right_stride);
                    for (r, sums) in sums.iter_mut().enumerate() {
                        let scalar = v.splat_converted(*left.add(r * left_stride + index));
                        for (c, sum) in sums.iter_mut().enumerate() {
                            let vector = v.load(source.add(c * V::WIDTH));
                            *sum = v.add_product::<NARROW>(*sum, scalar, vector);
                        }
                    }
                }
                done += terms;
                if done >= inner {
                    break;
                }
                for sum in sums.as_flattened_mut() {
                    *sum = v.start_sum(v.finish::<NARROW>(*sum));
                }
            }
            for (r, sums) in sums.iter().enumerate() {
                for (c, sum) in sums.iter().enumerate() {
                    v.store(target.add(r * width + c * V::WIDTH), v.finish::<NARROW>(*sum));
                }
            }
        }
        ROWS
    }
}
