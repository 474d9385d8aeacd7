//! GF(p^m) on FLINT, for a prime of any size. It is also the oracle for the packed fields.

use super::Arithmetic;
use super::automorphism_powers::{AutomorphismPowers, PreparesMaps};
use super::value::Value;
use crate::flint::{Integer, IntegerMatrix, Poly, PolyRing};
use std::sync::Arc;

pub(crate) struct FlintField {
    ring: Arc<PolyRing>,
    modulus: Poly,
    maps: AutomorphismPowers<IntegerMatrix>,
}

pub(crate) fn poly_of_scalars(scalars: &[Value]) -> Poly {
    Poly::new(&scalars.iter().map(|value| value.scalar().clone()).collect::<Vec<_>>())
}

impl FlintField {
    pub fn new(ring: Arc<PolyRing>, modulus: &[Value], theta: &[Value]) -> Self {
        let maps =
            AutomorphismPowers::new(modulus.len() - 1, Value::Polynomial(poly_of_scalars(theta)));
        Self { ring, modulus: poly_of_scalars(modulus), maps }
    }
}

impl Arithmetic for FlintField {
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
        Value::Polynomial(
            self.ring
                .remainder(&self.ring.mul(left.polynomial(), right.polynomial()), &self.modulus),
        )
    }

    fn inverse(&self, value: &Value) -> Value {
        let inverse = self.ring.inverse_modulo(value.polynomial(), &self.modulus);
        Value::Polynomial(inverse.expect("the value is not zero and the modulus is irreducible"))
    }

    fn theta_power(&self, value: &Value, exponent: usize) -> Value {
        self.maps.power(self, value, exponent)
    }

    fn coordinates(&self, value: &Value) -> Vec<Value> {
        let known = value.polynomial().coefficients().iter().cloned();
        known
            .chain(std::iter::repeat(Integer::ZERO))
            .take(self.modulus.degree())
            .map(Value::Scalar)
            .collect()
    }

    fn compose(&self, coordinates: &[Value]) -> Value {
        Value::Polynomial(poly_of_scalars(coordinates))
    }
}

impl PreparesMaps for FlintField {
    type Map = IntegerMatrix;

    fn prepare(&self, images: Vec<Value>) -> IntegerMatrix {
        IntegerMatrix::from_rows(
            images.iter().map(|image| image.polynomial().coefficients()),
            images.len(),
        )
    }

    fn apply(&self, map: &IntegerMatrix, value: &Value) -> Value {
        Value::Polynomial(self.ring.reduce(&map.combine_rows(value.polynomial().coefficients())))
    }
}
