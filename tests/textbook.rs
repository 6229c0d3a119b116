//! The textbook engines: every worked example of the papers, and periods against a count.

use std::io::Read;

use luxrand::{Builder, Debias, Engine, ErrorKind, Kernel, Native, Open, Seed};

fn on_every_kernel(spec: &str, seed: impl Into<Seed>) -> impl Iterator<Item = Engine> {
    let (builder, seed) = (Builder::new(spec), seed.into());
    Kernel::available().map(move |kernel| builder.clone().kernel(kernel).open(seed.clone()).unwrap())
}

fn natives(engine: &mut Engine, count: usize) -> Vec<u64> {
    (0..count).map(|_| engine.draw::<Native>()).collect()
}

#[track_caller]
fn gives(spec: &str, seed: u64, expected: &[u64]) {
    for mut engine in on_every_kernel(spec, seed) {
        assert_eq!(natives(&mut engine, expected.len()), expected, "{}", engine.kernel());
    }
}

#[track_caller]
fn gives_doubles(spec: &str, seed: u64, expected: &[f64]) {
    for mut engine in on_every_kernel(spec, seed) {
        let mut found = vec![0.0; expected.len()];
        engine.fill(&mut found);
        assert_eq!(found, expected, "{}", engine.kernel());
    }
}

fn fact(engine: &Engine, label: &str) -> Option<String> {
    engine.facts().into_iter().find(|fact| fact.label == label).map(|fact| fact.value)
}

#[test]
fn the_lectures_midsquare_table() {
    gives("midsquare", 7182, &[5811, 7677, 9363, 6657, 3156, 9603, 2176, 7349, 78, 60, 36, 12, 1, 0, 0]);
    gives_doubles("midsquare:digits=4", 7182, &[0.5811, 0.7677, 0.9363, 0.6657, 0.3156, 0.9603]);
    gives("midsquare:digits=2", 50, &[50; 3]);
    assert!(luxrand::open("midsquare:digits=2", 50).unwrap().seed_warning().is_some());
    assert_eq!(luxrand::open("midsquare", Seed::default()).unwrap().draw::<Native>(), 5811);
}

#[test]
fn midsquare_skips_its_cycles() {
    for seed in [6100, 7182, 540, 6239] {
        let mut engine = luxrand::open("midsquare", seed).unwrap();
        let values = natives(&mut engine.clone(), 404);
        // Four digits have cycles of 1 and 4 only.
        engine.skip(1 << 100);
        assert_eq!(natives(&mut engine, 4), values[400..]);
    }
}

#[test]
fn the_lectures_congruential_examples() {
    gives("lcg:a=17,c=43,m=100", 27, &[2, 77, 52, 27]);
    gives_doubles("lcg:a=17,c=43,m=100", 27, &[0.02, 0.77, 0.52, 0.27]);
    gives("lcg:a=19,m=100", 63, &[97, 43, 17, 23, 37]);
    gives_doubles("lcg:a=19,m=100", 63, &[0.97, 0.43, 0.17, 0.23, 0.37]);
    gives("lcg:a=13,c=0,m=64", 1, &[13, 41, 21, 17, 29, 57, 37, 33, 45, 9, 53, 49, 61, 25, 5, 1]);
    gives("lcg:a=13,c=0,m=64", 2, &[26, 18, 42, 34, 58, 50, 10, 2]);
    gives("lcg:a=13,c=0,m=64", 3, &[39, 59, 63, 51, 23, 43, 47, 35, 7, 27, 31, 19, 55, 11, 15, 3]);
    gives("lcg:a=13,c=0,m=64", 4, &[52, 36, 20, 4]);
}

#[test]
fn warnocks_three_sequences() {
    gives("lcg:a=21,c=1,m=32", 13, &[18, 27, 24, 25, 14, 7, 20, 5, 10]);
    let normal = [0b11011, 0b10010, 0b11101, 0b11100, 0b01001, 0b10101, 0b01111, 0b00110, 0b11110, 0b11111];
    gives("normal-hybrid:bits=5,a=1,c=0", 0, &normal);
    let hybrid = [0b10110, 0b00000, 0b00110, 0b00100, 0b10000, 0b11011, 0b01000, 0b10010, 0b11011, 0b10101];
    gives("normal-hybrid:bits=5,a=21,c=1", 13, &hybrid);
}

#[test]
fn the_ten_thousandth_values_of_other_libraries() {
    // The C++ standard's minstd_rand0, and Boost's ecuyer1988.
    for (spec, expected) in [("minstd", 1043618065), ("combined-lcg", 2060321752)] {
        for mut engine in on_every_kernel(spec, Seed::default()) {
            assert_eq!(natives(&mut engine.clone(), 10_000)[9999], expected);
            engine.skip(9999);
            assert_eq!(engine.draw::<Native>(), expected);
        }
    }
}

#[test]
fn a_combined_zero_becomes_the_largest_value() {
    gives("combined-lcg:a=3:3,m=7:7", 1, &[6; 40]);
    gives_doubles("combined-lcg:a=3:3,m=7:7", 1, &[6.0 / 7.0]);
    // The lecture's (m_1 − 1)(m_2 − 1) / 2.
    let period = fact(&luxrand::open("combined-lcg", 1).unwrap(), "period").unwrap();
    assert!(period.starts_with(&format!("{},", 2147483562u64 * 2147483398 / 2)), "{period}");
}

#[test]
fn the_full_period_conditions_agree_with_a_count() {
    for m in (2..=18).chain([24, 32, 36]) {
        let open = |a, c| luxrand::open(&format!("lcg:a={a},c={c},m={m}"), 1).unwrap();
        let count = |a, c| natives(&mut open(a, c), m).iter().position(|&x| x == 1).map(|at| at + 1);
        let longest = (1..m).map(|a| count(a, 0)).max().unwrap();
        for (a, c) in (1..m).flat_map(|a| (0..m).map(move |c| (a, c))) {
            let full = count(a, c) == if c == 0 { longest } else { Some(m) };
            assert_eq!(fact(&open(a, c), "warning").is_none(), full, "a={a} c={c} m={m}");
        }
    }
}

#[test]
fn other_types_take_the_binary_digits_of_the_fraction() {
    // X is 2, 77, 52, 27, 2: seven digits of X / 100 are 2, 98, 66, 34, 2.
    let engine = luxrand::open("lcg:a=17,c=43,m=100", 27).unwrap();
    assert_eq!(engine.clone().draw::<f32>(), 2.0 / 128.0);
    assert_eq!(engine.clone().draw::<Open>(), 2.5 / 128.0);
    assert_eq!(engine.clone().draw::<u32>(), 2 << 25 | 98 << 18 | 66 << 11 | 34 << 4);
    for m in [1 << 64, (1u128 << 64) - 59] {
        gives_doubles(&format!("lcg:a={},m={m}", m - 1), 1, &[1.0 - f64::EPSILON / 2.0, 0.5f64.powi(64)]);
    }
}

#[test]
fn halton_reverses_digits() {
    gives_doubles("halton:dim=2", 14, &[7.0 / 16.0, 22.0 / 27.0]);
    gives_doubles("halton:dim=3", 0, &[0.0, 0.0, 0.0, 0.5, 1.0 / 3.0, 0.2, 0.25, 2.0 / 3.0, 0.4]);
    // Across the end of exact doubles, and of the count.
    for first in [(1 << 53) - 20, 3u64.pow(33) - 20, u64::MAX - 20] {
        let mut engines = on_every_kernel("halton:dim=2", first);
        let mut expected = [0.0; 200];
        engines.next().unwrap().fill(&mut expected);
        assert!(expected.iter().all(|x| (0.0..1.0).contains(x)));
        gives_doubles("halton:dim=2", first, &expected);
    }
}

#[test]
fn values_out_of_range_are_refused() {
    let specs =
        ["lcg:a=5", "lcg:a=5,m=5", "lcg:a=1,c=5,m=5", "lcg:a=1,m=0x10000000000000001", "midsquare:digits=5"];
    let more = ["combined-lcg:a=3,m=7", "combined-lcg:a=3:2,m=7:8", "normal-hybrid:bits=5", "halton:dim=0"];
    for spec in specs.into_iter().chain(more) {
        assert_eq!(luxrand::open(spec, 1).unwrap_err().kind(), ErrorKind::Spec, "{spec}");
    }
    for (spec, seed) in [
        ("minstd", Seed::from(0)),
        ("minstd", Seed::from((1 << 31) - 1)),
        ("lcg", Seed::from(1).stream(1)),
        ("combined-lcg", Seed::list([1, 2147483399])),
        ("combined-lcg", Seed::list([1, 2, 3])),
        ("midsquare", Seed::from(10_000)),
        ("normal-hybrid", Seed::from(1 << 32)),
    ] {
        assert_eq!(luxrand::open(spec, seed).unwrap_err().kind(), ErrorKind::Seed, "{spec}");
    }
}

#[test]
fn debiasing_keeps_the_first_bit_of_unequal_pairs() {
    // One bit in four is set.
    let mut dice = luxrand::open("lcg", 1).unwrap();
    let biased: Vec<u8> =
        (0..40_000).map(|_| ((dice.draw::<u32>() & dice.draw::<u32>()) >> 24) as u8).collect();
    let bits: Vec<u8> = biased.iter().flat_map(|byte| (0..8).rev().map(move |i| byte >> i & 1)).collect();
    let kept: Vec<u8> = bits.chunks(2).filter(|pair| pair[0] != pair[1]).map(|pair| pair[0]).collect();
    let expected: Vec<u8> =
        kept.chunks_exact(8).map(|bits| bits.iter().fold(0, |byte, bit| byte << 1 | bit)).collect();

    let mut whole = Vec::new();
    Debias::new(&biased[..]).read_to_end(&mut whole).unwrap();
    assert_eq!(whole, expected);
    let mut singly = Debias::new(&biased[..]);
    for byte in expected {
        let mut found = [0];
        singly.read_exact(&mut found).unwrap();
        assert_eq!(found, [byte]);
    }
    let ones = whole.iter().map(|byte| byte.count_ones()).sum::<u32>();
    assert!((f64::from(ones) / (8 * whole.len()) as f64 - 0.5).abs() < 0.01);
}

#[test]
fn debiasing_a_stuck_source_ends() {
    let error = Debias::new(std::io::repeat(0xcc)).read(&mut [0; 4096]).unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::InvalidData);
}

#[cfg(feature = "entropy")]
#[test]
fn entropy_never_repeats_and_says_what_it_cannot_do() {
    for spec in ["entropy", "entropy:debias=von-neumann"] {
        let mut engine = luxrand::open(spec, Seed::default()).unwrap();
        let mut values = natives(&mut engine, 3);
        values.extend(natives(&mut engine.clone(), 3000).into_iter().chain(natives(&mut engine, 3000)));
        let ones = values.iter().map(|value| value.count_ones()).sum::<u32>();
        assert!((f64::from(ones) / (64.0 * 6003.0) - 0.5).abs() < 0.01);
        assert_eq!(values.into_iter().collect::<std::collections::HashSet<_>>().len(), 6003);
        assert_eq!(engine.skipping(), luxrand::Skipping::Impossible);
        assert_eq!(engine.checkpoint().unwrap_err().kind(), ErrorKind::Unsupported);
        assert!(engine.reseed(1).unwrap_err().to_string().contains("cannot be seeded"));
    }
}
