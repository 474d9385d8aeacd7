//! Subspaces of F^n, and those of L over K.

use crate::convert::{self, Any, Reduced, Whole, helper, list};
use crate::element::Element;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::raise::compute;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use theta_codes as tc;

/// Whether an operand of `==` is the 0 by which people write the zero space.
fn is_zero(field: &tc::Field, object: &Any<'_>) -> bool {
    let is_space = object.is_instance_of::<Subspace>() || object.is_instance_of::<Span>();
    !is_space && matches!(convert::comparand(field, object), Ok(Some(value)) if value.is_zero())
}

/// A subspace of F^n, for any field F. Over L it is a linear code.
///
/// It comes from a matrix's `row_space` or kernels. U + V is the sum, U & V the
/// intersection and U <= V the inclusion, and `word in U` tests a word. U == 0 tells
/// whether the dimension is 0. One of two spaces may lie over the base of the other's field.
///
///     >>> import theta_codes as tc
///     >>> C = tc.Code(tc.Field("Q(zeta7)"), n=6, k=3).generator_matrix().row_space()
///     >>> C
///     Subspace of dimension 3 and length 6 over Q(zeta7)
///     >>> (C + C.theta()).dimension, (C & C.theta()).dimension
///     (4, 2)
///     >>> [1] * 6 in C
///     False
///
/// The operators raise InvalidInput if the fields or the lengths do not fit.
#[pyclass(frozen, module = "theta_codes")]
pub struct Subspace(pub tc::Subspace);

#[pymethods]
impl Subspace {
    /// The field F that the entries of its words belong to.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The dimension of the subspace over F.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The length n of its words.
    #[getter]
    fn length(&self) -> usize {
        self.0.length()
    }

    /// The Matrix whose rows are its basis, in reduced echelon form and with no zero row.
    #[getter]
    fn basis(&self) -> Matrix {
        Matrix(self.0.basis().clone())
    }

    /// Returns the Subspace of the words whose inner product with every word of this one is
    /// zero.
    ///
    /// Raises InvalidInput if its basis is past the limits on size.
    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || self.0.dual()).map(Self)
    }

    /// Returns the image of the subspace under a power of theta, which may be negative.
    ///
    /// Raises InvalidInput if the exponent does not fit 64 bits.
    #[pyo3(signature = (exponent = Whole(1)))]
    #[pyo3(text_signature = "($self, exponent=1)")]
    fn theta(&self, py: Python<'_>, exponent: Whole<i64>) -> Self {
        Self(py.detach(|| self.0.theta_power(exponent.0)))
    }

    /// Returns its words whose entries all lie in K, as a Subspace over K.
    ///
    /// Raises InvalidInput if its basis is past the limits on size.
    fn subfield_subcode(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || self.0.subfield_subcode()).map(Self)
    }

    fn __add__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.sum(&other.0)).map(Self)
    }

    fn __and__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.intersection(&other.0)).map(Self)
    }

    fn __le__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        compute(py, || self.0.is_subspace_of(&other.0))
    }

    fn __lt__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        Ok(self.__le__(py, other)? && self.dimension() < other.dimension())
    }

    fn __eq__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        if is_zero(self.0.field(), other) {
            return (self.dimension() == 0).into_py_any(other.py());
        }
        convert::equals(other, |other: &Self| self.0 == other.0)
    }

    fn __contains__(&self, word: &Any<'_>) -> PyResult<bool> {
        let (py, word) = (word.py(), convert::word_beside(self.0.field(), word)?);
        compute(py, || self.0.contains(&word))
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.basis().__hash__(py)
    }

    fn __repr__(&self) -> String {
        let (dimension, length, field) = (self.dimension(), self.length(), self.0.field());
        format!("Subspace of dimension {dimension} and length {length} over {field}")
    }

    fn _repr_latex_<'py>(this: &Bound<'py, Self>) -> PyResult<Any<'py>> {
        convert::call(this.py(), "_latex", "of_subspace", (this,))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        Ok((helper(py, "_pickling", "subspace")?, (self.basis(),).into_pyobject(py)?))
    }
}

/// A subspace of L over K, such as the one that the entries of an error lie in.
///
/// It comes from a field's `span`. E + F is the sum, E & F the intersection and E <= F the
/// inclusion. x * E and E * F are the spans of the products, and `x in E` tests an element.
///
///     >>> import theta_codes as tc
///     >>> E = tc.Field("Q(zeta7)").span(["1 + a", "1 - a", "5a"])
///     >>> E.basis
///     [1, a]
///     >>> (E * E).basis
///     [1, a, a^2]
///     >>> "a/3" in E, "a^2" in E
///     (True, False)
///
/// The operators raise InvalidInput if the fields differ.
#[pyclass(frozen, module = "theta_codes")]
pub struct Span(pub tc::Span);

#[pymethods]
impl Span {
    /// The field L that its elements belong to.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The dimension of the span over K.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The basis whose coordinates on 1, a, a^2, ... are in reduced echelon form.
    #[getter]
    fn basis(&self) -> Vec<Element> {
        list(self.0.basis())
    }

    /// Returns the bytes of the Vector of the basis, which are the same for equal spans.
    ///
    /// Raises InvalidInput if the field is infinite.
    fn to_bytes(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        compute(py, || tc::Vector::new(self.0.field(), &self.0.basis())?.as_row().to_bytes())
    }

    /// Returns the Span of the y for which the trace of x * y is zero for all x in this one.
    ///
    /// Raises InvalidInput if its basis is past the limits on size.
    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || self.0.dual()).map(Self)
    }

    /// Returns the image of the span under a power of theta, which may be negative.
    ///
    /// Raises InvalidInput if the exponent does not fit 64 bits, or if the basis is past the
    /// limits on size.
    #[pyo3(signature = (exponent = Whole(1)))]
    #[pyo3(text_signature = "($self, exponent=1)")]
    fn theta(&self, py: Python<'_>, exponent: Whole<i64>) -> PyResult<Self> {
        compute(py, || self.0.theta_power(exponent.0)).map(Self)
    }

    fn __add__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.sum(&other.0)).map(Self)
    }

    fn __and__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        compute(py, || self.0.intersection(&other.0)).map(Self)
    }

    fn __mul__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        let product = if let Ok(span) = other.cast::<Self>().map(|span| &span.get().0) {
            compute(py, || self.0.product(span))?
        } else if let Some(factor) = convert::scalar(self.0.field(), other)? {
            compute(py, || self.0.scale(&factor))?
        } else {
            return Ok(py.NotImplemented());
        };
        Self(product).into_py_any(py)
    }

    fn __rmul__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        self.__mul__(py, other)
    }

    fn __le__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        compute(py, || self.0.is_subspace_of(&other.0))
    }

    fn __lt__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        Ok(self.__le__(py, other)? && self.dimension() < other.dimension())
    }

    fn __eq__(&self, other: &Any<'_>) -> PyResult<Py<PyAny>> {
        if is_zero(self.0.field(), other) {
            return (self.dimension() == 0).into_py_any(other.py());
        }
        convert::equals(other, |other: &Self| self.0 == other.0)
    }

    fn __contains__(&self, element: &Any<'_>) -> PyResult<bool> {
        let (py, element) = (element.py(), convert::element(self.0.field(), element)?);
        compute(py, || self.0.contains(&element))
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        if self.dimension() == 0 { Ok(0) } else { PyTuple::new(py, self.basis())?.hash() }
    }

    fn __repr__(&self) -> String {
        format!("Span of dimension {} in {}", self.dimension(), self.0.field())
    }

    fn _repr_latex_<'py>(this: &Bound<'py, Self>) -> PyResult<Any<'py>> {
        convert::call(this.py(), "_latex", "of_span", (this,))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        Ok((helper(py, "_pickling", "span")?, (self.field(), self.basis()).into_pyobject(py)?))
    }
}
