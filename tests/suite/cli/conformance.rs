//! The 714 cases in `tests/cases`, each a problem for the command line and the answer to expect.
//!
//! Scripts that are not part of this repository generated them. The expected values come from the
//! paper's examples, from SageMath's field arithmetic, or from the way in which a word was built.

use super::run;
use serde_json::Value;
use theta_codes::{Element, Field, Problem};

fn cases() -> Vec<Value> {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap();
    let texts: Vec<String> = files
        .map(|file| file.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "jsonl"))
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let cases: Vec<Value> = texts
        .iter()
        .flat_map(|text| text.lines())
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(cases.len(), 714);
    cases
}

/// The cases call a generator `a` where their words have SageMath's name for it.
fn is_renamed(problem: &Problem) -> bool {
    problem.field().generator_name() == "z6"
}

/// One word, or each of a list of words.
fn read_words(field: &Field, list: &Value) -> Option<Vec<Vec<Element>>> {
    let items = list.as_array()?;
    if items.iter().all(Value::is_array) {
        return items.iter().map(|word| read_words(field, word)?.pop()).collect();
    }
    Some(vec![field.word(items.iter().map(|text| text.as_str().unwrap())).unwrap()])
}

/// Runs the chosen cases of a command as one batch.
fn check(command: &str, flags: &[&str], choose: impl Fn(&Value) -> bool) {
    let cases: Vec<Value> =
        cases().into_iter().filter(|case| case["command"] == command && choose(case)).collect();
    let batch: String = cases.iter().map(|case| format!("{}\n", case["problem"])).collect();
    let output = run(&[&[command, "-", "--json"], flags].concat(), batch).out;
    assert!(cases.len() > 1 && output.lines().count() == cases.len());
    for (case, line) in cases.iter().zip(output.lines()) {
        let answer: Value = serde_json::from_str(line).unwrap();
        for (key, expected) in case["expect"].as_object().unwrap() {
            let text = |key: &str| answer[key].to_string();
            if key == "says" {
                assert!(text("reason").contains(expected.as_str().unwrap()), "{}", case["name"]);
            } else if key == "warns" {
                let is_as_expected = match expected.as_str() {
                    Some(warning) => text("warnings").contains(warning),
                    None => answer.get("warnings").is_none(),
                };
                assert!(is_as_expected, "{}", case["name"]);
            } else if answer[key] != *expected {
                // SageMath brackets and orders some terms in another way.
                let problem = Problem::parse(&case["problem"].to_string()).unwrap();
                let read = |list: &Value| {
                    let field = problem.field().with_generator_name("a");
                    let field = field.ok().filter(|_| list == expected && is_renamed(&problem));
                    read_words(field.as_ref().unwrap_or(problem.field()), list)
                };
                assert!(
                    read(expected).is_some() && read(expected) == read(&answer[key]),
                    "{} {flags:?}: {key}",
                    case["name"]
                );
            }
        }
    }
}

fn is_over_a_number_field(case: &Value) -> bool {
    let is_one = |name: &str| name.starts_with(['Q', 'N', 'C']);
    ["field", "base"].iter().any(|key| case["problem"][key].as_str().is_some_and(is_one))
}

const ALGORITHMS: [&str; 6] =
    ["auto", "gauss", "welch-berlekamp", "division-free", "low-degree", "division-free-low-degree"];

#[test]
fn every_case_by_default() {
    for command in ["decode", "encode", "rank"] {
        check(command, &[], |_| true);
    }
}

#[test]
fn every_algorithm_in_the_field_itself_up_to_length_16() {
    for algorithm in ALGORITHMS {
        check("decode", &["--method", "direct", "--algorithm", algorithm], |case| {
            // A drawn support has large entries, which take seconds in an infinite field.
            let is_finite = case["name"].as_str().unwrap().starts_with("gf");
            case["problem"]["field"] != "Q(zeta41)"
                && (is_finite || case["problem"]["family"].is_null())
        });
    }
}

#[test]
fn every_algorithm_modulo_primes() {
    for (method, algorithm) in ["inert", "split"]
        .into_iter()
        .flat_map(|method| ALGORITHMS.map(|algorithm| (method, algorithm)))
    {
        check("decode", &["--method", method, "--algorithm", algorithm], is_over_a_number_field);
    }
}
