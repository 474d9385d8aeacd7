//! Vectors, and the calls that treat all entries of a matrix at once, against loops over elements.

use crate::zoo::{every_field, field};
use std::hash::{BuildHasher, RandomState};
use theta_codes::{
    Basis, BigUint, Code, Element, Error, Field, Matrix, Random, Reader, Result, ThetaPoly, Vector,
};

fn finite_fields() -> impl Iterator<Item = Field> {
    every_field().into_iter().filter(Field::is_finite)
}

#[test]
fn vectors_compute_as_lists_do() -> Result<()> {
    for (field, n) in every_field().iter().flat_map(|field| [(field, 0), (field, 5)]) {
        let mut random = Random::new(1);
        let (v, w, c) = (random.vector(field, n)?, random.vector(field, n)?, random.element(field));
        let (x, y, matrix) = (v.to_word(), w.to_word(), random.matrix_of_any_rank(field, n, n)?);
        assert_eq!((&v + &w).to_word(), field.add_words(&x, &y)?, "{field}");
        assert_eq!(&(&v - &w) + &w, -(-&v));
        assert_eq!(v.dot(&w)?, x.iter().zip(&y).fold(field.zero(), |sum, (x, y)| sum + x * y));
        assert_eq!(v.checked_scale(&c)?.to_word(), Vec::from_iter(x.iter().map(|x| x * &c)));
        assert_eq!(
            v.theta_power(-1).to_word(),
            Vec::from_iter(x.iter().map(|x| x.theta_power(-1)))
        );
        assert_eq!(v.mul_matrix(&matrix)?.to_word(), matrix.word_mul(&x)?);
        assert_eq!(matrix.mul_vector(&v)?.to_word(), matrix.mul_word(&x)?);
        assert_eq!(
            (v.rank_weight(), v.as_row().span()?),
            (field.rank_weight(&x)?, field.span(&x)?)
        );
        assert_eq!(Vector::concatenate(&[&v, &w])?.select(n..2 * n)?, w);
        let poly = ThetaPoly::new(field, &[y.clone(), y].concat())?;
        let values: Result<Vec<_>> = x.iter().map(|x| poly.evaluate(x)).collect();
        assert_eq!(poly.evaluate_each(&v)?.to_word(), values?, "{field}");
    }
    Ok(())
}

#[test]
fn reshaping_and_expanding_go_row_by_row() -> Result<()> {
    for field in every_field() {
        let (rows, columns) = if field.is_finite() { (6, 70) } else { (4, 3) };
        let matrix = Random::new(2).matrix_of_any_rank(&field, rows, columns)?;
        let entries = matrix.to_rows().concat();
        assert_eq!(matrix.flatten()?.to_word(), entries, "{field}");
        for width in [1, 2, rows, 2 * columns] {
            let expected = Matrix::new(&field, &Vec::from_iter(entries.chunks(width)))?;
            assert_eq!(matrix.reshape(entries.len() / width, width)?, expected, "{field}");
        }
        assert!(
            matrix.reshape(rows + 1, columns).is_err() && matrix.reshape(usize::MAX, 2).is_err()
        );
        let basis = Basis::new(&field, &Random::new(3).support(&field, field.degree())?)?;
        let blocks: Result<Vec<_>> = matrix.to_rows().iter().map(|row| basis.matrix(row)).collect();
        assert_eq!(basis.expand(&matrix)?, Matrix::vstack(&blocks?)?, "{field}");
    }
    Ok(())
}

#[test]
fn kronecker_products_powers_and_traces() -> Result<()> {
    for field in every_field() {
        let mut random = Random::new(3);
        let (a, b) =
            (random.matrix_of_any_rank(field.base(), 2, 3)?, random.matrix(&field, 3, 3, 3)?);
        let product = a.kronecker(&b)?;
        for (row, column) in (0..6).flat_map(|row| (0..9).map(move |column| (row, column))) {
            let factor = a.get(row / 3, column / 3).unwrap().to_field(&field)?;
            assert_eq!(
                product.get(row, column),
                Some(factor * b.get(row % 3, column % 3).unwrap())
            );
        }
        assert_eq!(a.kronecker(&Matrix::zeros(&field, 0, 2)?)?.columns(), 6);
        assert_eq!(b.kronecker(&b)?.trace()?, b.trace()?.pow(2)?, "{field}");
        assert_eq!(b.pow(3)? * b.pow(-1)?, &b * &b * b.pow(0)?);
        assert!(a.trace().is_err() && a.pow(2).is_err());
    }
    let shear = Matrix::from_integers(&Field::rationals(), &[[1, 1 << 62], [0, 1]])?;
    assert_eq!(shear.pow(u64::MAX)?.trace()?.to_string(), "2");
    assert!(matches!((&shear + &shear).pow(u64::MAX), Err(Error::Limit { .. })));
    Ok(())
}

/// From the coordinates, as the manual defines them.
fn digits(element: &Element) -> BigUint {
    let base = element.field().base();
    if base == element.field() {
        return element.to_rational().unwrap().to_integer().into_parts().1;
    }
    element
        .coordinates()
        .iter()
        .rfold(BigUint::ZERO, |sum, x| sum * base.cardinality().unwrap() + digits(x))
}

#[test]
fn bytes_are_the_digits_side_by_side() -> Result<()> {
    for field in finite_fields() {
        let (matrix, order) =
            (Random::new(4).matrix_of_any_rank(&field, 3, 67)?, field.cardinality().unwrap());
        let (width, entries) = ((&order - 1u32).bits(), matrix.to_rows().concat());
        // A field over a subfield keeps the digits that it had before.
        if !format!("{field:#}").contains(")/GF(") {
            assert!(entries.iter().all(|x| x.to_digits() == Ok(digits(x))), "{field:#}");
        }
        assert!(
            entries.iter().all(|x| field.from_digits(x.to_digits().unwrap()).as_ref() == Ok(x))
        );
        let whole =
            entries.iter().rfold(BigUint::ZERO, |sum, x| (sum << width) + x.to_digits().unwrap());
        let (mut expected, bytes) = (whole.to_bytes_le(), matrix.to_bytes()?);
        expected.resize((201 * width).div_ceil(8) as usize, 0);
        assert_eq!(bytes, expected, "{field}");
        assert_eq!(Matrix::from_bytes(&field, 3, 67, &bytes)?, matrix, "{field}");
        assert!(matches!(
            Matrix::from_bytes(&field, 3, 67, &bytes[1..]),
            Err(Error::WrongLength { .. })
        ));
        let is_full = order.count_ones() == 1 && width % 8 == 0;
        assert_eq!(
            Matrix::from_bytes(&field, 3, 67, &vec![0xff; bytes.len()]).is_ok(),
            is_full,
            "{field}"
        );
        assert!(
            field.from_digits(order.clone()).is_err() && field.from_digits(&order - 1u32).is_ok()
        );
        match matrix.to_digits() {
            Ok(digits) => assert_eq!(Matrix::from_digits(&field, 3, 67, &digits)?, matrix),
            Err(_) => assert!(width > 64),
        }
        if let Ok(order) = u64::try_from(order) {
            assert!(matches!(
                Matrix::from_digits(&field, 1, 2, &[0, order]),
                Err(Error::Located { .. })
            ));
        }
        assert!(Matrix::from_bytes(&field, 0, 5, &[])?.to_bytes()?.is_empty());
        assert_eq!(field.elements()?.nth(1), Some(field.one()));
    }
    assert_eq!(field("GF(9)", "").elements()?.count(), 9);
    assert!(Matrix::identity(&Field::rationals(), 2)?.to_bytes().is_err());
    Ok(())
}

#[test]
fn a_matrix_moves_between_fields_that_hold_it() -> Result<()> {
    let hasher = RandomState::new();
    for field in every_field().into_iter().filter(|field| field.degree() > 1) {
        let lower = Random::new(5).matrix_of_any_rank(field.base(), 5, 9)?;
        let upper = lower.to_field(&field)?;
        assert_eq!((upper.field(), upper.to_field(field.base())?.field()), (&field, field.base()));
        assert!(upper == lower && hasher.hash_one(&upper) == hasher.hash_one(&lower), "{field}");
        let outside = upper.checked_scale(&field.generator())?;
        assert!(matches!(outside.to_field(field.base()), Err(Error::Invalid { .. })), "{field}");
        assert_ne!(hasher.hash_one(&outside), hasher.hash_one(&upper));
        let twin = field.with_theta_image(&field.generator())?;
        assert_eq!(outside.to_field(&twin)?.to_string(), outside.to_string());
        assert_eq!(outside.to_field(&twin)?.theta(), outside.to_field(&twin)?);
    }
    let (x, other) = (field("GF(8)", "").generator(), field("GF(2)[a]/(a^3 + a^2 + 1)", ""));
    assert!(matches!(x.to_field(&other), Err(Error::WrongField { .. })));
    Ok(())
}

#[test]
fn draws_stay_in_their_span() -> Result<()> {
    for field in every_field() {
        let (mut random, dimension) = (Random::from_bytes(b"seed"), field.degree().min(3));
        let span = random.span(&field, dimension)?;
        assert!(
            span.dimension() == dimension && span.contains(&random.element_in(&span)?)?,
            "{field}"
        );
        assert_eq!(random.vector_in(&span, dimension, true)?.as_row().span()?, span);
        assert!(random.vector_in(&span, dimension - 1, true).is_err());
        for (rows, columns, rank) in [(2, 2, 2), (4, 2, 1), (3, 4, 2)] {
            let matrix = random.matrix_in(&span, rows, columns, Some(rank), true)?;
            assert_eq!((matrix.rows(), matrix.rank(), matrix.span()?), (rows, rank, span.clone()));
        }
        let zero = random.span(&field, 0)?;
        assert!(random.matrix_in(&zero, 2, 2, None, true)?.is_zero());
        assert!(random.matrix_in(&zero, 2, 2, Some(1), false).is_err());
    }
    Ok(())
}

#[test]
fn every_bit_of_a_long_seed_counts() {
    let (field, mut seen) = (field("GF(2^64)", ""), std::collections::HashSet::new());
    for bit in 0..320 {
        let mut seed = [0; 40];
        seed[bit / 8] = 1 << (bit % 8);
        assert!(seen.insert(Random::from_bytes(&seed).element(&field)));
    }
    assert!((0..40).all(|len| seen.insert(Random::from_bytes(&vec![0; len]).element(&field))));
}

#[test]
fn aligned_matrices_are_read_back() -> Result<()> {
    let field = Field::rationals();
    let matrix = Matrix::from_integers(&field, &[[1, -20], [300, 4]])?;
    assert_eq!(format!("{matrix:#}"), "[  1, -20]\n[300,   4]");
    for matrix in [matrix, Matrix::zeros(&field, 0, 3)?, Matrix::zeros(&field, 2, 0)?] {
        assert_eq!(Reader::new().matrix(&field, &format!("{matrix:#}"))?, matrix);
    }
    Ok(())
}

/// Long codes in odd characteristic are encoded on a normal basis.
#[test]
fn encoding_agrees_with_the_generator_matrix() -> Result<()> {
    for (name, theta) in [
        ("GF(3^33)", ""),
        ("GF(251^24)", "a^(251^5)"),
        ("GF(65521^24)", ""),
        ("GF((2^61 - 1)^25)", ""),
    ] {
        let (field, mut random) = (field(name, theta), Random::new(6));
        let code = Code::with_support(&field, &random.support(&field, field.degree() - 1)?, 17)?;
        let message = random.message(&code);
        let codeword = code.encode(&message)?;
        assert_eq!(codeword, code.generator_matrix()?.word_mul(&message)?, "{name}");
        assert_eq!(code.decode(&random.add_error(&codeword, code.radius())?)?.message(), message);
    }
    Ok(())
}
