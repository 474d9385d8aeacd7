//! The route of a number field: the order in which it tries its ways to decode a word.
//!
//! A word comes in, with any [`Hints`] of the user. A checked answer or a proof of failure goes
//! out. Split primes come first, since they are the quickest. Where they are too rare, inert primes
//! follow, and then L itself. Read `route.rs` first. `one_prime.rs` is the paper's own method, and
//! `judges.rs` settles the failures that a split prime cannot prove.

mod hints;
mod judges;
mod one_prime;
#[cfg(test)]
mod prime_count_tests;
mod route;
#[cfg(test)]
mod unlucky_tests;

pub(crate) use hints::Hints;
pub(crate) use route::NumberFieldCode;
