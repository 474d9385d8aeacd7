//! Products and elimination over GF(p²) and GF(p³), with the coordinates of an entry in one word.
//!
//! To compute, a matrix is spread into *planes*: matrices over GF(p), with one coordinate of every
//! entry each. Karatsuba's trick then makes a product of 3 or 6 products of planes.

use crate::flint::word;
use crate::kernel::{Buffer, LINE, Modulus, Product, RightFactor};

/// The coordinates of an element, and then zeros.
type Coordinates = [u64; 3];

pub(crate) struct SmallExtension {
    pub modulus: Modulus,
    pub degree: usize,
    /// Each coordinate takes this many bits of a word, from the lowest on.
    bits: usize,
    monic: Vec<u64>,
    /// a^degree.
    fold: Coordinates,
    /// For each product of planes, the coordinates u ≤ v whose sum it multiplies.
    pairs: Vec<[usize; 2]>,
    /// Row w has what each of those products adds to the coordinate w.
    weights: [[u64; LINE]; 3],
}

impl SmallExtension {
    /// `None` unless the monic modulus has degree 2 or 3, and that many residues fit a word.
    pub fn new(modulus: Modulus, monic: &[u64]) -> Option<Self> {
        let (degree, bits) = (monic.len() - 1, 64 / (monic.len() - 1));
        ((2..=3).contains(&degree) && modulus.prime() >> bits == 0).then_some(())?;
        let fold = std::array::from_fn(|at| if at < degree { modulus.neg(monic[at]) } else { 0 });
        let pairs = Vec::from_iter((0..degree).flat_map(|v| (0..=v).map(move |u| [u, v])));
        let mut field = Self {
            modulus,
            degree,
            bits,
            monic: monic.to_vec(),
            fold,
            pairs,
            weights: Default::default(),
        };
        let power =
            |exponent| (0..exponent).fold([1, 0, 0], |power, _| field.times_generator(power));
        // The product of two sums holds the cross terms of a^(u+v), once those of u and of v alone are
        // taken from it.
        let weight = |[u, v]: [usize; 2], at: usize| {
            let others = (0..degree).filter(|&other| u == v && other != u);
            others.fold(power(u + v)[at], |sum, other| modulus.sub(sum, power(u + other)[at]))
        };
        field.weights = std::array::from_fn(|at| {
            std::array::from_fn(|index| field.pairs.get(index).map_or(0, |&pair| weight(pair, at)))
        });
        Some(field)
    }

    #[inline(always)]
    fn coordinate(&self, entry: u64, index: usize) -> u64 {
        entry >> (index * self.bits) & ((1 << self.bits) - 1)
    }

    #[inline]
    pub fn coordinates(&self, entry: u64) -> Coordinates {
        std::array::from_fn(|at| if at < self.degree { self.coordinate(entry, at) } else { 0 })
    }

    /// The entry with these two or three coordinates.
    #[inline]
    pub fn entry(coordinates: &[u64]) -> u64 {
        coordinates.iter().rfold(0, |entry, &word| entry << (64 / coordinates.len()) | word)
    }

    fn times_generator(&self, value: Coordinates) -> Coordinates {
        let (modulus, top) = (&self.modulus, value[self.degree - 1]);
        let shifted = [0, value[0], if self.degree == 3 { value[1] } else { 0 }];
        std::array::from_fn(|at| modulus.add(shifted[at], modulus.mul(top, self.fold[at])))
    }

    /// The images of 1, a and a² under the product by an entry.
    pub fn multiples(&self, entry: u64) -> [Coordinates; 3] {
        let first = self.coordinates(entry);
        let second = self.times_generator(first);
        [first, second, if self.degree == 3 { self.times_generator(second) } else { [0; 3] }]
    }

    fn image(&self, images: &[Coordinates; 3], entry: u64) -> u64 {
        let (modulus, mut sum) = (&self.modulus, [0; 3]);
        for (index, image) in images[..self.degree].iter().enumerate() {
            let factor = self.coordinate(entry, index);
            (0..self.degree)
                .for_each(|at| sum[at] = modulus.add(sum[at], modulus.mul(factor, image[at])));
        }
        Self::entry(&sum[..self.degree])
    }

    pub(super) fn mul(&self, left: u64, right: u64) -> u64 {
        self.image(&self.multiples(left), right)
    }

    /// The sum or the difference of two entries, by that operation of a [`Modulus`].
    #[inline(always)]
    pub(super) fn pairwise(
        &self,
        left: u64,
        right: u64,
        operation: impl Fn(&Modulus, u64, u64) -> u64,
    ) -> u64 {
        let part = |at| {
            operation(&self.modulus, self.coordinate(left, at), self.coordinate(right, at))
                << (at * self.bits)
        };
        part(0) | part(1) | if self.degree == 3 { part(2) } else { 0 }
    }

    /// Writes the sum of the coordinates u and v of each entry, or coordinate u alone if they are one.
    fn spread(&self, plane: &mut [u64], entries: &[u64], [u, v]: [usize; 2]) {
        let (modulus, [low, high]) = (self.modulus, [u, v].map(|at| at * self.bits));
        let mask = (1 << self.bits) - 1;
        let other_mask = if u == v { 0 } else { mask };
        modulus.cpu.vectorised(
            #[inline(always)]
            || {
                for (slot, entry) in plane.iter_mut().zip(entries) {
                    *slot = modulus.add(entry >> low & mask, entry >> high & other_mask);
                }
            },
        );
    }

    /// The planes of some entries, one after another.
    fn spread_all(&self, planes: &mut [u64], entries: &[u64]) {
        for (at, plane) in planes.chunks_exact_mut(entries.len()).enumerate() {
            self.spread(plane, entries, [at, at]);
        }
    }

    fn gather(&self, entries: &mut [u64], planes: &[u64]) {
        self.modulus.cpu.vectorised(
            #[inline(always)]
            || {
                entries.copy_from_slice(&planes[..entries.len()]);
                for (at, plane) in planes.chunks_exact(entries.len()).enumerate().skip(1) {
                    let shift = at * self.bits;
                    entries.iter_mut().zip(plane).for_each(|(entry, word)| *entry |= word << shift);
                }
            },
        );
    }

    /// Applies the linear map with these images of 1, a and a² to each entry.
    pub(super) fn map(&self, entries: &mut [u64], images: &[Coordinates; 3]) {
        /// The planes of so many entries stay in the first-level cache.
        const PART: usize = 512;
        let matrix: [[u64; LINE]; 3] = std::array::from_fn(|at| {
            std::array::from_fn(|index| images.get(index).map_or(0, |image| image[at]))
        });
        for part in entries.chunks_mut(PART) {
            let mut planes = Buffer::to_overwrite(self.degree * part.len());
            let mut mapped = Buffer::zeros(planes.len());
            self.spread_all(&mut planes, part);
            self.modulus.add_product(Product::new(
                &mut mapped,
                matrix.as_flattened(),
                &planes,
                self.degree,
                part.len(),
            ));
            self.gather(part, &mapped);
        }
    }

    /// `target += left * right`, for padded rows. `right` has `inner` rows of `stride` entries.
    pub(super) fn add_product(
        &self,
        target: &mut [u64],
        left: &[u64],
        right: &[u64],
        [inner, stride]: [usize; 2],
    ) {
        /// The planes of a band of rows stay in the second-level cache.
        const BAND_ENTRIES: usize = 1 << 13;
        let (modulus, left_stride) = (&self.modulus, inner.next_multiple_of(LINE));
        let (rows, mut plane) = (target.len() / stride, Buffer::to_overwrite(right.len()));
        let mut prepare = |&pair| {
            self.spread(&mut plane, right, pair);
            RightFactor::new(modulus, &plane[..], [inner, stride], rows).into_owned()
        };
        let factors = Vec::from_iter(self.pairs.iter().map(&mut prepare));
        let band = (BAND_ENTRIES / stride).max(48);
        for (target, left) in target.chunks_mut(band * stride).zip(left.chunks(band * left_stride))
        {
            let (mut plane, mut products) =
                (Buffer::to_overwrite(left.len()), Buffer::zeros(factors.len() * target.len()));
            for ((product, factor), &pair) in
                products.chunks_exact_mut(target.len()).zip(&factors).zip(&self.pairs)
            {
                self.spread(&mut plane, left, pair);
                factor.add_product(product, &plane);
            }
            let mut sums = Buffer::to_overwrite(self.degree * target.len());
            self.spread_all(&mut sums, target);
            modulus.add_product(Product::new(
                &mut sums,
                self.weights.as_flattened(),
                &products,
                factors.len(),
                target.len(),
            ));
            self.gather(target, &sums);
        }
    }

    /// Moves the rows of the reduced echelon form to the top, in no fixed order. Returns their pivot
    /// columns, and the product of their leading entries before those were made ones.
    pub(super) fn echelon(&self, matrix: &mut [u64], stride: usize) -> (Vec<usize>, u64) {
        // Each row becomes its planes, side by side.
        let (modulus, degree, width) = (&self.modulus, self.degree, self.degree * stride);
        let mut rows = Buffer::to_overwrite(degree * matrix.len());
        for (row, entries) in rows.chunks_exact_mut(width).zip(matrix.chunks_exact(stride)) {
            self.spread_all(row, entries);
        }
        let (mut multiples, mut factors) =
            (Buffer::zeros(degree * width), Buffer::zeros(matrix.len() / stride * LINE));
        let (mut pivots, mut leads) = (Vec::new(), 1);
        for start in (0..rows.len()).step_by(width) {
            let row = &rows[start..start + width];
            let at = |column: usize| -> Coordinates {
                std::array::from_fn(|plane| row.get(plane * stride + column).copied().unwrap_or(0))
            };
            let Some(column) = (0..stride).find(|&column| at(column) != [0; 3]) else { continue };
            leads = self.mul(leads, Self::entry(&at(column)[..degree]));
            let mut factor = [0; 3];
            word::invert(&mut factor, &at(column), &self.monic, modulus.prime());

            // The rows aᵘ/lead times the pivot's row, plane by plane.
            let mut maps = [[0; LINE]; 9];
            for map in maps.chunks_mut(degree).take(degree) {
                let images = self.multiples(Self::entry(&factor[..degree]));
                for (plane, weights) in map.iter_mut().enumerate() {
                    (0..degree).for_each(|index| weights[index] = images[index][plane]);
                }
                factor = images[1];
            }
            multiples.fill(0);
            modulus.add_product(Product::new(
                &mut multiples,
                maps.as_flattened(),
                row,
                degree,
                stride,
            ));

            // This clears the column in every row, and so the pivot's own row altogether.
            for (factors, row) in factors.chunks_exact_mut(LINE).zip(rows.chunks_exact(width)) {
                (0..degree)
                    .for_each(|plane| factors[plane] = modulus.neg(row[plane * stride + column]));
            }
            modulus.add_product(Product::new(&mut rows, &factors, &multiples, degree, width));
            rows[pivots.len() * width..][..width].copy_from_slice(&multiples[..width]);
            pivots.push(column);
        }
        for (entries, row) in
            matrix.chunks_exact_mut(stride).zip(rows.chunks_exact(width)).take(pivots.len())
        {
            self.gather(entries, row);
        }
        (pivots, leads)
    }
}
