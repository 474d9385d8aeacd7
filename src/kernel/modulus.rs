//! A prime of one word, with scalar arithmetic and the constants that the vector loops need.

use super::Cpu;
use crate::flint::{Integer, word};

/// The primes of the quickest loops, and so of all places, are below 2^50. Four residues then fit the
/// 52 bits of IFMA, and a quotient the mantissa of a double. A larger prime is *wide*.
pub(crate) const PRIME_BITS: u64 = 50;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    prime: u64,
    pub cpu: Cpu,
    /// 1/p, rounded down.
    pub(super) reciprocal: f64,
    /// 2^52 mod p.
    #[cfg(target_arch = "x86_64")]
    pub(super) radix: u64,
    /// For a wide prime, shifted up to 64 bits: 2^128 over that, less 2^64 and rounded down.
    wide_reciprocal: u64,
}

impl Modulus {
    pub fn new(prime: u64, cpu: Cpu) -> Self {
        assert!(prime >= 2);
        let nearest = 1.0 / prime as f64;
        let too_large = nearest.mul_add(prime as f64, -1.0) > 0.0;
        Self {
            prime,
            cpu,
            reciprocal: if too_large { nearest.next_down() } else { nearest },
            #[cfg(target_arch = "x86_64")]
            radix: (1 << 52) % prime,
            wide_reciprocal: match prime >> PRIME_BITS {
                0 => 0,
                _ => (u128::MAX / u128::from(prime << prime.leading_zeros())) as u64,
            },
        }
    }

    pub fn on(self, cpu: Cpu) -> Self {
        Self { cpu, ..self }
    }

    #[inline]
    pub fn prime(&self) -> u64 {
        self.prime
    }

    #[inline]
    pub fn is_wide(&self) -> bool {
        self.prime >> PRIME_BITS != 0
    }

    #[inline]
    pub fn add(&self, left: u64, right: u64) -> u64 {
        self.sub(left, self.prime.wrapping_sub(right))
    }

    #[inline]
    pub fn neg(&self, value: u64) -> u64 {
        // A mask, unlike a comparison of 64-bit words, is vectorised on every processor.
        (self.prime - value) & ((value | value.wrapping_neg()) >> 63).wrapping_neg()
    }

    #[inline]
    pub fn sub(&self, left: u64, right: u64) -> u64 {
        let correction = std::hint::select_unpredictable(left < right, self.prime, 0);
        left.wrapping_sub(right).wrapping_add(correction)
    }

    /// For a wide prime, and a value below 2^64 times it. This is Algorithm 4 of Möller and Granlund,
    /// *Improved division by invariant integers*.
    #[inline]
    pub(super) fn reduce_wide(&self, value: u128) -> u64 {
        let shift = self.prime.leading_zeros();
        let (value, divisor) = (value << shift, self.prime << shift);
        let estimate = (u128::from(self.wide_reciprocal) * (value >> 64)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest =
            rest.wrapping_add(std::hint::select_unpredictable(rest > estimate as u64, divisor, 0));
        rest.min(rest.wrapping_sub(divisor)) >> shift
    }

    #[inline]
    pub fn mul(&self, left: u64, right: u64) -> u64 {
        if self.is_wide() {
            return self.reduce_wide(u128::from(left) * u128::from(right));
        }
        // The quotient is below 2^50 and carries three roundings, so it is off by at most one.
        let quotient = (left as i64 as f64 * self.reciprocal * right as i64 as f64) as i64 as u64;
        let rest = left.wrapping_mul(right).wrapping_sub(quotient.wrapping_mul(self.prime));
        let rest = rest.min(rest.wrapping_add(self.prime));
        rest.min(rest.wrapping_sub(self.prime))
    }

    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    pub fn inverse(&self, value: u64) -> Option<u64> {
        word::inverse(value, self.prime)
    }

    /// 2^exponent.
    #[cfg(target_arch = "x86_64")]
    pub(super) fn power_of_two(&self, exponent: u32) -> u64 {
        let of_word = self.reduce_wide(1 << 64);
        (0..exponent / 64)
            .fold(self.reduce_wide(1 << (exponent % 64)), |power, _| self.mul(power, of_word))
    }

    /// Inverts every value with one inversion, unless one of them is zero.
    pub fn invert_all(&self, inverses: &mut [u64], values: &[u64]) -> Option<()> {
        let mut product = 1;
        for (prefix, &value) in inverses.iter_mut().zip(values) {
            *prefix = product;
            product = self.mul(product, value);
        }
        let mut inverse = self.inverse(product)?;
        for (prefix, &value) in inverses.iter_mut().zip(values).rev() {
            *prefix = self.mul(*prefix, inverse);
            inverse = self.mul(inverse, value);
        }
        Some(())
    }

    #[inline]
    pub fn reduce(&self, value: i64) -> u64 {
        if value.unsigned_abs() < self.prime {
            return (value as u64).wrapping_add((value >> 63) as u64 & self.prime);
        }
        // A prime that is no larger than a signed word's size is such a word itself.
        value.rem_euclid(self.prime as i64) as u64
    }

    /// Reduces integers below 2^50 in place.
    pub fn reduce_all(&self, integers: &mut [u64]) {
        let (prime, reciprocal) = (self.prime as f64, self.reciprocal);
        /// With this added, the mantissa of a double is an integer as it stands.
        const OFFSET: f64 = (1u64 << 52) as f64;
        let reduce = |integer: &mut u64| {
            let value = f64::from_bits(*integer | OFFSET.to_bits()) - OFFSET;
            let rest = value - (value * reciprocal + OFFSET - OFFSET) * prime;
            *integer = (rest + if rest < 0.0 { prime + OFFSET } else { OFFSET }).to_bits()
                - OFFSET.to_bits();
        };
        self.cpu.vectorised(
            #[inline(always)]
            || integers.iter_mut().for_each(reduce),
        );
    }

    #[inline]
    pub fn reduce_integer(&self, value: &Integer) -> u64 {
        value.small().map_or_else(|| value.modulo_word(self.prime), |value| self.reduce(value))
    }

    /// The integer of least absolute value with this residue.
    #[inline]
    pub fn centre(&self, residue: u64) -> i64 {
        residue.wrapping_sub(if residue > self.prime / 2 { self.prime } else { 0 }) as i64
    }

    /// The value of a polynomial, lowest coefficient first.
    pub fn evaluate(&self, poly: &[u64], point: u64) -> u64 {
        poly.iter().rfold(0, |value, &coefficient| self.add(self.mul(value, point), coefficient))
    }
}
