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

/// The numerators and the denominator of a rational, or of each polynomial over Q in a value.
fn fraction_parts(value: &Value) -> impl Iterator<Item = (&[Integer], &Integer)> {
    let rational = match value {
        Value::Rational(fraction) => {
            Some((std::slice::from_ref(fraction.numerator()), fraction.denominator()))
        }
        _ => None,
    };
    rational
        .into_iter()
        .chain(value.rational_parts().map(|part| (part.numerators(), part.denominator())))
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

/// Appends the rational coordinates of each value of Q or a number field, times the common
/// denominator of its line. Gives those denominators. `line_of` tells the line of an index.
pub(crate) fn append_cleared_integers(
    field: &Field,
    integers: &mut Vec<Integer>,
    values: &[Value],
    lines: usize,
    line_of: impl Fn(usize) -> usize,
) -> Vec<Integer> {
    let mut denominators = vec![Integer::ONE; lines];
    for (index, value) in values.iter().enumerate() {
        for (_, denominator) in
            fraction_parts(value).filter(|(_, denominator)| !denominator.is_one())
        {
            let common = &mut denominators[line_of(index)];
            if common != denominator {
                *common = common.lcm(denominator);
            }
        }
    }
    let size = field.total_degree();
    let part_size = if field.base().is_ground() { size } else { field.base().degree() };
    integers.reserve(values.len() * size);
    for (index, value) in values.iter().enumerate() {
        let (common, start) = (&denominators[line_of(index)], integers.len());
        for (part, (numerators, denominator)) in fraction_parts(value).enumerate() {
            integers.resize_with(start + part * part_size, Integer::default);
            if common == denominator {
                Integer::extend_cloned(integers, numerators);
            } else {
                let scale = common.quotient(denominator);
                integers.extend(numerators.iter().map(|numerator| numerator * &scale));
            }
        }
        integers.resize_with(start + size, Integer::default);
    }
    denominators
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

/// Fails if the elements are past the limit once they stand over one denominator, which
/// lengthens every coordinate that is not zero.
#[inline]
pub(crate) fn check_rational_rows(field: &Field, what: &str, values: &[&Value]) -> Result<()> {
    let parts = || values.iter().flat_map(|value| value.rational_parts());
    let bits: u64 = parts().map(|part| part.denominator().bits()).sum();
    if bits.saturating_mul((values.len() * field.total_degree()) as u64) <= limits::WORD_BITS {
        return Ok(());
    }
    let numerators = parts().flat_map(RationalPoly::numerators);
    let count = numerators.filter(|numerator| !numerator.is_zero()).count() as u64;
    limits::check_word_bits(what, count.saturating_mul(Scaled::denominator_of(parts()).bits()))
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
