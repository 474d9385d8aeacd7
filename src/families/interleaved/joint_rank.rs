//! The joint rank of the errors of interleaved words. Messages count as an answer only once this
//! rank has been computed exactly, and lies within the radius.
//!
//! Each error is an m × n matrix over K. Horizontal interleaving sets those side by side, so the
//! joint rank is the dimension that all their symbols span in L. Vertical interleaving stacks them,
//! so it is the dimension that the n tuples of symbols, one tuple for each position, span in Lˢ.

use crate::algorithms::{Interleaving, annihilate};
use crate::arithmetic::Value;
use crate::erasures::{Erasures, rank_beyond_row_erasures, without_column_erasures};
use crate::field::Field;
use crate::matrix::{Matrix, tuple_rank};
use crate::rounds::Style;
use crate::rows::{FieldRowOps, with_row_ops};

/// The joint rank of `count` words, given one after another, once the erasures are taken out of
/// each. It is above `cap` if the true rank is.
pub(crate) fn joint_rank(
    field: &Field,
    words: &[Value],
    (count, interleaving): (usize, Interleaving),
    erasures: Option<&Erasures>,
    cap: usize,
) -> usize {
    let punctured = without_column_erasures(field, words, words.len() / count, erasures);
    let (words, erased) =
        (punctured.as_deref().unwrap_or(words), erasures.map_or(&[][..], Erasures::rows));
    if interleaving == Interleaving::Horizontal {
        return rank_beyond_row_erasures(field, words, erased, cap);
    }
    // Each word has its own unknown factors for the row erasures. So the erased span has to be
    // taken out of every entry of a tuple, and cannot just be added to the span of the tuples.
    let images = (!erased.is_empty()).then(|| modulo_span(field, words, erased));
    let (words, length) = (images.as_deref().unwrap_or(words), words.len() / count);
    let tuples = (0..length).flat_map(|position| words[position..].iter().step_by(length));
    tuple_rank(field, &tuples.collect::<Vec<_>>(), count, cap)
}

/// The images under a K-linear map whose kernel is the span of some independent elements.
fn modulo_span(field: &Field, values: &[Value], spanning: &[Value]) -> Vec<Value> {
    if !field.is_finite() {
        // The θ-polynomial that annihilates the span is such a map, but here its coefficients would
        // be large. The linear forms that vanish on the span do as well, and stay in K.
        let forms = Matrix::of_coordinates(field, spanning.iter()).kernel().transpose();
        return Matrix::of_coordinates(field, values.iter()).mul(&forms).to_elements(field);
    }
    with_row_ops!(field, |ops| {
        let [row, roots] = [values, spanning].map(|values| ops.import_row(values.iter()));
        let (_, images) =
            annihilate(ops, &row, values.len(), &roots, spanning.len(), Style::Cheapest)
                .expect("the elements are independent");
        ops.export_row(&images, values.len())
    })
}
