//! The flag `--elements`: how an element is printed.

use crate::cli::failure::Failure;
use crate::cli::input::named_value::named;
use crate::cli::output::answer::numbered;
use serde::Serialize;
use std::fmt;
use theta_codes::{Element, Field, Matrix};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Form {
    /// In the generator, such as a^3 + 1
    Polynomial,
    /// In a finite field: the coordinates as the digits of an integer in base p
    Digits,
    /// That integer in hexadecimal
    Hex,
    /// The list of coordinates on 1, a, a^2, ...
    Coordinates,
}

#[derive(Clone, Copy, clap::Args)]
pub struct Notation {
    /// How elements are printed
    #[arg(long, value_parser = named::<Form>(), value_name = "FORM", default_value = "polynomial")]
    elements: Form,
}

/// Digits are a string too, since many readers of JSON round a long number.
#[derive(Clone, Serialize)]
#[serde(untagged)]
pub enum Printed {
    Text(String),
    Coordinates(Vec<String>),
}

/// One word, or the list of an interleaved code.
#[derive(Serialize)]
#[serde(untagged)]
pub enum PrintedWords {
    One(Vec<Printed>),
    Many(Vec<Vec<Printed>>),
}

impl PrintedWords {
    /// As [`numbered`], with a heading for each word.
    pub fn numbered(
        &self,
        out: &mut fmt::Formatter<'_>,
        heading: &str,
        letter: &str,
        first: usize,
    ) -> fmt::Result {
        match self {
            PrintedWords::One(word) => numbered(out, heading, letter, first, word),
            PrintedWords::Many(words) => (1..).zip(words).try_for_each(|(number, word)| {
                numbered(out, &format!("{heading} {number}"), letter, first, word)
            }),
        }
    }
}

impl Notation {
    /// Whether elements are printed as integers, which a file must declare.
    pub fn has_digits(self) -> bool {
        matches!(self.elements, Form::Digits | Form::Hex)
    }

    pub fn is_polynomial(self) -> bool {
        self.elements == Form::Polynomial
    }

    /// Comes before the work, and before any printing.
    pub fn check(self, field: &Field) -> Result<(), Failure> {
        if self.has_digits() && !field.is_finite() {
            return Err(Failure::invalid(format!(
                "--elements: only the elements of a finite field have digits, unlike {field}"
            )));
        }
        Ok(())
    }

    fn element(self, element: &Element) -> Printed {
        let digits = || element.to_digits().expect("the field was checked");
        let is_ground = element.field() == element.field().base();
        Printed::Text(match self.elements {
            Form::Digits => digits().to_string(),
            Form::Hex if !is_ground => format!("{:#x}", digits()),
            Form::Coordinates if !is_ground => {
                let coordinates = element.coordinates();
                return Printed::Coordinates(coordinates.iter().map(Element::to_string).collect());
            }
            _ => element.to_string(),
        })
    }

    pub fn word(self, word: &[Element]) -> Vec<Printed> {
        word.iter().map(|element| self.element(element)).collect()
    }

    pub fn words(self, words: &[Vec<Element>]) -> Vec<Vec<Printed>> {
        words.iter().map(|word| self.word(word)).collect()
    }

    pub fn matrix(self, matrix: &Matrix) -> Vec<Vec<Printed>> {
        self.words(&matrix.to_rows())
    }
}

impl fmt::Display for Printed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Printed::Text(text) => out.write_str(text),
            Printed::Coordinates(coordinates) => write!(out, "[{}]", coordinates.join(", ")),
        }
    }
}
