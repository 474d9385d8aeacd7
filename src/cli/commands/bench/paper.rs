//! `theta-codes bench paper`.

use super::clock::{Quartiles, processor_time};
use super::instances::{self, Instance};
use super::magma;
use super::paper_layout::{Latex, Text};
use super::paper_report::{Cell, Column, Comparison, Timing};
use super::report::Options;
use crate::cli::commands::choices::ALGORITHMS;
use crate::cli::failure::{Failure, Status, warn};
use crate::cli::input::named_value::{listed, named};
use crate::cli::output::answer::json;
use crate::cli::output::progress;
use crate::cli::output::target::Output;
use std::hint::black_box;
use std::time::Instant;
use theta_codes::{Algorithm, Code, Decoder, Field, Method};

/// Without `--full`, a column takes further words of a cell only for this many seconds.
const QUICK: f64 = 0.15;
const FEWEST_WORDS: usize = 3;
/// A sample has at least this many seconds, beside which reading the clock costs nothing.
const SHORTEST_SAMPLE: f64 = 1e-3;
const FEWEST_SAMPLES: usize = 5;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Layout {
    /// A line for each n and k, with the time for one word and the ratios to Magma
    Cells,
    /// As in the paper: tables of n by k, in seconds for 50 words
    Paper,
    /// The same tables in LaTeX
    Latex,
}

/// Repeat both timing tables of the paper, and compare with its Magma figures
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  theta-codes bench paper
  theta-codes bench paper --layout latex --algorithm welch-berlekamp,low-degree
  theta-codes bench paper --full --folder results")]
pub struct Arguments {
    /// The algorithms to time in L beside our best. The paper's is division-free
    #[arg(long, value_parser = listed::<Algorithm>(ALGORITHMS), value_delimiter = ',', default_value = "division-free")]
    algorithm: Vec<Algorithm>,
    /// What to print. The folder gets all three
    #[arg(long, value_parser = named::<Layout>(), default_value = "cells")]
    layout: Layout,
    #[command(flatten)]
    options: Options,
}

impl Arguments {
    /// Each word's own time, for as many words as are taken. It checks their messages.
    fn time_each(&self, decoder: &Decoder, instances: &[Instance]) -> Result<Vec<f64>, Failure> {
        let mut times = Vec::new();
        for instance in instances {
            let before = processor_time();
            let decoded = decoder.decode(&instance.received)?;
            times.push(processor_time() - before);
            if decoded.message() != instance.message {
                return Err(Failure::invalid(
                    "a word decoded to another message; please report this",
                ));
            }
            let has_enough = times.len() >= FEWEST_WORDS && times.iter().sum::<f64>() > QUICK;
            if has_enough && !self.options.full {
                break;
            }
        }
        Ok(times)
    }

    /// For quick words: the mean time of one, in each of several samples of whole passes.
    fn time_passes(&self, decoder: &Decoder, instances: &[Instance], guess: f64) -> Vec<f64> {
        let passes = (SHORTEST_SAMPLE / (guess.max(1e-6) * instances.len() as f64)).ceil() as usize;
        let end = processor_time() + if self.options.full { 0.1 } else { 0.01 };
        let mut means = Vec::new();
        while means.len() < FEWEST_SAMPLES || processor_time() < end {
            let before = processor_time();
            for instance in instances.iter().cycle().take(passes * instances.len()) {
                drop(black_box(decoder.decode(black_box(&instance.received))));
            }
            means.push((processor_time() - before) / (passes * instances.len()) as f64);
        }
        means
    }

    fn time(&self, decoder: &Decoder, instances: &[Instance]) -> Result<Timing, Failure> {
        let mut times = self.time_each(decoder, instances)?;
        let (words, mut quartiles) = (times.len(), Quartiles::of(&mut times));
        if quartiles.median < SHORTEST_SAMPLE {
            let mut means = self.time_passes(decoder, &instances[..words], quartiles.median);
            quartiles = Quartiles::of(&mut means);
        }
        Ok(Timing { seconds: quartiles.median, spread: quartiles.spread(), words })
    }

    fn measure(&self, columns: &[Column], row: &magma::Row, index: usize) -> Result<Cell, Failure> {
        let (field, k) = (Field::cyclotomic(row.conductor)?, 2 * index + 2);
        let code = Code::new(&field, row.n, k)?;
        let instances =
            instances::draw(&code, magma::WORDS, self.options.seed ^ (row.n << 8 | k) as u64)?;
        let basis = instances::paper_basis(&field)?;
        let mut timings = Vec::new();
        for &column in columns {
            let decoder = code.decoder();
            let decoder = match column {
                Column::InField(algorithm) => decoder.method(Method::Direct).algorithm(algorithm),
                Column::Inert => decoder.prime(row.prime).message_range(0..=1).range_basis(&basis),
                Column::Default => decoder,
            };
            timings.push((column, self.time(&decoder, &instances)?));
        }
        let [magma_in_field, magma_modulo_prime] =
            [row.in_field, row.modulo_prime].map(|times| times[index] / magma::WORDS as f64);
        let (n, field, prime) = (row.n, field.to_string(), row.prime);
        Ok(Cell { n, k, field, prime, magma_in_field, magma_modulo_prime, timings })
    }

    fn columns(&self) -> Vec<Column> {
        let mut columns = Vec::new();
        for column in self.algorithm.iter().map(|&algorithm| Column::InField(algorithm)) {
            if !columns.contains(&column) && !Column::ALWAYS.contains(&column) {
                columns.push(column);
            }
        }
        columns.extend(Column::ALWAYS);
        columns
    }

    fn compare(&self) -> Result<Comparison, Failure> {
        let wanted: Vec<_> = magma::ROWS
            .iter()
            .flat_map(|row| (0..row.in_field.len()).map(move |index| (row, index)))
            .collect();
        let (bar, columns, mut cells) = (progress::bar(wanted.len()), self.columns(), Vec::new());
        for (row, index) in wanted {
            bar.set_message(format!("n = {}, k = {}", row.n, 2 * index + 2));
            cells.push(self.measure(&columns, row, index)?);
            bar.inc(1);
        }
        let kernel = Field::rationals().kernel().to_string();
        Ok(Comparison { caveat: magma::CAVEAT, kernel, cells, columns })
    }

    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        self.options.make_folder()?;
        let (start, processor_start) = (Instant::now(), processor_time());
        let comparison = self.compare()?;
        let share = (processor_time() - processor_start) / start.elapsed().as_secs_f64();
        if share < 0.8 {
            warn(format_args!(
                "the machine is busy, and gave this run {:.0}% of a processor. The waits are not \
                 counted, but shared caches and cores still slow it",
                100.0 * share
            ));
        }
        self.options.save(&[
            ("paper.json".into(), json(&comparison) + "\n"),
            ("paper.csv".into(), comparison.csv()),
            ("paper.svg".into(), comparison.plot()),
            ("paper.txt".into(), Text(&comparison).to_string()),
            ("paper.tex".into(), Latex(&comparison).to_string()),
        ])?;
        match self.layout {
            Layout::Cells => output.answer(&comparison),
            Layout::Paper => output.answer(&Text(&comparison)),
            Layout::Latex => output.answer(&Latex(&comparison)),
        }
    }
}
