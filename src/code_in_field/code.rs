//! A code's parameters, and what it prepares on the rows of its field.

use crate::algorithms::{Checks, Cosets};
use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Field;
use crate::kernel::Buffer;
use crate::matrix::Matrix;
use crate::once::Once;
use crate::poly::Fault;
use crate::rounds::Newton;
use crate::rows::{BitRow, FieldRowOps};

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
    /// A slot for each way to store rows. Only the one that suits the field is ever filled.
    pub(super) bits: Once<PreparedRows<BitRow>>,
    pub(super) residues: Once<PreparedRows<Buffer>>,
    pub(super) plain: Once<PreparedRows<Vec<Value>>>,
}

/// What the algorithms of `algorithms/` need of the code alone, on the rows of its field.
pub(super) struct PreparedRows<Row> {
    pub support: Row,
    dual_support: Once<Row>,
    pub newton: Once<Result<Newton<Row>, Fault>>,
    pub cosets: Once<Cosets<Row>>,
    pub checks: Once<Result<Checks<Row>, Fault>>,
}

/// Runs `$body` with the operations on the rows of a code's field, and its [`PreparedRows`].
macro_rules! with_prepared_rows {
    ($code:expr, |$ops:ident, $prepared:ident| $body:expr) => {
        match $code.field().rows() {
            $crate::rows::FieldRows::Bits($ops) => {
                let $prepared = $code.prepared($ops, &$code.bits);
                $body
            }
            $crate::rows::FieldRows::Residues($ops) => {
                let $prepared = $code.prepared($ops, &$code.residues);
                $body
            }
            $crate::rows::FieldRows::Plain(ref $ops) => {
                let $prepared = $code.prepared($ops, &$code.plain);
                $body
            }
        }
    };
}
pub(crate) use with_prepared_rows;

impl DirectCode {
    /// The support must be independent. The dimension may be zero, as it is for the dual of a code
    /// with k = n.
    pub fn new(field: &Field, support: Vec<Value>, dimension: usize, on_powers: bool) -> Self {
        let (dual_support, dual_coordinates, bits, residues, plain) = Default::default();
        Self {
            field: field.clone(),
            support,
            dimension,
            on_powers,
            dual_support,
            dual_coordinates,
            bits,
            residues,
            plain,
        }
    }

    #[inline]
    pub(super) fn prepared<'a, R: FieldRowOps>(
        &self,
        ops: &R,
        cache: &'a Once<PreparedRows<R::Row>>,
    ) -> &'a PreparedRows<R::Row> {
        cache.get_or_init(|| {
            let support = ops.import_row(self.support.iter());
            let (dual_support, newton, cosets, checks) = Default::default();
            PreparedRows { support, dual_support, newton, cosets, checks }
        })
    }

    pub(super) fn dual_row<'a, R: FieldRowOps>(
        &self,
        ops: &R,
        prepared: &'a PreparedRows<R::Row>,
    ) -> &'a R::Row {
        prepared.dual_support.get_or_init(|| ops.import_row(self.dual_support().iter()))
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
