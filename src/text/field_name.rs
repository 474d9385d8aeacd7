//! The names of fields, in the spellings of this crate, SageMath, Magma and LaTeX.

use super::lexer::subscript;
use super::{expression, names, quote};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::flint::Integer;
use crate::limits;

pub(super) enum FieldName {
    /// A field whose text names its generator, if it has one.
    Named(Field),
    Cyclotomic(Field),
    /// Built late, since a problem file may bring its own modulus.
    Finite {
        prime_field: Field,
        degree: usize,
    },
}

fn strip_any<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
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

impl FieldName {
    pub fn read(text: &str) -> Result<FieldName> {
        Error::check_limit("the nesting", text.matches('[').count() as u64, limits::NESTING)?;
        let text = text.trim().trim_matches('$');
        if let Some((ring, modulus)) = text
            .rsplit_once(']')
            .and_then(|(ring, rest)| Some((ring, rest.trim_start().strip_prefix('/')?)))
            && let Some((base, variable)) = ring.rsplit_once('[')
        {
            let (base, variable) = (Self::read(base)?.build()?, variable.trim());
            if names::is_generator_of(&base, variable) {
                return Err(Error::invalid(format!("{} names two generators", quote(variable))));
            }
            crate::field::check_name(variable)?;
            return base.extension_in(modulus, variable).map(FieldName::Named);
        }
        if let Some((constants, variable)) =
            text.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
            && crate::field::check_name(variable.trim()).is_ok()
            && let Some(constants) = Self::read_simple(constants)?.filter(
                |constants| !matches!(constants, FieldName::Named(field) if !field.is_finite()),
            )
        {
            return match constants {
                FieldName::Named(field) => {
                    Field::rational_functions(field.characteristic(), variable.trim())
                        .map(FieldName::Named)
                }
                _ => Err(Error::invalid(
                    "the constants of a function field must be GF(p), with p a prime",
                )),
            };
        }
        Self::read_simple(text)?.ok_or_else(|| {
            Error::invalid(format!(
                "{} is no field; write Q, Q(zeta7), GF(5), GF(2^8), GF(5)(x) or Q[j]/(j^2 + j + 1)",
                quote(text)
            ))
        })
    }

    fn read_simple(text: &str) -> Result<Option<FieldName>> {
        let plain: String = text
            .replace("\\mathbb", "")
            .replace("\\mathbf", "")
            .chars()
            .filter(|letter| !letter.is_whitespace() && *letter != '\\')
            .collect();
        let plain = plain.to_lowercase().replace("{q}", "q").replace("{f}", "f");
        // SageMath names the generator in a further argument. Here the elements name it.
        let plain = [",'", ",\"", ",name"]
            .iter()
            .find_map(|start| plain.split_once(start))
            .map_or(plain.clone(), |(kept, _)| format!("{kept})"));
        if ["q", "qq", "ℚ", "rationals", "rationalfield"].contains(&plain.trim_end_matches("()"))
        {
            return Ok(Some(FieldName::Named(Field::rationals())));
        }
        let conductor = plain.strip_prefix("cyclotomicfield").or_else(|| {
            Some(
                strip_any(unbracketed(strip_any(&plain, &["qq", "q", "ℚ"])?), &["zeta", "ζ"])?
                    .trim_start_matches('_'),
            )
        });
        if let Some(conductor) = conductor.filter(|conductor| !conductor.is_empty()) {
            let conductor = expression::integer(&plain_digits(unbracketed(conductor)))?;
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
            .map(|order| Self::finite(&order))
            .transpose()
    }

    /// Reads `q`, `p^m` or Magma's `p, m`.
    fn finite(order: &str) -> Result<FieldName> {
        let is_digits =
            |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let parts = ["**", "^", ","].iter().find_map(|sign| order.split_once(sign));
        let parts = parts
            .map(|(base, exponent)| (base, unbracketed(exponent)))
            .filter(|(base, exponent)| is_digits(base) && is_digits(exponent));
        let base = expression::integer(parts.map_or(order, |(base, _)| base))?;
        Error::check_limit(
            "the size in bits of the order, as it is written,",
            base.bits(),
            16 * limits::PRIME_BITS,
        )?;
        let (prime, exponent) = base.as_power();
        let degree = &Integer::from(exponent)
            * &expression::integer(parts.map_or("1", |(_, exponent)| exponent))?;
        let prime_field =
            Field::prime(if prime.is_negative() { 0u32.into() } else { prime.to_natural() })?;
        if degree.is_one() && parts.is_none() {
            return Ok(FieldName::Named(prime_field));
        }
        let degree = degree.word().map_or(usize::MAX, |degree| degree as usize);
        prime_field.check_degree(degree)?;
        Ok(FieldName::Finite { prime_field, degree })
    }

    pub fn build(self) -> Result<Field> {
        match self {
            FieldName::Named(field) | FieldName::Cyclotomic(field) => Ok(field),
            FieldName::Finite { prime_field, degree } => {
                Field::finite(prime_field.characteristic(), degree)
            }
        }
    }
}

/// Turns lowered digits into plain ones.
fn plain_digits(text: &str) -> String {
    text.chars().map(|letter| subscript(letter).unwrap_or(letter)).collect()
}
