//! The public way to read texts and hear of their doubts.

use super::Warning;
use super::field_grammar::read_field_name;
use super::node::Node;
use super::reading::{Integers, Reading};
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::field::{Element, Field};
use crate::matrix::Matrix;
use crate::poly::{Poly, ThetaPoly};

/// Reads fields, elements, and whole words and matrices as other systems print them. It keeps a
/// [`Warning`] for whatever may have been meant another way.
///
/// ```
/// use theta_codes::{Integers, Reader};
///
/// let mut reader = Reader::new();
/// let field = reader.field("Finite Field in a of size 2^4")?;
/// let word = reader.word(&field, "(a^3 + a^2 + 1, 0xb)")?;
/// assert!(reader.warnings().is_empty());
///
/// assert_eq!(reader.word(&field, "[13 11]")?, [field.one(), field.one()]);
/// assert!(reader.warnings()[0].to_string().contains("modulo 2"));
/// assert_eq!(Reader::new().integers(Integers::Digits).word(&field, "[13 11]")?, word);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    integers: Option<Integers>,
    warnings: Vec<Warning>,
}

impl Reader {
    /// A reader that takes integers modulo p, and warns where they could be digits.
    pub fn new() -> Reader {
        Reader::default()
    }

    /// Says what integers mean in a finite field that is not prime.
    #[must_use]
    pub fn integers(self, integers: Integers) -> Reader {
        Reader { integers: Some(integers), ..self }
    }

    /// The warnings of all that has been read so far, each of them once.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    fn read<T>(&mut self, text: &str, read: impl FnOnce(&mut Reading) -> Result<T>) -> Result<T> {
        let mut reading = Reading::new(self.integers, text.len());
        reading.warnings = std::mem::take(&mut self.warnings);
        let result = read(&mut reading);
        self.warnings = reading.warnings;
        result
    }

    /// Reads a field, as [`str::parse`] does.
    ///
    /// # Errors
    /// [`Error::Invalid`] or [`Error::Syntax`] if the text names no field. Otherwise, those of the
    /// call that makes the field, such as [`Field::finite`] or [`Field::extension`].
    pub fn field(&mut self, text: &str) -> Result<Field> {
        self.read(text, |reading| {
            let name = read_field_name(text)?;
            name.warn_of_subfield(reading);
            name.warn_of_modulus(reading);
            name.warn_of_missing_conway(reading);
            name.build()
        })
    }

    /// Reads an element, as [`Field::element`] does.
    ///
    /// # Errors
    /// Those of [`Field::element`], and [`Error::Invalid`] for [digits](Integers::Digits) that
    /// spell no element of the field.
    pub fn element(&mut self, field: &Field, text: &str) -> Result<Element> {
        self.read(text, |reading| Ok(field.wrap(reading.element(field, &Node::Text(text.into()))?)))
    }

    /// Reads a θ-polynomial, as [`ThetaPoly::parse`] does. Its integers are always residues. It
    /// warns of one such as `x^8 + x`, which may be meant as a linearized polynomial.
    ///
    /// # Errors
    /// Those of [`ThetaPoly::parse`].
    pub fn theta_poly(&mut self, field: &Field, text: &str) -> Result<ThetaPoly> {
        self.read(text, |reading| reading.theta_poly(field, text))
    }

    /// Reads a linearized polynomial, as [`ThetaPoly::from_linearized`] does.
    ///
    /// # Errors
    /// Those of that call.
    pub fn linearized(&mut self, field: &Field, text: &str) -> Result<ThetaPoly> {
        self.read(text, |reading| reading.linearized(field, text))
    }

    /// Reads an ordinary polynomial, as [`Poly::parse`] does. Its integers are always residues.
    ///
    /// # Errors
    /// Those of that call.
    pub fn poly(&mut self, field: &Field, text: &str) -> Result<Poly> {
        self.read(text, |reading| reading.poly(field, text))
    }

    /// Reads a vector, as SageMath, Magma, PARI/GP, GAP, Oscar, NumPy or galois prints it, or in LaTeX.
    ///
    /// # Errors
    /// - [`Error::Located`], which names an element that cannot be read and holds the cause.
    /// - [`Error::Invalid`] if the text is no vector.
    /// - [`Error::Limit`] if the vector is too large.
    pub fn word(&mut self, field: &Field, text: &str) -> Result<Vec<Element>> {
        let node = Node::Text(text.into());
        self.read(text, |reading| {
            Ok(field.wrap_all(&reading.word(field, &node, usize::MAX, None)?))
        })
    }

    /// Reads a matrix with entries in `field`, from the same systems as a [word](Reader::word).
    ///
    /// # Errors
    /// - [`Error::Located`], which names an entry or a row that cannot be read, and holds the
    ///   cause.
    /// - [`Error::Invalid`] or [`Error::WrongLength`] if the text is no matrix.
    /// - [`Error::Limit`] if the matrix is too large.
    pub fn matrix(&mut self, field: &Field, text: &str) -> Result<Matrix> {
        if let Some((rows, columns)) = shape_of_empty(text) {
            return Matrix::zeros(field, rows, columns);
        }
        let node = Node::Text(text.into());
        self.read(text, |reading| {
            reading.matrix(field, &node, None, |reading, entry| reading.element(field, entry))
        })
    }
}

/// For `[] (0 x 3)`, as a matrix without entries prints.
fn shape_of_empty(text: &str) -> Option<(usize, usize)> {
    let (rows, columns) = text.trim().strip_prefix("[] (")?.strip_suffix(')')?.split_once(" x ")?;
    Some((rows.parse().ok()?, columns.parse().ok()?))
        .filter(|&(rows, columns)| rows == 0 || columns == 0)
}
