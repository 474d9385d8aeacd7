//! A lift from primes that spends nothing on coordinates that are zero.
//!
//! The inverse of a diagonal matrix is nearly all zeros, and so are many elements of a subfield. A
//! plain lift would make each zero as long as the longest coordinate.

use super::lifts::PrimeResidues;
use crate::flint::IntegerMatrix;
use crate::ground::{Lift, Scaled};
use crate::kernel::{Buffer, padded};

pub(super) struct SparseLift {
    shape: [usize; 2],
    /// Where the lifted coordinates lie in the padded rows. `None` if all of them are lifted.
    lifted: Option<Vec<usize>>,
    pub lift: Lift,
}

impl SparseLift {
    /// For rows of `columns` coordinates, of which these are the first residues.
    pub fn new(first: &PrimeResidues, columns: usize) -> Self {
        Self::covering(first, columns, &[])
    }

    /// The same, but every coordinate is lifted. They probably need `likely_primes` primes.
    #[inline]
    pub fn dense(first: &PrimeResidues, columns: usize, likely_primes: usize) -> Self {
        let rows = first.count(columns);
        let lift = Lift::new(first.modulus.cpu, rows, columns).expecting(likely_primes);
        Self { shape: [rows, columns], lifted: None, lift }
    }

    /// It lifts the coordinates in `earlier`, and those that are not zero in these residues.
    fn covering(residues: &PrimeResidues, columns: usize, earlier: &[usize]) -> Self {
        let (rows, cpu) = (residues.count(columns), residues.modulus.cpu);
        let mut lifted: Vec<usize> = nonzero(residues, columns).collect();
        lifted.extend(earlier);
        lifted.sort_unstable();
        lifted.dedup();
        if lifted.is_empty() || 2 * lifted.len() > rows * columns {
            return Self::dense(residues, columns, 0);
        }
        Self { shape: [rows, columns], lift: Lift::new(cpu, 1, lifted.len()), lifted: Some(lifted) }
    }

    #[inline]
    pub fn push(&mut self, residues: &PrimeResidues) {
        let Some(lifted) = &self.lifted else {
            return self.lift.push(&residues.modulus, &residues.rows);
        };
        let mut gathered = Buffer::zeros(padded(lifted.len()));
        gathered.iter_mut().zip(lifted).for_each(|(slot, &at)| *slot = residues.rows[at]);
        let count = gathered.iter().filter(|&&residue| residue != 0).count();
        if count == nonzero(residues, self.shape[1]).count() {
            return self.lift.push(&residues.modulus, &gathered);
        }
        // Every earlier prime divides a coordinate that was taken for zero, so its digits so far are
        // zeros.
        let mut wider = Self::covering(residues, self.shape[1], lifted);
        let moved_to = |&at: &usize| match &wider.lifted {
            Some(all) => all.binary_search(&at).expect("the wider list holds the earlier one"),
            None => at,
        };
        wider.lift.take_over(&self.lift, &Vec::from_iter(lifted.iter().map(moved_to)));
        *self = wider;
        self.push(residues);
    }

    /// The whole rows, from what the inner lift gives.
    #[inline]
    pub fn with_zeros(&self, mut scaled: Scaled) -> Scaled {
        let Some(lifted) = &self.lifted else { return scaled };
        let [rows, columns] = self.shape;
        let mut numerators = IntegerMatrix::zero(rows, columns);
        for (entry, &at) in scaled.numerators.entries_mut().iter_mut().zip(lifted) {
            numerators.row_mut(at / padded(columns))[at % padded(columns)] = std::mem::take(entry);
        }
        Scaled { numerators, denominator: scaled.denominator }
    }
}

/// The positions of the residues that are not zero, leaving out the padding.
fn nonzero(residues: &PrimeResidues, columns: usize) -> impl Iterator<Item = usize> {
    let starts = (0..residues.rows.len()).step_by(padded(columns));
    starts.flat_map(move |start| start..start + columns).filter(|&at| residues.rows[at] != 0)
}
