//! A code modulo an inert prime.

use super::Code;
use crate::code_at_places::Reduction;
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::field::{rational_rows, values_of_rational_rows};
use crate::ground::Scaled;

impl Reduction {
    /// The classical Gabidulin code over the residue field, whose support is that of `code`
    /// reduced.
    ///
    /// # Errors
    /// - [`Error::BadPrime`] if the support is dependent modulo the prime, or the prime divides one
    ///   of its denominators. For the latter, see [`Code::with_integral_support`].
    /// - [`Error::WrongField`] if the code lies over another field than the one that is reduced.
    pub fn code(&self, code: &Code) -> Result<Code> {
        Ok(Code::of(self.direct_code(code.direct())?))
    }
}

impl Code {
    /// The same set of codewords, on the support times the least integer that clears its
    /// denominators. A codeword's message is divided by that integer.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless L is a number field.
    pub fn with_integral_support(&self) -> Result<Code> {
        self.field().check_number_field()?;
        let support =
            Scaled::integral(rational_rows(self.field(), self.support_values()).numerators);
        Ok(Code::unchecked(
            self.field(),
            values_of_rational_rows(self.field(), &support),
            self.dimension(),
            self.direct().is_on_powers(),
        ))
    }
}
