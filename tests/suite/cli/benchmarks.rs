//! What the benchmark commands report. No test depends on how long anything takes.

use super::{refusal, run};

#[test]
fn bench_file_reports_its_runs() {
    let timing =
        run(&["bench", "file", "examples/paper/full-example.toml", "--time", "0", "--json"], "")
            .json();
    assert!(
        timing["median_seconds"].is_f64()
            && timing["setup_seconds"].is_f64()
            && timing["runs"] == 1
    );
}

#[test]
fn bench_file_names_the_algorithm_and_the_method_that_ran() {
    let functions = "GF(5)(x)[a]/(a^5 - a - x)";
    for (field, drawn, chosen, names) in [
        ("Q(zeta7)", "", "--algorithm division-free", ["division-free", "split"]),
        ("Q(zeta7)", "--rank 3", "--algorithm gauss", ["gauss", "split"]),
        ("Q(zeta7)", "", "--method direct", ["auto", "direct"]),
        ("Q(zeta7)", "", "--prime 5", ["auto", "inert"]),
        ("Q(zeta7)", "--rank 3", "--trace", ["welch-berlekamp", "direct"]),
        ("Q(zeta7)", "--interleave 2", "", ["shift-register", "split"]),
        ("GF(2^8)", "", "", ["auto", "direct"]),
        (functions, "", "", ["auto", "inert"]),
    ] {
        let problem = random_problem(field, &Vec::from_iter(drawn.split_whitespace()));
        let command = format!("bench file - --time 0 --json {chosen}");
        let timing = run(&Vec::from_iter(command.split_whitespace()), problem).json();
        assert_eq!([&timing["algorithm"], &timing["method"]], names, "{field} {drawn} {chosen}");
    }
}

const CONSTANT_TIME: [&str; 6] = ["bench", "file", "-", "--constant-time", "--time", "0"];

fn random_problem(field: &str, flags: &[&str]) -> String {
    run(&[&["random", "--json", "--k", "3", "--field", field], flags].concat(), "").out
}

#[test]
fn bench_file_gives_the_verdict_in_constant_time() {
    for (flags, status, verdict) in [
        (&["--rank", "20"][..], 0, "decoded"),
        (&["--rank", "21"], 1, "undecodable"),
        (&["--rank", "36", "--n", "104", "--support-rank", "43", "--augmented"], 0, "decoded"),
    ] {
        let problem = random_problem("GF(2^43)", flags);
        let timing = run(&[&CONSTANT_TIME[..], &["--json"]].concat(), problem);
        assert_eq!((timing.status, &timing.json()["status"]), (status, &verdict.into()));
        assert!(timing.json()["median_seconds"].is_f64());
    }
}

#[test]
fn bench_file_refuses_what_has_no_constant_time_decoder() {
    let syndrome = r#"{"base": "GF(2)", "modulus": "a^3 + a + 1", "k": 1, "syndrome": ["a", "1"]}"#;
    for (problem, cause) in [
        (random_problem("GF(3^8)", &[]), "GF(2^m) over GF(2)"),
        (random_problem("GF(2^257)", &["--n", "5"]), "limit of 256"),
        (random_problem("GF(2^8)", &["--interleave", "2"]), "interleaved"),
        (random_problem("GF(2^8)", &["--row-erasures", "1"]), "has erasures"),
        (syndrome.into(), "not a syndrome"),
    ] {
        assert!(refusal(&CONSTANT_TIME, problem).contains(cause), "{cause}");
    }
    let both = run(&[&CONSTANT_TIME[..], &["--algorithm", "gauss"]].concat(), "");
    assert!(both.status == 2 && both.err.contains("--algorithm"));
}

#[test]
fn bench_paper_has_all_35_cells_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    let report =
        run(&["bench", "paper", "--json", "--folder", folder.path().to_str().unwrap()], "").json();
    let cells = report["cells"].as_array().unwrap();
    assert_eq!((cells.len(), &cells[34]["magma_direct_seconds"]), (35, &(3223.13 / 50.0).into()));
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(
        read("paper.csv").lines().count() == 36
            && read("paper.svg").contains("Magma in L")
            && read("paper.json").contains("X5690")
    );
    for key in ["division_free_ratio", "direct_ratio", "inert_spread", "default_seconds"] {
        assert!(cells.iter().all(|cell| cell[key].is_f64()), "{key}");
    }
    assert!(read("paper.csv").starts_with("n,k,field,prime,magma_direct_seconds,direct_seconds,"));
    assert!(read("paper.txt").contains("division-free") && read("paper.txt").contains("3223.13"));
    assert!(read("paper.tex").contains(r"6 & 0.33 & 0.31 & 0.25 &  &  &  &  &  \\"));
}

#[test]
fn bench_growth_shows_degrees_growing_over_a_function_field() {
    let folder = tempfile::tempdir().unwrap();
    let report =
        run(&["bench", "growth", "--json", "--folder", folder.path().to_str().unwrap()], "").json();
    let largest = |route: &str| {
        let records = report["records"].as_array().unwrap().iter();
        let records =
            records.filter(|record| record["study"] == "degree" && record["route"] == route);
        records.filter_map(|record| record["n_bits"].as_f64()).reduce(f64::max).unwrap()
    };
    assert!(largest("division-free") > 4.0 * largest("inert").max(1.0));
}

#[test]
fn bench_growth_shows_the_doubling_and_keeps_a_files_name_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let problem = folder.path().join("=<b>&.toml");
    std::fs::write(&problem, include_str!("../../../examples/paper/growth.toml")).unwrap();
    let report = run(
        &[
            "bench",
            "growth",
            problem.to_str().unwrap(),
            "--json",
            "--folder",
            folder.path().to_str().unwrap(),
        ],
        "",
    )
    .json();
    let bits = |route: &str| -> Vec<f64> {
        let records = report["records"].as_array().unwrap().iter();
        records
            .filter(|record| record["study"] == "rounds" && record["route"] == route)
            .map(|record| record["n_bits"].as_f64().unwrap())
            .collect()
    };
    let doubling = bits("division-free");
    assert!(
        doubling.len() == 5
            && doubling.windows(2).all(|pair| (1.5..2.5).contains(&(pair[1] / pair[0]))),
        "{doubling:?}"
    );
    assert!(bits("split").iter().all(|&bits| bits <= 50.0));
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(
        read("growth.csv").contains("rounds,'=<b>&.toml,8,4")
            && read("growth.svg").contains("=&lt;b&gt;&amp;.toml")
    );
}

/// The report of `bench growth`, the names of the files that it wrote, and its warnings.
fn growth(flags: &str) -> (Vec<serde_json::Value>, Vec<String>, String) {
    let folder = tempfile::tempdir().unwrap();
    let command = format!("bench growth --json --folder {} {flags}", folder.path().display());
    let ran = run(&Vec::from_iter(command.split_whitespace()), "");
    let files = std::fs::read_dir(folder.path()).unwrap();
    let mut names: Vec<_> =
        files.map(|file| file.unwrap().file_name().display().to_string()).collect();
    names.sort();
    (ran.json()["records"].as_array().expect(&ran.err).clone(), names, ran.err)
}

fn distinct(records: &[serde_json::Value], key: &str) -> String {
    let mut values: Vec<String> = records.iter().map(|record| record[key].to_string()).collect();
    values.dedup();
    values.join(" ").replace('"', "")
}

#[test]
fn bench_growth_studies_the_code_that_it_is_given() {
    let (records, files, _) = growth("--field Q(zeta7) --theta a^5 --n 5 --k 1 --bits 20");
    let keys = ["study", "problem", "n", "k", "input_bits"];
    assert_eq!(keys.map(|key| distinct(&records, key)), ["rounds", "Q(zeta7)", "5", "1", "20"]);
    assert_eq!(files, ["growth-rounds.svg", "growth.csv", "growth.json", "growth.svg"]);
    let last = records.iter().rfind(|record| record["algorithm"] == "division-free").unwrap();
    let [measured, predicted] = ["n_bits", "predicted_bits"].map(|key| last[key].as_f64().unwrap());
    assert!((0.5..2.0).contains(&(measured / predicted)), "{last}");

    assert_eq!(distinct(&growth("examples/paper/growth.toml").0, "study"), "rounds");
    assert_eq!(distinct(&growth("--study length --n 6").0, "n"), "2 4 6");
    assert_eq!(distinct(&growth("--study size --n 4 --bits 20").0, "input_bits"), "1 4 16 20");
    assert_eq!(distinct(&growth("--study degree").0, "study"), "degree");
    assert_eq!(distinct(&growth("--field GF(2^8)").0, "method"), "direct");
}

#[test]
fn bench_growth_leaves_out_what_would_not_end_and_refuses_what_is_no_code() {
    let (records, _, warnings) = growth("--field Q(zeta23) --k 20");
    assert!(warnings.contains("--full") && !distinct(&records, "route").contains("division-free"));
    for (flags, cause) in [
        (["--field", "Q(zeta7)", "--n", "7"], "n = 7"),
        (["--n", "4", "--study", "degree"], "function field"),
        (["--n", "4", "--bits", "99999999"], "--bits"),
        (["--n", "99999999999999", "--k", "1"], "--n"),
    ] {
        assert!(
            refusal(&[&["bench", "growth"], &flags[..]].concat(), "").contains(cause),
            "{cause}"
        );
    }
}
