//! Matrices that are built from the very places that their routes take first.

use crate::field::{Element, Field};
use crate::matrix::Matrix;
use crate::places::first_places;
use crate::text::Reader;

fn check_hidden_by(field: &Field, hidden: &Element) {
    let (zero, one, a) = (field.zero(), field.one(), field.generator());
    let matrix = |rows: &[&[&Element]]| {
        let rows: Vec<Vec<Element>> =
            rows.iter().map(|row| row.iter().copied().cloned().collect()).collect();
        Matrix::new(field, &rows).unwrap()
    };
    // At the first places it is singular, and the pivot of the row is its second entry.
    let (square, row) =
        (matrix(&[&[&one, &a], &[&one, &(&a + hidden)]]), matrix(&[&[hidden, &one]]));
    let inverse = hidden.inverse().unwrap();
    assert_eq!((square.rank(), square.determinant().as_ref()), (2, Ok(hidden)));
    assert_eq!(square.inverse().unwrap() * &square, Matrix::identity(field, 2).unwrap());
    assert_eq!(square.right_kernel().unwrap().dimension(), 0);
    assert_eq!((row.pivots(), row.echelon()), (vec![0], Ok(matrix(&[&[&one, &inverse]]))));
    assert_eq!(*row.right_kernel().unwrap().basis(), matrix(&[&[&one, &-hidden]]));
    assert_eq!(row.solve_right_word(&[field.one()]), Ok(Some(vec![inverse, zero])));
    assert_eq!(row.transpose().solve_right_word(&[field.zero(), one]), Ok(None));
}

#[test]
fn the_first_places_decide_nothing() {
    for name in [
        "Q(zeta7)",
        "Q(zeta8)",
        "Q[j]/(j^2 + j + 1)[a]/(a^3 - 2)",
        "GF(2)(x)",
        "GF(7)(x)[a]/(a^3 - x)",
        "GF(2^127 - 1)(x)[a]/(a^2 - x)",
    ] {
        let field = Reader::new().field(name).unwrap();
        for count in [1, 2, 3, 5, 8, 12, 20, 33, 200] {
            let product = field.wrap(first_places(&field, count));
            check_hidden_by(&field, &product);
            check_hidden_by(&field, &product.inverse().unwrap());
        }
    }
}
