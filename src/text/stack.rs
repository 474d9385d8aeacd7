//! Room on the stack for the readers that call themselves.

/// Enough for one level of nesting and the arithmetic that it calls, FLINT's included.
const NEEDED_BYTES: usize = 192 << 10;
const ADDED_BYTES: usize = 2 << 20;

/// Runs on a further piece of stack if little is left, so that the limit on nesting holds on a
/// thread of any size.
pub(super) fn with_room<T>(read: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(NEEDED_BYTES, ADDED_BYTES, read)
}
