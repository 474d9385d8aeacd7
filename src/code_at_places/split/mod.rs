//! Primes that split completely, modulo which an element of L is m numbers.
//!
//! T has m distinct roots modulo such a prime, and an element's value at one root is a *lane*.
//! Products work lane by lane, and θ rotates the lanes, which makes these primes the quickest. But
//! the lanes form no field: an element that is zero in only some of them has no inverse. A run that
//! meets such a pivot gives up the prime as unlucky. Over K ≠ Q, each ideal of K above the prime
//! has lanes of its own.
//!
//! A word, interleaved words or a syndrome come in, in rational coordinates. The residues of the
//! answer go out to the driver, one prime at a time. Read `places.rs` first, then `message.rs`.
//! `moore.rs` has a second job for these primes: the exact codeword that certifies a lift.

mod bound;
mod code;
mod cyclic;
mod interleaved;
mod locators;
mod message;
mod moore;
mod places;
mod syndromes;

pub(crate) use code::SplitCodeCache;
pub(crate) use interleaved::InterleavedProblem;
pub(crate) use locators::LaneSyndromes;
pub(crate) use message::WordProblem;
pub(crate) use places::SplitPlaces;
pub(crate) use syndromes::SyndromeProblem;
