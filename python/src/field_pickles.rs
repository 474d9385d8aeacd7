//! A field as the texts from which `_pickling.py` makes it again.

use crate::convert::{Reduced, helper};
use crate::raise::invalid;
use crate::shutdown::run_python;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use theta_codes as tc;

/// A modulus whose coefficients are no larger than this is far below every limit on a text.
const SURELY_READABLE_SIZE: f64 = 1000.0;

pub fn reduce_field<'py>(py: Python<'py>, field: &tc::Field) -> Reduced<'py> {
    let (restore, arguments) = call_that_restores(py, field)?;
    // Written out in full, a modulus can pass a limit that its first text kept to.
    let is_large = |coefficient: tc::Element| coefficient.size() > SURELY_READABLE_SIZE;
    let moduli = [field, field.base()].into_iter().filter(|field| !field.is_finite());
    if moduli.flat_map(tc::Field::modulus).any(is_large) {
        run_python(py, || restore.call1(&arguments)).map_err(|cause| {
            invalid(format!("a pickle of this field could not be loaded: {}", cause.value(py)))
        })?;
    }
    Ok((restore, arguments))
}

fn call_that_restores<'py>(py: Python<'py>, field: &tc::Field) -> Reduced<'py> {
    let base = field.base();
    if base.base() == base {
        return Ok((helper(py, "_pickling", "field")?, texts_of(field).into_pyobject(py)?));
    }
    // The name of a field does not tell the theta of its base, which is part of the field.
    let (_, generator_name, theta) = texts_of(field);
    let long_name = format!("{field:#}");
    if let Some(whole) = long_name.strip_suffix(&format!("/{base:#}")) {
        let arguments = (whole, texts_of(base), theta);
        return Ok((helper(py, "_pickling", "over_subfield")?, arguments.into_pyobject(py)?));
    }
    let modulus = PyTuple::new(py, field.modulus().iter().map(tc::Element::to_string))?;
    let arguments = (texts_of(base), modulus, generator_name, theta);
    Ok((helper(py, "_pickling", "tower")?, arguments.into_pyobject(py)?))
}

/// The arguments of `_pickling.field`: the name, that of the generator, and theta.
fn texts_of(field: &tc::Field) -> (String, &str, String) {
    (field.to_string(), field.generator_name(), field.theta().to_string())
}
