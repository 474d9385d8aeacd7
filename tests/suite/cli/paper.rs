//! The worked examples of the paper.

use super::run;
use serde_json::json;

/// `section-6-1.txt` holds the values as the paper prints them, in this program's notation.
#[test]
fn the_trace_modulo_3_has_every_value_of_section_6_1() {
    let expected = include_str!("section-6-1.txt");
    for flags in [
        &["--prime", "3", "--message-range", "0..1"][..],
        &["--method", "inert"],
        &["--message-range", "0..1", "--algorithm", "welch-berlekamp"],
    ] {
        let output =
            run(&[&["decode", "examples/paper/full-example.toml", "--trace"], flags].concat(), "")
                .out;
        assert_eq!(output.split("decoded:").next(), Some(expected));
    }
    let in_residue_field =
        run(&["decode", "examples/paper/residue-field.toml", "--trace", "--json"], "").json();
    assert_eq!(in_residue_field["trace"][0]["V_r"], "X + a^5 + a^2");
}

#[test]
fn every_variant_and_method_can_be_traced() {
    for (method, algorithm) in ["direct", "split"].into_iter().flat_map(|method| {
        ["gauss", "division-free", "low-degree"].map(|algorithm| (method, algorithm))
    }) {
        let flags = ["--trace", "--json", "--method", method, "--algorithm", algorithm];
        let answer =
            run(&[&["decode", "examples/paper/full-example.toml"][..], &flags].concat(), "").json();
        assert_eq!(answer["trace"].as_array().unwrap().last().unwrap()["f"], "a^5*X + a^2");
    }
}

#[test]
fn each_example_file_gives_the_papers_answer() {
    let answer = |command: &str, name: &str| {
        run(&[command, &format!("examples/paper/{name}.toml"), "--json"], "").json()
    };
    for (name, rank) in [
        ("rank-error", 2),
        ("line-erasures", 1),
        ("network-erasures", 1),
        ("full-example", 1),
        ("residue-field", 1),
    ] {
        let answer = answer("decode", name);
        assert_eq!(
            (&answer["message"], &answer["error_rank"]),
            (&json!(["a^2", "a^5"]), &json!(rank)),
            "{name}"
        );
    }
    assert_eq!(answer("encode", "encoding")["codeword"][2], "2*a^4");
    assert_eq!(answer("rank", "weights-order-3")["weights"]["annihilator"], 2);
    assert_eq!(answer("rank", "weights-order-6")["weights"]["annihilator"], 4);
    assert_eq!(answer("decode", "growth")["error_rank"], 2);
}
