//! Lifting residues into a known range of coordinates, in a chosen basis.

use crate::error::{Error, Result};
use crate::flint::{Integer, IntegerMatrix};
use crate::ground::Scaled;
use crate::matrix::{Basis, RationalChange};
use num_bigint::BigInt;
use std::ops::RangeInclusive;

/// The integers from `low` to `high`, both included.
#[derive(Clone, Debug)]
pub(crate) struct Range {
    low: Integer,
    high: Integer,
}

impl Range {
    pub fn new(range: RangeInclusive<impl Into<BigInt>>) -> Self {
        let (low, high) = range.into_inner();
        Self { low: (&low.into()).into(), high: (&high.into()).into() }
    }

    /// The residues nearest zero.
    pub fn centred(prime: &Integer) -> Self {
        let high = prime.quotient(&2u64.into());
        Self { low: &(&high - prime) + &Integer::ONE, high }
    }

    /// A whole system of residues that holds the range.
    pub fn widened(&self, prime: &Integer) -> Self {
        Self { low: self.low.clone(), high: &(&self.low + prime) - &Integer::ONE }
    }

    /// The distance from one end to the other. A prime tells the integers of the range apart
    /// exactly if it is above this. It fails if the range is empty.
    pub fn width(&self) -> Result<Integer> {
        if self.low > self.high {
            return Err(Error::invalid(format!("the range {self} is empty")));
        }
        Ok(&self.high - &self.low)
    }

    pub fn check(&self, prime: &Integer) -> Result<()> {
        if self.width()? >= *prime {
            return Err(Error::bad_prime(
                prime.to_natural(),
                format!("it does not tell the integers of {self} apart"),
            ));
        }
        Ok(())
    }

    pub fn wrong(&self, what: &'static str) -> Error {
        Error::WrongRange { what, range: self.to_string() }
    }

    /// The rows with these residues whose coordinates in the basis lie in the range, if any do.
    pub fn lift(
        &self,
        mut rows: IntegerMatrix,
        prime: &Integer,
        basis: &Basis,
    ) -> Result<Option<Scaled>> {
        // The range holds in the given basis, and the rows are coordinates on the powers of the
        // generator. So they change basis modulo the prime, are lifted, and change back exactly.
        let change = basis.rational_change();
        let mut scale = Integer::ONE;
        if let Some(RationalChange { to_basis, to_powers }) = change {
            let denominators = &to_basis.denominator * &to_powers.denominator;
            if !denominators.is_one() {
                let inverse = denominators.inverse_modulo(prime);
                scale = &inverse.ok_or_else(|| {
                    Error::bad_prime(prime.to_natural(), "the basis is no basis modulo it")
                })? * &to_powers.denominator;
            }
            rows = rows.mul(&to_basis.numerators);
        }
        for entry in rows.entries_mut() {
            if !scale.is_one() {
                *entry *= &scale;
            }
            if *entry < self.low || *entry > self.high {
                *entry = &(&*entry - &self.low).modulo(prime) + &self.low;
            }
            if *entry > self.high {
                return Ok(None);
            }
        }
        let lifted = Scaled::integral(rows);
        Ok(Some(change.map(|change| lifted.mul(&change.to_powers)).unwrap_or(lifted)))
    }
}

impl std::fmt::Display for Range {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}..{}", self.low, self.high)
    }
}
