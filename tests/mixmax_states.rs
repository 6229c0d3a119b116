//! The states that CLHEP and Boost save: read, written back, and refused when they are damaged.

use luxrand::{Builder, Engine, ErrorKind, Kernel, Native, Seed, open};

const P: u64 = (1 << 61) - 1;
const FORMATS: [(&str, &str); 4] =
    [("clhep-mixmax", "rndm"), ("clhep-mixmax", "put"), ("clhep-mixmax", "vec"), ("boost-mixmax", "txt")];

fn recorded(name: &str) -> String {
    std::fs::read_to_string(format!("{}/vectors/states/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn exported(engine: &Engine, format: &str) -> String {
    String::from_utf8(engine.export(format).unwrap()).unwrap()
}

fn load(spec: &str, state: impl AsRef<[u8]>) -> Engine {
    Builder::new(spec).load(state).unwrap()
}

fn sample(spec: &str, format: &str) -> String {
    let mut engine = open(spec, 12345).unwrap();
    engine.skip(1000);
    exported(&engine, format)
}

/// The message with which a state is refused, once it is clear that the engine is unharmed.
fn refusal(spec: &str, state: &str) -> String {
    let mut engine = open(spec, 5).unwrap();
    engine.draw::<f64>();
    let before = engine.checkpoint();
    let error = engine.load(state).expect_err(state);
    assert_eq!((error.kind(), engine.checkpoint()), (ErrorKind::State, before));
    error.to_string()
}

#[test]
fn we_write_what_upstream_wrote() {
    for (spec, seed, drawn, format) in [
        ("clhep-mixmax", &[1][..], 0, "rndm"),
        ("clhep-mixmax", &[12345], 1000, "rndm"),
        ("clhep-mixmax", &[12345], 1000, "vec"),
        ("clhep-mixmax", &[12345, 67890], 0, "rndm"),
        ("clhep-mixmax", &[12345, 67890], 32, "rndm"),
        ("clhep-mixmax", &[-7], 1006, "put"),
        ("clhep-mixmax", &[1, 2, 3, 4], 31, "put"),
        ("clhep-mixmax-legacy", &[12345, 67890], 30, "rndm"),
        ("boost-mixmax", &[1], 0, "txt"),
        ("boost-mixmax", &[42], 1006, "txt"),
    ] {
        let words: Vec<String> = seed.iter().map(i32::to_string).collect();
        let expected = recorded(&format!("{spec}-{}-{drawn}.{format}", words.join("_")));
        for kernel in Kernel::available() {
            let mut engine =
                Builder::new(spec).kernel(kernel).open(Seed::list(seed.iter().copied())).unwrap();
            engine.fill(&mut vec![0.0f64; drawn]);
            assert_eq!(exported(&engine, format), expected);
            assert_eq!(exported(&luxrand::restore(engine.checkpoint().unwrap()).unwrap(), format), expected);
        }
        assert_eq!(exported(&load(spec, &expected), format), expected);
    }
}

#[test]
fn unreduced_words_survive_every_format() {
    let state = recorded("clhep-mixmax-edge3-1.put");
    let mut engine = load("clhep-mixmax", &state);
    assert_eq!(exported(&engine, "put"), state);
    for copy in ["rndm", "vec"].map(|format| exported(&engine, format)).into_iter().chain(engine.checkpoint())
    {
        assert_eq!(exported(&load("clhep-mixmax", copy), "put"), state);
    }
    assert_eq!([(); 3].map(|()| engine.draw::<Native>()), [P + 1, P, 2]);
}

#[test]
fn boost_gets_a_counter_that_it_can_read() {
    let mut ours = load("boost-mixmax", recorded("boost-mixmax-42-32.txt"));
    let state = exported(&ours, "txt");
    assert!(state.starts_with("17 1 "));
    let mut theirs = load("boost-mixmax", state);
    assert!((0..40).all(|_| ours.draw::<Native>() == theirs.draw::<Native>()));
}

#[test]
fn boost_drops_a_double_of_one_in_a_fill_too() {
    let engine = load("boost-mixmax", recorded("boost-mixmax-edge1-0.txt"));
    let (mut outputs, mut doubles) = (vec![0; 3002], vec![0.0f64; 3000]);
    engine.clone().fill_as::<Native>(&mut outputs);
    engine.clone().fill(&mut doubles);
    let expected = outputs.iter().map(|&x| x as f64 / (1u64 << 61) as f64).filter(|&x| x < 1.0);
    assert_eq!(doubles, expected.collect::<Vec<_>>());
}

#[test]
fn text_as_people_keep_it_loads_the_same() {
    for (spec, format) in FORMATS {
        let state = sample(spec, format);
        let marked = format!("\u{feff}{}", state.replace('\n', "\r\n"));
        for variant in [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.into_bytes(),
            state.replace('\n', "\r").into_bytes(),
            format!("\n\n{}", state.replace('\n', " \t\n\n")).into_bytes(),
            state.trim_end().into(),
        ] {
            assert_eq!(exported(&load(spec, variant), format), state);
        }
    }
}

#[test]
fn the_states_of_distributions_may_follow() {
    for format in ["rndm", "put"] {
        let state = sample("clhep-mixmax", format);
        let longer = format!("{state}RANDGAUSS NO_CACHED_GAUSSIAN: 0 \nRANDFLAT staticRandomInt: 0\n");
        assert_eq!(exported(&load("clhep-mixmax", longer), format), state);
    }
}

#[test]
fn a_state_cut_anywhere_is_refused() {
    for (spec, format) in FORMATS {
        let state = sample(spec, format);
        for length in 0..state.trim_end_matches([';', ' ', '\n']).len() {
            assert!(refusal(spec, &state[..length]).starts_with("bad state: "));
        }
    }
}

#[test]
fn a_refusal_names_the_field() {
    let status = |words: &str, counter: u64, sum: u64| {
        let zeros = ", 0".repeat(15);
        format!(
            "mixmax state, file version 1.0\nN=17; V[N]={{{words}{zeros}}}; counter={counter}; sumtot={sum};\n"
        )
    };
    let [rndm, put, vec, txt] = FORMATS.map(|(spec, format)| sample(spec, format));
    let other_engine = open("root-mixmax17", 1).unwrap().checkpoint().unwrap();
    for (spec, state, field) in [
        ("clhep-mixmax", status("1, 2", 1, 4), "sumtot"),
        ("clhep-mixmax", status("1, 2", 0, 3), "counter"),
        ("clhep-mixmax", status("1, 2", 18, 3), "counter"),
        ("clhep-mixmax", status("1, 2, 0", 1, 3), "counter"),
        ("clhep-mixmax", status("1", 1, 1), "V[16]"),
        ("clhep-mixmax", status("1, -2", 1, 3), "V[1]"),
        ("clhep-mixmax", status(&format!("1, {}", P + 3), 1, 4), "V[1]"),
        ("clhep-mixmax", status(&format!("0, {P}"), 1, P), "V"),
        ("clhep-mixmax", rndm.replace("N=17", "N=240"), "N"),
        ("clhep-mixmax", put.replace("-end", "-begin"), "end"),
        ("clhep-mixmax", put.replace("MixMaxRng", "RanluxEngine"), "header"),
        ("clhep-mixmax", format!("{vec}0\n"), "end"),
        ("clhep-mixmax", format!("2888826676\n{}", "4294967295\n".repeat(37)), "V[0]"),
        ("clhep-mixmax", txt.clone(), "header"),
        ("clhep-mixmax", other_engine, "spec"),
        ("boost-mixmax", txt.replacen("17 9 ", "17 18 ", 1), "counter"),
        ("boost-mixmax", format!("{txt} 1"), "end"),
        ("boost-mixmax", rndm.clone(), "N"),
        ("root-mixmax17", rndm, "header"),
    ] {
        let message = refusal(spec, &state);
        assert!(message.starts_with(&format!("bad state: {field}: ")), "{state}\n{message}");
    }
    // Upstream's own reader refuses this good state, as it sums the words to p + 1.
    let state = status(&format!("{}, 0", P + 1), 1, 1);
    assert_eq!(exported(&load("clhep-mixmax", &state), "rndm"), state);
}

/// Each of CLHEP's classes, with the format of its `saveStatus`.
const STATUS_FILES: [(&str, &str); 6] = [
    ("clhep-mixmax", "rndm"),
    ("clhep-ranecu", "status"),
    ("clhep-james", "status"),
    ("clhep-ranlux", "status"),
    ("clhep-ranlux64", "status"),
    ("clhep-ranluxpp", "status"),
];

#[test]
fn a_file_cut_inside_its_last_number_is_refused_or_earns_a_warning() {
    let others = ["luscher-ranlxd", "luscher-ranlxs", "james-ranlux"];
    for spec in STATUS_FILES.map(|(spec, _)| spec).into_iter().chain(others) {
        let mut engine = open(spec, 7).unwrap();
        // Over these positions, the last number of each class takes short and long values.
        for _ in 0..30 {
            engine.skip(7);
            for format in engine.entry().formats {
                let state = exported(&engine, format);
                assert_eq!(load(spec, &state).seed_warning(), None);
                if state.lines().count() == 1 {
                    continue;
                }
                let whole = state.trim_end_matches([';', '\n']);
                let last_number = whole.trim_end_matches(|c: char| c.is_ascii_digit()).len();
                for length in last_number..whole.len() {
                    let loaded = Builder::new(spec).load(&state[..length]);
                    assert!(
                        loaded.ok().is_none_or(|rng| rng.seed_warning().is_some()),
                        "{}",
                        &state[..length]
                    );
                }
            }
        }
    }
}

#[test]
fn a_found_list_earns_the_warning_only_if_its_file_stops_at_a_digit() {
    let state = sample("james-ranlux:luxury=4", "rluxut");
    for (file, warns) in
        [(&state[..], false), (state.trim_end(), true), (state.replace('\n', " ").trim(), false)]
    {
        let found = luxrand::inspect(file.as_bytes()).next().unwrap().unwrap();
        assert_eq!(load("james-ranlux", found.bytes()).seed_warning().is_some(), warns, "{file}");
    }
}

#[test]
fn a_whole_file_loads_without_its_last_line_end() {
    for (spec, format) in STATUS_FILES {
        let mut engine = open(spec, 1).unwrap();
        for _ in 0..100 {
            engine.skip(7);
            let state = exported(&engine, format);
            assert_eq!(exported(&load(spec, state.trim_end()), format), state);
        }
    }
    // `setSeed` can leave a luxury field that does not explain the last number.
    for (spec, usual, unusual) in
        [("clhep-ranlux", "\n3\n199\n", "\n3\n19\n"), ("clhep-ranlux64", "\n1\n202\n", "\n1\n20\n")]
    {
        let state = exported(&open(spec, 1).unwrap(), "status").replace(usual, unusual);
        assert_eq!(exported(&load(spec, &state), "status"), state);
        assert!(refusal(spec, state.trim_end()).contains("cut short"));
    }
    let state = exported(&open("clhep-ranlux", 1).unwrap(), "status").replace("\n3\n199\n", "\n4\n199");
    assert_eq!(load("clhep-ranlux", state).spec(), "clhep-ranlux:luxury=3");
}

#[test]
fn any_line_may_follow_a_status_file() {
    for (spec, format) in STATUS_FILES {
        let state = exported(&open(spec, 7).unwrap(), format);
        for line in ["the end\n", "17 events\n", "17", "\n  -2.5\n", "# run 5\n", "2026-12-25 06:00\n"] {
            assert_eq!(exported(&load(spec, format!("{state}{line}")), format), state, "{line}");
        }
    }
}
