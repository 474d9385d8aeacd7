//! Subspaces of Fⁿ and of L, and the searches that are built on them.
//!
//! A matrix or a list of elements comes in. A space goes out, which is kept as its one basis in
//! reduced echelon form, so that equal spaces are equal values.
//!
//! Read `subspace.rs` first. `span.rs` treats a subspace of L as the `Subspace` of its coordinates.
//! `recognise.rs` finds the support of a Gabidulin code from any generator matrix, and
//! `normal_basis.rs` finds a normal basis.

mod normal_basis;
mod recognise;
mod sampling;
mod span;
mod subspace;

pub use span::Span;
pub use subspace::Subspace;
