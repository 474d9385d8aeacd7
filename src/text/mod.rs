//! Expressions, names of fields, and problem files.
//!
//! Text comes in, as a person or another algebra system wrote it. Fields, elements, words and
//! matrices go out, with a warning wherever the text may have meant something else.
//!
//! Read `expression.rs` first, which has the grammar of an element. `reading.rs` builds words and
//! matrices on it, `field_grammar.rs` reads the name of a field, and `problem/` reads whole files.

mod brackets;
mod constants;
mod doubts;
mod expression;
mod field_grammar;
mod field_name;
mod latex;
mod lexer;
mod literal;
mod names;
mod node;
mod origin;
mod polynomials;
mod printed;
#[cfg(feature = "files")]
mod problem;
mod reader;
mod reading;
mod scope;
mod short_names;
mod stack;
mod system_names;
mod warning;

#[cfg(feature = "files")]
pub use problem::Problem;
pub use reader::Reader;
pub use reading::Integers;
pub use warning::Warning;

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field, polynomial_of_digits};
use crate::flint::Integer;
use crate::limits;
use crate::poly::Poly;
use expression::{Budget, evaluate};
use scope::Scope;

/// Shortens a user's text for a message.
fn quote(text: &str) -> String {
    let mut letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let start: String = letters.by_ref().take(60).collect();
    format!("`{start}{}`", if letters.next().is_some() { "..." } else { "" })
}

impl Field {
    /// Reads an element, as SageMath, Magma, PARI/GP, GAP, Python or a paper would write it.
    ///
    /// An integer is taken modulo p. For digits, and for warnings, see [`Reader`].
    ///
    /// ```
    /// use theta_codes::Field;
    ///
    /// let field = Field::cyclotomic(7)?;
    /// let clean = field.element("3/2*a^2 - a^6")?;
    /// for text in ["1.5 α² − α⁻¹", "3/2*zeta_7**2 - $.1^{6}", "Mod(3/2*x^2 - x^6, x^7 - 1)"] {
    ///     assert_eq!(field.element(text)?, clean);
    /// }
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::Syntax`] if the text is no expression in this field's generators, or a step of it
    ///   divides by zero or grows too large. It shows where.
    /// - [`Error::Invalid`] for a pattern of bits, such as `0x1b`, that is no element of this
    ///   field.
    /// - [`Error::Limit`] if the element as a whole is too large.
    pub fn element(&self, text: &str) -> Result<Element> {
        Reader::new().integers(Integers::Modular).element(self, text)
    }

    /// Reads a list of elements: a word, a message or a support.
    ///
    /// # Errors
    /// [`Error::Located`], which names the first element that cannot be read and holds the error of
    /// [`Field::element`].
    pub fn word(&self, texts: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<Element>> {
        let read = |(index, text): (usize, &str)| {
            self.element(text).map_err(|error| error.at(format!("element {}", index + 1)))
        };
        texts.into_iter().enumerate().map(|(index, text)| read((index, text.as_ref()))).collect()
    }

    fn read(&self, text: &str, budget: &Budget) -> Result<Value> {
        // Only a text that names the subfield's generator needs the slower way through K.
        if let Some(Ok(value)) = self.whole().map(|whole| whole.read(text, budget)) {
            return Ok(value);
        }
        let scope = Scope::of_elements(self);
        scope.element(evaluate(text, &scope, budget)?)
    }

    /// The extension of this field by an irreducible modulus, which need not be monic or integral.
    /// The one name in it that is not this field's becomes the generator. In characteristic 2 it
    /// may be a pattern of bits, such as `0x11b`.
    ///
    /// θ is x ↦ x^q over a field of q elements, and as in [`Field::cyclotomic`] for a cyclotomic
    /// modulus over Q. Otherwise it is the identity, until [`Field::with_theta`] sets it.
    ///
    /// # Errors
    /// - [`Error::ReducibleModulus`] if the modulus is reducible.
    /// - [`Error::Syntax`] if it cannot be read.
    /// - [`Error::Invalid`] if it is constant or names no new generator, or if this field cannot be
    ///   a base. A base is Q, GF(p), GF(p)(x), or an extension of Q or GF(p) itself.
    /// - [`Error::Limit`] if the degree over the ground field would be above 2,048.
    pub fn extension(&self, modulus: &str) -> Result<Field> {
        if let Some(pattern) = literal::bit_pattern(modulus) {
            reading::Reading::new(None, 0).check_bit_patterns(self)?;
            return self.extension_by_digits(&pattern?);
        }
        let found = names::in_text(modulus, false)
            .into_iter()
            .find(|name| !names::is_generator_of(self, &name.text));
        let Some(variable) = found else {
            return Err(Error::invalid(format!(
                "the modulus {} names no new generator",
                quote(modulus)
            )));
        };
        self.extension_in(modulus, &variable.text)
    }

    /// The same extension, by a modulus over this field. Its generator is named `a`, or `b` if that
    /// name is taken.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the modulus lies over another field, and those of [`Field::extension`].
    pub fn extension_by(&self, modulus: &Poly) -> Result<Field> {
        self.extend(self.owned_values(&modulus.coefficients())?, names::printable("", self))
    }

    /// By the modulus whose coefficients are these digits in base q, the leading one included.
    fn extension_by_digits(&self, digits: &Integer) -> Result<Field> {
        let digit_bits = self.order().map_or(1, |order| order.bits());
        Error::check_limit("the degree of the field", digits.bits() / digit_bits, limits::DEGREE)?;
        self.extend(polynomial_of_digits(self, digits)?, names::printable("", self))
    }

    fn extension_in(&self, modulus: &str, variable: &str) -> Result<Field> {
        if let Some(pattern) =
            literal::bit_pattern(brackets::inside(modulus.trim()).unwrap_or(modulus))
        {
            reading::Reading::new(None, 0).check_bit_patterns(self)?;
            return self.extension_by_digits(&pattern?)?.with_generator_name(variable);
        }
        let scope = Scope::of_moduli(self, variable);
        let coefficients =
            scope.coefficients(evaluate(modulus, &scope, &Budget::new(modulus.len()))?);
        self.extend(coefficients, names::printable(variable, self))
    }

    /// The same field with the θ that sends the generator to `image`, as
    /// [`Field::with_theta_image`] gives it.
    ///
    /// # Errors
    /// Those of [`Field::element`] if the image cannot be read, and [`Error::BadTheta`] if it is no
    /// root of the modulus.
    pub fn with_theta(&self, image: &str) -> Result<Field> {
        self.with_theta_image(&self.element(image)?)
    }
}

/// Reads `Q`, `Q(zeta7)`, `GF(256)`, `GF(2^8)`, `GF(4^3)/GF(4)`, `GF(5)(x)` or `K[a]/(T)`, and
/// their spellings in SageMath, Magma and GAP. θ is the default of [`Field::extension`].
///
/// `GF(4^3)` alone is GF(2^6) over GF(2); a [`Reader`] warns of that.
impl std::str::FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Field> {
        field_grammar::read_field_name(text)?.build()
    }
}
