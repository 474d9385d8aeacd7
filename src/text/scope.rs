//! What an expression is evaluated in: polynomials in one variable over a field of coefficients.
//!
//! Terms stay sparse for as long as they can, so that an element written out term by term is read
//! in time proportional to its length.

use super::{constants, names};
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Field, check_growth, compose_within_limits, generator_power, limited_power};
use crate::flint::{Integer, Poly};
use crate::limits;

/// `value · x^shift · variable^power`, where x is the variable of GF(p)(x).
#[derive(Clone)]
pub(super) struct Term {
    power: usize,
    /// Zero unless the coefficients are rational functions and `value` is a constant.
    shift: usize,
    pub value: Value,
}

/// A sum, in any order and with powers perhaps repeated.
pub(super) type Terms = smallvec::SmallVec<[Term; 1]>;

fn single(power: usize, value: Value) -> Terms {
    Terms::from_buf([Term { power, shift: 0, value }])
}

/// The element of GF(p) that a rational function is, if it is one.
fn as_scalar(value: &Value) -> Option<&Integer> {
    match value {
        Value::Function(parts) if parts[0].degree() == 0 && parts[1].is_one() => {
            parts[0].coefficients().first()
        }
        _ => None,
    }
}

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

    pub fn of_theta_polys(field: &'a Field, variable: &'a str) -> Self {
        Self { field, variable, kind: Kind::ThetaPolys }
    }

    /// The names that mean something here.
    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        let below = if self.field.is_ground() { "" } else { self.field.base().generator_name() };
        [self.variable, self.field.generator_name(), below]
            .into_iter()
            .filter(|name| !name.is_empty())
    }

    /// Whether this is the variable of θ-polynomials, under a Greek name that a map could have.
    pub fn is_name_of_theta(&self, name: &str) -> bool {
        matches!(self.kind, Kind::ThetaPolys) && name == self.variable && name.len() > 1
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

    pub fn integer(&self, integer: &Integer) -> Terms {
        single(0, self.field.arithmetic().integer(integer))
    }

    /// The generator of the extension whose elements these are, if they are.
    pub fn generator(&self) -> Option<Terms> {
        matches!(self.kind, Kind::Elements(_)).then(|| self.variable_power(1))
    }

    /// The generator of that extension's base, if it has one.
    pub fn base_generator(&self) -> Option<Terms> {
        self.generator().and_then(|_| {
            self.name(self.field.generator_name())
                .filter(|_| !self.field.generator_name().is_empty())
        })
    }

    /// Whether `\\overline` can only mean a residue, and not a complex conjugate.
    pub fn has_residues(&self) -> bool {
        self.field.poly_ring().is_some()
    }

    fn variable_power(&self, power: usize) -> Terms {
        match self.kind {
            Kind::Elements(field) if power >= field.degree() => self.expand(
                field,
                &generator_power(field, &(power as u64).into())
                    .expect("a root of unity stays small"),
            ),
            _ => single(power, self.field.arithmetic().one()),
        }
    }

    pub fn name(&self, name: &str) -> Option<Terms> {
        if name == self.variable {
            return Some(self.variable_power(1));
        }
        if self.field.is_ground()
            && self.field.is_function_field()
            && name == self.field.generator_name()
        {
            return Some(Terms::from_buf([Term {
                power: 0,
                shift: 1,
                value: self.field.arithmetic().one(),
            }]));
        }
        let power_in = |field: &Field| {
            generator_power(field, &(names::generator_power(field, name)? as u64).into()).ok()
        };
        if let Some(value) =
            power_in(self.field).or_else(|| Some(self.field.embed(&power_in(self.field.base())?)))
        {
            return Some(single(0, value));
        }
        let alias = match self.kind {
            Kind::Elements(field) => names::generator_power(field, name)
                .or(names::is_alias(name).then_some(1))
                .map(|power| self.variable_power(power)),
            Kind::ThetaPolys => {
                names::is_alias(name).then(|| single(0, self.field.generator().value().clone()))
            }
            Kind::Moduli => None,
        };
        alias.or_else(|| self.constant(|field| constants::named(field, name)))
    }

    /// A value that `find` gives in the largest field here, or else in its base.
    pub fn constant(&self, find: impl Fn(&Field) -> Option<Value>) -> Option<Terms> {
        let in_or_below =
            |field: &Field| find(field).or_else(|| Some(field.embed(&find(field.base())?)));
        match self.kind {
            Kind::Elements(field) => Some(self.expand(field, &in_or_below(field)?)),
            _ => Some(single(0, in_or_below(self.field)?)),
        }
    }

    /// The coefficients, lowest first.
    pub fn coefficients(&self, terms: Terms) -> Vec<Value> {
        let field = self.field.arithmetic();
        let length = terms.iter().map(|term| term.power + 1).max().unwrap_or(0);
        let (mut dense, mut polys) = (vec![field.zero(); length], Vec::<Vec<Integer>>::new());
        let mut add = |power: usize, value: Value| {
            dense[power] =
                if dense[power].is_zero() { value } else { field.add(&dense[power], &value) };
        };
        for Term { power, shift, value } in terms {
            let Some(scalar) = as_scalar(&value) else {
                add(power, value);
                continue;
            };
            polys.resize(length, Vec::new());
            let reach = polys[power].len().max(shift + 1);
            polys[power].resize(reach, Integer::ZERO);
            polys[power][shift] += scalar;
        }
        for (power, poly) in polys.iter().enumerate().filter(|(_, poly)| !poly.is_empty()) {
            let ring = self.field.poly_ring().expect("the coefficients are rational functions");
            add(power, Value::Function(Box::new([ring.reduce(poly), Poly::one()])));
        }
        dense
    }

    /// For the scope of a field's elements.
    pub fn element(&self, terms: Terms) -> Result<Value> {
        match self.kind {
            Kind::Elements(field) => compose_within_limits(field, &self.coefficients(terms)),
            _ => {
                Ok(self.coefficients(terms).pop().unwrap_or_else(|| self.field.arithmetic().zero()))
            }
        }
    }

    fn sparse(coefficients: Vec<Value>) -> Terms {
        let terms = coefficients.into_iter().enumerate().filter(|(_, value)| !value.is_zero());
        terms.map(|(power, value)| Term { power, shift: 0, value }).collect()
    }

    fn expand(&self, field: &Field, value: &Value) -> Terms {
        Self::sparse(field.arithmetic().coordinates(value))
    }

    /// Each power at most once, and no zero and no shift.
    pub fn collect(&self, terms: Terms) -> Terms {
        match &terms[..] {
            [Term { shift: 0, value, .. }] if !value.is_zero() => terms,
            _ => Self::sparse(self.coefficients(terms)),
        }
    }

    pub fn add(&self, mut left: Terms, right: Terms) -> Terms {
        left.extend(right);
        if left.len() > 4 * limits::DEGREE as usize { self.collect(left) } else { left }
    }

    pub fn neg(&self, mut terms: Terms) -> Terms {
        terms.iter_mut().for_each(|term| term.value = self.field.arithmetic().neg(&term.value));
        terms
    }

    fn degree(terms: &Terms) -> usize {
        terms.last().map_or(0, |term| term.power)
    }

    pub fn mul(&self, left: Terms, right: Terms) -> Result<Terms> {
        if let ([left], [right]) = (&left[..], &right[..])
            && left.power + right.power == 0
            && as_scalar(&left.value).and(as_scalar(&right.value)).is_some()
        {
            return self.function_monomial(
                (left.shift + right.shift) as u64,
                self.field.arithmetic().mul(&left.value, &right.value),
            );
        }
        let (left, right) = (self.collect(left), self.collect(right));
        let degree = Self::degree(&left) + Self::degree(&right);
        if let Kind::Elements(field) = self.kind
            && (degree >= field.degree() || left.len().min(right.len()) > 1)
        {
            let product = field.arithmetic().mul(&self.element(left)?, &self.element(right)?);
            check_growth(field, "the product", &product, 1.0)?;
            return Ok(self.expand(field, &product));
        }
        Error::check_limit("the degree", degree as u64, limits::DEGREE)?;
        let storage = |terms: &Terms| terms.iter().map(|term| term.value.storage()).sum::<u64>();
        if left.len().max(right.len()) > 1 {
            let size = storage(&left) * right.len() as u64 + storage(&right) * left.len() as u64;
            Error::check_limit("the product's total size in bits", size, 8 * limits::ELEMENT_BITS)?;
        }
        let (field, mut product) = (self.field.arithmetic(), Terms::new());
        for Term { power: shift, value: factor, .. } in &left {
            let exponent =
                if matches!(self.kind, Kind::ThetaPolys) { shift % self.field.degree() } else { 0 };
            for Term { power, value, .. } in &right {
                let term = field.mul(factor, &field.theta_power(value, exponent));
                check_growth(self.field, "the product", &term, 1.0)?;
                product.push(Term { power: shift + power, shift: 0, value: term });
            }
        }
        Ok(product)
    }

    fn function_monomial(&self, shift: u64, value: Value) -> Result<Terms> {
        Error::check_limit("the degree", shift, limits::FUNCTION_DEGREE)?;
        Ok(Terms::from_buf([Term { power: 0, shift: shift as usize, value }]))
    }

    pub fn pow(&self, base: Terms, exponent: &Integer) -> Result<Terms> {
        if let ([Term { power: 0, shift: shift @ 1.., value }], Some(times)) =
            (&base[..], exponent.word())
        {
            return self.function_monomial(
                times.saturating_mul(*shift as u64),
                limited_power(self.field, value, exponent)?,
            );
        }
        let (base, field) = (self.collect(base), self.field.arithmetic());
        let degree = exponent
            .word()
            .map_or(u64::MAX, |times| times.saturating_mul(Self::degree(&base) as u64));
        match (&base[..], &self.kind) {
            ([], _) => Ok(single(0, limited_power(self.field, &field.zero(), exponent)?)),
            ([Term { power: 0, value, .. }], _) => {
                Ok(single(0, limited_power(self.field, value, exponent)?))
            }
            ([term], Kind::Elements(extension)) if degree < extension.degree() as u64 => {
                Ok(single(
                    degree as usize,
                    if term.value == field.one() {
                        field.one()
                    } else {
                        limited_power(self.field, &term.value, exponent)?
                    },
                ))
            }
            // A root of unity stays small, so the two parts are raised apart.
            ([term], Kind::Elements(extension)) if extension.conductor().is_some() => {
                let root = generator_power(extension, &(exponent * &(term.power as u64).into()))?;
                self.mul(
                    single(0, limited_power(self.field, &term.value, exponent)?),
                    self.expand(extension, &root),
                )
            }
            (_, Kind::Elements(extension)) => {
                Ok(self
                    .expand(extension, &limited_power(extension, &self.element(base)?, exponent)?))
            }
            _ if exponent.is_negative() => Err(Error::invalid(format!(
                "a polynomial cannot be divided by `{}`",
                self.variable
            ))),
            (terms, _) => {
                Error::check_limit("the degree", degree, limits::DEGREE)?;
                if matches!(terms, [term] if term.value == field.one()) {
                    return Ok(self.variable_power(degree as usize));
                }
                (0..exponent.bits()).rev().try_fold(single(0, field.one()), |power, bit| {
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
