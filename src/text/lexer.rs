//! Splits an expression into tokens, whichever system or typesetter it came from.

use crate::error::Error;
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// The digits, times ten to this power.
    Number(Cow<'a, str>, i64),
    Name(Cow<'a, str>),
    /// Whether it is negative, and its digits.
    Superscript(bool, String),
    Plus,
    Minus,
    Times,
    Over,
    /// Oscar's `//`.
    Ratio,
    Caret,
    Comma,
    /// With the bracket that closes it.
    Open(char),
    Close(char),
    /// LaTeX's `\frac`.
    Fraction,
    /// LaTeX's `\overline`, as the paper puts it over a residue.
    Bar,
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Whether `2e3` is a decimal, which it is not where a generator is named `e`.
    exponents: bool,
}

pub(super) const LOST_BACKSLASH: &str =
    "in double quotes a backslash must be doubled; TOML also has single quotes";

/// An error at a byte of a text, with the text around it.
pub(super) fn syntax_error(text: &str, at: usize, reason: impl Into<String>) -> Error {
    const CONTEXT: usize = 30;
    let visible = |letter: char| if letter.is_control() { ' ' } else { letter };
    let position = text[..at].chars().count();
    let cut = if position > CONTEXT { "..." } else { "" };
    let before: String = cut
        .chars()
        .chain(text[..at].chars().skip(position.saturating_sub(CONTEXT)).map(visible))
        .collect();
    let mut rest = text[at..].chars().map(visible);
    let after: String = rest.by_ref().take(CONTEXT).collect();
    let more = if rest.next().is_some() { "..." } else { "" };
    let excerpt =
        format!("    {before}{after}{more}\n    {:width$}^", "", width = before.chars().count());
    Error::Syntax { reason: reason.into(), position, excerpt }
}

fn digit_in(alphabet: &str, letter: char) -> Option<char> {
    char::from_digit(alphabet.chars().position(|digit| digit == letter)? as u32, 10)
}

pub(super) fn superscript(letter: char) -> Option<char> {
    digit_in("⁰¹²³⁴⁵⁶⁷⁸⁹", letter)
}

fn subscript(letter: char) -> Option<char> {
    digit_in("₀₁₂₃₄₅₆₇₈₉", letter)
}

/// Turns lowered digits into plain ones.
pub(super) fn plain_digits(text: &str) -> String {
    text.chars().map(|letter| subscript(letter).unwrap_or(letter)).collect()
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, exponents: bool) -> Self {
        Self { text, at: 0, exponents }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|letter| !wanted(letter)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Magma ends a line with a backslash where it breaks a long number.
    fn eat_continuation(&mut self) -> bool {
        let found = self.eat("\\\n") || self.eat("\\\r\n");
        if found {
            self.take_while(char::is_whitespace);
        }
        found
    }

    fn skip_layout(&mut self) {
        const LAYOUT: &str = r"\left|\right|\,|\;|\!|\ |\displaystyle|\mathit|\mathrm|\phantom{-}";
        loop {
            self.take_while(|letter| {
                letter.is_whitespace() || matches!(letter, '\u{200b}' | '\u{2060}' | '\u{feff}')
            });
            let skipped = match self.rest().as_bytes() {
                [b'\\', ..] => {
                    self.eat_continuation() || LAYOUT.split('|').any(|command| self.eat(command))
                }
                [b'$', b'.', ..] => false,
                _ => self.eat("$"),
            };
            if !skipped {
                return;
            }
        }
    }

    /// Whether a sign, a closing bracket or the end comes next.
    pub fn ends_term(&self) -> bool {
        matches!(self.rest().trim_ascii_start().as_bytes(), [] | [b'+' | b'-' | b')', ..])
    }

    /// The next token, where it starts, and whether space comes before it.
    pub fn next(&mut self) -> Result<(Token<'a>, usize, bool), Error> {
        let before = self.at;
        self.skip_layout();
        let start = self.at;
        // What is left of a LaTeX command whose backslash a string took for an escape.
        if let [.., escape @ (b'\t' | b'\r' | b'\x0c')] = self.text.as_bytes()[before..start]
            && (escape == b'\x0c'
                || ["imes", "heta", "frac", "ight"]
                    .iter()
                    .any(|rest| self.rest().starts_with(rest)))
        {
            return Err(syntax_error(self.text, start, LOST_BACKSLASH));
        }
        Ok((self.token()?, start, start > before))
    }

    fn token(&mut self) -> Result<Token<'a>, Error> {
        let start = self.at;
        let Some(first) = self.rest().chars().next() else { return Ok(Token::End) };
        if first.is_ascii_digit()
            || first == '.' && self.rest()[1..].starts_with(|next: char| next.is_ascii_digit())
        {
            return self.number();
        }
        if first.is_alphabetic() || first == '_' {
            return Ok(self.name());
        }
        self.at += first.len_utf8();
        Ok(match first {
            '+' => Token::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Token::Minus,
            '*' if self.eat("*") => Token::Caret,
            '*' | '·' | '⋅' | '×' | '∗' => Token::Times,
            '/' if self.eat("/") => Token::Ratio,
            '/' | '⁄' | '∕' => Token::Over,
            '^' => Token::Caret,
            ',' => Token::Comma,
            '(' => Token::Open(')'),
            '{' => Token::Open('}'),
            ')' | '}' => Token::Close(first),
            '$' if self.eat(".1")
                && !self.rest().starts_with(|next: char| next.is_ascii_digit()) =>
            {
                Token::Name("$.1".into())
            }
            '\\' if self.eat("cdot") || self.eat("times") => Token::Times,
            '\\' if self.eat("frac") || self.eat("tfrac") || self.eat("dfrac") => Token::Fraction,
            '\\' if self.eat("overline") || self.eat("bar") => Token::Bar,
            '\\' if self.rest().starts_with(char::is_alphabetic) => self.name(),
            _ if first == '⁻' || superscript(first).is_some() => {
                let further = self.take_while(|letter| superscript(letter).is_some());
                let digits: String =
                    std::iter::once(first).chain(further.chars()).filter_map(superscript).collect();
                if digits.is_empty() {
                    return Err(syntax_error(
                        self.text,
                        start,
                        "a raised minus needs raised digits after it",
                    ));
                }
                Token::Superscript(first == '⁻', digits)
            }
            '\u{8}' => return Err(syntax_error(self.text, start, LOST_BACKSLASH)),
            '?' => {
                return Err(syntax_error(
                    self.text,
                    start,
                    "`?` is allowed only as a whole entry of `received` or `received_matrix`",
                ));
            }
            '\u{fffd}' => {
                return Err(syntax_error(
                    self.text,
                    start,
                    "this character is not in UTF-8 or UTF-16; save the file as UTF-8",
                ));
            }
            _ => {
                return Err(syntax_error(
                    self.text,
                    start,
                    format!("unexpected `{}`", first.escape_debug()),
                ));
            }
        })
    }

    fn digits(&mut self) -> Cow<'a, str> {
        let mut digits = Cow::Borrowed(self.take_while(|letter| letter.is_ascii_digit()));
        let is_separator = |rest: &str| matches!(rest.as_bytes(), [b'_', b'0'..=b'9', ..]);
        while self.eat_continuation() || is_separator(self.rest()) && self.eat("_") {
            digits.to_mut().push_str(self.take_while(|letter| letter.is_ascii_digit()));
        }
        digits
    }

    fn number(&mut self) -> Result<Token<'a>, Error> {
        let is_pattern = match self.rest().as_bytes() {
            [b'0', b'x' | b'X', next, ..] => next.is_ascii_hexdigit() || *next == b'_',
            [b'0', b'o', next, ..] => next.is_ascii_digit(),
            [b'0', b'b' | b'B', next, ..] => matches!(next, b'0' | b'1'),
            _ => false,
        };
        if is_pattern {
            return Err(syntax_error(
                self.text,
                self.at,
                "a pattern of bits, with 0x or 0b, must be a whole element or modulus; here, write integers in base ten",
            ));
        }
        let (start, mut digits, mut scale) = (self.at, self.digits(), 0);
        if self.eat(".") {
            let decimals = self.digits();
            digits.to_mut().push_str(&decimals);
            scale = -(decimals.len() as i64);
        }
        let mut ahead = self.clone();
        if self.exponents && (ahead.eat("e") || ahead.eat("E")) {
            let sign = if ahead.eat("+") || !(ahead.eat("-") || ahead.eat("−")) { 1 } else { -1 };
            let exponent = ahead.take_while(|letter| letter.is_ascii_digit());
            if !exponent.is_empty() {
                let exponent: i32 = exponent.parse().map_err(|_| {
                    syntax_error(self.text, start, "the decimal exponent is too large")
                })?;
                (scale, *self) = (scale + sign * i64::from(exponent), ahead);
            }
        }
        Ok(Token::Number(digits, scale))
    }

    fn name(&mut self) -> Token<'a> {
        let mut name = Cow::Borrowed(self.take_while(|letter| {
            letter.is_alphabetic() || letter.is_ascii_digit() || letter == '_'
        }));
        let mut ahead = self.clone();
        if name.ends_with('_') && ahead.eat("{") {
            let index = ahead.take_while(|letter| letter.is_ascii_digit());
            if ahead.eat("}") {
                name.to_mut().push_str(index);
                *self = ahead;
            }
        } else if ahead.eat(".1")
            && !ahead.rest().starts_with(|next: char| next.is_ascii_digit())
            && name.starts_with(char::is_uppercase)
        {
            // Magma's `K.1` is the generator of the field K.
            *self = ahead;
            return Token::Name(format!("{name}.1").into());
        }
        let lowered = self.take_while(|letter| !letter.is_ascii() && subscript(letter).is_some());
        if !lowered.is_empty() {
            name.to_mut().extend(lowered.chars().filter_map(subscript));
        }
        Token::Name(name)
    }
}
