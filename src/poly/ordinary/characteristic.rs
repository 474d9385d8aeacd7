//! Characteristic and minimal polynomials, from the first relation in a sequence of rows.

use super::Poly;
use crate::arithmetic::Value;
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::field::Element;
use crate::flint::{Fraction, Integer};
use crate::ground::complement;
use crate::matrix::{Matrix, Size};

/// Asks for rows until one depends on those before it. Gives those, and the monic polynomial whose
/// coefficients are the relation.
fn first_relation(mut next_row: impl FnMut() -> Result<Matrix>) -> Result<(Matrix, Poly)> {
    let mut rows = next_row()?;
    let field = &rows.field().clone();
    // Doubling the count makes all the ranks cost about as much as the last one.
    let degree = loop {
        let rank = rows.rank();
        if rank < rows.rows() {
            break rank;
        }
        let mut parts = vec![rows.clone()];
        for _ in 0..rank.min(rows.columns() + 1 - rank) {
            parts.push(next_row()?);
        }
        rows = Matrix::vstack(&parts)?;
    };
    let independent = rows.select_rows(&Vec::from_iter(0..degree));
    let tail = independent.solve_left(&rows.select_rows(&[degree]).negated())?;
    let mut coefficients = tail.expect("the row depends on those before it").values().to_vec();
    coefficients.push(field.arithmetic().one());
    Ok((independent, Poly::from_values(field, coefficients)))
}

impl Matrix {
    /// The determinant of X·I − A, for this square matrix A.
    ///
    /// ```
    /// use theta_codes::{Field, Matrix};
    ///
    /// let matrix = Matrix::from_integers(&Field::rationals(), &[[1, 2], [3, 4]])?;
    /// assert_eq!(matrix.characteristic_polynomial()?.to_string(), "X^2 - 5*X - 2");
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the matrix is not square, and [`Error::Limit`] if a step is too large.
    pub fn characteristic_polynomial(&self) -> Result<Poly> {
        self.check_square("a characteristic polynomial")?;
        self.check_room_to_work()?;
        if self.is_rational() && self.rows() > 0 {
            return self.rational_characteristic_polynomial();
        }
        // The rows v, vA, vA², … span a space that A keeps, on which the polynomial is their relation.
        // The rest of it is that of A on the quotient by this space.
        let (field, mut matrix) = (self.field(), self.clone());
        let mut product = Poly::one(field);
        while matrix.rows() > 0 {
            let mut last: Option<Matrix> = None;
            let (space, relation) = first_relation(|| {
                let next = match &last {
                    Some(last) => last.checked_mul(&matrix)?,
                    None => Matrix::unit_rows(field, &[0], matrix.rows()),
                };
                Ok(last.insert(next).clone())
            })?;
            product = product.checked_mul(&relation)?;
            if space.rows() == matrix.rows() {
                break;
            }
            let echelon = space.reduced_within(Size::Limited)?;
            let free = complement(&echelon.pivots, matrix.rows());
            let in_space = matrix
                .select(&free, &echelon.pivots)
                .checked_mul(&echelon.rows.select_columns(&free))?;
            matrix = matrix.select(&free, &free).checked_sub(&in_space)?;
        }
        Ok(product)
    }

    /// FLINT's polynomial of the integers d·A has roots that are d times too large.
    fn rational_characteristic_polynomial(&self) -> Result<Poly> {
        crate::field::check_common_denominator(
            "the matrix",
            self.values(),
            8 * crate::limits::BYTES,
        )?;
        let (scaled, mut scale) = (self.scaled(), Integer::ONE);
        let mut coefficients = Vec::with_capacity(self.rows() + 1);
        for integer in scaled.numerators.characteristic_polynomial().coefficients().iter().rev() {
            coefficients.push(Value::Rational(Fraction::new(integer.clone(), scale.clone())));
            scale *= &scaled.denominator;
        }
        coefficients.reverse();
        Ok(Poly::from_values(self.field(), coefficients))
    }
}

impl Element {
    /// The monic polynomial over K of least degree that has this element for a root.
    ///
    /// # Errors
    /// [`Error::Limit`] if it or a power of the element is too large.
    pub fn minimal_polynomial(&self) -> Result<Poly> {
        let (field, mut power) = (self.field(), None::<Element>);
        let next_row = || {
            let next = power.as_ref().map_or_else(|| field.one(), |last| last * self);
            crate::field::check_growth(field, "a power", next.value(), 1.0)?;
            Ok(Matrix::of_coordinates(field, [power.insert(next).value()].into_iter()))
        };
        Ok(first_relation(next_row)?.1)
    }
}
