//! Sums of products of integer polynomials whose coefficients are far longer than they are.
//!
//! A polynomial with N coefficients is known from its values at N small integers. So a product
//! costs N products of long integers, as in Toom and Cook's method, and a sum of products is
//! interpolated once. FLINT's Fourier transform takes as many products, of twice the length.

use crate::flint::Integer;

/// The two factors of a product, lowest coefficient first.
pub(super) type Factors<'a> = [&'a [Integer]; 2];

/// Whether the products outweigh the evaluations and the interpolation. Those take the square of the
/// length in steps, each with a multiplier that grows with the length too.
pub(super) fn are_long(factors: Factors<'_>) -> bool {
    let length = factors[0].len().max(factors[1].len()) as u64;
    let least_mean_bits = 1500 + length.pow(3) / 2;
    factors.iter().all(|factor| {
        // The leading coefficient spares short factors the sum.
        let [_, .., leading] = factor else { return false };
        leading.bits() > 64
            && factor.iter().map(Integer::bits).sum::<u64>() / length > least_mean_bits
    })
}

/// For factors that are not empty.
pub(super) fn sum_of_products(terms: &[Factors<'_>]) -> Vec<Integer> {
    let length = terms.iter().map(|[left, right]| left.len() + right.len() - 1).max().unwrap_or(0);
    // The points are the integers from −reach to reach.
    let reach = length / 2;
    let mut values = vec![Integer::ZERO; 2 * reach + 1];
    for [left, right] in terms {
        values[reach].add_product(&left[0], &right[0]);
        for point in 1..=reach {
            let [left, right] = [left, right].map(|factor| values_at_both_signs(factor, point));
            values[reach + point].add_product(&left[0], &right[0]);
            values[reach - point].add_product(&left[1], &right[1]);
        }
    }
    interpolate(&mut values, -(reach as i64));
    values
}

/// The values at `point` and at its negative, which share the even and the odd terms.
fn values_at_both_signs(poly: &[Integer], point: usize) -> [Integer; 2] {
    let (mut parts, mut power) = ([Integer::ZERO, Integer::ZERO], Integer::ONE);
    for (exponent, coefficient) in poly.iter().enumerate() {
        parts[exponent % 2].add_product(coefficient, &power);
        power *= &(point as u64).into();
    }
    let [mut even, odd] = parts;
    let sum = &even + &odd;
    even -= &odd;
    [sum, even]
}

/// Turns the values at the integers from `first` on into coefficients.
fn interpolate(values: &mut [Integer], first: i64) {
    // Newton's form has the j-th differences over j! for its coefficients.
    for order in 1..values.len() {
        for index in (order..values.len()).rev() {
            let (lower, upper) = values.split_at_mut(index);
            upper[0] -= &lower[index - 1];
        }
    }
    let (last, mut factorial) = (values.len() - 1, Integer::ONE);
    for (order, difference) in (1u64..).zip(&mut values[1..]) {
        factorial *= &order.into();
        *difference = difference.exact_quotient(&factorial);
    }
    // Horner's rule multiplies that form out, from the innermost factor x − point.
    for start in (0..last).rev() {
        let point = Integer::from(first + start as i64);
        for index in start..last {
            let (lower, upper) = values.split_at_mut(index + 1);
            lower[index].sub_product(&upper[0], &point);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::flint::{Poly, poly};

    #[test]
    fn sums_agree_with_flints_products() {
        let drawn = |length: usize, seed: i64| -> Vec<Integer> {
            (0..length).map(|at| Integer::from(seed - 3 * at as i64).pow(91 + at as u64)).collect()
        };
        for [a, b, c, d] in [[1, 1, 1, 1], [2, 3, 1, 2], [16, 16, 16, 15], [3, 4, 40, 7]] {
            let [a, b, c, d] =
                [(a, 7), (b, -11), (c, 12), (d, 29)].map(|(len, seed)| drawn(len, seed));
            let mut expected = poly::multiply(&a, &b);
            expected.resize(50, Integer::ZERO);
            expected.iter_mut().zip(poly::multiply(&c, &d)).for_each(|(sum, term)| *sum += &term);
            assert_eq!(Poly::new(&sum_of_products(&[[&a, &b], [&c, &d]])), Poly::new(&expected));
        }
    }
}
