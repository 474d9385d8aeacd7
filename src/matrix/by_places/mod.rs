//! Linear algebra over number fields and function fields, by way of the places of `places/`.
//!
//! Elimination in such a field makes its entries grow, so none is done there. The matrix is reduced
//! at one *place* after another, which is a prime ideal or an irreducible polynomial, and the
//! answer is lifted from its residues.
//!
//! A matrix comes in, and an exact answer goes out. Each file has a problem that runs at a place, and
//! the proof that makes a lift the answer. Read `echelon.rs` first.

mod determinant;
mod echelon;
mod product;
#[cfg(test)]
mod tests;

pub(super) use determinant::determinant_by_places;
pub(super) use echelon::{echelon_by_places, pivots_at_one_place, short_inverse};
pub(super) use product::product_by_primes;
