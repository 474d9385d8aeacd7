//! Several codewords of one code, whose errors share a space.
//!
//! One error of rank t has a recurrence of length t on its n − k syndromes, which gives n − k − t
//! equations for t unknowns. Errors that share a space share that recurrence, so s words give s
//! times the equations. That is why the radius grows from (n − k)/2 to s(n − k)/(s + 1).
//! `algorithms/interleaved/` finds the recurrence, and this file checks what comes of it.

mod joint_rank;

pub(crate) use joint_rank::joint_rank;

use super::family::Family;
use super::{Code, Decoder, FailureRate, if_decodable, references};
use crate::algorithms::Interleaving;
use crate::arithmetic::Value;
use crate::code_in_field::Received;
use crate::erasures::Erasures;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::matrix::Matrix;

/// A code of s words of a [`Code`], which are decoded together by the joint rank t of their errors.
///
/// Every error with 2t ≤ n − k is corrected, and almost every one up to the
/// [radius](InterleavedCode::radius).
///
/// ```
/// use theta_codes::{Code, Field, InterleavedCode, Interleaving, Random};
///
/// let code = Code::new(&Field::cyclotomic(17)?, 16, 4)?;
/// let three = InterleavedCode::new(&code, 3, Interleaving::Vertical)?;
/// assert_eq!((code.radius(), three.radius()), (6, 9));
///
/// let mut random = Random::new(1);
/// let messages = [(); 3].map(|()| random.message(&code));
/// let (received, _) = random.add_joint_error(&three, &three.encode(&messages)?, 9, 0, 0)?;
/// assert_eq!(three.decode(&received)?.messages(), messages);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InterleavedCode {
    code: Code,
    count: usize,
    interleaving: Interleaving,
}

/// The answer of [`InterleavedCode::decode`]: messages, codewords and errors, checked in L.
///
/// ```
/// use theta_codes::{Code, Field, InterleavedCode, Interleaving, Random};
///
/// let code = Code::new(&Field::finite(2u32, 16)?, 12, 4)?;
/// let pair = InterleavedCode::new(&code, 2, Interleaving::Horizontal)?;
/// let mut random = Random::new(1);
/// let codewords = pair.encode(&[random.message(&code), random.message(&code)])?;
/// let (received, _) = random.add_joint_error(&pair, &codewords, 3, 0, 0)?;
///
/// let decoded = pair.decode(&received)?;
/// assert_eq!((decoded.codewords(), decoded.error_rank()), (codewords, 3));
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct DecodedWords {
    field: Field,
    count: usize,
    /// This list and the next two hold their `count` words one after another.
    messages: Vec<Value>,
    codewords: Vec<Value>,
    errors: Vec<Value>,
    error_rank: usize,
}

pub(crate) fn wrap_words(field: &Field, values: &[Value], count: usize) -> Vec<Vec<Element>> {
    values.chunks(values.len() / count).map(|word| field.wrap_all(word)).collect()
}

impl DecodedWords {
    /// The k coefficients of each message.
    pub fn messages(&self) -> Vec<Vec<Element>> {
        wrap_words(&self.field, &self.messages, self.count)
    }

    /// The codeword of each message.
    pub fn codewords(&self) -> Vec<Vec<Element>> {
        wrap_words(&self.field, &self.codewords, self.count)
    }

    /// Each received word minus its codeword, erasures included.
    pub fn errors(&self) -> Vec<Vec<Element>> {
        wrap_words(&self.field, &self.errors, self.count)
    }

    /// The joint rank of the errors once the erasures are taken out.
    pub fn error_rank(&self) -> usize {
        self.error_rank
    }
}

impl std::fmt::Debug for DecodedWords {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = out.debug_struct("DecodedWords");
        fields
            .field("messages", &self.messages())
            .field("error_rank", &self.error_rank)
            .finish_non_exhaustive()
    }
}

impl InterleavedCode {
    /// The code of `count` words of `code`, whose errors share what `interleaving` says.
    ///
    /// # Errors
    /// [`Error::Invalid`] if `count` is 0, and [`Error::Limit`] if the words together have too many
    /// coordinates.
    pub fn new(code: &Code, count: usize, interleaving: Interleaving) -> Result<InterleavedCode> {
        if count == 0 {
            return Err(Error::invalid("an interleaved code needs at least one word"));
        }
        Matrix::check_size(count, code.length() * code.field().total_degree())?;
        Ok(InterleavedCode { code: code.clone(), count, interleaving })
    }

    /// The code of each word.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The number s of words that are decoded together.
    pub fn word_count(&self) -> usize {
        self.count
    }

    /// What the errors of the words share.
    pub fn interleaving(&self) -> Interleaving {
        self.interleaving
    }

    /// ⌊s(n − k)/(s + 1)⌋, the largest joint rank that is corrected when nothing is erased.
    pub fn radius(&self) -> usize {
        self.radius_beside(0)
    }

    /// The radius that is left when s_r + s_c is `erased`.
    fn radius_beside(&self, erased: usize) -> usize {
        self.count * self.code.redundancy().saturating_sub(erased) / (self.count + 1)
    }

    /// The codeword of each of s messages.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless there are s messages, and those of [`Code::encode`] for each.
    pub fn encode(&self, messages: &[impl AsRef<[Element]>]) -> Result<Vec<Vec<Element>>> {
        Error::check_length("messages", self.count, messages.len())?;
        messages.iter().map(|message| self.code.encode(message.as_ref())).collect()
    }

    /// Finds codewords whose errors have a joint rank within the [radius](InterleavedCode::radius).
    ///
    /// Past half the distance there may be several such lists. The one that is found need not hold
    /// the codewords to which the words decode one by one.
    ///
    /// # Errors
    /// - [`Error::NoneFound`] if it finds none. That proves only that there are none within half
    ///   the distance.
    /// - [`Error::Undecodable`] in its place, where the radius is no larger than half the distance.
    /// - [`Error::WrongLength`] unless there are s words of n elements each.
    /// - [`Error::WrongField`] if an element belongs to another field.
    /// - [`Error::Limit`] if, over an infinite field, the words or their messages are too large.
    pub fn decode(&self, words: &[impl AsRef<[Element]>]) -> Result<DecodedWords> {
        self.decode_values(&self.word_values(words)?, None)
    }

    /// Whether each of the words is a codeword.
    ///
    /// # Errors
    /// Those of [`InterleavedCode::decode`], except that words which do not decode give `false`.
    pub fn contains(&self, words: &[impl AsRef<[Element]>]) -> Result<bool> {
        let decoded = if_decodable(self.decode(words))?;
        Ok(decoded.is_some_and(|decoded| decoded.errors.iter().all(Value::is_zero)))
    }

    /// Decodes words that all have these erasures, each with its own unknown factors. The radius
    /// is then ⌊s(n − k − s_r − s_c)/(s + 1)⌋.
    ///
    /// # Errors
    /// - [`Error::TooManyErasures`] if s_r + s_c is above n − k.
    /// - [`Error::WrongField`] or [`Error::WrongLength`] if the erasures were made for another
    ///   field or another length.
    /// - Those of [`InterleavedCode::decode`].
    pub fn decode_with_erasures(
        &self,
        words: &[impl AsRef<[Element]>],
        erasures: &Erasures,
    ) -> Result<DecodedWords> {
        self.decode_values(&self.word_values(words)?, Some(erasures))
    }

    pub(crate) fn word_values<'a>(
        &self,
        words: &'a [impl AsRef<[Element]>],
    ) -> Result<Vec<&'a Value>> {
        Error::check_length("words", self.count, words.len())?;
        let mut values = Vec::with_capacity(self.count * self.code.length());
        for word in words {
            values.extend(self.code.word_values(word.as_ref())?);
        }
        Ok(values)
    }

    fn decode_values(&self, words: &[&Value], erasures: Option<&Erasures>) -> Result<DecodedWords> {
        // `half` has the radius of a single word, and `received` the larger one of all together.
        let half = self.code.received(words, erasures)?;
        let radius = self.radius_beside(half.row_rank() + half.column_rank());
        let received = Received { radius, ..half };
        let certify = |messages| self.certify(&received, messages);
        if radius > half.radius
            && let Some(found) =
                self.code.route().decode_jointly(&received, self.interleaving, certify)?
        {
            return Ok(found);
        }
        // No word's error has a larger rank than the joint rank. So if that is within half the
        // distance, each word decodes by itself, and a failure here proves that it is not.
        match self.messages_one_by_one(&half)?.and_then(certify) {
            Some(found) => Ok(found),
            None if radius == half.radius => Err(Error::Undecodable { radius }),
            None => Err(Error::NoneFound {
                radius,
                proven_radius: half.radius,
                depends_on_cover: false,
            }),
        }
    }

    /// Decodes each word by itself. It gives `None` as soon as one does not decode.
    fn messages_one_by_one(&self, received: &Received<'_>) -> Result<Option<Vec<Value>>> {
        let mut messages = Vec::new();
        for word in received.word.chunks(self.code.length()) {
            let Some(message) = if_decodable(self.code.message_values(word, received.erasures))?
            else {
                return Ok(None);
            };
            messages.extend(message);
        }
        Ok(Some(messages))
    }

    /// The answer, if the exact codewords of these messages lie within the radius.
    fn certify(&self, received: &Received<'_>, messages: Vec<Value>) -> Option<DecodedWords> {
        let (field, count) = (self.code.field(), self.count);
        let codewords = self.encode_values(&references(&messages)).ok()?;
        let errors = field.sub_values(received.word, &codewords);
        let error_rank = joint_rank(
            field,
            &errors,
            (count, self.interleaving),
            received.erasures,
            received.radius,
        );
        (error_rank <= received.radius).then(|| DecodedWords {
            field: field.clone(),
            count,
            messages,
            codewords,
            errors,
            error_rank,
        })
    }
}

impl Family for InterleavedCode {
    fn field(&self) -> &Field {
        self.code.field()
    }

    fn shape(&self) -> [usize; 2] {
        [self.code.length(), self.code.dimension()]
    }

    fn minimum_distance(&self) -> usize {
        self.code.minimum_distance()
    }

    fn matrices(&self) -> Result<[Matrix; 2]> {
        Ok([self.code.generator_matrix()?, self.code.parity_check_matrix()?])
    }

    fn encode_values(&self, messages: &[&Value]) -> Result<Vec<Value>> {
        let mut codewords = Vec::with_capacity(self.count * self.code.length());
        for message in messages.chunks(self.code.dimension()) {
            codewords.extend(self.code.encode_values(message)?);
        }
        Ok(codewords)
    }

    fn message_values(&self, words: &[&Value], erasures: Option<&Erasures>) -> Result<Vec<Value>> {
        Ok(self.decode_values(words, erasures)?.messages)
    }

    fn decoder(&self) -> Option<Decoder> {
        None
    }

    fn failure_rate_past_half(
        &self,
        rank: usize,
        [rows, columns]: [usize; 2],
    ) -> Option<FailureRate> {
        let erased = rows + columns;
        let always_fails = erased > self.code.redundancy() || rank > self.radius_beside(erased);
        always_fails.then(|| FailureRate::certain(true))
    }

    fn words(&self) -> (usize, Interleaving) {
        (self.count, self.interleaving)
    }

    fn details(&self) -> Option<String> {
        let kind =
            if self.interleaving == Interleaving::Vertical { "vertical" } else { "horizontal" };
        Some(format!("{} words, {kind}", self.count))
    }
}
