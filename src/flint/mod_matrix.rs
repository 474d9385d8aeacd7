//! Matrices over GF(p), for a prime of any size.

use super::{Integer, IntegerMatrix, PolyRing};
use flint3_sys::*;

impl PolyRing {
    fn assert_reduced(&self, matrix: &IntegerMatrix) {
        assert!(matrix.entries().iter().all(|entry| !entry.is_negative() && entry < self.prime()));
    }

    /// The reduced row echelon form.
    pub fn echelon(&self, matrix: &IntegerMatrix) -> IntegerMatrix {
        self.assert_reduced(matrix);
        let mut reduced = IntegerMatrix::zero(matrix.rows(), matrix.columns());
        if matrix.entries().is_empty() {
            return reduced;
        }
        // SAFETY: the matrices are distinct and of one shape, the entries are reduced, and the
        // modulus is prime.
        unsafe { fmpz_mod_mat_rref(&mut reduced.view_mut(), &matrix.view(), self.context()) };
        reduced
    }

    pub fn determinant(&self, matrix: &IntegerMatrix) -> Integer {
        assert!(matrix.rows() == matrix.columns() && matrix.rows() > 0);
        self.assert_reduced(matrix);
        let mut determinant = Integer::ZERO;
        // SAFETY: the matrix is square, its entries are reduced, and the modulus is prime.
        unsafe { fmpz_mod_mat_det(determinant.raw_mut(), &matrix.view(), self.context()) };
        determinant
    }
}
