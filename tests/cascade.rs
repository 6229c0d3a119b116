//! Cascades as a user meets them: the recurrence, long streams, specs, facts and checkpoints.

mod facts;

use std::collections::BTreeSet;

use facts::fact;
use luxrand::{Builder, Engine, ErrorKind, Kernel};

/// The registers with the shortest lags, and the two longest, for which there is not memory enough.
const AWKWARD: &str = "cascade:2=1,31=28,127=126,3217=3150,9689=9605,44497=35922,110503=85273,132049=125049";

fn words(engine: &mut Engine, count: usize) -> Vec<u64> {
    let mut words = vec![0; count];
    engine.fill(&mut words);
    words
}

/// The exponents of the product of the trinomials.
fn product(trinomials: &[(usize, usize)]) -> BTreeSet<usize> {
    trinomials.iter().fold([0].into(), |product, &(degree, tap)| {
        let mut next = BTreeSet::new();
        for term in product.iter().flat_map(|exponent| [0, tap, degree].map(|by| exponent + by)) {
            if !next.insert(term) {
                next.remove(&term);
            }
        }
        next
    })
}

fn trinomials(engine: &Engine) -> Vec<(usize, usize)> {
    let numbers: Vec<usize> = engine.spec().split([':', ',', '=']).flat_map(str::parse).collect();
    numbers.chunks(2).map(|pair| (pair[0], pair[1])).collect()
}

#[test]
fn the_output_obeys_the_product_polynomial_and_needs_every_factor() {
    for spec in ["cascade", AWKWARD, "cascade:7=3", "cascade:3=1,5=2,17=14,31=13"] {
        for kernel in Kernel::available() {
            let mut engine = Builder::new(spec).kernel(kernel).open(11).unwrap();
            let (factors, output) = (trinomials(&engine), words(&mut engine, 5000));
            let bit = |i: usize| output[i / 64] >> (i % 64) & 1;
            let obeys = |factors: &[(usize, usize)]| {
                let rule = product(factors);
                (0..100).map(|i| 101 * i).all(|i| rule.iter().map(|term| bit(i + term)).sum::<u64>() % 2 == 0)
            };
            assert!(obeys(&factors), "{spec} on {kernel}");
            for left_out in 0..factors.len() {
                let others = [&factors[..left_out], &factors[left_out + 1..]].concat();
                assert!(!obeys(&others), "{spec} on {kernel}, without {:?}", factors[left_out]);
            }
        }
    }
}

#[test]
fn a_long_stream_follows_the_reference_into_its_wide_rings() {
    for spec in ["cascade", AWKWARD] {
        let mut engines =
            Kernel::available().map(|kernel| Builder::new(spec).kernel(kernel).open(5).unwrap());
        let mut reference = engines.next().unwrap();
        let expected = words(&mut reference, 100_003);
        for mut engine in engines {
            let mut found = words(&mut engine, 65_000);
            found.extend((0..1000).map(|_| engine.draw::<u64>()));
            found.extend(words(&mut engine, 34_003));
            assert!(found == expected, "{spec} on {}", engine.kernel());
            assert_eq!(engine.checkpoint(), reference.checkpoint());
        }
    }
}

#[test]
fn a_skip_of_the_period_returns_to_the_start() {
    let mut engine = luxrand::open("cascade:7=6,31=3,89=38", 1).unwrap();
    let start = engine.checkpoint();
    engine.skip(127 * ((1 << 31) - 1));
    assert_ne!(engine.checkpoint(), start);
    engine.skip(127 * ((1 << 31) - 1) * ((1 << 89) - 2));
    assert_eq!(engine.checkpoint(), start);
}

#[test]
fn no_seed_leaves_a_register_empty() {
    for seed in 0..40 {
        assert_ne!(luxrand::open("cascade:2=1", seed).unwrap().draw::<u64>(), 0);
    }
}

#[test]
fn registers_may_come_in_any_order_and_radix() {
    assert_eq!(luxrand::open("cascade:521=489,0x7f=0x1e", 1).unwrap().spec(), "cascade:127=30,521=489");
}

#[test]
fn other_registers_are_refused_with_the_valid_ones() {
    for (spec, expected) in [
        ("9689=85", "84, 471, 1836, 2444, 4187, 5502, 7245, 7853, 9218, 9605"),
        ("2=0", "the valid taps are 1"),
        ("127=127", "1, 7, 15, 30, 63, 64, 97, 112, 120, 126"),
        ("127=-1", "`-1`"),
        ("127=x", "`x`"),
        ("13=1", "2, 3, 5, 7, 17, 31, 89"),
        ("99999999999999999999999999999999999999999=1", "the degrees are"),
        ("89=38,89=51", "38, 51"),
        ("89=38,0x59=38", "38, 51"),
        ("2=1,3=1,5=2,7=1,17=3,31=3,89=38,127=1,521=32", "1 to 8"),
        ("luxury=3", "`luxury`"),
    ] {
        let error = luxrand::open(&format!("cascade:{spec}"), 1).unwrap_err();
        assert!(error.kind() == ErrorKind::Spec && error.to_string().contains(expected), "{spec}: {error}");
    }
}

#[test]
fn facts_give_the_degree_period_and_terms() {
    assert_eq!(fact("cascade", "degree").unwrap(), "212522");
    assert!(fact("cascade", "period").unwrap().ends_with("(2^132049 − 1), about 10^63975.5"));
    assert_eq!(fact("cascade:2=1,3=1", "period").unwrap(), "(2^2 − 1)(2^3 − 1), about 10^1.3");
    for spec in ["cascade", AWKWARD, "cascade:2=1,3=1"] {
        let terms = product(&trinomials(&luxrand::open(spec, 1).unwrap())).len();
        assert!(fact(spec, "terms").unwrap().starts_with(&format!("{terms} ")), "{spec}");
    }
}

#[test]
fn ill_tempered_choices_get_a_warning() {
    for spec in ["cascade", "cascade:89=38,127=30,521=168,1279=418"] {
        assert!(fact(spec, "well-tempered").unwrap().starts_with("yes"), "{spec}");
        assert_eq!(fact(spec, "warning"), None);
    }
    for (spec, reason) in [
        ("cascade:89=38,127=30,521=168", "the degree is 737"),
        ("cascade:132049=7000", "size 132050 has order 3"),
        // The rule has enough terms, but the three short registers repeat after 31 · 127 · 131071 bits.
        ("cascade:5=2,7=3,17=6,521=168,4423=1393,19937=7083", "has order 54"),
    ] {
        assert_eq!(fact(spec, "well-tempered").unwrap(), "no");
        assert!(fact(spec, "warning").unwrap().contains(reason), "{spec}: {:?}", fact(spec, "warning"));
    }
}
