//! Rows of any field, one value after another.

use super::stored::StoredRow;
use super::{FieldRowOps, RowOps};
use crate::arithmetic::{Arithmetic, Value};
use crate::kernel::Stretch;

pub(crate) struct PlainRows<'a> {
    /// The field's own, or one that watches it.
    pub arithmetic: &'a dyn Arithmetic,
    /// A multiple of the order of θ, and the degree over the ground field.
    pub degree: usize,
    pub total_degree: usize,
}

impl PlainRows<'_> {
    /// `outer * first + inner * second`, without the products by zero.
    fn update(
        &self,
        outer: Option<&Value>,
        first: Value,
        inner: Option<&Value>,
        second: &Value,
    ) -> Value {
        let field = self.arithmetic;
        match (outer, inner.filter(|inner| !inner.is_zero() && !second.is_zero())) {
            (outer, Some(inner)) => field.fused(outer, &first, inner, second),
            (Some(outer), None) if !first.is_zero() => field.mul(outer, &first),
            _ => first,
        }
    }
}

impl RowOps for PlainRows<'_> {
    type Elem = Value;
    type Row = Vec<Value>;

    fn degree(&self) -> usize {
        self.degree
    }

    fn one(&self) -> Value {
        self.arithmetic.one()
    }

    fn add(&self, left: &Value, right: &Value) -> Value {
        self.arithmetic.add(left, right)
    }

    fn neg(&self, value: &Value) -> Value {
        self.arithmetic.neg(value)
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        self.arithmetic.mul(left, right)
    }

    fn is_unit(&self, value: &Value) -> bool {
        self.arithmetic.is_unit(value)
    }

    fn inverse(&self, value: &Value) -> Value {
        self.arithmetic.inverse(value)
    }

    fn theta_power(&self, value: &Value, exponent: usize) -> Value {
        self.arithmetic.theta_power(value, exponent)
    }

    fn zeros(&self, len: usize) -> Vec<Value> {
        let field = self.arithmetic;
        (0..len).map(|_| field.zero()).collect()
    }

    fn row_of(&self, values: impl ExactSizeIterator<Item = Value>) -> Vec<Value> {
        values.collect()
    }

    fn get(&self, row: &Vec<Value>, index: usize) -> Value {
        row[index].clone()
    }

    fn set(&self, row: &mut Vec<Value>, index: usize, value: &Value) {
        row[index] = value.clone();
    }

    fn is_zero_at(&self, row: &Vec<Value>, index: usize) -> bool {
        row[index].is_zero()
    }

    fn copy(&self, target: &mut Vec<Value>, source: &Vec<Value>, stretch: Stretch) {
        target[stretch.to..][..stretch.len]
            .clone_from_slice(&source[stretch.from..][..stretch.len]);
    }

    fn combine(
        &self,
        target: &mut Vec<Value>,
        outer: Option<&Value>,
        inner: &Value,
        source: &Vec<Value>,
        stretches: &[Stretch],
    ) {
        for stretch in stretches {
            for (slot, other) in
                target[stretch.to..][..stretch.len].iter_mut().zip(&source[stretch.from..])
            {
                let first = std::mem::replace(slot, Value::Tower(Vec::new()));
                *slot = self.update(outer, first, Some(inner), other);
            }
        }
    }

    fn twist(
        &self,
        target: &mut Vec<Value>,
        outer: Option<&Value>,
        inner: Option<&Value>,
        source: &Vec<Value>,
        stretches: &[Stretch],
    ) {
        for stretch in stretches {
            for index in 0..stretch.len {
                let image = self.theta(&source[stretch.from + index]);
                target[stretch.to + index] =
                    self.update(outer, image, inner, &source[stretch.to + index]);
            }
        }
    }

    fn storage(&self, value: &Value) -> u64 {
        value.storage()
    }

    fn table_budget(&self) -> usize {
        (1 << 22) / self.total_degree
    }
}

impl FieldRowOps for PlainRows<'_> {
    fn import(&self, value: &Value) -> Value {
        value.clone()
    }

    fn import_owned_row(&self, values: Vec<Value>) -> Vec<Value> {
        values
    }

    fn truncated(&self, mut row: Vec<Value>, len: usize) -> Vec<Value> {
        row.truncate(len);
        row
    }

    fn store(&self, row: Vec<Value>, _: usize) -> StoredRow {
        StoredRow::Plain(row)
    }

    fn stored<'a>(&self, row: &'a StoredRow) -> &'a Vec<Value> {
        let StoredRow::Plain(values) = row else { unreachable!("a field has one kind of row") };
        values
    }

    fn export(&self, value: Value) -> Value {
        value
    }
}
