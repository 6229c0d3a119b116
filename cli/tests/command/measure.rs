//! `bench`, `compare` and `profile`. What is reported is checked, and never how fast it was.

use luxrand::{Kernel, Seed};
use luxrand_measure::clock::Clock;
use serde_json::{Value, json};

use crate::{Folder, line, run};

/// Written by release 0.1.0. Every later one must read it, so it is never changed.
const VERSION_1: &str = include_str!("../fixtures/bench-v1.json");
/// Written by release 0.2.0, which has more kinds of call.
const RELEASE_0_2: &str = include_str!("../fixtures/bench-0.2.0.json");

const FAMILIAR: [&str; 5] = ["xoshiro256++", "MT19937-64", "StdRng", "PCG64", "Philox4x32-10"];

fn version_1() -> Value {
    serde_json::from_str(VERSION_1).unwrap()
}

fn keys(object: &Value) -> Vec<&String> {
    object.as_object().unwrap().keys().collect()
}

#[track_caller]
fn assert_chart_has_the_cautions(folder: &Folder, record: &Value) {
    let chart = String::from_utf8(folder.read("chart.svg")).unwrap();
    for caution in record["cautions"].as_array().unwrap() {
        assert!(chart.contains(caution.as_str().unwrap()), "{caution}");
    }
}

#[test]
fn a_record_has_every_kernel_and_every_field_of_version_1() {
    let folder = Folder::new();
    let bench = folder.run("bench minstd --type u32 --call fill --size 1e3 --json --plot chart.svg");
    let (record, old) = (bench.json(), version_1());
    for part in ["", "/host", "/method", "/results/0"] {
        let (new, old) = (keys(record.pointer(part).unwrap()), keys(old.pointer(part).unwrap()));
        assert!(old.iter().all(|key| new.contains(key)), "{part}: {new:?}");
    }
    assert_eq!((&record["version"], &record["method"]["size"]), (&json!(1), &json!(1000)));

    let results = record["results"].as_array().unwrap();
    let names = results.iter().map(|result| result["kernel"].as_str().or(result["engine"].as_str()).unwrap());
    assert!(names.eq(Kernel::available().map(Kernel::name).chain(FAMILIAR)));
    for result in results {
        assert!((result["ns"].as_f64().unwrap() * result["gb_per_s"].as_f64().unwrap() - 4.0).abs() < 1e-9);
    }
    assert_eq!(bench.stderr().contains("--release"), env!("BUILD_OPT_LEVEL") != "3");
    assert_eq!(record["method"]["clock"], Clock::for_threads(1).name());
    assert!(String::from_utf8(folder.read("chart.svg")).unwrap().contains("xoshiro256++"));
    assert_chart_has_the_cautions(&folder, &record);

    folder.write("new.json", bench.bytes());
    folder.write("old.json", VERSION_1);
    let compared = folder.run("compare old.json new.json");
    assert_eq!(line(&compared.text(), "minstd portable")[2], "-");
    assert!(compared.stderr().contains("differ in --size"));
    assert!(compared.stderr().contains("old: the host is noisy"));
}

#[test]
fn the_table_has_a_ratio_to_each_familiar_generator() {
    let text = run("bench ranluxpp --type f64 --kernel portable --threads 2 --size 1e5").text();
    assert!(text.contains("100000 values on 2 threads") && !text.contains("single"));
    assert!(text.contains("by the wall clock"));
    assert_eq!(
        line(&text, "ranluxpp portable").iter().filter(|word| word.ends_with('×')).count(),
        FAMILIAR.len()
    );
    assert_eq!(line(&text, "xoshiro256++")[4], "1.00×");
}

#[test]
fn the_habits_of_programs_are_timed_beside_fills() {
    let folder = Folder::new();
    let bench = folder.run("bench ranluxpp --json");
    let record = bench.json();
    let kernels = |draw: &str, call: &str| -> Vec<&str> {
        let results = record["results"].as_array().unwrap().iter();
        let results = results.filter(|result| result["type"] == draw && result["call"] == call);
        results.map(|result| result["kernel"].as_str().unwrap_or("familiar")).collect()
    };
    for call in ["reseed", "many"] {
        let widest = Kernel::available().last().unwrap().name();
        assert_eq!(kernels("f64", call), [&[widest][..], &FAMILIAR.map(|_| "familiar")].concat());
        assert!(kernels("u64", call).is_empty());
    }
    assert!(kernels("u64", "single").contains(&"portable"));
    for variate in ["normal", "exponential", "direction", "below:n=6", "poisson:mean=3.5"] {
        for call in ["fill", "single"] {
            let kernels = kernels(variate, call);
            assert!(kernels.contains(&"portable") && kernels.ends_with(&["familiar"]), "{variate} {call}");
        }
    }

    folder.write("new.json", bench.bytes());
    folder.write("ice-lake.json", include_str!("../../../docs/measurements/ice-lake-0.1.json"));
    let compared = folder.run("compare ice-lake.json new.json").text();
    for heading in ["f64 fill", "f64 single draws", "f64 draws, 500 a seed", "f64 draws, 256 engines"] {
        assert_eq!(line(&compared, heading).last(), Some(&"new"));
    }
}

#[test]
fn the_records_of_both_releases_open_whole() {
    let folder = Folder::new();
    for record in [VERSION_1, RELEASE_0_2] {
        folder.write("record.json", record);
        let text = folder.run("compare record.json").text();
        let shown: Vec<f64> = text.lines().filter_map(|line| line.rsplit(' ').next()?.parse().ok()).collect();
        for result in serde_json::from_str::<Value>(record).unwrap()["results"].as_array().unwrap() {
            let ns = result["ns"].as_f64().unwrap();
            assert!(shown.iter().any(|shown| (shown / ns - 1.0).abs() < 0.006), "{result} in\n{text}");
        }
    }
}

#[test]
fn a_record_whose_numbers_were_saved_again_opens() {
    fn respelt(value: &Value, spell: fn(f64) -> Value) -> Value {
        match value {
            Value::Number(number) => spell(number.as_f64().unwrap()),
            Value::Array(items) => items.iter().map(|item| respelt(item, spell)).collect(),
            Value::Object(fields) => {
                fields.iter().map(|(key, item)| (key.clone(), respelt(item, spell))).collect()
            }
            other => other.clone(),
        }
    }
    let folder = Folder::new();
    let compared = |record: Value| {
        folder.write("record.json", record.to_string());
        folder.run("compare record.json").text()
    };
    let expected = compared(version_1());
    assert_eq!(compared(respelt(&version_1(), |number| json!(number))), expected);
    assert_eq!(compared(respelt(&version_1(), |number| json!(number.to_string()))), expected);
}

#[test]
#[ignore = "times every engine, which takes half a minute"]
fn bench_times_the_main_engines_and_any_other() {
    let main = run("bench").text();
    Kernel::available().for_each(|kernel| assert!(line(&main, &format!("ranluxpp {kernel}")).len() > 5));
    let specs: Vec<&str> = luxrand::catalog().map(|entry| entry.examples[0]).collect();
    let record =
        run(&format!("bench --json --kernel auto --type native --call reseed {}", specs.join(" "))).json();
    assert_eq!(record["results"].as_array().unwrap().len(), specs.len() + FAMILIAR.len());
}

#[test]
fn compare_copes_with_different_kernels() {
    let folder = Folder::new();
    let record = |results: &[(&str, f64)]| {
        let result = |&(kernel, ns): &(&str, f64)| {
            json!({ "engine": "ranluxpp", "kernel": kernel, "type": "f64", "call": "fill", "ns": ns, "gb_per_s": 8.0 / ns,
                    "spread": 0.0, "a later field": true })
        };
        let mut record = version_1();
        record["results"] = results.iter().map(result).collect();
        record.to_string()
    };
    folder.write("x86.json", record(&[("portable", 6.0), ("avx2", 2.0)]));
    let utf16 = format!("\u{feff}{}", record(&[("portable", 5.0), ("sve2", 4.0)]));
    folder.write("arm.json", utf16.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());

    let text = folder.run("compare x86.json arm.json --plot chart.svg").text();
    assert_eq!(line(&text, "ranluxpp portable")[2..], ["6.00", "5.00"]);
    assert_eq!(line(&text, "ranluxpp avx2")[2..], ["2.00", "-"]);
    assert_eq!(line(&text, "ranluxpp sve2")[2..], ["-", "4.00"]);
    assert_eq!(line(&text, "ranluxpp best")[2..], ["2.00", "4.00", "0.500×"]);
    let chart = String::from_utf8(folder.read("chart.svg")).unwrap();
    assert!(["x86: ", "arm: ", "\n250\n", "</svg>"].iter().all(|part| chart.contains(part)));
}

#[test]
fn compare_marks_a_noisy_record_in_its_table_and_its_chart() {
    let folder = Folder::new();
    folder.write("noisy.json", VERSION_1);
    folder.write("calm.json", RELEASE_0_2);
    let text = folder.run("compare calm.json noisy.json --plot chart.svg").text();
    assert_eq!(text.matches("caution: the host is noisy").count(), 1);
    assert!(String::from_utf8(folder.read("chart.svg")).unwrap().contains("noisy: the host is noisy"));
    assert!(!folder.run("compare calm.json").text().contains("caution"));
}

#[test]
fn no_control_character_of_a_record_reaches_a_chart() {
    let folder = Folder::new();
    let mut record = version_1();
    record["host"]["cpu"] = json!("a\u{1}b\u{ffff}<c");
    record["results"][0]["engine"] = json!("d\u{0}e\u{1b}");
    folder.write("record.json", record.to_string());
    folder.run("compare record.json --plot chart.svg").bytes();
    let chart = String::from_utf8(folder.read("chart.svg")).unwrap();
    assert!(chart.contains("a\u{fffd}b\u{fffd}&lt;c") && chart.contains("d\u{fffd}e\u{fffd}"));
}

#[test]
fn compare_names_the_file_that_it_cannot_read() {
    let folder = Folder::new();
    let with = |pointer: &str, value: Value| {
        let mut record = version_1();
        *record.pointer_mut(pointer).unwrap() = value;
        record.to_string()
    };
    folder.write("good.json", VERSION_1);
    folder.write("chart.svg", "old");
    for (content, why) in [
        (VERSION_1[..500].into(), "line"),
        ("7".into(), "JSON object"),
        (with("/version", json!(2)), "version 2"),
        (with("/version", json!("2.0")), "version 2"),
        (with("/version", json!(1.5)), "whole number"),
        (with("/results/3/ns", json!("1,5")), "expected a number"),
        (with("/format", json!("luxrand-profile")), "luxrand-profile"),
        (with("/results", json!([])), "no results"),
        (with("/results/3/ns", json!(0)), "results[3].ns"),
    ] {
        folder.write("bad.json", content);
        folder.run("compare good.json bad.json --plot chart.svg").fails(1, &["bad.json", why]);
    }
    folder.run("compare good.json missing.json").fails(1, &["missing.json"]);
    assert_eq!(folder.read("chart.svg"), b"old");
}

#[test]
fn the_profile_of_ranlux_has_stepping_beside_multiplication() {
    let folder = Folder::new();
    let profile = folder.run("profile ranluxpp --json --plot chart.svg").json();
    for (curve, engine) in ["classic stepping", "ranluxpp"].into_iter().enumerate() {
        let curve = &profile["curves"][curve];
        assert_eq!(curve["engine"], engine);
        let levels =
            curve["levels"].as_array().unwrap().iter().filter(|level| level["ns"].as_f64() > Some(0.0));
        let found: Vec<Value> = levels.map(|level| json!([level["luxury"], level["two_mixing"]])).collect();
        assert_eq!(found, [24, 48, 97, 223, 389, 1024, 2048].map(|p| json!([p, p >= 389])));
    }
    assert!(String::from_utf8(folder.read("chart.svg")).unwrap().contains("2-mixing"));
    assert_chart_has_the_cautions(&folder, &profile);
}

#[test]
fn the_profile_of_mixmax_marks_its_default_as_the_first_to_mix() {
    let spec = luxrand::open("mixmax:n=10", Seed::default()).unwrap().spec();
    let text = run("profile mixmax:n=10").text();
    assert_eq!(line(&text, "mixmax:n=10 8").last(), Some(&"no"));
    assert_eq!(
        line(&text, &format!("mixmax:n=10 {}", spec.rsplit('=').next().unwrap())).last(),
        Some(&"yes")
    );
}
