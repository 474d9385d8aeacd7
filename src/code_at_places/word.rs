//! The problem of one word: its message.

use super::exact_word::{ErasureInputs, ExactWord};
use super::route::{CodeAtPlace, CodeAtPlaces};
use crate::algorithms::{Algorithm, Event, Observer, Outcome, Remainder, Watch, lend};
use crate::arithmetic::Value;
use crate::code_in_field::{Decoded, Received, quickest_style};
use crate::flint::Poly;
use crate::integral::Integral;
use crate::once::Shared;
use crate::places::{Attempt, Care, Found, Place, PlaceName, Problem, Row};
use crate::rounds::Style;
use std::cell::RefCell;

pub(super) struct WordProblem<'a, 'o> {
    code: &'a CodeAtPlaces,
    word: &'a ExactWord<'a>,
    erasures: Option<ErasureInputs<'a>>,
    algorithm: Algorithm,
    observer: RefCell<Observer<'o>>,
}

impl<'a, 'o> WordProblem<'a, 'o> {
    #[inline]
    pub fn new(
        code: &'a CodeAtPlaces,
        word: &'a ExactWord<'a>,
        algorithm: Algorithm,
        observer: Observer<'o>,
    ) -> Self {
        Self { code, word, erasures: word.erasure_inputs(), algorithm, observer: observer.into() }
    }

    fn event_of(&self, place: PlaceName) -> Event {
        match place {
            PlaceName::Prime(prime) => Event::Prime { prime: prime.to_natural() },
            PlaceName::Polynomial(polynomial) => {
                let polynomial = Value::Function(Box::new([polynomial, Poly::one()]));
                Event::Place { polynomial: self.code.field().base().wrap(polynomial) }
            }
        }
    }
}

impl Problem for WordProblem<'_, '_> {
    type Progress = usize;
    type Prepared<Row: Shared> = CodeAtPlace<Row>;
    type Answer = Decoded;

    fn prepare<P: Place>(&self, place: &P) -> Option<CodeAtPlace<Row<P>>> {
        self.code.at(place)
    }

    #[inline]
    fn solve<P: Place>(
        &self,
        place: &P,
        CodeAtPlace { rows: code, .. }: &CodeAtPlace<Row<P>>,
        word: Row<P>,
        care: Care,
    ) -> Found<Row<P>, usize> {
        let (ops, received) = (place.ops(), self.word.received);
        let erasures = match &self.erasures {
            Some(erasures) => Some(erasures.at(place)?),
            None => None,
        };
        let mut observer = self.observer.borrow_mut();
        let (algorithm, observer) = match care {
            Care::Judging => (Algorithm::Auto, None),
            _ => (self.algorithm, lend(&mut observer)),
        };
        let export = |element| place.show(element);
        let watch = observer.map(|observer| {
            observer(&self.event_of(place.name()));
            Watch {
                ops,
                field: place.field().unwrap_or(self.code.field()),
                export: &export,
                observer,
            }
        });
        let plan = code.plan(
            ops,
            (algorithm, watch),
            shortcuts(place, received, care),
            erasures.is_some(),
        );
        let outcome = code.candidate(ops, &word, erasures.as_ref(), plan.ok()?).ok()?;
        Some(attempt_of(place, outcome, received.code.dimension()))
    }

    #[inline]
    fn certify(&self, message: &Integral, _: &usize) -> Option<Decoded> {
        self.word.certify(message, self.code.codeword_of(message))
    }
}

pub(super) fn remainder_for(care: Care) -> Remainder {
    if care == Care::Quick { Remainder::Skipped } else { Remainder::Computed }
}

/// In lanes, a round that divides by its pivot has half the products of one that does not. That
/// outweighs the inversion once the pairs, of about n − k elements each, are long enough.
#[inline]
pub(super) fn shortcuts(
    place: &impl Place,
    received: &Received<'_>,
    care: Care,
) -> (Style, Remainder) {
    let code = received.code;
    let style = match place.field() {
        Some(field) => quickest_style(field, received),
        None if code.field().degree() * code.redundancy() >= 4096 => Style::Monic,
        None => Style::Cheapest,
    };
    (style, remainder_for(care))
}

/// What a run says of the word in L, where its result has `len` elements.
///
/// If the word has an answer in L, the reduction of that answer lies within the radius in every good
/// residue field (`inert/mod.rs` shows why). So a word that fails there fails in L, and one that
/// decodes gives the right residues. No such place is unlucky, and all get the same progress.
#[inline]
pub(super) fn attempt_of<P: Place>(
    place: &P,
    outcome: Outcome<Row<P>>,
    len: usize,
) -> Attempt<(Row<P>, usize), usize> {
    let is_field = place.field().is_some();
    match outcome.message {
        Some(row) => Attempt::solved((row, len), if is_field { 0 } else { outcome.progress }),
        None => Attempt::failed(is_field || outcome.exhaustive),
    }
}
