//! Subspaces of L over K, each kept as the space of its coordinates.

use super::Subspace;
use crate::arithmetic::Value;
#[cfg(doc)]
use crate::error::Error;
use crate::error::Result;
use crate::field::{Element, Field};
use crate::matrix::Matrix;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A subspace of L over K, such as the one that the entries of an error lie in.
///
/// It comes from [`Field::span`]. Equal spaces are equal values. On references, `+` is the sum, `&`
/// the intersection and `*` the span of the products; they panic where the methods would fail.
///
/// ```
/// use theta_codes::{Field, Random};
///
/// let field = Field::finite(2u32, 31)?;
/// let mut random = Random::new(1);
/// let error = field.span(&random.error(&field, 20, 3)?)?;
/// let checks = field.span(&random.support(&field, 2)?)?;
/// assert_eq!((&error * &checks).dimension(), 6);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Span {
    field: Field,
    /// The space of the coordinates of its elements, on 1, a, a², ….
    coordinates: Subspace,
}

impl Span {
    /// The span of some values of `field`.
    pub(crate) fn of_values<'a>(
        field: &Field,
        values: impl ExactSizeIterator<Item = &'a Value>,
    ) -> Result<Span> {
        Ok(Span {
            field: field.clone(),
            coordinates: Matrix::of_coordinates(field, values).row_space()?,
        })
    }

    /// The field L in which the space lies.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The dimension over K.
    pub fn dimension(&self) -> usize {
        self.coordinates.dimension()
    }

    /// The basis whose coordinates on 1, a, a², … are in reduced row echelon form.
    pub fn basis(&self) -> Vec<Element> {
        self.field.wrap_all(&self.values())
    }

    /// The coordinates of that basis, as rows.
    pub(super) fn coordinates(&self) -> &Matrix {
        self.coordinates.basis()
    }

    fn values(&self) -> Vec<Value> {
        self.coordinates.basis().to_elements(&self.field)
    }

    /// The basis as one row over L.
    fn row(&self) -> Matrix {
        Matrix::from_values(&self.field, 1, self.dimension(), self.values())
    }

    fn with_coordinates(&self, coordinates: Subspace) -> Span {
        Span { field: self.field.clone(), coordinates }
    }

    /// Whether an element lies in the space.
    ///
    /// # Errors
    /// [`Error::WrongField`] if it belongs to another field, and [`Error::Limit`] if a product on
    /// the way is too large.
    pub fn contains(&self, element: &Element) -> Result<bool> {
        self.field.check_same(element.field())?;
        self.coordinates.contains(&element.coordinates())
    }

    /// Whether this space lies in the other.
    ///
    /// # Errors
    /// [`Error::WrongField`] if their fields differ, and [`Error::Limit`] if a product on the way
    /// is too large.
    pub fn is_subspace_of(&self, other: &Span) -> Result<bool> {
        self.field.check_same(&other.field)?;
        self.coordinates.is_subspace_of(&other.coordinates)
    }

    /// The least space that holds both.
    ///
    /// # Errors
    /// [`Error::WrongField`] if their fields differ, and [`Error::Limit`] if the answer is too
    /// large.
    pub fn sum(&self, other: &Span) -> Result<Span> {
        self.field.check_same(&other.field)?;
        Ok(self.with_coordinates(self.coordinates.sum(&other.coordinates)?))
    }

    /// The elements that lie in both.
    ///
    /// # Errors
    /// [`Error::WrongField`] if their fields differ, and [`Error::Limit`] if the answer is too
    /// large.
    pub fn intersection(&self, other: &Span) -> Result<Span> {
        self.field.check_same(&other.field)?;
        Ok(self.with_coordinates(self.coordinates.intersection(&other.coordinates)?))
    }

    /// The span of the products of an element of each.
    ///
    /// # Errors
    /// [`Error::WrongField`] if their fields differ, and [`Error::Limit`] if the answer is too
    /// large.
    pub fn product(&self, other: &Span) -> Result<Span> {
        self.field.check_same(&other.field)?;
        // The products often fill L long before the last of them. So about m are added at a time,
        // and the loop ends once they span everything.
        let (factors, mut product) =
            (other.row(), Span::of_values(&self.field, std::iter::empty())?);
        let rows_at_once = self.field.degree().div_ceil(other.dimension().max(1));
        for values in self.values().chunks(rows_at_once) {
            let column = Matrix::from_values(&self.field, values.len(), 1, values.to_vec());
            let known = product.values();
            let spanning = column.checked_mul(&factors)?;
            product = Span::of_values(
                &self.field,
                Vec::from_iter(known.iter().chain(spanning.values())).into_iter(),
            )?;
            if product.dimension() == self.field.degree() {
                break;
            }
        }
        Ok(product)
    }

    /// The products of its elements by this one.
    ///
    /// # Errors
    /// [`Error::WrongField`] if the factor belongs to another field, and [`Error::Limit`] if the
    /// answer is too large.
    pub fn scale(&self, factor: &Element) -> Result<Span> {
        self.field.check_same(factor.field())?;
        Span::of_values(&self.field, self.row().checked_scale(factor)?.values().iter())
    }

    /// The images of its elements under θ.
    ///
    /// # Errors
    /// [`Error::Limit`] if the answer is too large.
    pub fn theta(&self) -> Result<Span> {
        self.theta_power(1)
    }

    /// The images of its elements under θ^exponent, for an exponent of either sign.
    ///
    /// # Errors
    /// [`Error::Limit`] if the answer is too large.
    pub fn theta_power(&self, exponent: i64) -> Result<Span> {
        Span::of_values(&self.field, self.row().theta_power(exponent).values().iter())
    }

    /// The y for which the [trace](Element::trace) of x·y is zero for all x in the space.
    ///
    /// # Errors
    /// [`Error::Limit`] if the answer is too large.
    pub fn dual(&self) -> Result<Span> {
        let forms = self.coordinates.basis().checked_mul(&Matrix::trace_form(&self.field))?;
        Ok(self.with_coordinates(forms.right_kernel()?))
    }
}

impl Matrix {
    /// The span over K of all the entries.
    ///
    /// # Errors
    /// [`Error::Limit`] if its basis is too large.
    pub fn span(&self) -> Result<Span> {
        let (field, len) = (self.field(), self.rows() * self.columns());
        let (mut coordinates, at_once) =
            (Matrix::zero(field.base(), 0, field.degree()).row_space()?, 1 << 14);
        for start in (0..len).step_by(at_once) {
            if coordinates.dimension() < field.degree() {
                let more = self.coordinates_of_entries(start..len.min(start + at_once));
                coordinates = coordinates.basis().above(&more).row_space()?;
            }
        }
        Ok(Span { field: field.clone(), coordinates })
    }
}

crate::operators::ring_operators!(@binary Span, Add, add, sum);
crate::operators::ring_operators!(@binary Span, BitAnd, bitand, intersection);
crate::operators::ring_operators!(@binary Span, Mul, mul, product);

impl Hash for Span {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coordinates.hash(state);
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "span of {:?} in {}", self.basis(), self.field)
    }
}
