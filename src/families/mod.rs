//! The public codes, with a folder for each family.
//!
//! A user's messages, words and erasures come in, as `Element`s. A family checks that they fit the
//! code, and hands their bare values to `code_in_field/` or to `code_at_places/`, which do the
//! computing. Codewords go out, or an answer that has been checked in L.
//!
//! Read `gabidulin/` first, on which the other two are built. Whatever takes a code of any family
//! sees only the traits of `family.rs`. `decoder.rs` lets a user choose how to decode.

mod any;
mod batch;
mod decoder;
mod extended;
mod family;
mod gabidulin;
mod interleaved;

pub use any::AnyCode;
pub use decoder::Decoder;
pub use extended::{ExtendedCode, FailureRate};
pub use gabidulin::Code;
pub use interleaved::{DecodedWords, InterleavedCode};

#[cfg(feature = "constant-time")]
pub(crate) use extended::Columns;
pub(crate) use interleaved::{joint_rank, wrap_words};

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::integral::check_rational_rows;
use std::borrow::Borrow;

/// The bare values of a word, once its length, its field and its size have been checked.
#[inline]
pub(crate) fn word_values<'a>(
    field: &Field,
    length: usize,
    word: &'a [impl Borrow<Element>],
) -> Result<Vec<&'a Value>> {
    Error::check_length("elements in the word", length, word.len())?;
    let values = field.values(word)?;
    if field.is_number_field() {
        check_rational_rows(field, "the word", &values)?;
    }
    Ok(values)
}

pub(crate) fn references(values: &[Value]) -> Vec<&Value> {
    values.iter().collect()
}

/// `None` in the place of the error for a word that does not decode.
fn if_decodable<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.is_undecodable() => Ok(None),
        result => result.map(Some),
    }
}
