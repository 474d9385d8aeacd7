//! Why an algorithm on rows stops without a result.

use crate::error::Error;
use crate::limits;

/// Why a run cannot go on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fault {
    /// A pivot has no inverse. At a place, that makes the place unlucky. In a field, it shows that
    /// the points are dependent over the fixed field of θ.
    ZeroDivisor,
    /// The coefficients are past the limit on size, or would be if the run went on to its end.
    Growth,
    /// A quotient in an infinite field takes more bytes than an answer may.
    LongQuotient,
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::ZeroDivisor => Error::invalid("the points are not independent over the fixed field of theta"),
            Fault::LongQuotient => limits::past_bytes("the quotient"),
            Fault::Growth => Error::Limit {
                what: "the size in bits to which this algorithm grows an element (the default does not)".into(),
                limit: limits::GROWTH_BITS,
            },
        }
    }
}
