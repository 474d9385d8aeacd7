//! `theta-codes recover`.

use crate::cli::failure::{Failure, Status};
use crate::cli::input::csv_matrix::Dialect;
use crate::cli::input::measurement_file;
use crate::cli::output::answer::{Answer, strings};
use crate::cli::output::progress;
use crate::cli::output::target::Output;
use std::fmt;
use std::path::PathBuf;
use theta_codes::Matrix;

/// Print, as CSV, the matrix of low rank that has the given measurements
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  theta-codes recover measurements.json
  theta-codes recover measurements-of-new.json --near old.csv -o new.csv

The exit status is 1 if no such matrix exists.")]
pub struct Arguments {
    /// A file that `measure` wrote, or - for standard input
    file: PathBuf,
    /// Find the matrix whose difference from this one has low rank
    #[arg(long, value_name = "A.csv")]
    near: Option<PathBuf>,
    #[command(flatten)]
    dialect: Dialect,
}

#[derive(serde::Serialize)]
struct Recovery {
    status: &'static str,
    #[serde(serialize_with = "serialize_rows")]
    matrix: Matrix,
}

/// A row at a time, since the strings of a whole matrix take many times the room of its text.
fn printed_rows(matrix: &Matrix) -> impl Iterator<Item = Vec<String>> {
    (0..matrix.rows()).filter_map(|index| matrix.row(index)).map(|row| strings(&row))
}

fn serialize_rows<S: serde::Serializer>(matrix: &Matrix, out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(printed_rows(matrix))
}

impl Arguments {
    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        let measurements = measurement_file::read(&self.file)?;
        let near = self.near.as_ref().map(|path| self.dialect.read(path)).transpose()?;
        let spinner = progress::spinner("recovering");
        let found = measurements.recover_matrix(near.as_ref());
        drop(spinner);
        let matrix = found.map_err(|error| match (error.is_undecodable(), &self.near) {
            (true, None) => Failure::unrecoverable(format!(
                "no matrix of rank at most {} has these measurements",
                measurements.rank()
            )),
            (true, Some(near)) => Failure::unrecoverable(format!(
                "no matrix within rank {} of {} has these measurements",
                measurements.rank(),
                near.display()
            )),
            (false, near) => Failure::from(error).at(near.as_ref().unwrap_or(&self.file).display()),
        })?;
        output.answer(&Recovery { status: "recovered", matrix })
    }
}

impl Answer for Recovery {}

/// Integers and fractions need no quoting.
impl fmt::Display for Recovery {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        printed_rows(&self.matrix).try_for_each(|row| writeln!(out, "{}", row.join(",")))
    }
}
