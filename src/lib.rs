#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

mod error;
mod limits;
mod named;
mod once;
mod operators;
mod threads;

// Each of these uses only those above it.
mod flint;

mod kernel;

mod ground;

mod arithmetic;

mod rows;

mod field;

mod lifting;

mod matrix;

mod poly;

mod rank;

mod erasures;

mod decode;

mod direct;

mod modular;

mod code;

mod random;

mod spaces;

#[cfg(feature = "constant-time")]
mod constant_time;

mod text;

mod apps;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

// The command line names the library as its other users do.
#[cfg(feature = "cli")]
extern crate self as theta_codes;

pub use apps::{LiftedCode, Measurements, PacketCode};
pub use code::{
    AnyCode, Code, DecodedWords, Decoder, ExtendedCode, FailureRate, InterleavedCode, Method,
};
#[cfg(feature = "constant-time")]
pub use constant_time::ConstantTimeCode;
pub use decode::{Algorithm, Event, Interleaving, Round};
pub use direct::{Decoded, OperationCounts};
pub use erasures::{Decomposition, Erasures};
pub use error::{Error, Result};
pub use field::{Element, Field};
pub use kernel::Kernel;
pub use matrix::{Basis, Matrix};
pub use modular::Reduction;
pub use poly::ThetaPoly;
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
#[doc = include_str!("../docs/network-coding.md")]
struct NetworkCodingExamples;

#[cfg(doctest)]
#[doc = include_str!("../docs/families.md")]
struct FamilyExamples;

#[cfg(all(doctest, feature = "constant-time"))]
#[doc = include_str!("../docs/constant-time.md")]
struct ConstantTimeExamples;
