//! An error from its syndromes alone, at a cost that follows its rank.
//!
//! An error of rank t is Σ aₗ·bₗ, with t *values* aₗ in L and t rows bₗ over K. Its *locators* are
//! xₗ = Σⱼ bₗⱼ·hⱼ, for the dual support h. θ fixes the bₗ, so the syndromes are σᵢ = Σ aₗ·θⁱ(xₗ).
//!
//! The annihilator of the locators has degree t, and it gives a recurrence of length t between the
//! σᵢ. So there are three steps:
//!
//! 1. `locator_polynomial` finds that recurrence from the syndromes.
//! 2. The caller finds the roots of its polynomial, which is linear algebra over K. Any basis of
//!    them will do for the locators, and writing it in terms of h gives the rows bₗ.
//! 3. `error_values` solves the first t equations σᵢ = Σ aₗ·θⁱ(xₗ) for the values, and checks the
//!    others.

use super::Interleaving;
use super::interleaved::Register;
use crate::kernel::Stretch;
use crate::poly::{Fault, RowPoly, moore_product};
use crate::rounds::Style;
use crate::rows::RowOps;

/// The polynomial of the shortest recurrence of the first 2·`radius` syndromes. Its leading
/// coefficient is a unit. `None` if the recurrence is longer than the radius.
pub(crate) fn locator_polynomial<R: RowOps>(
    ops: &R,
    syndromes: &R::Row,
    radius: usize,
    style: Style,
) -> Result<Option<RowPoly<R::Row>>, Fault> {
    let mut register = Register::new(ops, Interleaving::Vertical, style, radius, 1);
    if register.synthesise(std::slice::from_ref(syndromes), 2 * radius)?.is_err() {
        return Ok(None);
    }
    // The register holds the equation Σ_p C_p·σ_(i−p) = 0 at the last index i. The values aₗ are
    // independent over K, so the recurrence holds for each of them by itself: every locator x has
    // Σ_p C_p·θ^(i−p)(x) = 0. Applying θ^(t−i) turns that into a polynomial of degree t in x.
    let (rank, order) = (register.length(), ops.degree());
    let back = (rank + 1 + order - 2 * radius % order) % order;
    let mut row = ops.zeros(rank + 1);
    for power in 0..=rank {
        ops.set_conjugate(&mut row, power, register.connection(), rank - power, back);
    }
    Ok(Some(RowPoly { row, len: rank + 1 }))
}

/// The values that give the first `count` syndromes with these `rank` locators, if any do.
pub(crate) fn error_values<R: RowOps>(
    ops: &R,
    locators: &R::Row,
    rank: usize,
    syndromes: &R::Row,
    count: usize,
) -> Result<Option<R::Row>, Fault> {
    let values = solve_moore_system(ops, locators, rank, syndromes)?;
    let mut differences = ops.slice(syndromes, 0..count);
    if rank > 0 {
        let reached = moore_product(ops, locators, &values, rank, count);
        let minus_one = ops.neg(&ops.one());
        ops.combine(&mut differences, None, &minus_one, &reached, &[Stretch::aligned(0..count)]);
    }
    Ok((0..count).all(|index| ops.is_zero_at(&differences, index)).then_some(values))
}

/// The a with Σ aₗ·θⁱ(xₗ) = σᵢ for i below `rank`, by Gabidulin's elimination in O(t²) operations.
///
/// Write uᵢ = θ⁻ⁱ(σᵢ), which is Σ θ⁻ⁱ(aₗ)·xₗ. For any c, θ(u_(i+1)) + c·uᵢ is the same sum with the
/// value of X + c at xₗ in the place of xₗ. Choose c so that X + c vanishes at the first locator.
/// That leaves a system of the same kind with one unknown less.
fn solve_moore_system<R: RowOps>(
    ops: &R,
    locators: &R::Row,
    rank: usize,
    syndromes: &R::Row,
) -> Result<R::Row, Fault> {
    let order = ops.degree();
    let (mut points, mut sums) = (ops.slice(locators, 0..rank), ops.zeros(rank));
    (0..rank).for_each(|i| ops.set_conjugate(&mut sums, i, syndromes, i, (order - i) % order));

    // The first equation of each system: its locators, the inverse of the first, and its sum.
    let mut equations = Vec::with_capacity(rank);
    for first in 0..rank {
        let pivot = ops.get(&points, first);
        let inverse = ops.try_inverse(&pivot).ok_or(Fault::ZeroDivisor)?;
        let factor = ops.neg(&ops.mul(&ops.theta(&pivot), &inverse));
        let (mut next_points, mut next_sums) = (ops.zeros(rank), ops.zeros(rank));
        let later = first + 1..rank;
        if !later.is_empty() {
            let shifted = Stretch { to: 0, from: 1, len: later.len() };
            ops.twist(&mut next_sums, None, Some(&factor), &sums, &[shifted]);
            ops.twist(&mut next_points, None, Some(&factor), &points, &[Stretch::aligned(later)]);
        }
        equations.push((points, inverse, ops.get(&sums, 0)));
        (points, sums) = (next_points, next_sums);
    }

    let mut values = ops.zeros(rank);
    for (first, (points, inverse, sum)) in equations.iter().enumerate().rev() {
        // Back substitution. The value at `first` is still zero, so it adds nothing to the sum.
        let known = ops.dot(&values, points, Stretch::aligned(first..rank));
        ops.set(&mut values, first, &ops.mul(&ops.add(sum, &ops.neg(&known)), inverse));
    }
    Ok(values)
}
