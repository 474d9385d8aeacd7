//! Between elements of L and the rows of their coordinates on 1, a, a², ….

use super::Matrix;
use crate::arithmetic::{Backend, Limbs, Value};
use crate::field::{Field, power_traces};
use crate::ground::{PackedMatrix, Scalars};
use crate::rows::FieldRows;
use std::ops::Range;
use std::sync::Arc;

/// `count` bits from `start` on, where `count` is at most 8.
fn bits_at(limbs: &[u64], start: usize, count: usize) -> u64 {
    let next = limbs.get(start / 64 + 1).copied().unwrap_or(0);
    let pair = u128::from(next) << 64 | u128::from(limbs[start / 64]);
    (pair >> (start % 64)) as u64 & ((1 << count) - 1)
}

impl Matrix {
    /// The matrix over K whose rows are the coordinates of these elements. It is the transpose of
    /// the paper's matrix of a word.
    pub(crate) fn of_coordinates<'a>(
        field: &Field,
        values: impl ExactSizeIterator<Item = &'a Value>,
    ) -> Matrix {
        let (base, rows, degree) = (field.base(), values.len(), field.degree());
        if let Backend::Number(_) = field.backend() {
            let rows = values.map(|value| Arc::new(value.number().clone()));
            return Self::from_rational_rows(base, degree, rows.collect());
        }
        let Some(scalars) = base.arithmetic().packed_scalars() else {
            let entries = values.flat_map(|value| field.arithmetic().coordinates(value)).collect();
            return Self::from_values(base, rows, degree, entries);
        };
        let mut packed = PackedMatrix::zero(&scalars, rows, degree);
        for (row, value) in values.enumerate() {
            match (field.backend(), value) {
                (Backend::Binary(_), Value::Bits(limbs)) => {
                    packed.row_mut(row).copy_from_slice(limbs)
                }
                (Backend::Odd(_), Value::Residues(words)) => {
                    packed.row_mut(row)[..degree].copy_from_slice(words)
                }
                (Backend::Relative(relative), Value::Bits(_)) => {
                    let (tower, width) = ((relative.isomorphism.to_tower)(value), base.degree());
                    for (index, byte) in packed.byte_row_mut(row).iter_mut().enumerate() {
                        *byte = bits_at(tower.limbs(), index * width, width) as u8;
                    }
                }
                _ => {
                    let coordinates = field.arithmetic().coordinates(value);
                    let line = PackedMatrix::from_fn(&scalars, 1, degree, |_, at| {
                        coordinates[at].packed()
                    });
                    packed.row_mut(row).copy_from_slice(line.row(0));
                }
            }
        }
        Self::from_packed(base, packed)
    }

    /// The same for some entries of this matrix, which are counted row by row.
    pub(crate) fn coordinates_of_entries(&self, range: Range<usize>) -> Matrix {
        let (field, base) = (&self.field, self.field.base());
        if let (Backend::Binary(_) | Backend::Odd(_), Some(row), Some(scalars)) =
            (field.backend(), self.stored_row(), base.arithmetic().packed_scalars())
        {
            let mut packed = PackedMatrix::zero(&scalars, range.len(), field.degree());
            row.for_each_packed(range, |index, words| {
                packed.row_mut(index).iter_mut().zip(words).for_each(|(slot, &word)| *slot = word);
            });
            return Self::from_packed(base, packed);
        }
        if let (Backend::Binary(_), Some(bytes)) = (field.backend(), self.packed()) {
            let mut packed =
                PackedMatrix::zero(&Scalars::Bits(field.cpu()), range.len(), field.degree());
            let (top, skipped) =
                (range.start / self.columns.max(1), range.start % self.columns.max(1));
            let entries = (top..self.rows).flat_map(|row| bytes.byte_row(row)).skip(skipped);
            entries
                .take(range.len())
                .enumerate()
                .for_each(|(index, &byte)| packed.row_mut(index)[0] = byte.into());
            return Self::from_packed(base, packed);
        }
        let values = range.map(|index| self.value(index / self.columns, index % self.columns));
        Self::of_coordinates(field, Vec::from_iter(values).iter())
    }

    /// The matrix over an extension whose entries have the rows of this one for their coordinates.
    pub(crate) fn to_entries(&self, field: &Field, [rows, columns]: [usize; 2]) -> Matrix {
        Self::from_fn(field, rows, columns, |row, column| {
            self.to_element(field, row * columns + column)
        })
    }

    /// The matrix over K of the traces of aⁱ·aʲ.
    pub(crate) fn trace_form(field: &Field) -> Matrix {
        let (traces, degree) = (power_traces(field), field.degree());
        Self::from_fn(field.base(), degree, degree, |row, column| traces[row + column].clone())
    }

    /// The elements of an extension whose first coordinates are the rows.
    pub(crate) fn to_elements(&self, field: &Field) -> Vec<Value> {
        (0..self.rows()).map(|row| self.to_element(field, row)).collect()
    }

    #[inline]
    fn to_element(&self, field: &Field, row: usize) -> Value {
        if let Some(value) =
            self.packed().and_then(|packed| field.backend().of_packed_row(packed.row(row)))
        {
            return value;
        }
        match (field.backend(), self.packed()) {
            (Backend::Relative(relative), Some(packed))
                if matches!(field.rows(), FieldRows::Bits(_)) =>
            {
                let mut limbs = Limbs::from_elem(0, field.total_degree().div_ceil(64));
                let width = field.base().degree();
                for (start, &byte) in (0..).step_by(width).zip(packed.byte_row(row)) {
                    let pair = u128::from(byte) << (start % 64);
                    limbs[start / 64] |= pair as u64;
                    if pair >> 64 != 0 {
                        limbs[start / 64 + 1] |= (pair >> 64) as u64;
                    }
                }
                (relative.isomorphism.from_tower)(&Value::Bits(limbs))
            }
            (_, Some(_)) => {
                let coordinates: Vec<Value> =
                    (0..self.columns()).map(|at| self.value(row, at)).collect();
                field.arithmetic().compose(&coordinates)
            }
            (Backend::Number(_), None) => Value::Number(self.rational_row(row).into_owned()),
            (_, None) => field.arithmetic().compose(self.value_row(row)),
        }
    }
}
