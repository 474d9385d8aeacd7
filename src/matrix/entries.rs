//! The entries of a matrix, in the form in which its field computes with them.

use super::Matrix;
use crate::arithmetic::Value;
use crate::field::Field;
use crate::flint::RationalPoly;
use crate::ground::PackedMatrix;
use crate::once::Once;
use crate::rows::{FieldRowOps, RowOps, StoredRow, with_row_ops};
use std::sync::Arc;

pub(super) struct Entries {
    storage: Storage,
    /// The same as values, once they are asked for.
    values: Once<StoredRow>,
}

enum Storage {
    /// Over a field whose elements fit a bit, a byte or a word.
    Packed(PackedMatrix),
    /// Some matrices over Q. See `rational_rows.rs`.
    Rational(Vec<Arc<RationalPoly>>),
    /// Any other: all the rows, one after another, as one row of the field.
    Flat(StoredRow),
}

impl Matrix {
    fn of_storage(field: &Field, [rows, columns]: [usize; 2], storage: Storage) -> Matrix {
        let entries = Entries { storage, values: Once::new() }.into();
        Matrix { field: field.clone(), rows, columns, entries }
    }

    pub(crate) fn from_values(
        field: &Field,
        rows: usize,
        columns: usize,
        values: Vec<Value>,
    ) -> Matrix {
        assert_eq!(values.len(), rows * columns);
        match field.arithmetic().packed_scalars() {
            Some(scalars) => {
                let entry = |row: usize, column: usize| values[row * columns + column].packed();
                Self::from_packed(field, PackedMatrix::from_fn(&scalars, rows, columns, entry))
            }
            None => with_row_ops!(field, |ops| {
                Self::from_flat(field, [rows, columns], ops, ops.import_owned_row(values))
            }),
        }
    }

    /// Asks for the entries in order, row by row.
    pub(crate) fn from_fn(
        field: &Field,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Value,
    ) -> Matrix {
        if let Some(scalars) = field.arithmetic().packed_scalars() {
            let packed =
                PackedMatrix::from_fn(&scalars, rows, columns, |row, at| entry(row, at).packed());
            return Self::from_packed(field, packed);
        }
        if !field.has_plain_rows() {
            return with_row_ops!(field, |ops| {
                let imported = |index| ops.import(&entry(index / columns, index % columns));
                let flat = ops.row_of((0..rows * columns).map(imported));
                Self::from_flat(field, [rows, columns], ops, flat)
            });
        }
        let mut values = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            values.extend((0..columns).map(|column| entry(row, column)));
        }
        Self::from_values(field, rows, columns, values)
    }

    pub(crate) fn from_packed(field: &Field, packed: PackedMatrix) -> Matrix {
        Self::of_storage(field, packed.shape().into(), Storage::Packed(packed))
    }

    /// The matrix whose rows lie one after another in `flat`. Its field must be one whose matrices
    /// are not packed.
    pub(crate) fn from_flat<R: FieldRowOps>(
        field: &Field,
        shape: [usize; 2],
        ops: &R,
        flat: R::Row,
    ) -> Matrix {
        Self::of_storage(field, shape, Storage::Flat(ops.store(flat, shape[0] * shape[1])))
    }

    /// The same entries in a shape of as many, over a field that stores them alike. `None` if that
    /// takes a copy.
    pub(super) fn sharing_entries(
        &self,
        field: &Field,
        [rows, columns]: [usize; 2],
    ) -> Option<Matrix> {
        let is_packed = field.arithmetic().packed_scalars().is_some();
        let fits = is_packed == self.packed().is_some()
            && (self.shape() == [rows, columns] || self.stored_row().is_some());
        fits.then(|| Matrix { field: field.clone(), rows, columns, entries: self.entries.clone() })
    }

    /// All the entries as one row, if they are stored so.
    pub(crate) fn stored_row(&self) -> Option<&StoredRow> {
        match &self.entries.storage {
            Storage::Flat(flat) => Some(flat),
            _ => None,
        }
    }

    /// The matrix of one row of `len` elements.
    pub(crate) fn of_stored_row(field: &Field, row: StoredRow, len: usize) -> Matrix {
        match field.arithmetic().packed_scalars() {
            Some(_) => Self::from_values(field, 1, len, row.to_values()),
            None => Self::of_storage(field, [1, len], Storage::Flat(row)),
        }
    }

    pub(crate) fn packed(&self) -> Option<&PackedMatrix> {
        match &self.entries.storage {
            Storage::Packed(packed) => Some(packed),
            _ => None,
        }
    }

    pub(crate) fn from_rational_rows(
        field: &Field,
        columns: usize,
        rows: Vec<Arc<RationalPoly>>,
    ) -> Matrix {
        Self::of_storage(field, [rows.len(), columns], Storage::Rational(rows))
    }

    pub(super) fn rational_rows(&self) -> Option<&[Arc<RationalPoly>]> {
        match &self.entries.storage {
            Storage::Rational(rows) => Some(rows),
            _ => None,
        }
    }

    /// All the entries as one row, on which `ops` can work. The matrix must not be packed, and
    /// `ops` must be the operations of its field.
    pub(super) fn flat<R: FieldRowOps>(&self, ops: &R) -> &R::Row {
        match &self.entries.storage {
            Storage::Flat(flat) => ops.stored(flat),
            _ => ops.stored(self.plain_entries()),
        }
    }

    pub(crate) fn value(&self, row: usize, column: usize) -> Value {
        match &self.entries.storage {
            Storage::Packed(packed) => Value::unpacked(packed.scalars(), packed.entry(row, column)),
            Storage::Rational(rows) => Value::Rational(rows[row].coefficient(column)),
            Storage::Flat(flat) => with_row_ops!(self.field, |ops| {
                ops.export(ops.get(ops.stored(flat), row * self.columns + column))
            }),
        }
    }

    /// The entries, row by row, each made when it is asked for.
    pub(super) fn each_value(&self) -> impl Iterator<Item = Value> {
        let row = move |row| (0..self.columns).map(move |column| self.value(row, column));
        (0..self.rows).flat_map(row)
    }

    fn plain_entries(&self) -> &StoredRow {
        match &self.entries.storage {
            Storage::Flat(plain @ StoredRow::Plain(_)) => plain,
            Storage::Flat(flat) => {
                self.entries.values.get_or_init(|| StoredRow::Plain(flat.to_values()))
            }
            _ => self.entries.values.get_or_init(|| StoredRow::Plain(self.each_value().collect())),
        }
    }

    /// All the entries as values, row by row. A matrix that is stored in another form makes them
    /// once and keeps them, so [`Matrix::value`] is cheaper for a few entries.
    pub(crate) fn values(&self) -> &[Value] {
        let StoredRow::Plain(values) = self.plain_entries() else { unreachable!("they are plain") };
        values
    }

    pub(crate) fn value_row(&self, index: usize) -> &[Value] {
        &self.values()[index * self.columns..][..self.columns]
    }

    /// Whether every entry is 0.
    pub fn is_zero(&self) -> bool {
        match &self.entries.storage {
            Storage::Packed(packed) => packed.is_zero(),
            Storage::Rational(rows) => rows.iter().all(|row| row.numerators().is_empty()),
            Storage::Flat(_) => with_row_ops!(self.field, |ops| {
                (0..self.rows * self.columns).all(|index| ops.is_zero_at(self.flat(ops), index))
            }),
        }
    }

    /// For two matrices of one shape over one field.
    pub(super) fn has_entries_of(&self, other: &Matrix) -> bool {
        match (&self.entries.storage, &other.entries.storage) {
            (Storage::Packed(left), Storage::Packed(right)) => left.has_entries_of(right),
            (Storage::Flat(left), Storage::Flat(right)) => left == right,
            (Storage::Rational(left), Storage::Rational(right)) => left == right,
            _ => self.each_value().eq(other.each_value()),
        }
    }
}
