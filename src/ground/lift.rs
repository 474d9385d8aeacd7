//! A rational matrix from its residues: Garner's algorithm or a product tree, then rational reconstruction.

use super::{Scaled, join_planes, plane_stride};
use crate::flint::{Integer, IntegerMatrix, PrimeTree};
use crate::kernel::{
    Buffer, Cpu, LINE, MOST_RADICES, MixedRadix, Modulus, PRIME_BITS, Product, padded,
};
use smallvec::SmallVec;

/// A value counts as settled when it is this many bits below the product of the primes.
const MARGIN_BITS: u64 = 6;
/// For a few entries, up to this many digits are put together at once; more are halved first.
const DIGITS_OF_FEW_ENTRIES: usize = 64;

/// This many primes share a pass over the earlier digits, once those are many.
const BATCH: usize = 8;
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
    /// How many primes the entries probably need, if they are probably integers.
    likely_primes: usize,
    /// The last primes, whose planes are still residues.
    waiting: SmallVec<[Modulus; 1]>,
}

/// Modulo a new prime: writes minus the product of the first i primes for each i, and gives the
/// product of all.
fn write_negated_radices(modulus: &Modulus, primes: &[u64], radices: &mut [u64]) -> u64 {
    // Each product waits for the one before it, so several stretches advance side by side.
    const STRETCHES: usize = 4;
    let length = padded(primes.len().div_ceil(STRETCHES));
    let mut products = [1; STRETCHES];
    for step in 0..length.min(primes.len()) {
        for (product, at) in products.iter_mut().zip((step..primes.len()).step_by(length)) {
            radices[at] = *product;
            *product =
                modulus.mul(*product, modulus.reduce(primes[at] as i64 - modulus.prime() as i64));
        }
    }
    let mut radix = 1;
    for (stretch, product) in radices[..padded(primes.len())].chunks_mut(length).zip(products) {
        modulus.scale(stretch, modulus.neg(radix));
        radix = modulus.mul(radix, product);
    }
    radix
}

impl Lift {
    pub fn new(cpu: Cpu, rows: usize, columns: usize) -> Self {
        let (primes, digits, waiting) = Default::default();
        Self { cpu, rows, columns, primes, digits, likely_primes: 0, waiting }
    }

    pub fn expecting(self, likely_primes: usize) -> Self {
        Self { likely_primes, ..self }
    }

    /// The bits of all the entries together.
    pub fn bits(&self) -> u64 {
        (self.primes.len() * self.rows * self.columns) as u64 * PRIME_BITS
    }

    fn plane(&self) -> usize {
        self.rows * padded(self.columns)
    }

    /// Takes rows of a padded stride, modulo a new prime above 2^24.
    pub fn push(&mut self, modulus: &Modulus, residues: &[u64]) {
        let (plane, known) = (self.plane(), self.primes.len());
        if known == MOST_DIGITS {
            self.turn_digits_into_residues();
        }
        self.digits.extend_from_slice(&residues[..plane]);
        self.primes.push(modulus.prime());
        if !(1..MOST_DIGITS).contains(&known) || plane == 0 {
            return;
        }
        self.waiting.push(*modulus);
        // A lift that is short of its expected end is seldom asked for its entries, and while
        // primes wait it has none to give.
        let count = known + 1;
        if count.is_multiple_of(BATCH) || !(8 * BATCH..self.likely_primes).contains(&count) {
            self.turn_residues_into_digits();
        }
    }

    /// Garner's step for each waiting prime: take away what the earlier digits spell, and divide by
    /// the product of their primes.
    fn turn_residues_into_digits(&mut self) {
        let (plane, stride) = (self.plane(), padded(self.primes.len()));
        let first = self.primes.len() - self.waiting.len();
        let mut factors = Buffer::zeros(self.waiting.len() * stride);
        let mut radices = SmallVec::<[u64; BATCH]>::new();
        for ((modulus, row), count) in
            self.waiting.iter().zip(factors.chunks_mut(stride)).zip(first..)
        {
            radices.push(write_negated_radices(modulus, &self.primes[..count], row));
        }
        let (earlier, later) = self.digits.split_at_mut(first * plane);
        let product = Product::new(later, &factors, earlier, first, plane);
        Modulus::add_product_by_rows(&self.waiting, Product { left_stride: stride, ..product });
        for (index, (modulus, radix)) in self.waiting.drain(..).zip(radices).enumerate() {
            let (done, rest) = later.split_at_mut(index * plane);
            let (digit, factors) = (&mut rest[..plane], &factors[index * stride + first..]);
            modulus.add_product(Product::new(digit, factors, done, index, plane));
            modulus.scale(digit, modulus.inverse(radix).expect("the primes are distinct"));
        }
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
        assert!(self.waiting.is_empty());
        if !self.has_residues() {
            return self.nearest_zero(count);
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
        if !self.waiting.is_empty() {
            return false;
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
        } else if let [first, second] = self.primes[..] {
            let (low, high) = self.digits.split_at(self.plane());
            let value = |(&low, &high): (&u64, &u64)| {
                let high = high as i64 - if high > second / 2 { second as i64 } else { 0 };
                Integer::from(i128::from(high) * i128::from(first) + i128::from(low))
            };
            for start in (0..self.rows).map(|row| row * padded(self.columns)) {
                entries.extend(low[start..][..self.columns].iter().zip(&high[start..]).map(value));
            }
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

    /// What the digits spell, less the product of the primes if the last digit is in its upper half.
    fn nearest_zero(&self, count: usize) -> Vec<Integer> {
        let (all, last) = (0..self.primes.len(), self.primes.len() - 1);
        let (mut values, product) = (self.assemble(all.clone(), count), self.product(all));
        for (entry, value) in values.iter_mut().enumerate() {
            if self.digits[last * self.plane() + self.place_of(entry)] > self.primes[last] / 2 {
                *value -= &product;
            }
        }
        values
    }

    /// What these digits spell, for each of the first `count` entries.
    fn assemble(&self, digits: std::ops::Range<usize>, count: usize) -> Vec<Integer> {
        if digits.len() > if count <= LINE { DIGITS_OF_FEW_ENTRIES } else { MOST_RADICES } {
            let middle = digits.start + digits.len() / 2;
            let radix = self.product(digits.start..middle);
            let mut values = self.assemble(digits.start..middle, count);
            for (low, high) in values.iter_mut().zip(self.assemble(middle..digits.end, count)) {
                low.add_product(&high, &radix);
            }
            return values;
        }
        // The entries go in strips, whose planes stay in the cache.
        const STRIP: usize = 256;
        let (mut values, stride) = (Vec::with_capacity(count), self.plane());
        while values.len() < count {
            let start = self.place_of(values.len()) / LINE * LINE;
            let end = padded(self.place_of(count - 1) + 1).min(start + STRIP);
            let source = MixedRadix {
                radices: &self.primes[digits.clone()],
                digits: &self.digits[digits.start * stride + start..],
                stride,
                width: end - start,
            };
            let planes = source.to_planes(self.cpu, plane_stride(source.width));
            // The later planes are zero, since each radix is below 2^50.
            let planes = &planes[..digits.len() * plane_stride(source.width)];
            let row_starts =
                (start - start % padded(self.columns)..end).step_by(padded(self.columns));
            let places = row_starts.flat_map(|row| row.max(start)..end.min(row + self.columns));
            let within = places.take(count - values.len()).map(|at| at - start);
            values.extend(join_planes(planes, source.width, within, PRIME_BITS));
        }
        values
    }

    /// Fractions over a common denominator, if small enough ones have these residues.
    pub fn fractions(&self) -> Option<Scaled> {
        if !self.waiting.is_empty() {
            return None;
        }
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
