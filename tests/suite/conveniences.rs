//! The standard traits and the small calls that spare a user a detour.

use crate::zoo::field;
use theta_codes::{Algorithm, Error, Method};

#[test]
fn algorithms_and_methods_print_their_names_and_read_them_in_any_case() {
    let algorithms = [
        ("auto", Algorithm::Auto),
        ("gauss", Algorithm::Gauss),
        ("welch-berlekamp", Algorithm::WelchBerlekamp),
        ("division-free", Algorithm::DivisionFree),
        ("low-degree", Algorithm::LowDegree),
        ("division-free-low-degree", Algorithm::DivisionFreeLowDegree),
    ];
    for (name, algorithm) in algorithms {
        assert_eq!(algorithm.to_string(), name);
        assert_eq!(format!(" {}\t", name.to_uppercase()).parse(), Ok(algorithm));
    }
    let methods = [
        ("auto", Method::Auto),
        ("direct", Method::Direct),
        ("inert", Method::Inert),
        ("split", Method::Split),
    ];
    for (name, method) in methods {
        assert_eq!(method.to_string(), name);
        assert_eq!(format!(" {}\t", name.to_uppercase()).parse(), Ok(method));
    }
}

#[test]
fn an_unknown_name_is_refused_with_the_choices() {
    assert_eq!(
        "gauss".parse::<Method>().unwrap_err().to_string(),
        "unknown method `gauss`; the choices are auto, direct, inert, split"
    );
    for text in ["", "division", "split"] {
        assert!(matches!(text.parse::<Algorithm>(), Err(Error::Invalid { .. })), "{text}");
    }
}

#[test]
fn the_text_of_a_modulus_is_the_one_that_elements_are_reduced_by() {
    let cases = [
        ("Q", None),
        ("GF(5)(x)", None),
        ("Q(zeta5)", Some("a^4 + a^3 + a^2 + a + 1")),
        ("Q[b]/(2b^2 - 5)", Some("b^2 - 5/2")),
        ("Q[j]/(j^2 + j + 1)[a]/(a^3 - j - 3)", Some("a^3 - j - 3")),
        ("GF(3)(x)[a]/(a^3 - a - x)", Some("a^3 + 2*a + 2*x")),
        ("GF(4^3)/GF(4)", Some("a^6 + a^4 + a^3 + a + 1")),
    ];
    for (name, modulus) in cases {
        assert_eq!(field(name, "").modulus_text().as_deref(), modulus, "{name}");
    }
}
