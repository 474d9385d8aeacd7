//! The searches that making a field needs: for a modulus and for a θ.
//!
//! A field comes in, and what was searched for goes out. Each search takes its candidates in a
//! fixed order, because what it finds decides which code a name or a seed stands for.
//!
//! Read `theta.rs` first. It tries `frobenius.rs` over Q, and `roots_of_unity.rs` for a Kummer
//! extension. `modulus.rs` finds the modulus of a finite field, with the help of
//! `byte_polynomials.rs`.

mod byte_polynomials;
mod frobenius;
mod modulus;
mod roots_of_unity;
mod theta;

pub(super) use frobenius::{ThetaSearch, order_of};
pub(super) use modulus::first_irreducible;
pub(crate) use modulus::may_be_irreducible;
#[cfg(feature = "files")]
pub(crate) use theta::list_thetas;
pub(super) use theta::{WHAT_THETA_IS, not_cyclic, search_theta, subfield_hint, theta_hint};
