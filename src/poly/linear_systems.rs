//! θ-polynomials with long denominators, as linear algebra over an infinite field.
//!
//! An annihilator, an interpolating polynomial or a factor of Bézout's identity has the norm of a
//! determinant for its denominator, which is m times as long as that determinant. `matrix/` lifts the
//! minors of a linear system instead, and divides once at the end. So each problem is restated here.
//!
//! The multiples u·f with deg u < c are the row space of the *shifts* f, X·f, …, X^(c−1)·f. For
//! divisors on the left the same holds of the mirrors, which `remainders.rs` explains.

use super::remainders::Side;
use super::routes::has_places;
use super::{Fault, ThetaPoly};
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Field;
use crate::limits;
use crate::matrix::{Matrix, Size};
use std::ops::Range;

/// Whether a problem on this many points is quicker as a linear system. In L, each point after the
/// first inverts an element that the inversion before has made m times as long. The system must also
/// fit the memory.
pub(crate) fn suits_linear_system(field: &Field, points: usize) -> bool {
    let coordinates = points.saturating_mul(points).saturating_mul(field.total_degree());
    has_places(field) && points >= 2 && coordinates as u64 <= 2 * limits::ENTRIES
}

/// A polynomial vanishes at the points exactly if its coefficients are a relation between the rows
/// of their Moore matrix. So the annihilator is the relation that uses the fewest rows.
pub(crate) fn annihilator(field: &Field, points: &[Value]) -> Result<ThetaPoly> {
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
pub(crate) fn interpolate(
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
pub(super) struct Mirror<'a> {
    field: &'a Field,
    side: Side,
}

impl<'a> Mirror<'a> {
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

    pub fn enter(&self, poly: &ThetaPoly) -> Vec<Value> {
        self.reflect(poly.values().to_vec(), -1)
    }

    pub fn leave(&self, coefficients: &[Value]) -> ThetaPoly {
        ThetaPoly::from_values(self.field, self.reflect(coefficients.to_vec(), 1))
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
}

/// The u and v with u·f + v·g = `gcd`, where neither f nor g divides the other. The bounds
/// deg u < deg g − deg gcd and deg v < deg f − deg gcd fix them.
pub(super) fn bezout_factors(
    pair: [&ThetaPoly; 2],
    gcd: &ThetaPoly,
    side: Side,
) -> Result<[ThetaPoly; 2]> {
    let (field, len) = (gcd.field(), gcd.values().len());
    let ring = Mirror::new(field, side);
    let [f, g] = pair.map(|poly| ring.enter(poly));
    // From the degree of the gcd on, u·f + v·g has a one and then zeros.
    let system = ring.sylvester([&f, &g], len - 1..f.len() + g.len() - len - 1);
    let target = Matrix::unit_rows(field, &[0], system.columns()).transpose();
    let factors = system.transpose().solve_within(&target, Size::Limited)?;
    let factors = factors.expect("the gcd is a combination of the two");
    let (v, u) = factors.values().split_at(f.len() - len);
    Ok([u, v].map(|coefficients| ring.leave(coefficients)))
}

/// For f and g that are not constant. The first relation between the shifts of both is
/// u·f + v·g = 0, and this is its u.
pub(super) fn factor_to_multiple(pair: [&ThetaPoly; 2], side: Side) -> Result<ThetaPoly> {
    let ring = Mirror::new(pair[0].field(), side);
    let [f, g] = pair.map(|poly| ring.enter(poly));
    let size = f.len() + g.len() - 2;
    // The rank of Sylvester's matrix is the degree of the lcm.
    let least = ring.sylvester([&f, &g], 0..size).rank_at_one_place();
    for degree in least.max(f.len().max(g.len()) - 1)..=size {
        let shifts = ring.sylvester([&f, &g], 0..degree + 1);
        if let Some(relation) = shifts.first_relation(Size::Limited)? {
            return Ok(ring.leave(&relation.values()[degree + 2 - g.len()..]));
        }
    }
    unreachable!("at the sum of the degrees, the shifts outnumber the coefficients")
}
