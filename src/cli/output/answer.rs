//! What a command says about one problem, for a program and for a person.

use crate::cli::failure::Status;
use serde::Serialize;
use std::fmt::{Display, Formatter, Result};

/// Serialises as the JSON answer, and displays as lines of text.
pub trait Answer: Serialize + Display {
    fn status(&self) -> Status {
        Status::Success
    }

    fn render(&self, as_json: bool) -> String {
        if as_json { json(self) + "\n" } else { self.to_string() }
    }
}

/// An answer, and what its input may have meant another way.
#[derive(Serialize)]
pub struct Warned<A> {
    #[serde(flatten)]
    pub answer: A,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
}

impl<A: Answer> Answer for Warned<A> {
    fn status(&self) -> Status {
        self.answer.status()
    }
}

/// A person gets the warnings on standard error.
impl<A: Display> Display for Warned<A> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        self.answer.fmt(out)
    }
}

pub fn json(value: &(impl Serialize + ?Sized)) -> String {
    serde_json::to_string(value).expect("answers hold only strings, numbers and lists")
}

pub fn strings(elements: &[impl Display]) -> Vec<String> {
    elements.iter().map(ToString::to_string).collect()
}

/// Prints `letter_i = element` for each element, under a heading.
pub fn numbered(
    out: &mut Formatter<'_>,
    heading: &str,
    letter: &str,
    first: usize,
    elements: &[impl Display],
) -> Result {
    writeln!(out, "{heading}")?;
    let width = (first + elements.len().saturating_sub(1)).to_string().len();
    let mut lines = elements.iter().enumerate();
    lines.try_for_each(|(index, element)| {
        writeln!(out, "  {letter}_{:<width$} = {element}", first + index)
    })
}

/// A time, to three digits, in the unit that suits it.
pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (unit, name) = units.into_iter().find(|&(unit, _)| seconds >= unit).unwrap_or((1e-9, "ns"));
    let value = seconds / unit;
    format!("{value:.*} {name}", usize::from(value < 100.0) + usize::from(value < 10.0))
}
