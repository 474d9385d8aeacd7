//! A study's results: a table for the terminal, and JSON, CSV and SVG files.

use crate::cli::failure::{At, Failure, note};
use crate::cli::output::answer::json;
use crate::cli::output::table::csv;
use crate::cli::output::target::save;
use serde::Serialize;
use std::path::PathBuf;

/// The flags that the studies share.
#[derive(clap::Args)]
pub struct Options {
    /// Measure everything, however long it takes
    #[arg(long)]
    pub full: bool,
    /// The seed of the words
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// Where the JSON, CSV and SVG files go
    #[arg(long, value_name = "FOLDER", default_value = "theta-codes-bench")]
    folder: PathBuf,
}

impl Options {
    /// Comes first, so that a folder that cannot be made costs no wait.
    pub fn make_folder(&self) -> Result<(), Failure> {
        std::fs::create_dir_all(&self.folder)
            .at(format_args!("cannot make {}", self.folder.display()))
    }

    pub fn save(
        &self,
        name: &str,
        report: &impl Serialize,
        records: &[impl Serialize],
        plot: &str,
    ) -> Result<(), Failure> {
        let path = self.folder.join(name);
        for (extension, contents) in
            [("json", &*(json(report) + "\n")), ("csv", &csv(records)), ("svg", plot)]
        {
            save(&path.with_extension(extension), contents)?;
        }
        note(format_args!("wrote {}.json, .csv and .svg", path.display()));
        Ok(())
    }
}

/// A user's name for something, which no spreadsheet takes for a formula and XML can hold.
pub fn inert_text(name: &str) -> String {
    let guard = name.trim_start().starts_with(['=', '+', '-', '@']).then_some('\'');
    guard
        .into_iter()
        .chain(name.chars().map(|letter| if letter.is_control() { ' ' } else { letter }))
        .collect()
}
