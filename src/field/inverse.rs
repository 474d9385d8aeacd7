//! Inverses in an infinite field, and their size before they are made.
//!
//! The inverse of x is the product of its other conjugates, over its norm. So it is as many times
//! as long as x as x has conjugates. That is m in general, but fewer in a subfield, and a rational
//! factor of x does not grow at all.

use super::Field;
use super::exponentiation::check_coordinate_size;
use super::rational::{rational_rows, value_of_rational_row};
use crate::arithmetic::{Value, conjugate_product};
use crate::error::{Error, Result};
use crate::flint::Integer;
use crate::limits;

/// An inverse of fewer bits than this is made sooner than its shortcuts are found.
const SHORT_BITS: f64 = 65_536.0;

/// The way to the inverse of a value that is not zero.
pub(crate) struct Inversion<'a> {
    field: &'a Field,
    /// The value, over its rational factor.
    primitive: Value,
    /// The inverse of that factor, unless it is 1.
    factor: Option<Value>,
    /// The number of distinct conjugates over K, or a multiple of it.
    conjugates: usize,
}

fn bits_of_unit(field: &Field) -> f64 {
    if field.is_function_field() { 64.0 } else { 1.0 }
}

impl<'a> Inversion<'a> {
    pub fn new(field: &'a Field, value: &Value) -> Self {
        let mut this =
            Self { field, primitive: value.clone(), factor: None, conjugates: field.degree() };
        if field.is_finite() || field.is_ground() || (this.bits() as f64) < SHORT_BITS {
            return this;
        }
        if field.is_number_field() {
            this.take_out_content();
        }
        this.conjugates = count_conjugates(field, &this.primitive);
        this
    }

    fn take_out_content(&mut self) {
        let field = self.field;
        let scaled = rational_rows(field, [&self.primitive]);
        let row = scaled.numerators.row(0);
        let content = row.iter().fold(Integer::ZERO, |common, entry| common.gcd(entry));
        if content.is_one() && scaled.denominator.is_one() {
            return;
        }
        let row: Vec<Integer> = row.iter().map(|entry| entry.quotient(&content)).collect();
        self.primitive = value_of_rational_row(field, &row, &Integer::ONE);
        self.factor = Some(value_of_rational_row(field, &[scaled.denominator], &content));
    }

    /// The [size](crate::Element::size) that the inverse has, unless something cancels.
    fn size(&self) -> f64 {
        let over_ground = self.conjugates * self.field.base().degree();
        let of_factor = self.factor.as_ref().map_or(0.0, Value::size);
        self.primitive.size() * over_ground as f64 + of_factor
    }

    /// The bits of all its coordinates. The inverse of a sparse value is dense, unless it lies in K.
    pub fn bits(&self) -> u64 {
        let field = if self.conjugates == 1 { self.field.base() } else { self.field };
        (self.size() * bits_of_unit(field) * field.total_degree() as f64) as u64
    }

    pub fn run(&self) -> Value {
        let (field, arithmetic, value) = (self.field, self.field.arithmetic(), &self.primitive);
        let inverse_in_base = |value: &Value| {
            field.embed(&Inversion::new(field.base(), &arithmetic.coordinates(value)[0]).run())
        };
        let inverse = match self.conjugates {
            all if all == field.degree() => arithmetic.inverse(value),
            1 => inverse_in_base(value),
            count => {
                let shift = |value: &Value, exponent| arithmetic.theta_power(value, exponent);
                let others =
                    conjugate_product(value, count - 1, shift, |x, y| arithmetic.mul(x, y));
                arithmetic.mul(&others, &inverse_in_base(&arithmetic.mul(value, &others)))
            }
        };
        match &self.factor {
            Some(factor) => arithmetic.mul(&inverse, factor),
            None => inverse,
        }
    }
}

/// Exact for a value of K, and where θ gives all the conjugates. Otherwise it is m.
fn count_conjugates(field: &Field, value: &Value) -> usize {
    let (arithmetic, degree) = (field.arithmetic(), field.degree());
    let is_in_base = match value {
        Value::Number(number) => number.numerators().len() == 1,
        other => other.tower().len() == 1,
    };
    if is_in_base {
        return 1;
    }
    if field.theta_order() < degree {
        return degree;
    }
    let mut divisors = (2..degree).filter(|count| degree % count == 0);
    divisors.find(|&count| arithmetic.theta_power(value, count) == *value).unwrap_or(degree)
}

/// The inverse, within the limits on a power. They are lower than those on
/// [`Element::inverse`](crate::Element::inverse), since a short text can ask for many powers.
pub(super) fn limited_inverse(field: &Field, value: &Value) -> Result<Value> {
    if value.is_zero() {
        return Err(Error::DivisionByZero);
    }
    if field.is_finite() || field.is_ground() {
        return Ok(field.arithmetic().inverse(value));
    }
    let inversion = Inversion::new(field, value);
    if inversion.conjugates > 1 {
        // Of the estimates with and without the rational factor, either can be the lower.
        let degree = field.total_degree() as f64;
        let size = inversion.size().min(value.size() * degree);
        check_coordinate_size(field, "the inverse", size)?;
        let what = "the inverse's total size in bits";
        Error::check_limit(what, (size * degree) as u64, limits::ELEMENT_BITS)?;
    }
    Ok(inversion.run())
}
