//! Ordinary polynomials.

use crate::convert::{self, Any, Count, Reduced, Whole, call, list};
use crate::element::Element;
use crate::field::Field;
use crate::matrix::{Matrix, hash_of};
use crate::raise::{OrRaise, compute, compute_if, invalid};
use crate::vector::Vector;
use crate::{hints, indices, matrix_input};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use theta_codes as tc;

/// An ordinary polynomial in X over a Field, with +, -, *, //, %, divmod, ** and pow(f, e, P).
///
/// It is made from a word of coefficients, lowest first, from a string such as "a*X + 1", or
/// from a Poly over another field that holds its coefficients. One operand may lie over the base
/// of the other's field, and the e of pow may be negative. f[i] is a coefficient, and f(x) the
/// sum of the f[i] * x**i.
///
///     >>> import theta_codes as tc
///     >>> field = tc.Field("GF(16)")
///     >>> f, P = tc.Poly(field, "X + a"), tc.Poly.irreducible(field.base, 3)
///     >>> P, f**3 % P
///     (X^3 + X + 1, a*X^2 + (a^2 + 1)*X + a^3 + 1)
///     >>> f * pow(f, -1, P) % P
///     1
///
/// Raises InvalidInput if the coefficients or the string cannot be read. The operators raise
/// InvalidInput if the fields do not fit or a power is past the limits on size, and
/// DivisionByZero for a divisor that is zero or an inverse that does not exist.
#[pyclass(frozen, mapping, module = "theta_codes")]
pub struct Poly(pub tc::Poly);

#[pymethods]
impl Poly {
    #[new]
    pub fn new(field: &Field, coefficients: &Any<'_>) -> PyResult<Self> {
        let (py, field) = (coefficients.py(), &field.0);
        if let Ok(text) = coefficients.cast::<PyString>() {
            let text = text.to_cow()?;
            return convert::read(py, |reader| reader.poly(field, &text)).map(Poly);
        }
        let vector = match coefficients.cast::<Self>() {
            Ok(poly) => matrix_input::converted(py, field, poly.get().all()?.0.as_row())?
                .flatten()
                .or_raise()?,
            Err(_) => matrix_input::vector(field, coefficients)?,
        };
        Ok(Poly(tc::Poly::from_vector(&vector)))
    }

    /// Returns a monic irreducible polynomial with few terms, which is always the same.
    ///
    /// Over GF(2) it has the fewest terms, and among those the lowest, as the moduli of RQC do.
    ///
    /// Raises InvalidInput unless the field is finite and the degree is from 1 to 2,048.
    #[staticmethod]
    fn irreducible(py: Python<'_>, field: &Field, degree: Count) -> PyResult<Self> {
        compute(py, || tc::Poly::irreducible(&field.0, degree.0)).map(Poly)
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

    /// Returns the coefficients, lowest first, as a Vector that is padded with zeros to length n.
    ///
    /// Raises InvalidInput unless the degree is below n.
    fn vector(&self, n: Count) -> PyResult<Vector> {
        self.0.to_vector(n.0).or_raise().map(Vector)
    }

    /// Returns the polynomial over its leading coefficient, and zero for zero.
    ///
    /// Raises InvalidInput if the answer is past the limits on size.
    fn monic(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || self.0.monic()).map(Poly)
    }

    /// Returns the monic greatest common divisor, which is zero if both polynomials are.
    ///
    /// Raises InvalidInput if the fields do not fit, or if the answer is past the limits on size.
    fn gcd(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Self> {
        let other = self.required_operand(other)?;
        compute(py, || self.0.gcd(&other)).map(Poly)
    }

    /// Returns (d, u, v), where d == u * self + v * other is the `gcd`.
    ///
    /// Raises InvalidInput if the fields do not fit, or if the answer is past the limits on size.
    fn xgcd(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<(Self, Self, Self)> {
        let other = self.required_operand(other)?;
        compute(py, || self.0.xgcd(&other)).map(|(d, u, v)| (Self(d), Self(u), Self(v)))
    }

    /// Returns the ideal matrix, whose row i holds the coefficients of X**i * self % modulus.
    ///
    /// Raises DivisionByZero if the modulus is zero, and InvalidInput if the fields do not fit or
    /// the matrix is past the limits on size.
    fn multiplication_matrix(&self, py: Python<'_>, modulus: &Self) -> PyResult<Matrix> {
        compute(py, || self.0.multiplication_matrix(&modulus.0)).map(Matrix)
    }

    /// Returns the distinct roots in the field, rising by their digits or their values.
    ///
    /// Raises InvalidInput for the zero polynomial, and unless the field is finite or Q.
    fn roots(&self, py: Python<'_>) -> PyResult<Vec<Element>> {
        compute(py, || self.0.roots()).map(list)
    }

    /// Returns the pairs of a monic irreducible factor and its exponent, by rising degree.
    ///
    ///     >>> import theta_codes as tc
    ///     >>> tc.Poly(tc.Field("Q"), "2X^3 - 2X^2 - 2X + 2").factor()
    ///     [(X - 1, 2), (X + 1, 1)]
    ///
    /// Raises InvalidInput for the zero polynomial, and unless the field is finite or Q.
    fn factor(&self, py: Python<'_>) -> PyResult<Vec<(Self, usize)>> {
        let factors = compute(py, || self.0.factor())?;
        Ok(factors.into_iter().map(|(factor, exponent)| (Poly(factor), exponent)).collect())
    }

    /// Tells whether the polynomial has a positive degree, and no factor of a lower one.
    ///
    /// Raises InvalidInput unless the field is finite or Q.
    fn is_irreducible(&self, py: Python<'_>) -> PyResult<bool> {
        compute(py, || self.0.is_irreducible())
    }

    fn __call__(&self, py: Python<'_>, point: &Any<'_>) -> PyResult<Element> {
        if point.is_instance_of::<Vector>() {
            return Err(invalid("a Poly is evaluated at one element; write [f(x) for x in v]"));
        }
        let point = convert::element(&convert::field_beside(self.0.field(), point), point)?;
        compute(py, || self.0.evaluate(&point)).map(Element)
    }

    fn __getitem__(&self, index: &Any<'_>) -> PyResult<Element> {
        Ok(Element(self.0.coefficient(indices::power(index)?)))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        Ok(PyList::new(py, self.coefficients())?.try_iter()?.into_any())
    }

    fn __add__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| own.checked_add(other).map(Poly))
    }

    fn __radd__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| other.checked_add(own).map(Poly))
    }

    fn __sub__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| own.checked_sub(other).map(Poly))
    }

    fn __rsub__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| other.checked_sub(own).map(Poly))
    }

    fn __mul__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| own.checked_mul(other).map(Poly))
    }

    fn __rmul__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| other.checked_mul(own).map(Poly))
    }

    fn __floordiv__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| Ok(Poly(own.div_rem(other)?.0)))
    }

    fn __rfloordiv__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| Ok(Poly(other.div_rem(own)?.0)))
    }

    fn __mod__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| Ok(Poly(own.div_rem(other)?.1)))
    }

    fn __rmod__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| Ok(Poly(other.div_rem(own)?.1)))
    }

    fn __divmod__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| own.div_rem(other).map(|(q, r)| (Poly(q), Poly(r))))
    }

    fn __rdivmod__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.with(other, |own, other| other.div_rem(own).map(|(q, r)| (Poly(q), Poly(r))))
    }

    fn __truediv__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Self> {
        let Some(divisor) = convert::scalar(&convert::field_beside(self.0.field(), other), other)?
        else {
            let reason =
                "/ takes a polynomial and an element; write f // g, or f * pow(g, -1, P) modulo P";
            return Err(pyo3::exceptions::PyTypeError::new_err(reason));
        };
        compute(py, || Ok(self.0.div_rem(&tc::Poly::new(&divisor.field().clone(), &[divisor])?)?.0))
            .map(Poly)
    }

    fn __neg__(&self) -> Self {
        Poly(-&self.0)
    }

    fn __pow__(
        &self,
        py: Python<'_>,
        exponent: Whole<tc::BigInt>,
        modulo: Option<&Any<'_>>,
    ) -> PyResult<Self> {
        let Some(modulus) = modulo.map(|modulus| self.required_operand(modulus)).transpose()?
        else {
            let exponent = u64::try_from(exponent.0).map_err(|_| {
                invalid(
                    "a negative or huge power of a polynomial needs a modulus: write pow(f, e, P)",
                )
            })?;
            return compute(py, || self.0.pow(exponent)).map(Poly);
        };
        compute(py, || self.0.pow_mod(exponent.0, &modulus)).map(Poly)
    }

    fn __xor__(&self, _other: &Any<'_>) -> PyResult<()> {
        Err(hints::caret())
    }

    fn __getattr__(&self, name: &str) -> PyResult<()> {
        Err(hints::no_attribute("Poly", name, hints::OF_POLY))
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        match self.0.degree() {
            None | Some(0) => crate::element::hash(py, &self.0.coefficient(0)),
            _ => Ok(hash_of(&self.0)),
        }
    }

    fn __eq__(&self, other: &Any<'_>) -> PyResult<bool> {
        if let Ok(poly) = other.cast::<Self>() {
            return Ok(poly.get().0 == self.0);
        }
        let field = convert::field_beside(self.0.field(), other);
        let Some(constant) = convert::comparand(&field, other)? else { return Ok(false) };
        Ok(tc::Poly::new(&field, &[constant]).or_raise()? == self.0)
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }

    fn _repr_latex_<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        call(py, "_latex", "of_expression", (self.0.to_string(),))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        Ok((py.get_type::<Self>().into_any(), (self.field(), self.all()?).into_pyobject(py)?))
    }
}

impl Poly {
    /// The coefficients up to the leading one.
    fn all(&self) -> PyResult<Vector> {
        self.vector(Whole(self.0.degree().map_or(0, |degree| degree + 1)))
    }

    /// `None` if the object is no Poly, no element and no number.
    fn operand(&self, object: &Any<'_>) -> PyResult<Option<tc::Poly>> {
        if let Ok(poly) = object.cast::<Self>() {
            return Ok(Some(poly.get().0.clone()));
        }
        let field = convert::field_beside(self.0.field(), object);
        convert::scalar(&field, object)?
            .map(|value| tc::Poly::new(&field, &[value]).or_raise())
            .transpose()
    }

    fn required_operand(&self, object: &Any<'_>) -> PyResult<tc::Poly> {
        self.operand(object)?.ok_or_else(|| convert::unexpected("a Poly", object))
    }

    fn with<T: Send + for<'py> IntoPyObject<'py>>(
        &self,
        other: &Any<'_>,
        operation: impl FnOnce(&tc::Poly, &tc::Poly) -> tc::Result<T> + Send,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let Some(other) = self.operand(other)? else { return Ok(py.NotImplemented()) };
        let size =
            |poly: &tc::Poly| poly.degree().unwrap_or(0) * convert::total_degree(poly.field());
        let is_heavy = !self.0.field().is_finite() || size(&self.0).max(size(&other)) > 1 << 10;
        compute_if(py, is_heavy, || operation(&self.0, &other))?.into_py_any(py)
    }
}
