//! Polynomials with integer coefficients, lowest first.

use super::{Integer, enter_thread, shim};
use flint3_sys::*;

/// FLINT's `fmpz_poly`. With reduced coefficients it is also an `fmpz_mod_poly`.
#[repr(transparent)]
pub(crate) struct Poly(fmpz_poly_struct);

// SAFETY: a polynomial owns its coefficients, which are `Integer`s and may change threads.
unsafe impl Send for Poly {}
// SAFETY: nothing is written through a shared reference.
unsafe impl Sync for Poly {}

impl Poly {
    pub fn zero() -> Self {
        Self(fmpz_poly_struct { coeffs: std::ptr::null_mut(), alloc: 0, length: 0 })
    }

    pub fn new(coefficients: &[Integer]) -> Self {
        let mut poly = Self::zero();
        let Some(last) = coefficients.iter().rposition(|value| !value.is_zero()) else {
            return poly;
        };
        let length = last + 1;
        // SAFETY: FLINT makes room for `length` zeros, which are `Integer`s, and the last that
        // replaces them is not zero.
        unsafe {
            fmpz_poly_fit_length(poly.raw_mut(), length as slong);
            std::slice::from_raw_parts_mut(poly.0.coeffs.cast::<Integer>(), length)
                .clone_from_slice(&coefficients[..length]);
        }
        poly.0.length = length as slong;
        poly
    }

    /// # Safety
    /// `coeffs` must come from FLINT's allocator and hold `length` integers, the last not zero.
    pub(super) unsafe fn adopt(coeffs: *mut fmpz, length: slong) -> Self {
        Self(fmpz_poly_struct { coeffs, alloc: length, length })
    }

    pub fn one() -> Self {
        Self::new(&[Integer::ONE])
    }

    pub fn cyclotomic(conductor: u64) -> Self {
        let mut poly = Self::zero();
        // SAFETY: the polynomial is initialised.
        unsafe { fmpz_poly_cyclotomic(poly.raw_mut(), conductor) };
        poly
    }

    pub(super) fn raw(&self) -> *const fmpz_poly_struct {
        enter_thread();
        &self.0
    }

    pub(super) fn raw_mut(&mut self) -> *mut fmpz_poly_struct {
        enter_thread();
        &mut self.0
    }

    /// The coefficients up to the last that is not zero.
    pub fn coefficients(&self) -> &[Integer] {
        if self.is_zero() {
            return &[];
        }
        // SAFETY: FLINT keeps `length` initialised coefficients, and `Integer` is an `fmpz`.
        unsafe { std::slice::from_raw_parts(self.0.coeffs.cast(), self.0.length as usize) }
    }

    pub fn is_zero(&self) -> bool {
        self.0.length == 0
    }

    pub fn is_one(&self) -> bool {
        self.coefficients() == [Integer::ONE]
    }

    /// The degree, and 0 for zero.
    pub fn degree(&self) -> usize {
        self.coefficients().len().saturating_sub(1)
    }

    /// The N for which this is the N-th cyclotomic polynomial.
    pub fn conductor(&self) -> Option<u64> {
        // SAFETY: the polynomial is initialised.
        Some(unsafe { fmpz_poly_is_cyclotomic(self.raw()) }).filter(|&conductor| conductor != 0)
    }

    pub fn discriminant(&self) -> Integer {
        let mut discriminant = Integer::ZERO;
        // SAFETY: both values are initialised.
        unsafe { fmpz_poly_discriminant(discriminant.raw_mut(), self.raw()) };
        discriminant
    }

    pub fn is_squarefree(&self) -> bool {
        // SAFETY: the polynomial is initialised.
        unsafe { fmpz_poly_is_squarefree(self.raw()) != 0 }
    }

    pub fn is_irreducible(&self) -> bool {
        assert!(self.degree() > 0);
        // SAFETY: the polynomial is initialised and has positive degree.
        unsafe { shim::theta_is_irreducible_over_q(self.raw()) != 0 }
    }

    /// The distinct irreducible factors over Q, in a fixed order that starts at the least degree.
    pub fn factors(&self) -> Vec<Poly> {
        assert!(self.degree() > 0);
        let mut factors = vec![Poly::zero(); self.degree()];
        // SAFETY: there is an initialised slot for each possible factor.
        let count = unsafe { shim::theta_factor_over_q(factors.as_mut_ptr().cast(), self.raw()) };
        factors.truncate(count as usize);
        factors.sort_by_key(|factor| (factor.degree(), factor.coefficients().to_vec()));
        factors
    }
}

impl Clone for Poly {
    fn clone(&self) -> Self {
        let mut copy = Self::zero();
        // SAFETY: both polynomials are initialised.
        unsafe { fmpz_poly_set(copy.raw_mut(), self.raw()) };
        copy
    }
}

impl Drop for Poly {
    fn drop(&mut self) {
        if !self.0.coeffs.is_null() {
            // SAFETY: the polynomial is initialised and is not used again.
            unsafe { fmpz_poly_clear(self.raw_mut()) }
        }
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients() == other.coefficients()
    }
}

impl Eq for Poly {}

impl std::hash::Hash for Poly {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.coefficients().hash(state);
    }
}

impl std::fmt::Debug for Poly {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.coefficients().fmt(out)
    }
}

/// The product of two lists of coefficients.
pub(crate) fn multiply(left: &[Integer], right: &[Integer]) -> Vec<Integer> {
    let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
    if short.is_empty() {
        return Vec::new();
    }
    let mut product = vec![Integer::ZERO; long.len() + short.len() - 1];
    // FLINT does not notice a power of the variable, which a support often is.
    for (monomial, other) in [(short, long), (long, short)] {
        if let [lower @ .., top] = monomial
            && lower.iter().all(Integer::is_zero)
        {
            product[lower.len()..]
                .iter_mut()
                .zip(other)
                .for_each(|(slot, entry)| *slot = entry * top);
            return product;
        }
    }
    enter_thread();
    // SAFETY: the lengths are positive and ordered, and the output has room for the product.
    unsafe {
        _fmpz_poly_mul(
            product.as_mut_ptr().cast(),
            long.as_ptr().cast(),
            long.len() as slong,
            short.as_ptr().cast(),
            short.len() as slong,
        );
    }
    product
}
