//! A modulus that tells which primes are likely to split in a number field.
//!
//! An abelian field lies in Q(ζ_f) for its conductor f, so every prime that is 1 modulo f splits in
//! it. Each prime is tested all the same: a wrong guess here costs time and nothing else.

use crate::field::{Field, rational_modulus};
use crate::flint::{Poly, PolyRing, RationalPoly, word};

/// Up to this degree, enough of all primes split.
const SMALL_DEGREE: usize = 16;
const LARGEST_RAMIFIED_PRIME: u64 = 1 << 17;
/// It leaves a million split primes below 2^50.
const LARGEST_MODULUS: u64 = 1 << 25;

pub(super) fn splitting_modulus(field: &Field) -> u64 {
    match field.conductor().or(field.base().conductor()) {
        Some(conductor) => conductor as u64,
        None if field.base().is_ground() && field.degree() > SMALL_DEGREE => guess_conductor(field),
        None => 1,
    }
}

fn guess_conductor(field: &Field) -> u64 {
    let modulus = rational_modulus(field);
    let discriminant = Poly::new(modulus.numerators()).discriminant();
    let mut conductor = 1;
    for prime in (2..LARGEST_RAMIFIED_PRIME).filter(|&number| word::is_prime(number)) {
        if discriminant.modulo_word(prime) == 0 && is_a_power_modulo(&modulus, prime) {
            // It divides the conductor at most once more than the degree, and 2 twice more.
            let (mut part, mut degree) =
                (if prime == 2 { 4 } else { prime }, field.degree() as u64);
            while degree.is_multiple_of(prime) {
                (part, degree) = (part * prime, degree / prime);
            }
            if conductor * part <= LARGEST_MODULUS {
                conductor *= part;
            }
        }
    }
    conductor
}

/// Whether all factors are repeated, and by a multiple of one number. So they are modulo a prime
/// that ramifies in a Galois field, and seldom modulo one that only divides an index.
fn is_a_power_modulo(modulus: &RationalPoly, prime: u64) -> bool {
    let ring = PolyRing::new(&prime.into());
    let Some(mut rest) = ring.reduce_fractions(modulus) else { return false };
    let mut common = 0;
    for factor in ring.factors(&rest) {
        let mut multiplicity = 0;
        while ring.remainder(&rest, &factor).is_zero() {
            (rest, multiplicity) = (ring.quotient(&rest, &factor), multiplicity + 1);
        }
        common = word::gcd(common, multiplicity);
    }
    common > 1
}
