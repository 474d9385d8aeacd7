//! What the receiver knows of the damage, in both of the paper's models.
//!
//! In the network model a word has suffered E + A_r·B_r + A_c·B_c, of which A_r and B_c are known.
//! In the line model some entries of its matrix are lost. Covering those by whole rows and columns
//! turns it into the first model, with unit vectors for A_r and B_c.
//!
//! Known matrices or erased entries come in. The decoders get two things: independent elements of L
//! that span the row erasures, and a `Puncture` that drops the column erasures.
//!
//! Read this file first. `holes.rs` and `cover.rs` choose the lines, and `rank.rs` measures what is
//! left of an error once the erasures are taken out.

mod cover;
mod holes;
mod rank;

pub(crate) use holes::Holes;
pub(crate) use rank::{
    rank_after_erasures, rank_beyond_row_erasures, rank_by_bordering, without_column_erasures,
};

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Element, Field};
use crate::limits;
use crate::matrix::{Basis, Matrix, Puncture, Size, span_rank};
use crate::once::Once;
use std::sync::Arc;

/// Known row and column erasures. A code corrects them, together with an error of rank t, when
/// 2t + s_r + s_c ≤ n − k.
///
/// ```
/// use theta_codes::{Basis, Code, Erasures, Field};
///
/// let field = Field::cyclotomic(7)?;
/// let code = Code::new(&field, 6, 2)?;
/// let message = field.word(["a^2", "a^5"])?;
/// let mut word = code.encode(&message)?;
///
/// // Lose three entries of one column, and two of one row.
/// word[0] = &word[0] + field.element("7 + a - a^2")?;
/// word[3] = &word[3] + field.element("a^5")?;
/// word[4] = &word[4] + field.element("9a^5")?;
/// let holes = [(0, 0), (1, 0), (2, 0), (5, 3), (5, 4)];
/// let erasures = Erasures::lines(&Basis::powers(&field), 6, &holes)?;
/// assert_eq!((erasures.row_rank(), erasures.column_rank()), (1, 1));
/// assert_eq!(code.decode_with_erasures(&word, &erasures)?.message(), message);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Erasures {
    basis: Basis,
    given: Given,
    /// Independent elements that span the columns of A_r.
    rows: Vec<Value>,
    /// The entries that line erasures cover, for a code that would cover them in another way.
    holes: Option<Arc<Holes>>,
    puncture: Once<Arc<Puncture>>,
}

#[derive(Clone)]
enum Given {
    Lines {
        rows: Vec<usize>,
        columns: Vec<usize>,
        length: usize,
    },
    /// `rows` is A_r, or `None` where the row erasures were given as elements. `columns` is B_c as
    /// it was given, and `independent` has independent rows that span those of B_c.
    Network {
        rows: Option<Matrix>,
        columns: Matrix,
        independent: Matrix,
    },
}

/// The parts of received − codeword = E + A_r·B_r + A_c·B_c that the receiver did not know.
///
/// It comes from [`Erasures::decompose`].
///
/// ```
/// use theta_codes::{Basis, Erasures, Field, Matrix};
///
/// let field = Field::cyclotomic(5)?;
/// let known = Matrix::from_integers(field.base(), &[[1, 1, 0]])?;
/// let erasures = Erasures::network(&Basis::powers(&field), None, Some(&known))?;
///
/// // The erasure explains the first two symbols, and leaves an error of rank 1.
/// let parts = erasures.decompose(&field.word(["3a", "3a", "a^2"])?)?;
/// assert_eq!(parts.column_factor.transpose().to_string(), "[0, 3, 0, 0]");
/// assert_eq!(parts.error.rank(), 1);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decomposition {
    /// The error E, of m × n, which has the least rank that is possible.
    pub error: Matrix,
    /// The factor A_c of the column erasures, of m × s_c.
    pub column_factor: Matrix,
    /// The factor B_r of the row erasures, of s_r × n.
    pub row_factor: Matrix,
}

impl Erasures {
    /// The network-coding model (Algorithm 4), from the known matrices over K: A_r of m × s_r,
    /// read in `basis`, and B_c of s_c × n. Only their ranks count.
    ///
    /// # Errors
    /// [`Error::WrongField`] if a matrix does not lie over K, and [`Error::WrongLength`] unless A_r
    /// has m rows. The n columns of B_c are checked when a word is decoded.
    pub fn network(
        basis: &Basis,
        row_erasures: Option<&Matrix>,
        column_erasures: Option<&Matrix>,
    ) -> Result<Erasures> {
        let field = basis.field();
        [row_erasures, column_erasures]
            .into_iter()
            .flatten()
            .try_for_each(|matrix| field.base().check_same(matrix.field()))?;
        let empty = |rows: usize| Matrix::from_values(field.base(), rows, 0, Vec::new());
        let row_matrix = row_erasures
            .filter(|matrix| matrix.columns() > 0)
            .map_or_else(|| empty(field.degree()), Matrix::clone);
        let column_matrix = column_erasures
            .filter(|matrix| matrix.columns() > 0)
            .map_or_else(|| empty(0), Matrix::clone);
        Error::check_length("rows of the row erasures", field.degree(), row_matrix.rows())?;
        let spanning = row_matrix.transpose();
        let mut rows = basis.compose_rows(&spanning);
        if span_rank(field, &rows.iter().collect::<Vec<_>>(), usize::MAX) < rows.len() {
            rows =
                spanning.independent_rows().into_iter().map(|index| rows[index].clone()).collect();
        }
        let independent = match column_matrix.rank() < column_matrix.rows() {
            true => column_matrix.select_rows(&column_matrix.independent_rows()),
            false => column_matrix.clone(),
        };
        let given = Given::Network { rows: Some(row_matrix), columns: column_matrix, independent };
        Ok(Erasures { basis: basis.clone(), given, rows, holes: None, puncture: Once::new() })
    }

    /// The erasures of the network model from parts that need no check: independent elements that
    /// span the row erasures, and a B_c with independent rows.
    pub(crate) fn of_independent(field: &Field, rows: Vec<Value>, columns: Matrix) -> Erasures {
        let given = Given::Network { rows: None, independent: columns.clone(), columns };
        Erasures { basis: Basis::powers(field), given, rows, holes: None, puncture: Once::new() }
    }

    /// Line erasures (Algorithm 3): the (row, column) entries, counted from 0, that are lost from
    /// the m × n matrix of a word in `basis`. They are covered by as few lines as possible.
    ///
    /// The word may hold anything in those entries. Where n > m, a column that is lost whole is
    /// always one of the lines. An [`ExtendedCode`](crate::ExtendedCode) may [choose other
    /// lines](crate::Decoded::chosen_erasures), since some of its columns cost nothing.
    ///
    /// # Errors
    /// [`Error::Invalid`] if an entry lies outside the matrix, and [`Error::Limit`] if n is above
    /// 65,536 or the matrix of the erased columns is too large.
    pub fn lines(basis: &Basis, n: usize, holes: &[(usize, usize)]) -> Result<Erasures> {
        let m = basis.field().degree();
        Error::check_limit("the length", n as u64, limits::LENGTH)?;
        if let Some((row, column)) = holes.iter().find(|&&(row, column)| row >= m || column >= n) {
            return Err(Error::invalid(format!(
                "the entry ({row}, {column}) lies outside a matrix of {m} x {n}"
            )));
        }
        Self::of_holes(Holes::new(basis, n, holes))
    }

    fn of_holes(holes: Holes) -> Result<Erasures> {
        let cover = holes.covered_by(holes.fewest_rows())?;
        Ok(Erasures { holes: Some(Arc::new(holes)), ..cover })
    }

    /// Erased entries beside the known matrices A_r and B_c, all of which fit a word of length n.
    #[cfg(feature = "files")]
    pub(crate) fn of_both_models(
        basis: &Basis,
        n: usize,
        holes: &[(usize, usize)],
        known: [Option<&Matrix>; 2],
    ) -> Result<Erasures> {
        Error::check_limit("the length", n as u64, limits::LENGTH)?;
        let mut holes = Holes::new(basis, n, holes);
        holes.known = known.map(|matrix| matrix.cloned());
        Self::of_holes(holes)
    }

    pub(crate) fn holes(&self) -> Option<&Holes> {
        self.holes.as_deref()
    }

    /// s_r: the rank of the row erasures, or the number of rows in the cover.
    pub fn row_rank(&self) -> usize {
        self.rows.len()
    }

    /// s_c: the rank of the column erasures, or the number of columns in the cover.
    pub fn column_rank(&self) -> usize {
        match &self.given {
            Given::Lines { columns, .. } => columns.len(),
            Given::Network { independent, .. } => independent.rows(),
        }
    }

    /// The known matrix A_r. For line erasures its columns are the unit vectors of the erased rows.
    pub fn row_matrix(&self) -> Matrix {
        match &self.given {
            Given::Lines { rows, .. } => {
                Matrix::unit_rows(self.field().base(), rows, self.field().degree()).transpose()
            }
            Given::Network { rows: Some(rows), .. } => rows.clone(),
            Given::Network { .. } => self.basis.coordinate_rows(self.rows.iter()).transpose(),
        }
    }

    /// The known matrix B_c. For line erasures its rows are the unit vectors of the erased columns.
    /// If none was given, it is 0 × 0.
    pub fn column_matrix(&self) -> Matrix {
        match &self.given {
            Given::Lines { columns, length, .. } => {
                Matrix::unit_rows(self.field().base(), columns, *length)
            }
            Given::Network { columns, .. } => columns.clone(),
        }
    }

    /// Splits the [error](crate::Decoded::error) of a decoded word, as a matrix in the basis of
    /// these erasures, into E + A_r·B_r + A_c·B_c.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if the erasures were made for another length, and
    /// [`Error::WrongField`] if an element belongs to another field.
    pub fn decompose(&self, error: &[Element]) -> Result<Decomposition> {
        self.check_length(error.len())?;
        let columns = match self.column_matrix().rows() {
            0 => Matrix::from_values(self.field().base(), error.len(), 0, Vec::new()),
            _ => self.column_matrix().transpose(),
        };
        let (column_factor, rest) = split_off(&columns, &self.basis.matrix(error)?.transpose())?;
        let (row_factor, error) = split_off(&self.row_matrix(), &rest.transpose())?;
        Ok(Decomposition { error, column_factor: column_factor.transpose(), row_factor })
    }

    fn check_length(&self, n: usize) -> Result<()> {
        match &self.given {
            Given::Lines { length, .. } => {
                Error::check_length("the length of the erasures", n, *length)
            }
            Given::Network { columns, .. } if columns.rows() == 0 => Ok(()),
            Given::Network { columns, .. } => {
                Error::check_length("columns of the column erasures", n, columns.columns())
            }
        }
    }

    pub(crate) fn check_fit(&self, field: &Field, length: usize) -> Result<()> {
        field.check_same(self.field())?;
        self.check_length(length)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.row_rank() + self.column_rank() == 0
    }

    /// The rank that a code still corrects.
    pub(crate) fn radius(&self, field: &Field, length: usize, redundancy: usize) -> Result<usize> {
        self.check_fit(field, length)?;
        radius_beside(redundancy, self.row_rank(), self.column_rank())
    }

    pub(crate) fn field(&self) -> &Field {
        self.basis.field()
    }

    pub(crate) fn rows(&self) -> &[Value] {
        &self.rows
    }

    /// Independent rows that span those of B_c.
    pub(crate) fn columns(&self) -> Matrix {
        match &self.given {
            Given::Lines { .. } => self.column_matrix(),
            Given::Network { independent, .. } => independent.clone(),
        }
    }

    pub(crate) fn puncture(&self) -> Option<&Puncture> {
        let make = || match &self.given {
            Given::Lines { columns, length, .. } => Puncture::of_lines(*length, columns.clone()),
            Given::Network { independent, .. } => Puncture::new(independent),
        };
        (self.column_rank() > 0).then(|| &**self.puncture.get_or_init(|| Arc::new(make())))
    }
}

/// The rank that is still corrected beside row and column erasures of these ranks.
pub(crate) fn radius_beside(redundancy: usize, rows: usize, columns: usize) -> Result<usize> {
    let left = redundancy.checked_sub(rows + columns);
    left.map(|left| left / 2).ok_or(Error::TooManyErasures {
        rows,
        columns,
        redundancy,
        is_extended: false,
    })
}

/// Splits `damage` into known·X and a rest, and gives X and the rest. X makes the rest zero on a
/// largest set of independent rows of `known`. The columns of the rest then span a space that meets
/// those of `known` only in zero, so no other X leaves a smaller rank.
fn split_off(known: &Matrix, damage: &Matrix) -> Result<(Matrix, Matrix)> {
    let rows = known.independent_rows();
    let factor = known
        .select_rows(&rows)
        .solve_within(&damage.select_rows(&rows), Size::Any)?
        .expect("the rows are independent");
    let rest = damage.checked_sub(&known.mul(&factor))?;
    Ok((factor, rest))
}

impl std::fmt::Debug for Erasures {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Erasures")
            .field("rows", &self.row_matrix())
            .field("columns", &self.column_matrix())
            .finish()
    }
}
