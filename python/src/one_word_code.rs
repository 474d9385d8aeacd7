//! The methods that `Code` and `ExtendedCode` share.

/// Adds them to the class's own, since PyO3 takes one block of methods for a class.
macro_rules! one_word_code {
    ($class:ident { $($own:tt)* }) => {
        #[pymethods]
        impl $class {
            /// The field L that the symbols of a word belong to.
            #[getter]
            fn field(&self) -> Field {
                Field(self.0.field().clone())
            }

            /// The length n, which is the number of elements in a word.
            #[getter]
            fn length(&self) -> usize {
                self.0.length()
            }

            /// The dimension k, which is the number of elements in a message.
            #[getter]
            fn dimension(&self) -> usize {
                self.0.dimension()
            }

            /// The length, by its usual name.
            #[getter]
            fn n(&self) -> usize {
                self.0.length()
            }

            /// The dimension, by its usual name.
            #[getter]
            fn k(&self) -> usize {
                self.0.dimension()
            }

            /// The least rank of a codeword that is not zero.
            #[getter]
            fn minimum_distance(&self) -> usize {
                self.0.minimum_distance()
            }

            /// The n points at which a message is evaluated.
            #[getter]
            fn support(&self) -> Vec<Element> {
                list(self.0.support())
            }

            /// Returns the k x n Matrix whose rows are the support and its images under theta.
            ///
            /// Raises InvalidInput if the matrix is past the limits on size.
            fn generator_matrix(&self, py: Python<'_>) -> PyResult<Matrix> {
                compute(py, || self.0.generator_matrix()).map(Matrix)
            }

            /// Returns an (n - k) x n Matrix H of full rank, where H @ c is zero for each codeword
            /// c.
            ///
            /// Raises InvalidInput if the matrix is past the limits on size.
            fn parity_check_matrix(&self, py: Python<'_>) -> PyResult<Matrix> {
                compute(py, || self.0.parity_check_matrix()).map(Matrix)
            }

            /// Returns the codeword of a message, which is a list of k coefficients, lowest first.
            ///
            /// The message may also be a ThetaPoly of a degree below k. A Vector gives a Vector.
            ///
            /// Raises InvalidInput unless the message is k elements of the field.
            fn encode(&self, py: Python<'_>, message: &Any<'_>) -> PyResult<Py<PyAny>> {
                let read = crate::words::message(self.0.field(), self.0.dimension(), message)?;
                convert::vector_or_list(message, self.0.field(), compute(py, || self.0.encode(&read))?)
            }

            /// Finds the one codeword within the radius of a word, exactly, and returns it as a
            /// Decoded.
            ///
            /// With Erasures, the radius is what they leave. A word with a larger error may lie
            /// within the radius of another codeword, which is then the answer.
            ///
            /// Raises Undecodable if there is no such codeword or the erasures are too many, and
            /// InvalidInput if the word or the erasures do not fit the code.
            #[pyo3(signature = (word, erasures = None))]
            fn decode(
                &self,
                py: Python<'_>,
                word: &Any<'_>,
                erasures: Option<&Erasures>,
            ) -> PyResult<Decoded> {
                decoder::decode(py, self.0.field(), &self.0.decoder(), word, erasures)
            }

            /// Decodes a list of words on all cores, and returns their results in order.
            ///
            /// A word that fails does not stop the others: its exception stands in the list, in the
            /// place of a Decoded.
            ///
            /// Raises InvalidInput only if the words cannot be read as elements of the field.
            fn decode_batch(&self, py: Python<'_>, words: &Any<'_>) -> PyResult<Vec<Py<PyAny>>> {
                decoder::decode_batch(py, self.0.field(), &self.0.decoder(), words)
            }

            /// Returns a Decoder with choices on how to decode. Every choice gives the same answer.
            ///
            /// `algorithm` is "auto", "gauss", "welch-berlekamp", "division-free", "low-degree" or
            /// "division-free-low-degree". `method` is "auto", "direct" (in the field itself),
            /// "inert" (modulo inert primes or places) or "split" (modulo split primes).
            ///
            /// `prime` is the inert prime to reduce by. `message_range` or `error_range` is (low,
            /// high), with both ends, and says that the coordinates are integers in that range, so
            /// that one prime is enough. They are read in `range_basis`, by default the powers of
            /// the generator.
            ///
            /// Raises InvalidInput for an unknown name, or if both ranges are given. A prime, a
            /// range or a method that does not suit the field or the word is refused when a word is
            /// decoded.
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
