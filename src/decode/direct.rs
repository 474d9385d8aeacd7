//! Encoding and decoding in the field itself.

use super::syndrome::Cosets;
use super::{Algorithm, Decoded, Observer, Plan, Task, Watch, Word, solve};
use crate::code::{Code, Erasures};
use crate::error::{Error, Result};
use crate::field::{FieldRing, Rows, Span, Value, with_ring};
use crate::poly::rows::{evaluate, moore_product};
use crate::poly::{Fault, Newton, Style};
use std::sync::{Arc, OnceLock};

/// A received word, with all that is known about it.
#[derive(Clone, Copy)]
pub(crate) struct Received<'a> {
    pub code: &'a Code,
    pub word: &'a [&'a Value],
    /// Never empty ones.
    pub erasures: Option<&'a Erasures>,
    /// The largest rank that is corrected beside the erasures.
    pub radius: usize,
}

impl Received<'_> {
    pub fn undecodable(&self) -> Error {
        Error::Undecodable { radius: self.radius }
    }
}

struct Prepared<Row> {
    support: Row,
    newton: OnceLock<Result<Newton<Row>, Fault>>,
    cosets: OnceLock<Cosets<Row>>,
}

fn prepared<'a, R: FieldRing>(ring: &R, code: &'a Code) -> &'a Prepared<R::Row> {
    code.direct_slot().get_or_init(|| Prepared {
        support: ring.import_row(code.support_values().iter()),
        newton: OnceLock::new(),
        cosets: OnceLock::new(),
    })
}

/// The measured choices of `Algorithm::Auto`.
pub(crate) fn plan(received: &Received<'_>, algorithm: Algorithm, observed: bool) -> Plan {
    /// Up to this many doublings, a number field is quicker without divisions.
    const DIVISION_FREE_ROUNDS: usize = 8;
    let (code, field) = (received.code, received.code.field());
    let is_simple_number_field = field.is_number_field() && field.base().is_ground();
    let style = match field.rows() {
        Rows::Binary(_) => Style::Cheapest,
        Rows::Odd(_) if field.degree() <= 48 => Style::Cheapest,
        _ if is_simple_number_field
            && received.erasures.is_none()
            && code.redundancy() <= DIVISION_FREE_ROUNDS =>
        {
            Style::Cheapest
        }
        _ => Style::Monic,
    };
    let plan = Plan::new(algorithm, style, code.dimension(), observed);
    // Where a wrong candidate would be huge and slow to check, the remainder rules it out first.
    Plan { top_only: plan.top_only && (field.is_finite() || is_simple_number_field), ..plan }
}

pub(super) fn candidate_in<R: FieldRing>(
    ring: &R,
    received: &Received<'_>,
    [support, word]: [&R::Row; 2],
    newton: Option<&Newton<R::Row>>,
    plan: Plan,
    observer: Observer<'_>,
) -> Result<R::Row> {
    let (code, erasures) = (received.code, received.erasures);
    let punctured = erasures
        .and_then(Erasures::puncture)
        .map(|puncture| [support, word].map(|row| puncture.apply(ring, code.field(), row)));
    let [support, word] = punctured.as_ref().map_or([support, word], |rows| rows.each_ref());
    let erased =
        erasures.map(|erasures| (ring.import_row(erasures.rows().iter()), erasures.row_rank()));
    let task = Task {
        support,
        word,
        length: code.length() - erasures.map_or(0, Erasures::column_rank),
        dimension: code.dimension(),
        newton,
        erased: erased.as_ref().map(|(row, count)| (row, *count)),
    };
    let export = |value| ring.export(value);
    let mut watch =
        observer.map(|observer| Watch { ring, field: code.field(), export: &export, observer });
    solve(ring, &task, plan, watch.as_mut())?.message.ok_or_else(|| received.undecodable())
}

/// The word as a row, and the only message that can be its answer.
fn word_and_candidate<R: FieldRing>(
    ring: &R,
    received: &Received<'_>,
    algorithm: Algorithm,
    observer: Observer<'_>,
) -> Result<(R::Row, R::Row)> {
    let (code, plan) = (received.code, plan(received, algorithm, observer.is_some()));
    let Prepared { support, newton, .. } = prepared(ring, code);
    let make = || Newton::new(ring, support, code.length(), code.dimension());
    let newton = (plan.prepared && received.erasures.is_none())
        .then(|| newton.get_or_init(make).as_ref())
        .transpose();
    let word = ring.import_row(received.word.iter().copied());
    let message = candidate_in(
        ring,
        received,
        [support, &word],
        newton.map_err(|fault| *fault)?,
        plan,
        observer,
    )?;
    Ok((word, message))
}

/// The only message that can be the answer. It is not checked.
pub(crate) fn candidate(
    received: &Received<'_>,
    algorithm: Algorithm,
    observer: Observer<'_>,
) -> Result<Vec<Value>> {
    with_ring!(received.code.field(), |ring| {
        let (_, message) = word_and_candidate(ring, received, algorithm, observer)?;
        Ok(ring.export_row(&message, received.code.dimension()))
    })
}

pub(crate) fn decode(
    received: &Received<'_>,
    algorithm: Algorithm,
    observer: Observer<'_>,
) -> Result<Decoded> {
    with_ring!(received.code.field(), |ring| {
        let (word, message) = word_and_candidate(ring, received, algorithm, observer)?;
        check_in(ring, received, word, &message).ok_or_else(|| received.undecodable())
    })
}

/// The answer, if the codeword of this message lies within the radius.
pub(crate) fn check(received: &Received<'_>, message: &[Value]) -> Option<Decoded> {
    with_ring!(received.code.field(), |ring| {
        check_in(
            ring,
            received,
            ring.import_row(received.word.iter().copied()),
            &ring.import_row(message.iter()),
        )
    })
}

fn check_in<R: FieldRing>(
    ring: &R,
    received: &Received<'_>,
    mut word: R::Row,
    message: &R::Row,
) -> Option<Decoded> {
    let (code, n) = (received.code, received.code.length());
    let codeword = evaluate(ring, message, code.dimension(), &prepared(ring, code).support, n);
    ring.combine(&mut word, None, &ring.neg(&ring.one()), &codeword, &[Span::aligned(0..n)]);
    let error_rank = residual_rank(ring, received, &word);
    (error_rank <= received.radius).then(|| {
        let [codeword, error] = [codeword, word].map(|row| Word::Row(Arc::new(row), n));
        let message = ring.export_row(message, code.dimension());
        Decoded { field: code.field().clone(), message, codeword, error, error_rank }
    })
}

/// The rank once the erasures are taken out, or something above the radius if it is above it.
fn residual_rank<R: FieldRing>(ring: &R, received: &Received<'_>, error: &R::Row) -> usize {
    let (field, erasures) = (received.code.field(), received.erasures);
    let punctured =
        erasures.and_then(Erasures::puncture).map(|puncture| puncture.apply(ring, field, error));
    let kept = received.code.length() - erasures.map_or(0, Erasures::column_rank);
    let erased = erasures.map_or(&[][..], Erasures::rows);
    let mut spanning = ring.zeros(kept + erased.len());
    ring.copy(&mut spanning, punctured.as_ref().unwrap_or(error), Span::aligned(0..kept));
    erased
        .iter()
        .enumerate()
        .for_each(|(index, value)| ring.set(&mut spanning, kept + index, &ring.import(value)));
    let cap = received.radius + erased.len();
    let packed = field.base().is_ground().then(|| ring.rank(&mut spanning, cap)).flatten();
    let by_values = || {
        field.span_rank(
            &ring.export_row(&spanning, kept + erased.len()).iter().collect::<Vec<_>>(),
            cap,
        )
    };
    packed.unwrap_or_else(by_values) - erased.len()
}

pub(crate) fn encode<'a>(
    code: &Code,
    message: impl ExactSizeIterator<Item = &'a Value>,
) -> Vec<Value> {
    with_ring!(code.field(), |ring| {
        let support = &prepared(ring, code).support;
        let codeword =
            evaluate(ring, &ring.import_row(message), code.dimension(), support, code.length());
        ring.export_row(&codeword, code.length())
    })
}

pub(crate) fn syndrome(code: &Code, word: &[&Value]) -> Vec<Value> {
    with_ring!(code.field(), |ring| {
        let (dual, word) =
            (ring.import_row(code.dual_support().iter()), ring.import_row(word.iter().copied()));
        ring.export_row(
            &moore_product(ring, &dual, &word, code.length(), code.redundancy()),
            code.redundancy(),
        )
    })
}

/// Some word that has this syndrome.
pub(crate) fn coset_word(code: &Code, syndrome: &[&Value]) -> Vec<Value> {
    with_ring!(code.field(), |ring| {
        let Prepared { support, cosets, .. } = prepared(ring, code);
        let cosets = cosets.get_or_init(|| {
            let dual = ring.import_row(code.dual_support().iter());
            Cosets::new(ring, support, &dual, code.length(), code.dimension())
                .expect("the Moore matrix is invertible")
        });
        ring.export_row(
            &cosets.word(ring, &ring.import_row(syndrome.iter().copied())),
            code.length(),
        )
    })
}
