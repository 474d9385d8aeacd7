//! Encoding and decoding of secrets over GF(2^m).
//!
//! In this folder every length and index comes from the code, and every element, rank and degree
//! is secret. Secrets meet only masks, the products of `kernel/bits`, and wrapping arithmetic,
//! which has no check for overflow. `make memcheck` and `make timing` test the release build.
//!
//! The bytes of a message or a word come in, and bytes go out beside a verdict that is secret too.
//! Read `codec.rs` first, which names the steps.

mod bytes;
mod codec;
mod field;
mod mask;
mod pairs;
mod quotient;
mod row;

use crate::error::{Error, Result};
use crate::families::AnyCode;
use crate::kernel::SteadyTiming;
use codec::Codec;
use std::sync::Arc;
use subtle::Choice;
use zeroize::{Zeroizing, zeroize_stack};

/// More than a call uses in a release build.
const STACK_BYTES: usize = 1 << 15;

/// A Gabidulin, augmented or extended code over GF(2^m), with m ≤ 256, for secrets.
///
/// The field, the support, n and k are public. In a release build, no branch, address, loop count,
/// allocation or division depends on a message, a word, its error, or whether it decodes. The
/// manual's page `docs/constant-time.md` says how that is checked, and what is not.
///
/// An element is the ⌈m/8⌉ bytes of [`Element::to_bytes`](crate::Element::to_bytes), and a message
/// or a word is its elements in order. That conversion is itself not for secrets. Like a
/// [`Code`](crate::Code), this is a cheap handle.
///
/// ```
/// use theta_codes::{Code, ConstantTimeCode, Field};
///
/// let code = ConstantTimeCode::new(Code::new(&Field::finite(2u32, 64)?, 40, 2)?)?;
/// let (mut word, is_valid) = code.encode(b"sixteen bytes ok")?;
/// word[100] ^= 0xff;
/// let (message, is_decoded) = code.decode(&word)?;
///
/// // A conversion to `bool` makes a verdict public.
/// assert!(bool::from(is_valid & is_decoded));
/// assert_eq!(*message, b"sixteen bytes ok");
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct ConstantTimeCode {
    code: AnyCode,
    codec: Arc<Codec>,
}

impl ConstantTimeCode {
    /// Prepares a [`Code`](crate::Code) or an [`ExtendedCode`](crate::ExtendedCode), with any
    /// modulus and any θ. The time that this takes depends on the support.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the code is interleaved or its field is not GF(2^m) over GF(2), and
    /// [`Error::Limit`] if m is above 256.
    pub fn new(code: impl Into<AnyCode>) -> Result<ConstantTimeCode> {
        let code = code.into();
        let codec = match &code {
            AnyCode::Gabidulin(code) => Codec::new(code, None)?,
            AnyCode::Extended(code) => Codec::new(code.head(), Some(code.columns()))?,
            AnyCode::Interleaved(_) => {
                return Err(Error::invalid("an interleaved code has no constant-time decoder"));
            }
        };
        Ok(ConstantTimeCode { code, codec: Arc::new(codec) })
    }

    /// The bytes of a message: k·⌈m/8⌉.
    pub fn message_bytes(&self) -> usize {
        self.codec.dimension() * self.codec.field.element_bytes()
    }

    /// The bytes of a word: n·⌈m/8⌉.
    pub fn word_bytes(&self) -> usize {
        self.codec.length() * self.codec.field.element_bytes()
    }

    /// The codeword of a message, and whether the message was valid.
    ///
    /// It is not if an element has a bit set past the m-th, as random bytes may unless 8 divides m.
    /// The codeword is then that of the message without those bits.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the message has [`message_bytes`](Self::message_bytes) bytes.
    /// That length is public, and nothing secret is an error.
    pub fn encode(&self, message: &[u8]) -> Result<(Zeroizing<Vec<u8>>, Choice)> {
        Error::check_length("bytes in the message", self.message_bytes(), message.len())?;
        let mut codeword = Zeroizing::new(vec![0; self.word_bytes()]);
        let _steady = SteadyTiming::begin();
        let is_valid = self.codec.encode(message, &mut codeword).into();
        zeroize_stack::<STACK_BYTES>();
        Ok((codeword, is_valid))
    }

    /// The message of a word, and whether it has one: the answer and the verdict of the code's own
    /// `decode`.
    ///
    /// It has none if no codeword lies within the radius, or if an element has a bit set past the
    /// m-th. The message is then all zeros.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has [`word_bytes`](Self::word_bytes) bytes. That
    /// length is public, and nothing secret is an error.
    pub fn decode(&self, word: &[u8]) -> Result<(Zeroizing<Vec<u8>>, Choice)> {
        Error::check_length("bytes in the word", self.word_bytes(), word.len())?;
        let mut message = Zeroizing::new(vec![0; self.message_bytes()]);
        let _steady = SteadyTiming::begin();
        let is_decoded = self.codec.decode(word, &mut message).into();
        zeroize_stack::<STACK_BYTES>();
        Ok((message, is_decoded))
    }
}

impl std::fmt::Debug for ConstantTimeCode {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_tuple("ConstantTimeCode").field(&self.code).finish()
    }
}
