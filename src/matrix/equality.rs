//! Equality and hashing, which see through the embedding of K in L.

use super::Matrix;
use crate::kernel::hash_words;
use std::hash::{Hash, Hasher};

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
        match (self.packed(), self.stored_row()) {
            (Some(packed), _) => hash_words([packed.words()], state),
            (_, Some(row)) => row.hash(state),
            _ => self.each_value().for_each(|value| value.hash(state)),
        }
    }
}
