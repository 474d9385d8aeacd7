//! The text of a field: a field over its subfield, a quotient `K[a]/(T)`, or one name.

use super::field_name::FieldName;
use super::short_names::{self, strip_any};
use super::{brackets, names, quote, stack, system_names};
use crate::error::{Error, Result};
use crate::field::check_name;
use crate::limits;

pub(super) fn read_field_name(text: &str) -> Result<FieldName> {
    Error::check_limit("the nesting", text.matches('[').count() as u64, limits::NESTING)?;
    Error::check_limit("the nesting", text.matches(" over ").count() as u64, limits::NESTING)?;
    let text = text.trim().trim_matches('$');
    if let Some((whole, subfield)) = split_at_subfield(text) {
        let read_side = |side: &str| match system_names::read(side.trim())? {
            Some(name) => Ok(name),
            None => read_one(side),
        };
        return Ok(FieldName::Over(Box::new([read_side(whole)?, read_side(subfield)?])));
    }
    system_names::read(text)?.map_or_else(|| read_one(text), Ok)
}

fn read_one(text: &str) -> Result<FieldName> {
    let text = text.trim();
    if let Some((ring, modulus)) = text
        .rsplit_once(']')
        .and_then(|(ring, rest)| Some((ring, rest.trim_start().strip_prefix('/')?)))
        && let Some((base, variable)) = ring.rsplit_once('[')
    {
        let base = stack::with_room(|| read_field_name(base)?.build())?;
        let variable = &names::without_latex(variable);
        if names::is_generator_of(&base, variable) {
            return Err(Error::invalid(format!("{} names two generators", quote(variable))));
        }
        check_name(variable)?;
        return base.extension_in(modulus, variable).map(FieldName::Named);
    }
    short_names::read(text)
}

/// The two sides of `GF(4^3)/GF(4)`. Any other `/` belongs to a modulus.
fn split_at_subfield(text: &str) -> Option<(&str, &str)> {
    let starts_a_field = |rest: &str| {
        let start = rest.trim_start().chars().take(12).collect::<String>().to_lowercase();
        let name = strip_any(&start, &["finitefield", "galoisfield", "gf", "𝔽", "f", "\\mathbb"]);
        name.is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
    };
    let is_divide = |&(at, letter): &(usize, char)| {
        letter == '/' && !text[..at].trim_end().ends_with(']') && starts_a_field(&text[at + 1..])
    };
    let (at, _) = brackets::outermost(text).find(is_divide)?;
    Some((&text[..at], &text[at + 1..]))
}
