//! Matrix products modulo a prime below 2^50, reduced once for many terms.

use super::residues::{ResidueJob, Vectors};
use super::{Buffer, Modulus, padded};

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
            self.cpu.run_residues(self, Multiply::<_, true>(product, OnePrime));
        } else {
            self.cpu.run_residues(self, Multiply::<_, false>(product, OnePrime));
        }
    }

    /// The product with a prime of its own for each row of the target, each above 2^20.
    pub fn add_product_by_rows(moduli: &[Modulus], product: Product<'_>) {
        assert_eq!(moduli.len() * product.width, product.target.len());
        if let Some(first) = moduli.first() {
            first.cpu.run_residues(first, Multiply::<_, false>(product, moduli));
        }
    }
}

/// The primes of the target's rows. Only the end of a sum depends on them.
trait RowPrimes: Copy {
    fn at<V: Vectors>(self, v: V, row: usize) -> V;
}

#[derive(Clone, Copy)]
struct OnePrime;

impl RowPrimes for OnePrime {
    #[inline(always)]
    fn at<V: Vectors>(self, v: V, _: usize) -> V {
        v
    }
}

impl RowPrimes for &[Modulus] {
    #[inline(always)]
    fn at<V: Vectors>(self, v: V, row: usize) -> V {
        v.modulo(&self[row])
    }
}

struct Multiply<'a, Primes, const NARROW: bool>(Product<'a>, Primes);

impl<Primes: RowPrimes, const NARROW: bool> ResidueJob for Multiply<'_, Primes, NARROW> {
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
        let mut converted = Buffer::to_overwrite(rows * inner);
        for (row, target) in converted.chunks_exact_mut(inner).enumerate() {
            for (target, &entry) in target.iter_mut().zip(&left[row * left_stride..]) {
                *target = V::convert_scalar(entry);
            }
        }
        let product = Product { left: &converted, left_stride: inner, ..self.0 };
        let multiply = Multiply::<_, NARROW>(product, self.1);
        if !NARROW && inner >= V::LONG_SUM_TERMS {
            multiply.by_strips(v.for_long_sums(), rows);
        } else {
            multiply.by_strips(v, rows);
        }
    }
}

impl<Primes: RowPrimes, const NARROW: bool> Multiply<'_, Primes, NARROW> {
    /// Takes two vectors of columns at a time. `run` has checked the sizes and converted `left`.
    #[inline(always)]
    fn by_strips<V: Vectors>(mut self, v: V, rows: usize) {
        let Product { width, right, right_stride, inner, .. } = self.0;
        // A strip of a wide matrix falls into few cache sets, so one that is reused is copied.
        let reused = rows > 8 && inner * width > 4096;
        let mut strip = reused.then(|| Buffer::zeros(inner * 2 * V::WIDTH));
        let mut column = 0;
        // A single row has too few sums in two vectors to keep the multipliers busy.
        while rows == 1 && column + 4 * V::WIDTH <= width {
            // SAFETY: the tile lies within the row and the width that `run` asserted.
            unsafe { self.tile::<V, 1, 4>(v, 0, column, &right[column..], right_stride) };
            column += 4 * V::WIDTH;
        }
        while column < width {
            let span = (2 * V::WIDTH).min(width - column);
            let (mut source, mut stride) = (&right[column..], right_stride);
            if let Some(strip) = &mut strip {
                for (index, row) in strip.chunks_exact_mut(2 * V::WIDTH).enumerate() {
                    // A copy of a known length needs no call.
                    for start in (0..span).step_by(V::WIDTH) {
                        let vector = &source[index * stride + start..][..V::WIDTH];
                        row[start..][..V::WIDTH].copy_from_slice(vector);
                    }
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
                for (r, sums) in sums.iter_mut().enumerate() {
                    let v = self.1.at(v, row + r);
                    for sum in sums {
                        *sum = v.start_sum(v.finish::<NARROW>(*sum));
                    }
                }
            }
            for (r, sums) in sums.iter().enumerate() {
                let v = self.1.at(v, row + r);
                for (c, sum) in sums.iter().enumerate() {
                    v.store(target.add(r * width + c * V::WIDTH), v.finish::<NARROW>(*sum));
                }
            }
        }
        ROWS
    }
}
