//! The JSON file of measurements, format version 1. `docs/low-rank.md` describes it.

use crate::cli::failure::{At, Failure};
use crate::cli::input::csv_matrix::{DecimalMark, number};
use crate::cli::input::json::without_trailing_commas;
use crate::cli::input::text::{read_all, without_remarks};
use crate::cli::output::answer::{Answer, json, strings};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use std::fmt;
use std::path::Path;
use theta_codes::{Field, Measurements};

const FORMAT: &str = "theta-codes measurements";
const VERSION: usize = 1;

/// A count, which a program that has only floats writes as `6.0`.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "serde_json::Number")]
struct Count(usize);

impl TryFrom<serde_json::Number> for Count {
    type Error = String;

    fn try_from(number: serde_json::Number) -> Result<Self, String> {
        let from_float = || {
            let float = number.as_f64()?;
            (f64::from(float as u32) == float).then_some(float as u64)
        };
        let count = number.as_u64().or_else(from_float);
        count.map(|count| Count(count as usize)).ok_or_else(|| format!("{number} is not a count"))
    }
}

#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<Count>,
}

/// `Number` is a string when it is written, and a string or a number of any length when it is read.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MeasurementFile<Number> {
    format: String,
    version: Count,
    rows: Count,
    columns: Count,
    rank: Count,
    field: String,
    theta: String,
    measurements: Vec<Number>,
}

impl From<&Measurements> for MeasurementFile<String> {
    fn from(measurements: &Measurements) -> Self {
        Self {
            format: FORMAT.into(),
            version: Count(VERSION),
            rows: Count(measurements.rows()),
            columns: Count(measurements.columns()),
            rank: Count(measurements.rank()),
            field: measurements.field().to_string(),
            theta: measurements.field().theta().to_string(),
            measurements: strings(&measurements.values()),
        }
    }
}

impl Answer for MeasurementFile<String> {}

impl fmt::Display for MeasurementFile<String> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", json(self))
    }
}

pub fn read(path: &Path) -> Result<Measurements, Failure> {
    let (name, text) = read_all(path)?;
    parse(&without_trailing_commas(&without_remarks(&text))).at(name)
}

fn parse(text: &str) -> Result<Measurements, Failure> {
    let not_ours = |why: &dyn fmt::Display| {
        Failure::invalid(format!("not a file that `theta-codes measure` wrote: {why}"))
    };
    let header: Header = serde_json::from_str(text).map_err(|error| not_ours(&error))?;
    let format = header.format.map(|format| format.trim().to_lowercase());
    match (format.as_deref(), header.version.map(|version| version.0)) {
        (Some(FORMAT), Some(VERSION) | None) => {}
        (Some(FORMAT), Some(version)) => {
            return Err(Failure::invalid(format!(
                "this file has format version {version}, and this release reads version {VERSION}"
            )));
        }
        _ => return Err(not_ours(&format_args!("its key `format` is not \"{FORMAT}\""))),
    }
    let file: MeasurementFile<&RawValue> =
        serde_json::from_str(text).map_err(|error| not_ours(&error))?;
    let rationals = Field::rationals();
    let read = |(index, raw): (usize, &&RawValue)| {
        let text = serde_json::from_str(raw.get()).unwrap_or_else(|_| raw.get().to_owned());
        number(&text, DecimalMark::Point, &rationals)
            .map(|number| number.to_rational().expect("an element of Q is rational"))
            .at(format_args!("`measurements`, number {}", index + 1))
    };
    let values = file.measurements.iter().enumerate().map(read).collect::<Result<Vec<_>, _>>()?;
    let measurements =
        Measurements::from_values(file.rows.0, file.columns.0, file.rank.0, &values)?;
    let field = measurements.field();
    if file.field.parse::<Field>().at("`field`")? != *field
        || field.element(&file.theta).at("`theta`")? != field.theta()
    {
        return Err(Failure::invalid(format!("a matrix of this shape is measured in {field:?}")));
    }
    Ok(measurements)
}
