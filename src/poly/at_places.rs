//! Products, quotients and gcds over a number field or a function field, from their residues.
//!
//! Each is the algorithm on rows that a finite field runs, as a job at the places of `places/`. The
//! input is first multiplied by an element of the ground field, which θ fixes, to clear its
//! denominators. `routes.rs` says when this is quicker than the same algorithm in L.

use super::remainders::{Division, Leads, Side};
use super::{Coefficients, RowPoly, ThetaPoly, multiply};
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Inversion;
use crate::integral::{growth_of_sum, height};
use crate::limits::Size;
use crate::places::{IntegralRows, Job, Output, Search};
use crate::rows::RowOps;

const PLACES_NEVER_END: &str = "no place refutes the job, and the places never run out";

/// The lengths of two polynomials, whose coefficients follow one another in a job's input.
#[derive(Clone, Copy)]
struct Lengths([usize; 2]);

impl Lengths {
    /// The input has both over their common denominator.
    fn with_input(pair: [&ThetaPoly; 2]) -> (Self, IntegralRows) {
        let values = pair.map(ThetaPoly::values).concat();
        let (input, _) = IntegralRows::new(pair[0].field(), &values, [1, values.len()]);
        (Self(pair.map(|poly| poly.values().len())), input)
    }

    fn split<R: RowOps>(self, ops: &R, input: &R::Row) -> [RowPoly<R::Row>; 2] {
        let [first, second] = self.0;
        [0..first, first..first + second]
            .map(|part| RowPoly { len: part.len(), row: ops.slice(input, part) })
    }
}

fn output<Progress, Row>(
    progress: Progress,
    poly: RowPoly<Row>,
) -> Option<Output<Progress, (Row, usize)>> {
    Some(Output { progress, lists: vec![(poly.row, poly.len)] })
}

struct Product(Lengths);

impl Job for Product {
    type Progress = ();
    const USES_THETA: bool = true;

    fn run<R: RowOps>(&self, ops: &R, input: &R::Row) -> Option<Output<(), (R::Row, usize)>> {
        let [left, right] = self.0.split(ops, input);
        output((), multiply(ops, &left, &right, Coefficients::All))
    }
}

/// For factors that are not zero. θ changes no height, so those of the factors bound the product's.
pub(super) fn product(left: &ThetaPoly, right: &ThetaPoly) -> ThetaPoly {
    let (field, arithmetic, one) =
        (left.field(), left.field().arithmetic(), left.field().arithmetic().one());
    let [(first, of_first), (second, of_second)] = [left, right].map(|poly| {
        let (input, mut denominators) =
            IntegralRows::new(field, poly.values(), [1, poly.values().len()]);
        (input, denominators.remove(0))
    });
    let lengths = [left, right].map(|poly| poly.values().len());
    let of_factors: f64 =
        [left, right].map(|poly| height(field, poly.values().iter().chain([&one]))).iter().sum();
    let bound = of_factors + growth_of_sum(field, lengths[0].min(lengths[1]));
    let lifted =
        first.followed_by(second).lift_bounded(field, &Product(Lengths(lengths)), bound, Size::Any);
    let mut coefficients = lifted.expect("any size is allowed");
    let denominator = arithmetic.mul(&of_first, &of_second);
    if denominator != one {
        let scale = Inversion::new(field, &denominator).run();
        coefficients.iter_mut().for_each(|value| *value = arithmetic.mul(value, &scale));
    }
    ThetaPoly::from_values(field, coefficients)
}

struct Quotient(Lengths, Side);

impl Job for Quotient {
    type Progress = ();
    const USES_THETA: bool = true;

    fn run<R: RowOps>(&self, ops: &R, input: &R::Row) -> Option<Output<(), (R::Row, usize)>> {
        let [dividend, divisor] = self.0.split(ops, input);
        let [quotient, _] = Division::new(ops, self.1).div_rem(dividend, divisor).ok()?;
        output((), quotient)
    }
}

/// For a dividend that is no shorter than the divisor. Only the quotient leaves a remainder of a
/// lower degree than the divisor, and that is its certificate.
pub(super) fn div_rem(
    dividend: &ThetaPoly,
    divisor: &ThetaPoly,
    side: Side,
) -> Result<(ThetaPoly, ThetaPoly)> {
    let (field, (lengths, input)) = (dividend.field(), Lengths::with_input([dividend, divisor]));
    let certify = |quotient: &Vec<Value>, _: &()| {
        let quotient = ThetaPoly::from_values(field, quotient.clone());
        let remainder = dividend - divisor.times(&quotient, side);
        (remainder.degree() < divisor.degree()).then_some((quotient, remainder))
    };
    Ok(input
        .lift_certified(field, &Quotient(lengths, side), Search::USUAL, certify)?
        .expect(PLACES_NEVER_END))
}

struct Gcd(Lengths, Side);

impl Job for Gcd {
    /// By how many coefficients the gcd is shorter than the first polynomial.
    type Progress = usize;
    const USES_THETA: bool = true;

    fn run<R: RowOps>(&self, ops: &R, input: &R::Row) -> Option<Output<usize, (R::Row, usize)>> {
        let pair = self.0.split(ops, input);
        if !pair.iter().all(|poly| ops.is_unit(&ops.get(&poly.row, poly.len - 1))) {
            return None;
        }
        let mut division = Division::new(ops, self.1);
        let [gcd, _] = division.euclid(pair, 0, Leads::Inverted).ok()?;
        output(self.0.0[0] - gcd.remainder.len, division.leave(gcd.remainder))
    }
}

/// The monic gcd of two polynomials that are not zero.
///
/// Sylvester's matrix lacks as much rank as the gcd has degree. A place that keeps both leading
/// coefficients can only lower that rank, and so only overstate the degree. Hence a candidate of the
/// place's degree that divides both polynomials is the gcd.
pub(super) fn gcd(f: &ThetaPoly, g: &ThetaPoly, side: Side) -> Result<ThetaPoly> {
    let (field, (lengths, input)) = (f.field(), Lengths::with_input([f, g]));
    let job = Gcd(lengths, side);
    if input.places(field).run(&job).progress == lengths.0[0] - 1 {
        return Ok(ThetaPoly::one(field));
    }
    let certify = |gcd: &Vec<Value>, _: &usize| {
        let gcd = ThetaPoly::from_values(field, gcd.clone());
        for poly in [f, g] {
            match poly.divide(&gcd, side) {
                Ok((_, remainder)) if remainder.is_zero() => {}
                Ok(_) => return None,
                // An error ends the search too, since no further place would make a quotient smaller.
                Err(error) => return Some(Err(error)),
            }
        }
        Some(Ok(gcd))
    };
    // The quotient by a wrong candidate grows with every term.
    let search = Search { confirms: true, ..Search::USUAL };
    input.lift_certified(field, &job, search, certify)?.expect(PLACES_NEVER_END)
}
