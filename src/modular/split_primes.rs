//! Finding the primes below 2^50 that split completely in L, from the largest down.

use crate::field::{Field, Value};
use crate::flint::{Fractions, word};
use crate::kernel::{Modulus, PRIME_BITS};
use std::sync::{Arc, Mutex, PoisonError};

/// A prime ideal of K of degree one, and the m primes of L above it.
pub(super) struct Place {
    /// The residue of K's generator.
    pub base_root: u64,
    /// T modulo this ideal.
    pub modulus: Vec<u64>,
    /// The roots of T, each the image of the one before under θ.
    pub roots: Vec<u64>,
}

pub(super) struct SplitPrime {
    pub modulus: Modulus,
    /// K's modulus; x − 1 for Q.
    pub base_modulus: Vec<u64>,
    pub places: Vec<Place>,
}

#[derive(Default)]
struct Found {
    primes: Vec<Arc<SplitPrime>>,
    too_rare: bool,
}

/// The `index`-th split prime. `None` if they are too rare to search for.
pub(super) fn split_prime(field: &Field, index: usize) -> Option<Arc<SplitPrime>> {
    let found: &Mutex<Found> = field.modular_slot().get_or_init(Mutex::default);
    let mut found = found.lock().unwrap_or_else(PoisonError::into_inner);
    while found.primes.len() <= index && !found.too_rare {
        let bound = found.primes.last().map_or(1 << PRIME_BITS, |last| last.modulus.prime());
        match search_below(field, bound) {
            Some(prime) => found.primes.push(Arc::new(prime)),
            None => found.too_rare = true,
        }
    }
    found.primes.get(index).cloned()
}

fn search_below(field: &Field, bound: u64) -> Option<SplitPrime> {
    let step = field.conductor().or(field.base().conductor()).unwrap_or(1) as u64;
    let candidates = (1..=(bound - 2) / step).rev().map(|multiple| multiple * step + 1);
    // Where L is Galois over Q, one prime in [L:Q] splits, and this many all but never fail.
    let patience = 4096 + 32 * field.total_degree();
    let mut primes = candidates.filter(|&candidate| word::is_prime(candidate)).take(patience);
    primes.find_map(|prime| split(field, Modulus::new(prime, field.cpu())))
}

fn reduce(modulus: &Modulus, poly: &Fractions) -> Option<Vec<u64>> {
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
        return reduce(modulus, &Fractions::from_list(poly.iter().map(Value::rational)));
    }
    poly.iter()
        .map(|value| Some(modulus.evaluate(&reduce(modulus, value.number())?, root)))
        .collect()
}

fn split(field: &Field, modulus: Modulus) -> Option<SplitPrime> {
    let base = field.base();
    let base_modulus = match base.is_ground() {
        true => vec![modulus.neg(1), 1],
        false => reduce_at(base.base(), &modulus, base.modulus_values(), 1)?,
    };
    let place = |base_root: u64| {
        let poly = reduce_at(base, &modulus, field.modulus_values(), base_root)?;
        let theta = reduce_at(base, &modulus, field.theta_coordinates(), base_root)?;
        let first = match field.conductor() {
            Some(conductor) => root_of_unity(&modulus, &poly, conductor as u64),
            None => word::split(&poly, modulus.prime())?[0],
        };
        let orbit =
            std::iter::successors(Some(first), |&root| Some(modulus.evaluate(&theta, root)));
        Some(Place { base_root, modulus: poly, roots: orbit.take(field.degree()).collect() })
    };
    let places = word::split(&base_modulus, modulus.prime())?
        .into_iter()
        .map(place)
        .collect::<Option<_>>()?;
    Some(SplitPrime { modulus, base_modulus, places })
}

/// A root of the cyclotomic polynomial, for a prime that is 1 modulo the conductor.
fn root_of_unity(modulus: &Modulus, poly: &[u64], conductor: u64) -> u64 {
    let mut candidates = (2..).map(|base| modulus.pow(base, (modulus.prime() - 1) / conductor));
    candidates
        .find(|&root| modulus.evaluate(poly, root) == 0)
        .expect("the group of units is cyclic")
}
