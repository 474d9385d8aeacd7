//! The names that a text gives to generators.

use super::lexer::{Lexer, Token};
use crate::field::{Field, check_name};
use crate::poly::ThetaPoly;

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
                let is_call = lexer.rest().starts_with('(');
                // Neither galois's `order=` nor LaTeX's `\sqrt{5}` holds a generator.
                if !(is_call && (name.len() > 1 || name.starts_with(char::is_uppercase))
                    || lexer.rest().starts_with('=')
                    || name == "sqrt" && lexer.rest().starts_with('{')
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

/// The name that a text gives to the X of θ-polynomials.
pub(super) fn theta_variable(field: &Field, text: &str) -> &'static str {
    let (usual, used) = (ThetaPoly::variable(field), in_text(text, false));
    let is_free =
        |name: &&str| !is_generator_of(field, name) && !is_generator_of(field.base(), name);
    let choices = [usual, "x", "t", "τ", "tau", "θ", "theta", "σ", "sigma"];
    let mut free = choices.into_iter().filter(is_free);
    let found = free.find(|name| used.iter().any(|used| used.text == *name));
    // `in_text` stops after a few names, and those of GAP or SageMath may come first.
    found.unwrap_or(if is_free(&"x") && text.contains('x') { "x" } else { usual })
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

/// The name that LaTeX's `z_{8}` or `\alpha` stands for.
pub(super) fn without_latex(name: &str) -> String {
    name.trim().replace("_{", "").replace(['\\', '}'], "")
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
