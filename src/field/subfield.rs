//! GF(q^m) over its subfield GF(q), with elements in the generator of the whole field.

use super::Field;
use super::definition::{Definition, Whole};
use crate::arithmetic::{Arithmetic, Value};
use crate::error::{Error, Result};
use crate::flint::Integer;
use crate::matrix::Matrix;

impl Field {
    /// Builds the field that [`Field::over_subfield`] describes.
    pub(super) fn put_over_subfield(&self, subfield: &Field) -> Result<Field> {
        self.check_subfield(subfield)?;
        if subfield.degree() == 1 {
            return self.with_default_theta();
        }
        let base = match subfield.generator_name() == self.generator_name() {
            true => subfield.with_generator_name(&self.subfield_name(subfield.degree()))?,
            false => subfield.clone(),
        };
        let degree = self.degree() / base.degree();
        let (field, scalar) = (self.arithmetic(), self.root_of_modulus_of(&base)?);
        let scalars = self.powers(&scalar, base.degree());
        let powers = self.powers(&self.0.generator, degree + 1);
        let tower_basis = powers[..degree]
            .iter()
            .flat_map(|power| scalars.iter().map(move |scalar| field.mul(power, scalar)));
        let from_tower = Matrix::of_coordinates(self, tower_basis.collect::<Vec<_>>().iter());
        let to_tower = from_tower.inverse().expect("a generates the field over any subfield");
        let isomorphism = self.isomorphism_to_tower(&base, &to_tower, &from_tower);

        let whole = Whole { field: self.clone(), isomorphism };
        let mut modulus = whole.relative().coordinates(&field.neg(&powers[degree]));
        modulus.push(base.arithmetic().one());
        let mut definition = Definition {
            base: Some(base),
            modulus,
            whole: Some(whole),
            ..self.0.definition.clone()
        };
        definition.theta = definition.generator();
        definition.build().with_default_theta()
    }

    fn check_subfield(&self, subfield: &Field) -> Result<()> {
        let is_absolute = |field: &Field| field.is_finite() && field.base().is_ground();
        if !is_absolute(self) || !is_absolute(subfield) {
            return Err(Error::invalid(format!(
                "a field and its subfield must both be finite and given over GF(p), unlike {self} and {subfield}"
            )));
        }
        if self.base() != subfield.base() || !self.degree().is_multiple_of(subfield.degree()) {
            return Err(Error::invalid(format!("{subfield} is no subfield of {self}")));
        }
        Ok(())
    }

    /// What the generator of a subfield is called, if nothing else names it.
    pub(crate) fn subfield_name(&self, degree: usize) -> String {
        let name = format!("z{degree}");
        if name == self.generator_name() { "w".into() } else { name }
    }

    /// The power of a value of this field over GF(p) that is its norm to the subfield of a degree.
    pub(crate) fn norm_to_degree(&self, value: &Value, degree: usize) -> Result<Value> {
        let prime = self.poly_ring().expect("the field is finite").prime();
        let units = |degree: usize| &prime.pow(degree as u64) - &Integer::ONE;
        self.power(value, &units(self.degree()).quotient(&units(degree)))
    }

    fn root_of_modulus_of(&self, subfield: &Field) -> Result<Value> {
        let (modulus, degree) = (subfield.modulus_values(), subfield.degree());
        let norm = self.norm_to_degree(&self.0.generator, degree)?;
        if self.evaluate(modulus, &norm).is_zero() {
            return Ok(norm);
        }
        // A root is found in a copy of the subfield, which is far smaller than the field.
        let (element, minimal) = self.element_of_degree(degree)?;
        let copy = self.base().extend_unchecked(minimal, "w")?;
        let root = copy.arithmetic().coordinates(&copy.root_of_isomorphic(subfield)?);
        let roots = self.frobenius_orbit(&self.evaluate(&root, &element), degree)?;
        Ok(roots.into_iter().min_by_key(|root| self.digits_of(root)).expect("there is a root"))
    }

    /// An element that generates the subfield of this degree, and its minimal polynomial.
    fn element_of_degree(&self, degree: usize) -> Result<(Value, Vec<Value>)> {
        let prime = self.poly_ring().expect("the field is finite").prime();
        // The norms cover the subfield, and half of it generates it. The count starts at a.
        let mut digits = prime.clone();
        loop {
            let element = self.norm_to_degree(&self.value_of_digits(&digits)?, degree)?;
            let powers = self.powers(&element, degree + 1);
            let reduced = Matrix::of_coordinates(self, powers.iter()).transpose().reduced();
            if reduced.pivots.len() == degree {
                let scalars = self.base().arithmetic();
                let lower = (0..degree).map(|row| scalars.neg(&reduced.rows.value(row, degree)));
                return Ok((element, lower.chain([scalars.one()]).collect()));
            }
            digits += &Integer::ONE;
        }
    }
}
