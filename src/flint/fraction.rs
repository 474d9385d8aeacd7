//! Rational numbers, alone and in lists over one denominator.

use super::Integer;
use flint3_sys::*;
use std::fmt;

/// FLINT's `fmpq`, in lowest terms with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub(crate) struct Fraction {
    numerator: Integer,
    denominator: Integer,
}

type FractionOperation = unsafe extern "C" fn(*mut fmpq, *const fmpq, *const fmpq);

impl Fraction {
    pub fn new(numerator: Integer, denominator: Integer) -> Self {
        assert!(!denominator.is_zero());
        let mut fraction = Self { numerator, denominator };
        if !fraction.denominator.is_one() {
            // SAFETY: both parts are initialised and the denominator is not zero.
            unsafe { fmpq_canonicalise(fraction.raw_mut()) }
        }
        fraction
    }

    fn raw_mut(&mut self) -> *mut fmpq {
        super::enter_thread();
        std::ptr::from_mut(self).cast()
    }

    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    fn apply(&self, function: FractionOperation, other: &Self) -> Self {
        let mut result = Self::from(Integer::ZERO);
        let (left, right) = (std::ptr::from_ref(self), std::ptr::from_ref(other));
        // SAFETY: all three fractions are canonical, and `Fraction` is laid out as `fmpq`.
        unsafe { function(result.raw_mut(), left.cast(), right.cast()) };
        result
    }

    pub fn add(&self, other: &Self) -> Self {
        self.apply(fmpq_add, other)
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.apply(fmpq_sub, other)
    }

    pub fn mul(&self, other: &Self) -> Self {
        self.apply(fmpq_mul, other)
    }
}

impl From<Integer> for Fraction {
    fn from(numerator: Integer) -> Self {
        Self { numerator, denominator: Integer::ONE }
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.numerator)?;
        if self.denominator.is_one() { Ok(()) } else { write!(out, "/{}", self.denominator) }
    }
}

/// A polynomial over Q in FLINT's canonical form: no leading zero, and a positive denominator
/// coprime to the content.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RationalPoly {
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl RationalPoly {
    pub const ZERO: Self = Self { numerators: Vec::new(), denominator: Integer::ONE };

    #[inline]
    pub fn new(mut numerators: Vec<Integer>, mut denominator: Integer) -> Self {
        assert!(!denominator.is_zero());
        while numerators.last().is_some_and(Integer::is_zero) {
            numerators.pop();
        }
        if numerators.is_empty() {
            return Self::ZERO;
        }
        if !denominator.is_one() {
            let (start, length) = (numerators.as_mut_ptr().cast(), numerators.len() as slong);
            // SAFETY: the polynomial is normalised and the denominator is not zero.
            unsafe { _fmpq_poly_canonicalise(start, denominator.raw_mut(), length) }
        }
        Self { numerators, denominator }
    }

    pub fn from_list<'a>(list: impl Iterator<Item = &'a Fraction> + Clone) -> Self {
        let mut common = Integer::ONE;
        for fraction in list.clone().filter(|fraction| !fraction.denominator.is_one()) {
            common = common.lcm(&fraction.denominator);
        }
        let scale = |fraction: &Fraction| match fraction.denominator == common {
            true => fraction.numerator.clone(),
            false => &fraction.numerator * &common.quotient(&fraction.denominator),
        };
        Self::new(list.map(scale).collect(), common)
    }

    /// Puts integers over a positive denominator that is known to be coprime to their content.
    pub fn over_coprime(self, denominator: Integer) -> Self {
        assert!(self.denominator.is_one() && denominator > Integer::ZERO);
        if self.numerators.is_empty() { self } else { Self { denominator, ..self } }
    }

    pub fn neg(&self) -> Self {
        let numerators = self.numerators.iter().map(|entry| -entry).collect();
        Self { numerators, denominator: self.denominator.clone() }
    }

    pub fn numerators(&self) -> &[Integer] {
        &self.numerators
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub fn coefficient(&self, index: usize) -> Fraction {
        let numerator = self.numerators.get(index).cloned().unwrap_or_default();
        Fraction::new(numerator, self.denominator.clone())
    }

    /// A read-only `fmpq_poly` over this value's memory. It must not be cleared.
    fn view(&self) -> fmpq_poly_struct {
        let length = self.numerators.len() as slong;
        fmpq_poly_struct {
            coeffs: self.numerators.as_ptr().cast_mut().cast(),
            alloc: length,
            length,
            // SAFETY: the denominator is initialised; the view only borrows its bits.
            den: [unsafe { *self.denominator.raw() }],
        }
    }

    pub fn remainder(&self, modulus: &Self) -> Self {
        assert!(!modulus.numerators.is_empty());
        let mut remainder = Output::new();
        // SAFETY: the views are canonical and only read, and the modulus is not zero.
        unsafe { fmpq_poly_rem(&mut remainder.0, &self.view(), &modulus.view()) };
        remainder.take()
    }

    /// The monic gcd, which is zero only if both are.
    pub fn gcd(&self, other: &Self) -> Self {
        let mut gcd = Output::new();
        // SAFETY: the views are canonical and only read.
        unsafe { fmpq_poly_gcd(&mut gcd.0, &self.view(), &other.view()) };
        gcd.take()
    }

    /// The inverse modulo an irreducible polynomial that does not divide `self`.
    pub fn inverse_modulo(&self, modulus: &Self) -> Self {
        let (mut gcd, mut inverse, mut other) = (Output::new(), Output::new(), Output::new());
        let (value, modulus) = (self.view(), modulus.view());
        // SAFETY: the views are canonical and only read; the outputs are distinct.
        unsafe { fmpq_poly_xgcd(&mut gcd.0, &mut inverse.0, &mut other.0, &value, &modulus) };
        inverse.take()
    }
}

/// An `fmpq_poly` for FLINT to write into.
struct Output(fmpq_poly_struct);

impl Output {
    fn new() -> Self {
        Self(fmpq_poly_struct { coeffs: std::ptr::null_mut(), alloc: 0, length: 0, den: [1] })
    }

    fn take(self) -> RationalPoly {
        if self.0.length == 0 {
            return RationalPoly::ZERO;
        }
        let (start, length) = (self.0.coeffs.cast::<Integer>(), self.0.length as usize);
        // SAFETY: FLINT initialised `length` coefficients and the denominator.
        let (numerators, denominator) = unsafe {
            (std::slice::from_raw_parts(start, length), &*self.0.den.as_ptr().cast::<Integer>())
        };
        RationalPoly { numerators: numerators.to_vec(), denominator: denominator.clone() }
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised and is not used again.
        unsafe { fmpq_poly_clear(&mut self.0) }
    }
}
