//! `inspect`, and `gen --load` on what it finds.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::{Folder, line, run};

fn name(spec: &Value) -> &'static str {
    luxrand::lookup(spec.as_str().unwrap()).unwrap().name
}

fn saved(spec: &str, seed: u32, format: &str) -> String {
    run(&format!("gen {spec} --seed {seed} --count 0 --save - --save-format {format}")).text()
}

#[test]
fn every_recorded_file_is_named_and_its_commands_continue_it() {
    let (folder, vectors) = (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../vectors"));
    let paths = ["states", "files"].iter().flat_map(|name| fs::read_dir(vectors.join(name)).unwrap());
    let lists = paths.map(|file| file.unwrap().path()).filter(|path| path.extension().unwrap() == "jsonl");
    for list in lists {
        for answer in fs::read_to_string(&list).unwrap().lines() {
            let answer: Value = serde_json::from_str(answer).unwrap();
            let file = answer["file"].as_str().unwrap();
            folder.write("state", fs::read(list.with_file_name(file)).unwrap());
            let report = folder.run("inspect state --json").json();
            let state = report["files"][0]["states"].as_array().unwrap().last().unwrap();
            let fits = state["fits"].as_array().unwrap();
            assert!(fits.iter().any(|fit| name(&fit["spec"]) == name(&answer["engine"])), "{file}: {state}");
            for fit in fits {
                let call = fit["command"].as_str().unwrap().strip_prefix("luxrand ").unwrap();
                let values = folder.run(&format!("{call} --count 4")).text();
                let values: Vec<Value> = values.lines().map(|value| value.parse().unwrap()).collect();
                assert_eq!(&values, fit["next"].as_array().unwrap(), "{file}: {call}");
            }
        }
    }
}

#[test]
fn gen_needs_no_spec_where_the_file_tells_it() {
    let folder = Folder::new();
    for (spec, format, says) in [
        ("clhep-ranecu", "status", ""),
        ("clhep-ranlux:luxury=4", "put", ""),
        ("mixmax:n=17", "luxrand", ""),
        ("clhep-mixmax", "rndm", "clhep-mixmax-legacy"),
        ("clhep-ranlux64", "status", "release=legacy"),
    ] {
        folder.write("state", saved(spec, 7, format));
        let loaded = folder.run("gen --load state");
        assert_eq!(loaded.text(), run(&format!("gen {spec} --seed 7")).text());
        assert!(loaded.stderr().contains(says) && loaded.stderr().is_empty() == says.is_empty(), "{spec}");
        assert_eq!(folder.run(&format!("gen {spec} --load state")).stderr(), "");
    }
    folder.write("state", saved("luscher-ranlxd", 7, "rlx104"));
    folder.run("gen --load state").fails(2, &["luscher-ranlxs or luscher-ranlxd"]);
    folder.run("gen gsl-ranlxd2 --load state").fails(1, &["luscher-ranlxd"]);
    folder.run("gen gsl-ranlxd2 --load state --state 0").fails(1, &["luscher-ranlxd"]);
    assert!(folder.run("inspect state").text().contains("does not tell"));
}

#[test]
fn one_of_several_states_is_picked_by_number_or_name() {
    let folder = Folder::new();
    let row =
        |(seed, name)| format!("Stream = {name} {}\n", saved("clhep-ranecu", seed, "vec").replace('\n', " "));
    folder.write("log", (1..).zip(["VTX", "PILEUP", "PILEUP"]).map(row).collect::<String>());
    for (pick, seed) in [("0", 1), ("VTX", 1), ("1", 2), ("last", 3)] {
        let expected = run(&format!("gen clhep-ranecu --seed {seed} --count 4")).text();
        assert_eq!(folder.run(&format!("gen --load log --state {pick} --count 4")).text(), expected);
        let details = folder.run(&format!("inspect log --state {pick}")).text();
        assert_eq!(line(&details, "next")[1..], expected.lines().collect::<Vec<_>>());
        assert!(details.contains(&format!("--state {}", seed - 1)));
    }
    assert_eq!(line(&folder.run("inspect log").text(), "2")[..4], ["2", "3", "PILEUP", "line"]);
    for (call, phrases) in [
        ("gen --load log", &["3 states", "--state", "VTX"][..]),
        ("gen clhep-ranecu --load log", &["3 states", "--state", "VTX"]),
        ("gen --load log --state PILEUP", &["2 states named PILEUP"]),
        ("gen --load log --state 3", &["0 to 2"]),
        ("inspect log --state MUON", &["MUON"]),
        ("gen clhep-ranecu --state 1", &["--load"]),
    ] {
        folder.run(call).fails(2, phrases);
    }
}

#[test]
fn joined_status_files_give_the_first_as_upstream_does_with_a_warning() {
    let folder = Folder::new();
    folder.write("both", saved("clhep-mixmax", 1, "rndm") + &saved("clhep-mixmax", 2, "rndm"));
    let first = folder.run("gen clhep-mixmax --load both");
    assert_eq!(first.text(), run("gen clhep-mixmax --seed 1").text());
    assert!(first.stderr().contains("holds 2 states"));
    folder.run("gen --load both").fails(2, &["2 states"]);
}

#[test]
fn a_file_that_cannot_be_continued_is_a_failure_that_stops_no_other() {
    let folder = Folder::new();
    folder.write("good", saved("clhep-ranlux", 1, "status"));
    folder.write("cut", &folder.read("good")[..100]);
    folder.write("twister", "MTwistEngine-begin Uvec 3630501711 1 2 3");
    folder.write("prose", "No state here.\n");
    folder.run("gen --load twister").fails(1, &["MTwistEngine"]);
    folder.run("inspect prose").fails(1, &["prose", "no saved state"]);

    let all = folder.run("inspect missing cut twister prose good --json");
    assert_eq!(all.output.status.code(), Some(1));
    let report: Value = serde_json::from_slice(&all.output.stdout).unwrap();
    let [missing, cut, twister, prose, good] = &report["files"].as_array().unwrap()[..] else {
        panic!("{report}")
    };
    assert!(missing["error"].is_string() && prose["error"].is_string() && good["error"].is_null());
    assert_eq!(
        [cut, twister, good].map(|file| file["states"][0]["sound"].as_bool()),
        [Some(false), None, Some(true)]
    );
    assert_eq!(good["states"][0]["fits"][0]["luxury"], 3);
}

#[test]
fn a_list_of_states_names_the_legacy_engine_too() {
    let folder = Folder::new();
    for legacy in ["clhep-mixmax-legacy", "clhep-ranlux64:luxury=1,release=legacy"] {
        folder.write("log", format!("Run 0\n{}Run 1\n{}", saved(legacy, 1, "put"), saved(legacy, 2, "put")));
        let list = folder.run("inspect log").text();
        assert_eq!(list.matches(&format!("or {legacy}\n")).count(), 2, "{list}");
        let command = list.lines().last().unwrap().trim().strip_prefix("luxrand ").unwrap();
        let expected = run(&format!("gen {legacy} --seed 2 --count 50")).text();
        assert_eq!(folder.run(&format!("{command} --count 50")).text(), expected);
    }
}

#[test]
fn a_restart_file_longer_than_any_state_loads() {
    let folder = Folder::new();
    let voxels = "   1.2345678901234567E-005   7654321.0000000000     \n".repeat(700_000);
    assert!(voxels.len() > luxrand::MAX_STATE_BYTES);
    folder.write("big.egsdat", voxels + &saved("egsnrc-ranmar", 33, "egsdat"));
    assert_eq!(
        folder.run("gen egsnrc-ranmar --load big.egsdat").text(),
        run("gen egsnrc-ranmar --seed 33").text()
    );
}
