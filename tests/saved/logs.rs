//! CLHEP's blocks in logs: under the prefixes of threads and batch systems, and with too few digits.

use super::*;

/// Each makes the prefix of line `n` of a log.
const PREFIXES: [fn(usize) -> String; 14] = [
    |_| "G4WT0 > ".into(),
    |_| "[1,13]<stdout>:".into(),
    |_| "[3] ".into(),
    |_| " 7: ".into(),
    |_| "12 ".into(),
    |n| format!("{n:>6}\t"),
    |n| format!("{} ", n + 97),
    |n| format!("{}{}", n + 997, if n == 1 { ':' } else { '-' }),
    |n| format!("12:{:02}:{:02} ", (57 + n) / 60, (57 + n) % 60),
    |n| format!("2026-03-01T23:59:59.{:03}Z node12 ", n * 37 % 1000),
    |n| format!("2026-03-01 10:15:00,{:03} - INFO - ", n * 371 % 1000),
    |n| format!("[{:>11.6}] ", 9.99 + n as f64 / 300.0),
    |n| format!("{} ", 1_772_000_000 + n / 3),
    |n| format!("{n:>6}\tMar  1 10:15:00 G4WT11 > "),
];

fn prefixed(text: &str, prefix: impl Fn(usize) -> String) -> String {
    (1..).zip(text.lines()).map(|(n, line)| format!("{}{line}\n", prefix(n))).collect()
}

fn recorded(name: &str) -> String {
    std::fs::read_to_string(format!("{}/vectors/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Every kind of block, with the engine that it leaves.
fn blocks() -> Vec<(String, Engine)> {
    let mut blocks = Vec::new();
    for spec in VECTORS.map(|(spec, _)| spec) {
        let engine = running(spec, 77);
        blocks.extend(engine.entry().formats.iter().map(|format| (text(&engine, format), engine.clone())));
        blocks.push((engine.checkpoint().unwrap(), engine));
    }
    for (spec, file) in [
        ("clhep-james", "clhep-james-777-4321.show"),
        ("clhep-mixmax", "clhep-mixmax-50508205-2240.show"),
        ("clhep-ranecu", "clhep-ranecu-12345-1001.show"),
        ("clhep-ranlux", "clhep-ranlux-4711-1001.show"),
        ("clhep-ranlux", "clhep-ranlux-90417733-0.log"),
        ("clhep-ranlux64", "clhep-ranlux64-90210-1007.show"),
        ("clhep-ranluxpp", "clhep-ranluxpp-31415-1010.show"),
        ("egsnrc-ranmar", "egsnrc-ranmar-4417_2093-1094.egsdat"),
    ] {
        let block = recorded(&format!("files/{file}"));
        blocks.push((block.clone(), Builder::new(spec).load(block).unwrap()));
    }
    blocks
}

#[test]
fn every_block_loads_under_every_prefix() {
    for (block, engine) in blocks() {
        let plain = &states(&block)[0];
        if !block.starts_with("luxrand") && !block.contains("V[N]") {
            // A block that was copied from a web page has blanks that do not break.
            assert_holds(block.replace(' ', "\u{a0}"), &engine);
        }
        for prefix in PREFIXES {
            let file = prefixed(&block, prefix);
            assert_holds(&file, &engine);
            let state = &states(&file)[0];
            assert_eq!((state.line(), state.fits()), (plain.line().or(state.line()), plain.fits()), "{file}");
            let log = format!("Run 1 starts\n{block}\n17 events\nRun 1 ends\n");
            assert_holds(prefixed(&log, prefix).replace('\n', "\r\n"), &engine);
        }
    }
}

#[test]
fn a_bare_list_loads_under_every_prefix() {
    for (spec, format) in [("luscher-ranlxd", "rlx105"), ("james-ranlux", "rluxut")] {
        let engine = running(spec, 5);
        PREFIXES
            .into_iter()
            .for_each(|prefix| assert_holds(prefixed(&text(&engine, format), prefix), &engine));
    }
}

#[test]
fn the_mixed_lines_of_several_threads_are_told_apart() {
    let prefixes: [fn(usize) -> String; 4] = [
        |k| format!("G4WT{k} > "),
        |k| format!("[1,{k}]<stdout>:"),
        |k| format!("{k}: "),
        |k| format!("{k} "),
    ];
    let mut dice = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(3);
    for (spec, _) in VECTORS {
        let engines = [1, 2, 3].map(|seed| running(spec, seed));
        let blocks = engines.each_ref().map(|engine| text(engine, "put"));
        for (prefix, in_turn) in prefixes.into_iter().flat_map(|prefix| [(prefix, true), (prefix, false)]) {
            let mut threads = blocks.each_ref().map(|block| block.lines().peekable());
            let (mut log, mut starts) = (String::new(), Vec::new());
            for turn in 0.. {
                let k = if in_turn { turn % 3 } else { dice.random_range(0..3) };
                if let Some(line) = threads[k].next() {
                    if line.ends_with("-begin") {
                        starts.push((Some(log.lines().count() as u64 + 1), k));
                    }
                    log += &format!("{}{line}\n", prefix(k));
                } else if threads.iter_mut().all(|lines| lines.peek().is_none()) {
                    break;
                }
            }
            let found = states(&log);
            assert_eq!(found.len(), 3, "{log}");
            for (line, k) in starts {
                let state =
                    found.iter().find(|state| state.line() == line).unwrap_or_else(|| panic!("{log}"));
                assert!(state.fits().is_ok(), "{:?} in {log}", state.fits());
                assert_continues(state, &engines[k]);
            }
        }
    }
}

#[test]
fn the_numbers_of_a_wrapped_vector_are_no_prefix() {
    for (spec, format) in VECTORS {
        let engine = running(spec, 77);
        let vector = numbers(&engine, format);
        for (name, width) in ["", "7 ", "event 7 ", "7, "].into_iter().flat_map(|name| [(name, 1), (name, 3)])
        {
            let lines: Vec<String> = vector.chunks(width).map(|line| joined(line, " ")).collect();
            assert_holds(format!("{name}{}\n", lines.join("\n")), &engine);
        }
    }
}

/// What `showStatus` prints of an engine, with the usual six digits.
fn shown(engine: &Engine, seed: i128) -> String {
    let v = &numbers(engine, "status")[1..];
    let doubles = |halves: &[u64], gap| {
        let double = |pair: &[u64]| format!("{:.5e}", f64::from_bits(pair[0] << 32 | pair[1]));
        halves.chunks(2).map(double).collect::<Vec<_>>().join(gap)
    };
    let (title, body) = match engine.entry().name {
        "clhep-ranlux" => {
            let table: String =
                v[..24].iter().map(|&digit| format!("{:.6} ", digit as f64 / 16777216.0)).collect();
            let places = format!("i_lag = {}, j_lag = {}\n carry = 0, count24 = {}", v[24], v[25], v[27]);
            (
                "Ranlux",
                format!("float_seed_table[] = {table}\n {places}\n luxury = {} nskip = {}", v[28], v[29]),
            )
        }
        "clhep-ranlux64" => {
            let rest = format!("index = {}\n luxury = {} pDiscard = {}", v[26] as i32, v[27], v[28]);
            (
                "Ranlux",
                format!(
                    "randoms[] = {}\n\n carry = {}, {rest}",
                    doubles(&v[..24], "\n"),
                    doubles(&v[24..26], "")
                ),
            )
        }
        _ => {
            let [c, cd, cm] = [194, 196, 198].map(|i| doubles(&v[i..i + 2], ""));
            let rest = format!(
                "c = {c}, cd = {cd}, cm = {cm}\n i97 = 96, u[i97] = 0.5\n j97 = {}, u[j97] = 0.5",
                v[200]
            );
            ("HepJamesRandom", format!("u[] = {}\n {rest}", doubles(&v[..194], " ")))
        }
    };
    format!("--------- {title} engine status ---------\n Initial seed = {seed}\n {body}\n--------------\n")
}

#[test]
fn six_digits_and_the_seed_give_a_fresh_engine() {
    for (spec, seeds) in [
        ("clhep-ranlux", &[90417733][..]),
        ("clhep-ranlux:luxury=4,seeding=set-seed", &[1234567890]),
        ("clhep-ranlux", &[12345678, 87654321]),
        ("clhep-ranlux64:luxury=2", &[5]),
        ("clhep-ranlux64:seeding=set-seed", &[5]),
        ("clhep-ranlux64:seeding=set-seeds", &[5]),
        ("clhep-james", &[9876]),
    ] {
        let mut engine = open(spec, luxrand::Seed::list(seeds.iter().copied())).unwrap();
        assert_holds(shown(&engine, seeds[0]), &engine);
        assert!(refusal(spec, shown(&engine, seeds[0] + 1000)).contains("6 digits"), "{spec}");
        engine.skip(24);
        assert!(refusal(spec, shown(&engine, seeds[0])).contains("6 digits"), "{spec}");
    }
}

#[test]
fn an_old_ranecu_file_with_a_number_out_of_range_is_damaged() {
    for (file, field) in [
        ("12\n2871190457   604417713\n", " u:"),
        ("12\n5 -6\nRANDGAUSS NO_CACHED\n", " v:"),
        ("300\n5 6", "index"),
    ] {
        let error = states(file)[0].fits().unwrap_err();
        let message = error.to_string();
        assert!(error.kind() == ErrorKind::State && message.contains(field), "{message}");
        assert!(message.contains("clhep-ranecu"), "{message}");
    }
}
