//! One problem gives one answer at every kind of place.

use super::exact_word::ExactWord;
use super::inert::InertSequence;
use super::route::CodeAtPlaces;
use super::word::WordProblem;
use crate::arithmetic::Value;
use crate::code_in_field::{DirectCode, Received};
use crate::places::{AnyPlaces, Input, Places, Search, SplitPrimes, first_places, lift_certified};
use crate::{Algorithm, Code, Element, Field, Random};
use std::sync::Arc;

fn message_at(places: impl Places, code: &Arc<DirectCode>, word: &[Element]) -> Vec<Element> {
    let (field, at_places) = (code.field(), CodeAtPlaces::new(code));
    let word: Vec<&Value> = word.iter().map(Element::value).collect();
    let received = Received { code, word: &word, erasures: None, radius: code.redundancy() / 2 };
    let exact = ExactWord::new(&received).unwrap();
    let problem = WordProblem::new(&at_places, &exact, Algorithm::Auto, None);
    let input = Input::new(field, &exact.coordinates);
    let verdict = lift_certified(field, places, &problem, &input, Search::WORD).unwrap();
    verdict.answer().unwrap().message()
}

#[test]
fn a_word_decodes_at_split_primes_inert_places_and_rings() {
    let names = ["Q(zeta7)", "Q[j]/(j^2 + j + 1)[a]/(a^6 - 2)", "GF(7)(x)[a]/(a^6 - x)"];
    for name in names {
        let field = name.parse::<Field>().unwrap().with_generating_theta().unwrap();
        let (code, mut random) = (Code::new(&field, 6, 2).unwrap(), Random::new(1));
        let direct = Arc::new(DirectCode::new(&field, field.power_basis(6), 2, true));
        // The first places see neither the message nor half of the error.
        let hidden = field.wrap(first_places(&field, 3));
        let hide = |word: Vec<Element>| Vec::from_iter(word.iter().map(|x| x * &hidden));
        let message = hide(random.message(&code));
        let error = hide(random.error(&field, 6, 1).unwrap());
        let word = field.add_words(&code.encode(&message).unwrap(), &error).unwrap();
        let word = random.add_error(&word, 1).unwrap();

        let inert = InertSequence::for_lifts(&direct, 1 << 20);
        assert_eq!(message_at(inert.places(&field), &direct, &word), message, "{name}");
        assert_eq!(message_at(AnyPlaces::of_rings(&field), &direct, &word), message, "{name}");
        if field.is_number_field() {
            assert_eq!(message_at(SplitPrimes::new(&field, None), &direct, &word), message);
        }
    }
}
