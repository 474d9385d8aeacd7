//! The sizes past which input is refused. `docs/format.md` lists them for users.

use crate::error::{Error, Result};

/// The degree of a field over Q, GF(p) or GF(p)(x).
pub(crate) const DEGREE: u64 = 2048;
/// The degree of a power of an ordinary polynomial.
pub(crate) const POLY_DEGREE: u64 = 1 << 16;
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
/// The coordinates of a list that is made from its size alone, and either side of a matrix.
pub(crate) const ENTRIES: u64 = 1 << 24;
/// The bits of all the coordinates of a word, over their common denominator. Each of the other
/// sizes can be within its limit while their product is not.
pub(crate) const WORD_BITS: u64 = 1 << 32;
/// The bytes of a matrix, or of an inverse.
pub(crate) const BYTES: u64 = 1 << 30;
/// Less memory than this is taken without asking whether it is there.
const SURE_BYTES: u64 = 1 << 25;

#[inline]
pub(crate) fn check_word_bits(what: &str, bits: u64) -> Result<()> {
    if bits <= WORD_BITS {
        return Ok(());
    }
    Err(Error::Limit { what: format!("the total size in bits of {what}"), limit: WORD_BITS })
}

/// Whether an answer past the limits is refused. A call that cannot fail takes any size.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Size {
    Limited,
    Any,
}

impl Size {
    pub fn enforce(self, check: Result<()>) -> Result<()> {
        if self == Size::Limited { check } else { Ok(()) }
    }
}

pub(crate) fn past_bytes(what: &str) -> Error {
    Error::Limit { what: format!("the size in bytes of {what}"), limit: BYTES }
}

/// For an answer, which must fit both the limit and the memory.
#[inline]
pub(crate) fn check_bytes(what: &str, bytes: u64) -> Result<()> {
    if bytes > BYTES { Err(past_bytes(what)) } else { check_memory(what, bytes) }
}

/// For a step on the way to an answer, which only the memory limits. A failed allocation would end
/// the process, so this asks for the room beforehand, with as much again to work in.
#[inline]
pub(crate) fn check_memory(what: &str, bytes: u64) -> Result<()> {
    if bytes < SURE_BYTES || has_room_for(bytes) {
        return Ok(());
    }
    let mut halves = (1..64).map(|halvings| bytes >> halvings);
    Err(Error::Limit {
        what: format!("for the memory that is free, the size in bytes of {what}"),
        limit: halves.find(|&part| has_room_for(part)).unwrap_or(0),
    })
}

/// The pages are never touched, so this takes microseconds.
#[cold]
fn has_room_for(bytes: u64) -> bool {
    let mut room = Vec::<u8>::new();
    let wanted = usize::try_from(bytes.saturating_mul(2)).unwrap_or(usize::MAX);
    let is_reserved = room.try_reserve_exact(wanted).is_ok();
    // The compiler would otherwise leave out an allocation that nothing uses.
    std::hint::black_box(&room);
    is_reserved
}

/// Counts the bytes of something while it is made, for when its size cannot be told beforehand.
pub(crate) struct Tally {
    what: &'static str,
    is_answer: bool,
    bytes: u64,
    /// The count up to which the memory is known to suffice.
    assured: u64,
}

impl Tally {
    /// It fails where [`check_bytes`] would.
    pub fn of_answer(what: &'static str) -> Self {
        Self { what, is_answer: true, bytes: 0, assured: SURE_BYTES }
    }

    /// It fails where [`check_memory`] would.
    #[cfg(feature = "cli")]
    pub fn of_memory(what: &'static str) -> Self {
        Self { is_answer: false, ..Self::of_answer(what) }
    }

    #[inline]
    pub fn add(&mut self, bytes: u64) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.is_answer && self.bytes > BYTES {
            return Err(past_bytes(self.what));
        }
        if self.bytes > self.assured {
            check_memory(self.what, self.bytes)?;
            self.assured = self.bytes.saturating_mul(2);
        }
        Ok(())
    }
}
