//! Each kernel against the portable one, and the portable one against the definitions.

mod bits;
mod bytes;
#[cfg(feature = "constant-time")]
mod masked;
mod residues;
