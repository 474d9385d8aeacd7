//! What can go wrong.

use num_bigint::BigUint;

/// The result of any call that can fail.
///
/// Its error is [`Error`] unless another is named.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Ends the refusal of a support that only an extended code takes.
pub(crate) const EXTENDED_HINT: &str =
    "; an extended code allows that (family = \"extended\" in a file, `ExtendedCode` in Rust)";

/// A word that does not decode, or input that is not valid.
///
/// [`Error::is_undecodable`] tells the two apart. Positions in the fields of a variant count from
/// 0, and those in messages from 1.
///
/// ```
/// use theta_codes::{Code, Error, Field};
///
/// let field = Field::finite(2u32, 4)?;
/// let code = Code::new(&field, 2, 1)?;
///
/// // This code has one check, so it notices an error of rank 1 and corrects none.
/// let too_far = code.decode(&field.word(["1", "0"])?).unwrap_err();
/// assert!(too_far.is_undecodable());
///
/// let too_short = code.decode(&[field.one()]).unwrap_err();
/// assert!(matches!(too_short, Error::WrongLength { expected: 2, got: 1, .. }));
/// assert!(!too_short.is_undecodable());
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is proven that no codeword lies within the radius.
    #[error("no codeword lies within rank distance {radius} of the word")]
    #[non_exhaustive]
    Undecodable {
        /// The largest rank that the code corrects, given the erasures.
        radius: usize,
    },
    /// No codeword was found, which is no proof that there is none: for an interleaved code past
    /// half the distance, and for an extended code whose erased entries have several covers.
    #[error("{}", none_found(*.radius, *.proven_radius, *.depends_on_cover))]
    #[non_exhaustive]
    NoneFound {
        /// The largest rank, or joint rank, that the code corrects, given the erasures.
        radius: usize,
        /// No codeword lies within it, given the erasures. For an interleaved code it is half the
        /// distance.
        proven_radius: usize,
        /// Whether other lines through the erased entries might do better. The radii are then those
        /// of the best cover that was tried. If each had too many lines they are 0, and prove nothing.
        depends_on_cover: bool,
    },
    /// The erasures alone are more than the code corrects.
    #[error(
        "too many erasures: {rows} of rows and {columns} of columns, but n - k is {redundancy}{}",
        if *.is_extended { "; these counts are for the independent positions of the extended code" } else { "" }
    )]
    #[non_exhaustive]
    TooManyErasures {
        /// The rank of the row erasures.
        rows: usize,
        /// The rank of the column erasures.
        columns: usize,
        /// The redundancy n − k, which the two ranks together must not exceed.
        redundancy: usize,
        /// Whether the code is extended. Then n is the rank of its support, and the column
        /// erasures that its relations take out are not counted.
        is_extended: bool,
    },
    /// A divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A matrix has no inverse.
    #[error("the matrix of {size} x {size} has rank {rank}, so it has no inverse")]
    #[non_exhaustive]
    Singular {
        /// The number of its rows, which is also that of its columns.
        size: usize,
        /// Its rank, which is below its size.
        rank: usize,
    },
    /// A value belongs to another field.
    #[error("expected a value of {expected}, but got one of {got}")]
    #[non_exhaustive]
    WrongField {
        /// The field of the call.
        expected: String,
        /// The field of the value.
        got: String,
    },
    /// A list or a matrix has the wrong size.
    #[error("{what}: expected {expected}, but got {got}{shapes}")]
    #[non_exhaustive]
    WrongLength {
        /// What was counted, such as "elements in the word".
        what: &'static str,
        /// The count that fits.
        expected: usize,
        /// The count that was given.
        got: usize,
        /// For two matrices, the end of the message, which names their shapes.
        shapes: String,
    },
    /// The modulus does not define a field.
    #[error("the modulus is reducible over {base}, so it defines no field")]
    #[non_exhaustive]
    ReducibleModulus {
        /// The base field, as it is printed.
        base: String,
    },
    /// θ is no automorphism, or does not generate the Galois group where it must.
    #[error("{reason}")]
    #[non_exhaustive]
    BadTheta {
        /// The cause, and a θ that would do if one is known.
        reason: String,
    },
    /// Elements that must be independent over the base field are not.
    #[error("element {} of the {what} is zero or a combination of those before it, over the base field{}", .index + 1, if *.what == "support" { EXTENDED_HINT } else { "" })]
    #[non_exhaustive]
    Dependent {
        /// What the elements were given as: "support" or "basis", for example.
        what: &'static str,
        /// The first element that depends on the earlier ones.
        index: usize,
    },
    /// A field, a code or a word cannot be reduced modulo this number.
    #[error("cannot reduce modulo {prime}: {reason}")]
    #[non_exhaustive]
    BadPrime {
        /// The number that was refused.
        prime: BigUint,
        /// The cause, and primes that would do if they are known.
        reason: String,
    },
    /// The word decodes, but not within the range that was given.
    #[error(
        "the range is wrong: the {what} has a coordinate that is not an integer in {range}; widen the range or leave it out"
    )]
    #[non_exhaustive]
    WrongRange {
        /// The message or the error.
        what: &'static str,
        /// The range that was given.
        range: String,
    },
    /// A text cannot be read.
    #[error("{reason}, at character {}\n{excerpt}", .position + 1)]
    #[non_exhaustive]
    Syntax {
        /// What is wrong with the text.
        reason: String,
        /// The character at which it shows.
        position: usize,
        /// The text around it, with a line that points to it.
        excerpt: String,
    },
    /// A size is past one of the [limits](crate#limits).
    #[error("{what} is past the limit of {limit}")]
    #[non_exhaustive]
    Limit {
        /// What is too large.
        what: String,
        /// The largest that is allowed.
        limit: u64,
    },
    /// Any other invalid input.
    #[error("{reason}")]
    #[non_exhaustive]
    Invalid {
        /// What is wrong with the input.
        reason: String,
    },
    /// A fault in a file, and where it is.
    #[error("{place}: {cause}")]
    #[non_exhaustive]
    Located {
        /// The line or the key, and the element.
        place: String,
        /// The fault that was found there.
        cause: Box<Error>,
    },
}

fn none_found(radius: usize, proven_radius: usize, depends_on_cover: bool) -> String {
    let start = format!("no codeword was found within rank distance {radius} of the word");
    if depends_on_cover {
        return format!("{start}; other lines through its erased entries might find one");
    }
    format!("{start}s; that proves only that none lies within {proven_radius}")
}

impl Error {
    /// Whether the input was valid, and the word did not decode. Only [`Error::NoneFound`] leaves
    /// open whether it is too far from the code.
    pub fn is_undecodable(&self) -> bool {
        matches!(
            self,
            Error::Undecodable { .. } | Error::NoneFound { .. } | Error::TooManyErasures { .. }
        )
    }

    pub(crate) fn invalid(reason: impl Into<String>) -> Self {
        Error::Invalid { reason: reason.into() }
    }

    pub(crate) fn bad_prime(prime: BigUint, reason: impl Into<String>) -> Self {
        Error::BadPrime { prime, reason: reason.into() }
    }

    pub(crate) fn check_length(what: &'static str, expected: usize, got: usize) -> Result<()> {
        if expected == got {
            Ok(())
        } else {
            Err(Error::WrongLength { what, expected, got, shapes: String::new() })
        }
    }

    pub(crate) fn check_limit(what: &str, size: u64, limit: u64) -> Result<()> {
        if size <= limit { Ok(()) } else { Err(Error::Limit { what: what.into(), limit }) }
    }

    pub(crate) fn at(self, place: impl Into<String>) -> Self {
        Error::Located { place: place.into(), cause: Box::new(self) }
    }
}
