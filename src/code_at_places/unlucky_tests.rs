//! Words built to be unlucky at the very primes that the decoder picks.

use crate::places::split_prime;
use crate::{Algorithm, Basis, BigInt, Code, Element, Erasures, Field, Matrix, Method, Random};

const UNLUCKY: usize = 5;

struct Setting {
    code: Code,
    random: Random,
    message: Vec<Element>,
    /// Each is zero modulo all the first primes; the second in one lane only.
    vanishing: [Element; 2],
}

fn settings() -> Vec<Setting> {
    let base = Field::rationals().extension("j^2 + j + 1").unwrap();
    let fields = [
        Field::cyclotomic(7).unwrap(),
        Field::rationals()
            .extension("a^6 + a^5 - 5a^4 - 4a^3 + 6a^2 + 3a - 1")
            .unwrap()
            .with_theta("a^2 - 2")
            .unwrap(),
        Field::kummer(6, &base.integer(2), &base.element("j + 1").unwrap()).unwrap(),
    ];
    let setting = |field: Field| {
        let primes = (0..UNLUCKY).map(|index| split_prime(&field, index).unwrap());
        let product: BigInt =
            primes.clone().map(|prime| BigInt::from(prime.modulus.prime())).product();
        let partial = primes.fold(field.one(), |x, prime| {
            x * (field.generator() - field.integer(prime.ideals[0].roots[0]))
        });
        let (code, mut random) = (Code::new(&field, 6, 2).unwrap(), Random::new(7));
        Setting {
            message: random.message(&code),
            vanishing: [field.integer(product), partial],
            code,
            random,
        }
    };
    fields.map(setting).into()
}

fn scaled(word: &[Element], factor: &Element) -> Vec<Element> {
    word.iter().map(|element| element * factor).collect()
}

/// Checks every algorithm on split primes; `None` expects a proof of failure.
fn expect(
    code: &Code,
    message: &[Element],
    error: &[Element],
    erasures: Option<&Erasures>,
    rank: Option<usize>,
) {
    let word = code.field().add_words(&code.encode(message).unwrap(), error).unwrap();
    for algorithm in [
        Algorithm::Auto,
        Algorithm::Gauss,
        Algorithm::WelchBerlekamp,
        Algorithm::DivisionFreeLowDegree,
    ] {
        let decoder = code.decoder().method(Method::Split).algorithm(algorithm);
        let result = erasures.map_or_else(
            || decoder.decode(&word),
            |erasures| decoder.decode_with_erasures(&word, erasures),
        );
        match rank {
            Some(rank) => assert_eq!(
                result.map(|found| (found.message(), found.error_rank())),
                Ok((message.to_vec(), rank))
            ),
            None => assert!(result.unwrap_err().is_undecodable()),
        }
    }
}

#[test]
fn the_error_vanishes_or_makes_a_pivot_a_zero_divisor() {
    for Setting { code, mut random, message, vanishing } in settings() {
        for factor in &vanishing {
            let error = scaled(&random.error(code.field(), 6, 2).unwrap(), factor);
            expect(&code, &message, &error, None, Some(2));
            assert_eq!(code.decode_syndrome(&code.syndrome(&error).unwrap()).unwrap(), error);
        }
    }
}

#[test]
fn the_rank_drops() {
    for Setting { code, mut random, message, vanishing } in settings() {
        let field = code.field();
        for (visible, hidden, rank) in [(1, 1, Some(2)), (2, 1, None), (0, 3, None)] {
            let hidden = scaled(&random.error(field, 6, hidden).unwrap(), &vanishing[0]);
            let error = random.add_error(&hidden, visible).unwrap();
            expect(&code, &message, &error, None, rank);
        }
    }
}

#[test]
fn the_message_looks_small_or_has_the_primes_for_denominator() {
    for Setting { code, mut random, message, vanishing } in settings() {
        let error = random.error(code.field(), 6, 2).unwrap();
        for factor in &vanishing {
            expect(&code, &[&message[0] + factor, message[1].clone()], &error, None, Some(2));
            expect(&code, &scaled(&message, &factor.inverse().unwrap()), &error, None, Some(2));
        }
    }
}

#[test]
fn the_support_is_dependent() {
    for Setting { code, mut random, message, vanishing } in settings() {
        for (position, factor) in [1, 5]
            .into_iter()
            .flat_map(|position| vanishing.iter().map(move |factor| (position, factor)))
        {
            let mut support = code.support();
            support[position] = &support[0] + &support[position] * factor;
            let code = Code::with_support(code.field(), &support, 2).unwrap();
            expect(&code, &message, &random.error(code.field(), 6, 2).unwrap(), None, Some(2));
            expect(&code, &message, &random.error(code.field(), 6, 3).unwrap(), None, None);
        }
    }
}

#[test]
fn the_erasures_lose_rank() {
    for Setting { code, mut random, message, vanishing } in settings() {
        let (base, basis) = (code.field().base(), Basis::powers(code.field()));
        let mut rows = random.matrix(base, 2, 6, 2).unwrap().to_rows();
        rows[1] =
            base.add_words(&rows[0], &scaled(&rows[1], &vanishing[0].coordinates()[0])).unwrap();
        let known = Matrix::new(base, &rows).unwrap();
        let damage = random.matrix(base, 6, 2, 2).unwrap().checked_mul(&known).unwrap();
        let columns = (damage.clone(), Erasures::network(&basis, None, Some(&known)).unwrap());
        let rows = (
            damage.transpose(),
            Erasures::network(&basis, Some(&known.transpose()), None).unwrap(),
        );
        for (damage, erasures) in [columns, rows] {
            let error = random.add_error(&basis.word(&damage).unwrap(), 1).unwrap();
            expect(&code, &message, &error, Some(&erasures), Some(1));
        }
    }
}

#[test]
fn a_run_that_ends_early_needs_an_inert_prime_to_prove_failure() {
    for Setting { code, mut random, message, .. } in settings() {
        let wider = Code::new(code.field(), 6, 3).unwrap();
        expect(&code, &message, &wider.encode(&random.message(&wider)).unwrap(), None, None);
    }
}
