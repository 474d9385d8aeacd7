//! Fields.

use crate::convert::{self, Any, Count, Natural, Reduced, Whole, call, helper, list, lists, read};
use crate::element::Element;
use crate::raise::{OrRaise, compute};
use crate::spaces::Span;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::collections::BTreeMap;
use theta_codes::{self as tc, BigInt, BigUint};

/// An extension L of a field K, with a K-automorphism theta.
///
/// The name is any that a problem file takes, such as "Q(zeta17)", "GF(2^8)", "GF(4^3)/GF(4)" or
/// "GF(5)(x)[a]/(a^5 - a - x)". `theta` is the image of the generator. Calling a field makes an
/// element.
#[derive(PartialEq)]
#[pyclass(frozen, eq, module = "theta_codes")]
pub struct Field(pub tc::Field);

#[pymethods]
impl Field {
    #[new]
    #[pyo3(signature = (name, theta = None))]
    fn new(py: Python<'_>, name: &str, theta: Option<&Any<'_>>) -> PyResult<Self> {
        let field = Field(read(py, |reader| reader.field(name))?);
        match theta {
            Some(theta) => field.with_theta(py, theta),
            None => Ok(field),
        }
    }

    /// Q.
    #[staticmethod]
    fn rationals() -> Self {
        Field(tc::Field::rationals())
    }

    /// GF(p).
    #[staticmethod]
    fn prime(py: Python<'_>, p: Natural) -> PyResult<Self> {
        compute(py, || tc::Field::prime(p.0)).map(Field)
    }

    /// GF(p)(x).
    #[staticmethod]
    #[pyo3(signature = (p, name = "x"))]
    fn rational_functions(py: Python<'_>, p: Natural, name: &str) -> PyResult<Self> {
        compute(py, || tc::Field::rational_functions(p.0, name)).map(Field)
    }

    /// Q(zeta_N) over Q.
    #[staticmethod]
    fn cyclotomic(py: Python<'_>, conductor: Whole<u64>) -> PyResult<Self> {
        compute(py, || tc::Field::cyclotomic(conductor.0)).map(Field)
    }

    /// GF(p^degree) over GF(p), with Conway's modulus where one is known.
    #[staticmethod]
    fn finite(py: Python<'_>, p: Natural, degree: Count) -> PyResult<Self> {
        compute(py, || tc::Field::finite(p.0, degree.0)).map(Field)
    }

    /// K[a]/(a^degree - radicand), where theta multiplies a by the root of unity.
    #[staticmethod]
    fn kummer(
        py: Python<'_>,
        degree: Count,
        radicand: &Element,
        root_of_unity: &Element,
    ) -> PyResult<Self> {
        compute(py, || tc::Field::kummer(degree.0, &radicand.0, &root_of_unity.0)).map(Field)
    }

    /// K[a]/(a^p - a - constant), where theta adds 1 to a.
    #[staticmethod]
    fn artin_schreier(py: Python<'_>, constant: &Element) -> PyResult<Self> {
        compute(py, || tc::Field::artin_schreier(&constant.0)).map(Field)
    }

    /// The extension of this field by an irreducible polynomial, such as "a^3 - 3*a + 1".
    fn extension(&self, py: Python<'_>, modulus: &str) -> PyResult<Self> {
        compute(py, || self.0.extension(modulus)).map(Field)
    }

    /// An extension of this finite field.
    fn extension_of_degree(&self, py: Python<'_>, degree: Count) -> PyResult<Self> {
        compute(py, || self.0.extension_of_degree(degree.0)).map(Field)
    }

    /// This finite field as an extension of a subfield. Elements keep their generator.
    fn over_subfield(&self, py: Python<'_>, subfield: &Field) -> PyResult<Self> {
        compute(py, || self.0.over_subfield(&subfield.0)).map(Field)
    }

    /// The same extension, where theta takes the generator to this image.
    fn with_theta(&self, py: Python<'_>, image: &Any<'_>) -> PyResult<Self> {
        let image = convert::element(&self.0, image)?;
        compute(py, || self.0.with_theta_image(&image)).map(Field)
    }

    /// The same extension with a theta that generates its Galois group.
    fn with_generating_theta(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || self.0.with_generating_theta()).map(Field)
    }

    /// The same field, which prints its generator by this name.
    fn with_generator_name(&self, name: &str) -> PyResult<Self> {
        self.0.with_generator_name(name).or_raise().map(Field)
    }

    /// K. A prime field, Q and GF(p)(x) are their own base.
    #[getter]
    fn base(&self) -> Self {
        Field(self.0.base().clone())
    }

    /// m, the degree over K.
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// 0 or p.
    #[getter]
    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }

    /// Whether it has finitely many elements.
    #[getter]
    fn is_finite(&self) -> bool {
        self.0.is_finite()
    }

    /// The coefficients in K of the generator's minimal polynomial, lowest first.
    #[getter]
    fn modulus(&self) -> Vec<Element> {
        list(self.0.modulus())
    }

    /// a.
    #[getter]
    fn generator(&self) -> Element {
        Element(self.0.generator())
    }

    /// The name by which the generator is printed.
    #[getter]
    fn generator_name(&self) -> &str {
        self.0.generator_name()
    }

    /// The image of the generator.
    #[getter]
    fn theta(&self) -> Element {
        Element(self.0.theta())
    }

    /// The order of theta. A code needs it to be the degree.
    #[getter]
    fn theta_order(&self) -> usize {
        self.0.theta_order()
    }

    /// The instruction set of the inner loops: "avx512", "avx2" or "portable".
    #[getter]
    fn kernel(&self) -> String {
        self.0.kernel().to_string()
    }

    /// 0.
    #[getter]
    fn zero(&self) -> Element {
        Element(self.0.zero())
    }

    /// 1.
    #[getter]
    fn one(&self) -> Element {
        Element(self.0.one())
    }

    /// An element from a string, a list of coordinates, an int, a Fraction or a galois scalar.
    fn element(&self, value: &Any<'_>) -> PyResult<Element> {
        convert::element(&self.0, value).map(Element)
    }

    fn __call__(&self, value: &Any<'_>) -> PyResult<Element> {
        self.element(value)
    }

    /// A list of elements from a list, a printed vector, a NumPy array or a galois array.
    fn word(&self, values: &Any<'_>) -> PyResult<Vec<Element>> {
        convert::word(&self.0, values).map(list)
    }

    /// The image of an integer: in characteristic p, its residue.
    fn integer(&self, integer: Whole<BigInt>) -> Element {
        Element(self.0.integer(integer.0))
    }

    /// The element of a finite field whose coordinates are these digits in base p, as in galois.
    #[pyo3(name = "from_digits")]
    fn element_of_digits(&self, digits: Natural) -> PyResult<Element> {
        self.0.from_digits(digits.0).or_raise().map(Element)
    }

    /// The same from the bytes of that integer, lowest first.
    #[pyo3(name = "from_bytes")]
    fn element_of_bytes(&self, data: &Any<'_>) -> PyResult<Element> {
        self.0.from_bytes(&crate::lists::bytes(data)?).or_raise().map(Element)
    }

    /// The coordinates of a word as a NumPy array, with a row for each element.
    fn to_numpy<'py>(&self, word: &Any<'py>) -> PyResult<Any<'py>> {
        let rows = convert::word(&self.0, word)?.iter().map(tc::Element::coordinates).collect();
        call(word.py(), "_arrays", "to_numpy", (lists(rows),))
    }

    /// A word over a finite field as a galois array.
    fn to_galois<'py>(&self, word: &Any<'py>) -> PyResult<Any<'py>> {
        call(word.py(), "_arrays", "to_galois", (Field(self.0.clone()), self.word(word)?))
    }

    /// The dimension over K of the span of a word's elements.
    fn rank_weight(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<usize> {
        let word = convert::word(&self.0, word)?;
        compute(py, || self.0.rank_weight(&word))
    }

    /// The Span of some elements: their combinations with factors in K.
    fn span(&self, py: Python<'_>, elements: &Any<'_>) -> PyResult<Span> {
        let elements = convert::word(&self.0, elements)?;
        compute(py, || self.0.span(&elements)).map(Span)
    }

    /// The rank weight of the difference of two words.
    fn rank_distance(&self, py: Python<'_>, left: &Any<'_>, right: &Any<'_>) -> PyResult<usize> {
        let (left, right) = (convert::word(&self.0, left)?, convert::word(&self.0, right)?);
        compute(py, || self.0.rank_distance(&left, &right))
    }

    /// The four weights of a word by their names. They are equal if theta has full order.
    fn weights(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<BTreeMap<&'static str, usize>> {
        let word = convert::word(&self.0, word)?;
        let weights = compute(py, || self.0.weights(&word))?;
        Ok(BTreeMap::from([
            ("annihilator", weights.annihilator),
            ("moore_over_extension", weights.moore_over_extension),
            ("moore_over_base", weights.moore_over_base),
            ("matrix", weights.matrix),
        ]))
    }

    /// The sum of two words. Python's + would join the lists.
    fn add_words(&self, left: &Any<'_>, right: &Any<'_>) -> PyResult<Vec<Element>> {
        self.0
            .add_words(&convert::word(&self.0, left)?, &convert::word(&self.0, right)?)
            .or_raise()
            .map(list)
    }

    /// The difference of two words.
    fn sub_words(&self, left: &Any<'_>, right: &Any<'_>) -> PyResult<Vec<Element>> {
        self.0
            .sub_words(&convert::word(&self.0, left)?, &convert::word(&self.0, right)?)
            .or_raise()
            .map(list)
    }

    /// A basis over K of the subfield that theta fixes.
    fn fixed_field(&self, py: Python<'_>) -> Vec<Element> {
        list(py.detach(|| self.0.fixed_field()))
    }

    /// Whether a prime stays prime in this number field.
    fn is_inert(&self, py: Python<'_>, prime: Natural) -> bool {
        py.detach(|| self.0.is_inert(prime.0))
    }

    /// The least such prime.
    fn least_inert_prime(&self, py: Python<'_>) -> PyResult<BigUint> {
        compute(py, || self.0.least_inert_prime())
    }

    /// The least such prime above a bound.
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
        let (field, base) = (&self.0, self.0.base());
        if base.base() == base {
            return Ok((helper(py, "_pickling", "field")?, texts_of(field).into_pyobject(py)?));
        }
        // The name of a field does not tell the theta of its base, which is part of the field.
        let (_, generator_name, theta) = texts_of(field);
        let long_name = format!("{field:#}");
        if let Some(whole) = long_name.strip_suffix(&format!("/{base:#}")) {
            let arguments = (whole, texts_of(base), theta);
            return Ok((helper(py, "_pickling", "over_subfield")?, arguments.into_pyobject(py)?));
        }
        let modulus = PyTuple::new(py, field.modulus().iter().map(tc::Element::to_string))?;
        let arguments = (texts_of(base), modulus, generator_name, theta);
        Ok((helper(py, "_pickling", "tower")?, arguments.into_pyobject(py)?))
    }
}

/// The arguments of `_pickling.field`: the name, that of the generator, and theta.
fn texts_of(field: &tc::Field) -> (String, &str, String) {
    (field.to_string(), field.generator_name(), field.theta().to_string())
}
