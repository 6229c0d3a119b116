//! `luxrand analyze`. The mathematics is tested in the `luxrand-analysis` crate.

use std::fs::File;

use serde_json::json;

use crate::{Folder, Run, run};

/// Runs `analyze` with these bytes on standard input.
fn fed(call: &str, input: impl AsRef<[u8]>) -> Run {
    let folder = Folder::new();
    folder.write("input", input);
    Run::of(folder.command(&format!("analyze {call}")).stdin(File::open(folder.path("input")).unwrap()))
}

#[test]
fn numbers_on_standard_input_give_the_results_of_their_engine() {
    for (analysis, count, encoding) in [
        ("tests --count 1e4", "1.2e5", ""),
        ("tests --count 1e4", "1.2e5", "--type u64 --format raw"),
        ("discrepancy --count 100", "101", "--type u64"),
        ("ising --clusters 1e4", "5e6", "--format raw"),
    ] {
        let numbers = run(&format!("gen cascade --count {count} {encoding}"));
        let found = fed(&format!("{analysis} - {encoding} --json"), numbers.bytes()).text();
        let expected = run(&format!("analyze {analysis} cascade --json")).text();
        let spec = luxrand::open("cascade", 1).unwrap().spec();
        assert_eq!(found, expected.replace(&spec, "-"), "{analysis} {encoding}");
    }
}

#[test]
fn the_tests_share_an_input_whose_count_is_not_given() {
    for encoding in ["--type f32", "--type u32", "--type f32 --format raw", "--type u32 --format raw"] {
        let numbers = run(&format!("gen ranluxpp --count 130_000 {encoding}"));
        let record = fed(&format!("tests - {encoding} --json"), numbers.bytes()).json();
        assert_eq!(record["results"]["count"], 130_000 / 12);
    }
    let stuck = fed("tests -", "0.25, 1\r\n".repeat(60_000));
    assert!(stuck.output.status.code() == Some(1) && stuck.stderr().contains("standard input fails: mean"));
}

#[test]
fn input_that_is_short_or_not_numbers_is_a_failure() {
    for (call, input, why) in [
        ("tests -", &b"0.5 0.25"[..], "has 2 numbers"),
        ("tests - --count 1e12", b"", "ended after 0 numbers"),
        ("discrepancy -", b"0.5\n", "ended after 1 numbers"),
        ("ising - --format raw", &[0; 20], "ended after 2 numbers"),
        ("tests -", b"0.5 17", "value 2 of standard input is \"17\""),
        ("tests -", b"nan", "from 0 to 1"),
        ("tests - --type u32", b"4294967296", "2^32 - 1"),
        ("tests -", &[0xfe; 100_000], "--format"),
        ("tests - --format raw", &2f64.to_le_bytes(), "is 2e0"),
    ] {
        fed(call, input).fails(1, &[why]);
    }
}

#[test]
fn each_analysis_gives_a_table_and_json_and_most_a_chart() {
    let calls = [
        ("separation ranluxpp mixmax:n=17", true, "0.4800", "/0/limit", json!(0.48)),
        ("spectrum mixmax:n=10,m=1,s=-2 gsl-ranlxd2", true, "1.01028", "/0/k_system", json!(false)),
        ("multiplier", false, "137      133", "/4/pairs", json!(68)),
        ("cascade cascade:2=1,3=1 --set 0,4,5", true, "1 + x^4 + x^5", "/correlation/counted", json!(1.0)),
        ("tests mixmax:n=17 --count 1e4 --seed 3", false, "waiting times", "/tests/0/test", json!("mean")),
        ("discrepancy --dim 1 --count 64", true, "-1.00", "/1/sizes/2/star", json!(1.0 / 64.0)),
        ("ising cascade --clusters 1e4", true, "-1.453065", "/0/clusters", json!(10000)),
    ];
    for (call, plots, in_table, pointer, value) in calls {
        let folder = Folder::new();
        let table =
            folder.run(&format!("analyze {call} {}", if plots { "--plot chart.svg" } else { "" })).text();
        assert!(table.contains(in_table), "{call}: {table}");
        assert!(!plots || folder.read("chart.svg").starts_with(b"<svg"), "{call}");
        let record = run(&format!("analyze {call} --json")).json();
        assert_eq!(record["results"].pointer(pointer), Some(&value), "{call}");
    }
}

#[test]
fn a_clear_failure_is_printed_and_exits_with_1() {
    let randu = run("analyze tests lcg:a=65539,c=0,m=2147483648 --count 1e6");
    assert_eq!(randu.output.status.code(), Some(1));
    assert!(randu.stderr().contains("serial triples"), "{}", randu.stderr());
    assert!(String::from_utf8_lossy(&randu.output.stdout).contains("<1e-300"));
}

#[test]
fn a_generator_stuck_at_zero_is_still_reported() {
    let stuck = "midsquare:digits=4 --seed 7182 --plot chart.svg";
    assert!(run(&format!("analyze ising {stuck} --clusters 1e4")).text().contains("-2.000000"));
    assert!(run(&format!("analyze discrepancy {stuck} --count 1000")).text().contains("9.8"));
}

#[test]
fn a_wrong_call_exits_with_2_and_says_what_is_accepted() {
    let calls = [
        ("separation cascade", "try ranluxpp"),
        ("spectrum mixmax:n=99999,m=1,s=0", "3 to 4096"),
        ("spectrum --plot picture.png", "FILE.svg"),
        ("multiplier 23", "from 24"),
        ("cascade mixmax", "not a cascade"),
        ("cascade cascade:5=2 --set 1,1", "given twice"),
        ("tests ranluxpp --count 10", "from 10000"),
        ("discrepancy --dim 3 --count 1e9", "16 to 2048"),
        ("discrepancy --grid 1", "2 to 512"),
        ("ising ranluxpp nonesuch", "unknown engine"),
        ("ising - -", "only once"),
        ("tests ranluxpp --type u32", "`-`"),
        ("tests - --seed 7", "--seed"),
        ("tests - --count 10", "from 10000"),
    ];
    for (call, hint) in calls {
        run(&format!("analyze {call}")).fails(2, &[hint]);
    }
}
