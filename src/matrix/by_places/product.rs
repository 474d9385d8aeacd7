//! Products over a number field, from as many primes as a proven bound on their coordinates needs.

use crate::arithmetic::Value;
use crate::field::{Field, product_bound};
use crate::flint::{Integer, IntegerMatrix};
use crate::ground::Lift;
use crate::integral::append_cleared_integers;
use crate::kernel::PRIME_BITS;
use crate::limits;
use crate::matrix::product::{Factors, over_denominators};
use crate::places::{Job, Output, Primes};
use crate::rows::RowOps;

/// Lifting an entry costs the square of its primes. Past this many for each term of its sum, the
/// products of FLINT's polynomials are quicker.
const MOST_PRIMES_FOR_A_TERM: u64 = 100;
/// Fewer products of elements than this are not worth a search for primes.
const FEWEST_TERMS: usize = 8;

/// Its input is the entries of both factors, one after the other.
struct Multiply([usize; 3]);

impl Job for Multiply {
    type Progress = ();

    fn run<R: RowOps>(&self, ops: &R, input: &R::Row) -> Option<Output<(), (R::Row, usize)>> {
        let [rows, inner, columns] = self.0;
        let right = ops.slice(input, rows * inner..(rows + columns) * inner);
        Some(Output {
            progress: (),
            lists: vec![(ops.matrix_product(input, &right, self.0), rows * columns)],
        })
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
    // The lift needs a product of primes that is four times as large.
    let (of_left, of_right) = integers.split_at(left.len() * size);
    let (bound, terms) = (product_bound(field), inner * size * size);
    let bits = Integer::most_bits(of_left)
        + Integer::most_bits(of_right)
        + bound.bits
        + u64::from(terms.next_power_of_two().ilog2())
        + 2;
    if bits > MOST_PRIMES_FOR_A_TERM * PRIME_BITS * inner as u64
        || bits.saturating_mul((rows * columns * size) as u64) > limits::WORD_BITS
    {
        return None;
    }

    let input = IntegerMatrix::new(left.len() + right.len(), size, integers);
    let (mut primes, mut lift) =
        (Primes::new(field, &input), Lift::new(field.cpu(), rows * columns, size));
    let mut known_bits = 0.0;
    while known_bits < bits as f64 {
        let Some(mut output) = primes.run_at_next(&Multiply(factors.shape)) else { continue };
        let residues = &mut output.lists[0];
        if !bound.denominator.is_one() {
            residues
                .modulus
                .scale(&mut residues.rows, residues.modulus.reduce_integer(&bound.denominator));
        }
        lift.push(&residues.modulus, &residues.rows);
        known_bits += primes.last_size();
    }
    of_rows.iter_mut().for_each(|denominator| *denominator *= &bound.denominator);
    Some(over_denominators(field, &lift.integers(), &of_rows, &of_columns))
}
