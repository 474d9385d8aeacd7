//! Elements and fields as text that SageMath, Magma and PARI/GP read.

use super::Field;
use super::element::Element;
use crate::arithmetic::Value;
use crate::flint::Poly;
use num_bigint::BigUint;
use std::fmt::{self, Write};

/// A polynomial, built from its highest term down.
#[derive(Default)]
pub(crate) struct PolynomialText(String);

impl PolynomialText {
    pub fn push(&mut self, coefficient: &str, name: &str, power: usize) {
        if coefficient == "0" {
            return;
        }
        let bracketed =
            power > 0 && (coefficient.contains(' ') || is_function_quotient(coefficient));
        let (negative, magnitude) = match coefficient.strip_prefix('-') {
            Some(rest) if !bracketed => (true, rest),
            _ => (false, coefficient),
        };
        let text = &mut self.0;
        text.push_str(match (text.is_empty(), negative) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        });
        match (power, magnitude) {
            (0, _) => text.push_str(magnitude),
            (_, "1") => text.push_str(name),
            _ if bracketed => text.extend(["(", magnitude, ")*", name]),
            _ => text.extend([magnitude, "*", name]),
        }
        if power > 1 {
            write!(text, "^{power}").expect("a string takes any text");
        }
    }

    pub fn finish(self) -> String {
        if self.0.is_empty() { "0".into() } else { self.0 }
    }

    /// The text of the polynomial in `name` that has these coefficients in `field`, lowest first.
    pub fn of(field: &Field, coefficients: &[Value], name: &str) -> String {
        let mut terms = PolynomialText::default();
        for (power, value) in
            coefficients.iter().enumerate().rev().filter(|(_, value)| !value.is_zero())
        {
            terms.push(&print_value(field, value), name, power);
        }
        terms.finish()
    }
}

fn is_function_quotient(text: &str) -> bool {
    text.split_once('/')
        .is_some_and(|(_, bottom)| !bottom.starts_with(|first: char| first.is_ascii_digit()))
}

pub(crate) fn print_value(field: &Field, value: &Value) -> String {
    if let Some(whole) = field.whole() {
        return print_value(whole, value);
    }
    match value {
        Value::Rational(fraction) => fraction.to_string(),
        Value::Scalar(scalar) => scalar.to_string(),
        Value::Function(parts) if parts[1].is_one() => print_poly(field, &parts[0]),
        Value::Function(parts) => {
            let bracket =
                |text: String| if text.contains(' ') { format!("({text})") } else { text };
            format!(
                "{}/{}",
                bracket(print_poly(field, &parts[0])),
                bracket(print_poly(field, &parts[1]))
            )
        }
        _ => PolynomialText::of(
            field.base(),
            &field.arithmetic().coordinates(value),
            field.generator_name(),
        ),
    }
}

fn print_poly(field: &Field, poly: &Poly) -> String {
    let mut terms = PolynomialText::default();
    for (power, coefficient) in poly.coefficients().iter().enumerate().rev() {
        terms.push(&coefficient.to_string(), field.generator_name(), power);
    }
    terms.finish()
}

pub(crate) fn print_modulus(field: &Field) -> String {
    PolynomialText::of(field.base(), field.modulus_values(), field.generator_name())
}

/// The field as `K[a]/(T)`, or the name of a ground field.
pub(crate) fn print_quotient(field: &Field) -> String {
    if let Some(whole) = field.whole() {
        return format!("{}/{}", print_quotient(whole), print_quotient(field.base()));
    }
    let name = field.generator_name();
    match field.poly_ring() {
        _ if !field.is_ground() => {
            format!("{}[{name}]/({})", print_quotient(field.base()), print_modulus(field))
        }
        None => "Q".into(),
        Some(ring) if field.is_finite() => format!("GF({})", ring.prime()),
        Some(ring) => format!("GF({})({name})", ring.prime()),
    }
}

/// `Q(zetaN)` or `GF(p^m)`, if that means this modulus.
pub(crate) fn short_name(field: &Field) -> Option<String> {
    if let Some(conductor) = field.conductor() {
        return Some(format!("Q(zeta{conductor})"));
    }
    if let Some(whole) = field.whole() {
        let is_conway = whole.is_conway() && field.base().is_conway();
        return is_conway.then(|| {
            name_over_subfield(&field.characteristic(), whole.degree(), field.base().degree())
        });
    }
    field.is_conway().then(|| format!("GF({}^{})", field.characteristic(), field.degree()))
}

/// `GF(q^m)/GF(q)`, from the two degrees over GF(p).
pub(crate) fn name_over_subfield(prime: &BigUint, degree: usize, subfield_degree: usize) -> String {
    match prime.pow(subfield_degree as u32) {
        order if order.bits() > 32 => format!("GF({prime}^{degree})/GF({prime}^{subfield_degree})"),
        order => format!("GF({order}^{})/GF({order})", degree / subfield_degree),
    }
}

/// Prints `Q(zeta7)`, `GF(2^8)`, `GF(4^3)/GF(4)` or `K[a]/(T)`, which [`str::parse`] reads back
/// with the default θ. With `{:#}`, an extension is always `K[a]/(T)`, and a field [over a
/// subfield](Field::over_subfield) is two of those with a `/` between them.
impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let short = (!out.alternate()).then(|| short_name(self)).flatten();
        out.pad(&short.unwrap_or_else(|| print_quotient(self)))
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self}")?;
        if !self.is_ground() {
            write!(out, " with theta = {}", self.theta())?;
        }
        out.write_str(if self.0.definition.prefers_flint { " on FLINT" } else { "" })
    }
}

/// Prints the reduced form, highest power first: `-a^5 + 3/2*a + 1`.
impl fmt::Display for Element {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&print_value(self.field(), self.value()))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
