//! Finding the primes below 2^50 that split completely in L, from the largest down.
//!
//! A prime splits completely if the modulus of K has distinct roots modulo it, as many as its
//! degree, and the same holds for T at each of those roots. Each root for K stands for one prime
//! ideal of K.

use super::conductor::splitting_modulus;
use crate::arithmetic::Value;
use crate::field::Field;
use crate::flint::{RationalPoly, word};
use crate::kernel::{Modulus, PRIME_BITS};
use crate::rows::{SplitIdeal, SplitPrime};

/// The `index`-th split prime. `None` if they are too rare to search for.
pub(crate) fn split_prime(field: &Field, index: usize) -> Option<&SplitPrime> {
    let found = field.split_primes();
    found.primes.get(index, |last| {
        let bound = last.map_or(1 << PRIME_BITS, |last| last.modulus.prime());
        let step = *found.step.get_or_init(|| splitting_modulus(field));
        search_below(field, step, bound, last.is_none())
    })
}

/// How a prime behaves in L.
enum Splitting {
    Complete(SplitPrime),
    /// This many of its ideals in K split, and the others do not. So L is not Galois over Q.
    Partial(usize),
    Other,
}

/// The largest split prime below `bound` that is 1 modulo `step`. Giving up is safe, since the
/// callers have slower ways that need no split prime.
fn search_below(field: &Field, step: u64, bound: u64, is_first: bool) -> Option<SplitPrime> {
    /// With fewer than one complete splitting in this many partial ones, inert primes are cheaper.
    const PARTIAL_SPLITTINGS: usize = 64;
    let candidates = (1..=(bound - 2) / step).rev().map(|multiple| multiple * step + 1);
    // Where L is Galois over Q, one prime in [L:Q] splits, so this many tries all but never fail.
    let patience = 4096 + 32 * field.total_degree();
    // Otherwise each distinct conjugate of L splits by a chance of its own, which is 1/m. With c
    // conjugates, a search then takes about m^c tries.
    let is_futile = |conjugates: usize| field.degree().saturating_pow(conjugates as u32) > patience;
    let (ideals, mut partial) = (field.base().degree(), 0);
    for prime in candidates.filter(|&candidate| word::is_prime(candidate)).take(patience) {
        match split(field, Modulus::new(prime, field.cpu())) {
            Splitting::Complete(found) => return Some(found),
            Splitting::Partial(splitting) if is_first => {
                partial += 1;
                // The ideals that belong to one conjugate split together, so the share of those
                // that split suggests how many conjugates there are.
                if is_futile(ideals / splitting)
                    || is_futile(ideals) && partial == PARTIAL_SPLITTINGS
                {
                    break;
                }
            }
            _ => {}
        }
    }
    None
}

fn reduce(modulus: &Modulus, poly: &RationalPoly) -> Option<Vec<u64>> {
    let scale = modulus.inverse(poly.denominator().modulo_word(modulus.prime()))?;
    Some(
        poly.numerators()
            .iter()
            .map(|top| modulus.mul(top.modulo_word(modulus.prime()), scale))
            .collect(),
    )
}

/// A polynomial over K, with `root` for K's generator.
fn reduce_at(field: &Field, modulus: &Modulus, poly: &[Value], root: u64) -> Option<Vec<u64>> {
    if field.is_ground() {
        return reduce(modulus, &RationalPoly::from_list(poly.iter().map(Value::rational)));
    }
    poly.iter()
        .map(|value| Some(modulus.evaluate(&reduce(modulus, value.number())?, root)))
        .collect()
}

fn split(field: &Field, modulus: Modulus) -> Splitting {
    let Some((base_modulus, base_roots)) = split_base(field.base(), &modulus) else {
        return Splitting::Other;
    };
    let mut ideals = Vec::new();
    for base_root in base_roots {
        match split_ideal(field, &modulus, base_root) {
            Some(ideal) => ideals.push(ideal),
            None if ideals.is_empty() => return Splitting::Other,
            None => {}
        }
    }
    if ideals.len() < field.base().degree() {
        return Splitting::Partial(ideals.len());
    }
    Splitting::Complete(SplitPrime::new(modulus, base_modulus, ideals))
}

/// K's modulus and its sorted roots, if it splits.
fn split_base(base: &Field, modulus: &Modulus) -> Option<(Vec<u64>, Vec<u64>)> {
    if base.is_ground() {
        return Some((vec![modulus.neg(1), 1], vec![1]));
    }
    let poly = reduce_at(base.base(), modulus, base.modulus_values(), 1)?;
    let Some(conductor) = base.conductor().map(|conductor| conductor as u64) else {
        let roots = word::split(&poly, modulus.prime())?;
        return Some((poly, roots));
    };
    let root = root_of_unity(modulus, &poly, conductor);
    let units = (1..=conductor).filter(|&unit| word::gcd(unit, conductor) == 1);
    let mut roots: Vec<u64> = units.map(|unit| modulus.pow(root, unit)).collect();
    roots.sort_unstable();
    Some((poly, roots))
}

/// The ideal of K at this root, if it splits in L.
fn split_ideal(field: &Field, modulus: &Modulus, base_root: u64) -> Option<SplitIdeal> {
    let poly = reduce_at(field.base(), modulus, field.modulus_values(), base_root)?;
    let first = match field.conductor() {
        Some(conductor) => root_of_unity(modulus, &poly, conductor as u64),
        None => word::split(&poly, modulus.prime())?[0],
    };
    let theta = reduce_at(field.base(), modulus, field.theta_coordinates(), base_root)?;
    let orbit = std::iter::successors(Some(first), |&root| Some(modulus.evaluate(&theta, root)));
    Some(SplitIdeal { base_root, modulus: poly, roots: orbit.take(field.degree()).collect() })
}

/// A root of the cyclotomic polynomial, for a prime that is 1 modulo the conductor.
fn root_of_unity(modulus: &Modulus, poly: &[u64], conductor: u64) -> u64 {
    let mut candidates = (2..).map(|base| modulus.pow(base, (modulus.prime() - 1) / conductor));
    candidates
        .find(|&root| modulus.evaluate(poly, root) == 0)
        .expect("the group of units is cyclic")
}
