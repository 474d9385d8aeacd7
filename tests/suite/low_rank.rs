//! Recovery from measurements, at the bound and past it.

use theta_codes::{BigRational, Error, Field, Measurements, Random};

type Rows = Vec<Vec<BigRational>>;

/// A matrix of exactly this rank, whose rows have different denominators.
fn matrix(random: &mut Random, rows: usize, columns: usize, rank: usize) -> Rows {
    let integers = random.matrix(&Field::rationals(), rows, columns, rank).unwrap().to_rows();
    let divide = |(index, row): (usize, Vec<theta_codes::Element>)| {
        row.iter()
            .map(|entry| {
                entry.to_rational().unwrap() / BigRational::from_integer((1 + index % 4).into())
            })
            .collect()
    };
    integers.into_iter().enumerate().map(divide).collect()
}

fn sum(left: &Rows, right: &Rows) -> Rows {
    left.iter()
        .zip(right)
        .map(|(left, right)| left.iter().zip(right).map(|(x, y)| x + y).collect())
        .collect()
}

#[test]
fn every_shape_comes_back_up_to_the_rank_and_no_further() {
    let mut random = Random::new(1).with_size(40).unwrap();
    for (rows, columns, degree) in [
        (1, 1, 1),
        (1, 5, 6),
        (2, 2, 2),
        (7, 3, 10),
        (10, 10, 10),
        (13, 19, 20),
        (53, 50, 54),
        (3, 60, 60),
    ] {
        for bound in [0, 1, 2, 5, 11] {
            for rank in
                [bound / 2, bound, bound + 1].into_iter().filter(|&rank| rank <= rows.min(columns))
            {
                let matrix = matrix(&mut random, rows, columns, rank);
                let measurements = Measurements::of(&matrix, bound).unwrap();
                let values = measurements.values();
                assert_eq!(values.len(), (2 * bound).min(degree) * degree);
                let read_back = Measurements::from_values(rows, columns, bound, &values).unwrap();
                match read_back.recover() {
                    Ok(found) if rank <= bound => assert_eq!(found, matrix),
                    // No measurement at all tells a matrix from zero.
                    Ok(found) => assert!(
                        bound == 0 && found != matrix,
                        "{rows} x {columns}, {rank} of {bound}"
                    ),
                    Err(error) => assert!(
                        error.is_undecodable() && rank > bound,
                        "{rows} x {columns}, {rank} of {bound}"
                    ),
                }
            }
        }
    }
}

#[test]
fn measurements_are_linear_and_follow_the_measurement_matrix() {
    let mut random = Random::new(2);
    for (rows, columns) in [(9, 7), (5, 17)] {
        let (old, change) =
            (matrix(&mut random, rows, columns, 5), matrix(&mut random, rows, columns, 2));
        let new = sum(&old, &change);
        let [of_old, of_change, of_new] =
            [&old, &change, &new].map(|matrix| Measurements::of(matrix, 2).unwrap());
        assert_eq!(of_old.checked_add(&of_change).unwrap(), of_new);
        assert_eq!(of_new.checked_sub(&of_old).unwrap().recover().unwrap(), change);
        assert_eq!(of_new.recover_near(&old).unwrap(), new);
        assert!(
            of_new
                .recover_near(&sum(&old, &matrix(&mut random, rows, columns, 3)))
                .unwrap_err()
                .is_undecodable()
        );

        let product = |row: Vec<i8>| {
            row.iter()
                .zip(new.iter().flatten())
                .map(|(&x, y)| y * BigRational::from_integer(x.into()))
                .sum()
        };
        assert_eq!(
            of_new.measurement_matrix().map(product).collect::<Vec<BigRational>>(),
            of_new.values()
        );
    }
}

#[test]
fn a_matrix_that_spills_out_of_its_shape_is_no_answer() {
    let larger =
        Measurements::of(&matrix(&mut Random::new(3).with_size(8).unwrap(), 10, 10, 1), 1).unwrap();
    for (rows, columns) in [(9, 9), (10, 7)] {
        assert!(
            Measurements::from_values(rows, columns, 1, &larger.values())
                .unwrap()
                .recover()
                .unwrap_err()
                .is_undecodable()
        );
    }
}

#[test]
fn bad_shapes_are_refused() {
    let one = BigRational::from_integer(1.into());
    assert!(Measurements::of(&[vec![one.clone(); 2], vec![one.clone()]], 1).is_err());
    assert!(Measurements::of(&Rows::new(), 1).is_err());
    assert!(matches!(Measurements::from_values(usize::MAX, 1, 1, &[]), Err(Error::Limit { .. })));
    assert!(matches!(
        Measurements::from_values(4, 4, 1, &[one]),
        Err(Error::WrongLength { expected: 8, .. })
    ));
}
