//! `theta-codes encode`.

use crate::cli::failure::{At, Failure, Status};
use crate::cli::input::problems::answer_each;
use crate::cli::output::answer::Answer;
use crate::cli::output::elements::{Notation, PrintedWords};
use crate::cli::output::target::Output;
use std::fmt;
use std::path::PathBuf;
use theta_codes::{AnyCode, Problem};

/// Encode the message of a problem file
#[derive(clap::Args)]
#[command(after_help = r#"Example:
  echo '{"field": "Q(zeta7)", "n": 6, "k": 2, "message": ["a^2", "a^5"]}' | theta-codes encode -"#)]
pub struct Arguments {
    /// A problem with the key `message`, a batch with one on each line, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    notation: Notation,
}

#[derive(serde::Serialize)]
struct Encoding {
    codeword: PrintedWords,
}

impl Arguments {
    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        answer_each(&self.file, output, Problem::parse, |problem, _| {
            self.notation.check(problem.field())?;
            let one = |word: Vec<_>| PrintedWords::One(self.notation.word(&word));
            let codeword = match problem.any_code()? {
                AnyCode::Interleaved(code) => code
                    .encode(problem.messages()?)
                    .map(|words| PrintedWords::Many(self.notation.words(&words))),
                AnyCode::Extended(code) => code.encode(problem.message()?).map(one),
                _ => problem.code()?.encode(problem.message()?).map(one),
            };
            Ok(Encoding { codeword: codeword.at("`message`")? })
        })
    }
}

impl Answer for Encoding {}

impl fmt::Display for Encoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.codeword.numbered(out, "codeword", "c", 1)
    }
}
