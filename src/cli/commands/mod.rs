//! One file for each command.

pub mod bench;
mod choices;
pub mod decode;
pub mod encode;
pub mod info;
pub mod measure;
pub mod random;
pub mod rank;
pub mod recover;
mod setting;
pub mod simulate;
