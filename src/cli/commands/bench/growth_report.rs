//! What `bench growth` has measured, as tables and as a plot.

use crate::cli::output::answer::{Answer, duration};
use crate::cli::output::plot::{self, Panel};
use crate::cli::output::table::table;
use serde::Serialize;
use std::fmt;
use theta_codes::{Algorithm, Method};

pub const ROUTES: [(&str, Method, Algorithm); 6] = [
    ("plain", Method::Direct, Algorithm::WelchBerlekamp),
    ("division-free", Method::Direct, Algorithm::DivisionFree),
    ("low-degree", Method::Direct, Algorithm::LowDegree),
    ("division-free-low-degree", Method::Direct, Algorithm::DivisionFreeLowDegree),
    ("inert", Method::Inert, Algorithm::Auto),
    ("split", Method::Split, Algorithm::Auto),
];

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Study {
    Rounds,
    Length,
    Size,
    /// The rounds over a function field.
    Degree,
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
}

#[derive(Serialize)]
pub struct Growth {
    pub records: Vec<Record>,
    /// Whether the file whose rounds are followed is over a function field.
    #[serde(skip)]
    pub follows_functions: bool,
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

impl Growth {
    /// For each step of a study, the largest value that a route reaches there.
    fn series(&self, study: Study, route: &str, value: fn(&Record) -> f64) -> Vec<(f64, f64)> {
        let records: Vec<&Record> = self
            .records
            .iter()
            .filter(|record| record.study == study && record.route == route)
            .collect();
        let steps = records.chunk_by(|left, right| left.step() == right.step());
        steps
            .map(|step| {
                (step[0].step() as f64, step.iter().map(|record| value(record)).fold(0.0, f64::max))
            })
            .collect()
    }

    fn panels(&self) -> [Panel; 8] {
        let panel = |study, y_label, value: fn(&Record) -> f64| {
            let first = self.records.iter().find(|record| record.study == study);
            let (problem, n, k) =
                first.map_or(("", 0, 0), |first| (&first.problem, first.n, first.k));
            let (title, x_label) = match study {
                Study::Rounds | Study::Degree => (format!("{problem}, n = {n}, k = {k}"), "round"),
                Study::Length => (format!("The paper's fields, k = {k}"), "length n"),
                Study::Size => (format!("{problem}, n = {n}, k = {k}"), "bits of the input"),
            };
            let series = ROUTES.iter().map(|route| self.series(study, route.0, value)).collect();
            Panel { title, x_label, x_doubles: study == Study::Size, y_label, series }
        };
        let peak = |record: &Record| record.n_bits.max(record.w_bits) as f64;
        let degrees = ["coefficients in x of N (or P)", "coefficients in x of W"];
        let [of_n, of_w] =
            if self.follows_functions { degrees } else { ["bits of N (or P)", "bits of W"] };
        [
            panel(Study::Rounds, of_n, |record| record.n_bits as f64),
            panel(Study::Length, "most bits of N and W", peak),
            panel(Study::Size, "most bits of N and W", peak),
            panel(Study::Degree, degrees[0], |record| record.n_bits as f64),
            panel(Study::Rounds, of_w, |record| record.w_bits as f64),
            panel(Study::Length, "time for a word", |record| record.seconds),
            panel(Study::Size, "time for a word", |record| record.seconds),
            panel(Study::Degree, degrees[1], |record| record.w_bits as f64),
        ]
    }

    pub fn plot(&self) -> String {
        plot::draw(&ROUTES.map(|route| route.0), &self.panels(), 4)
    }
}

impl Answer for Growth {}

impl fmt::Display for Growth {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let panels = self.panels();
        for (index, panel) in [0, 4, 1, 5, 2, 6, 3, 7].map(|index| (index, &panels[index])) {
            writeln!(out, "{}: {}", panel.title, panel.y_label)?;
            let show = |value: f64| {
                if panel.y_label.starts_with("time") { duration(value) } else { value.to_string() }
            };
            let mut rows = vec![
                std::iter::once(panel.x_label)
                    .chain(ROUTES.map(|route| route.0))
                    .map(String::from)
                    .collect(),
            ];
            rows.extend(panel.series[0].iter().enumerate().map(|(index, (step, _))| {
                let cells = panel
                    .series
                    .iter()
                    .map(|series| series.get(index).map_or("-".into(), |&(_, value)| show(value)));
                std::iter::once(step.to_string()).chain(cells).collect()
            }));
            if panel.x_label == "round" {
                let study = if index % 4 == 0 { Study::Rounds } else { Study::Degree };
                let time = |route: &str| {
                    self.series(study, route, |record| record.seconds)
                        .first()
                        .map_or("-".into(), |&(_, time)| duration(time))
                };
                rows.push(
                    std::iter::once("time".into())
                        .chain(ROUTES.map(|route| time(route.0)))
                        .collect(),
                );
            }
            table(out, &rows)?;
            writeln!(out)?;
        }
        Ok(())
    }
}
