//! Theta-polynomials.

use crate::convert::{self, Any, Reduced, Whole, call, list};
use crate::element::Element;
use crate::field::Field;
use crate::raise::{OrRaise, compute, invalid};
use crate::vector::Vector;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use theta_codes as tc;

/// A polynomial in X over a Field, where X*c = theta(c)*X, with the operators +, -, * and
/// **.
///
/// It is made from its coefficients, lowest first, or from a string such as "a*X + 1",
/// which may also be in x, t or τ. A string such as "x^8 + x" draws an AmbiguityWarning,
/// since it is not read as a linearized polynomial; `from_linearized` reads it so.
/// Calling it evaluates it at a point, where X acts as theta. So a product is the
/// composition of two maps, and the order of its factors matters.
///
///     >>> import theta_codes as tc
///     >>> field = tc.Field("Q(zeta7)")
///     >>> a, X = field.generator, tc.ThetaPoly(field, "X")
///     >>> a * X, X * a
///     (a*X, a^3*X)
///     >>> (X + 1)(a)
///     a^3 + a
///     >>> (X - 1).root_space()
///     [1]
///
/// Raises InvalidInput if the coefficients or the string cannot be read. The operators
/// raise InvalidInput for operands over different fields, and for a power past the limits
/// on size.
#[pyclass(frozen, mapping, module = "theta_codes")]
pub struct ThetaPoly(pub tc::ThetaPoly);

#[pymethods]
impl ThetaPoly {
    #[new]
    fn new(field: &Field, coefficients: &Any<'_>) -> PyResult<Self> {
        let (py, field) = (coefficients.py(), &field.0);
        let Ok(text) = coefficients.cast::<PyString>() else {
            let coefficients = convert::word(field, coefficients)?;
            return tc::ThetaPoly::new(field, &coefficients).or_raise().map(ThetaPoly);
        };
        let text = text.to_cow()?;
        convert::read(py, |reader| reader.theta_poly(field, &text)).map(ThetaPoly)
    }

    /// Reads a linearized polynomial over GF(q^m), in which x^(q^i) stands for X^i.
    ///
    ///     >>> import theta_codes as tc
    ///     >>> tc.ThetaPoly.from_linearized(tc.Field("GF(2^5)"), "x^8 + a*x")
    ///     X^3 + a
    ///
    /// Raises InvalidInput unless theta is the q-th power, and the text is a sum of terms that
    /// are each a coefficient times x to a power of q.
    #[staticmethod]
    fn from_linearized(py: Python<'_>, field: &Field, text: &str) -> PyResult<Self> {
        convert::read(py, |reader| reader.linearized(&field.0, text)).map(ThetaPoly)
    }

    /// Returns the monic polynomial of least degree that is zero at all the points.
    ///
    /// The points may be dependent. If theta has full order, the degree is their rank.
    ///
    /// Raises InvalidInput if a point is not of the field, or if the answer is past the limits
    /// on size.
    #[staticmethod]
    fn annihilator(py: Python<'_>, field: &Field, points: &Any<'_>) -> PyResult<Self> {
        let points = convert::unordered_word(&field.0, points)?;
        compute(py, || tc::ThetaPoly::annihilator(&field.0, &points)).map(ThetaPoly)
    }

    /// Returns the polynomial of least degree that takes these values at these points.
    ///
    /// Raises InvalidInput if the points are dependent, if there is not one value for each, or
    /// if the answer is past the limits on size.
    #[staticmethod]
    fn interpolate(
        py: Python<'_>,
        field: &Field,
        points: &Any<'_>,
        values: &Any<'_>,
    ) -> PyResult<Self> {
        let (points, values) = (convert::word(&field.0, points)?, convert::word(&field.0, values)?);
        compute(py, || tc::ThetaPoly::interpolate(&field.0, &points, &values)).map(ThetaPoly)
    }

    /// The field that the coefficients belong to.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The coefficients, lowest first. The list is empty for the zero polynomial.
    #[getter]
    fn coefficients(&self) -> Vec<Element> {
        list(self.0.coefficients())
    }

    /// The highest power of X that occurs, or None for the zero polynomial.
    #[getter]
    fn degree(&self) -> Option<usize> {
        self.0.degree()
    }

    /// The largest `size` of a coefficient, which over a number field is in bits.
    #[getter]
    fn size(&self) -> f64 {
        self.0.size()
    }

    /// Returns the sum of coefficient i times theta^i of the point, as calling the polynomial
    /// does.
    ///
    /// For a Vector it returns the Vector of the values at its entries.
    ///
    /// Raises InvalidInput if the point is not of the field.
    fn evaluate(&self, py: Python<'_>, point: &Any<'_>) -> PyResult<Py<PyAny>> {
        if let Ok(points) = point.cast::<Vector>().map(|points| &points.get().0) {
            return Vector(compute(py, || self.0.evaluate_each(points))?).into_py_any(py);
        }
        let point = convert::element(self.0.field(), point)?;
        Element(compute(py, || self.0.evaluate(&point))?).into_py_any(py)
    }

    fn __call__(&self, py: Python<'_>, point: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.evaluate(py, point)
    }

    fn __getitem__(&self, index: &Any<'_>) -> PyResult<Element> {
        Ok(Element(self.0.coefficient(crate::indices::power(index)?)))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        Ok(PyTuple::new(py, self.coefficients())?.try_iter()?.into_any())
    }

    /// Returns the monic g with self == c * g for an element c, and zero for zero.
    ///
    /// Raises InvalidInput if the answer is past the limits on size.
    fn monic(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || self.0.monic()).map(ThetaPoly)
    }

    /// Returns a basis over K of the points at which the polynomial is zero.
    fn root_space(&self, py: Python<'_>) -> Vec<Element> {
        list(py.detach(|| self.0.root_space()))
    }

    /// Returns (q, r) with self == divisor * q + r, where r has a lower degree than the
    /// divisor.
    ///
    /// This is the paper's left division.
    ///
    /// Raises DivisionByZero if the divisor is zero, and InvalidInput if the fields differ or
    /// the answer is past the limits on size.
    fn left_div_rem(&self, py: Python<'_>, divisor: &Self) -> PyResult<(Self, Self)> {
        let (quotient, remainder) = compute(py, || self.0.left_div_rem(&divisor.0))?;
        Ok((ThetaPoly(quotient), ThetaPoly(remainder)))
    }

    /// Returns (q, r) with self == q * divisor + r, where r has a lower degree than the
    /// divisor.
    ///
    /// Raises DivisionByZero if the divisor is zero, and InvalidInput if the fields differ or
    /// the answer is past the limits on size.
    fn right_div_rem(&self, py: Python<'_>, divisor: &Self) -> PyResult<(Self, Self)> {
        let (quotient, remainder) = compute(py, || self.0.right_div_rem(&divisor.0))?;
        Ok((ThetaPoly(quotient), ThetaPoly(remainder)))
    }

    /// Returns (d, u, v), where d == self * u + other * v is the `left_gcd`.
    ///
    /// The factors u and v have the least degrees that are possible.
    ///
    /// Raises InvalidInput if the fields differ, or if the answer is past the limits on size.
    fn left_xgcd(&self, py: Python<'_>, other: &Self) -> PyResult<(Self, Self, Self)> {
        compute(py, || self.0.left_xgcd(&other.0)).map(|(d, u, v)| (Self(d), Self(u), Self(v)))
    }

    /// Returns (d, u, v), where d == u * self + v * other is the `right_gcd`.
    ///
    /// The factors u and v have the least degrees that are possible.
    ///
    ///     >>> import theta_codes as tc
    ///     >>> field = tc.Field("Q(zeta7)")
    ///     >>> f, g = tc.ThetaPoly(field, "X^2 - 1"), tc.ThetaPoly(field, "a*X - a")
    ///     >>> d, u, v = f.right_xgcd(g)
    ///     >>> d, u * f + v * g
    ///     (X - 1, X - 1)
    ///
    /// Raises InvalidInput if the fields differ, or if the answer is past the limits on size.
    fn right_xgcd(&self, py: Python<'_>, other: &Self) -> PyResult<(Self, Self, Self)> {
        compute(py, || self.0.right_xgcd(&other.0)).map(|(d, u, v)| (Self(d), Self(u), Self(v)))
    }

    /// Returns the adjoint g of this polynomial f under the trace.
    ///
    /// It has a degree below the order of theta, and (f(x) * y).trace() == (x * g(y)).trace()
    /// for all x and y.
    ///
    ///     >>> import theta_codes as tc
    ///     >>> tc.ThetaPoly(tc.Field("Q(zeta5)"), "a*X + 1").adjoint()
    ///     a^3*X^3 + 1
    fn adjoint(&self, py: Python<'_>) -> Self {
        Self(py.detach(|| self.0.adjoint()))
    }

    /// Returns the monic d of highest degree with self == d * u and other == d * v.
    ///
    /// It is zero if both polynomials are.
    ///
    /// Raises InvalidInput if the fields differ, or if the answer is past the limits on size.
    fn left_gcd(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.left_gcd(&other.0)).map(ThetaPoly)
    }

    /// Returns the monic d of highest degree with self == u * d and other == v * d.
    ///
    /// It is zero if both polynomials are.
    ///
    /// Raises InvalidInput if the fields differ, or if the answer is past the limits on size.
    fn right_gcd(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.right_gcd(&other.0)).map(ThetaPoly)
    }

    /// Returns the monic polynomial of least degree that is both u * self and v * other.
    ///
    /// It is zero if either polynomial is.
    ///
    /// Raises InvalidInput if the fields differ, or if the answer is past the limits on size.
    fn left_lcm(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.left_lcm(&other.0)).map(ThetaPoly)
    }

    /// Returns the monic polynomial of least degree that is both self * u and other * v.
    ///
    /// It is zero if either polynomial is.
    ///
    /// Raises InvalidInput if the fields differ, or if the answer is past the limits on size.
    fn right_lcm(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.right_lcm(&other.0)).map(ThetaPoly)
    }

    fn __add__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, tc::ThetaPoly::checked_add)
    }

    fn __radd__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| other.checked_add(own))
    }

    fn __sub__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, tc::ThetaPoly::checked_sub)
    }

    fn __rsub__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| other.checked_sub(own))
    }

    fn __mul__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, tc::ThetaPoly::checked_mul)
    }

    fn __rmul__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| other.checked_mul(own))
    }

    fn __neg__(&self) -> Self {
        ThetaPoly(-&self.0)
    }

    fn __pow__(
        &self,
        py: Python<'_>,
        exponent: Whole<u64>,
        modulo: Option<&Any<'_>>,
    ) -> PyResult<Self> {
        if modulo.is_some() {
            return Err(invalid("a power of a polynomial takes no modulus"));
        }
        compute(py, || self.0.pow(exponent.0)).map(ThetaPoly)
    }

    fn __xor__(&self, _other: &Any<'_>) -> PyResult<()> {
        Err(crate::hints::caret())
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        match &self.0.coefficients()[..] {
            [] => Ok(0),
            [constant] => crate::element::hash(py, constant),
            _ => PyTuple::new(py, self.coefficients())?.hash(),
        }
    }

    fn __eq__(&self, other: &Any<'_>) -> PyResult<bool> {
        if let Ok(poly) = other.cast::<ThetaPoly>() {
            return Ok(poly.get().0 == self.0);
        }
        let field = self.0.field();
        let Some(constant) = convert::comparand(field, other)? else { return Ok(false) };
        Ok(tc::ThetaPoly::new(field, &[constant]).or_raise()? == self.0)
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn _repr_latex_<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        call(py, "_latex", "of_expression", (self.0.to_string(),))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        // A product can be larger than a list of coefficients may be.
        let (coefficients, mut tally) = (self.coefficients(), tc::binding::Tally::of_word());
        coefficients.iter().try_for_each(|coefficient| tally.add(&coefficient.0)).or_raise()?;
        Ok((py.get_type::<Self>().into_any(), (self.field(), coefficients).into_pyobject(py)?))
    }
}

impl ThetaPoly {
    /// `None` if the operand is no element and no number.
    fn constant(&self, operand: &Any<'_>) -> PyResult<Option<tc::ThetaPoly>> {
        let field = self.0.field();
        convert::scalar(field, operand)?
            .map(|value| tc::ThetaPoly::new(field, &[value]).or_raise())
            .transpose()
    }

    fn with(
        &self,
        other: &Any<'_>,
        operation: impl FnOnce(&tc::ThetaPoly, &tc::ThetaPoly) -> tc::Result<tc::ThetaPoly> + Send,
    ) -> PyResult<Py<PyAny>> {
        let (py, poly) = (other.py(), other.cast::<ThetaPoly>().ok());
        let other = match poly {
            Some(poly) => Some(poly.get().0.clone()),
            None => self.constant(other)?,
        };
        let Some(other) = other else { return Ok(py.NotImplemented()) };
        ThetaPoly(compute(py, || operation(&self.0, &other))?).into_py_any(py)
    }
}
