//! The round that Algorithms 5, 6 and 7 have in common.
//!
//! # The formulas
//!
//! For a support g and a received word y, the decoder seeks θ-polynomials of low degree with
//! N(gⱼ) = W(yⱼ) at every position. It keeps two pairs, (N₀, W₀) and (N₁, W₁). The *discrepancy* of
//! a pair at the position j is N(gⱼ) − W(yⱼ), and the pair *fits* that position if this is zero.
//! Both pairs fit the positions before some i, and a round makes them fit i too.
//!
//! One pair is the *pivot*, and its discrepancy at i must have an inverse. Say that it is pair 1,
//! as in Algorithm 5. Write u₀ and u₁ for the two discrepancies at i, and A for any of N, W and the
//! list of a pair's discrepancies. A round is then the paper's update of type 1:
//!
//! | | With divisions (Table 1) | Without (Table 2) |
//! | --- | --- | --- |
//! | The other pair | A₀ ← A₀ − (u₀/u₁)·A₁ | A₀ ← u₁·A₀ − u₀·A₁ |
//! | The pivot | A₁ ← (X − θ(u₁)/u₁)·A₁ | A₁ ← (u₁·X − θ(u₁))·A₁ |
//!
//! The first line is `subtract_pivot_times_ratio`, and the second
//! `multiply_pivot_by_x_minus_ratio`. X acts on a discrepancy as θ. So at i the first line leaves
//! u₀ − (u₀/u₁)·u₁ = 0, and the second θ(u₁) − (θ(u₁)/u₁)·u₁ = 0. The earlier discrepancies stay
//! zero, since both lines take zeros to zero. Algorithm 5 then exchanges the pairs, with
//! `exchange_pairs`, so that they take turns to gain a degree. A trace shows them after that
//! exchange.
//!
//! The paper's tables have two more cases, both for u₁ = 0. Type 3, where u₀ ≠ 0, updates nothing:
//! the caller looks for another position, with `first_discrepancy` and `bring_forward`, and is
//! finished if there is none. Type 2, where u₀ = 0 too, would give A₁ ← X·A₁, but it does not
//! occur. Every pair that fits the earlier positions is a combination of our two, with polynomials
//! on the left. The annihilator of the earlier points, beside W = 0, is such a pair, and it does
//! not fit i because the support is independent.
//!
//! Algorithms 6 and 7 are the same round with pair 0 for the pivot each time. They start from
//! (1, 0) and (0, 1). Then N₀ grows into the annihilator of the points so far, and N₁ into the
//! interpolating polynomial.
//!
//! # The layout
//!
//! All three parts of a pair obey one formula, so they lie in one row, and each line of the table
//! is a single row update. The stretch that holds a polynomial is its *track*.
//!
//! ```text
//!  0       done            length
//!  ┌───────┬───────────────┬───┬──────────┬───┬──────────┬───┬──────────┐
//!  │ stale │ discrepancies │ 0 │ N        │ 0 │ W        │ 0 │ P        │
//!  └───────┴───────────────┴───┴──────────┴───┴──────────┴───┴──────────┘
//!                              numerators     denominators   lowered_start
//! ```
//!
//! The first `done` discrepancies are known to be zero, so no round writes or reads them. A track
//! holds the lowest coefficient first, and has room for the polynomial to grow. A product by X
//! moves each coefficient up by one slot, and the zero before the track is the constant term of
//! that product. The variant with lowered degrees (Section 4.4) updates P in the place of N, where
//! N = P·𝒜 + W·ℐ for the annihilator 𝒜 and the interpolating polynomial ℐ of the start.

use crate::kernel::Stretch;
use crate::limits;
use crate::poly::Fault;
use crate::poly::{Coefficients, RowPoly};
use crate::rows::RowOps;
use std::ops::Range;

/// Which column of the table above a round uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// The one with divisions. It costs an inversion, and leaves W₁ monic after an even number of
    /// rounds.
    Monic,
    /// The one without divisions, exactly as the paper has it.
    DivisionFree,
    /// The one without divisions, except that the pivot takes the monic factor where θ(u₁)/u₁ needs
    /// no division. If θ is squaring, that ratio is u₁ itself.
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
    /// The slots that hold the coefficients of this pair's polynomial.
    pub fn of(&self, pair: usize) -> Range<usize> {
        self.start..self.start + self.lengths[pair]
    }
}

/// The `outer` and the `inner` factor of a row update, where an outer `None` stands for 1. They are
/// lent, since they are large to move.
pub(super) type Factors<'a, R> = (Option<&'a <R as RowOps>::Elem>, &'a <R as RowOps>::Elem);

/// The two pairs, between two rounds.
pub(crate) struct Pairs<'a, R: RowOps> {
    ops: &'a R,
    /// The number of positions. Their discrepancies start each row.
    pub(super) length: usize,
    /// The number of positions that both pairs fit. It is also the index i of the next one.
    pub done: usize,
    pub rows: [R::Row; 2],
    /// A product by X cannot be written over its input, so it goes here and the rows are swapped.
    scratch: R::Row,
    /// N, or P once the degrees are lowered.
    pub(super) numerators: Track,
    /// W, by which N is divided in the end.
    pub(super) denominators: Track,
    /// Where the track of P starts.
    lowered_start: usize,
    /// Only this many leading coefficients of each polynomial are computed. Neither formula makes
    /// them depend on a lower one.
    leading: usize,
}

impl<'a, R: RowOps> Pairs<'a, R> {
    /// Starts from (1, 0) and (0, `denominator`), whose discrepancies the caller fills in.
    ///
    /// The tracks have room for `fixed` rounds with pair 0 for the pivot, which raise only the
    /// degree of N, and for `alternating` more in which the pairs take turns.
    pub fn new(
        ops: &'a R,
        length: usize,
        fixed: usize,
        alternating: usize,
        coefficients: Coefficients,
        denominator: &R::Elem,
    ) -> Self {
        // When the pairs take turns, each degree rises in every second round.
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

    /// The start of Algorithms 6 and 7, for `fixed` of the `length` points.
    ///
    /// The discrepancies of (1, 0) are the points. The second pair is (0, −1) where the paper has
    /// (0, 1), so that its discrepancies are the values themselves and need no pass to negate them.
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
        ops.copy(&mut pairs.rows[0], points, Stretch::aligned(0..length));
        ops.copy(&mut pairs.rows[1], values, Stretch::aligned(0..length));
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

    /// One round, after which both pairs fit one more position. The other pair goes first, since
    /// its formula reads the pivot as it was.
    pub fn round(&mut self, pivot: usize, style: Style) -> Result<(), Fault> {
        let value = &self.discrepancy(pivot);
        self.check_pivot(value, style)?;
        let inverse = self.subtract_pivot_times_ratio(pivot, value, style);
        self.multiply_pivot_by_x_minus_ratio(pivot, value, inverse.as_ref(), style);
        Ok(())
    }

    /// The round at the last position. The answer will be in the other pair, so the pivot's product
    /// is left out, and the pivot pair must not be read again.
    pub fn closing_round(&mut self, pivot: usize, style: Style) -> Result<(), Fault> {
        let value = &self.discrepancy(pivot);
        self.check_pivot(value, style)?;
        self.subtract_pivot_times_ratio(pivot, value, style);
        self.skip_pivot_product(pivot);
        Ok(())
    }

    /// A round of pair 0 alone, which multiplies its annihilator by one more linear factor.
    pub fn annihilator_round(&mut self, style: Style) -> Result<(), Fault> {
        let value = &self.discrepancy(0);
        self.check_pivot(value, style)?;
        let inverse = if style == Style::Monic { Some(&self.ops.inverse(value)) } else { None };
        self.multiply_pivot_by_x_minus_ratio(0, value, inverse, style);
        Ok(())
    }

    /// Fails unless a round can go on with `value` for u₁.
    #[inline]
    pub(super) fn check_pivot(&self, value: &R::Elem, style: Style) -> Result<(), Fault> {
        let bits = self.ops.storage(value);
        // Without divisions each round doubles the size. So once it is large, a run is refused if
        // the positions that are left would take it past the limit.
        let doublings =
            if style != Style::Monic && bits > 1 << 22 { self.length - self.done - 1 } else { 0 };
        if bits > limits::GROWTH_BITS.checked_shr(doublings as u32).unwrap_or(0) {
            return Err(Fault::Growth);
        }
        if self.ops.is_unit(value) { Ok(()) } else { Err(Fault::ZeroDivisor) }
    }

    /// A₀ ← A₀ − (u₀/u₁)·A₁, or without divisions u₁·A₀ − u₀·A₁, where `value` is u₁.
    ///
    /// Gives 1/u₁ if it was computed, since the pivot's formula needs it too.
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

    /// A₁ ← (X − θ(u₁)/u₁)·A₁, or without divisions (u₁·X − θ(u₁))·A₁, where `value` is u₁.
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

    /// A₀ ← `outer`·A₀ + `inner`·A₁. A prepared `source`, which is laid out as the pivot pair, may
    /// stand in for A₁.
    pub(super) fn add_multiple_of_pivot(
        &mut self,
        pivot: usize,
        source: Option<&R::Row>,
        (outer, inner): Factors<'_, R>,
    ) {
        for track in [&mut self.numerators, &mut self.denominators] {
            track.lengths[1 - pivot] = track.lengths[0].max(track.lengths[1]);
        }
        let mut stretches = self.stretches(|track| track.lengths[1 - pivot]);
        // A₀ is not scaled, so its coefficients above the pivot's degree stay as they are.
        if outer.is_none() {
            for (stretch, track) in
                stretches[1..].iter_mut().zip([self.numerators, self.denominators])
            {
                let used = stretch.to..track.of(pivot).end;
                *stretch = Stretch::aligned(if used.is_empty() { 0..0 } else { used });
            }
        }
        let [first, second] = &mut self.rows;
        let (target, own) = if pivot == 0 { (second, first) } else { (first, second) };
        self.ops.combine(target, outer, inner, source.unwrap_or(own), &stretches);
    }

    /// A₁ ← (`outer`·X + `inner`)·A₁, which ends the round.
    pub(super) fn multiply_pivot_by_linear(
        &mut self,
        pivot: usize,
        (outer, inner): Factors<'_, R>,
    ) {
        self.raise_degree_bounds(pivot);
        let mut stretches = self.stretches(|track| track.lengths[pivot]);
        // X applies θ to a discrepancy where it stands, but it also moves a coefficient up.
        stretches[1..].iter_mut().for_each(|stretch| stretch.from -= 1);
        self.ops.twist(&mut self.scratch, outer, Some(inner), &self.rows[pivot], &stretches);
        std::mem::swap(&mut self.rows[pivot], &mut self.scratch);
        self.done += 1;
    }

    /// Ends the round as if the pivot had been multiplied, for a caller that does not need the
    /// product or has it prepared.
    #[inline]
    pub(super) fn skip_pivot_product(&mut self, pivot: usize) {
        self.raise_degree_bounds(pivot);
        self.done += 1;
    }

    /// A linear factor raises the degree of each polynomial that is not zero.
    #[inline]
    fn raise_degree_bounds(&mut self, pivot: usize) {
        for track in [&mut self.numerators, &mut self.denominators] {
            track.lengths[pivot] += usize::from(track.lengths[pivot] > 0);
        }
    }

    /// The positions after the one that this round makes zero.
    fn later_positions(&self) -> Stretch {
        Stretch::aligned(self.done + 1..self.length)
    }

    /// What an update must write: the later discrepancies, and the leading coefficients of N and of
    /// W. `length` tells how many coefficients the result has in a track.
    fn stretches(&self, length: impl Fn(&Track) -> usize) -> [Stretch; 3] {
        let top = |track: &Track| {
            let length = length(track);
            Stretch::aligned(
                track.start + length.saturating_sub(self.leading)..track.start + length,
            )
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

    /// The first position that a pair does not fit, if there is one.
    pub fn first_discrepancy(&self, pair: usize) -> Option<usize> {
        (self.done..self.length).find(|&index| !self.ops.is_zero_at(&self.rows[pair], index))
    }

    /// Makes `position` the next one, by exchanging the two. Neither position has been used yet, so
    /// the polynomials stay as they are and only discrepancies move.
    pub fn bring_forward(&mut self, position: usize) {
        if position != self.done {
            self.rows.iter_mut().for_each(|row| self.ops.swap(row, self.done, position));
        }
    }

    /// Algorithm 5 does this after each round, so that the pairs take turns as the pivot.
    pub fn exchange_pairs(&mut self) {
        self.rows.swap(0, 1);
        self.numerators.lengths.swap(0, 1);
        self.denominators.lengths.swap(0, 1);
    }

    /// From now on the rows carry P in the place of N.
    ///
    /// The present pairs must be (𝒜, 0) and (λ·ℐ, λ), for the annihilator 𝒜 and the interpolating
    /// polynomial ℐ. Every later pair then has N = P·𝒜 + W·ℐ, starting from P₀ = 1 and P₁ = 0.
    pub fn lower_degrees(&mut self) {
        self.numerators = Track { start: self.lowered_start, lengths: [1, 0] };
        self.ops.set(&mut self.rows[0], self.lowered_start, &self.ops.one());
    }

    /// A copy of a pair's coefficients in one track.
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

    /// All of a pair's discrepancies, with zeros in the place of the stale ones.
    pub fn discrepancies(&self, pair: usize) -> R::Row {
        let mut row = self.ops.zeros(self.length);
        self.ops.copy(&mut row, &self.rows[pair], Stretch::aligned(self.done..self.length));
        row
    }
}

/// −θ(`value`)/`value`, which is the c for which X + c vanishes at `value`.
pub(super) fn root_factor<R: RowOps>(ops: &R, value: &R::Elem, inverse: &R::Elem) -> R::Elem {
    ops.mul(&ops.neg(&ops.theta(value)), inverse)
}
