//! A proven bound on the product by a Moore matrix, which tells how many primes determine it.

use crate::arithmetic::Value;
use crate::field::{Field, bound_coordinates, product_bound, rational_modulus, rational_rows};
use crate::flint::{Integer, RationalPoly};
use crate::ground::Scaled;

/// Above this, the conjugates of a support cost more than a tighter bound can save.
const LARGEST_EXACT_DEGREE: usize = 24;

/// Take any x with integer coordinates, and any entry θⁱ(g) of a Moore matrix. The coordinates of
/// `denominator · x · θⁱ(g)` are then integers. None is larger in size than 2^`bits` times the sum
/// of the sizes of x's coordinates.
pub(crate) struct Bound {
    pub denominator: Integer,
    pub bits: u64,
}

/// The bits by which a sum of this many terms can be longer than its longest term.
pub(super) fn sum_bits(terms: usize) -> u64 {
    terms.next_power_of_two().ilog2().into()
}

impl Bound {
    pub fn new(field: &Field, points: &[Value], rows: usize) -> Self {
        let spread = sum_bits(field.total_degree());
        if field.conductor().is_some() {
            // θ permutes the powers of ζ. Where the Galois group is cyclic, each of them has the
            // coordinates 0 and ±1. So each product of a coordinate of x and one of g enters a
            // coordinate of the result at most once.
            let Scaled { numerators, denominator } = rational_rows(field, points);
            return Self { denominator, bits: numerators.bits() + spread };
        }
        let arithmetic = field.arithmetic();
        let products = product_bound(field);
        if field.base().is_ground()
            && field.degree() > LARGEST_EXACT_DEGREE
            && rational_modulus(field).denominator().is_one()
        {
            return Self::by_roots(field, points, products.bits);
        }
        let conjugate = |row: &Vec<Value>| {
            Some(
                row.iter().map(|value| arithmetic.theta_power(value, 1 % field.degree())).collect(),
            )
        };
        let conjugates = std::iter::successors(Some(points.to_vec()), conjugate).take(rows);
        let entries = bound_coordinates(field, conjugates);
        Self {
            denominator: &products.denominator * &entries.denominator,
            bits: products.bits + entries.bits + spread,
        }
    }

    /// A looser bound that needs no conjugate of the support, for a monic integer modulus T whose
    /// coefficients are at most h in size.
    ///
    /// By Lagrange's formula an algebraic integer y is H(a)/T′(a), where H is the sum of
    /// y(β)·T(X)/(X − β) over the roots β. The coefficients of H are traces of algebraic integers,
    /// and so integers. Those of each T(X)/(X − β) are at most m·h in size. So those of H are at
    /// most m·m·h times the largest conjugate of y, which θ does not change.
    fn by_roots(field: &Field, points: &[Value], product_bits: u64) -> Self {
        let (modulus, degree) = (rational_modulus(field), field.degree() as u64);
        let coefficients = modulus.numerators();
        // Fujiwara's bound: a root is at most twice the largest d-th root of the size of the
        // coefficient that lies d places below the leading one.
        let below_leading = coefficients.iter().rev().zip(0..).skip(1);
        let root_bits = below_leading.map(|(value, depth)| value.bits().div_ceil(depth) + 1).max();
        let height_bits = coefficients.iter().map(Integer::bits).max().unwrap_or(0);
        let derivative = (1..=degree).map(|power| &coefficients[power as usize] * &power.into());
        let inverse =
            RationalPoly::new(derivative.collect(), Integer::ONE).inverse_modulo(&modulus);
        let inverse_bits = inverse.numerators().iter().map(Integer::bits).max().unwrap_or(0);

        let (points, spread) = (rational_rows(field, points), sum_bits(field.degree()));
        let conjugate_bits =
            2 * degree * root_bits.unwrap_or(0) + points.numerators.bits() + spread;
        let numerator_bits = conjugate_bits + height_bits + 2 * spread;
        Self {
            denominator: &points.denominator * inverse.denominator(),
            bits: numerator_bits + inverse_bits + product_bits + 2 * spread,
        }
    }
}
