//! The public `Field` and `Element`.
//!
//! A base, a modulus and perhaps a θ come in. A field that has been proven to be one goes out, with
//! the arithmetic of `arithmetic/` that suits it. The layers above compute on bare `Value`s, and an
//! `Element` is such a value together with its field.
//!
//! Read this file first, for what a field knows of itself, and then `definition.rs`, which chooses
//! its arithmetic.
//!
//! # Where the methods of `Field` are
//!
//! | File | Methods |
//! | --- | --- |
//! | `field/mod.rs` | What a field knows of itself, and short steps on its values. |
//! | `field/construct.rs` | Making a field, or another form of one. |
//! | `field/theta.rs` | Choosing θ. |
//! | `field/conversions.rs` | Making elements, and passing between them and values. |
//! | `subfields/mod.rs` | Putting a finite field over a subfield. |
//! | `rank.rs` | Weights, distances and sums of words. |
//! | `field_queries.rs` | Spans, the fixed field and inert primes. |
//! | `text/mod.rs` | Reading elements, a modulus or θ from text. |
//!
//! The last four need layers above this one. Any other helper is a function that takes a `&Field`,
//! so that an import shows who depends on it. Those of `rational.rs` and `functions.rs` write
//! elements without fractions, for the layers that reduce them. `search/` has the searches that
//! making a field needs.

mod construct;
mod conversions;
mod definition;
mod digits;
mod element;
mod exponentiation;
mod finite_tower;
mod function_products;
mod functions;
mod inverse;
mod irreducible;
mod print;
#[cfg(feature = "cli")]
mod printed;
mod product_bound;
mod rational;
mod search;
mod theta;
mod trace;

pub use element::Element;

pub(crate) use construct::check_name;
pub(crate) use digits::{
    Spelling, check_has_digits, digits_of, no_such_digits, polynomial_of_digits, value_of_digits,
};
pub(crate) use exponentiation::{
    check_coordinate_size, check_growth, generator_power, limited_power,
};
pub(crate) use function_products::{pack_polys, packed_dot, packed_dot_denominator};
pub(crate) use functions::{
    poly_rows, poly_rows_of_entries, rank_of_polys, value_of_poly_row, values_of_poly_rows,
};
pub(crate) use inverse::Inversion;
pub(crate) use irreducible::{is_irreducible, is_squarefree};
pub(crate) use print::{PolynomialText, name_over_subfield};
#[cfg(feature = "cli")]
pub(crate) use printed::read_printed;
pub(crate) use product_bound::{bound_coordinates, product_bound};
pub(crate) use rational::{
    check_common_denominator, compose_within_limits, modulus_coordinates, rational_basis,
    rational_modulus, rational_rows, value_of_rational_row, values_of_rational_rows,
};
pub(crate) use search::may_be_irreducible;
pub(crate) use trace::power_traces;
#[cfg(feature = "files")]
pub(crate) use {print::print_quotient, search::list_thetas};

use crate::arithmetic::{Arithmetic, Backend, Value};
use crate::error::{Error, Result};
use crate::flint::{Integer, PolyRing};
use crate::ground::PolyRows;
use crate::kernel::{Cpu, Kernel};
use crate::once::Once;
use crate::rows::{FieldRows, PlainRows, SplitPrimeCache};
use definition::{Definition, Ground};
use num_bigint::BigUint;
use print::print_modulus;
use product_bound::CoordinateBound;
use std::sync::Arc;

/// A field L = K\[a\]/(T) with a K-automorphism θ, or one of the ground fields Q, GF(p) and
/// GF(p)(x).
///
/// A `Field` is a cheap handle: clone it freely and share it between threads. Two fields are equal
/// when their bases, moduli and θ are, both or neither use [FLINT's
/// arithmetic](Field::with_flint_arithmetic), and both or neither were [put over a
/// subfield](Field::over_subfield); their elements then mix.
///
/// The environment variable `THETA_CODES_KERNEL` can force a [`Kernel`]. If it names none that this
/// processor runs, every call that makes a field other than Q fails with [`Error::Invalid`].
///
/// ```
/// use theta_codes::Field;
///
/// let field = Field::rationals().extension("a^3 - 3a + 1")?.with_theta("a^2 - 2")?;
/// assert_eq!(field.theta_order(), 3);
/// assert_eq!(field.element("1/a")?.to_string(), "-a^2 + 3");
///
/// let field: Field = "GF(256)".parse()?;
/// assert_eq!(field.degree(), 8);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(Arc<FieldData>);

struct FieldData {
    definition: Definition,
    backend: Backend,
    /// For a tower of finite fields: the same field over GF(p), on whose arithmetic it runs.
    absolute: Option<Field>,
    generator: Value,
    theta_order: usize,
    split_primes: SplitPrimeCache,
    power_traces: Once<Vec<Value>>,
    /// How much a product can enlarge the coordinates. Only a number field has it.
    product_bound: Once<CoordinateBound>,
    /// The coordinates of a^m, …, a^(2m−2), which reduce a product. Only a function field has them.
    folds: Once<PolyRows>,
    /// The same field with the identity for θ, over which polynomials are ordinary ones.
    untwisted: Once<Field>,
}

impl Field {
    /// The base field K, over which ranks are taken. A ground field is its own base.
    pub fn base(&self) -> &Field {
        self.0.definition.base.as_ref().unwrap_or(self)
    }

    /// The degree m over the base. That of a ground field is 1.
    pub fn degree(&self) -> usize {
        self.0.definition.modulus.len().max(2) - 1
    }

    /// The characteristic p, which is 0 for Q and for a number field.
    pub fn characteristic(&self) -> BigUint {
        self.poly_ring().map(|ring| ring.prime().to_natural()).unwrap_or_default()
    }

    /// Whether the field has finitely many elements.
    pub fn is_finite(&self) -> bool {
        matches!(self.0.definition.ground, Ground::Prime(_))
    }

    /// The coefficients of the monic modulus T in the base, lowest first. A ground field has none.
    pub fn modulus(&self) -> Vec<Element> {
        self.base().wrap_all(self.modulus_values())
    }

    /// The modulus as a polynomial in the generator, as the key `modulus` of a problem file takes
    /// it. A ground field has none.
    ///
    /// A field that was [put over a subfield](Field::over_subfield) writes its elements over GF(p),
    /// so it gives its modulus over GF(p) too. [`Field::modulus`] is always the one over the base.
    ///
    /// ```
    /// use theta_codes::Field;
    ///
    /// assert_eq!(Field::finite(2u32, 4)?.modulus_text().as_deref(), Some("a^4 + a + 1"));
    /// assert_eq!(Field::rationals().modulus_text(), None);
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    pub fn modulus_text(&self) -> Option<String> {
        (!self.is_ground()).then(|| print_modulus(self.whole().unwrap_or(self)))
    }

    /// The generator a. It is x in GF(p)(x), and 1 in Q and GF(p).
    pub fn generator(&self) -> Element {
        self.wrap(self.0.generator.clone())
    }

    /// The name under which the generator is read and printed.
    pub fn generator_name(&self) -> &str {
        &self.0.definition.name
    }

    /// The instruction set of this field's inner loops.
    pub fn kernel(&self) -> Kernel {
        self.cpu().kernel()
    }

    #[inline]
    pub(crate) fn arithmetic(&self) -> &dyn Arithmetic {
        self.0.backend.arithmetic()
    }

    pub(crate) fn backend(&self) -> &Backend {
        &self.0.backend
    }

    pub(crate) fn absolute(&self) -> Option<&Field> {
        self.0.absolute.as_ref()
    }

    pub(crate) fn rows(&self) -> FieldRows<'_> {
        match self.absolute().unwrap_or(self).backend() {
            Backend::Binary(field) => FieldRows::Bits(field),
            Backend::Odd(field) => FieldRows::Residues(field),
            _ => FieldRows::Plain(self.plain_rows()),
        }
    }

    /// Whether a row is a list of values, and no more tightly stored.
    pub(crate) fn has_plain_rows(&self) -> bool {
        matches!(self.rows(), FieldRows::Plain(_))
    }

    pub(crate) fn plain_rows(&self) -> PlainRows<'_> {
        PlainRows {
            arithmetic: self.arithmetic(),
            degree: if self.theta_order() == 1 { 1 } else { self.degree() },
            total_degree: self.total_degree(),
        }
    }

    /// The field over GF(p), for a field that [`Field::over_subfield`] made.
    pub(crate) fn whole(&self) -> Option<&Field> {
        self.absolute().filter(|_| self.0.definition.whole.is_some())
    }

    pub(crate) fn split_primes(&self) -> &SplitPrimeCache {
        &self.0.split_primes
    }

    pub(crate) fn cpu(&self) -> Cpu {
        self.0.definition.cpu
    }

    pub(crate) fn modulus_values(&self) -> &[Value] {
        &self.0.definition.modulus
    }

    pub(crate) fn theta_coordinates(&self) -> &[Value] {
        &self.0.definition.theta
    }

    pub(crate) fn is_ground(&self) -> bool {
        self.0.definition.base.is_none()
    }

    /// Whether this is an extension of Q.
    pub(crate) fn is_number_field(&self) -> bool {
        !self.is_ground() && self.poly_ring().is_none()
    }

    pub(crate) fn check_number_field(&self) -> Result<()> {
        if self.is_number_field() {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "reduction modulo primes needs a number field, and {self} is none"
        )))
    }

    pub(crate) fn is_function_field(&self) -> bool {
        matches!(self.0.definition.ground, Ground::Functions(_))
    }

    /// The degree over the ground field.
    pub(crate) fn total_degree(&self) -> usize {
        self.degree() * self.base().degree()
    }

    /// The N for which this is Q(ζ_N), generated by ζ_N.
    pub(crate) fn conductor(&self) -> Option<usize> {
        match &self.0.backend {
            Backend::Number(field) => field.conductor,
            _ => None,
        }
    }

    /// For a cyclotomic field, the power of a that θⁱ(a) is, for each i below m.
    pub(crate) fn theta_exponents(&self) -> &[usize] {
        match &self.0.backend {
            Backend::Number(field) => &field.exponents,
            _ => &[],
        }
    }

    /// GF(p)\[x\], in characteristic p.
    pub(crate) fn poly_ring(&self) -> Option<&Arc<PolyRing>> {
        match &self.0.definition.ground {
            Ground::Rationals => None,
            Ground::Prime(ring) | Ground::Functions(ring) => Some(ring),
        }
    }

    /// GF(p)\[x\], for a field of characteristic p.
    pub(crate) fn function_ring(&self) -> &PolyRing {
        self.poly_ring().expect("a function field has characteristic p")
    }

    pub(crate) fn is_rationals(&self) -> bool {
        self.is_ground() && self.poly_ring().is_none()
    }

    /// The number of elements, if it is finite.
    pub(crate) fn order(&self) -> Option<Integer> {
        let ring = self.poly_ring().filter(|_| self.is_finite())?;
        Some(ring.prime().pow(self.total_degree() as u64))
    }

    /// The bits of an element of a finite field, if each coordinate over GF(p) takes whole bits.
    pub(crate) fn bits_of_element(&self) -> u64 {
        let largest = self.function_ring().prime() - &Integer::ONE;
        largest.bits() * self.total_degree() as u64
    }

    /// θ^exponent of a value, for an exponent of either sign.
    pub(crate) fn conjugate(&self, value: &Value, exponent: isize) -> Value {
        self.arithmetic().theta_power(value, exponent.rem_euclid(self.degree() as isize) as usize)
    }

    /// The one of two fields that holds both, where they are equal or one is the other's base.
    pub(crate) fn larger<'a>(&'a self, other: &'a Field) -> Result<&'a Field> {
        if self != other && other.base() == self {
            return Ok(other);
        }
        if self.base() != other {
            self.check_same(other)?;
        }
        Ok(self)
    }

    /// The value of a polynomial over the base at a point of this field.
    pub(crate) fn evaluate(&self, poly: &[Value], point: &Value) -> Value {
        let field = self.arithmetic();
        poly.iter()
            .rfold(field.zero(), |sum, scalar| field.fused(None, &self.embed(scalar), &sum, point))
    }

    /// The differences of two lists of values, one by one.
    pub(crate) fn sub_values(&self, left: &[&Value], right: &[Value]) -> Vec<Value> {
        let arithmetic = self.arithmetic();
        left.iter().zip(right).map(|(x, y)| arithmetic.sub(x, y)).collect()
    }

    /// The first `count` powers of a value.
    pub(crate) fn powers(&self, value: &Value, count: usize) -> Vec<Value> {
        let field = self.arithmetic();
        let powers = std::iter::successors(Some(field.one()), |last| Some(field.mul(last, value)));
        powers.take(count).collect()
    }

    /// 1, a, …, a^(count−1), for a count up to the degree.
    pub(crate) fn power_basis(&self, count: usize) -> Vec<Value> {
        let base = self.base().arithmetic();
        let mut unit = vec![base.zero(); count];
        unit.push(base.one());
        (0..count).map(|power| self.arithmetic().compose(&unit[count - power..])).collect()
    }

    #[inline]
    pub(crate) fn check_same(&self, other: &Field) -> Result<()> {
        if self == other {
            return Ok(());
        }
        Err(Error::WrongField { expected: format!("{self:?}"), got: format!("{other:?}") })
    }
}

impl PartialEq for Field {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let same_definition = || {
            let (left, right) = (&self.0.definition, &other.0.definition);
            std::mem::discriminant(&left.ground) == std::mem::discriminant(&right.ground)
                && self.poly_ring().map(|ring| ring.prime())
                    == other.poly_ring().map(|ring| ring.prime())
                && left.whole.is_some() == right.whole.is_some()
                && self.0.generator == other.0.generator
                && (&left.base, &left.modulus, &left.theta)
                    == (&right.base, &right.modulus, &right.theta)
        };
        Arc::ptr_eq(&self.0, &other.0) || same_definition()
    }
}

impl Eq for Field {}
