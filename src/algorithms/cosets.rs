//! A word with a given syndrome, in O(n²) operations. Decoding that word decodes the syndrome.
//!
//! The rows θ^(k+l)(g) for l below n − k complete the generator matrix to a basis, so take y = Σₗ
//! Fₗ·θ^(k+l)(g). Put κ_c = Σⱼ hⱼ·θ^(k+c)(gⱼ) for the dual support h. Then y has the syndromes
//! sᵢ = Σ_c F_(i+c)·θⁱ(κ_c). The equations of h say that κ_c is zero for −n < c < 0, so this is a
//! triangular system in the Fₗ, with conjugates of κ₀ on its diagonal.

use crate::error::Result;
use crate::poly::{Fault, evaluate, moore_product};
use crate::rows::RowOps;

/// What that system needs of the code alone.
pub(crate) struct Cosets<Row> {
    length: usize,
    redundancy: usize,
    /// θ^k(g), at which the polynomial of the Fₗ is evaluated to give y.
    points: Row,
    /// −κ_c, except that the first is 1/κ₀.
    factors: Row,
}

impl<Row: Clone> Cosets<Row> {
    pub fn new<R: RowOps<Row = Row>>(
        ops: &R,
        support: &Row,
        dual: &Row,
        length: usize,
        dimension: usize,
    ) -> Result<Self, Fault> {
        let redundancy = length - dimension;
        let points = ops.row_of(
            (0..length)
                .map(|index| ops.theta_power(&ops.get(support, index), dimension % ops.degree())),
        );
        let sums = moore_product(ops, &points, dual, length, redundancy);
        if redundancy > 0 && !ops.is_unit(&ops.get(&sums, 0)) {
            return Err(Fault::ZeroDivisor);
        }
        let factor = |index| {
            if index == 0 {
                ops.inverse(&ops.get(&sums, 0))
            } else {
                ops.neg(&ops.get(&sums, index))
            }
        };
        Ok(Self { length, redundancy, points, factors: ops.row_of((0..redundancy).map(factor)) })
    }

    /// Solves for the Fₗ from the last one down, and gives y.
    pub fn word<R: RowOps<Row = Row>>(&self, ops: &R, syndrome: &Row) -> Row {
        let mut poly = ops.zeros(self.redundancy);
        for power in (0..self.redundancy).rev() {
            let factor =
                |index| ops.theta_power(&ops.get(&self.factors, index), power % ops.degree());
            let rest =
                (1..self.redundancy - power).filter(|&index| !ops.is_zero_at(&self.factors, index));
            let sum = rest.fold(ops.get(syndrome, power), |sum, index| {
                ops.add(&sum, &ops.mul(&ops.get(&poly, power + index), &factor(index)))
            });
            ops.set(&mut poly, power, &ops.mul(&sum, &factor(0)));
        }
        evaluate(ops, &poly, self.redundancy, &self.points, self.length)
    }
}
