//! Reads back exactly what `print.rs` writes, at any size.
//!
//! A pickle holds an element as its printed text. The general reader limits what a text may ask
//! for, but arithmetic can make larger elements than that, and their pickles must load.

use super::Field;
use crate::arithmetic::Value;
use crate::flint::{Fraction, Integer, Poly};
use crate::limits;

/// `None` if the text is not in the printed form.
pub(crate) fn read_printed(field: &Field, text: &str) -> Option<Value> {
    if let Some(whole) = field.whole() {
        return read_printed(whole, text);
    }
    let arithmetic = field.arithmetic();
    if field.is_rationals() {
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        let bottom = integer(bottom).filter(|bottom| !bottom.is_zero())?;
        return Some(Value::Rational(Fraction::new(integer(top)?, bottom)));
    }
    if field.is_ground() && field.is_finite() {
        return Some(arithmetic.integer(&integer(text)?));
    }
    if field.is_ground() {
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        let (top, bottom) = (polynomial(field, top)?, polynomial(field, bottom)?);
        return (!bottom.is_zero()).then(|| arithmetic.mul(&top, &arithmetic.inverse(&bottom)));
    }
    let base = field.base().arithmetic();
    let mut coordinates = vec![base.zero(); field.degree()];
    for Term { is_negative, coefficient, power } in terms(text, field.generator_name())? {
        let value = read_printed(field.base(), &coefficient)?;
        *coordinates.get_mut(power)? = if is_negative { base.neg(&value) } else { value };
    }
    Some(arithmetic.compose(&coordinates))
}

fn integer(text: &str) -> Option<Integer> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let magnitude = Integer::from_digits(digits);
    Some(if digits.len() < text.len() { -&magnitude } else { magnitude })
}

/// A polynomial of GF(p)(x).
fn polynomial(field: &Field, text: &str) -> Option<Value> {
    let terms = terms(unbracketed(text), field.generator_name())?;
    let length = terms.first()?.power.checked_add(1)?;
    limits::check_memory("the polynomial", (length as u64).checked_mul(8)?).ok()?;
    let mut coefficients = vec![Integer::ZERO; length];
    for term in terms {
        *coefficients.get_mut(term.power)? =
            integer(&term.coefficient).filter(|_| !term.is_negative)?;
    }
    Some(Value::Function(Box::new([field.function_ring().reduce(&coefficients), Poly::one()])))
}

fn unbracketed(text: &str) -> &str {
    text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text)
}

struct Term<'a> {
    is_negative: bool,
    coefficient: std::borrow::Cow<'a, str>,
    power: usize,
}

/// The terms of a polynomial in `name`, whose powers must fall.
fn terms<'a>(text: &'a str, name: &str) -> Option<Vec<Term<'a>>> {
    let (mut is_negative, mut rest) = match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text),
    };
    let mut terms: Vec<Term<'_>> = Vec::new();
    loop {
        let (first, after) = rest.split_at(end_of_term(rest));
        let Some((coefficient, power)) = monomial(first, name) else {
            // The constant has no brackets, so it is all the rest, and the sign is its first term's.
            let coefficient = if is_negative { format!("-{rest}").into() } else { rest.into() };
            terms.push(Term { is_negative: false, coefficient, power: 0 });
            break;
        };
        terms.push(Term { is_negative, coefficient: coefficient.into(), power });
        if after.is_empty() {
            break;
        }
        is_negative = after.starts_with(" - ");
        rest = after.strip_prefix(" - ").or(after.strip_prefix(" + "))?;
    }
    terms.is_sorted_by(|higher, lower| higher.power > lower.power).then_some(terms)
}

/// The first space outside brackets.
fn end_of_term(text: &str) -> usize {
    let mut depth = 0;
    let is_end = |byte: u8| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        depth == 0 && byte == b' '
    };
    text.bytes().position(is_end).unwrap_or(text.len())
}

/// The coefficient and the power in `c*name^power`.
fn monomial<'a>(text: &'a str, name: &str) -> Option<(&'a str, usize)> {
    let (coefficient, variable) = text.rsplit_once('*').unwrap_or(("1", text));
    let power = match variable.strip_prefix(name)? {
        "" => 1,
        exponent => exponent.strip_prefix('^')?.parse().ok()?,
    };
    Some((unbracketed(coefficient), power))
}
