//! Eight residues modulo a prime of 51 to 64 bits, as two digits each for IFMA.
//!
//! A sum of products is reduced by Montgomery's method, which divides it by R = 2^104 modulo p. A
//! product by R² and a second reduction then take that factor out again.

use super::Modulus;
use super::residues::{ResidueJob, Vectors};
use std::arch::x86_64::*;

#[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512ifma")]
pub(super) fn run_residues(modulus: &Modulus, job: impl ResidueJob) {
    job.run(WideIfma::new(modulus));
}

/// IFMA reads only the low 52 bits of a word, so a word serves as its own low digit.
type Digits = [__m512i; 2];

#[derive(Clone, Copy)]
struct WideIfma {
    prime: Digits,
    /// −1/p modulo 2^52.
    negated_inverse: __m512i,
    r_squared: Digits,
}

impl WideIfma {
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn new(modulus: &Modulus) -> Self {
        let prime = modulus.prime();
        // An odd number is its own inverse to three bits, and each of Newton's steps doubles them.
        let inverse = (0..5)
            .fold(prime, |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x))));
        let splat = |word: u64| _mm512_set1_epi64(word as i64);
        let r_squared = modulus.power_of_two(208);
        Self {
            prime: [splat(prime), splat(prime >> 52)],
            negated_inverse: splat(inverse.wrapping_neg()),
            r_squared: [splat(r_squared), splat(r_squared >> 52)],
        }
    }

    #[inline(always)]
    fn digits(self, word: __m512i) -> Digits {
        // SAFETY: `self` proves that the instructions can run.
        [word, unsafe { _mm512_srli_epi64::<52>(word) }]
    }

    #[inline(always)]
    fn add_digit_products(
        self,
        [low, middle, high]: [__m512i; 3],
        left: Digits,
        right: Digits,
    ) -> [__m512i; 3] {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let middle = _mm512_madd52hi_epu64(middle, left[0], right[0]);
            let middle = _mm512_madd52lo_epu64(middle, left[0], right[1]);
            let high = _mm512_madd52hi_epu64(high, left[0], right[1]);
            let high = _mm512_madd52hi_epu64(high, left[1], right[0]);
            [
                _mm512_madd52lo_epu64(low, left[0], right[0]),
                _mm512_madd52lo_epu64(middle, left[1], right[0]),
                _mm512_madd52lo_epu64(high, left[1], right[1]),
            ]
        }
    }

    /// Adds the multiple of p that makes the lowest digit zero, and drops that digit.
    #[inline(always)]
    fn drop_digit(self, [low, middle, high]: [__m512i; 3]) -> [__m512i; 3] {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let (zero, [prime, prime_high]) = (_mm512_setzero_si512(), self.prime);
            let factor = _mm512_madd52lo_epu64(zero, low, self.negated_inverse);
            let carry = _mm512_srli_epi64::<52>(_mm512_madd52lo_epu64(low, factor, prime));
            let middle = _mm512_madd52lo_epu64(
                _mm512_madd52hi_epu64(middle, factor, prime),
                factor,
                prime_high,
            );
            [_mm512_add_epi64(middle, carry), _mm512_madd52hi_epu64(high, factor, prime_high), zero]
        }
    }

    /// A sum over R modulo p, which may pass p by a little, and so 2^64 too.
    #[inline(always)]
    fn over_r(self, sum: [__m512i; 3]) -> Digits {
        let [low, high, _] = self.drop_digit(self.drop_digit(sum));
        // SAFETY: `self` proves that the instructions can run.
        [low, unsafe { _mm512_add_epi64(high, _mm512_srli_epi64::<52>(low)) }]
    }
}

impl Vectors for WideIfma {
    const WIDTH: usize = 8;
    // Each term adds less than 2^54 to a word.
    const SUM_TERMS: usize = 1000;
    type ForLongSums = Self;
    type Vector = __m512i;
    type Factor = __m512i;
    /// The digits, whose carries wait until the end.
    type Sum = [__m512i; 3];

    #[inline(always)]
    fn for_long_sums(self) -> Self {
        self
    }

    #[inline(always)]
    fn modulo(self, modulus: &Modulus) -> Self {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { Self::new(modulus) }
    }

    #[inline(always)]
    unsafe fn load(self, source: *const u64) -> __m512i {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm512_loadu_si512(source.cast()) }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64, value: __m512i) {
        // SAFETY: `self` proves the instructions, and the caller the memory.
        unsafe { _mm512_storeu_si512(target.cast(), value) }
    }

    #[inline(always)]
    fn splat(self, value: u64) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_set1_epi64(value as i64) }
    }

    #[inline(always)]
    fn shift_down(self, vector: __m512i, last: usize, value: u64) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            _mm512_mask_set1_epi64(
                _mm512_alignr_epi64::<1>(vector, vector),
                1 << last,
                value as i64,
            )
        }
    }

    #[inline(always)]
    fn shift_up(self, vector: __m512i, below: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe { _mm512_alignr_epi64::<7>(vector, below) }
    }

    #[inline(always)]
    fn factor(self, value: __m512i) -> __m512i {
        value
    }

    #[inline(always)]
    fn lazy_mul(self, factor: __m512i, value: __m512i) -> __m512i {
        self.finish::<false>(self.add_product::<false>([self.splat(0); 3], factor, value))
    }

    #[inline(always)]
    fn mul_add(self, factor: __m512i, value: __m512i, addend: __m512i) -> __m512i {
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let negated = _mm512_sub_epi64(self.prime[0], self.lazy_mul(factor, value));
            let difference = _mm512_sub_epi64(addend, negated);
            _mm512_mask_add_epi64(
                difference,
                _mm512_cmplt_epu64_mask(addend, negated),
                difference,
                self.prime[0],
            )
        }
    }

    #[inline(always)]
    fn start_sum(self, value: __m512i) -> Self::Sum {
        // SAFETY: `self` proves that the instructions can run.
        let low = unsafe { _mm512_and_si512(value, self.splat((1 << 52) - 1)) };
        [low, self.digits(value)[1], self.splat(0)]
    }

    #[inline(always)]
    fn add_product<const NARROW: bool>(
        self,
        sum: Self::Sum,
        left: __m512i,
        right: __m512i,
    ) -> Self::Sum {
        self.add_digit_products(sum, self.digits(left), self.digits(right))
    }

    fn digits_of_sum(self, _: Self::Sum) -> [__m512i; 3] {
        unreachable!("only the primes of places are lifted from")
    }

    #[inline(always)]
    fn finish<const NARROW: bool>(self, sum: Self::Sum) -> __m512i {
        let times_r = self.add_digit_products([self.splat(0); 3], self.over_r(sum), self.r_squared);
        let [low, high] = self.over_r(times_r);
        // SAFETY: `self` proves that the instructions can run.
        unsafe {
            let low = _mm512_and_si512(low, self.splat((1 << 52) - 1));
            let word = _mm512_or_si512(low, _mm512_slli_epi64::<52>(high));
            let has_overflowed = _mm512_cmpge_epu64_mask(high, self.splat(1 << 12));
            let is_too_large = has_overflowed | _mm512_cmpge_epu64_mask(word, self.prime[0]);
            _mm512_mask_sub_epi64(word, is_too_large, word, self.prime[0])
        }
    }
}
