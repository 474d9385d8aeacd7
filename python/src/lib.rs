//! The native module of the Python package. Its doc comments are what `help()` shows.
#![forbid(unsafe_code)]

mod applications;
mod basis;
mod code;
mod convert;
mod decoded;
mod decoder;
mod digits;
mod element;
mod entry_methods;
mod erasures;
mod families;
mod field;
mod field_pickles;
mod field_values;
mod hints;
mod indices;
mod lists;
mod matrix;
mod matrix_input;
mod matrix_output;
mod matrix_solving;
mod one_word_code;
mod ordinary_poly;
mod poly;
mod raise;
mod random;
mod reduction;
mod round;
mod shutdown;
mod simulation;
mod spaces;
mod transposed;
mod vector;
mod words;

use pyo3::prelude::*;

/// Runs the command line, and gives its exit status.
#[pyfunction]
fn run_command(py: Python<'_>, words: lists::List<std::ffi::OsString>) -> i32 {
    py.detach(|| theta_codes::cli::run(words.0).into())
}

/// The element that prints as this text, or None. A pickle's text may be of any size.
#[pyfunction]
fn printed_element(py: Python<'_>, field: &field::Field, text: &str) -> Option<element::Element> {
    py.detach(|| theta_codes::binding::printed_element(&field.0, text)).map(element::Element)
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        applications::{LiftedCode, Measurements, PacketCode},
        basis::Basis,
        code::Code,
        decoded::{Decoded, DecodedWords},
        decoder::Decoder,
        element::Element,
        erasures::Erasures,
        families::{ExtendedCode, InterleavedCode},
        field::Field,
        matrix::Matrix,
        ordinary_poly::Poly,
        poly::ThetaPoly,
        printed_element,
        random::Random,
        reduction::Reduction,
        round::Round,
        run_command,
        simulation::{TrialCounts, simulate},
        spaces::{Span, Subspace},
        vector::Vector,
    };

    #[pymodule_init]
    fn init(module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        super::shutdown::register(module.py())
    }
}
