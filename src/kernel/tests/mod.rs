//! Each kernel against the portable one, and the portable one against the definitions.

mod bits;
mod bytes;
mod residues;
