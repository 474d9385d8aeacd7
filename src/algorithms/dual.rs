//! The support of the dual code, on rows.

use crate::error::Result;
use crate::kernel::Stretch;
use crate::poly::Fault;
use crate::rows::RowOps;

/// The h that ends in 1 and solves Σⱼ θᶜ(gⱼ)·hⱼ = 0 for k − n < c < k.
///
/// These are n − 1 equations, each of whose coefficients v is θ of the one before. Dividing each by
/// its first coefficient, and subtracting it from the next, removes the first unknown. What is left
/// is a system of the same kind with one equation less, whose first coefficients are θ(r) − r for
/// the ratios r = vⱼ/v₁. The first equations of all these systems form a triangular one.
pub(crate) fn dual_support<R: RowOps>(
    ops: &R,
    support: &R::Row,
    length: usize,
    dimension: usize,
) -> Result<R::Row, Fault> {
    let lowest_power = (ops.degree() + 1 + dimension - length) % ops.degree();
    let mut values = ops.zeros(length);
    (0..length).for_each(|at| ops.set_conjugate(&mut values, at, support, at, lowest_power));
    let (minus_one, mut equations) = (ops.neg(&ops.one()), Vec::new());
    for len in (1..length).rev() {
        let pivot = ops.get(&values, 0);
        if !ops.is_unit(&pivot) {
            return Err(Fault::ZeroDivisor);
        }
        let mut ratios = ops.zeros(len);
        let later = Stretch { to: 0, from: 1, len };
        ops.combine(&mut ratios, None, &ops.inverse(&pivot), &values, &[later]);
        ops.twist(&mut values, None, Some(&minus_one), &ratios, &[Stretch::aligned(0..len)]);
        equations.push(ratios);
    }
    // Back substitution, from the last element, which is 1.
    let mut dual = ops.zeros(length);
    ops.set(&mut dual, length - 1, &ops.one());
    for (position, ratios) in equations.iter().enumerate().rev() {
        let known = Stretch { to: 0, from: position + 1, len: length - 1 - position };
        let sum = ops.dot(ratios, &dual, known);
        ops.set(&mut dual, position, &ops.neg(&sum));
    }
    Ok(dual)
}
