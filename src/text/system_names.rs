//! Fields as SageMath and Magma print them, and the calls that bring a modulus.

use super::brackets::{call, unquoted};
use super::field_name::{FieldName, GivenModulus};
use super::{quote, short_names};
use crate::error::{Error, Result};
use crate::field::{Field, check_name};

/// `None` leaves the text to the short spellings.
pub(super) fn read(text: &str) -> Result<Option<FieldName>> {
    let (text, assigned) = without_assignment(text);
    let name = match call(text) {
        Some((function, arguments)) => read_call(text, function, &arguments)?,
        None => read_sentence(&text.split_whitespace().collect::<Vec<_>>().join(" "))?,
    };
    let Some(generator) = assigned else { return Ok(name) };
    match name {
        Some(name) => with_generator(name, generator).map(Some),
        None => {
            short_names::read_simple(text)?.map(|name| with_generator(name, generator)).transpose()
        }
    }
}

/// Splits `K.<a> = …`, or Magma's `K<a> := …;`, into the field and the name of its generator.
fn without_assignment(text: &str) -> (&str, Option<&str>) {
    let parts = || {
        let (target, field) = text.split_once('=')?;
        let (_, generator) =
            target.trim_end_matches([':', ' ']).strip_suffix('>')?.split_once('<')?;
        Some((field.trim().trim_end_matches(';'), Some(generator.trim())))
    };
    parts().unwrap_or((text, None))
}

fn with_generator(name: FieldName, generator: &str) -> Result<FieldName> {
    check_name(generator)?;
    Ok(match name {
        FieldName::Finite(mut finite) => {
            (finite.generator, finite.declared) = (generator.into(), Some(generator.into()));
            finite.is_foreign = true;
            if let GivenModulus::Polynomial(field) = &mut finite.modulus {
                *field = field.with_generator_name(generator)?;
            }
            FieldName::Finite(finite)
        }
        other => FieldName::Named(other.build()?.with_generator_name(generator)?),
    })
}

fn keyword<'a>(arguments: &[&'a str], keys: &[&str]) -> Option<&'a str> {
    let pairs = arguments.iter().filter_map(|argument| argument.split_once('='));
    pairs.into_iter().find(|(key, _)| keys.contains(&key.trim())).map(|(_, value)| value.trim())
}

/// The generator's name in `F(x, 'a')` or `F(x, name='a')`.
fn declared_name<'a>(arguments: &[&'a str]) -> Option<&'a str> {
    let quoted = arguments.get(1).copied().filter(|second| second.starts_with(['\'', '"']));
    quoted.or(keyword(arguments, &["name", "names"])).map(unquoted)
}

fn read_call(text: &str, function: &str, arguments: &[&str]) -> Result<Option<FieldName>> {
    let field = match function.to_lowercase().as_str() {
        "numberfield" | "nfinit" => Field::rationals().extension(arguments[0])?,
        "quadraticfield" => {
            let radicand = Field::rationals().element(arguments[0])?;
            Field::rationals().extension(&format!("a^2 - ({radicand})"))?
        }
        "gf" | "finitefield" | "galoisfield" => return read_finite_call(text, arguments),
        _ => return Ok(None),
    };
    Ok(Some(FieldName::Named(match declared_name(arguments) {
        Some(name) => field.with_generator_name(name)?,
        None => field,
    })))
}

fn names_the_default(modulus: &str) -> bool {
    ["conway", "primitive"].iter().any(|name| unquoted(modulus).trim().eq_ignore_ascii_case(name))
}

fn read_finite_call(text: &str, arguments: &[&str]) -> Result<Option<FieldName>> {
    let third = arguments.get(2).copied().filter(|third| !third.contains('='));
    let modulus = keyword(arguments, &["modulus"]).or(third);
    let modulus = modulus.filter(|modulus| !names_the_default(modulus));
    let name = if modulus.is_some() {
        Some(finite(arguments[0])?)
    } else {
        short_names::read_simple(text)?
    };
    let Some(FieldName::Finite(mut name)) = name else { return Ok(name) };
    name.declared =
        declared_name(arguments).filter(|name| check_name(name).is_ok()).map(String::from);
    name.is_foreign = name.declared.is_some() || third.is_some() || text.contains('=');
    if let Some(modulus) = modulus {
        name.modulus = match name.prime_field.extension(modulus) {
            Ok(field) => {
                Error::check_length("the degree of its modulus", name.degree, field.degree())?;
                let generator = name.declared.as_deref().unwrap_or("a");
                GivenModulus::Polynomial(field.with_generator_name(generator)?)
            }
            Err(error @ Error::ReducibleModulus { .. }) => return Err(error),
            Err(_) => GivenModulus::Unread,
        };
    }
    Ok(Some(FieldName::Finite(name)))
}

fn finite(order: &str) -> Result<FieldName> {
    let refusal = || Error::invalid(format!("{} is not the order of a field", quote(order)));
    short_names::read_simple(&format!("GF({order})"))?.ok_or_else(refusal)
}

fn after<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(start.len())?;
    head.eq_ignore_ascii_case(start).then_some(rest)
}

/// The text before and after the first of these words, which are given in lower case.
fn around<'a>(text: &'a str, words: &str) -> Option<(&'a str, &'a str)> {
    let start = text.to_ascii_lowercase().find(words)?;
    Some((&text[..start], &text[start + words.len()..]))
}

/// Splits `in a REST` into the name, if one is given, and the rest.
fn generator_and_rest(text: &str) -> (Option<&str>, &str) {
    match after(text, "in ").and_then(|rest| rest.split_once(' ')) {
        Some((generator, rest)) => (Some(generator), rest),
        None => (None, text),
    }
}

fn read_sentence(text: &str) -> Result<Option<FieldName>> {
    const FUNCTIONS: [&str; 2] =
        ["Rational function field ", "Fraction Field of Univariate Polynomial Ring "];
    if let Some(rest) = after(text, "Cyclotomic Field of order ") {
        let (order, degree) = around(rest, " and degree ").unwrap_or((rest, ""));
        let Some(name) = short_names::read_simple(&format!("CF({order})"))? else {
            return Ok(None);
        };
        let field = name.build()?;
        if let Ok(degree) = degree.parse() {
            Error::check_length("the degree of this cyclotomic field", field.degree(), degree)?;
        }
        return Ok(Some(FieldName::Cyclotomic(field)));
    }
    if let Some((Some(variable), rest)) =
        FUNCTIONS.iter().find_map(|start| after(text, start)).map(generator_and_rest)
        && let Some(constants) = after(rest, "over Finite Field of size ")
    {
        let prime = around(constants, " (using").map_or(constants, |(prime, _)| prime);
        return short_names::read(&format!("GF({prime})({variable})")).map(Some);
    }
    let (generator, name) = if let Some(rest) = after(text, "Finite Field ") {
        let (generator, rest) = generator_and_rest(rest);
        let Some(order) = after(rest, "of size ") else { return Ok(None) };
        let mut name = finite(order)?;
        if let FieldName::Finite(name) = &mut name {
            name.is_foreign = true;
        }
        (generator, name)
    } else if let Some(rest) = after(text, "Number Field ") {
        let (generator, rest) = generator_and_rest(rest);
        let Some(modulus) = after(rest, "with defining polynomial ") else { return Ok(None) };
        (generator, FieldName::Named(number_field(modulus)?))
    } else {
        return Ok(None);
    };
    match generator {
        Some(generator) => with_generator(name, generator).map(Some),
        None => Ok(Some(name)),
    }
}

/// SageMath may add an embedding, and Magma adds the base.
fn number_field(rest: &str) -> Result<Field> {
    let rest = around(rest, " with ").map_or(rest, |(definition, _)| definition);
    let (modulus, base) = around(rest, " over ").unwrap_or((rest, "Rational Field"));
    if !base.to_ascii_lowercase().ends_with("rational field") {
        return Err(Error::invalid(format!(
            "{} does not say which field the base is; write it as Q[j]/(…)[a]/(…)",
            quote(base)
        )));
    }
    Field::rationals().extension(modulus)
}
