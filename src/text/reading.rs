//! Elements, words and matrices from their texts, with the doubts that they raise.

use super::expression::Budget;
use super::node::Node;
use super::origin::Origin;
use super::{Warning, doubts, literal, names, printed};
use crate::arithmetic::Value;
use crate::error::{Error, Result};
#[cfg(feature = "files")]
use crate::field::check_common_denominator;
use crate::field::{Field, compose_within_limits, value_of_digits};
use crate::flint::Integer;
use crate::limits;
use crate::matrix::Matrix;
use crate::poly::ThetaPoly;
use std::borrow::Cow;

/// What an element of a finite field means if it is written as an integer.
///
/// ```
/// use theta_codes::{Field, Integers, Reader};
///
/// let field = Field::finite(2u32, 4)?;
/// let read = |integers| Reader::new().integers(integers).element(&field, "6");
/// assert_eq!(read(Integers::Modular)?, field.zero());
/// assert_eq!(read(Integers::Digits)?, field.element("a^2 + a")?);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Integers {
    /// Its residue modulo p.
    Modular,
    /// Its [digits](crate::Element::to_digits): the coordinates over GF(p), in base p.
    Digits,
}

/// The rows and columns of the erased entries.
pub(super) type Holes = Vec<(usize, usize)>;

/// The reading of one text.
pub(super) struct Reading {
    /// `None` reads integers modulo p, and warns where that loses something.
    pub integers: Option<Integers>,
    pub warnings: Vec<Warning>,
    pub budget: Budget,
    /// The elements that have been read, in bits.
    storage: u64,
}

fn at_item(what: &str, index: usize) -> impl Fn(Error) -> Error {
    move |error| error.at(format!("{what} {}", index + 1))
}

/// Where a generator is named `e`, `2e+1` is no decimal.
fn is_named(field: &Field, letter: char) -> bool {
    field.generator_name().eq_ignore_ascii_case("e") && letter.eq_ignore_ascii_case(&'e')
}

/// The items of a list, or those that `read_printed` finds in a text.
fn items<'a, 'text>(
    node: &'a Node<'text>,
    read_printed: fn(&str) -> Result<Vec<Node<'static>>>,
) -> Result<Cow<'a, [Node<'text>]>> {
    match node {
        Node::List(nodes) => Ok(Cow::Borrowed(nodes)),
        text => read_printed(text.text()?).map(Cow::Owned),
    }
}

impl Reading {
    pub fn new(integers: Option<Integers>, text_bytes: usize) -> Self {
        Self { integers, warnings: Vec::new(), budget: Budget::new(text_bytes), storage: 0 }
    }

    pub fn warn(&mut self, text: String) {
        let warning = Warning::new(text);
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub fn element(&mut self, field: &Field, node: &Node<'_>) -> Result<Value> {
        match node {
            Node::Text(text) => match Origin::of_scalar(text) {
                Some((origin, _)) if !origin.fits(field) => Err(Error::invalid(format!(
                    "expected an element of {field}, but got one of {origin}"
                ))),
                Some((origin, value)) => self.element_within(field, &origin, value),
                None => self.element_of_text(field, text),
            },
            Node::Within(origin, text) => self.element_within(field, origin, text),
            Node::List(nodes) if nodes.len() > field.degree() || field.is_ground() => {
                Err(Error::invalid(format!(
                    "a list of {} coordinates does not fit a field of degree {}",
                    nodes.len(),
                    field.degree()
                )))
            }
            Node::List(nodes) => {
                if matches!(&nodes[..], [Node::Within(origin, _), _, ..] if origin.is_galois) {
                    self.warn(
                        "a row of galois's array is read as coordinates, lowest power first, but its \
                         `vector()` has the highest first. Give the array of the elements, or plain lists"
                            .into(),
                    );
                }
                let mut coordinates = Vec::with_capacity(nodes.len());
                for (index, node) in nodes.iter().enumerate() {
                    coordinates
                        .push(self.scalar(field, node).map_err(at_item("coordinate", index))?);
                }
                compose_within_limits(field, &coordinates)
            }
        }
    }

    /// An entry of a text that names its field.
    fn element_within(&mut self, field: &Field, origin: &Origin, text: &str) -> Result<Value> {
        if !origin.fits(field) {
            self.warn(format!(
                "the text is over {origin}, but its entries are read in {field}. Give that field, \
                 or only the list to keep this reading"
            ));
        } else if origin.has_digits() {
            let whole = field.whole().unwrap_or(field);
            if !whole.base().is_ground() || text.contains('α') && !whole.is_conway() {
                self.warn(format!(
                    "galois's entries are read in the generator of {field}, which may not be its \
                     own. Use its modulus over GF(p), and let it print integers"
                ));
            }
            if let Some(digits) = literal::decimal(text) {
                return value_of_digits(field, &digits);
            }
        }
        self.element_of_text(field, text)
    }

    fn element_of_text(&mut self, field: &Field, text: &str) -> Result<Value> {
        if let Some(pattern) = literal::bit_pattern(text) {
            self.check_bit_patterns(field)?;
            return value_of_digits(field, &pattern?);
        }
        if field.is_finite()
            && field.total_degree() > 1
            && let Some(integer) = literal::decimal(text)
            && !text.contains(|letter| is_named(field, letter) || is_named(field.base(), letter))
        {
            return self.element_of_integer(field, &integer);
        }
        if let Ok(integer) = text.parse::<i64>() {
            return Ok(field.arithmetic().integer(&integer.into()));
        }
        let value = field.read(text, &self.budget)?;
        self.doubt_integers(field, text, "");
        Ok(value)
    }

    pub fn doubt_integers(&mut self, field: &Field, text: &str, variable: &str) {
        if self.integers != Some(Integers::Modular)
            && let Some(doubt) = doubts::integers(field, text, variable)
        {
            self.warn(doubt);
        }
    }

    pub fn theta_poly(&mut self, field: &Field, text: &str) -> Result<ThetaPoly> {
        let (poly, variable) = (ThetaPoly::parse(field, text)?, names::theta_variable(field, text));
        self.doubt_integers(field, text, variable);
        if let Some(doubt) = doubts::linearized(&poly, variable) {
            self.warn(doubt);
        }
        Ok(poly)
    }

    pub fn check_bit_patterns(&self, field: &Field) -> Result<()> {
        let is_binary = field.poly_ring().is_some_and(|ring| ring.prime().word() == Some(2));
        if field.is_finite() && (is_binary || self.integers == Some(Integers::Digits)) {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "`0x` and `0b` start a pattern of bits, which needs a finite field of characteristic 2 \
             or integers = \"digits\"; over {field}, write integers in base ten"
        )))
    }

    /// For a finite field that is not prime.
    fn element_of_integer(&mut self, field: &Field, integer: &Integer) -> Result<Value> {
        let prime = field.poly_ring().expect("the field is finite").prime();
        let is_a_residue = *integer < *prime && -integer < *prime;
        match self.integers {
            Some(Integers::Digits) if !is_a_residue => return value_of_digits(field, integer),
            None if !is_a_residue => self.warn_of_integer(integer, prime),
            _ => {}
        }
        Ok(field.arithmetic().integer(integer))
    }

    /// The texts hold no value, so that a batch has few distinct ones.
    fn warn_of_integer(&mut self, integer: &Integer, prime: &Integer) {
        self.warn(format!(
            "an element that is an integer of size {prime} or more is read modulo {prime}. Set \
             integers = \"digits\" if it spells the coordinates in base {prime}, as in galois, or \
             integers = \"modular\" to keep this reading"
        ));
        if prime.word() == Some(2)
            && integer.to_string().bytes().all(|digit| b"01".contains(&digit))
        {
            self.warn(
                "an element of zeros and ones is read as an integer in base ten; for a pattern of \
                 bits, put 0b in front, as in 0b1101"
                    .into(),
            );
        }
    }

    /// An element of K. Where K is given as a subfield of L, it may be written as one of L.
    fn scalar(&mut self, field: &Field, node: &Node<'_>) -> Result<Value> {
        let in_base = self.element(field.base(), node);
        let Some(text) = field.whole().and_then(|_| node.text().ok()) else { return in_base };
        if literal::decimal(text).is_some() {
            return in_base;
        }
        let Ok(value) = field.read(text, &self.budget) else { return in_base };
        let mut coordinates = field.arithmetic().coordinates(&value);
        let in_whole =
            coordinates[1..].iter().all(Value::is_zero).then(|| coordinates.swap_remove(0));
        let (text, base) = (super::quote(text), field.base());
        match (in_base, in_whole) {
            (Ok(one), Some(other)) if one != other => Err(Error::invalid(format!(
                "it is unclear whether {text} is written in `{}` or in the base's `{}`: use that name",
                field.generator_name(),
                base.generator_name()
            ))),
            (Ok(scalar), _) | (_, Some(scalar)) => Ok(scalar),
            (Err(_), None) => Err(Error::invalid(format!(
                "{text} does not lie in the base {base}, whose generator is `{}`",
                base.generator_name()
            ))),
        }
    }

    /// Integers past p in brackets of their own may be a row or a column of digits, from NumPy.
    fn doubt_coordinates(&mut self, field: &Field, word: &[Node<'_>]) {
        let Some(ring) =
            field.poly_ring().filter(|_| field.is_finite() && field.base().is_ground())
        else {
            return;
        };
        let is_large = |node: &Node<'_>| {
            node.text()
                .ok()
                .and_then(literal::decimal)
                .is_some_and(|integer| integer >= *ring.prime())
        };
        let is_doubtful = |node: &Node<'_>| matches!(node, Node::List(list) if (word.len() == 1 || list.len() == 1) && list.iter().any(is_large));
        if self.integers != Some(Integers::Modular) && word.iter().any(is_doubtful) {
            self.warn(format!(
                "an inner list is read as coordinates modulo {}. For a row or a column of elements, \
                 drop the inner brackets; set integers = \"modular\" to keep this reading",
                ring.prime()
            ));
        }
    }

    /// Many elements, each within the limits, could otherwise fill the memory.
    fn count_storage(&mut self, value: &Value) -> Result<()> {
        self.storage += value.storage();
        limits::check_word_bits("the elements", self.storage)
    }

    /// An element `?` is zero, and its position is listed in `erased` if that is given.
    pub fn word(
        &mut self,
        field: &Field,
        node: &Node<'_>,
        longest: usize,
        mut erased: Option<&mut Vec<usize>>,
    ) -> Result<Vec<Value>> {
        let nodes = items(node, printed::word)?;
        if nodes.len() > longest {
            return Err(Error::invalid(format!(
                "it has {} elements, but the degree allows at most {longest}",
                nodes.len()
            )));
        }
        Matrix::check_size(nodes.len(), field.total_degree())?;
        let mut word = Vec::with_capacity(nodes.len());
        for (index, node) in nodes.iter().enumerate() {
            if let Some(erased) = erased.as_mut().filter(|_| node.is_erased()) {
                erased.push(index);
                word.push(field.arithmetic().zero());
                continue;
            }
            word.push(self.element(field, node).map_err(at_item("element", index))?);
            self.count_storage(&word[index])?;
        }
        self.doubt_coordinates(field, &nodes);
        if matches!(&nodes[..], [only] if only.text().is_ok_and(printed::looks_like_a_vector)) {
            self.warn(
                "a word has one element, a bracket of factors, which is read as their product. \
                 For a vector, give the word as one string, without the square brackets; for a \
                 product, write `*`"
                    .into(),
            );
        }
        Ok(word)
    }

    /// A matrix over the base of `field`. An entry `?` is zero, and is listed in `holes` if that is
    /// given.
    #[cfg(feature = "files")]
    pub fn matrix_over_base(
        &mut self,
        field: &Field,
        node: &Node<'_>,
        holes: Option<&mut Holes>,
    ) -> Result<Matrix> {
        let matrix = self.matrix(field.base(), node, holes, |reading, entry| {
            let scalar = reading.scalar(field, entry)?;
            reading.count_storage(&scalar).map(|()| scalar)
        })?;
        // Its columns become a word, which has the limit of one.
        check_common_denominator("the matrix", matrix.values(), limits::WORD_BITS)?;
        Ok(matrix)
    }

    pub fn matrix(
        &mut self,
        field: &Field,
        node: &Node<'_>,
        mut holes: Option<&mut Holes>,
        read_entry: impl Fn(&mut Self, &Node<'_>) -> Result<Value>,
    ) -> Result<Matrix> {
        let rows = items(node, printed::matrix)?;
        let cells = |row: usize| items(&rows[row], printed::word).map_err(at_item("row", row));
        let columns = if rows.is_empty() { 0 } else { cells(0)?.len() };
        Matrix::try_from_rows(field, [rows.len(), columns], |row| {
            let (nodes, in_row) = (cells(row)?, at_item("row", row));
            Error::check_length("entries, as in the first row", columns, nodes.len())
                .map_err(&in_row)?;
            let mut entries = Vec::with_capacity(columns);
            for (column, node) in nodes.iter().enumerate() {
                if let Some(holes) = holes.as_mut().filter(|_| node.is_erased()) {
                    holes.push((row, column));
                    entries.push(field.arithmetic().zero());
                    continue;
                }
                let entry = read_entry(self, node).map_err(at_item("entry", column));
                entries.push(entry.map_err(&in_row)?);
            }
            Ok(entries)
        })
    }
}
