//! The folder of a study's results.

use crate::cli::failure::{At, Failure, note};
use crate::cli::output::target::save;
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
    /// Where the data, the tables and the pictures go
    #[arg(long, value_name = "FOLDER", default_value = "theta-codes-bench")]
    folder: PathBuf,
}

impl Options {
    /// Comes first, so that a folder that cannot be made costs no wait.
    pub fn make_folder(&self) -> Result<(), Failure> {
        std::fs::create_dir_all(&self.folder)
            .at(format_args!("cannot make {}", self.folder.display()))
    }

    /// Writes each file, given as its name and its contents.
    pub fn save(&self, files: &[(String, String)]) -> Result<(), Failure> {
        files.iter().try_for_each(|(name, contents)| save(&self.folder.join(name), contents))?;
        let names: Vec<&str> = files.iter().map(|(name, _)| name.as_str()).collect();
        note(format_args!("wrote {} to {}", names.join(", "), self.folder.display()));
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
