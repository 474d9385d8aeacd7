//! The state of a decoder after a round.

use crate::convert::{self, Any, Count, Natural, Reduced, helper, list};
use crate::element::Element;
use crate::poly::ThetaPoly;
use pyo3::prelude::*;
use theta_codes::{self as tc, BigUint};

/// The state of the Welch-Berlekamp decoder after one round, from a Decoder's `rounds`.
///
/// The decoder keeps two pairs (N, W) of polynomials. Each round makes N(g) == W(y) hold at
/// one more position, where g is the support and y the received word. The `size` of the
/// polynomials shows how their coefficients grow.
///
///     >>> import theta_codes as tc
///     >>> code = tc.Code(tc.Field("Q(zeta7)"), n=6, k=2)
///     >>> received = tc.Random(1).add_error(code.encode(["a^2", "a^5"]), 2)
///     >>> rounds = code.decoder(algorithm="division-free").rounds(received)
///     >>> [round(each.n[1].size) for each in rounds]
///     [2, 4, 9, 19, 36]
///     >>> rounds[-1].n[1].left_div_rem(rounds[-1].w[1])
///     (a^5*X + a^2, 0)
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
    /// The number of the round: 0 after the initialisation, and then 1, 2, ...
    #[getter]
    fn index(&self) -> usize {
        self.index
    }

    /// The prime that this round is computed modulo, or None if there is no such prime.
    #[getter]
    fn prime(&self) -> Option<BigUint> {
        self.prime.clone()
    }

    /// Whether `n` holds the polynomials P of the variant with lowered degrees.
    #[getter]
    fn lowered(&self) -> bool {
        self.lowered
    }

    /// The polynomials N_0 and N_1 of the two pairs.
    #[getter]
    fn n(&self) -> [ThetaPoly; 2] {
        self.n.clone().map(ThetaPoly)
    }

    /// The polynomials W_0 and W_1 of the two pairs.
    #[getter]
    fn w(&self) -> [ThetaPoly; 2] {
        self.w.clone().map(ThetaPoly)
    }

    /// The words u_0 and u_1, which hold N(g) - W(y) at each position for the two pairs.
    ///
    /// The positions are in the order in which the decoder takes them.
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
