//! Infinite fields by way of finite rings: reduce at places, compute on rows, lift, certify.
//!
//! In a number field or a function field, intermediate values grow far larger than the answer.
//! Modulo a place they cannot grow. So a caller brings a [`Problem`], and gets an answer that is
//! proved. This folder knows no code and no matrix. Read `problem.rs` first, then `driver.rs`.
//!
//! | Term | Meaning |
//! | --- | --- |
//! | Place | A prime for a number field; an irreducible polynomial in x for a function field |
//! | Bad place | One where the problem cannot be stated, as when it divides a denominator |
//! | Unlucky place | One where a value vanishes that is not zero in L, so the run goes astray |
//! | Split prime | One modulo which the modulus T of L has m distinct roots |
//! | Lane | The value of an element at one of those roots. Products work lane by lane |
//! | Inert place | One modulo which L stays a field |
//! | Lift | To find a value of L from its residues. The result is only a *candidate* |
//! | Certificate | The exact check in L that makes a candidate the answer |
//!
//! Each kind of place implements [`Places`], and runs any problem: `split_primes.rs`, `primes.rs`
//! and `polynomials.rs`. `any_places.rs` takes the quickest that a field has. Inert places need
//! matrices, so they lie above, in `code_at_places/inert/`.

mod any_places;
mod bounded;
mod cache;
mod conductor;
mod driver;
mod lifts;
mod place;
mod poly_lift;
mod polynomials;
mod position;
mod primes;
mod problem;
mod sparse_lift;
mod split_primes;
mod split_search;

#[cfg(test)]
pub(crate) use any_places::first_places;
pub(crate) use any_places::{AnyPlaces, usual_place_size};
pub(crate) use bounded::{lift_bounded, lift_integers};
pub(crate) use cache::Cache;
pub(crate) use driver::{Places, Request, Verdict, lift_certified};
pub(crate) use lifts::{PrimeResidues, Residues, Search};
#[cfg(test)]
pub(crate) use place::tally;
pub(crate) use place::{Input, Place, PlaceName, Row, RowMap};
pub(crate) use poly_lift::PlaceResidues;
pub(crate) use position::Position;
pub(crate) use problem::{Attempt, Care, Found, Lists, Problem, prepares_nothing};
pub(crate) use split_primes::{LanePlace, SplitPrimes};
pub(crate) use split_search::split_prime;
