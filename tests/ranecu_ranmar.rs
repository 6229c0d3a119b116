//! RANECU, RANMAR and Boost's `ranlux3` and `ranlux4`: upstream's values for the entry points that the
//! known-answer files do not reach, and saved states.

use std::path::Path;

use luxrand::{Builder, Engine, ErrorKind, Kernel, Native, Seed};

const ENGINES: [&str; 7] = [
    "clhep-ranecu",
    "clhep-james",
    "pythia-ranmar",
    "egsnrc-ranmar",
    "corsika-rmmard",
    "boost-ranlux3",
    "boost-ranlux4",
];

fn open(spec: &str, seeds: &[i128]) -> Engine {
    luxrand::open(spec, Seed::list(seeds.iter().copied())).unwrap()
}

fn doubles(rng: &mut Engine, count: usize) -> Vec<u64> {
    (0..count).map(|_| rng.draw::<f64>().to_bits()).collect()
}

fn text(rng: &Engine, format: &str) -> String {
    String::from_utf8(rng.export(format).unwrap()).unwrap()
}

#[test]
fn every_way_of_seeding_has_upstreams_values() {
    #[rustfmt::skip]
    let rows: [(&str, &[i128], [u64; 2]); 6] = [
        ("clhep-ranecu:seeding=default-constructor", &[216], [0x3fda6b982f0b3836, 0x3fede25f55e1bd9b]),
        ("clhep-james:seeding=default-constructor", &[216], [0x3fef4dc140000000, 0x3feb3f06e0000000]),
        ("clhep-james:seeding=table", &[500, 1], [0x3fddd24500000000, 0x3fefcc29c0000000]),
        ("pythia-ranmar", &[271828], [0x3fe48d030d43af60, 0x3fc377e2164fb180]),
        ("pythia-ranmar", &[-1], [0x3fd158989679a480, 0x3fb6e2d243bcd900]),
        ("pythia-ranmar", &[], [0x3fd158989679a480, 0x3fb6e2d243bcd900]),
    ];
    for (spec, seeds, expected) in rows {
        for kernel in Kernel::available() {
            let mut rng = Builder::new(spec).kernel(kernel).open(Seed::list(seeds.iter().copied())).unwrap();
            let values = doubles(&mut rng, 1001);
            assert_eq!([values[0], values[1000]], expected, "{spec} on {kernel}");
        }
    }
}

#[test]
fn ranmar_gives_the_papers_check_values() {
    let mut rng = open("clhep-james", &[1802 * 30082 + 9373]);
    rng.skip(20_000);
    let found = [(); 6].map(|()| rng.draw::<Native>());
    assert_eq!(found, [6533892, 14220222, 7275067, 6172232, 8354498, 10633180]);
}

#[test]
fn ranecus_rows_are_one_stream_and_its_period_closes() {
    let mut rng = open("clhep-ranecu", &[]);
    rng.skip(214 * 1_000_000_000);
    assert!(text(&rng, "vec").ends_with("\n957935844\n1490681416\n"));
    let before = rng.checkpoint();
    rng.skip(2147483562 * 2147483398 / 2);
    assert_eq!(rng.checkpoint(), before);
}

/// A recorded state: its engine, its file's name and its bytes.
fn recorded_states() -> Vec<(String, String, Vec<u8>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("vectors/states");
    let rows = std::fs::read_to_string(folder.join("ranecu-ranmar.jsonl")).unwrap();
    let state = |row: serde_json::Value| {
        let (engine, file) = (row["engine"].as_str().unwrap(), row["file"].as_str().unwrap());
        (engine.to_owned(), file.to_owned(), std::fs::read(folder.join(file)).unwrap())
    };
    rows.lines().map(|row| state(serde_json::from_str(row).unwrap())).collect()
}

#[test]
fn what_we_write_is_what_upstream_wrote() {
    for (engine, file, recorded) in recorded_states() {
        // The name is engine-seed-drawn.format.
        let (stem, format) = file[engine.len() + 1..].rsplit_once('.').unwrap();
        let (seeds, drawn) = stem.rsplit_once('-').unwrap();
        let seeds: Vec<i128> = seeds.split('_').map(|seed| seed.parse().unwrap()).collect();
        let drawn: usize = drawn.parse().unwrap();

        let (mut skipped, mut filled) = (open(&engine, &seeds), open(&engine, &seeds));
        skipped.skip(drawn as u128);
        filled.fill(&mut vec![0f64; drawn]);
        let loaded = Builder::new(&engine).load(&recorded).unwrap();
        let restored = luxrand::restore(loaded.checkpoint().unwrap()).unwrap();
        for rng in [skipped, filled, restored] {
            assert_eq!(rng.checkpoint(), loaded.checkpoint(), "{file}");
            // The other forms are only read.
            if rng.entry().formats.contains(&format) {
                assert!(rng.export(format).unwrap() == recorded, "{file}");
            }
        }
    }
}

#[test]
fn a_run_moves_out_and_back_at_every_position() {
    for name in ENGINES {
        for format in luxrand::lookup(name).unwrap().formats {
            let (mut rng, mut other) = (open(name, &[77]), open(name, &[78]));
            for position in 0..200 {
                other.load(rng.export(format).unwrap()).unwrap();
                let mut ahead = rng.clone();
                assert_eq!(doubles(&mut other, 120), doubles(&mut ahead, 120), "{name} {format} {position}");
                assert_eq!(other.export(format), ahead.export(format));
                rng.draw::<u32>();
            }
        }
    }
}

#[test]
fn text_loads_as_people_keep_it() {
    for (engine, file, recorded) in recorded_states().into_iter().filter(|state| !state.1.ends_with(".dump"))
    {
        let text = String::from_utf8(recorded).unwrap();
        let expected = Builder::new(&engine).load(&text).unwrap().checkpoint();
        for variant in [
            text.replace('\n', "\r\n").into_bytes(),
            format!("\u{feff}\n{}", text.replace('\n', "\n\n")).into_bytes(),
            text.trim_end().replace('\n', ",   ").into_bytes(),
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ] {
            assert_eq!(Builder::new(&engine).load(variant).unwrap().checkpoint(), expected, "{file}");
        }
    }
}

#[test]
fn old_streams_and_wide_tags_load() {
    for (engine, _, recorded) in recorded_states().into_iter().filter(|state| state.1.ends_with(".old")) {
        let class = if engine == "clhep-james" { "JamesRandom" } else { "RanecuEngine" };
        let old = String::from_utf8(recorded).unwrap();
        let rng = Builder::new(&engine).load(&old).unwrap();
        let widened = |format| {
            text(&rng, format).replacen("1878463799", "7235154191909852471", 1).replacen(
                "2226355706",
                "7810769454479146490",
                1,
            )
        };
        for state in [format!("{class}-begin\n{old} {class}-end\n"), widened("put"), widened("vec")] {
            assert_eq!(Builder::new(&engine).load(state).unwrap().checkpoint(), rng.checkpoint());
        }
    }
}

#[test]
fn a_cut_or_foreign_state_is_refused_and_changes_nothing() {
    let states = recorded_states();
    for (engine, file, recorded) in &states {
        let mut rng = open(engine, &[5]);
        rng.draw::<f64>();
        let before = rng.checkpoint();
        // Boost's text does not tell its two engines apart.
        let family = |engine: &str| engine.trim_end_matches(['3', '4']).to_owned();
        let foreign = states.iter().filter(|(other, ..)| family(other) != family(engine));
        for bad in foreign.map(|state| &state.2[..]).chain([&recorded[..recorded.len() / 2], &[]]) {
            assert_eq!(rng.load(bad).unwrap_err().kind(), ErrorKind::State, "{file}");
            assert_eq!(rng.checkpoint(), before, "{file}");
        }
    }
}

#[test]
fn refusals_name_the_field() {
    let james = |first: &str, rest: &str| format!("1 {first} {} {rest}", "0.5 ".repeat(96)).into_bytes();
    let (cd, cm) = (7654321.0 / 16777216.0, 16777213.0 / 16777216.0);
    let sound = format!("0.5 {cd} {cm} 32");
    let pythia = |at: usize, byte: u8| {
        let mut dump = open("pythia-ranmar", &[]).export("dump").unwrap();
        dump[at] = byte;
        dump
    };
    assert!(Builder::new("clhep-james").load(james("0.5", &sound)).is_ok());
    for (spec, state, field) in [
        ("clhep-ranecu", "Uvec 1878463799 215 1 1".into(), "index"),
        ("clhep-ranecu", "Uvec 1878463799 0 2147483648 1".into(), ": u:"),
        ("clhep-ranecu", "Uvec 1878463799 0 1 -1".into(), ": v:"),
        ("clhep-ranecu", "Uvec 1878463798 0 1 1".into(), "unknown tag"),
        ("clhep-ranecu", "RanecuEngine-begin 0 1 1".into(), "end"),
        ("clhep-james", james("1", &sound), "u[0]"),
        ("clhep-james", james("-0.5", &sound), "u[0]"),
        ("clhep-james", james("0.1", &sound), "u[0]"),
        ("clhep-james", james("1e-30", &sound), "u[0]"),
        ("clhep-james", james("nan", &sound), "u[0]"),
        ("clhep-james", james("0.5", &format!("{cm} {cd} {cm} 32")), ": c:"),
        ("clhep-james", james("0.5", &format!("0.5 0.5 {cm} 32")), ": cd:"),
        ("clhep-james", james("0.5", &format!("0.5 {cd} 0.5 32")), ": cm:"),
        ("clhep-james", james("0.5", &format!("0.5 {cd} {cm} 97")), "j97"),
        ("pythia-ranmar", pythia(12, 95), "i97"),
        ("pythia-ranmar", pythia(19, 0xff), "j97"),
        ("pythia-ranmar", pythia(44, 1), "u[0]"),
        ("boost-ranlux3", format!("{} 1 25", "7 ".repeat(24)).into(), "used"),
        ("boost-ranlux3", "0 ".repeat(26).into(), "fixed point"),
    ] {
        let message = Builder::new(spec).load(&state).unwrap_err().to_string();
        assert!(message.contains(field), "{spec}: {message}");
    }
}

#[test]
fn seeds_outside_the_spec_are_refused() {
    for (spec, seeds) in [
        ("clhep-ranecu", &[1i128 << 31][..]),
        ("clhep-ranecu", &[1, i64::MIN.into()]),
        ("clhep-ranecu:seeding=set-seed", &[1, 1 << 31]),
        ("clhep-ranecu:seeding=set-seed", &[1, 2, 3]),
        ("clhep-ranecu:seeding=default-constructor", &[-1]),
        ("clhep-james", &[1 << 63]),
        ("clhep-james:seeding=table", &[1 << 31, 0]),
        ("pythia-ranmar", &[0]),
        ("pythia-ranmar", &[1 << 31]),
        ("boost-ranlux3", &[-1]),
        ("lammps-ranmars", &[0]),
        ("lammps-ranmars", &[900_000_001]),
        ("egsnrc-ranmar", &[1, 2, 3]),
        ("corsika-rmmard", &[-1]),
        ("corsika-rmmard", &[1 << 31]),
        ("corsika-rmmard", &[1, 5]),
    ] {
        let error = luxrand::open(spec, Seed::list(seeds.iter().copied())).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Seed, "{spec}: {error}");
    }
}

#[test]
fn degenerate_pairs_repeat_upstream_with_a_warning() {
    for seeds in [[12345, 0], [2147483563, 7], [0, -2147483399]] {
        let rng = open("clhep-ranecu", &seeds);
        assert!(rng.seed_warning().is_some());
        let loaded = Builder::new("clhep-ranecu").load(text(&rng, "status")).unwrap();
        assert!(loaded.facts().iter().any(|fact| fact.label == "warning"));
    }
    assert!(open("clhep-ranecu", &[1, 1]).seed_warning().is_none());
}

#[test]
fn the_stated_flaws_are_real() {
    let natives = |mut rng: Engine| (0..2000).map(|_| rng.draw::<Native>() as i64).collect::<Vec<_>>();
    let near = |value: i64, modulus: i64, within: i64| (value + within).rem_euclid(modulus) <= 2 * within;

    let [a, b, c] = [5, 220, 435].map(|n| natives(open("clhep-ranecu:seeding=set-seed", &[n])));
    assert!((0..2000).all(|t| near(a[t] - 2 * b[t] + c[t], 2147483563, 170)));

    for (spec, low_bits) in [("clhep-james", 0), ("pythia-ranmar", 24)] {
        let r = natives(open(spec, &[5]));
        let c = |step: usize| (362436 - 7654321 * step as i64).rem_euclid(16777213) << low_bits;
        let relation = |t: usize| r[t] - r[t - 97] + r[t - 33] + c(t + 65);
        assert!((97..2000).all(|t| near(relation(t), 1 << (24 + low_bits), 3 << low_bits)), "{spec}");
    }
}

#[test]
fn corsikas_seed_takes_the_counts_of_a_card() {
    let mut skipped = open("corsika-rmmard", &[900_000_000]);
    skipped.skip(1_000_000_007);
    assert_eq!(open("corsika-rmmard", &[900_000_000, 7, 1]).checkpoint(), skipped.checkpoint());
    assert_eq!(text(&skipped, "card"), "SEED    900000000   7   1\n");
}

#[test]
fn egsnrc_replaces_a_seed_that_is_out_of_range_with_a_warning() {
    for (seeds, meant, warns) in
        [([31329, 5], [1802, 5], true), ([5, -1], [5, 9373], true), ([0, 0], [1802, 9373], false)]
    {
        let rng = open("egsnrc-ranmar", &seeds);
        assert_eq!(rng.checkpoint(), open("egsnrc-ranmar", &meant).checkpoint());
        assert_eq!(rng.seed_warning().is_some(), warns);
    }
}
