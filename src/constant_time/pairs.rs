//! Welch–Berlekamp with a fixed course: the least pair (N, W) with N(g) = W(y).
//!
//! Pairs are compared by their *shifted degree*, the larger of deg N and deg W + k − 1. Two pairs
//! generate all those that fit the positions so far. The paper moves a position with a discrepancy
//! to the front. Here the positions keep their order, and a mask chooses which pair is the pivot:
//! the lesser of those with a discrepancy, as in Kötter's interpolation. So the shifted degrees are
//! two counters, no degree is ever read off a polynomial, and every word takes n′ − k rounds.
//!
//! Only the k lowest coefficients are kept, since the quotient needs no others.

use super::field::{SecretField, shifted, vectors};
use super::mask::Mask;
use super::row::{Row, Scalar};
use crate::kernel::{LINE, Stretch, padded};
use std::slice::from_mut;

/// Where a pair lies in its row: N, W, and the discrepancies N(gⱼ) − W(yⱼ). A vector of zeros lies
/// beneath each polynomial. The positions are taken from the last down, so what is still in use
/// starts at the same place in every round.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub numerator: Stretch,
    pub denominator: Stretch,
    discrepancies: usize,
}

impl Layout {
    fn new(dimension: usize, largest_rank: usize) -> Self {
        let numerator = vectors(LINE, dimension);
        let denominator = vectors(2 * LINE + numerator.len, dimension.min(largest_rank + 1));
        Self { numerator, denominator, discrepancies: denominator.to + denominator.len }
    }

    /// N up to a degree, and the discrepancies up to a position.
    fn without_denominator(self, degree: usize, position: usize) -> [Stretch; 2] {
        let numerator = vectors(self.numerator.to, self.numerator.len.min(degree + 1));
        [numerator, vectors(self.discrepancies, position + 1)]
    }

    /// What a product by X moves where, with the discrepancies up to a position.
    #[inline]
    fn times_x(self, position: usize) -> [Stretch; 3] {
        let discrepancies = vectors(self.discrepancies, position + 1);
        [shifted(self.numerator), shifted(self.denominator), discrepancies]
    }
}

/// What the rounds need of the code alone.
pub(super) struct Interpolation {
    pub layout: Layout,
    /// n′ − k.
    redundancy: usize,
    /// The i-th is (A, 0), where A vanishes on the last i points and is 1 at the next.
    newton: Vec<Row>,
    /// (A, 0), where A vanishes on the last k points.
    annihilator: Row,
}

impl Interpolation {
    /// For the n′ points of `support`, and a tail that is given by `tail_len` elements.
    pub fn new(
        field: &SecretField,
        support: &Row,
        length: usize,
        dimension: usize,
        tail_len: usize,
    ) -> Self {
        let redundancy = length - dimension;
        let layout = Layout::new(dimension, (redundancy + tail_len.min(redundancy)) / 2);
        let size = layout.discrepancies + padded(redundancy + dimension.max(tail_len));
        let mut annihilator = field.zeros(size);
        annihilator.set(layout.numerator.to, &Scalar::ONE);
        annihilator.copy_from(layout.discrepancies, support, 0..length);
        let mut newton = Vec::new();
        for (degree, position) in (redundancy..length).rev().enumerate() {
            let at = layout.discrepancies + position;
            let (mut scaled, mut next) = (field.zeros(size), field.zeros(size));
            let stretches = layout.without_denominator(degree, position);
            field.combine(
                &mut scaled,
                None,
                &field.inverse(&annihilator.get(at)),
                &annihilator,
                &stretches,
            );
            field.annihilate(&mut next, &annihilator, at, layout.times_x(position));
            newton.push(scaled);
            annihilator = next;
        }
        Self { layout, redundancy, newton, annihilator }
    }

    /// If the word has a message f within the radius, this is (V·f, V) up to a factor, where V is
    /// the annihilator of the error's values.
    pub fn least_pair(&self, field: &SecretField, head: &Row, tail: &Tail) -> Row {
        let (mut pivot, mut other) = (self.interpolate(field, head), self.annihilator.clone());
        let mut scratch = field.zeros(pivot.len());
        self.annihilate_tail(field, &mut pivot, &mut scratch, tail);

        // The shifted degrees are counted from k − 1.
        let (mut pivot_shifted_degree, mut other_shifted_degree) = (tail.rank, 1);
        for position in (0..self.redundancy).rev() {
            // Not both fit: they generate the annihilator of the earlier points, which does not.
            let at = self.layout.discrepancies + position;
            let (pivot_fits, other_fits) = (pivot.get(at).is_zero(), other.get(at).is_zero());
            let swap = pivot_fits
                | (!other_fits & Mask::is_less(other_shifted_degree, pivot_shifted_degree));
            swap.swap(from_mut(&mut pivot_shifted_degree), from_mut(&mut other_shifted_degree));
            let rows = [&mut pivot, &mut other, &mut scratch];
            field.round(swap, rows, at, self.layout.times_x(position));
            pivot_shifted_degree = pivot_shifted_degree.wrapping_add(1);
        }
        let other_is_less = Mask::is_less(other_shifted_degree, pivot_shifted_degree);
        field.swap_if(other_is_less, &mut pivot, &mut other, self.layout.discrepancies);
        pivot
    }

    /// (I, 1), where I takes the word's values at the last k points.
    fn interpolate(&self, field: &SecretField, head: &Row) -> Row {
        let (layout, length) = (self.layout, self.redundancy + self.newton.len());
        let mut pair = field.zeros(self.annihilator.len());
        pair.set(layout.denominator.to, &Scalar::ONE);
        pair.copy_from(layout.discrepancies, head, 0..length);
        for (degree, step) in self.newton.iter().enumerate() {
            let position = length - 1 - degree;
            let factor = pair.get(layout.discrepancies + position);
            let stretches = layout.without_denominator(degree, position);
            field.combine(&mut pair, None, &factor, step, &stretches);
        }
        pair
    }

    /// Takes the tail as further positions, whose points are zero. The annihilator (A, 0) already
    /// fits them, and so does this pair at an element that depends on those before it.
    fn annihilate_tail(&self, field: &SecretField, pair: &mut Row, scratch: &mut Row, tail: &Tail) {
        let start = self.layout.discrepancies;
        pair.copy_from(start + self.redundancy, &tail.generators, 0..tail.len);
        for position in (self.redundancy..self.redundancy + tail.len).rev() {
            let is_new = !pair.get(start + position).is_zero();
            field.annihilate(scratch, pair, start + position, self.layout.times_x(position));
            field.swap_if(is_new, pair, scratch, start + position + 1);
        }
    }
}

/// The span of the error's values that the tail of a word shows.
pub(super) struct Tail {
    pub generators: Row,
    /// How many there are, which is public.
    pub len: usize,
    /// ρ.
    pub rank: u64,
}
