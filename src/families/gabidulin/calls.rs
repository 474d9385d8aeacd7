//! Encoding, decoding and syndromes, as users call them on a `Code`.
//!
//! Each call checks its input, takes the bare values out of the elements, and leaves the work to
//! the code's `Route`.

use super::Code;
use crate::algorithms::{Algorithm, Method, Observer};
use crate::arithmetic::Value;
use crate::code_in_field::OperationCounts;
use crate::code_in_field::{Decoded, Received};
use crate::erasures::Erasures;
use crate::error::{Error, Result};
use crate::families::decoder::{Choices, Decoder};
use crate::families::family::{Family, WordFamily};
use crate::families::{FailureRate, if_decodable};
use crate::field::{Element, Field};
use crate::matrix::Matrix;
use std::borrow::Borrow;

impl Code {
    /// The codeword of the message f₀, …, f_(k−1): the values of Σ fᵢXⁱ on the support.
    ///
    /// # Errors
    /// - [`Error::WrongLength`] unless the message has k elements.
    /// - [`Error::WrongField`] if one of them belongs to another field.
    /// - [`Error::Limit`] if, over an infinite field, the codeword would be too large.
    pub fn encode(&self, message: &[Element]) -> Result<Vec<Element>> {
        Error::check_length("elements in the message", self.dimension(), message.len())?;
        let (field, message) = (self.field(), self.field().values(message)?);
        let codeword = self.route().encode(self.direct(), &message)?;
        Ok(codeword.into_iter().map(|value| field.wrap(value)).collect())
    }

    /// The codeword that starts with these k symbols.
    ///
    /// # Errors
    /// Those of [`Code::encode`], for the symbols in place of the message.
    pub fn encode_systematic(&self, symbols: &[Element]) -> Result<Vec<Element>> {
        // On its first k positions the code has no checks, so every word there is a codeword, and
        // decoding it only interpolates the message.
        let head = self.puncture(&(self.dimension()..self.length()).collect::<Vec<_>>())?;
        self.encode(&head.decode(symbols)?.message())
    }

    /// Finds the codeword within the [radius](Code::radius) of a word, exactly.
    ///
    /// [`Code::decoder`] offers the choice of algorithm and method. The time depends on the data,
    /// so this is not for secrets: see `ConstantTimeCode`, under the feature `constant-time`.
    ///
    /// # Errors
    /// - [`Error::Undecodable`] if no codeword lies within the radius.
    /// - [`Error::WrongLength`] unless the word has n elements.
    /// - [`Error::WrongField`] if one of them belongs to another field.
    /// - [`Error::Limit`] if, over an infinite field, the word or its message is too large.
    pub fn decode(&self, word: &[Element]) -> Result<Decoded> {
        self.receive(word, None, |received| self.route().decode_by_default(received))
    }

    /// Decodes a word with erasures and an error of rank t, where 2t + s_r + s_c ≤ n − k.
    ///
    /// # Errors
    /// - [`Error::TooManyErasures`] if s_r + s_c is above n − k.
    /// - [`Error::WrongField`] or [`Error::WrongLength`] if the erasures were made for another
    ///   field or another length.
    /// - Those of [`Code::decode`], whose radius is here ⌊(n − k − s_r − s_c)/2⌋.
    pub fn decode_with_erasures(&self, word: &[Element], erasures: &Erasures) -> Result<Decoded> {
        self.receive(word, Some(erasures), |received| self.route().decode_by_default(received))
    }

    /// A decoder that starts with the choices of [`Code::decode`].
    pub fn decoder(&self) -> Decoder {
        Decoder::of(self.clone())
    }

    /// The message of a codeword; `None` for any other word.
    ///
    /// # Errors
    /// Those of [`Code::decode`], except that a word which does not decode gives `None`.
    pub fn message_of(&self, word: &[Element]) -> Result<Option<Vec<Element>>> {
        let decoded = if_decodable(self.decode(word))?;
        Ok(decoded.filter(|decoded| decoded.error_rank() == 0).map(|decoded| decoded.message()))
    }

    /// Whether the word is a codeword.
    ///
    /// # Errors
    /// Those of [`Code::decode`], except that a word which does not decode gives `false`.
    pub fn contains(&self, word: &[Element]) -> Result<bool> {
        Ok(self.message_of(word)?.is_some())
    }

    /// The syndrome H·wordᵀ, for the [parity-check matrix](Code::parity_check_matrix) H.
    ///
    /// It has n − k elements. They are all zero for a codeword, so they depend on the error alone.
    ///
    /// # Errors
    /// - [`Error::WrongLength`] unless the word has n elements.
    /// - [`Error::WrongField`] if one of them belongs to another field.
    /// - [`Error::Limit`] if, over an infinite field, the word or its syndrome is too large.
    pub fn syndrome(&self, word: &[Element]) -> Result<Vec<Element>> {
        let (field, word) = (self.field(), self.word_values(word)?);
        Ok(field.wrap_all(&self.route().syndrome(self.direct(), &word)?))
    }

    /// Some word that has this syndrome. Its [error](Decoded::error) is that of every such word,
    /// so a syndrome can be decoded beside erasures, or by any [`Decoder`](crate::Decoder).
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the syndrome has n − k elements, and [`Error::WrongField`] if
    /// one of them belongs to another field.
    pub fn word_with_syndrome(&self, syndrome: &[Element]) -> Result<Vec<Element>> {
        Error::check_length("elements in the syndrome", self.redundancy(), syndrome.len())?;
        Ok(self.field().wrap_all(&self.direct().coset_word(&self.field().values(syndrome)?)))
    }

    /// The word of rank at most the [radius](Code::radius) that has this syndrome.
    ///
    /// Over a number field the cost follows the size of that word.
    ///
    /// ```
    /// use theta_codes::{Code, Field, Random};
    ///
    /// let field = Field::cyclotomic(11)?;
    /// let code = Code::new(&field, 10, 4)?;
    /// let error = Random::new(1).error(&field, 10, 3)?;
    /// assert_eq!(code.decode_syndrome(&code.syndrome(&error)?)?, error);
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::Undecodable`] if there is no such word.
    /// - [`Error::WrongLength`] unless the syndrome has n − k elements.
    /// - [`Error::WrongField`] if one of them belongs to another field.
    /// - [`Error::Limit`] if, over an infinite field, the syndrome or the word is too large.
    pub fn decode_syndrome(&self, syndrome: &[Element]) -> Result<Vec<Element>> {
        Error::check_length("elements in the syndrome", self.redundancy(), syndrome.len())?;
        Ok(self.field().wrap_all(&self.error_of_syndrome(&self.field().values(syndrome)?)?))
    }

    /// Does the work of [`Code::decode_syndrome`], for a syndrome that is known to fit. The code
    /// may have dimension zero, as [`Route::decode_syndrome`](super::Route::decode_syndrome)
    /// explains.
    pub(crate) fn error_of_syndrome(&self, syndrome: &[&Value]) -> Result<Vec<Value>> {
        self.route().decode_syndrome(self.direct(), syndrome)
    }

    /// Checks a word and its erasures against the code, and hands them to `body`.
    #[inline]
    pub(crate) fn receive<T>(
        &self,
        word: &[impl Borrow<Element>],
        erasures: Option<&Erasures>,
        body: impl FnOnce(&Received<'_>) -> Result<T>,
    ) -> Result<T> {
        body(&self.received(&self.word_values(word)?, erasures)?)
    }

    /// Puts a word that is known to fit together with its erasures and the radius that they leave.
    /// Erasures of rank zero are dropped, so that the word takes the quicker path without them.
    #[inline]
    pub(crate) fn received<'a>(
        &'a self,
        word: &'a [&'a Value],
        erasures: Option<&'a Erasures>,
    ) -> Result<Received<'a>> {
        let radius = match erasures {
            Some(erasures) => erasures.radius(self.field(), self.length(), self.redundancy())?,
            None => self.radius(),
        };
        let erasures = erasures.filter(|erasures| !erasures.is_empty());
        Ok(Received { code: self.direct(), word, erasures, radius })
    }

    /// Decodes a word that is known to fit, with a user's choices.
    pub(crate) fn run(
        &self,
        received: &Received<'_>,
        choices: &Choices,
        observer: Observer<'_>,
    ) -> Result<Decoded> {
        let method = choices.method_for(self.field(), observer.is_some())?;
        self.route().decode(method, received, choices.algorithm, &choices.hints, observer)
    }

    pub(crate) fn decode_values(
        &self,
        word: &[&Value],
        erasures: Option<&Erasures>,
    ) -> Result<Decoded> {
        self.route().decode_by_default(&self.received(word, erasures)?)
    }
}

impl Family for Code {
    fn field(&self) -> &Field {
        self.field()
    }

    fn shape(&self) -> [usize; 2] {
        [self.length(), self.dimension()]
    }

    fn minimum_distance(&self) -> usize {
        self.minimum_distance()
    }

    fn matrices(&self) -> Result<[Matrix; 2]> {
        Ok([self.generator_matrix()?, self.parity_check_matrix()?])
    }

    fn encode_values(&self, message: &[&Value]) -> Result<Vec<Value>> {
        self.route().encode(self.direct(), message)
    }

    fn message_values(&self, word: &[&Value], erasures: Option<&Erasures>) -> Result<Vec<Value>> {
        Ok(self.decode_values(word, erasures)?.into_message())
    }

    fn decoder(&self) -> Option<Decoder> {
        Some(self.decoder())
    }

    fn failure_rate_past_half(&self, _: usize, _: [usize; 2]) -> Option<FailureRate> {
        Some(FailureRate::certain(true))
    }
}

impl WordFamily for Code {
    fn decode_with(
        &self,
        word: &[&Value],
        erasures: Option<&Erasures>,
        choices: &Choices,
        observer: Observer<'_>,
    ) -> Result<Decoded> {
        self.run(&self.received(word, erasures)?, choices, observer)
    }

    fn first_method(&self, method: Method, choices: &Choices) -> Method {
        self.route().first_method(method, &choices.hints)
    }

    fn count_operations(
        &self,
        word: &[&Value],
        erasures: Option<&Erasures>,
        algorithm: Algorithm,
    ) -> Result<OperationCounts> {
        OperationCounts::of(&self.received(word, erasures)?, algorithm)
    }
}
