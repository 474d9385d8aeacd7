//! Algorithm 6, with everything that depends on the points alone done beforehand.
//!
//! Write Aᵢ for the annihilator of the first i points, and gᵢ for the next point. The i-th step
//! adds to the interpolating polynomial I the multiple of Aᵢ that mends its value at gᵢ, which
//! leaves the earlier values as they are. This is Newton's interpolation. The Aᵢ and every inverse
//! depend only on the support, so a code prepares them once for all its words.

use super::pairs::{Pairs, Style, root_factor};
use crate::error::Result;
use crate::kernel::Stretch;
use crate::poly::Fault;
use crate::poly::{Coefficients, evaluate};
use crate::rows::RowOps;

/// What interpolation at the first `count` of `length` points needs of those points.
pub(crate) struct Newton<Row> {
    length: usize,
    count: usize,
    steps: Steps<Row>,
    /// The row of the pair (A, 0) for the last annihilator: its values, and its coefficients.
    last: Row,
}

enum Steps<Row> {
    /// The row of each pair (−Aᵢ/Aᵢ(gᵢ), 0). A step is then a single row update.
    Table(Vec<Row>),
    /// Where the table would be too large: each −1/Aᵢ(gᵢ), and each c with Aᵢ₊₁ = (X + c)·Aᵢ. The
    /// Aᵢ are then multiplied out again for each word, but without a division.
    Factors { scales: Row, roots: Row },
}

impl<Row: Clone> Newton<Row> {
    /// Prepares the first `count` of `length` points. It fails if some Aᵢ(gᵢ) has no inverse.
    pub fn new<R: RowOps<Row = Row>>(
        ops: &R,
        points: &Row,
        length: usize,
        count: usize,
    ) -> Result<Self, Fault> {
        let mut pairs = Pairs::new(ops, length, count, 0, Coefficients::All, &ops.one());
        ops.copy(&mut pairs.rows[0], points, Stretch::aligned(0..length));
        let mut steps = match count * (length + count) <= ops.table_budget() {
            true => Steps::Table(Vec::new()),
            false => Steps::Factors { scales: ops.zeros(count), roots: ops.zeros(count) },
        };
        for index in 0..count {
            let value = pairs.discrepancy(0);
            pairs.check_pivot(&value, Style::Monic)?;
            let inverse = ops.inverse(&value);
            let (scale, root) = (ops.neg(&inverse), root_factor(ops, &value, &inverse));
            match &mut steps {
                Steps::Table(table) => {
                    let used = index + 1..pairs.numerators.of(0).end;
                    let mut row = ops.zeros(used.end + 1);
                    ops.combine(&mut row, None, &scale, &pairs.rows[0], &[Stretch::aligned(used)]);
                    table.push(row);
                }
                Steps::Factors { scales, roots } => {
                    ops.set(scales, index, &scale);
                    ops.set(roots, index, &root);
                }
            }
            pairs.multiply_pivot_by_linear(0, (None, &root));
        }
        Ok(Self {
            length,
            count,
            steps,
            last: ops.slice(&pairs.rows[0], 0..pairs.numerators.of(0).end),
        })
    }

    /// The pairs (A, 0) and (−I, −1), with their discrepancies at the later points.
    ///
    /// With this sign the second pair's discrepancies start as the values themselves.
    /// `coefficients` must cover all those of I, which are as many as the points that are
    /// interpolated.
    pub fn interpolate<'a, R: RowOps<Row = Row>>(
        &self,
        ops: &'a R,
        points: &Row,
        values: &Row,
        coefficients: Coefficients,
    ) -> Pairs<'a, R> {
        let (length, count) = (self.length, self.count);
        let mut pairs =
            Pairs::new(ops, length, count, length - count, coefficients, &ops.neg(&ops.one()));
        ops.copy(&mut pairs.rows[1], values, Stretch::aligned(0..length));
        match &self.steps {
            Steps::Table(table) => {
                for row in table {
                    pairs.add_multiple_of_pivot(0, Some(row), (None, &pairs.discrepancy(1)));
                    pairs.skip_pivot_product(0);
                }
            }
            Steps::Factors { scales, roots } => {
                // The rounds leave out the later positions, since one evaluation of the finished
                // polynomial finds their discrepancies more quickly.
                pairs.length = count;
                ops.copy(&mut pairs.rows[0], points, Stretch::aligned(0..count));
                for index in 0..count {
                    let factor = ops.mul(&pairs.discrepancy(1), &ops.get(scales, index));
                    pairs.add_multiple_of_pivot(0, None, (None, &factor));
                    pairs.multiply_pivot_by_linear(0, (None, &ops.get(roots, index)));
                }
                pairs.length = length;
                let (interpolator, later) = (pairs.polynomial(pairs.numerators, 1), length - count);
                let reached =
                    evaluate(ops, &interpolator, count, &ops.slice(points, count..length), later);
                ops.combine(
                    &mut pairs.rows[1],
                    None,
                    &ops.one(),
                    &reached,
                    &[Stretch { to: count, from: 0, len: later }],
                );
            }
        }
        let used = count..pairs.numerators.of(0).end;
        ops.copy(&mut pairs.rows[0], &self.last, Stretch::aligned(used));
        pairs
    }
}
