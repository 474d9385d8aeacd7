//! From the residues modulo each ideal above a prime back to L.

use super::range::Range;
use super::reduction::Reduction;
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, rational_modulus, values_of_rational_rows};
use crate::flint::{IntegerMatrix, Poly};
use crate::matrix::Basis;
use num_bigint::BigInt;
use std::ops::RangeInclusive;

impl Reduction {
    /// The word with these residues whose coordinates in `basis` are integers in `range`. Over
    /// K ≠ Q, those are the coordinates of the coordinates.
    ///
    /// `reductions` are [all](Reduction::all) those above one prime, and `residues` holds a word
    /// for each. The range must hold no more integers than the prime. Nothing is checked in L:
    /// a [`Decoder`](crate::Decoder) with a range does that.
    ///
    /// # Errors
    /// - [`Error::Invalid`] unless the reductions are all those of the basis's field above one
    ///   prime, or if the range is empty.
    /// - [`Error::WrongLength`] unless there is one word for each reduction, and all have one
    ///   length.
    /// - [`Error::WrongField`] if a residue does not belong to the residue field of its reduction.
    /// - [`Error::BadPrime`] if the range holds more integers than the prime, if the basis is no
    ///   basis modulo it, or if it is not inert in the basis's field.
    /// - [`Error::WrongRange`] if no word in the range has these residues.
    pub fn lift(
        reductions: &[Reduction],
        residues: &[Vec<Element>],
        range: RangeInclusive<impl Into<BigInt>>,
        basis: &Basis,
    ) -> Result<Vec<Element>> {
        let field = basis.field();
        let prime =
            &reductions.first().ok_or_else(|| Error::invalid("a lift needs a reduction"))?.prime;
        let all = Self::above(field, prime)?;
        let is_given = |wanted: &Reduction| {
            reductions.iter().any(|given| {
                given.source == *field && given.ideal == wanted.ideal && given.prime == *prime
            })
        };
        if all.len() != reductions.len() || !all.iter().all(is_given) {
            return Err(Error::invalid(
                "a lift needs the reductions of the basis's field modulo all the ideals above one prime",
            ));
        }
        Error::check_length("words of residues", reductions.len(), residues.len())?;
        let values = reductions.iter().zip(residues).map(|(reduction, word)| {
            Error::check_length("residues in each word", residues[0].len(), word.len())?;
            reduction.residue.owned_values(word)
        });
        let residues = Self::combine(reductions, &values.collect::<Result<Vec<_>>>()?);
        let range = Range::new(range);
        range.check(prime)?;
        let lifted = range.lift(residues, prime, basis)?.ok_or_else(|| range.wrong("word"))?;
        Ok(field.wrap_all(&values_of_rational_rows(field, &lifted)))
    }

    /// The rational coordinates, modulo the prime, of the word with these residues.
    pub(super) fn combine(reductions: &[Reduction], words: &[Vec<Value>]) -> IntegerMatrix {
        let first = &reductions[0];
        let (ring, field) = (first.ring(), &first.source);
        let (rows, size) = (words[0].len(), field.total_degree());
        if first.ideal.is_none() {
            let mut entries = Vec::with_capacity(rows * size);
            words[0].iter().for_each(|value| {
                first.residue.arithmetic().append_coordinates(value, &mut entries)
            });
            return IntegerMatrix::new(rows, size, entries);
        }
        // Chinese remaindering over the ideals: each residue is multiplied by the polynomial that
        // is 1 modulo its own ideal and 0 modulo the others.
        let mut sums = vec![Poly::zero(); rows * field.degree()];
        for (reduction, word) in reductions.iter().zip(words) {
            let [_, idempotent] = reduction.ideal.as_ref().expect("K is not Q");
            let coordinates =
                word.iter().flat_map(|value| reduction.residue.arithmetic().coordinates(value));
            for (sum, scalar) in sums.iter_mut().zip(coordinates) {
                let digits = reduction.residue.base().arithmetic().coordinates(&scalar);
                let poly = Poly::new(
                    &digits.iter().map(|digit| digit.scalar().clone()).collect::<Vec<_>>(),
                );
                *sum = ring.add(sum, &ring.mul(&poly, idempotent));
            }
        }
        let modulus = rational_modulus(field.base());
        let modulus = ring.reduce_fractions(&modulus).expect("the prime is good");
        let sums: Vec<Poly> = sums.iter().map(|sum| ring.remainder(sum, &modulus)).collect();
        IntegerMatrix::from_rows(sums.iter().map(Poly::coefficients), field.base().degree())
            .reshaped(rows, size)
    }
}
