//! Whether a modulus is irreducible, over each kind of base.

use super::Field;
use super::rational::{rational_basis, rational_modulus, rational_rows};
use crate::arithmetic::{RationalFunctions, Value, poly_of_scalars, trimmed};
use crate::error::{Error, Result};
use crate::flint::{Integer, Poly, RationalPoly};

/// How many primes may try to prove irreducibility before the norm is computed.
const PRIMES_TO_TRY: usize = 24;

/// Whether the quotient ring, which is not yet known to be a field, is one.
pub(crate) fn is_modulus_irreducible(field: &Field) -> Result<bool> {
    let (base, modulus) = (field.base(), field.modulus_values());
    Ok(match base.poly_ring() {
        _ if field.degree() == 1 => true,
        Some(_) if base.is_finite() => is_irreducible(base, modulus),
        Some(ring) => {
            let (poly, _) = RationalFunctions(ring.clone()).clear_denominators(modulus);
            let answer = ring.is_irreducible_over_fractions(&poly);
            answer.ok_or_else(|| Error::invalid("FLINT cannot factor the modulus"))?
        }
        None if base.is_ground() => {
            let poly = RationalPoly::from_list(modulus.iter().map(Value::rational));
            field.conductor().is_some() || Poly::new(poly.numerators()).is_irreducible()
        }
        None => {
            stays_irreducible_modulo_a_prime(field)
                || is_squarefree(base, modulus) && has_irreducible_norm(field)
        }
    })
}

/// Whether a monic polynomial over the finite field is irreducible.
pub(crate) fn is_irreducible(field: &Field, poly: &[Value]) -> bool {
    let ring = field.poly_ring().expect("the field is finite");
    if field.is_ground() {
        return ring.is_irreducible(&poly_of_scalars(poly));
    }
    let lift = |value| poly_of_scalars(&field.arithmetic().coordinates(value));
    let poly: Vec<Poly> = poly.iter().map(lift).collect();
    ring.is_irreducible_over_quotient(&poly, &poly_of_scalars(field.modulus_values()))
}

/// The quick proof for a tower of number fields, which a cyclic one soon finds.
fn stays_irreducible_modulo_a_prime(field: &Field) -> bool {
    let base_modulus = rational_modulus(field.base());
    let primes = std::iter::successors(Some(Integer::from(2u64)), |prime| Some(prime.next_prime()));
    primes.take(PRIMES_TO_TRY * field.base().degree()).any(|prime| {
        let ring = crate::flint::PolyRing::new(&prime);
        let Some(below) =
            ring.reduce_fractions(&base_modulus).filter(|poly| ring.is_squarefree(poly))
        else {
            return false;
        };
        let ideal = &ring.factors(&below)[0];
        let reduce =
            |value: &Value| Some(ring.remainder(&ring.reduce_fractions(value.number())?, ideal));
        let poly: Option<Vec<Poly>> = field.modulus_values().iter().map(reduce).collect();
        poly.is_some_and(|poly| ring.is_irreducible_over_quotient(&poly, ideal))
    })
}

/// Trager's test: once a + s·j has a squarefree characteristic polynomial over Q, the ring is
/// a field exactly if that polynomial is irreducible. For a squarefree modulus, all but
/// finitely many s will do.
fn has_irreducible_norm(field: &Field) -> bool {
    let arithmetic = field.arithmetic();
    let step = field.embed(field.base().generator().value());
    let basis = rational_basis(field);
    let mut element = field.generator().value().clone();
    loop {
        let multiples: Vec<Value> =
            basis.iter().map(|value| arithmetic.mul(value, &element)).collect();
        let norm = rational_rows(field, &multiples).numerators.characteristic_polynomial();
        if norm.is_squarefree() {
            return norm.is_irreducible();
        }
        element = arithmetic.add(&element, &step);
    }
}

/// Whether a monic polynomial over the field is coprime to its derivative.
pub(crate) fn is_squarefree(field: &Field, poly: &[Value]) -> bool {
    let arithmetic = field.arithmetic();
    let term = |(power, value): (usize, &Value)| {
        arithmetic.mul(value, &arithmetic.integer(&(power as u64).into()))
    };
    let (mut last, mut next) =
        (poly.to_vec(), trimmed(poly.iter().enumerate().skip(1).map(term).collect()));
    while let Some(lead) = next.last() {
        let scale = arithmetic.neg(&arithmetic.inverse(lead));
        while let Some(shift) = last.len().checked_sub(next.len()) {
            let top = last.pop().expect("the dividend is not the shorter");
            arithmetic.add_multiple(&mut last[shift..], &arithmetic.mul(&top, &scale), &next);
        }
        (last, next) = (next, trimmed(last));
    }
    last.len() == 1
}
