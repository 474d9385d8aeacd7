//! Infinite fields by way of finite rings: reduce at places, compute on rows, lift, certify.
//!
//! In a number field or a function field, intermediate values grow far larger than the answer.
//! Modulo a place they cannot grow. So a caller brings a computation and an exact check, and gets
//! an answer that is proved. This folder knows no code and no matrix. Read `driver.rs` first.
//!
//! | Term | Meaning |
//! | --- | --- |
//! | Place | A prime for a number field; an irreducible polynomial in x for a function field |
//! | Bad place | One where the problem cannot be stated, as when it divides a denominator |
//! | Unlucky place | One where a value vanishes that is not zero in L, so the run goes astray |
//! | Split prime | One modulo which the modulus T of L has m distinct roots |
//! | Lane | The value of an element at one of those roots. Products work lane by lane |
//! | Lift | To find a value of L from its residues. The result is only a *candidate* |
//! | Certificate | The exact check in L that makes a candidate the answer |
//!
//! `code_at_places/` brings the driver places of its own, for codes. Any other computation is a [`Job`],
//! which `elements.rs` runs at the places of `primes.rs` or of `polynomials.rs`.

mod bounded;
mod conductor;
mod driver;
mod elements;
mod job;
mod lift_job;
mod poly_lift;
mod polynomials;
mod position;
mod prime_residues;
mod primes;
mod sparse_lift;
mod split_search;

pub(crate) use bounded::{Bounded, SizedPlaces};
#[cfg(test)]
pub(crate) use driver::tally;
pub(crate) use driver::{Attempt, Lifting, Places, Remainder, Verdict, lift_until_certified};
#[cfg(test)]
pub(crate) use elements::first_places;
pub(crate) use elements::{IntegralRows, usual_place_size};
pub(crate) use job::{Job, Output};
pub(crate) use lift_job::Search;
pub(crate) use poly_lift::{PlaceResidues, PolyLift};
pub(crate) use position::Position;
pub(crate) use prime_residues::{PrimeResidues, reduce_fractions, reduce_once};
pub(crate) use primes::Primes;
pub(crate) use split_search::split_prime;
