//! Encoding and decoding in the field itself, with no reduction and no lift.
//!
//! A [`DirectCode`] and a [`Received`] word come in, and a checked [`Decoded`] goes out. This
//! folder puts them on the rows of their field, chooses a *plan* (which algorithm of `algorithms/` to
//! run, and with which shortcuts), and checks the candidate. Read `decode.rs` first, then
//! `check.rs`.
//!
//! This is the whole *route*, or way to a result, of a code over a finite field. Over an infinite
//! field coefficients grow here, so `code_at_places/` comes first. It calls this
//! folder for L itself as a last resort.

mod check;
mod code;
mod counts;
mod decode;
mod decoded;
mod dual;
mod interleaved;
mod moore;
mod received;
mod syndromes;

pub use counts::OperationCounts;
pub use decoded::Decoded;

pub(crate) use code::DirectCode;
pub(crate) use decode::{decode_directly, find_candidate, quickest_style};
pub(crate) use decoded::{StoredMessage, StoredWord};
pub(crate) use interleaved::{find_joint_candidate, joint_choices};
pub(crate) use received::Received;
