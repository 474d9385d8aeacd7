//! The exact rank of an integer matrix.
//!
//! The rank modulo a prime is never too large. If it is at most r modulo several primes, their
//! product divides every minor of size r + 1; once that product passes Hadamard's bound on those
//! minors, they are all zero and the rank is r. Nothing here is probabilistic.
//!
//! Two other proofs take over where they cost less: `relations` for large entries, and `distances`
//! for a large matrix of low rank.

use super::distances::Distances;
use super::relations::Relations;
use super::{Reducer, words};
use crate::flint::{IntegerMatrix, word};
use crate::kernel::{Cpu, Modulus, PRIME_BITS, padded};
use crate::once::OnceSequence;

/// Every prime that is used has more bits than this.
pub(super) const BITS_PER_PRIME: f64 = PRIME_BITS as f64 - 0.01;
/// Where Hadamard's bound needs more primes than this, the relations are looked for.
const FEW_PRIMES: f64 = 24.0;
/// Up to this size, an entry is reduced about as quickly as it is multiplied.
const SMALL_ENTRY_BITS: u64 = 200;
/// Above this, solving for large relations costs less than the primes that the bound needs.
const LARGEST_ENTRY_BITS: u64 = 200_000;
/// Below this rank, the inversions of an echelon form outweigh the products that `distances` saves.
const LEAST_RANK_FOR_DISTANCES: usize = 24;

/// The primes below 2^50, from the largest down.
pub(crate) fn primes(cpu: Cpu) -> impl Iterator<Item = Modulus> {
    primes_from(cpu, 0)
}

pub(super) fn primes_from(cpu: Cpu, first: usize) -> impl Iterator<Item = Modulus> {
    static PRIMES: OnceSequence<Modulus> = OnceSequence::new();
    let next = move |last: Option<&Modulus>| {
        let bound = last.map_or(1 << PRIME_BITS, Modulus::prime);
        (0..bound)
            .rev()
            .find(|&number| word::is_prime(number))
            .map(|prime| Modulus::new(prime, cpu))
    };
    (first..).map_while(move |index| Some(PRIMES.get(index, next)?.on(cpu)))
}

/// The rank, or something above `cap` if it is above `cap`.
pub(crate) fn integer_rank(cpu: Cpu, matrix: &IntegerMatrix, cap: usize) -> usize {
    let reducer = Reducer::new(cpu, matrix);
    if reducer.bits() == 0 {
        return 0;
    }
    let is_large =
        reducer.bits() as f64 * (cap.min(matrix.rows()) + 1) as f64 > FEW_PRIMES * BITS_PER_PRIME;
    if is_large
        && reducer.bits() > SMALL_ENTRY_BITS
        && let Some(rank) = rank_of_large_entries(cpu, matrix, cap)
    {
        return rank;
    }
    rank_by_hadamard(cpu, matrix, &reducer, cap)
}

/// `None` leaves it to Hadamard's bound.
fn rank_of_large_entries(cpu: Cpu, matrix: &IntegerMatrix, cap: usize) -> Option<usize> {
    let (reducer, first) = (Reducer::for_one_prime(cpu, matrix), primes(cpu).next()?);
    let rank = words::rank(&first, &mut reducer.residues(&first), padded(matrix.columns()), cap);
    if rank > cap || rank == matrix.rows().min(matrix.columns()) {
        return Some(rank);
    }
    let mut relations = Relations::new(matrix);
    // Enough for the minors of a factor with entries of a few bits.
    let attempts = (2 + rank / 3).min(1 + reducer.bits() as usize * rank / 1500);
    let lifted =
        primes(cpu).take(attempts).find_map(|modulus| relations.lift_with(&modulus, &reducer));
    if lifted.is_some() || reducer.bits() <= LARGEST_ENTRY_BITS {
        return lifted;
    }
    Some(relations.solve_exactly().unwrap_or_else(|| matrix.rank()))
}

#[inline]
fn rank_by_hadamard(cpu: Cpu, matrix: &IntegerMatrix, reducer: &Reducer<'_>, cap: usize) -> usize {
    let (mut rank, mut norms) = (0, None);
    for (index, modulus) in primes(cpu).enumerate() {
        reducer.look_ahead(index, || primes_from(cpu, index));
        let stride = padded(matrix.columns());
        let pivots = words::pivots(&modulus, &mut reducer.residues(&modulus), stride, cap);
        rank = rank.max(pivots.len());
        if rank > cap || rank == matrix.rows().min(matrix.columns()) {
            break;
        }
        let size = (rank + 1) as f64;
        let row_bound =
            reducer.bits() as f64 + f64::from((rank + 1).next_power_of_two().ilog2()) / 2.0;
        // One bit covers the rounding of the bounds.
        let known = (index + 1) as f64 * BITS_PER_PRIME - 1.0;
        if size * row_bound < known {
            break;
        }
        let norms = norms.get_or_insert_with(|| row_norms(matrix));
        let needed: f64 = norms[..=rank].iter().map(|norm| row_bound.min(*norm)).sum();
        let primes_left = ((needed - known) / BITS_PER_PRIME).ceil();
        if needed < known
            || index == 0 && is_spanned_cheaply(cpu, matrix, reducer, &pivots, primes_left)
        {
            break;
        }
    }
    rank
}

/// Whether the pivot columns span the others, if that costs less to prove than so many primes do.
fn is_spanned_cheaply(
    cpu: Cpu,
    matrix: &IntegerMatrix,
    reducer: &Reducer<'_>,
    pivots: &[usize],
    primes: f64,
) -> bool {
    if pivots.len() < LEAST_RANK_FOR_DISTANCES {
        return false;
    }
    let distances = Distances::new(cpu, matrix, pivots);
    let cost_of_a_prime = (pivots.len() * matrix.entries().len()) as f64;
    distances.cost() < primes * cost_of_a_prime && distances.are_zero(reducer)
}

/// Hadamard's bound on the bits of the minors of a size.
pub(super) fn minor_bits(matrix: &IntegerMatrix, size: usize) -> f64 {
    row_norms(matrix)[..size].iter().sum()
}

/// Upper bounds on the logarithms of the Euclidean norms of the rows, largest first.
fn row_norms(matrix: &IntegerMatrix) -> Vec<f64> {
    let norm = |index: usize| {
        let row = matrix.row(index);
        let squares = row.iter().map(|entry| entry.small().map(|value| (value as f64).powi(2)));
        match squares.sum::<Option<f64>>() {
            Some(sum) => sum.max(1.0).log2() / 2.0,
            None => {
                let bits = row.iter().map(|entry| entry.bits()).max().unwrap_or(0);
                bits as f64 + (row.len() as f64).log2() / 2.0
            }
        }
    };
    let mut norms: Vec<f64> = (0..matrix.rows()).map(norm).collect();
    norms.sort_unstable_by(|left, right| right.total_cmp(left));
    norms
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::flint::Integer;
    use rand_core::{RngCore, SeedableRng};

    #[test]
    fn agrees_with_flint_even_when_its_own_primes_divide_the_minors() {
        let cpu = Cpu::from_environment().unwrap();
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        let mut draw = |rows: usize, columns: usize| {
            let entry = |_| Integer::from(i64::from(random.next_u32() % 7) - 3);
            IntegerMatrix::new(rows, columns, (0..rows * columns).map(entry).collect())
        };
        for (rows, columns, rank) in
            [(5, 7, 2), (16, 16, 4), (90, 70, 23), (70, 130, 69), (150, 140, 30)]
        {
            for unlucky in [0, 1, 3, 20, 500] {
                if unlucky * rank > 2500 {
                    continue;
                }
                let product =
                    primes(cpu).take(unlucky).fold(Integer::ONE, |x, p| &x * &p.prime().into());
                let mut matrix = draw(rows, rank).mul(&draw(rank, columns));
                assert_eq!(integer_rank(cpu, &matrix, usize::MAX), rank);
                matrix.entries_mut()[columns + 1] += &product;
                let expected = matrix.rank();
                assert_eq!(expected, rank + 1);
                assert_eq!(integer_rank(cpu, &matrix, usize::MAX), expected);
                assert!(integer_rank(cpu, &matrix, rank) > rank);
            }
        }
    }
}
