//! What `bench paper` has measured, as a line for each cell and as a plot.

use crate::cli::output::answer::{Answer, duration};
use crate::cli::output::plot::{self, Line, Panel, Section};
use crate::cli::output::table::{csv, table};
use serde::{Serialize, Serializer};
use serde_json::Value;
use std::fmt;
use theta_codes::Algorithm;

/// One of our ways to decode.
#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    InField(Algorithm),
    /// Modulo the paper's prime.
    Inert,
    Default,
}

impl Column {
    pub const ALWAYS: [Column; 3] =
        [Column::InField(Algorithm::Auto), Column::Inert, Column::Default];

    pub fn heading(self) -> String {
        match self {
            Column::InField(Algorithm::Auto) => "best in L".into(),
            Column::InField(algorithm) => algorithm.to_string(),
            Column::Inert => "ours mod p".into(),
            Column::Default => "default".into(),
        }
    }

    /// The key of one of its figures, in JSON and CSV.
    fn key(self, figure: &str) -> String {
        match self {
            Column::InField(Algorithm::Auto) => format!("direct_{figure}"),
            Column::InField(algorithm) => format!("{algorithm}_{figure}").replace('-', "_"),
            Column::Inert => format!("inert_{figure}"),
            Column::Default => format!("default_{figure}"),
        }
    }
}

pub struct Timing {
    pub seconds: f64,
    pub spread: f64,
    pub words: usize,
}

/// Times are seconds for one word.
pub struct Cell {
    pub n: usize,
    pub k: usize,
    pub field: String,
    pub prime: u32,
    pub magma_in_field: f64,
    pub magma_modulo_prime: f64,
    pub timings: Vec<(Column, Timing)>,
}

impl Cell {
    pub fn timing(&self, column: Column) -> &Timing {
        let found = self.timings.iter().find(|(each, _)| *each == column);
        &found.expect("every cell has every column").1
    }

    fn ratio(&self, column: Column) -> f64 {
        let magma =
            if column == Column::Inert { self.magma_modulo_prime } else { self.magma_in_field };
        magma / self.timing(column).seconds
    }

    /// The keys and their values. Those that depend on the flags come last, so that the others keep
    /// their places in the CSV file.
    fn record(&self) -> Vec<(String, Value)> {
        let figures = |column: Column| {
            let timing = self.timing(column);
            [
                (column.key("seconds"), timing.seconds.into()),
                (column.key("ratio"), self.ratio(column).into()),
                (column.key("words"), timing.words.into()),
            ]
        };
        let spread = |column: Column| (column.key("spread"), self.timing(column).spread.into());
        let [best, inert, default] = Column::ALWAYS;
        let mut record = vec![
            ("n".into(), self.n.into()),
            ("k".into(), self.k.into()),
            ("field".into(), self.field.clone().into()),
            ("prime".into(), self.prime.into()),
            ("magma_direct_seconds".into(), self.magma_in_field.into()),
        ];
        record.extend(figures(best));
        record.push(("magma_inert_seconds".into(), self.magma_modulo_prime.into()));
        record.extend([inert, default].into_iter().flat_map(figures));
        record.extend(Column::ALWAYS.map(spread));
        for &(column, _) in self.timings.iter().filter(|(each, _)| !Column::ALWAYS.contains(each)) {
            record.extend(figures(column));
            record.push(spread(column));
        }
        record
    }

    /// The headings and the texts of its line.
    fn line(&self) -> Vec<(String, String)> {
        let mut line = vec![
            ("n".into(), self.n.to_string()),
            ("k".into(), self.k.to_string()),
            ("p".into(), self.prime.to_string()),
            ("Magma in L".into(), duration(self.magma_in_field)),
        ];
        for (column, timing) in &self.timings {
            if *column == Column::Inert {
                line.push(("Magma mod p".into(), duration(self.magma_modulo_prime)));
            }
            line.push((column.heading(), duration(timing.seconds)));
            line.push(("ratio".into(), format!("{:.0}", self.ratio(*column))));
        }
        let of_each = |figure: fn(&Timing) -> String| {
            Vec::from_iter(self.timings.iter().map(|(_, timing)| figure(timing))).join("/")
        };
        line.push(("words".into(), of_each(|timing| timing.words.to_string())));
        line.push(("spread %".into(), of_each(|timing| format!("{:.0}", 100.0 * timing.spread))));
        line
    }
}

impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.record())
    }
}

#[derive(Serialize)]
pub struct Comparison {
    pub caveat: &'static str,
    pub kernel: String,
    pub cells: Vec<Cell>,
    #[serde(rename = "algorithms_in_field", serialize_with = "algorithms")]
    pub columns: Vec<Column>,
}

fn algorithms<S: Serializer>(columns: &[Column], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(columns.iter().filter_map(|column| match column {
        Column::InField(algorithm) => Some(algorithm.to_string()),
        _ => None,
    }))
}

impl Comparison {
    pub fn csv(&self) -> String {
        let keys = self.cells[0].record().into_iter().map(|(key, _)| Value::from(key)).collect();
        let values = |cell: &Cell| cell.record().into_iter().map(|(_, value)| value).collect();
        csv(&[vec![keys], self.cells.iter().map(values).collect::<Vec<Vec<Value>>>()].concat())
    }

    pub fn plot(&self) -> String {
        let magma = ["Magma in L", "Magma mod p"].map(String::from);
        let names = magma.into_iter().chain(self.columns.iter().map(|column| column.heading()));
        let lines: Vec<Line> = names.map(Line::Measured).collect();
        let seconds = |cell: &Cell, line: usize| match line {
            0 => cell.magma_in_field,
            1 => cell.magma_modulo_prime,
            _ => cell.timings[line - 2].1.seconds,
        };
        let panel = |title: &str, x_label, x: fn(&Cell) -> Option<usize>| {
            let series = |line: usize| {
                let point = |cell| Some((x(cell)? as f64, seconds(cell, line)));
                self.cells.iter().filter_map(point).collect()
            };
            let (y_label, series) = ("time for a word", (0..lines.len()).map(series).collect());
            Panel { title: title.into(), x_label, x_doubles: false, y_label, series }
        };
        let panels = vec![
            panel("Dimension k = 2", "length n", |cell| (cell.k == 2).then_some(cell.n)),
            panel("Length n = 16", "dimension k", |cell| (cell.n == 16).then_some(cell.k)),
        ];
        let title = "The paper's algorithm in L is division-free".into();
        plot::draw(&lines, &[Section { title, panels }])
    }
}

impl Answer for Comparison {}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows = vec![self.cells[0].line().into_iter().map(|(heading, _)| heading).collect()];
        let texts = |cell: &Cell| cell.line().into_iter().map(|(_, text)| text).collect();
        rows.extend(self.cells.iter().map(texts));
        table(out, &rows)?;
        writeln!(
            out,
            "\nTimes are processor time for one word, check included, on the {} kernel.\n\
             Ours mod p is compared with Magma mod p, and every other column with Magma in L.\n\
             Words: how many each column ran. Spread: the width of the middle half of its samples.\n\
             {}",
            self.kernel, self.caveat
        )
    }
}
