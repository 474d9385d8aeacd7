//! Every family and model of erasures on inputs that the first places divide, or cannot reduce.
//!
//! Decoding is linear over K. If some damage alone decodes to the message d, then the codeword of f
//! plus c times the damage decodes to f + c·d with the same rank, and otherwise both fail.

use crate::places::{product_of_first, scaled, unlucky_factors};
use crate::zoo::{field, infinite_fields};
use rayon::prelude::*;
use theta_codes::{
    AnyCode, Basis, Code, Element, Erasures, Error, ExtendedCode, Field, InterleavedCode,
    Interleaving, Method, Random,
};

type Words = Vec<Vec<Element>>;

const KINDS: [Interleaving; 2] = [Interleaving::Vertical, Interleaving::Horizontal];

#[derive(Clone, Copy, Debug)]
enum Model {
    Errors,
    Network,
    Lines,
}

fn families(field: &Field, random: &mut Random) -> Vec<AnyCode> {
    let n = field.degree().min(7);
    let drawn = Code::with_support(field, &random.support(field, n).unwrap(), 1).unwrap();
    let on_powers = Code::new(field, n, 1).unwrap();
    vec![
        ExtendedCode::new(field, &random.error(field, n + 2, n).unwrap(), 1).unwrap().into(),
        InterleavedCode::new(&on_powers, 2, Interleaving::Vertical).unwrap().into(),
        InterleavedCode::new(&drawn, 3, Interleaving::Horizontal).unwrap().into(),
        drawn.into(),
    ]
}

fn encode(code: &AnyCode, messages: &Words) -> Words {
    match code {
        AnyCode::Gabidulin(code) => vec![code.encode(&messages[0]).unwrap()],
        AnyCode::Extended(code) => vec![code.encode(&messages[0]).unwrap()],
        AnyCode::Interleaved(code) => code.encode(messages).unwrap(),
        _ => unreachable!(),
    }
}

fn decode(code: &AnyCode, words: &Words, erasures: &Erasures) -> Result<(Words, usize), Error> {
    let decoded = match code {
        AnyCode::Gabidulin(code) => {
            let inert = code.decoder().method(Method::Inert);
            let by_default = code.decode_with_erasures(&words[0], erasures);
            assert_eq!(inert.decode_with_erasures(&words[0], erasures), by_default);
            by_default?
        }
        AnyCode::Extended(code) => code.decode_with_erasures(&words[0], erasures)?,
        AnyCode::Interleaved(code) => {
            let decoded = code.decode_with_erasures(words, erasures)?;
            return Ok((decoded.messages(), decoded.error_rank()));
        }
        _ => unreachable!(),
    };
    Ok((vec![decoded.message()], decoded.error_rank()))
}

/// `None` if the words have no room for it.
fn damage(
    code: &AnyCode,
    rank: usize,
    model: Model,
    random: &mut Random,
) -> Option<(Words, Erasures)> {
    let (field, n) = (code.field(), code.length());
    let (zeros, known) = (vec![field.zero(); n], usize::from(matches!(model, Model::Network)));
    let (mut words, mut erasures) = match code {
        AnyCode::Interleaved(code) => random
            .add_joint_error(code, &vec![zeros; code.word_count()], rank, known, known)
            .ok()?,
        _ => random
            .add_erasures(&zeros, rank, known, known)
            .map(|(word, erasures)| (vec![word], erasures))
            .ok()?,
    };
    if let Model::Lines = model {
        for word in &mut words {
            word[0] = &word[0] + field.generator() + field.one();
            word[n - 1] = &word[n - 1] - field.one();
        }
        erasures =
            Erasures::lines(&Basis::powers(field), n, &[(0, 0), (1, 0), (0, n - 1)]).unwrap();
    }
    Some((words, erasures))
}

/// Each word times its own factor, in both lists, and then their sum.
fn combination(left: (&Words, &[&Element]), right: (&Words, &[&Element])) -> Words {
    let sum = |index: usize| {
        let [left, right] =
            [left, right].map(|(words, factors)| scaled(&words[index], factors[index]));
        left[0].field().add_words(&left, &right).unwrap()
    };
    (0..left.0.len()).map(sum).collect()
}

/// Tells whether the damage decodes.
fn check_scalings(
    code: &AnyCode,
    damage: &Words,
    erasures: &Erasures,
    factors: &[Element],
    random: &mut Random,
) -> bool {
    let (one, count) = (code.field().one(), damage.len());
    let messages: Words = (0..count).map(|_| vec![random.element(code.field())]).collect();
    let (codewords, unscaled) = (encode(code, &messages), decode(code, damage, erasures));
    for factor in factors {
        let (none, all) = (vec![&one; count], vec![factor; count]);
        let last_only = [&none[1..], &[factor]].concat();
        for (of_message, of_damage) in [(&all, &none), (&none, &all), (&last_only, &last_only)] {
            let words = combination((&codewords, of_message), (damage, of_damage));
            let expected = unscaled.clone().map(|(found, rank)| {
                (combination((&messages, of_message), (&found, of_damage)), rank)
            });
            assert_eq!(decode(code, &words, erasures), expected, "{code:?} {erasures:?}");
        }
    }
    unscaled.is_ok()
}

#[test]
fn scaling_by_the_first_places_changes_no_answer() {
    let verdicts = infinite_fields().into_par_iter().flat_map_iter(|field| {
        let (factors, mut random, mut verdicts) =
            (unlucky_factors(&field), Random::new(1), Vec::new());
        for code in families(&field, &mut random) {
            for model in [Model::Errors, Model::Network, Model::Lines] {
                let erased = if matches!(model, Model::Errors) { 0 } else { 2 };
                let Some(checks) = (code.minimum_distance() - 1).checked_sub(erased) else {
                    continue;
                };
                for rank in checks / 2..=checks / 2 + 2 {
                    let Some((damage, erasures)) = damage(&code, rank, model, &mut random) else {
                        continue;
                    };
                    let decodes = check_scalings(&code, &damage, &erasures, &factors, &mut random);
                    assert!(decodes || rank > checks / 2, "{code:?} {model:?}");
                    verdicts.push((rank > checks / 2, decodes));
                }
            }
        }
        verdicts
    });
    let verdicts: Vec<(bool, bool)> = verdicts.collect();
    for past_half_and_decodes in [(false, true), (true, true), (true, false)] {
        assert!(verdicts.iter().filter(|&&verdict| verdict == past_half_and_decodes).count() > 20);
    }
}

#[test]
fn an_early_lift_within_the_large_radius_is_no_answer() {
    for field in infinite_fields().into_iter().filter(|field| field.degree() >= 5) {
        let single = Code::new(&field, 5, 1).unwrap();
        for (factor, kind) in
            unlucky_factors(&field).iter().flat_map(|x| KINDS.map(|kind| (x, kind)))
        {
            // The word is at rank 2 from its codeword, and at rank 3, the radius, from zero.
            let code = InterleavedCode::new(&single, 3, kind).unwrap();
            let messages = [factor.clone(), field.zero(), field.zero()].map(|value| vec![value]);
            let mut words = code.encode(&messages).unwrap();
            words[0][..2].fill(field.zero());
            let found = code.decode(&words).unwrap();
            assert_eq!((found.messages(), found.error_rank()), (messages.to_vec(), 2));
        }
    }
}

#[test]
fn words_that_say_too_little_fail_until_one_says_more() {
    for field in infinite_fields().into_iter().filter(|field| field.degree() >= 6) {
        let (factor, mut random) = (product_of_first(&field, 30), Random::new(2));
        let drawn = Code::with_support(&field, &random.support(&field, 6).unwrap(), 1).unwrap();
        for (single, kind) in [Code::new(&field, 6, 1).unwrap(), drawn].iter().zip(KINDS) {
            let code = InterleavedCode::new(single, 2, kind).unwrap();
            let zeros = vec![vec![field.zero(); 6]; 2];
            let (errors, _) = random.add_joint_error(&code, &zeros, 3, 0, 0).unwrap();
            let twice = code.decode(&[&errors[0], &errors[0]]);
            assert!(matches!(twice, Err(Error::NoneFound { .. })), "{field}");
            // At the first places these two words are equal as well.
            let almost = field.add_words(&errors[0], &scaled(&errors[1], &factor)).unwrap();
            assert_eq!(code.decode(&[&errors[0], &almost]).unwrap().errors()[1], almost);
        }
    }
}

#[test]
fn messages_that_need_hundreds_of_places_decode() {
    let mut fields = infinite_fields();
    fields.push(field("GF(17)(x)[a]/(a^17 - a - x)", "a + 1"));
    fields.into_par_iter().for_each(|field| {
        let size = if field.characteristic() == 0u32.into() { 12_000 } else { 600 };
        let mut random = Random::new(3).with_size(size).unwrap();
        let code = Code::new(&field, field.degree().min(3), 1).unwrap();
        let message = random.message(&code);
        let word =
            Random::new(4).add_error(&code.encode(&message).unwrap(), code.radius()).unwrap();
        for method in [Method::Auto, Method::Inert] {
            assert_eq!(code.decoder().method(method).decode(&word).unwrap().message(), message);
        }
    });
}
