//! What an expression is evaluated in: polynomials in one variable over a field of coefficients.
//!
//! Terms stay sparse for as long as they can, so that an element written out term by term is read
//! in time proportional to its length.

use super::names;
use crate::error::{Error, Result};
use crate::field::{Field, Value};
use crate::flint::Integer;
use crate::limits;
use crate::poly::ThetaPoly;

/// Powers of the variable with their coefficients, in any order and perhaps repeated.
pub(super) type Terms = smallvec::SmallVec<[(usize, Value); 1]>;

enum Kind<'a> {
    /// The variable is the generator of this extension.
    Elements(&'a Field),
    /// The variable is free, and commutes.
    Moduli,
    /// The variable is the X of θ-polynomials.
    ThetaPolys,
}

pub(super) struct Scope<'a> {
    field: &'a Field,
    /// Empty if there is none.
    variable: &'a str,
    kind: Kind<'a>,
}

impl<'a> Scope<'a> {
    pub fn of_elements(field: &'a Field) -> Self {
        match field.is_ground() {
            true => Self::of_moduli(field, ""),
            false => Self {
                field: field.base(),
                variable: field.generator_name(),
                kind: Kind::Elements(field),
            },
        }
    }

    pub fn of_moduli(field: &'a Field, variable: &'a str) -> Self {
        Self { field, variable, kind: Kind::Moduli }
    }

    pub fn of_theta_polys(field: &'a Field) -> Self {
        Self { field, variable: ThetaPoly::variable(field), kind: Kind::ThetaPolys }
    }

    /// The names that mean something here.
    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        let below = if self.field.is_ground() { "" } else { self.field.base().generator_name() };
        [self.variable, self.field.generator_name(), below]
            .into_iter()
            .filter(|name| !name.is_empty())
    }

    /// The bits of a value of ordinary size.
    pub fn ordinary_storage(&self) -> u64 {
        let degree = if let Kind::Elements(field) = self.kind { field.degree() } else { 1 };
        let each = if self.field.is_function_field() {
            1 << 16
        } else {
            128 * self.field.total_degree() as u64
        };
        (1 << 13) + each * degree as u64
    }

    fn constant(value: Value) -> Terms {
        Terms::from_buf([(0, value)])
    }

    pub fn integer(&self, integer: &Integer) -> Terms {
        Self::constant(self.field.arithmetic().integer(integer))
    }

    /// The generator of the extension whose elements these are, if they are.
    pub fn generator(&self) -> Option<Terms> {
        matches!(self.kind, Kind::Elements(_)).then(|| self.variable_power(1))
    }

    fn variable_power(&self, power: usize) -> Terms {
        match self.kind {
            Kind::Elements(field) if power >= field.degree() => self.expand(
                field,
                &field
                    .generator_power(&(power as u64).into())
                    .expect("a root of unity stays small"),
            ),
            _ => Terms::from_buf([(power, self.field.arithmetic().one())]),
        }
    }

    pub fn name(&self, name: &str) -> Option<Terms> {
        if name == self.variable {
            return Some(self.variable_power(1));
        }
        let power_in = |field: &Field| {
            field.generator_power(&(names::generator_power(field, name)? as u64).into()).ok()
        };
        if let Some(value) =
            power_in(self.field).or_else(|| Some(self.field.embed(&power_in(self.field.base())?)))
        {
            return Some(Self::constant(value));
        }
        match self.kind {
            Kind::Elements(field) => names::generator_power(field, name)
                .or(names::is_alias(name).then_some(1))
                .map(|power| self.variable_power(power)),
            Kind::ThetaPolys => names::is_alias(name)
                .then(|| Self::constant(self.field.generator().value().clone())),
            Kind::Moduli => None,
        }
    }

    /// The coefficients, lowest first.
    pub fn coefficients(&self, terms: Terms) -> Vec<Value> {
        let field = self.field.arithmetic();
        let mut dense =
            vec![field.zero(); terms.iter().map(|(power, _)| power + 1).max().unwrap_or(0)];
        for (power, value) in terms {
            dense[power] =
                if dense[power].is_zero() { value } else { field.add(&dense[power], &value) };
        }
        dense
    }

    /// For the scope of a field's elements.
    pub fn element(&self, terms: Terms) -> Value {
        match self.kind {
            Kind::Elements(field) => field.arithmetic().compose(&self.coefficients(terms)),
            _ => self.coefficients(terms).pop().unwrap_or_else(|| self.field.arithmetic().zero()),
        }
    }

    fn sparse(coefficients: Vec<Value>) -> Terms {
        coefficients.into_iter().enumerate().filter(|(_, value)| !value.is_zero()).collect()
    }

    fn expand(&self, field: &Field, value: &Value) -> Terms {
        Self::sparse(field.arithmetic().coordinates(value))
    }

    /// Each power at most once, and no zero.
    pub fn collect(&self, terms: Terms) -> Terms {
        match &terms[..] {
            [(_, value)] if !value.is_zero() => terms,
            _ => Self::sparse(self.coefficients(terms)),
        }
    }

    pub fn add(&self, mut left: Terms, right: Terms) -> Terms {
        left.extend(right);
        if left.len() > 4 * limits::DEGREE as usize { self.collect(left) } else { left }
    }

    pub fn neg(&self, mut terms: Terms) -> Terms {
        terms.iter_mut().for_each(|(_, value)| *value = self.field.arithmetic().neg(value));
        terms
    }

    fn degree(terms: &Terms) -> usize {
        terms.last().map_or(0, |(power, _)| *power)
    }

    pub fn mul(&self, left: Terms, right: Terms) -> Result<Terms> {
        let (left, right) = (self.collect(left), self.collect(right));
        let degree = Self::degree(&left) + Self::degree(&right);
        if let Kind::Elements(field) = self.kind
            && (degree >= field.degree() || left.len().min(right.len()) > 1)
        {
            let product = field.arithmetic().mul(&self.element(left), &self.element(right));
            field.check_growth("the product", &product, 1.0)?;
            return Ok(self.expand(field, &product));
        }
        Error::check_limit("the degree", degree as u64, limits::DEGREE)?;
        let storage = |terms: &Terms| terms.iter().map(|(_, value)| value.storage()).sum::<u64>();
        if left.len().max(right.len()) > 1 {
            let size = storage(&left) * right.len() as u64 + storage(&right) * left.len() as u64;
            Error::check_limit("the product's total size in bits", size, 8 * limits::ELEMENT_BITS)?;
        }
        let (field, mut product) = (self.field.arithmetic(), Terms::new());
        for (shift, factor) in &left {
            let exponent =
                if matches!(self.kind, Kind::ThetaPolys) { shift % self.field.degree() } else { 0 };
            for (power, value) in &right {
                let term = field.mul(factor, &field.theta_power(value, exponent));
                self.field.check_growth("the product", &term, 1.0)?;
                product.push((shift + power, term));
            }
        }
        Ok(product)
    }

    pub fn pow(&self, base: Terms, exponent: &Integer) -> Result<Terms> {
        let base = self.collect(base);
        let one = self.field.arithmetic().one();
        let degree =
            exponent.word().and_then(|exponent| exponent.checked_mul(Self::degree(&base) as u64));
        match (&base[..], &self.kind) {
            ([], _) => {
                Ok(Self::constant(self.field.power(&self.field.arithmetic().zero(), exponent)?))
            }
            ([(0, value)], _) => Ok(Self::constant(self.field.power(value, exponent)?)),
            ([(_, value)], Kind::Elements(field))
                if *value == one && degree.is_some_and(|degree| degree < field.degree() as u64) =>
            {
                Ok(self.variable_power(degree.unwrap_or(0) as usize))
            }
            ([(1, value)], Kind::Elements(field)) if *value == one => {
                Ok(self.expand(field, &field.generator_power(exponent)?))
            }
            (_, Kind::Elements(field)) => {
                Ok(self.expand(field, &field.power(&self.element(base), exponent)?))
            }
            _ if exponent.is_negative() => Err(Error::invalid(format!(
                "a polynomial cannot be divided by `{}`",
                self.variable
            ))),
            (terms, _) => {
                let degree = degree.unwrap_or(u64::MAX);
                Error::check_limit("the degree", degree, limits::DEGREE)?;
                if matches!(terms, [(_, value)] if *value == one) {
                    return Ok(self.variable_power(degree as usize));
                }
                (0..exponent.bits()).rev().try_fold(Self::constant(one), |power, bit| {
                    let square = self.mul(power.clone(), power)?;
                    if exponent.bit(bit) { self.mul(square, base.clone()) } else { Ok(square) }
                })
            }
        }
    }

    pub fn div(&self, dividend: Terms, divisor: Terms) -> Result<Terms> {
        self.mul(dividend, self.pow(divisor, &(-1i64).into())?)
    }
}
