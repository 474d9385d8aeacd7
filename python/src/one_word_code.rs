//! The methods that `Code` and `ExtendedCode` share.

/// Adds them to the class's own, since PyO3 takes one block of methods for a class.
macro_rules! one_word_code {
    ($class:ident { $($own:tt)* }) => {
        #[pymethods]
        impl $class {
            /// L.
            #[getter]
            fn field(&self) -> Field {
                Field(self.0.field().clone())
            }

            /// n.
            #[getter]
            fn length(&self) -> usize {
                self.0.length()
            }

            /// k.
            #[getter]
            fn dimension(&self) -> usize {
                self.0.dimension()
            }

            /// The least rank of a codeword that is not zero.
            #[getter]
            fn minimum_distance(&self) -> usize {
                self.0.minimum_distance()
            }

            /// The points at which a message is evaluated.
            #[getter]
            fn support(&self) -> Vec<Element> {
                list(self.0.support())
            }

            /// The k x n matrix whose rows are the support and its images under theta.
            fn generator_matrix(&self, py: Python<'_>) -> PyResult<Matrix> {
                compute(py, || self.0.generator_matrix()).map(Matrix)
            }

            /// An (n - k) x n matrix of full rank that is zero on the codewords.
            fn parity_check_matrix(&self, py: Python<'_>) -> PyResult<Matrix> {
                compute(py, || self.0.parity_check_matrix()).map(Matrix)
            }

            /// The codeword of the k coefficients of a message.
            fn encode(&self, py: Python<'_>, message: &Any<'_>) -> PyResult<Vec<Element>> {
                let message = convert::word(self.0.field(), message)?;
                compute(py, || self.0.encode(&message)).map(list)
            }

            /// Finds the codeword within the radius of a word, exactly, or raises Undecodable.
            #[pyo3(signature = (word, erasures = None))]
            fn decode(
                &self,
                py: Python<'_>,
                word: &Any<'_>,
                erasures: Option<&Erasures>,
            ) -> PyResult<Decoded> {
                decoder::decode(py, self.0.field(), &self.0.decoder(), word, erasures)
            }

            /// Decodes on all cores. In the place of a word that fails stands its exception.
            fn decode_batch(&self, py: Python<'_>, words: &Any<'_>) -> PyResult<Vec<Py<PyAny>>> {
                decoder::decode_batch(py, self.0.field(), &self.0.decoder(), words)
            }

            /// A decoder with choices. The algorithms and the methods have the names of the command line's.
            /// A range is (low, high), with both ends.
            #[pyo3(signature = (
                *, algorithm = "auto", method = "auto", prime = None, message_range = None,
                error_range = None, range_basis = None,
            ))]
            fn decoder(
                this: &Bound<'_, Self>,
                algorithm: &str,
                method: &str,
                prime: Option<Natural>,
                message_range: Option<Ends>,
                error_range: Option<Ends>,
                range_basis: Option<&Basis>,
            ) -> PyResult<Decoder> {
                let ends = |range: Ends| range.map(|end| end.0);
                let choices = Choices {
                    algorithm: algorithm.into(),
                    method: method.into(),
                    prime: prime.map(|prime| prime.0),
                    message_range: message_range.map(ends),
                    error_range: error_range.map(ends),
                    range_basis: range_basis.cloned(),
                };
                let code = &this.get().0;
                Decoder::new(this.as_any(), code.field(), code.decoder(), choices)
            }

            fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
                (self.field(), self.0.length(), self.0.dimension()).into_pyobject(py)?.hash()
            }

            fn __eq__(&self, other: &Self) -> bool {
                self.0.dimension() == other.0.dimension() && self.0.support() == other.0.support()
            }

            fn _repr_latex_<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
                call(
                    py,
                    "_latex",
                    "of_code",
                    (self.0.field().to_string(), self.0.length(), self.0.dimension()),
                )
            }

            $($own)*
        }
    };
}
pub(crate) use one_word_code;
