//! Integers to and from words, limbs, text and `num-bigint`.

use super::{Integer, LARGEST_INLINE};
use flint3_sys::*;
use num_bigint::{BigInt, BigUint, Sign};
use std::ffi::CString;
use std::fmt;

impl Integer {
    /// Reads two's complement, lowest limb first.
    #[inline]
    pub fn from_signed_limbs(limbs: &[u64]) -> Self {
        assert!(!limbs.is_empty());
        if let [low, high] = *limbs {
            return Self::from(i128::from(high as i64) << 64 | i128::from(low));
        }
        let mut value = Self::ZERO;
        // SAFETY: the slice holds the given, positive number of limbs.
        unsafe { fmpz_set_signed_ui_array(value.raw_mut(), limbs.as_ptr(), limbs.len() as slong) };
        value
    }

    /// Writes two's complement, lowest limb first.
    pub fn write_signed_limbs(&self, limbs: &mut [u64]) {
        assert!(self.bits() < 64 * limbs.len() as u64);
        if let Some(value) = self.small() {
            limbs.fill((value >> 63) as u64);
            limbs[0] = value as u64;
            return;
        }
        let (is_negative, magnitude) = self.sign_and_limbs();
        let (flip, mut carry) = (u64::from(is_negative).wrapping_neg(), is_negative);
        for (index, limb) in limbs.iter_mut().enumerate() {
            (*limb, carry) =
                (magnitude.get(index).unwrap_or(&0) ^ flip).overflowing_add(carry.into());
        }
    }

    /// Calls `body` with whether the integer is negative, and the limbs of its absolute value.
    #[inline(always)]
    pub fn with_magnitude<T>(&self, body: impl FnOnce(bool, &[u64]) -> T) -> T {
        let one_limb = [self.0.unsigned_abs()];
        let (is_negative, limbs) = if self.small().is_some() {
            (self.0 < 0, &one_limb[..])
        } else {
            self.sign_and_limbs()
        };
        body(is_negative, limbs)
    }

    /// The value, if it is from 0 to 2^64 − 1.
    #[inline]
    pub fn full_word(&self) -> Option<u64> {
        self.with_magnitude(|is_negative, limbs| {
            (!is_negative && limbs.len() == 1).then(|| limbs[0])
        })
    }

    /// Reads ASCII decimal digits, in nearly linear time.
    pub fn from_digits(digits: &str) -> Self {
        assert!(!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()));
        if let Ok(value) = digits.parse::<i64>() {
            return value.into();
        }
        let text = CString::new(digits).expect("digits hold no NUL");
        let mut value = Self::ZERO;
        // SAFETY: the text ends in NUL and the integer is initialised.
        unsafe { fmpz_set_str(value.raw_mut(), text.as_ptr(), 10) };
        value
    }

    pub fn to_big(&self) -> BigInt {
        if let Some(value) = self.small() {
            return value.into();
        }
        let mut limbs = vec![0; self.bits() as usize / 64 + 1];
        self.write_signed_limbs(&mut limbs);
        let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        BigInt::from_signed_bytes_le(&bytes)
    }

    /// The absolute value.
    pub fn to_natural(&self) -> BigUint {
        self.to_big().into_parts().1
    }

    /// The value, if it has at most 126 bits, so that a sum of two cannot overflow.
    #[inline(always)]
    pub(in crate::flint) fn wide(&self) -> Option<i128> {
        self.with_magnitude(|is_negative, limbs| {
            let magnitude = match *limbs {
                [low] => i128::from(low),
                [low, high] if high >> 62 == 0 => i128::from(high) << 64 | i128::from(low),
                _ => return None,
            };
            Some(if is_negative { -magnitude } else { magnitude })
        })
    }

    #[inline(never)]
    fn from_wide(value: i128) -> Self {
        let mut integer = Self::ZERO;
        // SAFETY: the integer is initialised.
        unsafe { fmpz_set_signed_uiui(integer.raw_mut(), (value >> 64) as u64, value as u64) };
        integer
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(value: i128) -> Self {
        if value.unsigned_abs() <= LARGEST_INLINE as u128 {
            Self(value as i64)
        } else {
            Self::from_wide(value)
        }
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(value: i64) -> Self {
        if value.unsigned_abs() <= LARGEST_INLINE as u64 {
            Self(value)
        } else {
            Self::from_wide(value.into())
        }
    }
}

impl From<u64> for Integer {
    #[inline]
    fn from(value: u64) -> Self {
        if value <= LARGEST_INLINE as u64 {
            Self(value as i64)
        } else {
            Self::from_wide(value.into())
        }
    }
}

impl From<&BigUint> for Integer {
    fn from(value: &BigUint) -> Self {
        match u64::try_from(value) {
            Ok(word) => word.into(),
            Err(_) => Self::from_signed_limbs(&[value.to_u64_digits(), vec![0]].concat()),
        }
    }
}

impl From<&BigInt> for Integer {
    fn from(value: &BigInt) -> Self {
        let magnitude = Self::from(value.magnitude());
        if value.sign() == Sign::Minus { -&magnitude } else { magnitude }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.small() {
            return write!(out, "{value}");
        }
        let mut text = vec![0u8; self.bits() as usize / 3 + 4];
        // SAFETY: a digit holds over three bits, so the digits, a sign and a NUL fit.
        unsafe { fmpz_get_str(text.as_mut_ptr().cast::<libc::c_char>(), 10, self.raw()) };
        let end = text.iter().position(|&byte| byte == 0).unwrap_or(text.len());
        out.write_str(&String::from_utf8_lossy(&text[..end]))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
