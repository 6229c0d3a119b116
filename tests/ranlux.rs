//! Upstream's values for the RANLUX entry points that the known-answer files do not reach, and saved states.

use std::path::Path;

use luxrand::{Builder, Engine, ErrorKind, Kernel, Native, Seed};

fn open(spec: &str, seeds: &[i128]) -> Engine {
    luxrand::open(spec, Seed::list(seeds.iter().copied())).unwrap()
}

fn native(rng: &mut Engine) -> u64 {
    rng.draw::<Native>()
}

fn double(rng: &mut Engine) -> u64 {
    rng.draw::<f64>().to_bits()
}

fn single(rng: &mut Engine) -> u64 {
    rng.draw::<f32>().to_bits().into()
}

fn unsigned(rng: &mut Engine) -> u64 {
    rng.draw::<u32>().into()
}

#[test]
fn every_seeding_and_conversion_has_upstreams_values() {
    type Row = (&'static str, &'static [i128], u128, fn(&mut Engine) -> u64, [u64; 2]);
    #[rustfmt::skip]
    let rows: [Row; 18] = [
        ("std-ranlux24", &[1, 2, 3], 0, native, [8501084, 8248797]),
        ("std-ranlux48:seeding=seed-seq", &[1, 2, 3], 0, native, [189958711261020, 158845597330787]),
        ("std-ranlux48:seeding=boost", &[(1 << 32) + 9], 0, native, [209737358661654, 266577979081282]),
        ("root-ranluxpp", &[5], 10_000_000_007, native, [184677098139434, 95728346394612]),
        ("clhep-ranluxpp", &[5], 0, unsigned, [1949333747, 3734725948]),
        ("sibidanov-ranluxpp:jump=77777", &[3], 0, double, [0x3f73d5f97da5b800, 0x3feae924a03a5b50]),
        ("sibidanov-ranluxpp:multiplier=primitive", &[3], 0, double, [0x3fc8a1e4a80fcb30, 0x3f9738dd0a046880]),
        ("james-ranlux:luxury=3", &[5, 24, 1], 0, single, [0x3ec96154, 0x3f16e1c0]),
        ("clhep-ranlux:seeding=set-seed", &[12345], 0, double, [0x3fb34dd400000000, 0x3fdbb62180000000]),
        ("clhep-ranlux:luxury=4,seeding=set-seed", &[-1], 0, double, [0x3fabb3aa00000000, 0x3fea6485c0000000]),
        ("clhep-ranlux", &[1, 2, 3], 0, double, [0x3fd281c100000000, 0x3fe8bd5360000000]),
        ("clhep-ranlux", &[5], 0, unsigned, [1578027211, 426019000]),
        ("clhep-ranlux64", &[], 0, double, [0x3fee2fd414326930, 0x3fec37c4c7387f10]),
        ("clhep-ranlux64:seeding=default-constructor", &[9876], 0, double, [0x3fee2fd414326930, 0x3fec37c4c7387f10]),
        ("clhep-ranlux64:seeding=set-seed", &[12345], 0, double, [0x3fe965474364b0f0, 0x3fd36aaf6e839960]),
        ("clhep-ranlux64:luxury=2,seeding=set-seed", &[-1], 0, double, [0x3fea7cc1d7487070, 0x3fe9918a91339c30]),
        ("clhep-ranlux64:seeding=set-seeds", &[1, 2, 3], 0, double, [0x3fe9efce5eb495b0, 0x3fe5882e289b43f0]),
        ("clhep-ranlux64:release=legacy", &[12345], 0, double, [0x3fe269f952305930, 0x3f9a9daed9393e00]),
    ];
    for (spec, seeds, skip, draw, expected) in rows {
        for kernel in Kernel::available() {
            let mut rng = Builder::new(spec).kernel(kernel).open(Seed::list(seeds.iter().copied())).unwrap();
            rng.skip(skip);
            let values: Vec<u64> = (0..=1000).map(|_| draw(&mut rng)).collect();
            assert_eq!([values[0], values[1000]], expected, "{spec} on {kernel}");
        }
    }
}

/// A recorded state: its engine with the luxury level, its file's name and its bytes.
fn recorded_states() -> Vec<(String, String, Vec<u8>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("vectors/states");
    let rows = std::fs::read_to_string(folder.join("ranlux.jsonl")).unwrap();
    let state = |row: serde_json::Value| {
        let (engine, file) = (row["engine"].as_str().unwrap(), row["file"].as_str().unwrap());
        let luxury = row["luxury"].as_i64().map(|luxury| format!(":luxury={luxury}")).unwrap_or_default();
        (format!("{engine}{luxury}"), file.to_owned(), std::fs::read(folder.join(file)).unwrap())
    };
    rows.lines().map(|row| state(serde_json::from_str(row).unwrap())).collect()
}

#[test]
fn what_we_write_is_what_upstream_wrote() {
    for (spec, file, recorded) in recorded_states() {
        // The name is engine-seed-drawn.format.
        let (stem, format) = file.rsplit_once('.').unwrap();
        let mut numbers = stem.rsplit('-').map(|number| number.parse::<u64>().unwrap());
        let (drawn, seed) = (numbers.next().unwrap(), numbers.next().unwrap());
        let expected = if format.starts_with("lib") { recorded.trim_ascii_end() } else { &recorded };

        let (mut skipped, mut filled) =
            (luxrand::open(&spec, seed).unwrap(), luxrand::open(&spec, seed).unwrap());
        skipped.skip(drawn.into());
        filled.fill_as::<Native>(&mut vec![0; drawn as usize]);
        let loaded = Builder::new(luxrand::lookup(&spec).unwrap().name).load(&recorded).unwrap();
        let restored = luxrand::restore(loaded.checkpoint().unwrap()).unwrap();
        for rng in [skipped, filled, loaded, restored] {
            assert!(rng.export(format).unwrap() == expected, "{file}");
        }
    }
}

#[test]
fn a_run_moves_out_and_back_at_every_position() {
    for entry in luxrand::catalog().filter(|entry| entry.name.contains("ranl")) {
        for (spec, format) in
            entry.examples.iter().flat_map(|spec| entry.formats.iter().map(move |f| (spec, f)))
        {
            let (mut rng, mut other) = (open(spec, &[77]), open(spec, &[78]));
            for position in 0..200 {
                other.load(rng.export(format).unwrap()).unwrap();
                let mut ahead = rng.clone();
                assert!(
                    (0..120).all(|_| double(&mut other) == double(&mut ahead)),
                    "{spec} {format} {position}"
                );
                assert_eq!(other.export(format), ahead.export(format));
                rng.skip(1);
            }
        }
    }
}

#[test]
fn text_loads_as_people_keep_it() {
    for (spec, file, recorded) in recorded_states().into_iter().filter(|state| !state.1.ends_with(".gsl")) {
        let text = String::from_utf8(recorded).unwrap();
        let expected = Builder::new(&spec).load(&text).unwrap().checkpoint();
        let utf16 = |text: String| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
        for variant in [
            text.replace('\n', "\r\n").into_bytes(),
            format!("\u{feff}\n{}", text.replace('\n', "\n\n")).into_bytes(),
            text.trim_end().replace('\n', ",   ").into_bytes(),
            utf16(format!("\u{feff}{text}")),
        ] {
            assert_eq!(Builder::new(&spec).load(variant).unwrap().checkpoint(), expected, "{file}");
        }
    }
}

#[test]
fn a_cut_or_foreign_state_is_refused_and_changes_nothing() {
    let states = recorded_states();
    for (spec, file, recorded) in &states {
        let mut rng = open(spec, &[5]);
        double(&mut rng);
        let before = rng.checkpoint();
        let family =
            |file: &str| file.trim_start_matches("std-").split(['-', '2', '4']).next().unwrap().to_owned();
        let foreign =
            states.iter().filter(|(_, other, _)| family(other) != family(file) && !other.starts_with("std"));
        for bad in foreign.map(|state| &state.2[..]).chain([&recorded[..recorded.len() / 2], &[]]) {
            if spec.starts_with("std") && bad.len() > recorded.len() / 2 {
                // Bare integers carry no name, so another library's may happen to be a state.
                continue;
            }
            assert_eq!(rng.load(bad).unwrap_err().kind(), ErrorKind::State, "{file}");
            assert_eq!(rng.checkpoint(), before, "{file}");
        }
    }
}

#[test]
fn refusals_name_the_field() {
    let ring = "7 ".repeat(24);
    for (spec, state, field) in [
        ("std-ranlux24", format!("{ring} 2 0 0"), "carry"),
        ("std-ranlux24", format!("{ring} 1 24 0"), "slot"),
        ("std-ranlux24", format!("{ring} 1 0 24"), "used"),
        ("std-ranlux24", format!("16777216 {ring} 0"), "values[0]"),
        ("std-ranlux24-base", "0 ".repeat(25), "fixed point"),
        ("std-ranlux48-base", "281474976710655 ".repeat(12) + "1", "fixed point"),
        ("james-ranlux", format!("{ring} 3001124"), "lags"),
        ("james-ranlux", format!("{ring} 10001024"), "seeds[24]"),
        ("james-ranlux", "3 -1 0 0".into(), "RLUXIN"),
        ("clhep-ranlux", format!("Uvec 1721393824 {ring} 23 9 0 24 3 199"), "count24"),
        ("clhep-ranlux64", format!("Uvec 1721393824 {ring} 23 9 0 0 3 199"), "engine tag"),
        ("clhep-ranluxpp", format!("RanluxppEngine-begin 569952518 {} 0 50", "7 ".repeat(18)), "position"),
        ("luscher-ranlxd", format!("104 {} 0 0 0 0 109 0 0", ring.repeat(4)), "pr"),
        ("luscher-ranlxd:luxury=1", format!("104 {} 0 0 0 0 397 0 0", ring.repeat(4)), "luxury"),
    ] {
        let message = Builder::new(spec).load(&state).unwrap_err().to_string();
        assert!(message.contains(field), "{spec}: {message}");
    }
    let other_type = open("gsl-ranlxd1", &[1]).export("gsl").unwrap();
    assert!(Builder::new("gsl-ranlxd2").load(other_type).unwrap_err().to_string().contains("pr"));
}

#[test]
fn one_thread_loads_from_an_openqcd_state_of_several() {
    let thread = |seed| {
        let state = String::from_utf8(open("luscher-ranlxd", &[seed]).export("openqcd24").unwrap()).unwrap();
        state.lines().skip(2).collect::<Vec<_>>().join(" ")
    };
    let both = format!("206 397 {} {}", thread(5), thread(6));
    assert!(Builder::new("luscher-ranlxd").load(&both).unwrap_err().to_string().contains("thread=0 to 1"));
    let mut second = Builder::new("luscher-ranlxd:thread=1").load(&both).unwrap();
    assert_eq!(double(&mut second), double(&mut open("luscher-ranlxd", &[6])));
}

#[test]
fn seeds_outside_the_spec_are_refused() {
    for (spec, seeds) in [
        ("ranluxpp", &[-1i128][..]),
        ("ranluxpp", &[1 << 64]),
        ("ranluxpp", &[1, 2]),
        ("james-ranlux", &[1 << 31]),
        ("james-ranlux", &[1, -1, 0]),
        ("root-trandom1", &[1 << 32]),
        ("luscher-ranlxs", &[0]),
        ("luscher-ranlxd", &[1 << 31]),
        ("std-ranlux24:seeding=generated", &[1, 2]),
    ] {
        let error = luxrand::open(spec, Seed::list(seeds.iter().copied())).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Seed, "{spec}: {error}");
    }
    assert_eq!(luxrand::open("gsl-ranlux", Seed::from(1).stream(1)).unwrap_err().kind(), ErrorKind::Seed);
}

#[test]
fn degenerate_seeds_repeat_upstream_with_a_warning() {
    for (spec, seed) in [
        ("root-ranluxpp", 0),
        ("gsl-ranlux", 2147483563),
        ("gsl-ranlxs1", 1 << 31),
        ("gsl-ranlxd2", 1 << 31),
        ("james-ranlux", 2147483563),
        ("clhep-ranlux", 1 << 24),
        ("clhep-ranlux64", 1 << 32),
    ] {
        let mut rng = open(spec, &[seed]);
        assert!(rng.seed_warning().is_some() && open(spec, &[1]).seed_warning().is_none(), "{spec}");
        let mut reference = Builder::new(spec).kernel(Kernel::Reference).open(seed as u64).unwrap();
        assert!((0..5000).all(|_| double(&mut rng) == double(&mut reference)), "{spec}");
        assert_eq!(luxrand::restore(rng.checkpoint().unwrap()).unwrap().checkpoint(), reference.checkpoint());
    }
    assert!(open("ranluxpp", &[0]).seed_warning().is_none());
}

#[test]
fn clhep_doubles_pass_over_zero_words_and_skip_counts_them() {
    let mut root = open("root-ranluxpp", &[0]);
    let expected: Vec<f64> = (0..400).map(|_| root.draw::<f64>()).filter(|&x| x > 0.0).collect();
    assert_eq!(expected.len(), 400 - 11);

    let mut found = vec![0.0; expected.len()];
    open("clhep-ranluxpp", &[0]).fill(&mut found);
    assert_eq!(found, expected);
    let (mut skipped, mut discarded) = (open("clhep-ranluxpp", &[0]), open("clhep-ranluxpp", &[0]));
    skipped.skip(13);
    discarded.discard::<f64>(13);
    assert_eq!([skipped.draw::<f64>(), discarded.draw::<f64>()], [expected[2], expected[13]]);

    #[cfg(feature = "rayon")]
    {
        let (mut one, mut many) = (vec![0.0; 200_000], vec![0.0; 200_000]);
        open("clhep-ranluxpp", &[0]).fill(&mut one);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
        pool.install(|| open("clhep-ranluxpp", &[0]).par_fill(&mut many));
        assert!(one == many);
    }
}

#[test]
fn sibidanovs_floats_and_doubles_take_blocks_in_turn() {
    let (mut mixed, mut doubles, mut singles) = [3; 3].map(|seed| open("sibidanov-ranluxpp", &[seed])).into();
    assert_eq!(double(&mut mixed), double(&mut doubles)); // block 0
    singles.discard::<f32>(24);
    assert_eq!(single(&mut mixed), single(&mut singles)); // block 1
    assert!((1..11).all(|_| double(&mut mixed) == double(&mut doubles)));
    doubles.skip(11);
    assert_eq!(double(&mut mixed), double(&mut doubles)); // block 2
    assert_eq!(single(&mut mixed), single(&mut singles));
}

#[test]
fn msvcs_old_text_of_halves_loads() {
    for spec in ["std-ranlux48", "std-ranlux48-base"] {
        for drawn in [0, 5, 1000] {
            let mut rng = open(spec, &[7]);
            rng.skip(drawn);
            let text = String::from_utf8(rng.export("libcxx").unwrap()).unwrap();
            let halve = |(i, word): (usize, &str)| match word.parse::<u64>().unwrap() {
                value if i < 12 => format!("{} {}", value >> 32, value & 0xffff_ffff),
                value => value.to_string(),
            };
            let halved = text.split(' ').enumerate().map(halve).collect::<Vec<_>>().join(" ");
            let mut loaded = Builder::new(spec).load(&halved).unwrap();
            assert!((0..100).all(|_| native(&mut loaded) == native(&mut rng)), "{spec} after {drawn}");

            let state = luxrand::inspect(halved.as_bytes()).next().unwrap().unwrap();
            assert!(state.fits().unwrap().iter().any(|fit| fit.spec == spec), "{spec} after {drawn}");
        }
    }
}

#[test]
fn eight_byte_reals_differ_only_in_keeping_their_padding() {
    let mut single = open("james-ranlux", &[12345]);
    let mut real8 = open("james-ranlux-real8", &[12345]);
    let mut differences = 0;
    for _ in 0..100_000 {
        let value = real8.draw::<f64>();
        let rounded = single.draw::<f64>();
        assert_eq!(f64::from(value as f32), rounded);
        differences += usize::from(value != rounded);
    }
    assert!((10..40).contains(&differences), "{differences}");
    assert_eq!(real8.export("rluxut").unwrap(), single.export("rluxut").unwrap());
}
