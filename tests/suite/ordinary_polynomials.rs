//! Ordinary polynomials, against their definitions.

use crate::zoo::{every_field, field};
use theta_codes::{Error, Field, Matrix, Poly, Random, Result, ThetaPoly};

fn draw(random: &mut Random, field: &Field, degree: usize) -> Result<Poly> {
    let mut coefficients = random.vector(field, degree)?.to_word();
    coefficients.push(field.generator());
    Poly::new(field, &coefficients)
}

#[test]
fn arithmetic_commutes_with_evaluation() -> Result<()> {
    for field in every_field() {
        let mut random = Random::new(1);
        let (f, g, x) = (
            draw(&mut random, &field, 4)?,
            draw(&mut random, field.base(), 2)?,
            random.element(&field),
        );
        let (at_f, at_g) = (f.evaluate(&x)?, g.evaluate(&x)?);
        assert_eq!((&f * &g - &g).evaluate(&x)?, &at_f * &at_g - &at_g, "{field}");
        assert_eq!(f.pow(3)?.evaluate(&x)?, at_f.pow(3)?);
        let (quotient, remainder) = f.div_rem(&g)?;
        assert!(quotient * &g + &remainder == f && remainder.degree() < g.degree(), "{field}");
        let common = draw(&mut random, &field, 1)?;
        let (left, right) = (&f * &common, &g * &common);
        let (gcd, u, v) = left.xgcd(&right)?;
        assert!(
            gcd == u * &left + v * &right && gcd == left.gcd(&right)? && gcd == gcd.monic()?,
            "{field}"
        );
        assert!(gcd.div_rem(&common)?.1.is_zero());
        assert_eq!(Poly::parse(&field, &f.to_string())?, f);
        assert_eq!(Poly::from_vector(&f.to_vector(9)?), f);
        assert!(f.to_vector(4).is_err() && f.coefficient(5).is_zero());
    }
    Ok(())
}

#[test]
fn the_ideal_matrix_multiplies_modulo_sparse_and_dense_moduli() -> Result<()> {
    for field in every_field() {
        let (mut random, n) = (Random::new(2), if field.is_finite() { 19 } else { 3 });
        let moduli =
            [format!("X^{n}"), format!("X^{n} + X^2 + 1"), format!("X^{n} + X^{} - 1", n - 1)];
        let sparse = moduli.map(|text| Poly::parse(field.base(), &text).unwrap());
        for modulus in sparse.into_iter().chain([draw(&mut random, &field, n)?]) {
            let (f, g) = (draw(&mut random, &field, n + 1)?, draw(&mut random, &field, n - 1)?);
            let (quotient, product) = (&f * &g).div_rem(&modulus)?;
            assert_eq!(quotient * &modulus + &product, &f * &g, "{field}");
            assert_eq!(
                g.to_vector(n)?.mul_matrix(&f.multiplication_matrix(&modulus)?)?,
                product.to_vector(n)?
            );
            match g.pow_mod(-1, &modulus) {
                Ok(inverse) => assert_eq!(
                    (inverse * g.pow_mod(3, &modulus)?).div_rem(&modulus)?.1,
                    g.pow_mod(2, &modulus)?
                ),
                Err(error) => {
                    assert!(error == Error::DivisionByZero && g.gcd(&modulus)?.degree() > Some(0))
                }
            }
        }
    }
    Ok(())
}

#[test]
fn characteristic_polynomials_are_determinants() -> Result<()> {
    for field in every_field() {
        let mut random = Random::new(3);
        let block = random.matrix_of_any_rank(&field, 2, 2)?.checked_div(&field.generator())?;
        let repeated = Matrix::identity(&field, 2)?.kronecker(&block)?;
        for matrix in [
            random.matrix(&field, 4, 4, 2)?,
            repeated,
            Matrix::identity(&field, 3)?,
            Matrix::zeros(&field, 0, 0)?,
        ] {
            let (poly, identity) =
                (matrix.characteristic_polynomial()?, Matrix::identity(&field, matrix.rows())?);
            let x = random.element(&field);
            assert_eq!(
                poly.evaluate(&x)?,
                (identity.checked_scale(&x)? - &matrix).determinant()?,
                "{field}"
            );
            let at_matrix = poly.coefficients().iter().rfold(&matrix - &matrix, |sum, c| {
                sum * &matrix + identity.checked_scale(c).unwrap()
            });
            assert!(at_matrix.is_zero() && poly.degree() == Some(matrix.rows()), "{field}");
        }
        if field.base() != &field {
            assert_eq!(
                field.generator().minimal_polynomial()?.coefficients(),
                field.modulus(),
                "{field}"
            );
        }
        assert_eq!(field.zero().minimal_polynomial()?.degree(), Some(1));
    }
    Ok(())
}

#[test]
fn factors_are_irreducible_and_multiply_back() -> Result<()> {
    for field in every_field() {
        let mut random = Random::new(4);
        let linear = draw(&mut random, &field, 1)?;
        if !field.is_finite() && field != Field::rationals() {
            assert!(
                linear.factor().is_err()
                    && linear.roots().is_err()
                    && linear.is_irreducible().is_err()
            );
            continue;
        }
        let quadratic = if field.is_finite() {
            Poly::irreducible(&field, 2)?
        } else {
            Poly::parse(&field, "X^2 - 2")?
        };
        let poly = linear.pow(3)? * quadratic.pow(2)? * draw(&mut random, &field, 2)?;
        let (mut product, mut roots) = (Poly::parse(&field, "1")?, Vec::new());
        for (factor, exponent) in poly.factor()? {
            assert!(factor.is_irreducible()?, "{field}");
            roots.extend((factor.degree() == Some(1)).then(|| -factor.coefficient(0)));
            product = product * factor.pow(exponent as u64)?;
        }
        assert_eq!(product, poly.monic()?, "{field}");
        assert!(
            poly.roots()?.len() == roots.len()
                && poly.roots()?.iter().all(|root| roots.contains(root))
        );
        assert!(quadratic.roots()?.is_empty() && !poly.is_irreducible()?, "{field}");
        assert!((&poly - &poly).factor().is_err() && poly.pow(0)?.factor()?.is_empty());
    }
    Ok(())
}

/// Programs rely on which one is found.
#[test]
fn irreducible_polynomials_stay_the_same() -> Result<()> {
    for (name, degree, expected) in [
        ("GF(2)", 1, "X + 1"),
        ("GF(2)", 8, "X^8 + X^4 + X^3 + X + 1"),
        ("GF(2)", 67, "X^67 + X^5 + X^2 + X + 1"),
        ("GF(2^127)", 113, "X^113 + X^9 + 1"),
        ("GF(3)", 10, "X^10 + 2*X^2 + 1"),
        ("GF(4)", 6, "X^6 + X^3 + a + 1"),
        ("GF(2^61 - 1)", 4, "X^4 + 2*X + 2"),
    ] {
        let poly = Poly::irreducible(&field(name, ""), degree)?;
        assert_eq!((poly.to_string().as_str(), poly.factor()?.len()), (expected, 1));
    }
    assert!(
        Poly::irreducible(&Field::rationals(), 2).is_err()
            && Poly::irreducible(&field("GF(2)", ""), 0).is_err()
    );
    Ok(())
}

#[test]
fn linearized_polynomials_count_their_exponents_in_powers_of_q() -> Result<()> {
    let (binary, ternary) = (field("GF(2^80)", ""), field("GF(9^3)/GF(9)", ""));
    for (field, text, expected) in [
        (&binary, "x^8 + x", "X^3 + 1"),
        (&binary, "(a + 1)x**(2^70) + X_ + 0", ""),
        (
            &binary,
            "a^2*x^(2^70) + x^2*a + x⁴ + x**32 + x^{q^6}",
            "a^2*X^70 + X^6 + X^5 + X^2 + a*X",
        ),
        (&binary, "0", "0"),
        (&ternary, "-X^81 - 2a X + X^9/a", "-X^2 + (1/a)*X + a"),
        (&binary, "x^3", ""),
        (&binary, "x^2 + 1", ""),
        (&binary, "a*(x^2 + x)", ""),
        (&binary, "x*x", ""),
        (&binary, "1/x", ""),
        (&binary, "x^-1", ""),
        (&binary, "x^0", ""),
        (&binary, "x^", ""),
        (&ternary, "x^3", ""),
        (&binary.with_theta("a^8")?, "x^8", ""),
    ] {
        let expected = Some(expected)
            .filter(|text| !text.is_empty())
            .map(|text| ThetaPoly::parse(field, text).unwrap());
        assert_eq!(ThetaPoly::from_linearized(field, text).ok(), expected, "{text}");
    }
    Ok(())
}
