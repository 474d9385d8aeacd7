//! One root of the modulus of a finite field, in another field of the same order.
//!
//! For any β, the polynomial Tr(βX) = Σ β^(pⁱ)·X^(pⁱ) maps each root into GF(p). Its values
//! separate about half of the roots from the others, and a gcd keeps that half. The powers X^(pⁱ)
//! modulo the modulus have their coefficients in GF(p), so each trace is one product of matrices.

use crate::arithmetic::{Arithmetic, Value, poly_of_scalars, trimmed};
use crate::error::Result;
use crate::field::{Field, limited_power};
use crate::flint::Poly;
use crate::matrix::Matrix;
use rand_core::{RngCore, SeedableRng};

/// For two fields GF(p^d) over GF(p): a root in `field` of the modulus of `other`.
pub(super) fn root_of_isomorphic(field: &Field, other: &Field) -> Result<Value> {
    let (arithmetic, scalars, degree) =
        (field.arithmetic(), field.base().arithmetic(), field.degree());
    let powers_of_variable = frobenius_orbit(other, other.generator().value(), degree)?;
    let powers_of_variable = Matrix::of_coordinates(other, powers_of_variable.iter()).transpose();
    let mut generator = rand_pcg::Pcg64::seed_from_u64(0);
    let mut random_scalar = || scalars.integer(&generator.next_u64().into());

    let mut factor: Vec<Value> =
        other.modulus_values().iter().map(|scalar| field.embed(scalar)).collect();
    while factor.len() > 2 {
        let multiplier: Vec<Value> = (0..degree).map(|_| random_scalar()).collect();
        let conjugates = frobenius_orbit(field, &arithmetic.compose(&multiplier), degree)?;
        let conjugates = Matrix::of_coordinates(field, conjugates.iter());
        let mut trace = powers_of_variable.mul(&conjugates).to_elements(field);
        // Without a constant, two roots whose ratio is a square of GF(p) would never part.
        trace[0] = arithmetic.add(&trace[0], &field.embed(&random_scalar()));
        let part = part_selected_by(field, &factor, trace);
        if part.len() > 1 {
            factor = part;
        }
    }
    Ok(arithmetic.neg(&arithmetic.mul(&factor[0], &arithmetic.inverse(&factor[1]))))
}

/// The first `count` of the value, its p-th power, the p-th power of that, and so on.
pub(super) fn frobenius_orbit(field: &Field, value: &Value, count: usize) -> Result<Vec<Value>> {
    let prime = field.poly_ring().expect("the field is finite").prime();
    let mut conjugates = vec![value.clone()];
    while conjugates.len() < count {
        conjugates.push(limited_power(field, &conjugates[conjugates.len() - 1], prime)?);
    }
    Ok(conjugates)
}

/// The factor of `poly` at whose roots `values` is zero if p = 2, and otherwise a square that
/// is not zero.
fn part_selected_by(field: &Field, poly: &[Value], values: Vec<Value>) -> Vec<Value> {
    let (arithmetic, ring) = (field.arithmetic(), field.poly_ring().expect("the field is finite"));
    if ring.prime().word() == Some(2) {
        // FLINT spends a word on each bit, so the packed arithmetic is far quicker.
        return gcd(arithmetic, poly.to_vec(), trimmed(values));
    }
    let on_flint = |poly: &[Value]| -> Vec<Poly> {
        poly.iter().map(|value| poly_of_scalars(&arithmetic.coordinates(value))).collect()
    };
    let modulus = poly_of_scalars(field.modulus_values());
    let part = ring.square_part_over_quotient(&on_flint(poly), &on_flint(&values), &modulus);
    let scalars = field.base().arithmetic();
    part.iter().map(|value| arithmetic.reduce_coordinates(value.coefficients(), scalars)).collect()
}

/// Euclid's algorithm, on polynomials without zeros at the end. The result need not be monic.
fn gcd(field: &dyn Arithmetic, mut last: Vec<Value>, mut next: Vec<Value>) -> Vec<Value> {
    while let Some(lead) = next.last() {
        let scale = field.neg(&field.inverse(lead));
        while let Some(shift) = last.len().checked_sub(next.len()) {
            let top = last.pop().expect("the dividend is not the shorter");
            field.add_multiple(&mut last[shift..], &field.mul(&top, &scale), &next);
        }
        (last, next) = (next, trimmed(last));
    }
    last
}
