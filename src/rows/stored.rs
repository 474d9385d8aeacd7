//! A row that outlives the work on it. Most callers never ask for its elements.

use super::bit_row::BitRow;
use crate::arithmetic::Value;
use crate::kernel::{Buffer, MAX_LIMBS, hash_words, padded};
use std::hash::{Hash, Hasher};
use std::ops::Range;

#[derive(Clone)]
pub(crate) enum StoredRow {
    Bits(BitRow),
    Residues { words: Buffer, len: usize, degree: usize },
    Plain(Vec<Value>),
}

impl StoredRow {
    /// Calls `visit` with the number of each element in the range, counted from its start, and with
    /// its coordinates over GF(p) as a row of a packed matrix. The row must not be plain.
    #[inline]
    pub fn for_each_packed(&self, range: Range<usize>, mut visit: impl FnMut(usize, &[u64])) {
        match self {
            StoredRow::Bits(BitRow { planes, len }) => {
                let mut room = [0; MAX_LIMBS];
                let limbs = &mut room[..planes.len() / len.max(&1)];
                for (count, index) in range.enumerate() {
                    limbs
                        .iter_mut()
                        .enumerate()
                        .for_each(|(at, limb)| *limb = planes[at * len + index]);
                    visit(count, limbs);
                }
            }
            StoredRow::Residues { words, degree, .. } => {
                range.enumerate().for_each(|(count, at)| {
                    visit(count, &words[at * padded(*degree)..][..*degree])
                });
            }
            StoredRow::Plain(_) => unreachable!("the row is packed"),
        }
    }

    /// The row over GF(2^m) whose element of each index has the limbs that `fill` writes.
    #[inline]
    pub fn of_limbs(len: usize, count: usize, mut fill: impl FnMut(usize, &mut [u64])) -> Self {
        let (mut planes, mut room) = (Buffer::to_overwrite(len * count), [0; MAX_LIMBS]);
        for index in 0..len {
            fill(index, &mut room[..count]);
            room[..count]
                .iter()
                .enumerate()
                .for_each(|(at, &limb)| planes[at * len + index] = limb);
        }
        StoredRow::Bits(BitRow { planes, len })
    }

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

impl Hash for StoredRow {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            StoredRow::Bits(row) => hash_words([&row.planes[..]], state),
            StoredRow::Residues { words, len, degree } => {
                let elements = words.chunks_exact(padded(*degree)).take(*len);
                hash_words(elements.map(|element| &element[..*degree]), state);
            }
            StoredRow::Plain(values) => values.iter().for_each(|value| value.hash(state)),
        }
    }
}
