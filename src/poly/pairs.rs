//! The round that Algorithms 5, 6 and 7 have in common.
//!
//! Two pairs (N, W) are kept, each with its discrepancies N(gⱼ) − W(yⱼ). A round takes the next
//! position and one pair as its pivot. It subtracts a multiple of the pivot from the other pair,
//! and multiplies the pivot by a polynomial of degree one; both then vanish at that position.
//! A pair is a single row, so a round is two row updates.

use super::fault::Fault;
use super::rows::{Coefficients, RowPoly};
use crate::kernel::Span;
use crate::limits;
use crate::rows::RowOps;
use std::ops::Range;

/// How the factors of a round are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// Divides by the pivot, so that W stays monic.
    Monic,
    /// The paper's division-free factors.
    DivisionFree,
    /// Division-free, but monic where that costs nothing.
    Cheapest,
}

/// Where a polynomial of each pair lies in its row. The slot before it stays zero.
#[derive(Clone, Copy)]
pub(super) struct Track {
    start: usize,
    /// One more than the bound on the degree, for each pair.
    lengths: [usize; 2],
}

impl Track {
    pub fn of(&self, pair: usize) -> Range<usize> {
        self.start..self.start + self.lengths[pair]
    }
}

/// The outer and the inner factor of a row update. They are lent, since they are large to move.
pub(super) type Factors<'a, R> = (Option<&'a <R as RowOps>::Elem>, &'a <R as RowOps>::Elem);

pub(crate) struct Pairs<'a, R: RowOps> {
    ops: &'a R,
    /// The number of positions. Their discrepancies start each row.
    pub(super) length: usize,
    /// The positions at which both pairs vanish.
    pub done: usize,
    pub rows: [R::Row; 2],
    scratch: R::Row,
    /// N, or P once the degrees are lowered.
    pub(super) numerators: Track,
    pub(super) denominators: Track,
    /// Where P goes.
    lowered_start: usize,
    /// Only this many leading coefficients of a polynomial are right. They depend on no others.
    leading: usize,
}

impl<'a, R: RowOps> Pairs<'a, R> {
    /// Starts from (1, 0) and (0, denominator), whose discrepancies the caller fills in. There is room
    /// for `fixed` rounds with one pivot, and `alternating` more with each in turn.
    pub fn new(
        ops: &'a R,
        length: usize,
        fixed: usize,
        alternating: usize,
        coefficients: Coefficients,
        denominator: &R::Elem,
    ) -> Self {
        let half = alternating.div_ceil(2) + 1;
        let numerators = Track { start: length + 1, lengths: [1, 0] };
        let denominators = Track { start: numerators.start + fixed + half + 1, lengths: [0, 1] };
        let lowered_start = denominators.start + half + 1;
        let [mut first, mut second, scratch] = [(); 3].map(|()| ops.zeros(lowered_start + half));
        ops.set(&mut first, numerators.start, &ops.one());
        ops.set(&mut second, denominators.start, denominator);
        Self {
            ops,
            length,
            done: 0,
            rows: [first, second],
            scratch,
            numerators,
            denominators,
            lowered_start,
            leading: coefficients.count(),
        }
    }

    /// The start of Algorithms 6 and 7, with the second pair negated, which saves a pass over the
    /// values.
    pub fn interpolating(
        ops: &'a R,
        points: &R::Row,
        values: &R::Row,
        length: usize,
        fixed: usize,
        coefficients: Coefficients,
    ) -> Self {
        let mut pairs =
            Self::new(ops, length, fixed, length - fixed, coefficients, &ops.neg(&ops.one()));
        ops.copy(&mut pairs.rows[0], points, Span::aligned(0..length));
        ops.copy(&mut pairs.rows[1], values, Span::aligned(0..length));
        pairs
    }

    /// Before the first round, gives the second pair the paper's sign.
    pub fn with_papers_sign(mut self) -> Self {
        for index in (0..self.length).chain(self.denominators.of(1)) {
            let negative = self.ops.neg(&self.ops.get(&self.rows[1], index));
            self.ops.set(&mut self.rows[1], index, &negative);
        }
        self
    }

    /// One round, after which both pairs vanish at one more position.
    pub fn round(&mut self, pivot: usize, style: Style) -> Result<(), Fault> {
        let value = &self.discrepancy(pivot);
        self.check_pivot(value, style)?;
        let inverse = self.subtract_pivot_times_ratio(pivot, value, style);
        self.multiply_pivot_by_x_minus_ratio(pivot, value, inverse.as_ref(), style);
        Ok(())
    }

    /// The round at the last position. The answer is in the other pair, so the pivot pair is not
    /// updated, and is left unusable.
    pub fn closing_round(&mut self, pivot: usize, style: Style) -> Result<(), Fault> {
        let value = &self.discrepancy(pivot);
        self.check_pivot(value, style)?;
        self.subtract_pivot_times_ratio(pivot, value, style);
        self.skip_pivot_product(pivot);
        Ok(())
    }

    /// A round that builds an annihilator in pair 0, and has no use for pair 1.
    pub fn annihilator_round(&mut self, style: Style) -> Result<(), Fault> {
        let value = &self.discrepancy(0);
        self.check_pivot(value, style)?;
        let inverse = if style == Style::Monic { Some(&self.ops.inverse(value)) } else { None };
        self.multiply_pivot_by_x_minus_ratio(0, value, inverse, style);
        Ok(())
    }

    #[inline]
    pub(super) fn check_pivot(&self, value: &R::Elem, style: Style) -> Result<(), Fault> {
        let bits = self.ops.storage(value);
        // Without divisions each round doubles the size, so a hopeless run shows early.
        let doublings =
            if style != Style::Monic && bits > 1 << 22 { self.length - self.done - 1 } else { 0 };
        if bits > limits::GROWTH_BITS.checked_shr(doublings as u32).unwrap_or(0) {
            return Err(Fault::Growth);
        }
        if self.ops.is_unit(value) { Ok(()) } else { Err(Fault::ZeroDivisor) }
    }

    /// Makes the other pair vanish at the next position, where the pivot's discrepancy is `value`.
    /// Gives the inverse of that if the style divides by it.
    #[inline]
    fn subtract_pivot_times_ratio(
        &mut self,
        pivot: usize,
        value: &R::Elem,
        style: Style,
    ) -> Option<R::Elem> {
        let other = &self.ops.neg(&self.discrepancy(1 - pivot));
        if style != Style::Monic {
            self.add_multiple_of_pivot(pivot, None, (Some(value), other));
            return None;
        }
        let inverse = self.ops.inverse(value);
        self.add_multiple_of_pivot(pivot, None, (None, &self.ops.mul(other, &inverse)));
        Some(inverse)
    }

    /// Multiplies the pivot pair by a polynomial of degree one that vanishes at `value`.
    #[inline]
    fn multiply_pivot_by_x_minus_ratio(
        &mut self,
        pivot: usize,
        value: &R::Elem,
        inverse: Option<&R::Elem>,
        style: Style,
    ) {
        let ops = self.ops;
        match (&ops.cheap_root_factor(value), inverse) {
            (Some(factor), _) if style != Style::DivisionFree => {
                self.multiply_pivot_by_linear(pivot, (None, factor))
            }
            (_, Some(inverse)) => {
                self.multiply_pivot_by_linear(pivot, (None, &root_factor(ops, value, inverse)))
            }
            _ => self.multiply_pivot_by_linear(pivot, (Some(value), &ops.neg(&ops.theta(value)))),
        }
    }

    /// Adds a multiple of `source`, which is laid out as the pivot pair, to the other pair.
    pub(super) fn add_multiple_of_pivot(
        &mut self,
        pivot: usize,
        source: Option<&R::Row>,
        (outer, inner): Factors<'_, R>,
    ) {
        for track in [&mut self.numerators, &mut self.denominators] {
            track.lengths[1 - pivot] = track.lengths[0].max(track.lengths[1]);
        }
        let mut spans = self.spans(|track| track.lengths[1 - pivot]);
        if outer.is_none() {
            for (span, track) in spans[1..].iter_mut().zip([self.numerators, self.denominators]) {
                let used = span.to..track.of(pivot).end;
                *span = Span::aligned(if used.is_empty() { 0..0 } else { used });
            }
        }
        let [first, second] = &mut self.rows;
        let (target, own) = if pivot == 0 { (second, first) } else { (first, second) };
        self.ops.combine(target, outer, inner, source.unwrap_or(own), &spans);
    }

    pub(super) fn multiply_pivot_by_linear(
        &mut self,
        pivot: usize,
        (outer, inner): Factors<'_, R>,
    ) {
        self.raise_degree_bounds(pivot);
        let mut spans = self.spans(|track| track.lengths[pivot]);
        spans[1..].iter_mut().for_each(|span| span.from -= 1);
        self.ops.twist(&mut self.scratch, outer, Some(inner), &self.rows[pivot], &spans);
        std::mem::swap(&mut self.rows[pivot], &mut self.scratch);
        self.done += 1;
    }

    #[inline]
    pub(super) fn skip_pivot_product(&mut self, pivot: usize) {
        self.raise_degree_bounds(pivot);
        self.done += 1;
    }

    #[inline]
    fn raise_degree_bounds(&mut self, pivot: usize) {
        for track in [&mut self.numerators, &mut self.denominators] {
            track.lengths[pivot] += usize::from(track.lengths[pivot] > 0);
        }
    }

    fn later_positions(&self) -> Span {
        Span::aligned(self.done + 1..self.length)
    }

    /// The discrepancies and the coefficients of `pair` that an update of `length` must write.
    fn spans(&self, length: impl Fn(&Track) -> usize) -> [Span; 3] {
        let top = |track: &Track| {
            let length = length(track);
            Span::aligned(track.start + length.saturating_sub(self.leading)..track.start + length)
        };
        [self.later_positions(), top(&self.numerators), top(&self.denominators)]
    }

    /// A pair's discrepancy at the next position.
    #[inline]
    pub(super) fn discrepancy(&self, pair: usize) -> R::Elem {
        self.ops.get(&self.rows[pair], self.done)
    }

    pub fn is_at_last_position(&self) -> bool {
        self.done + 1 == self.length
    }

    /// The first open position at which a pair does not vanish.
    pub fn first_discrepancy(&self, pair: usize) -> Option<usize> {
        (self.done..self.length).find(|&index| !self.ops.is_zero_at(&self.rows[pair], index))
    }

    /// Makes `position` the next.
    pub fn bring_forward(&mut self, position: usize) {
        if position != self.done {
            self.rows.iter_mut().for_each(|row| self.ops.swap(row, self.done, position));
        }
    }

    pub fn exchange_pairs(&mut self) {
        self.rows.swap(0, 1);
        self.numerators.lengths.swap(0, 1);
        self.denominators.lengths.swap(0, 1);
    }

    /// From now on tracks the P with N = P·N₀ + W·W₁⁻¹·N₁, in terms of the present pairs.
    pub fn lower_degrees(&mut self) {
        self.numerators = Track { start: self.lowered_start, lengths: [1, 0] };
        self.ops.set(&mut self.rows[0], self.lowered_start, &self.ops.one());
    }

    pub(super) fn polynomial(&self, track: Track, pair: usize) -> R::Row {
        self.ops.slice(&self.rows[pair], track.of(pair))
    }

    /// A pair's N, or its P once the degrees are lowered.
    pub fn numerator(&self, pair: usize) -> RowPoly<R::Row> {
        RowPoly { row: self.polynomial(self.numerators, pair), len: self.numerators.of(pair).len() }
    }

    /// A pair's W.
    pub fn denominator(&self, pair: usize) -> RowPoly<R::Row> {
        RowPoly {
            row: self.polynomial(self.denominators, pair),
            len: self.denominators.of(pair).len(),
        }
    }

    /// W₁, while it is a constant.
    pub fn constant_denominator(&self) -> R::Elem {
        self.ops.get(&self.rows[1], self.denominators.of(1).start)
    }

    pub fn discrepancies(&self, pair: usize) -> R::Row {
        let mut row = self.ops.zeros(self.length);
        self.ops.copy(&mut row, &self.rows[pair], Span::aligned(self.done..self.length));
        row
    }
}

/// The c for which X + c vanishes at `value`.
pub(super) fn root_factor<R: RowOps>(ops: &R, value: &R::Elem, inverse: &R::Elem) -> R::Elem {
    ops.mul(&ops.neg(&ops.theta(value)), inverse)
}
