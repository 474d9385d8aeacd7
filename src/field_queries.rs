//! The public questions about a `Field` that the layers above `field/` answer: its subspaces, and
//! its inert primes. No layer calls them, so they stand above all that they use.

use crate::arithmetic::Value;
#[cfg(doc)]
use crate::code_at_places::Reduction;
use crate::code_at_places::{is_inert, next_inert_prime};
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::field::{Element, Field};
use crate::matrix::kernel_of_images;
use crate::spaces::Span;
use num_bigint::BigUint;

impl Field {
    /// The combinations of these elements with factors in K.
    ///
    /// # Errors
    /// [`Error::WrongField`] if an element belongs to another field, and [`Error::Limit`] if the
    /// basis is too large.
    pub fn span(&self, elements: &[Element]) -> Result<Span> {
        Span::of_values(self, self.values(elements)?.into_iter())
    }

    /// A basis over K of the subfield that θ fixes.
    pub fn fixed_field(&self) -> Vec<Element> {
        let field = self.arithmetic();
        let image = |value: &Value| field.sub(&self.conjugate(value, 1), value);
        kernel_of_images(
            self,
            &self.power_basis(self.degree()).iter().map(image).collect::<Vec<_>>(),
        )
    }

    /// Whether a code over this number field can be reduced modulo `prime`: every ideal of K above
    /// it is unramified and stays prime in L. [`Reduction::all`] gives the reason if not.
    pub fn is_inert(&self, prime: impl Into<BigUint>) -> bool {
        is_inert(self, &(&prime.into()).into())
    }

    /// The least prime that is [inert](Field::is_inert) in this number field.
    ///
    /// # Errors
    /// [`Error::Invalid`] if this is no number field, or if [the search](Field::inert_prime_above)
    /// gives up.
    pub fn least_inert_prime(&self) -> Result<BigUint> {
        self.inert_prime_above(1u32)
    }

    /// The least [inert](Field::is_inert) prime greater than `bound`. The search gives up after
    /// 2,000 that are not inert, as none is when the Galois group is not cyclic. It does not count
    /// those that divide a discriminant or a denominator.
    ///
    /// # Errors
    /// [`Error::Invalid`] if this is no number field or the search gives up, and [`Error::Limit`]
    /// if the bound has more than 2,048 bits.
    pub fn inert_prime_above(&self, bound: impl Into<BigUint>) -> Result<BigUint> {
        next_inert_prime(self, &bound.into())
    }
}
