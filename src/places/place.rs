//! What a problem sees of one place, and the exact input that a place reduces.

use super::problem::Problem;
use crate::arithmetic::Value;
use crate::field::Field;
use crate::flint::{Integer, IntegerMatrix, Poly};
use crate::ground::{PolyRows, Reducer};
use crate::integral::Integral;
use crate::kernel::{Buffer, Modulus};
use crate::once::OnceAny;
use crate::rows::RowOps;
use std::borrow::Borrow;

pub(crate) type Row<P> = <<P as Place>::Ops as RowOps>::Row;
pub(crate) type RowMap<'a, Row> = Box<dyn Fn(&Row) -> Row + 'a>;

/// L modulo one place. Over K ≠ Q a prime has several ideals of K above it, and this is one of them.
pub(crate) trait Place: Sized {
    type Ops: RowOps;

    fn ops(&self) -> &Self::Ops;

    /// The residues of some elements of L. `None` if the place divides their denominator.
    fn reduce(&self, elements: &Input<'_>) -> Option<Row<Self>>;

    /// The ring, if it is a field.
    fn field(&self) -> Option<&Field> {
        None
    }

    /// For a matrix over K with `length` columns: the map from a row of that length to its
    /// combinations by a basis of the matrix's kernel. `None`
    /// unless K becomes a field here, in which the matrix's rows are
    /// independent.
    fn kernel_map(&self, _matrix: &Input<'_>, _length: usize) -> Option<RowMap<'_, Row<Self>>> {
        None
    }

    /// An element as an observer sees it: in the ring if that is a field, and otherwise as an
    /// element of L that has this residue.
    fn show(&self, element: <Self::Ops as RowOps>::Elem) -> Value;

    fn name(&self) -> PlaceName;

    /// Calls `body` with what a problem prepares here, which is kept in `slot` if there is one.
    #[inline]
    fn with_prepared<P: Problem, T>(
        &self,
        problem: &P,
        slot: Option<&OnceAny>,
        body: impl FnOnce(&P::Prepared<Row<Self>>) -> Option<T>,
    ) -> Option<T> {
        #[cfg(test)]
        tally::PLACES.set(tally::PLACES.get() + 1);
        match slot {
            Some(slot) => body(slot.get_or_init(|| problem.prepare(self)).as_ref()?),
            None => body(&problem.prepare(self)?),
        }
    }
}

pub(crate) enum PlaceName {
    Prime(Integer),
    Polynomial(Poly),
}

/// Rows of coordinates over a denominator, ready to be reduced at one place after another.
pub(crate) enum Input<'a> {
    Integers(Reducer<'a>, &'a Integer),
    Polys(&'a PolyRows),
}

impl<'a> Input<'a> {
    #[inline]
    pub fn new(field: &Field, rows: &'a Integral<impl Borrow<IntegerMatrix>>) -> Self {
        match rows {
            Integral::Integers(rows) => {
                Self::Integers(Reducer::new(field.cpu(), rows.numerators()), &rows.denominator)
            }
            Integral::Polys(rows) => Self::Polys(rows),
        }
    }

    /// For rows that meet only one place, so that preparing them would not pay.
    pub fn for_one_place(field: &Field, rows: &'a Integral) -> Self {
        match rows {
            Integral::Integers(rows) => {
                let numerators = Reducer::for_one_prime(field.cpu(), &rows.numerators);
                Self::Integers(numerators, &rows.denominator)
            }
            Integral::Polys(rows) => Self::Polys(rows),
        }
    }

    /// The coordinates modulo a prime, in padded rows. `None` if it divides the denominator.
    #[inline]
    pub(super) fn modulo(&self, modulus: &Modulus) -> Option<Buffer> {
        let Self::Integers(numerators, denominator) = self else { return None };
        if denominator.is_one() {
            return Some(numerators.residues(modulus));
        }
        let scale = modulus.inverse(denominator.modulo_word(modulus.prime()))?;
        let mut residues = numerators.residues(modulus);
        modulus.scale(&mut residues, scale);
        Some(residues)
    }
}

/// A place of which nothing is known but its ring. `reduce` and `show` are the methods of [`Place`].
pub(super) struct RingPlace<'a, R: RowOps> {
    pub ops: &'a R,
    pub reduce: &'a dyn Fn(&Input<'_>) -> Option<R::Row>,
    pub show: &'a dyn Fn(R::Elem) -> Value,
    pub name: &'a dyn Fn() -> PlaceName,
}

impl<R: RowOps> Place for RingPlace<'_, R> {
    type Ops = R;

    fn ops(&self) -> &R {
        self.ops
    }

    fn reduce(&self, elements: &Input<'_>) -> Option<R::Row> {
        (self.reduce)(elements)
    }

    fn show(&self, element: R::Elem) -> Value {
        (self.show)(element)
    }

    fn name(&self) -> PlaceName {
        (self.name)()
    }
}

/// Counts the places that a thread works at.
#[cfg(test)]
pub(crate) mod tally {
    thread_local!(pub static PLACES: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
}
