//! The entries of a matrix: packed where the field allows that, and as values once they are asked for.

use super::Matrix;
use crate::arithmetic::Value;
use crate::field::Field;
use crate::ground::PackedMatrix;
use crate::once::Once;

pub(super) enum Entries {
    Values(Vec<Value>),
    Packed { packed: PackedMatrix, values: Once<Vec<Value>> },
}

impl Matrix {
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
            None => Matrix {
                field: field.clone(),
                rows,
                columns,
                entries: Entries::Values(values).into(),
            },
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
        let mut values = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            values.extend((0..columns).map(|column| entry(row, column)));
        }
        Self::from_values(field, rows, columns, values)
    }

    pub(crate) fn from_packed(field: &Field, packed: PackedMatrix) -> Matrix {
        let (rows, columns) = packed.shape();
        let entries = Entries::Packed { packed, values: Once::new() }.into();
        Matrix { field: field.clone(), rows, columns, entries }
    }

    pub(crate) fn packed(&self) -> Option<&PackedMatrix> {
        match &*self.entries {
            Entries::Packed { packed, .. } => Some(packed),
            Entries::Values(_) => None,
        }
    }

    pub(crate) fn value(&self, row: usize, column: usize) -> Value {
        match &*self.entries {
            Entries::Packed { packed, .. } => {
                Value::unpacked(packed.scalars(), packed.entry(row, column))
            }
            Entries::Values(values) => values[row * self.columns + column].clone(),
        }
    }

    /// A packed matrix then keeps its values too, so [`Matrix::value`] is cheaper for a few.
    pub(crate) fn values(&self) -> &[Value] {
        match &*self.entries {
            Entries::Packed { values, .. } => values.get_or_init(|| {
                let row = |row| (0..self.columns).map(move |column| self.value(row, column));
                (0..self.rows).flat_map(row).collect()
            }),
            Entries::Values(values) => values,
        }
    }

    pub(super) fn value_rows(&self) -> Vec<&[Value]> {
        (0..self.rows).map(|index| self.row(index)).collect()
    }

    pub(crate) fn row(&self, index: usize) -> &[Value] {
        &self.values()[index * self.columns..][..self.columns]
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        if (&self.field, self.rows, self.columns) != (&other.field, other.rows, other.columns) {
            return false;
        }
        match (self.packed(), other.packed()) {
            (Some(left), Some(right)) => left.has_entries_of(right),
            _ => self.values() == other.values(),
        }
    }
}

impl Eq for Matrix {}
