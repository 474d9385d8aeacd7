//! The answer of a decoder.

use crate::algorithms::Method;
use crate::arithmetic::Value;
use crate::erasures::Erasures;
use crate::field::{Element, Field};
use crate::integral::Integral;
use crate::poly::ThetaPoly;
use crate::rows::StoredRow;

/// A word that was decoded, and checked in L.
///
/// ```
/// use theta_codes::{Code, Field};
///
/// let field = Field::cyclotomic(5)?;
/// let code = Code::new(&field, 4, 2)?;
/// let message = field.word(["2", "a"])?;
/// let (codeword, error) = (code.encode(&message)?, field.word(["a", "0", "-a", "3a"])?);
///
/// let decoded = code.decode(&field.add_words(&codeword, &error)?)?;
/// assert_eq!(decoded.message(), message);
/// assert_eq!(decoded.codeword(), codeword);
/// assert_eq!((decoded.error(), decoded.error_rank()), (error, 1));
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Decoded {
    pub(crate) field: Field,
    pub(crate) message: StoredMessage,
    pub(crate) codeword: StoredWord,
    pub(crate) error: StoredWord,
    pub(crate) error_rank: usize,
    pub(crate) cover: Option<Box<Erasures>>,
    pub(crate) method: Method,
}

/// A word in the form in which the check had it. Most callers never ask for its elements.
#[derive(Clone)]
pub(crate) enum StoredWord {
    Row(StoredRow),
    Integral(Integral),
}

impl StoredWord {
    pub fn to_values(&self, field: &Field) -> Vec<Value> {
        match self {
            StoredWord::Row(row) => row.to_values(),
            StoredWord::Integral(rows) => rows.to_values(field),
        }
    }
}

/// A caller gets a copy of the message. Elements are made from integer coordinates as quickly as they
/// are copied, so those are not made twice. Fractions are put in lowest terms once, here.
#[derive(Clone)]
pub(crate) enum StoredMessage {
    Values(Vec<Value>),
    Integral(Integral),
}

impl StoredMessage {
    #[inline]
    pub fn of(field: &Field, message: &Integral) -> Self {
        match message {
            Integral::Integers(rows) if rows.denominator.is_one() => {
                Self::Integral(message.clone())
            }
            _ => Self::Values(message.to_values(field)),
        }
    }
}

impl Decoded {
    fn message_values(&self) -> Vec<Value> {
        match &self.message {
            StoredMessage::Values(values) => values.clone(),
            StoredMessage::Integral(rows) => rows.to_values(&self.field),
        }
    }

    pub(crate) fn into_message(self) -> Vec<Value> {
        match self.message {
            StoredMessage::Values(values) => values,
            StoredMessage::Integral(rows) => rows.to_values(&self.field),
        }
    }

    /// The k coefficients f₀, …, f_(k−1) of the message.
    pub fn message(&self) -> Vec<Element> {
        self.message_values().into_iter().map(|value| self.field.wrap(value)).collect()
    }

    /// The message as a θ-polynomial.
    pub fn polynomial(&self) -> ThetaPoly {
        ThetaPoly::from_values(&self.field, self.message_values())
    }

    /// The codeword of the message.
    pub fn codeword(&self) -> Vec<Element> {
        self.field.wrap_all(&self.codeword.to_values(&self.field))
    }

    /// The received word minus the codeword, erasures included.
    pub fn error(&self) -> Vec<Element> {
        self.field.wrap_all(&self.error.to_values(&self.field))
    }

    /// The rank of the error once the erasures are taken out.
    pub fn error_rank(&self) -> usize {
        self.error_rank
    }

    /// The lines with which an [`ExtendedCode`](crate::ExtendedCode) covered [erased
    /// entries](Erasures::lines), if it had a choice. [`Decoded::error_rank`] is then what they
    /// leave.
    pub fn chosen_erasures(&self) -> Option<&Erasures> {
        self.cover.as_deref()
    }

    /// Where the message was found, which is never [`Method::Auto`].
    pub fn method(&self) -> Method {
        self.method
    }
}

impl PartialEq for Decoded {
    fn eq(&self, other: &Self) -> bool {
        let parts = |decoded: &Self| {
            (decoded.message(), decoded.codeword(), decoded.error(), decoded.error_rank)
        };
        parts(self) == parts(other)
    }
}

impl Eq for Decoded {}

impl std::fmt::Debug for Decoded {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = out.debug_struct("Decoded");
        fields
            .field("message", &self.message())
            .field("error_rank", &self.error_rank)
            .finish_non_exhaustive()
    }
}
