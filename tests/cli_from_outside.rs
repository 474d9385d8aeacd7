//! Compiles the command line outside the library, where only the public API is in reach.
//!
//! The compiler makes the whole check. Nothing here is called, so no code is generated for it.
#![cfg(feature = "cli")]

#[expect(dead_code)]
#[path = "../src/cli/mod.rs"]
mod cli;
