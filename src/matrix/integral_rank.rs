//! The rank over K of a word of a number field, from its integer coordinates.

use crate::field::{Field, rational_modulus};
use crate::flint::IntegerMatrix;
use crate::ground::integer_rank;

/// The rank of a matrix over the field, Q or a number field over Q, given as integer
/// coordinates. It is above `cap` if the true rank is.
///
/// The rows and their multiples by j, …, j^(d−1) span a space of d times that dimension over Q.
pub(crate) fn rank_of_integral(field: &Field, matrix: &IntegerMatrix, cap: usize) -> usize {
    let degree = field.degree();
    if degree == 1 {
        return integer_rank(field.cpu(), matrix, cap);
    }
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
