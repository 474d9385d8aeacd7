//! The norm from L to K, which is a determinant unless θ gives all the conjugates.

use super::Matrix;
use super::sizes::bytes_of_dense_entry;
use crate::arithmetic::{Value, conjugate_product};
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::field::{Element, check_coordinate_size};
use crate::limits;

impl Element {
    /// The norm from L to K, as an element of K. Where θ generates the Galois group, it is the
    /// product of the conjugates.
    ///
    /// ```
    /// let field = theta_codes::Field::cyclotomic(7)?;
    /// assert_eq!(field.element("1 - a")?.norm()?, field.base().integer(7));
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the answer, which is m times as long as the element, is too large.
    pub fn norm(&self) -> Result<Element> {
        let (field, value) = (self.field(), self.value());
        let (arithmetic, degree) = (field.arithmetic(), field.degree());
        if !field.is_finite() && degree > 1 {
            let size = value.size() * degree as f64;
            check_coordinate_size(field, "the norm", size)?;
            // The product of the other conjugates has every coordinate as long as the norm.
            let bits = size as u64 * if field.is_function_field() { 64 } else { 1 };
            limits::check_memory("a product of conjugates", 4 * bytes_of_dense_entry(field, bits))?;
        }
        if degree > 1 && field.theta_order() == degree {
            let shift = |value: &Value, exponent| arithmetic.theta_power(value, exponent);
            let others = conjugate_product(value, degree - 1, shift, |x, y| arithmetic.mul(x, y));
            return Ok(field
                .base()
                .wrap(arithmetic.coordinates(&arithmetic.mul(value, &others)).swap_remove(0)));
        }
        let multiples: Vec<Value> =
            field.power_basis(degree).iter().map(|power| arithmetic.mul(power, value)).collect();
        Matrix::of_coordinates(field, multiples.iter()).determinant()
    }
}
