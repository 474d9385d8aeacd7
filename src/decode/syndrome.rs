//! A word with a given syndrome, in O(n²) operations, so that syndrome decoding is decoding.
//!
//! Take y = Σ F_l θ^(k+l)(g). With κ_c = Σⱼ hⱼ θ^(k+c)(gⱼ), its syndrome is sᵢ = Σ_c F_(i+c) θⁱ(κ_c),
//! a triangular system in the F_l.

use crate::field::Ring;
use crate::poly::Fault;
use crate::poly::rows::{evaluate, moore_product};

pub(crate) struct Cosets<Row> {
    length: usize,
    redundancy: usize,
    /// θ^k(g).
    points: Row,
    /// −κ_c, except that the first is 1/κ₀.
    factors: Row,
}

impl<Row: Clone> Cosets<Row> {
    pub fn new<R: Ring<Row = Row>>(
        ring: &R,
        support: &Row,
        dual: &Row,
        length: usize,
        dimension: usize,
    ) -> Result<Self, Fault> {
        let redundancy = length - dimension;
        let points =
            ring.row_of((0..length).map(|index| {
                ring.theta_power(&ring.get(support, index), dimension % ring.degree())
            }));
        let sums = moore_product(ring, &points, dual, length, redundancy);
        if redundancy > 0 && !ring.is_unit(&ring.get(&sums, 0)) {
            return Err(Fault::ZeroDivisor);
        }
        let factor = |index| {
            if index == 0 {
                ring.inverse(&ring.get(&sums, 0))
            } else {
                ring.neg(&ring.get(&sums, index))
            }
        };
        Ok(Self { length, redundancy, points, factors: ring.row_of((0..redundancy).map(factor)) })
    }

    pub fn word<R: Ring<Row = Row>>(&self, ring: &R, syndrome: &Row) -> Row {
        let mut poly = ring.zeros(self.redundancy);
        for power in (0..self.redundancy).rev() {
            let factor =
                |index| ring.theta_power(&ring.get(&self.factors, index), power % ring.degree());
            let rest = (1..self.redundancy - power)
                .filter(|&index| !ring.is_zero_at(&self.factors, index));
            let sum = rest.fold(ring.get(syndrome, power), |sum, index| {
                ring.add(&sum, &ring.mul(&ring.get(&poly, power + index), &factor(index)))
            });
            ring.set(&mut poly, power, &ring.mul(&sum, &factor(0)));
        }
        evaluate(ring, &poly, self.redundancy, &self.points, self.length)
    }
}
