//! The pairs of classes of secrets that time must not tell apart.

use crate::inputs::random_message;
use std::ops::RangeInclusive;
use theta_codes::{Element, ExtendedCode, Random};

const CLASS_SIZE: usize = 64;

/// Messages or words.
pub type Class = Vec<Vec<Element>>;

#[derive(Clone, Copy, PartialEq)]
pub enum Comparison {
    Ranks,
    Verdicts,
    /// Some processors are quicker on operands that are zero, whatever the program does.
    ZeroMessage,
    /// Tells a leak from that effect, since the fixed message is like any other.
    FixedMessage,
    /// The same messages in both classes, so its |t| is the noise of the test itself.
    NullControl,
}

impl Comparison {
    pub const ALL: [Self; 5] =
        [Self::Ranks, Self::Verdicts, Self::ZeroMessage, Self::FixedMessage, Self::NullControl];

    pub fn name(self) -> &'static str {
        match self {
            Self::Ranks => "no error, full rank",
            Self::Verdicts => "decodable, undecodable",
            Self::ZeroMessage => "encoding: zero, random",
            Self::FixedMessage => "encoding: fixed, random",
            Self::NullControl => "encoding: null control",
        }
    }

    pub fn encodes(self) -> bool {
        !matches!(self, Self::Ranks | Self::Verdicts)
    }

    pub fn classes(self, code: &ExtendedCode) -> [Class; 2] {
        let (most, k, random) = (code.support_rank(), code.dimension(), &mut Random::new(2));
        let radius = (most - k).min((code.length() - k) / 2);
        match self {
            Self::Ranks => [0, radius].map(|rank| words(code, rank..=rank, true, random)),
            Self::Verdicts => {
                [words(code, 0..=radius, true, random), words(code, most..=most, false, random)]
            }
            Self::ZeroMessage => {
                [vec![vec![code.field().zero(); k]; CLASS_SIZE], messages(code, random)]
            }
            Self::FixedMessage => {
                [vec![random_message(code, random); CLASS_SIZE], messages(code, random)]
            }
            Self::NullControl => {
                let class = messages(code, random);
                [class.clone(), class]
            }
        }
    }
}

fn messages(code: &ExtendedCode, random: &mut Random) -> Class {
    (0..CLASS_SIZE).map(|_| random_message(code, random)).collect()
}

/// Words with this verdict, whose errors are spread over these ranks.
fn words(
    code: &ExtendedCode,
    ranks: RangeInclusive<usize>,
    decodes: bool,
    random: &mut Random,
) -> Class {
    let mut words = Vec::new();
    while words.len() < CLASS_SIZE {
        let rank = ranks.start() + (ranks.end() - ranks.start()) * words.len() / (CLASS_SIZE - 1);
        let codeword = code.encode(&random_message(code, random)).unwrap();
        let word = random.add_error(&codeword, rank).unwrap();
        if code.decode(&word).is_ok() == decodes {
            words.push(word);
        }
    }
    words
}
