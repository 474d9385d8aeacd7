//! A code of any family.

use super::{Code, ExtendedCode, InterleavedCode};
use crate::field::Field;

/// A code of any family, as a problem file describes it and a [`Simulation`](crate::Simulation)
/// takes it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyCode {
    /// One word, on an independent support.
    Gabidulin(Code),
    /// One word, on any support.
    Extended(ExtendedCode),
    /// Several words.
    Interleaved(InterleavedCode),
}

impl AnyCode {
    /// The Gabidulin code whose decoder does the work.
    pub(crate) fn inner(&self) -> &Code {
        match self {
            AnyCode::Gabidulin(code) => code,
            AnyCode::Extended(code) => code.head(),
            AnyCode::Interleaved(code) => code.code(),
        }
    }

    /// L.
    pub fn field(&self) -> &Field {
        self.inner().field()
    }

    /// n, the length of one word.
    pub fn length(&self) -> usize {
        match self {
            AnyCode::Extended(code) => code.length(),
            _ => self.inner().length(),
        }
    }

    /// k, the length of one message.
    pub fn dimension(&self) -> usize {
        self.inner().dimension()
    }

    /// The least rank of a codeword that is not zero.
    pub fn minimum_distance(&self) -> usize {
        self.inner().minimum_distance()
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
