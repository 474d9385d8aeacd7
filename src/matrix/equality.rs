//! Equality and hashing, which see through the embedding of K in L.

use super::Matrix;
use crate::arithmetic::Value;
use crate::field::Field;
use std::hash::{Hash, Hasher};

/// The value as one of the base, if it lies there.
fn in_base(field: &Field, value: &Value) -> Option<Value> {
    if value.is_zero() {
        return Some(field.base().arithmetic().zero());
    }
    let mut coordinates = field.arithmetic().coordinates(value);
    coordinates[1..].iter().all(Value::is_zero).then(|| coordinates.swap_remove(0))
}

impl Matrix {
    /// The same matrix over the base of its field, if all its entries lie there.
    fn over_base(&self) -> Option<Matrix> {
        let field = &self.field;
        if field.is_ground() || self.each_value().any(|value| in_base(field, &value).is_none()) {
            return None;
        }
        Some(Self::from_fn(field.base(), self.rows, self.columns, |row, column| {
            in_base(field, &self.value(row, column)).expect("every entry lies in the base")
        }))
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        if self.shape() != other.shape() {
            return false;
        }
        if self.field == other.field {
            return self.has_entries_of(other);
        }
        [(self, other), (other, self)].into_iter().any(|(upper, lower)| {
            let base = upper.field.base();
            [base, base.base()].contains(&&lower.field)
                && upper.over_base().is_some_and(|upper| upper == *lower)
        })
    }
}

impl Eq for Matrix {}

/// A matrix is hashed over the least field that holds it, so that equal ones hash alike.
impl Hash for Matrix {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if let Some(lower) = self.over_base() {
            return lower.hash(state);
        }
        self.shape().hash(state);
        match self.packed() {
            Some(packed) => packed.words().hash(state),
            None => self.each_value().for_each(|value| value.hash(state)),
        }
    }
}
