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

impl Field {
    /// The element with these coordinates, unless their common denominator makes it too large.
    pub(crate) fn compose_within_limits(&self, coordinates: &[Value]) -> Result<Value> {
        check_common_denominator("the element", coordinates, limits::WORD_BITS)?;
        Ok(self.arithmetic().compose(coordinates))
    }

    /// The modulus of a simple extension of Q.
    pub(crate) fn rational_modulus(&self) -> RationalPoly {
        RationalPoly::from_list(self.modulus_values().iter().map(Value::rational))
    }

    /// The rational coordinates of the coefficients of T below its leading one, as one row.
    pub(crate) fn modulus_coordinates(&self) -> Scaled {
        self.rational_rows([&self.arithmetic().compose(&self.modulus_values()[..self.degree()])])
    }

    /// Appends the rational coordinates of each value of Q or a number field, times the common
    /// denominator of its line. Gives those denominators. `line_of` tells the line of an index.
    pub(crate) fn append_cleared_integers(
        &self,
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
        let size = self.total_degree();
        let part_size = if self.base().is_ground() { size } else { self.base().degree() };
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
    pub(crate) fn of_rational_row(&self, row: &[Integer], denominator: &Integer) -> Value {
        let number = |part: &[Integer]| {
            let mut numerators = Vec::with_capacity(part.len());
            Integer::extend_cloned(&mut numerators, part);
            Value::Number(RationalPoly::new(numerators, denominator.clone()))
        };
        if self.is_ground() {
            Value::Rational(Fraction::new(row[0].clone(), denominator.clone()))
        } else if self.base().is_ground() {
            number(row)
        } else {
            Value::Tower(trimmed(row.chunks(self.base().degree()).map(number).collect()))
        }
    }

    /// One row for each element of this number field.
    pub(crate) fn rational_rows<'a, I>(&self, values: I) -> Scaled
    where
        I: IntoIterator<Item = &'a Value, IntoIter: ExactSizeIterator + Clone>,
    {
        let values = values.into_iter();
        if self.base().is_ground() {
            return Scaled::from_rows(values.map(Value::number), self.degree());
        }
        let count = values.len();
        let parts = |value: &'a Value| {
            (0..self.degree()).map(|at| value.tower().get(at).map_or(&ZERO, Value::number))
        };
        let parts: Vec<&RationalPoly> = values.flat_map(parts).collect();
        let Scaled { numerators, denominator } =
            Scaled::from_rows(parts.into_iter(), self.base().degree());
        Scaled { numerators: numerators.reshaped(count, self.total_degree()), denominator }
    }

    /// Fails if the elements are past the limit once they stand over one denominator, which
    /// lengthens every coordinate that is not zero.
    #[inline]
    pub(crate) fn check_rational_rows(&self, what: &str, values: &[&Value]) -> Result<()> {
        let parts = || values.iter().flat_map(|value| value.rational_parts());
        let bits: u64 = parts().map(|part| part.denominator().bits()).sum();
        if bits.saturating_mul((values.len() * self.total_degree()) as u64) <= limits::WORD_BITS {
            return Ok(());
        }
        let numerators = parts().flat_map(RationalPoly::numerators);
        let count = numerators.filter(|numerator| !numerator.is_zero()).count() as u64;
        limits::check_word_bits(what, count.saturating_mul(Scaled::denominator_of(parts()).bits()))
    }

    pub(crate) fn of_rational_rows(&self, rows: &Scaled) -> Vec<Value> {
        let element = |index| self.of_rational_row(rows.numerators.row(index), &rows.denominator);
        (0..rows.numerators.rows()).map(element).collect()
    }

    /// The elements whose rows are the unit vectors.
    pub(crate) fn rational_basis(&self) -> Vec<Value> {
        let size = self.total_degree();
        let mut identity = IntegerMatrix::zero(size, size);
        identity.entries_mut().iter_mut().step_by(size + 1).for_each(|one| *one = 1u64.into());
        self.of_rational_rows(&Scaled::integral(identity))
    }

    /// The rank of a matrix over this field, Q or a number field over Q, given as integer
    /// coordinates. It is above `cap` if the true rank is.
    ///
    /// The rows and their multiples by j, …, j^(d−1) span a space of d times that dimension over Q.
    pub(crate) fn rank_of_integral(&self, matrix: &IntegerMatrix, cap: usize) -> usize {
        let degree = self.degree();
        if degree == 1 {
            return crate::ground::integer_rank(self.cpu(), matrix, cap);
        }
        let modulus = self.rational_modulus();
        let lead = modulus.denominator();
        let mut entries = Vec::with_capacity(degree * matrix.entries().len());
        entries.extend_from_slice(matrix.entries());
        for start in (0..(degree - 1) * matrix.entries().len()).step_by(degree) {
            let top = entries[start + degree - 1].clone();
            for (power, coefficient) in modulus.numerators()[..degree].iter().enumerate() {
                let mut entry = if power == 0 {
                    Default::default()
                } else {
                    &entries[start + power - 1] * lead
                };
                entry.sub_product(&top, coefficient);
                entries.push(entry);
            }
        }
        let expanded = IntegerMatrix::new(degree * matrix.rows(), matrix.columns(), entries);
        crate::ground::integer_rank(self.cpu(), &expanded, cap.saturating_mul(degree))
            .div_ceil(degree)
    }
}
