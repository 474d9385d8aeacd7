//! Places modulo which L stays a field, so that the residue fields are finite fields (Section 5 of
//! the paper).
//!
//! Read `reduction.rs` first, for primes. Over K ≠ Q a prime has several ideals of K above it, and
//! each has a residue field of its own. `polynomial.rs` has the same for a function field, and
//! `places.rs` runs a problem at both. What follows is said of primes, and holds for polynomials too.
//!
//! # Why one good prime can refute a word
//!
//! A prime is *good* if it divides no denominator, and the support and the erasures keep their
//! ranks modulo it. The code, and the shorter one that erasures lead to, then reduce to Gabidulin
//! codes with the same minimum distances.
//!
//! Suppose that y = f(g) + e within the radius. If f had the prime in a denominator, multiply the
//! equation by the least power of the prime that clears it. Then y reduces to zero, and f(g) to a
//! codeword that is not zero but has a rank no larger than that of e. The minimum distance forbids
//! that. So f can be reduced, and since reduction never raises a rank, its residue is the answer
//! for the reduced word.
//!
//! So a word that fails modulo a good prime fails in L. The converse is false, since the rank of an
//! error can drop. That is why every lift is checked in L.

mod code;
mod ideals;
mod lift;
mod places;
mod polynomial;
mod range;
mod reduction;
mod search;

pub use reduction::Reduction;

pub(crate) use code::{CodeAtInertPrime, Part};
pub(crate) use places::{InertPlaces, InertSequence};
pub(crate) use range::Range;
pub(crate) use search::{is_inert, next_inert_prime};
