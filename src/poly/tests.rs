//! The routes through places, on polynomials that are built from the places they take first.

use super::remainders::Side;
use super::{ThetaPoly, at_places};
use crate::field::{Element, Field};
use crate::places::first_places;
use crate::text::Reader;

/// By the rule X·c = θ(c)·X alone.
fn product_by_definition(left: &ThetaPoly, right: &ThetaPoly) -> ThetaPoly {
    let (field, [left, right]) = (left.field(), [left, right].map(ThetaPoly::coefficients));
    let mut product = vec![field.zero(); left.len() + right.len()];
    for (power, first) in left.iter().enumerate() {
        for (sum, second) in product[power..].iter_mut().zip(&right) {
            *sum = &*sum + first * second.theta_power(power as i64);
        }
    }
    ThetaPoly::new(field, &product).unwrap()
}

fn check_hidden_by(field: &Field, hidden: &Element) {
    let (one, a) = (field.one(), field.generator());
    let poly = |coefficients: &[&Element]| {
        ThetaPoly::new(field, &Vec::from_iter(coefficients.iter().copied().cloned())).unwrap()
    };
    // At the first places the first loses its degree, and the other two are the same.
    let (lowered, near) = (poly(&[&a, &one, hidden]), poly(&[&(&a + hidden), &one]));
    let (plain, rest) = (poly(&[&a, &one]), poly(&[hidden]));
    for [left, right] in [[&lowered, &near], [&near, &lowered], [&rest, &plain]] {
        assert_eq!(at_places::product(left, right), product_by_definition(left, right));
    }
    for side in [Side::Left, Side::Right] {
        for [divisor, quotient] in [[&lowered, &near], [&plain, &lowered], [&plain, &near]] {
            let dividend = divisor.times(quotient, side) + &rest;
            let parts = at_places::div_rem(&dividend, divisor, side);
            assert_eq!(parts, Ok((quotient.clone(), rest.clone())));
        }
        assert_eq!(at_places::gcd(&plain, &near, side), Ok(ThetaPoly::one(field)));
        for (common, factors) in [(&near, [&plain, &near]), (&plain, [&rest, &lowered])] {
            let [f, g] = factors.map(|factor| common.times(factor, side));
            assert_eq!(at_places::gcd(&f, &g, side).as_ref(), Ok(common));
        }
    }
}

#[test]
fn the_first_places_decide_no_polynomial() {
    for name in [
        "Q(zeta7)",
        "Q(zeta8)",
        "Q[a]/(a^2 - 1/3)",
        "Q[j]/(j^2 + j + 1)[a]/(a^3 - 2)",
        "GF(2)(x)[a]/(a^2 + a + x)",
        "GF(7)(x)[a]/(a^3 - x)",
        "GF(2^127 - 1)(x)[a]/(a^2 - x)",
    ] {
        let field = Reader::new().field(name).unwrap();
        let field = field.with_generating_theta().unwrap_or(field);
        for count in [1, 2, 3, 5, 12] {
            let product = field.wrap(first_places(&field, count));
            check_hidden_by(&field, &product);
            check_hidden_by(&field, &product.inverse().unwrap());
        }
    }
}
