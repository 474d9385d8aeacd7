//! The timings as the paper lays them out: a table of n by k for each way to decode, in seconds for
//! 50 words.

use super::magma;
use super::paper_report::{Cell, Column, Comparison};
use crate::cli::output::answer::Answer;
use crate::cli::output::table::table;
use serde::Serialize;
use std::fmt;
use theta_codes::Algorithm;

struct Table {
    caption: String,
    /// The first is the heading, and each other starts with its n.
    rows: Vec<Vec<String>>,
}

fn three_digits(seconds: f64) -> String {
    let decimals = (2.0 - seconds.log10().floor()).clamp(0.0, 12.0) as usize;
    format!("{seconds:.decimals$}")
}

fn caption(column: Column) -> String {
    match column {
        Column::InField(Algorithm::Auto) => "Ours in L, by our best algorithm".into(),
        Column::InField(Algorithm::DivisionFree) => {
            "Ours in L, division-free as in the paper".into()
        }
        Column::InField(algorithm) => format!("Ours in L, by {algorithm}"),
        Column::Inert => "Ours modulo the paper's prime, by our best algorithm".into(),
        Column::Default => "Our default, modulo split primes".into(),
    }
}

fn tables(comparison: &Comparison) -> Vec<Table> {
    let words = magma::WORDS as f64;
    let of = |name: &str, text: &dyn Fn(&Cell) -> String| {
        let lengths: Vec<_> = comparison.cells.chunk_by(|left, right| left.n == right.n).collect();
        let line = |first: String, cells: &[Cell], text: &dyn Fn(&Cell) -> String| {
            std::iter::once(first).chain(cells.iter().map(text)).collect()
        };
        let longest = lengths[lengths.len() - 1];
        let mut rows = vec![line("n \\ k".into(), longest, &|cell| cell.k.to_string())];
        rows.extend(lengths.iter().map(|cells| line(cells[0].n.to_string(), cells, text)));
        Table { caption: format!("{name}: seconds for {words} words"), rows }
    };
    let mut tables = vec![of("Magma in L", &|cell| format!("{:.2}", words * cell.magma_in_field))];
    for &column in &comparison.columns {
        if column == Column::Inert {
            let text = |cell: &Cell| format!("{:.2}", words * cell.magma_modulo_prime);
            tables.push(of("Magma modulo the paper's prime", &text));
        }
        tables
            .push(of(&caption(column), &|cell| three_digits(words * cell.timing(column).seconds)));
    }
    tables
}

const SCALING: &str = "Each of our figures is 50 times the processor time for one word.";

#[derive(Serialize)]
pub struct Text<'a>(pub &'a Comparison);

impl Answer for Text<'_> {}

impl fmt::Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Table { caption, rows } in tables(self.0) {
            writeln!(out, "{caption}")?;
            table(out, &rows)?;
            writeln!(out)?;
        }
        writeln!(out, "{SCALING}\n{}", self.0.caveat)
    }
}

#[derive(Serialize)]
pub struct Latex<'a>(pub &'a Comparison);

impl Answer for Latex<'_> {}

impl fmt::Display for Latex<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "% {SCALING}\n% {}", self.0.caveat)?;
        for Table { caption, mut rows } in tables(self.0) {
            let width = rows[0].len();
            rows[0][0] = r"$n \backslash k$".into();
            writeln!(out, "\\begin{{table}}\n\\centering")?;
            writeln!(out, "\\begin{{tabular}}{{|c|{}}}\n\\hline", "r|".repeat(width - 1))?;
            for mut row in rows {
                row.resize(width, String::new());
                writeln!(out, "{} \\\\ \\hline", row.join(" & "))?;
            }
            let caption = caption.replace("in L", "in $L$");
            writeln!(out, "\\end{{tabular}}\n\\caption{{{caption}}}\n\\end{{table}}")?;
        }
        Ok(())
    }
}
