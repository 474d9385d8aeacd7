//! Matrices over GF(p)(x), as polynomials over one denominator.

use super::{PackedMatrix, Scalars};
use crate::flint::{Poly, PolyRing};
use crate::kernel::{Cpu, Modulus, PRIME_BITS};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PolyRows {
    pub numerators: Vec<Vec<Poly>>,
    /// Monic, but not always the least.
    pub denominator: Poly,
}

impl PolyRows {
    /// The largest of a numerator or the denominator.
    pub fn degree(&self) -> usize {
        self.numerators
            .iter()
            .flatten()
            .chain([&self.denominator])
            .map(Poly::degree)
            .max()
            .unwrap_or(0)
    }

    pub fn is_zero(&self) -> bool {
        self.numerators.iter().flatten().all(Poly::is_zero)
    }

    pub fn sub(&self, other: &Self, ring: &PolyRing) -> Self {
        let denominator = ring.lcm(&self.denominator, &other.denominator);
        let scales = [self, other].map(|side| ring.quotient(&denominator, &side.denominator));
        let is_unscaled = scales.iter().all(Poly::is_one);
        let difference = |(left, right)| match is_unscaled {
            true => ring.sub(left, right),
            false => ring.sub(&ring.mul(left, &scales[0]), &ring.mul(right, &scales[1])),
        };
        let rows = self.numerators.iter().zip(&other.numerators);
        let numerators = rows.map(|(left, right)| left.iter().zip(right).map(difference).collect());
        Self { numerators: numerators.collect(), denominator }
    }
}

/// The exact rank over GF(p)(x), or something above `cap` if it is above `cap`.
pub(crate) fn poly_rank(cpu: Cpu, ring: &PolyRing, rows: &[Vec<Poly>], cap: usize) -> usize {
    let most = rows.len().min(rows.first().map_or(0, Vec::len));
    match rank_at_a_point(cpu, ring, rows) {
        Some(rank) if rank > cap || rank == most => rank,
        _ => rank_without_fractions(ring, rows, cap),
    }
}

/// It is never above the true rank.
fn rank_at_a_point(cpu: Cpu, ring: &PolyRing, rows: &[Vec<Poly>]) -> Option<usize> {
    let modulus = Modulus::new(ring.prime().word().filter(|prime| prime >> PRIME_BITS == 0)?, cpu);
    let point = 7919 % modulus.prime();
    let value = |row: usize, column: usize| {
        let words = rows[row][column].coefficients().iter().map(|value| value.word_bits() as u64);
        words.rfold(0, |value, word| modulus.add(modulus.mul(value, point), word))
    };
    let columns = rows.first()?.len();
    Some(PackedMatrix::from_fn(&Scalars::Residues(modulus), rows.len(), columns, value).rank())
}

/// Bareiss's elimination. After r steps each entry is a minor of size r + 1, so degrees grow only
/// in proportion, and the rank is r if none is left.
fn rank_without_fractions(ring: &PolyRing, rows: &[Vec<Poly>], cap: usize) -> usize {
    let (mut rows, mut last_pivot, mut rank) = (rows.to_vec(), Poly::one(), 0);
    while let Some((row, column)) = lowest_entry(&rows) {
        rank += 1;
        if rank > cap {
            break;
        }
        let mut pivot_row = rows.swap_remove(row);
        let pivot = pivot_row.swap_remove(column);
        for row in &mut rows {
            let factor = row.swap_remove(column);
            for (entry, above) in row.iter_mut().zip(&pivot_row) {
                *entry = ring.sub(&ring.mul(entry, &pivot), &ring.mul(&factor, above));
                if !entry.is_zero() && !last_pivot.is_one() {
                    *entry = ring.quotient(entry, &last_pivot);
                }
            }
        }
        last_pivot = pivot;
    }
    rank
}

/// The place of an entry of least degree that is not zero.
fn lowest_entry(rows: &[Vec<Poly>]) -> Option<(usize, usize)> {
    let places = rows
        .iter()
        .enumerate()
        .flat_map(|(row, entries)| (0..entries.len()).map(move |at| (row, at)));
    places
        .filter(|&(row, at)| !rows[row][at].is_zero())
        .min_by_key(|&(row, at)| rows[row][at].degree())
}
