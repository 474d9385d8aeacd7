//! Moving matrices and elements to another field that holds them.

use super::Matrix;
use crate::error::{Error, Result};
use crate::field::{Element, Field};

/// Whether the first is, but for θ, the base of the second or the base of that.
fn lies_beneath(lower: &Field, upper: &Field) -> bool {
    !upper.is_ground() && (lower.has_values_of(upper.base()) || lies_beneath(lower, upper.base()))
}

impl Matrix {
    /// The same matrix over the base of its field, if all its entries lie there.
    pub(super) fn over_base(&self) -> Option<Matrix> {
        let (base, len) = (self.field.base(), self.rows * self.columns);
        if self.field.is_ground() {
            return None;
        }
        // Most matrices fail at their first entries, so the parts start small.
        let (mut parts, mut done) = (vec![Matrix::zero(base, 1, 0)], 0);
        while done < len {
            let end = len.min(done + (4 * done).clamp(1, 1 << 12));
            let coordinates = self.coordinates_of_entries(done..end);
            coordinates
                .select_columns(&Vec::from_iter(1..self.field.degree()))
                .is_zero()
                .then_some(())?;
            parts.push(coordinates.select_columns(&[0]).transpose());
            done = end;
        }
        Some(Matrix::stack_across(base, &parts).reshaped(self.shape()))
    }

    /// The same matrix over another field: an extension of its own, its own with another θ, or one
    /// beneath its own that holds all its entries.
    ///
    /// ```
    /// use theta_codes::{Field, Matrix};
    ///
    /// let field = Field::cyclotomic(5)?;
    /// let identity = Matrix::identity(&field, 2)?;
    /// assert_eq!(identity.to_field(field.base())?.field(), field.base());
    /// assert!(identity.checked_scale(&field.generator())?.to_field(field.base()).is_err());
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::WrongField`] for any other field, [`Error::Invalid`] if an entry does not lie in the
    /// field, and [`Error::Limit`] if the result is too large.
    pub fn to_field(&self, field: &Field) -> Result<Matrix> {
        if self.field == *field {
            return Ok(self.clone());
        }
        if lies_beneath(&self.field, field) {
            Self::check_shape(field, self.rows, self.columns)?;
            return Ok(self.to_field(field.base())?.over(field));
        }
        if self.field.has_values_of(field) {
            if let Some(shared) = self.sharing_entries(field, self.shape()) {
                return Ok(shared);
            }
            Self::check_shape(field, self.rows, self.columns)?;
            return Ok(Self::from_fn(field, self.rows, self.columns, |row, at| {
                self.value(row, at)
            }));
        }
        if !lies_beneath(field, &self.field) {
            field.check_same(&self.field)?;
        }
        let refusal =
            || Error::invalid(format!("a value of {} does not lie in {field}", self.field));
        self.over_base().ok_or_else(refusal)?.to_field(field)
    }
}

impl Element {
    /// The same element in another field, as for [`Matrix::to_field`].
    ///
    /// # Errors
    /// Those of [`Matrix::to_field`].
    pub fn to_field(&self, field: &Field) -> Result<Element> {
        Ok(field.wrap(Matrix::of_element(self).to_field(field)?.value(0, 0)))
    }
}
