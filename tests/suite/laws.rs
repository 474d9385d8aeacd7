//! One suite of laws of fields and of θ-polynomials, run on every field.

use crate::zoo::{all_fields, field};
use theta_codes::{Element, Error, Field, Random, ThetaPoly};

/// With those whose θ has a lower order, and the ground fields.
fn fields() -> Vec<Field> {
    let others = [
        ("Q(zeta7)", "a^2"),
        ("Q(zeta12)", "a^5"),
        ("Q[a]/(a^3 - 2)", ""),
        ("Q(zeta2)", ""),
        ("GF(2^6)", "a^4"),
        ("GF(7^1)", ""),
        ("GF(2^1)", ""),
    ];
    let more = [
        ("Q[j]/(j^2 + j + 1)[a]/(a^6 - 2)", "j*a"),
        ("GF(3)(x)[a]/(a^3 - x)", ""),
        ("Q", ""),
        ("GF(7)", ""),
        ("GF(3)(t)", ""),
    ];
    all_fields()
        .into_iter()
        .chain(others.into_iter().chain(more).map(|(name, theta)| field(name, theta)))
        .collect()
}

/// An element with denominators, where the field has any.
fn fraction(random: &mut Random, field: &Field) -> Element {
    let scalar = field.from_coordinates(&[random.element(field.base())]).unwrap();
    let element = random.element(field);
    (&element / (scalar + field.integer(2))).unwrap_or(element)
}

fn poly(random: &mut Random, field: &Field, degree: usize) -> ThetaPoly {
    loop {
        let poly =
            ThetaPoly::new(field, &(0..=degree).map(|_| random.element(field)).collect::<Vec<_>>())
                .unwrap();
        if poly.degree() == Some(degree) {
            return poly;
        }
    }
}

#[test]
fn elements_form_a_field() {
    let mut random = Random::new(1).with_size(3).unwrap();
    for field in fields() {
        for _ in 0..6 {
            let [x, y, z] = [(); 3].map(|()| fraction(&mut random, &field));
            assert_eq!((&x + &y) + &z, &x + (&z + &y), "{field}");
            assert_eq!((&x * &y) * &z, &x * (&z * &y), "{field}");
            assert_eq!(&x * (&y - &z), &x * &y + -(&x * &z), "{field}");
            assert_eq!(&x * field.one() + field.zero(), x);
            assert_eq!(x.pow(5).unwrap(), &x * &x * &x * &x * &x);
            if !x.is_zero() {
                assert_eq!(&x * x.inverse().unwrap(), field.one(), "{field}");
                assert_eq!(x.pow(-2).unwrap() * &x, x.inverse().unwrap());
            }
            assert_eq!(field.from_coordinates(&x.coordinates()).unwrap(), x);
            assert_eq!(field.element(&x.to_string()).unwrap(), x, "{field}");
        }
        assert_eq!(field.zero().inverse(), Err(Error::DivisionByZero));
        assert_eq!(field.integer(1).to_rational(), Some(theta_codes::BigInt::from(1).into()));
    }
}

#[test]
fn theta_is_an_automorphism_over_the_base() {
    let mut random = Random::new(2);
    for field in fields() {
        let [x, y] = [(); 2].map(|()| fraction(&mut random, &field));
        let scalar = field.from_coordinates(&[random.element(field.base())]).unwrap();
        assert_eq!((&x * &y + &scalar).theta(), x.theta() * y.theta() + &scalar, "{field}");
        let mut image = x.clone();
        for exponent in 1..=field.theta_order() as i64 {
            image = image.theta();
            assert_eq!(x.theta_power(exponent), image, "{field}");
            assert_eq!(image.theta_power(-exponent), x, "{field}");
        }
        assert_eq!(image, x);
        let fixed = field.fixed_field();
        assert_eq!(fixed.len() * field.theta_order(), field.degree(), "{field}");
        assert!(fixed.iter().all(|element| element.theta() == *element));
    }
}

#[test]
fn polynomials_form_a_ring_that_acts_on_the_field() {
    let mut random = Random::new(3);
    for field in fields() {
        let [f, g, h] = [2, 1, 3].map(|degree| poly(&mut random, &field, degree));
        assert_eq!((&f * &g) * &h, &f * (&g * &h), "{field}");
        assert_eq!(&f * (&g + &h), &f * &g + &f * &h);
        assert_eq!((&g - &h) * &f, &g * &f + -(&h * &f));
        assert_eq!((&f * &h).degree(), Some(5));
        let x = random.element(&field);
        assert_eq!((&f * &g).evaluate(&x).unwrap(), f.evaluate(&g.evaluate(&x).unwrap()).unwrap());
        assert_eq!(ThetaPoly::parse(&field, &h.to_string()).unwrap(), h);
        assert_eq!(ThetaPoly::parse(&field, &format!("({f})*({g})^2")).unwrap(), &f * &g * &g);
    }
}

#[test]
fn division_gcd_and_lcm_hold_on_both_sides() {
    let mut random = Random::new(4);
    for field in fields() {
        let [f, u, v, common] = [4, 2, 1, 1].map(|degree| poly(&mut random, &field, degree));
        let (quotient, rest) = f.left_div_rem(&u).unwrap();
        assert!(&u * quotient + &rest == f && rest.degree() < u.degree(), "{field}");
        let (quotient, rest) = f.right_div_rem(&u).unwrap();
        assert!(quotient * &u + &rest == f && rest.degree() < u.degree(), "{field}");
        assert_eq!(f.left_div_rem(&ThetaPoly::zero(&field)), Err(Error::DivisionByZero));

        type Operation<T> = fn(&ThetaPoly, &ThetaPoly) -> theta_codes::Result<T>;
        let check = |x: ThetaPoly,
                     y: ThetaPoly,
                     gcd: Operation<ThetaPoly>,
                     lcm: Operation<ThetaPoly>,
                     divide: Operation<(ThetaPoly, ThetaPoly)>| {
            let (divisor, multiple) = (gcd(&x, &y).unwrap(), lcm(&x, &y).unwrap());
            for (dividend, by) in [
                (&x, &divisor),
                (&y, &divisor),
                (&divisor, &common),
                (&multiple, &x),
                (&multiple, &y),
            ] {
                assert!(divide(dividend, by).unwrap().1.is_zero(), "{field}");
            }
            assert_eq!(divisor.degree().unwrap() + multiple.degree().unwrap(), 5, "{field}");
            assert!(
                [divisor, multiple]
                    .iter()
                    .all(|poly| poly.coefficients().last() == Some(&field.one()))
            );
            let zero = ThetaPoly::zero(&field);
            assert!(
                lcm(&x, &zero).unwrap().is_zero()
                    && lcm(&zero, &x).unwrap().is_zero()
                    && gcd(&zero, &zero).unwrap().is_zero()
            );
        };
        check(
            &u * &common,
            &v * &common,
            ThetaPoly::right_gcd,
            ThetaPoly::left_lcm,
            ThetaPoly::right_div_rem,
        );
        check(
            &common * &u,
            &common * &v,
            ThetaPoly::left_gcd,
            ThetaPoly::right_lcm,
            ThetaPoly::left_div_rem,
        );
    }
}

#[test]
fn annihilators_interpolation_and_root_spaces_agree() {
    let mut random = Random::new(5);
    for field in all_fields() {
        let count = field.degree().min(3);
        let points = random.support(&field, count).unwrap();
        let values: Vec<_> = points.iter().map(|_| random.element(&field)).collect();
        let repeated = [&points[..], &[&points[0] + &points[count - 1], field.zero()]].concat();
        let annihilator = ThetaPoly::annihilator(&field, &repeated).unwrap();
        assert_eq!(annihilator.degree(), Some(count));
        let roots = annihilator.root_space();
        assert_eq!(
            (roots.len(), field.rank_weight(&[&roots[..], &points].concat()).unwrap()),
            (count, count)
        );

        let interpolator = ThetaPoly::interpolate(&field, &points, &values).unwrap();
        assert!(
            points
                .iter()
                .zip(&values)
                .all(|(point, value)| interpolator.evaluate(point).unwrap() == *value)
        );
        let (vanishing, scaled, scale) =
            ThetaPoly::interpolate_division_free(&field, &points, &values).unwrap();
        assert_eq!(scaled, ThetaPoly::new(&field, &[scale]).unwrap() * interpolator);
        assert_eq!(vanishing.right_gcd(&vanishing).unwrap(), annihilator);
        let dependent = ThetaPoly::interpolate(&field, &repeated, &repeated);
        assert!(matches!(dependent, Err(Error::Dependent { index, .. }) if index == count));
    }
}

#[test]
fn the_four_weights_agree_exactly_when_theta_generates() {
    let mut random = Random::new(6);
    for field in fields() {
        let rank = field.degree().min(3);
        let (word, other) =
            (random.error(&field, 4, rank).unwrap(), random.error(&field, 4, 1).unwrap());
        let weights = field.weights(&word).unwrap();
        assert_eq!((weights.matrix, weights.moore_over_base), (rank, rank), "{field}");
        assert_eq!(weights.annihilator, weights.moore_over_extension, "{field}");
        assert!(weights.annihilator <= rank.min(field.theta_order()));
        assert!(field.theta_order() < field.degree() || weights.annihilator == rank);
        let sum = field.add_words(&word, &other).unwrap();
        assert_eq!(field.distances(&sum, &other).unwrap(), weights);
        assert_eq!(field.rank_distance(&sum, &word).unwrap(), 1);
    }
}
