//! Every call on matrices, in every kind of field, against Gauss's elimination on elements.

use crate::places::unlucky_factors;
use crate::zoo::{all_fields, field, infinite_fields, other_fields};
use rayon::prelude::*;
use theta_codes::{Element, Error, Field, Kernel, Matrix, Random};

/// The reduced echelon form, its pivots, and the product of the pivots with the sign of the exchanges.
fn by_hand(matrix: &Matrix) -> (Vec<Vec<Element>>, Vec<usize>, Element) {
    let (mut rows, mut pivots, mut product) = (matrix.to_rows(), Vec::new(), matrix.field().one());
    for column in 0..matrix.columns() {
        let top = pivots.len();
        let Some(found) = (top..rows.len()).find(|&row| !rows[row][column].is_zero()) else {
            continue;
        };
        rows.swap(top, found);
        product = &rows[top][column] * if top == found { product } else { -product };
        let scale = rows[top][column].inverse().unwrap();
        let pivot: Vec<Element> = rows[top].iter().map(|entry| entry * &scale).collect();
        for row in &mut rows {
            *row =
                row.iter().zip(&pivot).map(|(entry, above)| entry - &row[column] * above).collect();
        }
        rows[top] = pivot;
        pivots.push(column);
    }
    (rows, pivots, product)
}

fn product_by_hand(left: &Matrix, right: &Matrix) -> Vec<Vec<Element>> {
    let dot = |row: &[Element], column: &Vec<Element>| {
        row.iter().zip(column).fold(left.field().zero(), |sum, (x, y)| sum + x * y)
    };
    let columns = right.transpose().to_rows();
    left.to_rows()
        .iter()
        .map(|row| columns.iter().map(|column| dot(row, column)).collect())
        .collect()
}

fn check_elimination(matrix: &Matrix, random: &mut Random) {
    let (field, (rows, pivots, product)) = (matrix.field(), by_hand(matrix));
    let (rank, name) = (pivots.len(), format!("{matrix:?} over {field}"));
    assert_eq!(matrix.echelon().unwrap().to_rows(), rows, "{name}");
    assert_eq!((matrix.rank(), matrix.pivots()), (rank, pivots.clone()), "{name}");
    assert_eq!(matrix.row_space().unwrap().basis().to_rows(), rows[..rank]);

    let (right, left) = (matrix.right_kernel().unwrap(), matrix.left_kernel().unwrap());
    assert_eq!(
        [right.dimension(), left.dimension()],
        [matrix.columns() - rank, matrix.rows() - rank]
    );
    assert!((matrix * right.basis().transpose()).is_zero() && (left.basis() * matrix).is_zero());
    assert_eq!(by_hand(right.basis()).0, right.basis().to_rows());

    // A solution that is zero in the free unknowns is the only such one.
    let identity = Matrix::identity(field, matrix.columns()).unwrap();
    let on_pivots = identity.submatrix(0..matrix.columns(), pivots).unwrap();
    let solution = on_pivots * random.matrix_of_any_rank(field, rank, 2).unwrap();
    let targets = matrix * &solution;
    assert_eq!(targets.to_rows(), product_by_hand(matrix, &solution));
    assert_eq!(matrix.solve_right(&targets), Ok(Some(solution.clone())));
    assert_eq!(matrix.transpose().solve_left(&targets.transpose()), Ok(Some(solution.transpose())));
    let everything = Matrix::identity(field, matrix.rows()).unwrap();
    assert_eq!(matrix.solve_right(&everything).unwrap().is_some(), rank == matrix.rows());

    if matrix.rows() == matrix.columns() && rank == matrix.rows() {
        assert_eq!(matrix.determinant(), Ok(product), "{name}");
        assert_eq!(matrix.inverse().unwrap() * matrix, identity);
    } else if matrix.rows() == matrix.columns() {
        assert_eq!(matrix.determinant(), Ok(field.zero()), "{name}");
        assert!(
            matches!(matrix.inverse(), Err(Error::Singular { rank: found, .. }) if found == rank)
        );
    }
}

/// A matrix of this rank whose first row and first column are zero, or whose pivots come out of order.
fn awkward(field: &Field, [rows, columns, rank]: [usize; 3], random: &mut Random) -> Matrix {
    let mut entries = random.matrix(field, rows, columns, rank).unwrap().to_rows();
    for (index, row) in entries.iter_mut().enumerate() {
        let zeros = if rank < rows {
            1 + (columns - 1) * usize::from(index == 0)
        } else {
            rows - 1 - index
        };
        row[..zeros.min(columns)].fill(field.zero());
    }
    Matrix::new(field, &entries).unwrap()
}

#[test]
fn every_shape_and_rank_in_every_field() {
    [all_fields(), other_fields()].concat().into_par_iter().for_each(|field| {
        let mut random = Random::new(1);
        for [rows, columns] in [[0, 0], [0, 2], [2, 0], [1, 1], [3, 3], [2, 4], [5, 2]] {
            for rank in 0..=rows.min(columns) {
                check_elimination(
                    &random.matrix(&field, rows, columns, rank).unwrap(),
                    &mut random,
                );
                if rank > 0 {
                    check_elimination(
                        &awkward(&field, [rows, columns, rank], &mut random),
                        &mut random,
                    );
                }
            }
        }
    });
}

#[test]
fn larger_matrices_on_every_kernel() {
    for name in [
        "GF(2)",
        "GF(251)",
        "GF(16)",
        "GF(2^43)",
        "GF(2^127)",
        "GF(2^409)",
        "GF(9)",
        "GF(3^30)",
        "GF(65537^9)",
        "Q(zeta4)",
    ] {
        for kernel in Kernel::available() {
            let (field, mut random) =
                (field(name, "").with_kernel(kernel).unwrap(), Random::new(2));
            for [rows, columns, rank] in [[18, 18, 18], [40, 11, 9], [12, 19, 10]] {
                check_elimination(
                    &random.matrix(&field, rows, columns, rank).unwrap(),
                    &mut random,
                );
            }
            let [left, right] = [[17, 67], [67, 70]]
                .map(|[rows, columns]| random.matrix_of_any_rank(&field, rows, columns).unwrap());
            assert_eq!((&left * &right).to_rows(), product_by_hand(&left, &right));
        }
    }
}

/// The matrix plus `factor` times another, which the first places then do not see, or cannot reduce.
fn hiding(visible: &Matrix, hidden: &Matrix, factor: &Element) -> Matrix {
    visible + hidden.checked_scale(factor).unwrap()
}

#[test]
fn what_the_first_places_hide_is_found() {
    infinite_fields().into_par_iter().for_each(|field| {
        let mut random = Random::new(3);
        for factor in unlucky_factors(&field) {
            for [rows, columns, visible] in [[2, 2, 1], [3, 2, 0], [2, 3, 2]] {
                let seen = awkward(&field, [rows, columns, visible], &mut random);
                let hidden = random.matrix(&field, rows, columns, 1).unwrap();
                check_elimination(&hiding(&seen, &hidden, &factor), &mut random);
            }
        }
    });
}

#[test]
fn entrywise_calls_and_blocks_follow_the_entries() {
    for field in [all_fields(), other_fields()].concat() {
        let mut random = Random::new(4);
        let [left, right] = [(); 2].map(|()| random.matrix_of_any_rank(&field, 3, 4).unwrap());
        let factor = random.element(&field);
        let each = |map: &dyn Fn(&Element) -> Element| {
            let rows: Vec<Vec<_>> =
                left.to_rows().iter().map(|row| row.iter().map(map).collect()).collect();
            Matrix::new(&field, &rows).unwrap()
        };
        assert_eq!(-&left, each(&|entry| -entry));
        assert_eq!(left.checked_scale(&factor), Ok(each(&|entry| entry * &factor)));
        for exponent in [-1, 0, 1, 2] {
            assert_eq!(left.theta_power(exponent), each(&|entry| entry.theta_power(exponent)));
        }
        assert_eq!(
            (&left + &right).get(2, 1),
            Some(left.get(2, 1).unwrap() + right.get(2, 1).unwrap())
        );
        assert_eq!(&left + &right - &right, left);

        let (tall, wide) =
            (Matrix::vstack(&[&left, &right]).unwrap(), Matrix::hstack(&[&left, &right]).unwrap());
        assert_eq!(tall.to_rows(), [left.to_rows(), right.to_rows()].concat());
        assert_eq!(wide.row(1), Some([left.row(1).unwrap(), right.row(1).unwrap()].concat()));
        assert_eq!(wide.submatrix(0..3, 4..8).as_ref(), Ok(&right));
        assert_eq!(tall.submatrix([4, 0], [3, 3, 1]).unwrap().get(0, 2), right.get(1, 1));

        let word = left.row(0).unwrap();
        let moore = Matrix::moore(&field, &word, 3).unwrap();
        assert_eq!(moore.row(2), Some(word.iter().map(|entry| entry.theta_power(2)).collect()));
        let image = right.mul_word(&word).unwrap();
        assert_eq!(
            image,
            product_by_hand(&right, &moore.transpose())
                .iter()
                .map(|row| row[0].clone())
                .collect::<Vec<_>>()
        );
        assert_eq!(right.transpose().word_mul(&word).as_ref(), Ok(&image));
        assert_eq!(
            right.mul_word(&right.solve_right_word(&image).unwrap().unwrap()).as_ref(),
            Ok(&image)
        );
        assert_eq!(right.transpose().solve_left_word(&image), right.solve_right_word(&image));

        let over_base = random.matrix_of_any_rank(field.base(), 4, 3).unwrap();
        let lift = |entry: &Element| field.from_coordinates(std::slice::from_ref(entry)).unwrap();
        let lifted: Vec<Vec<_>> =
            over_base.to_rows().iter().map(|row| row.iter().map(lift).collect()).collect();
        let lifted = Matrix::new(&field, &lifted).unwrap();
        assert_eq!([&left * &over_base, &over_base * &left], [&left * &lifted, &lifted * &left]);
        assert_eq!(over_base.transpose() + &left, lifted.transpose() + &left);
    }
}

#[test]
fn refusals_name_both_sides() {
    let (field, other) = (field("Q(zeta7)", ""), field("GF(2^7)", ""));
    let (wide, square) =
        (Matrix::zeros(&field, 2, 3).unwrap(), Matrix::identity(&field, 4).unwrap());
    let foreign = Matrix::identity(&other, 4).unwrap();
    let says = |error: Error, parts: &[&str]| {
        assert!(parts.iter().all(|part| error.to_string().contains(part)), "{error}")
    };
    for error in [
        wide.checked_mul(&square).unwrap_err(),
        wide.checked_add(&square).unwrap_err(),
        wide.solve_right(&square).unwrap_err(),
        wide.solve_left(&square).unwrap_err(),
        Matrix::vstack(&[&wide, &square]).unwrap_err(),
        Matrix::hstack(&[&wide, &square]).unwrap_err(),
    ] {
        says(error, &["2 x 3", "4 x 4"]);
    }
    for error in [
        square.checked_mul(&foreign).unwrap_err(),
        Matrix::vstack(&[&square, &foreign]).unwrap_err(),
    ] {
        says(error, &["Q(zeta7)", "GF(2^7)"]);
    }
    says(wide.inverse().unwrap_err(), &["square", "2 x 3"]);
    says(wide.determinant().unwrap_err(), &["square", "2 x 3"]);
    says(wide.submatrix(0..usize::MAX, [0]).unwrap_err(), &["2 x 3", "row 2"]);
    says(Matrix::zeros(&field, 3, 3).unwrap().inverse().unwrap_err(), &["3 x 3", "rank 0"]);
}

#[test]
fn answers_past_the_limits_are_refused() {
    let (rationals, cyclotomic) = (Field::rationals(), field("Q(zeta7)", ""));
    let large =
        Random::new(1).with_size(3000).unwrap().matrix_of_any_rank(&rationals, 160, 160).unwrap();
    let column =
        Random::new(1).with_size(60_000).unwrap().matrix_of_any_rank(&cyclotomic, 300, 1).unwrap();
    for error in [
        Matrix::identity(&cyclotomic, usize::MAX).unwrap_err(),
        Matrix::zeros(&cyclotomic, 0, 1 << 40).unwrap_err(),
        Matrix::moore(&cyclotomic, &[cyclotomic.one()], 1 << 40).unwrap_err(),
        Matrix::zeros(&cyclotomic, 1, 50_000).unwrap().right_kernel().unwrap_err(),
        large.inverse().unwrap_err(),
        column.checked_mul(&column.transpose()).unwrap_err(),
    ] {
        assert!(matches!(error, Error::Limit { .. }), "{error}");
    }
}

/// The rows after a low rank are looked at in bands, and the last of them still counts.
#[test]
fn a_rank_that_grows_late_is_seen() {
    let (field, mut random) = (crate::zoo::field("GF(251)", ""), theta_codes::Random::new(1));
    let [low, last] =
        [(700, 3), (1, 1)].map(|(rows, rank)| random.matrix(&field, rows, 1100, rank).unwrap());
    let both = theta_codes::Matrix::vstack(&[&low, &last]).unwrap();
    assert_eq!((low.rank(), both.rank(), both.row_space().unwrap().dimension()), (3, 4, 4));
}
