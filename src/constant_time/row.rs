//! Elements and rows that hold secrets.

use super::mask::Mask;
use crate::kernel::{Buffer, padded};
use std::ops::Range;
use zeroize::Zeroize;

pub(super) const MAX_LIMBS: usize = 4;

/// One element of GF(2^m). The limbs past those of the field are zero.
#[derive(Clone, Copy)]
pub(super) struct Scalar(pub [u64; MAX_LIMBS]);

impl Scalar {
    pub const ZERO: Self = Self([0; MAX_LIMBS]);
    pub const ONE: Self = Self([1, 0, 0, 0]);

    /// For public values alone.
    pub fn of_bits(bits: impl IntoIterator<Item = bool>) -> Self {
        let mut scalar = Self::ZERO;
        for (index, bit) in bits.into_iter().enumerate() {
            scalar.0[index / 64] |= u64::from(bit) << (index % 64);
        }
        scalar
    }

    #[inline]
    pub fn is_zero(&self) -> Mask {
        Mask::is_zero(self.0.iter().fold(0, |bits, limb| bits | limb))
    }
}

/// A plane of words for each limb, as the kernels take it. It is wiped when it is dropped.
#[derive(Clone)]
pub(super) struct Row {
    pub planes: Buffer,
    limbs: usize,
    len: usize,
}

impl Row {
    /// Room for `len` elements in whole vectors, so that no loop has a tail.
    pub fn zeros(limbs: usize, len: usize) -> Self {
        let len = padded(len);
        Self { planes: Buffer::zeros(limbs * len), limbs, len }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn plane(&self, limb: usize) -> &[u64] {
        &self.planes[limb * self.len..][..self.len]
    }

    #[inline]
    pub fn plane_mut(&mut self, limb: usize) -> &mut [u64] {
        &mut self.planes[limb * self.len..][..self.len]
    }

    #[inline]
    pub fn get(&self, index: usize) -> Scalar {
        assert!(index < self.len);
        let (planes, mut value) = (&self.planes[..], Scalar::ZERO);
        for (limb, word) in value.0.iter_mut().enumerate() {
            if limb < self.limbs {
                *word = planes[limb * self.len + index];
            }
        }
        value
    }

    #[inline]
    pub fn set(&mut self, index: usize, value: &Scalar) {
        for limb in 0..self.limbs {
            self.plane_mut(limb)[index] = value.0[limb];
        }
    }

    /// Writes a part of `source` from the index `to` on.
    pub fn copy_from(&mut self, to: usize, source: &Row, part: Range<usize>) {
        for limb in 0..self.limbs {
            let words = &source.plane(limb)[part.clone()];
            self.plane_mut(limb)[to..][..words.len()].copy_from_slice(words);
        }
    }
}

impl Drop for Row {
    fn drop(&mut self) {
        self.planes.zeroize();
    }
}
