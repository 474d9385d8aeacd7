//! The algorithms that a user can choose, and what each stands for.

use super::event::Watch;
use crate::error::{Error, Result};
use crate::named::choice_named;
use crate::poly::Coefficients;
use crate::rounds::{Newton, Style};
use crate::rows::RowOps;

/// The reconstruction algorithm. Every choice gives the same answer.
///
/// ```
/// use theta_codes::{Algorithm, Code, Field, Random};
///
/// let code = Code::new(&Field::cyclotomic(7)?, 6, 2)?;
/// let mut random = Random::new(1);
/// let message = random.message(&code);
/// let word = random.add_error(&code.encode(&message)?, 2)?;
/// for algorithm in [Algorithm::Gauss, "division-free".parse()?] {
///     assert_eq!(code.decoder().algorithm(algorithm).decode(&word)?.message(), message);
/// }
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The quickest form of Welch–Berlekamp for the field. It prepares what depends on the code
    /// alone, and computes only the coefficients that the quotient needs.
    #[default]
    Auto,
    /// Gaussian elimination (Algorithms 1 and 2), in O(n³) operations.
    Gauss,
    /// Welch–Berlekamp (Algorithms 5 and 6), in O(n²) operations.
    WelchBerlekamp,
    /// Welch–Berlekamp without divisions (Algorithm 7 and Table 2). In a number field itself, each
    /// round doubles the size of the coefficients.
    DivisionFree,
    /// Welch–Berlekamp with a polynomial P of lower degree in the place of N (Section 4.4).
    LowDegree,
    /// Welch–Berlekamp without divisions, and with P in the place of N.
    DivisionFreeLowDegree,
}

/// Prints the name that the command line's `--algorithm` takes, which [`str::parse`] reads back.
impl std::fmt::Display for Algorithm {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.pad(match self {
            Algorithm::Auto => "auto",
            Algorithm::Gauss => "gauss",
            Algorithm::WelchBerlekamp => "welch-berlekamp",
            Algorithm::DivisionFree => "division-free",
            Algorithm::LowDegree => "low-degree",
            Algorithm::DivisionFreeLowDegree => "division-free-low-degree",
        })
    }
}

/// Reads a printed name, in any letter case and with any spaces around it. Any other text is
/// [`Error::Invalid`], whose message lists the names.
impl std::str::FromStr for Algorithm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Algorithm> {
        use Algorithm::{
            Auto, DivisionFree, DivisionFreeLowDegree, Gauss, LowDegree, WelchBerlekamp,
        };
        choice_named(
            "algorithm",
            text,
            &[Auto, Gauss, WelchBerlekamp, DivisionFree, LowDegree, DivisionFreeLowDegree],
        )
    }
}

/// The forms of Algorithm 5 that the paper gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Variant {
    Plain,
    DivisionFree,
    LowDegree,
    DivisionFreeLowDegree,
}

impl Variant {
    pub fn style(self) -> Style {
        match self {
            Variant::Plain | Variant::LowDegree => Style::Monic,
            Variant::DivisionFree | Variant::DivisionFreeLowDegree => Style::DivisionFree,
        }
    }

    pub fn lowers_degrees(self) -> bool {
        matches!(self, Variant::LowDegree | Variant::DivisionFreeLowDegree)
    }
}

/// Whether a decoder computes the remainder of its last division, of N by W.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remainder {
    /// It costs more, but can prove that the word does not decode.
    Computed,
    /// A word that does not decode then gives a wrong candidate, which the certificate refuses.
    Skipped,
}

/// The ways in which [`Algorithm::Auto`] saves work. The caller chooses those that suit its ring.
pub(crate) struct Shortcuts<'a, Row> {
    pub style: Style,
    pub remainder: Remainder,
    /// The annihilators of the first k points of the support, if the code has prepared them.
    pub annihilators: Option<&'a Newton<Row>>,
}

/// How one reconstruction is carried out. With the shortcuts the polynomials are not the paper's,
/// and only some of their coefficients are right, so that plan has no observer.
pub(crate) enum Plan<'a, R: RowOps> {
    Gauss(Option<Watch<'a, R>>),
    Paper(Variant, Option<Watch<'a, R>>),
    Quick(Shortcuts<'a, R::Row>),
}

impl<'a, R: RowOps> Plan<'a, R> {
    pub fn without_shortcuts(algorithm: Algorithm, watch: Option<Watch<'a, R>>) -> Self {
        match algorithm {
            Algorithm::Gauss => Plan::Gauss(watch),
            Algorithm::Auto | Algorithm::WelchBerlekamp => Plan::Paper(Variant::Plain, watch),
            Algorithm::DivisionFree => Plan::Paper(Variant::DivisionFree, watch),
            Algorithm::LowDegree => Plan::Paper(Variant::LowDegree, watch),
            Algorithm::DivisionFreeLowDegree => Plan::Paper(Variant::DivisionFreeLowDegree, watch),
        }
    }

    pub fn style(&self) -> Style {
        match self {
            Plan::Gauss(_) => Style::Monic,
            Plan::Paper(variant, _) => variant.style(),
            Plan::Quick(shortcuts) => shortcuts.style,
        }
    }

    /// The coefficients to compute for a message of this dimension: all, unless no remainder is
    /// wanted.
    pub fn coefficients(&self, dimension: usize) -> Coefficients {
        match self {
            Plan::Quick(Shortcuts { remainder: Remainder::Skipped, .. }) => {
                Coefficients::Leading(dimension)
            }
            _ => Coefficients::All,
        }
    }

    pub fn watch(&mut self) -> Option<&mut Watch<'a, R>> {
        match self {
            Plan::Gauss(watch) | Plan::Paper(_, watch) => watch.as_mut(),
            Plan::Quick(_) => None,
        }
    }
}
