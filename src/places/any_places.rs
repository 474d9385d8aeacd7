//! The quickest places that a number field or a function field has. Q itself does not come here.

use super::driver::{Places, Request, lift_certified};
use super::lifts::{Residues, Search};
use super::place::Input;
use super::polynomials::Polynomials;
use super::primes::Primes;
use super::problem::{Attempt, Problem};
use super::split_primes::SplitPrimes;
use crate::error::Result;
use crate::field::Field;
use crate::integral::Integral;
use crate::kernel::PRIME_BITS;

/// About the size of a place, for estimates of cost: the bits of a prime, or a polynomial's degree.
pub(crate) fn usual_place_size(field: &Field) -> f64 {
    if field.is_function_field() { 3.0 } else { PRIME_BITS as f64 }
}

/// These never run out.
pub(crate) struct AnyPlaces<'a>(&'a Field, Kind<'a>);

enum Kind<'a> {
    Split(SplitPrimes<'a>),
    Primes(Primes<'a>),
    Polynomials(Polynomials<'a>),
}

impl<'a> AnyPlaces<'a> {
    pub fn new(field: &'a Field) -> Self {
        match field.is_number_field() && field.theta_order() == field.degree() {
            true => Self(field, Kind::Split(SplitPrimes::new(field, None))),
            false => Self::of_rings(field),
        }
    }

    /// All the places, whether they split or not.
    pub fn of_rings(field: &'a Field) -> Self {
        match field.is_function_field() {
            true => Self(field, Kind::Polynomials(Polynomials::new(field))),
            false => Self(field, Kind::Primes(Primes { field, last: 1 << PRIME_BITS })),
        }
    }

    /// The answer of a problem that no place refutes. `None` if the search's places are used up.
    pub fn solve<P: Problem>(
        field: &Field,
        problem: &P,
        input: &Integral,
        search: Search,
    ) -> Result<Option<P::Answer>> {
        let (places, input) = (AnyPlaces::new(field), Input::new(field, input));
        Ok(lift_certified(field, places, problem, &input, search)?.answer())
    }

    /// The progress of such a problem at its first place, which is never above that in L.
    pub fn first_progress<P: Problem>(field: &Field, problem: &P, input: &Integral) -> P::Progress {
        let input = Input::new(field, input);
        AnyPlaces::new(field).next_solution(problem, &input).expect("no place refutes it").1
    }
}

impl Places for AnyPlaces<'_> {
    fn attempt_next<P: Problem>(
        &mut self,
        request: Request<'_, P>,
    ) -> Option<Attempt<Residues, P::Progress>> {
        match &mut self.1 {
            Kind::Split(split) => match split.attempt_next(request) {
                // The other primes descend from the last split one, so that none comes twice.
                Some(Attempt::Exhausted) => {
                    self.1 = Kind::Primes(Primes { field: self.0, last: split.last });
                    None
                }
                attempt => attempt,
            },
            Kind::Primes(primes) => primes.attempt_next(request),
            Kind::Polynomials(polynomials) => polynomials.attempt_next(request),
        }
    }

    fn last_size(&self) -> f64 {
        match &self.1 {
            Kind::Split(split) => split.last_size(),
            Kind::Primes(primes) => primes.last_size(),
            Kind::Polynomials(polynomials) => polynomials.last_size(),
        }
    }
}

/// The product of the first places that a problem is run at, as an element.
#[cfg(test)]
pub(crate) fn first_places(field: &Field, count: usize) -> crate::arithmetic::Value {
    use super::{Care, Found, Place, Row, prepares_nothing};
    use crate::{arithmetic::Value, flint::Poly};
    struct Copy;
    impl Problem for Copy {
        type Progress = ();
        type Answer = ();
        const USES_THETA: bool = false;
        prepares_nothing!();

        fn solve<P: Place>(&self, _: &P, _: &(), row: Row<P>, _: Care) -> Found<Row<P>, ()> {
            Some(Attempt::solved((row, 1), ()))
        }
    }
    let (arithmetic, mut places) = (field.arithmetic(), AnyPlaces::new(field));
    let (one, _) = Integral::of_cleared_rows(field, &[arithmetic.one()], [1, 1]);
    (0..count).fold(arithmetic.one(), |product, _| {
        let (mut lists, ()) = places.next_solution(&Copy, &Input::new(field, &one)).unwrap();
        let place = match lists.remove(0) {
            Residues::Prime(residues) => arithmetic.integer(&residues.modulus.prime().into()),
            Residues::Polynomial(residues) => {
                field.embed(&Value::Function(Box::new([residues.place, Poly::one()])))
            }
        };
        arithmetic.mul(&product, &place)
    })
}
