//! Elements of a number field as rows of rational coordinates.
//!
//! With K = Q\[j\] of degree d, a row holds the d coordinates of each of the m coordinates in K.

use super::Field;
use crate::arithmetic::{Value, trimmed};
use crate::error::{Error, Result};
use crate::flint::{Fraction, Integer, IntegerMatrix, RationalPoly};
use crate::ground::Scaled;
use crate::limits;

static ZERO: RationalPoly = RationalPoly::ZERO;

/// Fails if the rationals among these values are past `limit` bits over one denominator.
pub(crate) fn check_common_denominator(what: &str, values: &[Value], limit: u64) -> Result<()> {
    let denominators = || {
        values.iter().filter_map(|value| match value {
            Value::Rational(fraction) if !value.is_zero() => Some(fraction.denominator()),
            _ => None,
        })
    };
    let bits: u64 = denominators().map(Integer::bits).sum();
    if bits.saturating_mul(values.len() as u64) <= limit {
        return Ok(());
    }
    let (count, mut common) = (denominators().count() as u64, Integer::ONE);
    for denominator in denominators().filter(|denominator| !denominator.is_one()) {
        common = common.lcm(denominator);
        if count.saturating_mul(common.bits()) > limit {
            let what = format!("the total size in bits of {what}, over one denominator,");
            return Err(Error::Limit { what, limit });
        }
    }
    Ok(())
}

/// The element with these coordinates, unless their common denominator makes it too large.
pub(crate) fn compose_within_limits(field: &Field, coordinates: &[Value]) -> Result<Value> {
    check_common_denominator("the element", coordinates, limits::WORD_BITS)?;
    Ok(field.arithmetic().compose(coordinates))
}

/// The modulus of a simple extension of Q.
pub(crate) fn rational_modulus(field: &Field) -> RationalPoly {
    RationalPoly::from_list(field.modulus_values().iter().map(Value::rational))
}

/// The rational coordinates of the coefficients of T below its leading one, as one row.
pub(crate) fn modulus_coordinates(field: &Field) -> Scaled {
    rational_rows(field, [&field.arithmetic().compose(&field.modulus_values()[..field.degree()])])
}

/// The element of Q or a number field with these rational coordinates over a denominator.
#[inline]
pub(crate) fn value_of_rational_row(
    field: &Field,
    row: &[Integer],
    denominator: &Integer,
) -> Value {
    let number = |part: &[Integer]| {
        let mut numerators = Vec::with_capacity(part.len());
        Integer::extend_cloned(&mut numerators, part);
        Value::Number(RationalPoly::new(numerators, denominator.clone()))
    };
    if field.is_ground() {
        Value::Rational(Fraction::new(row[0].clone(), denominator.clone()))
    } else if field.base().is_ground() {
        number(row)
    } else {
        Value::Tower(trimmed(row.chunks(field.base().degree()).map(number).collect()))
    }
}

/// One row for each element of the number field.
pub(crate) fn rational_rows<'a, I>(field: &Field, values: I) -> Scaled
where
    I: IntoIterator<Item = &'a Value, IntoIter: ExactSizeIterator + Clone>,
{
    let values = values.into_iter();
    if field.base().is_ground() {
        return Scaled::from_rows(values.map(Value::number), field.degree());
    }
    let count = values.len();
    let parts = |value: &'a Value| {
        (0..field.degree()).map(|at| value.tower().get(at).map_or(&ZERO, Value::number))
    };
    let parts: Vec<&RationalPoly> = values.flat_map(parts).collect();
    let Scaled { numerators, denominator } =
        Scaled::from_rows(parts.into_iter(), field.base().degree());
    Scaled { numerators: numerators.reshaped(count, field.total_degree()), denominator }
}

pub(crate) fn values_of_rational_rows(field: &Field, rows: &Scaled) -> Vec<Value> {
    let element =
        |index| value_of_rational_row(field, rows.numerators.row(index), &rows.denominator);
    (0..rows.numerators.rows()).map(element).collect()
}

/// The elements whose rows are the unit vectors.
pub(crate) fn rational_basis(field: &Field) -> Vec<Value> {
    let size = field.total_degree();
    let mut identity = IntegerMatrix::zero(size, size);
    identity.entries_mut().iter_mut().step_by(size + 1).for_each(|one| *one = 1u64.into());
    values_of_rational_rows(field, &Scaled::integral(identity))
}
