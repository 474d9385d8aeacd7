//! Buffers whose rows start on cache lines.

use std::ops::{Deref, DerefMut};

/// The words in the widest vector, and in a cache line.
const LINE: usize = 8;

/// The stride of a row of `length` words: whole vectors, so that no loop has a tail.
pub(crate) fn padded(length: usize) -> usize {
    length.next_multiple_of(LINE)
}

/// Words aligned to a cache line. Aligning by an offset keeps the quick, zeroing allocator.
#[derive(Debug)]
pub(crate) struct Words {
    buffer: Vec<u64>,
    start: usize,
}

impl Words {
    pub fn zeros(length: usize) -> Self {
        let mut buffer = vec![0; length + LINE - 1];
        let start = (buffer.as_ptr().addr() / size_of::<u64>()).wrapping_neg() % LINE;
        buffer.truncate(start + length);
        Self { buffer, start }
    }

    pub fn copy_of(words: &[u64]) -> Self {
        let mut copy = Self::zeros(words.len());
        copy.copy_from_slice(words);
        copy
    }
}

impl Clone for Words {
    fn clone(&self) -> Self {
        Self::copy_of(self)
    }
}

impl Deref for Words {
    type Target = [u64];
    #[inline]
    fn deref(&self) -> &[u64] {
        &self.buffer[self.start..]
    }
}

impl DerefMut for Words {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.buffer[self.start..]
    }
}
