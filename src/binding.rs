//! What the front ends need beyond the public API. It is no part of that API, and may change.

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::families::{AnyCode, Decoder};
use crate::field::{Element, Field, read_printed};
use crate::limits;
use crate::matrix::{Matrix, bytes_of_shape};
use crate::random::Random;

/// The codeword of each message. There is one message, unless the code is interleaved.
///
/// # Errors
/// Those of [`Code::encode`](crate::Code::encode).
pub fn encode(code: &AnyCode, messages: &[Vec<Element>]) -> Result<Vec<Vec<Element>>> {
    let (field, mut values) = (code.field(), Vec::new());
    Error::check_length("messages", code.family().words().0, messages.len())?;
    for message in messages {
        Error::check_length("elements in the message", code.dimension(), message.len())?;
        values.extend(field.values(message)?);
    }
    let codewords = code.family().encode_values(&values)?;
    Ok(codewords.chunks(code.length()).map(|word| field.wrap_all(word)).collect())
}

/// `None` unless the code decodes one word at a time.
pub fn decoder(code: &AnyCode) -> Option<Decoder> {
    code.family().decoder()
}

/// The generator matrix and the parity-check matrix of one word.
///
/// # Errors
/// [`Error::Limit`] if they are too large.
pub fn matrices(code: &AnyCode) -> Result<[Matrix; 2]> {
    code.family().matrices()
}

/// The field, n, k, and what else the family has.
pub fn description(code: &AnyCode) -> String {
    let details = code.family().details().map(|text| format!(", {text}")).unwrap_or_default();
    format!("{}, n = {}, k = {}{details}", code.field(), code.length(), code.dimension())
}

/// Draws a message, whether or not its codeword would be too large.
///
/// # Errors
/// [`Error::Limit`] if the message itself would be.
pub fn message(random: &mut Random, code: &AnyCode) -> Result<Vec<Element>> {
    random.check_total_size(code.field(), code.dimension())?;
    Ok(random.message(code))
}

/// The source as it is after so many more draws.
pub fn after_draws(random: Random, draws: u64) -> Random {
    random.after(draws)
}

/// The element that a matrix equals: 0 for zeros of any shape, and c for c times the identity.
pub fn as_scalar(matrix: &Matrix) -> Option<Element> {
    matrix.as_scalar()
}

/// Whether a sum or a product of such elements surely takes no more than microseconds.
#[inline]
pub fn is_light(element: &Element) -> bool {
    match element.value() {
        Value::Bits(_) | Value::Residues(_) | Value::Scalar(_) => true,
        value @ (Value::Rational(_) | Value::Number(_)) => {
            element.field().degree() < 256 && !value.has_long_integer()
        }
        _ => false,
    }
}

/// The bits of the largest digits.
///
/// # Errors
/// [`Error::Invalid`] if the field is infinite.
pub fn width_of_digits(field: &Field) -> Result<usize> {
    Matrix::width_of_digits(field)
}

/// As [`Matrix::to_bytes`], with `width` bits for each entry.
///
/// # Errors
/// Those of that call, and [`Error::Invalid`] if some digits of the field would not fit.
pub fn spelt(matrix: &Matrix, width: usize) -> Result<Vec<u8>> {
    if width < width_of_digits(matrix.field())? {
        return Err(Error::invalid(format!(
            "the digits of {} do not fit {width} bits",
            matrix.field()
        )));
    }
    matrix.spelt(width)
}

/// As [`Matrix::from_bytes`], with `width` bits for each entry.
///
/// # Errors
/// Those of that call.
pub fn from_spelt(field: &Field, shape: [usize; 2], width: usize, bytes: &[u8]) -> Result<Matrix> {
    Error::check_limit("the width of digits", width.wrapping_sub(1) as u64, limits::ELEMENT_BITS)?;
    Matrix::from_spelt(field, shape, width, bytes)
}

/// A row of a matrix, as Python has it.
pub enum Row {
    /// Elements of the matrix's field.
    Elements(Vec<Element>),
    /// Integers, which stand for their images.
    Integers(Vec<i64>),
}

/// Makes a matrix from one row after another, so that they are never all in memory.
///
/// # Errors
/// Those of [`Matrix::new`], and those of `next_row`.
pub fn matrix_of_rows<E: From<Error>>(
    field: &Field,
    shape: [usize; 2],
    mut next_row: impl FnMut(usize) -> Result<Row, E>,
) -> Result<Matrix, E> {
    Matrix::try_from_rows(field, shape, |index| {
        Ok(match next_row(index)? {
            Row::Elements(elements) => field.owned_values(&elements)?,
            Row::Integers(integers) => integers
                .into_iter()
                .map(|entry| field.arithmetic().integer(&entry.into()))
                .collect(),
        })
    })
}

/// The element that prints as this text, however large it is. `None` if none does.
pub fn printed_element(field: &Field, text: &str) -> Option<Element> {
    read_printed(field, text).map(|value| field.wrap(value))
}

/// Checks a shape before its entries are read.
///
/// # Errors
/// [`Error::Limit`] if a matrix of it would be too large.
pub fn check_shape(field: &Field, rows: usize, columns: usize) -> Result<()> {
    Matrix::check_shape(field, rows, columns)
}

/// Checks beforehand what an elimination that cannot fail will need.
///
/// # Errors
/// [`Error::Limit`] if the memory cannot hold a working copy of the matrix.
pub fn check_room_to_work(matrix: &Matrix) -> Result<()> {
    matrix.check_room_to_work()
}

/// Checks beforehand what a transpose or a negation will need.
///
/// # Errors
/// [`Error::Limit`] if the memory cannot hold a second matrix of this shape.
pub fn check_room_for_copy(matrix: &Matrix) -> Result<()> {
    let bytes = bytes_of_shape(matrix.field(), matrix.rows(), matrix.columns());
    limits::check_memory("a copy of the matrix", bytes)
}

/// Checks that the entries can be copied into another form, in which each takes `bytes` more.
///
/// # Errors
/// [`Error::Limit`] if the memory cannot hold them so.
pub fn check_room_for_entries(matrix: &Matrix, bytes: u64) -> Result<()> {
    let (field, entries) = (matrix.field(), (matrix.rows() * matrix.columns()) as u64);
    let each = bytes + if field.is_finite() { field.bits_of_element() / 8 } else { 0 };
    limits::check_memory("the entries", entries * each + matrix.bytes_of_integers())
}

/// Checks that a matrix could be made from its entries. A sum, for one, can be larger than that.
///
/// # Errors
/// [`Error::Limit`] if it is past the limit.
pub fn check_can_be_remade(matrix: &Matrix) -> Result<()> {
    limits::check_bytes("the matrix", matrix.bytes_of_integers())
}

/// Counts the elements of an argument as they are copied. A short list can name one huge element
/// many times.
pub struct Tally(limits::Tally);

impl Tally {
    /// For one word, which has the limit of a matrix.
    pub fn of_word() -> Self {
        Self(limits::Tally::of_answer("the elements"))
    }

    /// For a batch of words, which only the memory limits.
    pub fn of_batch() -> Self {
        Self(limits::Tally::of_memory("the words"))
    }

    /// Counts one more.
    ///
    /// # Errors
    /// [`Error::Limit`] if they are too large together.
    #[inline]
    pub fn add(&mut self, element: &Element) -> Result<()> {
        self.0.add(element.value().bytes())
    }
}
