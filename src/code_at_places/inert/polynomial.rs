//! The inert places of GF(p)(x): irreducible polynomials π modulo which T stays irreducible.

use crate::arithmetic::Value;
use crate::field::{Field, is_irreducible, poly_rows_of_entries};
use crate::flint::Poly;
use crate::ground::PolyRows;
use crate::limits;
use crate::matrix::Matrix;
use crate::places::{PlaceResidues, Position};

/// The search leaves a degree d after d times this many polynomials in vain.
///
/// About one polynomial in d is irreducible, and at least one place in five is inert, so this is
/// seldom too few. But if L has constants beyond GF(p), no place is inert whose degree shares a
/// factor with theirs. Leaving a degree only passes over places, and if they run out the word is
/// decoded in L.
const PATIENCE: u64 = 64;

pub(super) struct InertPolynomial {
    pub polynomial: Poly,
    /// L modulo π, over GF(p)\[x\]/(π).
    pub residue: Field,
    /// Where the search for the next one starts.
    pub next: Position,
}

/// The residue of a polynomial in `below`, which is GF(p)\[x\]/(π).
pub(super) fn scalar_modulo(below: &Field, place: &Poly, poly: &Poly) -> Value {
    let ring = below.function_ring();
    let remainder =
        if poly.degree() < place.degree() { poly } else { &ring.remainder(poly, place) };
    if below.is_ground() {
        return Value::Scalar(remainder.coefficients().first().cloned().unwrap_or_default());
    }
    below.arithmetic().reduce_coordinates(remainder.coefficients(), below.base().arithmetic())
}

/// `None` if π divides the denominator.
fn scalars(below: &Field, place: &Poly, rows: &PolyRows) -> Option<Vec<Vec<Value>>> {
    let (field, denominator) = (below.arithmetic(), scalar_modulo(below, place, &rows.denominator));
    if denominator.is_zero() {
        return None;
    }
    let scale = (!rows.denominator.is_one()).then(|| field.inverse(&denominator));
    let reduce = |poly: &Poly| match &scale {
        Some(scale) => field.mul(&scalar_modulo(below, place, poly), scale),
        None => scalar_modulo(below, place, poly),
    };
    Some(rows.numerators.iter().map(|row| row.iter().map(reduce).collect()).collect())
}

impl InertPolynomial {
    /// The first inert place from a position on. `None` if its residue field would be past the
    /// limit on degree.
    pub fn search(field: &Field, mut position: Position) -> Option<Self> {
        let ring = field.function_ring();
        let constants = Field::prime_on(ring.prime(), field.cpu()).ok()?;
        let [modulus, theta] = [field.modulus_values(), field.theta_coordinates()]
            .map(|values| poly_rows_of_entries(field, values, values.len()));
        while (position.degree * field.degree()) as u64 <= limits::DEGREE {
            for _ in 0..PATIENCE * position.degree as u64 {
                let Some(polynomial) = position.polynomial(ring) else { break };
                position.number += 1;
                if ring.is_irreducible(&polynomial)
                    && let Some(residue) =
                        residue_field(field, &constants, &polynomial, &modulus, &theta)
                {
                    return Some(Self { polynomial, residue, next: position });
                }
            }
            position = Position { degree: position.degree + 1, number: 0 };
        }
        None
    }

    /// Rows of coordinates as elements of the residue field. `None` if π divides the denominator.
    pub fn elements(&self, rows: &PolyRows) -> Option<Vec<Value>> {
        let coordinates = scalars(self.residue.base(), &self.polynomial, rows)?;
        Some(coordinates.iter().map(|row| self.residue.arithmetic().compose(row)).collect())
    }

    /// The residue of a matrix of polynomials with this many columns.
    pub fn matrix(&self, rows: &[Vec<Poly>], columns: usize) -> Matrix {
        let below = self.residue.base();
        Matrix::from_fn(below, rows.len(), columns, |row, at| {
            scalar_modulo(below, &self.polynomial, &rows[row][at])
        })
    }

    /// The coordinates of elements of the residue field, as polynomials of a degree below that of
    /// π, ready to be lifted.
    pub fn residues(&self, values: &[Value]) -> PlaceResidues {
        let (below, mut digits) = (self.residue.base().arithmetic(), Vec::new());
        for coordinate in
            values.iter().flat_map(|value| self.residue.arithmetic().coordinates(value))
        {
            below.append_coordinates(&coordinate, &mut digits);
        }
        let entries = digits.chunks(self.polynomial.degree()).map(Poly::new).collect();
        PlaceResidues { place: self.polynomial.clone(), entries }
    }
}

/// L modulo a place. `None` unless the place is inert, and divides no denominator of T or θ.
fn residue_field(
    field: &Field,
    constants: &Field,
    place: &Poly,
    modulus: &PolyRows,
    theta: &PolyRows,
) -> Option<Field> {
    let below = match place.degree() {
        1 => constants.clone(),
        _ => {
            let coefficients = place.coefficients().iter().cloned().map(Value::Scalar).collect();
            constants.extend_unchecked(coefficients, field.base().generator_name()).ok()?
        }
    };
    let modulus = scalars(&below, place, modulus)?.remove(0);
    if !is_irreducible(&below, &modulus) {
        return None;
    }
    let theta = scalars(&below, place, theta)?.remove(0);
    Some(below.extend_unchecked(modulus, field.generator_name()).ok()?.with_theta_unchecked(theta))
}
