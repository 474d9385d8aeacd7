//! What a code keeps for each place of a sequence.

use crate::once::Once;

/// The bytes that a code keeps for each kind of place. Further places are prepared for each word.
const BUDGET: usize = 64 << 20;
const MOST_PLACES: usize = 2048;

/// The first items of a sequence, each made when it is first needed.
pub(super) struct Cache<T>(Box<[Once<T>]>);

impl<T> Cache<T> {
    pub fn new(bytes_each: usize) -> Self {
        Self((0..(BUDGET / bytes_each).clamp(2, MOST_PLACES)).map(|_| Once::new()).collect())
    }

    /// A cache of only two items, for a sequence whose later items are seldom needed.
    pub fn short() -> Self {
        Self::new(BUDGET)
    }

    pub fn first(&self, make: impl FnOnce() -> T) -> &T {
        self.0[0].get_or_init(make)
    }

    /// Calls `body` with the item at this index. One that lies past the cache is made for this call
    /// alone.
    #[inline]
    pub fn with<U>(&self, index: usize, make: impl FnOnce() -> T, body: impl FnOnce(&T) -> U) -> U {
        match self.0.get(index) {
            Some(slot) => body(slot.get_or_init(make)),
            None => body(&make()),
        }
    }
}
