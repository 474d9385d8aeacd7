//! `theta-codes simulate`.

mod report;

use crate::cli::commands::choices::integer;
use crate::cli::commands::setting::Setting;
use crate::cli::failure::{At, Failure, Status, note};
use crate::cli::output::progress;
use crate::cli::output::target::Output;
use report::{Report, Row};
use signal_hook::consts::SIGINT;
use std::ops::{Range, RangeInclusive};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use theta_codes::{AnyCode, Random, Simulation, TrialCounts};

/// The least time for which the trials of one rank run before the next rank has its turn.
const SHORTEST_TURN: Duration = Duration::from_millis(50);

/// Measure how often decoding fails, in seeded trials on all cores
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  theta-codes simulate --field 'GF(2^31)' --n 41 --support-rank 31 --k 9 --rank 16 --trials 1e6
  theta-codes simulate --field 'GF(2^7)' --k 2 --interleave 4 --csv rates.csv --svg rates.svg
  theta-codes simulate --field 'GF(2^7)' --k 2 --rank 2..4 --first-trial 1e6 --trials 1e6 --json

Ctrl-C prints the trials that are done, with the exit status 130.")]
pub struct Arguments {
    #[command(flatten)]
    setting: Setting,
    /// The exact rank of the error, or LO..HI with both ends [default: from half the distance until all fail]
    #[arg(long, value_name = "T|LO..HI", value_parser = ranks)]
    rank: Option<RangeInclusive<usize>>,
    /// The trials for each rank
    #[arg(long, value_name = "N", default_value = "10000", value_parser = count::<u64>)]
    trials: u64,
    /// The number of the first trial. The counts of runs over different numbers add
    #[arg(long, value_name = "NUMBER", default_value = "0", value_parser = count::<u64>)]
    first_trial: u64,
    /// Write the table to this file too, as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Plot the rate against the rank in this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

fn count<T: TryFrom<theta_codes::BigInt>>(text: &str) -> Result<T, String> {
    integer(text)?.try_into().map_err(|_| format!("`{text}` is negative or too large"))
}

fn ranks(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    let ranks = count(low)?..=count(high.trim_start_matches('='))?;
    if ranks.is_empty() { Err("the range is empty".into()) } else { Ok(ranks) }
}

/// The trials of one rank.
struct Experiment {
    rank: usize,
    simulation: Simulation,
    /// Of the failure rate.
    exact_log2: Option<f64>,
    left: Range<u64>,
    turn: Duration,
    counts: TrialCounts,
}

impl Experiment {
    /// Gives the number of trials that it ran.
    fn take_turn(&mut self, interrupted: &AtomicBool) -> Result<u64, Failure> {
        let end = Instant::now() + self.turn;
        let should_stop = || interrupted.load(Ordering::Relaxed) || Instant::now() >= end;
        let counts = self.simulation.run_until(self.left.clone(), should_stop)?;
        self.counts += counts;
        self.left.start += counts.trials();
        // Cores are idle while the last trials of a turn end, so slow trials need long turns.
        self.turn = SHORTEST_TURN.max(10 * end.elapsed());
        Ok(counts.trials())
    }
}

/// The first Ctrl-C sets the flag, and a second one ends the program.
fn catch_interrupt() -> std::io::Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register_conditional_shutdown(
        SIGINT,
        Status::Interrupted as i32,
        flag.clone(),
    )?;
    signal_hook::flag::register(SIGINT, flag.clone())?;
    Ok(flag)
}

impl Arguments {
    /// Fails if there is no room for the rank.
    fn simulation(&self, code: &AnyCode, rank: usize) -> Result<Simulation, Failure> {
        let Setting { seed, size, row_erasures: rows, column_erasures: columns, lines, .. } =
            self.setting;
        let simulation = Simulation::new(code.clone(), rank).seed(seed).size(size);
        let simulation = if lines {
            simulation.line_erasures(rows, columns)
        } else {
            simulation.erasures(rows, columns)
        };
        simulation.run(0..0)?;
        Ok(simulation)
    }

    /// The exact rates are worked out here, so that nothing delays the answer after Ctrl-C.
    fn experiments(&self, code: &AnyCode) -> Result<Vec<Experiment>, Failure> {
        let end = self.first_trial.checked_add(self.trials).filter(|_| self.trials > 0);
        let end = end.ok_or_else(|| {
            Failure::invalid(
                "--trials: there must be at least one, and their numbers must be below 2^64",
            )
        })?;
        let experiment = |rank| {
            let (simulation, left) = (self.simulation(code, rank)?, self.first_trial..end);
            let exact = simulation.exact_failure_rate().map(|rate| rate.log2());
            Ok(Experiment {
                rank,
                simulation,
                exact_log2: exact,
                left,
                turn: SHORTEST_TURN,
                counts: TrialCounts::default(),
            })
        };
        let _spinner = progress::spinner("exact rates");
        if let Some(ranks) = self.rank.clone() {
            drop(self.simulation(code, *ranks.end())?);
            return ranks.map(experiment).collect();
        }
        let mut experiments = vec![experiment(self.setting.checks_left(code) / 2)?];
        while let Some(last) = experiments.last().filter(|last| last.exact_log2 != Some(0.0))
            && let Ok(next) = experiment(last.rank + 1)
        {
            experiments.push(next);
        }
        Ok(experiments)
    }

    /// The ranks take turns, so that each has its share if the run is cut short. Tells whether it is.
    fn run_in_turns(&self, experiments: &mut [Experiment]) -> Result<bool, Failure> {
        let interrupted = catch_interrupt().at("cannot catch Ctrl-C")?;
        let bar = progress::timed_bar(self.trials.saturating_mul(experiments.len() as u64));
        while experiments.iter().any(|experiment| !experiment.left.is_empty()) {
            for experiment in
                experiments.iter_mut().filter(|experiment| !experiment.left.is_empty())
            {
                if interrupted.load(Ordering::Relaxed) {
                    return Ok(true);
                }
                bar.inc(experiment.take_turn(&interrupted)?);
            }
        }
        Ok(false)
    }

    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        let field = self.setting.field()?;
        let (code, _) = self.setting.code(&field, &mut Random::new(self.setting.seed))?;
        let mut experiments = self.experiments(&code)?;
        // A file that cannot be written shows before the work.
        let open = |path: &Option<PathBuf>| {
            path.as_deref().map(|path| Output::open(Some(path), false)).transpose()
        };
        let (csv, svg) = (open(&self.csv)?, open(&self.svg)?);

        let interrupted = self.run_in_turns(&mut experiments)?;
        if interrupted {
            note("interrupted: these are the trials that are done");
        }
        let row = |done: &Experiment| Row::new(done.rank, done.counts, done.exact_log2);
        let rows = experiments.iter().map(row).collect();
        let report = Report::new(&code, self.setting.seed, self.first_trial, interrupted, rows);
        let status = output.answer(&report);
        for (file, render) in [(csv, Report::csv as fn(&Report) -> String), (svg, Report::svg)] {
            if let Some(mut file) = file {
                file.write(render(&report).as_bytes())?;
                file.finish()?;
            }
        }
        status
    }
}
