//! Euclidean division, greatest common divisors and least common multiples, on both sides.
//!
//! Libraries disagree on which side is "left", so each function gives its equation.

use super::ThetaPoly;
use super::linear_systems::{Ring, suits_places};
use crate::arithmetic::Value;
use crate::error::{Error, Result};

/// The side on which a divisor stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Left,
    Right,
}

impl ThetaPoly {
    /// The q and r with `self = divisor · q + r` and deg r < deg divisor: the paper's left
    /// division.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the divisor is 0, [`Error::WrongField`] if the fields differ,
    /// and [`Error::Limit`] if the answer is past the limit on size.
    pub fn left_div_rem(&self, divisor: &ThetaPoly) -> Result<(ThetaPoly, ThetaPoly)> {
        self.divide(divisor, Side::Left)
    }

    /// The q and r with `self = q · divisor + r` and deg r < deg divisor.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the divisor is 0, [`Error::WrongField`] if the fields differ,
    /// and [`Error::Limit`] if the answer is past the limit on size.
    pub fn right_div_rem(&self, divisor: &ThetaPoly) -> Result<(ThetaPoly, ThetaPoly)> {
        self.divide(divisor, Side::Right)
    }

    /// The monic d of highest degree with `self = d · u` and `other = d · v`; 0 if both are 0.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields differ, and [`Error::Limit`] if the answer is past the
    /// limit on size.
    pub fn left_gcd(&self, other: &ThetaPoly) -> Result<ThetaPoly> {
        self.gcd(other, Side::Left)
    }

    /// The monic d of highest degree with `self = u · d` and `other = v · d`; 0 if both are 0.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields differ, and [`Error::Limit`] if the answer is past the
    /// limit on size.
    pub fn right_gcd(&self, other: &ThetaPoly) -> Result<ThetaPoly> {
        self.gcd(other, Side::Right)
    }

    /// (d, u, v), where d = `self · u + other · v` is the [left gcd](ThetaPoly::left_gcd). The
    /// factors are those of Euclid's algorithm, which have the least degrees.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields differ, and [`Error::Limit`] if the answer is past the
    /// limit on size.
    pub fn left_xgcd(&self, other: &ThetaPoly) -> Result<(ThetaPoly, ThetaPoly, ThetaPoly)> {
        self.extended_gcd(other, Side::Left).map(Into::into)
    }

    /// (d, u, v), where d = `u · self + v · other` is the [right gcd](ThetaPoly::right_gcd). The
    /// factors are those of Euclid's algorithm, which have the least degrees.
    ///
    /// ```
    /// use theta_codes::{Field, ThetaPoly};
    ///
    /// let field = Field::cyclotomic(7)?;
    /// let (f, g) = (ThetaPoly::parse(&field, "X^2 - 1")?, ThetaPoly::parse(&field, "a*X - a")?);
    /// let (d, u, v) = f.right_xgcd(&g)?;
    /// assert_eq!((d.to_string(), u * f + v * g), ("X - 1".into(), d));
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields differ, and [`Error::Limit`] if the answer is past the
    /// limit on size.
    pub fn right_xgcd(&self, other: &ThetaPoly) -> Result<(ThetaPoly, ThetaPoly, ThetaPoly)> {
        self.extended_gcd(other, Side::Right).map(Into::into)
    }

    /// The monic `u · self = v · other` of lowest degree; 0 if either is 0.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields differ, and [`Error::Limit`] if the answer is past the
    /// limit on size.
    pub fn left_lcm(&self, other: &ThetaPoly) -> Result<ThetaPoly> {
        self.lcm(other, Side::Right)
    }

    /// The monic `self · u = other · v` of lowest degree; 0 if either is 0.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the fields differ, and [`Error::Limit`] if the answer is past the
    /// limit on size.
    pub fn right_lcm(&self, other: &ThetaPoly) -> Result<ThetaPoly> {
        self.lcm(other, Side::Left)
    }

    /// Long division. Each term c·Xᵖ of the quotient is chosen to cancel the leading coefficient of
    /// the rest. For a divisor of degree s with the leading coefficient b, that coefficient is
    /// c·θᵖ(b) if the divisor stands on the right, and b·θˢ(c) if it stands on the left.
    fn divide(&self, divisor: &ThetaPoly, side: Side) -> Result<(ThetaPoly, ThetaPoly)> {
        self.field.check_same(&divisor.field)?;
        let field = self.field.arithmetic();
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?;
        let len = self.coefficients.len();
        if suits_places(&self.field, len.saturating_sub(degree).min(degree + 1), len) {
            return Ring::new(&self.field, side).div_rem(self, divisor);
        }
        let scale = field.inverse(&divisor.coefficients[degree]);
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![field.zero(); rest.len().saturating_sub(degree)];
        for (power, term) in quotient.iter_mut().enumerate().rev() {
            let top = rest.pop().expect("each term takes one coefficient");
            if side == Side::Right {
                *term = field.mul(&top, &self.shifted(&scale, power as isize));
                field.add_multiple(&mut rest[power..], &field.neg(term), &divisor.conjugate(power));
                continue;
            }
            *term = self.shifted(&field.mul(&top, &scale), -(degree as isize));
            let mut conjugate = field.neg(term);
            for (target, coefficient) in rest[power..].iter_mut().zip(&divisor.coefficients) {
                *target = field.fused(None, target, coefficient, &conjugate);
                conjugate = self.shifted(&conjugate, 1);
            }
        }
        Ok((Self::from_values(&self.field, quotient), Self::from_values(&self.field, rest)))
    }

    /// The product in which `self` stands on the given side.
    fn times(&self, other: &ThetaPoly, side: Side) -> ThetaPoly {
        if side == Side::Left { self * other } else { other * self }
    }

    /// The constant c that makes `self` monic, or 1 for the polynomial 0. The product is `self`·c
    /// if `self` stands on the left, where c passes through the leading power of X, and otherwise
    /// c·`self`.
    fn normaliser(&self, side: Side) -> ThetaPoly {
        let scale = |lead: &Value| {
            let inverse = self.field.arithmetic().inverse(lead);
            if side == Side::Left {
                self.shifted(&inverse, 1 - self.coefficients.len() as isize)
            } else {
                inverse
            }
        };
        match self.coefficients.last() {
            Some(lead) => Self::from_values(&self.field, vec![scale(lead)]),
            None => Self::one(&self.field),
        }
    }

    fn monic(&self, side: Side) -> ThetaPoly {
        self.times(&self.normaliser(side), side)
    }

    /// The ring of `linear_systems.rs`, if Euclid's algorithm would take so many steps in L that linear
    /// algebra is quicker.
    fn ring_at_places(&self, other: &ThetaPoly, side: Side) -> Option<Ring<'_>> {
        let lengths = [self, other].map(|poly| poly.coefficients.len());
        suits_places(&self.field, lengths[0].min(lengths[1]), lengths[0] + lengths[1])
            .then(|| Ring::new(&self.field, side))
    }

    fn gcd(&self, other: &ThetaPoly, side: Side) -> Result<ThetaPoly> {
        self.field.check_same(&other.field)?;
        if let Some(ring) = self.ring_at_places(other, side) {
            return ring.gcd(self, other);
        }
        let (mut last, mut next) = (self.monic(side), other.monic(side));
        while !next.is_zero() {
            let rest = last.divide(&next, side)?.1.monic(side);
            (last, next) = (next, rest);
        }
        Ok(last)
    }

    /// Euclid's algorithm, which writes each remainder as a combination of `self` and `other`.
    ///
    /// It gives the last remainder that is not zero, the factor of `self` in it, and the factor of
    /// `self` in the next one. That one is zero, so its two terms are a common multiple.
    fn last_remainders(&self, other: &ThetaPoly, side: Side) -> Result<[ThetaPoly; 3]> {
        let mut last = (self.clone(), Self::one(&self.field));
        let mut next = (other.clone(), Self::zero(&self.field));
        while !next.0.is_zero() {
            let (quotient, rest) = last.0.divide(&next.0, side)?;
            let (cofactor, scale) = (last.1 - next.1.times(&quotient, side), rest.normaliser(side));
            (last, next) = (next, (rest.times(&scale, side), cofactor.times(&scale, side)));
        }
        Ok([last.0, last.1, next.1])
    }

    fn extended_gcd(&self, other: &ThetaPoly, side: Side) -> Result<[ThetaPoly; 3]> {
        self.field.check_same(&other.field)?;
        if let Some(ring) = self.ring_at_places(other, side)
            && let Some(answer) = ring.extended_gcd(self, other)?
        {
            return Ok(answer);
        }
        let [remainder, factor, _] = self.last_remainders(other, side)?;
        let scale = remainder.normaliser(side);
        let (gcd, own) = (remainder.times(&scale, side), factor.times(&scale, side));
        let others = match other.is_zero() {
            true => Self::zero(&self.field),
            false => (&gcd - self.times(&own, side)).divide(other, side)?.0,
        };
        Ok([gcd, own, others])
    }

    fn lcm(&self, other: &ThetaPoly, side: Side) -> Result<ThetaPoly> {
        self.field.check_same(&other.field)?;
        if let Some(ring) = self.ring_at_places(other, side) {
            return ring.lcm(self, other);
        }
        let [_, _, factor] = self.last_remainders(other, side)?;
        Ok(self.times(&factor, side).monic(side))
    }
}
