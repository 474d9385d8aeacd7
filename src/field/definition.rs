//! What a field is made from, and the choice of its arithmetic.

use super::finite_tower::{has_packed_extension, packed_copy_of};
use super::search::order_of;
use super::{Field, FieldData};
use crate::arithmetic::{
    Arithmetic, Backend, BinaryField, FlintField, Isomorphism, NumberField, OddField, PrimeField,
    RationalFunctions, Rationals, RelativeField, Tower, Value, trimmed,
};
use crate::flint::{Integer, PolyRing, RationalPoly};
use crate::kernel::{Cpu, Modulus};
use crate::once::Once;
use crate::rows::SplitPrimeCache;
use std::sync::Arc;

/// All that a field is made from.
#[derive(Clone)]
pub(super) struct Definition {
    pub ground: Ground,
    /// `None` for a ground field.
    pub base: Option<Field>,
    pub name: String,
    /// Monic, over the base. Empty for a ground field.
    pub modulus: Vec<Value>,
    /// The coordinates of θ(a).
    pub theta: Vec<Value>,
    pub cpu: Cpu,
    pub prefers_flint: bool,
    /// False while the modulus may still prove reducible.
    pub is_field: bool,
    /// `None` unless the field is given as a subfield's extension.
    pub whole: Option<Whole>,
}

#[derive(Clone)]
pub(super) enum Ground {
    Rationals,
    Prime(Arc<PolyRing>),
    Functions(Arc<PolyRing>),
}

/// The field over GF(p) in whose generator the elements are written.
#[derive(Clone)]
pub(super) struct Whole {
    pub field: Field,
    pub isomorphism: Arc<Isomorphism>,
}

impl Whole {
    /// The whole field under the name and the θ of a definition.
    fn under(&self, definition: &Definition) -> (Field, Arc<Isomorphism>) {
        let image = self.relative().compose(&definition.theta);
        let absolute = Definition {
            name: definition.name.clone(),
            theta: trimmed(self.field.arithmetic().coordinates(&image)),
            cpu: definition.cpu,
            ..self.field.0.definition.clone()
        };
        (absolute.build(), self.isomorphism.clone())
    }

    pub fn relative(&self) -> RelativeField {
        RelativeField {
            absolute: self.field.backend().shared(),
            isomorphism: self.isomorphism.clone(),
        }
    }
}

impl Definition {
    /// The coordinates of the generator.
    pub fn generator(&self) -> Vec<Value> {
        let base = self.base.as_ref().expect("only an extension has coordinates").arithmetic();
        match &self.modulus[..] {
            [constant, _] => trimmed(vec![base.neg(constant)]),
            _ => vec![base.zero(), base.one()],
        }
    }

    pub fn build(self) -> Field {
        let (backend, absolute) = match &self.base {
            Some(base) => self.extension_backend(base),
            None => (self.ground_backend(), None),
        };
        let generator = match &self.ground {
            _ if self.base.is_some() => backend.arithmetic().compose(&self.generator()),
            Ground::Functions(ring) => {
                RationalFunctions(ring.clone()).polynomial(&[Integer::ZERO, Integer::ONE])
            }
            _ => backend.arithmetic().one(),
        };
        Field(Arc::new(FieldData {
            theta_order: self.theta_order(&backend, &generator),
            definition: self,
            backend,
            absolute,
            generator,
            split_primes: SplitPrimeCache::new(),
            power_traces: Once::new(),
            product_bound: Once::new(),
            folds: Once::new(),
            untwisted: Once::new(),
        }))
    }

    fn theta_order(&self, backend: &Backend, generator: &Value) -> usize {
        if self.base.is_none() || self.theta == self.generator() {
            return 1;
        }
        if let Backend::Number(field) = backend
            && field.conductor.is_none()
        {
            return order_of(&self.modulus, &self.theta);
        }
        let (mut image, mut order) = (backend.arithmetic().compose(&self.theta), 1);
        while image != *generator {
            (image, order) = (backend.arithmetic().theta_power(&image, 1), order + 1);
        }
        order
    }

    fn ground_backend(&self) -> Backend {
        Backend::Other(match &self.ground {
            Ground::Rationals => Arc::new(Rationals),
            Ground::Prime(ring) => Arc::new(PrimeField::new(ring.clone(), self.cpu)),
            Ground::Functions(ring) => Arc::new(RationalFunctions(ring.clone())),
        })
    }

    /// The arithmetic of an extension. A tower of finite fields runs on that of an isomorphic field
    /// over GF(p), which is packed and so far quicker; that field is then the second result.
    fn extension_backend(&self, base: &Field) -> (Backend, Option<Field>) {
        let (modulus, theta) = (&self.modulus, &self.theta);
        let tower = || Tower::new(base.backend().shared(), modulus, theta);
        let (absolute, isomorphism) = match (&self.whole, &self.ground) {
            (Some(whole), _) => whole.under(self),
            (None, Ground::Rationals) if base.is_ground() => {
                let [modulus, theta] = [modulus, theta]
                    .map(|list| RationalPoly::from_list(list.iter().map(Value::rational)));
                let field = NumberField::new(modulus, Value::Number(theta));
                return (Backend::Number(Arc::new(field)), None);
            }
            (None, Ground::Prime(ring)) if base.is_ground() => {
                return (self.finite_backend(ring), None);
            }
            _ if self.is_field
                && !self.prefers_flint
                && has_packed_extension(base, modulus.len() - 1) =>
            {
                packed_copy_of(base, &tower(), modulus.len() - 1, theta)
            }
            _ => return (Backend::Other(Arc::new(tower())), None),
        };
        let relative = RelativeField { absolute: absolute.backend().shared(), isomorphism };
        (Backend::Relative(Arc::new(relative)), Some(absolute))
    }

    fn finite_backend(&self, ring: &Arc<PolyRing>) -> Backend {
        let (modulus, theta) = (&self.modulus, &self.theta);
        match ring.prime().full_word().filter(|_| !self.prefers_flint) {
            Some(2) => Backend::Binary(Arc::new(BinaryField::new(
                modulus,
                &self.generator(),
                theta,
                self.cpu,
            ))),
            Some(prime) if modulus.len() <= OddField::LARGEST_DEGREE + 1 => {
                Backend::Odd(Arc::new(OddField::new(Modulus::new(prime, self.cpu), modulus, theta)))
            }
            _ => Backend::FlintFinite(Arc::new(FlintField::new(ring.clone(), modulus, theta))),
        }
    }
}
