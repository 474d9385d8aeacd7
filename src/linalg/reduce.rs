//! The residues of one integer matrix modulo many primes.

use crate::flint::IntegerMatrix;
use crate::kernel::{Cpu, Modulus, Product, Words, padded};
use std::cell::OnceCell;

const DIGIT_BITS: usize = 48;

pub(crate) struct Reducer<'a> {
    matrix: &'a IntegerMatrix,
    bits: u64,
    /// Large entries cut into digits once, so that each reduction is a matrix product.
    planes: OnceCell<Option<Words>>,
}

impl<'a> Reducer<'a> {
    pub fn new(cpu: Cpu, matrix: &'a IntegerMatrix) -> Self {
        Self {
            matrix,
            bits: cpu.vectorised(
                #[inline(always)]
                || matrix.bits(),
            ),
            planes: OnceCell::new(),
        }
    }

    /// Cutting digits does not pay for a single prime.
    pub fn for_one_prime(cpu: Cpu, matrix: &'a IntegerMatrix) -> Self {
        Self { planes: OnceCell::from(None), ..Self::new(cpu, matrix) }
    }

    /// The bits of the largest entry.
    pub fn bits(&self) -> u64 {
        self.bits
    }

    fn words(&self) -> usize {
        self.matrix.rows() * padded(self.matrix.columns())
    }

    /// Rows of a padded stride, with zeros in the padding.
    pub fn residues(&self, modulus: &Modulus) -> Words {
        let mut residues = Words::zeros(self.words());
        let worth_planes = self.bits > 50 && modulus.prime() > 1 << 20;
        if let Some(Some(planes)) = worth_planes.then(|| self.planes.get_or_init(|| self.cut())) {
            let radix = (1 << DIGIT_BITS) % modulus.prime();
            let powers = std::iter::successors(Some(1), |&power| Some(modulus.mul(power, radix)));
            let mut weights: Vec<u64> = powers.take(planes.len() / self.words()).collect();
            let digits = weights.len();
            weights[digits - 1] = modulus.neg(weights[digits - 1]);
            modulus.add_product(Product::new(
                &mut residues,
                &weights,
                planes,
                digits,
                self.words(),
            ));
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

    /// Two's complement digits, then a plane of signs. `None` if a few entries dwarf the rest.
    fn cut(&self) -> Option<Words> {
        let entries = self.matrix.entries();
        let total: u64 = entries.iter().map(|entry| entry.bits() + 64).sum();
        if self.bits * entries.len() as u64 > 8 * total {
            return None;
        }
        let digits = (self.bits as usize).div_ceil(DIGIT_BITS);
        let (columns, words) = (self.matrix.columns(), self.words());
        let mut planes = Words::zeros((digits + 1) * words);
        let mut limbs = vec![0; digits * DIGIT_BITS / 64 + 2];
        for (index, entry) in entries.iter().enumerate() {
            let at = index / columns * padded(columns) + index % columns;
            entry.write_signed_limbs(&mut limbs);
            for digit in 0..digits {
                let (limb, shift) = (digit * DIGIT_BITS / 64, digit * DIGIT_BITS % 64);
                let pair = u128::from(limbs[limb + 1]) << 64 | u128::from(limbs[limb]);
                planes[digit * words + at] = (pair >> shift) as u64 & ((1 << DIGIT_BITS) - 1);
            }
            planes[digits * words + at] = limbs[limbs.len() - 1] & 1;
        }
        Some(planes)
    }
}
