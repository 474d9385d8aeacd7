//! Elements and fields as people type them, and the limits on both.

use crate::zoo::field;
use theta_codes::{Error, Field};

fn same(field: &Field, clean: &str, spellings: &[&str]) {
    for text in spellings {
        assert_eq!(
            field.element(text).map(|element| element.to_string()).as_deref(),
            Ok(clean),
            "{text}"
        );
    }
}

#[test]
fn pasted_elements_equal_clean_ones() {
    let cyclotomic = field("Q(zeta7)", "");
    same(
        &cyclotomic,
        "-2*a^3 + 3/2*a + 1",
        &[
            "-2*a**3 + 3/2*a + 1",
            "-2a^3 + 3/2a + 1",
            "1 + 3/2 a - 2 a^{10}",
            "−2α³ + 1.5α + 1",
            "-2*zeta_7^3 + 15e-1*zeta7 + ζ₇^7",
            "-2*$.1^3 + 3/2*K.1 + 1",
            "-2*a^-4 + .5*3*a^(-6) + a⁻⁷",
            "Mod(-2*x^3 + 3/2*x + 1, x^6 + x^5 + x^4 + x^3 + x^2 + x + 1)",
            "-2*a^3 +\n  Fraction(3, 2)*a\r\n + 1",
            "$-2\\alpha^{3} + \\frac{3}{2}\\cdot\\zeta_{7} + \\left(1\\right)$",
            "-2\\\n  00/100*a^3 + (3a)/2 - -1",
            "-2·a^(10^40 - 10^40 + 3) + 3a/2 + (a + 1)(a + 1)^-1",
        ],
    );
    same(&cyclotomic, "-a^4", &["-a^2^2", "(-a)^(14*10^3000 + 11)"]);
    same(&field("Q(zeta14)", ""), "a^2", &["zeta7"]);
    same(
        &field("GF(2^8)", ""),
        "a + 1",
        &["Mod(1, 2)*a + Mod(3, 2)", "a^(255*10^5000 + 1) - 1", "(a + 1)^(2^800)"],
    );
    same(&field("GF(3^6)", ""), "2*a^5 + 1", &["2\\overline{\\alpha}^5 + 1_000"]);
    let tower = field("Q[j]/(j^2 + j + 1)[a]/(a^6 - 2)", "");
    same(&tower, "j*a", &["Mod(Mod(y, y^2 + y + 1)*x, x^6 - 2)", "zeta3*$.1"]);
    assert!(
        ["K.1*L.1", "($.1 + 1)*a"].iter().all(|text| tower
            .element(text)
            .unwrap_err()
            .to_string()
            .contains("unclear"))
    );
    same(
        &field("GF(5)(x)", ""),
        "x^7 + 4*x^2",
        &["(2x^2)^3*2x + x*x*3 + x^2 + 5x^9", "x^9/x^2 - (x^-1)^-2", "x^2(x^5 - 1)x^0"],
    );
    same(&field("GF(5^2)", ""), "3", &["0.5", "1/2", "-7"]);
    same(&field("Q[e]/(e^2 - 2)", ""), "2*e + 1", &["2e+1"]);
    same(
        &field("GF(5)(x)[a]/(a^5 - a - x)", ""),
        "(1/(x + 1))*a^2 + x",
        &["a^2/(x + 1) + a^5 - a", "1/(x + 1) a^2 + x"],
    );
    same(
        &Field::rationals(),
        "1/10",
        &["0.1", "1E-1", "100000000000000000000000/1000000000000000000000000"],
    );
}

#[test]
fn faults_show_their_place_and_cause() {
    let field = field("Q(zeta7)", "");
    for (text, at, cause) in [
        ("a + b", 4, "unknown name `b`: the generator is `a`"),
        ("a + zeta5", 4, "unknown name `zeta5`"),
        ("α + 1/(a^7 - 1)", 5, "division by zero"),
        ("12 34", 3, "an operator is missing"),
        ("a/2a", 3, "unclear"),
        ("(a + 1", 6, "expected `)`"),
        ("a + 1)", 5, "closes nothing"),
        ("a^(1/2)", 1, "not an integer"),
        ("a^a", 2, "only numbers"),
        ("1,5", 1, "decimal with a point"),
        ("a +", 3, "ends too early"),
        ("", 0, "ends too early"),
        ("Mod(x, x^2 + 1)", 7, "not the modulus"),
        ("Mod(3, 5)", 7, "not the modulus"),
        ("\\overline{a}", 0, "conjugate"),
        ("sqrt(-7)", 0, "unknown function"),
        ("a²^3", 2, "needs brackets"),
    ] {
        let Err(Error::Syntax { reason, position, .. }) = field.element(text) else {
            panic!("{text} was read")
        };
        assert!(reason.contains(cause) && position == at, "{text}: {reason} at {position}");
    }
}

#[test]
fn fields_have_many_spellings() {
    for (clean, spellings) in [
        ("Q", &["QQ", "q", "Rationals()", "ℚ", "\\mathbb{Q}"][..]),
        (
            "Q(zeta7)",
            &[
                "CyclotomicField(7)",
                "cyclotomicfield( 7 )",
                "Q(zeta_7)",
                "QQ(ZETA7)",
                "Q(ζ₇)",
                "\\mathbb{Q}(\\zeta_{7})",
                "Q[zeta7]",
            ],
        ),
        (
            "GF(2^8)",
            &[
                "GF(256)",
                "gf(2**8)",
                "GF(2, 8)",
                "F_256",
                "F_{2^8}",
                "FiniteField(256)",
                "GF(4^4)",
                "GF(2^8, 'a')",
                "GF(256, name='z')",
                "\\mathbf{F}_{256}",
                "GF((3 - 1)^8)",
                "GF(2⁸)",
            ],
        ),
        ("GF(2)", &["F_2", "f2", "GF( 2 )", "𝔽₂"]),
        ("GF(5)(x)", &["F_5(x)", "gf(5)( x )"]),
        ("Q[j]/(j^2 - 2)", &["QQ[j]/(j**2 - 2)", "Q[j] / (2j² − 4)"]),
    ] {
        for text in spellings {
            assert_eq!(
                text.parse::<Field>().map(|field| field.to_string()).as_deref(),
                Ok(clean),
                "{text}"
            );
        }
    }
    for text in [
        "GF(6)",
        "GF(1)",
        "GF(0^3)",
        "GF(4)(x)",
        "Q(x)",
        "Z",
        "Q(zeta0)",
        "Q(zeta-3)",
        "Q[a]/(3)",
        "Q[a]/(1/a)",
        "Q[a]/(a^2 + 1)[a]/(a - 1)",
    ] {
        assert!(text.parse::<Field>().is_err(), "{text}");
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let (deep, long, many) =
        ("(".repeat(100_000), "9".repeat(2_000_000), "2^4000000 + ".repeat(1000) + "1");
    let powers = "2^".repeat(100_000) + "2";
    for (name, text) in [
        ("Q[a]/(a^2 - 5)", "a^99999999999999"),
        ("Q[a]/(a^2 - 5)", "a^-99999999999999"),
        ("Q(zeta1021)", "(a + 1)^99999999999999"),
        ("Q(zeta1021)", "1/(a^5 + a + 2^1000)"),
        ("Q(zeta1021)", "1/(a + 3^100000)"),
        ("Q[j]/(j^2 + j + 1)[a]/(a^6 - 2)", "a^99999999999999"),
        ("GF(7)(x)[a]/(a^7 - a - 1/x)", "a^99999999999999"),
        ("GF(7)(x)", "x^99999999999999"),
        ("GF(2^8)", "a^9^9^9^9"),
        ("Q", "9^9^9^9"),
        ("Q", "1e999999999"),
        ("Q", &deep),
        ("Q", &long),
        ("Q", &many),
        ("Q", &powers),
    ] {
        assert!(
            field(name, "").element(text).unwrap_err().to_string().contains("past the limit"),
            "{name}"
        );
    }
    for text in [
        "Q(zeta1000000007)",
        "Q(zeta99999999999999999999999)",
        "GF(2^99999999)",
        "GF(2^9^9^9)",
        "Q[a]/(a^99999999999 - 2)",
        "Q[a]/((a + 9^99999)^2000)",
    ] {
        assert!(
            text.parse::<Field>().unwrap_err().to_string().contains("past the limit"),
            "{text}"
        );
    }
}

#[test]
fn the_deepest_nesting_is_read_on_a_small_stack() {
    let read = || {
        let field = Field::cyclotomic(7).unwrap();
        let nested = |depth: usize| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(field.element(&nested(199)), Ok(field.generator()));
        assert_eq!(field.element(&format!("a{}", "^1".repeat(199))), Ok(field.generator()));
        assert!(field.element(&nested(200)).unwrap_err().to_string().contains("past the limit"));

        let modulus = format!("Q[a]/({}^2 - 2)", nested(198));
        assert_eq!(modulus.parse::<Field>().unwrap().degree(), 2);
        let tower: String = (0..199).map(|level| format!("[t{level}]/(t{level} - 1)")).collect();
        let refusal = format!("Q{tower}").parse::<Field>().unwrap_err();
        assert!(refusal.to_string().contains("cannot be a base"), "{refusal}");
    };
    for kilobytes in [64, 256, 512] {
        let thread = std::thread::Builder::new().stack_size(kilobytes << 10);
        thread.spawn(read).unwrap().join().unwrap();
    }
}
