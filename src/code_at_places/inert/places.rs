//! The inert places of a field in order, at each of which a problem is solved in a finite field.

use super::polynomial::InertPolynomial;
use super::reduction::Reduction;
use super::search::{inert_above, patience_for};
use crate::arithmetic::Value;
use crate::code_in_field::DirectCode;
use crate::field::Field;
use crate::flint::Integer;
use crate::ground::Reducer;
use crate::kernel::{Modulus, PRIME_BITS};
use crate::matrix::{Matrix, Puncture};
use crate::once::OnceAny;
use crate::places::{
    Attempt, Cache, Input, Place, PlaceName, Places, Position, PrimeResidues, Problem, Request,
    Residues, RowMap,
};
use crate::rows::{FieldRowOps, with_row_ops};

enum InertPlace {
    /// A reduction for each ideal of K above the prime.
    Prime(Vec<Reduction>),
    Polynomial(InertPolynomial),
}

/// Where the search for the next place starts.
#[derive(Clone)]
enum Start {
    Above(Integer),
    From(Position),
}

/// A sequence of inert places. The first ones are kept, with a slot for each residue field.
pub(crate) struct InertSequence {
    start: Start,
    patience: usize,
    /// `None` ends the sequence, where the next place is too far to find.
    cache: Cache<Option<(InertPlace, Vec<OnceAny>)>>,
}

impl InertSequence {
    /// Primes have the most bits that the kernels on machine words take, so that a lift needs few.
    pub fn for_lifts(code: &DirectCode, bytes_each: usize) -> Self {
        let start = match code.field().is_function_field() {
            true => Start::From(Position::FIRST),
            false => Start::Above((1u64 << (PRIME_BITS - 1)).into()),
        };
        Self { start, patience: patience_for(code.length()), cache: Cache::new(bytes_each) }
    }

    pub fn from_least_prime(code: &DirectCode) -> Self {
        let (start, patience) = (Start::Above(Integer::ONE), patience_for(code.length()));
        Self { start, patience, cache: Cache::short() }
    }

    #[inline]
    pub fn places<'a>(&'a self, field: &'a Field) -> InertPlaces<'a> {
        InertPlaces { field, sequence: self, next: 0, start: self.start.clone() }
    }

    pub fn is_empty(&self, field: &Field) -> bool {
        self.cache.get(0, || self.search(field, &self.start)).is_none_or(Option::is_none)
    }

    fn search(&self, field: &Field, start: &Start) -> Option<(InertPlace, Vec<OnceAny>)> {
        let place = match start {
            Start::Above(bound) => {
                InertPlace::Prime(inert_above(field, bound, self.patience).ok()?)
            }
            Start::From(position) => {
                InertPlace::Polynomial(InertPolynomial::search(field, *position)?)
            }
        };
        let count = if let InertPlace::Prime(ideals) = &place { ideals.len() } else { 1 };
        Some((place, (0..count).map(|_| OnceAny::default()).collect()))
    }
}

pub(crate) struct InertPlaces<'a> {
    field: &'a Field,
    sequence: &'a InertSequence,
    next: usize,
    start: Start,
}

impl Places for InertPlaces<'_> {
    fn attempt_next<P: Problem>(
        &mut self,
        request: Request<'_, P>,
    ) -> Option<Attempt<Residues, P::Progress>> {
        let (sequence, start) = (self.sequence, self.start.clone());
        let for_this_call;
        let search = || sequence.search(self.field, &start);
        let found = match sequence.cache.get(self.next, search) {
            Some(kept) => kept,
            None => {
                for_this_call = search();
                &for_this_call
            }
        };
        let Some((place, slots)) = found else { return Some(Attempt::Exhausted) };
        self.next += 1;
        self.start = match place {
            InertPlace::Prime(ideals) => Start::Above(ideals[0].prime.clone()),
            InertPlace::Polynomial(polynomial) => Start::From(polynomial.next),
        };
        let at_ideal = |ideal: usize| {
            with_row_ops!(place.field(ideal), |ops| {
                let attempt =
                    request.solve_at(&ResidueField { ops, place, ideal }, Some(&slots[ideal]))?;
                Some(attempt.map(|(row, len)| vec![ops.export_row(&row, len)]))
            })
        };
        let attempt = Attempt::of_ideals(slots.len(), at_ideal, |lists, more| lists.extend(more))?;
        Some(attempt.map(|lists| place.residues(self.field, &lists)))
    }

    fn last_size(&self) -> f64 {
        match &self.start {
            Start::Above(prime) => prime.log2(),
            Start::From(position) => position.degree as f64,
        }
    }
}

impl InertPlace {
    fn field(&self, ideal: usize) -> &Field {
        match self {
            Self::Prime(ideals) => &ideals[ideal].residue,
            Self::Polynomial(polynomial) => &polynomial.residue,
        }
    }

    /// The coordinates of a list of elements of L, from its residues in each residue field.
    fn residues(&self, field: &Field, lists: &[Vec<Value>]) -> Residues {
        match self {
            Self::Prime(ideals) => {
                let prime = ideals[0].prime.word().expect("the prime fits a word");
                let modulus = Modulus::new(prime, field.cpu());
                let rows = Reducer::new(field.cpu(), &Reduction::combine(ideals, lists))
                    .residues(&modulus);
                Residues::Prime(PrimeResidues { modulus, rows })
            }
            Self::Polynomial(polynomial) => Residues::Polynomial(polynomial.residues(&lists[0])),
        }
    }
}

/// One residue field of an inert place, on its rows.
struct ResidueField<'a, R> {
    ops: &'a R,
    place: &'a InertPlace,
    ideal: usize,
}

impl<R: FieldRowOps> Place for ResidueField<'_, R> {
    type Ops = R;

    fn ops(&self) -> &R {
        self.ops
    }

    fn reduce(&self, elements: &Input<'_>) -> Option<R::Row> {
        let values = match (self.place, elements) {
            (InertPlace::Prime(ideals), Input::Integers(numerators, denominator)) => {
                ideals[self.ideal].of_rows(numerators.matrix(), denominator)
            }
            (InertPlace::Polynomial(polynomial), Input::Polys(rows)) => polynomial.elements(rows),
            _ => None,
        };
        Some(self.ops.import_owned_row(values?))
    }

    fn field(&self) -> Option<&Field> {
        Some(self.place.field(self.ideal))
    }

    /// A denominator changes no kernel, so only the numerators are read.
    fn kernel_map(&self, matrix: &Input<'_>, length: usize) -> Option<RowMap<'_, R::Row>> {
        let field = self.place.field(self.ideal);
        let matrix = match (self.place, matrix) {
            (InertPlace::Prime(ideals), Input::Integers(numerators, _)) => {
                let (integers, reduction) = (numerators.matrix(), &ideals[self.ideal]);
                let entries = integers.entries().chunks(integers.columns() / length);
                let entries = entries.map(|entry| reduction.scalar_of_integers(entry)).collect();
                Matrix::from_values(field.base(), integers.rows(), length, entries)
            }
            (InertPlace::Polynomial(polynomial), Input::Polys(rows)) => {
                polynomial.matrix(&rows.numerators, length)
            }
            _ => return None,
        };
        let puncture = Puncture::new(&matrix);
        if puncture.columns.pivots.len() < matrix.rows() {
            return None;
        }
        Some(Box::new(move |row| puncture.apply(self.ops, field, row)))
    }

    fn show(&self, element: R::Elem) -> Value {
        self.ops.export(element)
    }

    fn name(&self) -> PlaceName {
        match self.place {
            InertPlace::Prime(ideals) => PlaceName::Prime(ideals[0].prime.clone()),
            InertPlace::Polynomial(place) => PlaceName::Polynomial(place.polynomial.clone()),
        }
    }
}
