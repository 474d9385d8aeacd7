//! Reconstruction on rows, and the reduction of row erasures to errors. It knows no code.

mod cosets;
mod dual;
mod event;
mod gauss;
mod interleaved;
mod plan;
mod solve;
mod syndromes;
mod task;
mod welch_berlekamp;

pub use event::{Event, Round};
pub use interleaved::Interleaving;
pub use plan::Algorithm;

pub(crate) use crate::lifting::Remainder;
pub(crate) use cosets::Cosets;
pub(crate) use dual::dual_support;
pub(crate) use event::{Observer, Watch, lend};
pub(crate) use interleaved::{Checks, JointTask, Miss, solve_jointly};
pub(crate) use plan::{Plan, Shortcuts};
pub(crate) use solve::{annihilate, solve};
pub(crate) use syndromes::{error_values, locator_polynomial};
pub(crate) use task::{Outcome, Task};
