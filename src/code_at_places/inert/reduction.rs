//! Reduction modulo an inert prime (Section 5 of the paper).

use super::polynomial::scalar_modulo;
use crate::arithmetic::Value;
use crate::code_in_field::DirectCode;
use crate::erasures::Erasures;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::flint::{Integer, IntegerMatrix, Poly, PolyRing};
use crate::matrix::{Basis, Matrix, span_rank};
use crate::poly::ThetaPoly;
use num_bigint::BigUint;

/// The map from a number field L to its residue field, modulo a prime ideal of K that stays inert
/// in L. Over K = Q that ideal is a prime number.
///
/// Whatever cannot be reduced fails with [`Error::BadPrime`] and the reason.
///
/// ```
/// use theta_codes::{Basis, Code, Field, Reduction};
///
/// let field = Field::cyclotomic(7)?;
/// let code = Code::new(&field, 6, 2)?;
/// let message = field.word(["a^2", "a^5 + 1"])?;
///
/// let reduction = Reduction::new(&field, field.least_inert_prime()?)?;
/// let word = reduction.word(&code.encode(&message)?)?;
/// let residues = reduction.code(&code)?.decode(&word)?.message();
/// let lifted = Reduction::lift(&[reduction], &[residues], 0..=1, &Basis::powers(&field))?;
/// assert_eq!(lifted, message);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reduction {
    pub(super) source: Field,
    pub(super) residue: Field,
    pub(super) prime: Integer,
    /// Unless K is Q: the factor of K's modulus that defines the ideal, and the polynomial that is
    /// 1 modulo that factor and 0 modulo the others.
    pub(super) ideal: Option<[Poly; 2]>,
}

/// The residue of an element of K, in the residue field `target` of the ideal.
pub(super) fn reduce_scalar(target: &Field, ideal: Option<&Poly>, value: &Value) -> Option<Value> {
    let ring = target.poly_ring()?;
    let poly = match ideal {
        Some(ideal) => ring.remainder(&ring.reduce_fractions(value.number())?, ideal),
        None => {
            let scale = value.rational().denominator().inverse_modulo(ring.prime())?;
            return Some(target.arithmetic().integer(&(value.rational().numerator() * &scale)));
        }
    };
    Some(
        target
            .arithmetic()
            .compose(&poly.coefficients().iter().cloned().map(Value::Scalar).collect::<Vec<_>>()),
    )
}

impl Reduction {
    /// The prime number below the ideal.
    pub fn prime(&self) -> BigUint {
        self.prime.to_natural()
    }

    /// The residue field of L, over that of K. Its θ is the reduction of θ: a power of the
    /// Frobenius, but seldom the Frobenius itself.
    pub fn residue_field(&self) -> &Field {
        &self.residue
    }

    pub(super) fn ring(&self) -> &PolyRing {
        self.residue.poly_ring().expect("a residue field is finite")
    }

    fn refuse(&self, reason: impl Into<String>) -> Error {
        Error::bad_prime(self.prime.to_natural(), reason)
    }

    fn scalar(&self, value: &Value) -> Option<Value> {
        reduce_scalar(self.residue.base(), self.ideal.as_ref().map(|[factor, _]| factor), value)
    }

    fn value(&self, value: &Value) -> Option<Value> {
        let field = self.residue.arithmetic();
        if let Value::Number(number) = value
            && number.denominator().is_one()
        {
            return Some(
                field.reduce_coordinates(number.numerators(), self.residue.base().arithmetic()),
            );
        }
        let coordinates = self.source.arithmetic().coordinates(value);
        Some(field.compose(
            &coordinates.iter().map(|value| self.scalar(value)).collect::<Option<Vec<_>>>()?,
        ))
    }

    /// The residue of an element of K whose rational coordinates are these integers.
    pub(super) fn scalar_of_integers(&self, integers: &[Integer]) -> Value {
        let below = self.residue.base();
        let Some([factor, _]) = &self.ideal else {
            return below.arithmetic().integer(&integers[0]);
        };
        scalar_modulo(below, factor, &self.ring().reduce(integers))
    }

    /// The residues of elements of L, from rows of rational coordinates over a denominator. `None` if
    /// the prime divides that.
    pub(super) fn of_rows(
        &self,
        numerators: &IntegerMatrix,
        denominator: &Integer,
    ) -> Option<Vec<Value>> {
        let (field, below) = (self.residue.arithmetic(), self.residue.base().arithmetic());
        let scale = field.integer(&denominator.inverse_modulo(&self.prime)?);
        let element = |index| {
            let row = numerators.row(index);
            let value = match self.ideal {
                None => field.reduce_coordinates(row, below),
                Some(_) => {
                    let parts = row.chunks(self.source.base().degree());
                    field.compose(&Vec::from_iter(parts.map(|part| self.scalar_of_integers(part))))
                }
            };
            if denominator.is_one() { value } else { field.mul(&value, &scale) }
        };
        Some((0..numerators.rows()).map(element).collect())
    }

    pub(super) fn values<'a>(
        &self,
        what: &str,
        values: impl IntoIterator<Item = &'a Value>,
    ) -> Result<Vec<Value>> {
        let residues: Option<Vec<Value>> =
            values.into_iter().map(|value| self.value(value)).collect();
        residues.ok_or_else(|| self.refuse(format!("it divides a denominator of the {what}")))
    }

    /// The residue of an element of L.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the element belongs to another field, and [`Error::BadPrime`] if
    /// the prime divides its denominator.
    pub fn element(&self, element: &Element) -> Result<Element> {
        Ok(self.word(std::slice::from_ref(element))?.remove(0))
    }

    /// The residues of a word, or of a message.
    ///
    /// # Errors
    /// [`Error::WrongField`] if an element belongs to another field, and [`Error::BadPrime`] if the
    /// prime divides a denominator.
    pub fn word(&self, word: &[Element]) -> Result<Vec<Element>> {
        Ok(self.residue.wrap_all(&self.values("word", self.source.values(word)?)?))
    }

    /// The residue of a θ-polynomial.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the polynomial is over another field, and [`Error::BadPrime`] if
    /// the prime divides a denominator.
    pub fn poly(&self, poly: &ThetaPoly) -> Result<ThetaPoly> {
        self.source.check_same(poly.field())?;
        Ok(ThetaPoly::from_values(&self.residue, self.values("polynomial", poly.values())?))
    }

    /// The residue of a matrix over K or over L.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the matrix is over neither field, and [`Error::BadPrime`] if the
    /// prime divides a denominator.
    pub fn matrix(&self, matrix: &Matrix) -> Result<Matrix> {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        if matrix.field() != self.source.base() {
            self.source.check_same(matrix.field())?;
            return Ok(Matrix::from_values(
                &self.residue,
                rows,
                columns,
                self.values("matrix", matrix.values())?,
            ));
        }
        let entries: Option<Vec<Value>> =
            matrix.values().iter().map(|value| self.scalar(value)).collect();
        let entries =
            entries.ok_or_else(|| self.refuse("it divides a denominator of the matrix"))?;
        Ok(Matrix::from_values(self.residue.base(), rows, columns, entries))
    }

    /// The residues of erasures, in the basis of the powers of the generator.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the erasures are for another field, and [`Error::BadPrime`] if the
    /// prime divides a denominator or they lose rank modulo it.
    pub fn erasures(&self, erasures: &Erasures) -> Result<Erasures> {
        self.source.check_same(erasures.field())?;
        let rows = Matrix::of_coordinates(
            &self.residue,
            self.values("row erasures", erasures.rows())?.iter(),
        )
        .transpose();
        let reduced = Erasures::network(
            &Basis::powers(&self.residue),
            Some(&rows),
            Some(&self.matrix(&erasures.columns())?),
        )?;
        if (reduced.row_rank(), reduced.column_rank())
            != (erasures.row_rank(), erasures.column_rank())
        {
            return Err(self.refuse("the erasures lose rank modulo it"));
        }
        Ok(reduced)
    }

    /// The code in the residue field. It fails unless the support stays independent, as the powers
    /// of the generator always do.
    pub(crate) fn direct_code(&self, code: &DirectCode) -> Result<DirectCode> {
        self.source.check_same(code.field())?;
        let support = self.values("support", code.support())?;
        if !code.is_on_powers()
            && span_rank(&self.residue, &support.iter().collect::<Vec<_>>(), usize::MAX)
                < code.length()
        {
            return Err(self.refuse("the support is dependent modulo it"));
        }
        Ok(DirectCode::new(&self.residue, support, code.dimension(), code.is_on_powers()))
    }
}
