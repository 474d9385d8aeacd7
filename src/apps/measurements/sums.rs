//! The measurements themselves. A product by a power of ζ only moves coordinates, so they are sums.

use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::{Field, rational_modulus};
use crate::flint::{Integer, RationalPoly};
use crate::matrix::Matrix;

/// A sum of multiples of 1, ζ, …, ζ^(N−1). Small terms are added apart, which is far quicker.
#[derive(Clone)]
struct CyclicSum {
    small: Vec<i128>,
    large: Vec<Integer>,
}

impl CyclicSum {
    fn zero(conductor: usize) -> Self {
        Self { small: vec![0; conductor], large: vec![Integer::ZERO; conductor] }
    }

    /// Adds each term times ζ^(start + its index · step), for a step of at most N.
    fn add(&mut self, terms: &[Integer], start: usize, step: usize) {
        let conductor = self.small.len();
        let mut exponent = start % conductor;
        for term in terms {
            match term.small() {
                Some(small) => self.small[exponent] += i128::from(small),
                None => self.large[exponent] += term,
            }
            exponent += step;
            exponent -= if exponent >= conductor { conductor } else { 0 };
        }
    }

    fn over(mut self, denominator: &Integer, field: &Field) -> Value {
        for (sum, small) in self.large.iter_mut().zip(self.small) {
            *sum += &Integer::from_signed_limbs(&[small as u64, (small >> 64) as u64]);
        }
        let sum = RationalPoly::new(self.large, denominator.clone());
        Value::Number(sum.remainder(&rational_modulus(field)))
    }
}

/// N, and the r^i modulo N for which θⁱ(ζ) is ζ^(r^i).
pub(super) fn theta_exponents(field: &Field) -> (usize, &[usize]) {
    (field.conductor().expect("the field is cyclotomic"), field.theta_exponents())
}

/// Σⱼ θⁱ(ζʲ)·eⱼ for i below `count`, where eⱼ has a line of the matrix for its coordinates: a
/// column if `by_columns`, and otherwise a row.
pub(super) fn syndromes(
    field: &Field,
    matrix: &Matrix,
    by_columns: bool,
    count: usize,
) -> Result<Vec<Value>> {
    let ((conductor, exponents), denominator) =
        (theta_exponents(field), matrix.common_denominator()?);
    let mut sums = vec![CyclicSum::zero(conductor); count];
    for index in 0..matrix.rows() {
        let row = matrix.rational_row(index);
        let scale = denominator.quotient(row.denominator());
        let terms: Vec<Integer> = row.numerators().iter().map(|entry| entry * &scale).collect();
        for (sum, &exponent) in sums.iter_mut().zip(exponents) {
            match by_columns {
                true => sum.add(&terms, index, exponent),
                false => sum.add(&terms, index * exponent, 1),
            }
        }
    }
    Ok(sums.into_iter().map(|sum| sum.over(&denominator, field)).collect())
}
