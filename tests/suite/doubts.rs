//! Texts that have a reading and may be meant another way. Each keeps its reading, with a warning.

use crate::zoo::field;
use theta_codes::{Integers, Reader, Result, ThetaPoly};

/// The value as it prints, and the warnings.
fn read<T: ToString>(read: impl FnOnce(&mut Reader) -> Result<T>) -> (String, String) {
    let mut reader = Reader::new();
    let value = read(&mut reader).unwrap().to_string();
    (value, reader.warnings().iter().map(ToString::to_string).collect())
}

#[test]
fn a_polynomial_that_looks_linearized_draws_a_warning() {
    for (name, text, warns) in [
        ("GF(64)", "x^8 + x", true),
        ("GF(64)", "a*x^2 + x", true),
        ("GF(64)", "X^4 + a*X", true),
        ("GF(3^5)", "x^9 - x^3", true),
        ("GF(4^3)/GF(4)", "x^16 + x", true),
        ("GF(64)", "x^8 + x + 1", false),
        ("GF(64)", "x^3 + x", false),
        ("GF(64)", "τ^8 + τ", false),
        ("GF(3^5)", "x^8 + x", false),
        ("Q(zeta7)", "x^8 + x", false),
    ] {
        let field = field(name, "");
        let (poly, warnings) = read(|reader| reader.theta_poly(&field, text));
        assert_eq!(poly, ThetaPoly::parse(&field, text).unwrap().to_string());
        assert_eq!(warnings.contains("linearized"), warns, "{text} over {name}");
    }
}

#[test]
fn integers_in_an_expression_that_may_be_digits_draw_a_warning() {
    let field = field("GF(256)", "");
    for (text, value, warns) in [
        ("{35}", "1", true),
        ("{57} * {83}", "1", true),
        ("2^5", "0", true),
        ("3 * 7", "1", true),
        ("1 + 1", "0", false),
        ("a^{35} / a^34", "a", false),
        ("a + 2", "a", false),
    ] {
        let (element, warnings) = read(|reader| reader.element(&field, text));
        assert_eq!((element.as_str(), !warnings.is_empty()), (value, warns), "{text}");
        let mut reader = Reader::new().integers(Integers::Modular);
        assert!(reader.element(&field, text).is_ok() && reader.warnings().is_empty());
    }
}

#[test]
fn a_text_that_names_another_field_draws_a_warning() {
    let field = field("GF(5)", "");
    for (text, warns) in [
        ("GF([[1, 2], [3, 11]], order=13)", true),
        ("GF([[1, 2], [3, 11]], order=5^2)", true),
        ("matrix(GF(13), [[1, 2], [3, 11]])", true),
        ("GF([[1, 2], [3, 1]], order=5)", false),
    ] {
        let (matrix, warnings) = read(|reader| reader.matrix(&field, text));
        assert_eq!((matrix.as_str(), !warnings.is_empty()), ("[1, 2]\n[3, 1]", warns), "{text}");
    }
    assert!(Reader::new().element(&field, "GF(11, order=13)").is_err());
}

#[test]
fn a_foreign_name_of_a_field_without_a_conway_polynomial_draws_a_warning() {
    for (name, warns) in [
        ("Finite Field in a of size 16411^5", true),
        ("GF(16411^5, 'a')", true),
        ("GF(16411^5)", false),
        ("Finite Field in a of size 2^8", false),
    ] {
        assert_eq!(read(|reader| reader.field(name)).1.contains("Conway"), warns, "{name}");
    }
}

#[cfg(feature = "files")]
#[test]
fn a_generator_whose_name_looks_like_another_element_draws_a_warning() {
    for (name, element, warns) in [
        ("GF(5^7)", "1 + z3", true),
        ("GF(5^7)", "a2", true),
        ("Q(zeta7)", "z5", true),
        ("GF(5^7)", "1 + z7", false),
        ("GF(5^7)", "w", false),
    ] {
        let text = format!(r#"{{"field": "{name}", "n": 1, "k": 1, "message": ["{element}"]}}"#);
        let problem = theta_codes::Problem::parse(&text).unwrap();
        assert_eq!(!problem.warnings().is_empty(), warns, "{text}");
    }
}
