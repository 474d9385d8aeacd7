//! The error that has a syndrome, modulo one ideal above a split prime.
//!
//! `algorithms/syndromes.rs` has the method. Here θ moves each lane to the one before it, so the roots
//! of a θ-polynomial are the periodic solutions of a recurrence over GF(p).

use crate::algorithms::{error_values, locator_polynomial};
use crate::ground::{PackedMatrix, Scalars};
use crate::kernel::{Buffer, Product, padded};
use crate::places::{Attempt, LanePlace, Place};
use crate::poly::RowPoly;
use crate::rounds::Style;
use crate::rows::{Lanes, RowOps};

/// A basis of the roots of a polynomial of degree t, with a row of lanes for each. `None` if they
/// span fewer than t dimensions.
///
/// Lane c of the polynomial's value at x involves only the lanes c, …, c + t of x. So a root's
/// first t lanes fix all the others. The lanes wrap round after m, so such a solution is a root
/// only if it then repeats its start, and all t solutions must do so.
fn roots(ops: &Lanes, poly: &RowPoly<Buffer>) -> Option<PackedMatrix> {
    let (layout, rank) = (ops.layout, poly.len - 1);
    let factors = ops.scaled(&poly.row, poly.len, &ops.neg(&poly.inverse_of_lead(ops)));
    // Row c holds lane c of every solution. They start as the unit vectors.
    let width = padded(rank.max(1));
    let mut lanes = Buffer::zeros((layout.len + rank) * width);
    (0..rank).for_each(|root| lanes[root * (width + 1)] = 1);
    for lane in 0..layout.len {
        let factors: Vec<u64> = factors[lane..].iter().step_by(layout.stride).copied().collect();
        let (known, next) = lanes[lane * width..].split_at_mut(rank * width);
        layout.modulus.add_product(Product::new(&mut next[..width], &factors, known, rank, width));
    }
    let is_periodic = lanes[..rank * width] == lanes[layout.len * width..];
    let entry = |root, lane| lanes[lane * width + root];
    is_periodic
        .then(|| PackedMatrix::from_fn(&Scalars::Residues(layout.modulus), rank, layout.len, entry))
}

/// This ideal's share of the coordinates of the error that has `count` syndromes. `None` if the prime
/// is unlucky. `on_checks` writes rows of lanes as combinations of the dual support h over GF(p), if
/// they are such. The lanes of h must be independent.
///
/// A failure is a proof if the recurrence is as long as the radius t. The t × t matrix of the
/// syndromes is then invertible, here and so in L. An error within the radius would therefore have
/// rank t, and its recurrence would reduce to this one. Its locators and values would reduce too, and
/// would have been found.
pub(crate) fn error_by_locators(
    place: &LanePlace<'_>,
    syndromes: &Buffer,
    count: usize,
    on_checks: impl FnOnce(&PackedMatrix) -> Option<PackedMatrix>,
) -> Option<Attempt<Buffer, usize>> {
    let (ops, radius) = (place.ops(), count / 2);
    let Some(poly) = locator_polynomial(ops, syndromes, radius, Style::Cheapest).ok()? else {
        return Some(Attempt::Doubtful);
    };
    let (rank, failure) = (poly.len - 1, Some(Attempt::failed(poly.len - 1 == radius)));
    let Some(roots) = roots(ops, &poly) else { return failure };
    let Some(rows) = on_checks(&roots) else { return failure };
    // The basis in echelon form is the reduction of one in L, for all but finitely many primes.
    // So the pivots of its Moore system are units, which those of another basis need not be.
    let (rows, locators) = rows.echelon_beside(&roots);
    let locators = Buffer::copy_of(locators.words());
    let Some(values) = error_values(ops, &locators, rank, syndromes, count).ok()? else {
        return failure;
    };
    // The error is Σ aₗ·bₗ, and only the t values aₗ pass from lanes to coordinates.
    let (values, mut error) =
        (place.coordinates(&values, rank), place.no_coordinates(rows.shape().1));
    let width = error.len() / rows.shape().1;
    ops.layout.modulus.add_product(Product::new(
        &mut error,
        rows.transpose().words(),
        &values,
        rank,
        width,
    ));
    Some(Attempt::solved(error, rank))
}

/// Writes lanes as combinations of those of the dual support.
pub(crate) struct CheckBasis {
    /// The reduced echelon form of the support's lanes, its pivots, and the matrix that gives it.
    reduced: PackedMatrix,
    pivots: Vec<usize>,
    factors: PackedMatrix,
}

impl CheckBasis {
    /// `None` if the lanes are dependent.
    pub fn new(ops: &Lanes, support: &Buffer, length: usize) -> Option<Self> {
        let (layout, scalars) = (ops.layout, Scalars::Residues(ops.layout.modulus));
        let lanes = PackedMatrix::from_fn(&scalars, length, layout.len, |j, lane| {
            support[j * layout.stride + lane]
        });
        let identity = PackedMatrix::from_fn(&scalars, length, length, |i, j| u64::from(i == j));
        let (reduced, factors) = lanes.echelon_beside(&identity);
        let pivot = |row| reduced.row(row).iter().position(|&entry| entry != 0);
        let pivots = (0..length).map(pivot).collect::<Option<_>>()?;
        Some(Self { reduced, pivots, factors })
    }

    pub fn combinations(&self, lanes: &PackedMatrix) -> Option<PackedMatrix> {
        let at_pivots = lanes.select(&Vec::from_iter(0..lanes.shape().0), &self.pivots);
        at_pivots.mul(&self.reduced).has_entries_of(lanes).then(|| at_pivots.mul(&self.factors))
    }
}
