//! The variant with polynomials of lowered degree (Section 4.4).
//!
//! A round only multiplies the pairs on the left and adds them. So each N keeps the form P·A + W·I
//! that it has at the start, where P follows the same formulas as N and W. The pairs then carry P
//! in the place of N, since its degree is lower by k.

use crate::poly::RowPoly;
use crate::rounds::Pairs;
use crate::rows::RowOps;

/// The two polynomials of the start.
pub(super) struct Lowered<Row> {
    /// A and λ·I, which the division needs to get from P back to the message.
    pub annihilator: RowPoly<Row>,
    pub interpolator: RowPoly<Row>,
}

impl<Row> Lowered<Row> {
    /// Sets P₀ = 1 and P₁ = 0, right after the start.
    pub fn begin<R: RowOps<Row = Row>>(pairs: &mut Pairs<'_, R>) -> Self {
        let lowered = Self { annihilator: pairs.numerator(0), interpolator: pairs.numerator(1) };
        pairs.lower_degrees();
        lowered
    }
}

/// Whether to lower the degrees, where each round would otherwise compute this many coefficients of
/// N. A few cost less to carry than the product P·A costs at the end.
pub(super) fn pays_off(coefficients: usize) -> bool {
    coefficients > 4
}
