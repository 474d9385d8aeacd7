//! A received word as polynomials: its residues, and the check that makes a lift its answer.

use super::inert_polynomial::InertPolynomial;
use super::places::CodeAtPlace;
use crate::algorithms::{Algorithm, Event, Method, Observer, Remainder};
use crate::arithmetic::Value;
use crate::code_in_field::{
    Decoded, Received, StoredMessage, StoredWord, decode_directly, find_candidate,
};
use crate::erasures::{Erasures, rank_by_bordering};
use crate::error::Result;
use crate::field::{poly_rows, poly_rows_of_entries, rank_of_polys, values_of_poly_rows};
use crate::flint::Poly;
use crate::ground::PolyRows;
use crate::matrix::Basis;

pub(super) struct FunctionWord<'a> {
    received: &'a Received<'a>,
    pub word: PolyRows,
    /// Only the spans of the erasures matter, so they have no denominators.
    row_erasures: PolyRows,
    column_erasures: Vec<Vec<Poly>>,
}

impl<'a> FunctionWord<'a> {
    pub fn new(received: &'a Received<'a>) -> Self {
        let field = received.code.field();
        let rows = poly_rows(field, received.erasures.map_or(&[][..], Erasures::rows)).numerators;
        let mut column_erasures = Vec::new();
        if let Some(erasures) = received.erasures.filter(|erasures| erasures.column_rank() > 0) {
            let columns = erasures.columns();
            column_erasures =
                poly_rows_of_entries(field, columns.values(), columns.columns()).numerators;
        }
        Self {
            received,
            word: poly_rows(field, received.word.iter().copied()),
            row_erasures: PolyRows { numerators: rows, denominator: Poly::one() },
            column_erasures,
        }
    }

    /// The erasures modulo a place. `None` if they lose rank there, which makes the place bad.
    fn erasures_at(&self, place: &InertPolynomial) -> Option<Erasures> {
        let rows = place.matrix(&self.row_erasures.numerators, place.residue.degree()).transpose();
        let columns = place.matrix(&self.column_erasures, self.received.code.length());
        let erasures =
            Erasures::network(&Basis::powers(&place.residue), Some(&rows), Some(&columns)).ok()?;
        let has_full_rank = erasures.row_rank() == self.received.row_rank()
            && erasures.column_rank() == self.received.column_rank();
        has_full_rank.then_some(erasures)
    }

    /// Hands `body` the word at a place. `None` if the place is bad for this word.
    pub fn at<T>(
        &self,
        at: &CodeAtPlace,
        body: impl FnOnce(&Received<'_>) -> Result<T>,
    ) -> Result<Option<T>> {
        let Some(word) = at.place.elements(&self.word) else { return Ok(None) };
        let erasures = self.received.erasures.and_then(|_| self.erasures_at(&at.place));
        if erasures.is_some() != self.received.erasures.is_some() {
            return Ok(None);
        }
        let (word, radius) = (word.iter().collect::<Vec<_>>(), self.received.radius);
        body(&Received { code: &at.code, word: &word, erasures: erasures.as_ref(), radius })
            .map(Some)
    }

    /// The message at a place, or `None` if the place is bad for this word. Without the remainder,
    /// that of a word that does not decode may be anything.
    pub fn message_at(
        &self,
        at: &CodeAtPlace,
        remainder: Remainder,
        algorithm: Algorithm,
        mut observer: Observer<'_>,
    ) -> Result<Option<Vec<Value>>> {
        self.at(at, |reduced| {
            if let Some(observer) = &mut observer {
                let polynomial =
                    Value::Function(Box::new([at.place.polynomial.clone(), Poly::one()]));
                observer(&Event::Place {
                    polynomial: self.received.code.field().base().wrap(polynomial),
                });
            }
            match remainder {
                Remainder::Skipped => find_candidate(reduced, algorithm, observer),
                Remainder::Computed => {
                    Ok(decode_directly(reduced, algorithm, observer)?.into_message())
                }
            }
        })
    }

    /// The answer, if the exact codeword of this message lies within the radius.
    pub fn certify(&self, message: &PolyRows, codeword: PolyRows) -> Option<Decoded> {
        let (field, radius) = (self.received.code.field(), self.received.radius);
        let error = self.word.sub(&codeword, field.function_ring());
        let erased = self.received.row_rank() + self.received.column_rank();
        let error_rank = match erased {
            0 => rank_of_polys(field, &error.numerators, radius),
            _ => rank_by_bordering(erased, radius, |cap| {
                rank_of_polys(field, &self.bordered(&error), cap)
            }),
        };
        if error_rank > radius {
            return None;
        }
        let [codeword, error] = [codeword, error].map(StoredWord::Functions);
        Some(Decoded {
            method: Method::Inert,
            field: field.clone(),
            message: StoredMessage::Values(values_of_poly_rows(field, message)),
            codeword,
            error,
            error_rank,
            cover: None,
        })
    }

    /// The transpose of \[\[E, A_r\], \[B_c, 0\]\], for [`rank_by_bordering`].
    fn bordered(&self, error: &PolyRows) -> Vec<Vec<Poly>> {
        let mut rows = error.numerators.clone();
        for (position, row) in rows.iter_mut().enumerate() {
            row.extend(self.column_erasures.iter().map(|erasure| erasure[position].clone()));
        }
        let zeros = vec![Poly::zero(); self.column_erasures.len()];
        rows.extend(self.row_erasures.numerators.iter().map(|row| [&row[..], &zeros].concat()));
        rows
    }
}
