//! Polynomials from text: ordinary ones, θ-polynomials, and those in their linearized form.

use super::expression::{self, Budget, evaluate};
use super::lexer::{Lexer, Token};
use super::reading::{Integers, Reading};
use super::scope::Scope;
use super::{names, quote};
use crate::error::{Error, Result};
use crate::field::{Field, generator_power};
use crate::flint::Integer;
use crate::limits;
use crate::poly::{Poly, ThetaPoly};

impl ThetaPoly {
    /// Reads a polynomial in `X`, or in `Y` if a generator is named `X`. It may also be in `x`,
    /// `t`, `τ`, `θ` or `σ`, if no generator is named so. Products follow X·c = θ(c)·X, so their
    /// order matters. For warnings, see [`Reader::theta_poly`](super::Reader::theta_poly).
    ///
    /// # Errors
    /// [`Error::Syntax`] if the text is no such polynomial, or a step of it divides by zero or
    /// grows too large.
    pub fn parse(field: &Field, text: &str) -> Result<ThetaPoly> {
        let scope = Scope::of_theta_polys(field, names::theta_variable(field, text));
        let terms = evaluate(text, &scope, &Budget::new(text.len()))?;
        Ok(ThetaPoly::from_values(field, scope.coefficients(terms)))
    }

    /// Reads a linearized polynomial Σ aᵢ·x^(qⁱ) over GF(q^m), as Σ aᵢXⁱ.
    ///
    /// It is a sum of terms in `x` or `X`. An exponent may be written as in `x^8`, `x^(2^3)` or
    /// `x^(q^3)`.
    ///
    /// ```
    /// use theta_codes::{Field, ThetaPoly};
    ///
    /// let field = Field::finite(2u32, 5)?;
    /// assert_eq!(ThetaPoly::from_linearized(&field, "x^8 + a*x")?.to_string(), "X^3 + a");
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::Invalid`] unless the field is finite with θ(x) = x^q, and each term is a coefficient
    ///   times x to a power of q.
    /// - [`Error::Syntax`] if a coefficient or an exponent cannot be read.
    /// - [`Error::Limit`] if the degree would be above 2,048.
    pub fn from_linearized(field: &Field, text: &str) -> Result<ThetaPoly> {
        Reading::new(Some(Integers::Modular), text.len()).linearized(field, text)
    }
}

impl Poly {
    /// Reads a polynomial in the same variables as [`ThetaPoly::parse`] does, up to the degree 2,048.
    ///
    /// # Errors
    /// Those of [`ThetaPoly::parse`].
    pub fn parse(field: &Field, text: &str) -> Result<Poly> {
        Ok(Poly::from_values(field, ThetaPoly::parse(field.untwisted(), text)?.values().to_vec()))
    }
}

/// Where the parts of a term start in its text.
#[derive(Default)]
struct Term {
    start: usize,
    variable: Option<usize>,
    exponent: Option<usize>,
    /// What follows the variable and its exponent.
    rest: Option<usize>,
    end: usize,
}

/// Cuts a sum at its outermost signs, and finds the one power of the variable in each term.
fn terms(text: &str, variable: &str) -> Result<Vec<Term>> {
    let (mut lexer, mut terms, mut term) = (Lexer::new(text, false), Vec::new(), Term::default());
    let (mut depth, mut last) = (0usize, Token::Plus);
    loop {
        let (token, at, _) = lexer.next()?;
        let follows_operand = matches!(
            last,
            Token::Number(..) | Token::Name(_) | Token::Close(_) | Token::Superscript(..)
        );
        if depth == 0 && follows_operand && term.variable.is_some() && term.rest.is_none() {
            match token {
                Token::Caret | Token::Superscript(..) => term.exponent = term.exponent.or(Some(at)),
                _ => term.rest = Some(at),
            }
        }
        match &token {
            Token::Name(name) if name == variable => {
                if depth > 0
                    || term.variable.is_some()
                    || matches!(last, Token::Over | Token::Ratio | Token::Caret)
                {
                    return Err(Error::invalid(format!(
                        "write a linearized polynomial as a sum of terms, each a coefficient times one power of {variable}"
                    )));
                }
                term.variable = Some(at);
            }
            Token::Open(_) => depth += 1,
            Token::Close(_) => depth = depth.saturating_sub(1),
            Token::Plus | Token::Minus if depth == 0 && follows_operand => {
                terms.push(Term {
                    end: at,
                    ..std::mem::replace(&mut term, Term { start: at, ..Term::default() })
                });
            }
            Token::End => {
                terms.push(Term { end: text.len(), ..term });
                return Ok(terms);
            }
            _ => {}
        }
        last = token;
    }
}

/// The i for which the text, from its `^` on, is the exponent qⁱ.
fn degree_of_exponent(text: &str, order: &Integer) -> Result<usize> {
    let plain: String =
        text.chars().map(|letter| super::lexer::superscript(letter).unwrap_or(letter)).collect();
    let is_all_raised = !text.starts_with(['^', '*']);
    let exponent = if is_all_raised { &plain } else { text }.trim_start_matches(['^', '*']).trim();
    let power = expression::integer(&exponent.replace('q', &format!("({order})")))?;
    let degree = Some((power.log2() / order.log2()).round() as u64)
        .filter(|&degree| order.pow(degree) == power);
    let degree = degree.ok_or_else(|| {
        Error::invalid(format!("the exponent {} is no power of {order}", quote(exponent)))
    })?;
    Error::check_limit("the degree", degree, limits::DEGREE)?;
    Ok(degree as usize)
}

impl Reading {
    pub fn linearized(&mut self, field: &Field, text: &str) -> Result<ThetaPoly> {
        let is_frobenius = |order: &Integer| {
            generator_power(field, order).is_ok_and(|image| image == *field.theta().value())
        };
        let order = field.base().order().filter(is_frobenius).ok_or_else(|| {
            Error::invalid(format!(
                "a linearized polynomial needs a finite field with theta(x) = x^q, unlike {field:?}"
            ))
        })?;
        let (variable, arithmetic, mut sums) =
            (names::theta_variable(field, text), field.arithmetic(), Vec::new());
        for Term { start, variable: at, exponent, rest, end } in terms(text, variable)? {
            let rest = rest.unwrap_or(end);
            let coefficient = at.map_or(text[start..end].into(), |at| {
                format!("{}(1){}", &text[start..at], &text[rest..end])
            });
            let value = field.read(&coefficient, &self.budget)?;
            self.doubt_integers(field, &coefficient, "");
            if at.is_none() && !value.is_zero() {
                let term = quote(coefficient.trim());
                return Err(Error::invalid(format!(
                    "a linearized polynomial has no constant term, such as {term}"
                )));
            }
            let degree =
                exponent.map_or(Ok(0), |at| degree_of_exponent(&text[at..rest], &order))?;
            sums.resize(sums.len().max(degree + 1), arithmetic.zero());
            sums[degree] = arithmetic.add(&sums[degree], &value);
        }
        Ok(ThetaPoly::from_values(field, sums))
    }

    pub fn poly(&mut self, field: &Field, text: &str) -> Result<Poly> {
        let poly = Poly::parse(field, text)?;
        self.doubt_integers(field, text, names::theta_variable(field, text));
        Ok(poly)
    }
}
