//! Number theory on single words. Polynomials are listed lowest coefficient first.

use super::{enter_thread, shim};
use flint3_sys::*;

pub(crate) fn is_prime(number: u64) -> bool {
    enter_thread();
    // SAFETY: any number is allowed.
    unsafe { n_is_prime(number) != 0 }
}

pub(crate) fn gcd(left: u64, right: u64) -> u64 {
    // SAFETY: any numbers are allowed.
    unsafe { n_gcd(left, right) }
}

pub(crate) fn totient(number: u64) -> u64 {
    enter_thread();
    // SAFETY: any number is allowed.
    unsafe { n_euler_phi(number) }
}

pub(crate) fn inverse(value: u64, modulus: u64) -> Option<u64> {
    assert!(value < modulus);
    let mut inverse = 0;
    // SAFETY: the value is below the modulus.
    (unsafe { n_gcdinv(&mut inverse, value, modulus) } == 1).then_some(inverse)
}

/// The Conway polynomial of GF(prime^degree), if FLINT's table has it.
pub(crate) fn conway(prime: u64, degree: usize) -> Option<Vec<u64>> {
    assert!(degree > 0 && is_prime(prime));
    let mut poly = vec![0; degree + 1];
    // SAFETY: the buffer holds degree + 1 coefficients.
    (unsafe { _nmod_poly_conway(poly.as_mut_ptr(), prime, degree as slong) } != 0).then_some(poly)
}

fn assert_monic(poly: &[u64], prime: u64) {
    assert!(poly.len() > 1 && poly.last() == Some(&1) && poly.iter().all(|&value| value < prime));
    enter_thread();
}

pub(super) fn is_irreducible(poly: &[u64], prime: u64) -> bool {
    assert_monic(poly, prime);
    // SAFETY: the polynomial is monic and reduced, and `PolyRing` checked the prime.
    unsafe { shim::theta_is_irreducible_over_word(poly.as_ptr(), poly.len() as slong, prime) != 0 }
}

/// The sorted roots of a monic polynomial that has as many distinct non-zero ones as its degree.
pub(crate) fn split(poly: &[u64], prime: u64) -> Option<Vec<u64>> {
    assert_monic(poly, prime);
    assert!(is_prime(prime));
    if let [constant, _] = poly {
        return Some(vec![(prime - constant) % prime]);
    }
    let mut roots = vec![0; poly.len() - 1];
    // SAFETY: the polynomial is monic and reduced, the modulus prime, and each root has a slot.
    let splits =
        unsafe { shim::theta_split(roots.as_mut_ptr(), poly.as_ptr(), poly.len() as slong, prime) };
    roots.sort_unstable();
    (splits != 0).then_some(roots)
}

/// Inverts a non-zero element of the field GF(prime)\[a\]/(modulus).
pub(crate) fn invert(inverse: &mut [u64], value: &[u64], modulus: &[u64], prime: u64) {
    assert_monic(modulus, prime);
    let degree = modulus.len() - 1;
    assert!(inverse.len() >= degree && value[..degree].iter().any(|&entry| entry != 0));
    let (target, source) = (inverse.as_mut_ptr(), value.as_ptr());
    // SAFETY: both buffers hold `degree` words, and the value is not zero.
    unsafe { shim::theta_invert(target, source, modulus.as_ptr(), degree as slong, prime) }
}
