//! Work on all cores, or on the calling thread where no others can be had.

use crate::once::Once;
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::error::Error;
use std::ops::{Add, Range};
use std::sync::{Mutex, PoisonError};

enum Threads {
    /// The pool that the caller is in, or else the global one.
    Current,
    Own(&'static ThreadPool),
    None,
}

/// Rayon panics at its first use if its threads cannot start, so they are started here.
fn threads() -> Threads {
    /// The process that has the threads of the global pool.
    static OWNER: Once<Option<u32>> = Once::new();
    if rayon::current_thread_index().is_some() {
        return Threads::Current;
    }
    let start = || match ThreadPoolBuilder::new().build_global() {
        // An error without a cause says that the program has built the pool itself.
        Err(error) if error.source().is_some() => None,
        _ => Some(std::process::id()),
    };
    match *OWNER.get_or_init(start) {
        Some(owner) if owner == std::process::id() => Threads::Current,
        Some(_) => pool_after_fork().map_or(Threads::None, Threads::Own),
        None => Threads::None,
    }
}

/// A forked child has its parent's pools without their threads, and would wait for them forever.
fn pool_after_fork() -> Option<&'static ThreadPool> {
    static LATEST: Mutex<(u32, Option<&ThreadPool>)> = Mutex::new((0, None));
    let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    if latest.0 != std::process::id() {
        let pool = ThreadPoolBuilder::new().build().ok();
        *latest = (std::process::id(), pool.map(|pool| &*Box::leak(Box::new(pool))));
    }
    latest.1
}

fn run<T: Send>(in_parallel: impl FnOnce() -> T + Send, alone: impl FnOnce() -> T) -> T {
    match threads() {
        Threads::Current => in_parallel(),
        Threads::Own(pool) => pool.install(in_parallel),
        Threads::None => alone(),
    }
}

/// The results are in order.
pub(crate) fn map_on_all_cores<T: Sync, U: Send>(
    items: &[T],
    work: impl Fn(&T) -> U + Sync + Send,
) -> Vec<U> {
    run(|| items.par_iter().map(&work).collect(), || items.iter().map(&work).collect())
}

/// Keeps no result but the sums so far, and stops at a failure.
pub(crate) fn sum_on_all_cores<U: Add<Output = U> + Default + Send, E: Send>(
    numbers: Range<u64>,
    work: impl Fn(u64) -> Result<U, E> + Sync + Send,
) -> Result<U, E> {
    run(
        || {
            numbers
                .clone()
                .into_par_iter()
                .map(&work)
                .try_reduce(U::default, |left, right| Ok(left + right))
        },
        || numbers.clone().map(&work).try_fold(U::default(), |sum, term| Ok(sum + term?)),
    )
}
