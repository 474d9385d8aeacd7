//! The `theta-codes` command line, which the binary and the Python package both run. It is not
//! part of the stable API, and may change in any release. `docs/format.md` is its manual.
//!
//! The words of a command come in; its answer goes to the standard streams or to a file, and its
//! exit status to the caller. Read `program.rs` first.
//!
//! It names the library `theta_codes`, as any other user does, and takes only what is public.
//! `tests/cli_from_outside.rs` stops compiling if it takes more.
#![forbid(unsafe_code)]
// Outside the library, a match on one of its enums needs an arm for variants yet to come.
#![allow(unreachable_patterns)]

// Each of these uses only those above it.
mod failure;

mod output;

mod input;

mod commands;

mod program;

/// Runs one command and gives its exit status. The first word is the name of the program.
pub fn run(words: Vec<std::ffi::OsString>) -> u8 {
    program::main(words) as u8
}
