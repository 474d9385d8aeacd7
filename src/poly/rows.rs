//! Evaluation, products and left division of θ-polynomials that lie in rows, lowest first.

use crate::kernel::Stretch;
use crate::rows::RowOps;

/// A polynomial with `len` coefficients, of which perhaps only the leading ones are right.
pub(crate) struct RowPoly<Row> {
    pub row: Row,
    pub len: usize,
}

impl<Row> RowPoly<Row> {
    /// The inverse of the leading coefficient, which must have one.
    pub fn inverse_of_lead<R: RowOps<Row = Row>>(&self, ops: &R) -> R::Elem {
        ops.inverse(&ops.get(&self.row, self.len - 1))
    }
}

/// Which coefficients of each polynomial are computed.
///
/// The c leading coefficients of a product depend only on the c leading ones of each factor, and
/// the same holds for an exact quotient. A message has only k coefficients, so the k leading ones
/// of N and of W are enough to find it. The others serve only to show a remainder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coefficients {
    All,
    Leading(usize),
}

impl Coefficients {
    #[inline]
    pub fn count(self) -> usize {
        match self {
            Coefficients::All => usize::MAX,
            Coefficients::Leading(count) => count,
        }
    }
}

/// Calls `visit` with the row and with its images under θ, θ², …, `count` rows in all.
///
/// Only the slots `range(i)` of the i-th are computed. Each image is made from the one before it,
/// so its range must lie within that one's.
pub(crate) fn for_each_conjugate<R: RowOps>(
    ops: &R,
    row: &R::Row,
    len: usize,
    count: usize,
    range: impl Fn(usize) -> std::ops::Range<usize>,
    mut visit: impl FnMut(usize, &R::Row),
) {
    let mut buffers: [Option<R::Row>; 2] = [None, None];
    for index in 0..count {
        // In degree 1, θ is the identity.
        if index > 0 && ops.degree() > 1 {
            let [current, next] = &mut buffers;
            let next = next.get_or_insert_with(|| ops.zeros(len));
            ops.twist(
                next,
                None,
                None,
                current.as_ref().unwrap_or(row),
                &[Stretch::aligned(range(index))],
            );
            buffers.swap(0, 1);
        }
        visit(index, buffers[0].as_ref().unwrap_or(row));
    }
}

/// The values at `length` points of a polynomial with `len` coefficients.
pub(crate) fn evaluate<R: RowOps>(
    ops: &R,
    poly: &R::Row,
    len: usize,
    points: &R::Row,
    length: usize,
) -> R::Row {
    if let Some(values) = ops.evaluate(poly, len, points, length) {
        return values;
    }
    let mut values = ops.zeros(length);
    for_each_conjugate(
        ops,
        points,
        length,
        len,
        |_| 0..length,
        |power, conjugates| {
            ops.combine(
                &mut values,
                None,
                &ops.get(poly, power),
                conjugates,
                &[Stretch::aligned(0..length)],
            );
        },
    );
    values
}

/// The sums Σⱼ θⁱ(pointⱼ)·valueⱼ over `length` points, for i below `count`. This is the product of
/// the Moore matrix of the points and the column of the values.
pub(crate) fn moore_product<R: RowOps>(
    ops: &R,
    points: &R::Row,
    values: &R::Row,
    length: usize,
    count: usize,
) -> R::Row {
    if let Some(sums) = ops.moore_product(points, values, length, count) {
        return sums;
    }
    let mut sums = ops.zeros(count);
    for_each_conjugate(
        ops,
        points,
        length,
        count,
        |_| 0..length,
        |power, conjugates| {
            ops.set(&mut sums, power, &ops.dot(values, conjugates, Stretch::aligned(0..length)));
        },
    );
    sums
}

/// The product `left · right`, which is the sum of the aᵢ·θⁱ(`right`)·Xⁱ over the coefficients aᵢ
/// of `left`.
pub(crate) fn multiply<R: RowOps>(
    ops: &R,
    left: &RowPoly<R::Row>,
    right: &RowPoly<R::Row>,
    coefficients: Coefficients,
) -> RowPoly<R::Row> {
    let keep = coefficients.count();
    let len = left.len + right.len - 1;
    let (lowest, first_power) = (len.saturating_sub(keep), left.len.saturating_sub(keep));
    let used = right.len.saturating_sub(keep)..right.len;
    // The powers of `left` below `first_power` reach no coefficient that is asked for.
    let mut shifted = None;
    if first_power > 0 {
        let row = shifted.insert(ops.zeros(right.len));
        for index in used.clone() {
            ops.set_conjugate(row, index, &right.row, index, first_power % ops.degree());
        }
    }
    let mut row = ops.zeros(len);
    let start = shifted.as_ref().unwrap_or(&right.row);
    for_each_conjugate(
        ops,
        start,
        right.len,
        left.len - first_power,
        |_| used.clone(),
        |step, conjugates| {
            let power = first_power + step;
            // Ordinary polynomials often have few terms, which those of a decoder do not.
            if ops.degree() == 1 && ops.is_zero_at(&left.row, power) {
                return;
            }
            let from = lowest.saturating_sub(power);
            let stretch = Stretch { to: power + from, from, len: right.len - from };
            ops.combine(&mut row, None, &ops.get(&left.row, power), conjugates, &[stretch]);
        },
    );
    RowPoly { row, len }
}

/// The q with `dividend = divisor · q`. `scale` is the inverse of the divisor's leading
/// coefficient, or `None` if that is 1.
///
/// From all coefficients, it is `None` if there is a remainder. From the leading ones, it takes the
/// division to be exact.
///
/// In the product, θ acts on the unknown coefficients of q, which does not suit a row update. So
/// count the coefficients from the top. Let dᵢ and wᵢ be θⁱ of the i-th of the dividend and of the
/// divisor, and zᵢ be θ^(s+i) of the i-th of q, where s is the divisor's degree. Then dᵢ = Σₗ
/// zₗ·θˡ(w_(i−l)). Each zₗ in turn is read off the rest, and one row update takes its terms out.
pub(crate) fn left_quotient<R: RowOps>(
    ops: &R,
    dividend: &RowPoly<R::Row>,
    divisor: &RowPoly<R::Row>,
    scale: Option<&R::Elem>,
    coefficients: Coefficients,
) -> Option<RowPoly<R::Row>> {
    let (degree, len) = (divisor.len - 1, dividend.len + 1 - divisor.len);
    let reach = match coefficients {
        Coefficients::All => dividend.len,
        Coefficients::Leading(count) => count.min(len),
    };
    let staircase = |poly: &RowPoly<R::Row>| {
        let mut steps = ops.zeros(reach.min(poly.len));
        for index in 0..reach.min(poly.len) {
            ops.set_conjugate(
                &mut steps,
                index,
                &poly.row,
                poly.len - 1 - index,
                index % ops.degree(),
            );
        }
        steps
    };
    let (mut rest, mut steps) = (staircase(dividend), staircase(divisor));
    let width = reach.min(divisor.len);
    let mut row = ops.zeros(len);
    let lower = |index: usize| 1..divisor.len.min(reach - index);
    // Negated once here, the wᵢ are subtracted by updates that add.
    for index in 1..width {
        let negative = ops.neg(&ops.get(&steps, index));
        ops.set(&mut steps, index, &negative);
    }
    for_each_conjugate(ops, &steps, width, reach.min(len), lower, |index, conjugates| {
        if let Some(scale) = scale {
            let term =
                ops.mul(&ops.get(&rest, index), &ops.theta_power(scale, index % ops.degree()));
            ops.set(&mut rest, index, &term);
        }
        let stretch = Stretch { to: index + 1, from: 1, len: lower(index).len() };
        if stretch.len > 0 {
            let term = &ops.get(&rest, index);
            ops.combine(&mut rest, None, term, conjugates, &[stretch]);
        }
        let back = (ops.degree() - (degree + index) % ops.degree()) % ops.degree();
        ops.set_conjugate(&mut row, len - 1 - index, &rest, index, back);
    });
    (len..reach).all(|index| ops.is_zero_at(&rest, index)).then_some(RowPoly { row, len })
}
