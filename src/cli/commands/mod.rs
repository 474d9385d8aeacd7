//! The commands, each in a file or a folder of its own.
//!
//! A command's flags come in, and it reads what they name through `input/`. It calls the library,
//! and its answer goes out through `output/`. Read `encode.rs` first, which is the shortest on a
//! code.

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
