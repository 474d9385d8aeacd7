//! How a row of GF(2^m) is stored. `bits.rs` has the operations on it.

use crate::arithmetic::Value;
use crate::kernel::Buffer;

/// The planes of limbs, one after another.
#[derive(Clone)]
pub(crate) struct BitRow {
    pub(super) planes: Buffer,
    pub(super) len: usize,
}

impl PartialEq for BitRow {
    fn eq(&self, other: &Self) -> bool {
        *self.planes == *other.planes
    }
}

impl BitRow {
    pub fn to_values(&self) -> Vec<Value> {
        let limbs = |index| self.planes.iter().skip(index).step_by(self.len).copied().collect();
        (0..self.len).map(|index| Value::Bits(limbs(index))).collect()
    }
}
