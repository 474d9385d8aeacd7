//! Function fields by way of places, against the field itself.

use crate::places::scaled;
use crate::zoo::field;
use theta_codes::{Code, Event, Field, Method, Random, ThetaPoly};

fn fields() -> Vec<Field> {
    vec![
        field("GF(7)(x)[a]/(a^6 - x)", "3a"),
        field("GF(2)(x)[a]/(a^2 + a + 1/x)", "a + 1"),
        field("GF(3)(x)[a]/(a^3 - a - x^2/(x + 1))", "a + 1"),
        // New constants: no place of even degree is inert.
        field("GF(2)(x)[a]/(a^4 + a + 1)", "a^2"),
        field("GF(2^127 - 1)(x)[a]/(a^2 - x^3 - 1)", "-a"),
        field("GF(2^61 - 1)(x)[a]/(a^3 - x)", "1669582390241348315a"),
    ]
}

#[test]
fn fractions_and_unlucky_words_get_the_verdict_of_the_field_itself() {
    for field in fields() {
        let (n, mut random) = (field.degree().min(5), Random::new(1).with_size(2).unwrap());
        // It is zero at every place of degree one or two, for a small p.
        let vanishing = field.element("(x^9 - x)(x^4 - x)(x^6 - 1)").unwrap();
        let factors = [field.one(), vanishing.inverse().unwrap(), vanishing];
        let code = Code::new(&field, n, 1).unwrap();
        for (of_message, of_error) in
            factors.iter().flat_map(|x| factors.iter().map(move |y| (x, y)))
        {
            let message = scaled(&random.message(&code), of_message);
            let codeword = code.encode(&message).unwrap();
            let poly = ThetaPoly::new(&field, &message).unwrap();
            assert_eq!(poly.evaluate(&code.support()[1]).as_ref(), Ok(&codeword[1]));
            for rank in [code.radius(), code.radius() + 1] {
                let error = scaled(&random.error(&field, n, rank).unwrap(), of_error);
                let word = field.add_words(&codeword, &error).unwrap();
                let [by_places, in_field] = [Method::Inert, Method::Direct]
                    .map(|method| code.decoder().method(method).decode(&word));
                assert!(rank > code.radius() || by_places.as_ref().unwrap().message() == message);
                assert_eq!(by_places, in_field, "{field}");
                let by_syndrome = code.decode_syndrome(&code.syndrome(&word).unwrap());
                assert_eq!(by_syndrome, in_field.map(|decoded| decoded.error()));
            }
        }
    }
}

#[test]
fn a_long_kummer_code_takes_few_places_with_erasures_too() {
    let field = field("GF(37)(x)[a]/(a^36 - x)", "2a");
    let (code, mut random) = (Code::new(&field, 36, 18).unwrap(), Random::new(1));
    let message = random.message(&code);
    let (word, erasures) = random.add_erasures(&code.encode(&message).unwrap(), 6, 3, 3).unwrap();
    assert_eq!(code.decode_with_erasures(&word, &erasures).unwrap().message(), message);

    let (short, mut places) = (Code::new(&field, 4, 2).unwrap(), Vec::new());
    let word = random.add_error(&short.encode(&message[..2]).unwrap(), 1).unwrap();
    let observe = |event: &Event| {
        if let Event::Place { polynomial, .. } = event {
            places.push(polynomial.to_string());
        }
    };
    short.decoder().method(Method::Inert).observe(&word, None, observe).unwrap();
    // Two places fix a message of degree one, and a third shows that.
    assert_eq!(places, ["x + 2", "x + 5", "x + 13"]);
}

#[test]
fn the_syndromes_of_a_dual_code_decode() {
    let field = field("GF(5)(x)[a]/(a^5 - a - x)", "a + 1");
    let mut random = Random::new(1);
    let code =
        Code::with_support(&field, &random.support(&field, 4).unwrap(), 2).unwrap().dual().unwrap();
    let error = random.error(&field, 4, 1).unwrap();
    assert_eq!(code.decode_syndrome(&code.syndrome(&error).unwrap()), Ok(error));
}
