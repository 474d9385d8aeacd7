//! Elements of a number field or a function field as integers or polynomials, and their sizes.
//!
//! This is the form in which `places/` reduces elements and lifts them. Read this file first.

mod denominators;
mod height;

pub(crate) use denominators::{
    append_cleared_integers, check_poly_rows, check_rational_rows, cleared_polys,
};
pub(crate) use height::{growth_of_determinant, growth_of_sum, height, height_of_difference};

use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::{Field, poly_rows, rational_rows, values_of_poly_rows, values_of_rational_rows};
use crate::flint::{Integer, IntegerMatrix, LentMatrix, Poly};
use crate::ground::{PolyRows, Scaled};
use std::borrow::Borrow;

/// A row of coordinates for each element of a list, over one denominator, in Z or in GF(p)\[x\].
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Integral<Numerators = IntegerMatrix> {
    Integers(Scaled<Numerators>),
    Polys(PolyRows),
}

/// Fails if the elements are past the limit on a word once they stand over one denominator.
#[inline]
pub(crate) fn check_integral(field: &Field, what: &str, values: &[&Value]) -> Result<()> {
    match field.is_function_field() {
        true => check_poly_rows(field, what, values),
        false => check_rational_rows(field, what, values),
    }
}

impl Integral {
    pub fn of<'a, I>(field: &Field, values: I) -> Self
    where
        I: IntoIterator<Item = &'a Value, IntoIter: ExactSizeIterator + Clone>,
    {
        match field.is_function_field() {
            true => Self::Polys(poly_rows(field, values)),
            false => Self::Integers(rational_rows(field, values)),
        }
    }

    /// The entries of a matrix, once each row is multiplied by its own denominator. It also gives
    /// those denominators, as elements.
    pub fn of_cleared_rows(
        field: &Field,
        entries: &[Value],
        [rows, columns]: [usize; 2],
    ) -> (Self, Vec<Value>) {
        let row_of = |index: usize| index / columns;
        if field.is_function_field() {
            let (numerators, denominators) = cleared_polys(field, entries, rows, row_of);
            let element = |poly| field.embed(&Value::Function(Box::new([poly, Poly::one()])));
            let polys = PolyRows { numerators, denominator: Poly::one() };
            return (Self::Polys(polys), denominators.into_iter().map(element).collect());
        }
        let mut integers = Vec::new();
        let denominators = append_cleared_integers(field, &mut integers, entries, rows, row_of);
        let integers = IntegerMatrix::new(entries.len(), field.total_degree(), integers);
        let element = |integer| field.arithmetic().integer(integer);
        (Self::Integers(Scaled::integral(integers)), denominators.iter().map(element).collect())
    }

    /// These elements, and then those of `later`, which have the same denominator.
    pub fn followed_by(self, later: Self) -> Self {
        match (self, later) {
            (Self::Integers(first), Self::Integers(later)) => Self::Integers(Scaled {
                numerators: first.numerators.above(later.numerators),
                ..first
            }),
            (Self::Polys(mut first), Self::Polys(later)) => {
                first.numerators.extend(later.numerators);
                Self::Polys(first)
            }
            _ => unreachable!("a field has one kind of coordinates"),
        }
    }

    pub fn to_values(&self, field: &Field) -> Vec<Value> {
        match self {
            Self::Integers(rows) => values_of_rational_rows(field, rows),
            Self::Polys(rows) => values_of_poly_rows(field, rows),
        }
    }

    pub fn is_zero(&self) -> bool {
        match self {
            Self::Integers(rows) => rows.is_zero(),
            Self::Polys(rows) => rows.is_zero(),
        }
    }
}

impl<'a> Integral<LentMatrix<'a>> {
    /// As [`Integral::of`], but integers are not copied where that can be avoided. Copying would
    /// take a tenth of a decoding once they are longer than a word.
    #[inline]
    pub fn lent(field: &Field, values: &[&'a Value]) -> Self {
        let is_integral = |value: &&Value| value.number().denominator().is_one();
        if field.base().is_rationals() && values.iter().all(is_integral) {
            let rows = values.iter().map(|value| value.number().numerators());
            let numerators = LentMatrix::of_rows(rows, field.degree());
            return Self::Integers(Scaled { numerators, denominator: Integer::ONE });
        }
        match Integral::of(field, values.iter().copied()) {
            Integral::Integers(Scaled { numerators, denominator }) => {
                Self::Integers(Scaled { numerators: numerators.into(), denominator })
            }
            Integral::Polys(rows) => Self::Polys(rows),
        }
    }
}

impl<Numerators: Borrow<IntegerMatrix>> Integral<Numerators> {
    #[inline]
    pub fn sub(&self, field: &Field, other: &Integral) -> Integral {
        match (self, other) {
            (Self::Integers(left), Integral::Integers(right)) => {
                Integral::Integers(field.cpu().vectorised(
                    #[inline(always)]
                    || left.sub(right),
                ))
            }
            (Self::Polys(left), Integral::Polys(right)) => {
                Integral::Polys(left.sub(right, field.function_ring()))
            }
            _ => unreachable!("a field has one kind of coordinates"),
        }
    }
}
