//! The reduced echelon form R of a matrix A, from its residues.
//!
//! Let X be R without its pivot columns, and D the minor of A in its independent rows and pivot
//! columns. By Cramer's rule D·X holds minors too. X itself has the norm of D for a denominator,
//! which is m times as long, so the minors are lifted. But X may be far smaller than they are, as
//! when A is a large matrix times a small one. So X is lifted beside them, and the first to pass wins.
//!
//! The certificate is one exact product. If A's other columns are its pivot columns times X, its
//! rows lie in the row space of R. A minor that is a unit at a place shows that they fill it.

use crate::arithmetic::Value;
use crate::error::Result;
use crate::field::Field;
use crate::ground::complement;
use crate::integral::Integral;
use crate::kernel::Stretch;
use crate::matrix::elimination::ScaledEchelon;
use crate::matrix::{Matrix, Size};
use crate::places::{
    AnyPlaces, Attempt, Care, Found, Lists, Place, Problem, Row, Search, prepares_nothing,
};
use crate::rows::{Elimination, RowOps};
use std::cmp::Reverse;

/// Where the pivots lie. An unlucky place has fewer of them, or later ones, so the true profile is
/// the largest in this order.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Profile {
    rank: usize,
    columns: Reverse<Vec<usize>>,
    rows: Reverse<Vec<usize>>,
}

/// The lists that an elimination gives beside its profile.
#[derive(Clone, Copy, PartialEq)]
enum Lifted {
    Nothing,
    /// The element 1, and then the entries of X.
    Quotients,
    /// That list, and its product by D.
    QuotientsAndMinors,
}

/// `certify` makes the answer of a candidate and its pivots, if it can.
struct Eliminate<'a, Certify> {
    matrix: &'a Matrix,
    lifted: Lifted,
    certify: Certify,
}

impl<Certify> Eliminate<'_, Certify> {
    fn input(&self) -> Integral {
        Integral::of_cleared_rows(self.matrix.field(), self.matrix.values(), self.matrix.shape()).0
    }

    fn quotients<R: RowOps>(
        &self,
        ops: &R,
        elimination: &mut Elimination<'_, R>,
    ) -> (R::Row, usize) {
        let (rank, columns) = (elimination.rank(), self.matrix.columns());
        let (reduced, free) =
            (elimination.reduced_rows(), complement(&elimination.pivots(), columns));
        let len = 1 + rank * free.len();
        let mut quotients = ops.zeros(len);
        ops.set(&mut quotients, 0, &ops.one());
        let sources =
            (0..rank).flat_map(|row| free.iter().map(move |column| row * columns + column));
        for (to, from) in (1..).zip(sources) {
            ops.copy(&mut quotients, &reduced, Stretch { to, from, len: 1 });
        }
        (quotients, len)
    }
}

impl<T, Certify: Fn(&[Value], &[usize]) -> Option<T>> Problem for Eliminate<'_, Certify> {
    type Progress = Profile;
    type Answer = T;
    const USES_THETA: bool = false;
    prepares_nothing!();

    fn solve<P: Place>(&self, place: &P, _: &(), input: Row<P>, _: Care) -> Found<Row<P>, Profile> {
        let (ops, mut lists) = (place.ops(), Lists::new());
        let mut elimination = Elimination::new(ops, &input, self.matrix.shape())?;
        if self.lifted != Lifted::Nothing {
            lists.push(self.quotients(ops, &mut elimination));
        }
        if self.lifted == Lifted::QuotientsAndMinors {
            let (quotients, len) = &lists[0];
            lists.push((ops.scaled(quotients, *len, &elimination.minor), *len));
        }
        let (rank, columns) = (elimination.rank(), Reverse(elimination.pivots()));
        let rows = Reverse(elimination.independent_rows);
        Some(Attempt::Solved { lists, progress: Profile { rank, columns, rows } })
    }

    fn certify(&self, candidate: &Integral, profile: &Profile) -> Option<T> {
        (self.certify)(&candidate.to_values(self.matrix.field()), &profile.columns.0)
    }
}

/// The pivots at the first place. Reduction can only make columns dependent, so these are never
/// more than the true pivots, and never earlier.
pub(in crate::matrix) fn pivots_at_one_place(matrix: &Matrix) -> Vec<usize> {
    let certify = |_: &[Value], _: &[usize]| None::<()>;
    let problem = Eliminate { matrix, lifted: Lifted::Nothing, certify };
    AnyPlaces::first_progress(matrix.field(), &problem, &problem.input()).columns.0
}

fn lift<T>(
    matrix: &Matrix,
    lifted: Lifted,
    search: Search,
    certify: impl Fn(&[Value], &[usize]) -> Option<T>,
) -> Result<Option<T>> {
    let problem = Eliminate { matrix, lifted, certify };
    AnyPlaces::solve(matrix.field(), &problem, &problem.input(), search)
}

/// The inverse of a value of a number field, if so many primes are enough to lift it.
pub(in crate::matrix) fn short_inverse(
    field: &Field,
    value: &Value,
    primes: usize,
) -> Result<Option<Value>> {
    let arithmetic = field.arithmetic();
    let equation = Matrix::from_values(field, 1, 2, vec![value.clone(), arithmetic.one()]);
    // A candidate lists 1, and then the quotient of the two entries.
    lift(
        &equation,
        Lifted::Quotients,
        Search { most_places: primes, ..Search::USUAL },
        |candidate, _| {
            let inverse = candidate.last()?;
            (arithmetic.mul(value, inverse) == arithmetic.one()).then(|| inverse.clone())
        },
    )
}

/// The certified echelon form of a matrix that is not empty.
pub(in crate::matrix) fn echelon_by_places(matrix: &Matrix, size: Size) -> Result<ScaledEchelon> {
    let certify = |candidate: &[Value], pivots: &[usize]| certified(matrix, pivots, candidate);
    let echelon =
        lift(matrix, Lifted::QuotientsAndMinors, Search { size, ..Search::USUAL }, certify)?;
    Ok(echelon.expect("no place refutes a matrix, and the places never run out"))
}

/// The echelon form that a candidate stands for, if the exact product confirms it. A candidate
/// lists some scale D, and then the entries of D·X.
fn certified(matrix: &Matrix, pivots: &[usize], candidate: &[Value]) -> Option<ScaledEchelon> {
    let (scale, entries) = candidate.split_first().filter(|(scale, _)| !scale.is_zero())?;
    let free = complement(pivots, matrix.columns());
    let relations = Matrix::from_values(matrix.field(), pivots.len(), free.len(), entries.to_vec());
    let holds =
        matrix.select_columns(pivots).mul(&relations) == matrix.select_columns(&free).times(scale);
    holds.then(|| ScaledEchelon { pivots: pivots.to_vec(), free, relations, scale: scale.clone() })
}
