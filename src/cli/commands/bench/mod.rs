//! `theta-codes bench`.

mod clock;
mod file;
mod growth;
mod growth_cases;
mod growth_report;
mod instances;
mod magma;
mod paper;
mod paper_layout;
mod paper_report;
mod report;

use crate::cli::failure::{Failure, Status};
use crate::cli::output::target::Output;

/// Time the decoder on a file, against the paper, or as coefficients grow
#[derive(clap::Subcommand)]
pub enum Command {
    File(file::Arguments),
    Paper(paper::Arguments),
    Growth(growth::Arguments),
}

impl Command {
    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        match self {
            Command::File(arguments) => arguments.run(output),
            Command::Paper(arguments) => arguments.run(output),
            Command::Growth(arguments) => arguments.run(output),
        }
    }
}
