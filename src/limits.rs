//! The sizes past which input is refused. `docs/format.md` lists them for users.

use crate::error::{Error, Result};

/// The degree of a field over Q, GF(p) or GF(p)(x).
pub(crate) const DEGREE: u64 = 2048;
/// The length of an extended code.
pub(crate) const LENGTH: u64 = 1 << 16;
/// The packets of a message over GF(2). The code's field has that degree, filled up to whole bytes.
pub(crate) const BINARY_PACKETS: u64 = DEGREE;
/// The packets of a message over GF(256). Each adds 8 to the degree of the code's field.
pub(crate) const GF256_PACKETS: u64 = DEGREE / 8;
/// The bits of a characteristic, or of a prime to reduce by.
pub(crate) const CHARACTERISTIC_BITS: u64 = 4096;
/// The bits of a bound above which an inert prime is looked for.
pub(crate) const SEARCH_BITS: u64 = 2048;
/// The bits of an integer that is read, or that a power gives.
pub(crate) const INTEGER_BITS: u64 = 1 << 22;
/// The degree in x of a power over GF(p)(x).
pub(crate) const FUNCTION_DEGREE: u64 = 1 << 16;
/// The bits of all the coefficients of a power, or of a product that is read.
pub(crate) const ELEMENT_BITS: u64 = 1 << 25;
/// The bits of an exponent that is not reduced by the order of its base.
pub(crate) const EXPONENT_BITS: u64 = 1 << 16;
/// The bits of one element while decoding in the field itself.
pub(crate) const GROWTH_BITS: u64 = 1 << 28;
/// Brackets and exponents within one another.
pub(crate) const NESTING: u64 = 200;
/// The bits that the powers and products of one text may produce, beyond its own length.
pub(crate) const EXPANSION_BITS: u64 = 1 << 26;
/// The entries of a matrix, or of a list, that is made from its size alone.
pub(crate) const ENTRIES: u64 = 1 << 24;
/// The bits of all the coordinates of a word or a matrix, over their common denominator. Each of
/// the other sizes can be within its limit while their product is not.
pub(crate) const WORD_BITS: u64 = 1 << 32;

#[inline]
pub(crate) fn check_word_bits(what: &str, bits: u64) -> Result<()> {
    if bits <= WORD_BITS {
        return Ok(());
    }
    Err(Error::Limit { what: format!("the total size in bits of {what}"), limit: WORD_BITS })
}
