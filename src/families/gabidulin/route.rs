//! The choice of where a code computes, for each kind of field.
//!
//! In a finite field elements have a fixed size, so `code_in_field/` computes in the field itself. In a
//! number field or a function field they grow with every step, as Section 5 of the paper shows.
//! There `code_at_places/` computes modulo primes or polynomials, and lifts the answer. A *route* is
//! one of these two ways, with what it has prepared for the code.

use crate::algorithms::{Algorithm, Interleaving, Method, Observer};
use crate::arithmetic::Value;
use crate::code_at_places::{CodeAtPlaces, Hints};
use crate::code_in_field::{Decoded, DirectCode, Received, decode_directly, find_joint_candidate};
use crate::error::Result;
use crate::families::DecodedWords;
use crate::places::Verdict;
use std::sync::Arc;

/// How one code computes, when the user does not say.
pub(crate) enum Route {
    /// In L itself. This serves a finite field, and also Q and a function field of degree one,
    /// where a word has a single symbol and nothing can grow.
    Direct,
    AtPlaces(Box<CodeAtPlaces>),
}

impl Route {
    pub fn new(code: &Arc<DirectCode>) -> Self {
        let field = code.field();
        if field.is_number_field() || field.is_function_field() && field.degree() > 1 {
            Route::AtPlaces(Box::new(CodeAtPlaces::new(code)))
        } else {
            Route::Direct
        }
    }

    pub fn encode(&self, code: &DirectCode, message: &[&Value]) -> Result<Vec<Value>> {
        match self {
            Route::Direct => Ok(code.encode(message)),
            Route::AtPlaces(code) => code.encode(message),
        }
    }

    pub fn syndrome(&self, code: &DirectCode, word: &[&Value]) -> Result<Vec<Value>> {
        match self {
            Route::Direct => Ok(code.syndrome(word)),
            Route::AtPlaces(code) => code.syndrome(word),
        }
    }

    /// Where a decoding by this method starts, which is the first kind of place that the code has.
    pub fn first_method(&self, method: Method, hints: &Hints) -> Method {
        match self {
            Route::AtPlaces(code) if method != Method::Direct => code.first_method(method, hints),
            _ => Method::Direct,
        }
    }

    /// Decodes as `Code::decode` does: by the quickest algorithm, with no hints and no observer.
    #[inline]
    pub fn decode_by_default(&self, received: &Received<'_>) -> Result<Decoded> {
        self.decode(Method::Auto, received, Algorithm::Auto, &Hints::default(), None)
    }

    /// Decodes with a user's choices. The caller has checked that the method suits the field.
    #[inline]
    pub fn decode(
        &self,
        method: Method,
        received: &Received<'_>,
        algorithm: Algorithm,
        hints: &Hints,
        observer: Observer<'_>,
    ) -> Result<Decoded> {
        match self {
            Route::AtPlaces(code) if method != Method::Direct => {
                code.decode(received, (method, hints), algorithm, observer)
            }
            _ => decode_directly(received, algorithm, observer),
        }
    }

    /// Decodes interleaved words together, by the shortest recurrence that all their syndromes
    /// share. `certify` turns messages into the answer if their codewords are near enough. It gives
    /// `None` if nothing is found, which is no proof that there is nothing to find.
    pub fn decode_jointly(
        &self,
        received: &Received<'_>,
        interleaving: Interleaving,
        certify: impl Fn(Vec<Value>) -> Option<DecodedWords>,
    ) -> Result<Option<DecodedWords>> {
        // Past half the distance, several lists of codewords can lie within the radius. A lift from
        // too few places may hit on one that is further from the words than the true answer. So a
        // lift must have exactly the rank that was found at the places.
        let certify_lift =
            |messages, rank| certify(messages).filter(|found| found.error_rank() == rank);
        let verdict = match self {
            Route::Direct => Verdict::Undecided,
            Route::AtPlaces(code) => code.decode_jointly(received, interleaving, certify_lift)?,
        };
        // Where there are no places, or they have not settled it, the words are decoded in L
        // itself.
        Ok(match verdict {
            Verdict::Undecided => find_joint_candidate(received, interleaving)?.and_then(certify),
            verdict => verdict.answer(),
        })
    }

    /// The word of rank at most the radius that has this syndrome.
    ///
    /// The code may have dimension zero, as one that `Measurements` builds can. Its parity-check
    /// matrix is then invertible, so each syndrome belongs to exactly one word, of whatever rank.
    pub fn decode_syndrome(&self, code: &DirectCode, syndrome: &[&Value]) -> Result<Vec<Value>> {
        let radius = if code.dimension() == 0 { code.length() } else { code.redundancy() / 2 };
        let lifted = match self {
            Route::Direct if code.dimension() > 0 => return code.decode_syndrome(syndrome),
            Route::Direct => None,
            Route::AtPlaces(code) => code.decode_syndrome(syndrome, radius)?,
        };
        if let Some(error) = lifted {
            return Ok(error);
        }
        // No place has settled it. All words with this syndrome have the same error, so any one of
        // them can be decoded in the usual way.
        let word = code.coset_word(syndrome);
        if code.dimension() == 0 {
            return Ok(word);
        }
        let received =
            Received { code, word: &word.iter().collect::<Vec<_>>(), erasures: None, radius };
        Ok(self.decode_by_default(&received)?.error.to_values(code.field()))
    }
}
