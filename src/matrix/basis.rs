//! The matrix form of a word.

use super::span_ranks::check_independent;
use super::{Matrix, Size};
use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field, rational_basis, rational_rows};
use crate::flint::Integer;
use crate::ground::Scaled;
use crate::once::Once;
use std::sync::Arc;

/// A basis of L over K, which turns a word of length n into an m × n matrix over K and back.
///
/// ```
/// use theta_codes::{Basis, Field};
///
/// let field = Field::cyclotomic(5)?;
/// let word = field.word(["a + 2", "a^3"])?;
/// let basis = Basis::powers(&field);
/// let matrix = basis.matrix(&word)?;
/// assert_eq!(matrix.to_string(), "[2, 0]\n[1, 0]\n[0, 0]\n[0, 1]");
/// assert_eq!(basis.word(&matrix)?, word);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Basis {
    field: Field,
    /// `None` for the powers of the generator.
    change: Option<Arc<Change>>,
}

/// The change between a basis and the powers of the generator. Both matrices act on rows of
/// coordinates, from the right.
struct Change {
    to_powers: Matrix,
    from_powers: Matrix,
    rational: Once<RationalChange>,
}

/// The change of basis on rational coordinates, both ways.
pub(crate) struct RationalChange {
    pub to_basis: Scaled,
    pub to_powers: Scaled,
}

impl RationalChange {
    fn new(basis: &Basis) -> Self {
        let field = basis.field();
        let units = rational_basis(field);
        let to_basis = basis.coordinate_rows(units.iter()).scaled();
        let to_powers =
            rational_rows(field, &basis.compose_rows(&Matrix::of_coordinates(field, units.iter())));
        Self { to_basis, to_powers }
    }
}

impl Basis {
    /// The basis 1, a, …, a^(m−1) of the powers of the generator.
    pub fn powers(field: &Field) -> Basis {
        Basis { field: field.clone(), change: None }
    }

    /// The basis with these m independent elements.
    ///
    /// # Errors
    /// - [`Error::WrongLength`] unless there are m elements.
    /// - [`Error::WrongField`] if one of them belongs to another field.
    /// - [`Error::Dependent`] if they are not independent over K.
    #[expect(clippy::missing_panics_doc, reason = "independent elements give an invertible matrix")]
    pub fn new(field: &Field, elements: &[Element]) -> Result<Basis> {
        Error::check_length("elements in the basis", field.degree(), elements.len())?;
        let values = field.values(elements)?;
        check_independent(field, "basis", &values)?;
        let to_powers = Matrix::of_coordinates(field, values.into_iter());
        let from_powers =
            to_powers.inverse_within(Size::Any).expect("the elements are independent");
        let change = Change { to_powers, from_powers, rational: Once::new() };
        Ok(Basis { field: field.clone(), change: Some(Arc::new(change)) })
    }

    /// The field L of which this is a basis.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The m elements of the basis, in order.
    pub fn elements(&self) -> Vec<Element> {
        (0..self.field.degree()).map(|index| self.field.wrap(self.element(index))).collect()
    }

    pub(crate) fn element(&self, index: usize) -> Value {
        let (field, base) = (self.field.arithmetic(), self.field.base().arithmetic());
        match &self.change {
            Some(change) => field.compose(change.to_powers.value_row(index)),
            None if self.field.is_finite()
                && !self.field.is_ground()
                && self.field.base().is_ground() =>
            {
                let mut unit = vec![Integer::ZERO; index + 1];
                unit[index] = Integer::ONE;
                field.reduce_coordinates(&unit, base)
            }
            None => field.compose(
                &(0..=index)
                    .map(|power| if power == index { base.one() } else { base.zero() })
                    .collect::<Vec<_>>(),
            ),
        }
    }

    /// The m × n matrix whose columns hold the coordinates of the word's elements.
    ///
    /// # Errors
    /// [`Error::WrongField`] if an element belongs to another field.
    pub fn matrix(&self, word: &[Element]) -> Result<Matrix> {
        Ok(self.coordinate_rows(self.field.values(word)?.into_iter()).transpose())
    }

    /// The matrix over K that stacks the [matrix](Basis::matrix) of each row of a matrix over L.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the matrix lies over neither L nor K, and [`Error::Limit`] if the
    /// answer is too large.
    pub fn expand(&self, matrix: &Matrix) -> Result<Matrix> {
        let ([rows, columns], degree) = (matrix.shape(), self.field.degree());
        if matrix.field() != self.field.base() {
            self.field.check_same(matrix.field())?;
        }
        Matrix::check_shape(self.field.base(), rows.saturating_mul(degree), columns)?;
        // The coordinates of a part, with a row for each entry, stay in the cache.
        let at_once = ((1 << 18) / (degree * columns).max(1)).max(1);
        let (base, matrix) = (self.field.base(), matrix.to_field(&self.field)?);
        let mut blocks = vec![Matrix::zero(base, 0, columns)];
        for top in (0..rows).step_by(at_once) {
            let height = at_once.min(rows - top);
            let on_powers = matrix.coordinates_of_entries(top * columns..(top + height) * columns);
            // Row i·height + j now has the coordinate i of row j.
            let lines = self.changed(on_powers).transpose().reshaped([degree * height, columns]);
            let order = (0..degree * height).map(|row| row % degree * height + row / degree);
            blocks.push(lines.select_rows(&Vec::from_iter(order)));
        }
        Ok(if blocks.len() == 2 { blocks.remove(1) } else { Matrix::stack_down(base, &blocks) })
    }

    /// The basis b* for which the [trace](Element::trace) of bᵢ·b*ⱼ is 1 if i = j, and otherwise 0.
    ///
    /// # Errors
    /// [`Error::Invalid`] if L is inseparable over K, where every trace is 0, and [`Error::Limit`]
    /// if the answer is too large.
    pub fn dual(&self) -> Result<Basis> {
        // The coordinates of y in the dual basis are the traces of its products with this one.
        let traces = Matrix::trace_form(&self.field);
        let from_powers = match &self.change {
            Some(change) => traces.checked_mul(&change.to_powers.transpose())?,
            None => traces,
        };
        let to_powers = from_powers.inverse().map_err(|error| match error {
            Error::Singular { .. } => {
                Error::invalid(format!("{} is inseparable, so no basis has a dual", self.field))
            }
            error => error,
        })?;
        let change = Change { to_powers, from_powers, rational: Once::new() };
        Ok(Basis { field: self.field.clone(), change: Some(Arc::new(change)) })
    }

    /// The word whose coordinates are the columns of an m × n matrix over K.
    ///
    /// # Errors
    /// [`Error::WrongField`] unless the matrix lies over K, and [`Error::WrongLength`] unless it
    /// has m rows.
    pub fn word(&self, matrix: &Matrix) -> Result<Vec<Element>> {
        self.field.base().check_same(matrix.field())?;
        Error::check_length("rows of the matrix", self.field.degree(), matrix.rows())?;
        Ok(self.field.wrap_all(&self.compose_rows(&matrix.transpose())))
    }

    pub(crate) fn coordinate_rows<'a>(
        &self,
        values: impl ExactSizeIterator<Item = &'a Value>,
    ) -> Matrix {
        self.changed(Matrix::of_coordinates(&self.field, values))
    }

    fn changed(&self, on_powers: Matrix) -> Matrix {
        match &self.change {
            Some(change) => on_powers.mul(&change.from_powers),
            None => on_powers,
        }
    }

    pub(crate) fn compose_rows(&self, rows: &Matrix) -> Vec<Value> {
        let changed = self.change.as_ref().map(|change| rows.mul(&change.to_powers));
        changed.as_ref().unwrap_or(rows).to_elements(&self.field)
    }

    /// The change to this basis of a number field, as it acts on rational coordinates. It is `None`
    /// for the powers of the generator, which need no change.
    pub(crate) fn rational_change(&self) -> Option<&RationalChange> {
        Some(self.change.as_ref()?.rational.get_or_init(|| RationalChange::new(self)))
    }
}

impl std::fmt::Debug for Basis {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.elements().fmt(out)
    }
}
