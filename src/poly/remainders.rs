//! Long division and Euclid's algorithm on rows, for a divisor on either side.
//!
//! With the divisor g on the right, the term c·Xᵖ of a quotient takes away c·θᵖ(g), moved up by p
//! places. That is one row update.
//!
//! With g on the left, θ would act on the unknown c. But the *mirror* of Σ fᵢXⁱ, which is
//! Σ θ⁻ⁱ(fᵢ)Yⁱ with Y·c = θ⁻¹(c)·Y, reverses products. So the same steps serve for the mirrors, with
//! θ⁻ᵖ(g). Rows have a quick θ but no quick θ⁻¹. So before a division whose quotient has degree P,
//! θᴾ is applied to the dividend, and its terms then take away θᴾ⁻ᵖ(g). The *frame* counts how often θ
//! has been applied to everything in this way, so that it can be undone at the end.

use super::Fault;
use super::rows::{RowPoly, for_each_conjugate};
use crate::kernel::Stretch;
use crate::limits;
use crate::rows::RowOps;

/// The side on which a divisor stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Left,
    Right,
}

/// How Euclid's algorithm treats the leading coefficient of each remainder.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leads {
    /// It multiplies the dividend by it, where an inversion costs more than a row update.
    Multiplied,
    Inverted,
    /// It makes the remainder monic, which keeps the coefficients of an infinite field short.
    Removed,
}

pub(super) struct Division<'a, R: RowOps> {
    ops: &'a R,
    side: Side,
    frame: usize,
}

/// A remainder of Euclid's algorithm, and the factors that give it from the first two.
pub(super) struct Combination<Row> {
    pub remainder: RowPoly<Row>,
    pub factors: Vec<RowPoly<Row>>,
}

impl<Row> Combination<Row> {
    fn parts(&mut self) -> impl Iterator<Item = &mut RowPoly<Row>> {
        std::iter::once(&mut self.remainder).chain(&mut self.factors)
    }
}

impl<'a, R: RowOps> Division<'a, R> {
    pub fn new(ops: &'a R, side: Side) -> Self {
        Self { ops, side, frame: 0 }
    }

    /// Applies θ^(sign·(frame − i)) to each coefficient i. With the sign 1 that gives the mirror in
    /// the frame, and −1 takes it back.
    fn reflect(&self, poly: RowPoly<R::Row>, frame: usize, sign: isize) -> RowPoly<R::Row> {
        let (ops, order) = (self.ops, self.ops.degree() as isize);
        if self.side == Side::Right || order == 1 {
            return poly;
        }
        let mut row = ops.zeros(poly.len);
        for index in 0..poly.len {
            let exponent = (sign * (frame as isize - index as isize)).rem_euclid(order);
            ops.set_conjugate(&mut row, index, &poly.row, index, exponent as usize);
        }
        RowPoly { row, len: poly.len }
    }

    fn enter(&self, poly: RowPoly<R::Row>, frame: usize) -> RowPoly<R::Row> {
        self.reflect(poly, frame, 1)
    }

    pub fn leave(&self, poly: RowPoly<R::Row>) -> RowPoly<R::Row> {
        self.reflect(poly, self.frame, -1)
    }

    fn trimmed(&self, RowPoly { row, len }: RowPoly<R::Row>) -> RowPoly<R::Row> {
        let len =
            (0..len).rfind(|&index| !self.ops.is_zero_at(&row, index)).map_or(0, |top| top + 1);
        RowPoly { row, len }
    }

    /// Moves a polynomial on by so many frames.
    fn advance(&self, poly: &mut RowPoly<R::Row>, frames: usize) {
        let (ops, exponent) = (self.ops, frames % self.ops.degree());
        if self.side == Side::Right || exponent == 0 || poly.len == 0 {
            return;
        }
        let mut row = ops.zeros(poly.len);
        match exponent {
            1 => ops.twist(&mut row, None, None, &poly.row, &[Stretch::aligned(0..poly.len)]),
            _ => (0..poly.len)
                .for_each(|at| ops.set_conjugate(&mut row, at, &poly.row, at, exponent)),
        }
        poly.row = row;
    }

    /// Calls `visit` with each power p below `count`, from the highest down, and the coefficients of
    /// Xᵖ·`poly`, which start at the place p.
    fn for_each_shift(
        &self,
        poly: &RowPoly<R::Row>,
        count: usize,
        mut visit: impl FnMut(usize, &R::Row),
    ) {
        let (ops, len) = (self.ops, poly.len);
        let ascend = |start: &R::Row, count, visit: &mut dyn FnMut(usize, &R::Row)| {
            for_each_conjugate(ops, start, len, count, |_| 0..len, visit);
        };
        if self.side == Side::Left {
            return ascend(&poly.row, count, &mut |step, row| visit(count - 1 - step, row));
        }
        // The conjugates are made upwards and used downwards, so they are kept. They repeat once θ
        // has gone round. Where even one round is too large, only some are kept to start again from.
        let (order, kept) = (ops.degree(), (ops.table_budget() / len).max(count.isqrt()).max(16));
        let every = |start: &R::Row, count, step: usize| {
            let mut rows = Vec::new();
            ascend(start, count, &mut |index, row| {
                rows.extend((index % step == 0).then(|| row.clone()))
            });
            rows
        };
        if count.min(order) <= kept {
            let table = self.conjugates(poly, count.min(order));
            let conjugate =
                |power: usize| (power % order).checked_sub(1).map_or(&poly.row, |at| &table[at]);
            return (0..count).rev().for_each(|power| visit(power, conjugate(power)));
        }
        for (block, start) in every(&poly.row, count, kept).iter().enumerate().rev() {
            let table = every(start, kept.min(count - block * kept), 1);
            table.iter().enumerate().rev().for_each(|(step, row)| visit(block * kept + step, row));
        }
    }

    /// The images under θ, θ², … below θ^`count`.
    fn conjugates(&self, poly: &RowPoly<R::Row>, count: usize) -> Vec<R::Row> {
        let mut table: Vec<R::Row> = Vec::with_capacity(count);
        for _ in 1..count {
            let (mut row, all) = (self.ops.zeros(poly.len), Stretch::aligned(0..poly.len));
            self.ops.twist(&mut row, None, None, table.last().unwrap_or(&poly.row), &[all]);
            table.push(row);
        }
        table
    }

    /// Leaves the remainder in the lower places of `rest`, and minus the quotient above it.
    ///
    /// Without an inversion, both are for a multiple of the dividend, and this gives that factor.
    fn cancel(
        &self,
        rest: &mut RowPoly<R::Row>,
        divisor: &mut RowPoly<R::Row>,
        inverts: bool,
    ) -> Result<Option<R::Elem>, Fault> {
        let (ops, degree) = (self.ops, divisor.len - 1);
        let lead = ops.get(&divisor.row, degree);
        if inverts {
            // The place of the leading coefficient is free, and θ reaches what stands there.
            let inverse = ops.try_inverse(&lead).ok_or(Fault::ZeroDivisor)?;
            ops.set(&mut divisor.row, degree, &ops.neg(&inverse));
        } else if !ops.is_unit(&lead) {
            return Err(Fault::ZeroDivisor);
        }
        let (mut scale, mut bits) = (None, 0);
        self.for_each_shift(divisor, rest.len - degree, |power, shifted| {
            if ops.is_zero_at(&rest.row, power + degree) || bits > 8 * limits::BYTES {
                return;
            }
            let (top, pivot) = (ops.get(&rest.row, power + degree), ops.get(shifted, degree));
            let term = if inverts { ops.mul(&top, &pivot) } else { ops.neg(&top) };
            if !inverts {
                rest.row = ops.scaled(&rest.row, rest.len, &pivot);
                scale = Some(scale.as_ref().map_or(pivot.clone(), |scale| ops.mul(scale, &pivot)));
            }
            if degree > 0 {
                ops.combine(
                    &mut rest.row,
                    None,
                    &term,
                    shifted,
                    &[Stretch { to: power, from: 0, len: degree }],
                );
            }
            bits += ops.storage(&term);
            ops.set(&mut rest.row, power + degree, &term);
        });
        ops.set(&mut divisor.row, degree, &lead);
        if bits > 8 * limits::BYTES { Err(Fault::LongQuotient) } else { Ok(scale) }
    }

    /// The quotient and the remainder, for a dividend that is no shorter than the divisor. The
    /// quotient is as long as that makes it, even if it ends in zeros.
    pub fn div_rem(
        mut self,
        dividend: RowPoly<R::Row>,
        divisor: RowPoly<R::Row>,
    ) -> Result<[RowPoly<R::Row>; 2], Fault> {
        let (ops, degree, len) = (self.ops, divisor.len - 1, dividend.len + 1 - divisor.len);
        self.frame = len - 1;
        let (mut rest, mut divisor) = (self.enter(dividend, self.frame), self.enter(divisor, 0));
        self.cancel(&mut rest, &mut divisor, true)?;
        let row = ops.row_of((degree..rest.len).map(|index| ops.neg(&ops.get(&rest.row, index))));
        let remainder = self.trimmed(RowPoly { row: rest.row, len: degree });
        Ok([RowPoly { row, len }, remainder].map(|poly| self.leave(poly)))
    }

    /// Takes from `last` the multiple of `next` that leaves the least remainder.
    fn step(
        &mut self,
        last: &mut Combination<R::Row>,
        next: &mut Combination<R::Row>,
        leads: Leads,
    ) -> Result<(), Fault> {
        let (ops, degree) = (self.ops, next.remainder.len - 1);
        let Some(highest) = last.remainder.len.checked_sub(degree + 1) else { return Ok(()) };
        last.parts().for_each(|poly| self.advance(poly, highest));
        // A long quotient is worth an inversion in any field.
        let inverts = leads != Leads::Multiplied || highest > 2;
        let scale = self.cancel(&mut last.remainder, &mut next.remainder, inverts)?;
        for (factor, of_next) in last.factors.iter_mut().zip(&next.factors) {
            let len =
                if of_next.len == 0 { factor.len } else { factor.len.max(highest + of_next.len) };
            let (mut row, old) = (ops.zeros(len), Stretch::aligned(0..factor.len));
            match &scale {
                Some(scale) if factor.len > 0 => {
                    ops.combine(&mut row, None, scale, &factor.row, &[old])
                }
                _ => ops.copy(&mut row, &factor.row, old),
            }
            if of_next.len > 0 {
                self.for_each_shift(of_next, highest + 1, |power, shifted| {
                    let term = ops.get(&last.remainder.row, power + degree);
                    ops.combine(
                        &mut row,
                        None,
                        &term,
                        shifted,
                        &[Stretch { to: power, from: 0, len: of_next.len }],
                    );
                });
            }
            *factor = self.trimmed(RowPoly { row, len });
        }
        let row = std::mem::replace(&mut last.remainder.row, ops.zeros(0));
        last.remainder = self.trimmed(RowPoly { row, len: degree });
        next.parts().for_each(|poly| self.advance(poly, highest));
        self.frame += highest;
        if leads == Leads::Removed {
            self.make_monic(last)?;
        }
        Ok(())
    }

    fn make_monic(&self, combination: &mut Combination<R::Row>) -> Result<(), Fault> {
        let (ops, RowPoly { row, len }) = (self.ops, &combination.remainder);
        let Some(top) = len.checked_sub(1) else { return Ok(()) };
        if top == 0 && combination.factors.is_empty() && ops.is_unit(&ops.get(row, 0)) {
            // The inverse of a long constant is dear, and nothing else needs it.
            combination.remainder.row = ops.row_of([ops.one()].into_iter());
            return Ok(());
        }
        let inverse = ops.try_inverse(&ops.get(row, top)).ok_or(Fault::ZeroDivisor)?;
        for poly in combination.parts().filter(|poly| poly.len > 0) {
            poly.row = ops.scaled(&poly.row, poly.len, &inverse);
        }
        Ok(())
    }

    /// Euclid's algorithm. It gives the monic gcd, and the remainder after it, which is zero. Each
    /// has its factors for the first `factors` of the two polynomials. All are still to [`leave`](Self::leave).
    pub fn euclid(
        &mut self,
        pair: [RowPoly<R::Row>; 2],
        factors: usize,
        leads: Leads,
    ) -> Result<[Combination<R::Row>; 2], Fault> {
        let ops = self.ops;
        let start = |poly, own: usize| {
            let factor = |at| RowPoly {
                row: ops.row_of([ops.one()].into_iter()),
                len: usize::from(at == own),
            };
            Combination {
                remainder: self.enter(poly, 0),
                factors: (0..factors).map(factor).collect(),
            }
        };
        let [first, second] = pair;
        let (mut last, mut next) = (start(first, 0), start(second, 1));
        while next.remainder.len > 0 {
            self.step(&mut last, &mut next, leads)?;
            std::mem::swap(&mut last, &mut next);
        }
        self.make_monic(&mut last)?;
        Ok([last, next])
    }
}
