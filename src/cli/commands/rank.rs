//! `theta-codes rank`.

use crate::cli::failure::{Failure, Status};
use crate::cli::input::problems::answer_each;
use crate::cli::output::answer::{Answer, strings};
use crate::cli::output::elements::{Notation, Printed};
use crate::cli::output::target::Output;
use serde::Serialize;
use std::fmt;
use std::path::PathBuf;
use theta_codes::{Problem, ThetaPoly};

/// The annihilator and the four rank weights of a word, for a theta of any order
#[derive(clap::Args)]
#[command(after_help = r#"Example:
  echo '{"field": "Q(zeta7)", "theta": "a^2", "word": [1, "a", "a^2", "a^3"]}' | theta-codes rank -"#)]
pub struct Arguments {
    /// A problem with the key `word`, a batch with one on each line, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    notation: Notation,
}

#[derive(Serialize)]
struct Weights {
    annihilator: usize,
    moore_over_extension: usize,
    moore_over_base: usize,
    matrix: usize,
}

#[derive(Serialize)]
struct Ranks {
    annihilator: Vec<Printed>,
    weights: Weights,
    theta_order: usize,
    size: f64,
    #[serde(skip)]
    /// `None` where the coefficients are listed instead.
    polynomial: Option<ThetaPoly>,
}

impl Arguments {
    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        answer_each(&self.file, output, Problem::parse, |problem, _| {
            self.notation.check(problem.field())?;
            let (field, word) = (problem.field(), problem.word()?);
            let theta_codes::Weights {
                annihilator,
                moore_over_extension,
                moore_over_base,
                matrix,
                ..
            } = field.weights(word)?;
            let polynomial = ThetaPoly::annihilator(field, word)?;
            Ok(Ranks {
                annihilator: self.notation.word(&polynomial.coefficients()),
                weights: Weights { annihilator, moore_over_extension, moore_over_base, matrix },
                theta_order: field.theta_order(),
                size: field.word_size(word)?,
                polynomial: self.notation.is_polynomial().then_some(polynomial),
            })
        })
    }
}

impl Answer for Ranks {}

impl fmt::Display for Ranks {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.polynomial {
            Some(polynomial) => writeln!(out, "annihilator: {polynomial}")?,
            None => writeln!(
                out,
                "annihilator, lowest first: {}",
                strings(&self.annihilator).join(", ")
            )?,
        }
        writeln!(out, "weights")?;
        writeln!(out, "  degree of the annihilator:         {}", self.weights.annihilator)?;
        writeln!(
            out,
            "  rank of the Moore matrix over L:   {}",
            self.weights.moore_over_extension
        )?;
        writeln!(out, "  rank of the Moore matrix over K:   {}", self.weights.moore_over_base)?;
        writeln!(out, "  rank of the matrix of coordinates: {}", self.weights.matrix)?;
        writeln!(out, "order of theta: {}\nsize: {:.2}", self.theta_order, self.size)
    }
}
