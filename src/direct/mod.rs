//! Encoding and decoding in the field itself.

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

pub(crate) use check::check_directly;
pub(crate) use code::DirectCode;
pub(crate) use decode::{decode_directly, find_candidate};
pub(crate) use decoded::StoredWord;
pub(crate) use interleaved::{JointCandidate, find_joint_candidate};
pub(crate) use received::Received;
