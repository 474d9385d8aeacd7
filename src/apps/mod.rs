//! Applications that show no θ-polynomial.

mod lifted;
mod measurements;
mod packets;

pub use lifted::LiftedCode;
pub use measurements::Measurements;
pub use packets::PacketCode;
