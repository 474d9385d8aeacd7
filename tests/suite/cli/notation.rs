//! Warnings, `--elements`, syndromes, subfields and the choice of θ, on the command line.

use super::{refusal, run};
use serde_json::{Value, json};

fn decode(problem: Value) -> (Value, String) {
    let run = run(&["decode", "-", "--json"], problem.to_string());
    (run.json(), run.err)
}

#[test]
fn each_doubt_is_a_warning_in_both_places() {
    for (problem, names) in [
        (json!({"field": "GF(2^4)", "k": 2, "received": [13, 9, 15, 12]}), "integers = \"digits\""),
        (json!({"field": "GF(2^4)", "k": 1, "received": ["1101"]}), "0b"),
        (json!({"field": "GF(2^4)", "k": 1, "support": [1, 2], "received": [1, 1]}), "integers"),
        (json!({"field": "GF(2^4)", "k": 1, "received": [[13], [9]]}), "inner brackets"),
        (json!({"field": "GF(16, 'a', modulus='random')", "k": 1, "received": [1]}), "passed over"),
        (
            json!({"field": "Q[a]/(a^2 - 5)", "theta": "-a", "k": 1, "received": ["1 + 2i"]}),
            "`i` is read as",
        ),
        (json!({"field": "GF(4^1)/GF(4)", "k": 1, "received_matrix": [["u"]]}), "`u` is read as"),
        (json!({"field": "GF(256^2)", "k": 1, "received": [1]}), "GF(256^2)/GF(256)"),
        (json!({"base": "GF(2)", "modulus": [1, 1, 0, 1], "k": 1, "received": [1]}), "a^3 + a + 1"),
        (json!({"field": "GF(8)", "k": 1, "received": ["(F.1 F.1^2)"]}), "one string"),
        (
            json!({"field": "GF(8)", "k": 1, "received": [1, 0, 0], "column_erasures": [[0, 1, 1]]}),
            "\"?\" in `received`",
        ),
    ] {
        let (answer, err) = decode(problem);
        let warnings = answer["warnings"].as_array().unwrap_or_else(|| panic!("{names}: {answer}"));
        assert!(
            warnings.iter().any(|warning| warning.as_str().unwrap().contains(names)),
            "{answer}"
        );
        assert!(err.contains(names), "{err}");
    }
    let (answer, err) = decode(json!({"field": "GF(8)", "k": 1, "received": [1, "?", "?"]}));
    assert_eq!((&answer["message"], answer.get("warnings"), &err[..]), (&json!(["1"]), None, ""));
    let random = run(&["random", "--field", "GF(4^3)", "--json"], "");
    assert!(random.err.contains("GF(4^3)/GF(4)") && random.json().get("warnings").is_none());
}

#[test]
fn a_batch_warns_once_on_standard_error_and_in_every_answer() {
    let lines: String = (2..9)
        .map(|integer| format!("{}\n", json!({"field": "GF(4^2)", "k": 1, "received": [integer]})))
        .collect();
    let batch = run(&["decode", "-"], lines);
    assert_eq!((batch.err.lines().count(), batch.out.matches("GF(4^2)/GF(4)").count()), (2, 7));
}

#[test]
fn every_form_of_elements_is_read_back() {
    for field in
        ["GF(2^70)", "GF(3^5)", "GF(4^5)/GF(4)", "GF(2)[t]/(t^8 + t^4 + t^3 + t + 1)/GF(4)"]
    {
        for damage in [&["--column-erasures", "1"][..], &["--row-erasures", "1", "--lines"]] {
            for form in ["polynomial", "digits", "hex", "coordinates"] {
                let flags = ["--json", "--elements", form];
                let problem = run(&[&["random", "--field", field], damage, &flags].concat(), "");
                let answer = run(&[&["decode", "-"][..], &flags].concat(), &problem.out);
                assert_eq!(answer.json()["message"], problem.json()["message"], "{field} {form}");
                assert_eq!(answer.err, "");
            }
        }
    }
    let problem = "field = 'GF(2^5)'\nk = 1\nn = 1\nmessage = [0x1b]";
    let printed = |form| run(&["encode", "-", "--json", "--elements", form], problem).json();
    assert_eq!(printed("digits")["codeword"], json!(["27"]));
    assert_eq!(printed("hex")["codeword"], json!(["0x1b"]));
    assert_eq!(printed("coordinates")["codeword"], json!([["1", "1", "0", "1", "1"]]));
    assert!(
        refusal(&["random", "--field", "Q(zeta5)", "--elements", "hex"], "").contains("finite")
    );
}

#[test]
fn matrices_over_a_subfield_take_either_generator() {
    let with = |entry: &str| {
        let rows = json!([[entry], [1], [0]]);
        let received = ["a^21 + a + 1", "a", "a^2"];
        decode(json!({"field": "GF(2^6)", "base": "GF(4)", "k": 2, "received": received, "row_erasures": rows})).0
    };
    for entry in ["z2", "w", "a^21", "Z(4)"] {
        assert_eq!(with(entry)["message"], json!(["1", "0"]), "{entry}");
    }
    assert!(with("alpha^21")["reason"].as_str().unwrap().contains("unclear"));
    assert!(with("a")["reason"].as_str().unwrap().contains("does not lie in the base"));
}

#[test]
fn a_syndrome_gives_its_error() {
    use theta_codes::{Code, Field};
    for name in ["Q(zeta7)", "GF(2^6)"] {
        let field: Field = name.parse().unwrap();
        let error = ["a", "0", "a^2 + a", "a^2", "0", "0"];
        let syndrome = Code::new(&field, 6, 2).unwrap().syndrome(&field.word(error).unwrap());
        let mut problem =
            json!({"field": name, "k": 2, "syndrome": format!("{:?}", syndrome.unwrap())});
        let expected = json!({"status": "decoded", "error": error, "error_rank": 2});
        for flags in [&[][..], &["--method", "direct", "--algorithm", "gauss"]] {
            let answer = run(&[&["decode", "-", "--json"], flags].concat(), problem.to_string());
            assert_eq!(answer.json(), expected);
        }
        problem["column_erasures"] = json!([[0, 0, 1, 1, 0, 0]]);
        let answer = decode(problem.clone()).0;
        assert_eq!((&answer["error"], &answer["error_rank"]), (&json!(error), &json!(1)));
        problem["k"] = json!(3);
        assert!(refusal(&["decode", "-"], problem.to_string()).contains("`syndrome`"));
    }
}

#[test]
fn info_and_random_choose_theta_and_decode_lists_the_choices() {
    let problem = "base = 'Q'\nmodulus = 'x^3 + x^2 - 6x - 7'\nk = 1\nreceived = [1, 'x']";
    let info = run(&["info", "-", "--json"], problem);
    assert!(info.json()["theta"] == "-x^2 + 4" || info.json()["theta"] == "x^2 - x - 5");
    assert!(info.err.contains("was chosen"));
    let listed = refusal(&["decode", "-"], problem);
    assert!(
        listed.contains("theta = -x^2 + 4") && listed.contains("theta = x^2 - x - 5"),
        "{listed}"
    );
    let random = run(&["random", "--field", "NumberField(x^3 + x^2 - 6x - 7)", "--json"], "");
    assert_eq!(random.json()["theta"], info.json()["theta"]);
    assert_eq!(run(&["decode", "-"], random.out).status, 0);
    assert!(refusal(&["random", "--field", "NumberField(x^3 - 2)"], "").contains("not cyclic"));
}

#[test]
fn elements_may_rename_the_generator_of_the_modulus() {
    let message = |base: &str, modulus: &str, theta: &str, element: &str| {
        let problem = json!({"base": base, "modulus": modulus, "theta": theta, "k": 1, "received": [element]});
        decode(problem).0["message"][0].clone()
    };
    assert_eq!(message("Q", "x^2 - 5", "-x", "r^3"), "5*r");
    assert_eq!(message("Q", "x^2 - 5", "-x", "alpha^3"), "5*x");
    assert_eq!(message("Q[i]/(i^2 + 1)", "x^2 - 3", "-x", "i*r^3"), "3*i*r");
    // `t` could be meant for x here.
    assert_eq!(message("GF(3)(x)", "a^2 - x", "-a", "t"), Value::Null);
}

#[test]
fn ordinary_files_open() {
    let json = "{\n\"version\": 1.0, \"field\": \"GF(16)\",\n\"k\": 1.0,\n\"received\": [1.0, \"a\", 0x4]\n}";
    let toml = "version = 1.0\nfield\u{a0}= 'GF(16)'\nk\u{a0}=\u{a0}1\nreceived = [1, 'a', 0b100]";
    for text in [json, toml] {
        for text in [
            text.to_string(),
            format!("```json\n{text}\n```\n"),
            format!("// the user's note\n{}", text.replacen('\n', "\n  // \"more\n", 2)),
        ] {
            assert_eq!(
                run(&["decode", "-", "--json"], &text).json()["message"],
                json!(["1",]),
                "{text}"
            );
        }
    }
    let problem = json!({"field": "GF(4)", "k": 1, "received": ["a"]});
    let array = json!([problem, {"k": 1}, problem]);
    let commented =
        format!("{array:#}").replace("\"k\": 1", "\"k\":\u{a0}1").replace("},", "}, // a }\"");
    for text in [format!("{array}"), format!("{array:#}"), commented.replace("\"a\"", "0x2")] {
        let batch = run(&["decode", "-"], text);
        assert_eq!((batch.status, batch.out.matches("\"decoded\"").count()), (2, 2));
        assert!(batch.err.contains("problem 2: the field is missing"));
    }
    for (keys, cause) in [
        (r#""suport": null"#, "did you mean `support`?"),
        (r#""k": null"#, "twice"),
        (r#""colour": 1"#, "the keys are version"),
    ] {
        let text = format!(r#"{{"field": "GF(4)", "k": 1, {keys}}}"#);
        assert!(refusal(&["decode", "-"], text).contains(cause), "{keys}");
    }
}

#[test]
fn a_failure_says_so_if_the_transposed_coordinates_decode() {
    let flags = ["--field", "Q(zeta7)", "--k", "2", "--json", "--elements", "coordinates"];
    let mut problem = run(&[&["random"], &flags[..]].concat(), "").json();
    let given = problem["received"].clone();
    let column = |at: usize| (0..6).map(|row| given[row][at].clone()).collect();
    problem["received"] = (0..6).map(column).collect::<Vec<Vec<_>>>().into();
    let failure = run(&["decode", "-", "--json"], problem.to_string());
    assert!(failure.status == 1 && failure.json()["reason"].to_string().contains("transpose"));

    let far = run(&[&["random", "--rank", "3"], &flags[..]].concat(), "").out;
    let failure = run(&["decode", "-", "--json"], far);
    assert!(failure.status == 1 && !failure.out.contains("transpose"));
}
