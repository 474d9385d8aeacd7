//! What SageMath prints. Each text is pasted from passagemath.

use crate::zoo::field;
use theta_codes::{Field, Matrix, Reader};

const FIELDS: [(&str, &str); 15] = [
    ("Rational Field", "Q"),
    ("Finite Field of size 5", "GF(5)"),
    ("Finite Field in a of size 2^8", "GF(2^8)"),
    ("Finite Field in z8 of size 2^8", "GF(2^8)"),
    ("Finite Field in b of size 3^2", "GF(9)"),
    ("Cyclotomic Field of order 7 and degree 6", "Q(zeta7)"),
    ("Cyclotomic Field of order 14 and degree 6", "Q(zeta14)"),
    ("Number Field in a with defining polynomial x^2 - 5", "Q[a]/(a^2 - 5)"),
    (
        "Number Field in a with defining polynomial x^2 + 3 with a = 1.732050807568878?*I",
        "Q[a]/(a^2 + 3)",
    ),
    ("Number Field in b with defining polynomial x^3 - 1/2*x + 1/3", "Q[b]/(6b^3 - 3b + 2)"),
    (
        "Number Field in zeta70 with defining polynomial x^3 + x^2 - 2*x - 1 with zeta70 = 1.246979603717467?",
        "Q[a]/(a^3 + a^2 - 2a - 1)",
    ),
    ("Fraction Field of Univariate Polynomial Ring in x over Finite Field of size 5", "GF(5)(x)"),
    (
        "Fraction Field of Univariate Polynomial Ring in t over Finite Field of size 2 (using NTL)",
        "GF(2)(t)",
    ),
    (
        "Fraction Field of Univariate Polynomial Ring in x over Finite Field of size 2305843009213693951",
        "GF(2305843009213693951)(x)",
    ),
    ("Rational function field in x over Finite Field of size 5", "GF(5)(x)"),
];

#[test]
fn fields_are_read_in_any_letter_case() {
    for (printed, short) in FIELDS {
        for text in [printed.to_owned(), printed.to_lowercase(), printed.to_uppercase()] {
            assert_eq!(text.parse(), Ok(field(short, "")), "{text}");
        }
    }
}

#[test]
fn a_relative_field_is_refused_since_it_does_not_name_its_base() {
    let printed = "Number Field in a with defining polynomial x^3 - 2 over its base field";
    assert!(printed.parse::<Field>().unwrap_err().to_string().contains("which field the base is"));
}

#[test]
fn vectors_are_read() {
    for (name, printed, entries) in [
        ("Q(zeta7)", "(1/2*zeta7^5 - zeta7 + 3, 0, -zeta7)", &["a^5/2 - a + 3", "0", "-a"][..]),
        ("GF(256)", "(z8^7 + z8 + 1, 0, 1)", &["a^7 + a + 1", "0", "1"]),
        ("GF(5)(x)", "((x^2 + 4)/(x + 2), 3*x)", &["(x^2 - 1)/(x + 2)", "-2x"]),
    ] {
        let field = field(name, "");
        assert_eq!(Reader::new().word(&field, printed), field.word(entries.iter().copied()));
    }
}

#[test]
fn matrices_are_read() {
    for (name, printed, rows) in [
        ("Q", "[   1 -1/2]\n[   0   30]", [["1", "-0.5"], ["0", "30"]]),
        ("GF(256)", "[z8^2 + 1        0]\n[       1       z8]", [["a^2 + 1", "0"], ["1", "a"]]),
        (
            "Q(zeta7)",
            "[      zeta7 - 1          -zeta7]\n[             -1 zeta7^2 + zeta7]",
            [["a - 1", "-a"], ["-1", "a^2 + a"]],
        ),
    ] {
        let field = field(name, "");
        let expected = Matrix::new(&field, &rows.map(|row| field.word(row).unwrap()));
        assert_eq!(Reader::new().matrix(&field, printed).unwrap(), expected.unwrap());
    }
}
