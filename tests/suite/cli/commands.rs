//! Flags, exit statuses, batches and output files.

use super::{command, refusal, run};
use serde_json::{Value, json};
use std::io::{Read, Write};

const GOOD: &str = r#"{"field": "Q(zeta5)", "k": 2, "received": [1, "a", "a^2", "a^3 + 7"]}"#;
const FAR: &str = r#"{"field": "Q(zeta5)", "k": 3, "received": [1, "a", "a^2", "a^3 + 7"]}"#;

#[test]
fn random_problems_decode_to_their_planted_message() {
    let fields = [
        &["Q(zeta11)"][..],
        &["GF(2^10)"],
        &["GF(2^200)", "--n", "9"],
        &["GF(5)(x)[b]/(b^5 - b - x)", "--theta", "b + 1", "--k", "1"],
    ];
    let erased = ["--row-erasures", "1", "--column-erasures", "1"];
    for (field, flags) in fields.iter().flat_map(|field| {
        [&["--size", "3"][..], &erased, &["--lines", "--row-erasures", "2", "--random-support"]]
            .map(|flags| (field, flags))
    }) {
        let arguments = [&["random", "--seed", "5", "--field"], *field, flags].concat();
        let (toml, json) = (run(&arguments, ""), run(&[&arguments[..], &["--json"]].concat(), ""));
        for file in [&toml.out, &json.out] {
            assert_eq!(
                run(&["decode", "-", "--json"], file).json()["message"],
                json.json()["message"],
                "{arguments:?}"
            );
        }
    }
    assert!(
        refusal(&["random", "--field", "Q(zeta7)", "--rank", "7"], "")
            .contains("cannot have rank 7")
    );
}

/// A seed names the same problem in every release.
#[test]
fn seeds_are_stable() {
    let problem = run(
        &["random", "--field", "Q(zeta11)", "--n", "8", "--k", "4", "--rank", "2", "--seed", "1"],
        "",
    )
    .out;
    assert!(
        include_str!("../../../examples/paper/growth.toml").ends_with(&problem)
            && problem.contains("received")
    );
}

#[test]
fn exit_statuses_and_failures() {
    assert!(
        run(&["decode", "-"], GOOD)
            .out
            .starts_with("decoded: an error of rank 1\nmessage\n  f_0 = 1\n")
    );
    let far = run(&["decode", "-", "--json"], FAR);
    assert_eq!(
        (far.status, &far.json()["status"], &far.json()["radius"]),
        (1, &json!("undecodable"), &json!(0))
    );
    let erased = run(
        &["decode", "-", "--json"],
        r#"{"field": "GF(4)", "k": 1, "received_matrix": [["?", 1], [0, "?"]]}"#,
    );
    assert_eq!((erased.status, &erased.json()["erasures"]), (1, &json!({"rows": 2, "columns": 0})));
    assert!(
        refusal(&["decode", "-", "--prime", "11"], GOOD)
            .contains("the first inert primes are 2, 3, 7, 13")
    );
    assert!(
        refusal(&["decode", "-", "--message-range", "-9..-5"], GOOD).contains("the range is wrong")
    );
    assert!(refusal(&["decode", "-", "--algorithm", "magic"], GOOD).contains("magic"));
    assert!(refusal(&["decode", "no-such-file"], "").contains("no-such-file"));
    assert!(
        refusal(&["decode", "examples/paper/residue-field.toml", "--method", "split"], "")
            .contains("needs a number field")
    );
}

#[test]
fn a_batch_goes_on_past_bad_lines_in_order() {
    let lines: Vec<&str> = (0..1500).map(|index| [GOOD, FAR, "{broken", GOOD][index % 4]).collect();
    let batch = run(&["decode", "-"], lines.join("\n# a comment\n"));
    let statuses: Vec<Value> = batch
        .out
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap()["status"].clone())
        .collect();
    assert_eq!((batch.status, statuses.len()), (2, 1500));
    assert!(statuses.iter().enumerate().all(
        |(index, status)| status == ["decoded", "undecodable", "invalid", "decoded"][index % 4]
    ));
    assert!(batch.err.starts_with("theta-codes: standard input: line 5: not valid JSON"));
    assert_eq!(run(&["decode", "-"], [GOOD, FAR].join("\n")).status, 1);
}

#[test]
fn a_batch_answers_before_its_input_ends_and_a_closed_pipe_is_quiet() {
    let mut child = command(&["decode", "-"]).spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    writeln!(input, "{GOOD}\n{GOOD}").unwrap();
    output.read_exact(&mut [0; 10]).unwrap();
    drop(output);
    _ = writeln!(input, "{GOOD}");
    drop(input);
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn an_output_file_is_whole_or_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("answer.txt");
    let arguments = ["decode", "-", "-o", path.to_str().unwrap()];
    assert_eq!(run(&arguments, GOOD).out, "");
    assert_eq!(run(&arguments, "k = ").status, 2);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), run(&["decode", "-"], GOOD).out);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    assert!(
        refusal(&["decode", "-", "-o", path.join("below").to_str().unwrap()], GOOD)
            .contains("cannot write")
    );
}

#[test]
fn info_help_completions_and_the_choice_of_kernel() {
    let info = run(&["info", "-", "--json"], GOOD).json();
    assert_eq!(
        (&info["theta_order"], &info["radius"], &info["inert_primes"]),
        (&json!(4), &json!(1), &json!([2, 3, 7, 13, 17]))
    );
    assert_eq!(
        (&info["generator_matrix"][1][1], &info["parity_check_matrix"][0][3]),
        (&json!("a^2"), &json!("1"))
    );
    assert!(run(&["info", "-"], "field = 'GF(9)'").out.contains("a^2 + 2*a + 2"));
    for name in [
        "decode",
        "encode",
        "rank",
        "info",
        "random",
        "measure",
        "recover",
        "bench file",
        "bench paper",
        "bench growth",
    ] {
        assert!(
            run(&name.split(' ').chain(["--help"]).collect::<Vec<_>>(), "").out.contains("Example"),
            "{name}"
        );
    }
    assert!(run(&["completions", "bash"], "").out.contains("--message-range"));
    let on = |kernel: &str| {
        command(&["info", "examples/paper/encoding.toml"])
            .env("THETA_CODES_KERNEL", kernel)
            .output()
            .unwrap()
    };
    assert!(String::from_utf8_lossy(&on("portable").stdout).contains("portable"));
    assert!(String::from_utf8_lossy(&on("fast").stderr).contains("THETA_CODES_KERNEL is `fast`"));
}
