//! `theta-codes decode`.

use crate::cli::commands::choices::{Choices, Found};
use crate::cli::failure::{Failure, Status};
use crate::cli::input::problems::answer_each;
use crate::cli::output::answer::Answer;
use crate::cli::output::elements::{Notation, PrintedWords};
use crate::cli::output::target::Output;
use crate::cli::output::trace::Step;
use clap::Args;
use serde::Serialize;
use std::fmt;
use std::path::PathBuf;
use theta_codes::{Element, Error, Event, Problem};

/// Recover the message from a received word with errors and erasures, or the error from a syndrome
#[derive(Args)]
#[command(after_help = "\
Examples:
  theta-codes decode problem.toml
  theta-codes decode problem.toml --method direct --algorithm division-free --trace
  theta-codes decode problem.toml --prime 3 --message-range 0..1
  theta-codes decode many.jsonl -o answers.jsonl")]
pub struct Arguments {
    /// A problem in TOML or JSON, a batch with one on each line, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    notation: Notation,
}

#[derive(Serialize)]
#[serde(tag = "status", rename_all = "lowercase")]
enum Outcome {
    Decoded {
        /// A syndrome has neither this nor a codeword.
        #[serde(skip_serializing_if = "Option::is_none")]
        message: Option<PrintedWords>,
        #[serde(skip_serializing_if = "Option::is_none")]
        codeword: Option<PrintedWords>,
        error: PrintedWords,
        error_rank: usize,
    },
    Undecodable {
        radius: usize,
        /// It is there only to say no.
        #[serde(skip_serializing_if = "Option::is_none")]
        proven: Option<bool>,
        reason: String,
    },
}

#[derive(Serialize)]
struct ErasureCounts {
    rows: usize,
    columns: usize,
}

#[derive(Serialize)]
struct Decoding {
    #[serde(flatten)]
    outcome: Outcome,
    #[serde(skip_serializing_if = "Option::is_none")]
    erasures: Option<ErasureCounts>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    trace: Vec<Step>,
}

impl Arguments {
    fn outcome(&self, problem: &Problem, found: Found) -> Result<Outcome, Failure> {
        let print = |word: &[Element]| PrintedWords::One(self.notation.word(word));
        let print_all = |words: &[Vec<Element>]| PrintedWords::Many(self.notation.words(words));
        Ok(match found {
            Found::Word(decoded) => {
                let has_word = problem.syndrome().is_none();
                Outcome::Decoded {
                    message: has_word.then(|| print(&decoded.message())),
                    codeword: has_word.then(|| print(&decoded.codeword())),
                    error: print(&decoded.error()),
                    error_rank: decoded.error_rank(),
                }
            }
            Found::Words(decoded) => Outcome::Decoded {
                message: Some(print_all(&decoded.messages())),
                codeword: Some(print_all(&decoded.codewords())),
                error: print_all(&decoded.errors()),
                error_rank: decoded.error_rank(),
            },
            Found::Error(error) => Outcome::Decoded {
                message: None,
                codeword: None,
                error_rank: problem.field().rank_weight(&error)?,
                error: print(&error),
            },
            Found::Nothing(error) => {
                let (radius, proven) = match error {
                    Error::Undecodable { radius, .. } => (radius, None),
                    Error::NoneFound { radius, .. } => (radius, Some(false)),
                    _ => (0, None),
                };
                let reason = match problem.hint_if_undecodable() {
                    Some(hint) => format!("{error}; {hint}"),
                    None => error.to_string(),
                };
                Outcome::Undecodable { radius, proven, reason }
            }
        })
    }

    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        answer_each(&self.file, output, Problem::parse, |problem, warnings| {
            self.notation.check(problem.field())?;
            let (decoder, erasures) =
                (self.choices.decoder(problem, warnings)?, problem.erasures()?);
            let mut trace = Vec::new();
            let on_event = |event: &Event| trace.extend(Step::of(event));
            let found = self.choices.decode(&decoder, problem, erasures.as_ref(), on_event)?;
            if matches!(found, Found::Nothing(_)) {
                warnings
                    .extend(problem.warning_if_undecodable().map(|warning| warning.to_string()));
            }
            let chosen = match &found {
                Found::Word(decoded) => decoded.chosen_erasures(),
                _ => None,
            };
            let erasures = chosen.or(erasures.as_ref()).map(|erasures| ErasureCounts {
                rows: erasures.row_rank(),
                columns: erasures.column_rank(),
            });
            Ok(Decoding { outcome: self.outcome(problem, found)?, erasures, trace })
        })
    }
}

impl Answer for Decoding {
    fn status(&self) -> Status {
        if matches!(self.outcome, Outcome::Decoded { .. }) {
            Status::Success
        } else {
            Status::Undecodable
        }
    }
}

impl fmt::Display for Decoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.trace.iter().try_for_each(|step| writeln!(out, "{step}"))?;
        let erased = self.erasures.as_ref().map(|counts| {
            format!(", beside erasures with s_r = {} and s_c = {}", counts.rows, counts.columns)
        });
        match &self.outcome {
            Outcome::Undecodable { reason, .. } => writeln!(out, "undecodable: {reason}"),
            Outcome::Decoded { message, codeword, error, error_rank } => {
                writeln!(
                    out,
                    "decoded: an error of rank {error_rank}{}",
                    erased.unwrap_or_default()
                )?;
                if let (Some(message), Some(codeword)) = (message, codeword) {
                    message.numbered(out, "message", "f", 0)?;
                    codeword.numbered(out, "codeword", "c", 1)?;
                }
                error.numbered(out, "error", "e", 1)
            }
        }
    }
}
