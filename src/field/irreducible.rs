//! Whether a modulus is irreducible, over each kind of base.

use super::Field;
use super::rational::{rational_basis, rational_modulus, rational_rows};
use crate::arithmetic::{RationalFunctions, Value, poly_of_scalars, trimmed};
use crate::error::{Error, Result};
use crate::flint::{Integer, Poly, RationalPoly};

/// How many primes may try to prove irreducibility before the norm is computed.
const PRIMES_TO_TRY: usize = 24;

impl Field {
    /// Whether this quotient ring, which is not yet known to be a field, is one.
    pub(crate) fn is_modulus_irreducible(&self) -> Result<bool> {
        let (base, modulus) = (self.base(), self.modulus_values());
        Ok(match base.poly_ring() {
            _ if self.degree() == 1 => true,
            Some(_) if base.is_finite() => base.is_irreducible(modulus),
            Some(ring) => {
                let (poly, _) = RationalFunctions(ring.clone()).clear_denominators(modulus);
                let answer = ring.is_irreducible_over_fractions(&poly);
                answer.ok_or_else(|| Error::invalid("FLINT cannot factor the modulus"))?
            }
            None if base.is_ground() => {
                let poly = RationalPoly::from_list(modulus.iter().map(Value::rational));
                self.conductor().is_some() || Poly::new(poly.numerators()).is_irreducible()
            }
            None => {
                self.stays_irreducible_modulo_a_prime()
                    || base.is_squarefree(modulus) && self.has_irreducible_norm()
            }
        })
    }

    /// Whether a monic polynomial over this finite field is irreducible.
    pub(crate) fn is_irreducible(&self, poly: &[Value]) -> bool {
        let ring = self.poly_ring().expect("the field is finite");
        if self.is_ground() {
            return ring.is_irreducible(&poly_of_scalars(poly));
        }
        let lift = |value| poly_of_scalars(&self.arithmetic().coordinates(value));
        let poly: Vec<Poly> = poly.iter().map(lift).collect();
        ring.is_irreducible_over_quotient(&poly, &poly_of_scalars(self.modulus_values()))
    }

    /// The quick proof for a tower of number fields, which a cyclic one soon finds.
    fn stays_irreducible_modulo_a_prime(&self) -> bool {
        let base_modulus = rational_modulus(self.base());
        let primes =
            std::iter::successors(Some(Integer::from(2u64)), |prime| Some(prime.next_prime()));
        primes.take(PRIMES_TO_TRY * self.base().degree()).any(|prime| {
            let ring = crate::flint::PolyRing::new(&prime);
            let Some(below) =
                ring.reduce_fractions(&base_modulus).filter(|poly| ring.is_squarefree(poly))
            else {
                return false;
            };
            let ideal = &ring.factors(&below)[0];
            let reduce = |value: &Value| {
                Some(ring.remainder(&ring.reduce_fractions(value.number())?, ideal))
            };
            let poly: Option<Vec<Poly>> = self.modulus_values().iter().map(reduce).collect();
            poly.is_some_and(|poly| ring.is_irreducible_over_quotient(&poly, ideal))
        })
    }

    /// Trager's test: once a + s·j has a squarefree characteristic polynomial over Q, the ring is
    /// a field exactly if that polynomial is irreducible. For a squarefree modulus, all but
    /// finitely many s will do.
    fn has_irreducible_norm(&self) -> bool {
        let field = self.arithmetic();
        let step = self.embed(self.base().generator().value());
        let basis = rational_basis(self);
        let mut element = self.generator().value().clone();
        loop {
            let multiples: Vec<Value> =
                basis.iter().map(|value| field.mul(value, &element)).collect();
            let norm = rational_rows(self, &multiples).numerators.characteristic_polynomial();
            if norm.is_squarefree() {
                return norm.is_irreducible();
            }
            element = field.add(&element, &step);
        }
    }

    /// Whether a monic polynomial over this field is coprime to its derivative.
    pub(crate) fn is_squarefree(&self, poly: &[Value]) -> bool {
        let field = self.arithmetic();
        let term = |(power, value): (usize, &Value)| {
            field.mul(value, &field.integer(&(power as u64).into()))
        };
        let (mut last, mut next) =
            (poly.to_vec(), trimmed(poly.iter().enumerate().skip(1).map(term).collect()));
        while let Some(lead) = next.last() {
            let scale = field.neg(&field.inverse(lead));
            while let Some(shift) = last.len().checked_sub(next.len()) {
                let top = last.pop().expect("the dividend is not the shorter");
                field.add_multiple(&mut last[shift..], &field.mul(&top, &scale), &next);
            }
            (last, next) = (next, trimmed(last));
        }
        last.len() == 1
    }
}
