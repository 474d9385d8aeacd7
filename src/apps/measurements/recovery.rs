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
use crate::code_at_places::error_by_locators;
use crate::error::{Error, Result};
use crate::families::Code;
use crate::field::{rational_rows, values_of_rational_rows};
use crate::ground::{PackedMatrix, Scaled, integer_rank};
use crate::integral::{Integral, growth_of_determinant, height};
use crate::kernel::{Buffer, padded};
use crate::matrix::{Matrix, Size};
use crate::places::{
    Attempt, Care, Found, Input, LanePlace, Place, Problem, Row, Search, SplitPrimes, Verdict,
    lift_certified, prepares_nothing,
};

/// A matrix with more lines is filled up to m of them, where the code is quickest to build.
const LONGEST_SHORT_CODE: usize = 48;

/// Its input is the syndromes, and its answer the coordinates of their word of rank at most t.
struct Recovery<'a>(&'a Measurements);

impl Recovery<'_> {
    /// The checks are 1, ζ, ζ², …, so the factors of a root are its first coordinates.
    fn on_powers(&self, place: &LanePlace<'_>, lanes: &PackedMatrix) -> Option<PackedMatrix> {
        let (count, length) = (lanes.shape().0, self.0.shorter_side());
        let (coordinates, stride) =
            (place.coordinates(lanes.words(), count), padded(self.0.field.degree()));
        let is_short = |row: &[u64]| row[length..].iter().all(|&entry| entry == 0);
        let entry = |row, column| coordinates[row * stride + column];
        (coordinates.chunks_exact(stride).all(is_short))
            .then(|| PackedMatrix::from_fn(lanes.scalars(), count, length, entry))
    }
}

impl Problem for Recovery<'_> {
    type Progress = usize;
    type Answer = Scaled;
    const HAS_SHORTFALL_BOUND: bool = true;
    prepares_nothing!();

    /// Without a code, only lanes have a way to the roots of the recurrence.
    fn solve<P: Place>(&self, _: &P, _: &(), _: Row<P>, _: Care) -> Found<Row<P>, usize> {
        Some(Attempt::Exhausted)
    }

    fn solve_in_lanes(
        &self,
        place: &LanePlace<'_>,
        _: &(),
        syndromes: Buffer,
        _: Care,
    ) -> Option<Attempt<Buffer, usize>> {
        error_by_locators(place, &syndromes, self.0.syndrome.len(), |roots| {
            self.on_powers(place, roots)
        })
    }

    fn certify(&self, word: &Integral, _: &usize) -> Option<Scaled> {
        let (Integral::Integers(word), Measurements { field, syndrome, .. }) = (word, self.0)
        else {
            return None;
        };
        let lines = Matrix::of_scaled(word, [self.0.shorter_side(), field.degree()], false);
        let sums = sums::syndromes(field, &lines, false, syndrome.len());
        (sums.is_ok_and(|sums| sums == *syndrome) && self.0.has_low_rank(word))
            .then(|| word.clone())
    }

    /// The entries of Δ are conjugates of syndromes. The last unit covers the rounding of logarithms.
    fn size_of_shortfalls(&self) -> f64 {
        let Measurements { field, syndrome, rank, .. } = self.0;
        *rank as f64 * height(field, syndrome) + growth_of_determinant(field, *rank) + 1.0
    }
}

impl Measurements {
    fn shorter_side(&self) -> usize {
        self.rows.min(self.columns)
    }

    /// The matrix of rank at most t that has these measurements.
    pub(super) fn low_rank_matrix(&self) -> Result<Matrix> {
        // Nearly every denominator of the matrix shows in its syndromes. Without them its entries
        // are integers, which take half as many primes as fractions do.
        let Scaled { numerators, denominator } = rational_rows(&self.field, &self.syndrome);
        if denominator.is_one() {
            return self.lifted_matrix();
        }
        let syndrome = values_of_rational_rows(&self.field, &Scaled::integral(numerators));
        let multiple =
            Measurements { syndrome, field: self.field.clone(), ..*self }.lifted_matrix()?;
        multiple.divided_by(&Value::Rational(denominator.into()), Size::Any)
    }

    fn lifted_matrix(&self) -> Result<Matrix> {
        let failure = Error::Undecodable { radius: self.rank };
        let word = match self.word_by_locators()? {
            Verdict::Answer(word) => word,
            Verdict::Refuted => return Err(failure),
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

    /// The coordinates of the word of rank at most t that has these syndromes.
    fn word_by_locators(&self) -> Result<Verdict<Scaled>> {
        if self.syndrome.len() / 2 < self.rank {
            return Ok(Verdict::Undecided);
        }
        let (field, syndromes) = (&self.field, Integral::of(&self.field, &self.syndrome));
        let (places, input) = (SplitPrimes::for_one_problem(field), Input::new(field, &syndromes));
        lift_certified(field, places, &Recovery(self), &input, Search::WORD)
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
