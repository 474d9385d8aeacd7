//! The determinant, from its residues.
//!
//! No product certifies a determinant, so it is lifted as far as Hadamard's bound asks.

use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Inversion;
use crate::integral::Integral;
use crate::integral::{growth_of_determinant, height};
use crate::limits::{self, Size};
use crate::matrix::Matrix;
use crate::places::{
    Attempt, Care, Found, Place, Problem, Row, lift_bounded, prepares_nothing, usual_place_size,
};
use crate::rows::{Elimination, RowOps};

/// Beside more places than this, the one that shows a matrix to be regular costs little.
const FEW_PLACES: f64 = 8.0;

/// The determinant of a square matrix with this many rows.
struct Determinant(usize);

impl Problem for Determinant {
    type Progress = ();
    type Answer = ();
    const USES_THETA: bool = false;
    prepares_nothing!();

    fn solve<P: Place>(&self, place: &P, _: &(), input: Row<P>, _: Care) -> Found<Row<P>, ()> {
        let ops = place.ops();
        let elimination = Elimination::new(ops, &input, [self.0; 2])?;
        let mut determinant = ops.zeros(1);
        if elimination.rank() == self.0 {
            ops.set(&mut determinant, 0, &elimination.minor);
        }
        Some(Attempt::solved((determinant, 1), ()))
    }
}

/// The exact determinant of a square matrix that is not empty. `None` if the bound on it asks
/// for more residues than a lift may hold.
pub(in crate::matrix) fn determinant_by_places(matrix: &Matrix) -> Result<Option<Value>> {
    let (field, size) = (matrix.field(), matrix.rows());
    let (arithmetic, one) = (field.arithmetic(), field.arithmetic().one());
    // With a one among the elements, a height also bounds the factor that makes them integral.
    let height = |values: &[Value]| height(field, values.iter().chain([&one]));
    let of_rows: f64 = (0..size).map(|row| height(matrix.value_row(row))).sum();
    let bound = of_rows + growth_of_determinant(field, size);
    let bits_each = field.poly_ring().map_or(1, |ring| ring.prime().bits().max(64));
    if bound * (field.total_degree() as u64 * bits_each) as f64 > limits::WORD_BITS as f64 {
        return Ok(None);
    }

    let (input, denominators) = Integral::of_cleared_rows(field, matrix.values(), matrix.shape());
    // The rank of a singular matrix is as a rule proven by far fewer places than the bound asks for.
    if bound > FEW_PLACES * usual_place_size(field) && matrix.rank() < size {
        return Ok(Some(arithmetic.zero()));
    }
    let integral = lift_bounded(field, &Determinant(size), &input, bound, Size::Limited)?.remove(0);
    let denominator =
        denominators.iter().fold(one, |product, factor| arithmetic.mul(&product, factor));
    Ok(Some(arithmetic.mul(&integral, &Inversion::new(field, &denominator).run())))
}
