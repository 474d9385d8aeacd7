//! `theta-codes measure`.

use crate::cli::failure::{At, Failure, Status, note};
use crate::cli::input::csv_matrix::Dialect;
use crate::cli::input::measurement_file::MeasurementFile;
use crate::cli::output::progress;
use crate::cli::output::target::Output;
use std::path::PathBuf;
use theta_codes::Measurements;

/// Take the linear measurements that determine a rational matrix of low rank
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  theta-codes measure matrix.csv --rank 2 -o measurements.json
  theta-codes recover measurements.json")]
pub struct Arguments {
    /// A CSV file of integers, fractions or decimals, or - for standard input
    matrix: PathBuf,
    /// The largest rank that can be recovered
    #[arg(long, value_name = "T")]
    rank: usize,
    #[command(flatten)]
    dialect: Dialect,
}

impl Arguments {
    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        let matrix = self.dialect.read(&self.matrix)?;
        let spinner = progress::spinner("measuring");
        let measurements = Measurements::of_matrix(&matrix, self.rank).at(self.matrix.display())?;
        let is_too_high = matrix.rank() > self.rank;
        drop(spinner);
        if is_too_high {
            note(format_args!(
                "warning: the rank of the matrix exceeds {}, so these measurements give it back only with `recover --near`",
                self.rank
            ));
        }
        output.answer(&MeasurementFile::from(&measurements))
    }
}
