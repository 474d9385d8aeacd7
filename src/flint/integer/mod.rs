//! FLINT's `fmpz`, with the one-word cases kept in Rust.

mod convert;
mod operators;

use super::enter_thread;
use flint3_sys::*;
use std::cmp::Ordering;

/// FLINT stores an integer up to this size in place, and a tagged pointer otherwise.
pub(super) const LARGEST_INLINE: i64 = (1 << 62) - 1;

/// An integer of any size.
///
/// It may change threads: FLINT notices a value that another thread allocated, and releases it
/// through an atomic counter instead of its own cache.
#[derive(Default)]
#[repr(transparent)]
pub(crate) struct Integer(fmpz);

type IntegerOperation = unsafe extern "C" fn(*mut fmpz, *const fmpz, *const fmpz);

impl Integer {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);

    pub(super) fn raw(&self) -> *const fmpz {
        enter_thread();
        &self.0
    }

    pub(super) fn raw_mut(&mut self) -> *mut fmpz {
        enter_thread();
        &mut self.0
    }

    #[inline]
    pub fn small(&self) -> Option<i64> {
        (self.0 <= LARGEST_INLINE).then_some(self.0)
    }

    /// The value if it is small, and otherwise something of at least 2^62.
    #[inline(always)]
    pub fn word_bits(&self) -> i64 {
        self.0
    }

    /// There is no branch for each integer, so this is vectorised.
    #[inline(always)]
    pub fn are_small(integers: &[Self]) -> bool {
        // Small values lie above −2^62, so only a pointer carries into the top bit.
        let carries = integers.iter().map(|integer| integer.0.wrapping_add(1 << 62));
        carries.fold(0, |union, carry| union | carry) >= 0
    }

    /// Appends values that the caller knows to lie within ±2^61.
    #[inline(always)]
    pub fn extend_small(list: &mut Vec<Self>, values: impl Iterator<Item = i64>) {
        // The shifts keep every value clear of the pointer tag, whatever the caller passes.
        list.extend(values.map(|value| Self(value << 2 >> 2)));
    }

    /// Appends copies.
    #[inline(always)]
    pub fn extend_cloned(list: &mut Vec<Self>, integers: &[Self]) {
        match Self::are_small(integers) {
            true => list.extend(integers.iter().map(|integer| Self(integer.0))),
            false => list.extend_from_slice(integers),
        }
    }

    /// Empties a list of small integers at once, which spares its drop a branch for each.
    #[inline]
    pub fn release(list: &mut Vec<Self>) {
        if Self::are_small(list) {
            // SAFETY: small integers own no memory, so forgetting them loses nothing.
            unsafe { list.set_len(0) }
        }
    }

    /// The value, if it is small and not negative.
    pub fn word(&self) -> Option<u64> {
        self.small().and_then(|value| u64::try_from(value).ok())
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.0 == 1
    }

    pub fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    /// The number of bits of the absolute value.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self.small() {
            Some(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            None => {
                let (_, limbs) = self.sign_and_limbs();
                64 * limbs.len() as u64 - u64::from(limbs[limbs.len() - 1].leading_zeros())
            }
        }
    }

    /// The bits of the largest absolute value.
    #[inline(always)]
    pub fn most_bits(integers: &[Self]) -> u64 {
        match Self::magnitudes(integers) {
            small if small >> 62 == 0 => (64 - small.leading_zeros()).into(),
            _ => integers.iter().map(Integer::bits).max().unwrap_or(0),
        }
    }

    /// The union of the bits of the absolute values. It is at least 2^62 unless all are small.
    #[inline(always)]
    pub(super) fn magnitudes(integers: &[Self]) -> u64 {
        let mut union = 0;
        for integer in integers {
            union |= integer.word_bits().unsigned_abs();
        }
        union
    }

    /// For an integer that is not small: whether it is negative, and its absolute value.
    #[inline]
    fn sign_and_limbs(&self) -> (bool, &[u64]) {
        assert!(self.small().is_none());
        // SAFETY: such an integer is the address, shifted down by two bits, of a `zz_struct` that it
        // owns. That has as many limbs as its size says.
        unsafe {
            let number = &*std::ptr::with_exposed_provenance::<zz_struct>((self.0 << 2) as usize);
            (
                number.size < 0,
                std::slice::from_raw_parts(number.ptr, number.size.unsigned_abs() as usize),
            )
        }
    }

    /// The logarithm of the absolute value, and 0 for zero.
    pub fn log2(&self) -> f64 {
        if let Some(value) = self.small() {
            return (value.unsigned_abs().max(1) as f64).log2();
        }
        let mut exponent = 0;
        // SAFETY: both pointers are valid.
        let mantissa = unsafe { fmpz_get_d_2exp(&mut exponent, self.raw()) };
        mantissa.abs().log2() + exponent as f64
    }

    pub fn bit(&self, index: u64) -> bool {
        // SAFETY: the integer is initialised, and any index is allowed.
        unsafe { fmpz_tstbit(self.raw(), index) != 0 }
    }

    /// Runs one of FLINT's three-operand functions whose preconditions the caller has checked.
    fn update(&mut self, function: IntegerOperation, left: &Self, right: &Self) {
        // SAFETY: all three integers are initialised.
        unsafe { function(self.raw_mut(), left.raw(), right.raw()) }
    }

    fn apply(&self, function: IntegerOperation, right: &Self) -> Self {
        let mut result = Self::ZERO;
        result.update(function, self, right);
        result
    }

    #[inline]
    pub fn add_product(&mut self, left: &Self, right: &Self) {
        let inline = || left.small()?.checked_mul(right.small()?)?.checked_add(self.small()?);
        match inline() {
            Some(sum) => *self = sum.into(),
            None => self.update(fmpz_addmul, left, right),
        }
    }

    #[inline]
    pub fn sub_product(&mut self, left: &Self, right: &Self) {
        let inline = || self.small()?.checked_sub(left.small()?.checked_mul(right.small()?)?);
        match inline() {
            Some(difference) => *self = difference.into(),
            None => self.update(fmpz_submul, left, right),
        }
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.apply(fmpz_gcd, other)
    }

    pub fn lcm(&self, other: &Self) -> Self {
        self.apply(fmpz_lcm, other)
    }

    /// The quotient, rounded down.
    pub fn quotient(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero());
        self.apply(fmpz_fdiv_q, divisor)
    }

    /// The quotient by a divisor that is known to divide.
    pub fn exact_quotient(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero());
        self.apply(fmpz_divexact, divisor)
    }

    /// The remainder in `0..modulus`.
    #[inline]
    pub fn modulo(&self, modulus: &Self) -> Self {
        assert!(!modulus.is_zero());
        match (self.small(), modulus.small()) {
            (Some(value), Some(modulus)) => value.rem_euclid(modulus).into(),
            _ => self.apply(fmpz_mod, modulus),
        }
    }

    /// The low and the high part of `self = low + high · 2^bits`. The low one is not negative.
    pub fn split_at_bit(&self, bits: u64) -> [Self; 2] {
        let [mut low, mut high] = [Self::ZERO, Self::ZERO];
        // SAFETY: the integers are initialised.
        unsafe {
            fmpz_fdiv_r_2exp(low.raw_mut(), self.raw(), bits);
            fmpz_fdiv_q_2exp(high.raw_mut(), self.raw(), bits);
        }
        [low, high]
    }

    /// The product by 2^bits.
    pub fn shifted_up(&self, bits: u64) -> Self {
        let mut product = Self::ZERO;
        // SAFETY: both integers are initialised.
        unsafe { fmpz_mul_2exp(product.raw_mut(), self.raw(), bits) };
        product
    }

    /// The remainder of least absolute value.
    pub fn symmetric_modulo(&self, modulus: &Self) -> Self {
        assert!(!modulus.is_zero());
        self.apply(fmpz_smod, modulus)
    }

    pub fn modulo_word(&self, modulus: u64) -> u64 {
        assert!(modulus != 0);
        // SAFETY: the integer is initialised and the modulus is not zero.
        unsafe { fmpz_fdiv_ui(self.raw(), modulus) }
    }

    pub fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        assert!(!modulus.is_zero());
        let mut inverse = Self::ZERO;
        // SAFETY: all three integers are initialised and the modulus is not zero.
        let exists = unsafe { fmpz_invmod(inverse.raw_mut(), self.raw(), modulus.raw()) };
        (exists != 0).then_some(inverse)
    }

    /// The caller keeps the result within memory.
    pub fn pow(&self, exponent: u64) -> Self {
        let mut power = Self::ZERO;
        // SAFETY: both integers are initialised.
        unsafe { fmpz_pow_ui(power.raw_mut(), self.raw(), exponent) };
        power
    }

    /// A proof below 2^64, and the Baillie-PSW test above.
    pub fn is_prime(&self) -> bool {
        // SAFETY: the integer is initialised.
        *self > Self::ONE && unsafe { fmpz_is_probabprime(self.raw()) != 0 }
    }

    pub fn next_prime(&self) -> Self {
        let mut prime = Self::ZERO;
        // SAFETY: both integers are initialised.
        unsafe { fmpz_nextprime(prime.raw_mut(), self.raw(), 0) };
        prime
    }

    /// The least `root` and its `exponent` with `root^exponent = self`.
    pub fn as_power(&self) -> (Self, u64) {
        let mut root = Self::ZERO;
        if *self <= Self::ONE {
            return (self.clone(), 1);
        }
        // SAFETY: both integers are initialised.
        match unsafe { fmpz_is_perfect_power(root.raw_mut(), self.raw()) } {
            0 => (self.clone(), 1),
            exponent => {
                let (root, further) = root.as_power();
                (root, further * exponent as u64)
            }
        }
    }

    /// The denominator of the fraction congruent to `self` whose two parts are at most `bound`.
    pub fn reconstruct_denominator(&self, modulus: &Self, bound: &Self) -> Option<Self> {
        assert!(*bound > Self::ZERO && &(bound * bound) * &Self(2) < *modulus);
        let residue = self.modulo(modulus);
        let (mut top, mut bottom) = (Self::ZERO, Self::ZERO);
        // SAFETY: 0 <= residue < modulus and 0 < 2 bound^2 < modulus, as FLINT requires.
        let found = unsafe {
            _fmpq_reconstruct_fmpz_2(
                top.raw_mut(),
                bottom.raw_mut(),
                residue.raw(),
                modulus.raw(),
                bound.raw(),
                bound.raw(),
            )
        };
        (found != 0).then_some(bottom)
    }
}

impl Clone for Integer {
    #[inline]
    fn clone(&self) -> Self {
        self.small().map(Self).unwrap_or_else(|| {
            let mut copy = Self::ZERO;
            // SAFETY: both integers are initialised.
            unsafe { fmpz_set(copy.raw_mut(), self.raw()) };
            copy
        })
    }
}

impl Drop for Integer {
    #[inline]
    fn drop(&mut self) {
        if self.small().is_none() {
            // SAFETY: the integer is initialised and is not used again.
            unsafe { fmpz_clear(self.raw_mut()) }
        }
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.small(), other.small()) {
            (Some(left), Some(right)) => left.cmp(&right),
            // SAFETY: both integers are initialised.
            _ => unsafe { fmpz_cmp(self.raw(), other.raw()) }.cmp(&0),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Integer {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Integer {}

impl std::hash::Hash for Integer {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        const PRIME: u64 = (1 << 61) - 1;
        self.small().unwrap_or_else(|| self.modulo_word(PRIME) as i64).hash(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigInt;

    fn boundary_values() -> Vec<BigInt> {
        let powers = [0u32, 31, 61, 62, 63, 64, 127, 128, 700].map(|bits| BigInt::from(1) << bits);
        let around = powers.iter().flat_map(|power| [power - 1, power.clone(), power + 1]);
        around.flat_map(|value: BigInt| [-&value, value]).collect()
    }

    #[test]
    fn arithmetic_matches_num_bigint_across_the_inline_boundary() {
        for x in boundary_values() {
            let left = Integer::from(&x);
            assert_eq!(left.to_string(), x.to_string());
            assert_eq!(left.bits(), x.bits());
            assert_eq!(Integer::from_digits(&x.magnitude().to_string()), x.magnitude().into());
            for y in boundary_values() {
                let right = Integer::from(&y);
                assert_eq!((&left + &right).to_big(), &x + &y);
                assert_eq!((&left - &right).to_big(), &x - &y);
                assert_eq!((&left * &right).to_big(), &x * &y);
                assert_eq!(left.cmp(&right), x.cmp(&y));
                let mut fused = left.clone();
                fused.add_product(&left, &right);
                fused.sub_product(&right, &right);
                fused -= &right;
                assert_eq!(fused.to_big(), &x + &x * &y - &y * &y - &y);
            }
        }
    }

    #[test]
    fn integers_outlive_the_thread_that_made_them() {
        let make = || Integer::from(3i64).pow(500);
        let foreign = std::thread::spawn(move || vec![make(); 100]).join().unwrap();
        assert!(foreign.iter().all(|value| *value == make()));
        std::thread::spawn(move || drop(foreign)).join().unwrap();
    }
}
