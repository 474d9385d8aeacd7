//! Finding the support of a Gabidulin code from any generator matrix.
//!
//! The dual of a Gabidulin code is spanned by h, θ(h), …, θ^(n−k−1)(h), and the support g is the one
//! word, up to a factor, that is orthogonal to θⁱ(h) for −k < i < n − k. Take a check whose image
//! under θ⁻¹ is no check. It holds some of h itself, so its first k − 1 images under θ⁻¹ span the
//! missing conjugates with the checks. A Gabidulin code passes each step, so a failure is a proof.

use crate::error::{Error, Result};
use crate::families::Code;
use crate::matrix::{Matrix, Size};
use crate::poly::has_places;

impl Code {
    /// The Gabidulin code, for this field's θ, that the rows of a matrix span. They may be dependent.
    ///
    /// A code fixes its support only up to a factor. If each row is θ of the one before, the support
    /// is the first row. Otherwise it starts with 1.
    ///
    /// ```
    /// use theta_codes::{Code, Field, Random};
    ///
    /// let field = Field::finite(2u32, 16)?;
    /// let code = Code::new(&field, 12, 5)?;
    /// let scrambled = Random::new(1).matrix(&field, 5, 5, 5)? * code.generator_matrix()?;
    /// assert_eq!(Code::from_generator_matrix(&scrambled)?.support(), code.support());
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::Invalid`] if it is proven that the rows span no Gabidulin code for this θ.
    /// - [`Error::BadTheta`] unless θ has order m.
    /// - [`Error::Limit`] if an echelon form on the way is too large.
    pub fn from_generator_matrix(generator: &Matrix) -> Result<Code> {
        let (field, n) = (generator.field(), generator.columns());
        field.check_cyclic()?;
        let refusal = |cause: &str| {
            Error::invalid(format!("the rows span no Gabidulin code for this theta: {cause}"))
        };
        if n > field.degree() {
            return Err(refusal(&format!(
                "their length {n} is above the degree {}",
                field.degree()
            )));
        }
        if generator.is_zero() {
            return Err(refusal("they are all zero"));
        }
        let first = generator.select_rows(&[0]);
        if *generator == Matrix::moore_of_values(field, first.values(), generator.rows())
            && field.rank_weight(&first.to_word())? == n
        {
            return Code::with_support(field, &first.to_word(), generator.rows().min(n));
        }
        let too_many = "their images under theta add too few dimensions, or too many";
        if has_places(field) && grows_too_fast(generator) {
            return Err(refusal(too_many));
        }
        let checks = generator.scaled_echelon(Size::Limited)?.scaled_kernel();
        let k = n - checks.rows();
        if k == n {
            return Code::new(field, n, n);
        }
        let supports = widened(generator, &checks, k).right_kernel()?;
        if supports.dimension() != 1 {
            return Err(refusal(too_many));
        }
        let support = supports.basis();
        let conjugates = Matrix::moore_of_values(field, support.values(), k);
        if !conjugates.mul(&checks.transpose()).is_zero() {
            return Err(refusal("they are not the conjugates of one word"));
        }
        Code::with_support(field, &support.to_word(), k).map_err(|error| match error {
            Error::Dependent { .. } => {
                refusal("the only possible support is dependent over the base field")
            }
            error => error,
        })
    }
}

/// Whether one place shows that the images of two rows add two dimensions. Those of a Gabidulin code
/// add one, and a place can only understate that. It spares most other codes an echelon form.
fn grows_too_fast(generator: &Matrix) -> bool {
    let rows = generator.rows();
    let images = generator.select_rows(&[0, rows - 1]).theta();
    let shown = generator.above(&images).rank_at_one_place();
    // The usual matrix of a Gabidulin code needs no rank of its own.
    shown != rows + 1 && shown > generator.rank() + 1
}

/// The checks, and k − 1 images under θ⁻¹ of one whose first image is no check.
fn widened(generator: &Matrix, checks: &Matrix, k: usize) -> Matrix {
    let transposed = generator.transpose();
    let mut rows = (0..checks.rows()).map(|row| checks.select_rows(&[row]));
    let Some(check) = rows.find(|check| !check.theta_power(-1).mul(&transposed).is_zero()) else {
        return checks.clone();
    };
    let lowest = check.theta_power(1 - k as i64);
    checks.above(&Matrix::moore_of_values(checks.field(), lowest.values(), k - 1))
}
