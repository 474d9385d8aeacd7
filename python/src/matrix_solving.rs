//! The methods of `Matrix` that rest on elimination.

/// Adds them to the class's own, since PyO3 takes one block of methods for a class.
macro_rules! with_solving {
    ($class:ident { $($own:tt)* }) => {
        entry_methods!($class {
            /// Returns the exact rank over the field of the entries.
            ///
            /// Raises InvalidInput if the memory cannot hold a working copy.
            fn rank(&self, py: Python<'_>) -> PyResult<usize> {
                compute(py, || check_room_to_work(&self.0).map(|()| self.0.rank()))
            }

            /// Returns the reduced row echelon form, in the same shape.
            ///
            /// Raises InvalidInput if the answer is past the limits on size.
            fn echelon(&self, py: Python<'_>) -> PyResult<Self> {
                compute(py, || self.0.echelon()).map(Matrix)
            }

            /// Returns the leading columns of the echelon form, counted from 0.
            ///
            /// They are the columns that do not depend on those before them.
            ///
            /// Raises InvalidInput if the memory cannot hold a working copy.
            fn pivots(&self, py: Python<'_>) -> PyResult<Vec<usize>> {
                compute(py, || check_room_to_work(&self.0).map(|()| self.0.pivots()))
            }

            /// Returns the determinant, as an element of the field.
            ///
            /// Raises InvalidInput if the matrix is not square, or if the answer is past the limits on
            /// size.
            fn determinant(&self, py: Python<'_>) -> PyResult<Element> {
                compute(py, || self.0.determinant()).map(Element)
            }

            /// Returns the inverse of a square matrix.
            ///
            /// Raises DivisionByZero if the matrix is singular. Raises InvalidInput if it is not
            /// square, or if the answer is past the limits on size.
            fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
                compute(py, || self.0.inverse()).map(Matrix)
            }

            /// Returns an X with A @ X == targets, or None if there is none.
            ///
            /// The targets are a Matrix, a Vector or a list, and X is of the same kind. Its free unknowns are
            /// zero.
            ///
            /// Raises InvalidInput if the shapes or the fields do not fit, or if the answer is past the
            /// limits on size.
            fn solve_right(&self, py: Python<'_>, targets: &Any<'_>) -> PyResult<Py<PyAny>> {
                match self.required_operand(targets)? {
                    Operand::Matrix(matrix) => {
                        compute(py, || self.0.solve_right(&matrix))?.map(Matrix).into_py_any(py)
                    }
                    Operand::Word(word) => {
                        compute(py, || self.0.solve_right_word(&word))?.map(list).into_py_any(py)
                    }
                    Operand::Vector(vector) => {
                        let solve = || self.0.solve_right(&vector.as_row().transpose());
                        let solution = compute(py, || solve()?.map(|x| x.flatten()).transpose())?;
                        solution.map(Vector).into_py_any(py)
                    }
                }
            }

            /// Returns an X with X @ A == targets, or None if there is none.
            ///
            /// The targets are a Matrix, a Vector or a list, and X is of the same kind. Its free unknowns are
            /// zero.
            ///
            /// Raises InvalidInput if the shapes or the fields do not fit, or if the answer is past the
            /// limits on size.
            fn solve_left(&self, py: Python<'_>, targets: &Any<'_>) -> PyResult<Py<PyAny>> {
                match self.required_operand(targets)? {
                    Operand::Matrix(matrix) => {
                        compute(py, || self.0.solve_left(&matrix))?.map(Matrix).into_py_any(py)
                    }
                    Operand::Word(word) => {
                        compute(py, || self.0.solve_left_word(&word))?.map(list).into_py_any(py)
                    }
                    Operand::Vector(vector) => {
                        let solve = || self.0.solve_left(vector.as_row());
                        let solution = compute(py, || solve()?.map(|x| x.flatten()).transpose())?;
                        solution.map(Vector).into_py_any(py)
                    }
                }
            }

            /// Returns the Subspace that the rows span.
            ///
            /// Raises InvalidInput if its basis is past the limits on size.
            fn row_space(&self, py: Python<'_>) -> PyResult<Subspace> {
                compute(py, || self.0.row_space()).map(Subspace)
            }

            /// Returns the Subspace of the words x for which A @ x is zero.
            ///
            /// Raises InvalidInput if its basis is past the limits on size.
            fn right_kernel(&self, py: Python<'_>) -> PyResult<Subspace> {
                compute(py, || self.0.right_kernel()).map(Subspace)
            }

            /// Returns the Subspace of the words x for which x @ A is zero.
            ///
            /// Raises InvalidInput if its basis is past the limits on size.
            fn left_kernel(&self, py: Python<'_>) -> PyResult<Subspace> {
                compute(py, || self.0.left_kernel()).map(Subspace)
            }

            $($own)*
        });
    };
}
pub(crate) use with_solving;
