//! Shortcuts where θ is the identity. Each gives `None` where the general algorithm should run.
//!
//! Over GF(p) and Q, FLINT has the quickest arithmetic. Over an extension our rows are quicker, and
//! they gain from a divisor with few terms.

use super::{RowPoly, ThetaPoly};
use crate::arithmetic::{Value, poly_of_scalars};
use crate::error::Result;
use crate::field::Field;
use crate::flint::{self, Integer, PolyRing, RationalPoly};
use crate::kernel::Stretch;
use crate::matrix::Matrix;
use crate::rows::{FieldRowOps, with_row_ops};

/// GF(p)\[x\], if the field is GF(p).
fn prime_ring(field: &Field) -> Option<&PolyRing> {
    (field.is_ground() && field.is_finite()).then(|| field.function_ring())
}

pub(super) fn of_residues(field: &Field, poly: &flint::Poly) -> ThetaPoly {
    ThetaPoly::from_values(field, poly.coefficients().iter().cloned().map(Value::Scalar).collect())
}

pub(super) fn to_rationals(poly: &ThetaPoly) -> RationalPoly {
    RationalPoly::from_list(poly.values().iter().map(Value::rational))
}

pub(super) fn of_rationals(field: &Field, poly: &RationalPoly) -> ThetaPoly {
    let coefficients = (0..poly.numerators().len()).map(|at| Value::Rational(poly.coefficient(at)));
    ThetaPoly::from_values(field, coefficients.collect())
}

/// Whether the coefficients are about equally long over their common denominator. FLINT gives each
/// the room of the longest.
fn has_coefficients_of_like_length(poly: &ThetaPoly) -> bool {
    let room = 4 * poly.values().iter().map(Value::storage).sum::<u64>() / poly.len() as u64;
    let mut common = Integer::ONE;
    poly.values().iter().all(|value| {
        common = common.lcm(value.rational().denominator());
        common.bits() + value.storage() <= room
    })
}

/// For factors that are not zero.
pub(super) fn product(left: &ThetaPoly, right: &ThetaPoly) -> Result<Option<ThetaPoly>> {
    let field = left.field();
    if !field.is_ground() {
        return Ok(None);
    }
    Matrix::check_shape(field, 1, left.len() + right.len() - 1)?;
    if let Some(ring) = prime_ring(field) {
        let [left, right] = [left, right].map(|poly| poly_of_scalars(poly.values()));
        return Ok(Some(of_residues(field, &ring.mul(&left, &right))));
    }
    Ok((field.is_rationals()
        && has_coefficients_of_like_length(left)
        && has_coefficients_of_like_length(right))
    .then(|| {
        let [left, right] = [left, right].map(to_rationals);
        let numerators = flint::poly::multiply(left.numerators(), right.numerators());
        of_rationals(
            field,
            &RationalPoly::new(numerators, left.denominator() * right.denominator()),
        )
    }))
}

pub(super) fn gcd(f: &ThetaPoly, g: &ThetaPoly) -> Option<ThetaPoly> {
    let field = f.field();
    if let Some(ring) = prime_ring(field) {
        return Some(of_residues(
            field,
            &ring.gcd(&poly_of_scalars(f.values()), &poly_of_scalars(g.values())),
        ));
    }
    field.is_rationals().then(|| of_rationals(field, &to_rationals(f).gcd(&to_rationals(g))))
}

/// For a dividend that is no shorter than the divisor.
pub(super) fn div_rem(dividend: &ThetaPoly, divisor: &ThetaPoly) -> Option<(ThetaPoly, ThetaPoly)> {
    let field = dividend.field();
    if let Some(ring) = prime_ring(field) {
        let [dividend, divisor] = [dividend, divisor].map(|poly| poly_of_scalars(poly.values()));
        let quotient = ring.quotient(&dividend, &divisor);
        let remainder = ring.sub(&dividend, &ring.mul(&quotient, &divisor));
        return Some((of_residues(field, &quotient), of_residues(field, &remainder)));
    }
    let is_monic = || divisor.coefficient(divisor.len() - 1) == field.one();
    (field.is_finite() && field.theta_order() == 1 && is_monic()).then_some(())?;
    with_row_ops!(field, |ops| by_blocks(ops, dividend, divisor))
}

/// Let the monic divisor have no terms in a gap of g below its leading one. Then the g leading terms of
/// the dividend are terms of the quotient, and one row update for each term of the divisor takes them
/// all out. `None` if long division needs fewer updates.
fn by_blocks<R: FieldRowOps>(
    ops: &R,
    dividend: &ThetaPoly,
    divisor: &ThetaPoly,
) -> Option<(ThetaPoly, ThetaPoly)> {
    let (row, degree, len) = (ops.stored(&divisor.stored.row), divisor.len() - 1, dividend.len());
    let powers = Vec::from_iter((0..degree).filter(|&power| !ops.is_zero_at(row, power)));
    let gap = powers.last().map_or(len, |highest| degree - highest);
    (powers.len() * (len - degree).div_ceil(gap) < len - degree).then_some(())?;
    let (mut rest, mut end) = (dividend.to_row(ops).row, len);
    while end > degree {
        let start = end.saturating_sub(gap).max(degree);
        let block = ops.slice(&rest, start..end);
        for &power in &powers {
            let stretch = Stretch { to: start - degree + power, from: 0, len: end - start };
            ops.combine(&mut rest, None, &ops.neg(&ops.get(row, power)), &block, &[stretch]);
        }
        end = start;
    }
    let quotient = RowPoly { row: ops.slice(&rest, degree..len), len: len - degree };
    let parts = [quotient, RowPoly { row: rest, len: degree }];
    Some(parts.map(|part| ThetaPoly::from_row(dividend.field(), ops, part)).into())
}
