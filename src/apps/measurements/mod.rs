//! Exact recovery of a rational matrix of low rank from linear measurements.
//!
//! Column j of the matrix, read as coordinates, is an element eⱼ of Q(ζ_N). The measurements are
//! the coordinates of Σⱼ θⁱ(ζʲ)·eⱼ for i < 2t: a syndrome, which determines a word of rank t.
//!
//! A matrix comes in and its measurements go out, or the other way round. Read this file first.
//! `sums.rs` measures, and `recovery.rs` decodes the syndrome.

mod recovery;
mod sums;

use crate::arithmetic::Value;
use crate::error::{Error, Result};
use crate::field::{Field, check_common_denominator, generator_power};
use crate::flint::{Fraction, word};
use crate::limits;
use crate::matrix::Matrix;
use num_rational::BigRational;

/// 2t·m linear measurements, which determine an r × c rational matrix of rank at most t.
///
/// m is the least degree of a cyclic cyclotomic field that is not below max(r, c). If 2t is above
/// m, there are m² measurements.
///
/// ```
/// use theta_codes::{BigRational, Measurements};
///
/// let entry = |row: i64, column: i64| BigRational::new((row * column).into(), 7.into());
/// let matrix: Vec<Vec<_>> = (1..=30).map(|r| (1..=20).map(|c| entry(r, c)).collect()).collect();
/// let measurements = Measurements::of(&matrix, 1)?;
/// assert_eq!(measurements.values().len(), 60);
/// assert_eq!(measurements.recover()?, matrix);
/// # Ok::<(), theta_codes::Error>(())
/// ```
///
/// A large matrix takes far less time and memory as a [`Matrix`] over Q: see
/// [`Measurements::of_matrix`].
#[derive(Clone, Debug)]
pub struct Measurements {
    rows: usize,
    columns: usize,
    rank: usize,
    field: Field,
    syndrome: Vec<Value>,
}

/// The least N, a power of an odd prime or else 2, among those of the least degree that will do.
fn conductor_for(size: usize) -> Result<u64> {
    let is_prime_power = |number: u64| crate::flint::Integer::from(number).as_power().0.is_prime();
    // The degree of an odd prime power is at least two thirds of it, and a prime comes before 2·size.
    let candidates = ((size as u64).saturating_add(1)..=3 * (size as u64).min(limits::DEGREE))
        .filter(|&number| number == 2 || number % 2 == 1 && is_prime_power(number));
    let degrees = candidates.map(|conductor| (word::totient(conductor), conductor));
    let least =
        degrees.filter(|&(degree, _)| (size as u64..=limits::DEGREE).contains(&degree)).min();
    least
        .map(|(_, conductor)| conductor)
        .ok_or_else(|| Error::Limit { what: "the longer side of the matrix".into(), limit: 2038 })
}

fn to_value(entry: &BigRational) -> Result<Value> {
    let [top, bottom] = [entry.numer(), entry.denom()].map(crate::flint::Integer::from);
    if bottom.is_zero() {
        Err(Error::DivisionByZero)
    } else {
        Ok(Value::Rational(Fraction::new(top, bottom)))
    }
}

fn to_rational(value: &Value) -> BigRational {
    BigRational::new_raw(
        value.rational().numerator().to_big(),
        value.rational().denominator().to_big(),
    )
}

fn to_matrix(rows: &[impl AsRef<[BigRational]>]) -> Result<Matrix> {
    Matrix::collect(&Field::rationals(), rows, |row| row.iter().map(to_value).collect())
}

impl Measurements {
    /// The measurements of the zero matrix.
    fn zero(rows: usize, columns: usize, rank: usize) -> Result<Measurements> {
        if rows == 0 || columns == 0 {
            return Err(Error::invalid("the matrix has no entries"));
        }
        let field = Field::cyclotomic(conductor_for(rows.max(columns))?)?;
        let checks = rank.saturating_mul(2).min(field.degree());
        let syndrome = vec![field.arithmetic().zero(); checks];
        Ok(Measurements { rows, columns, rank, field, syndrome })
    }

    /// Measures a matrix, given by rows, for recovery up to the given rank.
    ///
    /// The matrix may have a higher rank: its measurements then serve [`Measurements::recover_near`].
    ///
    /// # Errors
    /// - [`Error::Invalid`] if the matrix has no entries.
    /// - [`Error::WrongLength`] if its rows differ in length.
    /// - [`Error::DivisionByZero`] if an entry has the denominator 0.
    /// - [`Error::Limit`] if a side is above 2,038, or the entries are too large over their common
    ///   denominator.
    pub fn of(matrix: &[impl AsRef<[BigRational]>], rank: usize) -> Result<Measurements> {
        Self::of_matrix(&to_matrix(matrix)?, rank)
    }

    /// As [`Measurements::of`], for a matrix over Q. One from [`Matrix::from_integers`] takes
    /// 8 bytes for an entry.
    ///
    /// ```
    /// use theta_codes::{Field, Matrix, Measurements};
    ///
    /// let matrix = Matrix::from_integers(&Field::rationals(), &[[1, 2, 3], [2, 4, 6], [0, 0, 0]])?;
    /// assert_eq!(Measurements::of_matrix(&matrix, 1)?.recover_matrix(None)?, matrix);
    /// # Ok::<(), theta_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::Invalid`] if the matrix has no entries.
    /// - [`Error::WrongField`] unless it lies over Q.
    /// - [`Error::Limit`] if a side is above 2,038, or the entries are too large over their common
    ///   denominator.
    pub fn of_matrix(matrix: &Matrix, rank: usize) -> Result<Measurements> {
        Self::zero(matrix.rows(), matrix.columns(), rank)?.measure(matrix)
    }

    /// The measurements that have these [values](Measurements::values), for a matrix of this shape
    /// and recovery up to this rank.
    ///
    /// # Errors
    /// - [`Error::Invalid`] if there are no rows or no columns.
    /// - [`Error::WrongLength`] unless there are as many values as that shape and that rank give.
    /// - [`Error::DivisionByZero`] if a value has the denominator 0.
    /// - [`Error::Limit`] if a side is above 2,038, or the values are too large over their common
    ///   denominator.
    pub fn from_values(
        rows: usize,
        columns: usize,
        rank: usize,
        values: &[BigRational],
    ) -> Result<Measurements> {
        let zero = Self::zero(rows, columns, rank)?;
        let field = zero.field();
        Error::check_length("measurements", zero.syndrome.len() * field.degree(), values.len())?;
        let values = values.iter().map(to_value).collect::<Result<Vec<_>>>()?;
        check_common_denominator("the measurements", &values, limits::WORD_BITS)?;
        let syndrome = values
            .chunks(field.degree())
            .map(|coordinates| field.arithmetic().compose(coordinates))
            .collect();
        Ok(Measurements { syndrome, ..zero })
    }

    /// The longer side gives the coordinates, and the shorter one the positions.
    fn is_tall(&self) -> bool {
        self.rows >= self.columns
    }

    fn measure(&self, matrix: &Matrix) -> Result<Measurements> {
        Error::check_length("rows", self.rows, matrix.rows())?;
        Error::check_length("columns", self.columns, matrix.columns())?;
        Field::rationals().check_same(matrix.field())?;
        let syndrome = sums::syndromes(&self.field, matrix, self.is_tall(), self.syndrome.len())?;
        Ok(Measurements { syndrome, ..self.clone() })
    }

    /// The number r of rows of the matrix that was measured.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number c of columns of the matrix that was measured.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// t, the largest rank that is recovered.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The cyclotomic field that was picked.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The measured numbers, which [`Measurements::from_values`] takes back.
    pub fn values(&self) -> Vec<BigRational> {
        to_rows(&Matrix::of_coordinates(&self.field, self.syndrome.iter())).concat()
    }

    /// The rows of the measurement matrix, one for each value. A value is the product of its row
    /// and the matrix's r·c entries, listed row by row. All coefficients are 0, 1 or −1.
    #[expect(
        clippy::missing_panics_doc,
        reason = "the powers of a root of unity are within every limit"
    )]
    pub fn measurement_matrix(&self) -> impl ExactSizeIterator<Item = Vec<i8>> + '_ {
        let (field, degree) = (self.field(), self.field().degree());
        let (conductor, steps) = sums::theta_exponents(field);
        let power = |exponent: usize| {
            generator_power(field, &(exponent as u64).into()).expect("a root of unity stays small")
        };
        let powers: Vec<Value> = (0..conductor).map(power).collect();
        (0..self.syndrome.len() * degree).map(move |index| {
            let step = steps[index / degree];
            let coefficient = |entry: usize| {
                let (row, column) = (entry / self.columns, entry % self.columns);
                let exponent =
                    if self.is_tall() { row + column * step } else { column + row * step };
                let coordinate =
                    powers[exponent % conductor].number().numerators().get(index % degree);
                coordinate.and_then(|coordinate| coordinate.small()).unwrap_or(0) as i8
            };
            (0..self.rows * self.columns).map(coefficient).collect()
        })
    }

    fn pairwise(
        &self,
        other: &Measurements,
        operation: impl Fn(&Value, &Value) -> Value,
    ) -> Result<Measurements> {
        Error::check_length("rows", self.rows, other.rows)?;
        Error::check_length("columns", self.columns, other.columns)?;
        Error::check_length("the rank", self.rank, other.rank)?;
        let syndrome =
            self.syndrome.iter().zip(&other.syndrome).map(|(x, y)| operation(x, y)).collect();
        Ok(Measurements { syndrome, ..self.clone() })
    }

    /// The measurements of the sum of two matrices.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if the shapes or the ranks differ.
    pub fn checked_add(&self, other: &Measurements) -> Result<Measurements> {
        self.pairwise(other, |x, y| self.field().arithmetic().add(x, y))
    }

    /// The measurements of the difference of two matrices.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if the shapes or the ranks differ.
    pub fn checked_sub(&self, other: &Measurements) -> Result<Measurements> {
        self.pairwise(other, |x, y| self.field().arithmetic().sub(x, y))
    }

    /// The matrix of rank at most t that has these measurements. There is at most one.
    ///
    /// # Errors
    /// [`Error::Undecodable`] if there is none, and [`Error::Limit`] if it is too large.
    pub fn recover(&self) -> Result<Vec<Vec<BigRational>>> {
        Ok(to_rows(&self.recover_matrix(None)?))
    }

    /// The matrix that has these measurements and differs from `near` by rank at most t.
    ///
    /// # Errors
    /// - [`Error::Undecodable`] if there is no such matrix.
    /// - [`Error::WrongLength`] if `near` has another shape.
    /// - [`Error::DivisionByZero`] if one of its entries has the denominator 0.
    /// - [`Error::Limit`] if `near` or the answer is too large.
    pub fn recover_near(
        &self,
        near: &[impl AsRef<[BigRational]>],
    ) -> Result<Vec<Vec<BigRational>>> {
        Ok(to_rows(&self.recover_matrix(Some(&to_matrix(near)?))?))
    }

    /// As [`Measurements::recover`], or with a matrix as [`Measurements::recover_near`], but it gives
    /// a matrix over Q.
    ///
    /// # Errors
    /// - [`Error::Undecodable`] if there is no such matrix.
    /// - [`Error::WrongLength`] if `near` has another shape, and [`Error::WrongField`] unless it
    ///   lies over Q.
    /// - [`Error::Limit`] if `near` or the answer is too large.
    pub fn recover_matrix(&self, near: Option<&Matrix>) -> Result<Matrix> {
        match near {
            Some(near) => {
                near.checked_add(&self.checked_sub(&self.measure(near)?)?.low_rank_matrix()?)
            }
            None => self.low_rank_matrix(),
        }
    }
}

fn to_rows(matrix: &Matrix) -> Vec<Vec<BigRational>> {
    let row = |row| (0..matrix.columns()).map(|at| to_rational(&matrix.value(row, at))).collect();
    (0..matrix.rows()).map(row).collect()
}

impl PartialEq for Measurements {
    fn eq(&self, other: &Self) -> bool {
        (self.rows, self.columns, self.rank, &self.syndrome)
            == (other.rows, other.columns, other.rank, &other.syndrome)
    }
}

impl Eq for Measurements {}
