//! The library's errors as exceptions, and calls that let other threads and Ctrl-C in.

use crate::shutdown::run_python;
use pyo3::prelude::*;
use theta_codes as tc;

pyo3::import_exception!(theta_codes._errors, InvalidInput);
pyo3::import_exception!(theta_codes._errors, DivisionByZero);
pyo3::import_exception!(theta_codes._errors, OutOfRange);
pyo3::import_exception!(theta_codes._errors, Undecodable);

pub fn invalid(reason: impl Into<String>) -> PyErr {
    InvalidInput::new_err(reason.into())
}

pub fn out_of_range(reason: String) -> PyErr {
    OutOfRange::new_err(reason)
}

/// It is made at once, since its constructor is Python code.
fn undecodable(reason: String, radius: usize, is_proven: bool) -> PyErr {
    Python::attach(|py| {
        let made =
            run_python(py, || py.get_type::<Undecodable>().call1((reason, radius, is_proven)));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

pub fn exception(error: tc::Error) -> PyErr {
    let reason = error.to_string();
    match error {
        tc::Error::Undecodable { radius, .. } => undecodable(reason, radius, true),
        tc::Error::NoneFound { radius, .. } => undecodable(reason, radius, false),
        tc::Error::DivisionByZero | tc::Error::Singular { .. } => DivisionByZero::new_err(reason),
        _ if error.is_undecodable() => undecodable(reason, 0, true),
        _ => invalid(reason),
    }
}

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for tc::Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(exception)
    }
}

/// Runs without the GIL.
pub fn compute<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> tc::Result<T> + Send,
) -> PyResult<T> {
    py.detach(work).or_raise()
}

/// Lets go of the GIL only for heavy work, since it can take milliseconds to get it back.
pub fn compute_if<T: Send>(
    py: Python<'_>,
    is_heavy: bool,
    work: impl FnOnce() -> tc::Result<T> + Send,
) -> PyResult<T> {
    if is_heavy { compute(py, work) } else { work().or_raise() }
}

/// Runs without the GIL. The work gets a function that tells it to stop once a signal's handler
/// has raised an exception, as that of Ctrl-C does.
pub fn until_interrupted<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&mut dyn FnMut() -> bool) -> T + Send,
) -> PyResult<T> {
    let mut raised = None;
    let result = py.detach(|| {
        work(&mut || {
            raised = Python::try_attach(|py| py.check_signals().err()).flatten();
            raised.is_some()
        })
    });
    raised.map_or(Ok(result), Err)
}
