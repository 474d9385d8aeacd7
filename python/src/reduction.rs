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

    /// One for each prime ideal of K above the prime.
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

    /// The word that has one residue for each of `all`, and whose coordinates in the basis are
    /// integers in the range (low, high).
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

    /// p.
    #[getter]
    fn prime(&self) -> BigUint {
        self.reduction.prime()
    }

    /// The finite field that is reduced to.
    #[getter]
    fn residue_field(&self) -> Field {
        Field(self.reduction.residue_field().clone())
    }

    /// The residue of an element.
    fn element(&self, element: &Any<'_>) -> PyResult<Element> {
        self.reduction.element(&convert::element(&self.field, element)?).or_raise().map(Element)
    }

    /// The residues of a word.
    fn word(&self, word: &Any<'_>) -> PyResult<Vec<Element>> {
        self.reduction.word(&convert::word(&self.field, word)?).or_raise().map(list)
    }

    /// A polynomial over the residue field.
    fn poly(&self, poly: &ThetaPoly) -> PyResult<ThetaPoly> {
        self.reduction.poly(&poly.0).or_raise().map(ThetaPoly)
    }

    /// The residues of a matrix over L or over K.
    fn matrix(&self, matrix: &Matrix) -> PyResult<Matrix> {
        self.reduction.matrix(&matrix.0).or_raise().map(Matrix)
    }

    /// The erasures, which must keep their ranks.
    fn erasures(&self, erasures: &Erasures) -> PyResult<Erasures> {
        let reduced = self.reduction.erasures(erasures.inner()).or_raise()?;
        Ok(Erasures::in_powers(self.reduction.residue_field(), reduced))
    }

    /// The code, whose support must stay independent.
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
