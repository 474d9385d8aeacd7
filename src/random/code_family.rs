//! The codes for which a message can be drawn.

use crate::families::{AnyCode, Code, ExtendedCode, InterleavedCode};
use std::ops::Deref;

/// A code of any family, or a pointer to one. It is not exported, so only this crate can implement
/// or call it.
pub trait OfAnyFamily {
    fn any_code(&self) -> AnyCode;
}

macro_rules! of_any_family {
    ($($code:ty),*) => {$(
        impl OfAnyFamily for $code {
            fn any_code(&self) -> AnyCode {
                self.clone().into()
            }
        }
    )*};
}

of_any_family!(AnyCode, Code, ExtendedCode, InterleavedCode);

/// Rust does not dereference a generic argument by itself, as it does a `&Arc<Code>` for a `&Code`.
impl<Pointer: Deref<Target: OfAnyFamily> + ?Sized> OfAnyFamily for Pointer {
    fn any_code(&self) -> AnyCode {
        (**self).any_code()
    }
}
