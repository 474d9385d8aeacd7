//! The fastest correct way to each result, for each kind of field.

use super::DecodedWords;
use crate::arithmetic::Value;
use crate::decode::{Algorithm, Interleaving, Observer, Remainder};
use crate::direct::{Decoded, DirectCode, Received, decode_directly, find_joint_candidate};
use crate::error::{Error, Result};
use crate::lifting::Verdict;
use crate::modular::{FunctionFieldCode, Hints, NumberFieldCode};
use crate::named::choice_named;
use std::sync::Arc;

/// Where a decoder over an infinite field computes. Every choice gives the same answer.
///
/// Where the primes of a method are too rare, it goes on to the next in this order: split, inert,
/// direct. A function field has no `Split`, and a finite field takes only `Auto` and `Direct`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Split primes, or over GF(p)(x) inert places; an inert prime if a prime or a range is given;
    /// L itself if it is observed.
    #[default]
    Auto,
    /// In L itself, where coefficients grow.
    Direct,
    /// Modulo inert primes, as in the paper, or the inert places of GF(p)(x).
    Inert,
    /// Modulo primes that split completely.
    Split,
}

/// Prints the name that the command line's `--method` takes, which [`str::parse`] reads back.
impl std::fmt::Display for Method {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(match self {
            Method::Auto => "auto",
            Method::Direct => "direct",
            Method::Inert => "inert",
            Method::Split => "split",
        })
    }
}

/// Reads a printed name, in any letter case and with any spaces around it. Any other text is
/// [`Error::Invalid`], whose message lists the names.
impl std::str::FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Method> {
        use Method::{Auto, Direct, Inert, Split};
        choice_named("method", text, &[Auto, Direct, Inert, Split])
    }
}

pub(super) enum Route {
    /// A finite field, or one of degree one.
    Direct,
    NumberField(Box<NumberFieldCode>),
    FunctionField(Box<FunctionFieldCode>),
}

impl Route {
    pub fn new(code: &Arc<DirectCode>) -> Self {
        if code.field().is_number_field() {
            Route::NumberField(Box::new(NumberFieldCode::new(code)))
        } else if code.field().is_function_field() && code.field().degree() > 1 {
            Route::FunctionField(Box::new(FunctionFieldCode::new(code)))
        } else {
            Route::Direct
        }
    }

    pub fn encode(&self, code: &DirectCode, message: &[&Value]) -> Result<Vec<Value>> {
        match self {
            Route::Direct => Ok(code.encode(message)),
            Route::NumberField(modular) => modular.encode(message),
            Route::FunctionField(modular) => modular.encode(message),
        }
    }

    pub fn syndrome(&self, code: &DirectCode, word: &[&Value]) -> Result<Vec<Value>> {
        match self {
            Route::Direct => Ok(code.syndrome(word)),
            Route::NumberField(modular) => modular.syndrome(word),
            Route::FunctionField(modular) => modular.syndrome(word),
        }
    }

    #[inline]
    pub fn decode_by_default(&self, received: &Received<'_>) -> Result<Decoded> {
        match self {
            Route::Direct => decode_directly(received, Algorithm::Auto, None),
            Route::FunctionField(modular) => modular.decode_by_default(received, Algorithm::Auto),
            Route::NumberField(modular) => {
                modular.decode_from_split(received, Algorithm::Auto, None)
            }
        }
    }

    /// For a method that suits the field.
    #[inline]
    pub fn decode(
        &self,
        method: Method,
        received: &Received<'_>,
        algorithm: Algorithm,
        hints: &Hints,
        observer: Observer<'_>,
    ) -> Result<Decoded> {
        match (self, method) {
            (Route::Direct, _) | (_, Method::Direct) => {
                decode_directly(received, algorithm, observer)
            }
            (Route::FunctionField(modular), Method::Inert) => {
                modular.decode_from_inert(received, algorithm, observer)
            }
            (Route::FunctionField(modular), _) => modular.decode_by_default(received, algorithm),
            (Route::NumberField(modular), Method::Inert) => {
                modular.decode_from_inert(received, hints, algorithm, observer)
            }
            (Route::NumberField(modular), _) => {
                modular.decode_from_split(received, algorithm, observer)
            }
        }
    }

    /// The answer for interleaved words, if their synthesis succeeds.
    pub fn decode_jointly(
        &self,
        received: &Received<'_>,
        interleaving: Interleaving,
        certify: impl Fn(Vec<Value>) -> Option<DecodedWords>,
    ) -> Result<Option<DecodedWords>> {
        // A lift that comes too early can lie within the radius too, at a larger rank.
        let certify_lift =
            |messages, rank| certify(messages).filter(|found| found.error_rank() == rank);
        let (verdict, remainder) = match self {
            Route::Direct => (Verdict::Undecided, Remainder::Skipped),
            Route::NumberField(modular) => {
                (modular.decode_jointly(received, interleaving, certify_lift)?, Remainder::Computed)
            }
            Route::FunctionField(modular) => {
                (modular.decode_jointly(received, interleaving, certify_lift)?, Remainder::Computed)
            }
        };
        Ok(match verdict {
            Verdict::Answer(answer) => Some(answer),
            Verdict::Undecodable => None,
            Verdict::Undecided => find_joint_candidate(received, interleaving, remainder)?
                .ok()
                .and_then(|found| certify(found.messages)),
        })
    }

    /// A code of dimension zero is allowed here: its syndromes tell all words apart.
    pub fn decode_syndrome(&self, code: &DirectCode, syndrome: &[&Value]) -> Result<Vec<Value>> {
        let radius = if code.dimension() == 0 { code.length() } else { code.redundancy() / 2 };
        let lifted = match self {
            Route::Direct if code.dimension() > 0 => return code.decode_syndrome(syndrome),
            Route::Direct => None,
            Route::NumberField(modular) => modular.decode_syndrome(syndrome, radius)?,
            Route::FunctionField(modular) => modular.decode_syndrome(syndrome, radius)?,
        };
        if let Some(error) = lifted {
            return Ok(error);
        }
        let word = code.coset_word(syndrome);
        if code.dimension() == 0 {
            return Ok(word);
        }
        let received =
            Received { code, word: &word.iter().collect::<Vec<_>>(), erasures: None, radius };
        Ok(self.decode_by_default(&received)?.error.to_values(code.field()))
    }
}
