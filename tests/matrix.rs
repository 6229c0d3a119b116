//! The matrix method against other generators' values, exact arithmetic and counted periods.

use std::fmt::Display;

use luxrand::{Builder, Engine, ErrorKind, Kernel, Native, Seed};
use num_bigint::BigUint;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn join(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// The value of the key `matrices`, from the entry at each (h, row, column).
fn matrices(k: usize, m: usize, mut entry: impl FnMut(usize, usize, usize) -> u64) -> String {
    join((0..k).map(|h| join((0..m).map(|i| join((0..m).map(|j| entry(h, i, j)), ":")), "/")), "+")
}

fn open(spec: &str) -> Engine {
    luxrand::open(spec, Seed::default()).unwrap()
}

fn natives(engine: &mut Engine, count: usize) -> Vec<u64> {
    let mut values = vec![0; count];
    engine.fill_as::<Native>(&mut values);
    values
}

fn numbers(text: &str) -> Vec<u64> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn bit_rows(words: impl IntoIterator<Item = u64>) -> String {
    join(words.into_iter().map(|word| join((0..32).rev().map(|bit| word >> bit & 1), ":")), "/")
}

/// Outputs 9,999 and 1,000,000, counted from 0: the first by drawing, the second by a skip.
fn landmarks(spec: &str) -> [u64; 2] {
    let mut engine = open(spec);
    let near = natives(&mut engine, 10_000)[9999];
    engine.skip(990_000);
    [near, engine.draw::<Native>()]
}

fn period(spec: &str) -> String {
    open(spec).facts().into_iter().find(|fact| fact.label == "period").unwrap().value
}

#[test]
fn order_and_size_one_is_a_congruential_generator() {
    let mut lecture = open("matrix:modulus=100,matrices=17,offset=43,start=27,output=vectors");
    assert_eq!(natives(&mut lecture, 5), [27, 2, 77, 52, 27]);
    // The value that the C++ standard requires of minstd_rand0.
    assert_eq!(landmarks("matrix:modulus=2147483647,matrices=16807,start=16807")[0], 1043618065);
}

// The values of GSL are those of version 2.7: `mrg` and `r250` at seed 1, and `tt800` at seed 0.
#[test]
fn size_one_is_gsls_mrg() {
    let spec = "matrix:modulus=2147483647,matrices=104480+0+0+0+107374182,\
                start=572361259/521023500/563045572/393759085/1080953451";
    assert_eq!(landmarks(spec), [2064828650, 204493351]);
    assert!(period(spec).ends_with("maximal"), "{}", period(spec));
}

#[test]
fn identity_matrices_modulo_two_are_gsls_r250() {
    let taps = matrices(250, 32, |h, i, j| ((h == 0 || h == 103) && i == j).into());
    let start = bit_rows(numbers(include_str!("recorded/gsl-r250.txt")));
    let spec = format!("matrix:modulus=2,matrices={taps},start={start}");
    assert_eq!(landmarks(&spec), [1100653588, 1928718950]);
    assert!(period(&spec).starts_with("less than 2^8000"));
}

#[test]
fn a_twist_gives_gsls_tt800() {
    let temper = |mut y: u64| {
        y ^= y << 7 & 0x2b5b2500;
        y ^= y << 15 & 0xdb8b0000;
        y ^ y >> 16
    };
    // Tempering is a permutation, and linear; it comes back to the start after a number of rounds.
    let untemper =
        |y: u64| std::iter::successors(Some(y), |&x| Some(temper(x))).find(|&x| temper(x) == y).unwrap();
    let twist = matrices(25, 32, |h, i, j| match (h, i) {
        (0, 31) => 0x8ebfd028 >> (31 - j) & 1,
        (0, _) => (j == i + 1).into(),
        _ => (h == 7 && i == j).into(),
    });
    let start = bit_rows(numbers(include_str!("recorded/gsl-tt800.txt")).into_iter().map(untemper));
    let spec = format!("matrix:modulus=2,matrices={twist},start={start}");
    assert_eq!(landmarks(&spec).map(temper), [2856609219, 3438925400]);
}

#[test]
fn order_one_is_boosts_mixmax() {
    // MIXMAX multiplies a column, so this is its matrix transposed.
    let transposed = matrices(1, 17, |_, j, i| match j {
        _ if j == 0 || j > i => 1,
        _ => (i - j) as u64 * ((1 << 36) + 1) + 2,
    });
    let saved = numbers(include_str!("../vectors/states/boost-mixmax-42-32.txt"));
    let start = join(&saved[3..], ":");
    let mut engine = open(&format!(
        "matrix:modulus=0x1fffffffffffffff,matrices={transposed},start={start},output=vectors"
    ));
    // Boost had used 32 values, and never delivers component 0.
    engine.skip(17 + 1);
    assert_eq!(natives(&mut engine, 2), [2201834805347247125, 638393494661144754]);
    engine.skip(17 * 60 + 12);
    assert_eq!(natives(&mut engine, 2), [51655165067807082, 1371153503177072618]);
}

#[test]
fn the_preset_has_period_p6_less_1() {
    const P: u64 = (1 << 31) - 1;
    type Square = [[u64; 6]; 6];
    let spec = open("matrix").spec();
    let entries = spec.split(['=', ',']).nth(3).unwrap().replace([':', '/', '+'], " ");
    let entries = numbers(&entries);
    let square = |entry: &dyn Fn(usize, usize) -> u64| -> Square {
        std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)))
    };
    let step = square(&|i, j| if j < 3 { (i == j + 3).into() } else { entries[3 * i + j - 3] });
    let identity = square(&|i, j| (i == j).into());
    let times = |a: Square, b: Square| square(&|i, j| (0..6).map(|l| a[i][l] * b[l][j] % P).sum::<u64>() % P);
    let power = |n: &BigUint| {
        (0..n.bits())
            .rev()
            .fold(identity, |r, bit| times(times(r, r), if n.bit(bit) { step } else { identity }))
    };

    let order = BigUint::from(P).pow(6) - 1u32;
    assert_eq!(power(&order), identity);
    let mut rest = order.clone();
    for q in [2u64, 3, 7, 11, 13, 31, 43, 79, 151, 331, 1381, 529510939, 1758566101, 2903110321] {
        assert!((2..=q.isqrt()).all(|d| q % d != 0), "{q} is not prime");
        assert_ne!(power(&(&order / q)), identity);
        while &rest % q == BigUint::ZERO {
            rest /= q;
        }
    }
    assert_eq!(rest, 1u32.into());
    assert_eq!(period("matrix"), "2147483647^6 − 1 (about 2^186), maximal");
}

#[test]
fn the_verdict_on_the_period_agrees_with_a_count() {
    let (mut dice, mut maximal) = (Xoshiro256PlusPlus::seed_from_u64(1), 0);
    for (p, k, m) in
        [(2u64, 1, 1), (2, 2, 2), (2, 3, 2), (2, 2, 4), (3, 2, 2), (5, 1, 3), (7, 3, 1), (31, 1, 1)]
            .repeat(40)
    {
        let spec = format!(
            "matrix:modulus={p},matrices={},output=vectors",
            matrices(k, m, |_, _, _| dice.random_range(0..p))
        );
        let most = p.pow((k * m) as u32) as usize - 1;
        let z = natives(&mut open(&spec), (most + k) * m);
        let counted = (1..=most).find(|n| z[n * m..][..k * m] == z[..k * m]);
        assert_eq!(period(&spec).ends_with("maximal"), counted == Some(most), "{spec}: {}", period(&spec));
        assert!(!period(&spec).contains("cannot"));
        maximal += usize::from(counted == Some(most));
    }
    assert!(maximal > 20);
}

#[test]
fn the_verdict_is_withheld_where_it_cannot_be_had() {
    let trinomial =
        |n, k| format!("matrix:modulus=2,matrices={}", matrices(n, 1, |h, _, _| (h == 0 || h == k).into()));
    assert!(period(&trinomial(521, 32)).ends_with("maximal"));
    assert!(period(&trinomial(521, 33)).starts_with("less than"));
    assert!(period(&trinomial(137, 21)).ends_with("too large to factor"));
    assert!(period("matrix:modulus=100,matrices=17").contains("not prime"));
}

#[test]
fn rows_of_any_width_step_and_jump_as_the_reference_does() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(2);
    let shapes = [
        (2u128, 2, 63),
        (2, 1, 64),
        (2, 2, 65),
        (2, 1, 130),
        (2, 9, 3),
        (3, 2, 5),
        (1 << 32, 3, 2),
        ((1 << 44) - 1, 1, 4),
        (1 << 64, 2, 2),
    ];
    for ((modulus, k, m), output) in
        shapes.into_iter().flat_map(|shape| [(shape, "numbers"), (shape, "vectors")])
    {
        let mut entry = |_, _, _| dice.random_range(0..modulus) as u64;
        let (a, b) = (matrices(k, m, &mut entry), join((0..m).map(|_| entry(0, 0, 0)), ":"));
        let spec = format!("matrix:modulus={modulus},matrices={a},offset={b},output={output}");
        let mut reference = Builder::new(&spec).kernel(Kernel::Reference).open(5).unwrap();
        let mut stepped = luxrand::open(&spec, 5).unwrap();
        let mut jumped = stepped.clone();
        assert_eq!(natives(&mut stepped, 200), natives(&mut reference, 200), "{modulus} {k} {m}");
        let far = if output == "numbers" { 40_001 } else { 1001 };
        natives(&mut stepped, far);
        jumped.skip(200 + far as u128);
        assert_eq!(jumped.checkpoint(), stepped.checkpoint(), "{modulus} {k} {m}");
    }
}

#[test]
fn seeds_and_streams_serve_unless_a_start_is_given() {
    let first =
        |seed, stream| luxrand::open("matrix", Seed::from(seed).stream(stream)).unwrap().draw::<u64>();
    let firsts =
        std::collections::HashSet::from([first(0, 0), first(1, 0), first(1, 2), first(2, 1), first(3, 0)]);
    assert_eq!(firsts.len(), 5);

    let given = "matrix:modulus=7,matrices=3,start=1";
    assert_eq!(open(given).seed_warning(), None);
    assert!(luxrand::open(given, 9).unwrap().seed_warning().unwrap().contains("not used"));
    assert_eq!(luxrand::open(given, Seed::default().stream(1)).unwrap_err().kind(), ErrorKind::Seed);
}

#[test]
fn bad_specs_name_the_field() {
    for (parameters, message) in [
        ("modulus=7", "give both modulus and matrices"),
        ("modulus=1,matrices=0", "modulus: found `1`"),
        ("modulus=7,matrices=1:2/3", "matrices[0][1]: found a list of 1, expected a list of 2 numbers"),
        ("modulus=7,matrices=1+7", "matrices[1][0][0]: found `7`, expected an integer from -6 to 6"),
        ("modulus=7,matrices=1+2,start=0/0", "start: all zero"),
        ("modulus=7,file=x", "give modulus or a file, not both"),
        (&format!("modulus=7,matrices={}", "1/".repeat(2000)), "k·m² at most 1048576"),
    ] {
        let error = luxrand::open(&format!("matrix:{parameters}"), 1).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[cfg(feature = "json")]
mod files {
    use super::*;

    fn open_file(name: &str, bytes: &[u8]) -> Result<Engine, luxrand::Error> {
        let path = format!("{}/matrix-{name}.json", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, bytes).unwrap();
        let engine = luxrand::open(&format!("matrix:file={path}"), Seed::default());
        std::fs::remove_file(path).unwrap();
        engine
    }

    #[test]
    fn a_checkpoint_needs_no_file() {
        let text = "\u{feff}{\"matrices\": [[[-1, \"3\"], [5.0, 7]]],\r\n\"modulus\": 18446744073709551616, \"offset\": [1, 2]}";
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            let mut engine = open_file("good", bytes).unwrap();
            let spelled = "modulus=18446744073709551616,matrices=18446744073709551615:3/5:7,offset=1:2";
            assert_eq!(engine.spec(), format!("matrix:{spelled},output=numbers"));
            engine.skip(12);
            let mut restored = luxrand::restore(engine.checkpoint().unwrap()).unwrap();
            assert_eq!(natives(&mut restored, 9), natives(&mut engine, 9));
        }
    }

    #[test]
    fn errors_name_the_line_and_field() {
        for (text, message) in [
            ("{\"matrices\": [[[1, 2],\n[3,\n9]]],\n\"modulus\": 7}", "line 3: matrices[0][1][1]: found `9`"),
            ("{\"modulus\": 7,\r\"matrices\": [[[1.5]]]}", "line 2: matrices[0][0][0]: found `1.5`"),
            ("{\"modulus\": 7,\n\"matrices\": [[1]]}", "line 2: matrices[0][0]: found `1`, expected a list"),
            ("{\"modulus\": 7,\n\"matrices\": [[[1", "line 2, column 16: matrices: not valid JSON: EOF"),
            ("{\"modulus\": 9007199254740992.0, \"matrices\": []}", "line 1: modulus: found"),
            ("{\"modulus\": 7,\n\"modulus\": 7}", "modulus: given twice"),
            ("{\"modulus\": 7,\n\"ofset\": [1]}", "unknown field `ofset`"),
            ("\n{\"modulus\": 7}", "line 2: matrices: missing"),
            ("[7]", "expected an object"),
            (
                &format!("{{\"modulus\": 7, \"matrices\": {0}{1}}}", "[".repeat(9999), "]".repeat(9999)),
                "matrices",
            ),
            (&" ".repeat((8 << 20) + 1), "limit of 8 MiB"),
        ] {
            let error = open_file("bad", text.as_bytes()).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
        assert_eq!(luxrand::open("matrix:file=no/such/file", 1).unwrap_err().kind(), ErrorKind::Io);
    }
}
