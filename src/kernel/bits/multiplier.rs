//! Products and reduction in GF(2^m), on a vector of elements held in registers.

use super::{BinaryModulus, LimbVectors, MAX_LIMBS};

/// The 2N limbs of a product, or its 2N − 1 double limbs.
type Double<T, const N: usize> = [[T; N]; 2];

pub(super) struct Multiplier<'a, L: LimbVectors, const N: usize, const SHIFTS: usize> {
    pub l: L,
    pub top_bits: u32,
    pub tail_limbs: usize,
    pub shifts: [u32; SHIFTS],
    pub modulus: &'a BinaryModulus,
}

impl<L: LimbVectors, const N: usize, const SHIFTS: usize> Multiplier<'_, L, N, SHIFTS> {
    #[inline(always)]
    pub fn splat(&self, element: Option<&[u64]>) -> [L::Vector; N] {
        let mut vectors = [self.l.splat(0); N];
        if let Some(element) = element {
            for (vector, &limb) in vectors.iter_mut().zip(&element[..N]) {
                *vector = self.l.splat(limb);
            }
        }
        vectors
    }

    /// # Safety
    /// `lanes` limbs must be readable in each plane.
    #[inline(always)]
    pub unsafe fn load(&self, planes: *const u64, stride: usize, lanes: usize) -> [L::Vector; N] {
        let mut vectors = [self.l.splat(0); N];
        for (limb, vector) in vectors[..N].iter_mut().enumerate() {
            // SAFETY: the caller promises it.
            *vector = unsafe { self.l.load(planes.add(limb * stride), lanes) };
        }
        vectors
    }

    #[inline(always)]
    pub fn add(&self, left: &[L::Vector; N], right: &[L::Vector; N]) -> [L::Vector; N] {
        let mut sum = *left;
        for (limb, &other) in sum[..N].iter_mut().zip(right) {
            *limb = self.l.xor(*limb, other);
        }
        sum
    }

    #[inline(always)]
    pub fn add_product(
        &self,
        sum: &mut Double<L::Wide, N>,
        left: &[L::Vector; N],
        right: &[L::Vector; N],
    ) {
        // Karatsuba's trick on each pair of limbs: N(N + 1)/2 products instead of N².
        let (l, sum) = (self.l, sum.as_flattened_mut());
        let mut diagonal = [l.zero_wide(); N];
        for i in 0..N {
            diagonal[i] = l.add_product(diagonal[i], left[i], right[i]);
            sum[2 * i] = l.xor_wide(sum[2 * i], diagonal[i]);
            for j in 0..i {
                let known = l.xor_wide(sum[i + j], l.xor_wide(diagonal[i], diagonal[j]));
                sum[i + j] =
                    l.add_product(known, l.xor(left[i], left[j]), l.xor(right[i], right[j]));
            }
        }
    }

    #[inline(always)]
    pub fn square(&self, value: &[L::Vector; N]) -> Double<L::Wide, N> {
        let mut square = [[self.l.zero_wide(); N]; 2];
        for (index, &limb) in value[..N].iter().enumerate() {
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
        for index in 0..2 * N {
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
        for (index, limb) in upper[..N].iter_mut().enumerate() {
            let at = N + index;
            *limb = self.l.funnel(product[at], product[at - 1], self.top_bits);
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
        for (j, &limb) in constant[..N].iter().enumerate() {
            for (i, &other) in value[..N].iter().enumerate() {
                if j < self.tail_limbs && wanted.contains(&(i + j)) {
                    let sum = &mut product.as_flattened_mut()[i + j];
                    *sum = self.l.add_product(*sum, other, self.l.splat(limb));
                }
            }
        }
        self.carry(&product)
    }

    /// upper · x^m modulo the modulus, with bits to spare above x^m.
    #[inline(always)]
    fn fold(&self, upper: &[L::Vector; N]) -> [L::Vector; N] {
        let reaching_the_top = N.saturating_sub(2)..2 * N;
        let estimate = self.partial_product(upper, &self.modulus.reciprocal, reaching_the_top);
        let quotient = self.add(upper, &self.upper(&estimate));
        self.partial_product(&quotient, &self.modulus.tail, 0..N)[0]
    }

    #[inline(always)]
    fn fold_by_shifts(&self, upper: &[L::Vector; N]) -> [L::Vector; N] {
        let (l, zero, mut quotient) = (self.l, self.l.splat(0), *upper);
        for &shift in &self.shifts {
            quotient[0] = l.xor(quotient[0], l.funnel(zero, upper[N - 1], self.top_bits - shift));
        }
        let mut folded = quotient;
        for &shift in &self.shifts {
            let mut below = zero;
            for (sum, &limb) in folded[..N].iter_mut().zip(&quotient) {
                *sum = l.xor(*sum, l.funnel(limb, below, 64 - shift));
                below = limb;
            }
        }
        folded
    }

    #[inline(always)]
    pub fn reduce(&self, wide: &Double<L::Wide, N>) -> [L::Vector; N] {
        let product = self.carry(wide);
        let upper = self.upper(&product);
        let folded = if SHIFTS == 0 { self.fold(&upper) } else { self.fold_by_shifts(&upper) };
        let mut rest = self.add(&product[0], &folded);
        let mask = self.l.splat(u64::MAX >> (64 - self.top_bits));
        rest[N - 1] = self.l.and(rest[N - 1], mask);
        rest
    }
}
