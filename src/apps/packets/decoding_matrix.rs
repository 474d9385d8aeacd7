//! The matrix over L that takes a block's symbols to its k message elements, and then to checks.
//!
//! A combination of packets that is free of errors carries the message's value at one point. On the
//! support 1, a, a², …, its header lists the coordinates of that point.

use crate::arithmetic::Value;
use crate::field::Field;
use crate::matrix::{Echelon, Matrix, Size};
use std::ops::Range;

/// The rows of `clean` are the combinations of packets that are free of errors. `None` if their
/// points span fewer than k dimensions.
pub(super) fn decoding_matrix(
    field: &Field,
    k: usize,
    headers: &Matrix,
    clean: &Matrix,
) -> Option<Matrix> {
    let (base, degree, headers) = (field.base(), field.degree(), clean.mul(headers));
    let filling = Matrix::zero(base, headers.rows(), degree - headers.columns());
    let points = headers.beside(&filling);
    let missing = degree - points.rank();
    if missing + k > degree {
        return None;
    }
    // The two take about as many products where a third of the dimensions are missing.
    if 3 * missing <= degree {
        by_dual_basis(field, k, &points, clean)
    } else {
        Some(by_interpolation(field, k, &points, clean))
    }
}

/// Solves for the message, which takes an elimination on all the points.
fn by_interpolation(field: &Field, k: usize, points: &Matrix, clean: &Matrix) -> Matrix {
    let equations = Matrix::moore_of_values(field, &points.to_elements(field), k).transpose();
    let solved = equations.beside(&clean.over(field)).reduced().rows;
    solved.select_columns(&indices(k..solved.columns()))
}

/// Solves only for the values that are missing.
///
/// The θ-polynomial with the values cⱼ at the aʲ has the coefficients fᵢ = Σ θⁱ(dⱼ)·cⱼ, where d is
/// the dual basis. The packets give the cⱼ up to one unknown for each missing dimension. From k on
/// the fᵢ are zero: the first of those equations fix the unknowns, and the others are checks.
fn by_dual_basis(field: &Field, k: usize, points: &Matrix, clean: &Matrix) -> Option<Matrix> {
    let degree = field.degree();
    let Echelon { rows, pivots } = points.beside(clean).reduced();
    let rank = pivots.partition_point(|&pivot| pivot < degree);
    let combinations = rows.select_columns(&indices(degree..rows.columns()));
    let [with_point, at_zero] =
        [0..rank, rank..rows.rows()].map(|rows| combinations.select_rows(&indices(rows)));

    let dual = Matrix::of_coordinates(field, dual_of_powers(field).iter());
    let coefficients = |coordinates: Matrix| {
        Matrix::moore_of_values(field, &coordinates.to_elements(field), degree)
    };
    let of_symbols = coefficients(with_point.transpose().mul(&dual.select_rows(&pivots[..rank])));
    let of_unknowns = coefficients(points.kernel().mul(&dual));

    let end = k + degree - rank;
    let (fixing, others) = (indices(k..end), [indices(0..k), indices(end..degree)].concat());
    let unknowns = of_unknowns
        .select_rows(&fixing)
        .solve_within(&of_symbols.select_rows(&fixing), Size::Any)
        .ok()??;
    let correction = of_unknowns.select_rows(&others).mul(&unknowns);
    let message_and_checks = of_symbols.select_rows(&others).checked_sub(&correction).ok()?;
    // The value at zero is zero, which is a further check.
    Some(message_and_checks.above(&at_zero.over(field)))
}

/// The basis that is dual to 1, a, a², … under the trace. By Euler's formula it lists the
/// coefficients of T(x)/(x − a), divided by T′(a).
fn dual_of_powers(field: &Field) -> Vec<Value> {
    let (arithmetic, generator) = (field.arithmetic(), field.generator());
    let (mut quotient, mut derivative) = (Vec::new(), arithmetic.zero());
    let mut coefficient = arithmetic.zero();
    for scalar in field.modulus_values()[1..].iter().rev() {
        coefficient = arithmetic.fused(None, &field.embed(scalar), generator.value(), &coefficient);
        derivative = arithmetic.fused(None, &coefficient, generator.value(), &derivative);
        quotient.push(coefficient.clone());
    }
    let scale = arithmetic.inverse(&derivative);
    quotient.iter().rev().map(|coefficient| arithmetic.mul(coefficient, &scale)).collect()
}

fn indices(range: Range<usize>) -> Vec<usize> {
    range.collect()
}
