//! Rows of elements and the two updates on them: all that a decoder asks of its coefficients.
//!
//! A *row* is a list of elements, stored in whatever way lets a kernel work on many at once. Values
//! come in and go out, and in between an algorithm sees only the trait [`RowOps`] of this file, so
//! read that first. `plain.rs` is its simplest implementation. `lanes.rs` is the one for split
//! primes, and `transform.rs` leads to its rows from rational coordinates and back.

mod algebra;
mod bit_row;
mod bits;
mod elimination;
mod lanes;
mod normal_basis;
mod plain;
mod points;
mod product_by_values;
mod residues;
mod shared_residue_ops;
mod split_prime;
mod stored;
mod transform;

pub(crate) use algebra::Algebra;
pub(crate) use elimination::Elimination;
pub(crate) use lanes::Lanes;
pub(crate) use plain::PlainRows;
pub(crate) use split_prime::{SplitPrime, SplitPrimeCache};
pub(crate) use stored::StoredRow;
pub(crate) use transform::{SplitIdeal, Transform};

use crate::arithmetic::{BinaryField, OddField, Value};
use crate::ground::ColumnOperations;
use crate::kernel::Stretch;
use crate::once::Shared;

/// A field with θ, or a product of fields that θ permutes. A factor of `None` is left out: an
/// outer one is one, and an inner one is zero.
pub(crate) trait RowOps {
    type Elem: Clone;
    type Row: Clone + Shared;

    /// A multiple of the order of θ.
    fn degree(&self) -> usize;
    fn one(&self) -> Self::Elem;
    fn add(&self, left: &Self::Elem, right: &Self::Elem) -> Self::Elem;
    fn neg(&self, value: &Self::Elem) -> Self::Elem;
    fn mul(&self, left: &Self::Elem, right: &Self::Elem) -> Self::Elem;
    fn is_unit(&self, value: &Self::Elem) -> bool;
    /// For a unit.
    fn inverse(&self, value: &Self::Elem) -> Self::Elem;
    /// For an exponent below the degree.
    fn theta_power(&self, value: &Self::Elem, exponent: usize) -> Self::Elem;

    fn zeros(&self, len: usize) -> Self::Row;
    fn get(&self, row: &Self::Row, index: usize) -> Self::Elem;
    fn set(&self, row: &mut Self::Row, index: usize, value: &Self::Elem);
    fn is_zero_at(&self, row: &Self::Row, index: usize) -> bool;
    fn copy(&self, target: &mut Self::Row, source: &Self::Row, stretch: Stretch);

    /// `target[to + i] = outer * target[to + i] + inner * source[from + i]`.
    fn combine(
        &self,
        target: &mut Self::Row,
        outer: Option<&Self::Elem>,
        inner: &Self::Elem,
        source: &Self::Row,
        stretches: &[Stretch],
    );

    /// `target[to + i] = outer * θ(source[from + i]) + inner * source[to + i]`.
    ///
    /// This is the product by `outer·X + inner`: of values if `from = to`, and of coefficients
    /// if `from = to - 1`.
    fn twist(
        &self,
        target: &mut Self::Row,
        outer: Option<&Self::Elem>,
        inner: Option<&Self::Elem>,
        source: &Self::Row,
        stretches: &[Stretch],
    );

    /// Σ `left[to + i] * right[from + i]`, for a stretch that is not empty.
    fn dot(&self, left: &Self::Row, right: &Self::Row, stretch: Stretch) -> Self::Elem {
        let term = |index| {
            self.mul(&self.get(left, stretch.to + index), &self.get(right, stretch.from + index))
        };
        (1..stretch.len).fold(term(0), |sum, index| self.add(&sum, &term(index)))
    }

    /// `None` unless the value is a unit.
    fn try_inverse(&self, value: &Self::Elem) -> Option<Self::Elem> {
        self.is_unit(value).then(|| self.inverse(value))
    }

    /// The product of a matrix of `rows` × `inner` and one of `inner` × `columns`. Each is its rows,
    /// one after another.
    fn matrix_product(&self, left: &Self::Row, right: &Self::Row, shape: [usize; 3]) -> Self::Row {
        product_by_row_updates(self, left, right, shape)
    }

    /// −θ(value)/value, if it comes without a division.
    fn cheap_root_factor(&self, _value: &Self::Elem) -> Option<Self::Elem> {
        None
    }

    /// The bits that the value takes, where they can grow without bound.
    fn storage(&self, _value: &Self::Elem) -> u64 {
        0
    }

    /// How many prepared elements are worth more than the work of making them again.
    fn table_budget(&self) -> usize;

    /// The values of a polynomial of `len` coefficients at `length` points, if these rows have a
    /// quicker way than row updates.
    fn evaluate(
        &self,
        _poly: &Self::Row,
        _len: usize,
        _points: &Self::Row,
        _length: usize,
    ) -> Option<Self::Row> {
        None
    }

    /// Likewise, Σⱼ θⁱ(pointⱼ) · valueⱼ for i below `count`.
    fn moore_product(
        &self,
        _points: &Self::Row,
        _values: &Self::Row,
        _length: usize,
        _count: usize,
    ) -> Option<Self::Row> {
        None
    }

    #[inline]
    fn theta(&self, value: &Self::Elem) -> Self::Elem {
        self.theta_power(value, usize::from(self.degree() > 1))
    }

    /// `target[to] = θ^exponent(source[from])`, for an exponent below the degree.
    fn set_conjugate(
        &self,
        target: &mut Self::Row,
        to: usize,
        source: &Self::Row,
        from: usize,
        exponent: usize,
    ) {
        self.set(target, to, &self.theta_power(&self.get(source, from), exponent));
    }

    fn swap(&self, row: &mut Self::Row, left: usize, right: usize) {
        let (first, second) = (self.get(row, left), self.get(row, right));
        self.set(row, left, &second);
        self.set(row, right, &first);
    }

    fn row_of(&self, values: impl ExactSizeIterator<Item = Self::Elem>) -> Self::Row {
        let mut row = self.zeros(values.len());
        values.enumerate().for_each(|(index, value)| self.set(&mut row, index, &value));
        row
    }

    fn slice(&self, row: &Self::Row, range: std::ops::Range<usize>) -> Self::Row {
        let mut part = self.zeros(range.len());
        self.copy(&mut part, row, Stretch { to: 0, from: range.start, len: range.len() });
        part
    }

    /// For a matrix whose rows lie one after another.
    fn transposed(&self, matrix: &Self::Row, [rows, columns]: [usize; 2]) -> Self::Row {
        let entry = |index| self.get(matrix, index % rows * columns + index / rows);
        self.row_of((0..rows * columns).map(entry))
    }

    /// `factor` times the first `len` elements.
    fn scaled(&self, row: &Self::Row, len: usize, factor: &Self::Elem) -> Self::Row {
        let mut product = self.zeros(len);
        self.combine(&mut product, None, factor, row, &[Stretch::aligned(0..len)]);
        product
    }
}

fn product_by_row_updates<R: RowOps + ?Sized>(
    ops: &R,
    left: &R::Row,
    right: &R::Row,
    [rows, inner, columns]: [usize; 3],
) -> R::Row {
    let mut product = ops.zeros(rows * columns);
    for row in 0..rows {
        for term in (0..inner).filter(|term| !ops.is_zero_at(left, row * inner + term)) {
            let stretch = Stretch { to: row * columns, from: term * columns, len: columns };
            ops.combine(&mut product, None, &ops.get(left, row * inner + term), right, &[stretch]);
        }
    }
    product
}

/// The rows of a field, whose elements are also values.
pub(crate) trait FieldRowOps: RowOps {
    fn import(&self, value: &Value) -> Self::Elem;
    fn export(&self, value: Self::Elem) -> Value;
    /// For a row of exactly `len` elements.
    fn store(&self, row: Self::Row, len: usize) -> StoredRow;
    /// The first `len` elements, as a row of no more.
    fn truncated(&self, row: Self::Row, len: usize) -> Self::Row {
        self.slice(&row, 0..len)
    }
    /// For a row that these operations have stored.
    fn stored<'a>(&self, row: &'a StoredRow) -> &'a Self::Row;

    /// Column operations over GF(p), if these rows have a quicker way than row updates.
    fn operate_on_columns(
        &self,
        _row: &Self::Row,
        _operations: &ColumnOperations,
    ) -> Option<Self::Row> {
        None
    }

    /// For a packed field: the dimension over GF(p) of the span of a whole row, or something above
    /// `cap` if it is above `cap`. It uses up the row.
    fn rank(&self, _row: &mut Self::Row, _cap: usize) -> Option<usize> {
        None
    }

    fn import_row<'a>(&self, values: impl ExactSizeIterator<Item = &'a Value>) -> Self::Row {
        self.row_of(values.map(|value| self.import(value)))
    }

    fn import_owned_row(&self, values: Vec<Value>) -> Self::Row {
        self.import_row(values.iter())
    }

    fn export_row(&self, row: &Self::Row, len: usize) -> Vec<Value> {
        (0..len).map(|index| self.export(self.get(row, index))).collect()
    }
}

/// The way in which a field's rows are stored.
pub(crate) enum FieldRows<'a> {
    Bits(&'a BinaryField),
    Residues(&'a OddField),
    Plain(PlainRows<'a>),
}

/// Runs `$body` with `$ops` bound to the [`FieldRowOps`] that suits the field.
macro_rules! with_row_ops {
    ($field:expr, |$ops:ident| $body:expr) => {
        match $field.rows() {
            $crate::rows::FieldRows::Bits($ops) => $body,
            $crate::rows::FieldRows::Residues($ops) => $body,
            $crate::rows::FieldRows::Plain(ref $ops) => $body,
        }
    };
}
pub(crate) use with_row_ops;
