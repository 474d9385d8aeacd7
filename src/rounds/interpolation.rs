//! Annihilators and interpolating polynomials (Algorithms 6 and 7).

use super::pairs::{Pairs, Style};
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::matrix::{check_independent, span_basis};
use crate::poly::Coefficients;
use crate::poly::ThetaPoly;
use crate::poly::has_places;
use crate::poly::linear_systems::{self, suits_linear_system};
use crate::rows::{FieldRowOps, RowOps, with_row_ops};

impl ThetaPoly {
    /// The monic polynomial of lowest degree that is zero at all the points.
    ///
    /// The points may be dependent, and θ may have any order.
    ///
    /// # Errors
    /// [`Error::WrongField`] if a point belongs to another field, and [`Error::Limit`] if the
    /// coefficients grow past the limit on size.
    pub fn annihilator(field: &Field, points: &[Element]) -> Result<ThetaPoly> {
        let mut points = field.owned_values(points)?;
        if has_places(field) {
            // The polynomial is linear over K, so a basis of the points has the same annihilator.
            points = span_basis(field, &points.iter().collect::<Vec<_>>());
        }
        if suits_linear_system(field, points.len()) {
            return linear_systems::annihilator(field, &points);
        }
        with_row_ops!(field, |ops| {
            let most = points.len().min(field.degree());
            let mut pairs = Pairs::new(ops, points.len(), most, 0, Coefficients::All, &ops.one());
            for (index, point) in points.iter().enumerate() {
                ops.set(&mut pairs.rows[0], index, &ops.import(point));
            }
            // A point that depends on the earlier ones is a root already, and takes no round.
            while let Some(position) = pairs.first_discrepancy(0) {
                pairs.bring_forward(position);
                pairs.annihilator_round(Style::Monic)?;
            }
            let coefficients =
                ops.export_row(&pairs.polynomial(pairs.numerators, 0), pairs.done + 1);
            Ok(ThetaPoly::from_values(field, coefficients))
        })
    }

    /// The polynomial of degree below the number of points that takes the given values there
    /// (Algorithm 6). The points must be independent.
    ///
    /// # Errors
    /// - [`Error::WrongLength`] unless there is one value for each point.
    /// - [`Error::WrongField`] if a point or a value belongs to another field.
    /// - [`Error::Dependent`] if the points are dependent over K, and [`Error::Invalid`] if they
    ///   are so only over a larger field that θ fixes.
    /// - [`Error::Limit`] if the coefficients grow past the limit on size.
    pub fn interpolate(field: &Field, points: &[Element], values: &[Element]) -> Result<ThetaPoly> {
        if suits_linear_system(field, points.len()) {
            let [points, values] = checked_points(field, points, values)?;
            return linear_systems::interpolate(field, &points, values);
        }
        Ok(Self::interpolate_in(Style::Monic, field, points, values)?.1)
    }

    /// (A, I, λ), found without a division (Algorithm 7): A is zero at the points, and I takes λ
    /// times the values there. The points must be independent.
    ///
    /// # Errors
    /// Those of [`ThetaPoly::interpolate`]. Over an infinite field each point doubles the size of
    /// the coefficients, so [`Error::Limit`] comes far sooner.
    pub fn interpolate_division_free(
        field: &Field,
        points: &[Element],
        values: &[Element],
    ) -> Result<(ThetaPoly, ThetaPoly, Element)> {
        Self::interpolate_in(Style::DivisionFree, field, points, values)
    }

    fn interpolate_in(
        style: Style,
        field: &Field,
        points: &[Element],
        values: &[Element],
    ) -> Result<(ThetaPoly, ThetaPoly, Element)> {
        let (count, lists) = (points.len(), checked_points(field, points, values)?);
        with_row_ops!(field, |ops| {
            let [points, values] = lists.map(|list| ops.import_owned_row(list));
            let mut pairs =
                Pairs::interpolating(ops, &points, &values, count, count, Coefficients::All)
                    .with_papers_sign();
            (0..count).try_for_each(|_| pairs.round(0, style))?;
            let [annihilator, interpolator] = [0, 1].map(|pair| {
                let row = pairs.polynomial(pairs.numerators, pair);
                ThetaPoly::from_values(field, ops.export_row(&row, count + 1 - pair))
            });
            let scale = ops.export(ops.get(&pairs.polynomial(pairs.denominators, 1), 0));
            Ok((annihilator, interpolator, field.wrap(scale)))
        })
    }
}

/// Fails unless the points are independent, and there is a value for each.
fn checked_points(
    field: &Field,
    points: &[Element],
    values: &[Element],
) -> Result<[Vec<Value>; 2]> {
    Error::check_length("values", points.len(), values.len())?;
    let (points, values) = (field.owned_values(points)?, field.owned_values(values)?);
    check_independent(field, "points", &points.iter().collect::<Vec<_>>())?;
    Ok([points, values])
}
