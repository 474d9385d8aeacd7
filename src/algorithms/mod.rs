//! The decoding algorithms of Sections 3 and 4 of the paper, on rows.
//!
//! A support, a word and a dimension come in, as a [`Task`], with the row erasures if there are
//! any. The caller has taken the column erasures out. A candidate message goes out, as an
//! [`Outcome`], and only the caller's check makes it an answer. This folder knows no code and no
//! field: its *rows* are lists of elements of any ring that has a θ, so it serves L itself and L
//! modulo a *place*, which is a prime or an irreducible polynomial in x.
//!
//! Read `solve.rs` first, then `welch_berlekamp/`. A [`Plan`] says how one reconstruction is
//! carried out: by Gaussian elimination, by a variant exactly as the paper has it, or with
//! shortcuts.
//!
//! | Other files | Hold |
//! | --- | --- |
//! | `gauss.rs` | Algorithm 1 |
//! | `event.rs` | What an observer sees |
//! | `dual.rs`, `cosets.rs`, `syndromes.rs` | The dual support, and decoding from syndromes |
//! | `interleaved/` | Several words whose errors share a space |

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

pub(crate) use crate::places::Remainder;
pub(crate) use cosets::Cosets;
pub(crate) use dual::dual_support;
pub(crate) use event::{Observer, Watch, lend};
pub(crate) use interleaved::{Checks, JointTask, Miss, solve_jointly};
pub(crate) use plan::{Plan, Shortcuts};
pub(crate) use solve::{annihilate, solve};
pub(crate) use syndromes::{error_values, locator_polynomial};
pub(crate) use task::{Outcome, Task};
