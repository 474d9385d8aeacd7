//! A prime below 2^50, with scalar arithmetic and the constants that the vector loops need.

use super::Cpu;
use crate::flint::{Integer, word};

/// Four residues then fit the 52 bits of IFMA, and a quotient the mantissa of a double.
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
}

impl Modulus {
    pub fn new(prime: u64, cpu: Cpu) -> Self {
        assert!((2..1 << PRIME_BITS).contains(&prime));
        let nearest = 1.0 / prime as f64;
        let too_large = nearest.mul_add(prime as f64, -1.0) > 0.0;
        Self {
            prime,
            cpu,
            reciprocal: if too_large { nearest.next_down() } else { nearest },
            #[cfg(target_arch = "x86_64")]
            radix: (1 << 52) % prime,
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
    pub fn add(&self, left: u64, right: u64) -> u64 {
        let sum = left + right;
        sum.min(sum.wrapping_sub(self.prime))
    }

    #[inline]
    pub fn neg(&self, value: u64) -> u64 {
        // A mask, unlike a comparison of 64-bit words, is vectorised on every processor.
        let negative = value.wrapping_neg();
        negative.wrapping_add(self.prime & (negative >> 63).wrapping_neg())
    }

    #[inline]
    pub fn sub(&self, left: u64, right: u64) -> u64 {
        let difference = left.wrapping_sub(right);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline]
    pub fn mul(&self, left: u64, right: u64) -> u64 {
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
        let prime = self.prime as i64;
        if value.unsigned_abs() < self.prime {
            (value + (value >> 63 & prime)) as u64
        } else {
            value.rem_euclid(prime) as u64
        }
    }

    #[inline]
    pub fn reduce_integer(&self, value: &Integer) -> u64 {
        value.small().map_or_else(|| value.modulo_word(self.prime), |value| self.reduce(value))
    }

    /// The integer of least absolute value with this residue.
    #[inline]
    pub fn centre(&self, residue: u64) -> i64 {
        residue as i64 - if residue > self.prime / 2 { self.prime as i64 } else { 0 }
    }

    /// The value of a polynomial, lowest coefficient first.
    pub fn evaluate(&self, poly: &[u64], point: u64) -> u64 {
        poly.iter().rfold(0, |value, &coefficient| self.add(self.mul(value, point), coefficient))
    }
}
