//! GF(2^m) on packed bits.

use super::automorphism_powers::{AutomorphismPowers, PreparesMaps};
use super::value::{Limbs, Value};
use super::{Arithmetic, conjugate_product};
use crate::flint::Integer;
use crate::ground::{ByteField, Scalars};
use crate::kernel::{BinaryModulus, Cpu, Stretch, Update};
use crate::once::Once;
use std::sync::Arc;

pub(crate) struct BinaryField {
    pub cpu: Cpu,
    pub degree: usize,
    pub modulus: BinaryModulus,
    /// θ is this many squarings.
    pub squarings: usize,
    frobenius: AutomorphismPowers<Vec<u64>>,
    /// For a degree up to 8.
    bytes: Once<Arc<ByteField>>,
}

/// Applies a linear map that is tabulated for each group of four bits: sixteen images of `N` limbs,
/// or of as many as the value has if `N` is zero.
#[inline]
fn look_up<const N: usize>(table: &[u64], value: &[u64], image: &mut [u64]) {
    let limbs = if N == 0 { value.len() } else { N };
    let image = &mut image[..limbs];
    for (part, &limb) in table.chunks(256 * limbs).zip(value).filter(|(_, limb)| **limb != 0) {
        let mut bits = limb as usize;
        for group in part.chunks_exact(16 * limbs) {
            image
                .iter_mut()
                .zip(&group[(bits & 15) * limbs..][..limbs])
                .for_each(|(sum, entry)| *sum ^= entry);
            bits >>= 4;
        }
    }
}

impl BinaryField {
    pub fn new(modulus: &[Value], generator: &[Value], theta: &[Value], cpu: Cpu) -> Self {
        let degree = modulus.len() - 1;
        let tail: Vec<bool> = modulus[..degree].iter().map(|bit| !bit.is_zero()).collect();
        let mut field = Self {
            cpu,
            degree,
            modulus: BinaryModulus::new(&tail, cpu),
            squarings: 0,
            bytes: Once::new(),
            frobenius: AutomorphismPowers::new(degree, Value::Bits(Limbs::new())),
        };
        let (mut image, theta) = (field.compose(generator).limbs().clone(), field.compose(theta));
        field.frobenius = AutomorphismPowers::new(degree, Value::Bits(field.square(&image)));
        while image != *theta.limbs() {
            assert!(field.squarings < degree, "an automorphism is a power of the Frobenius");
            (image, field.squarings) = (field.square(&image), field.squarings + 1);
        }
        field
    }

    #[inline(always)]
    pub fn element(&self, mut limb: impl FnMut(usize) -> u64) -> Limbs {
        let count = self.modulus.limbs();
        if count > 4 {
            return (0..count).map(limb).collect();
        }
        let mut short = [0; 4];
        for (index, target) in short.iter_mut().enumerate() {
            if index < count {
                *target = limb(index);
            }
        }
        Limbs::from_buf_and_len(short, count)
    }

    /// `factor * value`, or without a factor the square.
    fn single(&self, factor: Option<&[u64]>, value: &[u64]) -> Limbs {
        let mut result = self.element(|_| 0);
        let (twist, stretches) = (factor.is_none(), &[Stretch::aligned(0..1)]);
        self.modulus.update(
            &mut Update {
                target: &mut result,
                source: value,
                twist,
                outer: None,
                inner: factor,
                stretches,
            },
            [1, 1],
        );
        result
    }

    fn square(&self, value: &[u64]) -> Limbs {
        self.single(None, value)
    }

    fn frobenius_power(&self, value: &Limbs, exponent: usize) -> Limbs {
        if exponent == 1 && self.degree > 32 {
            return self.square(value);
        }
        let start = self.element(|limb| value[limb]);
        self.frobenius
            .factors(self, exponent)
            .fold(start, |value, table| self.look_up(table, &value))
    }

    #[inline]
    fn look_up(&self, table: &[u64], value: &[u64]) -> Limbs {
        let (mut short, limbs) = ([0; 4], value.len());
        match limbs {
            1 => look_up::<1>(table, value, &mut short),
            2 => look_up::<2>(table, value, &mut short),
            3 => look_up::<3>(table, value, &mut short),
            4 => look_up::<4>(table, value, &mut short),
            _ => {
                let mut image = self.element(|_| 0);
                self.cpu.vectorised(
                    #[inline(always)]
                    || match limbs {
                        8 => look_up::<8>(table, value, &mut image),
                        16 => look_up::<16>(table, value, &mut image),
                        _ => look_up::<0>(table, value, &mut image),
                    },
                );
                return image;
            }
        }
        Limbs::from_buf_and_len(short, limbs)
    }

    #[inline]
    pub fn unit(&self) -> Limbs {
        self.element(|limb| u64::from(limb == 0))
    }

    #[inline]
    pub fn sum(&self, left: &Limbs, right: &Limbs) -> Limbs {
        self.element(|limb| left[limb] ^ right[limb])
    }

    #[inline]
    pub fn product(&self, left: &Limbs, right: &Limbs) -> Limbs {
        self.single(Some(left), right)
    }

    /// Itoh and Tsujii's inversion: the norm is one.
    pub fn reciprocal(&self, value: &Limbs) -> Limbs {
        let shift = |value: &Limbs, exponent| self.frobenius_power(value, exponent);
        conjugate_product(value, (self.degree - 1).max(1), shift, |x, y| self.product(x, y))
    }

    #[inline]
    pub fn conjugate(&self, value: &Limbs, exponent: usize) -> Limbs {
        self.frobenius_power(value, self.squarings * exponent % self.degree)
    }
}

impl Arithmetic for BinaryField {
    fn packed_scalars(&self) -> Option<Scalars> {
        if self.degree > 8 {
            return None;
        }
        let element = |byte: u8| self.element(|_| byte.into());
        let mul = |left, right| self.product(&element(left), &element(right))[0] as u8;
        let inverse = |byte| self.reciprocal(&element(byte))[0] as u8;
        let field = self
            .bytes
            .get_or_init(|| Arc::new(ByteField::new(self.cpu, self.degree, mul, inverse)));
        Some(Scalars::Bytes(field.clone()))
    }

    fn integer(&self, integer: &Integer) -> Value {
        Value::Bits(
            self.element(|limb| u64::from(limb == 0 && integer.modulo(&2u64.into()).is_one())),
        )
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        Value::Bits(self.sum(left.limbs(), right.limbs()))
    }

    fn sub(&self, left: &Value, right: &Value) -> Value {
        Value::Bits(self.sum(left.limbs(), right.limbs()))
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        Value::Bits(self.product(left.limbs(), right.limbs()))
    }

    fn inverse(&self, value: &Value) -> Value {
        Value::Bits(self.reciprocal(value.limbs()))
    }

    fn theta_power(&self, value: &Value, exponent: usize) -> Value {
        Value::Bits(self.conjugate(value.limbs(), exponent))
    }

    fn coordinates(&self, value: &Value) -> Vec<Value> {
        let limbs = value.limbs();
        (0..self.degree)
            .map(|bit| Value::Scalar((limbs[bit / 64] >> (bit % 64) & 1).into()))
            .collect()
    }

    fn compose(&self, coordinates: &[Value]) -> Value {
        let mut limbs = self.element(|_| 0);
        for (bit, coordinate) in coordinates.iter().enumerate() {
            limbs[bit / 64] |= u64::from(!coordinate.is_zero()) << (bit % 64);
        }
        Value::Bits(limbs)
    }

    fn reduce_coordinates(&self, integers: &[Integer], _: &dyn Arithmetic) -> Value {
        let is_odd = |integer: &Integer| {
            integer.small().map_or_else(|| integer.bit(0), |value| value & 1 == 1)
        };
        let limb = |bits: &[Integer]| {
            bits.iter().rfold(0, |limb, integer| limb << 1 | u64::from(is_odd(integer)))
        };
        Value::Bits(self.element(|index| integers.chunks(64).nth(index).map_or(0, limb)))
    }

    fn append_coordinates(&self, value: &Value, integers: &mut Vec<Integer>) {
        let limbs = &value.limbs()[..];
        Integer::extend_small(
            integers,
            (0..self.degree).map(|bit| (limbs[bit / 64] >> (bit % 64) & 1) as i64),
        );
    }
}

impl PreparesMaps for BinaryField {
    type Map = Vec<u64>;

    fn prepare(&self, images: Vec<Value>) -> Vec<u64> {
        let mut table = Vec::new();
        for group in images.chunks(4) {
            for bits in 0..16 {
                let chosen = || group.iter().enumerate().filter(|(bit, _)| bits >> bit & 1 == 1);
                table.extend(
                    (0..self.modulus.limbs())
                        .map(|limb| chosen().fold(0, |sum, (_, image)| sum ^ image.limbs()[limb])),
                );
            }
        }
        table
    }

    fn apply(&self, table: &Vec<u64>, value: &Value) -> Value {
        Value::Bits(self.look_up(table, value.limbs()))
    }
}
