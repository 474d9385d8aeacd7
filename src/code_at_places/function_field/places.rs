//! A code at each inert place in order.

use super::inert_polynomial::InertPolynomial;
use crate::algorithms::Remainder;
use crate::arithmetic::Value;
use crate::code_at_places::cache::Cache;
use crate::code_in_field::DirectCode;
use crate::error::Result;
use crate::field::poly_rows;
use crate::ground::PolyRows;
use crate::matrix::span_rank;
use crate::places::{Attempt, PlaceResidues, Places, Position, SizedPlaces};
use std::sync::Arc;

/// The code in the residue field of one inert place.
pub(super) struct CodeAtPlace {
    pub place: InertPolynomial,
    pub code: DirectCode,
}

/// The places that are good for a code, as they are kept between words.
pub(super) struct PlaceCodeCache {
    code: Arc<DirectCode>,
    support: PolyRows,
    /// `None` ends the sequence.
    cache: Cache<Option<CodeAtPlace>>,
}

impl PlaceCodeCache {
    pub fn new(code: &Arc<DirectCode>) -> Self {
        let (m, n, k) = (code.field().degree(), code.length(), code.dimension());
        // Most places have a degree of one or two.
        let bytes_each = 16 * m * (16 * m + k * (n + k));
        let support = poly_rows(code.field(), code.support());
        Self { code: code.clone(), support, cache: Cache::new(bytes_each) }
    }

    pub fn has_a_place(&self) -> bool {
        self.cache.first(|| self.search(Position::FIRST)).is_some()
    }

    /// The first place from a position on at which the support stays independent.
    fn search(&self, mut position: Position) -> Option<CodeAtPlace> {
        let code = &self.code;
        loop {
            let place = InertPolynomial::search(code.field(), position)?;
            if let Some(support) = place.elements(&self.support)
                && span_rank(&place.residue, &support.iter().collect::<Vec<_>>(), usize::MAX)
                    == code.length()
            {
                let code =
                    DirectCode::new(&place.residue, support, code.dimension(), code.is_on_powers());
                return Some(CodeAtPlace { place, code });
            }
            position = place.next;
        }
    }
}

/// The good places in order, for one problem. `solve` gives its answer at a place, as elements of
/// the residue field.
pub(super) struct FunctionPlaces<'a, Solve> {
    codes: &'a PlaceCodeCache,
    solve: Solve,
    next: usize,
    position: Position,
}

impl<'a, Solve> FunctionPlaces<'a, Solve>
where
    Solve: FnMut(&CodeAtPlace, Remainder) -> Result<Attempt<Vec<Value>>>,
{
    pub fn new(codes: &'a PlaceCodeCache, solve: Solve) -> Self {
        Self { codes, solve, next: 0, position: Position::FIRST }
    }

    fn attempt(
        &mut self,
        at: &CodeAtPlace,
        remainder: Remainder,
    ) -> Result<Attempt<PlaceResidues>> {
        #[cfg(test)]
        crate::places::tally::count_place();
        self.position = at.place.next;
        Ok((self.solve)(at, remainder)?.map(|values| at.place.residues(&values)))
    }
}

impl<Solve> Places for FunctionPlaces<'_, Solve>
where
    Solve: FnMut(&CodeAtPlace, Remainder) -> Result<Attempt<Vec<Value>>>,
{
    type Residues = PlaceResidues;
    type Progress = usize;

    fn attempt_next(&mut self, remainder: Remainder) -> Result<Attempt<PlaceResidues>> {
        let (codes, index, position) = (self.codes, self.next, self.position);
        self.next += 1;
        codes.cache.with(
            index,
            || codes.search(position),
            |at| match at {
                Some(at) => self.attempt(at, remainder),
                None => Ok(Attempt::Exhausted),
            },
        )
    }
}

impl<Solve> SizedPlaces for FunctionPlaces<'_, Solve>
where
    Solve: FnMut(&CodeAtPlace, Remainder) -> Result<Attempt<Vec<Value>>>,
{
    fn last_size(&self) -> f64 {
        self.position.degree as f64
    }
}
