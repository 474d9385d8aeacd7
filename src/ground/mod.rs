//! Matrices over the ground fields, in machine form: bits, bytes, residues, integers and polynomials.
//!
//! Such matrices come in, and their ranks, echelon forms, residues and lifts go out. Nothing here
//! knows a `Field`: the public `Matrix`, over any field, is in `matrix/`. Read `packed/` first,
//! which multiplies and eliminates over small finite fields. `reduce.rs` and `lift.rs` lead from the integers to such primes
//! and back, and `integer_rank.rs` proves the rank that makes a decoding exact.

pub(crate) mod bits;
mod by_primes;
mod bytes;
mod columns;
mod digits;
mod distances;
mod echelon_size;
mod integer_rank;
mod lift;
mod packed;
mod poly_rows;
mod reduce;
mod relations;
mod scaled;
mod small_extension;
pub(crate) mod words;

pub(crate) use by_primes::{IntegerEchelon, integer_determinant, integer_echelon, integer_product};
pub(crate) use bytes::ByteField;
pub(crate) use columns::ColumnOperations;
pub(crate) use digits::{Digits, join_planes, plane_stride};
pub(crate) use echelon_size::echelon_bits;
pub(crate) use integer_rank::integer_rank;
pub(crate) use lift::Lift;
pub(crate) use packed::{PackedMatrix, Reduced, Scalars, complement, runs};
pub(crate) use poly_rows::{PolyRows, poly_rank};
pub(crate) use reduce::Reducer;
pub(crate) use scaled::Scaled;
pub(crate) use small_extension::SmallExtension;
