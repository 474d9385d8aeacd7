//! Problem files, format version 1. `docs/format.md` describes them.
//!
//! The text of a file comes in, and a `Problem` goes out. Read `Problem::read` in this file first:
//! `document.rs` gives it the keys, `field_keys.rs` the field, and `code_keys.rs` the code.

mod code_keys;
mod document;
mod family;
mod field_keys;
mod generator_names;
mod named_value;
mod repair;
mod transposed;

use super::node::Node;
use super::reading::{Holes, Integers, Reading};
use super::{Warning, expression, quote};
use crate::erasures::Erasures;
use crate::error::{Error, Result};
use crate::families::{AnyCode, Code};
use crate::field::{Element, Field};
use crate::matrix::{Basis, Matrix};
use document::{Document, Parsed};
use family::{Family, Words};
use field_keys::{FieldKeys, MissingTheta};
use generator_names::UsedNames;
use named_value::one_of;

/// The contents of a problem file, in TOML or JSON. It needs the feature `files`.
///
/// ```
/// use theta_codes::Problem;
///
/// let problem = Problem::parse(r#"{"field": "GF(16)", "k": 1, "received": ["1", "a", "a^2 + 1"]}"#)?;
/// let decoded = problem.code()?.decode(problem.received()?)?;
/// assert_eq!(decoded.error_rank(), 1);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    field: Field,
    family: Family,
    /// `None` without the key `k`.
    code: Option<Result<AnyCode>>,
    basis: Basis,
    /// A fault in it is kept for those who ask, since decoding does not.
    message: Option<Result<Words>>,
    received: Option<Words>,
    /// The basis of the coordinates in which the received words are written, if they are.
    written_in: Option<Basis>,
    syndrome: Option<Vec<Element>>,
    word: Option<Vec<Element>>,
    holes: Holes,
    row_erasures: Option<Matrix>,
    column_erasures: Option<Matrix>,
    warnings: Vec<Warning>,
    field_source: FieldSource,
}

/// What a later problem needs, to take over the field.
#[derive(Clone, Debug)]
struct FieldSource {
    /// All the text that the field was made from.
    text: String,
    warnings: Vec<Warning>,
    missing_theta: MissingTheta,
}

fn count(node: &Node<'_>) -> Result<usize> {
    let integer = expression::integer(node.text()?)?;
    let count = integer.word().filter(|&count| count >> 32 == 0).map(|count| count as usize);
    count.ok_or_else(|| {
        Error::invalid(format!("{} is negative or far too large", quote(&integer.to_string())))
    })
}

fn integers(node: &Node<'_>) -> Result<Integers> {
    one_of(node, [("digits", Integers::Digits), ("modular", Integers::Modular)])
}

fn missing(key: &str) -> Error {
    Error::invalid(format!("the key `{key}` is missing"))
}

fn read_word(
    document: &Document<'_>,
    reading: &mut Reading,
    field: &Field,
    key: &str,
) -> Result<Option<Vec<Element>>> {
    let longest = if key == "word" { usize::MAX } else { field.degree() };
    document.read_key(key, |node| Ok(field.wrap_all(&reading.word(field, node, longest, None)?)))
}

impl Problem {
    /// Reads a problem from the text of a file.
    ///
    /// # Errors
    /// It fails if the text is neither TOML nor JSON, gives no valid field, or has a key that is
    /// unknown, cannot be read or contradicts another. Most such errors are [`Error::Located`],
    /// which names the line or the key, the element, and the cause.
    ///
    /// Parameters that give no code, and a faulty `message`, are reported only by the calls that
    /// ask for them.
    pub fn parse(text: &str) -> Result<Problem> {
        Self::read(text, None, MissingTheta::Refuse)
    }

    /// Reads a problem, and [chooses θ](Field::with_generating_theta) with a warning if the file
    /// gives none and the field has no default. That suits a look at the field, and no decoding.
    ///
    /// # Errors
    /// Those of [`Problem::parse`], except that a missing θ is no fault by itself.
    pub fn parse_choosing_theta(text: &str) -> Result<Problem> {
        Self::read(text, None, MissingTheta::Choose)
    }

    /// Reads another problem as this one was read. It takes over this one's field and code if it
    /// has the same, so that what they have prepared is not prepared again.
    ///
    /// # Errors
    /// Those of [`Problem::parse`], or of [`Problem::parse_choosing_theta`] if that read this one.
    pub fn parse_next(&self, text: &str) -> Result<Problem> {
        Self::read(text, Some(self), self.field_source.missing_theta)
    }

    fn read(text: &str, earlier: Option<&Problem>, missing_theta: MissingTheta) -> Result<Problem> {
        let text = text.trim_start_matches('\u{feff}');
        let (tidied, joined);
        let mut parsed = Parsed::new(text);
        if parsed.is_err() {
            tidied = repair::tidy(text);
            parsed = Parsed::new(&tidied);
            if let Err(error) = parsed {
                joined = repair::join_broken_strings(&tidied);
                parsed = Parsed::new(&joined).map_err(|_| error);
            }
        }
        let document = Document::new(parsed?)?;
        let mut reading = Reading::new(document.read_key("integers", integers)?, text.len());
        let (field, field_source) =
            Self::read_field(&document, &mut reading, earlier, missing_theta)?;
        let mut problem = Self::read_words(&document, &mut reading, field, field_source)?;
        problem.read_code(&document, &mut reading, earlier)?;
        problem.warnings = reading.warnings;
        Ok(problem)
    }

    fn read_field(
        document: &Document<'_>,
        reading: &mut Reading,
        earlier: Option<&Problem>,
        missing_theta: MissingTheta,
    ) -> Result<(Field, FieldSource)> {
        let names = UsedNames::of(document);
        let nodes = ["field", "base", "modulus", "theta", "integers"]
            .map(|key| document.get(key).map(|entry| &entry.node));
        let text = format!("{nodes:?} {names:?} {}", field_keys::holds_elements(document));
        if let Some(earlier) = earlier.filter(|earlier| earlier.field_source.text == text) {
            reading.warnings.clone_from(&earlier.field_source.warnings);
            return Ok((earlier.field.clone(), earlier.field_source.clone()));
        }
        let field = FieldKeys { document, names: &names, reading }.read(missing_theta)?;
        if reading.integers == Some(Integers::Digits) && !field.is_finite() {
            let reason = format!("only the elements of a finite field have digits, unlike {field}");
            return Err(document.locate("integers", Error::invalid(reason)));
        }
        Ok((field, FieldSource { text, warnings: reading.warnings.clone(), missing_theta }))
    }

    /// All but the code.
    fn read_words(
        document: &Document<'_>,
        reading: &mut Reading,
        field: Field,
        field_source: FieldSource,
    ) -> Result<Problem> {
        let family = Family::read(document)?;
        let given: Vec<&str> = ["received", "received_matrix", "syndrome"]
            .into_iter()
            .filter(|key| document.get(key).is_some())
            .collect();
        if let [first, second, ..] = given[..] {
            return Err(Error::invalid(format!("give `{first}` or `{second}`, but not both")));
        }
        let basis = match read_word(document, reading, &field, "basis")? {
            Some(elements) => Basis::new(&field, &elements).map_err(|error| {
                let error = document.locate("basis", error);
                match reading.warnings.last() {
                    Some(warning) => Error::invalid(format!("{error}. Note that {warning}")),
                    None => error,
                }
            })?,
            None => Basis::powers(&field),
        };
        let (mut holes, mut erased) = (Holes::new(), Vec::new());
        let from_matrix = document.read_key("received_matrix", |node| {
            basis.word(&reading.matrix_over_base(&field, node, Some(&mut holes))?)
        })?;
        let received = document
            .read_key("received", |node| family.words(reading, &field, node, Some(&mut erased)))?;
        for column in erased {
            holes.extend((0..field.degree()).map(|row| (row, column)));
        }
        let [row_erasures, column_erasures] = ["row_erasures", "column_erasures"].map(|key| {
            let matrix =
                document.read_key(key, |node| reading.matrix_over_base(&field, node, None))?;
            Ok::<_, Error>(matrix.filter(|matrix| matrix.rows() > 0))
        });
        let (row_erasures, column_erasures): (Option<Matrix>, _) =
            (row_erasures?, column_erasures?);
        if let Some(matrix) = &row_erasures {
            Error::check_length(
                "rows, one for each element of the basis",
                field.degree(),
                matrix.rows(),
            )
            .map_err(|error| document.locate("row_erasures", error))?;
        }
        let written_in = match document.get("received") {
            Some(entry) => {
                transposed::is_in_coordinates(&entry.node, family).then(|| Basis::powers(&field))
            }
            None => from_matrix.is_some().then(|| basis.clone()),
        };
        Ok(Problem {
            code: None,
            written_in,
            family,
            message: document
                .read_key("message", |node| family.words(reading, &field, node, None))
                .transpose(),
            received: received.or(from_matrix.map(|word| vec![word])),
            syndrome: read_word(document, reading, &field, "syndrome")?,
            word: read_word(document, reading, &field, "word")?,
            row_erasures,
            column_erasures,
            field,
            basis,
            holes,
            warnings: Vec::new(),
            field_source,
        })
    }

    /// The field L, with the file's θ and its name for the generator.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The code, where it is a plain Gabidulin code.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the code is of another family, and those of [`Problem::any_code`].
    pub fn code(&self) -> Result<&Code> {
        match self.any_code()? {
            AnyCode::Gabidulin(code) => Ok(code),
            _ => Err(Error::invalid(format!(
                "the problem has {}, where a plain Gabidulin code is needed",
                self.family.name()
            ))),
        }
    }

    /// The code, of the family that the keys `family` and `interleaving` name.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the key `k` is missing, or no key shows the length or the number of
    /// words. Otherwise, those of the call that makes the code, such as [`Code::with_support`]; a
    /// fault of θ or of the support comes inside [`Error::Located`].
    pub fn any_code(&self) -> Result<&AnyCode> {
        self.code.as_ref().ok_or_else(|| missing("k"))?.as_ref().map_err(Error::clone)
    }

    /// Whether the file has the key `k`, and so means to describe a code.
    pub fn has_code(&self) -> bool {
        self.code.is_some()
    }

    /// The basis in which matrices and ranges are read.
    pub fn basis(&self) -> &Basis {
        &self.basis
    }

    /// The key `message`, unless the code is interleaved.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the code is interleaved, and those of [`Problem::messages`].
    pub fn message(&self) -> Result<&[Element]> {
        self.only_word("message", self.messages()?)
    }

    /// The messages of an interleaved code, or the one of any other.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the key `message` is missing, and [`Error::Located`] if it cannot be
    /// read.
    pub fn messages(&self) -> Result<&[Vec<Element>]> {
        self.message.as_ref().ok_or_else(|| missing("message"))?.as_deref().map_err(Error::clone)
    }

    /// The key `received`, or the word of `received_matrix`, with 0 for what is erased; unless the
    /// code is interleaved.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the file has neither key, or the code is interleaved.
    pub fn received(&self) -> Result<&[Element]> {
        self.only_word("received", self.received_words()?)
    }

    /// The received words of an interleaved code, or the one of any other.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the file has neither `received` nor `received_matrix`.
    pub fn received_words(&self) -> Result<&[Vec<Element>]> {
        self.received.as_deref().ok_or_else(|| missing("received"))
    }

    fn only_word<'a>(&self, key: &str, words: &'a [Vec<Element>]) -> Result<&'a [Element]> {
        match self.family {
            Family::Interleaved(_) => Err(Error::invalid(format!(
                "`{key}` is a list of interleaved words, where one word is needed"
            ))),
            _ => Ok(&words[0]),
        }
    }

    /// The key `syndrome`, which stands in place of a received word.
    pub fn syndrome(&self) -> Option<&[Element]> {
        self.syndrome.as_deref()
    }

    /// What the file may have meant another way than it was read.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// A further warning, which is worth showing only if the word does not decode.
    pub fn warning_if_undecodable(&self) -> Option<Warning> {
        let matrix = self.column_erasures.as_ref().filter(|matrix| matrix.rows() == 1)?;
        let one = matrix.field().arithmetic().one();
        let ones = matrix.values().iter().filter(|&entry| *entry == one).count();
        let zeros = matrix.values().iter().filter(|entry| entry.is_zero()).count();
        (ones > 0 && ones + zeros == matrix.columns()).then(|| {
            Warning::new(
                "`column_erasures` is one row of zeros and ones, which is read as one erasure \
                 along that row. If the ones mark erased symbols, write \"?\" in `received` for each"
                    .into(),
            )
        })
    }

    /// The key `word`, which holds a word whose rank is asked for.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the key is missing.
    pub fn word(&self) -> Result<&[Element]> {
        self.word.as_deref().ok_or_else(|| missing("word"))
    }

    /// The erasures of both models together, if there are any. Each call works them out anew.
    ///
    /// # Errors
    /// [`Error::Limit`] if the word, or the matrix of its erased columns, is too large.
    pub fn erasures(&self) -> Result<Option<Erasures>> {
        let (rows, columns) = (self.row_erasures.as_ref(), self.column_erasures.as_ref());
        let has_matrices = rows.is_some() || columns.is_some();
        if self.holes.is_empty() {
            return has_matrices.then(|| Erasures::network(&self.basis, rows, columns)).transpose();
        }
        let length = self.received_words()?[0].len();
        Erasures::of_both_models(&self.basis, length, &self.holes, [rows, columns]).map(Some)
    }
}
