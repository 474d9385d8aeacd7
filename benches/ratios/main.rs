//! Ordinary calls beside the fastest ones, as ratios from turns that alternate in one run.
//!
//! `cargo bench --bench ratios -- NAME` runs the groups whose names hold NAME.

mod decoding;
mod families;
mod memory;
mod packets;
mod secrets;

use std::hint::black_box;
use std::time::{Duration, Instant};

const TURNS: usize = 9;
const TURN: Duration = Duration::from_millis(30);

/// The mean time of a call in one turn.
fn turn<T>(work: &mut impl FnMut() -> T) -> f64 {
    let (start, mut calls) = (Instant::now(), 0);
    while calls == 0 || start.elapsed() < TURN {
        drop(black_box(work()));
        calls += 1;
    }
    start.elapsed().as_secs_f64() / f64::from(calls)
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Prints the median times of the work and of its yardstick, and the median ratio of a pair.
fn compare<T, U>(name: &str, mut work: impl FnMut() -> T, mut yardstick: impl FnMut() -> U) {
    drop((work(), yardstick()));
    let pairs: Vec<(f64, f64)> =
        (0..TURNS).map(|_| (turn(&mut work), turn(&mut yardstick))).collect();
    let of_pairs = |part: fn(&(f64, f64)) -> f64| median(pairs.iter().map(part).collect());
    let [work, yardstick] =
        [of_pairs(|pair| pair.0), of_pairs(|pair| pair.1)].map(Duration::from_secs_f64);
    println!(
        "{name:<76} {work:>9.1?} / {yardstick:>8.1?} = {:.2}",
        of_pairs(|pair| pair.0 / pair.1)
    );
}

fn main() {
    let groups: [(&str, fn()); 10] = [
        ("function fields", decoding::function_fields),
        ("entries", decoding::entries),
        ("set-up", decoding::set_up),
        ("errors", decoding::errors),
        ("extended", families::extended),
        ("interleaved", families::interleaved),
        ("trials", families::trials),
        ("packets", packets::against_rlnc),
        ("long codes", packets::by_length),
        ("constant time", secrets::constant_time),
    ];
    let filter =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    for (name, run) in groups.into_iter().filter(|(name, _)| name.contains(&filter)) {
        println!("{name}");
        run();
    }
}
