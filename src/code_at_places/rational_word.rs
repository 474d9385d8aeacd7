//! A received word in rational coordinates, and the check that makes a lift its answer.
//!
//! At most one codeword lies within the radius. So a message whose exact codeword does is right,
//! whatever happened at the primes that it came from.

use crate::algorithms::Method;
use crate::code_in_field::{Decoded, Received, StoredMessage, StoredWord};
use crate::erasures::rank_by_bordering;
use crate::field::rational_rows;
use crate::flint::{Integer, IntegerMatrix, LentMatrix};
use crate::ground::Scaled;
use crate::matrix::rank_of_integral;

/// A received word over a number field, in rational coordinates.
pub(crate) struct RationalWord<'a> {
    pub received: &'a Received<'a>,
    pub word: Scaled<LentMatrix<'a>>,
    /// The row erasures and the column erasures. Only their spans matter, so they are integral.
    pub erasures: Option<[IntegerMatrix; 2]>,
}

impl<'a> RationalWord<'a> {
    pub fn new(received: &'a Received<'a>) -> Self {
        let field = received.code.field();
        let erasures = received.erasures.map(|erasures| {
            [
                rational_rows(field, erasures.rows()).numerators,
                erasures.columns().scaled().numerators,
            ]
        });
        Self { received, word: coordinates_of(received), erasures }
    }

    /// The answer, if the exact codeword of this message lies within the radius.
    #[inline]
    pub fn certify(&self, message: &Scaled, codeword: Scaled) -> Option<Decoded> {
        let (field, radius) = (self.received.code.field(), self.received.radius);
        let error = field.cpu().vectorised(
            #[inline(always)]
            || self.word.sub(&codeword),
        );
        let error_rank = match &self.erasures {
            None => rank_of_integral(field.base(), &error.numerators, radius),
            Some([rows, columns]) => {
                let erased = rows.rows() + columns.rows();
                let bordered = bordered(&error.numerators, rows, columns, field.base().degree());
                rank_by_bordering(erased, radius, |cap| {
                    rank_of_integral(field.base(), &bordered, cap)
                })
            }
        };
        (error_rank <= radius).then(|| {
            let [codeword, error] = [codeword, error].map(StoredWord::Rational);
            Decoded {
                field: field.clone(),
                message: StoredMessage::of_rational_rows(field, message),
                codeword,
                error,
                error_rank,
                cover: None,
                // The route that has lifted the message says where it came from.
                method: Method::Auto,
            }
        })
    }
}

/// Integers are not copied, which would take a tenth of the time once they are longer than a word.
fn coordinates_of<'a>(received: &Received<'a>) -> Scaled<LentMatrix<'a>> {
    let (field, values) = (received.code.field(), received.word.iter().copied());
    if field.base().is_ground() && values.clone().all(|value| value.number().denominator().is_one())
    {
        let rows = values.map(|value| value.number().numerators());
        return Scaled {
            numerators: LentMatrix::of_rows(rows, field.degree()),
            denominator: Integer::ONE,
        };
    }
    let Scaled { numerators, denominator } = rational_rows(field, values);
    Scaled { numerators: numerators.into(), denominator }
}

/// The transpose of \[\[E, A_r\], \[B_c, 0\]\], up to the order of its rows, for
/// [`rank_by_bordering`].
fn bordered(
    error: &IntegerMatrix,
    rows: &IntegerMatrix,
    columns: &IntegerMatrix,
    base_degree: usize,
) -> IntegerMatrix {
    let width = error.columns();
    let mut matrix =
        IntegerMatrix::zero(rows.rows() + error.rows(), width + columns.rows() * base_degree);
    for index in 0..rows.rows() {
        matrix.row_mut(index)[..width].clone_from_slice(rows.row(index));
    }
    for position in 0..error.rows() {
        let (left, right) = matrix.row_mut(rows.rows() + position).split_at_mut(width);
        left.clone_from_slice(error.row(position));
        for (index, entry) in right.chunks_exact_mut(base_degree).enumerate() {
            entry.clone_from_slice(&columns.row(index)[position * base_degree..][..base_degree]);
        }
    }
    matrix
}
