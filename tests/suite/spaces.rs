//! Subspaces, spans, traces and bases by their laws, and codes from their generator matrices.

use crate::places::{product_of_first, scaled};
use crate::zoo::{all_fields, field, infinite_fields, other_fields};
use rayon::prelude::*;
use std::collections::HashSet;
use theta_codes::{Basis, Code, Element, Field, Matrix, Random};

fn check_subspaces(first: &Matrix, second: &Matrix) {
    let [left, right] = [first, second].map(|matrix| matrix.row_space().unwrap());
    let (sum, common) = (&left + &right, &left & &right);
    assert_eq!(sum.dimension(), Matrix::vstack(&[first, second]).unwrap().rank());
    assert_eq!(sum.dimension() + common.dimension(), left.dimension() + right.dimension());
    for (smaller, larger) in [(&common, &left), (&common, &right), (&left, &sum), (&right, &sum)] {
        assert!(smaller.is_subspace_of(larger).unwrap());
        assert_eq!(larger.is_subspace_of(smaller).unwrap(), smaller == larger);
    }
    assert_eq!(left.dual(), first.right_kernel());
    assert!(HashSet::from([left.dual().unwrap().dual().unwrap()]).contains(&left));
    assert_eq!(left.theta_power(-1), first.theta_power(-1).row_space().unwrap());
    for word in second.to_rows() {
        assert_eq!(left.contains(&word).unwrap(), first.solve_left_word(&word).unwrap().is_some());
    }
}

#[test]
fn subspaces_obey_the_laws_of_a_lattice() {
    [all_fields(), other_fields()].concat().into_par_iter().for_each(|field| {
        let all = Random::new(1).matrix(&field, 4, 4, 4).unwrap();
        let rows = |range| all.submatrix(range, 0..4).unwrap();
        for (first, second) in [(0..2, 1..3), (0..0, 0..2), (0..4, 2..3), (0..1, 1..4)] {
            check_subspaces(&rows(first), &rows(second));
        }
    });
}

#[test]
fn a_subfield_subcode_is_found_under_any_mixing() {
    for field in
        [all_fields(), other_fields()].concat().into_iter().filter(|field| field.degree() > 1)
    {
        let mut random = Random::new(2);
        let over_base = random.matrix(field.base(), 2, 4, 2).unwrap();
        let generator = field.generator();
        let complement = Matrix::identity(field.base(), 4).unwrap();
        let free: Vec<usize> =
            (0..4).filter(|column| !over_base.pivots().contains(column)).collect();
        let [one, other] = [0, 1].map(|index| complement.submatrix([free[index]], 0..4).unwrap());
        let mixed = one + other.checked_scale(&generator).unwrap();
        let code = random.matrix(&field, 3, 3, 3).unwrap()
            * Matrix::vstack(&[&over_base, &mixed]).unwrap();
        assert_eq!(code.row_space().unwrap().subfield_subcode(), over_base.row_space(), "{field}");
    }
}

fn check_spans(field: &Field, first: &[Element], second: &[Element], factor: &Element) {
    let span = |elements: &[Element]| field.span(elements).unwrap();
    let (left, right) = (span(first), span(second));
    assert_eq!(left.dimension(), field.rank_weight(first).unwrap());
    assert_eq!(HashSet::from([span(&left.basis()), left.clone()]).len(), 1);
    assert_eq!(&left + &right, span(&[first, second].concat()));
    let common = &left & &right;
    assert_eq!(
        (&left + &right).dimension() + common.dimension(),
        left.dimension() + right.dimension()
    );
    assert!(
        common.is_subspace_of(&left).unwrap()
            && common.basis().iter().all(|x| right.contains(x).unwrap())
    );
    assert_eq!(
        left.contains(factor).unwrap(),
        span(&[first, std::slice::from_ref(factor)].concat()) == left
    );
    assert_eq!(left.scale(factor).unwrap(), span(&scaled(first, factor)));
    assert_eq!(left.theta().unwrap(), span(&first.iter().map(Element::theta).collect::<Vec<_>>()));
    assert_eq!(
        &left * &right,
        span(&second.iter().flat_map(|y| scaled(first, y)).collect::<Vec<_>>())
    );
    let dual = left.dual().unwrap();
    assert_eq!(dual.dimension(), field.degree() - left.dimension());
    assert!(dual.basis().iter().all(|y| first.iter().all(|x| (x * y).trace().is_zero())));
}

#[test]
fn spans_agree_with_their_elements() {
    for field in all_fields() {
        let mut random = Random::new(3);
        let (first, second) =
            (random.error(&field, 4, 2).unwrap(), random.support(&field, 1).unwrap());
        let second = [&second[..], &first[..1]].concat();
        check_spans(&field, &first, &second, &random.element(&field));
        check_spans(&field, &[], &second, &field.zero());
    }
}

#[test]
fn spaces_are_found_whatever_the_first_places_hide() {
    infinite_fields().into_par_iter().for_each(|field| {
        let (product, mut random) = (product_of_first(&field, 3), Random::new(4));
        let [first, hidden] = [(); 2].map(|()| random.matrix(&field, 2, 3, 2).unwrap());
        // At the first places, the two matrices are equal.
        let second = &first + hidden.checked_scale(&product).unwrap();
        check_subspaces(&first, &second);
        check_spans(&field, &first.row(0).unwrap()[..2], &second.row(0).unwrap()[..1], &product);

        let n = field.degree().min(4);
        let mut support = Code::new(&field, n, 1).unwrap().support();
        support[1] = &support[1] * &product + field.one();
        let generator = Matrix::moore(&field, &support, n / 2)
            .unwrap()
            .checked_scale(&product.inverse().unwrap());
        let mixing = random.matrix(&field, n, n / 2, n / 2).unwrap();
        assert_eq!(
            Code::from_generator_matrix(&(mixing * generator.unwrap())).unwrap().support(),
            support
        );
    });
}

#[test]
fn traces_and_norms_are_those_of_the_conjugates_whatever_theta_is() {
    for field in all_fields() {
        let x = Random::new(5).element(&field);
        let conjugates = || (0..field.degree()).map(|exponent| x.theta_power(exponent as i64));
        let lift = |scalar| field.from_coordinates(&[scalar]).unwrap();
        assert_eq!(lift(x.trace()), conjugates().fold(field.zero(), |sum, y| sum + y));
        assert_eq!(
            lift(x.norm().unwrap()),
            conjugates().fold(field.one(), |product, y| product * y)
        );

        let untwisted = field.with_theta_image(&field.generator()).unwrap();
        let same = untwisted.from_coordinates(&x.coordinates()).unwrap();
        assert_eq!((same.trace(), same.norm()), (x.trace(), x.norm()), "{field}");
    }
    let five = Field::rationals().integer(5);
    assert_eq!((five.trace(), five.norm()), (five.clone(), Ok(five)));
}

#[test]
fn dual_and_normal_bases() {
    for field in all_fields().into_iter().filter(|field| field.degree() < 20) {
        let normal = Basis::normal(&field, None).unwrap();
        let elements = normal.elements();
        assert!(elements.windows(2).all(|pair| pair[0].theta() == pair[1]));
        assert_eq!(Basis::normal(&field, Some(&elements[1])).unwrap().elements()[0], elements[1]);
        assert!(
            Basis::normal(&field, Some(&field.one()))
                .unwrap_err()
                .to_string()
                .contains("not normal")
        );
        for basis in [Basis::powers(&field), normal] {
            let dual = basis.dual().unwrap();
            let traces = |x: &Element| dual.elements().iter().map(|y| (x * y).trace()).collect();
            let traces: Vec<Vec<Element>> = basis.elements().iter().map(traces).collect();
            let identity = Matrix::identity(field.base(), field.degree()).unwrap();
            assert_eq!(
                (traces, dual.matrix(&dual.elements()).unwrap()),
                (identity.to_rows(), identity)
            );

            let matrix = Random::new(6).matrix_of_any_rank(&field, 2, 3).unwrap();
            let blocks: Vec<Matrix> =
                matrix.to_rows().iter().map(|row| basis.matrix(row).unwrap()).collect();
            assert_eq!(basis.expand(&matrix), Matrix::vstack(&blocks));
        }
    }
    let inseparable = Basis::powers(&field("GF(3)(x)[a]/(a^3 - x)", ""));
    assert!(inseparable.dual().unwrap_err().to_string().contains("inseparable"));
}

#[test]
fn the_normal_element_that_is_found_never_changes() {
    for (name, theta, element) in [
        ("Q(zeta7)", "", "a"),
        ("GF(7)(x)[a]/(a^3 - x)", "2a", "a^2 + a + 1"),
        ("GF(2^8)", "", "a^7 + a^6 + a^5 + a^4 + a^3 + a^2 + a + 1"),
        ("Q(zeta9)", "", "a^5 + a^4 + a^3 + a^2 + a + 1"),
    ] {
        assert_eq!(
            Basis::normal(&field(name, theta), None).unwrap().elements()[0].to_string(),
            element
        );
    }
}

#[test]
fn a_code_is_recognised_in_any_generator_matrix() {
    all_fields().into_par_iter().for_each(|field| {
        let (n, mut random) = (field.degree().min(5), Random::new(7));
        for k in 1..=n {
            let code = Code::with_support(&field, &random.support(&field, n).unwrap(), k).unwrap();
            let generator = code.generator_matrix().unwrap();
            assert_eq!(Code::from_generator_matrix(&generator).unwrap().support(), code.support());
            let scrambled = random.matrix(&field, k + 1, k, k).unwrap() * &generator;
            let found = Code::from_generator_matrix(&scrambled).unwrap();
            assert_eq!(
                found.generator_matrix().unwrap().row_space(),
                generator.row_space(),
                "{field}"
            );
        }
    });
}

#[test]
fn other_codes_are_refused() {
    for field in [field("GF(2^16)", ""), field("Q(zeta11)", "")] {
        let mut random = Random::new(8);
        let moore = Matrix::moore(&field, &random.support(&field, 7).unwrap(), 5).unwrap();
        for matrix in [
            random.matrix(&field, 3, 7, 3).unwrap(),
            moore.submatrix([0, 2, 4], 0..7).unwrap(),
            moore.submatrix([0, 1, 3], 0..7).unwrap(),
            Matrix::moore(&field, &random.error(&field, 7, 6).unwrap(), 3).unwrap(),
            Matrix::identity(&field, 7).unwrap().submatrix(0..3, 0..7).unwrap(),
            Matrix::zeros(&field, 2, 7).unwrap(),
            Matrix::identity(&field, 17).unwrap(),
        ] {
            let error = Code::from_generator_matrix(&matrix).unwrap_err().to_string();
            assert!(error.contains("no Gabidulin code"), "{error}");
        }
    }
}

#[test]
fn a_space_over_the_base_holds_no_other_multiples_of_its_words() {
    for field in [Field::cyclotomic(7).unwrap(), Field::finite(2u32, 8).unwrap()] {
        let base = field.base();
        let space = Matrix::new(base, &[[base.one(), base.zero()]]).unwrap().row_space().unwrap();
        assert_eq!(space.contains(&[field.one(), field.zero()]), Ok(true));
        assert_eq!(space.contains(&[field.generator(), field.zero()]), Ok(false));
        assert_eq!(space.contains(&[field.one(), field.one()]), Ok(false));
    }
}

/// Narrow spaces over GF(2) have an elimination of their own.
#[test]
fn binary_spaces_meet_as_their_duals_add() {
    let (field, mut random) = (crate::zoo::field("GF(2)", ""), theta_codes::Random::new(1));
    for (length, first, second) in
        [(5, 0, 3), (5, 3, 0), (64, 40, 40), (67, 56, 20), (200, 120, 190), (257, 150, 150)]
    {
        let [u, v] = [first, second].map(|rows| {
            random.matrix_of_any_rank(&field, rows, length).unwrap().row_space().unwrap()
        });
        assert_eq!(&u & &v, (&u.dual().unwrap() + &v.dual().unwrap()).dual().unwrap(), "{length}");
        assert_eq!(&u & &u, u);
    }
}
