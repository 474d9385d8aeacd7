//! The names of the choices of a decoder, as the command line spells them.

use crate::error::{Error, Result};
use std::fmt::Display;

/// Finds the choice that prints as `text`, in any letter case and with any spaces around it.
pub(crate) fn choice_named<T: Copy + Display>(what: &str, text: &str, choices: &[T]) -> Result<T> {
    let is_named = |choice: &T| choice.to_string().eq_ignore_ascii_case(text.trim());
    choices.iter().copied().find(is_named).ok_or_else(|| {
        let names: Vec<String> = choices.iter().map(T::to_string).collect();
        Error::invalid(format!("unknown {what} `{text}`; the choices are {}", names.join(", ")))
    })
}
