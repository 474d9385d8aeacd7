//! The sibling of the driver, for a problem that has a bound on its answer and no certificate.
//!
//! Such a problem only adds and multiplies, or gives what one that did would give. So no place is
//! unlucky for it, and it has one list.

use super::any_places::AnyPlaces;
use super::driver::Places;
use super::lifts::{ListLift, Residues, Search};
use super::place::Input;
use super::problem::Problem;
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Field;
use crate::flint::{Integer, IntegerMatrix};
use crate::ground::Lift;
use crate::integral::{Integral, height_of_difference};
use crate::limits::Size;

/// The answer, whose [height](crate::integral::height) is at most `bound` with the element 1 among
/// the inputs.
///
/// A lift agrees with the answer at every place that was used. So the two are equal once the product
/// of those places is larger than their difference can be.
pub(crate) fn lift_bounded(
    field: &Field,
    problem: &impl Problem<Progress = ()>,
    input: &Integral,
    bound: f64,
    size: Size,
) -> Result<Vec<Value>> {
    let (mut places, input) = (AnyPlaces::new(field), Input::new(field, input));
    let (search, mut lift) = (Search { size, ..Search::USUAL }, None);
    let (mut known, mut wanted) = (0.0, bound + 2.0);
    loop {
        let (mut lists, ()) = places.next_solution(problem, &input).expect("they never run out");
        let residues = lists.remove(0);
        let lift = lift.get_or_insert_with(|| ListLift::new(field, &residues, search));
        lift.add_place(residues, search)?;
        known += places.last_size();
        if known <= wanted {
            continue;
        }
        let proven = |candidate: Option<Integral>| {
            let values = candidate?.to_values(field);
            // One unit covers the rounding of logarithms.
            (height_of_difference(field, bound, &values) + 1.0 < known).then_some(values)
        };
        match proven(lift.integral()).or_else(|| proven(lift.fractional())) {
            Some(values) => return Ok(values),
            None => wanted = 1.25 * known,
        }
    }
}

/// `scale` times the rational coordinates of the answer, which must be integers of at most `bits`
/// bits. `None` if the primes run out.
#[inline]
pub(crate) fn lift_integers(
    field: &Field,
    mut primes: impl Places,
    problem: &impl Problem<Progress = ()>,
    input: &Input<'_>,
    (scale, bits): (&Integer, u64),
) -> Option<IntegerMatrix> {
    let (mut lift, mut known) = (None, 0.0);
    // The lift needs a product of primes that is four times as large as its integers.
    while known < (bits + 2) as f64 {
        let Residues::Prime(mut residues) = primes.next_solution(problem, input)?.0.remove(0)
        else {
            return None;
        };
        let modulus = residues.modulus;
        if !scale.is_one() {
            modulus.scale(&mut residues.rows, modulus.reduce_integer(scale));
        }
        let columns = field.total_degree();
        lift.get_or_insert_with(|| Lift::new(modulus.cpu, residues.count(columns), columns))
            .push(&modulus, &residues.rows);
        known += primes.last_size();
    }
    Some(lift?.integers())
}
