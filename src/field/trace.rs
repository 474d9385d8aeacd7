//! Traces and norms from L to K. They are those of the product by an element, whatever θ is.

use super::Field;
use super::element::Element;
use crate::arithmetic::Value;

/// The traces of 1, a, …, a^(2m−2), by Newton's identities on the modulus.
pub(crate) fn power_traces(field: &Field) -> &[Value] {
    field.0.power_traces.get_or_init(|| {
        let (base, degree) = (field.base().arithmetic(), field.degree());
        let mut traces = vec![base.integer(&(degree as u64).into())];
        // The coefficients of T that are not zero, each beside its depth below the leading one.
        let by_depth = field.modulus_values().iter().rev().enumerate().skip(1);
        let terms: Vec<(usize, &Value)> = by_depth.filter(|(_, term)| !term.is_zero()).collect();
        for power in 1..2 * degree - 1 {
            let mut sum = base.zero();
            for &(depth, coefficient) in terms.iter().take_while(|(depth, _)| *depth <= power) {
                let factor = match power - depth {
                    0 => &base.integer(&(power as u64).into()),
                    lower => &traces[lower],
                };
                sum = base.fused(None, &sum, coefficient, factor);
            }
            traces.push(base.neg(&sum));
        }
        traces
    })
}

impl Element {
    /// The trace from L to K, as an element of K. Where θ generates the Galois group, it is the sum
    /// of the conjugates.
    ///
    /// ```
    /// let field = theta_codes::Field::cyclotomic(7)?;
    /// assert_eq!(field.element("a + 2")?.trace(), field.base().integer(11));
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    pub fn trace(&self) -> Element {
        let (field, base) = (self.field(), self.field().base());
        let mut sum = base.arithmetic().zero();
        let coordinates = field.arithmetic().coordinates(self.value());
        for (coordinate, trace) in coordinates.iter().zip(power_traces(field)) {
            if !coordinate.is_zero() && !trace.is_zero() {
                sum = base.arithmetic().fused(None, &sum, coordinate, trace);
            }
        }
        base.wrap(sum)
    }
}
