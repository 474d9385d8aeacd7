//! Subspaces of Fⁿ, each kept as its one basis in reduced echelon form.

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::ground::complement;
use crate::limits;
use crate::matrix::{Matrix, Size, bytes_of_shape};
use crate::poly::has_places;
use std::fmt;

/// A subspace of Fⁿ. Over L it is a linear code.
///
/// It comes from [`Matrix::row_space`] or a kernel. Equal spaces are equal values. On references,
/// `+` is the sum and `&` the intersection; both panic where the methods would fail. Beside a space
/// over an extension of its field, a space stands for its span over that extension.
///
/// ```
/// use theta_codes::{Code, Field};
///
/// // A Gabidulin code and its image under θ share all but one dimension.
/// let code = Code::new(&Field::cyclotomic(11)?, 10, 4)?.generator_matrix()?.row_space()?;
/// assert_eq!((&code + &code.theta()).dimension(), 5);
/// assert_eq!((&code & &code.theta()).dimension(), 3);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Subspace {
    basis: Matrix,
}

impl Matrix {
    /// The span of the rows.
    ///
    /// # Errors
    /// [`Error::Limit`] if its basis is too large.
    pub fn row_space(&self) -> Result<Subspace> {
        Ok(Subspace { basis: self.reduced_within(Size::Limited)?.rows })
    }

    /// The words x with `self · xᵀ = 0`.
    ///
    /// # Errors
    /// [`Error::Limit`] if their basis is too large.
    pub fn right_kernel(&self) -> Result<Subspace> {
        // Elimination gives a basis of the kernel in which each row ends in a one, where the others
        // are zero. Run on the mirrored matrix and mirrored back, it gives rows that start so. That
        // is the reduced echelon form, with no second elimination.
        let backwards = |count: usize| (0..count).rev().collect::<Vec<_>>();
        let columns = backwards(self.columns());
        let mirrored = self.select_columns(&columns).kernel_within(Size::Limited)?;
        Ok(Subspace { basis: mirrored.select(&backwards(mirrored.rows()), &columns) })
    }

    /// The words x with `x · self = 0`.
    ///
    /// # Errors
    /// [`Error::Limit`] if their basis is too large.
    pub fn left_kernel(&self) -> Result<Subspace> {
        self.transpose().right_kernel()
    }
}

impl Subspace {
    /// The field F to which the entries of its words belong.
    pub fn field(&self) -> &Field {
        self.basis.field()
    }

    /// The dimension over F.
    pub fn dimension(&self) -> usize {
        self.basis.rows()
    }

    /// The length n of its words.
    pub fn length(&self) -> usize {
        self.basis.columns()
    }

    /// The basis in reduced row echelon form, with no zero row.
    pub fn basis(&self) -> &Matrix {
        &self.basis
    }

    fn check_same_ambient(&self, other: &Subspace) -> Result<()> {
        self.field().larger(other.field())?;
        Error::check_length("the length of the second subspace", self.length(), other.length())
    }

    /// What is left of each row once the basis has cleared its pivot columns, in the other columns.
    /// It is zero exactly for the rows that lie in the space.
    fn remainders(&self, rows: &Matrix) -> Result<Matrix> {
        let pivots = self.basis.pivots_of_reduced();
        let free = complement(&pivots, self.length());
        let combinations =
            rows.select_columns(&pivots).checked_mul(&self.basis.select_columns(&free))?;
        rows.select_columns(&free).checked_sub(&combinations)
    }

    /// Whether a word lies in the space. It may be written over F, over its base, or over an
    /// extension of F, where it must also have all its entries in F.
    ///
    /// # Errors
    /// [`Error::WrongLength`] or [`Error::WrongField`] if the word does not fit the space, and
    /// [`Error::Limit`] if a product on the way is too large.
    pub fn contains(&self, word: &[Element]) -> Result<bool> {
        Error::check_length("elements in the word", self.length(), word.len())?;
        let row = self.basis.of_word(word)?;
        let remainders = self.remainders(&row)?;
        let own = row.field();
        if own == self.field() || own.base() != self.field() {
            return Ok(remainders.is_zero());
        }
        // An element of an extension lies in F exactly if it has no coordinate but the first.
        let coordinates = Matrix::of_coordinates(own, row.values().iter());
        let others = coordinates.select_columns(&Vec::from_iter(1..own.degree()));
        Ok(remainders.is_zero() && others.is_zero())
    }

    /// Whether this space lies in the other.
    ///
    /// # Errors
    /// [`Error::WrongField`] or [`Error::WrongLength`] if their fields or lengths do not fit, and
    /// [`Error::Limit`] if a product on the way is too large.
    pub fn is_subspace_of(&self, other: &Subspace) -> Result<bool> {
        self.check_same_ambient(other)?;
        Ok(self.dimension() <= other.dimension() && other.remainders(&self.basis)?.is_zero())
    }

    /// The least space that holds both.
    ///
    /// # Errors
    /// [`Error::WrongField`] or [`Error::WrongLength`] if their fields or lengths do not fit, and
    /// [`Error::Limit`] if the answer is too large.
    pub fn sum(&self, other: &Subspace) -> Result<Subspace> {
        self.check_same_ambient(other)?;
        let [upper, lower] = self.basis.in_one_field(&other.basis)?;
        upper.above(&lower).row_space()
    }

    /// The words that lie in both.
    ///
    /// # Errors
    /// [`Error::WrongField`] or [`Error::WrongLength`] if their fields or lengths do not fit, and
    /// [`Error::Limit`] if the answer is too large.
    pub fn intersection(&self, other: &Subspace) -> Result<Subspace> {
        self.check_same_ambient(other)?;
        if let (Some(own), Some(others), true) =
            (self.basis.packed(), other.basis.packed(), self.field() == other.field())
            && let Some(basis) = own.narrow_intersection(others)
        {
            return Ok(Subspace { basis: Matrix::from_packed(self.field(), basis) });
        }
        // Here the checks of both spaces are no more than their bases, and the words that pass them
        // all take no product of long fractions.
        let are_large = self.dimension() + other.dimension() >= self.length();
        if are_large && self.field() == other.field() && has_places(self.field()) {
            let checks = self.basis.kernel_of_reduced()?.above(&other.basis.kernel_of_reduced()?);
            return checks.right_kernel();
        }
        let mut pair = [self, other];
        pair.sort_by_key(|space| space.dimension());
        let [smaller, larger] = pair;
        // A combination of one basis lies in the other space exactly if the remainders cancel in it.
        let factors = larger.remainders(&smaller.basis)?.left_kernel()?;
        // A product of two reduced echelon forms is one too.
        Ok(Subspace { basis: factors.basis.checked_mul(&smaller.basis)? })
    }

    /// The words whose product Σ xᵢ·yᵢ with every word of the space is zero.
    ///
    /// # Errors
    /// [`Error::Limit`] if the answer is too large.
    pub fn dual(&self) -> Result<Subspace> {
        self.basis.right_kernel()
    }

    /// The images of its words under θ.
    pub fn theta(&self) -> Subspace {
        self.theta_power(1)
    }

    /// The images of its words under θ^exponent, for an exponent of either sign.
    pub fn theta_power(&self, exponent: i64) -> Subspace {
        Subspace { basis: self.basis.theta_power(exponent) }
    }

    /// Its words whose entries all lie in K, as a space over K.
    ///
    /// # Errors
    /// [`Error::Limit`] if the answer is too large, or the memory cannot hold the system for it.
    pub fn subfield_subcode(&self) -> Result<Subspace> {
        // The factors of a word on the basis are its entries at the pivots, so they lie in K. They
        // must cancel every coordinate but the first.
        let (field, rows, columns) = (self.field(), self.dimension(), self.length());
        let (base, others) = (field.base(), field.degree() - 1);
        let of_values = (rows * columns * size_of::<Value>()) as u64;
        let bytes = of_values + bytes_of_shape(base, rows * columns, field.degree());
        limits::check_memory("the system", bytes)?;
        let coordinates = Matrix::of_coordinates(field, self.basis.values().iter());
        let coordinate =
            |row, column, power| -> Value { coordinates.value(row * columns + column, power) };
        let equations = Matrix::from_fn(base, columns * others, rows, |equation, row| {
            coordinate(row, equation / others, 1 + equation % others)
        });
        let constants =
            Matrix::from_fn(base, rows, columns, |row, column| coordinate(row, column, 0));
        // A product of two reduced echelon forms is one too.
        Ok(Subspace { basis: equations.right_kernel()?.basis.checked_mul(&constants)? })
    }
}

crate::operators::ring_operators!(@binary Subspace, Add, add, sum);
crate::operators::ring_operators!(@binary Subspace, BitAnd, bitand, intersection);

impl fmt::Debug for Subspace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "subspace of length {} over {} with the basis {:?}",
            self.length(),
            self.field(),
            self.basis
        )
    }
}
