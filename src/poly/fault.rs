//! Why an algorithm on rows stops without a result.

use crate::error::Error;
use crate::limits;

/// Why a run cannot go on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fault {
    /// A pivot is no unit: the prime is unlucky.
    ZeroDivisor,
    /// The coefficients are past the limit, or will be.
    Growth,
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::ZeroDivisor => Error::invalid("the points are not independent over the fixed field of theta"),
            Fault::Growth => Error::Limit {
                what: "the size in bits to which this algorithm grows an element (the default does not)".into(),
                limit: limits::GROWTH_BITS,
            },
        }
    }
}
