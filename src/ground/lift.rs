//! A rational matrix from its residues: Garner's algorithm or a product tree, then rational reconstruction.

use super::Scaled;
use crate::flint::{Integer, IntegerMatrix, PrimeTree};
use crate::kernel::{Cpu, Modulus, PRIME_BITS, Product, padded};
use smallvec::SmallVec;

/// A value counts as settled when it is this many bits below the product of the primes.
const MARGIN_BITS: u64 = 6;
/// Up to this many digits are put together limb by limb; more are halved first.
const HORNER_DIGITS: usize = 64;

/// Past this many primes, a product tree is quicker than Garner's algorithm.
const MOST_DIGITS: usize = 4000;

/// One plane for each prime: the mixed-radix digits of every entry, or past [`MOST_DIGITS`] its
/// residues.
pub(crate) struct Lift {
    cpu: Cpu,
    rows: usize,
    columns: usize,
    primes: SmallVec<[u64; 4]>,
    digits: Vec<u64>,
}

impl Lift {
    pub fn new(cpu: Cpu, rows: usize, columns: usize) -> Self {
        Self { cpu, rows, columns, primes: SmallVec::new(), digits: Vec::new() }
    }

    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    /// The bits of all the entries together.
    pub fn bits(&self) -> u64 {
        (self.primes.len() * self.rows * self.columns) as u64 * PRIME_BITS
    }

    pub fn clear(&mut self) {
        self.primes.clear();
        self.digits.clear();
    }

    fn plane(&self) -> usize {
        self.rows * padded(self.columns)
    }

    /// Takes rows of a padded stride, modulo a new prime above 2^20.
    pub fn push(&mut self, modulus: &Modulus, residues: &[u64]) {
        let (plane, known) = (self.plane(), self.primes.len());
        if known == MOST_DIGITS {
            self.turn_digits_into_residues();
        }
        self.digits.extend_from_slice(&residues[..plane]);
        if (1..MOST_DIGITS).contains(&known) && plane > 0 {
            let mut radix = 1;
            let mut digit_factors = Vec::with_capacity(known);
            for &prime in &self.primes {
                digit_factors.push(modulus.neg(radix));
                radix = modulus.mul(radix, modulus.reduce(prime as i64 - modulus.prime() as i64));
            }
            let (earlier, digit) = self.digits.split_at_mut(known * plane);
            modulus.add_product(Product::new(digit, &digit_factors, earlier, known, plane));
            modulus.scale(digit, modulus.inverse(radix).expect("the primes are distinct"));
        }
        self.primes.push(modulus.prime());
    }

    /// Makes this empty lift go on from one with fewer entries, which move to these positions of
    /// the padded rows. The other entries are zero modulo all its primes.
    pub fn take_over(&mut self, narrower: &Lift, positions: &[usize]) {
        let plane = self.plane();
        self.primes.clone_from(&narrower.primes);
        self.digits = vec![0; self.primes.len() * plane];
        let planes = narrower.digits.chunks_exact(narrower.plane());
        for (target, source) in self.digits.chunks_exact_mut(plane).zip(planes) {
            positions.iter().zip(source).for_each(|(&at, &digit)| target[at] = digit);
        }
    }

    fn has_residues(&self) -> bool {
        self.primes.len() > MOST_DIGITS
    }

    /// Where an entry lies in a plane.
    fn place_of(&self, entry: usize) -> usize {
        entry / self.columns * padded(self.columns) + entry % self.columns
    }

    #[cold]
    fn turn_digits_into_residues(&mut self) {
        let (mut tree, mut residues) = (PrimeTree::new(&self.primes), vec![0; self.primes.len()]);
        for (entry, value) in self.first_entries(self.rows * self.columns).iter().enumerate() {
            tree.reduce(value, &mut residues);
            let (plane, at) = (self.plane(), self.place_of(entry));
            for (slot, &residue) in self.digits.iter_mut().skip(at).step_by(plane).zip(&residues) {
                *slot = residue;
            }
        }
    }

    /// The integers nearest zero for the first `count` entries.
    fn first_entries(&self, count: usize) -> Vec<Integer> {
        if !self.has_residues() {
            return self.assemble(0..self.primes.len(), count);
        }
        let mut tree = PrimeTree::new(&self.primes);
        let lift = |entry: usize| {
            let residues = self.digits.iter().skip(self.place_of(entry)).step_by(self.plane());
            tree.lift(&residues.copied().collect::<Vec<_>>())
        };
        (0..count).map(lift).collect()
    }

    /// The integers, unless they show that more primes would change them.
    pub fn settled_integers(&self) -> Option<IntegerMatrix> {
        if !self.has_residues() {
            return Some(self.integers());
        }
        let room = self.product(0..self.primes.len()).bits() - MARGIN_BITS;
        let first = self.first_entries(4.min(self.rows * self.columns));
        let integers = first.iter().all(|entry| entry.bits() <= room).then(|| self.integers())?;
        (integers.bits() <= room).then_some(integers)
    }

    /// The last digits, in runs of entries.
    #[inline(always)]
    fn top_rows(&self) -> impl Iterator<Item = &[u64]> {
        let top = &self.digits[(self.primes.len() - 1) * self.plane()..];
        let run =
            if self.columns == padded(self.columns) { top.len().max(1) } else { self.columns };
        top.chunks_exact(padded(run)).map(move |row| &row[..run])
    }

    /// Whether every entry looks like an integer that more primes would not change. Residues
    /// do not show that, and leave it to [`Lift::settled_integers`].
    pub fn is_settled(&self) -> bool {
        if self.has_residues() {
            return true;
        }
        let prime = self.primes[self.primes.len() - 1];
        let margin = prime >> MARGIN_BITS;
        let is_small = |digit: u64| digit.wrapping_sub(margin) > prime - 2 * margin;
        self.cpu.vectorised(
            #[inline(always)]
            || {
                self.top_rows()
                    .all(|row| row.iter().fold(true, |all, &digit| all & is_small(digit)))
            },
        )
    }

    /// The integers nearest zero. They are exact if the true ones are below a quarter of the
    /// product of the primes.
    pub fn integers(&self) -> IntegerMatrix {
        let mut entries = Vec::with_capacity(self.rows * self.columns);
        if let [prime] = self.primes[..] {
            let (prime, half) = (prime as i64, prime as i64 / 2);
            let centre = |&digit: &u64| digit as i64 - ((half - digit as i64) >> 63 & prime);
            self.cpu.vectorised(
                #[inline(always)]
                || {
                    for row in self.top_rows() {
                        Integer::extend_small(&mut entries, row.iter().map(centre));
                    }
                },
            );
        } else {
            entries = self.first_entries(self.rows * self.columns);
        }
        IntegerMatrix::new(self.rows, self.columns, entries)
    }

    fn product(&self, digits: std::ops::Range<usize>) -> Integer {
        let middle = digits.start + digits.len() / 2;
        match digits.len() {
            1 => self.primes[middle].into(),
            _ => &self.product(digits.start..middle) * &self.product(middle..digits.end),
        }
    }

    /// What these digits spell, for each of the first `count` entries.
    fn assemble(&self, digits: std::ops::Range<usize>, count: usize) -> Vec<Integer> {
        if digits.len() > HORNER_DIGITS {
            let middle = digits.start + digits.len() / 2;
            let radix = self.product(digits.start..middle);
            let mut values = self.assemble(digits.start..middle, count);
            for (low, high) in values.iter_mut().zip(self.assemble(middle..digits.end, count)) {
                low.add_product(&high, &radix);
            }
            return values;
        }
        let plane = self.plane();
        let mut limbs = Vec::with_capacity(HORNER_DIGITS + 2);
        let value = |entry: usize| {
            let at = self.place_of(entry);
            let (last, prime) = (digits.end - 1, self.primes[digits.end - 1]);
            let mut top = self.digits[last * plane + at] as i64;
            if digits.end == self.primes.len() && top as u64 > prime / 2 {
                top -= prime as i64;
            }
            // The value is `top` above the unsigned `limbs`.
            limbs.clear();
            for index in (digits.start..last).rev() {
                let (prime, mut carry) = (self.primes[index], self.digits[index * plane + at]);
                for limb in &mut limbs {
                    let wide = u128::from(*limb) * u128::from(prime) + u128::from(carry);
                    (*limb, carry) = (wide as u64, (wide >> 64) as u64);
                }
                let wide = i128::from(top) * i128::from(prime) + i128::from(carry);
                top = i64::try_from(wide).unwrap_or_else(|_| {
                    limbs.push(wide as u64);
                    (wide >> 64) as i64
                });
            }
            limbs.push(top as u64);
            Integer::from_signed_limbs(&limbs)
        };
        (0..count).map(value).collect()
    }

    /// Fractions over a common denominator, if small enough ones have these residues.
    pub fn fractions(&self) -> Option<Scaled> {
        let modulus = self.product(0..self.primes.len());
        // An entry with bits to spare needs no further denominator. No entry may have them by
        // chance, and the margin must grow: 1/N is near M/N whenever all primes are 1 modulo N.
        let entries = u64::from((self.rows * self.columns).max(1).ilog2());
        let room = modulus.bits() - modulus.bits() / 8 - MARGIN_BITS - entries;
        let bound = Integer::from(2u64).pow(room / 2);
        let scaled = |entry: &Integer, denominator: &Integer| {
            (entry * denominator).symmetric_modulo(&modulus)
        };
        let denominator_of = |entries: &[Integer]| {
            let mut denominator = Integer::ONE;
            for entry in entries {
                let numerator = scaled(entry, &denominator);
                if numerator.bits() > room {
                    denominator *= &numerator.reconstruct_denominator(&modulus, &bound)?;
                    if denominator.bits() > room / 2 {
                        return None;
                    }
                }
            }
            Some(denominator)
        };
        // Most attempts fail, and a few entries are enough to show it.
        denominator_of(&self.first_entries(4.min(self.rows * self.columns)))?;
        let mut numerators = self.integers();
        let denominator = denominator_of(numerators.entries())?;
        for entry in numerators.entries_mut() {
            *entry = scaled(entry, &denominator);
        }
        (numerators.bits() <= room).then_some(Scaled { numerators, denominator })
    }
}
