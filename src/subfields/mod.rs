//! GF(q^m) over its subfield GF(q), with elements in the generator of the whole field.
//!
//! The subfield is embedded by a root of its modulus, which `root_finding.rs` finds.

mod root_finding;

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Field, digits_of, limited_power, value_of_digits};
use crate::flint::Integer;
use crate::matrix::Matrix;
use root_finding::{frobenius_orbit, root_of_isomorphic};

impl Field {
    /// This field GF(q^m), which is given over GF(p), as an extension of its subfield GF(q), with
    /// θ(x) = x^q. Elements are read and printed as before, and run on the same arithmetic.
    ///
    /// Coordinates and the entries of matrices belong to `subfield`. Its generator is
    /// a^((q^m − 1)/(q − 1)) if that is a root of its modulus, as it is for two Conway
    /// polynomials, and otherwise the root with the least [digits](crate::Element::to_digits).
    /// Where it is named like this field's, it is renamed as in SageMath: `z2` for GF(p²).
    ///
    /// ```
    /// use theta_codes::Field;
    ///
    /// let field = Field::finite(2u32, 6)?.over_subfield(&Field::finite(2u32, 2)?)?;
    /// assert_eq!((field.to_string(), field.degree()), ("GF(4^3)/GF(4)".into(), 3));
    /// assert_eq!(field.element("a^2")?.theta().to_string(), "a^5 + a^4 + a^2 + a + 1");
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] unless both fields are finite and given over the same GF(p), and the
    /// degree of the subfield divides that of this field.
    pub fn over_subfield(&self, subfield: &Field) -> Result<Field> {
        put_over_subfield(self, subfield)
    }
}

fn put_over_subfield(field: &Field, subfield: &Field) -> Result<Field> {
    check_subfield(field, subfield)?;
    if subfield.degree() == 1 {
        return field.with_default_theta();
    }
    let base = match subfield.generator_name() == field.generator_name() {
        true => subfield.with_generator_name(&subfield_name(field, subfield.degree()))?,
        false => subfield.clone(),
    };
    let degree = field.degree() / base.degree();
    let (arithmetic, scalar) = (field.arithmetic(), root_of_modulus_of(field, &base)?);
    let scalars = field.powers(&scalar, base.degree());
    let powers = field.powers(field.generator().value(), degree);
    let tower_basis = powers
        .iter()
        .flat_map(|power| scalars.iter().map(move |scalar| arithmetic.mul(power, scalar)));
    let from_tower = Matrix::of_coordinates(field, tower_basis.collect::<Vec<_>>().iter());
    let to_tower = from_tower.inverse().expect("a generates the field over any subfield");
    let maps = [to_tower, from_tower].map(|matrix| matrix.to_elements(field));
    field.over_base(base, maps).with_default_theta()
}

fn check_subfield(field: &Field, subfield: &Field) -> Result<()> {
    let is_absolute = |field: &Field| field.is_finite() && field.base().is_ground();
    if !is_absolute(field) || !is_absolute(subfield) {
        return Err(Error::invalid(format!(
            "a field and its subfield must both be finite and given over GF(p), unlike {field} and {subfield}"
        )));
    }
    if field.base() != subfield.base() || !field.degree().is_multiple_of(subfield.degree()) {
        return Err(Error::invalid(format!("{subfield} is no subfield of {field}")));
    }
    Ok(())
}

/// What the generator of a subfield is called, if nothing else names it.
pub(crate) fn subfield_name(field: &Field, degree: usize) -> String {
    let name = format!("z{degree}");
    if name == field.generator_name() { "w".into() } else { name }
}

/// The power of a value of the field over GF(p) that is its norm to the subfield of a degree.
pub(crate) fn norm_to_degree(field: &Field, value: &Value, degree: usize) -> Result<Value> {
    let prime = field.poly_ring().expect("the field is finite").prime();
    let units = |degree: usize| &prime.pow(degree as u64) - &Integer::ONE;
    limited_power(field, value, &units(field.degree()).quotient(&units(degree)))
}

fn root_of_modulus_of(field: &Field, subfield: &Field) -> Result<Value> {
    let (modulus, degree) = (subfield.modulus_values(), subfield.degree());
    let norm = norm_to_degree(field, field.generator().value(), degree)?;
    if field.evaluate(modulus, &norm).is_zero() {
        return Ok(norm);
    }
    // A root is found in a copy of the subfield, which is far smaller than the field.
    let (element, minimal) = element_of_degree(field, degree)?;
    let copy = field.base().extend_unchecked(minimal, "w")?;
    let root = copy.arithmetic().coordinates(&root_of_isomorphic(&copy, subfield)?);
    let roots = frobenius_orbit(field, &field.evaluate(&root, &element), degree)?;
    Ok(roots.into_iter().min_by_key(|root| digits_of(field, root)).expect("there is a root"))
}

/// An element that generates the subfield of this degree, and its minimal polynomial.
fn element_of_degree(field: &Field, degree: usize) -> Result<(Value, Vec<Value>)> {
    let prime = field.poly_ring().expect("the field is finite").prime();
    // The norms cover the subfield, and half of it generates it. The count starts at a.
    let mut digits = prime.clone();
    loop {
        let element = norm_to_degree(field, &value_of_digits(field, &digits)?, degree)?;
        let powers = field.powers(&element, degree + 1);
        let reduced = Matrix::of_coordinates(field, powers.iter()).transpose().reduced();
        if reduced.pivots.len() == degree {
            let scalars = field.base().arithmetic();
            let lower = (0..degree).map(|row| scalars.neg(&reduced.rows.value(row, degree)));
            return Ok((element, lower.chain([scalars.one()]).collect()));
        }
        digits += &Integer::ONE;
    }
}
