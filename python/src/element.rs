//! Elements of a field.

use crate::convert::{self, Any, Fraction, Reduced, Whole, call, helper, list};
use crate::field::Field;
use crate::ordinary_poly::Poly;
use crate::raise::{OrRaise, compute, compute_if, invalid};
use crate::shutdown::run_python;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use theta_codes::binding::is_light;
use theta_codes::{self as tc, BigInt, BigUint};

/// An element of a Field, with the operators +, -, *, / and **.
///
/// Calling a field makes one, and it never changes. The other operand may be an element of
/// the same field or of its base, an int or a Fraction.
///
///     >>> import theta_codes as tc
///     >>> a = tc.Field("Q(zeta5)").generator
///     >>> (a + 1) ** 2
///     a^2 + 2*a + 1
///     >>> 1 / (a + 1)
///     -a^3 - a
///     >>> (a + 1).theta(), (a + 1).coordinates
///     (a^2 + 1, [1, 1, 0, 0])
///
/// The operators raise InvalidInput for elements of different fields and for a power or a
/// quotient past the limits on size, and DivisionByZero for a divisor that is zero.
#[derive(PartialEq)]
#[pyclass(frozen, module = "theta_codes")]
pub struct Element(pub tc::Element);

impl std::fmt::Debug for Element {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(out)
    }
}

#[pymethods]
impl Element {
    /// The field that the element belongs to.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The m coordinates of the element in K, on the basis 1, a, a^2, ...
    #[getter]
    fn coordinates(&self) -> Vec<Element> {
        list(self.0.coordinates())
    }

    /// The paper's size: the logarithm to base 2 of the largest coordinate's absolute value.
    ///
    /// Fractions count by their common denominator and by their numerators over it. Over
    /// GF(p)(x) the size is the largest degree in x.
    #[getter]
    fn size(&self) -> f64 {
        self.0.size()
    }

    /// Returns the image of the element under a power of theta, which may be negative.
    ///
    /// Raises InvalidInput if the exponent does not fit 64 bits.
    #[pyo3(signature = (exponent = Whole(1)))]
    #[pyo3(text_signature = "($self, exponent=1)")]
    fn theta(&self, py: Python<'_>, exponent: Whole<i64>) -> PyResult<Element> {
        let is_heavy = Cost::Quadratic.is_heavy_on(&self.0);
        compute_if(py, is_heavy, || Ok(self.0.theta_power(exponent.0))).map(Element)
    }

    /// Returns 1 divided by the element.
    ///
    /// Raises DivisionByZero if the element is zero, and InvalidInput if the answer is past the
    /// limits on size.
    fn inverse(&self, py: Python<'_>) -> PyResult<Element> {
        compute(py, || self.0.inverse()).map(Element)
    }

    /// Returns the trace from L to K, as an element of K.
    fn trace(&self, py: Python<'_>) -> PyResult<Element> {
        compute_if(py, Cost::Linear.is_heavy_on(&self.0), || Ok(self.0.trace())).map(Element)
    }

    /// Returns the norm from L to K, as an element of K.
    ///
    /// Raises InvalidInput if the answer is past the limits on size.
    fn norm(&self, py: Python<'_>) -> PyResult<Element> {
        compute(py, || self.0.norm()).map(Element)
    }

    /// Returns the minimal polynomial over K, as a monic Poly.
    ///
    /// Raises InvalidInput if the answer is past the limits on size.
    fn minpoly(&self, py: Python<'_>) -> PyResult<Poly> {
        compute(py, || self.0.minimal_polynomial()).map(Poly)
    }

    /// Returns the element as a Fraction if it lies in Q, or its residue if it lies in GF(p).
    ///
    /// For any other element the answer is None.
    fn to_rational(&self) -> Option<Fraction> {
        self.0.to_rational().map(Fraction)
    }

    /// Returns the integer whose digits in base p are the element's coordinates over GF(p).
    ///
    /// Raises InvalidInput if the field is infinite.
    fn to_digits(&self) -> PyResult<BigUint> {
        self.0.to_digits().or_raise()
    }

    /// Returns the bytes of `to_digits`, lowest first, as many as the field's largest element
    /// takes.
    ///
    /// Raises InvalidInput if the field is infinite.
    fn to_bytes(&self) -> PyResult<Vec<u8>> {
        self.0.to_bytes().or_raise()
    }

    fn __add__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, Cost::Linear, tc::Element::checked_add)
    }

    fn __radd__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, Cost::Linear, |own, other| other.checked_add(own))
    }

    fn __sub__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, Cost::Linear, tc::Element::checked_sub)
    }

    fn __rsub__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, Cost::Linear, |own, other| other.checked_sub(own))
    }

    fn __mul__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, Cost::Linear, tc::Element::checked_mul)
    }

    fn __rmul__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, Cost::Linear, |own, other| other.checked_mul(own))
    }

    fn __truediv__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, Cost::Quadratic, tc::Element::checked_div)
    }

    fn __rtruediv__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, Cost::Quadratic, |own, other| other.checked_div(own))
    }

    fn __pow__(
        &self,
        py: Python<'_>,
        exponent: Whole<BigInt>,
        modulo: Option<&Any<'_>>,
    ) -> PyResult<Element> {
        if modulo.is_some() {
            return Err(invalid("a power of an element takes no modulus"));
        }
        compute(py, || self.0.pow(exponent.0)).map(Element)
    }

    fn __xor__(&self, _other: &Any<'_>) -> PyResult<()> {
        Err(crate::hints::caret())
    }

    /// In a chain such as `a^2 + a^3`, Python adds first.
    fn __rxor__(&self, _other: &Any<'_>) -> PyResult<()> {
        Err(crate::hints::caret())
    }

    fn __int__(&self) -> PyResult<BigInt> {
        let hint =
            if self.0.field().is_finite() { "; write x.to_digits() for its digits" } else { "" };
        let integer = self.0.to_rational().filter(tc::BigRational::is_integer);
        integer.map(|integer| integer.to_integer()).ok_or_else(|| {
            invalid(format!("this element of {} is no integer{hint}", self.0.field()))
        })
    }

    fn __neg__(&self) -> Element {
        Element(-&self.0)
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __eq__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        let operands = match other.is_instance_of::<Element>() {
            true => self.pair(other).unwrap_or(None),
            false => {
                convert::comparand(self.0.field(), other)?.map(|other| [self.0.clone(), other])
            }
        };
        match operands {
            Some([left, right]) => (left == right).into_py_any(other.py()),
            None => Ok(other.py().NotImplemented()),
        }
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        hash(py, &self.0)
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn _repr_latex_<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        call(py, "_latex", "of_expression", (self.0.to_string(),))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        Ok((
            helper(py, "_pickling", "element")?,
            (self.field(), self.0.to_string()).into_pyobject(py)?,
        ))
    }
}

impl Element {
    /// This and the other operand in the larger of their fields. `None` if that is no element.
    fn pair(&self, other: &Any<'_>) -> PyResult<Option<[tc::Element; 2]>> {
        // Python does not turn to the right operand if it is of the same class.
        if let Ok(above) = other.cast::<Element>().map(|other| &other.get().0)
            && above.field() != self.0.field()
            && let Ok(own) = convert::embed(above.field(), &self.0)
        {
            return Ok(Some([own, above.clone()]));
        }
        Ok(convert::scalar(self.0.field(), other)?.map(|other| [self.0.clone(), other]))
    }

    fn with(
        &self,
        other: &Any<'_>,
        cost: Cost,
        operation: impl FnOnce(&tc::Element, &tc::Element) -> tc::Result<tc::Element> + Send,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        // Loops do little else than this, so it copies nothing and measures nothing.
        if let (Cost::Linear, Ok(other)) = (cost, other.cast_exact::<Element>())
            && self.0.field() == other.get().0.field()
            && is_light(&self.0)
            && is_light(&other.get().0)
        {
            return Element(operation(&self.0, &other.get().0).or_raise()?).into_py_any(py);
        }
        let Some([own, other]) = self.pair(other)? else { return Ok(py.NotImplemented()) };
        let is_heavy = cost.is_heavy_on(&own) || cost.is_heavy_on(&other);
        Element(compute_if(py, is_heavy, || operation(&own, &other))?).into_py_any(py)
    }
}

/// Roughly how the work of an operation grows with the degree of the field.
#[derive(Clone, Copy)]
enum Cost {
    Linear,
    Quadratic,
}

impl Cost {
    /// Whether other threads should run meanwhile.
    fn is_heavy_on(self, operand: &tc::Element) -> bool {
        const HEAVY_BITS: f64 = 65_536.0;
        let field = operand.field();
        let coordinate_bits = if field.is_finite() {
            operand.size() + 1.0
        } else if field.characteristic() == BigUint::ZERO {
            operand.size() + 64.0
        } else {
            // Over GF(p)(x) the size is a degree, with a word for each coefficient.
            64.0 * (operand.size() + 1.0)
        };
        let degree = convert::total_degree(field) as f64;
        let coordinates = match self {
            Cost::Linear => degree,
            Cost::Quadratic => degree * degree,
        };
        coordinates * coordinate_bits >= HEAVY_BITS
    }
}

/// That of the number, or of the element of K, if it is one. It does not depend on the names of generators.
pub fn hash(py: Python<'_>, element: &tc::Element) -> PyResult<isize> {
    let field = element.field();
    if let Some(number) = element.to_rational() {
        return run_python(py, || number.into_pyobject(py)?.hash());
    }
    if field.base() == field {
        return element.to_string().replace(field.generator_name(), "").into_pyobject(py)?.hash();
    }
    let coordinates = element.coordinates();
    if coordinates[1..].iter().all(tc::Element::is_zero) {
        return hash(py, &coordinates[0]);
    }
    let parts: PyResult<Vec<isize>> = coordinates.iter().map(|part| hash(py, part)).collect();
    PyTuple::new(py, parts?)?.hash()
}
