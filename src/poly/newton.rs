//! Algorithm 6 with everything that depends on the points alone done beforehand.

use super::pairs::{Fault, Pairs, Style, root_factor};
use super::rows::evaluate;
use crate::field::{Ring, Span};

/// The chain of annihilators A₀, …, A_count of the first points.
pub(crate) struct Newton<Row> {
    length: usize,
    count: usize,
    steps: Steps<Row>,
    /// The values and the coefficients of the last annihilator.
    last: Row,
}

enum Steps<Row> {
    /// The values and coefficients of each −Aᵢ/Aᵢ(gᵢ).
    Table(Vec<Row>),
    /// Where that is too large: each −1/Aᵢ(gᵢ), and the c with Aᵢ₊₁ = (X + c)·Aᵢ.
    Factors { scales: Row, roots: Row },
}

impl<Row: Clone> Newton<Row> {
    /// For the first `count` of `length` points.
    pub fn new<R: Ring<Row = Row>>(
        ring: &R,
        points: &Row,
        length: usize,
        count: usize,
    ) -> Result<Self, Fault> {
        let mut pairs = Pairs::new(ring, length, count, 0, usize::MAX, &ring.one());
        ring.copy(&mut pairs.rows[0], points, Span::aligned(0..length));
        let mut steps = match count * (length + count) <= ring.table_budget() {
            true => Steps::Table(Vec::new()),
            false => Steps::Factors { scales: ring.zeros(count), roots: ring.zeros(count) },
        };
        for index in 0..count {
            let value = pairs.discrepancy(0);
            pairs.check_pivot(&value, Style::Monic)?;
            let inverse = ring.inverse(&value);
            let (scale, root) = (ring.neg(&inverse), root_factor(ring, &value, &inverse));
            match &mut steps {
                Steps::Table(table) => {
                    let used = index + 1..pairs.numerators.of(0).end;
                    let mut row = ring.zeros(used.end + 1);
                    ring.combine(&mut row, None, &scale, &pairs.rows[0], &[Span::aligned(used)]);
                    table.push(row);
                }
                Steps::Factors { scales, roots } => {
                    ring.set(scales, index, &scale);
                    ring.set(roots, index, &root);
                }
            }
            pairs.raise(0, Some((None, &root)));
        }
        Ok(Self {
            length,
            count,
            steps,
            last: ring.slice(&pairs.rows[0], 0..pairs.numerators.of(0).end),
        })
    }

    /// The pairs (A, 0) and (−I, −1): the sign saves a pass over the values. `keep` is at least the
    /// number of points that are interpolated.
    pub fn interpolate<'a, R: Ring<Row = Row>>(
        &self,
        ring: &'a R,
        points: &Row,
        values: &Row,
        keep: usize,
    ) -> Pairs<'a, R> {
        let (length, count) = (self.length, self.count);
        let mut pairs =
            Pairs::new(ring, length, count, length - count, keep, &ring.neg(&ring.one()));
        ring.copy(&mut pairs.rows[1], values, Span::aligned(0..length));
        match &self.steps {
            Steps::Table(table) => {
                for row in table {
                    pairs.eliminate(0, Some(row), (None, &pairs.discrepancy(1)));
                    pairs.raise(0, None);
                }
            }
            Steps::Factors { scales, roots } => {
                // The later positions are left out of the rounds: one evaluation is quicker.
                pairs.length = count;
                ring.copy(&mut pairs.rows[0], points, Span::aligned(0..count));
                for index in 0..count {
                    let factor = ring.mul(&pairs.discrepancy(1), &ring.get(scales, index));
                    pairs.eliminate(0, None, (None, &factor));
                    pairs.raise(0, Some((None, &ring.get(roots, index))));
                }
                pairs.length = length;
                let (interpolator, later) = (pairs.polynomial(pairs.numerators, 1), length - count);
                let reached =
                    evaluate(ring, &interpolator, count, &ring.slice(points, count..length), later);
                ring.combine(
                    &mut pairs.rows[1],
                    None,
                    &ring.one(),
                    &reached,
                    &[Span { to: count, from: 0, len: later }],
                );
            }
        }
        let used = count..pairs.numerators.of(0).end;
        ring.copy(&mut pairs.rows[0], &self.last, Span::aligned(used));
        pairs
    }
}
