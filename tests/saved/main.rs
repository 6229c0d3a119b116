//! Saved states as users hold them: every form, for every engine that it can hold.

mod logs;
mod programs;

use luxrand::{Builder, Engine, ErrorKind, Native, SavedState, inspect, open};
use rand::{RngExt, SeedableRng};

/// CLHEP's engines, each with a format that has its vector.
const VECTORS: [(&str, &str); 6] = [
    ("clhep-mixmax", "vec"),
    ("clhep-ranecu", "vec"),
    ("clhep-james", "vec"),
    ("clhep-ranlux", "status"),
    ("clhep-ranlux64", "status"),
    ("clhep-ranluxpp", "status"),
];

fn running(spec: &str, seed: u64) -> Engine {
    let mut engine = open(spec, seed).unwrap();
    engine.skip(1001);
    engine
}

fn text(engine: &Engine, format: &str) -> String {
    String::from_utf8(engine.export(format).unwrap()).unwrap()
}

/// The integers of a state, with a negative one as an `unsigned long` holds it.
fn numbers(engine: &Engine, format: &str) -> Vec<u64> {
    text(engine, format)
        .split_whitespace()
        .filter_map(|word| Some(word.parse::<i128>().ok()? as u64))
        .collect()
}

fn joined(numbers: &[u64], gap: &str) -> String {
    numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(gap)
}

fn raw(numbers: &[u64], width: usize, big_endian: bool) -> Vec<u8> {
    let bytes = |number: &u64| match big_endian {
        true => number.to_be_bytes()[8 - width..].to_vec(),
        false => number.to_le_bytes()[..width].to_vec(),
    };
    numbers.iter().flat_map(bytes).collect()
}

fn next(engine: &Engine) -> [u64; 200] {
    let mut engine = engine.clone();
    std::array::from_fn(|_| engine.draw::<Native>())
}

fn states(file: impl AsRef<[u8]>) -> Vec<SavedState> {
    inspect(file.as_ref()).collect::<Result<_, _>>().unwrap()
}

/// The names of today's engines that fit.
fn engines(state: &SavedState) -> Vec<&'static str> {
    let fits = state.fits().unwrap().iter().filter(|fit| !fit.legacy);
    fits.map(|fit| luxrand::lookup(&fit.spec).unwrap().name).collect()
}

#[track_caller]
fn assert_continues(state: &SavedState, engine: &Engine) {
    assert!(engines(state).contains(&engine.entry().name), "{state:?}");
    assert_eq!(next(&Builder::new(engine.entry().name).load(state.bytes()).unwrap()), next(engine));
}

#[track_caller]
fn assert_holds(file: impl AsRef<[u8]>, engine: &Engine) {
    let (file, name) = (file.as_ref(), engine.entry().name);
    let loaded = Builder::new(name).load(file).unwrap_or_else(|e| panic!("{e}: {}", file.escape_ascii()));
    assert_eq!(next(&loaded), next(engine));
    let [state] = &states(file)[..] else { panic!("several states in {}", file.escape_ascii()) };
    assert_continues(state, engine);
}

fn refusal(spec: &str, file: impl AsRef<[u8]>) -> String {
    let error = Builder::new(spec).load(file).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::State, "{error}");
    error.to_string()
}

fn samples() -> Vec<Vec<u8>> {
    let folder = |name| std::fs::read_dir(format!("{}/vectors/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut paths: Vec<_> =
        folder("states").chain(folder("files")).map(|file| file.unwrap().path()).collect();
    paths.retain(|path| path.extension().unwrap() != "jsonl");
    paths.sort();
    paths.iter().map(|path| std::fs::read(path).unwrap()).collect()
}

#[test]
fn every_format_that_we_write_is_named() {
    for entry in luxrand::catalog().filter(|entry| entry.name != "entropy") {
        let mut engine = open(entry.examples[0], luxrand::Seed::default()).unwrap();
        engine.skip(29);
        let [state] = &states(engine.checkpoint().unwrap())[..] else { panic!("{}", entry.name) };
        let [fit] = state.fits().unwrap() else { panic!("{}", entry.name) };
        assert_eq!((&fit.spec, fit.format), (&engine.spec(), "luxrand"));
        for format in entry.formats {
            let [state] = &states(engine.export(format).unwrap())[..] else {
                panic!("{} {format}", entry.name)
            };
            let is_ours = |fit: &&luxrand::Fit| luxrand::lookup(&fit.spec).unwrap().name == entry.name;
            let fit = state
                .fits()
                .unwrap()
                .iter()
                .find(is_ours)
                .unwrap_or_else(|| panic!("{} {format}", entry.name));
            assert_eq!(engine.export(fit.format), engine.export(format), "{} {format}", entry.name);
            assert_eq!(next(&Builder::new(&fit.spec).load(state.bytes()).unwrap()), next(&engine));
        }
    }
}

#[test]
fn every_vector_loads_in_every_form() {
    for (spec, format) in VECTORS {
        let engine = running(spec, 77);
        let mut vector = numbers(&engine, format);
        for high_half in [0, 0x6468_6e8d << 32] {
            vector[0] |= high_half;
            let (blanks, commas, lines) =
                (joined(&vector, " "), joined(&vector, ", "), joined(&vector, "\n"));
            for file in [
                blanks.clone(),
                joined(&vector, ","),
                format!("{lines}\n"),
                format!("Uvec\r\n{}\r\n", joined(&vector, "\r\n")),
                format!("PILEUP7 {commas}\n"),
                format!("42\t{blanks} \n"),
                format!("{{\"state\": [{commas}]}}"),
                format!("12:00:01 Svc  INFO  Stream =  Digits_3 {blanks} \n12:00:02 done\n17\n"),
                format!("\x1b[1mVTX \x1b[0;32m{blanks}\x1b[0m\n"),
                format!("Run 1\nUvec\n{lines}\n17\nRun 2\n"),
            ] {
                assert_holds(&file, &engine);
                assert_holds(file.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), &engine);
            }
            for (width, big_endian) in [(4, false), (4, true), (8, false), (8, true)] {
                assert_holds(raw(&vector, width, big_endian), &engine);
            }
        }
        for format in engine.entry().formats {
            assert_holds(format!("Run 3 {{ starts }}\n{}Run 3 ends\n", text(&engine, format)), &engine);
        }
        assert_holds(format!("saving\n{}saved\n", engine.checkpoint().unwrap()), &engine);
    }
}

#[test]
fn every_bare_list_loads_after_a_name_or_a_title() {
    for (spec, format) in [
        ("std-ranlux24", "libstdcxx"),
        ("std-ranlux48-base", "libcxx"),
        ("boost-mixmax", "txt"),
        ("boost-ranlux4", "txt"),
        ("james-ranlux", "rluxut"),
        ("luscher-ranlxd", "rlx105"),
        ("luscher-ranlxs", "openqcd24"),
    ] {
        let engines = [1, 2, 3].map(|seed| running(spec, seed));
        let lines = engines.each_ref().map(|engine| text(engine, format).trim().replace('\n', " "));
        assert_holds(format!("site7: {}", lines[0].replace(' ', ", ")), &engines[0]);
        assert_holds(
            format!("# 1 2 3\nSaved in 2021\n\n{}\nend\n", lines[0].replace(' ', "\n")),
            &engines[0],
        );
        for file in [lines.join("\n"), format!("a {}", lines.join("\nb "))] {
            let states = states(&file);
            assert_eq!(states.len(), 3, "{file}");
            states.iter().zip(&engines).for_each(|(state, engine)| assert_continues(state, engine));
            assert!(refusal(spec, file).contains(" 3; "));
        }
    }
}

#[test]
fn arrays_load_from_raw_integers() {
    for (spec, format) in [
        ("luscher-ranlxd", "rlx105"),
        ("luscher-ranlxs", "rlx104"),
        ("luscher-ranlxd", "openqcd24"),
        ("james-ranlux", "rluxut"),
    ] {
        for (seed, big_endian) in (1..9).map(|seed| (seed, seed % 2 == 0)) {
            let engine = running(spec, seed);
            let array = raw(&numbers(&engine, format), 4, big_endian);
            let fortran_mark = raw(&[array.len() as u64], 4, big_endian);
            assert_holds([&fortran_mark[..], &array, &fortran_mark].concat(), &engine);
            assert_holds(&array, &engine);
            (0..array.len()).for_each(|length| drop(refusal(spec, &array[..length])));
        }
    }
}

#[test]
fn the_key_thread_picks_a_record() {
    let engines = [1, 2, 3].map(|seed| running("luscher-ranlxd", seed));
    let arrays: Vec<u64> = engines.iter().flat_map(|engine| numbers(engine, "rlx105")).collect();
    let threads: Vec<u64> =
        engines.iter().flat_map(|engine| numbers(engine, "openqcd24").split_off(2)).collect();
    let (hirep, openqcd) = ([&[3, 105], &arrays[..]].concat(), [&[308, 397], &threads[..]].concat());
    for (file, holder) in [
        (raw(&hirep, 4, true), "rank"),
        (raw(&arrays, 4, false), "rank"),
        (joined(&arrays, "\n").into_bytes(), "rank"),
        (raw(&openqcd, 4, false), "thread"),
        (joined(&openqcd, "\n").into_bytes(), "thread"),
    ] {
        for (k, engine) in engines.iter().enumerate() {
            let loaded = Builder::new(&format!("luscher-ranlxd:thread={k}")).load(&file).unwrap();
            assert_eq!(next(&loaded), next(engine));
            assert_continues(&states(&file)[k], engine);
            assert_eq!(states(&file)[k].name().unwrap(), format!("{holder} {k}"));
        }
        for spec in ["luscher-ranlxd", "luscher-ranlxd:thread=3"] {
            assert!(refusal(spec, &file).contains("thread=0 to 2"));
        }
    }
    let file = raw(&hirep, 4, true);
    assert!(refusal("luscher-ranlxs:thread=1", &file).contains("a state of luscher-ranlxd"));
    assert!(refusal("luscher-ranlxd:thread=2", &file[..file.len() - 1]).contains("cut short"));
}

#[test]
fn what_the_file_leaves_open_is_listed() {
    let fits = |spec, format| {
        let state = states(running(spec, 5).export(format).unwrap()).remove(0);
        state.fits().unwrap().iter().map(|fit| (fit.spec.clone(), fit.legacy)).collect::<Vec<_>>()
    };
    let listed = |specs: [&str; 2], legacy| vec![(specs[0].to_owned(), false), (specs[1].to_owned(), legacy)];
    assert_eq!(
        fits("luscher-ranlxd", "rlx104"),
        listed(["luscher-ranlxs:luxury=2", "luscher-ranlxd:luxury=2"], false)
    );
    assert_eq!(fits("clhep-mixmax", "rndm"), listed(["clhep-mixmax", "clhep-mixmax-legacy"], true));
    assert_eq!(
        fits("clhep-ranlux64", "put"),
        listed(["clhep-ranlux64:luxury=1", "clhep-ranlux64:luxury=1,release=legacy"], true)
    );
}

#[test]
fn a_state_under_the_wrong_spec_is_told_the_right_one() {
    let readers = || luxrand::catalog().filter(|entry| !entry.formats.is_empty());
    for entry in readers().filter(|entry| !entry.name.ends_with("legacy") && !entry.name.ends_with("real8")) {
        let state = running(entry.name, 9).export(entry.formats[0]).unwrap();
        for other in readers().map(|other| other.name).chain(["ranluxpp", "cascade"]) {
            if let Err(error) = Builder::new(other).load(&state) {
                let message = error.to_string();
                assert!(
                    message.split_once("a state of").unwrap().1.contains(entry.name),
                    "{other}: {message}"
                );
            }
        }
    }
}

#[test]
fn a_generator_that_we_lack_is_named() {
    let words = joined(&[4_000_000_007; 624], " ");
    for (file, name) in [
        (format!("12345\n{words}\n505\n"), "MTwistEngine"),
        (format!("MTwistEngine-begin\nUvec\n3630501711\n{words} 505"), "MTwistEngine"),
        (
            format!("run\n--------- MTwist engine status ---------\n Initial seed = 1\n{words}"),
            "MTwistEngine",
        ),
        (format!("{words} 624"), "std::mt19937"),
        ("Uvec\n3100601359\n1\n2\n3\n4\n2\n6\n7\n8\n".into(), "DualRand"),
        ("Uvec\n123456\n1\n2\n3\n".into(), "unknown tag 123456"),
        (format!("{} 1991024", joined(&[7; 24], " ")), "EGSnrc"),
    ] {
        let error = states(&file)[0].fits().unwrap_err();
        assert!(error.kind() == ErrorKind::Unsupported && error.to_string().contains(name), "{error}");
        assert!(refusal("clhep-mixmax", file).contains(name));
    }
    for file in [
        &b""[..],
        b"Event 12 of 100\n",
        b"0.4010409557 1 2 3",
        b"The Ranecu engine status is saved",
        &[0; 500],
    ] {
        let [Err(error)] = &inspect(file).collect::<Vec<_>>()[..] else { panic!("{}", file.escape_ascii()) };
        assert!(error.to_string().contains("no saved state"));
    }
    assert!(refusal("clhep-mixmax", b"\x1f\x8b\x08\0\0\0").contains("gzip -dc"));
}

#[test]
fn a_damaged_state_in_a_log_is_listed_and_never_mended() {
    let vector = numbers(&running("clhep-ranlux64", 1), "status");
    let (whole, cut) = (joined(&vector, " "), joined(&vector[..28], " "));
    for (damaged, fault) in [
        (format!("{cut}\n12 30 starts\n"), "luxury"),
        (format!("{whole} 7\n"), "follows the state"),
        ("--- Ranecu engine status ---\n Initial seed (index) = 9\n---\nseeds = 1, 2\n".into(), "seeds"),
        (
            "--- Ranecu engine status ---\n Initial seed (index) = 9\n couple of seeds = 1, 2".into(),
            "cut short",
        ),
        (
            format!("--- Ranlux engine status ---\n float_seed_table[] = {}\n", "0.274435 ".repeat(24)),
            "6 digits",
        ),
        (text(&running("clhep-mixmax", 1), "rndm").replace("sumtot=", "sumtot=1"), "sumtot"),
    ] {
        let file = format!("A {whole}\nB {damaged}");
        let [good, bad] = &states(&file)[..] else { panic!("{file}") };
        let error = bad.fits().unwrap_err();
        assert!(
            good.fits().is_ok() && error.kind() == ErrorKind::State && error.to_string().contains(fault),
            "{error}"
        );
        assert!(refusal("clhep-ranlux64", file).contains("holds 2"));
    }
}

#[test]
fn a_damaged_checkpoint_is_taken_for_nothing_else() {
    let status = text(&running("clhep-mixmax", 1), "rndm").replace("V[N]", "");
    for file in [format!("luxrand-checkpoint x\n{status}"), format!("luxrand-checkpoint x crc32\n{status}")] {
        assert!(states(file)[0].fits().unwrap_err().to_string().contains("version"));
    }
}

/// The search moves on by a mebibyte at a time, and the first 32 are read ahead.
#[test]
fn a_long_log_gives_each_state_with_its_line() {
    let engine = running("clhep-james", 3);
    let state = format!("é VTX {}\r\n", joined(&numbers(&engine, "vec"), " "));
    let (mut log, mut lines, mut expected) = (String::new(), 1, Vec::new());
    for piece in 1..=34 {
        // The states straddle the end of a piece, and the end of what is searched in it, at many offsets.
        for place in [(piece << 20) - (1 << 16) - piece, (piece << 20) - 61 * piece] {
            let filler = (place - log.len()) / 4;
            log += &("é\r\n".repeat(filler) + &state);
            expected.push(Some(lines + filler as u64));
            lines += filler as u64 + 1;
        }
    }
    let found = states(&log);
    assert_eq!(found.iter().map(SavedState::line).collect::<Vec<_>>(), expected);
    assert!(found.iter().all(|state| state.name() == Some("VTX") && state.bytes() == found[0].bytes()));
    assert_continues(&found[0], &engine);

    let endless = inspect(std::io::repeat(0)).next().unwrap().unwrap_err();
    assert!(endless.to_string().contains("limit of 32 MiB"));
}

#[test]
fn whatever_fits_a_mutated_file_loads() {
    let (samples, mut rng) = (samples(), rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(20));
    let mut fitted = 0;
    for _ in 0..4000 {
        let [mut file, other] = [(); 2].map(|()| samples[rng.random_range(..samples.len())].clone());
        for _ in 0..rng.random_range(1..4) {
            let (at, from) = (rng.random_range(..=file.len()), rng.random_range(..other.len()));
            let end = file.len().min(at + rng.random_range(..24usize));
            match rng.random_range(0..4) {
                0 => drop(file.splice(at..end, [rng.random()])),
                1 => drop(file.splice(at..end, other[from..].iter().copied().take(rng.random_range(..99)))),
                2 => file.extend(&other),
                _ => file.truncate(at),
            }
        }
        for state in inspect(&file[..]).flatten() {
            for fit in state.fits().unwrap_or_default() {
                Builder::new(&fit.spec).load(state.bytes()).unwrap();
                fitted += 1;
            }
        }
    }
    assert!(fitted > 1000, "{fitted}");
}
