//! Encoding and decoding in the field itself.

use super::syndrome::Cosets;
use super::{Algorithm, Decoded, Observer, Plan, Task, Watch, Word, solve};
use crate::code::{Code, Erasures};
use crate::error::{Error, Result};
use crate::field::{Field, FieldRing, Rows, Value, with_ring};
use crate::poly::rows::{evaluate, moore_product};
use crate::poly::{Fault, Newton, Style};
use std::sync::OnceLock;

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
    let plan = Plan::new(algorithm, style, observed);
    // Where a wrong candidate would be huge and slow to check, the remainder rules it out first.
    Plan { top_only: plan.top_only && (field.is_finite() || is_simple_number_field), ..plan }
}

pub(super) fn candidate_in<R: FieldRing>(
    ring: &R,
    received: &Received<'_>,
    support: &R::Row,
    newton: Option<&Newton<R::Row>>,
    plan: Plan,
    observer: Observer<'_>,
) -> Result<R::Row> {
    let (code, erasures) = (received.code, received.erasures);
    let word = ring.import_row(received.word.iter().copied());
    let punctured = erasures
        .and_then(Erasures::puncture)
        .map(|puncture| [support, &word].map(|row| puncture.apply(ring, code.field(), row)));
    let erased =
        erasures.map(|erasures| (ring.import_row(erasures.rows().iter()), erasures.row_rank()));
    let task = Task {
        support: punctured.as_ref().map_or(support, |[support, _]| support),
        word: punctured.as_ref().map_or(&word, |[_, word]| word),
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

fn candidate_row<R: FieldRing>(
    ring: &R,
    received: &Received<'_>,
    plan: Plan,
    observer: Observer<'_>,
) -> Result<R::Row> {
    let code = received.code;
    let Prepared { support, newton, .. } = prepared(ring, code);
    let make = || Newton::new(ring, support, code.length(), code.dimension());
    let newton = (plan.prepared && received.erasures.is_none())
        .then(|| newton.get_or_init(make).as_ref())
        .transpose();
    candidate_in(ring, received, support, newton.map_err(|fault| *fault)?, plan, observer)
}

/// The only message that can be the answer. It is not checked.
pub(crate) fn candidate(
    received: &Received<'_>,
    algorithm: Algorithm,
    observer: Observer<'_>,
) -> Result<Vec<Value>> {
    let plan = plan(received, algorithm, observer.is_some());
    with_ring!(received.code.field(), |ring| {
        Ok(ring
            .export_row(&candidate_row(ring, received, plan, observer)?, received.code.dimension()))
    })
}

pub(crate) fn decode(
    received: &Received<'_>,
    algorithm: Algorithm,
    observer: Observer<'_>,
) -> Result<Decoded> {
    check(received, candidate(received, algorithm, observer)?).ok_or_else(|| received.undecodable())
}

/// The answer, if the codeword of this message lies within the radius.
pub(crate) fn check(received: &Received<'_>, message: Vec<Value>) -> Option<Decoded> {
    let field = received.code.field();
    let codeword = encode(received.code, message.iter());
    let error: Vec<Value> =
        received.word.iter().zip(&codeword).map(|(y, c)| field.arithmetic().sub(y, c)).collect();
    let error_rank = residual_rank(field, &error, received.erasures, received.radius);
    (error_rank <= received.radius).then(|| Decoded {
        field: field.clone(),
        message,
        codeword: Word::Values(codeword),
        error: Word::Values(error),
        error_rank,
    })
}

/// The rank once the erasures are taken out, or something above `cap` if it is above `cap`.
fn residual_rank(field: &Field, error: &[Value], erasures: Option<&Erasures>, cap: usize) -> usize {
    let punctured = erasures.and_then(Erasures::puncture).map(|puncture| {
        with_ring!(field, |ring| {
            ring.export_row(
                &puncture.apply(ring, field, &ring.import_row(error.iter())),
                puncture.columns.kept.len(),
            )
        })
    });
    let erased = erasures.map_or(&[][..], Erasures::rows);
    let spanning: Vec<&Value> =
        punctured.as_deref().unwrap_or(error).iter().chain(erased).collect();
    field.span_rank(&spanning, cap + erased.len()) - erased.len()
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
