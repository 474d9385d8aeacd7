//! A code of any family.

use super::family::Family;
use super::{Code, ExtendedCode, InterleavedCode};
use crate::field::Field;

/// A code of any family, as a problem file describes it and a [`Simulation`](crate::Simulation)
/// takes it.
///
/// ```
/// use theta_codes::{AnyCode, Code, Field, InterleavedCode, Interleaving};
///
/// let code = Code::new(&Field::finite(2u32, 8)?, 8, 2)?;
/// let any = AnyCode::from(InterleavedCode::new(&code, 3, Interleaving::Vertical)?);
/// assert_eq!((any.length(), any.dimension()), (8, 2));
/// assert!(matches!(any, AnyCode::Interleaved(three) if three.word_count() == 3));
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyCode {
    /// A code of single words, on a support that is independent over K.
    Gabidulin(Code),
    /// A code of single words, on any support.
    Extended(ExtendedCode),
    /// A code of several words that are decoded together.
    Interleaved(InterleavedCode),
}

impl AnyCode {
    pub(crate) fn family(&self) -> &dyn Family {
        match self {
            AnyCode::Gabidulin(code) => code,
            AnyCode::Extended(code) => code,
            AnyCode::Interleaved(code) => code,
        }
    }

    /// The field L to which the symbols belong.
    pub fn field(&self) -> &Field {
        self.family().field()
    }

    /// The length n of one word.
    pub fn length(&self) -> usize {
        self.family().shape()[0]
    }

    /// The dimension k, which is the number of elements in one message.
    pub fn dimension(&self) -> usize {
        self.family().shape()[1]
    }

    /// The least rank of a codeword that is not zero.
    pub fn minimum_distance(&self) -> usize {
        self.family().minimum_distance()
    }
}

impl From<Code> for AnyCode {
    fn from(code: Code) -> Self {
        AnyCode::Gabidulin(code)
    }
}

impl From<ExtendedCode> for AnyCode {
    fn from(code: ExtendedCode) -> Self {
        AnyCode::Extended(code)
    }
}

impl From<InterleavedCode> for AnyCode {
    fn from(code: InterleavedCode) -> Self {
        AnyCode::Interleaved(code)
    }
}
