//! Subspaces of Fⁿ and of L, and the searches that are built on them. Read `subspace.rs` first.

mod normal_basis;
mod recognise;
mod span;
mod subspace;

pub use span::Span;
pub use subspace::Subspace;
