//! `theta-codes info`.

use crate::cli::commands::random::{base_and_modulus, interleaving_name};
use crate::cli::failure::{Failure, Status};
use crate::cli::input::problems::answer_each;
use crate::cli::output::answer::{Answer, strings};
use crate::cli::output::elements::{Notation, Printed};
use crate::cli::output::target::Output;
use serde::Serialize;
use std::fmt;
use std::path::PathBuf;
use theta_codes::{AnyCode, Error, Field, Problem, binding};

/// The longest code whose matrices are shown unasked.
const LONGEST_SHOWN: usize = 32;
const INERT_PRIMES: usize = 5;

/// The parameters and matrices of a problem's code, its inert primes, and the kernel in use
#[derive(clap::Args)]
#[command(after_help = r#"Example:
  echo '{"field": "Q(zeta7)", "n": 6, "k": 2}' | theta-codes info -"#)]
pub struct Arguments {
    /// A problem, a batch with one on each line, or - for standard input
    file: PathBuf,
    /// Give the generator and parity-check matrices of a code longer than 32 too
    #[arg(long)]
    matrices: bool,
    #[command(flatten)]
    notation: Notation,
}

type Rows = Vec<Vec<Printed>>;

#[derive(Serialize)]
#[serde(untagged)]
enum FamilyFacts {
    Extended { family: &'static str, support_rank: usize },
    Interleaved { interleaving: &'static str, words: usize },
}

#[derive(Serialize)]
struct CodeFacts {
    n: usize,
    k: usize,
    minimum_distance: usize,
    /// Of an extended code, the rank that is always corrected; of an interleaved one, almost always.
    radius: usize,
    #[serde(flatten)]
    family: Option<FamilyFacts>,
    generator_matrix: Option<Rows>,
    parity_check_matrix: Option<Rows>,
}

#[derive(Serialize)]
struct Facts {
    field: String,
    base: String,
    modulus: String,
    degree: usize,
    theta: String,
    theta_order: usize,
    #[serde(flatten)]
    code: Option<CodeFacts>,
    inert_primes: Vec<u64>,
    kernel: String,
}

fn inert_primes(field: &Field) -> Vec<u64> {
    let primes = std::iter::successors(field.least_inert_prime().ok(), |last| {
        field.inert_prime_above(last.clone()).ok()
    });
    primes.take(INERT_PRIMES).filter_map(|prime| prime.try_into().ok()).collect()
}

impl Arguments {
    fn code_facts(&self, problem: &Problem) -> Result<CodeFacts, Error> {
        let code = problem.any_code()?;
        let mut facts = CodeFacts {
            n: code.length(),
            k: code.dimension(),
            minimum_distance: code.minimum_distance(),
            radius: (code.minimum_distance() - 1) / 2,
            family: None,
            generator_matrix: None,
            parity_check_matrix: None,
        };
        match code {
            AnyCode::Extended(code) => {
                facts.family = Some(FamilyFacts::Extended {
                    family: "extended",
                    support_rank: code.support_rank(),
                });
            }
            AnyCode::Interleaved(code) => {
                let interleaving = interleaving_name(code.interleaving());
                facts.family =
                    Some(FamilyFacts::Interleaved { interleaving, words: code.word_count() });
                facts.radius = code.radius();
            }
            _ => {}
        }
        if self.matrices || code.length() <= LONGEST_SHOWN {
            let matrices =
                binding::matrices(code)?.map(|matrix| Some(self.notation.matrix(&matrix)));
            [facts.generator_matrix, facts.parity_check_matrix] = matrices;
        }
        Ok(facts)
    }

    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        answer_each(&self.file, output, Problem::parse_choosing_theta, |problem, _| {
            let field = problem.field();
            self.notation.check(field)?;
            let (base, modulus) =
                base_and_modulus(field).unwrap_or_else(|| (field.to_string(), "none".into()));
            Ok(Facts {
                field: field.to_string(),
                base,
                modulus,
                degree: field.degree(),
                theta: field.theta().to_string(),
                theta_order: field.theta_order(),
                code: problem.has_code().then(|| self.code_facts(problem)).transpose()?,
                inert_primes: inert_primes(field),
                kernel: field.kernel().to_string(),
            })
        })
    }
}

impl Answer for Facts {}

impl fmt::Display for Facts {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "field:        {}, of degree {} over {}",
            self.field, self.degree, self.base
        )?;
        writeln!(out, "modulus:      {}", self.modulus)?;
        writeln!(out, "theta:        {}, of order {}", self.theta, self.theta_order)?;
        if !self.inert_primes.is_empty() {
            writeln!(out, "inert primes: {}, ...", strings(&self.inert_primes).join(", "))?;
        }
        writeln!(out, "kernel:       {}", self.kernel)?;
        let Some(code) = &self.code else { return Ok(()) };
        let CodeFacts { n, k, minimum_distance, radius, .. } = code;
        writeln!(
            out,
            "code:         n = {n}, k = {k}, minimum distance {minimum_distance}, radius {radius}"
        )?;
        match code.family {
            Some(FamilyFacts::Extended { support_rank, .. }) => writeln!(
                out,
                "family:       extended, on a support of rank {support_rank}; errors past the radius may be corrected too"
            )?,
            Some(FamilyFacts::Interleaved { interleaving, words }) => writeln!(
                out,
                "family:       {words} interleaved words, {interleaving}; past half the distance a few errors are not corrected"
            )?,
            None => {}
        }
        for (name, rows) in
            [("generator", &code.generator_matrix), ("parity-check", &code.parity_check_matrix)]
        {
            writeln!(
                out,
                "{name} matrix{}",
                if rows.is_none() { ": shown with --matrices" } else { "" }
            )?;
            rows.iter()
                .flatten()
                .try_for_each(|row| writeln!(out, "  [{}]", strings(row).join(", ")))?;
        }
        Ok(())
    }
}
