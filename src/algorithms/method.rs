//! The places where a user can choose to decode.

use crate::error::{Error, Result};
use crate::named::choice_named;

/// Where a decoder over an infinite field computes. Every choice gives the same answer.
///
/// Where the primes of a method are too rare, it goes on to the next in this order: split, inert,
/// direct. A function field has no `Split`, and a finite field takes only `Auto` and `Direct`.
///
/// ```
/// use theta_codes::{Code, Field, Method, Random};
///
/// let code = Code::new(&Field::cyclotomic(7)?, 6, 2)?;
/// let mut random = Random::new(1);
/// let message = random.message(&code);
/// let word = random.add_error(&code.encode(&message)?, 2)?;
/// for method in [Method::Direct, Method::Split, "inert".parse()?] {
///     assert_eq!(code.decoder().method(method).decode(&word)?.message(), message);
/// }
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Modulo split primes in a number field, and modulo inert places over GF(p)(x). A given prime
    /// or range makes it [`Method::Inert`]; failing that, an observer makes it [`Method::Direct`].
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
