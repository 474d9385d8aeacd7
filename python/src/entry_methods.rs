//! The methods that `Matrix` and `Vector` share, which treat all entries alike.

/// Adds them to the class's own, since PyO3 takes one block of methods for a class.
///
/// The class gives `entries`, its entries as a matrix; `with_entries`, the way back; and `shaped`, which
/// takes an array of those entries to the class's own shape.
macro_rules! entry_methods {
    ($class:ident { $($own:tt)* }) => {
        #[pymethods]
        impl $class {
            /// The field that the entries belong to.
            #[getter]
            fn field(&self) -> Field {
                Field(self.0.field().clone())
            }

            /// Tells whether every entry is zero.
            fn is_zero(&self) -> bool {
                self.entries().is_zero()
            }

            /// Returns the same with a power of theta, which may be negative, applied to each entry.
            ///
            /// Raises InvalidInput if the exponent does not fit 64 bits.
            #[pyo3(signature = (exponent = Whole(1)))]
            #[pyo3(text_signature = "($self, exponent=1)")]
            fn theta(&self, py: Python<'_>, exponent: Whole<i64>) -> PyResult<Self> {
                tc::binding::check_room_for_copy(self.entries()).or_raise()?;
                Self::with_entries(py.detach(|| self.entries().theta_power(exponent.0)))
            }

            /// Returns the Span over K of all the entries.
            ///
            /// Raises InvalidInput if its basis is past the limits on size.
            fn span(&self, py: Python<'_>) -> PyResult<crate::spaces::Span> {
                compute(py, || self.entries().span()).map(crate::spaces::Span)
            }

            /// Returns the Matrix of this shape that has the same entries, row by row.
            ///
            /// Raises InvalidInput unless the shape has as many entries.
            fn reshape(&self, py: Python<'_>, rows: Count, columns: Count) -> PyResult<Matrix> {
                compute(py, || self.entries().reshape(rows.0, columns.0)).map(Matrix)
            }

            /// Returns the entries of a finite field as bytes, with no gaps between them.
            ///
            /// Let w be the bit length of the field's order minus one. Entry i, counted row by row,
            /// is its `to_digits()` in the bits from i * w on of one little-endian integer.
            ///
            ///     >>> import theta_codes as tc
            ///     >>> tc.Field("GF(8)").vector([1, "a", "a + 1"]).to_bytes().hex(" ")
            ///     'd1 00'
            ///
            /// Raises InvalidInput if the field is infinite.
            fn to_bytes(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
                compute(py, || self.entries().to_bytes())
            }

            /// Returns the entries as a NumPy array: integers or Fractions, or else their digits.
            ///
            /// Digits are for a finite field of at most 2^63 elements. `numpy.array` gives the same.
            ///
            /// Raises InvalidInput if the field is any other and an entry lies neither in Q nor in
            /// GF(p), and ImportError without NumPy.
            fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
                self.shaped(matrix_output::to_numpy(py, self.entries())?)
            }

            /// Returns the entries as an array of the package galois.
            ///
            /// Raises InvalidInput if the field is infinite, and ImportError without galois.
            fn to_galois<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
                self.shaped(matrix_output::to_galois(py, self.entries())?)
            }

            fn _digits<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
                Ok(digits::to_list(py, self.entries())?.into_any())
            }

            fn __neg__(&self) -> PyResult<Self> {
                tc::binding::check_room_for_copy(self.entries()).or_raise()?;
                Self::with_entries(-self.entries())
            }

            fn __mul__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Self> {
                let field = convert::field_beside(self.0.field(), other);
                let Some(factor) = convert::scalar(&field, other)? else {
                    let class = stringify!($class).to_lowercase();
                    return Err(pyo3::exceptions::PyTypeError::new_err(format!(
                        "* takes a {class} and an element; write @ for a product with a matrix or a word"
                    )));
                };
                Self::with_entries(compute(py, || self.entries().checked_scale(&factor))?)
            }

            fn __rmul__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Self> {
                self.__mul__(py, other)
            }

            fn __truediv__(&self, py: Python<'_>, other: &Any<'_>) -> PyResult<Py<PyAny>> {
                let field = convert::field_beside(self.0.field(), other);
                let Some(divisor) = convert::scalar(&field, other)? else { return Ok(py.NotImplemented()) };
                Self::with_entries(compute(py, || self.entries().checked_div(&divisor))?)?.into_py_any(py)
            }

            /// Makes NumPy leave `array @ A` and `number * A` to this class.
            #[classattr]
            fn __array_ufunc__() -> Option<bool> {
                None
            }

            #[pyo3(signature = (dtype = None, copy = None))]
            fn __array__<'py>(
                this: &Bound<'py, Self>,
                dtype: Option<Any<'py>>,
                copy: Option<bool>,
            ) -> PyResult<Any<'py>> {
                call(this.py(), "_arrays", "as_array", (this, dtype, copy))
            }

            #[pyo3(signature = (function, types, args, kwargs, /))]
            fn __array_function__<'py>(
                &self,
                function: Any<'py>,
                types: Any<'py>,
                args: Any<'py>,
                kwargs: Any<'py>,
            ) -> PyResult<Any<'py>> {
                call(types.py(), "_arrays", "function_of_entries", (self.clone(), function, args, kwargs))
            }

            $($own)*
        }
    };
}
pub(crate) use entry_methods;
