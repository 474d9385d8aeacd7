//! Generalized Gabidulin codes: exact correction of rank errors over number fields, finite fields
//! and function fields.
//!
//! Take a field L of degree m over a field K. A word of n elements of L is then an m × n matrix
//! over K, with the coordinates of one element in each column. The *rank* of the word is the rank
//! of that matrix. An error of low rank can change every entry, as when a network mixes one bad
//! packet into all the others. A Gabidulin code of length n and dimension k corrects every error of
//! rank up to (n − k)/2, which is the most that any code can.
//!
//! The crate implements *Generalized Gabidulin codes over fields of any characteristic*, by Augot,
//! Loidreau and Robert ([arXiv:1703.09125](https://arxiv.org/abs/1703.09125)), which these pages
//! call "the paper".
//!
//! ```
//! use theta_codes::{Code, Field, Random};
//!
//! let field = Field::cyclotomic(17)?; // L = Q(ζ₁₇), of degree 16 over K = Q
//! let code = Code::new(&field, 16, 8)?; // n = 16, k = 8
//!
//! let mut random = Random::new(1);
//! let message = random.message(&code);
//! let received = random.add_error(&code.encode(&message)?, 4)?; // an error of rank 4
//!
//! let decoded = code.decode(&received)?;
//! assert_eq!((decoded.message(), decoded.error_rank()), (message, 4));
//! # Ok::<(), theta_codes::Error>(())
//! ```
//!
//! # The types, by task
//!
//! | To | Start with | Then see |
//! | --- | --- | --- |
//! | Make a field and compute in it | [`Field`] | [`Element`], [`Kernel`] |
//! | Encode and decode | [`Code`] | [`Decoded`], [`Error`] |
//! | Decode with known erasures | [`Erasures`] | [`Decomposition`] |
//! | Choose how to decode | [`Decoder`] | [`Algorithm`], [`Method`] |
//! | Watch the decoder work | [`Decoder::observe`] | [`Event`], [`Round`], [`OperationCounts`] |
//! | Use a support that is long or dependent | [`ExtendedCode`] | [`FailureRate`], [`AnyCode`] |
//! | Decode several words together | [`InterleavedCode`] | [`Interleaving`], [`DecodedWords`] |
//! | Decode secrets | [`ConstantTimeCode`] | [`Choice`], [`Zeroizing`] |
//! | Draw errors and count failures | [`Random`] | [`Simulation`], [`TrialCounts`] |
//! | Take the rank of a word | [`Field::rank_weight`] | [`Weights`], [`Basis`] |
//! | Do exact linear algebra | [`Matrix`] | [`Vector`], [`Subspace`], [`Span`] |
//! | Compute with θ-polynomials | [`ThetaPoly`] | [`Decoded::polynomial`] |
//! | Compute in L\[X\]/(P), or factor | [`Poly`] | [`Vector`] |
//! | Reduce modulo an inert prime | [`Reduction`] | [`Decoder::prime`] |
//! | Protect packets in a network | [`PacketCode`] | [`LiftedCode`] |
//! | Recover a matrix of low rank | [`Measurements`] | [`BigRational`] |
//! | Read what other systems print | [`Reader`] | [`Integers`], [`Warning`], [`Problem`] |
//!
//! # Notation
//!
//! | Symbol | Meaning |
//! | --- | --- |
//! | K, L, m | The base field, the field of the symbols, and the degree of L over K |
//! | a, T | The generator of L, and its minimal polynomial over K, the *modulus* |
//! | θ | An automorphism of L that fixes K. A code needs one of order m. |
//! | Σ fᵢXⁱ | A *θ-polynomial*. Its value at x is Σ fᵢ·θⁱ(x). |
//! | n, k | The number of elements in a word, and in a message |
//! | g₁, …, gₙ | The *support*. A codeword lists the values there of the message's θ-polynomial. |
//! | t | The rank of an error |
//! | s_r, s_c | The ranks of the row erasures and of the column erasures |
//!
//! Q, GF(p) and GF(p)(x) are the *ground fields*, on which every other field is built.
//!
//! # Limits
//!
//! A call that would make something very large fails with [`Error::Limit`], which names the limit.
//! A field has a degree of at most 2,048 over its ground field. A matrix takes at most 2³⁰ bytes,
//! and a word at most 2³² bits over its common denominator.
//! The manual's page `docs/format.md` lists them all.
//!
//! Only [`ConstantTimeCode`] is for secrets. The time of every other call depends on its data.
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `constant-time` | [`ConstantTimeCode`] |
//! | `files` | [`Problem`], which reads problem files in TOML or JSON |
//! | `cli` (default) | The `theta-codes` command line, and both features above |
//!
//! The manual is the folder `docs` of the crate's source.
#![deny(unsafe_code)]
// This page links to the types of every feature.
#![cfg_attr(not(feature = "cli"), allow(rustdoc::broken_intra_doc_links))]

mod error;
mod limits;
mod named;
mod once;
mod operators;
mod threads;

// Each of these uses only those above it. `tests/suite/layers.rs` checks that.
mod flint;

mod kernel;

mod ground;

mod arithmetic;

mod rows;

mod field;

mod integral;

mod places;

mod matrix;

mod subfields;

mod poly;

mod rounds;

mod rank;

mod erasures;

mod algorithms;

mod code_in_field;

mod code_at_places;

mod families;

mod random;

mod spaces;

mod field_queries;

#[cfg(feature = "constant-time")]
mod constant_time;

mod text;

mod apps;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod binding;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

// The command line names the library as its other users do.
#[cfg(feature = "cli")]
extern crate self as theta_codes;

pub use algorithms::{Algorithm, Event, Interleaving, Method, Round};
pub use apps::{LiftedCode, Measurements, PacketCode};
pub use code_at_places::Reduction;
pub use code_in_field::{Decoded, OperationCounts};
#[cfg(feature = "constant-time")]
pub use constant_time::ConstantTimeCode;
pub use erasures::{Decomposition, Erasures};
pub use error::{Error, Result};
pub use families::{
    AnyCode, Code, DecodedWords, Decoder, ExtendedCode, FailureRate, InterleavedCode,
};
pub use field::{Element, Field};
pub use kernel::Kernel;
pub use matrix::{Basis, Matrix, Vector};
pub use poly::{Poly, ThetaPoly};
pub use random::{Random, Simulation, TrialCounts};
pub use rank::Weights;
pub use spaces::{Span, Subspace};
#[cfg(feature = "files")]
pub use text::Problem;
pub use text::{Integers, Reader, Warning};

#[doc(no_inline)]
pub use num_bigint::{BigInt, BigUint};
#[doc(no_inline)]
pub use num_rational::BigRational;
#[cfg(feature = "constant-time")]
#[doc(no_inline)]
pub use {subtle::Choice, zeroize::Zeroizing};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExamples;

#[cfg(doctest)]
#[doc = include_str!("../docs/network-coding.md")]
struct NetworkCodingExamples;

#[cfg(doctest)]
#[doc = include_str!("../docs/families.md")]
struct FamilyExamples;

#[cfg(all(doctest, feature = "constant-time"))]
#[doc = include_str!("../docs/constant-time.md")]
struct ConstantTimeExamples;
