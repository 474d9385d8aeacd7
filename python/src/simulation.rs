//! Seeded trials.

use crate::code::Code;
use crate::convert::{Any, Count, Reduced, Whole, unexpected};
use crate::families::{ExtendedCode, InterleavedCode};
use crate::raise::{OrRaise, invalid, until_interrupted};
use pyo3::prelude::*;
use theta_codes as tc;

const TOO_MANY: &str = "there must be fewer than 2^64 trials";

pub fn any_code(code: &Any<'_>) -> PyResult<tc::AnyCode> {
    if let Ok(code) = code.cast::<Code>() {
        Ok(code.get().0.clone().into())
    } else if let Ok(code) = code.cast::<ExtendedCode>() {
        Ok(code.get().0.clone().into())
    } else if let Ok(code) = code.cast::<InterleavedCode>() {
        Ok(code.get().0.clone().into())
    } else {
        Err(unexpected("a code", code))
    }
}

/// Runs random trials of a code on all cores, and returns how they ended as TrialCounts.
///
/// A trial draws a message and an error of exactly this rank, or joint rank, and decodes.
/// The code may be of any family. Over a finite field the error is uniform among those of
/// the rank; elsewhere `size` is the bits, or the degree, of the coordinates. The erasures
/// are drawn anew for each trial, and are of the network model, or whole `lines`.
///
/// A trial depends on the seed, the rank and its number alone, so the counts of runs with
/// different `first_trial` add up to one experiment.
///
///     >>> import theta_codes as tc
///     >>> code = tc.Code(tc.Field("GF(2^5)"), n=5, k=1)
///     >>> tc.simulate(code, rank=2, trials=1000)
///     TrialCounts(decoded=1000, miscorrected=0, undecodable=0)
///     >>> tc.simulate(code, rank=3, trials=1000)
///     TrialCounts(decoded=0, miscorrected=64, undecodable=936)
///
/// Raises InvalidInput if a word has no room for the error and the erasures. Ctrl-C stops
/// the run, and raises KeyboardInterrupt.
#[pyfunction]
#[pyo3(signature = (
    code, rank, trials, *, seed = Whole(0), first_trial = Whole(0), size = Whole(1),
    row_erasures = Whole(0), column_erasures = Whole(0), lines = false,
))]
#[pyo3(text_signature = "(code, rank, trials, *, seed=0, first_trial=0, size=1, \
    row_erasures=0, column_erasures=0, lines=False)")]
#[expect(clippy::too_many_arguments, reason = "they are keywords")]
pub fn simulate(
    code: &Any<'_>,
    rank: Count,
    trials: Whole<u64>,
    seed: Whole<u64>,
    first_trial: Whole<u64>,
    size: Whole<u32>,
    row_erasures: Count,
    column_erasures: Count,
    lines: bool,
) -> PyResult<TrialCounts> {
    let end = first_trial
        .0
        .checked_add(trials.0)
        .ok_or_else(|| invalid("the numbers of the trials must be below 2^64"))?;
    let simulation = tc::Simulation::new(any_code(code)?, rank.0).seed(seed.0).size(size.0);
    let simulation = match lines {
        true => simulation.line_erasures(row_erasures.0, column_erasures.0),
        false => simulation.erasures(row_erasures.0, column_erasures.0),
    };
    let counts =
        until_interrupted(code.py(), |stop| simulation.run_until(first_trial.0..end, stop))?;
    counts.or_raise().map(TrialCounts)
}

/// How the trials of `simulate` ended. The counts of two runs add with +.
///
///     >>> import theta_codes as tc
///     >>> counts = tc.TrialCounts(decoded=90, undecodable=10) + tc.TrialCounts(decoded=100)
///     >>> counts.trials, counts.failure_rate
///     (200, 0.05)
///     >>> [round(end, 3) for end in counts.interval]
///     [0.027, 0.09]
///
/// Raises InvalidInput if a count is negative, or if there are 2^64 trials or more.
#[derive(PartialEq)]
#[pyclass(frozen, eq, module = "theta_codes")]
pub struct TrialCounts(pub tc::TrialCounts);

#[pymethods]
impl TrialCounts {
    #[new]
    #[pyo3(signature = (decoded = Whole(0), miscorrected = Whole(0), undecodable = Whole(0)))]
    #[pyo3(text_signature = "(decoded=0, miscorrected=0, undecodable=0)")]
    fn new(
        decoded: Whole<u64>,
        miscorrected: Whole<u64>,
        undecodable: Whole<u64>,
    ) -> PyResult<Self> {
        let total =
            decoded.0.checked_add(miscorrected.0).and_then(|sum| sum.checked_add(undecodable.0));
        total.ok_or_else(|| invalid(TOO_MANY))?;
        let mut counts = tc::TrialCounts::default();
        (counts.decoded, counts.miscorrected, counts.undecodable) =
            (decoded.0, miscorrected.0, undecodable.0);
        Ok(TrialCounts(counts))
    }

    /// The number of trials that gave the message that was sent.
    #[getter]
    fn decoded(&self) -> u64 {
        self.0.decoded
    }

    /// The number of trials that gave another message.
    #[getter]
    fn miscorrected(&self) -> u64 {
        self.0.miscorrected
    }

    /// The number of trials that gave no message.
    #[getter]
    fn undecodable(&self) -> u64 {
        self.0.undecodable
    }

    /// The number of all trials, however they ended.
    #[getter]
    fn trials(&self) -> u64 {
        self.0.trials()
    }

    /// The share of the trials that did not give the message that was sent, or 0 without
    /// trials.
    #[getter]
    fn failure_rate(&self) -> f64 {
        self.0.failure_rate()
    }

    /// Wilson's 95% confidence interval for the failure rate, as (low, high).
    #[getter]
    fn interval(&self) -> (f64, f64) {
        self.0.interval().into()
    }

    fn __add__(&self, other: &Self) -> PyResult<Self> {
        self.0.trials().checked_add(other.0.trials()).ok_or_else(|| invalid(TOO_MANY))?;
        Ok(TrialCounts(self.0 + other.0))
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.__reduce__(py)?.1.hash()
    }

    fn __repr__(&self) -> String {
        let tc::TrialCounts { decoded, miscorrected, undecodable, .. } = self.0;
        format!(
            "TrialCounts(decoded={decoded}, miscorrected={miscorrected}, undecodable={undecodable})"
        )
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Reduced<'py> {
        let arguments = (self.0.decoded, self.0.miscorrected, self.0.undecodable);
        Ok((py.get_type::<Self>().into_any(), arguments.into_pyobject(py)?))
    }
}
