//! θ-polynomials over number fields and function fields, as linear algebra.
//!
//! Each step of Euclid's or Newton's algorithm divides by an element of L, and the next step works
//! on those long quotients. A linear system has no such growth: `matrix/` solves it at places, and
//! divides once at the end. So each problem is restated here as a linear system.
//!
//! The multiples u·f with deg u < c are the row space of the *shifts* f, X·f, …, X^(c−1)·f. The
//! multiples f·u are no row space over L, since θ acts on the coefficients of u. But the *mirror*
//! of Σ fᵢXⁱ, which is Σ θ⁻ⁱ(fᵢ)Yⁱ with Y·c = θ⁻¹(c)·Y, reverses products. So a divisor on the left
//! becomes a divisor on the right of the mirrors.

use super::euclid::Side;
use super::{Fault, ThetaPoly};
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Field;
use crate::limits;
use crate::matrix::{Matrix, Size};
use std::ops::Range;

/// Whether a problem that would take this many steps in L is quicker as a matrix with sides of at
/// most `side`. That matrix must also fit the memory.
pub(crate) fn suits_places(field: &Field, steps: usize, side: usize) -> bool {
    let coordinates = side.saturating_mul(side).saturating_mul(field.total_degree());
    !field.is_finite()
        && field.degree() > 1
        && steps >= 3
        && coordinates as u64 <= 2 * limits::ENTRIES
}

/// A polynomial vanishes at the points exactly if its coefficients are a relation between the rows
/// of their Moore matrix. So the annihilator is the relation that uses the fewest rows.
pub(super) fn annihilator(field: &Field, points: &[Value]) -> Result<ThetaPoly> {
    let most = points.len().min(field.theta_order());
    let moore = Matrix::moore_of_values(field, points, most + 1);
    // Its degree is the rank of the matrix, which a place can only understate.
    for degree in moore.transpose().rank_at_one_place()..=most {
        let rows = moore.select_rows(&Vec::from_iter(0..=degree));
        if let Some(relation) = rows.first_relation(Size::Limited)? {
            return Ok(ThetaPoly::from_values(field, relation.ending_in_one(Size::Limited)?));
        }
    }
    unreachable!("the rows outnumber the points, or the last is the first again")
}

/// The coefficients are the solution of a system in the Moore matrix of the points.
pub(super) fn interpolate(
    field: &Field,
    points: &[Value],
    values: Vec<Value>,
) -> Result<ThetaPoly> {
    let moore = Matrix::moore_of_values(field, points, points.len()).transpose();
    // Points that are independent over K may be dependent over the larger field that θ fixes.
    if field.theta_order() < field.degree() && moore.rank() < points.len() {
        return Err(Fault::ZeroDivisor.into());
    }
    let targets = Matrix::from_values(field, values.len(), 1, values);
    let coefficients = moore.solve_within(&targets, Size::Limited)?;
    let coefficients = coefficients.expect("the Moore matrix of independent points is invertible");
    Ok(ThetaPoly::from_values(field, coefficients.values().to_vec()))
}

/// A ring in which the divisors stand on the right: that of the polynomials themselves if `side` is
/// the right, and otherwise that of their mirrors. An element of it is a list of coefficients,
/// lowest first, that does not end in zero.
#[derive(Clone, Copy)]
pub(super) struct Ring<'a> {
    field: &'a Field,
    side: Side,
}

impl<'a> Ring<'a> {
    pub fn new(field: &'a Field, side: Side) -> Self {
        Self { field, side }
    }

    /// Takes coefficients to those of the mirror for the sign −1, and back for the sign 1. Divisors
    /// on the right need no mirror.
    fn reflect(&self, mut coefficients: Vec<Value>, sign: isize) -> Vec<Value> {
        if self.side == Side::Left {
            for (power, value) in (0..).zip(&mut coefficients) {
                *value = self.field.conjugate(value, sign * power);
            }
        }
        coefficients
    }

    fn enter(&self, poly: &ThetaPoly) -> Vec<Value> {
        self.reflect(poly.coefficients.clone(), -1)
    }

    fn leave(&self, coefficients: &[Value]) -> ThetaPoly {
        ThetaPoly::from_values(self.field, self.reflect(coefficients.to_vec(), 1))
    }

    fn row(&self, values: &[Value]) -> Matrix {
        Matrix::from_values(self.field, 1, values.len(), values.to_vec())
    }

    /// The first `count` shifts, with a column for each of these powers of X.
    fn shifts(&self, poly: &[Value], count: usize, powers: Range<usize>) -> Matrix {
        let (step, zero) =
            (if self.side == Side::Left { -1 } else { 1 }, self.field.arithmetic().zero());
        let (mut conjugates, mut entries) = (poly.to_vec(), Vec::new());
        for shift in 0..count {
            if shift > 0 {
                conjugates.iter_mut().for_each(|value| *value = self.field.conjugate(value, step));
            }
            let coefficient = |power: usize| conjugates.get(power.checked_sub(shift)?);
            entries.extend(powers.clone().map(|power| coefficient(power).unwrap_or(&zero).clone()));
        }
        Matrix::from_values(self.field, count, powers.len(), entries)
    }

    /// Sylvester's matrix: the shifts of g, and then those of f, as far as their degrees stay below
    /// the end of `powers`. Its row space holds the u·f + v·g of those degrees.
    fn sylvester(&self, [f, g]: [&[Value]; 2], powers: Range<usize>) -> Matrix {
        let shifts =
            |poly: &[Value]| self.shifts(poly, powers.end + 1 - poly.len(), powers.clone());
        shifts(g).above(&shifts(f))
    }

    pub fn product(&self, left: &ThetaPoly, right: &ThetaPoly) -> ThetaPoly {
        let (left, right) = (self.enter(left), self.enter(right));
        let shifts = self.shifts(&right, left.len(), 0..left.len() + right.len() - 1);
        self.leave(self.row(&left).mul(&shifts).values())
    }

    /// The quotient and the remainder, for a dividend whose degree is not below the divisor's.
    pub fn div_rem(
        &self,
        dividend: &ThetaPoly,
        divisor: &ThetaPoly,
    ) -> Result<(ThetaPoly, ThetaPoly)> {
        let [quotient, remainder] = self.divide(&self.enter(dividend), &self.enter(divisor))?;
        Ok((self.leave(quotient.values()), self.leave(remainder.values())))
    }

    /// The remainder has no term from the divisor's degree on. So there the dividend is the
    /// quotient's combination of the divisor's shifts, which is a triangular system.
    fn divide(&self, dividend: &[Value], divisor: &[Value]) -> Result<[Matrix; 2]> {
        let (degree, len) = (divisor.len() - 1, dividend.len());
        let shifts = self.shifts(divisor, len - degree, 0..len);
        let [low, high] =
            [0..degree, degree..len].map(|powers| shifts.select_columns(&Vec::from_iter(powers)));
        // The determinant is a product of conjugates of one element. The quotient has only that
        // element's norm for its denominator, and so is far shorter than the minors suggest.
        let quotient = high.solve_left_without_minors(&self.row(&dividend[degree..]))?;
        let remainder = self.row(&dividend[..degree]).checked_sub(&quotient.mul(&low))?;
        Ok([quotient, remainder])
    }

    /// The monic gcd of two polynomials that are not constant.
    pub fn gcd(&self, f: &ThetaPoly, g: &ThetaPoly) -> Result<ThetaPoly> {
        Ok(self.leave(&self.common_divisor([&self.enter(f), &self.enter(g)])?))
    }

    /// Sylvester's matrix lacks as much rank as the gcd has degree, and the gcd is the polynomial
    /// of least degree in its row space. A place can only overstate that degree, so a candidate of
    /// the place's degree that divides both polynomials is the gcd.
    fn common_divisor(&self, pair: [&[Value]; 2]) -> Result<Vec<Value>> {
        let size = pair[0].len() + pair[1].len() - 2;
        let highest_first =
            self.sylvester(pair, 0..size).select_columns(&Vec::from_iter((0..size).rev()));
        highest_first.lift_last_row(|row, rank| {
            let candidate: Vec<Value> = row.iter().rev().cloned().collect();
            if candidate.len() - 1 != size - rank {
                return None;
            }
            let is_gcd = if rank == size { Ok(true) } else { self.divides_both(&candidate, pair) };
            // An error ends the search too, since no further place would make a quotient smaller.
            is_gcd.map(|is_gcd| is_gcd.then_some(candidate)).transpose()
        })?
    }

    fn divides_both(&self, divisor: &[Value], pair: [&[Value]; 2]) -> Result<bool> {
        for poly in pair {
            if divisor.len() > poly.len() || !self.divide(poly, divisor)?[1].is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// (d, u, v) for polynomials that are not constant. `None` if one divides the other, where the
    /// bounds deg u < deg g − deg d and deg v < deg f − deg d, which fix u and v, cannot hold.
    pub fn extended_gcd(&self, f: &ThetaPoly, g: &ThetaPoly) -> Result<Option<[ThetaPoly; 3]>> {
        let (f, g) = (self.enter(f), self.enter(g));
        let gcd = self.common_divisor([&f, &g])?;
        if gcd.len() == f.len().min(g.len()) {
            return Ok(None);
        }
        // From the degree of the gcd on, u·f + v·g has a one and then zeros.
        let system = self.sylvester([&f, &g], gcd.len() - 1..f.len() + g.len() - gcd.len() - 1);
        let target = Matrix::unit_rows(self.field, &[0], system.columns()).transpose();
        let factors = system.transpose().solve_within(&target, Size::Limited)?;
        let factors = factors.expect("the gcd is a combination of the two");
        let (v, u) = factors.values().split_at(f.len() - gcd.len());
        Ok(Some([&gcd[..], u, v].map(|coefficients| self.leave(coefficients))))
    }

    /// For polynomials that are not constant. The first relation between the shifts of both is
    /// u·f + v·g = 0, and u·f is a least common multiple.
    pub fn lcm(&self, f: &ThetaPoly, g: &ThetaPoly) -> Result<ThetaPoly> {
        let (f, g) = (self.enter(f), self.enter(g));
        let size = f.len() + g.len() - 2;
        // The rank of Sylvester's matrix is the degree of the lcm.
        let least = self.sylvester([&f, &g], 0..size).rank_at_one_place();
        for degree in least.max(f.len().max(g.len()) - 1)..=size {
            let shifts = self.sylvester([&f, &g], 0..degree + 1);
            if let Some(relation) = shifts.first_relation(Size::Limited)? {
                let of_f = Vec::from_iter(degree + 2 - g.len()..relation.columns());
                let multiple = relation.select_columns(&of_f).mul(&shifts.select_rows(&of_f));
                return Ok(self.leave(&multiple.ending_in_one(Size::Limited)?));
            }
        }
        unreachable!("at the sum of the degrees, the shifts outnumber the coefficients")
    }
}
