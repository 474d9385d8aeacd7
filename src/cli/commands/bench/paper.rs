//! `theta-codes bench paper`.

use super::instances::{self, Instance};
use super::report::Options;
use super::{magma, median_time};
use crate::cli::failure::{Failure, Status};
use crate::cli::output::answer::{Answer, duration};
use crate::cli::output::plot::{self, Panel};
use crate::cli::output::progress;
use crate::cli::output::table::table;
use crate::cli::output::target::Output;
use serde::Serialize;
use std::fmt;
use std::hint::black_box;
use std::time::{Duration, Instant};
use theta_codes::{Code, Decoder, Field, Kernel, Method};

/// Without `--full`, a route takes further words of a cell only for this long.
const QUICK: Duration = Duration::from_millis(150);
const FEWEST_WORDS: usize = 3;

/// Repeat both timing tables of the paper, and compare with its Magma figures
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  theta-codes bench paper
  theta-codes bench paper --full --folder results")]
pub struct Arguments {
    #[command(flatten)]
    options: Options,
}

/// Times are seconds for one word.
#[derive(Serialize)]
struct Cell {
    n: usize,
    k: usize,
    field: String,
    prime: u32,
    magma_direct_seconds: f64,
    direct_seconds: f64,
    direct_ratio: f64,
    direct_words: usize,
    magma_inert_seconds: f64,
    inert_seconds: f64,
    inert_ratio: f64,
    inert_words: usize,
    default_seconds: f64,
    /// To Magma in L.
    default_ratio: f64,
    default_words: usize,
}

#[derive(Serialize)]
struct Comparison {
    caveat: &'static str,
    kernel: String,
    cells: Vec<Cell>,
}

impl Arguments {
    /// The mean time of a word, in the median pass over the words, and how many words those are.
    fn time(&self, decoder: &Decoder, instances: &[Instance]) -> Result<(f64, usize), Failure> {
        let (start, mut words) = (Instant::now(), 0);
        for instance in instances {
            if decoder.decode(&instance.received)?.message() != instance.message {
                return Err(Failure::invalid(
                    "a word decoded to another message; please report this",
                ));
            }
            words += 1;
            if !self.options.full && words >= FEWEST_WORDS && start.elapsed() > QUICK {
                break;
            }
        }
        let pass = || {
            instances[..words]
                .iter()
                .for_each(|instance| drop(black_box(decoder.decode(black_box(&instance.received)))))
        };
        let (seconds, _) =
            median_time(Duration::from_millis(if self.options.full { 100 } else { 10 }), pass);
        Ok((seconds / words as f64, words))
    }

    fn measure(&self, row: &magma::Row, index: usize) -> Result<Cell, Failure> {
        let (field, k) = (Field::cyclotomic(row.conductor)?, 2 * index + 2);
        let code = Code::new(&field, row.n, k)?;
        let instances =
            instances::draw(&code, magma::WORDS, self.options.seed ^ (row.n << 8 | k) as u64)?;
        let inert = code
            .decoder()
            .prime(row.prime)
            .message_range(0..=1)
            .range_basis(&instances::paper_basis(&field)?);
        let (direct_seconds, direct_words) =
            self.time(&code.decoder().method(Method::Direct), &instances)?;
        let (inert_seconds, inert_words) = self.time(&inert, &instances)?;
        let (default_seconds, default_words) = self.time(&code.decoder(), &instances)?;
        let [magma_direct_seconds, magma_inert_seconds] =
            [row.in_field, row.modulo_prime].map(|times| times[index] / magma::WORDS as f64);
        Ok(Cell {
            n: row.n,
            k,
            field: field.to_string(),
            prime: row.prime,
            magma_direct_seconds,
            direct_seconds,
            direct_ratio: magma_direct_seconds / direct_seconds,
            direct_words,
            magma_inert_seconds,
            inert_seconds,
            inert_ratio: magma_inert_seconds / inert_seconds,
            inert_words,
            default_seconds,
            default_ratio: magma_direct_seconds / default_seconds,
            default_words,
        })
    }

    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        self.options.make_folder()?;
        let wanted: Vec<_> = magma::ROWS
            .iter()
            .flat_map(|row| (0..row.in_field.len()).map(move |index| (row, index)))
            .collect();
        let (bar, mut cells) = (progress::bar(wanted.len()), Vec::new());
        for (row, index) in wanted {
            bar.set_message(format!("n = {}, k = {}", row.n, 2 * index + 2));
            cells.push(self.measure(row, index)?);
            bar.inc(1);
        }
        drop(bar);
        let kernel: Kernel = Field::rationals().kernel();
        let comparison = Comparison { caveat: magma::CAVEAT, kernel: kernel.to_string(), cells };
        self.options.save("paper", &comparison, &comparison.cells, &comparison.plot())?;
        output.answer(&comparison)
    }
}

impl Comparison {
    fn plot(&self) -> String {
        let names = ["Magma in L", "Magma mod p", "ours in L", "ours mod p", "our default"];
        let times = |cell: &Cell| {
            [
                cell.magma_direct_seconds,
                cell.magma_inert_seconds,
                cell.direct_seconds,
                cell.inert_seconds,
                cell.default_seconds,
            ]
        };
        let panel = |title: &str, x_label, x: fn(&Cell) -> Option<usize>| {
            let series = |route: usize| {
                self.cells
                    .iter()
                    .filter_map(|cell| Some((x(cell)? as f64, times(cell)[route])))
                    .collect()
            };
            Panel {
                title: title.into(),
                x_label,
                x_doubles: false,
                y_label: "time for a word",
                series: (0..names.len()).map(series).collect(),
            }
        };
        let panels = [
            panel("Dimension k = 2", "length n", |cell| (cell.k == 2).then_some(cell.n)),
            panel("Length n = 16", "dimension k", |cell| (cell.n == 16).then_some(cell.k)),
        ];
        plot::draw(&names, &panels, 2)
    }
}

impl Answer for Comparison {}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let header = [
            "n",
            "k",
            "p",
            "Magma in L",
            "ours in L",
            "ratio",
            "Magma mod p",
            "ours mod p",
            "ratio",
            "default",
            "ratio",
            "words",
        ];
        let mut rows = vec![header.map(String::from).to_vec()];
        rows.extend(self.cells.iter().map(|cell| {
            let ratio = |ratio: f64| format!("{ratio:.0}");
            vec![
                cell.n.to_string(),
                cell.k.to_string(),
                cell.prime.to_string(),
                duration(cell.magma_direct_seconds),
                duration(cell.direct_seconds),
                ratio(cell.direct_ratio),
                duration(cell.magma_inert_seconds),
                duration(cell.inert_seconds),
                ratio(cell.inert_ratio),
                duration(cell.default_seconds),
                ratio(cell.default_ratio),
                format!("{}/{}/{}", cell.direct_words, cell.inert_words, cell.default_words),
            ]
        }));
        table(out, &rows)?;
        writeln!(
            out,
            "\nTimes are for one word, check included, on the {} kernel. The last ratio is to Magma in L.",
            self.kernel
        )?;
        writeln!(out, "Words: how many ran in L, modulo p and by default.\n{}", self.caveat)
    }
}
