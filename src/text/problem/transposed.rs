//! A square table of coordinates fits a code either way round, so a failure tries the other way.

use super::Problem;
use super::family::Family;
use crate::error::Result;
use crate::families::word_values;
use crate::matrix::Basis;
use crate::text::node::Node;

/// Whether each element of the key `received` is a list.
pub(super) fn is_in_coordinates(received: &Node<'_>, family: Family) -> bool {
    let Node::List(items) = received else { return false };
    items.iter().all(|item| match family {
        Family::Interleaved(_) => is_in_coordinates(item, Family::Gabidulin),
        _ => matches!(item, Node::List(_)),
    })
}

impl Problem {
    /// What to add to the message of a word that does not decode, if the file gives it as a square
    /// table of coordinates whose transpose does. Finding that out costs one decoding.
    pub fn hint_if_undecodable(&self) -> Option<&'static str> {
        let written_in = self.written_in.as_ref().filter(|_| self.is_square())?;
        self.decode_transposed(written_in).ok()?;
        Some(
            "but the transpose of its coordinates decodes: an element is a list in `received`, and a \
             column in `received_matrix`",
        )
    }

    fn is_square(&self) -> bool {
        self.received_words().is_ok_and(|words| words[0].len() == self.field.degree())
    }

    fn decode_transposed(&self, written_in: &Basis) -> Result<()> {
        let mut words = Vec::new();
        for word in self.received_words()? {
            words.push(self.basis.word(&written_in.matrix(word)?.transpose())?);
        }
        let holes = self.holes.iter().map(|&(row, column)| (column, row)).collect();
        let erasures = Problem { holes, ..self.clone() }.erasures()?;
        let mut values = Vec::new();
        for word in &words {
            values.extend(word_values(&self.field, word.len(), word)?);
        }
        self.any_code()?.family().message_values(&values, erasures.as_ref()).map(drop)
    }
}
