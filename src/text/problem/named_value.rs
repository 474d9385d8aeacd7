//! The value of a key that takes one of two names.

use crate::error::{Error, Result};
use crate::text::node::Node;
use crate::text::quote;

/// The name may have any letter case, and spaces around it.
pub(super) fn one_of<T: Copy>(node: &Node<'_>, choices: [(&str, T); 2]) -> Result<T> {
    let (text, [(first, _), (second, _)]) = (node.text()?, choices);
    let found = choices.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim()));
    found.map(|(_, value)| value).ok_or_else(|| {
        Error::invalid(format!("expected `{first}` or `{second}`, but got {}", quote(text)))
    })
}
