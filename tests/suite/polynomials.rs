//! θ-polynomials long enough to go through places, against Euclid's and Newton's steps on elements.

use crate::places::product_of_first;
use crate::zoo::{all_fields, field, infinite_fields};
use rayon::prelude::*;
use theta_codes::{Code, Element, Field, Random, ThetaPoly};

fn poly(random: &mut Random, field: &Field, degree: usize) -> ThetaPoly {
    let mut coefficients: Vec<Element> = (0..degree).map(|_| random.element(field)).collect();
    coefficients.extend(random.support(field, 1).unwrap());
    ThetaPoly::new(field, &coefficients).unwrap()
}

fn constant(element: &Element) -> ThetaPoly {
    ThetaPoly::new(element.field(), std::slice::from_ref(element)).unwrap()
}

/// By Horner's rule, which multiplies only by X and by constants.
fn product_by_hand(left: &ThetaPoly, right: &ThetaPoly) -> ThetaPoly {
    let field = left.field();
    let x = ThetaPoly::new(field, &[field.zero(), field.one()]).unwrap();
    let (mut shifted, mut sum) = (right.clone(), ThetaPoly::zero(field));
    for coefficient in left.coefficients() {
        (sum, shifted) = (sum + constant(&coefficient) * &shifted, &x * &shifted);
    }
    sum
}

/// These identities and degrees leave only one value for each answer.
fn check_euclid(f: &ThetaPoly, g: &ThetaPoly, is_right: bool) {
    let times = |factor: &ThetaPoly, divisor: &ThetaPoly| match is_right {
        true => product_by_hand(factor, divisor),
        false => product_by_hand(divisor, factor),
    };
    let divide = |dividend: &ThetaPoly, divisor: &ThetaPoly| {
        let division = if is_right { ThetaPoly::right_div_rem } else { ThetaPoly::left_div_rem };
        let (quotient, rest) = division(dividend, divisor).unwrap();
        assert!(times(&quotient, divisor) + &rest == *dividend && rest.degree() < divisor.degree());
        rest
    };
    let (gcd, (d, u, v), lcm) = match is_right {
        true => (f.right_gcd(g), f.right_xgcd(g).unwrap(), f.left_lcm(g).unwrap()),
        false => (f.left_gcd(g), f.left_xgcd(g).unwrap(), f.right_lcm(g).unwrap()),
    };
    let name = format!("{f} and {g} over {}", f.field());
    assert!(gcd.unwrap() == d && times(&u, f) + times(&v, g) == d, "{name}");
    for (dividend, divisor) in [(f, &d), (g, &d), (&lcm, f), (&lcm, g)] {
        assert!(divide(dividend, divisor).is_zero(), "{name}");
    }
    let [of_f, of_g, of_d, of_lcm] = [f, g, &d, &lcm].map(|poly| poly.degree().unwrap());
    assert_eq!(of_d + of_lcm, of_f + of_g, "{name}");
    assert!(u.degree() < Some((of_g - of_d).max(1)) && v.degree() < Some((of_f - of_d).max(1)));
    assert!([d, lcm].iter().all(|poly| poly.coefficients().last() == Some(&f.field().one())));
    divide(&(times(f, f) + g + constant(&f.field().one())), g);
}

fn small_fields() -> Vec<Field> {
    let untwisted = [field("Q(zeta8)", ""), field("GF(3)(x)[a]/(a^3 - x)", "")];
    all_fields()
        .into_iter()
        .chain(untwisted)
        .filter(|field| field.is_finite() || field.degree() <= 6)
        .collect()
}

#[test]
fn gcds_lcms_and_quotients_on_both_sides() {
    small_fields().into_par_iter().for_each(|field| {
        let mut random = Random::new(1);
        let [f, g, h] = [2, 1, 2].map(|degree| poly(&mut random, &field, degree));
        assert_eq!(&f * &h, product_by_hand(&f, &h));
        for (left, right) in [(&f, &h), (&(&g * &h), &(&f * &h)), (&(&h * &g), &h), (&g, &h)] {
            check_euclid(left, right, true);
        }
        for (left, right) in [(&f, &h), (&(&g * &f), &(&g * &h)), (&h, &(&h * &g))] {
            check_euclid(left, right, false);
        }
        let zero = ThetaPoly::zero(&field);
        let (d, u, v) = zero.left_xgcd(&f).unwrap();
        assert!(u.is_zero() && &f * v == d && zero.right_xgcd(&zero).unwrap().0.is_zero());
    });
}

#[test]
fn a_long_polynomial_beside_a_short_one() {
    let fields = [field("GF(2^16)", ""), field("Q(zeta5)", ""), field("Q(zeta3)", "")];
    fields.par_iter().for_each(|field| {
        let mut random = Random::new(11);
        let (long, short) = (poly(&mut random, field, 70), poly(&mut random, field, 2));
        let monic = ThetaPoly::parse(field, "X^2 + a*X + 1000").unwrap();
        for is_right in [false, true] {
            check_euclid(&long, &short, is_right);
            check_euclid(&monic, &long, is_right);
        }
    });
}

#[test]
fn sparse_polynomials_of_high_degree_need_no_matrix() {
    let field = field("Q(zeta7)", "");
    let [f, g, gcd] = [5000, 3000, 1000].map(|degree| {
        let mut coefficients = vec![field.zero(); degree + 1];
        (coefficients[0], coefficients[degree]) = (-field.one(), field.one());
        ThetaPoly::new(&field, &coefficients).unwrap()
    });
    let (d, u, v) = f.right_xgcd(&g).unwrap();
    assert!(d == gcd && u * &f + v * &g == gcd);
    assert_eq!(f.left_lcm(&g).unwrap().degree(), Some(7000));
}

#[test]
fn the_first_places_decide_no_gcd() {
    for field in [field("Q(zeta5)", ""), field("GF(7)(x)[a]/(a^3 - x)", "2a")] {
        let (mut random, product) = (Random::new(2), product_of_first(&field, 12));
        let [f, g, h] = [2, 1, 1].map(|degree| poly(&mut random, &field, degree));
        let fading = ThetaPoly::new(&field, &[field.one(), product.clone()]).unwrap();
        for is_right in [true, false] {
            let times = |x: &ThetaPoly, y: &ThetaPoly| if is_right { x * y } else { y * x };
            // At those places the first pair is equal, and the divisor of the second is constant.
            check_euclid(&f, &(&f + constant(&product) * &g), is_right);
            check_euclid(&times(&g, &fading), &times(&h, &fading), is_right);
        }
    }
}

fn check_points(field: &Field, points: &[Element], random: &mut Random) {
    let values = random.error(field, points.len(), 1).unwrap();
    let (vanishing, scaled, scale) =
        ThetaPoly::interpolate_division_free(field, points, &values).unwrap();
    assert_eq!(constant(&scale) * ThetaPoly::interpolate(field, points, &values).unwrap(), scaled);
    let repeated = [&[field.zero()], points, &[&points[0] + &points[1]]].concat();
    let annihilator = ThetaPoly::annihilator(field, &repeated).unwrap();
    assert_eq!(constant(vanishing.coefficients().last().unwrap()) * &annihilator, vanishing);
    assert_eq!(field.span(&annihilator.root_space()), field.span(points));

    let code = Code::with_support(field, points, 1).unwrap();
    let checks = code.parity_check_matrix().unwrap();
    assert!((code.generator_matrix().unwrap() * checks.transpose()).is_zero());
    assert_eq!(checks.get(0, points.len() - 1), Some(field.one()));
}

#[test]
fn annihilators_interpolation_and_duals_whatever_the_first_places_hide() {
    infinite_fields().into_par_iter().filter(|field| field.degree() > 2).for_each(|field| {
        let mut random = Random::new(3);
        let mut points = random.support(&field, 3).unwrap();
        check_points(&field, &points, &mut random);
        points[2] = &points[0] + &points[2] * product_of_first(&field, 3);
        check_points(&field, &points, &mut random);
    });
}

#[test]
fn a_theta_of_low_order_has_short_annihilators() {
    let field = field("Q(zeta7)", "a^2");
    let points = Random::new(4).support(&field, 5).unwrap();
    assert_eq!(ThetaPoly::annihilator(&field, &points).unwrap().to_string(), "X^3 - 1");
    let error = ThetaPoly::interpolate(&field, &points, &points).unwrap_err();
    assert!(error.to_string().contains("fixed field"));
    assert_eq!(ThetaPoly::annihilator(&field, &vec![field.zero(); 3]), Ok(ThetaPoly::one(&field)));
    assert_eq!(ThetaPoly::zero(&field).root_space().len(), 6);
}

#[test]
fn the_adjoint_moves_across_the_trace() {
    for field in small_fields() {
        let mut random = Random::new(5);
        let f = poly(&mut random, &field, field.theta_order().min(6) + 1);
        let (x, y, adjoint) = (random.element(&field), random.element(&field), f.adjoint());
        assert_eq!(
            (f.evaluate(&x).unwrap() * &y).trace(),
            (x * adjoint.evaluate(&y).unwrap()).trace()
        );
        assert!(adjoint.degree() < Some(field.theta_order()));
    }
}
