//! The codes for which a message can be drawn.

use crate::families::{AnyCode, Code, ExtendedCode, InterleavedCode};
use std::ops::Deref;

/// A code of any family, or a pointer to one. It is not exported, so only this crate can implement
/// or call it.
pub trait OfAnyFamily {
    /// The Gabidulin code that has the same messages.
    fn gabidulin_code(&self) -> &Code;
}

impl OfAnyFamily for Code {
    fn gabidulin_code(&self) -> &Code {
        self
    }
}

impl OfAnyFamily for ExtendedCode {
    fn gabidulin_code(&self) -> &Code {
        self.head()
    }
}

impl OfAnyFamily for InterleavedCode {
    fn gabidulin_code(&self) -> &Code {
        self.code()
    }
}

impl OfAnyFamily for AnyCode {
    fn gabidulin_code(&self) -> &Code {
        self.inner()
    }
}

/// Rust does not dereference a generic argument by itself, as it does a `&Arc<Code>` for a `&Code`.
impl<Pointer: Deref<Target: OfAnyFamily> + ?Sized> OfAnyFamily for Pointer {
    fn gabidulin_code(&self) -> &Code {
        (**self).gabidulin_code()
    }
}
