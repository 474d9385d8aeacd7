//! One field of every kind, and every algorithm.

use theta_codes::{Algorithm, Field, Method};

pub const ALGORITHMS: [Algorithm; 6] = [
    Algorithm::Auto,
    Algorithm::Gauss,
    Algorithm::WelchBerlekamp,
    Algorithm::DivisionFree,
    Algorithm::LowDegree,
    Algorithm::DivisionFreeLowDegree,
];

pub fn field(name: &str, theta: &str) -> Field {
    let field: Field = name.parse().unwrap();
    if theta.is_empty() { field } else { field.with_theta(theta).unwrap() }
}

pub fn number_fields() -> Vec<Field> {
    vec![
        field("Q(zeta7)", ""),
        field("Q(zeta18)", "a^11"),
        field("Q(zeta4)", ""),
        field("Q[a]/(8a^3 - 6a + 1)", "2a^2 - 1"),
        field("Q[a]/(a^3 + a^2 - 10a - 8)", "-1/2*a^2 - 1/2*a + 3"),
        field("Q[a]/(a^5 + a^4 - 4a^3 - 3a^2 + 3a + 1)", "a^4 - 4a^2 + 2"),
        field("Q[j]/(j^2 + j + 1)[a]/(a^6 - 2)", "(j + 1)*a"),
        field("Q[h]/(4h^2 + 1)[a]/(3a^4 - 4h - 1)", "2h*a"),
    ]
}

pub fn finite_fields() -> Vec<Field> {
    vec![
        field("GF(2^7)", ""),
        field("GF(2^64)", "a^8"),
        field("GF(2)[a]/(a^131 + a^8 + a^3 + a^2 + 1)", ""),
        field("GF(3^6)", ""),
        field("GF(251^9)", "a^(251^2)"),
        Field::finite((1u64 << 50) - 27, 5).unwrap(),
        Field::finite(u64::MAX - 58, 5).unwrap(),
        Field::finite((1u128 << 127) - 1, 4).unwrap(),
        field("GF(5^5)", "").with_flint_arithmetic(),
        field("GF(4)", "").extension_of_degree(6).unwrap(),
        field("GF(9)", "").extension_of_degree(5).unwrap().with_theta("b^81").unwrap(),
        field("GF(4)", "").extension_of_degree(5).unwrap().with_flint_arithmetic(),
        Field::finite((1u64 << 61) - 1, 2).unwrap().extension_of_degree(3).unwrap(),
        field("GF(8^5)/GF(8)", "a^64"),
        field("GF(3)[a]/(a^8 + a^2 + 2)/GF(9)", ""),
        field("GF(4^4)/GF(4)", "").with_flint_arithmetic(),
    ]
}

fn function_fields() -> Vec<Field> {
    vec![field("GF(5)(x)[a]/(a^5 - a - 1/x)", "a + 2"), field("GF(5)(x)[a]/(x*a^4 - x - 1)", "2a")]
}

pub fn all_fields() -> Vec<Field> {
    [number_fields(), finite_fields(), function_fields()].concat()
}

/// With two more: one whose inert places need a second coefficient, and one without split primes.
pub fn infinite_fields() -> Vec<Field> {
    let more = vec![
        field("GF(7)(x)[a]/(a^7 - a - x)", "a + 1"),
        field("Q[j]/(j^6 + j^5 + j^4 + j^3 + j^2 + j + 1)[a]/(a^7 - j - 2)", "j*a"),
    ];
    [number_fields(), function_fields(), more].concat()
}

/// Fields that have matrices but no long code: ground fields, and extensions that are not cyclic
/// or whose θ does not show it.
pub fn other_fields() -> Vec<Field> {
    let names = [
        "Q",
        "GF(2)",
        "GF(101)",
        "GF(2^127 - 1)",
        "GF(2)(x)",
        "GF(2^61 - 1)(x)",
        "Q[a]/(2a - 3)",
        "Q(zeta8)",
        "Q[a]/(3a^5 - a - 1)",
        "Q[j]/(2j^3 - 3)[a]/(a^3 - j*a - 1/5)",
        "GF(3)(x)[a]/(a^3 - x)",
        "GF(2)(x)[a]/(a^4 + x*a + 1/x)",
        "GF(2^127 - 1)(x)[a]/(a^3 - x*a - 1)",
    ];
    names.map(|name| field(name, "")).into()
}

pub fn methods(field: &Field) -> Vec<Method> {
    match field.characteristic() == 0u32.into() {
        true => vec![Method::Auto, Method::Direct, Method::Inert, Method::Split],
        false if field.is_finite() => vec![Method::Auto],
        false => vec![Method::Auto, Method::Direct, Method::Inert],
    }
}

/// Every way in which a matrix is stored, and every kind of arithmetic.
pub fn every_field() -> Vec<Field> {
    let small =
        ["GF(4)", "GF(256)", "GF(9)", "GF(7^3)", "GF(2^64 - 59)", "GF(16)/GF(4)", "GF(3^45)"];
    [all_fields(), other_fields(), small.map(|name| field(name, "")).into()].concat()
}
