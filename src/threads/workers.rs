//! Which threads work through a queue, and how the caller watches them.
//!
//! The caller never parks, as it would on a channel or at the end of a scope with running threads.
//! On macOS a thread parks on a semaphore of its own, which a forked child does not inherit.

use super::queue::{Queue, StopOnPanic, Work};
use crate::once::Once;
use std::error::Error;
use std::panic::resume_unwind;
use std::sync::{Arc, Condvar, Mutex};
use std::time::{Duration, Instant};

/// How often the caller is asked whether to stop.
const POLL_TIME: Duration = Duration::from_millis(10);
/// A job in the global pool ends after this time, so that other callers get their turn.
const TURN_TIME: Duration = Duration::from_millis(50);

enum Threads {
    /// The caller is itself a thread of a rayon pool.
    CallersPool,
    GlobalPool,
    /// A forked child has its parent's pool without the threads, and perhaps half built. It keeps
    /// clear of rayon, and starts threads for each call.
    Fresh,
    None,
}

/// Rayon panics at its first use if its threads cannot start, so they are started here.
fn threads() -> Threads {
    static POOL_OWNER: Once<u32> = Once::new();
    static HAS_POOL: Once<bool> = Once::new();
    if rayon::current_thread_index().is_some() {
        return Threads::CallersPool;
    }
    // The owner is noted first, so that a child never waits for a pool that was being built.
    if *POOL_OWNER.get_or_init(std::process::id) != std::process::id() {
        return Threads::Fresh;
    }
    let start = || match rayon::ThreadPoolBuilder::new().build_global() {
        Ok(()) => true,
        // An error without a cause says that the pool was built already.
        Err(error) => error.source().is_none(),
    };
    if *HAS_POOL.get_or_init(start) { Threads::GlobalPool } else { Threads::None }
}

/// The number of threads to start, which is as many as rayon would.
fn fresh_thread_count() -> usize {
    let chosen = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    chosen.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from)
}

/// Returns once the queue is empty or stopped, and every chunk that was taken is done.
pub(super) fn work_through(queue: &Queue, work: Work<'_>, mut should_stop: impl FnMut() -> bool) {
    let mut last_poll = Instant::now();
    let mut poll = || {
        let _guard = StopOnPanic(queue);
        if last_poll.elapsed() >= POLL_TIME && !queue.is_stopped() {
            last_poll = Instant::now();
            if should_stop() {
                queue.stop();
            }
        }
    };
    let items = usize::try_from(queue.left()).unwrap_or(usize::MAX);
    match if items > 1 { threads() } else { Threads::None } {
        Threads::CallersPool => rayon::in_place_scope(|scope| {
            let workers = rayon::current_num_threads().min(items);
            for _ in 1..workers {
                scope.spawn(move |_| queue.work_for(Duration::MAX, workers, work));
            }
            work_on_this_thread(queue, workers, work, &mut poll);
        }),
        Threads::GlobalPool => rayon::in_place_scope(|scope| {
            let workers = rayon::current_num_threads().min(items);
            supervise(queue, workers, &mut poll, &mut |end| {
                scope.spawn(move |_| end.after(|| queue.work_for(TURN_TIME, workers, work)));
                true
            });
        }),
        Threads::Fresh => work_on_fresh_threads(queue, items, work, &mut poll),
        Threads::None => {}
    }
    // Work is left only if no thread was started.
    work_on_this_thread(queue, 1, work, &mut poll);
}

fn work_on_fresh_threads(queue: &Queue, items: usize, work: Work<'_>, poll: &mut dyn FnMut()) {
    let workers = fresh_thread_count().min(items);
    std::thread::scope(|scope| {
        let mut started = Vec::new();
        supervise(queue, workers, poll, &mut |end| {
            let job = move || end.after(|| queue.work_for(Duration::MAX, workers, work));
            let thread = std::thread::Builder::new().spawn_scoped(scope, job);
            thread.map(|thread| started.push(thread)).is_ok()
        });
        // Joining does not park, and it leaves the scope nothing to wait for.
        let ends: Vec<_> = started.into_iter().map(|thread| thread.join()).collect();
        if let Some(panic) = ends.into_iter().find_map(Result::err) {
            resume_unwind(panic);
        }
    });
}

fn work_on_this_thread(queue: &Queue, workers: usize, work: Work<'_>, poll: &mut dyn FnMut()) {
    while queue.left() > 0 {
        queue.work_for(POLL_TIME, workers, work);
        poll();
    }
}

/// Keeps so many jobs running while there is work, and polls meanwhile. `start` tells whether it
/// could start a job.
fn supervise(
    queue: &Queue,
    workers: usize,
    poll: &mut dyn FnMut(),
    start: &mut dyn FnMut(JobEnd) -> bool,
) {
    let ended = Arc::new(EndedJobs::default());
    let mut running = 0;
    loop {
        while running < workers && queue.left() > 0 && start(JobEnd(ended.clone())) {
            running += 1;
        }
        // Without a job there is nothing to wait for, and the caller waits for those that panic.
        if running == 0 || queue.is_stopped() {
            return;
        }
        poll();
        running -= ended.take_within(POLL_TIME);
    }
}

/// How many jobs have ended since the supervisor last looked.
#[derive(Default)]
struct EndedJobs {
    count: Mutex<usize>,
    has_grown: Condvar,
}

impl EndedJobs {
    const NO_PANIC: &str = "nothing panics while it holds the count";

    fn add_one(&self) {
        *self.count.lock().expect(Self::NO_PANIC) += 1;
        self.has_grown.notify_one();
    }

    /// Waits for a job to end, but no longer than the given time.
    fn take_within(&self, time: Duration) -> usize {
        let count = self.count.lock().expect(Self::NO_PANIC);
        let waited = self.has_grown.wait_timeout_while(count, time, |count| *count == 0);
        std::mem::take(&mut waited.expect(Self::NO_PANIC).0)
    }
}

/// How a job tells the supervisor that it has ended.
struct JobEnd(Arc<EndedJobs>);

impl JobEnd {
    fn after(self, job: impl FnOnce()) {
        job();
        self.0.add_one();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::ops::Range;
    use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

    #[test]
    fn fresh_threads_do_all_the_work() {
        let (queue, total) = (Queue::new(0..10_000), AtomicU64::new(0));
        let add = |chunk: Range<u64>| _ = total.fetch_add(chunk.sum(), Relaxed);
        work_on_fresh_threads(&queue, 10_000, &add, &mut || {});
        assert_eq!(total.into_inner(), (0..10_000).sum::<u64>());
    }

    #[test]
    #[should_panic(expected = "at 77")]
    fn the_panic_of_a_fresh_thread_reaches_the_caller() {
        let fail = |chunk: Range<u64>| assert!(!chunk.contains(&77), "at 77");
        work_on_fresh_threads(&Queue::new(0..u64::MAX), usize::MAX, &fail, &mut || {});
    }
}
