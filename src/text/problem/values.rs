//! Elements, lists and matrices of a problem file.

use super::document::Node;
use crate::error::{Error, Result};
use crate::field::{Field, Matrix, Value};
use crate::text::expression::{self, Budget};

pub(super) struct Reader(pub Budget);

/// The rows and columns of the erased entries.
pub(super) type Holes = Vec<(usize, usize)>;

fn each<T>(
    what: &str,
    nodes: &[Node<'_>],
    mut read: impl FnMut(usize, &Node<'_>) -> Result<T>,
) -> Result<Vec<T>> {
    let located = |(index, node)| {
        read(index, node).map_err(|error| error.at(format!("{what} {}", index + 1)))
    };
    nodes.iter().enumerate().map(located).collect()
}

pub(super) fn count(node: &Node<'_>) -> Result<usize> {
    let integer = expression::integer(node.text()?)?;
    let count = integer.word().filter(|&count| count >> 32 == 0).map(|count| count as usize);
    count.ok_or_else(|| {
        Error::invalid(format!(
            "{} is negative or far too large",
            crate::text::quote(&integer.to_string())
        ))
    })
}

impl Reader {
    pub fn element(&self, field: &Field, node: &Node<'_>) -> Result<Value> {
        match node {
            Node::Text(text) => match text.parse::<i64>() {
                Ok(integer) => Ok(field.arithmetic().integer(&integer.into())),
                Err(_) => field.read(text, &self.0),
            },
            Node::List(nodes) if nodes.len() > field.degree() || field.is_ground() => {
                Err(Error::invalid(format!(
                    "a list of {} coordinates does not fit a field of degree {}",
                    nodes.len(),
                    field.degree()
                )))
            }
            Node::List(nodes) => {
                Ok(field.arithmetic().compose(&each("coordinate", nodes, |_, node| {
                    self.element(field.base(), node)
                })?))
            }
        }
    }

    pub fn list(&self, field: &Field, node: &Node<'_>, longest: usize) -> Result<Vec<Value>> {
        if let count @ 1.. = node.list()?.len().saturating_sub(longest) {
            return Err(Error::invalid(format!(
                "it has {} elements, but the degree allows at most {longest}",
                longest + count
            )));
        }
        Matrix::check_size(node.list()?.len(), field.total_degree())?;
        each("element", node.list()?, |_, node| self.element(field, node))
    }

    /// An entry `"?"` is zero, and is listed in `holes` if that is given.
    pub fn matrix(
        &self,
        field: &Field,
        node: &Node<'_>,
        mut holes: Option<&mut Holes>,
    ) -> Result<Matrix> {
        let rows = node.list()?;
        let columns = rows.first().and_then(|row| row.list().ok()).map_or(0, <[_]>::len);
        Matrix::check_size(rows.len() * columns, field.total_degree())?;
        let entries = each("row", rows, |row, node| {
            Error::check_length("entries, as in the first row", columns, node.list()?.len())?;
            each("entry", node.list()?, |column, node| match &mut holes {
                Some(holes) if node.text().is_ok_and(|text| text.trim() == "?") => {
                    holes.push((row, column));
                    Ok(field.arithmetic().zero())
                }
                _ => self.element(field, node),
            })
        })?;
        Ok(Matrix::from_values(field, rows.len(), columns, entries.into_iter().flatten().collect()))
    }
}
