//! `theta-codes bench file`.

use super::clock::median_time;
use crate::cli::commands::choices::{Choices, Found};
use crate::cli::failure::{Failure, Status};
use crate::cli::input::problems::answer_each_text;
use crate::cli::output::answer::{Answer, duration, strings};
use crate::cli::output::target::Output;
use crate::cli::output::trace::Step;
use std::fmt;
use std::hint::black_box;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use theta_codes::{ConstantTimeCode, Element, Kernel, Method, Problem};

/// Time whole decodings of one problem, check included, on one thread
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  theta-codes bench file problem.toml
  theta-codes bench file problem.toml --method direct --json
  theta-codes bench file problem.toml --constant-time")]
pub struct Arguments {
    /// A problem, a batch with one on each line, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    choices: Choices,
    /// Time the decoder for secrets, on packed bytes: GF(2^m) with m up to 256, and no erasures
    #[arg(long, conflicts_with = "Choices")]
    constant_time: bool,
    /// How long to keep repeating
    #[arg(long, value_name = "SECONDS", default_value = "0.5", value_parser = seconds)]
    time: Duration,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds: f64 = text.parse().map_err(|_| "it is not a number")?;
    Duration::try_from_secs_f64(seconds)
        .ok()
        .filter(|time| time.as_secs() < 100)
        .ok_or_else(|| "it must be from 0 to below 100".into())
}

#[derive(serde::Serialize)]
struct Timing {
    median_seconds: f64,
    setup_seconds: f64,
    runs: usize,
    status: &'static str,
    kernel: String,
    algorithm: String,
    method: String,
}

/// Whether the word decodes, and the names of the algorithm and the method.
type Description = (bool, [String; 2]);

impl Arguments {
    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        // The lines of a batch take turns, so that none disturbs another.
        let turn = Mutex::new(());
        answer_each_text(&self.file, output, |text, warnings| {
            let _turn = turn.lock().unwrap_or_else(PoisonError::into_inner);
            let start = Instant::now();
            let problem = Problem::parse(text)?;
            *warnings = strings(problem.warnings());
            if self.constant_time {
                return self.time_in_constant_time(&problem, start);
            }
            let decoder = self.choices.decoder(&problem, warnings)?;
            let on_event = |event: &theta_codes::Event| drop(black_box(Step::of(event)));
            let decode = || {
                let erasures = black_box(&problem).erasures()?;
                self.choices.decode(&decoder, &problem, erasures.as_ref(), on_event)
            };
            self.time(start, problem.field().kernel(), decode, |found| {
                (!matches!(found, Found::Nothing(_)), self.choices.that_ran(&decoder, &found))
            })
        })
    }

    fn time_in_constant_time(&self, problem: &Problem, start: Instant) -> Result<Timing, Failure> {
        let code = ConstantTimeCode::new(problem.any_code()?.clone())?;
        if problem.syndrome().is_some() {
            return Err(Failure::invalid("--constant-time needs a received word, not a syndrome"));
        }
        if problem.erasures()?.is_some_and(|known| known.row_rank() + known.column_rank() > 0) {
            return Err(Failure::invalid(
                "--constant-time corrects errors only, and the problem has erasures",
            ));
        }
        let elements = problem.received()?.iter().map(Element::to_bytes);
        let word = elements.collect::<Result<Vec<_>, _>>()?.concat();
        let decode = || Ok(code.decode(black_box(&word))?);
        self.time(start, problem.field().kernel(), decode, |(_message, is_decoded)| {
            (is_decoded.into(), ["constant-time".into(), Method::Direct.to_string()])
        })
    }

    /// The first call of `decode` ends the set-up.
    fn time<T>(
        &self,
        start: Instant,
        kernel: Kernel,
        decode: impl Fn() -> Result<T, Failure>,
        describe: impl FnOnce(T) -> Description,
    ) -> Result<Timing, Failure> {
        let (is_decoded, [algorithm, method]) = describe(decode()?);
        let first = start.elapsed().as_secs_f64();
        let (median_seconds, runs) = median_time(self.time, || drop(black_box(decode())));
        Ok(Timing {
            median_seconds,
            setup_seconds: (first - median_seconds).max(0.0),
            runs,
            status: if is_decoded { "decoded" } else { "undecodable" },
            kernel: kernel.to_string(),
            algorithm,
            method,
        })
    }
}

impl Answer for Timing {
    fn status(&self) -> Status {
        if self.status == "decoded" { Status::Success } else { Status::Undecodable }
    }
}

impl fmt::Display for Timing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Timing { runs, status, kernel, .. } = self;
        writeln!(
            out,
            "{status} in {}: the median of {runs} runs on the {kernel} kernel",
            duration(self.median_seconds)
        )?;
        writeln!(out, "reading and set-up, once: {}", duration(self.setup_seconds))?;
        writeln!(out, "algorithm: {}, method: {}", self.algorithm, self.method)
    }
}
