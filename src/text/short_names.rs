//! The short names of fields, such as `Q(zeta7)`, `GF(2^8)` and `GF(5)(x)`, in the spellings of this
//! crate, SageMath, Magma and LaTeX.

use super::field_name::{FieldName, FiniteName, GivenModulus};
use super::lexer::{plain_digits, superscript};
use super::{brackets, expression, names, quote};
use crate::error::{Error, Result};
use crate::field::{Field, check_name};
use crate::flint::Integer;
use crate::limits;

pub(super) fn strip_any<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}

/// The text without the one pair of brackets that may enclose it.
fn unbracketed(text: &str) -> &str {
    let pairs = [('(', ')'), ('[', ']'), ('{', '}')];
    pairs
        .iter()
        .find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close))
        .unwrap_or(text)
}

/// Reads `GF(p)(x)` or a simple name, and refuses any other text.
pub(super) fn read(text: &str) -> Result<FieldName> {
    if let Some((constants, variable)) =
        text.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
        && let variable = names::without_latex(variable)
        && check_name(&variable).is_ok()
        && let Some(constants) = read_simple(constants)?
            .filter(|constants| !matches!(constants, FieldName::Named(field) if !field.is_finite()))
    {
        return match constants {
            FieldName::Named(field) => {
                Field::rational_functions(field.characteristic(), &variable).map(FieldName::Named)
            }
            _ => Err(Error::invalid(
                "the constants of a function field must be GF(p), with p a prime",
            )),
        };
    }
    read_simple(text)?.ok_or_else(|| {
        Error::invalid(format!(
            "{} is no field; write Q, Q(zeta7), GF(5), GF(2^8), GF(4^3)/GF(4), GF(5)(x) or Q[j]/(j^2 + j + 1)",
            quote(text)
        ))
    })
}

/// The name is compared in a copy without case or layout, which a refusal must not quote.
pub(super) fn read_simple(text: &str) -> Result<Option<FieldName>> {
    let integer = |digits: &str| {
        expression::integer(digits).map_err(|error| {
            let cause = match error {
                Error::Syntax { reason, .. } if reason.contains("limit") => reason,
                _ => "its size is not an integer".into(),
            };
            Error::invalid(format!("{} is no field: {cause}", quote(text)))
        })
    };
    let plain: String = text
        .replace("\\mathbb", "")
        .replace("\\mathbf", "")
        .replace("\\Bold", "")
        .chars()
        .filter(|letter| !letter.is_whitespace() && *letter != '\\')
        .collect();
    let plain = plain.to_lowercase().replace("{q}", "q").replace("{f}", "f");
    // SageMath names the generator in a further argument. Here the elements name it.
    let plain = [",'", ",\"", ",name"]
        .iter()
        .find_map(|start| plain.split_once(start))
        .map_or(plain.clone(), |(kept, _)| format!("{kept})"));
    if ["q", "qq", "ℚ", "rationals", "rationalfield", "therationalfield"]
        .contains(&plain.trim_end_matches("()"))
    {
        return Ok(Some(FieldName::Named(Field::rationals())));
    }
    let adjoined = strip_any(&plain, &["qq", "q", "ℚ"]).filter(|rest| rest.starts_with(['(', '[']));
    let is_i = |name| ["i", "sqrt(-1)", "sqrt{-1}", "√-1"].contains(&unbracketed(name));
    if adjoined.is_some_and(is_i) || plain == "gaussianrationals" {
        return Ok(Some(FieldName::Named(Field::cyclotomic(4)?.with_generator_name("i")?)));
    }
    let conductor = strip_any(&plain, &["cyclotomicfield", "cf"]).or_else(|| {
        Some(
            strip_any(unbracketed(strip_any(&plain, &["qq", "q", "ℚ"])?), &["zeta", "ζ"])?
                .trim_start_matches('_'),
        )
    });
    if let Some(conductor) = conductor.filter(|conductor| !conductor.is_empty()) {
        let conductor = integer(&plain_digits(unbracketed(conductor)))?;
        let too_large =
            || Error::Limit { what: "the degree of the field".into(), limit: limits::DEGREE };
        let conductor =
            if conductor.is_negative() { 0 } else { conductor.word().ok_or_else(too_large)? };
        return Ok(Some(FieldName::Cyclotomic(Field::cyclotomic(conductor)?)));
    }
    let order = strip_any(&plain, &["finitefield", "galoisfield", "gf", "𝔽", "f"]);
    let order = order.map(|order| plain_digits(unbracketed(order.trim_start_matches('_'))));
    order
        .filter(|order| order.starts_with(|first: char| first.is_ascii_digit() || first == '('))
        .map(|order| finite(&order, integer))
        .transpose()
}

/// Reads `q`, `p^m` or Magma's `p, m`.
fn finite(order: &str, integer: impl Fn(&str) -> Result<Integer>) -> Result<FieldName> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let parts = ["**", "^", ","].iter().find_map(|sign| order.split_once(sign));
    let parts = parts
        .map(|(base, exponent)| (base, unbracketed(exponent)))
        .filter(|(base, exponent)| is_digits(base) && is_digits(exponent));
    let base = integer(parts.map_or(order, |(base, _)| base))?;
    Error::check_limit(
        "the size in bits of the order, as it is written,",
        base.bits(),
        16 * limits::CHARACTERISTIC_BITS,
    )?;
    let (prime, exponent) = base.as_power();
    let degree = &Integer::from(exponent) * &integer(parts.map_or("1", |(_, exponent)| exponent))?;
    let prime_field =
        Field::prime(if prime.is_negative() { 0u32.into() } else { prime.to_natural() })?;
    if degree.is_one() && parts.is_none() {
        return Ok(FieldName::Named(prime_field));
    }
    let degree = degree.word().map_or(usize::MAX, |degree| degree as usize);
    prime_field.check_degree(degree)?;
    let written_over = written_base_degree(order, degree).unwrap_or(1);
    Ok(FieldName::Finite(FiniteName {
        prime_field,
        degree,
        generator: "a".into(),
        declared: None,
        modulus: GivenModulus::None,
        is_foreign: false,
        written_over,
    }))
}

/// The d for which an order of p^`degree` is written as a power of p^d.
fn written_base_degree(order: &str, degree: usize) -> Option<usize> {
    let is_raising = |letter: char| "^*,".contains(letter) || superscript(letter).is_some();
    let (at, _) = brackets::outermost(order).find(|&(_, letter)| is_raising(letter))?;
    let is_product = order[at..].starts_with('*') && !order[at..].starts_with("**");
    let base = expression::integer(&order[..at]).ok().filter(|_| !is_product)?;
    Some(base.as_power().1 as usize).filter(|&written| degree.is_multiple_of(written))
}
