//! Sums, multiples and θ, entry by entry.

use super::Matrix;
use super::product::multiples;
use super::sizes::{bytes_of_dense_entry, bytes_of_shape};
use crate::arithmetic::Value;
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::field::{Element, Field};
use crate::flint::RationalPoly;
use crate::kernel::Stretch;
use crate::limits;
use crate::rows::{FieldRowOps, FieldRows, RowOps, with_row_ops};

impl Matrix {
    /// The same matrix over `field`, which is its own or an extension of that.
    pub(crate) fn over(&self, field: &Field) -> Matrix {
        if self.field == *field {
            return self.clone();
        }
        let zero = field.arithmetic().zero();
        Self::from_fn(field, self.rows, self.columns, |row, at| match self.value(row, at) {
            scalar if scalar.is_zero() => zero.clone(),
            scalar => field.embed(&scalar),
        })
    }

    /// Both matrices over the larger of their fields.
    pub(crate) fn in_one_field(&self, other: &Matrix) -> Result<[Matrix; 2]> {
        let field = self.field.larger(&other.field)?;
        for matrix in [self, other].into_iter().filter(|matrix| matrix.field != *field) {
            let bytes = bytes_of_shape(field, matrix.rows, matrix.columns);
            limits::check_memory("the matrix over the larger field", bytes)?;
        }
        Ok([self.over(field), other.over(field)])
    }

    /// A matrix over K that is within the limit may be past it over L.
    fn check_shape_in_one_field(
        [left, right]: [&Matrix; 2],
        [rows, columns]: [usize; 2],
    ) -> Result<()> {
        if left.field == right.field {
            return left.check_room_to_work();
        }
        Self::check_shape(left.field.larger(&right.field)?, rows, columns)
    }

    /// The sum of two matrices. One of them may lie over the base of the other's field.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields do not fit, [`Error::WrongLength`] if the shapes differ,
    /// and [`Error::Limit`] if the result is too large.
    pub fn checked_add(&self, other: &Matrix) -> Result<Matrix> {
        self.add_or_subtract(other, false)
    }

    /// The difference of two matrices. One of them may lie over the base of the other's field.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields do not fit, [`Error::WrongLength`] if the shapes differ,
    /// and [`Error::Limit`] if the result is too large.
    pub fn checked_sub(&self, other: &Matrix) -> Result<Matrix> {
        self.add_or_subtract(other, true)
    }

    fn add_or_subtract(&self, other: &Matrix, subtracts: bool) -> Result<Matrix> {
        Self::check_shape_in_one_field([self, other], self.shape())?;
        let [left, right] = self.in_one_field(other)?;
        self.check_fit(other, "rows", self.rows, other.rows)?;
        self.check_fit(other, "columns", self.columns, other.columns)?;
        let (field, arithmetic) = (&left.field, left.field.arithmetic());
        if let (Some(left), Some(right)) = (left.packed(), right.packed()) {
            return Ok(Self::from_packed(field, left.combined(right, subtracts)));
        }
        if let Some(sum) = left.combine_rational_rows(&right, subtracts) {
            return Ok(sum);
        }
        if field.has_plain_rows() {
            let pairs = left.values().iter().zip(right.values());
            let values = pairs
                .map(|(x, y)| if subtracts { arithmetic.sub(x, y) } else { arithmetic.add(x, y) });
            return Ok(Self::from_values(field, self.rows, self.columns, values.collect()));
        }
        let sign = arithmetic.integer(&if subtracts { -1i64 } else { 1 }.into());
        Ok(with_row_ops!(field, |ops| {
            let mut sum = left.flat(ops).clone();
            ops.combine(&mut sum, None, &ops.import(&sign), right.flat(ops), &self.row_stretches());
            Self::from_flat(field, self.shape(), ops, sum)
        }))
    }

    /// A stretch for each row of the matrix. One stretch for all the entries would do, but an update
    /// takes scratch room for its longest stretch.
    fn row_stretches(&self) -> Vec<Stretch> {
        let starts = (0..self.rows * self.columns).step_by(self.columns.max(1));
        starts.map(|start| Stretch::aligned(start..start + self.columns)).collect()
    }

    pub(crate) fn negated(&self) -> Matrix {
        let arithmetic = self.field.arithmetic();
        if let Some(packed) = self.packed() {
            return Self::from_packed(&self.field, packed.clone().negated());
        }
        if let Some(negated) = self.map_rational_rows(RationalPoly::neg) {
            return negated;
        }
        match self.field.rows() {
            FieldRows::Plain(_) => {
                let values = self.values().iter().map(|value| arithmetic.neg(value));
                Self::from_values(&self.field, self.rows, self.columns, values.collect())
            }
            _ => self.times(&arithmetic.neg(&arithmetic.one())),
        }
    }

    /// Each entry times an element. One of the two may lie over the base of the other's field.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields do not fit, and [`Error::Limit`] if the result is too
    /// large.
    pub fn checked_scale(&self, factor: &Element) -> Result<Matrix> {
        let factor = Self::of_element(factor);
        Self::check_shape_in_one_field([self, &factor], self.shape())?;
        let [matrix, factor] = self.in_one_field(&factor)?;
        matrix.times_within_limit(&factor.value(0, 0))
    }

    /// Each entry over an element. One of the two may lie over the base of the other's field.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the element is 0, and those of [`Matrix::checked_scale`].
    pub fn checked_div(&self, divisor: &Element) -> Result<Matrix> {
        self.checked_scale(&divisor.inverse()?)
    }

    pub(super) fn times_within_limit(&self, factor: &Value) -> Result<Matrix> {
        if self.field.is_finite() {
            return Ok(self.times(factor));
        }
        let longest = self.values().iter().map(|value| value.fraction_bits().iter().sum()).max();
        let bits = longest.unwrap_or(0) + factor.fraction_bits().iter().sum::<u64>();
        let most_bytes = bytes_of_dense_entry(&self.field, bits);
        let bound = most_bytes.saturating_mul((self.rows * self.columns) as u64);
        if limits::check_bytes("the answer", bound).is_ok() {
            return Ok(self.times(factor));
        }
        Self::from_blocks_within_limit(&self.field, self.shape(), most_bytes, |rows, columns| {
            let block = self.select(&Vec::from_iter(rows), &Vec::from_iter(columns));
            multiples(&self.field, factor, block.values())
        })
    }

    pub(crate) fn times(&self, factor: &Value) -> Matrix {
        let field = &self.field;
        if *factor == field.arithmetic().one() {
            return self.clone();
        }
        if !field.is_finite() {
            let values = multiples(field, factor, self.values());
            return Self::from_values(field, self.rows, self.columns, values);
        }
        if let Some(packed) = self.packed() {
            return Self::from_packed(field, packed.times(factor.packed()));
        }
        with_row_ops!(field, |ops| {
            let mut multiple = ops.zeros(self.rows * self.columns);
            ops.combine(
                &mut multiple,
                None,
                &ops.import(factor),
                self.flat(ops),
                &self.row_stretches(),
            );
            Self::from_flat(field, self.shape(), ops, multiple)
        })
    }

    /// The matrix of the images of the entries under θ.
    pub fn theta(&self) -> Matrix {
        self.theta_power(1)
    }

    /// The matrix of the images of the entries under θ^exponent, for an exponent of either sign.
    pub fn theta_power(&self, exponent: i64) -> Matrix {
        let (field, len) = (&self.field, self.rows * self.columns);
        let exponent = exponent.rem_euclid(field.theta_order() as i64) as usize;
        if exponent == 0 {
            return self.clone();
        }
        if let Some(packed) = self.packed() {
            let value = |entry| Value::unpacked(packed.scalars(), entry);
            let image = |entry| field.arithmetic().theta_power(&value(entry), exponent).packed();
            return Self::from_packed(field, packed.mapped(image));
        }
        with_row_ops!(field, |ops| {
            let (mut images, flat) = (ops.zeros(len), self.flat(ops));
            if exponent == 1 {
                ops.twist(&mut images, None, None, flat, &self.row_stretches());
            } else {
                (0..len)
                    .for_each(|index| ops.set_conjugate(&mut images, index, flat, index, exponent));
            }
            Self::from_flat(field, self.shape(), ops, images)
        })
    }
}

crate::operators::ring_operators!(Matrix);
