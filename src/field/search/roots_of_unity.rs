//! The roots of unity of Q, GF(p)(x) and the number fields over Q.

use crate::arithmetic::Value;
use crate::field::rational::{rational_basis, rational_rows};
use crate::field::{Element, Field};
use crate::flint::{Integer, Poly, poly, word};

/// The largest degree of a polynomial over Q that is worked out and factored to find a root. The
/// time grows with its fourth power, and reaches about a second.
const LARGEST_NORM_DEGREE: usize = 256;

/// A primitive root of unity of this order, if the field has one and it can be found.
pub(super) fn root_of_unity(field: &Field, order: usize) -> Option<Element> {
    if let Some(ring) = field.poly_ring() {
        return constant_of_order(field, ring.prime(), order);
    }
    if order == 2 {
        return Some(-field.one());
    }
    if let Some(conductor) = field.conductor() {
        // The roots of unity are the powers of the generator and their negatives.
        let (root, count) = match conductor % 2 {
            0 => (field.generator(), conductor),
            _ => (-field.generator(), 2 * conductor),
        };
        return count.is_multiple_of(order).then(|| root.pow(count / order).ok())?;
    }
    let totient = word::totient(order as u64) as usize;
    let may_have_root = field.degree().is_multiple_of(totient);
    if !may_have_root || field.degree() * totient > LARGEST_NORM_DEGREE {
        return None;
    }
    root_over_rationals(field, &Poly::cyclotomic(order as u64))
}

/// The first c^((p − 1)/order) that has the order. A primitive root c gives one.
fn constant_of_order(field: &Field, prime: &Integer, order: usize) -> Option<Element> {
    let units = prime - &Integer::ONE;
    if units.modulo_word(order as u64) != 0 {
        return None;
    }
    let exponent = units.quotient(&(order as u64).into()).to_natural();
    let is_primitive = |root: &Element| {
        let mut divisors = (1..order).filter(|&divisor| order.is_multiple_of(divisor));
        divisors.all(|divisor| root.pow(divisor) != Ok(field.one()))
    };
    let constants = Field::prime_on(prime, field.cpu()).ok()?;
    let roots = (2u64..).map_while(|base| constants.integer(base).pow(exponent.clone()).ok());
    roots
        .map(|root| field.wrap(field.arithmetic().integer(root.value().scalar())))
        .find(is_primitive)
}

/// A root in the number field K of a monic, squarefree Φ over Q, by Trager's method.
///
/// The ring K\[z\]/(Φ) is a product of fields, one for each factor f of the norm N of an
/// element α that generates it. An f of K's own degree belongs to a copy of K, in which z is a
/// root ζ. The element e = (N/f)(α) is zero in all the other fields, so z·e = ζ·e.
fn root_over_rationals(field: &Field, poly: &Poly) -> Option<Element> {
    let over_the_field = |integers: &[Integer]| -> Vec<Value> {
        integers.iter().map(|integer| field.arithmetic().integer(integer)).collect()
    };
    let ring = field.extend_unchecked(over_the_field(poly.coefficients()), "z").ok()?;
    let (element, norm) = element_with_squarefree_norm(&ring);
    let factors = norm.factors();
    let (least, others) = factors.split_first()?;
    if least.degree() != field.degree() {
        return None;
    }
    let cofactor = others.iter().fold(vec![Integer::ONE], |product, factor| {
        poly::multiply(&product, factor.coefficients())
    });
    let eigenvector = ring.wrap(ring.evaluate(&over_the_field(&cofactor), &element));
    let image = ring.generator() * &eigenvector;
    let mut pairs = image.coordinates().into_iter().zip(eigenvector.coordinates());
    pairs.find_map(|(scaled, coordinate)| scaled.checked_div(&coordinate).ok())
}

/// For K\[z\] modulo a squarefree polynomial, with K = Q\[j\]: a multiple of some z + s·j, and
/// its characteristic polynomial over Q. That is squarefree for all but finitely many s.
fn element_with_squarefree_norm(field: &Field) -> (Value, Poly) {
    let (ring, basis) = (field.arithmetic(), rational_basis(field));
    let step = field.embed(field.base().generator().value());
    let mut element = field.generator().value().clone();
    loop {
        element = ring.add(&element, &step);
        let multiples: Vec<Value> = basis.iter().map(|value| ring.mul(value, &element)).collect();
        let matrix = rational_rows(field, &multiples);
        let norm = matrix.numerators.characteristic_polynomial();
        if norm.is_squarefree() {
            return (ring.mul(&element, &ring.integer(&matrix.denominator)), norm);
        }
    }
}
