//! Seeded randomness, and the experiments that are built on it.
//!
//! A seed and a field or a code come in. Messages, errors of an exact rank and erasures go out, or
//! the counts of how many such errors a code corrects. What a seed gives is part of the API, so the
//! order of the draws must never change.
//!
//! Read `source.rs` first, which has `Random`. `channel.rs` damages one word or several with it,
//! and `simulation.rs` repeats that and decodes.

mod channel;
mod code_family;
mod generator;
mod simulation;
mod source;

pub use simulation::{Simulation, TrialCounts};
pub use source::Random;
