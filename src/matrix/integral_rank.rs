//! The rank over K of a word of a number field, from its integer coordinates.

use super::{Matrix, Size};
use crate::field::{Field, rational_modulus, value_of_rational_row};
use crate::flint::{Integer, IntegerMatrix};
use crate::ground::integer_rank;
use crate::places::usual_place_size;

/// The rank of a matrix over the field, Q or a number field over Q, given as integer
/// coordinates. It is above `cap` if the true rank is.
pub(crate) fn rank_of_integral(field: &Field, matrix: &IntegerMatrix, cap: usize) -> usize {
    if field.degree() == 1 {
        integer_rank(field.cpu(), matrix, cap)
    } else if suits_places(field, matrix) {
        rank_by_places(field, matrix, cap)
    } else {
        rank_of_expansion(field, matrix, cap)
    }
}

/// In degree d, the expansion has d² integers for each entry, and reduces them at every prime. The
/// places of the field itself make an element of each entry, which costs about 64 such reductions.
fn suits_places(field: &Field, matrix: &IntegerMatrix) -> bool {
    let primes = (matrix.bits() as f64 / usual_place_size(field)).ceil();
    field.degree().pow(2) as f64 * primes > 64.0
}

fn rank_by_places(field: &Field, matrix: &IntegerMatrix, cap: usize) -> usize {
    let entries = matrix.entries().chunks(field.degree());
    let entries = entries.map(|entry| value_of_rational_row(field, entry, &Integer::ONE)).collect();
    let (rows, columns) = (matrix.rows(), matrix.columns() / field.degree());
    // The relations between the symbols are lifted. Those of an error are as a rule the shorter.
    let matrix = Matrix::from_values(field, rows, columns, entries).transpose();
    match matrix.rank_at_one_place() {
        shown if shown > cap || shown == rows.min(columns) => shown,
        _ => matrix.scaled_echelon(Size::Any).expect("any size is allowed").pivots.len(),
    }
}

/// The rows and their multiples by j, …, j^(d−1) span a space of d times the dimension over Q.
fn rank_of_expansion(field: &Field, matrix: &IntegerMatrix, cap: usize) -> usize {
    let degree = field.degree();
    let modulus = rational_modulus(field);
    let lead = modulus.denominator();
    let mut entries = Vec::with_capacity(degree * matrix.entries().len());
    entries.extend_from_slice(matrix.entries());
    for start in (0..(degree - 1) * matrix.entries().len()).step_by(degree) {
        let top = entries[start + degree - 1].clone();
        for (power, coefficient) in modulus.numerators()[..degree].iter().enumerate() {
            let mut entry =
                if power == 0 { Default::default() } else { &entries[start + power - 1] * lead };
            entry.sub_product(&top, coefficient);
            entries.push(entry);
        }
    }
    let expanded = IntegerMatrix::new(degree * matrix.rows(), matrix.columns(), entries);
    integer_rank(field.cpu(), &expanded, cap.saturating_mul(degree)).div_ceil(degree)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::rational_rows;
    use crate::places::first_places;
    use crate::text::Reader;

    #[test]
    fn both_routes_see_the_rank_that_the_first_places_hide() {
        for name in ["Q(zeta16)", "Q(zeta3)", "Q[j]/(j^3 - 1/2)"] {
            let field = Reader::new().field(name).unwrap();
            let (one, j) = (field.one(), field.generator());
            for count in [1, 2, 5, 20] {
                let hidden = field.wrap(first_places(&field, count));
                let rows = [[&one, &j, &one], [&j, &(&j * &j + hidden), &j], [&one, &j, &one]];
                let integers = rational_rows(&field, rows.as_flattened().iter().map(|x| x.value()));
                let matrix = integers.numerators.reshaped(3, 3 * field.degree());
                for rank in [rank_by_places, rank_of_expansion] {
                    assert_eq!(rank(&field, &matrix, 2), 2, "{name}");
                    assert!(rank(&field, &matrix, 1) > 1 && rank(&field, &matrix, 0) > 0, "{name}");
                }
            }
        }
    }
}
