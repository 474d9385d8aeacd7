//! The state of a decoder after a round.

use crate::convert::{self, Any, Count, Natural, Reduced, helper, list};
use crate::element::Element;
use crate::poly::ThetaPoly;
use pyo3::prelude::*;
use theta_codes::{self as tc, BigUint};

/// The two pairs (N, W) of the decoder after a round. The `size` of each shows the growth.
#[pyclass(frozen, module = "theta_codes")]
pub struct Round {
    index: usize,
    prime: Option<BigUint>,
    lowered: bool,
    n: [tc::ThetaPoly; 2],
    w: [tc::ThetaPoly; 2],
    discrepancies: [Vec<tc::Element>; 2],
}

impl Round {
    pub fn new(round: &tc::Round, prime: Option<BigUint>) -> Self {
        let tc::Round { index, lowered, n, w, discrepancies, .. } = round.clone();
        Self { index, prime, lowered, n, w, discrepancies }
    }
}

#[pymethods]
impl Round {
    /// 0 after the initialisation, then 1, 2, ...
    #[getter]
    fn index(&self) -> usize {
        self.index
    }

    /// The prime that this round is modulo, if any.
    #[getter]
    fn prime(&self) -> Option<BigUint> {
        self.prime.clone()
    }

    /// Whether `n` holds the polynomials P of the variant with lowered degrees.
    #[getter]
    fn lowered(&self) -> bool {
        self.lowered
    }

    /// N_0 and N_1.
    #[getter]
    fn n(&self) -> [ThetaPoly; 2] {
        self.n.clone().map(ThetaPoly)
    }

    /// W_0 and W_1.
    #[getter]
    fn w(&self) -> [ThetaPoly; 2] {
        self.w.clone().map(ThetaPoly)
    }

    /// u_0 and u_1.
    #[getter]
    fn discrepancies(&self) -> [Vec<Element>; 2] {
        self.discrepancies.clone().map(list)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let parts =
            (self.index, self.prime(), self.lowered, self.n(), self.w(), self.discrepancies());
        Ok((helper(py, "_pickling", "decoder_round")?, parts.into_pyobject(py)?))
    }

    #[staticmethod]
    fn _restore(
        index: Count,
        prime: Option<Natural>,
        lowered: bool,
        n: [PyRef<'_, ThetaPoly>; 2],
        w: [PyRef<'_, ThetaPoly>; 2],
        discrepancies: [Any<'_>; 2],
    ) -> PyResult<Self> {
        let [n, w] = [n, w].map(|pair| pair.map(|poly| poly.0.clone()));
        let [first, second] = discrepancies.map(|word| convert::word(n[0].field(), &word));
        let (index, prime) = (index.0, prime.map(|prime| prime.0));
        Ok(Self { index, prime, lowered, n, w, discrepancies: [first?, second?] })
    }

    fn __repr__(&self) -> String {
        let [n, w] = [&self.n, &self.w].map(|pair| pair[0].size().max(pair[1].size()));
        format!("Round(index={}, size of N={n:.1}, size of W={w:.1})", self.index)
    }
}
