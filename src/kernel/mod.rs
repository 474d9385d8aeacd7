//! Vector loops on machine words, picked at run time.
//!
//! Slices of words come in and go out; nothing here knows of fields or codes. Each loop is written
//! once, against the small vector trait of `residues`, `bits` or `bytes`. Each instruction set
//! implements those traits in a file of its name, and `portable` is the twin that tests compare
//! them to. Read `residues.rs` first, and then `cpu.rs`, which picks the instructions.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod bits;
mod buffer;
mod bytes;
mod cpu;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod doubles;
mod lanes;
mod mixed_radix;
mod modulus;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
mod products;
mod residues;
mod short;
#[cfg(feature = "constant-time")]
mod steady;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod vpclmul;
mod wide;
#[cfg(target_arch = "x86_64")]
mod wide_avx512;

pub(crate) use bits::{BinaryModulus, MAX_LIMBS};
pub(crate) use buffer::{Buffer, LINE, hash_words, padded};
pub(crate) use bytes::{ByteMaps, ByteProduct, Landing, transpose_bytes};
pub(crate) use cpu::Cpu;
pub use cpu::Kernel;
pub(crate) use mixed_radix::{MOST_RADICES, MixedRadix};
pub(crate) use modulus::{Modulus, PRIME_BITS};
pub(crate) use products::{Product, RightFactor};
#[cfg(feature = "constant-time")]
pub(crate) use {bits::MaskedRound, steady::SteadyTiming};

/// `len` neighbouring elements, read at `from` in a source and written at `to` in a target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stretch {
    pub to: usize,
    pub from: usize,
    pub len: usize,
}

impl Stretch {
    #[inline]
    pub fn aligned(range: std::ops::Range<usize>) -> Self {
        Self { to: range.start, from: range.start, len: range.len() }
    }
}

/// The row update `target[to + i] = outer * first + inner * second` on each stretch.
///
/// With `twist`, `first` is θ of `source[from + i]` and `second` is `source[to + i]`. Without,
/// `first` is the target's own element and `second` is `source[from + i]`.
pub(crate) struct Update<'a> {
    pub target: &'a mut [u64],
    pub source: &'a [u64],
    pub twist: bool,
    /// `None` is one.
    pub outer: Option<&'a [u64]>,
    /// `None` is zero.
    pub inner: Option<&'a [u64]>,
    pub stretches: &'a [Stretch],
}

impl Update<'_> {
    /// Where a stretch's second operand starts, once it is checked to lie in rows of these lengths.
    #[inline(always)]
    fn second(&self, stretch: &Stretch, target_len: usize, source_len: usize) -> usize {
        let second = if self.twist && self.inner.is_some() { stretch.to } else { stretch.from };
        assert!(stretch.len <= target_len && stretch.to <= target_len - stretch.len);
        assert!(stretch.len <= source_len && stretch.from.max(second) <= source_len - stretch.len);
        second
    }
}
