//! Texts in nested lists: what a word or a matrix is before its elements are read.

use super::origin::Origin;
use super::quote;
use crate::error::{Error, Result};
use std::borrow::Cow;
use std::sync::Arc;

/// A list of lists of coordinates.
pub(super) const DEEPEST: usize = 3;
const LONGEST_LIST: u64 = 1 << 16;

/// Numbers keep their text, so that they are exact at any length.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Node<'a> {
    Text(Cow<'a, str>),
    /// An entry of a printed word or matrix that names its field.
    Within(Arc<Origin>, Box<str>),
    List(Vec<Node<'a>>),
}

pub(super) fn too_deep() -> Error {
    Error::Limit { what: "the nesting of lists".into(), limit: DEEPEST as u64 }
}

pub(super) fn check_list_length(length: usize) -> Result<()> {
    Error::check_limit("the length of a list", length as u64, LONGEST_LIST)
}

impl<'a> Node<'a> {
    pub fn text(&self) -> Result<&str> {
        match self {
            Node::Text(text) => Ok(text),
            Node::Within(_, text) => Ok(text),
            Node::List(_) => Err(Error::invalid("expected a number or a string, but got a list")),
        }
    }

    /// Whether this is `?`, which stands for what is erased.
    pub fn is_erased(&self) -> bool {
        !matches!(self, Node::List(_)) && self.text().is_ok_and(|text| text.trim() == "?")
    }

    /// Marks each text as an entry of that field.
    pub fn put_within(&mut self, origin: &Arc<Origin>) {
        match self {
            Node::Text(text) => *self = Node::Within(origin.clone(), text.as_ref().into()),
            Node::Within(..) => {}
            Node::List(nodes) => nodes.iter_mut().for_each(|node| node.put_within(origin)),
        }
    }
}

pub(super) fn not_a_list(text: &str) -> Error {
    Error::invalid(format!("expected a list in square brackets, but got {}", quote(text)))
}
