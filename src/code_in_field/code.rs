//! A code's parameters, and what it prepares on the rows of its field.

use crate::algorithms::CodeRows;
use crate::arithmetic::Value;
use crate::field::Field;
use crate::matrix::Matrix;
use crate::once::{Once, OnceAny};
use crate::rows::FieldRowOps;

/// A generalized Gabidulin code. Whatever else it needs is made on first use, and then kept.
pub(crate) struct DirectCode {
    field: Field,
    support: Vec<Value>,
    dimension: usize,
    /// Whether the support is known to be 1, a, a², ….
    on_powers: bool,
    pub(super) dual_support: Once<Vec<Value>>,
    /// The coordinates over K of the dual support, with a row for each element.
    pub(super) dual_coordinates: Once<Matrix>,
    rows: OnceAny,
}

impl DirectCode {
    /// The support must be independent. The dimension may be zero, as it is for the dual of a code
    /// with k = n.
    pub fn new(field: &Field, support: Vec<Value>, dimension: usize, on_powers: bool) -> Self {
        let (dual_support, dual_coordinates, rows) = Default::default();
        let field = field.clone();
        Self { field, support, dimension, on_powers, dual_support, dual_coordinates, rows }
    }

    /// The code on the rows of its field, which `ops` must be for.
    #[inline]
    pub(super) fn on_rows<R: FieldRowOps>(&self, ops: &R) -> &CodeRows<R::Row> {
        let import = || ops.import_row(self.support.iter());
        self.rows.get_or_init(|| CodeRows::new(import(), self.length(), self.dimension))
    }

    pub(super) fn dual_row<R: FieldRowOps>(&self, ops: &R) -> &R::Row {
        let import = || Some(ops.import_row(self.dual_support().iter()));
        self.on_rows(ops).dual_support(import).expect("it was imported")
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    pub fn support(&self) -> &[Value] {
        &self.support
    }

    pub fn is_on_powers(&self) -> bool {
        self.on_powers
    }

    pub fn length(&self) -> usize {
        self.support.len()
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn redundancy(&self) -> usize {
        self.length() - self.dimension
    }
}
