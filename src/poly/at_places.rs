//! Products, quotients and gcds over a number field or a function field, from their residues.
//!
//! Each is the algorithm on rows that a finite field runs, as a problem at the places of `places/`. The
//! input is first multiplied by an element of the ground field, which θ fixes, to clear its
//! denominators. `routes.rs` says when this is quicker than the same algorithm in L.

use super::remainders::{Division, Leads, Side};
use super::{Coefficients, RowPoly, ThetaPoly, multiply};
use crate::error::Result;
use crate::field::Inversion;
use crate::integral::Integral;
use crate::integral::{growth_of_sum, height};
use crate::limits::Size;
use crate::places::{
    AnyPlaces, Attempt, Care, Found, Place, Problem, Row, Search, lift_bounded, prepares_nothing,
};
use crate::rows::RowOps;

const PLACES_NEVER_END: &str = "no place refutes the problem, and the places never run out";

/// Two polynomials, whose coefficients follow one another in a problem's input.
#[derive(Clone, Copy)]
struct Pair<'a>([&'a ThetaPoly; 2]);

impl Pair<'_> {
    /// Both over their common denominator.
    fn input(self) -> Integral {
        let values = self.0.map(ThetaPoly::values).concat();
        Integral::of_cleared_rows(self.0[0].field(), &values, [1, values.len()]).0
    }

    fn split<R: RowOps>(self, ops: &R, input: &R::Row) -> [RowPoly<R::Row>; 2] {
        let [first, second] = self.0.map(|poly| poly.values().len());
        [0..first, first..first + second]
            .map(|part| RowPoly { len: part.len(), row: ops.slice(input, part) })
    }

    fn poly_of(self, candidate: &Integral) -> ThetaPoly {
        let field = self.0[0].field();
        ThetaPoly::from_values(field, candidate.to_values(field))
    }
}

fn solved<Row, Progress>(poly: RowPoly<Row>, progress: Progress) -> Found<Row, Progress> {
    Some(Attempt::solved((poly.row, poly.len), progress))
}

struct Product<'a>(Pair<'a>);

impl Problem for Product<'_> {
    type Progress = ();
    type Answer = ();
    prepares_nothing!();

    fn solve<P: Place>(&self, place: &P, _: &(), input: Row<P>, _: Care) -> Found<Row<P>, ()> {
        let [left, right] = self.0.split(place.ops(), &input);
        solved(multiply(place.ops(), &left, &right, Coefficients::All), ())
    }
}

/// For factors that are not zero. θ changes no height, so those of the factors bound the product's.
pub(super) fn product(left: &ThetaPoly, right: &ThetaPoly) -> ThetaPoly {
    let (field, arithmetic, one) =
        (left.field(), left.field().arithmetic(), left.field().arithmetic().one());
    let [(first, of_first), (second, of_second)] = [left, right].map(|poly| {
        let (input, mut denominators) =
            Integral::of_cleared_rows(field, poly.values(), [1, poly.values().len()]);
        (input, denominators.remove(0))
    });
    let lengths = [left, right].map(|poly| poly.values().len());
    let of_factors: f64 =
        [left, right].map(|poly| height(field, poly.values().iter().chain([&one]))).iter().sum();
    let bound = of_factors + growth_of_sum(field, lengths[0].min(lengths[1]));
    let lifted = lift_bounded(
        field,
        &Product(Pair([left, right])),
        &first.followed_by(second),
        bound,
        Size::Any,
    );
    let mut coefficients = lifted.expect("any size is allowed");
    let denominator = arithmetic.mul(&of_first, &of_second);
    if denominator != one {
        let scale = Inversion::new(field, &denominator).run();
        coefficients.iter_mut().for_each(|value| *value = arithmetic.mul(value, &scale));
    }
    ThetaPoly::from_values(field, coefficients)
}

/// Only the quotient leaves a remainder of a lower degree than the divisor, and that is its
/// certificate.
struct Quotient<'a>(Pair<'a>, Side);

impl Problem for Quotient<'_> {
    type Progress = ();
    type Answer = (ThetaPoly, ThetaPoly);
    prepares_nothing!();

    fn solve<P: Place>(&self, place: &P, _: &(), input: Row<P>, _: Care) -> Found<Row<P>, ()> {
        let [dividend, divisor] = self.0.split(place.ops(), &input);
        let [quotient, _] = Division::new(place.ops(), self.1).div_rem(dividend, divisor).ok()?;
        solved(quotient, ())
    }

    fn certify(&self, candidate: &Integral, _: &()) -> Option<Self::Answer> {
        let (Pair([dividend, divisor]), quotient) = (self.0, self.0.poly_of(candidate));
        let remainder = dividend - divisor.times(&quotient, self.1);
        (remainder.degree() < divisor.degree()).then_some((quotient, remainder))
    }
}

/// For a dividend that is no shorter than the divisor.
pub(super) fn div_rem(
    dividend: &ThetaPoly,
    divisor: &ThetaPoly,
    side: Side,
) -> Result<(ThetaPoly, ThetaPoly)> {
    let (field, pair) = (dividend.field(), Pair([dividend, divisor]));
    let answer = AnyPlaces::solve(field, &Quotient(pair, side), &pair.input(), Search::USUAL)?;
    Ok(answer.expect(PLACES_NEVER_END))
}

/// Sylvester's matrix lacks as much rank as the gcd has degree. A place that keeps both leading
/// coefficients can only lower that rank, and so only overstate the degree. Hence a candidate of the
/// place's degree that divides both polynomials is the gcd.
struct Gcd<'a>(Pair<'a>, Side);

impl Problem for Gcd<'_> {
    /// By how many coefficients the gcd is shorter than the first polynomial.
    type Progress = usize;
    /// An error ends the search too, since no further place would make a quotient smaller.
    type Answer = Result<ThetaPoly>;
    prepares_nothing!();

    fn solve<P: Place>(&self, place: &P, _: &(), input: Row<P>, _: Care) -> Found<Row<P>, usize> {
        let (ops, pair) = (place.ops(), self.0.split(place.ops(), &input));
        if !pair.iter().all(|poly| ops.is_unit(&ops.get(&poly.row, poly.len - 1))) {
            return None;
        }
        let (mut division, longest) = (Division::new(ops, self.1), pair[0].len);
        let [gcd, _] = division.euclid(pair, 0, Leads::Inverted).ok()?;
        let progress = longest - gcd.remainder.len;
        solved(division.leave(gcd.remainder), progress)
    }

    fn certify(&self, candidate: &Integral, _: &usize) -> Option<Self::Answer> {
        let gcd = self.0.poly_of(candidate);
        for poly in self.0.0 {
            match poly.divide(&gcd, self.1) {
                Ok((_, remainder)) if remainder.is_zero() => {}
                Ok(_) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
        Some(Ok(gcd))
    }
}

/// The monic gcd of two polynomials that are not zero.
pub(super) fn gcd(f: &ThetaPoly, g: &ThetaPoly, side: Side) -> Result<ThetaPoly> {
    let (field, problem, input) = (f.field(), Gcd(Pair([f, g]), side), Pair([f, g]).input());
    if Some(AnyPlaces::first_progress(field, &problem, &input)) == f.degree() {
        return Ok(ThetaPoly::one(field));
    }
    // The quotient by a wrong candidate grows with every term.
    let search = Search { confirms: true, ..Search::USUAL };
    AnyPlaces::solve(field, &problem, &input, search)?.expect(PLACES_NEVER_END)
}
