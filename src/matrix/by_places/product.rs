//! Products over a number field, from as many primes as a proven bound on their coordinates needs.

use crate::arithmetic::Value;
use crate::field::{Field, product_bound};
use crate::flint::{Integer, IntegerMatrix};
use crate::ground::Scaled;
use crate::integral::Integral;
use crate::integral::append_cleared_integers;
use crate::kernel::PRIME_BITS;
use crate::limits;
use crate::matrix::product::{Factors, over_denominators};
use crate::places::{
    AnyPlaces, Attempt, Care, Found, Input, Place, Problem, Row, lift_integers, prepares_nothing,
};
use crate::rows::RowOps;

/// Lifting an entry costs the square of its primes. Past this many for each term of its sum, the
/// products of FLINT's polynomials are quicker.
const MOST_PRIMES_FOR_A_TERM: u64 = 100;
/// Fewer products of elements than this are not worth a search for primes.
const FEWEST_TERMS: usize = 8;

/// Its input is the entries of both factors, one after the other.
struct Multiply([usize; 3]);

impl Problem for Multiply {
    type Progress = ();
    type Answer = ();
    const USES_THETA: bool = false;
    prepares_nothing!();

    fn solve<P: Place>(&self, place: &P, _: &(), input: Row<P>, _: Care) -> Found<Row<P>, ()> {
        let (ops, [rows, inner, columns]) = (place.ops(), self.0);
        let right = ops.slice(&input, rows * inner..(rows + columns) * inner);
        Some(Attempt::solved((ops.matrix_product(&input, &right, self.0), rows * columns), ()))
    }
}

/// The entries of the product, from their residues. It gives `None` where plain arithmetic is
/// quicker, or takes less room.
pub(in crate::matrix) fn product_by_primes(
    field: &Field,
    factors: Factors<'_>,
) -> Option<Vec<Value>> {
    let (Factors { left, right, shape: [rows, inner, columns] }, size) =
        (factors, field.total_degree());
    if rows * inner * columns < FEWEST_TERMS {
        return None;
    }
    let mut integers = Vec::with_capacity((left.len() + right.len()) * size);
    let mut of_rows =
        append_cleared_integers(field, &mut integers, left, rows, |index| index / inner);
    let of_columns =
        append_cleared_integers(field, &mut integers, right, columns, |index| index % columns);

    // A coordinate is a sum of products of two coordinates and one of a product of basis elements.
    let (of_left, of_right) = integers.split_at(left.len() * size);
    let (bound, terms) = (product_bound(field), inner * size * size);
    let bits = Integer::most_bits(of_left)
        + Integer::most_bits(of_right)
        + bound.bits
        + u64::from(terms.next_power_of_two().ilog2());
    if bits > MOST_PRIMES_FOR_A_TERM * PRIME_BITS * inner as u64
        || bits.saturating_mul((rows * columns * size) as u64) > limits::WORD_BITS
    {
        return None;
    }

    let integers = IntegerMatrix::new(left.len() + right.len(), size, integers);
    let entries = Integral::Integers(Scaled::integral(integers));
    let (input, problem) = (Input::new(field, &entries), Multiply(factors.shape));
    let product =
        lift_integers(field, AnyPlaces::new(field), &problem, &input, (&bound.denominator, bits))?;
    of_rows.iter_mut().for_each(|denominator| *denominator *= &bound.denominator);
    Some(over_denominators(field, &product, &of_rows, &of_columns))
}
