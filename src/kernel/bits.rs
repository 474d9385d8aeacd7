//! Loops on elements of GF(2^m), packed 64 coefficients to a limb.
//!
//! A row keeps each limb in a plane of its own, so a vector holds the same limb of neighbouring
//! elements and no lane is wasted, whatever m is.

use super::Cpu;

pub(crate) const MAX_LIMBS: usize = 32;

/// Vectors of limbs. A value of this type proves that its instructions can run.
pub(super) trait Limbs: Copy {
    const WIDTH: usize;
    type Vector: Copy;
    /// The double-length products of each lane.
    type Wide: Copy;

    /// # Safety
    /// `count` limbs, from 1 to `WIDTH`, must be readable.
    unsafe fn load(self, source: *const u64, count: usize) -> Self::Vector;
    /// # Safety
    /// `count` limbs, from 1 to `WIDTH`, must be writable.
    unsafe fn store(self, target: *mut u64, count: usize, value: Self::Vector);
    fn splat(self, limb: u64) -> Self::Vector;
    fn xor(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    fn and(self, left: Self::Vector, right: Self::Vector) -> Self::Vector;
    /// The low limb of `high:low` shifted right by 1 to 64 bits.
    fn funnel(self, high: Self::Vector, low: Self::Vector, shift: u32) -> Self::Vector;
    fn zero_wide(self) -> Self::Wide;
    /// Adds the carry-less product.
    fn add_product(self, sum: Self::Wide, left: Self::Vector, right: Self::Vector) -> Self::Wide;
    /// The low and the high limbs.
    fn split(self, wide: Self::Wide) -> (Self::Vector, Self::Vector);
}

pub(super) trait Job {
    fn run<L: Limbs>(self, limbs: L);
}

/// A modulus x^m + tail over GF(2), prepared for Barrett reduction.
#[derive(Clone, Debug)]
pub(crate) struct BinaryModulus {
    cpu: Cpu,
    limbs: usize,
    /// The bits of an element in its top limb, from 1 to 64.
    top_bits: u32,
    tail: [u64; MAX_LIMBS],
    /// ⌊x^2m / modulus⌋ − x^m. It is the tail itself when that has degree below m/2.
    reciprocal: [u64; MAX_LIMBS],
    /// The limbs that those two fill: one for the usual sparse moduli, which is what makes them quick.
    tail_limbs: usize,
}

/// For each of `count` elements: `target = outer * first + inner * source`.
///
/// Each slice starts at the first element, and the planes of a row are its `stride` apart.
pub(crate) struct BitUpdate<'a> {
    pub count: usize,
    pub target: &'a mut [u64],
    pub target_stride: usize,
    /// `None` is one.
    pub outer: Option<&'a [u64]>,
    /// `first` is the squares of these elements, or else `target` itself.
    pub squared: Option<&'a [u64]>,
    /// `inner` and `source`; `None` is zero.
    pub addend: Option<(&'a [u64], &'a [u64])>,
    /// Of both `squared` and `source`.
    pub source_stride: usize,
}

impl BinaryModulus {
    /// Takes the m coefficients below the leading one.
    pub fn new(coefficients: &[bool], cpu: Cpu) -> Self {
        let degree = coefficients.len();
        assert!((1..=64 * MAX_LIMBS).contains(&degree));
        let (mut tail, mut reciprocal) = ([0; MAX_LIMBS], [0; MAX_LIMBS]);
        // Long division of x^2m, with its first step done.
        let mut rest = [&vec![false; degree], coefficients].concat();
        for index in (0..degree).rev() {
            tail[index / 64] |= u64::from(coefficients[index]) << (index % 64);
            if rest[degree + index] {
                reciprocal[index / 64] |= 1 << (index % 64);
                rest[index..].iter_mut().zip(coefficients).for_each(|(bit, other)| *bit ^= other);
            }
        }
        let filled = (0..MAX_LIMBS).rfind(|&limb| tail[limb] | reciprocal[limb] != 0);
        let limbs = degree.div_ceil(64);
        let top_bits = (degree - 64 * (limbs - 1)) as u32;
        Self {
            cpu,
            limbs,
            top_bits,
            tail,
            reciprocal,
            tail_limbs: filled.map_or(1, |limb| limb + 1),
        }
    }

    #[inline]
    pub fn limbs(&self) -> usize {
        self.limbs
    }

    #[inline]
    pub fn update(&self, update: BitUpdate<'_>) {
        if update.count == 0 {
            return;
        }
        let count = update.count;
        match (self.limbs, self.tail_limbs) {
            (1, _) => self.cpu.run_bits(count, Sized::<1, true, true>(self, update)),
            (2, 1) => self.cpu.run_bits(count, Sized::<2, true, true>(self, update)),
            (2, _) => self.cpu.run_bits(count, Sized::<2, true, false>(self, update)),
            (3, 1) => self.cpu.run_bits(count, Sized::<3, true, true>(self, update)),
            (3, _) => self.cpu.run_bits(count, Sized::<3, true, false>(self, update)),
            (4, _) => self.cpu.run_bits(count, Sized::<4, true, false>(self, update)),
            (5..=8, _) => self.cpu.run_bits(count, Sized::<8, false, false>(self, update)),
            _ => self.cpu.run_bits(count, Sized::<MAX_LIMBS, false, false>(self, update)),
        }
    }
}

impl Cpu {
    /// Adds `pivot` to each element of a row that has the given bit set.
    pub fn eliminate_bit(
        self,
        planes: &mut [u64],
        stride: usize,
        count: usize,
        pivot: &[u64],
        bit: usize,
    ) {
        self.run_bits(count, EliminateBit { planes, stride, count, pivot, bit });
    }
}

struct EliminateBit<'a> {
    planes: &'a mut [u64],
    stride: usize,
    count: usize,
    pivot: &'a [u64],
    bit: usize,
}

impl Job for EliminateBit<'_> {
    /// Plain loops, which the compiler vectorises for the instruction set that it runs under.
    #[inline(always)]
    fn run<L: Limbs>(self, _: L) {
        let (plane, shift) = (self.bit / 64, self.bit % 64);
        let mask = |limb: u64| (limb >> shift & 1).wrapping_neg();
        let (below, rest) = self.planes.split_at_mut(plane * self.stride);
        let (tested, above) = rest.split_at_mut(self.stride.min(rest.len()));
        let tested = &mut tested[..self.count];
        for (index, &addend) in self.pivot.iter().enumerate() {
            let limbs = match index.cmp(&plane) {
                std::cmp::Ordering::Less => &mut below[index * self.stride..],
                std::cmp::Ordering::Equal => continue,
                std::cmp::Ordering::Greater => &mut above[(index - plane - 1) * self.stride..],
            };
            for (limb, &test) in limbs.iter_mut().zip(&*tested) {
                *limb ^= addend & mask(test);
            }
        }
        for limb in tested {
            *limb ^= self.pivot[plane] & mask(*limb);
        }
    }
}

/// An update on up to `N` limbs. With `EXACT` limbs and a `SPARSE` tail, all loops unroll.
struct Sized<'a, const N: usize, const EXACT: bool, const SPARSE: bool>(
    &'a BinaryModulus,
    BitUpdate<'a>,
);

/// The 2N limbs of a product, or its 2N − 1 double limbs.
type Double<T, const N: usize> = [[T; N]; 2];

impl<const N: usize, const EXACT: bool, const SPARSE: bool> Job for Sized<'_, N, EXACT, SPARSE> {
    #[inline(always)]
    fn run<L: Limbs>(self, l: L) {
        let Self(modulus, update) = self;
        let BitUpdate { count, target_stride, source_stride, .. } = update;
        let limbs = if EXACT { N } else { modulus.limbs.min(N) };
        let ring = Arithmetic::<L, N> {
            l,
            limbs,
            tail_limbs: if SPARSE { 1 } else { modulus.tail_limbs.min(limbs) },
            modulus,
        };
        let holds = |planes: &[u64], stride: usize| {
            assert!(planes.len() >= (limbs - 1) * stride + count);
            planes.as_ptr()
        };
        holds(update.target, target_stride);
        let target = update.target.as_mut_ptr();
        let squared = update.squared.map(|planes| holds(planes, source_stride));
        let source = update.addend.map(|(_, planes)| holds(planes, source_stride));
        let outer = ring.splat(update.outer);
        let inner = ring.splat(update.addend.map(|(inner, _)| inner));
        let scaled = update.outer.is_some();
        let mut at = 0;
        while at < count {
            let lanes = L::WIDTH.min(count - at);
            let mut sum = [[l.zero_wide(); N]; 2];
            let mut kept = [l.splat(0); N];
            // SAFETY: each plane holds `count` limbs, as asserted above.
            unsafe {
                let first = match squared {
                    Some(planes) => ring.load(planes.add(at), source_stride, lanes),
                    None => ring.load(target.add(at), target_stride, lanes),
                };
                if squared.is_some() && squared == source && !scaled {
                    // x² + bx = x(x + b) saves the squaring.
                    ring.add_product(&mut sum, &first, &ring.add(&first, &inner));
                } else {
                    match (squared.is_some(), scaled) {
                        (true, true) => {
                            let square = ring.reduce(&ring.square(&first));
                            ring.add_product(&mut sum, &outer, &square);
                        }
                        (true, false) => sum = ring.square(&first),
                        (false, true) => ring.add_product(&mut sum, &outer, &first),
                        (false, false) => kept = first,
                    }
                    if let Some(planes) = source {
                        let second = ring.load(planes.add(at), source_stride, lanes);
                        ring.add_product(&mut sum, &inner, &second);
                    }
                }
                let result = ring.add(&ring.reduce(&sum), &kept);
                for (limb, &value) in result[..limbs].iter().enumerate() {
                    l.store(target.add(limb * target_stride + at), lanes, value);
                }
            }
            at += L::WIDTH;
        }
    }
}

struct Arithmetic<'a, L: Limbs, const N: usize> {
    l: L,
    limbs: usize,
    tail_limbs: usize,
    modulus: &'a BinaryModulus,
}

impl<L: Limbs, const N: usize> Arithmetic<'_, L, N> {
    #[inline(always)]
    fn splat(&self, element: Option<&[u64]>) -> [L::Vector; N] {
        let mut vectors = [self.l.splat(0); N];
        if let Some(element) = element {
            for (vector, &limb) in vectors.iter_mut().zip(&element[..self.limbs]) {
                *vector = self.l.splat(limb);
            }
        }
        vectors
    }

    /// # Safety
    /// `lanes` limbs must be readable in each plane.
    #[inline(always)]
    unsafe fn load(&self, planes: *const u64, stride: usize, lanes: usize) -> [L::Vector; N] {
        let mut vectors = [self.l.splat(0); N];
        for (limb, vector) in vectors[..self.limbs].iter_mut().enumerate() {
            // SAFETY: the caller promises it.
            *vector = unsafe { self.l.load(planes.add(limb * stride), lanes) };
        }
        vectors
    }

    #[inline(always)]
    fn add(&self, left: &[L::Vector; N], right: &[L::Vector; N]) -> [L::Vector; N] {
        let mut sum = *left;
        for (limb, &other) in sum[..self.limbs].iter_mut().zip(right) {
            *limb = self.l.xor(*limb, other);
        }
        sum
    }

    #[inline(always)]
    fn add_product(
        &self,
        sum: &mut Double<L::Wide, N>,
        left: &[L::Vector; N],
        right: &[L::Vector; N],
    ) {
        let sum = sum.as_flattened_mut();
        for i in 0..self.limbs {
            for j in 0..self.limbs {
                sum[i + j] = self.l.add_product(sum[i + j], left[i], right[j]);
            }
        }
    }

    #[inline(always)]
    fn square(&self, value: &[L::Vector; N]) -> Double<L::Wide, N> {
        let mut square = [[self.l.zero_wide(); N]; 2];
        for (index, &limb) in value[..self.limbs].iter().enumerate() {
            square.as_flattened_mut()[2 * index] =
                self.l.add_product(self.l.zero_wide(), limb, limb);
        }
        square
    }

    /// Adds the overlapping halves of double limbs.
    #[inline(always)]
    fn carry(&self, wide: &Double<L::Wide, N>) -> Double<L::Vector, N> {
        let mut limbs = [[self.l.splat(0); N]; 2];
        let mut carried = self.l.splat(0);
        for index in 0..2 * self.limbs {
            let (low, high) = self.l.split(wide.as_flattened()[index]);
            limbs.as_flattened_mut()[index] = self.l.xor(low, carried);
            carried = high;
        }
        limbs
    }

    /// The quotient by x^m.
    #[inline(always)]
    fn upper(&self, product: &Double<L::Vector, N>) -> [L::Vector; N] {
        let product = product.as_flattened();
        let mut upper = [self.l.splat(0); N];
        for (index, limb) in upper[..self.limbs].iter_mut().enumerate() {
            let at = self.limbs + index;
            *limb = self.l.funnel(product[at], product[at - 1], self.modulus.top_bits);
        }
        upper
    }

    /// Those double limbs of a product by a constant whose index is in `wanted`.
    #[inline(always)]
    fn partial_product(
        &self,
        value: &[L::Vector; N],
        constant: &[u64; MAX_LIMBS],
        wanted: std::ops::Range<usize>,
    ) -> Double<L::Vector, N> {
        let mut product = [[self.l.zero_wide(); N]; 2];
        for (j, &limb) in constant[..self.limbs].iter().enumerate() {
            for (i, &other) in value[..self.limbs].iter().enumerate() {
                if j < self.tail_limbs && wanted.contains(&(i + j)) {
                    let sum = &mut product.as_flattened_mut()[i + j];
                    *sum = self.l.add_product(*sum, other, self.l.splat(limb));
                }
            }
        }
        self.carry(&product)
    }

    #[inline(always)]
    fn reduce(&self, wide: &Double<L::Wide, N>) -> [L::Vector; N] {
        let product = self.carry(wide);
        let upper = self.upper(&product);
        let reaching_the_top = self.limbs.saturating_sub(2)..2 * self.limbs;
        let estimate = self.partial_product(&upper, &self.modulus.reciprocal, reaching_the_top);
        let quotient = self.add(&upper, &self.upper(&estimate));
        let folded = self.partial_product(&quotient, &self.modulus.tail, 0..self.limbs);
        let mut rest = self.add(&product[0], &folded[0]);
        let mask = self.l.splat(u64::MAX >> (64 - self.modulus.top_bits));
        rest[self.limbs - 1] = self.l.and(rest[self.limbs - 1], mask);
        rest
    }
}
