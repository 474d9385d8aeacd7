//! The size of the reduced echelon form of an integer matrix, before it is computed.
//!
//! The form's entries are B⁻¹·C, where B holds the pivot columns of some independent rows and C
//! their other columns. Hadamard's bound on them can be a thousand times the truth. So where the
//! bound is too large, one combination of the entries is computed instead, by Dixon's lifting. It
//! is as long as the entries are over their common denominator, and costs one column's work.

use super::integer_rank::{integer_rank, minor_bits, primes};
use super::{Reducer, words};
use crate::flint::{Integer, IntegerMatrix};
use crate::kernel::{Buffer, Cpu, Modulus, Product, padded};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

/// A residue passes for a shorter number once it has this many bits to spare.
const MARGIN_BITS: u64 = 32;

/// About the bits of the form's entries together, or something above `cap` if they are above `cap`.
/// It is only a bound where that is well below `cap`.
pub(crate) fn echelon_bits(cpu: Cpu, matrix: &IntegerMatrix, cap: u64) -> u64 {
    let bound =
        |rank: usize, entries: usize| (2.0 * minor_bits(matrix, rank)) as u64 * entries as u64;
    let most = matrix.rows().min(matrix.columns());
    let worst = bound(most, most * matrix.columns());
    if worst <= cap / 8 {
        return worst;
    }
    let rank = integer_rank(cpu, matrix, usize::MAX);
    if rank == 0 || rank == matrix.columns() {
        return 0;
    }
    // All but finitely many primes keep the rank.
    let system = primes(cpu).find_map(|modulus| System::new(matrix, rank, modulus));
    let system = system.expect("the primes outnumber those that divide a minor");
    match bound(rank, system.entries) {
        closer if closer <= cap / 8 => closer,
        _ => system.bits_of_a_combination(cap / system.entries as u64) * system.entries as u64,
    }
}

struct System<'a> {
    matrix: &'a IntegerMatrix,
    modulus: Modulus,
    rows: Vec<usize>,
    pivots: Vec<usize>,
    /// The transpose of B⁻¹, modulo the prime.
    inverse: Buffer,
    /// The entries of B⁻¹·C that are not zero modulo the prime.
    entries: usize,
}

impl<'a> System<'a> {
    /// `None` if the prime lowers the rank.
    fn new(matrix: &'a IntegerMatrix, rank: usize, modulus: Modulus) -> Option<Self> {
        let residues = Reducer::for_one_prime(modulus.cpu, matrix).residues(&modulus);
        let (stride, mut reduced) = (padded(matrix.columns()), residues.clone());
        let pivots = words::echelon(&modulus, &mut reduced, stride);
        if pivots.len() < rank {
            return None;
        }
        let entries = reduced[..rank * stride].iter().filter(|&&entry| entry != 0).count() - rank;

        // The pivot columns as rows, beside the identity. Elimination picks independent rows of the
        // matrix, and turns the identity into the inverse.
        let (left, right) = (padded(matrix.rows()), padded(rank));
        let mut joined = Buffer::zeros(rank * (left + right));
        for (index, line) in joined.chunks_exact_mut(left + right).enumerate() {
            (0..matrix.rows()).for_each(|row| line[row] = residues[row * stride + pivots[index]]);
            line[left + index] = 1;
        }
        let rows = words::echelon(&modulus, &mut joined, left + right);
        let mut inverse = Buffer::zeros(rank * right);
        for (target, line) in inverse.chunks_exact_mut(right).zip(joined.chunks_exact(left + right))
        {
            target.copy_from_slice(&line[left..]);
        }
        Some(Self { matrix, modulus, rows, pivots, inverse, entries })
    }

    /// The bits of the numerator and the denominator of u·B⁻¹·C·v, for small u and v without a
    /// pattern. It stops once they are known to be above `cap`.
    fn bits_of_a_combination(&self, cap: u64) -> u64 {
        let (rank, prime) = (self.pivots.len(), Integer::from(self.modulus.prime()));
        let mut random = Pcg64::seed_from_u64(0);
        let mut weights = |count: usize| -> Vec<Integer> {
            (0..count).map(|_| u64::from(1 + random.next_u32() % 256).into()).collect()
        };
        let (left, mut right) = (weights(rank), weights(self.matrix.columns()));
        self.pivots.iter().for_each(|&pivot| right[pivot] = Integer::ZERO);
        let mut residual: Vec<Integer> =
            self.rows.iter().map(|&row| dot(self.matrix.row(row), &right)).collect();
        let square = IntegerMatrix::from_fn(rank, rank, |row, at| {
            self.matrix.row(self.rows[row])[self.pivots[at]].clone()
        });

        let (mut known, mut power, mut next_look) = (Integer::ZERO, Integer::ONE, 4 * MARGIN_BITS);
        loop {
            let digits = self.solve_modulo_the_prime(&residual);
            known.add_product(&dot(&left, &digits), &power);
            power *= &prime;
            let reached = square.mul(&IntegerMatrix::new(rank, 1, digits));
            for (rest, reached) in residual.iter_mut().zip(reached.entries()) {
                *rest = (&*rest - reached).quotient(&prime);
            }
            let is_last = power.bits() > cap + 4 * MARGIN_BITS;
            if is_last || power.bits() >= next_look {
                match bits_of_fraction(&known, &power) {
                    Some(bits) => return bits,
                    None if is_last => return power.bits(),
                    None => next_look = 2 * power.bits(),
                }
            }
        }
    }

    fn solve_modulo_the_prime(&self, targets: &[Integer]) -> Vec<Integer> {
        let rank = targets.len();
        let (mut residues, mut solution) =
            (Buffer::zeros(padded(rank)), Buffer::zeros(padded(rank)));
        for (residue, target) in residues.iter_mut().zip(targets) {
            *residue = self.modulus.reduce_integer(target);
        }
        self.modulus.add_product(Product::new(&mut solution, &residues, &self.inverse, rank, rank));
        solution[..rank].iter().map(|&digit| digit.into()).collect()
    }
}

fn dot(left: &[Integer], right: &[Integer]) -> Integer {
    let mut sum = Integer::ZERO;
    left.iter().zip(right).for_each(|(x, y)| sum.add_product(x, y));
    sum
}

/// The bits of an integer or a fraction that has this residue, if it is clearly shorter than the
/// modulus.
fn bits_of_fraction(residue: &Integer, modulus: &Integer) -> Option<u64> {
    let (room, integer) = (modulus.bits() - MARGIN_BITS, residue.symmetric_modulo(modulus));
    if integer.bits() <= room {
        return Some(integer.bits());
    }
    let denominator =
        integer.reconstruct_denominator(modulus, &Integer::ONE.shifted_up(room / 2))?;
    Some(denominator.bits() + (&integer * &denominator).symmetric_modulo(modulus).bits())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random_matrix(rows: usize, columns: usize, seed: u64) -> IntegerMatrix {
        let mut random = Pcg64::seed_from_u64(seed);
        let entries = (0..rows * columns).map(|_| i64::from(random.next_u32() as i32).into());
        IntegerMatrix::new(rows, columns, entries.collect())
    }

    #[test]
    fn the_estimate_follows_the_answer_even_past_unlucky_primes() {
        let cpu = Cpu::from_environment().unwrap();
        let unlucky = primes(cpu).take(3).fold(Integer::ONE, |x, p| &x * &p.prime().into());
        // The left factor lengthens the minors, and leaves the echelon form as it is.
        let mut left = random_matrix(25, 20, 1);
        left.entries_mut().iter_mut().for_each(|entry| *entry *= &unlucky);
        let matrix = left.mul(&random_matrix(20, 30, 2));
        let exact = 2 * random_matrix(20, 30, 2).echelon().1.bits() * 20 * 10;
        let estimate = echelon_bits(cpu, &matrix, 2 * exact);
        assert!(estimate.abs_diff(exact) < exact / 10, "{estimate} for {exact}");
        assert!(echelon_bits(cpu, &matrix, exact / 2) > exact / 2);
    }
}
