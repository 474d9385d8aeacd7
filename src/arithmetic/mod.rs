//! Arithmetic on single values: their data, one trait, and a file for each kind of field.
//!
//! Bare `Value`s come in and go out. They do not know their field, so nothing here checks that two
//! belong together: `field/` does that. Read the trait in this file first, and then `value.rs`.
//! `backend.rs` lists the kinds of field.

mod automorphism_powers;
mod backend;
mod binary;
mod flint_finite;
mod ground;
mod long_products;
mod number;
mod odd;
mod quotient;
mod relative;
mod residue_layout;
mod tower;
mod value;

pub(crate) use backend::Backend;
pub(crate) use binary::BinaryField;
pub(crate) use flint_finite::{FlintField, poly_of_scalars};
pub(crate) use ground::{PrimeField, RationalFunctions, Rationals};
pub(crate) use number::NumberField;
pub(crate) use odd::OddField;
pub(crate) use quotient::Quotient;
pub(crate) use relative::{Isomorphism, RelativeField};
pub(crate) use residue_layout::{ResidueLayout, Residues};
pub(crate) use tower::Tower;
pub(crate) use value::{Limbs, Value, trimmed};

use crate::flint::Integer;
use crate::ground::Scalars;

/// A field L of degree m over K with a K-automorphism θ. A ground field is its own K.
pub(crate) trait Arithmetic: Send + Sync {
    fn integer(&self, integer: &Integer) -> Value;
    fn add(&self, left: &Value, right: &Value) -> Value;
    fn sub(&self, left: &Value, right: &Value) -> Value;
    fn mul(&self, left: &Value, right: &Value) -> Value;
    /// For a unit.
    fn inverse(&self, value: &Value) -> Value;

    /// Only the ring at a place has other values than zero that are no units.
    fn is_unit(&self, value: &Value) -> bool {
        !value.is_zero()
    }

    /// For an exponent below m.
    fn theta_power(&self, value: &Value, _exponent: usize) -> Value {
        value.clone()
    }

    /// The m coordinates in K, on the powers of the generator.
    fn coordinates(&self, value: &Value) -> Vec<Value> {
        vec![value.clone()]
    }

    /// The element with these first coordinates, of which there are at most m.
    fn compose(&self, coordinates: &[Value]) -> Value {
        coordinates.first().cloned().unwrap_or_else(|| self.zero())
    }

    /// For GF(p^m) over GF(p): the element whose first coordinates are these, modulo p.
    fn reduce_coordinates(&self, integers: &[Integer], scalars: &dyn Arithmetic) -> Value {
        self.compose(&integers.iter().map(|integer| scalars.integer(integer)).collect::<Vec<_>>())
    }

    /// For GF(p^m) over GF(p): appends the m coordinates.
    fn append_coordinates(&self, value: &Value, integers: &mut Vec<Integer>) {
        integers.extend(self.coordinates(value).iter().map(|scalar| scalar.scalar().clone()));
    }

    /// For a field whose matrices are packed. See [`Value::packed`].
    fn packed_scalars(&self) -> Option<Scalars> {
        None
    }

    /// The product of two polynomials over this field, neither of them empty.
    fn convolve(&self, left: &[Value], right: &[Value]) -> Vec<Value> {
        let mut product = vec![self.zero(); left.len() + right.len() - 1];
        for (shift, factor) in left.iter().enumerate() {
            self.add_multiple(&mut product[shift..], factor, right);
        }
        product
    }

    /// The image of a vector under a linear map. A field may choose a multiple that is quicker to map.
    fn map_linearly(&self, values: &[Value], map: &dyn Fn(Vec<Value>) -> Vec<Value>) -> Vec<Value> {
        map(values.to_vec())
    }

    fn zero(&self) -> Value {
        self.integer(&Integer::ZERO)
    }

    fn one(&self) -> Value {
        self.integer(&Integer::ONE)
    }

    fn neg(&self, value: &Value) -> Value {
        self.sub(&self.zero(), value)
    }

    /// `outer * first + inner * second`, where `None` is one. A field may reduce just once.
    fn fused(&self, outer: Option<&Value>, first: &Value, inner: &Value, second: &Value) -> Value {
        let addend = self.mul(inner, second);
        match outer {
            _ if first.is_zero() => addend,
            Some(outer) => self.add(&self.mul(outer, first), &addend),
            None => self.add(first, &addend),
        }
    }

    /// `target += factor * source`, as far as both reach.
    fn add_multiple(&self, target: &mut [Value], factor: &Value, source: &[Value]) {
        if !factor.is_zero() {
            for (sum, value) in target.iter_mut().zip(source).filter(|(_, value)| !value.is_zero())
            {
                *sum = self.fused(None, sum, factor, value);
            }
        }
    }
}

/// A linear map over GF(p).
pub(crate) type LinearMap = Box<dyn Fn(&Value) -> Value + Send + Sync>;

/// σ(x) σ²(x) ⋯ σ^count(x) in about 2 log(count) products, where `shift(x, i)` is σ^i(x) and is
/// only asked for powers of two. Times x, all the other conjugates give the norm of x.
pub(crate) fn conjugate_product<T: Clone>(
    value: &T,
    count: usize,
    shift: impl Fn(&T, usize) -> T,
    mul: impl Fn(&T, &T) -> T,
) -> T {
    let mut block = shift(value, 1);
    let mut product = None;
    for level in 0..=count.ilog2() {
        if level > 0 {
            block = mul(&block, &shift(&block, 1 << (level - 1)));
        }
        if count >> level & 1 == 1 {
            product = Some(
                product
                    .map_or_else(|| block.clone(), |rest| mul(&block, &shift(&rest, 1 << level))),
            );
        }
    }
    product.expect("the count is positive")
}
