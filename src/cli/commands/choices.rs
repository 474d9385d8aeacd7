//! The flags that choose a decoder, and its run on a problem.

use crate::cli::failure::Failure;
use crate::cli::input::named_value::listed;
use clap::Args;
use std::ops::RangeInclusive;
use theta_codes::{
    Algorithm, AnyCode, BigInt, BigUint, Decoded, DecodedWords, Decoder, Element, Erasures, Error,
    Event, Field, InterleavedCode, Method, Problem, binding,
};

// The help and the completions list these. The library reads them.
pub const ALGORITHMS: &[&str] = &[
    "auto",
    "gauss",
    "welch-berlekamp",
    "division-free",
    "low-degree",
    "division-free-low-degree",
];
const METHODS: &[&str] = &["auto", "direct", "inert", "split"];

/// The flags that `decode` and `bench file` share.
#[derive(Args)]
pub struct Choices {
    /// The reconstruction algorithm
    #[arg(long, value_parser = listed::<Algorithm>(ALGORITHMS), default_value = "auto")]
    algorithm: Algorithm,
    /// Over an infinite field: in L itself, modulo inert primes or places, or modulo split primes
    #[arg(long, value_parser = listed::<Method>(METHODS), default_value = "auto")]
    method: Method,
    /// Reduce modulo this inert prime
    #[arg(long, value_name = "P", value_parser = natural)]
    prime: Option<BigUint>,
    /// The message's coordinates are integers from LO to HI, in the file's basis
    #[arg(long, value_name = "LO..HI", value_parser = range, allow_hyphen_values = true)]
    message_range: Option<RangeInclusive<BigInt>>,
    /// The error's coordinates are integers from LO to HI, in the file's basis
    #[arg(long, value_name = "LO..HI", value_parser = range, allow_hyphen_values = true, conflicts_with = "message_range")]
    error_range: Option<RangeInclusive<BigInt>>,
    /// Print N_0, W_0, N_1, W_1 and the discrepancies after every round
    #[arg(long)]
    trace: bool,
}

pub fn integer(text: &str) -> Result<BigInt, String> {
    let value = Field::rationals().element(text).map_err(|error| error.to_string())?.to_rational();
    value
        .filter(|value| value.is_integer())
        .map(|value| value.to_integer())
        .ok_or_else(|| format!("`{text}` is not an integer"))
}

fn natural(text: &str) -> Result<BigUint, String> {
    integer(text)?.to_biguint().ok_or_else(|| "it is negative".into())
}

fn range(text: &str) -> Result<RangeInclusive<BigInt>, String> {
    let (low, high) = text.split_once("..").ok_or("write a range as LO..HI, such as -1..1")?;
    Ok(integer(low)?..=integer(high.trim_start_matches('='))?)
}

pub enum AnyDecoder {
    OneWord(Box<Decoder>),
    Interleaved(InterleavedCode),
}

impl Choices {
    pub fn decoder(
        &self,
        problem: &Problem,
        warnings: &mut Vec<String>,
    ) -> Result<AnyDecoder, Failure> {
        let decoder = match problem.any_code()? {
            AnyCode::Interleaved(code) => {
                if !self.are_default() || self.message_range.is_some() {
                    warnings.push(
                        "an interleaved code has one decoder, so --algorithm, --method, --prime, \
                         the ranges and --trace are passed over"
                            .into(),
                    );
                }
                return Ok(AnyDecoder::Interleaved(code.clone()));
            }
            code => {
                binding::decoder(code).ok_or_else(|| Failure::invalid("the code has no decoder"))?
            }
        };
        Ok(AnyDecoder::OneWord(Box::new(self.apply(decoder.range_basis(problem.basis())))))
    }

    fn apply(&self, decoder: Decoder) -> Decoder {
        let decoder = decoder.algorithm(self.algorithm).method(self.method);
        let decoder = self.prime.iter().cloned().fold(decoder, Decoder::prime);
        let decoder = self.message_range.iter().cloned().fold(decoder, Decoder::message_range);
        self.error_range.iter().cloned().fold(decoder, Decoder::error_range)
    }

    fn are_default(&self) -> bool {
        self.algorithm == Algorithm::Auto
            && self.method == Method::Auto
            && self.prime.is_none()
            && self.error_range.is_none()
            && !self.trace
    }

    /// The names of the algorithm and the method that gave `found`. Unless that is the answer for
    /// one word, the method is the one that was tried first.
    pub fn that_ran(&self, decoder: &AnyDecoder, found: &Found) -> [String; 2] {
        let decoder = match decoder {
            AnyDecoder::OneWord(decoder) => decoder,
            AnyDecoder::Interleaved(code) => {
                return ["shift-register".into(), code.code().decoder().first_method().to_string()];
            }
        };
        let has_hint =
            self.prime.is_some() || self.message_range.is_some() || self.error_range.is_some();
        let method = match found {
            Found::Word(decoded) => decoded.method(),
            _ if self.trace && self.method == Method::Auto && !has_hint => Method::Direct,
            _ => decoder.first_method(),
        };
        let algorithm = match self.algorithm {
            Algorithm::Auto if self.trace => Algorithm::WelchBerlekamp,
            chosen => chosen,
        };
        [algorithm.to_string(), method.to_string()]
    }

    /// Everything that depends on the received word, once its erasures are worked out.
    pub fn decode(
        &self,
        decoder: &AnyDecoder,
        problem: &Problem,
        erasures: Option<&Erasures>,
        on_event: impl FnMut(&Event),
    ) -> Result<Found, Failure> {
        let decoder = match decoder {
            AnyDecoder::OneWord(decoder) => decoder,
            AnyDecoder::Interleaved(code) => {
                let words = problem.received_words()?;
                let decoded = match erasures {
                    Some(erasures) => code.decode_with_erasures(words, erasures),
                    None => code.decode(words),
                };
                return Found::of(decoded.map(Found::Words));
            }
        };
        let of_coset;
        let word = match problem.syndrome() {
            Some(_) if self.message_range.is_some() => {
                return Err(Failure::invalid("a syndrome has no message for --message-range"));
            }
            Some(syndrome) if self.are_default() && erasures.is_none() => {
                return Found::of(problem.code()?.decode_syndrome(syndrome).map(Found::Error));
            }
            Some(syndrome) => {
                of_coset = problem.code()?.word_with_syndrome(syndrome)?;
                &of_coset
            }
            None => problem.received()?,
        };
        let decoded = match erasures {
            _ if self.trace => decoder.observe(word, erasures, on_event),
            Some(erasures) => decoder.decode_with_erasures(word, erasures),
            None => decoder.decode(word),
        };
        Found::of(decoded.map(Found::Word))
    }
}

pub enum Found {
    Word(Decoded),
    Words(DecodedWords),
    /// Of a syndrome.
    Error(Vec<Element>),
    /// Why there is no answer.
    Nothing(Error),
}

impl Found {
    fn of(result: Result<Found, Error>) -> Result<Found, Failure> {
        match result {
            Err(error) if error.is_undecodable() => Ok(Found::Nothing(error)),
            other => Ok(other?),
        }
    }
}
