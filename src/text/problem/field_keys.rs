//! The field of a problem file: its keys `field`, `base`, `modulus` and `theta`.

use super::document::{Document, Node};
use super::values::Reader;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::text::field_name::FieldName;
use crate::text::names::{self, Name};

pub(super) fn holds_elements(document: &Document<'_>) -> bool {
    document.elements().next().is_some()
}

/// The names that the file's elements use, the likeliest to be the generator first.
pub(super) fn used_names(document: &Document<'_>) -> Vec<String> {
    // Each with the number of texts that have it.
    let mut found: Vec<(Name, usize)> = Vec::new();
    for (key, node) in document.elements() {
        node.for_each_text(&mut |text| {
            let has_names = text.contains(|letter: char| !letter.is_ascii_digit() && letter != '-');
            for name in has_names.then(|| names::in_text(text, true)).into_iter().flatten() {
                // `decode` ignores the message, so it must not outvote the received word.
                let votes = usize::from(key != "message");
                match found.iter().position(|(known, _)| known.text == name.text) {
                    Some(index) => found[index].1 += votes,
                    None if found.len() < 8 => found.push((name, votes)),
                    None => {}
                }
            }
        });
    }
    let is_generic = |name: &str| names::is_alias(name) || names::root_of_unity(name).is_some();
    found.sort_by_key(|(name, votes)| {
        (*votes == 0, is_generic(&name.text), name.after_mod, std::cmp::Reverse(*votes))
    });
    found.into_iter().map(|(name, _)| name.text).collect()
}

/// Gives a field that came without a name for its generator the first of these that can be it.
fn named(field: Field, candidates: &[String], fallback: &str) -> Result<Field> {
    let can_be = |name: &&String| match names::root_of_unity(name) {
        Some(order) => field.conductor().is_none() || order.is_none() || order == field.conductor(),
        // To SageMath, `z4` generates GF(p^4), even inside a larger field.
        None => name.strip_prefix('z').and_then(|degree| degree.parse::<usize>().ok()).is_none_or(
            |degree| {
                !field.is_finite()
                    || degree == field.degree()
                    || !field.degree().is_multiple_of(degree)
            },
        ),
    };
    let name = candidates
        .iter()
        .find(can_be)
        .map_or(fallback, |name| names::printable(name, field.base()));
    field.with_generator_name(name)
}

fn conway_field(prime_field: &Field, degree: usize) -> Result<Field> {
    let prime = prime_field.characteristic();
    if prime_field.conway(degree).is_none() {
        return Err(Error::invalid(format!(
            "no Conway polynomial is known for GF({prime}^{degree}), so give a `modulus`"
        )));
    }
    Field::finite(prime, degree)
}

/// Takes the text of a modulus, or the list of its coefficients.
fn extend(base: &Field, modulus: &Node<'_>, names: &[String], reader: &Reader) -> Result<Field> {
    match modulus {
        Node::Text(text) => base.extension(text),
        Node::List(_) => {
            let others: Vec<String> =
                names.iter().filter(|name| !names::is_generator_of(base, name)).cloned().collect();
            let fallback = names::printable("", base);
            named(
                base.extend(
                    reader.list(base, modulus, crate::limits::DEGREE as usize + 1)?,
                    fallback,
                )?,
                &others,
                fallback,
            )
        }
    }
}

/// A base such as `GF(4)` or `Q(zeta8)` has no name for its generator but the one in the file.
fn unnamed_base(base: Field, modulus: &Node<'_>, used: &[String]) -> Result<Field> {
    let text = modulus.text().unwrap_or("").trim_start();
    let mut names: Vec<String> =
        names::in_text(text, false).into_iter().map(|name| name.text).collect();
    names.sort_by_key(|name| names::root_of_unity(name).is_some());
    let leads = |name: &String| {
        text.strip_prefix(name.as_str())
            .is_some_and(|rest| rest.starts_with(['^', '²', '³']) || rest.starts_with("**"))
    };
    let is_clear = names.len() < 2 || leads(&names[0]) || names::root_of_unity(&names[1]).is_some();
    if names.is_empty() || !is_clear {
        return Err(Error::invalid(format!(
            "it is unclear which name belongs to the base; write it as {}",
            base.print_quotient()
        )));
    }
    let generator = names.remove(0);
    names.extend(used.iter().filter(|name| **name != generator && !names::is_alias(name)).cloned());
    let fallback = base.conductor().map_or_else(
        || if generator == "w" { "v" } else { "w" }.into(),
        |order| format!("zeta{order}"),
    );
    named(base, &names, &fallback)
}

fn without_theta(document: &Document<'_>, names: &[String], reader: &Reader) -> Result<Field> {
    let [short, base] =
        ["field", "base"].map(|key| document.read_key(key, |node| FieldName::read(node.text()?)));
    let modulus = document.get("modulus").map(|entry| &entry.node);
    let over = |base: &Field, modulus| {
        extend(base, modulus, names, reader).map_err(|error| document.locate("modulus", error))
    };
    let in_key = |key: &'static str| move |error| document.locate(key, error);
    match (short?, base?, modulus) {
        (Some(_), Some(_), _) => {
            Err(Error::invalid("give `field`, or `base` and `modulus`, but not both"))
        }
        (None, None, _) => {
            Err(Error::invalid("the field is missing: give `field`, or `base` and `modulus`"))
        }
        (None, Some(_), None) => {
            Err(Error::invalid("the key `modulus` is missing: `base` needs it"))
        }
        (None, Some(FieldName::Named(base)), Some(modulus)) => over(&base, modulus),
        (None, Some(base), Some(modulus)) => {
            let base = match base {
                FieldName::Finite { prime_field, degree: 1 } => Ok(prime_field),
                FieldName::Finite { prime_field, degree } => conway_field(&prime_field, degree)
                    .and_then(|base| unnamed_base(base, modulus, names)),
                other => unnamed_base(other.build()?, modulus, names),
            };
            over(&base.map_err(in_key("base"))?, modulus)
        }
        (Some(FieldName::Named(field)), None, None) => Ok(field),
        (Some(FieldName::Cyclotomic(field)), None, None) => named(field, names, "a"),
        (Some(FieldName::Finite { prime_field, degree }), None, None) => {
            let field = if holds_elements(document) {
                conway_field(&prime_field, degree)
            } else {
                Field::finite(prime_field.characteristic(), degree)
            };
            named(field.map_err(in_key("field"))?, names, "a")
        }
        (Some(FieldName::Finite { prime_field, degree }), None, Some(modulus)) => {
            let field = over(&prime_field, modulus)?;
            Error::check_length("the degree, for this `field`", degree, field.degree())
                .map_err(in_key("modulus"))?;
            Ok(field)
        }
        (Some(_), None, Some(_)) => Err(Error::invalid(
            "beside `modulus`, `field` must be GF(p^m); for any other give `base`",
        )),
    }
}

pub(super) fn read(document: &Document<'_>, names: &[String], reader: &Reader) -> Result<Field> {
    let field = without_theta(document, names, reader)?;
    match document.read_key("theta", |node| {
        field.with_theta_image(&field.wrap(reader.element(&field, node)?))
    })? {
        Some(field) => Ok(field),
        None if field.has_default_theta() => Ok(field),
        None => Err(Error::invalid(format!(
            "the key `theta` is missing, and this field has no default{}",
            field.theta_hint()
        ))),
    }
}
