//! A received word without fractions, and the check that makes a lift its answer.
//!
//! At most one codeword lies within the radius. So a message whose exact codeword does is right,
//! whatever happened at the places that it came from.

use crate::algorithms::{ErasureRows, Method};
use crate::code_in_field::{Decoded, Received, StoredMessage, StoredWord};
use crate::erasures::rank_by_bordering;
use crate::error::Result;
use crate::field::{Field, poly_rows, poly_rows_of_entries, rank_of_polys, rational_rows};
use crate::flint::{Integer, IntegerMatrix, LentMatrix, Poly};
use crate::ground::{PolyRows, Scaled};
use crate::integral::{Integral, check_poly_rows};
use crate::matrix::rank_of_integral;
use crate::places::{Input, Place, Row, Search};

pub(super) struct ExactWord<'a> {
    pub received: &'a Received<'a>,
    pub coordinates: Integral<LentMatrix<'a>>,
    /// The row erasures and the column erasures. Only their spans matter, so they are integral.
    erasures: Option<[Integral; 2]>,
}

/// The erasures of a word, ready to be reduced.
pub(super) struct ErasureInputs<'a> {
    received: &'a Received<'a>,
    inputs: [Input<'a>; 2],
}

impl ErasureInputs<'_> {
    /// `None` if the column erasures lose rank at the place. If the row erasures do, that shows when
    /// their annihilator is made.
    pub fn at<'p, P: Place>(&self, place: &'p P) -> Option<ErasureRows<'p, Row<P>>> {
        let ([rows, columns], received) = (&self.inputs, self.received);
        let puncture = match received.column_rank() {
            0 => None,
            _ => Some(place.kernel_map(columns, received.code.length())?),
        };
        let ranks = [received.row_rank(), received.column_rank()];
        Some(ErasureRows { rows: place.reduce(rows)?, ranks, puncture })
    }
}

impl<'a> ExactWord<'a> {
    /// It fails if the word is too large. Over a number field the caller has checked that.
    #[inline]
    pub fn new(received: &'a Received<'a>) -> Result<Self> {
        let field = received.code.field();
        if field.is_function_field() {
            check_poly_rows(field, "the word", received.word)?;
        }
        let erasures = received.erasures.map(|erasures| {
            let (rows, columns) = (erasures.rows(), erasures.columns());
            if field.is_number_field() {
                let both = [rational_rows(field, rows), columns.scaled()];
                return both.map(|part| Integral::Integers(Scaled::integral(part.numerators)));
            }
            let columns = poly_rows_of_entries(field, columns.values(), received.code.length());
            [poly_rows(field, rows), columns]
                .map(|part| Integral::Polys(PolyRows { denominator: Poly::one(), ..part }))
        });
        Ok(Self { received, coordinates: Integral::lent(field, received.word), erasures })
    }

    #[inline]
    pub fn erasure_inputs(&self) -> Option<ErasureInputs<'_>> {
        let input = |part| Input::new(self.received.code.field(), part);
        Some(ErasureInputs {
            received: self.received,
            inputs: self.erasures.as_ref()?.each_ref().map(input),
        })
    }

    /// The first symbol is as good a guess at the message's size as any.
    #[inline]
    pub fn search(&self) -> Search {
        match &self.coordinates {
            Integral::Integers(word) if word.denominator.is_one() => {
                Search { likely_bits: Integer::most_bits(word.numerators().row(0)), ..Search::WORD }
            }
            _ => Search::WORD,
        }
    }

    /// The answer, if the exact codeword of this message lies within the radius.
    #[inline]
    pub fn certify(&self, message: &Integral, codeword: Integral) -> Option<Decoded> {
        let (field, radius) = (self.received.code.field(), self.received.radius);
        let error = self.coordinates.sub(field, &codeword);
        let error_rank = match &self.erasures {
            None => rank_of_word(field, &error, radius),
            Some(erasures) => {
                let erased = self.received.row_rank() + self.received.column_rank();
                let bordered = bordered(field, &error, erasures);
                rank_by_bordering(erased, radius, |cap| rank_of_word(field, &bordered, cap))
            }
        };
        (error_rank <= radius).then(|| Decoded {
            field: field.clone(),
            message: StoredMessage::of(field, message),
            codeword: StoredWord::Integral(codeword),
            error: StoredWord::Integral(error),
            error_rank,
            cover: None,
            // The route that has lifted the message says where it came from.
            method: Method::Auto,
        })
    }
}

/// The rank over K of rows of coordinates, or something above `cap` if it is above `cap`.
#[inline]
pub(super) fn rank_of_word(field: &Field, word: &Integral, cap: usize) -> usize {
    match word {
        Integral::Integers(rows) => rank_of_integral(field.base(), &rows.numerators, cap),
        Integral::Polys(rows) => rank_of_polys(field, &rows.numerators, cap),
    }
}

/// The transpose of \[\[E, A_r\], \[B_c, 0\]\], up to the order of its rows, for
/// [`rank_by_bordering`].
fn bordered(field: &Field, error: &Integral, erasures: &[Integral; 2]) -> Integral {
    match (error, erasures) {
        (Integral::Integers(error), [Integral::Integers(rows), Integral::Integers(columns)]) => {
            let [error, rows, columns] = [error, rows, columns].map(|part| {
                Vec::from_iter((0..part.numerators.rows()).map(|row| part.numerators.row(row)))
            });
            let (entries, width) =
                border([&error, &rows, &columns], field.base().degree(), Integer::ZERO);
            let matrix = IntegerMatrix::new(entries.len() / width, width, entries);
            Integral::Integers(Scaled::integral(matrix))
        }
        (Integral::Polys(error), [Integral::Polys(rows), Integral::Polys(columns)]) => {
            let [error, rows, columns] = [error, rows, columns]
                .map(|part| Vec::from_iter(part.numerators.iter().map(Vec::as_slice)));
            let (entries, width) = border([&error, &rows, &columns], 1, Poly::zero());
            let numerators = entries.chunks(width).map(<[Poly]>::to_vec).collect();
            Integral::Polys(PolyRows { numerators, denominator: Poly::one() })
        }
        _ => unreachable!("a field has one kind of coordinates"),
    }
}

/// The entries of that matrix and its width, where an element of K is `base_degree` entries.
fn border<T: Clone>(
    [error, rows, columns]: [&[&[T]]; 3],
    base_degree: usize,
    zero: T,
) -> (Vec<T>, usize) {
    let width = error[0].len() + columns.len() * base_degree;
    let mut entries = Vec::with_capacity((rows.len() + error.len()) * width);
    for row in rows {
        entries.extend_from_slice(row);
        entries.resize(entries.len().next_multiple_of(width), zero.clone());
    }
    for (position, symbol) in error.iter().enumerate() {
        entries.extend_from_slice(symbol);
        for erasure in columns {
            entries.extend_from_slice(&erasure[position * base_degree..][..base_degree]);
        }
    }
    (entries, width)
}
