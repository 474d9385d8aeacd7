//! Finding θ for an infinite field, or proving that there is none.

use crate::zoo::field;
use theta_codes::{BigUint, Code, Element, Field, Random};

/// The minimal polynomial of `element`, which has `degree` conjugates.
fn minimal_polynomial(element: &Element, degree: usize) -> String {
    let mut poly = vec![element.field().one()];
    for index in 0..degree {
        let (root, lower) = (element.theta_power(index as i64), poly.clone());
        poly.insert(0, element.field().zero());
        for (target, coefficient) in poly.iter_mut().zip(lower) {
            *target = &*target - coefficient * &root;
        }
    }
    let terms = poly.iter().enumerate().map(|(power, value)| format!("({value})*x^{power}"));
    terms.collect::<Vec<_>>().join(" + ")
}

/// The subfield of Q(ζ_p) of a degree, by a multiple of its Gaussian period.
fn period_field(prime: u64, degree: usize, scale: &str) -> Field {
    let whole = Field::cyclotomic(prime).unwrap();
    let powers = (0..whole.degree() as i64).step_by(degree);
    let period = powers.fold(whole.zero(), |sum, power| sum + whole.generator().theta_power(power));
    let element = period * whole.element(scale).unwrap();
    Field::rationals().extension(&minimal_polynomial(&element, degree)).unwrap()
}

#[test]
fn cyclic_fields_get_a_theta_that_decodes() {
    let periods = [(19, 3, "1"), (41, 8, "2/3"), (61, 12, "1"), (211, 30, "1"), (193, 64, "1")];
    let mut fields =
        periods.map(|(prime, degree, scale)| period_field(prime, degree, scale)).to_vec();
    fields.push(period_field(97, 48, "1/10"));
    fields.push(field("Q[x]/(x^4 - 4x^2 + 2)", ""));
    fields.push(field("Q[x]/(7x^2 + 10^40)", ""));
    for field in fields {
        let field = field.with_generating_theta().unwrap();
        assert_eq!(field.theta_order(), field.degree());
        assert_eq!(
            field.generator().theta_power(field.degree() as i64 - 1).theta(),
            field.generator()
        );
        let (code, mut random) =
            (Code::new(&field, field.degree().min(5), 2).unwrap(), Random::new(1));
        let message = random.message(&code);
        let codeword = code.encode(&message).unwrap();
        let poly = theta_codes::ThetaPoly::new(&field, &message).unwrap();
        assert_eq!(poly.evaluate(&field.generator()).as_ref(), Ok(&codeword[1]));
        let word = random.add_error(&codeword, code.radius()).unwrap();
        assert_eq!(code.decode(&word).unwrap().message(), message);
    }
}

#[test]
fn other_fields_are_proven_not_cyclic() {
    for modulus in [
        "x^3 - 7",
        "x^5 - x - 1",
        // Galois, with the groups C2², C2³, C2 × C4, S3 and Q8.
        "x^4 - 10x^2 + 1",
        "x^8 - 40x^6 + 352x^4 - 960x^2 + 576",
        "(x + 1)^8 + 1",
        "x^6 + 108",
        "x^8 - 12x^6 + 36x^4 - 36x^2 + 9",
        "x^4 + 1",
    ] {
        let refusal = Field::rationals().extension(modulus).unwrap().with_generating_theta();
        assert!(refusal.unwrap_err().to_string().contains("not cyclic"), "{modulus}");
    }
}

#[test]
fn a_theta_that_generates_stays_and_other_bases_get_the_usual_one() {
    for (name, given, chosen) in [
        ("Q(zeta7)", "a^5", "a^5"),
        ("Q(zeta7)", "a^2", "a^3"),
        ("Q[j]/(j^2 + j + 1)[a]/(a^6 - 2)", "", "-j*a"),
        ("GF(5)(x)[a]/(a^5 - a - x)", "", "a + 1"),
    ] {
        assert_eq!(field(name, given).with_generating_theta().unwrap().theta().to_string(), chosen);
    }
}

#[test]
fn kummer_and_artin_schreier_fields_get_a_theta_at_any_degree() {
    for (name, chosen) in [
        ("GF(109)(x)[a]/(a^3 - x)", "63*a"),
        ("GF(109)(x)[a]/((a + x)^3 - x)", "63*a + 62*x"),
        ("GF(257)(x)[a]/(a^256 - x)", "3*a"),
        ("GF(67)(x)[a]/(a^67 - a - x)", "a + 1"),
        ("Q[j]/(j^2 + 3)[a]/(a^3 - 2)", "(-1/2*j - 1/2)*a"),
        ("Q[j]/(j^2 + 4)[a]/(a^4 - 3)", "-1/2*j*a"),
        ("Q[j]/(4j^2 + 3)[a]/((a + j)^6 - 2)", "(-j + 1/2)*a - 1/2*j + 3/4"),
        ("Q[j]/(j^8 + 1)[a]/(a^16 - 3)", "j*a"),
        ("Q[j]/(j^6 + j^3 + 1)[a]/(a^18 - 2)", "-j*a"),
    ] {
        let found = field(name, "").with_generating_theta().unwrap();
        assert_eq!(found.theta().to_string(), chosen);
        // Giving θ checks that it is a root of the modulus.
        assert_eq!(field(name, chosen).theta_order(), found.degree(), "{name}");
    }
}

#[test]
fn a_base_without_the_root_of_unity_gives_no_theta() {
    for name in [
        "GF(5)(x)[a]/(a^3 - x)",
        "GF(3)(x)[a]/(a^3 - x)",
        "Q[j]/(j^2 + 2)[a]/(a^3 - 2)",
        "Q[j]/(j^2 + 1)[a]/(a^3 - 2)",
        "Q[j]/(j^3 - 2)[a]/(a^3 - 5)",
    ] {
        let refusal = field(name, "").with_generating_theta().unwrap_err();
        assert!(refusal.to_string().contains("no theta was found"), "{name}");
    }
}

#[test]
fn primes_that_divide_the_discriminant_do_not_end_a_search() {
    let is_prime = |number: &u32| (2..=number.isqrt()).all(|factor| !number.is_multiple_of(factor));
    let primes: Vec<u32> = (2..).filter(is_prime).take(2100).collect();
    let product: BigUint = primes.iter().product();
    let quadratic = field(&format!("Q[a]/(a^2 - {product})"), "");
    assert_eq!(quadratic.with_generating_theta().unwrap().theta().to_string(), "-a");
    let cubic = period_field(7, 3, &product.to_string());
    assert_eq!(cubic.with_generating_theta().unwrap().theta_order(), 3);
    // The primes that are inert in the cubic subfield of Q(ζ₇) are those other than ±1 modulo 7.
    let is_inert = |prime: &u32| ![1, 6].contains(&(prime % 7));
    let least = (primes[2099] + 1..).filter(is_prime).find(is_inert).unwrap();
    assert_eq!(cubic.least_inert_prime(), Ok(least.into()));
}
