//! Words built from the decoder's own primes must not make it take many more than they name.

use crate::places::split_prime;
use crate::places::tally::PLACES;
use crate::{BigInt, Code, Element, Field, Measurements, Method, Random, Result};

/// The primes of a word, as it is built from those at the given positions of a sequence.
const POSITIONS: [fn(usize) -> usize; 3] = [|index| index, |index| 8 * index + 7, early_turns];
const UNLUCKY: usize = 12;

/// 1, 3, 7, 15, 23, …: where a word that decodes modulo every prime is searched for failure.
fn early_turns(index: usize) -> usize {
    if index < 2 { 2 * index + 1 } else { 8 * index - 9 }
}

fn expect_failure<T>(call: impl FnOnce() -> Result<T>) {
    PLACES.set(0);
    assert!(call().is_err_and(|error| error.is_undecodable()));
    // Each lift that is tried takes a few primes more, to be encoded.
    assert!((1..=8 * (UNLUCKY + 1) + 4 * UNLUCKY).contains(&PLACES.get()), "{}", PLACES.get());
}

fn inert_primes(field: &Field, above: u64) -> Vec<BigInt> {
    let first = field.inert_prime_above(above).ok();
    let primes = std::iter::successors(first, |last| field.inert_prime_above(last.clone()).ok());
    primes.take(8 * UNLUCKY).map(BigInt::from).collect()
}

/// Products of primes that one route or another takes.
fn products(field: &Field) -> Vec<Element> {
    let split = (0..8 * UNLUCKY).map(|index| split_prime(field, index).unwrap().modulus.prime());
    let sequences =
        [split.map(BigInt::from).collect(), inert_primes(field, 1), inert_primes(field, 1 << 49)];
    let mut products = Vec::new();
    for primes in &sequences {
        for place in POSITIONS {
            let product: BigInt = (0..UNLUCKY).map(|index| &primes[place(index)]).product();
            products.push(field.integer(product));
        }
    }
    products
}

/// Words past the radius that hide it modulo `product`, or cannot be reduced modulo it.
fn stubborn_words(code: &Code, product: &Element) -> Vec<Vec<Element>> {
    let (field, n, mut random) = (code.field(), code.length(), Random::new(3));
    let scaled = |word: &[Element], factor: &Element| -> Vec<Element> {
        word.iter().map(|element| element * factor).collect()
    };
    let wider = Code::new(field, n, code.dimension() + 1).unwrap();
    let ends_early = wider.encode(&random.message(&wider)).unwrap();
    let far = random.error(field, n, code.radius() + 1).unwrap();
    let hidden = scaled(&random.error(field, n, 1).unwrap(), product);
    let inverse = product.inverse().unwrap();
    vec![
        scaled(&ends_early, product),
        scaled(&ends_early, &inverse),
        scaled(&far, product),
        scaled(&far, &inverse),
        random.add_error(&hidden, code.radius()).unwrap(),
    ]
}

#[test]
fn words_and_syndromes_take_a_linear_number_of_primes() {
    let code = Code::new(&Field::cyclotomic(7).unwrap(), 6, 2).unwrap();
    for product in products(code.field()) {
        for word in stubborn_words(&code, &product) {
            for method in [Method::Split, Method::Inert] {
                expect_failure(|| code.decoder().method(method).decode(&word));
            }
            let syndrome = code.syndrome(&word).unwrap();
            expect_failure(|| code.decode_syndrome(&syndrome));
        }
    }
}

#[test]
fn recovery_takes_a_linear_number_of_primes() {
    let field = Field::cyclotomic(7).unwrap();
    for product in products(&field) {
        let code = Code::new(&field, 6, 4).unwrap();
        for word in stubborn_words(&code, &product).into_iter().skip(2) {
            let rational = |entry: &Element| entry.to_rational().unwrap();
            let rows: Vec<Vec<_>> =
                word.iter().map(|row| row.coordinates().iter().map(rational).collect()).collect();
            let measurements = Measurements::of(&rows, 1).unwrap();
            expect_failure(|| measurements.recover());
        }
    }
}

/// The measurements of an anti-diagonal matrix have a short recurrence that fits no matrix.
#[test]
fn recovery_refutes_a_false_recurrence_by_a_few_primes() {
    let side = 102;
    let entry = |row: usize, column: usize| BigInt::from(u8::from(row + column + 1 == side)).into();
    let rows: Vec<Vec<_>> =
        (0..side).map(|row| (0..side).map(|column| entry(row, column)).collect()).collect();
    let measurements = Measurements::of(&rows, 10).unwrap();
    PLACES.set(0);
    assert!(measurements.recover().is_err_and(|error| error.is_undecodable()));
    assert!((2..=4).contains(&PLACES.get()), "{}", PLACES.get());
}
