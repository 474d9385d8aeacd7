//! The decoding algorithms of Sections 3 and 4 of the paper, on rows.
//!
//! A code and a word come in, with the erasures if there are any. A candidate message goes out, as an
//! [`Outcome`], and only the caller's check makes it an answer. This folder knows no field: its
//! *rows* are lists of elements of any ring that has a θ, so it serves L itself and L modulo a
//! *place*, which is a prime or an irreducible polynomial in x.
//!
//! Read `code_rows.rs` first, then `solve.rs` and `welch_berlekamp/`. A [`Plan`] says how one
//! reconstruction is carried out: by Gaussian elimination, by a variant exactly as the paper has it,
//! or with shortcuts.
//!
//! | Other files | Hold |
//! | --- | --- |
//! | `gauss.rs` | Algorithm 1 |
//! | `event.rs` | What an observer sees |
//! | `dual.rs`, `cosets.rs`, `syndromes.rs` | The dual support, and decoding from syndromes |
//! | `interleaved/` | Several words whose errors share a space |

mod code_rows;
mod cosets;
mod dual;
mod event;
mod gauss;
mod interleaved;
mod method;
mod plan;
mod solve;
mod syndromes;
mod task;
mod welch_berlekamp;

pub use event::{Event, Round};
pub use interleaved::Interleaving;
pub use method::Method;
pub use plan::Algorithm;

pub(crate) use code_rows::{CodeRows, ErasureRows, JointChoices};
pub(crate) use dual::dual_support;
pub(crate) use event::{Observer, Watch, lend};
pub(crate) use interleaved::Miss;
pub(crate) use plan::{Plan, Remainder};
pub(crate) use solve::annihilate;
pub(crate) use syndromes::{error_values, locator_polynomial};
pub(crate) use task::Outcome;
