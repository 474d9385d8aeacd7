//! Primes that split completely, modulo which an element of L is m numbers.
//!
//! T has m distinct roots modulo such a prime, and an element's value at one root is a *lane*.
//! Products work lane by lane, and θ rotates the lanes, which makes these primes the quickest. But
//! the lanes form no field: an element that is zero in only some of them has no inverse. A run that
//! meets such a pivot gives up the prime as unlucky. Over K ≠ Q, each ideal of K above the prime
//! has lanes of its own.

use super::cache::Cache;
use super::driver::{Places, Request};
use super::lifts::{PrimeResidues, Residues};
use super::place::{Input, Place, PlaceName, RowMap};
use super::problem::{Attempt, Problem};
use super::split_search::split_prime;
use crate::arithmetic::{self, Value};
use crate::field::{Field, value_of_rational_row};
use crate::flint::Integer;
use crate::ground::ColumnOperations;
use crate::kernel::{Buffer, Modulus, PRIME_BITS, padded};
use crate::once::OnceAny;
use crate::rows::{Lanes, SplitPrime, Transform};

pub(crate) struct SplitPrimes<'a> {
    field: &'a Field,
    /// A slot for each ideal above each of the first primes.
    cache: Option<&'a Cache<Vec<OnceAny>>>,
    /// Whether the field keeps its transforms for later problems.
    keeps_transforms: bool,
    next: usize,
    pub(super) last: u64,
}

impl<'a> SplitPrimes<'a> {
    /// θ must have order m, since the lanes are put in order by following it from one root to all
    /// the others.
    pub fn new(field: &'a Field, cache: Option<&'a Cache<Vec<OnceAny>>>) -> Self {
        Self { field, cache, keeps_transforms: true, next: 0, last: 1 << PRIME_BITS }
    }

    /// For a field that will see no other problem, and whose transforms may outweigh this one.
    pub fn for_one_problem(field: &'a Field) -> Self {
        Self { keeps_transforms: false, ..Self::new(field, None) }
    }

    /// The shares of all the ideals add up to the residues modulo the prime itself.
    #[inline]
    fn attempt<P: Problem>(
        &self,
        request: &Request<'_, P>,
        (prime, index): (&SplitPrime, usize),
        slots: Option<&[OnceAny]>,
    ) -> Option<Attempt<Buffer, P::Progress>> {
        let (Request { problem, input, care }, modulus) = (*request, &prime.modulus);
        let residues = input.modulo(modulus)?;
        let add = |sum: &mut Buffer, share: Buffer| {
            let (modulus, pairs) = (*modulus, sum.iter_mut().zip(share.iter()));
            modulus.cpu.vectorised(
                #[inline(always)]
                || pairs.for_each(|(sum, &x)| *sum = modulus.add(*sum, x)),
            );
        };
        prime.with_transforms(self.keeps_transforms.then_some(index), |transforms| {
            let at_ideal = |ideal: usize| {
                let place = LanePlace { field: self.field, transform: &transforms[ideal] };
                place.with_prepared(problem, slots.map(|slots| &slots[ideal]), |prepared| {
                    let input = place.transform.to_lanes(&residues);
                    problem.solve_in_lanes(&place, prepared, input, care)
                })
            };
            Attempt::of_ideals(transforms.len(), at_ideal, add)
        })
    }
}

impl Places for SplitPrimes<'_> {
    #[inline]
    fn attempt_next<P: Problem>(
        &mut self,
        request: Request<'_, P>,
    ) -> Option<Attempt<Residues, P::Progress>> {
        let (field, index) = (self.field, self.next);
        let Input::Integers(numerators, _) = request.input else { return Some(Attempt::Exhausted) };
        let Some(prime) = split_prime(field, index) else { return Some(Attempt::Exhausted) };
        (self.next, self.last) = (index + 1, prime.modulus.prime());
        let ahead = || (index..).map_while(|index| Some(split_prime(field, index)?.modulus));
        numerators.look_ahead(index, ahead);
        let new_slots = || prime.ideals.iter().map(|_| OnceAny::default()).collect();
        let slots = self.cache.and_then(|cache| cache.get(index, new_slots));
        let attempt = self.attempt(&request, (prime, index), slots.map(Vec::as_slice))?;
        Some(attempt.map(|rows| Residues::Prime(PrimeResidues { modulus: prime.modulus, rows })))
    }

    fn last_size(&self) -> f64 {
        (self.last as f64).log2()
    }
}

/// One ideal of K above a split prime.
pub(crate) struct LanePlace<'a> {
    field: &'a Field,
    pub transform: &'a Transform,
}

impl LanePlace<'_> {
    fn modulus(&self) -> &Modulus {
        &self.transform.ops.layout.modulus
    }

    /// The coordinates of `len` zeros.
    #[inline]
    pub fn no_coordinates(&self, len: usize) -> Buffer {
        Buffer::zeros(len * padded(self.field.total_degree()))
    }

    /// This ideal's share of the coordinates of `len` elements.
    #[inline]
    pub fn coordinates(&self, lanes: &[u64], len: usize) -> Buffer {
        let mut rows = self.no_coordinates(len);
        self.transform.add_coordinates(&mut rows, lanes);
        rows
    }
}

impl Place for LanePlace<'_> {
    type Ops = Lanes;

    #[inline]
    fn ops(&self) -> &Lanes {
        &self.transform.ops
    }

    fn reduce(&self, elements: &Input<'_>) -> Option<Buffer> {
        Some(self.transform.to_lanes(&elements.modulo(self.modulus())?))
    }

    fn kernel_map(&self, matrix: &Input<'_>, length: usize) -> Option<RowMap<'_, Buffer>> {
        let (modulus, stride) = (self.modulus(), self.ops().layout.stride);
        let mut scalars = self.transform.to_scalars(&matrix.modulo(modulus)?, length);
        let rows = scalars.len() / padded(length);
        let operations = ColumnOperations::of_kernel(modulus, &mut scalars, length);
        if operations.pivots.len() < rows {
            return None;
        }
        Some(Box::new(move |row: &Buffer| operations.apply(modulus, row, stride)))
    }

    fn show(&self, lanes: arithmetic::Residues) -> Value {
        nearest_zero(self.field, self.modulus(), &self.coordinates(&lanes, 1))
    }

    fn name(&self) -> PlaceName {
        PlaceName::Prime(self.modulus().prime().into())
    }
}

/// The element of L whose coordinates are the integers nearest zero that have these residues.
pub(super) fn nearest_zero(field: &Field, modulus: &Modulus, residues: &[u64]) -> Value {
    let centred = residues[..field.total_degree()].iter().map(|&x| modulus.centre(x).into());
    value_of_rational_row(field, &centred.collect::<Vec<_>>(), &Integer::ONE)
}
