//! Fields.

use crate::convert::{self, Any, Count, Natural, Reduced, Whole, call, list, lists, read};
use crate::element::Element;
use crate::field_pickles::reduce_field;
use crate::field_values::with_values;
use crate::ordinary_poly::Poly;
use crate::raise::{OrRaise, compute, invalid};
use crate::spaces::Span;
use crate::vector::Vector;
use pyo3::prelude::*;
use std::collections::BTreeMap;
use theta_codes::{self as tc, BigInt, BigUint};

/// A field L, as an extension of a base field K, with an automorphism theta that fixes K.
///
/// The name is any that a problem file takes, such as "Q(zeta17)", "GF(2^8)",
/// "GF(4^3)/GF(4)" or "GF(5)(x)[a]/(a^5 - a - x)". `theta` is the image of the generator.
/// Finite fields and cyclic cyclotomic fields have a default; for others it is the
/// identity, and `with_generating_theta` finds one that makes codes. Calling a field makes
/// an element.
///
///     >>> import theta_codes as tc
///     >>> field = tc.Field("Q(zeta7)")
///     >>> field.degree, field.theta
///     (6, a^3)
///     >>> field("a^7 + a/2")
///     1/2*a + 1
///     >>> field.rank_weight(["1", "a", "2a - 5"])
///     2
///
/// Raises InvalidInput if the name cannot be read, if the modulus is reducible, or if
/// `theta` is no root of the modulus. Any method that takes an element or a word raises
/// InvalidInput if it cannot be read as one of this field.
#[derive(PartialEq)]
#[pyclass(frozen, eq, module = "theta_codes")]
pub struct Field(pub tc::Field);

with_values!(Field {
    #[new]
    #[pyo3(signature = (name, theta = None))]
    fn new(py: Python<'_>, name: &str, theta: Option<&Any<'_>>) -> PyResult<Self> {
        let field = Field(read(py, |reader| reader.field(name))?);
        match theta {
            Some(theta) => field.with_theta(py, theta),
            None => Ok(field),
        }
    }

    /// Returns the field Q of rational numbers.
    #[staticmethod]
    fn rationals() -> Self {
        Field(tc::Field::rationals())
    }

    /// Returns the prime field GF(p).
    ///
    /// Raises InvalidInput if p is not prime, or has more than 4,096 bits.
    #[staticmethod]
    fn prime(py: Python<'_>, p: Natural) -> PyResult<Self> {
        compute(py, || tc::Field::prime(p.0)).map(Field)
    }

    /// Returns the field GF(p)(x) of rational functions, whose variable has this name.
    ///
    /// Raises InvalidInput if p is not prime, or if the name cannot stand for a variable.
    #[staticmethod]
    #[pyo3(signature = (p, name = "x"))]
    fn rational_functions(py: Python<'_>, p: Natural, name: &str) -> PyResult<Self> {
        compute(py, || tc::Field::rational_functions(p.0, name)).map(Field)
    }

    /// Returns Q(zeta_N) over Q, where N is the conductor and the generator is zeta_N.
    ///
    /// Theta raises the generator to the least primitive root modulo N. Where N has none, theta
    /// is the identity, and the field has no codes.
    ///
    /// Raises InvalidInput if N is zero, or if the degree is above 2,048.
    #[staticmethod]
    fn cyclotomic(py: Python<'_>, conductor: Whole<u64>) -> PyResult<Self> {
        compute(py, || tc::Field::cyclotomic(conductor.0)).map(Field)
    }

    /// Returns GF(p^degree) over GF(p), where theta is the p-th power.
    ///
    /// The modulus is Conway's polynomial wherever one is known, as in SageMath and Magma.
    ///
    /// Raises InvalidInput if p is not prime, or if the degree is zero or above 2,048.
    #[staticmethod]
    fn finite(py: Python<'_>, p: Natural, degree: Count) -> PyResult<Self> {
        compute(py, || tc::Field::finite(p.0, degree.0)).map(Field)
    }

    /// Returns K[a]/(a^degree - radicand), where theta multiplies a by the root of unity.
    ///
    /// K is the field of the radicand.
    ///
    /// Raises InvalidInput if the modulus is reducible, or if the root is not a primitive root
    /// of unity of that degree in K.
    #[staticmethod]
    fn kummer(
        py: Python<'_>,
        degree: Count,
        radicand: &Element,
        root_of_unity: &Element,
    ) -> PyResult<Self> {
        compute(py, || tc::Field::kummer(degree.0, &radicand.0, &root_of_unity.0)).map(Field)
    }

    /// Returns K[a]/(a^p - a - constant), where theta adds 1 to a.
    ///
    /// K is the field of the constant, and p is its characteristic.
    ///
    /// Raises InvalidInput if K has characteristic 0, or if the modulus is reducible.
    #[staticmethod]
    fn artin_schreier(py: Python<'_>, constant: &Element) -> PyResult<Self> {
        compute(py, || tc::Field::artin_schreier(&constant.0)).map(Field)
    }

    /// Returns the extension of this field by an irreducible polynomial, such as
    /// "a^3 - 3*a + 1".
    ///
    /// The modulus may also be a Poly, or a list of coefficients, lowest first.
    ///
    /// Raises InvalidInput if the text cannot be read, if the polynomial is reducible, or if
    /// this field cannot be a base. A base is Q, GF(p), GF(p)(x), or a simple extension of Q or
    /// GF(p).
    fn extension(&self, py: Python<'_>, modulus: &Any<'_>) -> PyResult<Self> {
        if let Ok(text) = modulus.extract::<String>() {
            return compute(py, || self.0.extension(&text)).map(Field);
        }
        let modulus = Poly::new(self, modulus)?;
        compute(py, || self.0.extension_by(&modulus.0)).map(Field)
    }

    /// Returns an extension of this finite field GF(q), where theta is the q-th power.
    ///
    /// The same field and degree always give the same modulus.
    ///
    /// Raises InvalidInput if this field is infinite, or if the degree is zero or past the
    /// limit.
    fn extension_of_degree(&self, py: Python<'_>, degree: Count) -> PyResult<Self> {
        compute(py, || self.0.extension_of_degree(degree.0)).map(Field)
    }

    /// Returns this finite field as an extension of one of its subfields.
    ///
    /// Elements are written in the same generator as before, and their coordinates lie in the
    /// subfield.
    ///
    /// Raises InvalidInput unless both fields are finite and the one fits into the other.
    fn over_subfield(&self, py: Python<'_>, subfield: &Field) -> PyResult<Self> {
        compute(py, || self.0.over_subfield(&subfield.0)).map(Field)
    }

    /// Returns the same extension with the theta that takes the generator to this image.
    ///
    /// Theta is part of a field, so the elements of the two fields do not mix.
    ///
    /// Raises InvalidInput if the image is no root of the modulus.
    fn with_theta(&self, py: Python<'_>, image: &Any<'_>) -> PyResult<Self> {
        let image = convert::element(&self.0, image)?;
        compute(py, || self.0.with_theta_image(&image)).map(Field)
    }

    /// Returns the same extension with a theta that generates its Galois group, as a code
    /// needs.
    ///
    ///     >>> import theta_codes as tc
    ///     >>> tc.Field("Q[a]/(a^3 - 3a + 1)").with_generating_theta().theta_order
    ///     3
    ///
    /// Raises InvalidInput if the extension is not cyclic, or if no such theta is found.
    fn with_generating_theta(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || self.0.with_generating_theta()).map(Field)
    }

    /// Returns the same field, which reads and prints its generator by this name.
    ///
    /// Raises InvalidInput if the name cannot stand for a generator.
    fn with_generator_name(&self, name: &str) -> PyResult<Self> {
        self.0.with_generator_name(name).or_raise().map(Field)
    }

    /// The base field K. A prime field, Q and GF(p)(x) are their own base.
    #[getter]
    fn base(&self) -> Self {
        Field(self.0.base().clone())
    }

    /// The degree m of this field over K, which is the number of coordinates of an element.
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The characteristic, which is 0 for a number field and otherwise a prime p.
    #[getter]
    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }

    /// Whether the field has finitely many elements.
    #[getter]
    fn is_finite(&self) -> bool {
        self.0.is_finite()
    }

    /// The number of elements, or None if the field is infinite.
    #[getter]
    fn order(&self) -> Option<BigUint> {
        self.0.cardinality()
    }

    /// The coefficients in K of the generator's minimal polynomial, lowest first.
    #[getter]
    fn modulus(&self) -> Vec<Element> {
        list(self.0.modulus())
    }

    /// The generator a, whose powers 1, a, a^2, ... are a basis over K.
    #[getter]
    fn generator(&self) -> Element {
        Element(self.0.generator())
    }

    /// The name by which the generator is printed.
    #[getter]
    fn generator_name(&self) -> &str {
        self.0.generator_name()
    }

    /// The image of the generator under theta, which determines theta.
    #[getter]
    fn theta(&self) -> Element {
        Element(self.0.theta())
    }

    /// The order of theta. A code needs it to equal the degree.
    #[getter]
    fn theta_order(&self) -> usize {
        self.0.theta_order()
    }

    /// The instruction set of the inner loops: "avx512", "avx2", "neon" or "portable".
    #[getter]
    fn kernel(&self) -> String {
        self.0.kernel().to_string()
    }

    /// The element 0 of this field.
    #[getter]
    fn zero(&self) -> Element {
        Element(self.0.zero())
    }

    /// The element 1 of this field.
    #[getter]
    fn one(&self) -> Element {
        Element(self.0.one())
    }

    /// Returns a basis over K of the subfield that theta fixes.
    fn fixed_field(&self, py: Python<'_>) -> Vec<Element> {
        list(py.detach(|| self.0.fixed_field()))
    }

    /// Tells whether a prime stays prime in this number field, so that a Reduction can use it.
    ///
    /// The answer is False for a number that is not prime, and for any other kind of field.
    fn is_inert(&self, py: Python<'_>, prime: Natural) -> bool {
        py.detach(|| self.0.is_inert(prime.0))
    }

    /// Returns the least prime that stays prime in this number field.
    ///
    /// Raises InvalidInput if this is no number field, or if the search ends after 2,000
    /// primes, as it does when the Galois group is not cyclic.
    fn least_inert_prime(&self, py: Python<'_>) -> PyResult<BigUint> {
        compute(py, || self.0.least_inert_prime())
    }

    /// Returns the least prime above a bound that stays prime in this number field.
    ///
    /// Raises InvalidInput as `least_inert_prime` does, and if the bound has more than 2,048
    /// bits.
    fn inert_prime_above(&self, py: Python<'_>, bound: Natural) -> PyResult<BigUint> {
        compute(py, || self.0.inert_prime_above(bound.0))
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        (self.0.characteristic(), self.0.degree()).into_pyobject(py)?.hash()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    pub fn __repr__(&self) -> String {
        match (self.0.degree(), self.0.generator_name()) {
            (1, _) => format!("Field('{}')", self.0),
            (_, "a") => format!("Field('{}', theta='{}')", self.0, self.0.theta()),
            // A short name does not tell the generator's.
            _ => format!("Field('{:#}', theta='{}')", self.0, self.0.theta()),
        }
    }

    fn _repr_latex_<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        call(py, "_latex", "of_field", (self.0.to_string(),))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        reduce_field(py, &self.0)
    }
});
