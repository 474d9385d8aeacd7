//! The numbers of the items, which workers take in order.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Chunks grow until one takes this long, so that quick items seldom touch the shared counter.
const CHUNK_TIME: Duration = Duration::from_micros(200);
/// One worker must not be left with a long chunk if the items turn slow.
const LONGEST_CHUNK: u64 = 256;

pub(super) type Work<'a> = &'a (dyn Fn(Range<u64>) + Sync);

pub(super) struct Queue {
    next: AtomicU64,
    end: u64,
    is_stopped: AtomicBool,
}

impl Queue {
    pub fn new(numbers: Range<u64>) -> Self {
        Self { next: numbers.start.into(), end: numbers.end, is_stopped: false.into() }
    }

    pub fn stop(&self) {
        self.is_stopped.store(true, Relaxed);
    }

    pub fn is_stopped(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }

    /// How many numbers may still be taken.
    pub fn left(&self) -> u64 {
        if self.is_stopped() { 0 } else { self.end.saturating_sub(self.next.load(Relaxed)) }
    }

    fn take(&self, most: u64) -> Option<Range<u64>> {
        let end_of = |start: u64| start.saturating_add(most).min(self.end);
        let advance = |start| (start < self.end && !self.is_stopped()).then(|| end_of(start));
        let start = self.next.try_update(Relaxed, Relaxed, advance).ok()?;
        Some(start..end_of(start))
    }

    /// Does the part of one of so many workers, until the time is up or no number is left.
    pub fn work_for(&self, time: Duration, workers: usize, work: Work<'_>) {
        let _guard = StopOnPanic(self);
        let (start, mut length) = (Instant::now(), 1);
        let mut chunk_start = start;
        while let Some(chunk) = self.take(length) {
            work(chunk);
            let now = Instant::now();
            if now - start >= time {
                return;
            }
            let wanted = if now - chunk_start < CHUNK_TIME { 2 * length } else { length / 2 };
            // The last chunks are short, so that the workers end together.
            let fair_share = self.left() / (4 * workers as u64);
            (length, chunk_start) = (wanted.min(fair_share).clamp(1, LONGEST_CHUNK), now);
        }
    }
}

/// A panic reaches the caller only once all workers have ended.
pub(super) struct StopOnPanic<'a>(pub &'a Queue);

impl Drop for StopOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.stop();
        }
    }
}
