//! Euclidean division, greatest common divisors and least common multiples, on both sides.
//!
//! Libraries disagree on which side is "left", so each function gives its equation.

use super::linear_systems::{Mirror, suits_linear_system};
use super::remainders::{Combination, Division, Leads, Side};
use super::routes::{division_suits_places, has_places};
use super::{ThetaPoly, at_places, commutative, linear_systems};
use crate::error::{Error, Result};
use crate::matrix::{Matrix, Size};
use crate::rows::{FieldRows, with_row_ops};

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

    /// The monic g with `self = c · g` for a constant c; 0 for 0. It has the same roots.
    ///
    /// # Errors
    /// [`Error::Limit`] if the answer is past the limit on size.
    pub fn monic(&self) -> Result<ThetaPoly> {
        self.monic_on(Side::Right)
    }

    pub(super) fn divide(&self, divisor: &ThetaPoly, side: Side) -> Result<(ThetaPoly, ThetaPoly)> {
        self.field.check_same(&divisor.field)?;
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if self.degree() < divisor.degree() {
            return Ok((Self::zero(&self.field), self.clone()));
        }
        if let Some(parts) = commutative::div_rem(self, divisor) {
            return Ok(parts);
        }
        if division_suits_places(self, divisor) {
            return at_places::div_rem(self, divisor, side);
        }
        with_row_ops!(self.field, |ops| {
            let parts = Division::new(ops, side).div_rem(self.to_row(ops), divisor.to_row(ops))?;
            Ok(parts.map(|part| Self::from_row(&self.field, ops, part)).into())
        })
    }

    /// The product in which `self` stands on the given side.
    pub(super) fn times(&self, other: &ThetaPoly, side: Side) -> ThetaPoly {
        if side == Side::Left { self * other } else { other * self }
    }

    /// The monic multiple by a constant, which stands on the other side than `self`.
    fn monic_on(&self, side: Side) -> Result<ThetaPoly> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let mirrored = Mirror::new(&self.field, side);
        let coefficients = mirrored.enter(self);
        let row = Matrix::from_values(&self.field, 1, coefficients.len(), coefficients);
        Ok(mirrored.leave(&row.ending_in_one(Size::Limited)?))
    }

    /// Euclid's algorithm in the field itself. It gives the monic gcd with its factors for the first
    /// `factors` of the two polynomials, and those factors for a combination that is zero.
    fn euclid(
        &self,
        other: &ThetaPoly,
        side: Side,
        factors: usize,
    ) -> Result<(ThetaPoly, [Vec<ThetaPoly>; 2])> {
        let field = &self.field;
        let leads = match field.rows() {
            FieldRows::Bits(_) => Leads::Multiplied,
            _ if field.is_finite() => Leads::Inverted,
            _ => Leads::Removed,
        };
        with_row_ops!(field, |ops| {
            let mut division = Division::new(ops, side);
            let [Combination { remainder, factors }, zero] =
                division.euclid([self.to_row(ops), other.to_row(ops)], factors, leads)?;
            let leave = |poly| Self::from_row(field, ops, division.leave(poly));
            Ok((
                leave(remainder),
                [factors, zero.factors].map(|list| list.into_iter().map(leave).collect()),
            ))
        })
    }

    /// The degree of the shorter polynomial, if the field has places. Euclid's algorithm in the
    /// field itself takes as many inversions, each of an element that the one before has made long.
    fn steps_to_spare(&self, other: &ThetaPoly) -> usize {
        let degree = self.degree().min(other.degree()).unwrap_or(0);
        if has_places(&self.field) { degree } else { 0 }
    }

    fn gcd(&self, other: &ThetaPoly, side: Side) -> Result<ThetaPoly> {
        self.field.check_same(&other.field)?;
        if let Some(gcd) = commutative::gcd(self, other) {
            return Ok(gcd);
        }
        match self.steps_to_spare(other) {
            0 => Ok(self.euclid(other, side, 0)?.0),
            _ => at_places::gcd(self, other, side),
        }
    }

    /// Sylvester's matrix costs the cube of the higher degree. So where that is far above the other,
    /// a division takes the first step of Euclid's algorithm. Unless the divisor is monic, the
    /// remainder has norms in its denominators, which are m times as long as the matrix's minors.
    fn is_far_longer_than(&self, other: &ThetaPoly) -> bool {
        let is_monic = other.values().last() == Some(&self.field.arithmetic().one());
        let growth = if is_monic { 2 } else { self.field.total_degree() };
        self.len() > 3 * growth * (other.len() + 2)
    }

    fn suits_sylvester(&self, other: &ThetaPoly) -> bool {
        let side = self.len() + other.len();
        self.steps_to_spare(other) > 1 && suits_linear_system(&self.field, side)
    }

    fn extended_gcd(&self, other: &ThetaPoly, side: Side) -> Result<[ThetaPoly; 3]> {
        self.field.check_same(&other.field)?;
        if self.steps_to_spare(other) > 1 {
            if other.is_far_longer_than(self) {
                let [gcd, of_other, own] = other.extended_gcd(self, side)?;
                return Ok([gcd, own, of_other]);
            }
            if self.is_far_longer_than(other) {
                let (quotient, rest) = self.divide(other, side)?;
                let [gcd, of_other, own] = other.extended_gcd(&rest, side)?;
                return Ok([gcd, own.clone(), of_other - quotient.times(&own, side)]);
            }
        }
        if self.suits_sylvester(other) {
            let gcd = self.gcd(other, side)?;
            // If one divides the other, Euclid's algorithm ends at once.
            if gcd.degree() < self.degree().min(other.degree()) {
                let [own, of_other] = linear_systems::bezout_factors([self, other], &gcd, side)?;
                return Ok([gcd, own, of_other]);
            }
        }
        let (gcd, [mut factors, _]) = self.euclid(other, side, 2)?;
        Ok([gcd, factors.remove(0), factors.remove(0)])
    }

    /// A polynomial of least degree whose product with `self` is a multiple of `other`.
    fn factor_to_multiple(&self, other: &ThetaPoly, side: Side) -> Result<ThetaPoly> {
        if self.steps_to_spare(other) > 1 && self.is_far_longer_than(other) {
            return self.divide(other, side)?.1.factor_to_multiple(other, side);
        }
        if self.suits_sylvester(other) {
            return linear_systems::factor_to_multiple([self, other], side);
        }
        let (_, [_, mut factors]) = self.euclid(other, side, 1)?;
        Ok(factors.remove(0))
    }

    /// The u of least degree for which `u · self` is 1 plus a left multiple of `modulus`, if there is one.
    pub(super) fn inverse_modulo(&self, modulus: &ThetaPoly) -> Result<Option<ThetaPoly>> {
        let (gcd, inverse) = if self.field.is_finite() {
            let (gcd, [mut factors, _]) = self.euclid(modulus, Side::Right, 1)?;
            (gcd, factors.remove(0))
        } else {
            let [gcd, own, _] = self.extended_gcd(modulus, Side::Right)?;
            (gcd, own)
        };
        Ok((gcd.degree() == Some(0)).then_some(inverse))
    }

    fn lcm(&self, other: &ThetaPoly, side: Side) -> Result<ThetaPoly> {
        self.field.check_same(&other.field)?;
        // The longer of the two takes the shorter factor.
        let [long, short] =
            if self.degree() < other.degree() { [other, self] } else { [self, other] };
        long.times(&long.factor_to_multiple(short, side)?, side).monic_on(side)
    }
}
