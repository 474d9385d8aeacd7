//! A row that outlives the work on it. Most callers never ask for its elements.

use super::bit_row::BitRow;
use crate::arithmetic::Value;
use crate::kernel::{Buffer, padded};

#[derive(Clone)]
pub(crate) enum StoredRow {
    Bits(BitRow),
    Residues { words: Buffer, len: usize, degree: usize },
    Plain(Vec<Value>),
}

impl StoredRow {
    pub fn to_values(&self) -> Vec<Value> {
        match self {
            StoredRow::Bits(row) => row.to_values(),
            StoredRow::Residues { words, len, degree } => {
                let elements = words.chunks_exact(padded(*degree)).take(*len);
                elements.map(|element| Value::Residues(element[..*degree].into())).collect()
            }
            StoredRow::Plain(values) => values.clone(),
        }
    }
}

impl PartialEq for StoredRow {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (StoredRow::Bits(left), StoredRow::Bits(right)) => left == right,
            (StoredRow::Plain(left), StoredRow::Plain(right)) => left == right,
            (
                StoredRow::Residues { words: left, len, degree },
                StoredRow::Residues { words: right, len: other_len, .. },
            ) => {
                // The padding of residues means nothing.
                let [left, right] = [left, right].map(|words| words.chunks_exact(padded(*degree)));
                let mut pairs = left.zip(right).take(*len);
                len == other_len && pairs.all(|(x, y)| x[..*degree] == y[..*degree])
            }
            _ => false,
        }
    }
}
