//! Values that are made on first use, without a lock.
//!
//! A process that forks while one of its threads holds a lock leaves its child that lock, and no
//! thread to release it. So nothing here waits: threads that meet an empty cell together each make
//! the value, and the first to finish keeps it. `clippy.toml` forbids the cells that wait.

use once_cell::race::OnceBox;
use std::any::Any;

/// What may be kept, and used from any thread.
pub(crate) trait Shared: Send + Sync + 'static {}

impl<T: Send + Sync + 'static> Shared for T {}

/// A cell whose value is the same whichever thread makes it.
#[derive(Clone)]
pub(crate) struct Once<T>(OnceBox<T>);

impl<T> Once<T> {
    pub const fn new() -> Self {
        Self(OnceBox::new())
    }

    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.get()
    }

    #[inline]
    pub fn get_or_init(&self, make: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Box::new(make()))
    }
}

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// A cell whose type its owner cannot name, since it depends on how a field stores its rows. Every
/// use of one cell must ask for the same type.
#[derive(Default)]
pub(crate) struct OnceAny(Once<Box<dyn Any + Send + Sync>>);

impl OnceAny {
    #[inline]
    pub fn get_or_init<T: Shared>(&self, make: impl FnOnce() -> T) -> &T {
        let kept = self.0.get_or_init(|| Box::new(make()));
        kept.downcast_ref().expect("a cell keeps its type")
    }
}

/// A sequence in which each item is made from the one before, and which may end.
pub(crate) struct OnceSequence<T> {
    /// The block b holds the 2^b items from the index 2^b − 1 on. `None` follows the last item.
    blocks: [Once<Vec<Once<Option<T>>>>; 32],
}

impl<T> OnceSequence<T> {
    pub const fn new() -> Self {
        Self { blocks: [const { Once::new() }; 32] }
    }

    #[inline]
    fn cell(&self, index: usize) -> &Once<Option<T>> {
        let block = (index + 1).ilog2();
        let make = || (0..1 << block).map(|_| Once::new()).collect();
        &self.blocks[block as usize].get_or_init(make)[index + 1 - (1 << block)]
    }

    /// `next` makes an item from the one before it, which the first item lacks.
    #[inline]
    pub fn get(&self, index: usize, next: impl Fn(Option<&T>) -> Option<T>) -> Option<&T> {
        let last_known = (0..=index).rev().find(|&earlier| self.cell(earlier).get().is_some());
        let mut item = None;
        for later in last_known.unwrap_or(0)..=index {
            item = Some(self.cell(later).get_or_init(|| next(item)).as_ref()?);
        }
        item
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_that_is_being_filled_keeps_nobody_waiting() {
        let cell = Once::new();
        let fill_meanwhile =
            || std::thread::scope(|scope| _ = scope.spawn(|| cell.get_or_init(|| 1)));
        let kept = cell.get_or_init(|| {
            fill_meanwhile();
            2
        });
        assert_eq!(*kept, 1);
    }

    #[test]
    fn a_sequence_is_read_in_any_order_and_ends() {
        let sequence = OnceSequence::new();
        let next =
            |last: Option<&usize>| Some(last.map_or(0, |last| last + 3)).filter(|&n| n < 100);
        let items = [20, 0, 33, 34, 7, 90].map(|index| sequence.get(index, next).copied());
        assert_eq!(items, [Some(60), Some(0), Some(99), None, Some(21), None]);
    }
}
