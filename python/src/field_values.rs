//! The methods of `Field` that make and measure elements and words.

/// Adds them to the class's own, since PyO3 takes one block of methods for a class.
macro_rules! with_values {
    ($class:ident { $($own:tt)* }) => {
        #[pymethods]
        impl $class {
            /// Makes an element from a string, a list of coordinates, an int, a Fraction or a galois
            /// scalar.
            ///
            /// Calling the field does the same. A string that may be meant another way draws an
            /// AmbiguityWarning. An element may be of K, of this field with another theta, or of an
            /// extension if it lies in this field.
            ///
            /// Raises InvalidInput if the value cannot be read. That includes a float, and an integer
            /// of size p or more in a finite field that is not prime: write `from_digits` or `integer`
            /// for that.
            fn element(&self, value: &Any<'_>) -> PyResult<Element> {
                convert::converted(&self.0, value).map(Element)
            }

            fn __call__(&self, value: &Any<'_>) -> PyResult<Element> {
                self.element(value)
            }

            /// Makes a list of elements from a list, a printed vector, a NumPy array or a galois array.
            ///
            /// Raises InvalidInput if an entry cannot be read as by `element`.
            fn word(&self, values: &Any<'_>) -> PyResult<Vec<Element>> {
                convert::word(&self.0, values).map(list)
            }

            /// Makes a Vector from anything that `word` takes.
            ///
            /// A Vector over another field is converted as an element is by `element`.
            ///
            /// Raises InvalidInput if an entry cannot be read as by `element`.
            fn vector(&self, word: &Any<'_>) -> PyResult<Vector> {
                crate::matrix_input::vector(&self.0, word).map(Vector)
            }

            /// Returns an iterator over all the elements of a finite field, by rising digits.
            ///
            /// Raises InvalidInput if the field is infinite.
            fn elements<'py>(this: &Bound<'py, Self>) -> PyResult<Any<'py>> {
                let field = &this.get().0;
                let refusal = || invalid(format!("{field} is infinite, so its elements cannot be listed"));
                let builtins = this.py().import("builtins")?;
                let digits = builtins.call_method1("range", (field.cardinality().ok_or_else(refusal)?,))?;
                builtins.call_method1("map", (this.getattr("from_digits")?, digits))
            }

            fn __contains__(&self, value: &Any<'_>) -> PyResult<bool> {
                if value.is_instance_of::<Element>() || value.is_instance_of::<pyo3::types::PyString>() {
                    return Ok(convert::converted(&self.0, value).is_ok());
                }
                Ok(convert::comparand(&self.0, value)?.is_some())
            }

            /// Returns the image of an integer in this field, which in characteristic p is its residue.
            fn integer(&self, integer: Whole<BigInt>) -> Element {
                Element(self.0.integer(integer.0))
            }

            /// Returns the element whose coordinates over GF(p) are the digits of an integer in base p.
            ///
            /// That is how galois and SageMath's from_integer number the elements.
            ///
            ///     >>> import theta_codes as tc
            ///     >>> tc.Field("GF(2^4)").from_digits(0b1101)
            ///     a^3 + a^2 + 1
            ///
            /// Raises InvalidInput if the field is infinite, or if the integer is negative or not below
            /// the number of elements.
            #[pyo3(name = "from_digits")]
            fn element_of_digits(&self, digits: Natural) -> PyResult<Element> {
                self.0.from_digits(digits.0).or_raise().map(Element)
            }

            /// Returns the element whose `to_digits` has these bytes, lowest first.
            ///
            /// Raises InvalidInput if the field is infinite, or if the integer is not below the number
            /// of elements.
            #[pyo3(name = "from_bytes")]
            fn element_of_bytes(&self, data: &Any<'_>) -> PyResult<Element> {
                self.0.from_bytes(&crate::lists::bytes(data)?).or_raise().map(Element)
            }

            /// Returns the coordinates of a word as a NumPy array, with a row for each element.
            ///
            /// Raises InvalidInput unless the coordinates lie in Q or GF(p), and ImportError without
            /// NumPy.
            fn to_numpy<'py>(&self, word: &Any<'py>) -> PyResult<Any<'py>> {
                let rows = convert::word(&self.0, word)?.iter().map(tc::Element::coordinates).collect();
                call(word.py(), "_arrays", "to_numpy", (lists(rows),))
            }

            /// Returns a word over a finite field as an array of the package galois.
            ///
            /// Raises InvalidInput if the field is infinite, and ImportError without galois.
            fn to_galois<'py>(&self, word: &Any<'py>) -> PyResult<Any<'py>> {
                let row = tc::Matrix::new(&self.0, &[convert::word(&self.0, word)?]).or_raise()?;
                let array = crate::matrix_output::to_galois(word.py(), &row)?;
                crate::shutdown::run_python(word.py(), || array.get_item(0))
            }

            /// Returns the rank of a word: the dimension over K of the span of its elements.
            ///
            /// That is also the rank of the word's matrix of coordinates.
            ///
            /// Raises InvalidInput if the word is not over this field.
            fn rank_weight(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<usize> {
                if let Ok(vector) = word.cast::<Vector>().map(Bound::get)
                    && *vector.0.field() == self.0
                {
                    return vector.rank_weight(py);
                }
                let word = convert::unordered_word(&self.0, word)?;
                compute(py, || self.0.rank_weight(&word))
            }

            /// Returns the Span of some elements, which holds their combinations with factors in K.
            ///
            /// Raises InvalidInput if an element is not of this field.
            fn span(&self, py: Python<'_>, elements: &Any<'_>) -> PyResult<Span> {
                let elements = convert::unordered_word(&self.0, elements)?;
                compute(py, || self.0.span(&elements)).map(Span)
            }

            /// Returns the rank of the difference of two words.
            ///
            /// Raises InvalidInput if their lengths differ.
            fn rank_distance(&self, py: Python<'_>, left: &Any<'_>, right: &Any<'_>) -> PyResult<usize> {
                let (left, right) = (convert::word(&self.0, left)?, convert::word(&self.0, right)?);
                compute(py, || self.0.rank_distance(&left, &right))
            }

            /// Returns the paper's four weights of a word, in a dictionary by their names.
            ///
            /// The names are "annihilator", "moore_over_extension", "moore_over_base" and "matrix". If
            /// theta has full order, all four equal the rank.
            ///
            /// Raises InvalidInput if the word is not over this field.
            fn weights(&self, py: Python<'_>, word: &Any<'_>) -> PyResult<BTreeMap<&'static str, usize>> {
                let word = convert::unordered_word(&self.0, word)?;
                let weights = compute(py, || self.0.weights(&word))?;
                Ok(BTreeMap::from([
                    ("annihilator", weights.annihilator),
                    ("moore_over_extension", weights.moore_over_extension),
                    ("moore_over_base", weights.moore_over_base),
                    ("matrix", weights.matrix),
                ]))
            }

            /// Adds two words entry by entry, where Python's + would join the lists.
            ///
            /// Raises InvalidInput if their lengths differ.
            fn add_words(&self, left: &Any<'_>, right: &Any<'_>) -> PyResult<Vec<Element>> {
                self.0
                    .add_words(&convert::word(&self.0, left)?, &convert::word(&self.0, right)?)
                    .or_raise()
                    .map(list)
            }

            /// Subtracts the right word from the left one, entry by entry.
            ///
            /// Raises InvalidInput if their lengths differ.
            fn sub_words(&self, left: &Any<'_>, right: &Any<'_>) -> PyResult<Vec<Element>> {
                self.0
                    .sub_words(&convert::word(&self.0, left)?, &convert::word(&self.0, right)?)
                    .or_raise()
                    .map(list)
            }

            $($own)*
        }
    };
}
pub(crate) use with_values;
