//! Roots and factors over finite fields and Q, by FLINT.

use super::Poly;
use super::irreducible::nonzero_value;
use crate::arithmetic::{Value, poly_of_scalars};
use crate::error::{Error, Result};
use crate::field::{Element, Field, digits_of};
use crate::flint::{self, Integer, RationalPoly};
use crate::matrix::Matrix;
use crate::poly::commutative::{of_rationals, of_residues, to_rationals};
use rand_core::SeedableRng;

/// A finite field that is not prime, as FLINT has it: GF(p)\[w\]/(modulus).
struct Model<'a> {
    field: &'a Field,
    modulus: flint::Poly,
    /// For a tower: from its coordinates over GF(p) to those on the powers of w, and back.
    changes: Option<[Matrix; 2]>,
}

impl<'a> Model<'a> {
    fn new(field: &'a Field) -> Result<Self> {
        let field = field.absolute().unwrap_or(field);
        if field.base().is_ground() {
            return Ok(Self {
                field,
                modulus: poly_of_scalars(field.modulus_values()),
                changes: None,
            });
        }
        // At least half of all elements generate the field over GF(p).
        let (size, mut random) = (field.total_degree(), rand_pcg::Pcg64::seed_from_u64(0));
        loop {
            let powers = field.powers(&nonzero_value(field, u64::MAX, &mut random), size + 1);
            let from_model = Self::coordinates(field, &powers[..size]);
            if from_model.rank() == size {
                let to_model = from_model.inverse()?;
                let tail = Self::coordinates(field, &powers[size..]).mul(&to_model).negated();
                let modulus =
                    poly_of_scalars(&[tail.values(), &[Value::Scalar(Integer::ONE)]].concat());
                return Ok(Self { field, modulus, changes: Some([to_model, from_model]) });
            }
        }
    }

    /// A row over GF(p) for each value.
    fn coordinates(field: &Field, values: &[Value]) -> Matrix {
        let over_base = Matrix::of_coordinates(field, values.iter());
        if field.base().is_ground() {
            return over_base;
        }
        let over_prime = over_base.coordinates_of_entries(0..values.len() * field.degree());
        over_prime.reshaped([values.len(), field.total_degree()])
    }

    fn enter(&self, values: &[Value]) -> Vec<flint::Poly> {
        let mut rows = Self::coordinates(self.field, values);
        if let Some([to_model, _]) = &self.changes {
            rows = rows.mul(to_model);
        }
        (0..values.len()).map(|row| poly_of_scalars(rows.value_row(row))).collect()
    }

    fn leave(&self, residues: &[flint::Poly]) -> Vec<Value> {
        let (field, base, count) = (self.field, self.field.base(), residues.len());
        let entry = |row: usize, at| {
            Value::Scalar(residues[row].coefficients().get(at).cloned().unwrap_or_default())
        };
        let mut rows = Matrix::from_fn(base.base(), count, field.total_degree(), entry);
        if let Some([_, from_model]) = &self.changes {
            let over_prime = rows.mul(from_model).reshaped([count * field.degree(), base.degree()]);
            rows = over_prime.to_entries(base, [count, field.degree()]);
        }
        rows.to_elements(field)
    }
}

impl Poly {
    fn check_can_be_factored(&self) -> Result<()> {
        if self.field.is_finite() || self.field.is_rationals() {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "polynomials are factored over finite fields and Q, but not over {}",
            self.field
        )))
    }

    /// The distinct monic irreducible factors, or only the linear ones, in no order.
    fn distinct_factors(&self, only_linear: bool) -> Result<Vec<Poly>> {
        self.check_can_be_factored()?;
        let field = &self.field;
        let factors = match self.degree() {
            None => return Err(Error::invalid("the polynomial 0 has every factor and every root")),
            Some(0) => Vec::new(),
            _ if field.is_rationals() => {
                let factors =
                    flint::Poly::new(to_rationals(&self.untwisted).numerators()).factors();
                let monic = |factor: &flint::Poly| {
                    let integers = factor.coefficients();
                    RationalPoly::new(integers.to_vec(), integers[factor.degree()].clone())
                };
                factors
                    .iter()
                    .map(|factor| Self::of(field, of_rationals(field, &monic(factor))))
                    .collect()
            }
            _ if field.is_ground() => {
                let (ring, mut poly) =
                    (field.function_ring(), poly_of_scalars(self.monic()?.values()));
                // The elements of GF(p) are the roots of X^p − X.
                if only_linear && poly.degree() > 1 {
                    let variable = flint::Poly::new(&[Integer::ZERO, Integer::ONE]);
                    poly = ring.gcd(&poly, &ring.sub(&ring.frobenius_modulo(&poly), &variable));
                }
                let factors = if poly.degree() == 0 { Vec::new() } else { ring.factors(&poly) };
                factors.iter().map(|factor| Self::of(field, of_residues(field, factor))).collect()
            }
            _ => {
                let model = Model::new(field)?;
                let poly = model.enter(self.monic()?.values());
                let factors =
                    field.function_ring().factors_over_quotient(&poly, &model.modulus, only_linear);
                factors.iter().map(|factor| Self::from_values(field, model.leave(factor))).collect()
            }
        };
        Ok(factors
            .into_iter()
            .filter(|factor| !only_linear || factor.degree() == Some(1))
            .collect())
    }

    /// By size over Q, and by digits over a finite field.
    fn order_of(field: &Field, left: &Value, right: &Value) -> std::cmp::Ordering {
        match field.is_finite() {
            true => digits_of(field, left).cmp(&digits_of(field, right)),
            false => left.rational().sub(right.rational()).numerator().cmp(&Integer::ZERO),
        }
    }

    /// The distinct roots in the field of the coefficients. They rise, in a finite field by their
    /// [digits](Element::to_digits).
    ///
    /// # Errors
    /// [`Error::Invalid`] for the polynomial 0, and unless the field is finite or Q.
    pub fn roots(&self) -> Result<Vec<Element>> {
        let root = |factor: &Poly| -factor.coefficient(0);
        let mut roots = Vec::from_iter(self.distinct_factors(true)?.iter().map(root));
        roots.sort_by(|x, y| Self::order_of(&self.field, x.value(), y.value()));
        Ok(roots)
    }

    /// The monic irreducible factors with their exponents, by rising degree and always in one order.
    /// The leading coefficient is left out.
    ///
    /// ```
    /// use theta_codes::{Field, Poly};
    ///
    /// let poly = Poly::parse(&Field::rationals(), "2X^3 - 2X^2 - 2X + 2")?;
    /// assert_eq!(format!("{:?}", poly.factor()?), "[(X - 1, 2), (X + 1, 1)]");
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Poly::roots`].
    pub fn factor(&self) -> Result<Vec<(Poly, usize)>> {
        let mut factors = self.distinct_factors(false)?;
        factors.sort_by(|f, g| {
            let mut pairs = f.values().iter().zip(g.values()).rev();
            let first_difference =
                pairs.find(|(x, y)| x != y).map(|(x, y)| Self::order_of(&self.field, x, y));
            f.degree().cmp(&g.degree()).then(first_difference.unwrap_or(std::cmp::Ordering::Equal))
        });
        // What the distinct factors leave is a constant, unless some are repeated.
        let distinct = factors
            .iter()
            .try_fold(Self::one(&self.field), |product, factor| product.checked_mul(factor))?;
        let (mut rest, mut counted) = (self.div_rem(&distinct)?.0, Vec::new());
        for factor in factors {
            let mut exponent = 1;
            while let (quotient, remainder) = rest.div_rem(&factor)?
                && remainder.is_zero()
            {
                (rest, exponent) = (quotient, exponent + 1);
            }
            counted.push((factor, exponent));
        }
        Ok(counted)
    }

    /// Whether the polynomial has a positive degree, and no factor of a lower one.
    ///
    /// # Errors
    /// [`Error::Invalid`] unless the field is finite or Q.
    pub fn is_irreducible(&self) -> Result<bool> {
        self.check_can_be_factored()?;
        match self.degree() {
            None | Some(0) => Ok(false),
            _ if self.field.is_finite() => self.monic()?.is_irreducible_and_monic(),
            _ => Ok(self.distinct_factors(false)?[0].degree() == self.degree()),
        }
    }
}
