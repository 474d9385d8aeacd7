//! The rank that an error has once its erasures are taken out: the t of 2t + s_r + s_c ≤ n − k.
//!
//! It takes two steps. The column operations of the paper's Algorithm 4 drop the column erasures.
//! The row erasures then span a known subspace of L, and t is the dimension that the rest of the
//! error adds to that subspace.
//!
//! A word that is kept without fractions takes both steps at once, in [`rank_by_bordering`].
//!
//! Each rank here is exact up to `cap`. A larger one comes out as some number above `cap`, which
//! lets the elimination stop early on a word that does not decode.

use super::Erasures;
use crate::arithmetic::Value;
use crate::field::Field;
use crate::kernel::Stretch;
use crate::matrix::span_rank;
use crate::rows::{FieldRowOps, with_row_ops};

/// Takes both steps for one error of `length` elements, which stays a row if the rows of its field
/// have a rank of their own.
pub(crate) fn rank_after_erasures<R: FieldRowOps>(
    ops: &R,
    field: &Field,
    error: &R::Row,
    length: usize,
    erasures: Option<&Erasures>,
    cap: usize,
) -> usize {
    let punctured =
        erasures.and_then(Erasures::puncture).map(|puncture| puncture.apply(ops, field, error));
    let error = punctured.as_ref().unwrap_or(error);
    let kept = length - erasures.map_or(0, Erasures::column_rank);
    let erased = erasures.map_or(&[][..], Erasures::rows);
    // The rank of a row is taken over GF(p), so it serves only where that is K.
    if field.is_finite() && field.base().is_ground() {
        let mut spanning = ops.zeros(kept + erased.len());
        ops.copy(&mut spanning, error, Stretch::aligned(0..kept));
        for (index, value) in erased.iter().enumerate() {
            ops.set(&mut spanning, kept + index, &ops.import(value));
        }
        if let Some(rank) = ops.rank(&mut spanning, cap + erased.len()) {
            return rank - erased.len();
        }
    }
    rank_beyond_row_erasures(field, &ops.export_row(error, kept), erased, cap)
}

/// Takes the first step for words of `length` elements, which are given one after another. It is
/// `None` if there is no column erasure to drop.
pub(crate) fn without_column_erasures(
    field: &Field,
    words: &[Value],
    length: usize,
    erasures: Option<&Erasures>,
) -> Option<Vec<Value>> {
    let puncture = erasures?.puncture()?;
    Some(with_row_ops!(field, |ops| {
        let apply = |word: &[Value]| {
            let row = puncture.apply(ops, field, &ops.import_row(word.iter()));
            ops.export_row(&row, puncture.columns.kept.len())
        };
        words.chunks(length).flat_map(apply).collect()
    }))
}

/// Takes the second step: the dimension over K that `values` add to the span of `erased`, whose
/// elements are independent.
pub(crate) fn rank_beyond_row_erasures(
    field: &Field,
    values: &[Value],
    erased: &[Value],
    cap: usize,
) -> usize {
    let spanning: Vec<&Value> = values.iter().chain(erased).collect();
    rank_by_bordering(erased.len(), cap, |cap| span_rank(field, &spanning, cap))
}

/// The rank that an error E has beyond `erased` = s_r + s_c independent erasures.
///
/// `rank_of_bordered` gives the rank of \[\[E, A_r\], \[B_c, 0\]\], up to the cap it is handed.
/// Row and column operations with A_r and B_c clear all of E that the erasures can explain. So that
/// rank is s_r + s_c more than that of the rest, and finding it takes no division.
#[inline]
pub(crate) fn rank_by_bordering(
    erased: usize,
    cap: usize,
    rank_of_bordered: impl FnOnce(usize) -> usize,
) -> usize {
    rank_of_bordered(cap + erased) - erased
}
