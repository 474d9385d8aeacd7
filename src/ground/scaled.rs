//! Rational matrices over one denominator.

use crate::flint::{Integer, IntegerMatrix, RationalPoly};
use std::borrow::Borrow;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scaled<Numerators = IntegerMatrix> {
    pub numerators: Numerators,
    /// Positive, but not always the least.
    pub denominator: Integer,
}

impl Scaled {
    pub fn integral(numerators: IntegerMatrix) -> Self {
        Self { numerators, denominator: Integer::ONE }
    }

    /// The least common denominator.
    pub fn denominator_of<'a>(parts: impl Iterator<Item = &'a RationalPoly>) -> Integer {
        parts.fold(Integer::ONE, |common, part| match part.denominator() {
            other if other.is_one() || *other == common => common,
            other => common.lcm(other),
        })
    }

    /// One row for each polynomial.
    pub fn from_rows<'a>(
        rows: impl ExactSizeIterator<Item = &'a RationalPoly> + Clone,
        columns: usize,
    ) -> Self {
        let denominator = Self::denominator_of(rows.clone());
        let count = rows.len();
        let mut entries = Vec::with_capacity(count * columns);
        for (index, row) in rows.enumerate() {
            if *row.denominator() == denominator {
                Integer::extend_cloned(&mut entries, row.numerators());
            } else {
                let scale = denominator.quotient(row.denominator());
                entries.extend(row.numerators().iter().map(|entry| entry * &scale));
            }
            entries.resize_with((index + 1) * columns, Integer::default);
        }
        Self { numerators: IntegerMatrix::new(count, columns, entries), denominator }
    }

    pub fn negated(mut self) -> Self {
        self.numerators.entries_mut().iter_mut().for_each(|entry| *entry = -&*entry);
        self
    }

    pub fn mul(&self, other: &Self) -> Self {
        Self {
            numerators: self.numerators.mul(&other.numerators),
            denominator: &self.denominator * &other.denominator,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.numerators.entries().iter().all(Integer::is_zero)
    }
}

impl<Numerators: Borrow<IntegerMatrix>> Scaled<Numerators> {
    #[inline(always)]
    pub fn numerators(&self) -> &IntegerMatrix {
        self.numerators.borrow()
    }

    #[inline(always)]
    pub fn sub(&self, other: &Scaled) -> Scaled {
        if self.denominator == other.denominator {
            return Scaled {
                numerators: self.numerators().sub(&other.numerators),
                denominator: self.denominator.clone(),
            };
        }
        let pairs = self.numerators().entries().iter().zip(other.numerators.entries());
        let (rows, columns) = (self.numerators().rows(), self.numerators().columns());
        let denominator = self.denominator.lcm(&other.denominator);
        let [left, right] =
            [&self.denominator, &other.denominator].map(|own| denominator.quotient(own));
        let entries = pairs.map(|(x, y)| &(x * &left) - &(y * &right)).collect();
        Scaled { numerators: IntegerMatrix::new(rows, columns, entries), denominator }
    }
}
