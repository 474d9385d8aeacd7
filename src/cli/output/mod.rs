//! What the commands write, and where it goes.
//!
//! A command's answer comes in, and goes out as text for a person or as JSON. Read `answer.rs`
//! first, and then `target.rs`, which chooses between the standard output and a file.

pub mod answer;
mod draft;
pub mod elements;
pub mod plot;
pub mod progress;
pub mod table;
pub mod target;
pub mod trace;
