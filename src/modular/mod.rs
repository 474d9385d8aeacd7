//! Codes over infinite fields, on the driver of `lifting/`: reduce, decode, lift, certify.
//!
//! `docs/decoders.md` argues why the answers, and the failures, are exact.

mod cache;
mod function_field;
mod inert;
mod interleaved;
mod number_field;
mod rational_word;
mod split;

pub use inert::Reduction;

pub(crate) use function_field::FunctionFieldCode;
pub(crate) use inert::{Part, Range};
pub(crate) use number_field::{Hints, NumberFieldCode};
pub(crate) use split::LaneSyndromes;
