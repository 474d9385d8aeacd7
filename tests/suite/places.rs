//! The first places of each route of an infinite field, from which unlucky inputs are built.

use theta_codes::{BigInt, Code, Element, Event, Field, Method};

/// What a decoder reports for a message that is too large for `count` places.
fn observed(field: &Field, method: Method, count: usize) -> Vec<Element> {
    let large = match field.characteristic() == 0u32.into() {
        true => field.integer(3).pow(40 * count),
        false => field.element("x + 1").unwrap().pow(12 * count),
    };
    let (code, mut places) = (Code::new(field, 1, 1).unwrap(), Vec::new());
    let record = |event: &Event| match event {
        Event::Prime { prime, .. } => places.push(field.integer(BigInt::from(prime.clone()))),
        Event::Place { polynomial, .. } => {
            places.push(field.from_coordinates(std::slice::from_ref(polynomial)).unwrap());
        }
        _ => {}
    };
    code.decoder().method(method).observe(&[large.unwrap()], None, record).unwrap();
    // A prime is reported once for each ideal of K above it.
    places.dedup();
    assert!(places.len() >= count, "{field}");
    places.truncate(count);
    places
}

/// The first `count` split primes of a number field.
pub fn first_split_primes(field: &Field, count: usize) -> Vec<BigInt> {
    let integer = |prime: &Element| prime.to_rational().unwrap().to_integer();
    observed(field, Method::Split, count).iter().map(integer).collect()
}

/// The product of the first `count` places of every route, as an element of L that lies in K.
pub fn product_of_first(field: &Field, count: usize) -> Element {
    let mut places = observed(field, Method::Inert, count);
    if field.characteristic() == 0u32.into() {
        places.extend(observed(field, Method::Split, count));
        let small = std::iter::successors(field.least_inert_prime().ok(), |last| {
            field.inert_prime_above(last.clone()).ok()
        });
        places.extend(small.take(count).map(|prime| field.integer(prime)));
    }
    places.into_iter().fold(field.one(), |product, place| product * place)
}

/// Products of one place and of several, and their inverses.
pub fn unlucky_factors(field: &Field) -> Vec<Element> {
    let products = [1, 9].map(|count| product_of_first(field, count));
    products.into_iter().flat_map(|product| [product.inverse().unwrap(), product]).collect()
}

pub fn scaled(word: &[Element], factor: &Element) -> Vec<Element> {
    word.iter().map(|element| element * factor).collect()
}
