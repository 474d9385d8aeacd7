//! The division N = W·f, from the lowest coefficient up.
//!
//! The degree of W is the error's rank, so its leading coefficient lies at a secret place. But the
//! constant term of an annihilator is never zero, and Nᵢ = Σⱼ Wⱼ·θʲ(f_(i−j)) gives one fᵢ after another.

use super::field::{SecretField, shifted, vectors};
use super::pairs::Layout;
use super::row::Row;
use crate::kernel::{LINE, Stretch};
use std::mem::swap;

/// The first `dimension` coefficients of f. They mean nothing unless a check confirms them.
pub(super) fn quotient(field: &SecretField, pair: &Row, layout: Layout, dimension: usize) -> Row {
    let Layout { numerator, denominator, .. } = layout;
    let scale = field.inverse(&pair.get(denominator.to));
    let mut message = field.zeros(dimension);
    // After a vector of zeros: θʲ(f_(i−j)) for each j, with zero in the place of the unknown fᵢ.
    let mut window = field.zeros(LINE + denominator.len);
    let mut scratch = window.clone();
    for index in 0..dimension {
        let terms = vectors(LINE, denominator.len.min(index + 1));
        field.theta(&mut scratch, &window, &[shifted(terms)]);
        swap(&mut window, &mut scratch);
        let known = Stretch { to: denominator.to, ..terms };
        let rest = field.add_dot(pair.get(numerator.to + index), pair, &window, known);
        let coefficient = field.mul(&rest, &scale);
        window.set(LINE, &coefficient);
        message.set(index, &coefficient);
    }
    message
}
