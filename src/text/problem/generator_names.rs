//! Which of the names in a file stands for which generator.

use super::document::{Document, Holds};
use crate::error::{Error, Result};
use crate::field::{Field, print_quotient};
use crate::text::names;
use crate::text::node::Node;
use crate::text::reading::Reading;

/// A name that the file's elements use.
#[derive(Debug)]
struct Use {
    name: String,
    /// Whether it comes after a `Mod`, which has a variable of its own.
    after_mod: bool,
    in_theta: bool,
    in_message: bool,
    /// In the other keys.
    in_words: bool,
    in_matrices: bool,
}

/// The names that a file's elements use, the likeliest to be the generator first.
#[derive(Debug)]
pub(super) struct UsedNames(Vec<Use>);

fn is_generic(name: &str) -> bool {
    names::is_alias(name) || names::root_of_unity(name).is_some()
}

impl UsedNames {
    pub fn of(document: &Document<'_>) -> Self {
        // Each with the number of texts that have it.
        let mut found: Vec<(Use, usize)> = Vec::new();
        for (key, holds, node) in document.elements() {
            node.for_each_text(&mut |text| {
                if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-') {
                    return;
                }
                for name in names::in_text(text, true) {
                    let index = found.iter().position(|(known, _)| known.name == name.text);
                    if index.is_none() && found.len() == 8 {
                        continue;
                    }
                    let index = index.unwrap_or_else(|| {
                        found.push((Use::new(name), 0));
                        found.len() - 1
                    });
                    let (known, votes) = &mut found[index];
                    known.note(key, holds);
                    // `decode` ignores the message, so it must not outvote the received word.
                    *votes += usize::from(key != "message");
                }
            });
        }
        found.sort_by_key(|(known, votes)| {
            (*votes == 0, is_generic(&known.name), known.after_mod, std::cmp::Reverse(*votes))
        });
        Self(found.into_iter().map(|(known, _)| known).collect())
    }

    fn those(&self, is_wanted: impl Fn(&Use) -> bool) -> Vec<String> {
        self.0.iter().filter(|known| is_wanted(known)).map(|known| known.name.clone()).collect()
    }

    pub fn all(&self) -> Vec<String> {
        self.those(|_| true)
    }

    /// For a field that is put over a subfield, which has names of its own.
    pub fn of_whole_field(&self, subfield: &Field) -> Vec<String> {
        let sage_name = format!("z{}", subfield.degree());
        self.those(|known| {
            let is_outside_matrices = known.in_theta || known.in_message || known.in_words;
            (is_outside_matrices || known.name == "a") && known.name != sage_name
        })
    }

    /// A name that only the matrices over a subfield use is that of its generator.
    pub fn of_subfield(&self, whole: &Field) -> Option<String> {
        let of_whole = [whole.generator_name().into(), format!("z{}", whole.degree())];
        let names = self.those(|known| {
            known.in_matrices && !is_generic(&known.name) && !of_whole.contains(&known.name)
        });
        names.into_iter().next()
    }

    /// The field under the name that the elements use, if they never use that of its modulus.
    pub fn rename(&self, field: Field, reading: &mut Reading) -> Result<Field> {
        if field.is_ground() {
            return Ok(field);
        }
        let base = field.base();
        let has_words = self.0.iter().any(|known| known.in_words);
        let is_decisive = |known: &&Use| if has_words { known.in_words } else { known.in_message };
        let mut decisive: Vec<&Use> = self.0.iter().filter(is_decisive).collect();
        if decisive.is_empty() {
            decisive = self.0.iter().filter(|known| known.in_theta).collect();
        }
        if decisive.iter().any(|known| names::is_generator_of(&field, &known.name)) {
            return Ok(field);
        }
        // Over a base with a generator, an unknown name could be meant for that one.
        let is_base_named = base.generator_name().is_empty()
            || self.0.iter().any(|known| names::is_generator_of(base, &known.name));
        let can_be = |known: &&Use| {
            !known.after_mod
                && !known.name.eq_ignore_ascii_case("na")
                && !is_generic(&known.name)
                && !names::is_generator_of(base, &known.name)
                && (is_base_named || known.in_theta)
        };
        let candidates: Vec<String> =
            decisive.into_iter().filter(can_be).map(|known| known.name.clone()).collect();
        let own = field.generator_name().to_owned();
        let field = named(field, &candidates, &own)?;
        // A modulus in the variable of a polynomial ring says nothing of the generator's name.
        let is_plain = ["x", "y", "t", "z"].contains(&own.to_lowercase().as_str())
            && !["i", "j", "e"].contains(&field.generator_name());
        if field.generator_name() != own && !is_plain {
            let name = field.generator_name();
            reading.warn(format!(
                "`{name}` is read as the generator, which the modulus calls `{own}`. Use one name for both"
            ));
        }
        Ok(field)
    }
}

impl Use {
    fn new(name: names::Name) -> Self {
        let (in_theta, in_message, in_words, in_matrices) = Default::default();
        Self {
            name: name.text,
            after_mod: name.after_mod,
            in_theta,
            in_message,
            in_words,
            in_matrices,
        }
    }

    fn note(&mut self, key: &str, holds: Holds) {
        match holds {
            Holds::Matrix => self.in_matrices = true,
            Holds::Words if key == "message" => self.in_message = true,
            Holds::Word | Holds::Words => self.in_words = true,
            _ => self.in_theta = true,
        }
    }
}

/// Gives a field that came without a name for its generator the first of these that can be it.
pub(super) fn named(field: Field, candidates: &[String], fallback: &str) -> Result<Field> {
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

/// Whether the generator's name usually means something that the generator is not: `a2` a power,
/// `z3` the generator of GF(p^3), `i` a root of −1.
pub(super) fn may_mean_another(field: &Field) -> bool {
    let (name, field) = (field.generator_name(), field.whole().unwrap_or(field));
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let number = &name[stem.len()..];
    let is_number = |value: usize| number.parse() == Ok(value);
    let is_root_of = |square| field.element(square) == Ok(field.generator() * field.generator());
    match stem.trim_end_matches('_') {
        "i" if number.is_empty() => !is_root_of("-1"),
        _ if number.is_empty() => false,
        "sqrt" => !is_root_of(number),
        "z" if field.is_finite() => !is_number(field.degree()) || !field.base().is_ground(),
        "z" | "zeta" | "ζ" => !field.conductor().is_some_and(is_number),
        _ => true,
    }
}

/// A base such as `GF(4)` or `Q(zeta8)` has no name for its generator but the one in the file.
pub(super) fn unnamed_base(base: Field, modulus: &Node<'_>, used: &[String]) -> Result<Field> {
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
            print_quotient(&base)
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
