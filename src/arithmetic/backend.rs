//! The arithmetic that a field runs on.

use super::automorphism_powers::PreparesMaps;
use super::binary::BinaryField;
use super::flint_finite::FlintField;
use super::number::NumberField;
use super::odd::OddField;
use super::relative::RelativeField;
use super::value::Value;
use super::{Arithmetic, LinearMap};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) enum Backend {
    Binary(Arc<BinaryField>),
    Odd(Arc<OddField>),
    FlintFinite(Arc<FlintField>),
    Number(Arc<NumberField>),
    Relative(Arc<RelativeField>),
    /// A ground field or a tower.
    Other(Arc<dyn Arithmetic>),
}

fn prepared<F: PreparesMaps<Map: Send + Sync> + 'static>(
    field: &Arc<F>,
    images: Vec<Value>,
) -> LinearMap {
    let (map, field) = (field.prepare(images), field.clone());
    Box::new(move |value| field.apply(&map, value))
}

impl Backend {
    #[inline]
    pub fn arithmetic(&self) -> &dyn Arithmetic {
        match self {
            Backend::Binary(field) => &**field,
            Backend::Odd(field) => &**field,
            Backend::FlintFinite(field) => &**field,
            Backend::Number(field) => &**field,
            Backend::Relative(field) => &**field,
            Backend::Other(field) => &**field,
        }
    }

    /// For the arithmetic of an extension to keep.
    pub fn shared(&self) -> Arc<dyn Arithmetic> {
        match self {
            Backend::Binary(field) => field.clone(),
            Backend::Odd(field) => field.clone(),
            Backend::FlintFinite(field) => field.clone(),
            Backend::Number(field) => field.clone(),
            Backend::Relative(field) => field.clone(),
            Backend::Other(field) => field.clone(),
        }
    }

    /// For a packed field: the element whose coordinates are a row of a packed matrix over GF(p).
    #[inline]
    pub fn of_packed_row(&self, row: &[u64]) -> Option<Value> {
        match self {
            Backend::Binary(field) => {
                Some(Value::Bits(field.element(|limb| row.get(limb).copied().unwrap_or(0))))
            }
            Backend::Odd(field) => Some(Value::Residues(row.get(..field.layout.len)?.into())),
            _ => None,
        }
    }

    /// For GF(p^m) over GF(p): the map that sends the i-th power of the generator to `images[i]`.
    pub fn linear_map(&self, images: Vec<Value>) -> Option<LinearMap> {
        match self {
            Backend::Binary(field) => Some(prepared(field, images)),
            Backend::Odd(field) => Some(prepared(field, images)),
            Backend::FlintFinite(field) => Some(prepared(field, images)),
            _ => None,
        }
    }
}
