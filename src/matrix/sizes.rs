//! The bytes that a matrix takes, and the refusal of answers that take too many.
//!
//! A matrix is counted twice: by its shape, which fixes the room for entries of ordinary size, and
//! in an infinite field by its integers. A bound on the integers can be far above the truth, so it
//! only decides whether they need counting.

use super::Matrix;
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::kernel::padded;
use crate::limits::{self, Tally};
use crate::rows::FieldRows;
use std::ops::Range;

/// The entries that are made first, to tell whether making all the others is hopeless.
const SAMPLES: usize = 32;

/// The bytes of an entry that is not packed, apart from the integers of an infinite field.
fn bytes_of_entry(field: &Field) -> u64 {
    let (value, coordinates) = (size_of::<Value>() as u64, field.total_degree() as u64);
    match field.rows() {
        FieldRows::Bits(_) => 8 * coordinates.div_ceil(64),
        FieldRows::Residues(_) => 8 * padded(field.total_degree()) as u64,
        FieldRows::Plain(_) if field.is_finite() => {
            value + 8 * coordinates * field.function_ring().prime().bits().div_ceil(64)
        }
        // A rational function holds two polynomials apart from its value, even if it is zero.
        FieldRows::Plain(_) if field.is_function_field() && field.is_ground() => 3 * value,
        FieldRows::Plain(_) => value,
    }
}

/// The bytes of a matrix of this shape, or of its transpose if the padding of rows makes that larger.
pub(crate) fn bytes_of_shape(field: &Field, rows: usize, columns: usize) -> u64 {
    let scalars = field.arithmetic().packed_scalars();
    let bytes = |rows: usize, columns: usize| {
        let of_row = match &scalars {
            Some(scalars) => 8 * scalars.stride(columns.min(1 << 40)) as u64,
            None => bytes_of_entry(field).saturating_mul(columns as u64),
        };
        of_row.saturating_mul(rows as u64)
    };
    bytes(rows, columns).max(bytes(columns, rows))
}

/// The bytes of an element of an infinite field, if each of its coordinates has so many bits.
pub(super) fn bytes_of_dense_entry(field: &Field, bits: u64) -> u64 {
    (bits / 8 + 8).saturating_mul(field.total_degree() as u64)
}

impl Matrix {
    /// Fails if a list of so many elements, each of so many coordinates, is too long to make.
    pub(crate) fn check_size(count: usize, coordinates: usize) -> Result<()> {
        let total = (count as u64).saturating_mul(coordinates as u64);
        Error::check_limit("the number of coordinates", total, limits::ENTRIES)
    }

    /// Even an empty matrix has its sides limited, since calls loop over them.
    pub(super) fn check_sides(rows: usize, columns: usize) -> Result<()> {
        Error::check_limit("a side of the matrix", rows.max(columns) as u64, limits::ENTRIES)
    }

    /// Fails if a matrix of this shape over `field` is too large to make.
    pub(crate) fn check_shape(field: &Field, rows: usize, columns: usize) -> Result<()> {
        Self::check_sides(rows, columns)?;
        let bytes = bytes_of_shape(field, rows, columns);
        // Some fields store an element in many times its bits. Their matrices are allowed by those
        // bits too, as programs may rely on.
        let words = |field: &Field| match field.is_finite() {
            true => field.bits_of_element().div_ceil(64) as usize,
            false => field.total_degree(),
        };
        if bytes > limits::BYTES && Self::check_size(rows, columns * words(field)).is_ok() {
            return limits::check_memory("the matrix", bytes);
        }
        limits::check_bytes("the matrix", bytes)
    }

    /// Fails if the memory cannot hold the copy that a product or an elimination works on. In an
    /// infinite field that copy has every coordinate written out.
    pub(crate) fn check_room_to_work(&self) -> Result<()> {
        let (field, entries) = (&self.field, (self.rows * self.columns) as u64);
        let coordinates = if field.is_finite() { 0 } else { entries * field.total_degree() as u64 };
        let bytes = bytes_of_shape(field, self.rows, self.columns).max(8 * coordinates);
        limits::check_memory("a working copy of the matrix", bytes)
    }

    /// The bytes of the integers of an entry, in an infinite field.
    pub(super) fn bytes_at(&self, row: usize, column: usize) -> u64 {
        let Some(rows) = self.rational_rows() else { return self.value_row(row)[column].bytes() };
        match rows[row].numerators().get(column).filter(|numerator| !numerator.is_zero()) {
            Some(numerator) => (numerator.bits() + rows[row].denominator().bits()) / 8,
            None => 0,
        }
    }

    /// The bytes of the integers of all entries. In a finite field the shape has counted them.
    pub(crate) fn bytes_of_integers(&self) -> u64 {
        if self.field.is_finite() {
            return 0;
        }
        let of_row = |row| (0..self.columns).map(|column| self.bytes_at(row, column)).sum::<u64>();
        (0..self.rows).map(of_row).sum()
    }

    /// Makes a matrix over an infinite field that may be too large, and refuses it only if it is.
    ///
    /// `block` gives the entries in some rows and columns. It is asked for so few at a time that
    /// they fit the memory even if each takes `most_bytes`.
    pub(super) fn from_blocks_within_limit(
        field: &Field,
        [rows, columns]: [usize; 2],
        most_bytes: u64,
        block: impl Fn(Range<usize>, Range<usize>) -> Vec<Value>,
    ) -> Result<Matrix> {
        let bytes_at = |index: usize| {
            let (row, column) = (index / columns, index % columns);
            block(row..row + 1, column..column + 1)[0].bytes()
        };
        let typical_bytes = typical_bytes(rows * columns, bytes_at);
        // A sample can be off, so it refuses only what is well past the limit.
        let likely_bytes = typical_bytes.saturating_mul((rows * columns) as u64);
        limits::check_bytes("the answer", likely_bytes / 5 * 4)?;

        let at_once = (limits::BYTES / 4 / most_bytes.max(typical_bytes).max(1)).max(1) as usize;
        let (height, width) = ((at_once / columns).max(1), at_once.min(columns));
        let (mut entries, mut tally) = (Vec::new(), Tally::of_answer("the answer"));
        for top in (0..rows).step_by(height) {
            for left in (0..columns).step_by(width) {
                let made = block(top..rows.min(top + height), left..columns.min(left + width));
                tally.add(made.iter().map(Value::bytes).sum())?;
                entries.extend(made);
            }
        }
        Ok(Matrix::from_values(field, rows, columns, entries))
    }
}

/// The mean size of some entries that are spread over all of them, or 0 if there are too few to
/// sample. The largest quarter are cut down to the next, so that no rare giant speaks for the rest.
fn typical_bytes(count: usize, bytes_at: impl Fn(usize) -> u64) -> u64 {
    if count < 4 * SAMPLES {
        return 0;
    }
    // Multiples of the golden ratio fall in step with no width of a row.
    let position = |sample: usize| (sample as f64 * 0.618_033_988_749_895).fract() * count as f64;
    let mut sizes: Vec<u64> = (1..=SAMPLES).map(|at| bytes_at(position(at) as usize)).collect();
    sizes.sort_unstable();
    let ceiling = sizes[SAMPLES * 3 / 4 - 1];
    sizes.iter().map(|&size| size.min(ceiling)).sum::<u64>() / SAMPLES as u64
}
