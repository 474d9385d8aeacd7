//! What is kept for each place of a sequence, between one input and the next.

use crate::once::Once;

/// The bytes that one cache keeps. Further places are prepared anew for each input.
const BUDGET: usize = 64 << 20;
const MOST_PLACES: usize = 2048;

/// The first items of a sequence, each made when it is first needed.
pub(crate) struct Cache<T>(Box<[Once<T>]>);

impl<T> Cache<T> {
    pub fn new(bytes_each: usize) -> Self {
        Self((0..(BUDGET / bytes_each).clamp(2, MOST_PLACES)).map(|_| Once::new()).collect())
    }

    /// A cache of only two items, for a sequence whose later items are seldom needed.
    pub fn short() -> Self {
        Self::new(BUDGET)
    }

    /// `None` for an item that lies past the cache.
    #[inline]
    pub fn get(&self, index: usize, make: impl FnOnce() -> T) -> Option<&T> {
        Some(self.0.get(index)?.get_or_init(make))
    }
}
