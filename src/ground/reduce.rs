//! The residues of one integer matrix modulo many primes.

use crate::flint::{IntegerMatrix, PrimeTree};
use crate::kernel::{Cpu, Modulus, PRIME_BITS, Product, Words, padded};
use std::cell::{OnceCell, RefCell};

const DIGIT_BITS: usize = 48;
/// A strip of the digits has about this many words, so that it stays in the second-level cache.
const STRIP_WORDS: usize = 1 << 14;
/// Past this size of the entries, each strip serves several primes while it is there.
const BATCH_BITS: u64 = 8_000;
const PRIMES_IN_A_BATCH: usize = 32;
/// Past this, a remainder tree is quicker than the matrix products.
const TREE_BITS: u64 = 200_000;

pub(crate) struct Reducer<'a> {
    matrix: &'a IntegerMatrix,
    bits: u64,
    /// Large entries cut into digits once, so that each reduction is a matrix product.
    digits: OnceCell<Option<Digits>>,
    /// The residues modulo the next primes, the first of them last.
    ahead: RefCell<Vec<(u64, Words)>>,
}

/// Two's complement digits, then a plane of signs, for each strip of `width` entries.
struct Digits {
    strips: Words,
    planes: usize,
    width: usize,
}

impl Digits {
    /// `None` if a few entries dwarf the rest.
    fn of(matrix: &IntegerMatrix, bits: u64) -> Option<Self> {
        let (entries, columns) = (matrix.entries(), matrix.columns());
        let total: u64 = entries.iter().map(|entry| entry.bits() + 64).sum();
        if bits * entries.len() as u64 > 8 * total {
            return None;
        }
        let (digits, words) =
            ((bits as usize).div_ceil(DIGIT_BITS), matrix.rows() * padded(columns));
        let width = (STRIP_WORDS / digits).next_multiple_of(16).clamp(16.min(words), words);
        let mut strips = Words::zeros((digits + 1) * words.next_multiple_of(width));
        let mut limbs = vec![0; digits * DIGIT_BITS / 64 + 2];
        let mut columns_of_strips =
            (0..).step_by((digits + 1) * width).flat_map(|start| start..start + width);
        let padding = padded(columns) - columns;
        for row in entries.chunks_exact(columns) {
            for (entry, start) in row.iter().zip(&mut columns_of_strips) {
                let column = &mut strips[start..];
                entry.write_signed_limbs(&mut limbs);
                for digit in 0..digits {
                    let (limb, shift) = (digit * DIGIT_BITS / 64, digit * DIGIT_BITS % 64);
                    let pair = u128::from(limbs[limb + 1]) << 64 | u128::from(limbs[limb]);
                    column[digit * width] = (pair >> shift) as u64 & ((1 << DIGIT_BITS) - 1);
                }
                column[digits * width] = limbs[limbs.len() - 1] & 1;
            }
            columns_of_strips.by_ref().take(padding).for_each(drop);
        }
        Some(Self { strips, planes: digits + 1, width })
    }

    /// The residue of what each plane stands for.
    fn plane_factors(&self, modulus: &Modulus) -> Words {
        let mut plane_factors = Words::zeros(padded(self.planes));
        let (radix, mut power) = ((1 << DIGIT_BITS) % modulus.prime(), 1);
        let mut known = padded(1);
        for factor in &mut plane_factors[..known] {
            (*factor, power) = (power, modulus.mul(power, radix));
        }
        while known < plane_factors.len() {
            let count = known.min(plane_factors.len() - known);
            plane_factors.copy_within(..count, known);
            modulus.scale(&mut plane_factors[known..known + count], power);
            (known, power) = (known + count, modulus.mul(power, power));
        }
        plane_factors[self.planes - 1] = modulus.neg(plane_factors[self.planes - 1]);
        plane_factors
    }

    fn reduce(&self, moduli: &[Modulus], residues: &mut [Words]) {
        let plane_factors: smallvec::SmallVec<[Words; 1]> =
            moduli.iter().map(|modulus| self.plane_factors(modulus)).collect();
        for (index, strip) in self.strips.chunks_exact(self.planes * self.width).enumerate() {
            for ((modulus, plane_factors), residues) in
                moduli.iter().zip(&plane_factors).zip(&mut *residues)
            {
                let rest = &mut residues[index * self.width..];
                let width = self.width.min(rest.len());
                let product =
                    Product::new(&mut rest[..width], plane_factors, strip, self.planes, width);
                modulus.add_product(Product { right_stride: self.width, ..product });
            }
        }
    }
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

    /// The bits of the largest entry.
    pub fn bits(&self) -> u64 {
        self.bits
    }

    fn words(&self) -> usize {
        self.matrix.rows() * padded(self.matrix.columns())
    }

    fn digits(&self) -> Option<&Digits> {
        self.digits.get_or_init(|| Digits::of(self.matrix, self.bits)).as_ref()
    }

    /// Reduces ahead, where that pays, modulo some of the large primes that follow the `used` ones.
    #[inline]
    pub fn look_ahead<P: Iterator<Item = Modulus>>(
        &self,
        used: usize,
        next_primes: impl FnOnce() -> P,
    ) {
        if self.bits > BATCH_BITS && used >= PRIMES_IN_A_BATCH && self.ahead.borrow().is_empty() {
            self.reduce_ahead(used, &mut next_primes());
        }
    }

    fn reduce_ahead(&self, used: usize, next_primes: &mut dyn Iterator<Item = Modulus>) {
        // What is lifted may be small, and is seldom larger than the matrix.
        let likely_left = (self.bits / (PRIME_BITS - 1)).saturating_sub(used as u64) as usize;
        let by_tree = self.bits > TREE_BITS;
        let count = match likely_left {
            _ if !by_tree => PRIMES_IN_A_BATCH,
            0 => used / 4,
            left => left.min(4 * used),
        };
        let moduli: Vec<Modulus> = next_primes.take(count).collect();
        let mut residues: Vec<Words> = moduli.iter().map(|_| Words::zeros(self.words())).collect();
        match (!by_tree).then(|| self.digits()).flatten() {
            Some(digits) => digits.reduce(&moduli, &mut residues),
            None if moduli.is_empty() => {}
            None => self.reduce_by_tree(&moduli, &mut residues),
        }
        *self.ahead.borrow_mut() = moduli.iter().map(Modulus::prime).zip(residues).rev().collect();
    }

    fn reduce_by_tree(&self, moduli: &[Modulus], residues: &mut [Words]) {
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
    }

    /// Rows of a padded stride, with zeros in the padding.
    pub fn residues(&self, modulus: &Modulus) -> Words {
        // Those that were passed over are dropped.
        while let Some((prime, residues)) = self.ahead.borrow_mut().pop() {
            if prime == modulus.prime() {
                return residues;
            }
        }
        let mut residues = Words::zeros(self.words());
        if self.bits > 50
            && modulus.prime() > 1 << 20
            && let Some(digits) = self.digits()
        {
            digits.reduce(&[*modulus], std::slice::from_mut(&mut residues));
            return residues;
        }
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
