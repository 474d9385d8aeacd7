//! `measure` and `recover`, on CSV files as spreadsheets save them.

use super::{refusal, run};

const CLEAN: &str = "3/2,-3,2469/2\n1/2,-1,823/2\n";

fn round_trip(csv: &str, flags: &[&str]) -> String {
    let measured = run(&[&["measure", "-", "--rank", "1"], flags].concat(), csv);
    assert_eq!(measured.status, 0, "{csv}: {}", measured.err);
    run(&["recover", "-"], measured.out).out
}

#[test]
fn dialects_give_the_same_matrix() {
    for csv in [
        CLEAN,
        "1.5, -3, 1234.5\r\n\r\n.5, −1, 4.115E2",
        "\u{feff}1,5;-3;1234,5\n0,5;-1;411,5\n",
        "sep=;\n1,5;-3;1.234,5;\n0,5;-1;411,5;\n;;;\n",
        "1.5\t-3\t1234.5\n0.5\t-1\t411.5\n",
        "\"1,5\",-3,\"1234,5\"\n\"0,5\",-1,\"411,5\"\n",
        "Sales; first half of 2024\n\nx1,x2,x3\n1.5,-3,\"1,234.5\"\n0.5,-1,411.5\n",
        ",a,b,c\n0,1.5,-3,1234.5\n1,0.5,-1,411.5\n",
        ",0,1,2\n0,1.5,–3,1234.5\n1,0.5,-1,411.5\n",
        "```csv\n1.5,-3,1234.5\n0.5,-1,411.5\n```\n",
        "\"a \"\"b\"\", c\",d,e\n1.5,-3,1234.5\n0.5,-1,\"411.5\"",
        "name,a,b,c\nfirst,1.5,-3,1234.5\nsecond,0.5,-1,411.5\n",
    ] {
        assert_eq!(round_trip(csv, &[]), CLEAN, "{csv}");
    }
    assert_eq!(round_trip("1,234;2,468\n", &["--decimal", "comma"]), "617/500,617/250\n");
    assert_eq!(round_trip("1,234;2,468\n", &["--decimal", "point"]), "1234,2468\n");
    assert_eq!(round_trip("0,1\n5,6\n", &["--skip", "1"]), "5,6\n");
}

#[test]
fn what_is_ambiguous_or_broken_is_refused() {
    for (csv, cause) in [
        ("1,234;2,468\n", "--decimal"),
        ("1.234;2.468\n", "--decimal"),
        ("1,5;2.5\n", "decimal comma"),
        ("1,2\n\n3\n", "line 3 has 1 cells"),
        ("1,2\n\"3\"4,5\n", "line 2, number 1"),
        ("1,2\n\"3\"4\",68\n", "line 2, number 1"),
        ("1,2\n3,4\"\n", "line 2, number 2"),
        ("1,2\n3,\"4\n", "line 2: a quote is opened and never closed"),
        ("1,x\n3,4\n", "line 1, number 2: `x`"),
        ("1,2,3\n4,,6\n", "line 2, number 2: the cell is empty"),
        ("1,2024-01-02\n", "2024-01-02"),
        ("1,1/0\n", "division by zero"),
        ("1,1e99999999\n", "not an integer"),
        ("1 2\n3 4\n", "not spaces"),
        ("2^10,2^11\n1,2\n", "line 1, number 1"),
        ("NaN,NaN\n1,2\n", "line 1, number 1"),
        ("V1,V2\n1,1,2\n2,2,4\n", "may number the rows"),
        (&"1,".repeat(3000), "past the limit"),
        ("a,b\n", "no row of numbers"),
    ] {
        assert!(refusal(&["measure", "-", "--rank", "1"], csv).contains(cause), "{csv}");
    }
    let file = include_str!("../../formats/measurements-v1.json");
    let as_others_write = file.replace('/', "\\/").replace(":6,", ":6.0,").replace(":1,", ":1.0,");
    assert_eq!(run(&["recover", "-"], as_others_write).out, run(&["recover", "-"], file).out);
    for (old, new, cause) in [
        ("\"version\":1", "\"version\":2", "version 2"),
        ("zeta7", "zeta9", "Q(zeta7)"),
        ("\"rank\":1", "\"rank\":2", "expected 24"),
        ("{", "[", "not a file"),
    ] {
        assert!(refusal(&["recover", "-"], file.replace(old, new)).contains(cause), "{new}");
    }
}

#[test]
fn a_matrix_of_high_rank_draws_a_warning_and_comes_back_only_from_nearby() {
    let (old, new) =
        ("1,0,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1\n", "1,0,0,0\n0,1,0,0\n7,1/3,1,0\n0,0,0,1\n");
    let measured = run(&["measure", "-", "--rank", "1"], new);
    assert!(measured.status == 0 && measured.err.contains("warning"));
    let alone = run(&["recover", "-"], &measured.out);
    assert_eq!((alone.status, &alone.out[..]), (1, ""));
    let near = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&near, old).unwrap();
    assert_eq!(
        run(&["recover", "-", "--near", near.path().to_str().unwrap()], &measured.out).out,
        new
    );
    assert!(
        refusal(&["recover", "-", "--near", "examples/low-rank.csv"], &measured.out)
            .contains("rows: expected 4")
    );
}

#[test]
fn one_column_with_decimal_commas_is_not_taken_for_two_in_silence() {
    let measure = ["measure", "-", "--rank", "1"];
    assert!(refusal(&measure, "Wert\r\n1,5\r\n2,25\r\n").contains("--decimal comma"));
    assert!(refusal(&measure, "1,5\n2\n").contains("--decimal comma"));
    assert!(run(&measure, "1,05\n2,10\n").err.contains("looks like one decimal"));
    assert_eq!(round_trip("Wert\n1,5\n2,25\n", &["--decimal", "comma"]), "3/2\n9/4\n");
    assert!(!run(&measure, "1,2\n3,6\n").err.contains("warning"));
}

#[test]
fn a_row_of_empty_cells_draws_a_warning() {
    let measure = ["measure", "-", "--rank", "1"];
    assert!(run(&measure, "1,2\n,\n3,6\n").err.contains("line 2 has only empty cells"));
    assert_eq!(round_trip("1//2,1\n,\n3,6\n", &[]), "1/2,1\n3,6\n");
}
