//! The options of a decoder that works modulo one inert prime.

use crate::code_at_places::inert::{CodeAtInertPrime, Part, Range};
use crate::error::Result;
use crate::flint::Integer;
use crate::matrix::Basis;
use crate::once::Once;

/// What the user has said about the prime and the lift.
#[derive(Default)]
pub(crate) struct Hints {
    pub prime: Option<Integer>,
    pub range: Option<(Part, Range)>,
    pub basis: Option<Basis>,
    /// The code modulo the first prime that these hints lead to.
    pub first: Once<Result<CodeAtInertPrime>>,
}

impl Clone for Hints {
    fn clone(&self) -> Self {
        let (prime, range, basis) = (self.prime.clone(), self.range.clone(), self.basis.clone());
        Self { prime, range, basis, first: Once::new() }
    }
}
