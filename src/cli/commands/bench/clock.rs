//! Taking times that other programs disturb little.

use rustix::time::{ClockId, clock_gettime};
use std::time::{Duration, Instant};

/// The median time of `run` in seconds, and the number of runs: at least one, and as many as fit
/// the budget.
pub fn median_time(budget: Duration, mut run: impl FnMut()) -> (f64, usize) {
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.is_empty() || start.elapsed() < budget {
        let before = Instant::now();
        run();
        times.push(before.elapsed().as_secs_f64());
    }
    (Quartiles::of(&mut times).median, times.len())
}

/// The seconds for which this thread has had a processor. Reading them takes about a microsecond.
pub fn processor_time() -> f64 {
    let time = clock_gettime(ClockId::ThreadCPUTime);
    time.tv_sec as f64 + 1e-9 * time.tv_nsec as f64
}

pub struct Quartiles {
    lower: f64,
    pub median: f64,
    upper: f64,
}

impl Quartiles {
    /// For at least one sample.
    pub fn of(samples: &mut [f64]) -> Self {
        samples.sort_unstable_by(f64::total_cmp);
        let [lower, median, upper] =
            [1, 2, 3].map(|quarters| samples[quarters * samples.len() / 4]);
        Self { lower, median, upper }
    }

    /// The width of the middle half of the samples, as a share of their median.
    pub fn spread(&self) -> f64 {
        (self.upper - self.lower) / self.median
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_few_slow_samples_move_neither_the_median_nor_the_spread() {
        let quartiles = Quartiles::of(&mut [900.0, 9.0, 10.0, 11.0, 10.0, 9.0, 10.0, 11.0]);
        assert_eq!((quartiles.median, quartiles.spread()), (10.0, 0.1));
    }
}
