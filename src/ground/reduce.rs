//! The residues of one integer matrix modulo many primes.

use super::Digits;
use crate::flint::{IntegerMatrix, PrimeTree};
use crate::kernel::{Buffer, Cpu, Modulus, PRIME_BITS, Product, padded};
use std::cell::{OnceCell, RefCell};

/// Past this size of the entries, several primes share one pass over the digits.
const BATCH_BITS: u64 = 600;
const PRIMES_IN_A_BATCH: usize = 64;
/// Past this, a remainder tree is quicker than the matrix products.
const TREE_BITS: u64 = 200_000;

pub(crate) struct Reducer<'a> {
    matrix: &'a IntegerMatrix,
    bits: u64,
    /// Large entries cut into digits once, so that each reduction is a matrix product.
    digits: OnceCell<Option<Digits>>,
    /// The residues modulo the next primes, the first of them last.
    ahead: RefCell<Vec<(u64, Buffer)>>,
}

/// Fills a padded row with the residues of what each plane of digits stands for.
fn write_powers_of_radix(modulus: &Modulus, powers: &mut [u64]) {
    let (radix, mut power) = ((1 << PRIME_BITS) % modulus.prime(), 1);
    let mut known = padded(1);
    for slot in &mut powers[..known] {
        (*slot, power) = (power, modulus.mul(power, radix));
    }
    while known < powers.len() {
        let count = known.min(powers.len() - known);
        powers.copy_within(..count, known);
        modulus.scale(&mut powers[known..known + count], power);
        (known, power) = (known + count, modulus.mul(power, power));
    }
}

/// A row of `words` residues for each prime: the powers of the radix times the planes.
fn reduce_digits(digits: &Digits, moduli: &[Modulus], words: usize) -> Buffer {
    let mut powers = Buffer::to_overwrite(moduli.len() * padded(digits.planes));
    for (modulus, row) in moduli.iter().zip(powers.chunks_exact_mut(padded(digits.planes))) {
        write_powers_of_radix(modulus, row);
    }
    let mut residues = Buffer::zeros(moduli.len() * words);
    let product = Product::new(&mut residues, &powers, digits.magnitudes(), digits.planes, words);
    Modulus::add_product_by_rows(moduli, Product { right_stride: digits.stride, ..product });
    for (modulus, row) in moduli.iter().zip(residues.chunks_exact_mut(words)) {
        modulus.cpu.vectorised(
            #[inline(always)]
            || {
                for (residue, &mask) in row.iter_mut().zip(digits.sign_masks()) {
                    *residue = with_sign(modulus, *residue, mask);
                }
            },
        );
    }
    residues
}

/// Two digits take one product, which is too few for a matrix. The prime must be above 2^49.
fn reduce_two_digits(digits: &Digits, modulus: &Modulus, words: usize) -> Buffer {
    let (low, high) = digits.magnitudes().split_at(digits.stride);
    let mut residues = Buffer::copy_of(&high[..words]);
    modulus.scale(&mut residues, (1 << PRIME_BITS) - modulus.prime());
    modulus.cpu.vectorised(
        #[inline(always)]
        || {
            for ((residue, &low), &mask) in residues.iter_mut().zip(low).zip(digits.sign_masks()) {
                *residue = with_sign(modulus, modulus.add(*residue, modulus.add(low, 0)), mask);
            }
        },
    );
    residues
}

#[inline(always)]
fn with_sign(modulus: &Modulus, residue: u64, mask: u64) -> u64 {
    residue & !mask | modulus.neg(residue) & mask
}

impl<'a> Reducer<'a> {
    pub fn new(cpu: Cpu, matrix: &'a IntegerMatrix) -> Self {
        Self {
            matrix,
            bits: cpu.vectorised(
                #[inline(always)]
                || matrix.bits(),
            ),
            digits: OnceCell::new(),
            ahead: RefCell::default(),
        }
    }

    /// Cutting digits does not pay for a single prime.
    pub fn for_one_prime(cpu: Cpu, matrix: &'a IntegerMatrix) -> Self {
        Self { digits: OnceCell::from(None), ..Self::new(cpu, matrix) }
    }

    pub fn matrix(&self) -> &IntegerMatrix {
        self.matrix
    }

    /// The bits of the largest entry.
    pub fn bits(&self) -> u64 {
        self.bits
    }

    fn words(&self) -> usize {
        self.matrix.rows() * padded(self.matrix.columns())
    }

    fn digits(&self) -> Option<&Digits> {
        self.digits.get_or_init(|| Digits::of(self.matrix, self.bits, PRIME_BITS)).as_ref()
    }

    /// Reduces ahead, where that pays, modulo some of the large primes that follow the `used` ones.
    #[inline]
    pub fn look_ahead<P: Iterator<Item = Modulus>>(
        &self,
        used: usize,
        next_primes: impl FnOnce() -> P,
    ) {
        if self.bits > BATCH_BITS && used > 0 && self.ahead.borrow().is_empty() {
            self.reduce_ahead(used, &mut next_primes());
        }
    }

    fn reduce_ahead(&self, used: usize, next_primes: &mut dyn Iterator<Item = Modulus>) {
        // What is lifted may be small, and is seldom larger than the matrix.
        let likely_left = (self.bits / (PRIME_BITS - 1)).saturating_sub(used as u64) as usize;
        let by_tree = self.bits > TREE_BITS && used >= PRIMES_IN_A_BATCH;
        let count = match likely_left {
            0 => used / 4,
            left => left.min(4 * used),
        };
        // The kernel takes four rows at a time.
        let count =
            if by_tree { count } else { count.clamp(1, PRIMES_IN_A_BATCH).next_multiple_of(4) };
        let moduli: Vec<Modulus> = next_primes.take(count).collect();
        let residues = match (!by_tree).then(|| self.digits()).flatten() {
            _ if moduli.is_empty() => Vec::new(),
            Some(digits) => {
                let rows = reduce_digits(digits, &moduli, self.words());
                rows.chunks_exact(self.words()).map(Buffer::copy_of).collect()
            }
            None => self.reduce_by_tree(&moduli),
        };
        *self.ahead.borrow_mut() = moduli.iter().map(Modulus::prime).zip(residues).rev().collect();
    }

    fn reduce_by_tree(&self, moduli: &[Modulus]) -> Vec<Buffer> {
        let mut residues: Vec<Buffer> =
            moduli.iter().map(|_| Buffer::zeros(self.words())).collect();
        let mut tree = PrimeTree::new(&moduli.iter().map(Modulus::prime).collect::<Vec<_>>());
        let (columns, mut of_entry) = (self.matrix.columns(), vec![0; moduli.len()]);
        for (index, entry) in self.matrix.entries().iter().enumerate() {
            tree.reduce(entry, &mut of_entry);
            let at = index / columns * padded(columns) + index % columns;
            residues
                .iter_mut()
                .zip(&of_entry)
                .for_each(|(residues, &residue)| residues[at] = residue);
        }
        residues
    }

    /// Rows of a padded stride, with zeros in the padding.
    pub fn residues(&self, modulus: &Modulus) -> Buffer {
        // Those that were passed over are dropped.
        while let Some((prime, residues)) = self.ahead.borrow_mut().pop() {
            if prime == modulus.prime() {
                return residues;
            }
        }
        if self.bits > 50
            && modulus.prime() > 1 << 20
            && let Some(digits) = self.digits()
        {
            // With one bit to spare, the upper digit is a residue as it stands.
            if self.bits < 2 * PRIME_BITS && modulus.prime() > 1 << (PRIME_BITS - 1) {
                return reduce_two_digits(digits, modulus, self.words());
            }
            return reduce_digits(digits, &[*modulus], self.words());
        }
        let mut residues = Buffer::zeros(self.words());
        let stride = padded(self.matrix.columns());
        if self.bits < modulus.prime().ilog2().into() && !residues.is_empty() {
            let (prime, columns) = (modulus.prime() as i64, self.matrix.columns());
            // Rows without padding are one long row.
            let run = if stride == columns { residues.len() } else { columns };
            modulus.cpu.vectorised(
                #[inline(always)]
                || {
                    for (row, entries) in residues
                        .chunks_exact_mut(padded(run))
                        .zip(self.matrix.entries().chunks_exact(run))
                    {
                        for (residue, entry) in row.iter_mut().zip(entries) {
                            *residue =
                                (entry.word_bits() + (entry.word_bits() >> 63 & prime)) as u64;
                        }
                    }
                },
            );
            return residues;
        }
        for index in 0..self.matrix.rows() {
            for (residue, entry) in
                residues[index * stride..].iter_mut().zip(self.matrix.row(index))
            {
                *residue = modulus.reduce_integer(entry);
            }
        }
        residues
    }
}
