//! Elements that are vectors of residues, for the odd fields and for split primes.

use crate::kernel::{Modulus, padded};
use smallvec::{SmallVec, smallvec};

/// A padded stride of residues, of which those past the length mean nothing.
pub(crate) type Residues = SmallVec<[u64; 16]>;

#[derive(Clone, Copy)]
pub(crate) struct ResidueLayout {
    pub modulus: Modulus,
    /// The residues in an element.
    pub len: usize,
    pub stride: usize,
}

impl ResidueLayout {
    pub fn new(modulus: Modulus, len: usize) -> Self {
        Self { modulus, len, stride: padded(len) }
    }

    /// Where `count` elements lie in a row.
    #[inline]
    pub fn words(&self, start: usize, count: usize) -> std::ops::Range<usize> {
        start * self.stride..(start + count) * self.stride
    }

    #[inline]
    pub fn zero(&self) -> Residues {
        if self.stride <= 16 {
            Residues::from_buf_and_len([0; 16], self.stride)
        } else {
            smallvec![0; self.stride]
        }
    }

    /// Copies a stride of words.
    #[inline(always)]
    pub fn element(&self, words: &[u64]) -> Residues {
        self.mapped(words, |word| word)
    }

    /// The images of a stride of words. A short element is built in place, since a call to move it
    /// would cost more than its arithmetic.
    #[inline(always)]
    pub fn mapped(&self, words: &[u64], map: impl Fn(u64) -> u64) -> Residues {
        let mut short = [0; 16];
        let mut fill = |count: usize| {
            short.iter_mut().zip(&words[..count]).for_each(|(image, &word)| *image = map(word));
        };
        match self.stride {
            8 => fill(8),
            16 => fill(16),
            _ => return Residues::from_vec(words.iter().map(|&word| map(word)).collect()),
        }
        Residues::from_buf_and_len(short, self.stride)
    }

    /// Short elements are copied line by line, in code of a fixed size that needs no call.
    #[inline(always)]
    pub fn write(&self, target: &mut [u64], source: &[u64]) {
        if self.stride > 16 {
            return write_long(target, source);
        }
        target[..8].copy_from_slice(&source[..8]);
        if self.stride == 16 {
            target[8..16].copy_from_slice(&source[8..16]);
        }
    }
}

/// If this were inlined, the compiler would merge the short copies into its call.
#[inline(never)]
fn write_long(target: &mut [u64], source: &[u64]) {
    target.copy_from_slice(source);
}
