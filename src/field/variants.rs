//! The same field in another form: renamed, over a subfield, or on other arithmetic.

use super::Field;
use super::construct::check_name;
use super::definition::Definition;
use super::subfield::put_over_subfield;
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::kernel::{Cpu, Kernel};

impl Field {
    /// This field GF(q^m), which is given over GF(p), as an extension of its subfield GF(q), with
    /// θ(x) = x^q. Elements are read and printed as before, and run on the same arithmetic.
    ///
    /// Coordinates and the entries of matrices belong to `subfield`. Its generator is
    /// a^((q^m − 1)/(q − 1)) if that is a root of its modulus, as it is for two Conway
    /// polynomials, and otherwise the root with the least [digits](crate::Element::to_digits).
    /// Where it is named like this field's, it is renamed as in SageMath: `z2` for GF(p²).
    ///
    /// ```
    /// use theta_codes::Field;
    ///
    /// let field = Field::finite(2u32, 6)?.over_subfield(&Field::finite(2u32, 2)?)?;
    /// assert_eq!((field.to_string(), field.degree()), ("GF(4^3)/GF(4)".into(), 3));
    /// assert_eq!(field.element("a^2")?.theta().to_string(), "a^5 + a^4 + a^2 + a + 1");
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] unless both fields are finite and given over the same GF(p), and the
    /// degree of the subfield divides that of this field.
    pub fn over_subfield(&self, subfield: &Field) -> Result<Field> {
        put_over_subfield(self, subfield)
    }

    /// The same field, with another name for its generator.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the name is not a letter followed by letters or digits, or is that of
    /// the base's generator. Also for Q and GF(p), whose generators have no name.
    pub fn with_generator_name(&self, name: &str) -> Result<Field> {
        check_name(name)?;
        if self.generator_name().is_empty()
            || !self.is_ground() && name == self.base().generator_name()
        {
            return Err(Error::invalid(format!("`{name}` cannot name the generator of {self}")));
        }
        if name == self.generator_name() {
            return Ok(self.clone());
        }
        Ok(Definition { name: name.into(), ..self.0.definition.clone() }.build())
    }

    /// The same field on another kernel, to compare the two in one run.
    ///
    /// # Errors
    /// [`Error::Invalid`] if this processor cannot run the kernel. [`Kernel::available`] lists
    /// those that it can.
    pub fn with_kernel(&self, kernel: Kernel) -> Result<Field> {
        let definition = &self.0.definition;
        let base = definition.base.as_ref().map(|base| base.with_kernel(kernel)).transpose()?;
        Ok(Definition { cpu: Cpu::new(kernel)?, base, ..definition.clone() }.build())
    }

    /// This finite field on FLINT's arithmetic instead of the packed one; any other as it is.
    ///
    /// It is slower, and serves to check the packed arithmetic. Elements move between the two as
    /// text.
    #[expect(
        clippy::missing_panics_doc,
        reason = "the subfield was accepted when the field was made"
    )]
    pub fn with_flint_arithmetic(&self) -> Field {
        let definition = &self.0.definition;
        let Some(base) = definition.base.as_ref().filter(|_| self.is_finite()) else {
            return self.clone();
        };
        let on_flint = base.with_flint_arithmetic();
        let moved = |values: &[Value]| {
            values
                .iter()
                .map(|value| on_flint.arithmetic().compose(&base.arithmetic().coordinates(value)))
                .collect()
        };
        let (modulus, theta) = (moved(&definition.modulus), moved(&definition.theta));
        if let Some(whole) = self.whole() {
            let field = whole.with_flint_arithmetic().over_subfield(&on_flint);
            return field.expect("the subfield was found before").with_theta_unchecked(theta);
        }
        Definition {
            base: Some(on_flint),
            modulus,
            theta,
            prefers_flint: true,
            ..definition.clone()
        }
        .build()
    }
}
