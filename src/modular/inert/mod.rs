//! Primes that stay prime in L, whose residue fields are finite fields (Section 5 of the paper).

mod code;
mod ideals;
mod lift;
mod places;
mod range;
mod reduction;
mod search;

pub use reduction::Reduction;

pub(crate) use code::{CodeAtInertPrime, InertCodeCache, Part};
pub(crate) use places::InertPlaces;
pub(crate) use range::Range;
