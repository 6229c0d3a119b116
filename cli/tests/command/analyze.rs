//! `luxrand analyze`. The mathematics is tested in the `luxrand-analysis` crate.

use serde_json::json;

use crate::{Folder, run};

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
    ];
    for (call, hint) in calls {
        run(&format!("analyze {call}")).fails(2, &[hint]);
    }
}
