//! What Oscar, GAP, galois and LaTeX print.

use crate::zoo::field;
use theta_codes::{Field, Matrix, Reader, ThetaPoly};

fn assert_all_read_as(field: &Field, plain: &str, texts: &[&str]) {
    let mut reader = Reader::new();
    let expected: Matrix = reader.matrix(field, plain).unwrap();
    for text in texts {
        assert_eq!(reader.matrix(field, text).as_ref(), Ok(&expected), "{text}");
    }
    assert!(reader.warnings().is_empty(), "{:?}", reader.warnings());
}

#[test]
fn oscars_fractions_and_matrices() {
    let texts = [
        "[1//2   1]\n[-3//4   2]",
        "QQ[1//2 1; -3//4 2]",
        "2×2 Matrix{Rational{Int64}}:\n  1//2  1\n -3//4  2",
    ];
    assert_all_read_as(&Field::rationals(), "[1/2, 1; -3/4, 2]", &texts);
    let field = field("Q(zeta7)", "");
    assert_eq!(field.element("1//2*z_7^2 - 1//3"), field.element("a^2/2 - 1/3"));
    // Oscar and SageMath would group these differently.
    assert!(field.element("1/2//3").is_err() && field.element("3//2a").is_err());
}

#[test]
fn gaps_display() {
    let texts =
        ["z = Z(25)\n  z^3    .\n    2  z^7", "gap> Display(m);\nz = Z(5^2)\n z^3 .\n 2 z^7"];
    assert_all_read_as(&field("GF(25)", ""), "[a^3, 0; 2, a^7]", &texts);
    // The letter stands for the generator of the subfield that the first line names.
    assert_all_read_as(&field("GF(5^4)", ""), "[a^78, 0; 2, a^182]", &texts);
}

#[test]
fn galois_prints_digits() {
    let texts = ["GF([[ 5, 11],\n    [20,  7]], order=3^3)"];
    assert_all_read_as(&field("GF(27)", ""), "[a + 2, a^2 + 2; 2a^2 + 2, 2a + 1]", &texts);
}

#[test]
fn latex_matrices() {
    let field = field("Q(zeta7)", "");
    let texts = [
        r"$\begin{pmatrix} 1 & \frac{1}{2} a \\ a^{2} - 1 & 0 \end{pmatrix}$",
        r"\left(\begin{array}{rr}
          1 & \frac12 \zeta_{7} \\
          \zeta_{7}^{2} - 1 & 0
          \end{array}\right)",
        r"\[ A = \begin{bmatrix} 1 & a^2 - 1 \\[2pt] a/2 & 0 \\ \end{bmatrix}^{T} \]",
    ];
    assert_all_read_as(&field, "[1, a/2; a^2 - 1, 0]", &texts);
    for unclear in [
        r"\frac{1}{2} \begin{pmatrix} 1 & 2 \end{pmatrix}",
        r"\begin{pmatrix} 1 \end{pmatrix}^{-1}",
        r"\begin{vmatrix} 1 \end{vmatrix}",
        r"\begin{pmatrix} 1 & \cdots & 2 \end{pmatrix}",
        r"\begin{pmatrix} 1 & 2 \ 3 & 4 \end{pmatrix}",
        r"\begin{pmatrix} 1 & 2 \\ 3 \end{pmatrix}",
    ] {
        assert!(Reader::new().matrix(&field, unclear).is_err(), "{unclear}");
    }
}

#[test]
fn theta_polynomials_in_other_letters() {
    let field = field("GF(27)", "");
    let expected = ThetaPoly::parse(&field, "a*X^2 + X*a + 1");
    for letter in ["x", "t", "τ", "\\tau", "θ", "σ"] {
        let text = format!("a*{letter}^2 + {letter}*a + 1");
        assert_eq!(ThetaPoly::parse(&field, &text), expected, "{text}");
    }
    assert!(
        ThetaPoly::parse(&field, "θ(a)").is_err() && ThetaPoly::parse(&field, "t + X").is_err()
    );
    let named_t = field.with_generator_name("t").unwrap();
    assert_eq!(ThetaPoly::parse(&named_t, "t + 1").unwrap().degree(), Some(0));
}

#[test]
fn the_gaussian_rationals() {
    for name in ["Q(i)", "QQ[i]", "ℚ(√-1)", "GaussianRationals"] {
        let field = field(name, "");
        assert_eq!(field, Field::cyclotomic(4).unwrap(), "{name}");
        assert_eq!(field.element("(1 + i)^2").unwrap().theta().to_string(), "-2*i");
    }
}
