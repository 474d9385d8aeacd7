//! The keys `family` and `interleaving`, and the shapes that they give to the others.

use super::document::Document;
use super::named_value::one_of;
use crate::algorithms::Interleaving;
use crate::error::{EXTENDED_HINT, Error, Result};
use crate::field::{Element, Field};
use crate::limits;
use crate::matrix::Matrix;
use crate::text::node::Node;
use crate::text::reading::Reading;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Family {
    Gabidulin,
    Extended,
    Interleaved(Interleaving),
}

/// The words of `message` or `received`. Only an interleaved code has more than one.
pub(super) type Words = Vec<Vec<Element>>;

impl Family {
    pub fn read(document: &Document<'_>) -> Result<Family> {
        let families = [("gabidulin", Family::Gabidulin), ("extended", Family::Extended)];
        let kinds =
            [("vertical", Interleaving::Vertical), ("horizontal", Interleaving::Horizontal)];
        let family = document.read_key("family", |node| one_of(node, families))?;
        let (family, refused) =
            match (family, document.read_key("interleaving", |node| one_of(node, kinds))?) {
                (Some(Family::Extended), Some(_)) => {
                    let reason = "an extended code cannot be interleaved as well";
                    return Err(document.locate("interleaving", Error::invalid(reason)));
                }
                (_, Some(kind)) => {
                    (Family::Interleaved(kind), &["syndrome", "received_matrix"][..])
                }
                (Some(Family::Extended), None) => (Family::Extended, &["syndrome"][..]),
                _ => (Family::Gabidulin, &[][..]),
            };
        if let Some(key) = refused.iter().find(|key| document.get(key).is_some()) {
            let reason = format!("{} takes `received` in its place", family.name());
            return Err(document.locate(key, Error::invalid(reason)));
        }
        Ok(family)
    }

    pub fn name(self) -> &'static str {
        match self {
            Family::Gabidulin => "a Gabidulin code",
            Family::Extended => "an extended code",
            Family::Interleaved(_) => "an interleaved code",
        }
    }

    /// A word as long as the code, at most.
    pub fn word(
        self,
        reading: &mut Reading,
        field: &Field,
        node: &Node<'_>,
        erased: Option<&mut Vec<usize>>,
    ) -> Result<Vec<Element>> {
        let longest =
            if self == Family::Extended { limits::LENGTH as usize } else { field.degree() };
        match node {
            Node::List(nodes) if nodes.len() > longest && self == Family::Gabidulin => {
                Err(Error::invalid(format!(
                    "it has {} elements, but the degree allows at most {longest}{EXTENDED_HINT}",
                    nodes.len()
                )))
            }
            _ => Ok(field.wrap_all(&reading.word(field, node, longest, erased)?)),
        }
    }

    /// `erased` gets each position that is `?` in some word.
    pub fn words(
        self,
        reading: &mut Reading,
        field: &Field,
        node: &Node<'_>,
        mut erased: Option<&mut Vec<usize>>,
    ) -> Result<Words> {
        if !matches!(self, Family::Interleaved(_)) {
            return Ok(vec![self.word(reading, field, node, erased)?]);
        }
        let nodes = match node {
            Node::List(nodes) if !nodes.is_empty() => nodes,
            _ => {
                return Err(Error::invalid(
                    "an interleaved code takes a list of words, at least one",
                ));
            }
        };
        let mut words = Words::new();
        for (index, node) in nodes.iter().enumerate() {
            let at_word =
                |error: Error| error.at(format!("word {} of the interleaved list", index + 1));
            words.push(self.word(reading, field, node, erased.as_deref_mut()).map_err(at_word)?);
            Error::check_length(
                "elements, as in the first word",
                words[0].len(),
                words[index].len(),
            )
            .map_err(at_word)?;
            Matrix::check_size(nodes.len(), words[0].len() * field.total_degree())?;
        }
        if let Some(erased) = erased {
            let marks = erased.len();
            erased.sort_unstable();
            erased.dedup();
            if marks < erased.len() * words.len() {
                reading.warn(
                    "a position that is \"?\" in some of the interleaved words is erased in all of them. \
                     Write \"?\" there in every word, or 0 to leave it to the error"
                        .into(),
                );
            }
        }
        Ok(words)
    }
}
