//! Ranks, echelon forms and determinants: the choice of a way to eliminate, for each kind of field.

use super::Matrix;
use super::by_places::{Lifted, determinant_by_places, echelon_by_places, pivots_at_one_place};
use super::product::residues;
use crate::arithmetic::Value;
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::field::{Element, value_of_rational_row};
use crate::flint::{Integer, IntegerMatrix};
use crate::ground::{Scalars, integer_rank, minor_bits};
use crate::limits;
use crate::rows::{Elimination, FieldRowOps, with_row_ops};

/// Where the elimination takes place.
enum Way {
    /// In `ground/`, on bits, bytes or words.
    Packed,
    /// In FLINT, on the integers that clear the denominators of a matrix over Q.
    Integers,
    /// In FLINT, modulo a prime that is too large to pack.
    Residues,
    /// On the rows of a finite field.
    Rows,
    /// Modulo one prime or polynomial after another, from which `by_places/` lifts the answer.
    Places,
}

/// Whether an answer past the limits is refused. A call that cannot fail takes any size.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Size {
    Limited,
    Any,
}

impl Size {
    pub(super) fn enforce(self, check: Result<()>) -> Result<()> {
        if self == Size::Limited { check } else { Ok(()) }
    }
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

/// The numbers below `bound` that an increasing list lacks.
pub(crate) fn complement(indices: &[usize], bound: usize) -> Vec<usize> {
    (0..bound).filter(|index| indices.binary_search(index).is_err()).collect()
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
        if let Some(packed) = self.packed() {
            let (rows, pivots) = packed.clone().echelon();
            return Ok(ScaledEchelon::of_rows(&Matrix::from_packed(field, rows), pivots, one));
        }
        let of_integers = |rows: IntegerMatrix, scale: &Integer| {
            let leading = |row| rows.row(row).iter().position(|entry| !entry.is_zero());
            let pivots: Vec<usize> = (0..self.rows).map_while(leading).collect();
            let entry = |row, column: usize| field.arithmetic().integer(&rows.row(row)[column]);
            let rows = Matrix::from_fn(field, pivots.len(), self.columns, entry);
            ScaledEchelon::of_rows(&rows, pivots, field.arithmetic().integer(scale))
        };
        Ok(match self.way() {
            _ if self.rows.min(self.columns) == 0 => ScaledEchelon::of_rows(self, Vec::new(), one),
            Way::Places => echelon_by_places(self, Lifted::QuotientsAndMinors, size)?,
            Way::Residues => {
                let rows = field.function_ring().echelon(&residues(self.values(), self.shape()));
                of_integers(rows, &Integer::ONE)
            }
            Way::Integers => {
                let (integers, _) = self.integer_rows();
                if size == Size::Limited {
                    self.check_size_of_minors(&integers)?;
                }
                let (rows, denominator) = integers.echelon();
                of_integers(rows, &denominator)
            }
            Way::Packed | Way::Rows => with_row_ops!(field, |ops| {
                let mut elimination = self.eliminated(ops);
                let shape = [elimination.rank(), self.columns];
                let rows = Matrix::from_flat(field, shape, ops, elimination.reduced_rows());
                ScaledEchelon::of_rows(&rows, elimination.pivots(), one)
            }),
        })
    }

    /// The entries of an echelon form over Q are quotients of minors, which Hadamard's bound covers.
    fn check_size_of_minors(&self, integers: &IntegerMatrix) -> Result<()> {
        let check = |rank: usize, free: usize| {
            let bits = minor_bits(integers, rank) * (rank * free) as f64;
            limits::check_word_bits("the answer", bits as u64)
        };
        // The first check assumes the worst of the rank, and costs nothing. Only a matrix that
        // fails it has its rank computed, for a closer bound.
        check(self.rows.min(self.columns), self.columns).or_else(|_| {
            let rank = integer_rank(self.field.cpu(), integers, usize::MAX);
            check(rank, self.columns - rank)
        })
    }

    /// The determinant of a square matrix, which is 1 if it has no rows.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the matrix is not square, and [`Error::Limit`] if a bound on the
    /// answer is too large.
    pub fn determinant(&self) -> Result<Element> {
        self.check_square("a determinant")?;
        let (field, arithmetic) = (&self.field, self.field.arithmetic());
        let is_over_bits =
            self.packed().is_some_and(|packed| matches!(packed.scalars(), Scalars::Bits(_)));
        Ok(field.wrap(match self.way() {
            _ if self.rows == 0 => arithmetic.one(),
            _ if is_over_bits => arithmetic.integer(&u64::from(self.rank() == self.rows).into()),
            Way::Places => determinant_by_places(self)?,
            Way::Integers => {
                let (integers, denominators) = self.integer_rows();
                let denominator =
                    denominators.iter().fold(Integer::ONE, |product, factor| &product * factor);
                value_of_rational_row(field, &[integers.determinant()], &denominator)
            }
            _ if field.is_ground() => Value::Scalar(
                field.function_ring().determinant(&residues(self.values(), self.shape())),
            ),
            Way::Packed => with_row_ops!(field, |ops| self
                .determinant_on_rows(ops, &ops.import_row(self.values().iter()))),
            _ => with_row_ops!(field, |ops| self.determinant_on_rows(ops, self.flat(ops))),
        }))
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
