//! The ground fields Q, GF(p) and GF(p)(x).

use super::Arithmetic;
use super::value::Value;
use crate::flint::{Fraction, Integer, Poly, PolyRing};
use crate::ground::Scalars;
use crate::kernel::{Cpu, Modulus};
use std::sync::Arc;

pub(crate) struct Rationals;

impl Arithmetic for Rationals {
    fn integer(&self, integer: &Integer) -> Value {
        Value::Rational(integer.clone().into())
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        Value::Rational(left.rational().add(right.rational()))
    }

    fn sub(&self, left: &Value, right: &Value) -> Value {
        Value::Rational(left.rational().sub(right.rational()))
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        Value::Rational(left.rational().mul(right.rational()))
    }

    fn inverse(&self, value: &Value) -> Value {
        let value = value.rational();
        Value::Rational(Fraction::new(value.denominator().clone(), value.numerator().clone()))
    }
}

/// With the scalars of its matrices, if the prime fits a word.
pub(crate) struct PrimeField(Arc<PolyRing>, Option<Scalars>);

impl PrimeField {
    pub fn new(ring: Arc<PolyRing>, cpu: Cpu) -> Self {
        let scalars = ring.prime().full_word().map(|prime| match prime {
            2 => Scalars::Bits(cpu),
            _ => Scalars::Residues(Modulus::new(prime, cpu)),
        });
        Self(ring, scalars)
    }
}

impl Arithmetic for PrimeField {
    fn packed_scalars(&self) -> Option<Scalars> {
        self.1.clone()
    }

    fn integer(&self, integer: &Integer) -> Value {
        Value::Scalar(integer.modulo(self.0.prime()))
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        self.integer(&(left.scalar() + right.scalar()))
    }

    fn sub(&self, left: &Value, right: &Value) -> Value {
        self.integer(&(left.scalar() - right.scalar()))
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        if let Some(Scalars::Residues(modulus)) = &self.1 {
            return Value::Scalar(modulus.mul(left.packed(), right.packed()).into());
        }
        self.integer(&(left.scalar() * right.scalar()))
    }

    fn inverse(&self, value: &Value) -> Value {
        Value::Scalar(value.scalar().inverse_modulo(self.0.prime()).expect("the value is not zero"))
    }
}

pub(crate) struct RationalFunctions(pub Arc<PolyRing>);

impl RationalFunctions {
    pub fn polynomial(&self, coefficients: &[Integer]) -> Value {
        Value::Function(Box::new([self.0.reduce(coefficients), Poly::one()]))
    }

    /// For a monic denominator.
    pub fn lowest_terms(&self, top: Poly, bottom: Poly) -> Value {
        let ring = &self.0;
        let common = if bottom.is_one() { Poly::one() } else { ring.gcd(&top, &bottom) };
        let divide =
            |part: Poly| if common.is_one() { part } else { ring.quotient(&part, &common) };
        Value::Function(Box::new([top, bottom].map(divide)))
    }

    /// Each numerator over one monic denominator, in lowest terms.
    pub fn over(&self, tops: Vec<Poly>, bottom: &Poly) -> Vec<Value> {
        const LEAST_DEGREE: usize = 32;
        let ring = &self.0;
        if bottom.degree() < LEAST_DEGREE {
            return tops.into_iter().map(|top| self.lowest_terms(top, bottom.clone())).collect();
        }
        // Whatever cancels from one of them divides the gcd with their product. That is nearly always
        // short, and a product costs far less than a gcd.
        let factors = tops.iter().filter(|top| !top.is_zero());
        let product = factors
            .fold(Poly::one(), |product, top| ring.remainder(&ring.mul(&product, top), bottom));
        let shared = ring.gcd(&product, bottom);
        let cancel = |top: Poly| match ring.gcd(&top, &shared) {
            _ if top.is_zero() => [top, Poly::one()],
            common if common.is_one() => [top, bottom.clone()],
            common => [&top, bottom].map(|part| ring.quotient(part, &common)),
        };
        tops.into_iter().map(|top| Value::Function(Box::new(cancel(top)))).collect()
    }

    /// The numerators over the least common denominator, and that denominator.
    pub fn clear_denominators(&self, values: &[Value]) -> (Vec<Poly>, Poly) {
        let ring = &self.0;
        let mut common = Poly::one();
        for [_, bottom] in values.iter().map(Value::function) {
            if !bottom.is_one() && *bottom != common {
                common = ring.lcm(&common, bottom);
            }
        }
        let scale = |[top, bottom]: &[Poly; 2]| match *bottom == common {
            true => top.clone(),
            false => ring.mul(top, &ring.quotient(&common, bottom)),
        };
        (values.iter().map(|value| scale(value.function())).collect(), common)
    }

    fn combine(
        &self,
        left: &Value,
        right: &Value,
        operation: fn(&PolyRing, &Poly, &Poly) -> Poly,
    ) -> Value {
        let ([left_top, left_bottom], [right_top, right_bottom]) =
            (left.function(), right.function());
        if left_bottom == right_bottom {
            return self.lowest_terms(operation(&self.0, left_top, right_top), left_bottom.clone());
        }
        let (tops, bottom) = self.clear_denominators(&[left.clone(), right.clone()]);
        self.lowest_terms(operation(&self.0, &tops[0], &tops[1]), bottom)
    }
}

impl Arithmetic for RationalFunctions {
    fn integer(&self, integer: &Integer) -> Value {
        self.polynomial(std::slice::from_ref(integer))
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        self.combine(left, right, PolyRing::add)
    }

    fn sub(&self, left: &Value, right: &Value) -> Value {
        self.combine(left, right, PolyRing::sub)
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        let (left, right) = (left.function(), right.function());
        self.lowest_terms(self.0.mul(&left[0], &right[0]), self.0.mul(&left[1], &right[1]))
    }

    fn inverse(&self, value: &Value) -> Value {
        let [top, bottom] = value.function();
        let scale = self.0.normaliser(top);
        Value::Function(Box::new([bottom, top].map(|part| self.0.mul(part, &scale))))
    }

    /// Takes one gcd for each coefficient instead of one for each term.
    fn convolve(&self, left: &[Value], right: &[Value]) -> Vec<Value> {
        let ring = &self.0;
        let [(left, left_bottom), (right, right_bottom)] =
            [left, right].map(|side| self.clear_denominators(side));
        let mut tops = vec![Poly::zero(); left.len() + right.len() - 1];
        for (shift, factor) in left.iter().enumerate() {
            for (sum, other) in tops[shift..].iter_mut().zip(&right) {
                *sum = ring.add(sum, &ring.mul(factor, other));
            }
        }
        self.over(tops, &ring.mul(&left_bottom, &right_bottom))
    }

    /// Maps the numerators, whose sums take no gcd.
    fn map_linearly(&self, values: &[Value], map: &dyn Fn(Vec<Value>) -> Vec<Value>) -> Vec<Value> {
        let (tops, bottom) = self.clear_denominators(values);
        let images = map(tops
            .into_iter()
            .map(|top| Value::Function(Box::new([top, Poly::one()])))
            .collect());
        if bottom.is_one() {
            return images;
        }
        let (tops, of_map) = self.clear_denominators(&images);
        self.over(tops, &self.0.mul(&bottom, &of_map))
    }
}
