//! Loops on elements of F_p^m, each a padded stride of residues that θ rotates down by one lane.

use super::residues::{ResidueJob, Vectors, write};
use super::{Buffer, LINE, Modulus, Stretch, Update, padded};
use std::mem::MaybeUninit;

/// The vectors of an element whose factors are held at once.
const BAND: usize = 64;

impl Modulus {
    #[inline]
    pub fn update_lanes(&self, lanes: usize, update: &mut Update<'_>) {
        self.cpu.run_residues(self, Sweep { lanes, update });
    }

    /// Inverts every lane, unless one of them is zero.
    ///
    /// The inverse of x·y gives those of x and y by two products. So each step folds the upper half
    /// of the lanes onto the lower one, and only the last few are inverted without vectors.
    pub fn invert_lanes(&self, inverses: &mut [u64], values: &[u64]) -> Option<()> {
        let half = values.len() / (2 * LINE) * LINE;
        if half == 0 {
            return self.invert_all(inverses, values);
        }
        let (lower, upper, rest) = (&values[..half], &values[half..2 * half], &values[2 * half..]);
        let mut buffer = Buffer::zeros(2 * (half + rest.len()));
        let (folded, folded_inverses) = buffer.split_at_mut(half + rest.len());
        self.multiply_lanes(&mut folded[..half], lower, upper);
        folded[half..].copy_from_slice(rest);
        self.invert_lanes(folded_inverses, folded)?;
        self.multiply_lanes(&mut inverses[..half], folded_inverses, upper);
        self.multiply_lanes(&mut inverses[half..2 * half], folded_inverses, lower);
        inverses[2 * half..].copy_from_slice(&folded_inverses[half..]);
        Some(())
    }

    /// For a product of whole lines.
    fn multiply_lanes(&self, product: &mut [u64], left: &[u64], right: &[u64]) {
        product.fill(0);
        let (lanes, stretches) = (product.len(), &[Stretch::aligned(0..1)]);
        let (outer, inner) = (None, Some(left));
        let mut update =
            Update { target: product, source: right, twist: false, outer, inner, stretches };
        self.update_lanes(lanes, &mut update);
    }

    /// Σᵢ polyᵢ · θⁱ(point), for each point. The polynomial has at most `lanes` coefficients.
    pub fn evaluate_lanes(&self, lanes: usize, poly: &[u64], points: &[u64]) -> Buffer {
        let (mut sums, terms) = (Buffer::zeros(points.len()), poly.len() / padded(lanes));
        let (unrolled, stride) = unroll(lanes, points, terms);
        self.cpu.run_residues(
            self,
            Sums { lanes, sums: &mut sums, factors: poly, unrolled: &unrolled, steps: [stride, 1] },
        );
        sums
    }

    /// Σⱼ valueⱼ · θⁱ(pointⱼ), for each i below `count`, which is at most `lanes`.
    pub fn moore_product_lanes(
        &self,
        lanes: usize,
        points: &[u64],
        values: &[u64],
        count: usize,
    ) -> Buffer {
        let mut sums = Buffer::zeros(count * padded(lanes));
        let (unrolled, stride) = unroll(lanes, points, count);
        self.cpu.run_residues(
            self,
            Sums {
                lanes,
                sums: &mut sums,
                factors: values,
                unrolled: &unrolled,
                steps: [1, stride],
            },
        );
        sums
    }

    /// The product of a matrix of `rows` × `inner` and one of `inner` × `columns`, lane by lane.
    pub fn matrix_product_lanes(
        &self,
        lanes: usize,
        left: &[u64],
        right: &[u64],
        [rows, inner, columns]: [usize; 3],
    ) -> Buffer {
        // Every row meets one strip of columns before the next, so a strip stays in the cache.
        const STRIP_WORDS: usize = 1 << 15;
        let stride = padded(lanes);
        let widest = (STRIP_WORDS / (inner * stride).max(1)).max(1).next_multiple_of(4);
        let mut product = Buffer::zeros(rows * columns * stride);
        for first in (0..columns).step_by(widest) {
            let width = widest.min(columns - first) * stride;
            let copy;
            let unrolled = if widest >= columns {
                right
            } else {
                let mut strip = Buffer::zeros(inner * width);
                for (term, target) in strip.chunks_exact_mut(width).enumerate() {
                    target.copy_from_slice(&right[(term * columns + first) * stride..][..width]);
                }
                copy = strip;
                &copy
            };
            for row in 0..rows {
                let sums = &mut product[(row * columns + first) * stride..][..width];
                let factors = &left[row * inner * stride..][..inner * stride];
                let steps = [stride, width];
                self.cpu.run_residues(self, Sums { lanes, sums, factors, unrolled, steps });
            }
        }
        product
    }

    /// The inner product of two rows that are equally long.
    pub fn dot_lanes(&self, lanes: usize, sum: &mut [u64], left: &[u64], right: &[u64]) {
        let steps = [0, padded(lanes)];
        self.cpu.run_words(self, Sums { lanes, sums: sum, factors: left, unrolled: right, steps });
    }
}

/// Each point followed by its first lanes again, so that a rotation is an offset; and the stride.
fn unroll(lanes: usize, points: &[u64], rotations: usize) -> (Buffer, usize) {
    let stride = padded(lanes) + padded(rotations);
    let mut unrolled = Buffer::zeros(points.len() / padded(lanes) * stride);
    for (target, point) in unrolled.chunks_exact_mut(stride).zip(points.chunks_exact(padded(lanes)))
    {
        target[..lanes].copy_from_slice(&point[..lanes]);
        target[lanes..][..rotations].copy_from_slice(&point[..rotations]);
    }
    (unrolled, stride)
}

/// `sums[s] = Σₜ factors[t] · unrolled[s·steps[0] + t·steps[1]]`, reduced once for many terms.
struct Sums<'a> {
    lanes: usize,
    sums: &'a mut [u64],
    factors: &'a [u64],
    unrolled: &'a [u64],
    steps: [usize; 2],
}

impl ResidueJob for Sums<'_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        const TILE: usize = 4;
        let (stride, [sum_step, term_step]) = (padded(self.lanes), self.steps);
        let (count, terms) = (self.sums.len() / stride, self.factors.len() / stride);
        if count == 0 || terms == 0 {
            return;
        }
        assert!((count - 1) * sum_step + (terms - 1) * term_step + stride <= self.unrolled.len());
        // A column of long elements falls into few cache sets, so it is copied.
        let mut column = (stride > 64).then(|| Buffer::zeros(terms * V::WIDTH));
        for lane in (0..self.lanes).step_by(V::WIDTH) {
            let (mut factors, mut factor_step) = (&self.factors[lane..], stride);
            if let Some(column) = &mut column {
                for (term, target) in column.chunks_exact_mut(V::WIDTH).enumerate() {
                    target.copy_from_slice(&factors[term * stride..][..V::WIDTH]);
                }
                (factors, factor_step) = (column, V::WIDTH);
            }
            for first in (0..count).step_by(TILE) {
                // A last tile that is not full repeats its last sum.
                let rows: [usize; TILE] =
                    std::array::from_fn(|index| (first + index).min(count - 1));
                let mut totals = [v.splat(0); TILE];
                for start in (0..terms).step_by(V::SUM_TERMS) {
                    let mut sums = [v.start_sum(totals[0]); TILE];
                    for (sum, &total) in sums.iter_mut().zip(&totals) {
                        *sum = v.start_sum(total);
                    }
                    for term in start..terms.min(start + V::SUM_TERMS) {
                        // SAFETY: there are `terms` factors, and the assertion covers the points.
                        unsafe {
                            let factor = v.load(factors.as_ptr().add(term * factor_step));
                            for (sum, row) in sums.iter_mut().zip(rows) {
                                let point = self
                                    .unrolled
                                    .as_ptr()
                                    .add(row * sum_step + term * term_step + lane);
                                *sum = v.add_product::<false>(*sum, factor, v.load(point));
                            }
                        }
                    }
                    for (total, sum) in totals.iter_mut().zip(sums) {
                        *total = v.finish::<false>(sum);
                    }
                }
                for (total, row) in totals.into_iter().zip(rows) {
                    write(v, &mut self.sums[row * stride + lane..], total);
                }
            }
        }
    }
}

struct Sweep<'a, 'b> {
    lanes: usize,
    update: &'a mut Update<'b>,
}

impl ResidueJob for Sweep<'_, '_> {
    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        match self.lanes.div_ceil(V::WIDTH) {
            1 => self.choose::<V, 1>(v),
            2 => self.choose::<V, 2>(v),
            4 => self.choose::<V, 4>(v),
            _ => self.choose::<V, BAND>(v),
        }
    }
}

impl Sweep<'_, '_> {
    #[inline(always)]
    fn choose<V: Vectors, const HELD: usize>(self, v: V) {
        match (self.update.twist, self.update.outer.is_some()) {
            (true, true) => self.sweep::<V, HELD, true, true>(v),
            (true, false) => self.sweep::<V, HELD, true, false>(v),
            (false, true) => self.sweep::<V, HELD, false, true>(v),
            (false, false) => self.sweep::<V, HELD, false, false>(v),
        }
    }

    /// Below `BAND`, `HELD` is the exact number of vectors, and the factors stay in registers.
    #[inline(always)]
    fn sweep<V: Vectors, const HELD: usize, const TWIST: bool, const SCALE: bool>(self, v: V) {
        let (update, lanes) = (self.update, self.lanes);
        let count = if HELD < BAND { HELD } else { lanes.div_ceil(V::WIDTH) };
        let stride = padded(count * V::WIDTH);
        let lengths = (update.target.len() / stride, update.source.len() / stride);
        let (target, source, adds) =
            (update.target.as_mut_ptr(), update.source.as_ptr(), update.inner.is_some());
        let mut factors = [const { MaybeUninit::<[V::Factor; 2]>::uninit() }; HELD];
        let mut band_start = 0;
        while band_start < count {
            let band = &mut factors[..HELD.min(count - band_start)];
            for (index, slot) in band.iter_mut().enumerate() {
                let mut pair = [v.factor(v.splat(0)); 2];
                for (factor, words) in
                    pair.iter_mut().zip([update.outer.filter(|_| SCALE), update.inner])
                {
                    if let Some(words) = words {
                        *factor = v.factor(super::residues::read(
                            v,
                            &words[(band_start + index) * V::WIDTH..],
                        ));
                    }
                }
                slot.write(pair);
            }
            for &stretch in update.stretches {
                let second = update.second(&stretch, lengths.0, lengths.1);
                for element in 0..stretch.len {
                    // SAFETY: the slots were written above, and the stretch lies in both rows. Each
                    // vector lies within its element, and one that is not the element's last is
                    // followed by a further lane.
                    unsafe {
                        let own = target.add((stretch.to + element) * stride);
                        let (first, second) = (
                            source.add((stretch.from + element) * stride),
                            source.add((second + element) * stride),
                        );
                        for (index, slot) in band.iter().enumerate() {
                            let ([outer, inner], at) =
                                (slot.assume_init(), (band_start + index) * V::WIDTH);
                            let mut value = if !TWIST {
                                v.load(own.add(at))
                            } else if band_start + index + 1 < count {
                                v.load(first.add(at + 1))
                            } else {
                                v.shift_down(v.load(first.add(at)), (lanes - 1) % V::WIDTH, *first)
                            };
                            if SCALE {
                                value = v.lazy_mul(outer, value);
                            }
                            if SCALE || !TWIST || adds {
                                value = v.mul_add(inner, v.load(second.add(at)), value);
                            }
                            v.store(own.add(at), value);
                        }
                    }
                }
            }
            band_start += HELD;
        }
    }
}
