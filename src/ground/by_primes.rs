//! Products, determinants and echelon forms of integer matrices, from their residues.
//!
//! Each prime costs one call of `packed/`, on vectors, where FLINT takes a word at a time. Each
//! function gives `None` for the shapes on which FLINT's other methods are quicker.

use super::integer_rank::{BITS_PER_PRIME, integer_rank, minor_bits, primes, primes_from};
use super::{Lift, PackedMatrix, Reduced, Reducer, Scaled};
use crate::flint::{Integer, IntegerMatrix};
use crate::kernel::{Cpu, Modulus, padded};

/// How many primes determine an integer of either sign that has this many bits.
fn primes_for(bits: f64) -> usize {
    ((bits + 3.0) / BITS_PER_PRIME).ceil() as usize
}

/// Reducing and lifting an entry cost the square of the P primes. Elimination over the integers takes
/// about n products of P words for each entry, each in P^1.5 steps. So primes win until √P is a few
/// times n.
fn suits_primes(primes: usize, side: usize) -> bool {
    primes <= 30 * side * side
}

/// A lift has a word for each prime and each entry, even one that is zero. FLINT needs less for those.
fn fits_memory(primes: usize, rows: usize, columns: usize) -> bool {
    primes.saturating_mul(rows * padded(columns)) <= 1 << 25
}

/// A matrix modulo each prime in turn.
fn residues_of<'a>(
    cpu: Cpu,
    reducer: &'a Reducer<'_>,
) -> impl Iterator<Item = (Modulus, PackedMatrix)> + 'a {
    primes(cpu).enumerate().map(move |(index, modulus)| {
        reducer.look_ahead(index, || primes_from(cpu, index));
        (
            modulus,
            PackedMatrix::of_residues(
                modulus,
                reducer.residues(&modulus),
                reducer.matrix().columns(),
            ),
        )
    })
}

/// The product, by the quicker of primes and FLINT.
pub(crate) fn integer_product(
    cpu: Cpu,
    left: &IntegerMatrix,
    right: &IntegerMatrix,
) -> IntegerMatrix {
    let side = left.rows().min(left.columns()).min(right.columns());
    if side < 16 {
        return left.mul(right);
    }
    let reducers = [left, right].map(|matrix| Reducer::new(cpu, matrix));
    let [first, second] = reducers.each_ref().map(Reducer::bits);
    let count = primes_for((first + second) as f64 + (left.columns() as f64).log2());
    // A term costs P steps here. FLINT's costs the product of the two lengths, or P^1.5 if that is less.
    let steps_by_flint = (first / 64 + 4) * (second / 64 + 4) * side as u64;
    if !fits_memory(count, left.rows(), right.columns())
        || (count * count) as u64 > 4 * steps_by_flint
    {
        return left.mul(right);
    }
    let mut lift = Lift::new(cpu, left.rows(), right.columns()).expecting(count);
    let pairs = residues_of(cpu, &reducers[0]).zip(residues_of(cpu, &reducers[1]));
    for ((modulus, left), (_, right)) in pairs.take(count) {
        lift.push(&modulus, left.mul(&right).words());
    }
    lift.integers()
}

/// For a square matrix that is not empty.
pub(crate) fn integer_determinant(cpu: Cpu, matrix: &IntegerMatrix) -> Option<Integer> {
    /// Below this, FLINT's elimination has few steps and no set-up.
    const LEAST_SIDE: usize = 12;
    /// FLINT finds most of the determinant in one solution, in n³ steps where primes take n⁴.
    const LARGEST_SIDE: usize = 500;
    let (side, reducer) = (matrix.rows(), Reducer::new(cpu, matrix));
    if side < LEAST_SIDE {
        return None;
    }
    let mut residues = residues_of(cpu, &reducer)
        .map(|(modulus, matrix)| (modulus, matrix.determinant()))
        .peekable();
    // The rank of a singular matrix is as a rule proven by far fewer primes than the bound asks for.
    if residues.peek()?.1 == 0 && integer_rank(cpu, matrix, side) < side {
        return Some(Integer::ZERO);
    }
    let count = primes_for(minor_bits(matrix, side));
    if side > LARGEST_SIDE || !suits_primes(count, side) {
        return None;
    }
    let mut lift = Lift::new(cpu, 1, 1);
    for (modulus, residue) in residues.take(count) {
        lift.push(&modulus, &[residue, 0, 0, 0, 0, 0, 0, 0]);
    }
    Some(lift.integers().row(0)[0].clone())
}

/// A reduced echelon form without its pivot columns.
pub(crate) struct IntegerEchelon {
    pub pivots: Vec<usize>,
    pub free: Vec<usize>,
    /// The entries in the free columns. The denominator may be negative.
    pub relations: Scaled,
}

fn select(matrix: &IntegerMatrix, rows: &[usize], columns: &[usize]) -> IntegerMatrix {
    IntegerMatrix::from_fn(rows.len(), columns.len(), |row, at| {
        matrix.row(rows[row])[columns[at]].clone()
    })
}

impl IntegerEchelon {
    /// Whether these rows of the matrix lie in the row space of the form.
    fn spans(&self, cpu: Cpu, matrix: &IntegerMatrix, rows: &[usize]) -> bool {
        let Scaled { numerators, denominator } = &self.relations;
        let sums = integer_product(cpu, &select(matrix, rows, &self.pivots), numerators);
        let holds = |(index, &row): (usize, &usize)| {
            let entries = self.free.iter().map(|&column| &matrix.row(row)[column] * denominator);
            entries.zip(sums.row(index)).all(|(entry, sum)| entry == *sum)
        };
        rows.iter().enumerate().all(holds)
    }
}

/// The form X of a matrix that is not empty. It is also `None` if the first prime is unlucky.
///
/// Take the rows that are independent modulo that prime, and their minor D in the pivot columns. By
/// Cramer's rule D·X holds minors, so Hadamard's bound says how many primes determine it. X itself
/// may be far shorter, so it is lifted too at first. It has the zeros of an echelon form, since all
/// its residues have. So it is the true form if its rows span those of the matrix.
pub(crate) fn integer_echelon(cpu: Cpu, matrix: &IntegerMatrix) -> Option<IntegerEchelon> {
    let (all, columns) = (Vec::from_iter(0..matrix.rows()), Vec::from_iter(0..matrix.columns()));
    if all.len().min(columns.len()) < 4 {
        return None;
    }
    let first = residues_of(cpu, &Reducer::for_one_prime(cpu, matrix)).next()?.1;
    let Reduced { pivots, free, .. } = first.reduced();
    let rank = pivots.len();
    let form = |relations| IntegerEchelon { pivots: pivots.clone(), free: free.clone(), relations };
    if free.is_empty() {
        return Some(form(Scaled::integral(IntegerMatrix::zero(rank, 0))));
    }
    // Dixon's lifting, which FLINT has, takes n² steps for a free column and a digit, and a prime n³/3.
    // Its steps are about thirty times slower.
    if rank == 0 || rank > 100 * (free.len() + 2) {
        return None;
    }
    let mut chosen = if rank == all.len() {
        all.clone()
    } else {
        first.select(&all, &pivots).transpose().pivots(rank)
    };
    chosen.sort_unstable();
    let basis = select(matrix, &chosen, &columns);
    let (reducer, count) = (Reducer::new(cpu, &basis), primes_for(minor_bits(&basis, rank)));

    let (mut quotients, mut minors) =
        (Lift::new(cpu, rank, free.len()), Lift::new(cpu, rank, free.len()).expecting(count));
    let (mut minor, mut used) = (Lift::new(cpu, 1, 1), 0usize);
    for (modulus, residues) in residues_of(cpu, &reducer) {
        let reduced = residues.reduced();
        // A prime can only lose pivots, or move them to the right.
        if reduced.pivots.len() < rank || reduced.pivots > pivots {
            continue;
        }
        (reduced.pivots == pivots).then_some(())?;
        used += 1;
        let entries = reduced.relations.negated();
        // The short lift is given up once it would cost a fair part of the long one.
        if 8 * (used - 1) < count {
            quotients.push(&modulus, entries.words());
            let short = used.is_power_of_two().then(|| quotients.fractions()).flatten().map(form);
            if let Some(short) = short.filter(|short| short.spans(cpu, matrix, &all)) {
                return Some(short);
            }
        }
        if !suits_primes(count, rank) || !fits_memory(count, rank, free.len()) {
            (used * used <= count && fits_memory(used + 1, rank, free.len())).then_some(())?;
            continue;
        }
        minors.push(&modulus, entries.times(reduced.minor).words());
        minor.push(&modulus, &[reduced.minor, 0, 0, 0, 0, 0, 0, 0]);
        if used == count {
            break;
        }
    }
    let long = form(Scaled {
        numerators: minors.integers(),
        denominator: minor.integers().row(0)[0].clone(),
    });
    let others = Vec::from_iter(all.into_iter().filter(|row| chosen.binary_search(row).is_err()));
    long.spans(cpu, matrix, &others).then_some(long)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand_core::{RngCore, SeedableRng};

    fn draw(seed: u64, rows: usize, columns: usize, bits: u64) -> IntegerMatrix {
        let mut random = rand_pcg::Pcg64::seed_from_u64(seed);
        let entry = |_| {
            &Integer::from(i64::from(random.next_u32() % 19) - 9)
                * &Integer::from(random.next_u64() | 1).pow(bits / 64)
        };
        IntegerMatrix::new(rows, columns, (0..rows * columns).map(entry).collect())
    }

    fn first_primes(cpu: Cpu, range: std::ops::Range<usize>) -> Integer {
        primes_from(cpu, range.start)
            .take(range.len())
            .fold(Integer::ONE, |x, p| &x * &p.prime().into())
    }

    #[test]
    fn products_and_determinants_are_those_of_flint() {
        let cpu = Cpu::from_environment().unwrap();
        for bits in [0, 64, 700] {
            let (left, right) = (draw(1, 17, 20, bits), draw(2, 20, 17, bits / 2));
            let mut square = integer_product(cpu, &left, &right);
            assert_eq!(square, left.mul(&right));
            square.row_mut(3).iter_mut().for_each(|entry| *entry *= &first_primes(cpu, 0..3));
            assert_eq!(integer_determinant(cpu, &square), Some(square.determinant()));
            assert_eq!(integer_determinant(cpu, &right.mul(&left)), Some(Integer::ZERO));
        }
    }

    #[test]
    fn an_echelon_form_is_that_of_flint_whichever_primes_are_unlucky() {
        let cpu = Cpu::from_environment().unwrap();
        for (bits, unlucky, rank) in
            [(0, 0..0, 6), (200, 1..4, 9), (0, 1..30, 6), (64, 0..2, 6), (640, 0..0, 5)]
        {
            // The first column vanishes at the unlucky primes, and so does one dimension.
            let (mut left, mut right) = (draw(3, 9, rank, bits), draw(4, rank, 14, bits % 640));
            let hidden = first_primes(cpu, unlucky.clone());
            (0..rank).for_each(|row| right.row_mut(row)[0] *= &hidden);
            (0..9).for_each(|row| left.row_mut(row)[1] *= &hidden);
            let matrix = left.mul(&right);
            let Some(form) = integer_echelon(cpu, &matrix) else {
                assert!(unlucky.contains(&0));
                continue;
            };
            let (expected, scale) = matrix.echelon();
            assert_eq!(form.pivots, Vec::from_iter(0..rank));
            for (row, at) in (0..rank).flat_map(|row| (0..14 - rank).map(move |at| (row, at))) {
                let Scaled { numerators, denominator } = &form.relations;
                assert_eq!(
                    &numerators.row(row)[at] * &scale,
                    &expected.row(row)[rank + at] * denominator
                );
            }
        }
    }
}
