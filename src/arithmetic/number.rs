//! Number fields Q\[a\]/(T), on FLINT's polynomials.

use super::automorphism_powers::{AutomorphismPowers, PreparesMaps};
use super::long_products::{are_long, sum_of_products};
use super::value::Value;
use super::{Arithmetic, conjugate_product};
use crate::flint::{Integer, Poly, RationalPoly, poly};
use crate::ground::Scaled;

pub(crate) struct NumberField {
    degree: usize,
    /// Monic.
    modulus: RationalPoly,
    /// The N for which the generator is a primitive N-th root of unity.
    pub conductor: Option<usize>,
    /// For a cyclotomic field, θ^i sends a to its `exponents[i]`-th power.
    pub exponents: Vec<usize>,
    is_identity: bool,
    maps: AutomorphismPowers<Scaled>,
}

/// Numerators and a denominator, neither reduced.
type Loose = (Vec<Integer>, Integer);

impl NumberField {
    pub fn new(modulus: RationalPoly, image: Value) -> Self {
        let degree = modulus.numerators().len() - 1;
        let integral = modulus.denominator().is_one();
        let conductor = integral.then(|| Poly::new(modulus.numerators()).conductor()).flatten();
        let generator = RationalPoly::new(vec![Integer::ZERO, Integer::ONE], Integer::ONE);
        let generator = Value::Number(generator.remainder(&modulus));
        let mut field = Self {
            degree,
            modulus,
            conductor: conductor.map(|conductor| conductor as usize),
            exponents: Vec::new(),
            is_identity: image == generator,
            maps: AutomorphismPowers::new(degree, image.clone()),
        };
        if let Some(conductor) = field.conductor {
            let exponent = (1..=conductor).find(|&exponent| field.monomial(exponent) == image);
            let exponent = exponent.expect("an automorphism permutes the roots of unity");
            let powers = std::iter::successors(Some(1), |power| Some(power * exponent % conductor));
            field.exponents = powers.take(degree).collect();
        }
        field
    }

    pub fn monomial(&self, exponent: usize) -> Value {
        let mut numerators = vec![Integer::ZERO; exponent + 1];
        numerators[exponent] = Integer::ONE;
        self.reduce((numerators, Integer::ONE))
    }

    fn reduce(&self, (mut numerators, denominator): Loose) -> Value {
        if !self.modulus.denominator().is_one() {
            return Value::Number(
                RationalPoly::new(numerators, denominator).remainder(&self.modulus),
            );
        }
        // With a^N = 1 first, a prime conductor leaves a single step of long division.
        let period = self.conductor.unwrap_or(usize::MAX);
        while numerators.len() > self.degree {
            let top = numerators.pop().unwrap_or_default();
            let index = numerators.len();
            if index >= period {
                numerators[index - period] += &top;
            } else if !top.is_zero() {
                let terms =
                    numerators[index - self.degree..].iter_mut().zip(self.modulus.numerators());
                for (target, coefficient) in terms {
                    match coefficient.small() {
                        Some(0) => {}
                        Some(1) => *target -= &top,
                        _ => target.sub_product(&top, coefficient),
                    }
                }
            }
        }
        Value::Number(RationalPoly::new(numerators, denominator))
    }

    fn loose(value: &Value) -> Loose {
        (value.number().numerators().to_vec(), value.number().denominator().clone())
    }

    fn as_word(value: &Value) -> Option<i64> {
        let [integer] = value.number().numerators() else { return None };
        integer.small().filter(|_| value.number().denominator().is_one())
    }

    fn product(left: &Value, right: &Value) -> Loose {
        let (left, right) = (left.number(), right.number());
        let factors = [left.numerators(), right.numerators()];
        let numerators = match are_long(factors) {
            true => sum_of_products(&[factors]),
            false => poly::multiply(factors[0], factors[1]),
        };
        (numerators, left.denominator() * right.denominator())
    }

    /// The sum of two products of long values without denominators, as the division-free rounds
    /// have them. `None` for any others.
    fn long_sum(terms: [[&Value; 2]; 2]) -> Option<Loose> {
        let factors = terms.map(|term| term.map(|value| value.number().numerators()));
        let is_integral = |value: &&Value| value.number().denominator().is_one();
        let suits =
            factors.into_iter().all(are_long) && terms.as_flattened().iter().all(is_integral);
        suits.then(|| (sum_of_products(&factors), Integer::ONE))
    }

    fn sum(
        &self,
        (mut sum, mut bottom): Loose,
        other: &[Integer],
        other_bottom: &Integer,
        factor: i64,
    ) -> Value {
        if sum.len() < other.len() {
            sum.resize_with(other.len(), Integer::default);
        }
        let mut scale = Integer::from(factor);
        if bottom != *other_bottom {
            let common = bottom.gcd(other_bottom);
            let own_scale = other_bottom.quotient(&common);
            if !own_scale.is_one() {
                sum.iter_mut().for_each(|entry| *entry *= &own_scale);
            }
            scale *= &bottom.quotient(&common);
            bottom *= &own_scale;
        }
        for (entry, addend) in sum.iter_mut().zip(other) {
            if scale.is_one() { *entry += addend } else { entry.add_product(addend, &scale) }
        }
        self.reduce((sum, bottom))
    }
}

impl Arithmetic for NumberField {
    fn integer(&self, integer: &Integer) -> Value {
        Value::Number(RationalPoly::new(vec![integer.clone()], Integer::ONE))
    }

    fn zero(&self) -> Value {
        Value::Number(RationalPoly::ZERO)
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        self.sum(Self::loose(left), right.number().numerators(), right.number().denominator(), 1)
    }

    fn sub(&self, left: &Value, right: &Value) -> Value {
        self.sum(Self::loose(left), right.number().numerators(), right.number().denominator(), -1)
    }

    fn neg(&self, value: &Value) -> Value {
        Value::Number(value.number().neg())
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        self.reduce(Self::product(left, right))
    }

    fn fused(&self, outer: Option<&Value>, first: &Value, inner: &Value, second: &Value) -> Value {
        if let (None, Some(factor)) = (outer, Self::as_word(inner)) {
            return self.sum(
                Self::loose(first),
                second.number().numerators(),
                second.number().denominator(),
                factor,
            );
        }
        if let Some(sum) = outer.and_then(|outer| Self::long_sum([[outer, first], [inner, second]]))
        {
            return self.reduce(sum);
        }
        let product = Self::product(inner, second);
        match outer {
            _ if first.is_zero() => self.reduce(product),
            Some(outer) => {
                let (numerators, denominator) = Self::product(outer, first);
                self.sum(product, &numerators, &denominator, 1)
            }
            None => self.sum(product, first.number().numerators(), first.number().denominator(), 1),
        }
    }

    /// Where θ generates the Galois group, the conjugates are far quicker than a resultant.
    fn inverse(&self, value: &Value) -> Value {
        if !self.is_identity {
            let (numerators, denominator) = Self::loose(value);
            let integral = Value::Number(RationalPoly::new(numerators, Integer::ONE));
            let shift = |value: &Value, exponent| self.theta_power(value, exponent);
            let others =
                conjugate_product(&integral, self.degree - 1, shift, |x, y| self.mul(x, y));
            let norm = self.mul(&integral, &others);
            if let [top] = norm.number().numerators() {
                let (mut numerators, bottom) = Self::loose(&others);
                let scale = &denominator * norm.number().denominator();
                numerators.iter_mut().for_each(|entry| *entry *= &scale);
                return Value::Number(RationalPoly::new(numerators, &bottom * top));
            }
        }
        Value::Number(value.number().inverse_modulo(&self.modulus))
    }

    fn theta_power(&self, value: &Value, exponent: usize) -> Value {
        if exponent == 0 || self.is_identity || value.number().numerators().len() < 2 {
            return value.clone();
        }
        let Some(conductor) = self.conductor else { return self.maps.power(self, value, exponent) };
        let (mut permuted, mut at) = (vec![Integer::ZERO; conductor], 0);
        for entry in value.number().numerators() {
            permuted[at] = entry.clone();
            at += self.exponents[exponent];
            at -= if at >= conductor { conductor } else { 0 };
        }
        // An automorphism of Z[a] keeps the content, so the fraction stays in lowest terms.
        let Value::Number(integral) = self.reduce((permuted, Integer::ONE)) else { unreachable!() };
        Value::Number(integral.over_coprime(value.number().denominator().clone()))
    }

    fn coordinates(&self, value: &Value) -> Vec<Value> {
        (0..self.degree).map(|index| Value::Rational(value.number().coefficient(index))).collect()
    }

    fn compose(&self, coordinates: &[Value]) -> Value {
        Value::Number(RationalPoly::from_list(coordinates.iter().map(Value::rational)))
    }
}

impl PreparesMaps for NumberField {
    type Map = Scaled;

    fn prepare(&self, images: Vec<Value>) -> Scaled {
        Scaled::from_rows(images.iter().map(Value::number), self.degree)
    }

    fn apply(&self, map: &Scaled, value: &Value) -> Value {
        let image = map.numerators.combine_rows(value.number().numerators());
        Value::Number(RationalPoly::new(image, &map.denominator * value.number().denominator()))
    }
}
