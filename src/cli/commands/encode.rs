//! `theta-codes encode`.

use crate::cli::failure::{At, Failure, Status};
use crate::cli::input::problems::answer_each;
use crate::cli::output::answer::Answer;
use crate::cli::output::elements::{Notation, PrintedWords};
use crate::cli::output::target::Output;
use std::fmt;
use std::path::PathBuf;
use theta_codes::{AnyCode, Problem, binding};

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
            let code = problem.any_code()?;
            let words = binding::encode(code, problem.messages()?).at("`message`")?;
            Ok(Encoding {
                codeword: match code {
                    AnyCode::Interleaved(_) => PrintedWords::Many(self.notation.words(&words)),
                    _ => PrintedWords::One(self.notation.word(&words[0])),
                },
            })
        })
    }
}

impl Answer for Encoding {}

impl fmt::Display for Encoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.codeword.numbered(out, "codeword", "c", 1)
    }
}
