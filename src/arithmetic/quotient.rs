//! GF(p)\[a\]/(T) for a prime of any size and a T that may be reducible.

use super::Arithmetic;
use super::value::Value;
use crate::flint::{Integer, Poly, PolyRing};

pub(crate) struct Quotient<'a> {
    pub ring: &'a PolyRing,
    /// Monic, of a positive degree.
    pub modulus: Poly,
    /// The image of a under θ.
    pub image: Poly,
}

impl Arithmetic for Quotient<'_> {
    fn integer(&self, integer: &Integer) -> Value {
        Value::Polynomial(self.ring.reduce(std::slice::from_ref(integer)))
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        Value::Polynomial(self.ring.add(left.polynomial(), right.polynomial()))
    }

    fn sub(&self, left: &Value, right: &Value) -> Value {
        Value::Polynomial(self.ring.sub(left.polynomial(), right.polynomial()))
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        let product = self.ring.mul(left.polynomial(), right.polynomial());
        Value::Polynomial(self.ring.remainder(&product, &self.modulus))
    }

    fn theta_power(&self, value: &Value, exponent: usize) -> Value {
        let image = Value::Polynomial(self.image.clone());
        let substitute = |value: Value, _| {
            let horner =
                |sum, coefficient| self.fused(None, &self.integer(coefficient), &image, &sum);
            value.polynomial().coefficients().iter().rfold(self.zero(), horner)
        };
        (0..exponent).fold(value.clone(), substitute)
    }

    fn is_unit(&self, value: &Value) -> bool {
        self.ring.gcd(value.polynomial(), &self.modulus).is_one()
    }

    fn inverse(&self, value: &Value) -> Value {
        let inverse = self.ring.inverse_modulo(value.polynomial(), &self.modulus);
        Value::Polynomial(inverse.expect("the value is a unit"))
    }
}
