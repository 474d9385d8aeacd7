//! Syndromes past the first r = n − k, and the message of a codeword from those.
//!
//! Put κ_c = Σⱼ θᶜ(hⱼ)·gⱼ, which the equations of the dual support h make zero for −k < c < r. The
//! codeword of f has the syndromes σᵢ = Σ_p f_p·θᵖ(κ_(i−p)), and so σ_(r+c) = Σ_(p ≤ c)
//! f_p·θᵖ(κ_(r+c−p)). That is a triangular system in f.

use crate::algorithms::dual_support;
use crate::kernel::Stretch;
use crate::poly::rows::for_each_conjugate;
use crate::poly::{Fault, moore_product};
use crate::rows::RowOps;

/// What that system needs of the code alone.
pub(crate) struct Checks<Row> {
    length: usize,
    dimension: usize,
    /// The multiple of h for which κ_r is 1, so that solving the system takes no division.
    dual: Row,
    /// −κ_(r+c), for c below n.
    series: Row,
}

/// Σⱼ θⁱ(pointⱼ)·valueⱼ for i below `count`, which may pass the order of θ.
fn periodic_product<R: RowOps>(
    ops: &R,
    [points, values]: [&R::Row; 2],
    length: usize,
    count: usize,
) -> R::Row {
    let period = moore_product(ops, points, values, length, count.min(ops.degree()));
    if count <= ops.degree() {
        return period;
    }
    ops.row_of((0..count).map(|index| ops.get(&period, index % ops.degree())))
}

impl<Row: Clone> Checks<Row> {
    pub fn new<R: RowOps<Row = Row>>(
        ops: &R,
        support: &Row,
        length: usize,
        dimension: usize,
    ) -> Result<Self, Fault> {
        let redundancy = length - dimension;
        let dual = dual_support(ops, support, length, dimension)?;
        let first =
            ops.get(&moore_product(ops, &dual, support, length, redundancy + 1), redundancy);
        if !ops.is_unit(&first) {
            return Err(Fault::ZeroDivisor);
        }
        let back = (ops.degree() - redundancy) % ops.degree();
        let dual = ops.scaled(&dual, length, &ops.theta_power(&ops.inverse(&first), back));
        let sums = periodic_product(ops, [&dual, support], length, redundancy + length);
        let series = ops.row_of((0..length).map(|c| ops.neg(&ops.get(&sums, redundancy + c))));
        Ok(Self { length, dimension, dual, series })
    }

    pub(super) fn syndromes<R: RowOps<Row = Row>>(&self, ops: &R, word: &Row, count: usize) -> Row {
        periodic_product(ops, [&self.dual, word], self.length, count)
    }

    /// The messages, from `count` syndromes of each codeword that start at σ_r, where
    /// k ≤ `count` ≤ n. The first k give the message, and it is `None` unless the others agree with
    /// that.
    pub(super) fn messages<R: RowOps<Row = Row>>(
        &self,
        ops: &R,
        mut syndromes: Vec<Row>,
        count: usize,
    ) -> Option<Vec<Row>> {
        let later = |power: usize| 1..count - power;
        for_each_conjugate(ops, &self.series, count, self.dimension, later, |power, series| {
            let stretch = Stretch { to: power + 1, from: 1, len: later(power).len() };
            for row in syndromes.iter_mut().filter(|_| stretch.len > 0) {
                let coefficient = ops.get(row, power);
                ops.combine(row, None, &coefficient, series, &[stretch]);
            }
        });
        let is_exact = |row: &Row| (self.dimension..count).all(|index| ops.is_zero_at(row, index));
        syndromes.iter().all(is_exact).then_some(syndromes)
    }
}
