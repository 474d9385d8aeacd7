//! Runs a job on elements of a number field, modulo one prime after another.
//!
//! Split primes are the quickest, since an element is then m lanes, and a product takes m products
//! of words. Any other prime will do where those are too rare. It must also do where θ has an order
//! below m, since the lanes are put in order by following θ from one root to all the others.

use super::job::{Job, Output};
use super::prime_residues::{PrimeResidues, reduce_once};
use super::split_search::split_prime;
use crate::field::{Field, modulus_coordinates, rational_rows};
use crate::flint::{IntegerMatrix, word};
use crate::ground::Reducer;
use crate::kernel::{Buffer, Modulus, PRIME_BITS, padded};
use crate::rows::{Algebra, SplitPrime};

pub(crate) struct Primes<'a> {
    field: &'a Field,
    /// A row of integer coordinates for each element of the input.
    input: Reducer<'a>,
    /// The index of the next split prime, for as long as those are taken.
    next_split: Option<usize>,
    /// The primes descend from 2^50, so that none comes twice.
    last: u64,
}

impl<'a> Primes<'a> {
    pub fn new(field: &'a Field, input: &'a IntegerMatrix) -> Self {
        let next_split = (field.theta_order() == field.degree()).then_some(0);
        Self { field, input: Reducer::new(field.cpu(), input), next_split, last: 1 << PRIME_BITS }
    }

    /// The bits of the last prime.
    pub fn last_size(&self) -> f64 {
        (self.last as f64).log2()
    }

    /// `None` if the prime is bad or unlucky.
    pub fn run_at_next<J: Job>(&mut self, job: &J) -> Option<Output<J::Progress, PrimeResidues>> {
        let field = self.field;
        let split = self.next_split.and_then(|index| Some((index, split_prime(field, index)?)));
        self.next_split = split.map(|(index, _)| index + 1);
        if let Some((index, prime)) = split {
            self.last = prime.modulus.prime();
            let ahead = || (index..).map_while(|index| Some(split_prime(field, index)?.modulus));
            self.input.look_ahead(index, ahead);
            return self.run_in_lanes(job, prime, index);
        }
        self.last = (0..self.last).rev().find(|&number| word::is_prime(number))?;
        let modulus = Modulus::new(self.last, field.cpu());
        let mut algebra = self.algebra(modulus)?;
        if J::USES_THETA && field.theta_order() > 1 {
            let image = reduce_once(&rational_rows(field, [field.theta().value()]), &modulus)?;
            algebra = algebra.with_theta(&image, field.theta_order());
        }
        let output = job.run(&algebra, &self.input.residues(&modulus))?;
        Some(output.map(|(rows, _)| PrimeResidues { modulus, rows }))
    }

    /// Runs the job modulo each ideal of K above the prime. Their shares add up to the residues
    /// modulo the prime itself.
    fn run_in_lanes<J: Job>(
        &self,
        job: &J,
        prime: &SplitPrime,
        index: usize,
    ) -> Option<Output<J::Progress, PrimeResidues>> {
        let (modulus, stride) = (prime.modulus, padded(self.field.total_degree()));
        let (residues, mut total) = (self.input.residues(&modulus), None);
        for transform in prime.transforms(index).iter() {
            let Output { progress, lists } =
                job.run(&transform.ops, &transform.to_lanes(&residues))?;
            let zeros = |(_, len): &(_, usize)| PrimeResidues {
                modulus,
                rows: Buffer::zeros(len * stride),
            };
            let total = total.get_or_insert_with(|| Output {
                progress: progress.clone(),
                lists: lists.iter().map(zeros).collect(),
            });
            // The ideal with less progress is unlucky, and the prime is of no use without it.
            if total.progress != progress {
                return None;
            }
            for (sum, (lanes, _)) in total.lists.iter_mut().zip(&lists) {
                transform.add_coordinates(&mut sum.rows, lanes);
            }
        }
        total
    }

    /// L modulo any prime, as a ring of polynomials. `None` if the prime divides a denominator of a
    /// modulus.
    fn algebra(&self, modulus: Modulus) -> Option<Algebra> {
        let (field, base) = (self.field, self.field.base());
        let of_base = match base.is_ground() {
            true => Buffer::zeros(1),
            false => reduce_once(&modulus_coordinates(base), &modulus)?,
        };
        let of_field = reduce_once(&modulus_coordinates(field), &modulus)?;
        Some(Algebra::new(modulus, &of_base[..base.degree()], &of_field[..field.total_degree()]))
    }
}
