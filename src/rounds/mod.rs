//! The one round that both interpolation and Welch–Berlekamp are made of (Algorithms 5, 6 and 7).
//!
//! Points and values come in, as rows. Pairs of θ-polynomials that fit them go out. Read `pairs.rs`
//! first, which has the round and its formulas. `newton.rs` prepares it for points that are known
//! beforehand, and `interpolation.rs` has the methods of `ThetaPoly` that run it.
//!
//! A *track* is the stretch of a row that holds one polynomial.

mod interpolation;
mod newton;
mod pairs;

pub(crate) use newton::Newton;
pub(crate) use pairs::{Pairs, Style};
