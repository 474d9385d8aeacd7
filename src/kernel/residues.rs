//! Vectors of residues modulo a prime, and the row operations of elimination.

use super::Modulus;

/// Vectors of residues. A value of this type proves that its instructions can run.
pub(super) trait Vectors: Copy {
    const WIDTH: usize;
    /// How many products of any size a sum takes before it must be finished.
    const SUM_TERMS: usize;
    /// How many sums of products of any size the registers hold, beside their operands.
    const SUMS_IN_REGISTERS: usize = 8;
    /// Whether `splat` has to convert its value, so that `convert_scalar` saves work.
    const CONVERTS_SCALARS: bool = false;
    /// From this many terms on, a sum is quicker on `ForLongSums`.
    const LONG_SUM_TERMS: usize = usize::MAX;
    type ForLongSums: Vectors;
    type Vector: Copy;
    /// A multiplier with what speeds up its products.
    type Factor: Copy;
    type Sum: Copy;

    fn for_long_sums(self) -> Self::ForLongSums;
    /// The same instructions, for another prime.
    fn modulo(self, modulus: &Modulus) -> Self;
    /// # Safety
    /// `WIDTH` words must be readable.
    unsafe fn load(self, source: *const u64) -> Self::Vector;
    /// # Safety
    /// `WIDTH` words must be writable.
    unsafe fn store(self, target: *mut u64, value: Self::Vector);
    fn splat(self, value: u64) -> Self::Vector;
    /// The form in which `splat_converted` takes a value that is used many times.
    #[inline(always)]
    fn convert_scalar(value: u64) -> u64 {
        value
    }
    #[inline(always)]
    fn splat_converted(self, value: u64) -> Self::Vector {
        self.splat(value)
    }
    /// Moves each lane down by one, and puts `value` in lane `last`.
    fn shift_down(self, vector: Self::Vector, last: usize, value: u64) -> Self::Vector;
    /// Moves each lane up by one, and takes the first from the top of `below`.
    fn shift_up(self, vector: Self::Vector, below: Self::Vector) -> Self::Vector;
    fn factor(self, value: Self::Vector) -> Self::Factor;
    /// A product that is only partly reduced.
    fn lazy_mul(self, factor: Self::Factor, value: Self::Vector) -> Self::Vector;
    /// The residue of `factor · value + addend`. The addend may be only partly reduced.
    fn mul_add(
        self,
        factor: Self::Factor,
        value: Self::Vector,
        addend: Self::Vector,
    ) -> Self::Vector;
    fn start_sum(self, value: Self::Vector) -> Self::Sum;
    /// `NARROW` promises that the whole sum stays below 2^52.
    fn add_product<const NARROW: bool>(
        self,
        sum: Self::Sum,
        left: Self::Vector,
        right: Self::Vector,
    ) -> Self::Sum;
    fn finish<const NARROW: bool>(self, sum: Self::Sum) -> Self::Vector;
    /// The exact sum of the products, which started from zero, as three digits of 50 bits, lowest first.
    /// It is only for `ForLongSums`, and for products that are not narrow.
    fn digits_of_sum(self, sum: Self::Sum) -> [Self::Vector; 3];
}

pub(super) trait ResidueJob {
    fn run<V: Vectors>(self, vectors: V);
}

impl Modulus {
    /// Clears `column` in each of `rows` by `row = pivot[column] * row - row[column] * pivot`.
    #[inline]
    pub fn eliminate(&self, rows: &mut [u64], pivot: &[u64], column: usize) {
        self.cpu.run_words(self, Eliminate { modulus: self, rows, pivot, column });
    }

    #[inline]
    pub fn scale(&self, row: &mut [u64], factor: u64) {
        self.cpu.run_words(self, ScaleRow { row, factor });
    }

    /// Fills the rows after the first with its multiples by a, a^2, …, where a^degree is `fold`.
    #[inline]
    pub fn fill_multiples(&self, rows: &mut [u64], fold: &[u64], degree: usize) {
        self.cpu.run_words(self, Multiples { rows, fold, degree });
    }
}

/// Loads the vector at the start of a slice.
#[inline(always)]
pub(super) fn read<V: Vectors>(v: V, words: &[u64]) -> V::Vector {
    // SAFETY: the slice is cut to one vector.
    unsafe { v.load(words[..V::WIDTH].as_ptr()) }
}

#[inline(always)]
pub(super) fn write<V: Vectors>(v: V, words: &mut [u64], value: V::Vector) {
    // SAFETY: the slice is cut to one vector.
    unsafe { v.store(words[..V::WIDTH].as_mut_ptr(), value) }
}

struct Eliminate<'a> {
    modulus: &'a Modulus,
    rows: &'a mut [u64],
    pivot: &'a [u64],
    column: usize,
}

impl ResidueJob for Eliminate<'_> {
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
                write(v, target, v.mul_add(inner, read(v, source), kept));
            }
        }
    }
}

struct ScaleRow<'a> {
    row: &'a mut [u64],
    factor: u64,
}

impl ResidueJob for ScaleRow<'_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        let factor = v.factor(v.splat(self.factor));
        for target in self.row.chunks_exact_mut(V::WIDTH) {
            let product = v.mul_add(factor, read(v, target), v.splat(0));
            write(v, target, product);
        }
    }
}

struct Multiples<'a> {
    rows: &'a mut [u64],
    fold: &'a [u64],
    degree: usize,
}

impl ResidueJob for Multiples<'_> {
    /// Lanes past the degree fill with residues that mean nothing.
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        let mut rows = self.rows.chunks_exact_mut(self.fold.len());
        let Some(mut previous) = rows.next() else { return };
        // Most moduli have only a few low terms, and above those a row is just shifted.
        let terms = self.fold.iter().rposition(|&term| term != 0).map_or(0, |last| last + 1);
        for row in rows {
            let top = v.splat(previous[self.degree - 1]);
            let mut below = v.splat(0);
            for start in (0..self.fold.len()).step_by(V::WIDTH) {
                let vector = read(v, &previous[start..]);
                let mut sum = v.shift_up(vector, below);
                if start < terms {
                    sum = v.mul_add(v.factor(read(v, &self.fold[start..])), top, sum);
                }
                write(v, &mut row[start..], sum);
                below = vector;
            }
            previous = row;
        }
    }
}
