//! Expressions that have a value, and look like another notation. Each function gives its warning.

use super::expression;
use super::lexer::{Lexer, Token};
use crate::field::Field;
use crate::flint::Integer;
use crate::poly::ThetaPoly;

/// For `{35}`, `2^5` or `13*X + 7` in a finite field that is not prime, whose integers may be meant
/// as digits. A text that names the generator is not written in digits.
pub(super) fn integers(field: &Field, text: &str, variable: &str) -> Option<String> {
    let prime =
        field.poly_ring().filter(|_| field.is_finite() && field.total_degree() > 1)?.prime();
    if prime.word() == Some(2) && has_byte_in_braces(text) {
        return Some(
            "braces are read as brackets, and the integer in them modulo 2. For a byte in \
             hexadecimal write 0x35, and not {35}; set integers = \"modular\" to keep this reading"
                .into(),
        );
    }
    has_large_integer(field, text, variable, prime)?.then(|| {
        format!(
            "in an expression, an integer of size {prime} or more is read modulo {prime}. If it \
             spells coordinates, give it as a whole element, with integers = \"digits\"; set \
             integers = \"modular\" to keep this reading"
        )
    })
}

/// The notation of AES, as in `{57}` or `{1a}`. LaTeX's braces follow a command, `^`, `_` or `}`.
fn has_byte_in_braces(text: &str) -> bool {
    text.match_indices('{').any(|(at, _)| {
        let before = text[..at].trim_end();
        let is_argument =
            before.ends_with(|last: char| last.is_alphabetic() || "^_}".contains(last));
        let byte = text.get(at + 1..at + 4).and_then(|rest| rest.strip_suffix('}'));
        let byte = byte.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        !is_argument && byte.is_some_and(|byte| byte > 1)
    })
}

/// `None` if the text has a name other than the variable.
fn has_large_integer(field: &Field, text: &str, variable: &str, prime: &Integer) -> Option<bool> {
    let has_exponents = !field.generator_name().eq_ignore_ascii_case("e");
    let mut lexer = Lexer::new(text, has_exponents);
    let (mut is_large, mut has_power, mut in_exponent, mut depth) = (false, false, false, 0);
    loop {
        match lexer.next().ok()?.0 {
            Token::Name(name) if name != variable => return None,
            Token::Caret => (has_power, in_exponent) = (true, true),
            Token::Superscript(..) => has_power = true,
            Token::Open(_) if in_exponent => depth += 1,
            Token::Close(_) if in_exponent => (depth, in_exponent) = (depth - 1, depth > 1),
            Token::Number(..) if in_exponent => in_exponent = depth > 0,
            Token::Number(digits, 0) => is_large |= Integer::from_digits(&digits) >= *prime,
            Token::End => break,
            _ => {}
        }
    }
    let is_large_power = || expression::integer(text).is_ok_and(|power| power >= *prime);
    Some(is_large || has_power && is_large_power())
}

/// For a polynomial whose exponents are all powers of q, as those of a linearized one are.
pub(super) fn linearized(poly: &ThetaPoly, variable: &str) -> Option<String> {
    let field = poly.field();
    let order = field.base().order().filter(|_| field.degree() > 1)?.word()?;
    let terms = (0u64..).zip(poly.values()).filter(|(_, value)| !value.is_zero());
    let exponents: Vec<u64> = terms.map(|(exponent, _)| exponent).collect();
    let is_power = |&exponent: &u64| exponent > 0 && order.pow(exponent.ilog(order)) == exponent;
    // Linearized polynomials are usually in x. In X, both X^2 + X and a low power are too common
    // to doubt, and nobody writes one in τ.
    let most_undoubted = match variable {
        "x" => 1,
        _ if variable.len() > 1 => return None,
        _ if exponents.len() > 1 => 2,
        _ => field.degree() as u64,
    };
    (*exponents.last()? > most_undoubted && exponents.iter().all(is_power)).then(|| {
        format!(
            "{variable}^i is read as theta applied i times, and not as a power of the argument. \
             For a linearized polynomial, write τ^i in place of {variable}^({order}^i), and so 1 \
             in place of {variable}; to keep this reading, write τ for {variable}"
        )
    })
}
