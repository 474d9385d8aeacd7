//! Work on all cores, or on the calling thread where no others can be had.
//!
//! Each function asks `should_stop` on the calling thread while the work goes on. What is done by
//! then is the first items, without a gap.
//!
//! A list or a range of numbers comes in, with the work for one item, and the results or their sum
//! go out. Read this file first. `queue.rs` hands out the items, and `workers.rs` finds the
//! threads.

mod queue;
mod workers;

use queue::Queue;
use std::ops::{AddAssign, Range};
use std::sync::Mutex;
use workers::work_through;

const NO_PANIC: &str = "nothing panics while it holds the results";

/// Does the work for each item, and gives the results in the order of the items.
pub(crate) fn map_on_all_cores<T: Sync, U: Send>(
    items: &[T],
    work: impl Fn(&T) -> U + Sync,
    should_stop: impl FnMut() -> bool,
) -> Vec<U> {
    let (queue, parts) = (Queue::new(0..items.len() as u64), Mutex::new(Vec::new()));
    let map_chunk = |chunk: Range<u64>| {
        let chunk = chunk.start as usize..chunk.end as usize;
        // Slow items may follow quick ones, so a stop does not wait for the end of a chunk.
        let wanted = items[chunk.clone()].iter().take_while(|_| !queue.is_stopped());
        let results: Vec<U> = wanted.map(&work).collect();
        parts.lock().expect(NO_PANIC).push((chunk.start, results));
    };
    work_through(&queue, &map_chunk, should_stop);

    let mut parts = parts.into_inner().expect(NO_PANIC);
    parts.sort_unstable_by_key(|&(start, _)| start);
    let mut results = Vec::with_capacity(items.len());
    for (start, part) in parts {
        if start != results.len() {
            break;
        }
        results.extend(part);
    }
    results
}

/// Keeps no result but the sum so far, and stops at a failure.
pub(crate) fn sum_on_all_cores<U: AddAssign + Default + Send, E: Send>(
    numbers: Range<u64>,
    work: impl Fn(u64) -> Result<U, E> + Sync,
    should_stop: impl FnMut() -> bool,
) -> Result<U, E> {
    let (queue, total) = (Queue::new(numbers), Mutex::new(Ok(U::default())));
    let sum_of = |chunk: Range<u64>| {
        let mut sum = U::default();
        for number in chunk {
            sum += work(number)?;
        }
        Ok(sum)
    };
    let add_chunk = |chunk| {
        let sum = sum_of(chunk);
        match (&mut *total.lock().expect(NO_PANIC), sum) {
            (Ok(total), Ok(sum)) => *total += sum,
            (Err(_), _) => {}
            (total, failure) => {
                *total = failure;
                queue.stop();
            }
        }
    };
    work_through(&queue, &add_chunk, should_stop);
    total.into_inner().expect(NO_PANIC)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
    use std::time::Duration;

    const ENDLESS: Range<u64> = 0..u64::MAX;

    fn pool(threads: usize) -> rayon::ThreadPool {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
    }

    fn check_that_a_stopped_sum_has_no_gap() {
        let done = AtomicU64::new(0);
        let count = |number| {
            done.fetch_add(1, Relaxed);
            Ok::<_, ()>(u128::from(number))
        };
        let sum = sum_on_all_cores(ENDLESS, count, || done.load(Relaxed) > 5000);
        assert_eq!(sum, Ok((0..done.into_inner()).map(u128::from).sum()));
    }

    #[test]
    fn a_stopped_sum_has_no_gap_in_any_pool() {
        check_that_a_stopped_sum_has_no_gap();
        pool(1).install(check_that_a_stopped_sum_has_no_gap);
        pool(5).install(check_that_a_stopped_sum_has_no_gap);
    }

    #[test]
    fn a_stopped_map_gives_the_first_results_though_slow_items_follow_quick_ones() {
        let (items, done): (Vec<u64>, _) = ((0..1_000_000).collect(), AtomicU64::new(0));
        let copy = |&item: &u64| {
            if item >= 10_000 {
                std::thread::sleep(Duration::from_millis(1));
            }
            done.fetch_add(1, Relaxed);
            item
        };
        let results = map_on_all_cores(&items, copy, || done.load(Relaxed) > 10_000);
        assert!((1..items.len()).contains(&results.len()) && items.starts_with(&results));
    }

    #[test]
    fn every_thread_gets_one_of_as_many_slow_items() {
        let all_at_work = std::sync::Barrier::new(6);
        let wait = |_: &()| all_at_work.wait().is_leader();
        let leaders = pool(6).install(|| map_on_all_cores(&[(); 6], wait, || false));
        assert_eq!(leaders.iter().filter(|&&is_leader| is_leader).count(), 1);
    }

    #[test]
    fn an_endless_call_leaves_room_for_another() {
        let mut other = Vec::new();
        let run_other = || {
            other = map_on_all_cores(&[1, 2, 3], |item| 2 * item, || false);
            true
        };
        sum_on_all_cores(ENDLESS, |_| Ok::<u64, ()>(0), run_other).unwrap();
        assert_eq!(other, [2, 4, 6]);
    }

    #[test]
    fn a_failure_or_a_panic_ends_an_endless_call() {
        let fail = |number| if number == 77 { Err(number) } else { Ok(0) };
        assert_eq!(sum_on_all_cores(ENDLESS, fail, || false), Err(77));
        let panic = |number| Ok::<u64, ()>(fail(number).unwrap());
        assert!(std::panic::catch_unwind(|| sum_on_all_cores(ENDLESS, panic, || false)).is_err());
    }
}
