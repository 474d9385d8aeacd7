//! Loops on residues modulo a prime below 2^50. Rows have a [`padded`] stride.

use super::{Modulus, Words, padded};
use std::mem::MaybeUninit;

/// Vectors of residues. A value of this type proves that its instructions can run.
pub(super) trait Vectors: Copy {
    const WIDTH: usize;
    /// How many products of any size a sum takes before it must be finished.
    const SUM_TERMS: usize;
    type Vector: Copy;
    /// A multiplier with what speeds up its products.
    type Factor: Copy;
    type Sum: Copy;

    /// # Safety
    /// `WIDTH` words must be readable.
    unsafe fn load(self, source: *const u64) -> Self::Vector;
    /// # Safety
    /// `WIDTH` words must be writable.
    unsafe fn store(self, target: *mut u64, value: Self::Vector);
    fn splat(self, value: u64) -> Self::Vector;
    /// Moves each lane down by one, and puts `value` in lane `last`.
    fn shift_down(self, vector: Self::Vector, last: usize, value: u64) -> Self::Vector;
    /// Moves each lane up by one, and takes the first from the top of `below`.
    fn shift_up(self, vector: Self::Vector, below: Self::Vector) -> Self::Vector;
    fn factor(self, value: Self::Vector) -> Self::Factor;
    /// A product that is only partly reduced.
    fn lazy_mul(self, factor: Self::Factor, value: Self::Vector) -> Self::Vector;
    /// The residue of the sum of two partly reduced values.
    fn add(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn start_sum(self, value: Self::Vector) -> Self::Sum;
    /// `NARROW` promises that the whole sum stays below 2^52.
    fn add_product<const NARROW: bool>(
        self,
        sum: Self::Sum,
        left: Self::Vector,
        right: Self::Vector,
    ) -> Self::Sum;
    fn finish<const NARROW: bool>(self, sum: Self::Sum) -> Self::Vector;
}

pub(super) trait Job {
    fn run<V: Vectors>(self, vectors: V);
}

/// For each element of `lanes` residues: `target = outer * first + inner * source`, lane by lane.
pub(crate) struct LaneUpdate<'a> {
    pub lanes: usize,
    pub target: &'a mut [u64],
    /// `None` is one.
    pub outer: Option<&'a [u64]>,
    /// `first` is these elements, each rotated down by a lane, or else `target` itself.
    pub rotated: Option<&'a [u64]>,
    /// `inner` and `source`; `None` is zero.
    pub addend: Option<(&'a [u64], &'a [u64])>,
}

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
    pub fn update_lanes(&self, update: LaneUpdate<'_>) {
        self.cpu.run_residues(self, update);
    }

    #[inline]
    pub fn add_product(&self, product: Product<'_>) {
        // A sum takes 2^12 narrow products, each below 2^40.
        if self.prime() < 1 << 20 && product.inner < 1 << 12 {
            self.cpu.run_residues(self, Multiply::<true>(product));
        } else {
            self.cpu.run_residues(self, Multiply::<false>(product));
        }
    }

    /// Clears `column` in each of `rows` by `row = pivot[column] * row - row[column] * pivot`.
    #[inline]
    pub fn eliminate(&self, rows: &mut [u64], pivot: &[u64], column: usize) {
        self.cpu.run_residues(self, Eliminate { modulus: self, rows, pivot, column });
    }

    #[inline]
    pub fn scale(&self, row: &mut [u64], factor: u64) {
        self.cpu.run_residues(self, Scale { row, factor });
    }

    /// Fills the rows after the first with its multiples by a, a^2, …, where a^degree is `fold`.
    #[inline]
    pub fn fill_multiples(&self, rows: &mut [u64], fold: &[u64], degree: usize) {
        self.cpu.run_residues(self, Multiples { rows, fold, degree });
    }
}

impl Job for LaneUpdate<'_> {
    #[inline(always)]
    fn run<V: Vectors>(self, vectors: V) {
        match (self.rotated.is_some(), self.outer.is_some()) {
            (true, true) => self.sweep::<V, true, true>(vectors),
            (true, false) => self.sweep::<V, true, false>(vectors),
            (false, true) => self.sweep::<V, false, true>(vectors),
            (false, false) => self.sweep::<V, false, false>(vectors),
        }
    }
}

impl LaneUpdate<'_> {
    /// The vectors of an element whose factors are held at once.
    const BAND: usize = 64;

    #[inline(always)]
    fn sweep<V: Vectors, const ROTATE: bool, const SCALE: bool>(self, v: V) {
        let (stride, length) = (padded(self.lanes), self.target.len());
        let target = self.target.as_mut_ptr();
        let holds = |words: &[u64], needed: usize| {
            assert!(words.len() >= needed);
            words.as_ptr()
        };
        let first = self.rotated.map_or(target.cast_const(), |words| holds(words, length));
        let outer = self.outer.map(|words| holds(words, stride));
        let addend =
            self.addend.map(|(inner, source)| (holds(inner, stride), holds(source, length)));
        let count = self.lanes.div_ceil(V::WIDTH);
        let mut factors = [const { MaybeUninit::<[V::Factor; 2]>::uninit() }; Self::BAND];
        let mut band_start = 0;
        while band_start < count {
            let band = &mut factors[..Self::BAND.min(count - band_start)];
            for (index, slot) in band.iter_mut().enumerate() {
                let lane = (band_start + index) * V::WIDTH;
                let mut pair = [v.factor(v.splat(0)); 2];
                for (factor, words) in pair.iter_mut().zip([outer, addend.map(|(inner, _)| inner)])
                {
                    if let Some(words) = words {
                        // SAFETY: a multiplier holds a whole stride, and the vector lies in it.
                        *factor = v.factor(unsafe { v.load(words.add(lane)) });
                    }
                }
                slot.write(pair);
            }
            let mut element = 0;
            while element + stride <= length {
                for (index, slot) in band.iter().enumerate() {
                    let at = element + (band_start + index) * V::WIDTH;
                    // SAFETY: the slot was written above. Every operand holds `length` words and
                    // the vector lies within its element; a vector that is not the element's last
                    // is followed by a further lane.
                    unsafe {
                        let [outer, inner] = slot.assume_init();
                        let mut value = if !ROTATE {
                            v.load(first.add(at))
                        } else if band_start + index + 1 < count {
                            v.load(first.add(at + 1))
                        } else {
                            let last = (self.lanes - 1) % V::WIDTH;
                            v.shift_down(v.load(first.add(at)), last, *first.add(element))
                        };
                        if SCALE {
                            value = v.lazy_mul(outer, value);
                        }
                        if let Some((_, source)) = addend {
                            value = v.add(value, v.lazy_mul(inner, v.load(source.add(at))));
                        } else if SCALE {
                            value = v.add(value, v.splat(0));
                        }
                        v.store(target.add(at), value);
                    }
                }
                element += stride;
            }
            band_start += Self::BAND;
        }
    }
}

struct Multiply<'a, const NARROW: bool>(Product<'a>);

impl<const NARROW: bool> Job for Multiply<'_, NARROW> {
    #[inline(always)]
    fn run<V: Vectors>(mut self, v: V) {
        let Product { width, left, left_stride, right, right_stride, inner, .. } = self.0;
        if inner == 0 || self.0.target.is_empty() {
            return;
        }
        let rows = self.0.target.len() / width;
        assert!(width == padded(width) && rows > 0);
        assert!(left.len() >= (rows - 1) * left_stride + inner);
        assert!(right.len() >= (inner - 1) * right_stride + width);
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
                // SAFETY: the tile lies within the rows and the width that were asserted above.
                row += unsafe {
                    match (rows - row >= 4, span > V::WIDTH) {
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
}

impl<const NARROW: bool> Multiply<'_, NARROW> {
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
                        let scalar = v.splat(*left.add(r * left_stride + index));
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

/// Loads the vector at the start of a slice.
#[inline(always)]
fn read<V: Vectors>(v: V, words: &[u64]) -> V::Vector {
    // SAFETY: the slice is cut to one vector.
    unsafe { v.load(words[..V::WIDTH].as_ptr()) }
}

#[inline(always)]
fn write<V: Vectors>(v: V, words: &mut [u64], value: V::Vector) {
    // SAFETY: the slice is cut to one vector.
    unsafe { v.store(words[..V::WIDTH].as_mut_ptr(), value) }
}

struct Eliminate<'a> {
    modulus: &'a Modulus,
    rows: &'a mut [u64],
    pivot: &'a [u64],
    column: usize,
}

impl Job for Eliminate<'_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        let lead = self.pivot[self.column];
        let outer = v.factor(v.splat(lead));
        for row in self.rows.chunks_exact_mut(self.pivot.len()) {
            if row[self.column] == 0 {
                continue;
            }
            let inner = v.factor(v.splat(self.modulus.neg(row[self.column])));
            for (target, source) in
                row.chunks_exact_mut(V::WIDTH).zip(self.pivot.chunks_exact(V::WIDTH))
            {
                let value = read(v, target);
                let kept = if lead == 1 { value } else { v.lazy_mul(outer, value) };
                write(v, target, v.add(kept, v.lazy_mul(inner, read(v, source))));
            }
        }
    }
}

struct Scale<'a> {
    row: &'a mut [u64],
    factor: u64,
}

impl Job for Scale<'_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        let factor = v.factor(v.splat(self.factor));
        for target in self.row.chunks_exact_mut(V::WIDTH) {
            let product = v.lazy_mul(factor, read(v, target));
            write(v, target, v.add(product, v.splat(0)));
        }
    }
}

struct Multiples<'a> {
    rows: &'a mut [u64],
    fold: &'a [u64],
    degree: usize,
}

impl Job for Multiples<'_> {
    /// Lanes past the degree fill with residues that mean nothing.
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        let mut rows = self.rows.chunks_exact_mut(self.fold.len());
        let Some(mut previous) = rows.next() else { return };
        for row in rows {
            let top = v.splat(previous[self.degree - 1]);
            let mut below = v.splat(0);
            let sources = previous.chunks_exact(V::WIDTH).zip(self.fold.chunks_exact(V::WIDTH));
            for (target, (source, fold)) in row.chunks_exact_mut(V::WIDTH).zip(sources) {
                let vector = read(v, source);
                let folded = v.lazy_mul(v.factor(read(v, fold)), top);
                write(v, target, v.add(v.shift_up(vector, below), folded));
                below = vector;
            }
            previous = row;
        }
    }
}
