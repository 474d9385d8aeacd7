//! The standard traits and the small calls that spare a user a detour.

use crate::zoo::field;
use std::ops::Deref;
use std::sync::{Arc, Mutex};
use theta_codes::{
    Algorithm, AnyCode, Basis, Code, Element, Error, Event, ExtendedCode, InterleavedCode,
    Interleaving, Method, Random,
};

#[test]
fn algorithms_and_methods_print_their_names_and_read_them_in_any_case() {
    let algorithms = [
        ("auto", Algorithm::Auto),
        ("gauss", Algorithm::Gauss),
        ("welch-berlekamp", Algorithm::WelchBerlekamp),
        ("division-free", Algorithm::DivisionFree),
        ("low-degree", Algorithm::LowDegree),
        ("division-free-low-degree", Algorithm::DivisionFreeLowDegree),
    ];
    for (name, algorithm) in algorithms {
        assert_eq!(algorithm.to_string(), name);
        assert_eq!(format!(" {}\t", name.to_uppercase()).parse(), Ok(algorithm));
    }
    let methods = [
        ("auto", Method::Auto),
        ("direct", Method::Direct),
        ("inert", Method::Inert),
        ("split", Method::Split),
    ];
    for (name, method) in methods {
        assert_eq!(method.to_string(), name);
        assert_eq!(format!(" {}\t", name.to_uppercase()).parse(), Ok(method));
    }
}

#[test]
fn an_unknown_name_is_refused_with_the_choices() {
    assert_eq!(
        "gauss".parse::<Method>().unwrap_err().to_string(),
        "unknown method `gauss`; the choices are auto, direct, inert, split"
    );
    for text in ["", "division", "split"] {
        assert!(matches!(text.parse::<Algorithm>(), Err(Error::Invalid { .. })), "{text}");
    }
}

#[test]
fn the_text_of_a_modulus_is_the_one_that_elements_are_reduced_by() {
    let cases = [
        ("Q", None),
        ("GF(5)(x)", None),
        ("Q(zeta5)", Some("a^4 + a^3 + a^2 + a + 1")),
        ("Q[b]/(2b^2 - 5)", Some("b^2 - 5/2")),
        ("Q[j]/(j^2 + j + 1)[a]/(a^3 - j - 3)", Some("a^3 - j - 3")),
        ("GF(3)(x)[a]/(a^3 - a - x)", Some("a^3 + 2*a + 2*x")),
        ("GF(4^3)/GF(4)", Some("a^6 + a^4 + a^3 + a + 1")),
    ];
    for (name, modulus) in cases {
        assert_eq!(field(name, "").modulus_text().as_deref(), modulus, "{name}");
    }
}

#[test]
fn codes_are_equal_when_field_support_and_dimension_are() {
    let (field, same_field) = (field("Q(zeta7)", ""), field("Q(zeta7)", ""));
    let code = Code::new(&field, 3, 2).unwrap();
    let on = |support| Code::with_support(&same_field, &same_field.word(support).unwrap(), 2);
    assert_eq!(code, on(["1", "a", "a^2"]).unwrap());
    assert_eq!(code, code.dual().unwrap().dual().unwrap());

    assert_ne!(code, on(["2", "2a", "2a^2"]).unwrap());
    assert_ne!(code, Code::new(&field, 3, 1).unwrap());
    assert_ne!(code, Code::new(&field, 4, 2).unwrap());
    assert_ne!(code, Code::new(&field.with_theta("a^5").unwrap(), 3, 2).unwrap());
}

#[test]
fn every_family_knows_its_codewords() {
    for field in [field("GF(2^8)", ""), field("Q(zeta11)", "")] {
        let (mut random, code) = (Random::new(3), Code::new(&field, 8, 2).unwrap());
        let support = random.error(&field, 11, 7).unwrap();
        let extended = ExtendedCode::new(&field, &support, 2).unwrap();
        let pair = InterleavedCode::new(&code, 2, Interleaving::Vertical).unwrap();
        let message = random.message(&code);
        let (long, short) = (extended.encode(&message).unwrap(), code.encode(&message).unwrap());
        // The errors of rank 1 are corrected, and those of rank 7 are past every radius.
        for rank in [0, 1, 7] {
            let [long, other] = [&long, &short].map(|word| random.add_error(word, rank).unwrap());
            assert_eq!(extended.contains(&long), Ok(rank == 0));
            assert_eq!(pair.contains(&[&short, &other]), Ok(rank == 0));
        }
        assert!(matches!(extended.contains(&short), Err(Error::WrongLength { .. })));
        assert!(matches!(pair.contains(&[&short]), Err(Error::WrongLength { .. })));
    }
}

#[test]
fn a_cloned_decoder_keeps_every_choice() {
    let field = field("Q(zeta7)", "");
    let support = field.word(["1", "a", "a^2", "a^3", "a^4", "a^5", "0"]).unwrap();
    let code = ExtendedCode::new(&field, &support, 2).unwrap();
    let message = field.word(["-a^2", "-a^5"]).unwrap();
    let word = Random::new(1).add_error(&code.encode(&message).unwrap(), 2).unwrap();
    let negated: Vec<_> = support[..6].iter().map(|element| -element).collect();
    let decoder = code.decoder().algorithm(Algorithm::LowDegree).prime(5u32).message_range(0..=1);
    let decoder = decoder.range_basis(&Basis::new(&field, &negated).unwrap());
    assert_eq!(decoder.decode(&word).unwrap().message(), message);

    let (mut primes, mut is_lowered) = (Vec::new(), false);
    let decoded = decoder.clone().observe(&word, None, |event| match event {
        Event::Prime { prime, .. } => primes.push(prime.clone()),
        Event::Round(round) => is_lowered = round.lowered,
        _ => {}
    });
    assert_eq!(decoded.unwrap().message(), message);
    assert_eq!((primes, is_lowered), (vec![5u32.into()], true));

    let in_powers = decoder.clone().range_basis(&Basis::powers(&field));
    assert!(matches!(in_powers.decode(&word), Err(Error::WrongRange { .. })));
    let conflicting = decoder.method(Method::Split);
    assert!(matches!(conflicting.clone().decode(&word), Err(Error::Invalid { .. })));
}

#[test]
fn a_seed_gives_one_message_in_every_family() {
    for field in [field("Q(zeta7)", ""), field("GF(2^6)", "")] {
        let code = Code::new(&field, 5, 3).unwrap();
        let support = [code.support(), code.support()].concat();
        let extended = ExtendedCode::new(&field, &support, 3).unwrap();
        let interleaved = InterleavedCode::new(&code, 2, Interleaving::Vertical).unwrap();
        let message = Random::new(7).message(&code);
        assert_eq!(Random::new(7).message(&extended), message);
        assert_eq!(Random::new(7).message(&interleaved), message);
        assert_eq!(Random::new(7).checked_message(&AnyCode::from(extended)), Ok(message));
    }
}

#[test]
#[expect(clippy::unnecessary_mut_passed)]
fn a_message_is_drawn_through_any_pointer_to_a_code() {
    let mut code = Code::new(&field("GF(2^6)", ""), 5, 3).unwrap();
    let (shared, locked) = (Arc::new(code.clone()), Mutex::new(code.clone()));
    let erased: &dyn Deref<Target = Code> = &shared;
    let as_function: fn(&mut Random, &Code) -> Vec<Element> = Random::message;
    let messages = [
        Random::new(7).message(&&code),
        Random::new(7).message(&mut code),
        Random::new(7).message(&shared),
        Random::new(7).message(shared.as_ref()),
        Random::new(7).message(&Box::new(&shared)),
        Random::new(7).message(&locked.lock().unwrap()),
        Random::new(7).message(erased),
        Random::new(7).checked_message(&shared).unwrap(),
        as_function(&mut Random::new(7), &code),
    ];
    assert_eq!(messages.to_vec(), vec![Random::new(7).message(&code); 9]);
}
