//! Words whose coordinates take from two primes to more than a thousand.

use crate::places::{product_of_first, scaled};
use crate::zoo::field;
use theta_codes::{Algorithm, BigInt, Code, Element, Method, Random};

fn assert_corrects(code: &Code, message: &[Element], error: &[Element]) {
    let field = code.field();
    let codeword = code.generator_matrix().unwrap().word_mul(message).unwrap();
    assert!(code.encode(message).unwrap() == codeword, "{field}");
    let decoded = code.decode(&field.add_words(&codeword, error).unwrap()).unwrap();
    assert!(decoded.message() == message && decoded.error() == error, "{field}");
}

fn source(bits: u32) -> Random {
    Random::new(bits.into()).with_size(bits).unwrap()
}

#[test]
fn the_message_and_the_error_may_each_be_long() {
    for name in ["Q(zeta7)", "Q(zeta25)"] {
        let code = Code::new(&field(name, ""), 6, 2).unwrap();
        let sizes = [1, 49, 57, 64, 99, 101, 700, 3300, 4000];
        for (of_message, of_error) in sizes.into_iter().flat_map(|x| [(x, x), (x, 3), (3, x)]) {
            let error = source(of_error).error(code.field(), 6, 2).unwrap();
            assert_corrects(&code, &source(of_message).message(&code), &error);
        }
    }
    let code = Code::new(&field("Q(zeta7)", ""), 4, 2).unwrap();
    let error = source(60_000).error(code.field(), 4, 1).unwrap();
    assert_corrects(&code, &source(60_000).message(&code), &error);
}

/// The word has no denominator, so the lift expects integers.
#[test]
fn a_word_of_integers_may_have_a_message_of_fractions() {
    let field = field("Q(zeta7)", "");
    let code = Code::new(&field, 6, 1).unwrap();
    for bits in [64, 1000, 9000] {
        // A message of one coefficient is a multiple of the support, whose elements share a factor.
        let factor = field.integer(BigInt::from(3).pow(bits / 2));
        let code = Code::with_support(&field, &scaled(&code.support(), &factor), 1).unwrap();
        let error = source(bits).error(&field, 6, 2).unwrap();
        for size in [1, bits] {
            let message = scaled(&source(size).message(&code), &factor.inverse().unwrap());
            assert_corrects(&code, &message, &error);
        }
    }
}

#[test]
fn long_errors_may_vanish_at_the_first_hundred_primes() {
    let code = Code::new(&field("Q(zeta7)", ""), 6, 2).unwrap();
    let (field, mut random) = (code.field(), source(6000));
    let hidden = scaled(&source(1).error(field, 6, 1).unwrap(), &product_of_first(field, 100));
    let error = field.add_words(&random.error(field, 6, 1).unwrap(), &hidden).unwrap();
    assert_corrects(&code, &random.message(&code), &error);
    let far = field.add_words(&random.error(field, 6, 2).unwrap(), &hidden).unwrap();
    assert!(code.decode(&far).unwrap_err().is_undecodable());
}

#[test]
fn long_coefficients_are_multiplied_in_the_field_itself() {
    for field in [field("Q(zeta7)", ""), field("Q[a]/(8a^3 - 6a + 1)", "2a^2 - 1")] {
        let (code, mut random) = (Code::new(&field, 3, 1).unwrap(), source(3000));
        let message = random.message(&code);
        let word = random.add_error(&code.encode(&message).unwrap(), 1).unwrap();
        for algorithm in [Algorithm::DivisionFree, Algorithm::WelchBerlekamp] {
            let decoder = code.decoder().method(Method::Direct).algorithm(algorithm);
            assert!(decoder.decode(&word).unwrap().message() == message, "{field}");
        }
    }
}
