//! Matrix products modulo a prime, reduced once for many terms.

use super::residues::{ResidueJob, Vectors};
use super::short::ShortMatrix;
use super::{Buffer, Modulus, padded};
use std::ops::Deref;

/// Packing a right factor costs about as much as this many rows do without it.
const ROWS_WORTH_PACKING: usize = 6;
/// With a smaller right factor, packing a row of the left one takes as long as its product in words.
const ENTRIES_WORTH_PACKING: usize = 24 * 24;

/// The matrix product `target += left * right`, where `target` has rows of `width` words.
pub(crate) struct Product<'a> {
    pub target: &'a mut [u64],
    pub width: usize,
    pub left: &'a [u64],
    pub left_stride: usize,
    /// Entries below 2^50 need not be reduced if the prime is above 2^24 and not wide.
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

/// A matrix by which many rows are multiplied, in the form that is quickest for its prime.
pub(crate) struct RightFactor<Words = Buffer> {
    modulus: Modulus,
    inner: usize,
    width: usize,
    form: Form<Words>,
}

enum Form<Words> {
    Packed(Box<ShortMatrix>),
    Words(Words),
}

impl<Words: Deref<Target = [u64]>> RightFactor<Words> {
    /// For `inner` padded rows of `width` residues, which will meet about `rows` rows in all.
    #[inline]
    pub fn new(modulus: &Modulus, words: Words, [inner, width]: [usize; 2], rows: usize) -> Self {
        let width = padded(width);
        let packed = (rows >= ROWS_WORTH_PACKING && inner * width >= ENTRIES_WORTH_PACKING)
            .then(|| ShortMatrix::new(modulus, &words, width, [inner, width]).map(Box::new));
        Self {
            modulus: *modulus,
            inner,
            width,
            form: packed.flatten().map_or(Form::Words(words), Form::Packed),
        }
    }

    /// The same, with a copy of any words that it borrows.
    pub fn into_owned(self) -> RightFactor {
        let form = match self.form {
            Form::Packed(packed) => Form::Packed(packed),
            Form::Words(words) => Form::Words(Buffer::copy_of(&words)),
        };
        RightFactor { modulus: self.modulus, inner: self.inner, width: self.width, form }
    }

    /// `target += left * self`, where both have padded rows.
    #[inline]
    pub fn add_product(&self, target: &mut [u64], left: &[u64]) {
        match &self.form {
            Form::Packed(packed) => packed.add_product(target, left, padded(self.inner)),
            Form::Words(words) => Modulus::add_product(
                &self.modulus,
                Product::new(target, left, words, self.inner, self.width),
            ),
        }
    }
}

impl Modulus {
    #[inline(always)]
    pub fn add_product(&self, product: Product<'_>) {
        // Below this much work, nothing is worth packing, and all of it fits the cache.
        if product.target.len() * product.inner < 1 << 12 {
            return self.add_block_product(product);
        }
        self.add_large_product(product);
    }

    #[inline(never)]
    fn add_large_product(&self, product: Product<'_>) {
        /// A block of the left factor then stays in the second-level cache, and a strip of the right
        /// one in the first.
        const BLOCK: usize = 256;
        let Product { target, width, left, left_stride, right, right_stride, inner } = product;
        if target.len() >= ROWS_WORTH_PACKING * width
            && inner * width >= ENTRIES_WORTH_PACKING
            && target.len() * inner >= 1 << 15
            && let Some(packed) = ShortMatrix::new(self, right, right_stride, [inner, width])
        {
            return packed.add_product(target, left, left_stride);
        }
        let most_terms = if target.len() <= 8 * width { inner } else { BLOCK };
        for (top, target) in (0..).step_by(BLOCK).zip(target.chunks_mut(BLOCK * width)) {
            for first in (0..inner).step_by(most_terms) {
                let (left, right) =
                    (&left[top * left_stride + first..], &right[first * right_stride..]);
                let inner = most_terms.min(inner - first);
                self.add_block_product(Product {
                    target,
                    width,
                    left,
                    left_stride,
                    right,
                    right_stride,
                    inner,
                });
            }
        }
    }

    #[inline(always)]
    fn add_block_product(&self, product: Product<'_>) {
        // A narrow sum stays below 2^52. It pays as long as that leaves it 15 products or more.
        match self.prime().ilog2() + 1 {
            // The usual small product is short enough that the loop around its sums shows.
            ..=20 if product.inner < 1 << 12 => {
                self.cpu.run_residues(self, Multiply::<_, true, true>(product, OnePrime, 0));
            }
            bits @ ..=24 => {
                let terms = (1 << (52 - 2 * bits).min(20)) - 1;
                self.cpu.run_residues(self, Multiply::<_, true>(product, OnePrime, terms));
            }
            _ => self.cpu.run_words(self, Multiply::<_, false>(product, OnePrime, 0)),
        }
    }

    /// The product with a prime of its own for each row of the target, each above 2^20.
    pub fn add_product_by_rows(moduli: &[Modulus], product: Product<'_>) {
        assert_eq!(moduli.len() * product.width, product.target.len());
        if let Some(first) = moduli.first() {
            first.cpu.run_residues(first, Multiply::<_, false>(product, moduli, 0));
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

/// The last field is the number of terms after which a narrow sum must be finished, unless all
/// sums are short enough.
struct Multiply<'a, Primes, const NARROW: bool, const IS_SHORT: bool = false>(
    Product<'a>,
    Primes,
    usize,
);

impl<Primes: RowPrimes, const NARROW: bool, const IS_SHORT: bool> ResidueJob
    for Multiply<'_, Primes, NARROW, IS_SHORT>
{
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
        let multiply = Multiply::<_, NARROW, IS_SHORT>(product, self.1, self.2);
        if !NARROW && inner >= V::LONG_SUM_TERMS {
            multiply.by_strips(v.for_long_sums(), rows);
        } else {
            multiply.by_strips(v, rows);
        }
    }
}

impl<Primes: RowPrimes, const NARROW: bool, const IS_SHORT: bool>
    Multiply<'_, Primes, NARROW, IS_SHORT>
{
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
        let terms = if IS_SHORT {
            inner
        } else if NARROW {
            self.2
        } else {
            V::SUM_TERMS
        };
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
