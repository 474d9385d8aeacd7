//! Codes on a support of any length and rank.
//!
//! The support has a *head* of n′ independent positions, and the other positions are its *tail*. A
//! θ-polynomial is linear over K, so the tail of a codeword follows from its head. Whatever is left
//! of a received tail, once that part is subtracted, is therefore error alone. Its span is taken as
//! row erasures of the head, which is then a word of an ordinary Gabidulin code.
//!
//! A whole word and its erasures come in, and the answer for the whole word goes out. Read
//! `on_head` in this file first, which takes the step above. `columns.rs` finds the head and the
//! tail, `covers.rs` chooses lines through erased entries, and `failure_rate.rs` counts the errors
//! that are not corrected.

mod columns;
mod covers;
mod failure_rate;
mod family;

pub use failure_rate::FailureRate;

pub(crate) use columns::Columns;

use super::family::Family;
use super::{Code, Decoder, if_decodable, references, word_values};
use crate::arithmetic::Value;
use crate::code_in_field::{Decoded, Received};
use crate::erasures::Erasures;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::limits;
use crate::matrix::{Matrix, span_basis};
use columns::pick;
use covers::OnHead;
use std::borrow::Borrow;
use std::sync::Arc;

/// An extended Gabidulin code: the values of the θ-polynomials of degree below k on a support of
/// any length n, whose rank over K is n′ ≥ k. It is *augmented* if the support is n′ independent
/// elements and then zeros.
///
/// The n − n′ relations among the support's elements vanish on a codeword, so on a received word
/// they show a space of the error's values, of some dimension ρ. An error of rank r is corrected
/// exactly when 2r − ρ ≤ n′ − k. Like a [`Code`], this is a cheap handle.
///
/// ```
/// use theta_codes::{Code, ExtendedCode, Field, Random};
///
/// let field = Field::finite(2u32, 43)?;
/// let mut support = Code::new(&field, 43, 3)?.support();
/// support.resize(104, field.zero());
/// let code = ExtendedCode::new(&field, &support, 3)?;
/// assert_eq!(code.failure_rate(36)?.log2().round(), -148.0);
///
/// let message = field.word(["a", "1", "a^7"])?;
/// let received = Random::new(1).add_error(&code.encode(&message)?, 36)?;
/// assert_eq!(code.decode(&received)?.message(), message);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct ExtendedCode(Arc<ExtendedData>);

struct ExtendedData {
    support: Vec<Value>,
    columns: Columns,
    /// The Gabidulin code on the head of the support.
    head: Code,
}

impl ExtendedCode {
    /// The code of dimension k on any support whose rank is at least k.
    ///
    /// # Errors
    /// - [`Error::Invalid`] unless 1 ≤ k ≤ the rank of the support.
    /// - [`Error::BadTheta`] unless θ has order m.
    /// - [`Error::WrongField`] if an element of the support belongs to another field.
    /// - [`Error::Limit`] if the support has more than 65,536 elements, or is too large in all.
    pub fn new(field: &Field, support: &[Element], k: usize) -> Result<ExtendedCode> {
        field.check_cyclic()?;
        Error::check_limit("the length of an extended code", support.len() as u64, limits::LENGTH)?;
        Matrix::check_size(support.len(), field.total_degree())?;
        let columns = Columns::new(field, &word_values(field, support.len(), support)?);
        let rank = columns.head.len();
        if !(1..=rank).contains(&k) {
            return Err(Error::invalid(format!(
                "an extended code needs 1 <= k <= the rank of its support, but k = {k} and that rank is {rank}"
            )));
        }
        let head: Vec<Element> = columns.head.iter().map(|&at| support[at].clone()).collect();
        let head = Code::with_support(field, &head, k)?;
        Ok(ExtendedCode(Arc::new(ExtendedData {
            support: field.owned_values(support)?,
            columns,
            head,
        })))
    }

    /// The field L to which the symbols belong.
    pub fn field(&self) -> &Field {
        self.head().field()
    }

    /// The length n, which may be above the degree of the field.
    pub fn length(&self) -> usize {
        self.0.support.len()
    }

    /// The dimension k, which is the number of elements in a message.
    pub fn dimension(&self) -> usize {
        self.head().dimension()
    }

    /// The support g₁, …, gₙ: the points at which a message's θ-polynomial is evaluated.
    pub fn support(&self) -> Vec<Element> {
        self.field().wrap_all(&self.0.support)
    }

    /// The rank n′ of the support over K.
    pub fn support_rank(&self) -> usize {
        self.head().length()
    }

    /// The least rank of a codeword that is not zero, which is n′ − k + 1.
    pub fn minimum_distance(&self) -> usize {
        self.head().minimum_distance()
    }

    /// The k × n matrix over L with rows g, θ(g), …, θ^(k−1)(g).
    ///
    /// # Errors
    /// [`Error::Limit`] if the matrix is too large.
    pub fn generator_matrix(&self) -> Result<Matrix> {
        self.head().moore_matrix(&self.0.support, self.dimension())
    }

    /// An (n − k) × n matrix H over L of full rank, for which G·Hᵀ = 0: the n′ − k checks of the
    /// Gabidulin code on the first independent positions, then the relations of the support.
    ///
    /// # Errors
    /// [`Error::Limit`] if the matrix is too large.
    pub fn parity_check_matrix(&self) -> Result<Matrix> {
        let (field, n) = (self.field(), self.length());
        let Columns { head, tail, relations, .. } = &self.0.columns;
        Matrix::check_shape(field, n - self.dimension(), n)?;
        let (checks, arithmetic) = (self.head().parity_check_matrix()?, field.arithmetic());
        Ok(Matrix::from_fn(field, n - self.dimension(), n, |row, position| {
            match (row.checked_sub(checks.rows()), head.binary_search(&position), relations) {
                (None, Ok(column), _) => checks.value(row, column),
                (Some(relation), Ok(column), Some(relations)) => {
                    arithmetic.neg(&field.embed(&relations.value(relation, column)))
                }
                (Some(relation), ..) if tail[relation] == position => arithmetic.one(),
                _ => arithmetic.zero(),
            }
        }))
    }

    /// The codeword of the message f₀, …, f_(k−1).
    ///
    /// # Errors
    /// Those of [`Code::encode`].
    pub fn encode(&self, message: &[Element]) -> Result<Vec<Element>> {
        Error::check_length("elements in the message", self.dimension(), message.len())?;
        Ok(self.field().wrap_all(&self.encode_values(&self.field().values(message)?)?))
    }

    /// Finds the one codeword whose distance r from the word has 2r − ρ ≤ n′ − k, exactly.
    ///
    /// # Errors
    /// - [`Error::Undecodable`] if there is none. Its radius is the largest such r.
    /// - [`Error::WrongLength`] unless the word has n elements.
    /// - [`Error::WrongField`] if one of them belongs to another field.
    /// - [`Error::Limit`] if, over an infinite field, the word or its message is too large.
    pub fn decode(&self, word: &[Element]) -> Result<Decoded> {
        self.decode_values(&self.word_values(word)?, None)
    }

    /// Whether the word is a codeword.
    ///
    /// # Errors
    /// Those of [`ExtendedCode::decode`], except that a word which does not decode gives `false`.
    pub fn contains(&self, word: &[Element]) -> Result<bool> {
        let decoded = if_decodable(self.decode(word))?;
        Ok(decoded.is_some_and(|decoded| decoded.error().iter().all(Element::is_zero)))
    }

    /// Decodes a word with erasures, where 2r − ρ + s_r + s_c ≤ n′ − k.
    ///
    /// Here r and ρ are what is left once the erasures are taken out, and s_c counts only the
    /// column erasures that the relations of the support do not show. For [erased
    /// entries](Erasures::lines) it tries a few covers by lines, and first the one that leaves the
    /// largest radius.
    ///
    /// # Errors
    /// - [`Error::NoneFound`] if there was a choice of covers, and none that was tried gave a
    ///   codeword.
    /// - [`Error::TooManyErasures`] if s_r + s_c is above n′ − k.
    /// - [`Error::WrongField`] or [`Error::WrongLength`] if the erasures were made for another
    ///   field or another length.
    /// - Those of [`ExtendedCode::decode`].
    pub fn decode_with_erasures(&self, word: &[Element], erasures: &Erasures) -> Result<Decoded> {
        self.decode_values(&self.word_values(word)?, Some(erasures))
    }

    /// A decoder that starts with the choices of [`ExtendedCode::decode`]. What it shows to an
    /// observer is the run on the first independent positions.
    pub fn decoder(&self) -> Decoder {
        Decoder::of(self.clone())
    }

    pub(crate) fn head(&self) -> &Code {
        &self.0.head
    }

    #[cfg(feature = "constant-time")]
    pub(crate) fn columns(&self) -> &Columns {
        &self.0.columns
    }

    #[cfg(feature = "files")]
    pub(crate) fn support_values(&self) -> &[Value] {
        &self.0.support
    }

    fn word_values<'a>(&self, word: &'a [impl Borrow<Element>]) -> Result<Vec<&'a Value>> {
        word_values(self.field(), self.length(), word)
    }

    fn decode_values(&self, word: &[&Value], erasures: Option<&Erasures>) -> Result<Decoded> {
        self.decode_by(word, erasures, |_, head| self.head().route().decode_by_default(head))
    }

    /// Decodes the head with `decode`, and extends its answer to the whole word. `decode` is given
    /// the erasures of the whole word, and the head with the erasures that are left on it.
    fn decode_by(
        &self,
        word: &[&Value],
        erasures: Option<&Erasures>,
        decode: impl FnMut(Option<&Erasures>, &Received<'_>) -> Result<Decoded>,
    ) -> Result<Decoded> {
        let OnHead { found: head, tail_rank, cover } = self.on_best_head(word, erasures, decode)?;
        let [codeword, error] =
            self.0.columns.codeword_and_error(head.codeword.to_values(self.field()), word);
        // The head's decoder took the ρ dimensions that the tail shows for erasures. They belong to
        // the error, so they count in its rank.
        let (error_rank, cover) = (head.error_rank + tail_rank, cover.map(Box::new));
        Ok(Decoded { codeword, error, error_rank, cover, ..head })
    }

    /// Cuts a word down to its head, and hands that to `body` with the span of the tail among its
    /// row erasures. Beside the result it gives ρ, the dimension that the tail adds to those.
    fn on_head<T>(
        &self,
        word: &[&Value],
        erasures: Option<&Erasures>,
        body: impl FnOnce(&Received<'_>) -> Result<T>,
    ) -> Result<(T, usize)> {
        let (field, columns) = (self.field(), &self.0.columns);
        let (mut head, mut tail) = (pick(word, &columns.head), pick(word, &columns.tail));
        // A codeword's tail is a fixed combination of its head. Subtracting that combination from a
        // received tail cancels the codeword, and leaves values that lie in the span of the error.
        let pure_tail = columns.tail_of(&head).map(|part| field.sub_values(&tail, &part));
        if let Some(pure_tail) = &pure_tail {
            tail = references(pure_tail);
        }
        let cancelled;
        let mut on_head = Matrix::from_values(field.base(), 0, 0, Vec::new());
        if let Some(erasures) = erasures.filter(|erasures| erasures.column_rank() > 0) {
            (cancelled, on_head) =
                columns.cancel_through_tail(&tail, &head, &erasures.columns())?;
            let (new_tail, new_head) = cancelled.split_at(tail.len());
            (head, tail) = (references(new_head), references(new_tail));
        }
        let given = erasures.map_or(&[][..], Erasures::rows);
        let (rows, redundancy) = (given.len(), self.head().redundancy());
        let Some(left) = redundancy.checked_sub(rows + on_head.rows()) else {
            return Err(Error::TooManyErasures {
                rows,
                columns: on_head.rows(),
                redundancy,
                is_extended: true,
            });
        };
        let span = span_basis(field, &given.iter().chain(tail).collect::<Vec<_>>());
        let tail_rank = span.len() - rows;
        let known = Erasures::of_independent(field, span, on_head);
        match self.head().received(&head, Some(&known)).and_then(|received| body(&received)) {
            // The head corrects a rank t with 2t + ρ ≤ `left`, and the whole error has rank t + ρ.
            // If ρ alone is too much, that is the error's fault and not that of the user's
            // erasures.
            Err(error) if error.is_undecodable() => {
                Err(Error::Undecodable { radius: (left + tail_rank) / 2 })
            }
            result => Ok((result?, tail_rank)),
        }
    }
}

impl std::fmt::Debug for ExtendedCode {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{:?}, extended to length {}", self.head(), self.length())
    }
}
