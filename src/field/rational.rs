//! Elements of a number field as rows of rational coordinates.
//!
//! With K = Q\[j\] of degree d, a row holds the d coordinates of each of the m coordinates in K.

use super::Field;
use crate::arithmetic::{Value, trimmed};
use crate::error::{Error, Result};
use crate::flint::{Fractions, Integer, IntegerMatrix};
use crate::ground::Scaled;
use crate::limits;

static ZERO: Fractions = Fractions::ZERO;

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

impl Field {
    /// The element with these coordinates, unless their common denominator makes it too large.
    pub(crate) fn compose_within_limits(&self, coordinates: &[Value]) -> Result<Value> {
        check_common_denominator("the element", coordinates, limits::WORD_BITS)?;
        Ok(self.arithmetic().compose(coordinates))
    }

    /// The modulus of a simple extension of Q.
    pub(crate) fn rational_modulus(&self) -> Fractions {
        Fractions::from_list(self.modulus_values().iter().map(Value::rational))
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
        let parts: Vec<&Fractions> = values.flat_map(parts).collect();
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
        let numerators = parts().flat_map(Fractions::numerators);
        let count = numerators.filter(|numerator| !numerator.is_zero()).count() as u64;
        limits::check_word_bits(what, count.saturating_mul(Scaled::denominator_of(parts()).bits()))
    }

    pub(crate) fn of_rational_rows(&self, rows: &Scaled) -> Vec<Value> {
        let number = |part: &[Integer]| {
            let mut numerators = Vec::with_capacity(part.len());
            Integer::extend_cloned(&mut numerators, part);
            Value::Number(Fractions::new(numerators, rows.denominator.clone()))
        };
        let element = |index| match rows.numerators.row(index) {
            row if self.base().is_ground() => number(row),
            row => Value::Tower(trimmed(row.chunks(self.base().degree()).map(number).collect())),
        };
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
