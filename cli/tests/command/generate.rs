//! What `gen` writes when all goes well.

use std::fmt::Debug;
use std::fs;
use std::str::FromStr;

use luxrand::{Builder, Direction, Draw, Native, Open, Seed, Skipping};
use sha2::{Digest, Sha256};

use crate::{Folder, Run, run};

fn formats_agree_with_the_library<D: Draw<Value: bytemuck::Pod + FromStr<Err: Debug> + PartialEq + Debug>>(
    name: &str,
    dtype: &str,
) {
    const COUNT: usize = 20_011;
    let mut engine = Builder::new("ranluxpp").luxury(401).open(Seed::from(7).stream(3)).unwrap();
    let expected: Vec<D::Value> = (0..COUNT + 5).map(|_| engine.draw::<D>()).skip(5).collect();
    let call = format!(
        "gen ranluxpp --luxury 401 --seed 7 --stream 3 --skip 5 --count 20_011 --type {name} --format"
    );
    let [text, raw, npy] = ["text", "raw", "npy"].map(|format| run(&format!("{call} {format}")));

    assert!(
        text.text().lines().map(|line| line.parse::<D::Value>().unwrap()).eq(expected.iter().copied()),
        "{name}"
    );
    assert!(raw.bytes() == bytemuck::cast_slice::<_, u8>(&expected), "{name}");
    let (header, data) = npy.bytes().split_at(128);
    let dictionary = format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': (20011,), }}");
    assert_eq!(header, [b"\x93NUMPY\x01\x00\x76\x00", format!("{dictionary:117}\n").as_bytes()].concat());
    assert!(data == raw.bytes() && text.stderr().is_empty());
}

#[test]
fn every_type_in_every_format() {
    formats_agree_with_the_library::<f64>("f64", "<f8");
    formats_agree_with_the_library::<f32>("f32", "<f4");
    formats_agree_with_the_library::<Open>("open", "<f8");
    formats_agree_with_the_library::<u64>("u64", "<u8");
    formats_agree_with_the_library::<u32>("u32", "<u4");
    formats_agree_with_the_library::<Native>("native", "<u8");
}

#[test]
fn the_variates_give_their_known_answers() {
    for line in include_str!("../../../vectors/variates.jsonl").lines() {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let given = |key: &&str| Some(format!(" --{key} {}", row[key].as_str()?));
        let flags: String = ["seed", "stream", "skip", "variate", "type"].iter().filter_map(given).collect();
        let call = format!("gen {}{flags} --format raw", row["engine"].as_str().unwrap());
        let found = run(&format!("{call} --count {}", row["count"]));
        let digest: String = Sha256::digest(found.bytes()).iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!(digest, row["sha256"], "{call}");
    }
}

#[test]
fn count_and_skip_count_variates_on_any_number_of_threads() {
    for variate in ["normal", "exponential --type f32", "direction", "below:n=2^40", "poisson:mean=3.5"] {
        let call = format!("gen ranluxpp --variate {variate}");
        let whole = run(&format!("{call} --count 70_005")).text();
        let rest = run(&format!("{call} --skip 5 --count 70_000 --threads 2")).text();
        assert!(whole.lines().count() == 70_005 && whole.lines().skip(5).eq(rest.lines()), "{variate}");
    }
}

#[test]
fn a_direction_is_a_line_of_text_or_a_row_of_an_array() {
    let [x, y, z] = luxrand::Ranluxpp::new(1, 0).draw::<Direction>();
    assert_eq!(run("gen ranluxpp --variate direction --count 1").text(), format!("{x} {y} {z}\n"));
    let npy = run("gen ranluxpp --variate direction --count 2 --format npy");
    assert!(String::from_utf8_lossy(npy.bytes()).contains("'shape': (2, 3)"));
    assert_eq!(npy.bytes().len(), 128 + 2 * 3 * 8);
}

#[test]
fn the_default_is_ten_doubles_in_their_shortest_form() {
    assert_eq!(run("gen ranluxpp").text(), run("gen ranluxpp --seed 1 --type f64 --count 1e1").text());
    assert_eq!(run("gen lcg:a=17,c=43,m=100 --seed 27 --count 3").text(), "0.02\n0.77\n0.52\n");
    assert_eq!(run("gen ranluxpp --count 0").text(), "");
}

#[test]
fn threads_change_no_number() {
    for call in [
        "ranluxpp --format raw --count 2200003 --type u32",
        "mixmax:n=17 --count 70001",
        "clhep-ranluxpp --seed 0 --format raw --count 200000",
        "clhep-ranlux64 --format raw --count 70001",
    ] {
        let [one, two, five] = [1, 2, 5].map(|threads| run(&format!("gen {call} --threads {threads}")));
        assert!(one.bytes() == two.bytes() && one.bytes() == five.bytes(), "{call}");
    }
}

#[test]
fn a_run_continues_from_its_state_in_every_format() {
    for entry in luxrand::catalog() {
        let (folder, spec) = (Folder::new(), entry.examples[0]);
        if luxrand::open(spec, Seed::default()).unwrap().skipping() == Skipping::Impossible {
            continue;
        }
        let whole = folder.run(&format!("gen {spec} --count 60")).text();
        for format in ["luxrand"].iter().chain(entry.formats) {
            let first =
                folder.run(&format!("gen {spec} --count 29 --save state --save-format {format}")).text();
            let rest = folder.run(&format!("gen {spec} --count 31 --load state --save state")).text();
            assert_eq!(first + &rest, whole, "{spec} as {format}");
        }
    }
}

#[test]
fn a_state_may_come_through_standard_input_and_output() {
    let folder = Folder::new();
    folder.write("state", folder.run("gen mixmax:n=17 --skip 2^70 --count 0 --save -").bytes());
    let loaded =
        Run::of(folder.command("gen mixmax --load -").stdin(fs::File::open(folder.path("state")).unwrap()));
    assert_eq!(loaded.text(), run("gen mixmax:n=17 --skip 0x400000000000000000").text());
}

#[test]
fn a_random_seed_is_printed_and_repeats_the_run() {
    for entry in luxrand::catalog().filter(|entry| entry.name != "entropy" && entry.name != "halton") {
        let spec = entry.examples[0];
        let random = run(&format!("gen {spec} --seed random"));
        let (numbers, note) = (random.text(), random.stderr());
        let flag = &note[note.find("--seed").unwrap()..];
        assert_eq!(run(&format!("gen {spec} {flag}")).text(), numbers, "{spec} {flag}");
    }
    assert_ne!(run("gen ranluxpp --seed random").text(), run("gen ranluxpp --seed random").text());
}

#[test]
fn a_degenerate_seed_is_obeyed_with_a_warning() {
    let degenerate = run("gen root-ranluxpp --seed 0 --type native --count 3");
    assert_eq!(degenerate.text(), "1\n0\n0\n");
    assert!(degenerate.stderr().starts_with("warning: "));
}

#[test]
fn a_luxury_that_was_chosen_too_low_is_obeyed_with_a_warning() {
    for (call, warning) in [
        ("ranluxpp --luxury 24", "under 389"),
        ("james-ranlux:luxury=1", "under 389"),
        ("mixmax:n=256,luxury=2", "below luxury 5"),
    ] {
        let low = run(&format!("gen {call}"));
        assert_eq!(low.text().lines().count(), 10);
        assert!(low.stderr().starts_with("warning: ") && low.stderr().contains(warning), "{call}");
    }
    for call in ["ranluxpp --luxury 389", "mixmax --luxury 5", "gsl-ranlux"] {
        assert_eq!(run(&format!("gen {call}")).stderr(), "", "{call}");
    }
}

#[test]
fn the_help_does_not_promise_floats_below_1() {
    assert_eq!(run("gen --help").text().matches("can give 1").count(), 2);
}

#[test]
fn an_engine_that_steps_skips_as_it_draws() {
    let drawn = run("gen clhep-ranlux64 --luxury 0 --format raw --count 1100003");
    assert_eq!(
        run("gen clhep-ranlux64 --luxury 0 --format raw --skip 1.1e6 --count 3").bytes(),
        &drawn.bytes()[8_800_000..]
    );
}
