//! Evaluates an expression as it reads it.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/" | "//") signed | power }   a bare power multiplies, as in 2a
//! signed  = { "+" | "-" } power
//! power   = atom [ "^" signed | superscript ]              the exponent is an integer
//! atom    = number | name | "(" sum ")" | function "(" sum [ "," sum ] ")"
//! ```

use super::lexer::{Lexer, Token, syntax_error};
use super::scope::{Scope, Terms};
use super::{constants, names, quote, stack};
use crate::error::{Error, Result};
use crate::field::{Field, limited_power};
use crate::flint::Integer;
use crate::limits;
use crate::once::Once;
use std::cell::Cell;

fn rational_field() -> &'static Field {
    static FIELD: Once<Field> = Once::new();
    FIELD.get_or_init(Field::rationals)
}

/// The bits that the operations of a text may still produce. Many short powers, each within the
/// limits, could otherwise fill the memory.
pub(super) struct Budget(Cell<u64>);

impl Budget {
    pub fn new(text_bytes: usize) -> Self {
        Self(Cell::new(limits::EXPANSION_BITS + 256 * text_bytes as u64))
    }

    fn charge(&self, terms: &Terms, scope: &Scope<'_>) -> Result<()> {
        let bits = terms
            .iter()
            .map(|term| term.value.storage())
            .sum::<u64>()
            .saturating_sub(scope.ordinary_storage());
        let left = self.0.get().checked_sub(bits);
        left.map(|left| self.0.set(left)).ok_or_else(|| Error::Limit {
            what: "the size in bits of all the powers and products".into(),
            limit: limits::EXPANSION_BITS,
        })
    }
}

pub(super) fn evaluate(text: &str, scope: &Scope<'_>, budget: &Budget) -> Result<Terms> {
    let mut lexer = Lexer::new(text, !scope.names().any(|name| name.eq_ignore_ascii_case("e")));
    let (token, at, spaced) = lexer.next()?;
    let mut parser = Parser {
        text,
        lexer,
        token,
        at,
        spaced,
        depth: 0,
        mods: 0,
        mod_variables: [None, None],
        generator_spelling: None,
        budget,
    };
    let value = parser.sum(scope)?;
    match parser.token {
        Token::End => Ok(value),
        Token::Comma => Err(parser
            .error("unexpected `,`: write a decimal with a point, and one element to a string")),
        _ => Err(parser.error("this bracket closes nothing")),
    }
}

/// An expression whose value is an integer.
pub(super) fn integer(text: &str) -> Result<Integer> {
    let scope = Scope::of_elements(rational_field());
    let value = evaluate(text, &scope, &Budget::new(text.len()))?;
    as_integer(&scope, value)
        .ok_or_else(|| Error::invalid(format!("{} is not an integer", quote(text))))
}

fn as_integer(rationals: &Scope<'_>, terms: Terms) -> Option<Integer> {
    let value = rationals.element(terms).ok()?;
    value.rational().denominator().is_one().then(|| value.rational().numerator().clone())
}

fn read_digits(digits: &str) -> Result<Integer> {
    let bits = (digits.len() as f64 * std::f64::consts::LOG2_10) as u64;
    Error::check_limit("the integer's size in bits", bits, limits::INTEGER_BITS)?;
    Ok(Integer::from_digits(digits))
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token<'a>,
    /// Where the token starts, and whether space comes before it.
    at: usize,
    spaced: bool,
    depth: u64,
    /// How many `Mod` brackets are open.
    mods: usize,
    /// The names that they use for the generators of L and of K, and where each last stood.
    mod_variables: [Option<(String, usize)>; 2],
    /// How the generator of a tower was first written.
    generator_spelling: Option<String>,
    budget: &'a Budget,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Result<Token<'a>> {
        let (next, at, spaced) = self.lexer.next()?;
        (self.at, self.spaced) = (at, spaced);
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn error(&self, reason: impl Into<String>) -> Error {
        syntax_error(self.text, self.at, reason)
    }

    fn expect(&mut self, token: Token<'_>, shown: char) -> Result<()> {
        if self.token != token {
            return Err(self.error(format!("expected `{shown}`")));
        }
        self.advance().map(drop)
    }

    /// Charges for the result of an operation, or shows where it failed.
    fn checked(&self, at: usize, scope: &Scope<'_>, result: Result<Terms>) -> Result<Terms> {
        let charged = result.and_then(|terms| self.budget.charge(&terms, scope).map(|()| terms));
        charged.map_err(|error| syntax_error(self.text, at, error.to_string()))
    }

    fn sum(&mut self, scope: &Scope<'_>) -> Result<Terms> {
        let mut sum = self.product(scope)?;
        // The sign is left for `signed` to read.
        while matches!(self.token, Token::Plus | Token::Minus) {
            sum = scope.add(sum, self.product(scope)?);
        }
        Ok(sum)
    }

    fn product(&mut self, scope: &Scope<'_>) -> Result<Terms> {
        let (start, mut last) = (self.at, Token::Times);
        let mut product = self.signed(scope)?;
        loop {
            let (at, mut operator) = (self.at, Token::Times);
            match self.token {
                // In Oscar, 1/2//3 is 1/(2/3).
                Token::Ratio if last == Token::Over => {
                    return Err(self.error("`//` after `/` needs brackets"));
                }
                Token::Times | Token::Over | Token::Ratio => operator = self.advance()?,
                Token::Number(..) => {
                    return Err(self.error("an operator is missing before this number"));
                }
                Token::Superscript(..) | Token::Caret => {
                    return Err(self.error("a second exponent needs brackets"));
                }
                Token::Name(_) | Token::Open(_) | Token::Fraction | Token::Bar => {
                    // 3/2a is three halves of a, as in SageMath and on paper. x/2a could be either,
                    // and Oscar divides by 2a in 3//2a.
                    let is_plain = || {
                        !self.text[start..at]
                            .contains(|letter: char| letter.is_alphabetic() || letter == '(')
                    };
                    if !self.spaced && (last == Token::Ratio || last == Token::Over && !is_plain())
                    {
                        return Err(self.error(
                            "it is unclear whether this divides or multiplies: add `*` or brackets",
                        ));
                    }
                }
                _ => return Ok(product),
            }
            let factor = self.signed(scope)?;
            let result = match operator {
                Token::Times => scope.mul(product, factor),
                _ => scope.div(product, factor),
            };
            (product, last) = (self.checked(at, scope, result)?, operator);
        }
    }

    fn signed(&mut self, scope: &Scope<'_>) -> Result<Terms> {
        let mut negative = false;
        while matches!(self.token, Token::Plus | Token::Minus) {
            negative ^= self.advance()? == Token::Minus;
        }
        self.depth += 1;
        Error::check_limit("the nesting", self.depth, limits::NESTING)
            .map_err(|error| self.error(error.to_string()))?;
        let value = stack::with_room(|| self.power(scope))?;
        self.depth -= 1;
        Ok(if negative { scope.neg(value) } else { value })
    }

    fn power(&mut self, scope: &Scope<'_>) -> Result<Terms> {
        let base = self.atom(scope)?;
        let at = self.at;
        let exponent = match &self.token {
            Token::Caret => {
                self.advance()?;
                self.exponent(at)?
            }
            Token::Superscript(negative, digits) => {
                let magnitude =
                    read_digits(digits).map_err(|error| self.error(error.to_string()))?;
                let exponent = if *negative { -&magnitude } else { magnitude };
                self.advance()?;
                exponent
            }
            _ => return Ok(base),
        };
        self.checked(at, scope, scope.pow(base, &exponent))
    }

    fn exponent(&mut self, caret_at: usize) -> Result<Integer> {
        // Nearly every exponent is a few digits, which need no evaluation.
        if let Token::Number(digits, 0) = &self.token
            && let Ok(exponent) = digits.parse::<u64>()
            && self.lexer.ends_term()
        {
            return self.advance().map(|_| exponent.into());
        }
        let rationals = Scope::of_elements(rational_field());
        let exponent = as_integer(&rationals, self.signed(&rationals)?);
        exponent.ok_or_else(|| syntax_error(self.text, caret_at, "the exponent is not an integer"))
    }

    fn atom(&mut self, scope: &Scope<'_>) -> Result<Terms> {
        let at = self.at;
        match self.advance()? {
            Token::Number(digits, scale) => self.checked(at, scope, decimal(scope, &digits, scale)),
            Token::Open(closing) => self.bracketed(scope, closing),
            Token::Bar if scope.has_residues() => self.braced(scope),
            Token::Bar => Err(syntax_error(
                self.text,
                at,
                "a bar could be a conjugate here: write out the element",
            )),
            Token::Fraction => {
                let [top, bottom] = self.parts_of_fraction(scope)?;
                self.checked(at, scope, scope.div(top, bottom))
            }
            Token::Name(name) if self.token == Token::Open(')') && names::is_function(&name) => {
                self.function(scope, &name, at)
            }
            Token::Name(name) => self.name(scope, &name, at),
            Token::End => Err(syntax_error(self.text, at, "the expression ends too early")),
            _ => Err(syntax_error(self.text, at, "expected a number, a name or `(`")),
        }
    }

    fn bracketed(&mut self, scope: &Scope<'_>, closing: char) -> Result<Terms> {
        let value = self.sum(scope)?;
        self.expect(Token::Close(closing), closing)?;
        Ok(value)
    }

    fn braced(&mut self, scope: &Scope<'_>) -> Result<Terms> {
        self.expect(Token::Open('}'), '{')?;
        self.bracketed(scope, '}')
    }

    /// What follows `\frac`: two pairs of braces, or two digits as in `\frac12`.
    fn parts_of_fraction(&mut self, scope: &Scope<'_>) -> Result<[Terms; 2]> {
        match &self.token {
            Token::Number(digits, 0) if digits.len() == 2 => {
                let parts = [decimal(scope, &digits[..1], 0)?, decimal(scope, &digits[1..], 0)?];
                self.advance().map(|_| parts)
            }
            _ => Ok([self.braced(scope)?, self.braced(scope)?]),
        }
    }

    /// PARI's `Mod(value, modulus)`, or Python's `Fraction(top, bottom)`.
    fn function(&mut self, scope: &Scope<'_>, name: &str, at: usize) -> Result<Terms> {
        let is_mod = name.eq_ignore_ascii_case("mod");
        self.advance()?;
        self.mods += usize::from(is_mod);
        let first = self.sum(scope)?;
        self.expect(Token::Comma, ',')?;
        let second_at = self.at;
        let second = self.bracketed(scope, ')')?;
        if !is_mod {
            return self.checked(at, scope, scope.div(first, second));
        }
        self.mods -= 1;
        // A name of its own is the generator only if the modulus, written in it, proves that.
        let variable = self.mod_variables.get_mut(self.mods).and_then(Option::take);
        if !scope.collect(second).is_empty() || variable.is_some_and(|(_, last)| last < second_at) {
            return Err(syntax_error(
                self.text,
                second_at,
                "this is not the modulus or the characteristic of the field, in its names",
            ));
        }
        Ok(first)
    }

    /// An argument that is a positive integer.
    fn argument(&mut self) -> Result<Integer> {
        let (at, rationals) = (self.at, Scope::of_elements(rational_field()));
        let integer = as_integer(&rationals, self.sum(&rationals)?);
        let is_fit = |value: &Integer| {
            *value > Integer::ZERO && value.bits() <= 16 * limits::CHARACTERISTIC_BITS
        };
        integer
            .filter(is_fit)
            .ok_or_else(|| syntax_error(self.text, at, "expected a positive integer"))
    }

    /// GAP's `E(n)`, `Z(q)` or `Z(p, d)`.
    fn gap_constant(&mut self, scope: &Scope<'_>, name: &str, at: usize) -> Result<Terms> {
        self.advance()?;
        let order = self.argument()?;
        let (found, needs) = if name == "E" {
            let find = |field: &Field| constants::root_of_unity(field, order.word()?);
            (scope.constant(find), "a cyclotomic field that holds this root of unity")
        } else {
            let (prime, mut degree) = order.as_power();
            if self.token == Token::Comma {
                self.advance()?;
                degree = degree.saturating_mul(self.argument()?.word().unwrap_or(u64::MAX));
            }
            let find = |field: &Field| constants::primitive_root(field, &prime, degree as usize);
            (scope.constant(find), "a field that holds this one, with the Conway polynomial")
        };
        self.expect(Token::Close(')'), ')')?;
        found.ok_or_else(|| syntax_error(self.text, at, format!("GAP's `{name}` needs {needs}")))
    }

    fn name(&mut self, scope: &Scope<'_>, name: &str, at: usize) -> Result<Terms> {
        let is_unnamed = |name: &str| name.ends_with(".1");
        if (is_unnamed(name) || scope.names().next() == Some(name))
            && scope.base_generator().is_some()
        {
            let first = self.generator_spelling.get_or_insert_with(|| name.into());
            if first != name {
                let reason = format!(
                    "it is unclear whether `{first}` and `{name}` are one generator or two: use their names"
                );
                return Err(syntax_error(self.text, at, reason));
            }
        }
        let is_called = self.token == Token::Open(')') && !self.spaced;
        if is_called && scope.is_name_of_theta(name) {
            let reason = "it is unclear whether this applies theta or multiplies: add `*`, or write out the value";
            return Err(syntax_error(self.text, at, reason));
        }
        if let Some(value) = scope.name(name) {
            return Ok(value);
        }
        if self.token == Token::Open(')') && matches!(name, "Z" | "E") {
            return self.gap_constant(scope, name, at);
        }
        if is_called {
            return Err(syntax_error(
                self.text,
                at,
                format!("unknown function {}: write out its value", quote(name)),
            ));
        }
        let generators = [scope.generator(), scope.base_generator()];
        for (variable, generator) in
            self.mod_variables.iter_mut().zip(generators).take(self.mods).rev()
        {
            if let Some(generator) =
                generator.filter(|_| variable.as_ref().is_none_or(|(known, _)| known == name))
            {
                *variable = Some((name.into(), at));
                return Ok(generator);
            }
        }
        let known: Vec<String> = scope.names().map(|name| format!("`{name}`")).collect();
        let hint = match &known[..] {
            [] => "only numbers may stand here".into(),
            [only] => format!("the generator is {only}"),
            _ => format!("the names are {}, and a product of two needs `*`", known.join(" and ")),
        };
        Err(syntax_error(self.text, at, format!("unknown name {}: {hint}", quote(name))))
    }
}

/// The digits times 10^scale, in lowest terms first: 0.5 is one half in characteristic 5 too.
fn decimal(scope: &Scope<'_>, digits: &str, scale: i64) -> Result<Terms> {
    let mantissa = read_digits(digits)?;
    if scale == 0 {
        return Ok(scope.integer(&mantissa));
    }
    let rationals = rational_field().arithmetic();
    let power = limited_power(rational_field(), &rationals.integer(&10u64.into()), &scale.into())?;
    let value = rationals.mul(&rationals.integer(&mantissa), &power);
    scope.div(
        scope.integer(value.rational().numerator()),
        scope.integer(value.rational().denominator()),
    )
}
