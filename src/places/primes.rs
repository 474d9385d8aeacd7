//! Any prime of a number field, for where split primes are too rare.

use super::driver::{Places, Request};
use super::lifts::{PrimeResidues, Residues};
use super::place::{Input, PlaceName, RingPlace};
use super::problem::{Attempt, Problem};
use super::split_primes::nearest_zero;
use crate::field::{Field, modulus_coordinates};
use crate::flint::word;
use crate::integral::Integral;
use crate::kernel::{Buffer, Modulus};
use crate::rows::Algebra;

pub(super) struct Primes<'a> {
    pub field: &'a Field,
    /// The primes descend from here.
    pub last: u64,
}

impl Primes<'_> {
    /// L modulo any prime, as a ring of polynomials. `None` if the prime divides a denominator of a
    /// modulus or of θ.
    fn algebra(&self, modulus: Modulus, has_theta: bool) -> Option<Algebra> {
        let (field, base) = (self.field, self.field.base());
        let reduce = |rows: Integral| Input::for_one_place(field, &rows).modulo(&modulus);
        let of_base = match base.is_ground() {
            true => Buffer::zeros(1),
            false => reduce(Integral::Integers(modulus_coordinates(base)))?,
        };
        let of_field = reduce(Integral::Integers(modulus_coordinates(field)))?;
        let algebra =
            Algebra::new(modulus, &of_base[..base.degree()], &of_field[..field.total_degree()]);
        if !has_theta || field.theta_order() == 1 {
            return Some(algebra);
        }
        let image = reduce(Integral::of(field, [field.theta().value()]))?;
        Some(algebra.with_theta(&image, field.theta_order()))
    }
}

impl Places for Primes<'_> {
    fn attempt_next<P: Problem>(
        &mut self,
        request: Request<'_, P>,
    ) -> Option<Attempt<Residues, P::Progress>> {
        self.last = (0..self.last).rev().find(|&number| word::is_prime(number))?;
        let modulus = Modulus::new(self.last, self.field.cpu());
        let place = RingPlace {
            ops: &self.algebra(modulus, P::USES_THETA)?,
            reduce: &|elements| elements.modulo(&modulus),
            show: &|residues| nearest_zero(self.field, &modulus, &residues),
            name: &|| PlaceName::Prime(modulus.prime().into()),
        };
        let attempt = request.solve_at(&place, None)?;
        Some(attempt.map(|(rows, _)| Residues::Prime(PrimeResidues { modulus, rows })))
    }

    fn last_size(&self) -> f64 {
        (self.last as f64).log2()
    }
}
