//! The rates of a simulation: a table for the terminal, JSON, CSV and SVG.

use crate::cli::failure::Status;
use crate::cli::output::answer::Answer;
use crate::cli::output::plot::{self, Line, Panel, Section};
use crate::cli::output::table::{csv, table};
use serde::Serialize;
use std::fmt;
use theta_codes::{AnyCode, TrialCounts, binding};

#[derive(Serialize)]
pub struct Row {
    rank: usize,
    trials: u64,
    decoded: u64,
    miscorrected: u64,
    undecodable: u64,
    failure_rate: f64,
    interval: [f64; 2],
    #[serde(skip_serializing_if = "Option::is_none")]
    exact_failure_rate: Option<f64>,
    /// JSON has `null` for that of zero.
    #[serde(skip_serializing_if = "Option::is_none")]
    log2_failure_rate: Option<f64>,
}

/// A row with the same cells for every rank.
#[derive(Serialize)]
struct Record {
    rank: usize,
    trials: u64,
    decoded: u64,
    miscorrected: u64,
    undecodable: u64,
    failure_rate: f64,
    interval_low: f64,
    interval_high: f64,
    exact_failure_rate: Option<f64>,
    log2_failure_rate: Option<f64>,
}

#[derive(Serialize)]
pub struct Report {
    code: String,
    seed: u64,
    first_trial: u64,
    interrupted: bool,
    rows: Vec<Row>,
}

impl Row {
    pub fn new(rank: usize, counts: TrialCounts, log2_failure_rate: Option<f64>) -> Self {
        let TrialCounts { decoded, miscorrected, undecodable, .. } = counts;
        Row {
            rank,
            trials: counts.trials(),
            decoded,
            miscorrected,
            undecodable,
            failure_rate: counts.failure_rate(),
            interval: counts.interval(),
            exact_failure_rate: log2_failure_rate.map(f64::exp2),
            log2_failure_rate,
        }
    }

    fn record(&self) -> Record {
        let [interval_low, interval_high] = self.interval;
        Record {
            rank: self.rank,
            trials: self.trials,
            decoded: self.decoded,
            miscorrected: self.miscorrected,
            undecodable: self.undecodable,
            failure_rate: self.failure_rate,
            interval_low,
            interval_high,
            exact_failure_rate: self.exact_failure_rate,
            log2_failure_rate: self.log2_failure_rate.filter(|log2| log2.is_finite()),
        }
    }

    fn cells(&self) -> Vec<String> {
        let counts =
            [self.rank as u64, self.trials, self.decoded, self.miscorrected, self.undecodable];
        let [low, high] = self.interval.map(rate_text);
        let exact = match self.log2_failure_rate {
            Some(log2) if log2.is_finite() && log2 < -20.0 => format!("2^{log2:.1}"),
            Some(log2) => rate_text(log2.exp2()),
            None => "-".into(),
        };
        let rates = [rate_text(self.failure_rate), format!("{low} to {high}"), exact];
        counts.map(|count| count.to_string()).into_iter().chain(rates).collect()
    }
}

fn rate_text(rate: f64) -> String {
    match rate {
        0.0 | 1.0 => rate.to_string(),
        0.9999.. => format!("{rate:.8}"),
        0.001.. => format!("{rate:.5}"),
        _ => format!("{rate:.2e}"),
    }
}

impl Report {
    pub fn new(
        code: &AnyCode,
        seed: u64,
        first_trial: u64,
        interrupted: bool,
        rows: Vec<Row>,
    ) -> Self {
        Self { code: binding::description(code), seed, first_trial, interrupted, rows }
    }

    pub fn csv(&self) -> String {
        csv(&self.rows.iter().map(Row::record).collect::<Vec<_>>())
    }

    /// The axis is logarithmic, so a rate of zero is left out.
    pub fn svg(&self) -> String {
        const LEAST_RATE: f64 = 1e-300;
        let series = |rate: fn(&Row) -> Option<f64>| {
            let points = self.rows.iter().filter_map(|row| Some((row.rank as f64, rate(row)?)));
            points.filter(|&(_, rate)| rate >= LEAST_RATE).collect()
        };
        let panel = Panel {
            title: String::new(),
            x_label: "rank of the error",
            x_doubles: false,
            y_label: "failure rate, and its 95% interval",
            series: vec![
                series(|row| row.exact_failure_rate),
                series(|row| Some(row.failure_rate)),
                series(|row| Some(row.interval[0])),
                series(|row| Some(row.interval[1])),
            ],
        };
        let [exact, measured] = ["exact", "measured"].map(|name| Line::Measured(name.into()));
        let [low, high] = ["low", "high"].map(|name| Line::Guide(name.into()));
        let section = Section { title: self.code.clone(), panels: vec![panel] };
        plot::draw(&[exact, measured, low, high], &[section])
    }
}

impl Answer for Report {
    fn status(&self) -> Status {
        if self.interrupted { Status::Interrupted } else { Status::Success }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}; seed {}, from trial {}", self.code, self.seed, self.first_trial)?;
        let heading = [
            "rank",
            "trials",
            "decoded",
            "miscorrected",
            "undecodable",
            "failure rate",
            "95% interval",
            "exact",
        ];
        let mut rows = vec![heading.map(String::from).to_vec()];
        rows.extend(self.rows.iter().map(Row::cells));
        table(out, &rows)
    }
}
