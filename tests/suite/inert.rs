//! Reduction modulo inert primes, and lifting by a range.

use crate::zoo::{field, number_fields};
use theta_codes::{
    Basis, BigInt, BigUint, Code, Error, Event, Field, Method, Random, Reduction, ThetaPoly,
};

#[test]
fn inert_primes_are_found_and_others_refused_with_the_reason() {
    let field = field("Q(zeta7)", "");
    assert_eq!(
        (0..20u32).filter(|&prime| field.is_inert(prime)).collect::<Vec<_>>(),
        [3, 5, 17, 19]
    );
    assert_eq!(
        (field.least_inert_prime(), field.inert_prime_above(5u32)),
        (Ok(3u32.into()), Ok(17u32.into()))
    );
    let refusal = |prime: u32| Reduction::new(&field, prime).unwrap_err().to_string();
    assert!(refusal(7).contains("ramified") && refusal(9).contains("not a prime"));
    assert!(refusal(2).contains("not inert") && refusal(2).ends_with("3, 5, 17, 19"));
    assert!(Field::cyclotomic(8).unwrap().least_inert_prime().is_err());
    assert!(Reduction::new(&Field::finite(2u32, 3).unwrap(), 3u32).is_err());

    let reduction = Reduction::new(&field, 3u32).unwrap();
    let code =
        |support: [&str; 2]| Code::with_support(&field, &field.word(support).unwrap(), 1).unwrap();
    assert!(
        reduction
            .code(&code(["1", "1 + 3a"]))
            .unwrap_err()
            .to_string()
            .contains("support is dependent")
    );
    let fractional = code(["1/3", "a/6"]);
    assert!(
        reduction.code(&fractional).unwrap_err().to_string().contains("denominator of the support")
    );
    assert_eq!(
        fractional.with_integral_support().unwrap().support(),
        field.word(["2", "a"]).unwrap()
    );
}

#[test]
fn reducing_commutes_with_encoding_and_lifts_back() {
    let mut random = Random::new(1);
    for field in number_fields() {
        for bound in [BigUint::from(20u32), BigUint::from(1u8) << 70] {
            let reductions =
                Reduction::all(&field, field.inert_prime_above(bound).unwrap()).unwrap();
            let code =
                Code::new(&field, field.degree(), 1 + usize::from(field.degree() > 4)).unwrap();
            let message = random.message(&code);
            let codeword = code.encode(&message).unwrap();
            let erased = usize::from(field.degree() > 2);
            let (word, erasures) = random.add_erasures(&codeword, 0, erased, 1).unwrap();
            let decode = |reduction: &Reduction| {
                let (reduced, residues) =
                    (reduction.code(&code).unwrap(), reduction.word(&message).unwrap());
                assert_eq!(reduced.encode(&residues).unwrap(), reduction.word(&codeword).unwrap());
                assert_eq!(
                    reduced.generator_matrix(),
                    reduction.matrix(&code.generator_matrix().unwrap())
                );
                assert_eq!(
                    reduction.element(&field.theta()).unwrap(),
                    reduction.residue_field().theta()
                );
                assert_eq!(
                    reduction.poly(&ThetaPoly::new(&field, &message).unwrap()),
                    ThetaPoly::new(reduced.field(), &residues)
                );
                reduced
                    .decode_with_erasures(
                        &reduction.word(&word).unwrap(),
                        &reduction.erasures(&erasures).unwrap(),
                    )
                    .unwrap()
                    .message()
            };
            let residues: Vec<_> = reductions.iter().map(decode).collect();
            assert_eq!(
                Reduction::lift(&reductions, &residues, -1..=1, &Basis::powers(&field)).unwrap(),
                message,
                "{field}"
            );
        }
    }
}

#[test]
fn an_ideal_of_higher_degree_can_be_inert() {
    let field = field("Q[i]/(i^2 + 1)[a]/(a^4 - 2i - 1)", "i*a");
    let reduction = Reduction::new(&field, 3u32).unwrap();
    assert_eq!(reduction.residue_field().base().degree(), 2);
    let (code, message) =
        (Code::new(&field, 4, 2).unwrap(), field.word(["i*a^3 - 1", "(1 - i)*a"]).unwrap());
    let word = Random::new(1).add_error(&code.encode(&message).unwrap(), 1).unwrap();
    assert_eq!(
        code.decoder().prime(3u32).message_range(-1..=1).decode(&word).unwrap().message(),
        message
    );
}

#[test]
fn ranges_lift_the_message_or_the_error_and_a_wrong_one_is_named() {
    for field in number_fields().into_iter().filter(|field| field.degree() > 2) {
        let (code, mut small) = (Code::new(&field, field.degree(), 1).unwrap(), Random::new(2));
        let mut large = Random::new(3).with_size(80).unwrap();
        let wide = BigInt::from(1) << 80u32;
        let message = large.message(&code);
        let (mut word, error) = (code.encode(&message).unwrap(), small.element(&field));
        (word[0], word[2]) = (&word[0] + &error, &word[2] - &error * field.integer(4));
        for decoder in [
            code.decoder().message_range(-&wide..=wide.clone()),
            code.decoder().error_range(-4..=4),
            code.decoder().prime(field.least_inert_prime().unwrap()),
        ] {
            assert_eq!(decoder.decode(&word).unwrap().message(), message, "{field}");
        }
        assert!(matches!(
            code.decoder().message_range(0..=1).decode(&word),
            Err(Error::WrongRange { what: "message", .. })
        ));
        assert!(matches!(
            code.decoder().error_range(1000..=1001).decode(&word),
            Err(Error::WrongRange { what: "error", .. })
        ));
        assert!(code.decoder().message_range(0..=1).method(Method::Split).decode(&word).is_err());
    }
}

#[test]
fn the_range_holds_in_its_own_basis_and_picks_the_prime() {
    let field = field("Q(zeta5)", "");
    let (code, message) =
        (Code::new(&field, 4, 2).unwrap(), field.word(["a + a^4", "a^2"]).unwrap());
    let word = Random::new(1).add_error(&code.encode(&message).unwrap(), 1).unwrap();
    let basis = Basis::new(&field, &field.word(["a", "a^2", "a^3", "a^4"]).unwrap()).unwrap();
    let mut primes = Vec::new();
    let decoded =
        code.decoder().message_range(0..=1).range_basis(&basis).observe(&word, None, |event| {
            if let Event::Prime { prime, .. } = event {
                primes.push(prime.to_string());
            }
        });
    assert_eq!((decoded.unwrap().message(), primes), (message, vec!["2".to_string()]));
    assert!(matches!(
        code.decoder().message_range(0..=1).decode(&word),
        Err(Error::WrongRange { .. })
    ));
    assert!(matches!(
        code.decoder().prime(2u32).message_range(-1..=1).decode(&word),
        Err(Error::BadPrime { .. })
    ));
}

#[test]
fn success_modulo_the_prime_is_not_taken_for_an_answer() {
    let field = field("Q(zeta7)", "");
    let code = Code::new(&field, 6, 2).unwrap();
    let error: Vec<_> = Random::new(1)
        .error(&field, 6, 4)
        .unwrap()
        .iter()
        .map(|element| element * field.integer(3))
        .collect();
    for decoder in [
        code.decoder().prime(3u32),
        code.decoder().prime(3u32).message_range(0..=1),
        code.decoder().prime(3u32).error_range(0..=1),
    ] {
        assert!(matches!(decoder.decode(&error), Err(Error::Undecodable { radius: 2, .. })));
    }
}
