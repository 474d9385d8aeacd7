//! Tests of the public library and of the command line. They are one crate, to link FLINT once.

mod codes;
mod conveniences;
mod covers;
mod decoding;
mod documented_errors;
mod doubts;
mod expressions;
mod extended;
mod fields;
mod function_fields;
mod fuzz;
mod inert;
mod interleaved;
mod laws;
mod layers;
mod linear_algebra;
mod long_entries;
mod low_rank;
mod matrices;
mod network;
mod notation;
mod operation_counts;
mod ordinary_polynomials;
mod other_systems;
mod places;
mod polynomials;
mod sagemath_names;
mod simulation;
mod sizes;
mod spaces;
mod subfields;
mod syndromes;
mod theta_search;
mod unlucky;
mod vectors;
mod zoo;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "constant-time")]
mod constant_time;
