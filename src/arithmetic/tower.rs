//! K\[a\]/(T) where K is a number field, a finite field that is not prime, or GF(p)(x).

use super::automorphism_powers::{AutomorphismPowers, PreparesMaps};
use super::value::{Value, trimmed};
use super::{Arithmetic, conjugate_product};
use crate::flint::Integer;
use std::sync::Arc;

pub(crate) struct Tower {
    base: Arc<dyn Arithmetic>,
    /// The coordinates of a^m.
    fold: Vec<Value>,
    maps: AutomorphismPowers<Vec<Value>>,
}

impl Tower {
    pub fn new(base: Arc<dyn Arithmetic>, modulus: &[Value], theta: &[Value]) -> Self {
        let degree = modulus.len() - 1;
        Self {
            fold: modulus[..degree].iter().map(|value| base.neg(value)).collect(),
            maps: AutomorphismPowers::new(degree, Value::Tower(trimmed(theta.to_vec()))),
            base,
        }
    }

    fn reduce(&self, mut poly: Vec<Value>) -> Value {
        while poly.len() > self.fold.len() {
            let top = poly.pop().expect("the polynomial is longer than the degree");
            let start = poly.len() - self.fold.len();
            self.base.add_multiple(&mut poly[start..], &top, &self.fold);
        }
        Value::Tower(trimmed(poly))
    }

    fn pairwise(
        &self,
        left: &Value,
        right: &Value,
        operation: impl Fn(&Value, &Value) -> Value,
    ) -> Value {
        let mut result = left.tower().to_vec();
        result.resize(result.len().max(right.tower().len()), self.base.zero());
        for (target, other) in
            result.iter_mut().zip(right.tower()).filter(|(_, other)| !other.is_zero())
        {
            *target = operation(target, other);
        }
        Value::Tower(trimmed(result))
    }

    /// Euclid's algorithm on the value and the modulus, which needs nothing of θ.
    fn inverse_by_euclid(&self, value: &Value) -> Value {
        let base = &self.base;
        let modulus = self.fold.iter().map(|term| base.neg(term)).chain([base.one()]).collect();
        // Each pair is a remainder, and the factor that takes the value to it.
        let (mut earlier, mut later): ((Vec<Value>, _), _) =
            ((modulus, Vec::new()), (value.tower().to_vec(), vec![base.one()]));
        loop {
            let lead =
                later.0.last().expect("the value is not zero and the modulus is irreducible");
            let scale = base.inverse(lead);
            later.0.iter_mut().chain(&mut later.1).for_each(|term| *term = base.mul(term, &scale));
            if later.0.len() == 1 {
                return self.compose(&later.1);
            }
            let (remainder, factor) = &mut earlier;
            factor.resize(self.fold.len(), base.zero());
            for shift in (0..=remainder.len() - later.0.len()).rev() {
                let term = base.neg(&remainder[shift + later.0.len() - 1]);
                base.add_multiple(&mut remainder[shift..], &term, &later.0);
                base.add_multiple(&mut factor[shift..], &term, &later.1);
            }
            *remainder = trimmed(std::mem::take(remainder));
            std::mem::swap(&mut earlier, &mut later);
        }
    }
}

impl Arithmetic for Tower {
    fn integer(&self, integer: &Integer) -> Value {
        self.compose(&[self.base.integer(integer)])
    }

    fn zero(&self) -> Value {
        Value::Tower(Vec::new())
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        self.pairwise(left, right, |x, y| self.base.add(x, y))
    }

    fn sub(&self, left: &Value, right: &Value) -> Value {
        self.pairwise(left, right, |x, y| self.base.sub(x, y))
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        if left.is_zero() || right.is_zero() {
            return self.zero();
        }
        self.reduce(self.base.convolve(left.tower(), right.tower()))
    }

    fn inverse(&self, value: &Value) -> Value {
        let base = &self.base;
        if let [constant] = value.tower() {
            return self.compose(&[base.inverse(constant)]);
        }
        let shift = |value: &Value, exponent| self.theta_power(value, exponent);
        let others = conjugate_product(value, self.fold.len() - 1, shift, |x, y| self.mul(x, y));
        match self.mul(value, &others).tower() {
            [norm] => self.mul(&others, &self.compose(&[base.inverse(norm)])),
            _ => self.inverse_by_euclid(value),
        }
    }

    fn theta_power(&self, value: &Value, exponent: usize) -> Value {
        if exponent == 0 {
            return value.clone();
        }
        let map = |coordinates| match self.maps.power(self, &Value::Tower(coordinates), exponent) {
            Value::Tower(image) => image,
            _ => unreachable!("θ keeps the field"),
        };
        Value::Tower(self.base.map_linearly(value.tower(), &map))
    }

    fn coordinates(&self, value: &Value) -> Vec<Value> {
        let mut coordinates = value.tower().to_vec();
        coordinates.resize(self.fold.len(), self.base.zero());
        coordinates
    }

    fn compose(&self, coordinates: &[Value]) -> Value {
        Value::Tower(trimmed(coordinates.to_vec()))
    }
}

impl PreparesMaps for Tower {
    type Map = Vec<Value>;

    fn prepare(&self, images: Vec<Value>) -> Vec<Value> {
        images
    }

    fn apply(&self, images: &Vec<Value>, value: &Value) -> Value {
        let base = &self.base;
        let mut sum = vec![base.zero(); self.fold.len()];
        for (factor, image) in value.tower().iter().zip(images) {
            base.add_multiple(&mut sum, factor, image.tower());
        }
        Value::Tower(trimmed(sum))
    }
}
