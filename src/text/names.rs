//! The names that a text gives to generators.

use super::lexer::{Lexer, Token};
use crate::field::{Field, check_name};

/// Names that are followed by a bracket with two arguments.
pub(super) fn is_function(name: &str) -> bool {
    ["mod", "fraction", "rational"].iter().any(|function| name.eq_ignore_ascii_case(function))
}

pub(super) struct Name {
    pub text: String,
    /// Whether it comes after a `Mod`, which has a variable of its own.
    #[cfg_attr(not(feature = "files"), allow(dead_code))]
    pub after_mod: bool,
}

/// Words that mean a number or the lack of one elsewhere, and so are never taken for a generator.
fn is_reserved(name: &str) -> bool {
    const WORDS: [&str; 9] =
        ["nan", "inf", "infinity", "oo", "none", "null", "true", "false", "pi"];
    matches!(name, "E" | "I" | "π")
        || name.starts_with('_')
        || WORDS.iter().any(|word| name.eq_ignore_ascii_case(word))
}

/// The first few distinct names that could be generators, in order. A fault in the text is left
/// to the parser. With `guessing`, there is no modulus to confirm the name.
pub(super) fn in_text(text: &str, guessing: bool) -> Vec<Name> {
    let (mut lexer, mut names, mut after_mod) = (Lexer::new(text, true), Vec::<Name>::new(), false);
    while let Ok((token, ..)) = lexer.next() {
        match token {
            Token::Name(name) if is_function(&name) => {
                after_mod |= name.eq_ignore_ascii_case("mod")
            }
            Token::Name(name) if names.iter().all(|known| known.text != name) => {
                let is_call = matches!(lexer.clone().next(), Ok((Token::Open(')'), _, false)));
                if !(is_call && (name.len() > 1 || name.starts_with(char::is_uppercase))
                    || guessing && is_reserved(&name))
                {
                    names.push(Name { text: name.into(), after_mod });
                }
            }
            Token::End => break,
            _ => {}
        }
        if names.len() == 4 {
            break;
        }
    }
    names
}

/// The N of `zetaN`, `zeta_N` or `ζN`; `Some(None)` for a bare `zeta`.
pub(super) fn root_of_unity(name: &str) -> Option<Option<usize>> {
    let index =
        name.strip_prefix("zeta").or_else(|| name.strip_prefix('ζ'))?.trim_start_matches('_');
    if index.is_empty() {
        Some(None)
    } else {
        index.parse().ok().filter(|&order| order > 0).map(Some)
    }
}

/// Names for "the generator", whatever it is called.
pub(super) fn is_alias(name: &str) -> bool {
    matches!(name, "α" | "𝛼" | "alpha") || name.ends_with(".1")
}

/// The power of a field's generator that a name stands for, aliases aside.
pub(super) fn generator_power(field: &Field, name: &str) -> Option<usize> {
    let own = field.generator_name();
    if name == own || !own.is_empty() && name.replace('_', "") == own.replace('_', "") {
        return Some(1);
    }
    let conductor = field.conductor()?;
    let order = root_of_unity(name)?.unwrap_or(conductor);
    conductor.is_multiple_of(order).then(|| conductor / order)
}

pub(super) fn is_generator_of(field: &Field, name: &str) -> bool {
    generator_power(field, name).is_some()
}

/// The name itself, unless it could not be read back in an extension of `base`.
pub(super) fn printable<'a>(name: &'a str, base: &Field) -> &'a str {
    match check_name(name) {
        Ok(()) => name,
        Err(_) if base.generator_name() == "a" => "b",
        Err(_) => "a",
    }
}
