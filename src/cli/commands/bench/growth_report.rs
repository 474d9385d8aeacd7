//! What `bench growth` has measured, as tables and as pictures.

use crate::cli::output::answer::{Answer, duration};
use crate::cli::output::plot::{self, Line, Panel, Section};
use crate::cli::output::table::table;
use serde::Serialize;
use std::fmt;
use theta_codes::{Algorithm, Method};

pub struct Route {
    /// In JSON and CSV.
    pub name: &'static str,
    pub method: Method,
    pub algorithm: Algorithm,
}

const fn in_field(name: &'static str, algorithm: Algorithm) -> Route {
    Route { name, method: Method::Direct, algorithm }
}

pub const ROUTES: [Route; 6] = [
    in_field("plain", Algorithm::WelchBerlekamp),
    in_field("division-free", Algorithm::DivisionFree),
    in_field("low-degree", Algorithm::LowDegree),
    in_field("division-free-low-degree", Algorithm::DivisionFreeLowDegree),
    Route { name: "inert", method: Method::Inert, algorithm: Algorithm::Auto },
    Route { name: "split", method: Method::Split, algorithm: Algorithm::Auto },
];

impl Route {
    /// The name that `--algorithm` takes, or for a route modulo primes `--method`.
    pub fn label(&self) -> String {
        match self.method {
            Method::Direct => self.algorithm.to_string(),
            method => method.to_string(),
        }
    }

    pub fn is_division_free(&self) -> bool {
        matches!(self.algorithm, Algorithm::DivisionFree | Algorithm::DivisionFreeLowDegree)
    }

    fn lowers_degrees(&self) -> bool {
        matches!(self.algorithm, Algorithm::LowDegree | Algorithm::DivisionFreeLowDegree)
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Study {
    /// The sizes after each round of one decoding
    Rounds,
    /// The largest size and the time, as n grows
    Length,
    /// The same, as the input's coordinates grow
    Size,
    /// The rounds over a function field
    Degree,
}

impl Study {
    pub const ALL: [Study; 4] = [Study::Rounds, Study::Length, Study::Size, Study::Degree];
}

/// One round of one route. The time is that of the whole decoding, unobserved.
#[derive(Serialize)]
pub struct Record {
    pub study: Study,
    pub problem: String,
    pub n: usize,
    pub k: usize,
    pub input_bits: u32,
    pub route: &'static str,
    pub round: usize,
    /// Of P, in the lowered-degree variants. Over GF(p)(x), both count coefficients in x.
    pub n_bits: u64,
    pub w_bits: u64,
    pub seconds: f64,
    pub algorithm: String,
    pub method: String,
    /// For `division-free`: the size at the start, doubled in each round as Section 5.3 predicts.
    pub predicted_bits: Option<u64>,
    #[serde(skip)]
    pub counts_degrees: bool,
}

impl Record {
    /// What the study varies.
    fn step(&self) -> usize {
        match self.study {
            Study::Rounds | Study::Degree => self.round,
            Study::Length => self.n,
            Study::Size => self.input_bits as usize,
        }
    }
}

/// A figure of a record, where it has one.
type Figure = fn(&Record) -> Option<f64>;

const OF_N: Figure = |record| Some(record.n_bits as f64);
const OF_W: Figure = |record| Some(record.w_bits as f64);
const PEAK: Figure = |record| Some(record.n_bits.max(record.w_bits) as f64);
const PREDICTED: Figure = |record| Some(record.predicted_bits? as f64);
const SECONDS: Figure = |record| Some(record.seconds);

/// The records of one study, of which there is at least one.
struct Findings<'a>(&'a [Record]);

impl Findings<'_> {
    fn follows_rounds(&self) -> bool {
        matches!(self.0[0].study, Study::Rounds | Study::Degree)
    }

    fn unit(&self) -> &'static str {
        if self.0[0].counts_degrees { "coefficients in x" } else { "bits" }
    }

    fn title(&self) -> String {
        let Record { study, problem, n, k, .. } = &self.0[0];
        match study {
            Study::Length if self.0.iter().any(|record| record.problem != *problem) => {
                format!("The paper's fields, k = {k}")
            }
            Study::Length => format!("{problem}, k = {k}"),
            _ => format!("{problem}, n = {n}, k = {k}"),
        }
    }

    fn step_name(&self) -> &'static str {
        match self.0[0].study {
            Study::Rounds | Study::Degree => "round",
            Study::Length => "length n",
            Study::Size if self.0[0].counts_degrees => "coefficients of the input",
            Study::Size => "bits of the input",
        }
    }

    /// For each step, the largest figure that a route reaches there.
    fn series(&self, route: &Route, figure: Figure) -> Vec<(f64, f64)> {
        let records: Vec<&Record> = self.0.iter().filter(|each| each.route == route.name).collect();
        let steps = records.chunk_by(|left, right| left.step() == right.step());
        let largest = |step: &[&Record]| {
            let figures = step.iter().filter_map(|record| figure(record));
            Some((step[0].step() as f64, figures.reduce(f64::max)?))
        };
        steps.filter_map(largest).collect()
    }

    /// The variants with lowered degrees have nearly the sizes of the others, so they would hide
    /// them. They get a panel of their own.
    fn panels(&self, y_label: &'static str, figure: Figure, guide: Figure) -> [Panel; 2] {
        [("N and W", false), ("P and W, of lowered degree", true)].map(|(title, is_lowered)| {
            let shown = |route: &Route, figure| match route.lowers_degrees() == is_lowered {
                true => self.series(route, figure),
                false => Vec::new(),
            };
            let mut series: Vec<_> = ROUTES.iter().map(|route| shown(route, figure)).collect();
            series.push(ROUTES.iter().flat_map(|route| self.series(route, guide)).collect());
            let (x_label, x_doubles) = (self.step_name(), self.0[0].study == Study::Size);
            Panel { title: title.into(), x_label, x_doubles, y_label, series }
        })
    }

    fn section(&self) -> Section {
        let mut panels = Vec::from(self.panels(self.unit(), PEAK, PREDICTED));
        if !self.follows_rounds() {
            panels.extend(self.panels("time for a word", SECONDS, |_| None));
        }
        Section { title: self.title(), panels }
    }

    /// A line for each step, and a column for each route.
    fn rows(&self, figure: Figure, show: fn(f64) -> String) -> Vec<Vec<String>> {
        let mut steps: Vec<usize> = self.0.iter().map(Record::step).collect();
        steps.sort_unstable();
        steps.dedup();
        let mut rows = vec![vec![self.step_name().to_owned()]];
        rows.extend(steps.iter().map(|step| vec![step.to_string()]));
        for route in &ROUTES {
            let series = self.series(route, figure);
            rows[0].push(route.label());
            for (row, &step) in rows[1..].iter_mut().zip(&steps) {
                let point = series.iter().find(|&&(at, _)| at == step as f64);
                row.push(point.map_or("-".into(), |&(_, value)| show(value)));
            }
        }
        rows
    }
}

impl fmt::Display for Findings<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sizes = |figure| self.rows(figure, |size| size.to_string());
        let (unit, times) = (self.unit(), self.rows(SECONDS, duration));
        let with_time = |figure| {
            // Every round has the time of the whole decoding.
            let time = std::iter::once("time".into()).chain(times[1][1..].iter().cloned());
            [sizes(figure), vec![time.collect()]].concat()
        };
        let tables = match self.follows_rounds() {
            true => [
                (format!("{unit} of N (or P)"), with_time(OF_N)),
                (format!("{unit} of W"), with_time(OF_W)),
            ],
            false => [
                (format!("most {unit} of N and W"), sizes(PEAK)),
                ("time for a word".into(), times.clone()),
            ],
        };
        for (what, rows) in tables {
            writeln!(out, "{}: {what}", self.title())?;
            table(out, &rows)?;
            writeln!(out)?;
        }
        Ok(())
    }
}

#[derive(Serialize)]
pub struct Growth {
    pub records: Vec<Record>,
}

impl Growth {
    fn studies(&self) -> impl Iterator<Item = Findings<'_>> {
        self.records.chunk_by(|left, right| left.study == right.study).map(Findings)
    }

    /// The names and contents of a file for each study, and of one with all beneath one another.
    pub fn pictures(&self) -> Vec<(String, String)> {
        let mut lines = Vec::from(ROUTES.each_ref().map(|route| Line::Measured(route.label())));
        lines.push(Line::Guide("doubling (Section 5.3)".into()));
        let all: Vec<Section> = self.studies().map(|findings| findings.section()).collect();
        let mut files = vec![("growth.svg".into(), plot::draw(&lines, &all))];
        for (findings, section) in self.studies().zip(all) {
            let name = clap::ValueEnum::to_possible_value(&findings.0[0].study);
            let name = format!("growth-{}.svg", name.expect("no study is hidden").get_name());
            files.push((name, plot::draw(&lines, &[section])));
        }
        files
    }
}

impl Answer for Growth {}

impl fmt::Display for Growth {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.studies().try_for_each(|findings| findings.fmt(out))
    }
}
