//! Rows of elements and the two updates on them: all that a decoder asks of its coefficients.

use super::{Field, Value};

/// `len` neighbouring elements, read at `from` in a source and written at `to` in a target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub to: usize,
    pub from: usize,
    pub len: usize,
}

impl Span {
    pub fn aligned(range: std::ops::Range<usize>) -> Self {
        Self { to: range.start, from: range.start, len: range.len() }
    }
}

/// A field with θ, or a product of fields that θ permutes. A factor of `None` is left out: an
/// outer one is one, and an inner one is zero.
pub(crate) trait Ring {
    type Elem: Clone;
    type Row: Clone;

    /// A multiple of the order of θ.
    fn degree(&self) -> usize;
    fn one(&self) -> Self::Elem;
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
    fn copy(&self, target: &mut Self::Row, source: &Self::Row, span: Span);

    /// `target[to + i] = outer * target[to + i] + inner * source[from + i]`.
    fn combine(
        &self,
        target: &mut Self::Row,
        outer: Option<&Self::Elem>,
        inner: &Self::Elem,
        source: &Self::Row,
        spans: &[Span],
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
        spans: &[Span],
    );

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

    fn theta(&self, value: &Self::Elem) -> Self::Elem {
        self.theta_power(value, 1 % self.degree())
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
        self.copy(&mut part, row, Span { to: 0, from: range.start, len: range.len() });
        part
    }

    /// `factor` times the first `len` elements.
    fn scaled(&self, row: &Self::Row, len: usize, factor: &Self::Elem) -> Self::Row {
        let mut product = self.zeros(len);
        self.combine(&mut product, None, factor, row, &[Span::aligned(0..len)]);
        product
    }
}

/// The rows of a [`Field`].
pub(crate) trait FieldRing: Ring + 'static {
    fn import(&self, value: &Value) -> Self::Elem;
    fn export(&self, value: Self::Elem) -> Value;

    fn import_row<'a>(&self, values: impl ExactSizeIterator<Item = &'a Value>) -> Self::Row {
        self.row_of(values.map(|value| self.import(value)))
    }

    fn export_row(&self, row: &Self::Row, len: usize) -> Vec<Value> {
        (0..len).map(|index| self.export(self.get(row, index))).collect()
    }
}

/// Runs `$body` with `$ring` bound to the [`FieldRing`] that suits the field.
macro_rules! with_ring {
    ($field:expr, |$ring:ident| $body:expr) => {
        match $field.rows() {
            $crate::field::Rows::Binary($ring) => $body,
            $crate::field::Rows::Odd($ring) => $body,
            $crate::field::Rows::Values(ref $ring) => $body,
        }
    };
}
pub(crate) use with_ring;

/// Rows of any field, one value after another.
pub(crate) struct Values(pub Field);

impl Values {
    /// `outer * first + inner * second`, without the products by zero.
    fn update(&self, outer: Option<&Value>, first: Value, inner: Option<&Value>, second: &Value) -> Value {
        let field = self.0.arithmetic();
        match (outer, inner.filter(|inner| !inner.is_zero() && !second.is_zero())) {
            (outer, Some(inner)) => field.fused(outer, &first, inner, second),
            (Some(outer), None) if !first.is_zero() => field.mul(outer, &first),
            _ => first,
        }
    }
}

impl Ring for Values {
    type Elem = Value;
    type Row = Vec<Value>;

    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn one(&self) -> Value {
        self.0.arithmetic().one()
    }

    fn neg(&self, value: &Value) -> Value {
        self.0.arithmetic().neg(value)
    }

    fn mul(&self, left: &Value, right: &Value) -> Value {
        self.0.arithmetic().mul(left, right)
    }

    fn is_unit(&self, value: &Value) -> bool {
        !value.is_zero()
    }

    fn inverse(&self, value: &Value) -> Value {
        self.0.arithmetic().inverse(value)
    }

    fn theta_power(&self, value: &Value, exponent: usize) -> Value {
        self.0.arithmetic().theta_power(value, exponent)
    }

    fn zeros(&self, len: usize) -> Vec<Value> {
        let field = self.0.arithmetic();
        (0..len).map(|_| field.zero()).collect()
    }

    fn get(&self, row: &Vec<Value>, index: usize) -> Value {
        row[index].clone()
    }

    fn set(&self, row: &mut Vec<Value>, index: usize, value: &Value) {
        row[index] = value.clone();
    }

    fn is_zero_at(&self, row: &Vec<Value>, index: usize) -> bool {
        row[index].is_zero()
    }

    fn copy(&self, target: &mut Vec<Value>, source: &Vec<Value>, span: Span) {
        target[span.to..][..span.len].clone_from_slice(&source[span.from..][..span.len]);
    }

    fn combine(&self, target: &mut Vec<Value>, outer: Option<&Value>, inner: &Value, source: &Vec<Value>, spans: &[Span]) {
        for span in spans {
            for (slot, other) in target[span.to..][..span.len].iter_mut().zip(&source[span.from..]) {
                let first = std::mem::replace(slot, Value::Tower(Vec::new()));
                *slot = self.update(outer, first, Some(inner), other);
            }
        }
    }

    fn twist(&self, target: &mut Vec<Value>, outer: Option<&Value>, inner: Option<&Value>, source: &Vec<Value>, spans: &[Span]) {
        for span in spans {
            for index in 0..span.len {
                let image = self.theta(&source[span.from + index]);
                target[span.to + index] = self.update(outer, image, inner, &source[span.to + index]);
            }
        }
    }

    fn storage(&self, value: &Value) -> u64 {
        value.storage()
    }

    fn table_budget(&self) -> usize {
        (1 << 22) / self.0.total_degree()
    }
}

impl FieldRing for Values {
    fn import(&self, value: &Value) -> Value {
        value.clone()
    }

    fn export(&self, value: Value) -> Value {
        value
    }
}
