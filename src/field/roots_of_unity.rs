//! The roots of unity of Q, GF(p)(x) and the number fields over Q.

use super::Field;
use super::element::Element;
use crate::arithmetic::Value;
use crate::flint::{Integer, Poly, poly, word};

/// The largest degree of a polynomial over Q that is worked out and factored to find a root. The
/// time grows with its fourth power, and reaches about a second.
const LARGEST_NORM_DEGREE: usize = 256;

impl Field {
    /// A primitive root of unity of this order, if the field has one and it can be found.
    pub(super) fn root_of_unity(&self, order: usize) -> Option<Element> {
        if let Some(ring) = self.poly_ring() {
            return self.constant_of_order(ring.prime(), order);
        }
        if order == 2 {
            return Some(-self.one());
        }
        if let Some(conductor) = self.conductor() {
            // The roots of unity are the powers of the generator and their negatives.
            let (root, count) = match conductor % 2 {
                0 => (self.generator(), conductor),
                _ => (-self.generator(), 2 * conductor),
            };
            return count.is_multiple_of(order).then(|| root.pow(count / order).ok())?;
        }
        let totient = word::totient(order as u64) as usize;
        let may_have_root = self.degree().is_multiple_of(totient);
        if !may_have_root || self.degree() * totient > LARGEST_NORM_DEGREE {
            return None;
        }
        self.root_over_rationals(&Poly::cyclotomic(order as u64))
    }

    /// The first c^((p − 1)/order) that has the order. A primitive root c gives one.
    fn constant_of_order(&self, prime: &Integer, order: usize) -> Option<Element> {
        let units = prime - &Integer::ONE;
        if units.modulo_word(order as u64) != 0 {
            return None;
        }
        let exponent = units.quotient(&(order as u64).into()).to_natural();
        let is_primitive = |root: &Element| {
            let mut divisors = (1..order).filter(|&divisor| order.is_multiple_of(divisor));
            divisors.all(|divisor| root.pow(divisor) != Ok(self.one()))
        };
        let constants = Field::prime_on(prime, self.cpu()).ok()?;
        let roots = (2u64..).map_while(|base| constants.integer(base).pow(exponent.clone()).ok());
        roots
            .map(|root| self.wrap(self.arithmetic().integer(root.value().scalar())))
            .find(is_primitive)
    }

    /// A root in this number field K of a monic, squarefree Φ over Q, by Trager's method.
    ///
    /// The ring K\[z\]/(Φ) is a product of fields, one for each factor f of the norm N of an
    /// element α that generates it. An f of K's own degree belongs to a copy of K, in which z is a
    /// root ζ. The element e = (N/f)(α) is zero in all the other fields, so z·e = ζ·e.
    fn root_over_rationals(&self, poly: &Poly) -> Option<Element> {
        let over_this_field = |integers: &[Integer]| -> Vec<Value> {
            integers.iter().map(|integer| self.arithmetic().integer(integer)).collect()
        };
        let ring = self.extend_unchecked(over_this_field(poly.coefficients()), "z").ok()?;
        let (element, norm) = ring.element_with_squarefree_norm();
        let factors = norm.factors();
        let (least, others) = factors.split_first()?;
        if least.degree() != self.degree() {
            return None;
        }
        let cofactor = others.iter().fold(vec![Integer::ONE], |product, factor| {
            poly::multiply(&product, factor.coefficients())
        });
        let eigenvector = ring.wrap(ring.evaluate(&over_this_field(&cofactor), &element));
        let image = ring.generator() * &eigenvector;
        let mut pairs = image.coordinates().into_iter().zip(eigenvector.coordinates());
        pairs.find_map(|(scaled, coordinate)| scaled.checked_div(&coordinate).ok())
    }

    /// For K\[z\] modulo a squarefree polynomial, with K = Q\[j\]: a multiple of some z + s·j, and
    /// its characteristic polynomial over Q. That is squarefree for all but finitely many s.
    fn element_with_squarefree_norm(&self) -> (Value, Poly) {
        let (ring, basis) = (self.arithmetic(), self.rational_basis());
        let step = self.embed(self.base().generator().value());
        let mut element = self.generator().value().clone();
        loop {
            element = ring.add(&element, &step);
            let multiples: Vec<Value> =
                basis.iter().map(|value| ring.mul(value, &element)).collect();
            let matrix = self.rational_rows(&multiples);
            let norm = matrix.numerators.characteristic_polynomial();
            if norm.is_squarefree() {
                return (ring.mul(&element, &ring.integer(&matrix.denominator)), norm);
            }
        }
    }
}
