//! Applications of the codes, whose users never meet a θ-polynomial.
//!
//! Packets, bytes or a rational matrix come in and go out. Each application turns them into a word
//! with erasures, or a syndrome, for the layers beneath. Read `lifted.rs` first, which is the
//! shortest. `packets/` does the same for bytes, many blocks at a time, and `measurements/`
//! recovers matrices of low rank.

mod lifted;
mod measurements;
mod packets;

pub use lifted::LiftedCode;
pub use measurements::Measurements;
pub use packets::PacketCode;
