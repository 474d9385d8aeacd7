//! Limits judge the answer: a small one is given however large a bound on it is.

use crate::places::product_of_first;
use crate::zoo::{field, infinite_fields};
use std::hash::{BuildHasher, RandomState};
use theta_codes::{Basis, BigInt, Error, Field, Matrix, Random};

fn is_refused<T>(result: Result<T, Error>) -> bool {
    matches!(result, Err(Error::Limit { .. }))
}

#[test]
fn a_matrix_is_counted_by_its_bytes() {
    let bits = field("GF(2)", "");
    let system = Random::new(1).matrix_of_any_rank(&bits, 3201, 6561).unwrap();
    let kernel = system.right_kernel().unwrap();
    assert_eq!(kernel.dimension(), 6561 - system.rank());
    assert!((&system * &kernel.basis().transpose()).is_zero());
    assert!(Matrix::identity(&bits, 20_000).is_ok());
    assert!(is_refused(Matrix::zeros(&bits, 100_000, 100_000)));
    assert!(is_refused(Matrix::zeros(&field("GF(2^64)", ""), 12_000, 12_000)));
}

#[test]
fn copies_of_a_huge_entry_are_refused() {
    let rationals = Field::rationals();
    let row = vec![rationals.integer(BigInt::from(1) << 4_000_000); 4];
    let one = Matrix::new(&rationals, &[&row[..1]]).unwrap();
    assert!(is_refused(one.submatrix([0; 100], [0; 100])));
    assert!(is_refused(Matrix::vstack(&vec![&one; 10_000])));
    assert!(is_refused(Matrix::moore(&rationals, &row, 10_000)));
}

#[test]
fn a_tall_moore_matrix_repeats_its_rows() {
    let field = field("GF(2^8)", "");
    let tall = Matrix::moore(&field, &[field.generator()], 100_003).unwrap();
    assert_eq!(tall.get(100_002, 0), Some(field.generator().theta_power(2)));
}

#[test]
fn a_small_inverse_with_a_large_bound_is_given() {
    let rationals = Field::rationals();
    let (identity, factor) =
        (Matrix::identity(&rationals, 700).unwrap(), rationals.integer(1 << 30));
    let inverse = identity.checked_scale(&factor).unwrap().inverse().unwrap();
    assert!(inverse.checked_scale(&factor).unwrap() == identity);
}

#[test]
fn an_element_of_a_subfield_has_a_short_inverse() {
    let field = field("Q(zeta243)", "");
    let element = field.element("(2^9000 + 1)*a^81 + 3^5000").unwrap();
    let inverse = element.inverse().unwrap();
    assert!(&inverse * &element == field.one() && inverse.size() < 20_000.0);
}

#[test]
fn an_inverse_past_the_limit_is_refused() {
    let field = field("Q(zeta1021)", "");
    let element = field.generator() + field.integer(BigInt::from(3).pow(20_000));
    assert!(is_refused(element.inverse()) && is_refused(field.one().checked_div(&element)));
}

#[test]
fn the_dual_of_a_long_power_basis_is_given() {
    let field = field("Q(zeta797)", "");
    let dual = Basis::powers(&field).dual().unwrap().elements();
    let pairing = |power: u32| (&dual[5] * field.generator().pow(power).unwrap()).trace();
    assert_eq!([pairing(5), pairing(6)], [field.base().one(), field.base().zero()]);
}

#[test]
fn long_lines_intersect() {
    for name in ["GF(2)", "GF(101)", "Q"] {
        let rows = Random::new(2).matrix(&field(name, ""), 3, 40_000, 3).unwrap();
        let span = |chosen: &[usize]| {
            rows.submatrix(chosen.iter().copied(), 0..40_000).unwrap().row_space().unwrap()
        };
        assert!(&span(&[0, 1]) & &span(&[1, 2]) == span(&[1]), "{name}");
        assert!(&span(&[0]) & &span(&[0]) == span(&[0]), "{name}");
    }
}

/// The lift leaves out coordinates that are zero at the first places, and must take them in later.
#[test]
fn entries_that_vanish_at_the_first_places_are_lifted() {
    for field in infinite_fields() {
        let (hidden, size) = (product_of_first(&field, 3) * field.generator(), 8);
        let entry = |row: usize, column: usize| match column.checked_sub(row) {
            Some(0) => field.one(),
            Some(5) => hidden.clone(),
            _ => field.zero(),
        };
        let rows: Vec<Vec<_>> =
            (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect();
        let matrix = Matrix::new(&field, &rows).unwrap();
        assert_eq!(matrix.inverse().unwrap().get(1, 6), Some(-&hidden), "{field}");
    }
}

#[test]
fn a_matrix_over_the_base_equals_its_copy_over_the_field() {
    let hasher = RandomState::new();
    for field in crate::zoo::all_fields() {
        let lower = Random::new(3).matrix(field.base(), 2, 4, 2).unwrap();
        let upper = &Matrix::identity(&field, 2).unwrap() * &lower;
        assert_eq!((&upper, &lower), (&lower, &upper));
        assert_eq!(hasher.hash_one(&upper), hasher.hash_one(&lower));
        assert_ne!(upper.checked_scale(&field.generator()).unwrap(), lower);
        let [above, below] = [&upper, &lower].map(|matrix| matrix.row_space().unwrap());
        assert!(above == below && &above & &below == below && &below + &above == above);
    }
}
