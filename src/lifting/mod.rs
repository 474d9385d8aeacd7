//! Infinite fields by way of finite rings: reduce at places, compute on rows, lift, certify.
//!
//! This folder knows no code and no matrix. A caller brings a computation and its certificate, and
//! gets an answer that is proved. Read `driver.rs` first.

mod driver;
mod poly_lift;
mod position;
mod prime_residues;

#[cfg(test)]
pub(crate) use driver::tally;
pub(crate) use driver::{Attempt, Lifting, Places, Remainder, Verdict, lift_until_certified};
pub(crate) use poly_lift::{PlaceResidues, PolyLift};
pub(crate) use position::Position;
pub(crate) use prime_residues::{PrimeResidues, reduce_fractions, reduce_once};
