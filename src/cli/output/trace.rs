//! The steps that `--trace` prints, under the paper's names.

use crate::cli::output::answer::strings;
use serde::Serialize;
use serde::ser::SerializeMap;
use std::fmt;
use theta_codes::{Element, Event, ThetaPoly};

#[derive(Serialize)]
#[serde(untagged)]
enum Shown {
    Poly(String),
    Word(Vec<String>),
}

pub struct Step {
    title: String,
    values: Vec<(String, Shown)>,
}

impl Step {
    pub fn of(event: &Event) -> Option<Step> {
        let poly = |name: &str, poly: &ThetaPoly| (name.to_string(), Shown::Poly(poly.to_string()));
        let word = |name: &str, word: &[Element]| (name.to_string(), Shown::Word(strings(word)));
        let (title, values) = match event {
            Event::Prime { prime, .. } => (format!("modulo {prime}"), Vec::new()),
            Event::Place { polynomial, .. } => (format!("modulo {polynomial}"), Vec::new()),
            Event::Erasures { support, punctured, annihilator, word: image, .. } => (
                "erasures".into(),
                vec![
                    word("g", support),
                    word("y", punctured),
                    poly("V_r", annihilator),
                    word("z", image),
                ],
            ),
            Event::Round(round) => {
                let letter = if round.lowered { "P" } else { "N" };
                let pair = |index: usize| {
                    [
                        poly(&format!("{letter}_{index}"), &round.n[index]),
                        poly(&format!("W_{index}"), &round.w[index]),
                    ]
                };
                let discrepancies =
                    [0, 1].map(|index| word(&format!("u_{index}"), &round.discrepancies[index]));
                let title = if round.index == 0 {
                    "initialisation".into()
                } else {
                    format!("round {}", round.index)
                };
                (title, [pair(0), pair(1), discrepancies].into_iter().flatten().collect())
            }
            Event::Quotient { quotient, message, .. } => {
                ("division".into(), vec![poly("F", quotient), poly("f", message)])
            }
            _ => return None,
        };
        Some(Step { title, values })
    }
}

impl Serialize for Step {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("step", &self.title)?;
        self.values.iter().try_for_each(|(name, value)| map.serialize_entry(name, value))?;
        map.end()
    }
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.title)?;
        self.values.iter().try_for_each(|(name, value)| match value {
            Shown::Poly(poly) => write!(out, "\n  {name} = {poly}"),
            Shown::Word(word) => write!(out, "\n  {name} = ({})", word.join(", ")),
        })
    }
}
