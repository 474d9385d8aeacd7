//! Ranks, echelon forms and determinants: the choice of a way to eliminate, for each kind of field.

use super::by_places::{determinant_by_places, echelon_by_places, pivots_at_one_place};
use super::product::residues;
use super::{Matrix, Size};
use crate::arithmetic::Value;
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::field::{Element, value_of_rational_row};
use crate::flint::{Integer, IntegerMatrix};
use crate::ground::{
    IntegerEchelon, Reduced, complement, echelon_bits, integer_determinant, integer_echelon,
    integer_rank,
};
use crate::limits;
use crate::rows::{Elimination, FieldRowOps, with_row_ops};

/// Where the elimination takes place.
enum Way {
    /// In `ground/`, on bits, bytes or words.
    Packed,
    /// Modulo primes or in FLINT, on the integers that clear the denominators of a matrix over Q.
    Integers,
    /// In FLINT, modulo a prime that is too large to pack.
    Residues,
    /// On the rows of a finite field.
    Rows,
    /// Modulo one prime or polynomial after another, from which `by_places/` lifts the answer.
    Places,
}

/// A reduced row echelon form, without the division that makes its entries long.
pub(crate) struct ScaledEchelon {
    /// The leading column of each row, increasing, and the other columns.
    pub pivots: Vec<usize>,
    pub free: Vec<usize>,
    /// The entries in the other columns, times `scale`.
    pub relations: Matrix,
    pub scale: Value,
}

impl ScaledEchelon {
    /// From the rows of the form that are not zero, each times `scale`.
    pub(super) fn of_rows(rows: &Matrix, pivots: Vec<usize>, scale: Value) -> Self {
        let free = complement(&pivots, rows.columns);
        Self {
            relations: rows.select(&Vec::from_iter(0..pivots.len()), &free),
            pivots,
            free,
            scale,
        }
    }
}

impl Matrix {
    fn way(&self) -> Way {
        match (self.field.is_ground(), self.field.is_finite()) {
            _ if self.packed().is_some() => Way::Packed,
            (true, true) => Way::Residues,
            (false, true) => Way::Rows,
            _ if self.is_rational() => Way::Integers,
            _ => Way::Places,
        }
    }

    /// The rank over the field of the entries. It is exact.
    pub fn rank(&self) -> usize {
        match (self.way(), self.packed()) {
            (_, Some(packed)) => packed.rank(),
            (Way::Integers, _) => {
                integer_rank(self.field.cpu(), &self.integer_rows().0, usize::MAX)
            }
            // The side with fewer columns has fewer relations to lift.
            (Way::Places, _) if self.columns > self.rows => self.transpose().rank(),
            _ => self.pivots().len(),
        }
    }

    /// The leading columns of the [echelon form](Matrix::echelon), counted from 0. They are those
    /// that do not depend on the columns before them.
    #[expect(clippy::missing_panics_doc, reason = "only a limit on size can fail, and none is set")]
    pub fn pivots(&self) -> Vec<usize> {
        let most = self.rows.min(self.columns);
        match self.way() {
            _ if most == 0 => Vec::new(),
            Way::Packed => {
                let mut pivots =
                    self.packed().map(|packed| packed.pivots(most)).unwrap_or_default();
                pivots.sort_unstable();
                pivots
            }
            Way::Rows => with_row_ops!(self.field, |ops| self.eliminated(ops).pivots()),
            // A place can only lose pivots or move them to the right. So if it shows as many as
            // there can be, in the first columns, those are the true ones.
            Way::Places if pivots_at_one_place(self).into_iter().eq(0..most) => (0..most).collect(),
            _ => self.scaled_echelon(Size::Any).expect("any size is allowed").pivots,
        }
    }

    /// The rank modulo one place, for an infinite field other than Q. A minor that is not zero
    /// there is not zero in the field, so this is never above the rank. It is seldom below it.
    pub(crate) fn rank_at_one_place(&self) -> usize {
        pivots_at_one_place(self).len()
    }

    fn eliminated<'a, R: FieldRowOps>(&self, ops: &'a R) -> Elimination<'a, R> {
        Elimination::new(ops, self.flat(ops), self.shape()).expect("a field has no zero divisors")
    }

    /// The echelon form, by the way that suits the field. It can fail only if `size` is limited.
    pub(crate) fn scaled_echelon(&self, size: Size) -> Result<ScaledEchelon> {
        let (field, one) = (&self.field, self.field.arithmetic().one());
        size.enforce(self.check_room_to_work())?;
        if let Some(packed) = self.packed() {
            let Reduced { pivots, free, relations, .. } = packed.reduced();
            let relations = Matrix::from_packed(field, relations.negated());
            return Ok(ScaledEchelon { pivots, free, relations, scale: one });
        }
        let pivots_of = |rows: &IntegerMatrix| -> Vec<usize> {
            (0..self.rows)
                .map_while(|row| rows.row(row).iter().position(|entry| !entry.is_zero()))
                .collect()
        };
        Ok(match self.way() {
            _ if self.rows.min(self.columns) == 0 => ScaledEchelon::of_rows(self, Vec::new(), one),
            Way::Places => echelon_by_places(self, size)?,
            Way::Residues => {
                let rows = field.function_ring().echelon(&residues(self.values(), self.shape()));
                let (pivots, entry) =
                    (pivots_of(&rows), |row, at: usize| Value::Scalar(rows.row(row)[at].clone()));
                ScaledEchelon::of_rows(
                    &Matrix::from_fn(field, pivots.len(), self.columns, entry),
                    pivots,
                    one,
                )
            }
            Way::Integers => {
                let (integers, _) = self.integer_rows();
                if size == Size::Limited {
                    let bits = echelon_bits(field.cpu(), &integers, 8 * limits::BYTES);
                    limits::check_bytes("the answer", bits / 8)?;
                }
                let compact = |rows| Matrix::of_integer_rows(field, rows, |_| Integer::ONE);
                if let Some(IntegerEchelon { pivots, free, relations }) =
                    integer_echelon(field.cpu(), &integers)
                {
                    let scale = field.arithmetic().integer(&relations.denominator);
                    return Ok(ScaledEchelon {
                        pivots,
                        free,
                        relations: compact(relations.numerators),
                        scale,
                    });
                }
                let (rows, scale) = integers.echelon();
                let pivots = pivots_of(&rows);
                ScaledEchelon::of_rows(&compact(rows), pivots, field.arithmetic().integer(&scale))
            }
            Way::Packed | Way::Rows => with_row_ops!(field, |ops| {
                let mut elimination = self.eliminated(ops);
                let shape = [elimination.rank(), self.columns];
                let rows = Matrix::from_flat(field, shape, ops, elimination.reduced_rows());
                ScaledEchelon::of_rows(&rows, elimination.pivots(), one)
            }),
        })
    }

    /// The determinant of a square matrix, which is 1 if it has no rows.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the matrix is not square, and [`Error::Limit`] if the answer is too
    /// large.
    pub fn determinant(&self) -> Result<Element> {
        self.check_square("a determinant")?;
        self.check_room_to_work()?;
        let (field, arithmetic) = (&self.field, self.field.arithmetic());
        if let Some(packed) = self.packed() {
            return Ok(field.wrap(Value::unpacked(packed.scalars(), packed.determinant())));
        }
        Ok(field.wrap(match self.way() {
            _ if self.rows == 0 => arithmetic.one(),
            Way::Places => match determinant_by_places(self)? {
                Some(determinant) => determinant,
                None => self.determinant_by_pivots()?,
            },
            Way::Integers => {
                let (integers, denominators) = self.integer_rows();
                let denominator =
                    denominators.iter().fold(Integer::ONE, |product, factor| &product * factor);
                let determinant = integer_determinant(field.cpu(), &integers)
                    .unwrap_or_else(|| integers.determinant());
                value_of_rational_row(field, &[determinant], &denominator)
            }
            _ if field.is_ground() => {
                let entries = self.each_value().map(|value| value.scalar().clone()).collect();
                let residues = IntegerMatrix::new(self.rows, self.columns, entries);
                Value::Scalar(field.function_ring().determinant(&residues))
            }
            _ => with_row_ops!(field, |ops| self.determinant_on_rows(ops, self.flat(ops))),
        }))
    }

    /// Elimination in the field itself, with each step held to the limit. It suits a matrix whose
    /// few long entries would need too many places.
    fn determinant_by_pivots(&self) -> Result<Value> {
        let arithmetic = self.field.arithmetic();
        let mut rest = self.clone();
        let mut determinant = Matrix::diagonal(&self.field, 1, &arithmetic.one());
        while rest.rows > 0 {
            let candidates = (0..rest.rows).filter(|&row| !rest.value_row(row)[0].is_zero());
            let Some(row) = candidates.min_by_key(|&row| rest.bytes_at(row, 0)) else {
                return Ok(arithmetic.zero());
            };
            let pivot = rest.value(row, 0);
            let signed = if row % 2 == 0 { pivot.clone() } else { arithmetic.neg(&pivot) };
            determinant = determinant.times_within_limit(&signed)?;
            let (others, later) = (complement(&[row], rest.rows), Vec::from_iter(1..rest.columns));
            let update = rest.select(&others, &[0]).checked_mul(&rest.select(&[row], &later))?;
            let update = update.divided_by(&pivot, Size::Limited)?;
            rest = rest.select(&others, &later).checked_sub(&update)?;
        }
        Ok(determinant.value(0, 0))
    }

    fn determinant_on_rows<R: FieldRowOps>(&self, ops: &R, flat: &R::Row) -> Value {
        let elimination =
            Elimination::new(ops, flat, self.shape()).expect("a field has no zero divisors");
        if elimination.rank() < self.rows {
            self.field.arithmetic().zero()
        } else {
            ops.export(elimination.minor)
        }
    }
}
