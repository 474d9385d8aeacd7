//! The standard traits and the small calls that spare a user a detour.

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
