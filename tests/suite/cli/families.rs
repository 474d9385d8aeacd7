//! Extended and interleaved codes in files, and `simulate`.

use super::{command, refusal, run};
use serde_json::{Value, json};

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

fn drawn(flags: &str) -> Value {
    run(&words(&format!("random --json {flags}")), "").json()
}

fn answer(command: &str, problem: &Value) -> Value {
    run(&[command, "-", "--json"], problem.to_string()).json()
}

#[test]
fn drawn_problems_of_both_families_decode_and_encode() {
    for flags in [
        "--field GF(2^43) --n 104 --k 3 --augmented --rank 36",
        "--field GF(3^8) --n 12 --support-rank 7 --k 2 --row-erasures 1 --column-erasures 2",
        "--field Q(zeta11) --n 13 --support-rank 8 --augmented --random-support --lines --row-erasures 1",
        "--field Q(zeta11) --k 2 --interleave 3 --column-erasures 1 --elements coordinates",
        "--field GF(2^20) --k 4 --interleave 2 --horizontal --row-erasures 1 --elements hex",
    ] {
        let problem = drawn(flags);
        let notation = words(flags).into_iter().skip_while(|&flag| flag != "--elements");
        let with_notation = |name| [vec![name, "-", "--json"], notation.clone().collect()].concat();
        let toml = run(&words(&format!("random {flags}")), "").out;
        let decoded = run(&with_notation("decode"), &toml);
        assert_eq!(
            (&decoded.json()["message"], &*decoded.err),
            (&problem["message"], ""),
            "{flags}"
        );
        assert_eq!(
            run(&with_notation("encode"), &toml).json()["codeword"],
            decoded.json()["codeword"]
        );
        assert!(run(&["decode", "-"], &toml).out.contains("f_0 = "));
        assert_eq!(run(&words("bench file - --time 0 --json"), &toml).json()["status"], "decoded");
    }
}

#[test]
fn info_shows_the_family() {
    let facts = answer("info", &drawn("--field GF(2^6) --n 9 --support-rank 5 --k 2"));
    assert_eq!([&facts["support_rank"], &facts["minimum_distance"], &facts["n"]], [5, 4, 9]);
    assert_eq!(facts["parity_check_matrix"].as_array().unwrap().len(), 7);
    let facts = answer("info", &drawn("--field GF(2^9) --k 1 --interleave 3"));
    assert_eq!([&facts["words"], &facts["radius"]], [3, 6]);
}

#[test]
fn only_an_unproven_failure_says_so() {
    let failed = answer("decode", &drawn("--field GF(2^30) --k 6 --interleave 2 --rank 17"));
    assert_eq!((&failed["proven"], &failed["radius"]), (&json!(false), &json!(16)));
    for flags in ["--interleave 1", "--augmented --n 31"] {
        let failed = answer("decode", &drawn(&format!("--field GF(2^30) --k 6 --rank 17 {flags}")));
        assert_eq!((failed.get("proven"), &failed["status"]), (None, &json!("undecodable")));
    }
}

#[test]
fn erased_symbols_are_columns_in_both_families() {
    let mut problem = drawn("--field GF(2^4) --n 12 --augmented --k 2 --rank 0");
    problem["received"].as_array_mut().unwrap()[2..].fill(json!("?"));
    assert_eq!(answer("decode", &problem)["message"], problem["message"]);

    let mut problem = drawn("--field GF(2^12) --k 2 --interleave 2 --rank 5");
    problem["received"][0][3] = json!("?");
    let decoded = answer("decode", &problem);
    assert!(
        decoded["message"] == problem["message"]
            && decoded["warnings"].to_string().contains("in all")
    );
    problem["received"][1][3] = json!("?");
    assert_eq!(answer("decode", &problem).get("warnings"), None);
}

#[test]
fn faults_in_a_familys_keys_are_named() {
    let cases = [
        (json!({"support": [1, 1], "received": [0, 0]}), "family = \"extended\""),
        (json!({"received": [0, 0, 0, 0]}), "family = \"extended\""),
        (json!({"family": "augmented", "received": [0]}), "`gabidulin` or `extended`"),
        (json!({"family": "extended", "n": 100}), "needs the key `support`"),
        (json!({"family": "extended", "support": [0], "received": [0]}), "that rank is 0"),
        (
            json!({"family": "extended", "support": [1, 1], "syndrome": [0]}),
            "`received` in its place",
        ),
        (json!({"family": "extended", "interleaving": "vertical"}), "cannot be interleaved"),
        (json!({"interleaving": 2, "received": [[0]]}), "`vertical` or `horizontal`"),
        (json!({"interleaving": "vertical", "received": []}), "list of words"),
        (json!({"interleaving": "vertical", "received": ["a", "1"]}), "word 1"),
        (json!({"interleaving": "vertical", "received": [[0, 1], [0]]}), "word 2"),
        (json!({"interleaving": "vertical", "received": [[], []]}), "n = 0"),
        (json!({"interleaving": "vertical", "n": 2}), "number of words"),
    ];
    for (mut problem, cause) in cases {
        (problem["field"], problem["k"]) = (json!("GF(8)"), json!(1));
        let message = refusal(&["decode", "-"], problem.to_string());
        assert!(message.contains(cause), "{message}");
    }
}

const TINY: &str = "simulate --field GF(2^5) --n 7 --support-rank 5 --k 2";

#[test]
fn simulate_reports_in_every_format_and_runs_add() {
    let folder = tempfile::tempdir().unwrap();
    let [csv, svg] =
        ["rates.csv", "rates.svg"].map(|name| folder.path().join(name).display().to_string());
    let rows =
        |flags: &str| run(&words(&format!("{TINY} --json {flags}")), "").json()["rows"].clone();
    let whole = rows(&format!("--trials 2e3 --csv {csv} --svg {svg}"));
    assert_eq!([0, 1, 2].map(|row| whole[row]["rank"].clone()), [1, 2, 3]);
    assert_eq!([&whole[0]["exact_failure_rate"], &whole[2]["failure_rate"]], [0.0, 1.0]);
    let number = |value: &Value| value.as_f64().unwrap();
    let exact = number(&whole[1]["exact_failure_rate"]);
    assert!(number(&whole[1]["interval"][0]) < exact && exact < number(&whole[1]["interval"][1]));
    let parts = ["--trials 500", "--first-trial 500 --trials 1500"]
        .map(|flags| rows(&format!("--rank 2 {flags}")));
    for key in ["trials", "decoded", "miscorrected", "undecodable"] {
        assert_eq!(number(&parts[0][0][key]) + number(&parts[1][0][key]), number(&whole[1][key]));
    }
    let [csv, svg] = [csv, svg].map(|path| std::fs::read_to_string(path).unwrap());
    assert!(
        csv.starts_with("rank,trials,") && csv.lines().count() == 4 && svg.contains("failure rate")
    );
    assert!(run(&words(&format!("{TINY} --rank 2 --trials 10")), "").out.contains("0.05812"));
}

#[test]
fn simulate_refuses_bad_flags_before_the_work() {
    for (flags, cause) in [
        ("--rank 3..2", "empty"),
        ("--rank 2..1e15", "no room"),
        ("--trials 0", "at least one"),
        ("--first-trial 2^64-1", "below 2^64"),
        ("--trials 1e18 --csv no/such/folder/rates.csv", "cannot write"),
        ("--interleave 2", "cannot be used"),
    ] {
        assert!(refusal(&words(&format!("{TINY} {flags}")), "").contains(cause), "{flags}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_prints_the_trials_that_are_done() {
    let child = command(&words(&format!("{TINY} --rank 2 --trials 1e18 --json"))).spawn().unwrap();
    let catches_interrupt = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
    };
    while !catches_interrupt() {
        std::thread::yield_now();
    }
    std::thread::sleep(std::time::Duration::from_millis(100));
    let kill = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &report["interrupted"]), (Some(130), &json!(true)));
    let done = report["rows"][0]["trials"].as_u64().unwrap();
    if done > 0 {
        let again = run(&words(&format!("{TINY} --rank 2 --trials {done} --json")), "").json();
        assert_eq!(again["rows"], report["rows"]);
    }
}
