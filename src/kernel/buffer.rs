//! Buffers whose rows start on cache lines.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, DerefMut};

/// The words in the widest vector, and in a cache line.
pub(crate) const LINE: usize = 8;

/// The stride of a row of `length` words: whole vectors, so that no loop has a tail.
pub(crate) fn padded(length: usize) -> usize {
    length.next_multiple_of(LINE)
}

/// A hasher takes several cycles for each word. So the words are first mixed into one line, in
/// independent chains.
pub(crate) fn hash_words<'a>(parts: impl IntoIterator<Item = &'a [u64]>, state: &mut impl Hasher) {
    let mut chains = [0u64; LINE];
    let mut mix = |words: &[u64]| {
        for (chain, word) in chains.iter_mut().zip(words) {
            let product = u128::from(*chain ^ word ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
            *chain = product as u64 ^ (product >> 64) as u64;
        }
    };
    for part in parts {
        let (lines, rest) = part.as_chunks::<LINE>();
        lines.iter().for_each(|line| mix(line));
        mix(rest);
    }
    chains.hash(state);
}

/// A thread keeps some buffers that it has used. A short decoding would otherwise spend a fifth of
/// its time in the allocator, and a long one a tenth in page faults.
const SPARE_BUFFERS: usize = 24;
const SHORT_WORDS: usize = 1024;
/// Of all the longer buffers together: 16 MB.
const LONG_WORDS: usize = 1 << 21;

struct Spare {
    short: Vec<Vec<u64>>,
    long: Vec<Vec<u64>>,
}

thread_local!(static SPARE: RefCell<Spare> = const { RefCell::new(Spare { short: Vec::new(), long: Vec::new() }) });

impl Spare {
    #[inline]
    fn take(&mut self, room: usize) -> Option<Vec<u64>> {
        if room <= SHORT_WORDS {
            return self.short.pop().filter(|buffer| buffer.capacity() >= room);
        }
        self.take_long(room)
    }

    #[inline(never)]
    fn take_long(&mut self, room: usize) -> Option<Vec<u64>> {
        let fitting = self
            .long
            .iter()
            .rposition(|buffer| (room..room + room / 4).contains(&buffer.capacity()))?;
        Some(self.long.remove(fitting))
    }

    #[inline]
    fn keep(&mut self, buffer: Vec<u64>) {
        if buffer.capacity() <= SHORT_WORDS {
            if self.short.len() < SPARE_BUFFERS {
                self.short.push(buffer);
            }
            return;
        }
        self.keep_long(buffer);
    }

    #[inline(never)]
    fn keep_long(&mut self, buffer: Vec<u64>) {
        self.long.push(buffer);
        while self.long.len() > SPARE_BUFFERS
            || self.long.iter().map(Vec::capacity).sum::<usize>() > LONG_WORDS
        {
            self.long.remove(0);
        }
    }
}

/// Zeros, with room to align `length` of them.
fn fresh_buffer(length: usize) -> Vec<u64> {
    let buffer = vec![0; length + LINE - 1];
    // A fault for each small page of a large matrix can take longer than its product does.
    #[cfg(target_os = "linux")]
    if length >= 1 << 19 {
        const HUGE_PAGE: usize = 2 << 20;
        let skipped = buffer.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        let start = buffer.as_ptr().wrapping_byte_add(skipped).cast_mut().cast();
        // SAFETY: the pages lie within the buffer, and the advice changes none of their contents.
        unsafe {
            libc::madvise(
                start,
                (8 * length - skipped) / HUGE_PAGE * HUGE_PAGE,
                libc::MADV_HUGEPAGE,
            )
        };
    }
    buffer
}

/// Words aligned to a cache line. Aligning by an offset keeps the quick, zeroing allocator.
#[derive(Debug)]
pub(crate) struct Buffer {
    buffer: Vec<u64>,
    start: usize,
}

impl Drop for Buffer {
    #[inline]
    fn drop(&mut self) {
        // A thread that is ending has no use for the buffer.
        _ = SPARE.try_with(|spare| spare.borrow_mut().keep(std::mem::take(&mut self.buffer)));
    }
}

impl Buffer {
    pub fn zeros(length: usize) -> Self {
        match Self::spare_buffer(length) {
            Some(mut buffer) => {
                buffer.clear();
                Self::aligned(buffer, length)
            }
            None => Self::aligned(fresh_buffer(length), length),
        }
    }

    /// Words that hold anything, for a caller who writes all of them. That saves clearing them.
    pub fn to_overwrite(length: usize) -> Self {
        let buffer = Self::spare_buffer(length).unwrap_or_else(|| fresh_buffer(length));
        Self::aligned(buffer, length)
    }

    #[inline]
    fn spare_buffer(length: usize) -> Option<Vec<u64>> {
        SPARE.try_with(|spare| spare.borrow_mut().take(length + LINE - 1)).ok()?
    }

    /// The buffer has room to align the words. What it lacks in length is filled with zeros.
    #[inline]
    fn aligned(mut buffer: Vec<u64>, length: usize) -> Self {
        let start = (buffer.as_ptr().addr() / size_of::<u64>()).wrapping_neg() % LINE;
        buffer.resize(start + length, 0);
        Self { buffer, start }
    }

    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the words are plain bytes, which are borrowed as long as they are.
        unsafe { std::slice::from_raw_parts(self.as_ptr().cast(), 8 * self.len()) }
    }

    pub fn bytes_mut(&mut self) -> &mut [u8] {
        // SAFETY: likewise, and any bytes make valid words.
        unsafe { std::slice::from_raw_parts_mut(self.as_mut_ptr().cast(), 8 * self.len()) }
    }

    /// The words as twice as many lanes of 32 bits.
    pub(super) fn lanes(&self) -> &[i32] {
        // SAFETY: likewise, and a word is aligned for a lane.
        unsafe { std::slice::from_raw_parts(self.as_ptr().cast(), 2 * self.len()) }
    }

    pub(super) fn lanes_mut(&mut self) -> &mut [i32] {
        // SAFETY: likewise, and any lanes make valid words.
        unsafe { std::slice::from_raw_parts_mut(self.as_mut_ptr().cast(), 2 * self.len()) }
    }

    pub(super) fn halves_mut(&mut self) -> &mut [u16] {
        // SAFETY: likewise, for halves of lanes.
        unsafe { std::slice::from_raw_parts_mut(self.as_mut_ptr().cast(), 4 * self.len()) }
    }

    pub fn copy_of(words: &[u64]) -> Self {
        let mut copy = Self::to_overwrite(words.len());
        copy.copy_from_slice(words);
        copy
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        Self::copy_of(self)
    }
}

impl Deref for Buffer {
    type Target = [u64];
    #[inline]
    fn deref(&self) -> &[u64] {
        &self.buffer[self.start..]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.buffer[self.start..]
    }
}
