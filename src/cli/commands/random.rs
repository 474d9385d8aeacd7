//! `theta-codes random`.

use crate::cli::commands::setting::Setting;
use crate::cli::failure::{At, Failure, Status};
use crate::cli::output::answer::{Answer, json};
use crate::cli::output::elements::{Notation, Printed};
use crate::cli::output::progress;
use crate::cli::output::target::Output;
use rand_core::{RngCore, SeedableRng};
use serde::Serialize;
use std::fmt;
use theta_codes::{
    AnyCode, Basis, Element, Erasures, Field, InterleavedCode, Interleaving, Matrix, Random,
    Simulation, binding,
};

/// Write a seeded problem file, with the planted message in it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  theta-codes random --field 'Q(zeta17)' --n 16 --k 8 --rank 4 --seed 1
  theta-codes random --field 'GF(2^64)' --k 32 --row-erasures 4 --column-erasures 2 --json
  theta-codes random --field 'GF(2^43)' --n 104 --k 3 --augmented --rank 36
  theta-codes random --field 'Q(zeta17)' --k 4 --interleave 3
  theta-codes random --field 'Q[j]/(j^2 + j + 1)[a]/(a^6 - 2)' --theta '(j + 1)*a' --k 2")]
pub struct Arguments {
    #[command(flatten)]
    setting: Setting,
    /// The exact rank of the error [default: the radius]
    #[arg(long)]
    rank: Option<usize>,
    #[command(flatten)]
    notation: Notation,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Entry {
    Number(usize),
    Text(String),
    List(Vec<Printed>),
    Rows(Vec<Vec<Printed>>),
}

/// In the order in which they are written.
type Keys = Vec<(&'static str, Entry)>;

struct ProblemFile(Keys);

/// The text of the key `interleaving`.
pub fn interleaving_name(interleaving: Interleaving) -> &'static str {
    match interleaving {
        Interleaving::Vertical => "vertical",
        Interleaving::Horizontal => "horizontal",
    }
}

/// The texts of the keys `base` and `modulus`, unless the field is no extension.
pub fn base_and_modulus(field: &Field) -> Option<(String, String)> {
    Some((format!("{:#}", field.base()), field.modulus_text()?))
}

fn is_over_subfield(field: &Field) -> bool {
    format!("{field:#}").ends_with(&format!("/{:#}", field.base()))
}

impl Arguments {
    pub fn run(&self, output: &mut Output) -> Result<Status, Failure> {
        let spinner = progress::spinner("drawing");
        let file = self.draw()?;
        drop(spinner);
        output.answer(&file)
    }

    fn draw(&self) -> Result<ProblemFile, Failure> {
        let field = self.setting.field()?;
        self.notation.check(&field)?;
        let mut random = Random::new(self.setting.seed);
        let (code, support) = self.setting.code(&field, &mut random)?;
        let mut random = random.with_size(self.setting.size).at("--size")?;
        let mut keys = self.field_keys(&field);
        match &code {
            AnyCode::Extended(_) => keys.push(("family", Entry::Text("extended".into()))),
            AnyCode::Interleaved(code) => {
                keys.push((
                    "interleaving",
                    Entry::Text(interleaving_name(code.interleaving()).into()),
                ));
            }
            _ => {}
        }
        keys.extend([("n", Entry::Number(code.length())), ("k", Entry::Number(code.dimension()))]);
        keys.extend(support.map(|support| ("support", Entry::List(self.notation.word(&support)))));
        let checks = self.setting.checks_left(&code);
        keys.extend(match &code {
            AnyCode::Interleaved(code) => self.interleaved_words(code, checks, &mut random)?,
            _ => {
                let message = [random.checked_message(&code).at("--size")?];
                self.one_word(
                    &message[0],
                    &binding::encode(&code, &message)?[0],
                    checks,
                    &mut random,
                )?
            }
        });
        Ok(ProblemFile(keys))
    }

    fn field_keys(&self, field: &Field) -> Keys {
        let mut keys = vec![("version", Entry::Number(1))];
        let has_one_name = !field.to_string().contains('[') || is_over_subfield(field);
        match base_and_modulus(field).filter(|_| !has_one_name) {
            Some((base, modulus)) => {
                keys.extend([("base", Entry::Text(base)), ("modulus", Entry::Text(modulus))])
            }
            None => keys.push(("field", Entry::Text(field.to_string()))),
        }
        if self.notation.has_digits() {
            keys.push(("integers", Entry::Text("digits".into())));
        }
        keys.push(("theta", Entry::Text(field.theta().to_string())));
        keys
    }

    fn one_word(
        &self,
        message: &[Element],
        codeword: &[Element],
        checks: usize,
        random: &mut Random,
    ) -> Result<Keys, Failure> {
        let Setting { row_erasures: rows, column_erasures: columns, lines, .. } = self.setting;
        let rank = self.rank.unwrap_or(checks / 2);
        let mut keys = vec![("message", Entry::List(self.notation.word(message)))];
        if lines {
            let received = random.add_error(codeword, rank).at("--rank")?;
            let matrix = Basis::powers(message[0].field()).matrix(&received)?;
            keys.push(("received_matrix", Entry::Rows(self.erase_lines(&matrix)?)));
        } else if (rows, columns) == (0, 0) {
            let received = random.add_error(codeword, rank).at("--rank")?;
            keys.push(("received", Entry::List(self.notation.word(&received))));
        } else {
            let (received, erasures) = random.add_erasures(codeword, rank, rows, columns)?;
            keys.push(("received", Entry::List(self.notation.word(&received))));
            keys.extend(self.erasure_keys(&erasures));
        }
        Ok(keys)
    }

    fn interleaved_words(
        &self,
        code: &InterleavedCode,
        checks: usize,
        random: &mut Random,
    ) -> Result<Keys, Failure> {
        let Setting { row_erasures: rows, column_erasures: columns, lines, size, .. } =
            self.setting;
        if lines {
            return Err(Failure::invalid(
                "--lines: the file of an interleaved code has no `received_matrix`",
            ));
        }
        let count = code.word_count();
        let rank = self.rank.unwrap_or(count * checks / (count + 1));
        // It refuses words that are too large together, before any is drawn.
        Simulation::new(code.clone(), rank).size(size).erasures(rows, columns).run(0..0)?;
        let messages: Vec<_> = (0..count).map(|_| random.message(code)).collect();
        let (received, erasures) =
            random.add_joint_error(code, &code.encode(&messages)?, rank, rows, columns)?;
        let mut keys = vec![
            ("message", Entry::Rows(self.notation.words(&messages))),
            ("received", Entry::Rows(self.notation.words(&received))),
        ];
        keys.extend(self.erasure_keys(&erasures));
        Ok(keys)
    }

    fn erasure_keys(&self, erasures: &Erasures) -> Keys {
        let known = [
            ("row_erasures", erasures.row_matrix()),
            ("column_erasures", erasures.column_matrix()),
        ];
        known
            .into_iter()
            .filter(|(_, matrix)| !matrix.is_zero())
            .map(|(key, matrix)| (key, Entry::Rows(self.notation.matrix(&matrix))))
            .collect()
    }

    fn erase_lines(&self, matrix: &Matrix) -> Result<Vec<Vec<Printed>>, Failure> {
        let mut generator = rand_pcg::Pcg64::seed_from_u64(!self.setting.seed);
        let mut choose = |count: usize, of: usize| {
            let mut lines: Vec<usize> = (0..of).collect();
            lines.sort_by_cached_key(|_| generator.next_u64());
            lines
                .get(..count)
                .map(<[_]>::to_vec)
                .ok_or_else(|| Failure::invalid(format!("cannot erase {count} of {of} lines")))
        };
        let (erased_rows, erased_columns) = (
            choose(self.setting.row_erasures, matrix.rows())?,
            choose(self.setting.column_erasures, matrix.columns())?,
        );
        let mut entries = self.notation.matrix(matrix);
        erased_rows.iter().for_each(|&row| entries[row].fill(Printed::Text("?".into())));
        entries.iter_mut().for_each(|row| {
            erased_columns.iter().for_each(|&column| row[column] = Printed::Text("?".into()))
        });
        Ok(entries)
    }
}

impl Serialize for ProblemFile {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, entry)| (key, entry)))
    }
}

impl Answer for ProblemFile {}

/// As TOML, whose strings and lists are written like JSON's.
impl fmt::Display for ProblemFile {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (key, entry) in &self.0 {
            let lines: Vec<String> = match entry {
                Entry::List(items) => items.iter().map(json).collect(),
                Entry::Rows(rows) => rows.iter().map(json).collect(),
                _ => {
                    writeln!(out, "{key} = {}", json(entry))?;
                    continue;
                }
            };
            writeln!(out, "{key} = [\n  {},\n]", lines.join(",\n  "))?;
        }
        Ok(())
    }
}
