//! From measurements back to the matrix.
//!
//! The syndromes are decoded modulo split primes. Only a few elements pass between coordinates and
//! lanes, and no code is built, so a prime costs about t·m² products.
//!
//! If a matrix of rank r ≤ t has these measurements, the r × r system for their recurrence has a
//! determinant Δ that is not zero. A prime that does not divide Δ finds that recurrence and the
//! matrix, or meets a pivot with no inverse. So the primes that fail in any other way divide Δ, and
//! too many of them prove that there is no such matrix.

use super::{Measurements, sums};
use crate::arithmetic::Value;
use crate::code_at_places::LaneSyndromes;
use crate::error::{Error, Result};
use crate::families::Code;
use crate::field::{Field, rational_rows};
use crate::ground::{Lift, PackedMatrix, Scaled, integer_rank};
use crate::integral::{growth_of_determinant, height};
use crate::kernel::{Buffer, padded};
use crate::matrix::Matrix;
use crate::places::{
    Attempt, Bounded, Places, PrimeResidues, Remainder, SizedPlaces, Verdict, lift_until_certified,
    reduce_once, split_prime,
};
use crate::rows::{SplitPrime, Transform};

/// A matrix with more lines is filled up to m of them, where the code is quickest to build.
const LONGEST_SHORT_CODE: usize = 48;

struct SyndromePlaces<'a> {
    field: &'a Field,
    syndromes: Scaled,
    /// The lines of the matrix, which are the positions of the word.
    length: usize,
    next: usize,
}

impl SyndromePlaces<'_> {
    /// The checks are 1, ζ, ζ², …, so the factors of a root are its first coordinates.
    fn on_powers(&self, transform: &Transform, lanes: &PackedMatrix) -> Option<PackedMatrix> {
        let (count, stride) = (lanes.shape().0, padded(self.field.degree()));
        let mut coordinates = Buffer::zeros(count * stride);
        transform.add_coordinates(&mut coordinates, lanes.words());
        let is_short = |row: &[u64]| row[self.length..].iter().all(|&entry| entry == 0);
        let entry = |row, column| coordinates[row * stride + column];
        (coordinates.chunks_exact(stride).all(is_short))
            .then(|| PackedMatrix::from_fn(lanes.scalars(), count, self.length, entry))
    }

    /// Decodes the syndromes modulo one prime. It gives `None` if the prime is bad or unlucky.
    fn attempt(&self, prime: &SplitPrime) -> Option<Attempt<PrimeResidues>> {
        let (modulus, count) = (prime.modulus, self.syndromes.numerators.rows());
        let residues = reduce_once(&self.syndromes, &modulus)?;
        // It is as large as the matrix twice over, so the field does not keep it.
        let transform = &prime.transform(0);
        let problem = LaneSyndromes { transform, syndromes: transform.to_lanes(&residues), count };
        let outcome = problem.solve(|roots| self.on_powers(transform, roots))?;
        let Some(error) = outcome.message else {
            return Some(if outcome.exhaustive { Attempt::Refuted } else { Attempt::Doubtful });
        };
        let mut rows = Buffer::zeros(self.length * padded(self.field.degree()));
        error.add_coordinates(transform, &mut rows);
        Some(Attempt::Solved {
            residues: PrimeResidues { modulus, rows },
            progress: outcome.progress,
        })
    }
}

impl Places for SyndromePlaces<'_> {
    type Residues = PrimeResidues;
    type Progress = usize;

    fn attempt_next(&mut self, _: Remainder) -> Result<Attempt<PrimeResidues>> {
        #[cfg(test)]
        crate::places::tally::count_place();
        self.next += 1;
        Ok(match split_prime(self.field, self.next - 1) {
            Some(prime) => self.attempt(prime).unwrap_or(Attempt::Skipped),
            None => Attempt::Exhausted,
        })
    }
}

impl SizedPlaces for SyndromePlaces<'_> {
    fn last_size(&self) -> f64 {
        split_prime(self.field, self.next - 1)
            .map_or(0.0, |last| (last.modulus.prime() as f64).log2())
    }
}

impl Measurements {
    fn shorter_side(&self) -> usize {
        self.rows.min(self.columns)
    }

    /// The matrix of rank at most t that has these measurements.
    pub(super) fn low_rank_matrix(&self) -> Result<Matrix> {
        let failure = Error::Undecodable { radius: self.rank };
        let word = match self.word_by_locators()? {
            Verdict::Answer(word) => word,
            Verdict::Undecodable => return Err(failure),
            Verdict::Undecided => self.word_by_decoding()?.ok_or_else(|| failure.clone())?,
        };
        // The word is the only one of its rank, so no matrix of this shape exists unless it fits.
        let (lines, long) = (&word.numerators, self.rows.max(self.columns));
        let padding = |line| &lines.row(line)[if line < self.shorter_side() { long } else { 0 }..];
        if (0..lines.rows()).flat_map(padding).any(|entry| !entry.is_zero()) {
            return Err(failure);
        }
        Ok(Matrix::of_scaled(&word, [self.rows, self.columns], self.is_tall()))
    }

    fn has_low_rank(&self, word: &Scaled) -> bool {
        integer_rank(self.field.cpu(), &word.numerators, self.rank) <= self.rank
    }

    /// A bound on the size of Δ, whose entries are conjugates of syndromes. The last unit covers
    /// the rounding of logarithms.
    fn size_of_determinant(&self) -> f64 {
        let entry = height(&self.field, &self.syndrome);
        self.rank as f64 * entry + growth_of_determinant(&self.field, self.rank) + 1.0
    }

    /// The coordinates of the word of rank at most t that has these syndromes.
    fn word_by_locators(&self) -> Result<Verdict<Scaled>> {
        let (field, length) = (&self.field, self.shorter_side());
        if self.syndrome.len() / 2 < self.rank {
            return Ok(Verdict::Undecided);
        }
        let syndromes = rational_rows(field, &self.syndrome);
        let places = SyndromePlaces { field, syndromes, length, next: 0 };
        let mut places = Bounded::new(places, || self.size_of_determinant());
        let certify = |word: &Scaled, _: &usize| {
            let has_syndromes = || {
                let lines = Matrix::of_scaled(word, [length, field.degree()], false);
                sums::syndromes(field, &lines, false, self.syndrome.len())
                    .is_ok_and(|sums| sums == self.syndrome)
            };
            (has_syndromes() && self.has_low_rank(word)).then(|| word.clone())
        };
        lift_until_certified(&mut places, Lift::new(field.cpu(), length, field.degree()), certify)
    }

    /// The same by the decoder of a code, which is cubic in m. It serves where 2t is above m, and
    /// where split primes run out.
    fn word_by_decoding(&self) -> Result<Option<Scaled>> {
        let (field, checks) = (&self.field, self.syndrome.len());
        let length = Some(checks.max(self.shorter_side()))
            .filter(|&length| length <= LONGEST_SHORT_CODE)
            .unwrap_or(field.degree());
        let code =
            Code::unchecked(field, field.power_basis(length), checks, true).dual_of_any_dimension();
        match code.error_of_syndrome(&self.syndrome.iter().collect::<Vec<&Value>>()) {
            Ok(word) => {
                Ok(Some(rational_rows(field, &word)).filter(|word| self.has_low_rank(word)))
            }
            Err(error) if error.is_undecodable() => Ok(None),
            Err(error) => Err(error),
        }
    }
}
