//! What an observer sees of a run.

use super::task::Task;
use crate::arithmetic::Value;
use crate::field::{Element, Field};
use crate::poly::{RowPoly, ThetaPoly};
use crate::rounds::Pairs;
use crate::rows::RowOps;
use num_bigint::BigUint;

/// A step of a decoding, as [`Decoder::observe`](crate::Decoder::observe) reports it.
///
/// Modulo an inert prime or place, elements belong to the residue field. Modulo a split prime they
/// are elements of L, with the integer coordinates nearest zero; over a tower, they are congruent
/// to the residue modulo one prime ideal of K at a time.
///
/// ```
/// use theta_codes::{Code, Event, Field, Random};
///
/// let code = Code::new(&"GF(256)".parse::<Field>()?, 8, 2)?;
/// let mut random = Random::new(1);
/// let codeword = code.encode(&random.message(&code))?;
/// let word = random.add_error(&codeword, 2)?;
///
/// let mut last_round = 0;
/// code.decoder().observe(&word, None, |event| {
///     if let Event::Round(round) = event {
///         last_round = round.index;
///     }
/// })?;
/// // An error of rank t takes 2t rounds.
/// assert_eq!(last_round, 4);
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// The events up to the next of this kind are modulo this prime.
    #[non_exhaustive]
    Prime {
        /// The prime number, which is inert or splits completely.
        prime: BigUint,
    },
    /// Over GF(p)(x), the events up to the next of this kind are modulo this polynomial.
    #[non_exhaustive]
    Place {
        /// An irreducible polynomial, as an element of GF(p)(x).
        polynomial: Element,
    },
    /// The erasures were reduced to errors in a shorter code of higher dimension.
    #[non_exhaustive]
    Erasures {
        /// The support without the column erasures.
        support: Vec<Element>,
        /// The word without the column erasures.
        punctured: Vec<Element>,
        /// V_r, which is zero on the row erasures.
        annihilator: ThetaPoly,
        /// The values of V_r on the punctured word.
        word: Vec<Element>,
    },
    /// The state after the initialisation, or after a round.
    Round(Box<Round>),
    /// The divisions came out exact.
    #[non_exhaustive]
    Quotient {
        /// F, with N = W·F.
        quotient: ThetaPoly,
        /// f, with F = V_r·f.
        message: ThetaPoly,
    },
}

/// The two pairs of Algorithm 5. Gaussian elimination reports its solution as the only round.
///
/// ```
/// use theta_codes::{Code, Event, Field, Random};
///
/// let code = Code::new(&"GF(256)".parse::<Field>()?, 8, 2)?;
/// let mut random = Random::new(1);
/// let codeword = code.encode(&random.message(&code))?;
/// let word = random.add_error(&codeword, 2)?;
///
/// let mut rounds = Vec::new();
/// let decoded = code.decoder().observe(&word, None, |event| {
///     if let Event::Round(round) = event {
///         rounds.push(round.clone());
///     }
/// })?;
/// // In the end pair 1 fits every position, and N₁ = W₁·f.
/// let last = &rounds[rounds.len() - 1];
/// assert!(last.discrepancies[1].iter().all(|u| u.is_zero()));
/// assert_eq!(last.n[1], &last.w[1] * &decoded.polynomial());
/// # Ok::<(), theta_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Round {
    /// The number of rounds so far, which is 0 after the initialisation.
    pub index: usize,
    /// Whether `n` holds the polynomials P of the lowered-degree variant.
    pub lowered: bool,
    /// The polynomials N₀ and N₁, or P₀ and P₁ if the degrees are `lowered`.
    pub n: [ThetaPoly; 2],
    /// The polynomials W₀ and W₁.
    pub w: [ThetaPoly; 2],
    /// The lists u₀ and u₁ of the N(gⱼ) − W(yⱼ), with the positions in the order that the secondary
    /// loop has given them.
    pub discrepancies: [Vec<Element>; 2],
}

pub(crate) type Observer<'a> = Option<&'a mut dyn FnMut(&Event)>;

/// An observer of a run over a ring, with the way to show that ring's elements.
pub(crate) struct Watch<'a, R: RowOps> {
    pub ops: &'a R,
    pub field: &'a Field,
    pub export: &'a dyn Fn(R::Elem) -> Value,
    pub observer: &'a mut dyn FnMut(&Event),
}

impl<R: RowOps> Watch<'_, R> {
    fn values(&self, row: &R::Row, len: usize) -> Vec<Value> {
        (0..len).map(|index| (self.export)(self.ops.get(row, index))).collect()
    }

    pub(super) fn word(&self, row: &R::Row, len: usize) -> Vec<Element> {
        self.field.wrap_all(&self.values(row, len))
    }

    pub(super) fn poly(&self, row: &R::Row, len: usize) -> ThetaPoly {
        ThetaPoly::from_values(self.field, self.values(row, len))
    }

    pub(super) fn report(&mut self, event: Event) {
        (self.observer)(&event);
    }

    #[cold]
    pub(super) fn report_round(
        &mut self,
        pairs: &Pairs<'_, R>,
        task: &Task<'_, R::Row>,
        lowered: bool,
    ) {
        let show = |poly: RowPoly<R::Row>| self.poly(&poly.row, poly.len);
        let n = [0, 1].map(|pair| show(pairs.numerator(pair)));
        let w = [0, 1].map(|pair| show(pairs.denominator(pair)));
        let discrepancies = [0, 1].map(|pair| self.word(&pairs.discrepancies(pair), task.length));
        let index = pairs.done - task.dimension;
        self.report(Event::Round(Box::new(Round { index, lowered, n, w, discrepancies })));
    }

    #[cold]
    pub(super) fn report_erasures(
        &mut self,
        task: &Task<'_, R::Row>,
        annihilator: &RowPoly<R::Row>,
        image: &R::Row,
    ) {
        let [support, punctured, word] =
            [task.support, task.word, image].map(|row| self.word(row, task.length));
        let annihilator = self.poly(&annihilator.row, annihilator.len);
        self.report(Event::Erasures { support, punctured, annihilator, word });
    }

    /// Reports F and f, which have these numbers of coefficients.
    #[cold]
    pub(super) fn report_quotient(&mut self, rows: [&R::Row; 2], lengths: [usize; 2]) {
        let [quotient, message] = [0, 1].map(|index| self.poly(rows[index], lengths[index]));
        self.report(Event::Quotient { quotient, message });
    }
}

/// Lends the observer to one call, so that the caller keeps it for the next.
pub(crate) fn lend<'a>(observer: &'a mut Observer<'_>) -> Observer<'a> {
    match observer {
        Some(observer) => Some(&mut **observer),
        None => None,
    }
}
