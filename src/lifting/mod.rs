//! Infinite fields by way of finite rings: reduce at places, compute on rows, lift, certify.
//!
//! This folder knows no code and no matrix. A caller brings a computation and its certificate, and
//! gets an answer that is proved. Read `driver.rs` first.

mod conductor;
mod driver;
mod elements;
mod job;
mod poly_lift;
mod polynomials;
mod position;
mod prime_residues;
mod primes;
mod split_search;

#[cfg(test)]
pub(crate) use driver::tally;
pub(crate) use driver::{Attempt, Lifting, Places, Remainder, Verdict, lift_until_certified};
#[cfg(test)]
pub(crate) use elements::first_places;
pub(crate) use elements::{AnyPlaces, AnyResidues, ElementLift, IntegralRows};
pub(crate) use job::{Job, Output};
pub(crate) use poly_lift::{PlaceResidues, PolyLift};
pub(crate) use position::Position;
pub(crate) use prime_residues::{PrimeResidues, reduce_fractions, reduce_once};
pub(crate) use primes::Primes;
pub(crate) use split_search::split_prime;
