//! Named values in any letter case, and the commas that people leave at the end of JSON.

use super::{command, refusal, run};

const PROBLEM: &str = r#"{"field": "GF(2^3)", "k": 1, "received": ["1", "a", "a^2"]}"#;
const MEASUREMENTS: &str = include_str!("../../formats/measurements-v1.json");

fn output(arguments: &[&str], input: &str) -> String {
    let run = run(arguments, input);
    assert_eq!(run.status, 0, "{arguments:?} {input}: {}", run.err);
    run.out
}

fn loosely(name: &str) -> String {
    format!(" {} ", name.to_uppercase())
}

#[test]
fn keys_take_their_names_in_any_case_and_with_spaces() {
    for (key, name, received) in [
        ("family", "extended", r#"[1, "a", "a^2"]"#),
        ("family", "gabidulin", r#"[1, "a", "a^2"]"#),
        ("integers", "digits", "[1, 2, 4]"),
        ("integers", "modular", "[2, 4, 6]"),
        ("interleaving", "vertical", r#"[[1, "a", "a^2"], [0, 0, 0]]"#),
        ("interleaving", "horizontal", r#"[[1, "a", "a^2"], [0, 0, 0]]"#),
    ] {
        let problem = |name: &str| {
            format!(r#"{{"field": "GF(8)", "k": 1, "received": {received}, "{key}": "{name}"}}"#)
        };
        let decode = |name: &str| output(&["decode", "-"], &problem(name));
        assert_eq!(decode(&loosely(name)), decode(name));
        assert!(refusal(&["decode", "-"], problem("Other")).contains(name));
    }
    let format = "theta-codes measurements";
    let recover = |text: &str| output(&["recover", "-"], text);
    assert_eq!(recover(&MEASUREMENTS.replace(format, &loosely(format))), recover(MEASUREMENTS));
}

#[test]
fn flags_take_their_names_in_any_case_and_with_spaces() {
    for (start, name, input) in [
        (&["decode", "-", "--elements"][..], "hex", PROBLEM),
        (&["decode", "-", "--algorithm"], "welch-berlekamp", PROBLEM),
        (&["decode", "-", "--method"], "direct", PROBLEM),
        (&["measure", "-", "--rank", "1", "--decimal"], "comma", "1,5;3;0\n3;6;0\n0;0;0\n"),
        (&["completions"], "bash", ""),
    ] {
        let with = |name: &str| output(&[start, &[name]].concat(), input);
        assert_eq!(with(&loosely(name)), with(name));
        assert!(refusal(&[start, &["Other"]].concat(), input).contains(name));
        assert!(output(&[start[0], "--help"], "").contains(name));
        assert!(output(&["completions", "zsh"], "").contains(name));
    }
}

#[test]
fn the_kernel_is_named_in_any_case_and_with_spaces() {
    let mut info = command(&["info", "examples/paper/encoding.toml", "--json"]);
    let printed = info.env("THETA_CODES_KERNEL", loosely("portable")).output().unwrap().stdout;
    assert!(String::from_utf8(printed).unwrap().contains(r#""kernel":"portable""#));
}

#[test]
fn a_comma_may_end_any_object_or_list() {
    let with_commas = |text: &str| text.replace(']', ", ]").replace('}', ",}");
    let decode = |text: &str| output(&["decode", "-", "--json"], text);
    let (answer, problem) = (decode(PROBLEM), with_commas(PROBLEM));
    assert_eq!(decode(&problem), answer);
    assert_eq!(decode(&problem.replace(',', ", // remark\n")), answer);
    assert_eq!(decode(&format!("{problem}\n{problem}\n")), answer.repeat(2));
    assert_eq!(decode(&format!("[{problem},\n{problem},\n]")), answer.repeat(2));
    let recover = |text: &str| output(&["recover", "-"], text);
    assert_eq!(recover(&with_commas(MEASUREMENTS)), recover(MEASUREMENTS));
}

#[test]
fn a_comma_needs_a_value_before_it_and_stays_within_a_string() {
    for list in ["[,]", "[1,,]", "[1, , ]"] {
        let problem = format!(r#"{{"field": "GF(8)", "word": {list}}}"#);
        assert!(refusal(&["rank", "-"], problem).contains("not valid JSON"), "{list}");
    }
    assert!(refusal(&["decode", "-"], "{,}").contains("not valid JSON"));
    assert!(refusal(&["decode", "-"], "[\n,]").contains("comma"));
    assert!(refusal(&["decode", "-"], format!("[{PROBLEM},,]")).contains("comma"));
    assert!(refusal(&["recover", "-"], MEASUREMENTS.replace(']', ",,]")).contains("not a file"));
    assert!(
        refusal(&["decode", "-"], PROBLEM.replace('}', r#", "family": "x,]",}"#)).contains("x,]")
    );
    assert!(refusal(&["recover", "-"], MEASUREMENTS.replace("rows", "x,]")).contains("x,]"));
}
