//! `theta-codes bench`.

mod file;
mod growth;
mod growth_report;
mod instances;
mod magma;
mod paper;
mod report;

use crate::cli::failure::{Failure, Status};
use crate::cli::output::target::Output;
use std::time::{Duration, Instant};

/// Time the decoder on a file, against the paper, or as coefficients grow
#[derive(clap::Subcommand)]
pub enum Command {
    File(file::Arguments),
    Paper(paper::Arguments),
    Growth(growth::Arguments),
}

impl Command {
    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        match self {
            Command::File(arguments) => arguments.run(output),
            Command::Paper(arguments) => arguments.run(output),
            Command::Growth(arguments) => arguments.run(output),
        }
    }
}

/// The median time of `run` in seconds, and the number of runs: at least one, and as many as fit
/// the budget.
fn median_time(budget: Duration, mut run: impl FnMut()) -> (f64, usize) {
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.is_empty() || start.elapsed() < budget {
        let before = Instant::now();
        run();
        times.push(before.elapsed());
    }
    times.sort_unstable();
    (times[times.len() / 2].as_secs_f64(), times.len())
}
