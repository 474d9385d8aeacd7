//! What the commands write, and where it goes.

pub mod answer;
mod draft;
pub mod elements;
pub mod plot;
pub mod progress;
pub mod table;
pub mod target;
pub mod trace;
