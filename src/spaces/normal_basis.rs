//! Normal bases: the conjugates of one element.

use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::matrix::{Basis, Matrix};
use crate::random::Random;

fn conjugates(field: &Field, element: &Element) -> Vec<Element> {
    Matrix::moore_of_values(field, std::slice::from_ref(element.value()), field.degree()).to_word()
}

/// The elements that are tried, in an order that must never change. The first three are normal in
/// the usual cyclotomic, Kummer and Artin–Schreier fields. The others are drawn ever larger, and a
/// fixed share of all large enough elements is normal.
fn candidates(field: &Field) -> impl Iterator<Item = Result<Element>> {
    let powers = Basis::powers(field).elements();
    let sum = powers.iter().fold(field.zero(), |sum, power| sum + power);
    let drawn =
        (0..).map(|seed: u32| Ok(Random::new(seed.into()).with_size(1 + seed / 8)?.element(field)));
    [field.generator(), sum, powers[field.degree() - 1].clone()].into_iter().map(Ok).chain(drawn)
}

impl Basis {
    /// The basis x, θ(x), θ²(x), …, of the given x or else of one that is found. A field always
    /// gives the same one.
    ///
    /// ```
    /// use theta_codes::{Basis, Field};
    ///
    /// let field = Field::cyclotomic(5)?;
    /// let basis = Basis::normal(&field, None)?;
    /// assert_eq!(basis.elements(), field.word(["a", "a^2", "a^4", "a^3"])?);
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::BadTheta`] unless θ has order m.
    /// - [`Error::Invalid`] if the conjugates of the given x are dependent.
    /// - [`Error::WrongField`] if x belongs to another field.
    pub fn normal(field: &Field, element: Option<&Element>) -> Result<Basis> {
        field.check_cyclic()?;
        let Some(element) = element else {
            for candidate in candidates(field) {
                let elements = conjugates(field, &candidate?);
                if field.rank_weight(&elements)? == field.degree() {
                    return Basis::new(field, &elements);
                }
            }
            unreachable!("the candidates have no end");
        };
        field.check_same(element.field())?;
        let elements = conjugates(field, element);
        match field.rank_weight(&elements)? {
            rank if rank == field.degree() => Basis::new(field, &elements),
            rank => Err(Error::invalid(format!(
                "the element is not normal: its conjugates span {rank} dimensions of the {}",
                field.degree()
            ))),
        }
    }
}
