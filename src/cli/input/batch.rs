//! Answers many problems on all cores, each with one line of JSON.

use crate::cli::failure::{At, Failure, Status, warn};
use crate::cli::output::answer::{Answer, Warned};
use crate::cli::output::progress;
use crate::cli::output::target::Output;
use indicatif::ProgressBar;
use rayon::prelude::*;
use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::io::IsTerminal;

/// The text of a problem, with its number.
pub type Line = (usize, String);

type Answerer<'a, A> = &'a (dyn Fn(&str, &mut Vec<String>) -> Result<A, Failure> + Sync);

pub struct Batch<'a, A> {
    /// The file, and what the numbers count.
    place: String,
    output: &'a mut Output,
    answer: Answerer<'a, A>,
    /// `None` if no thread can start.
    threads: Option<rayon::ThreadPool>,
    spinner: Option<ProgressBar>,
    /// The hashes of the warnings that were shown.
    shown: HashSet<u64>,
    hasher: RandomState,
    worst: Status,
}

impl<'a, A: Answer> Batch<'a, A> {
    pub fn new(name: &str, unit: &str, output: &'a mut Output, answer: Answerer<'a, A>) -> Self {
        Self {
            place: format!("{name}: {unit}"),
            output,
            answer,
            threads: rayon::ThreadPoolBuilder::new().build().ok(),
            // Answers on the terminal are their own sign of life.
            spinner: (!std::io::stdout().is_terminal()).then(|| progress::spinner("working")),
            shown: HashSet::new(),
            hasher: RandomState::new(),
            worst: Status::Success,
        }
    }

    pub fn answer(&mut self, part: &[Line]) -> Result<(), Failure> {
        let (answer, place) = (self.answer, &self.place);
        let answer_line = |(number, text): &Line| {
            let mut warnings = Vec::new();
            let found = answer(text, &mut warnings).at(format_args!("{place} {number}"));
            let found = found.map(|answer| Warned { answer, warnings: warnings.clone() });
            (found.map(|found| (found.render(true), found.status())), warnings)
        };
        let results: Vec<_> = match &self.threads {
            Some(threads) => threads.install(|| part.par_iter().map(answer_line).collect()),
            None => part.iter().map(answer_line).collect(),
        };
        let mut text = String::new();
        for ((number, _), (found, warnings)) in part.iter().zip(results) {
            for warning in &warnings {
                if self.shown.insert(self.hasher.hash_one(warning)) {
                    warn(format_args!("{place} {number}: {warning}"));
                }
            }
            let (line, status) = found.unwrap_or_else(|failure| {
                failure.report();
                let failure = failure.with_warnings(warnings);
                (failure.to_json() + "\n", failure.status())
            });
            text.push_str(&line);
            self.worst = self.worst.max(status);
        }
        if let (Some(spinner), Some((number, _))) = (&self.spinner, part.last()) {
            spinner.set_message(format!("{place} {number}"));
        }
        self.output.write(text.as_bytes())
    }

    pub fn status(&self) -> Status {
        self.worst
    }
}
