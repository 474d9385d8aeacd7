//! Decoding with a chosen algorithm, method, prime or range.

use super::family::WordFamily;
use super::word_values;
#[cfg(doc)]
use super::{Code, ExtendedCode};
use crate::algorithms::{Algorithm, Event, Method, Observer};
use crate::code_at_places::{Hints, Part, Range};
use crate::code_in_field::{Decoded, OperationCounts};
use crate::erasures::Erasures;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::matrix::Basis;
use num_bigint::{BigInt, BigUint};
use std::borrow::Borrow;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A [`Code`] with choices on how to decode. Keep it for many words: it holds what it prepares.
///
/// A clone shares what the code has prepared. It reduces the code anew modulo a prime that was chosen by
/// [`Decoder::prime`] or by a range.
///
/// ```
/// use theta_codes::{Algorithm, Code, Field};
///
/// let field = Field::cyclotomic(7)?;
/// let code = Code::new(&field, 6, 2)?;
/// let message = field.word(["a^2", "a^5"])?;
/// let decoder = code.decoder().algorithm(Algorithm::DivisionFree).prime(3u32).message_range(0..=1);
/// assert_eq!(decoder.decode(&code.encode(&message)?)?.message(), message);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Decoder {
    code: Arc<dyn WordFamily>,
    choices: Choices,
}

#[derive(Clone, Default)]
pub(crate) struct Choices {
    pub algorithm: Algorithm,
    method: Method,
    pub hints: Hints,
}

impl Decoder {
    pub(super) fn of(code: impl WordFamily + 'static) -> Decoder {
        Decoder { code: Arc::new(code), choices: Choices::default() }
    }

    /// Chooses the algorithm that reconstructs the message. Every choice gives the same answer.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Decoder {
        self.choices.algorithm = algorithm;
        self
    }

    /// Chooses where to compute: in L itself, or modulo primes. Every choice gives the same answer.
    pub fn method(mut self, method: Method) -> Decoder {
        self.choices.method = method;
        self
    }

    fn hint(mut self, change: impl FnOnce(&mut Hints)) -> Decoder {
        change(&mut self.choices.hints);
        // The code may have been reduced modulo a prime that the old hints chose, so that is
        // dropped.
        self.choices.hints.first = Default::default();
        self
    }

    /// Reduces modulo this inert prime. With a range it is the only prime; without, others follow
    /// if it is not enough. If the prime will not do, decoding fails with [`Error::BadPrime`].
    pub fn prime(self, prime: impl Into<BigUint>) -> Decoder {
        self.hint(|hints| hints.prime = Some((&prime.into()).into()))
    }

    /// Lifts the message, whose coordinates are known to be integers in this range.
    ///
    /// Unless a prime is given, it is the least inert one that tells the range apart. If the word
    /// decodes but the lift is not its message, the call fails with [`Error::WrongRange`].
    pub fn message_range(self, range: RangeInclusive<impl Into<BigInt>>) -> Decoder {
        self.hint(|hints| hints.range = Some((Part::Message, Range::new(range))))
    }

    /// Lifts the error instead, which replaces a [range of the message](Decoder::message_range).
    /// The error is the received word minus the codeword.
    pub fn error_range(self, range: RangeInclusive<impl Into<BigInt>>) -> Decoder {
        self.hint(|hints| hints.range = Some((Part::Error, Range::new(range))))
    }

    /// The basis in which the range holds, if not the powers of the generator. Without a range it
    /// has no effect.
    pub fn range_basis(self, basis: &Basis) -> Decoder {
        self.hint(|hints| hints.basis = Some(basis.clone()))
    }

    /// Where this decoder starts on a word, which is never [`Method::Auto`]. Over an infinite field
    /// that is modulo primes or places unless [`Method::Direct`] is chosen, so no algorithm shows its
    /// growth in the time. [`Decoded::method`] tells where one word was decoded in the end.
    ///
    /// ```
    /// use theta_codes::{Algorithm, Code, Field, Method};
    ///
    /// let decoder = Code::new(&Field::cyclotomic(7)?, 6, 2)?.decoder();
    /// assert_eq!(decoder.algorithm(Algorithm::DivisionFree).first_method(), Method::Split);
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    pub fn first_method(&self) -> Method {
        match self.choices.method_for(self.code.field(), false) {
            Ok(method) => self.code.first_method(method, &self.choices),
            // Every decoding will refuse these choices, and say why.
            Err(_) if self.choices.method == Method::Auto => Method::Inert,
            Err(_) => self.choices.method,
        }
    }

    /// Decodes a word as [`Code::decode`] does, but with this decoder's choices.
    ///
    /// # Errors
    /// - Those of [`Code::decode`], or of [`ExtendedCode::decode`] if that code made the decoder.
    /// - [`Error::BadPrime`] if the chosen prime is not inert, the code or the word cannot be
    ///   reduced modulo it, or it is too small to tell the range apart.
    /// - [`Error::WrongRange`] if the word decodes, but its message or its error lies outside the
    ///   range.
    /// - [`Error::Invalid`] if the choices do not suit the field or one another. A prime, a range
    ///   and [`Method::Split`] need a number field, and [`Method::Inert`] needs that or a function
    ///   field. A prime or a range goes with the inert method alone, and a range must not be empty.
    /// - [`Error::Limit`] if the prime, or the width of the range, is too large.
    /// - [`Error::WrongField`] if the basis of the range belongs to another field.
    pub fn decode(&self, word: &[Element]) -> Result<Decoded> {
        self.decode_word(word, None, None)
    }

    /// Decodes a word with erasures as [`Code::decode_with_erasures`] does, but with this decoder's
    /// choices.
    ///
    /// # Errors
    /// - Those of [`Decoder::decode`].
    /// - Those of [`Code::decode_with_erasures`], or of [`ExtendedCode::decode_with_erasures`].
    /// - [`Error::Invalid`] if an extended code has both column erasures and a range of the error.
    pub fn decode_with_erasures(&self, word: &[Element], erasures: &Erasures) -> Result<Decoded> {
        self.decode_word(word, Some(erasures), None)
    }

    /// Decodes a word whose elements do not lie side by side, with or without erasures. It spares a
    /// copy of each element.
    ///
    /// # Errors
    /// Those of [`Decoder::decode_with_erasures`].
    pub fn decode_borrowed(
        &self,
        word: &[&Element],
        erasures: Option<&Erasures>,
    ) -> Result<Decoded> {
        self.decode_word(word, erasures, None)
    }

    /// Decodes, and shows each step to `observer`. [`Algorithm::Auto`] is then the paper's
    /// Algorithm 5, which computes every coefficient.
    ///
    /// ```
    /// use theta_codes::{Algorithm, Code, Event, Field, Random};
    ///
    /// let code = Code::new(&Field::cyclotomic(11)?, 8, 4)?;
    /// let mut random = Random::new(1);
    /// let codeword = code.encode(&random.message(&code))?;
    /// let word = random.add_error(&codeword, 2)?;
    ///
    /// let mut bits = Vec::new();
    /// code.decoder().algorithm(Algorithm::DivisionFree).observe(&word, None, |event| {
    ///     if let Event::Round(round) = event {
    ///         bits.push(round.n[1].size());
    ///     }
    /// })?;
    /// assert!(bits[4] > 8.0 * bits[0]);
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Decoder::decode_with_erasures`]. The observer may have been shown steps by then.
    pub fn observe(
        &self,
        word: &[Element],
        erasures: Option<&Erasures>,
        mut observer: impl FnMut(&Event),
    ) -> Result<Decoded> {
        self.decode_word(word, erasures, Some(&mut observer))
    }

    /// Decodes in L itself, whatever the method, and counts the operations.
    /// [`Algorithm::Auto`] is then the paper's Algorithm 5.
    ///
    /// # Errors
    /// Those of [`Code::decode_with_erasures`], or of [`ExtendedCode::decode_with_erasures`]. So a
    /// word that does not decode has no counts.
    pub fn count_operations(
        &self,
        word: &[Element],
        erasures: Option<&Erasures>,
    ) -> Result<OperationCounts> {
        let word = word_values(self.code.field(), self.code.shape()[0], word)?;
        self.code.count_operations(&word, erasures, self.choices.algorithm)
    }

    #[inline]
    fn decode_word(
        &self,
        word: &[impl Borrow<Element>],
        erasures: Option<&Erasures>,
        observer: Observer<'_>,
    ) -> Result<Decoded> {
        let word = word_values(self.code.field(), self.code.shape()[0], word)?;
        self.code.decode_with(&word, erasures, &self.choices, observer)
    }
}

impl Choices {
    /// The method that the choices come to, unless they do not suit the field or one another.
    pub fn method_for(&self, field: &Field, observed: bool) -> Result<Method> {
        let is_hinted = self.hints.prime.is_some() || self.hints.range.is_some();
        let method = match self.method {
            Method::Auto | Method::Inert if is_hinted => Method::Inert,
            _ if is_hinted => {
                return Err(Error::invalid("a prime or a range goes with the inert method only"));
            }
            Method::Auto if observed => Method::Direct,
            method => method,
        };
        // A function field has inert places in place of inert primes, but takes no prime or range.
        let has_places = field.is_function_field() && !is_hinted;
        if method == Method::Split || method == Method::Inert && !has_places {
            field.check_number_field()?;
        }
        self.hints.basis.iter().try_for_each(|basis| field.check_same(basis.field()))?;
        Ok(method)
    }
}

impl std::fmt::Debug for Decoder {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = out.debug_struct("Decoder");
        fields
            .field("code", &self.code)
            .field("algorithm", &self.choices.algorithm)
            .field("method", &self.choices.method)
            .field("runs", &format_args!("{} by {}", self.choices.algorithm, self.first_method()))
            .finish_non_exhaustive()
    }
}
