//! Problem files, format version 1. `docs/format.md` describes them.

mod document;
mod field_keys;
mod values;

use super::expression::Budget;
use crate::code::{Code, Erasures};
use crate::error::{Error, Result};
use crate::field::{Basis, Element, Field, Matrix};
use document::Document;
use values::{Holes, Reader};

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
    /// `None` without the key `k`.
    code: Option<Result<Code>>,
    basis: Basis,
    /// A fault in it is kept for those who ask, since decoding does not.
    message: Option<Result<Vec<Element>>>,
    received: Option<Vec<Element>>,
    word: Option<Vec<Element>>,
    holes: Holes,
    row_erasures: Option<Matrix>,
    column_erasures: Option<Matrix>,
    /// All the text that the field was made from.
    field_source: String,
}

fn missing(key: &str) -> Error {
    Error::invalid(format!("the key `{key}` is missing"))
}

impl Problem {
    /// Reads a problem. An error names the line or the key, the element, and the cause.
    pub fn parse(text: &str) -> Result<Problem> {
        Self::read(text, None)
    }

    /// Reads another problem, which takes over this one's field and code if it has the same.
    /// What they have prepared is then not prepared again.
    pub fn parse_next(&self, text: &str) -> Result<Problem> {
        Self::read(text, Some(self))
    }

    fn read(text: &str, earlier: Option<&Problem>) -> Result<Problem> {
        let text = text.trim_start_matches('\u{feff}');
        let joined;
        let document = match Document::read(text) {
            Ok(document) => document,
            Err(error) => {
                joined = document::join_broken_strings(text);
                Document::read(&joined).map_err(|_| error)?
            }
        };
        let (reader, names) = (Reader(Budget::new(text.len())), field_keys::used_names(&document));
        let nodes = ["field", "base", "modulus", "theta"]
            .map(|key| document.get(key).map(|entry| &entry.node));
        let field_source = format!("{nodes:?} {names:?} {}", field_keys::holds_elements(&document));
        let earlier = earlier.filter(|earlier| earlier.field_source == field_source);
        let field = earlier.map_or_else(
            || field_keys::read(&document, &names, &reader),
            |earlier| Ok(earlier.field.clone()),
        )?;

        let list = |key| {
            let longest = if key == "word" { usize::MAX } else { field.degree() };
            document.read_key(key, |node| Ok(field.wrap_all(&reader.list(&field, node, longest)?)))
        };
        let basis = list("basis")?.map(|elements| Basis::new(&field, &elements)).transpose();
        let basis = basis
            .map_err(|error| document.locate("basis", error))?
            .unwrap_or_else(|| Basis::powers(&field));
        let mut holes = Holes::new();
        let from_matrix = document.read_key("received_matrix", |node| {
            basis.word(&reader.matrix(field.base(), node, Some(&mut holes))?)
        })?;
        if from_matrix.is_some() && document.get("received").is_some() {
            return Err(Error::invalid("give `received` or `received_matrix`, but not both"));
        }
        let erasures = |key| document.read_key(key, |node| reader.matrix(field.base(), node, None));
        let mut problem = Problem {
            code: None,
            message: list("message").transpose(),
            received: list("received")?.or(from_matrix),
            word: list("word")?,
            row_erasures: erasures("row_erasures")?.filter(|matrix| matrix.rows() > 0),
            column_erasures: erasures("column_erasures")?.filter(|matrix| matrix.rows() > 0),
            field: field.clone(),
            basis,
            holes,
            field_source,
        };
        if let Some(matrix) = &problem.row_erasures {
            let fits = Error::check_length(
                "rows, one for each element of the basis",
                field.degree(),
                matrix.rows(),
            );
            fits.map_err(|error| document.locate("row_erasures", error))?;
        }
        let support = list("support")?;
        let length = problem.length(&document, support.as_deref())?;
        if let Some(k) = document.read_key("k", values::count)? {
            problem.code = Some(problem.build_code(
                &document,
                length,
                k,
                support,
                earlier.and_then(|earlier| earlier.code().ok()),
            ));
        }
        Ok(problem)
    }

    /// n, on which all the keys that show it must agree.
    fn length(
        &self,
        document: &Document<'_>,
        support: Option<&[Element]>,
    ) -> Result<Option<usize>> {
        let received_key =
            if document.get("received").is_some() { "received" } else { "received_matrix" };
        let lengths = [
            ("n", document.read_key("n", values::count)?),
            ("support", support.map(<[_]>::len)),
            (received_key, self.received.as_ref().map(Vec::len)),
            ("column_erasures", self.column_erasures.as_ref().map(Matrix::columns)),
        ];
        let mut given = lengths.into_iter().filter_map(|(key, length)| Some((key, length?)));
        let Some((first, n)) = given.next() else { return Ok(None) };
        match given.find(|(_, length)| *length != n) {
            Some((key, length)) => Err(document.locate(
                key,
                Error::invalid(format!("its length is {length}, but `{first}` makes n = {n}")),
            )),
            None => Ok(Some(n)),
        }
    }

    fn build_code(
        &self,
        document: &Document<'_>,
        length: Option<usize>,
        k: usize,
        support: Option<Vec<Element>>,
        earlier: Option<&Code>,
    ) -> Result<Code> {
        let n = length.ok_or_else(|| {
            Error::invalid("the key `n` is missing, and no other key shows the length")
        })?;
        let is_same = |code: &&Code| {
            let same_support = support.as_ref().map_or(code.is_on_powers(), |support| {
                support.iter().map(Element::value).eq(code.support_values())
            });
            (code.length(), code.dimension()) == (n, k) && same_support
        };
        let code = match (earlier.filter(is_same), &support) {
            (Some(code), _) => Ok(code.clone()),
            (None, Some(support)) => Code::with_support(&self.field, support, k),
            (None, None) => Code::new(&self.field, n, k),
        };
        code.map_err(|error| match error {
            Error::BadTheta { .. } => document.locate("theta", error),
            Error::Dependent { .. } => document.locate("support", error),
            _ => error,
        })
    }

    /// L, with the file's θ and its name for the generator.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The code. Fails if the file describes none, or none that is valid.
    pub fn code(&self) -> Result<&Code> {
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

    /// The key `message`.
    pub fn message(&self) -> Result<&[Element]> {
        self.message.as_ref().ok_or_else(|| missing("message"))?.as_deref().map_err(Error::clone)
    }

    /// The key `received`, or the word of `received_matrix` with 0 in its erased entries.
    pub fn received(&self) -> Result<&[Element]> {
        self.received.as_deref().ok_or_else(|| missing("received"))
    }

    /// The key `word`.
    pub fn word(&self) -> Result<&[Element]> {
        self.word.as_deref().ok_or_else(|| missing("word"))
    }

    /// The erasures of both models together, if there are any. Each call works them out anew.
    pub fn erasures(&self) -> Result<Option<Erasures>> {
        let (rows, columns) = (self.row_erasures.as_ref(), self.column_erasures.as_ref());
        let has_matrices = rows.is_some() || columns.is_some();
        if self.holes.is_empty() {
            return has_matrices.then(|| Erasures::network(&self.basis, rows, columns)).transpose();
        }
        let lines = Erasures::lines(&self.basis, self.received()?.len(), &self.holes)?;
        if !has_matrices {
            return Ok(Some(lines));
        }
        let join = |lines: Matrix, more: Option<Matrix>| {
            more.map(|more| lines.beside(&more)).unwrap_or(lines)
        };
        let rows = join(lines.row_matrix(), rows.cloned());
        let columns =
            join(lines.column_matrix().transpose(), columns.map(Matrix::transpose)).transpose();
        Erasures::network(&self.basis, Some(&rows), Some(&columns)).map(Some)
    }
}
