//! Reduction modulo an inert prime.

use crate::basis::Basis;
use crate::code::Code;
use crate::convert::{self, Any, Natural, Reduced, helper, list};
use crate::decoder::Ends;
use crate::element::Element;
use crate::erasures::Erasures;
use crate::field::Field;
use crate::lists::{List, check_rows};
use crate::matrix::Matrix;
use crate::poly::ThetaPoly;
use crate::raise::{OrRaise, compute, invalid};
use pyo3::prelude::*;
use theta_codes::{self as tc, BigUint};

/// The map from a number field to its residue field modulo an inert prime, as in the paper.
///
/// A prime is inert if it stays prime in L. The residues then form a finite field, where
/// coefficients cannot grow, and a code becomes a classical Gabidulin code. Over a base
/// other than Q this takes the first ideal above the prime that stays prime, and `all`
/// gives every one.
///
///     >>> import theta_codes as tc
///     >>> field = tc.Field("Q(zeta7)")
///     >>> reduction = tc.Reduction(field, 3)
///     >>> residues = reduction.word(["4a^2 - 1", "3a + 1"])
///     >>> residues
///     [a^2 + 2, 1]
///     >>> tc.Reduction.lift([reduction], [residues], (-1, 1), tc.Basis(field))
///     [a^2 - 1, 1]
///
/// Raises InvalidInput if the field is no number field, or if the prime is not inert in it.
#[pyclass(frozen, module = "theta_codes")]
pub struct Reduction {
    field: tc::Field,
    reduction: tc::Reduction,
    /// Its place in the list of `all`, if it comes from there.
    index: Option<usize>,
}

#[pymethods]
impl Reduction {
    #[new]
    fn new(py: Python<'_>, field: &Field, prime: Natural) -> PyResult<Self> {
        let reduction = compute(py, || tc::Reduction::new(&field.0, prime.0))?;
        Ok(Self { field: field.0.clone(), reduction, index: None })
    }

    /// Returns one Reduction for each prime ideal of K above the prime. Over Q there is just
    /// one.
    ///
    /// Raises InvalidInput unless each of those ideals stays prime in L.
    #[staticmethod]
    fn all(py: Python<'_>, field: &Field, prime: Natural) -> PyResult<Vec<Self>> {
        let reductions = compute(py, || tc::Reduction::all(&field.0, prime.0))?;
        Ok(reductions
            .into_iter()
            .enumerate()
            .map(|(index, reduction)| Self {
                field: field.0.clone(),
                reduction,
                index: Some(index),
            })
            .collect())
    }

    /// Returns the word that has these residues, and whose coordinates are integers in a range.
    ///
    /// `reductions` is the list from `all`, and `residues` has one word for each. The range is
    /// (low, high), with both ends, and holds for the coordinates in the basis.
    ///
    /// Raises InvalidInput if the lists do not fit one another, if the range has more integers
    /// than the prime tells apart, or if no word in the range has the residues.
    #[staticmethod]
    fn lift(
        reductions: List<PyRef<'_, Self>>,
        residues: List<Any<'_>>,
        range: Ends,
        basis: &Basis,
    ) -> PyResult<Vec<Element>> {
        let (List(reductions), List(residues)) = (reductions, residues);
        check_rows(&residues)?;
        if reductions.len() != residues.len() {
            return Err(invalid("each reduction needs one word of residues"));
        }
        let reductions: Vec<_> = reductions.iter().map(|each| each.reduction.clone()).collect();
        let words = reductions
            .iter()
            .zip(&residues)
            .map(|(each, word)| convert::word(each.residue_field(), word));
        let (words, [low, high]) = (words.collect::<PyResult<Vec<_>>>()?, range);
        tc::Reduction::lift(&reductions, &words, low.0..=high.0, &basis.0).or_raise().map(list)
    }

    /// The prime number that is reduced by.
    #[getter]
    fn prime(&self) -> BigUint {
        self.reduction.prime()
    }

    /// The finite field that the residues belong to, with the theta that L induces on it.
    #[getter]
    fn residue_field(&self) -> Field {
        Field(self.reduction.residue_field().clone())
    }

    /// Returns the residue of an element.
    ///
    /// Raises InvalidInput if the prime divides its denominator.
    fn element(&self, element: &Any<'_>) -> PyResult<Element> {
        self.reduction.element(&convert::element(&self.field, element)?).or_raise().map(Element)
    }

    /// Returns the residue of each element of a word.
    ///
    /// Raises InvalidInput if the prime divides a denominator.
    fn word(&self, word: &Any<'_>) -> PyResult<Vec<Element>> {
        self.reduction.word(&convert::word(&self.field, word)?).or_raise().map(list)
    }

    /// Returns the ThetaPoly over the residue field that has the residues for its coefficients.
    ///
    /// Raises InvalidInput if the polynomial is over another field, or if the prime divides a
    /// denominator.
    fn poly(&self, poly: &ThetaPoly) -> PyResult<ThetaPoly> {
        self.reduction.poly(&poly.0).or_raise().map(ThetaPoly)
    }

    /// Returns the residues of a Matrix over L or over K.
    ///
    /// Raises InvalidInput if it is over another field, or if the prime divides a denominator.
    fn matrix(&self, matrix: &Matrix) -> PyResult<Matrix> {
        self.reduction.matrix(&matrix.0).or_raise().map(Matrix)
    }

    /// Returns the Erasures over the residue field.
    ///
    /// Raises InvalidInput if they lose rank modulo the prime, or if the prime divides a
    /// denominator.
    fn erasures(&self, erasures: &Erasures) -> PyResult<Erasures> {
        let reduced = self.reduction.erasures(erasures.inner()).or_raise()?;
        Ok(Erasures::in_powers(self.reduction.residue_field(), reduced))
    }

    /// Returns the classical Gabidulin code over the residue field.
    ///
    /// Raises InvalidInput if the support becomes dependent modulo the prime, or if the prime
    /// divides a denominator.
    fn code(&self, py: Python<'_>, code: &Code) -> PyResult<Code> {
        compute(py, || self.reduction.code(&code.0)).map(Code)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let arguments = (Field(self.field.clone()), self.prime(), self.index);
        Ok((helper(py, "_pickling", "reduction")?, arguments.into_pyobject(py)?))
    }

    fn __repr__(&self) -> String {
        format!("Reduction({}, {})", Field(self.field.clone()).__repr__(), self.reduction.prime())
    }
}
