//! MIXMAX's parameters, seeds and conversions, through the public interface.

use luxrand::rand_core::SeedableRng;
use luxrand::{Builder, Engine, ErrorKind, Kernel, Mixmax, Native, Seed, open};

fn outputs(mut engine: Engine) -> Vec<u64> {
    (0..40).map(|_| engine.draw::<Native>()).collect()
}

fn seeded(spec: &str, seed: &[i128]) -> Vec<u64> {
    outputs(open(spec, Seed::list(seed.iter().copied())).unwrap())
}

fn fact(spec: &str, label: &str) -> String {
    let facts = open(spec, 1).unwrap().facts().into_iter();
    facts.filter(|fact| fact.label == label).map(|fact| fact.value).collect()
}

#[test]
fn the_default_is_james_and_monetas() {
    let engine = Engine::from(Mixmax::seed_from_u64(7));
    assert_eq!(engine.spec(), "mixmax:n=256,m=1,s=-1,luxury=5");
    assert_eq!(outputs(engine), seeded("mixmax", &[7]));
    assert_eq!(seeded("mixmax:luxury=2", &[7]), seeded("root-mixmax256", &[7]));
}

/// These are measured at run time, and are part of the streams.
#[test]
fn default_luxury_levels_stay_as_they_are() {
    let sizes = [10, 16, 30, 40, 44, 64, 88, 256, 508, 720, 1000, 1260, 3150, 8, 17, 60, 96, 120, 240];
    let levels = [14, 11, 9, 8, 8, 7, 7, 5, 5, 5, 4, 4, 4, 0, 0, 0, 0, 0, 0];
    for (n, level) in sizes.into_iter().zip(levels) {
        assert_eq!(fact(&format!("mixmax:n={n}"), "luxury"), level.to_string(), "N = {n}");
    }
}

#[test]
fn facts_are_frank() {
    assert_eq!(["n", "m", "s"].map(|label| fact("clhep-mixmax", label)), ["17", "68719476737", "0"]);
    assert!(
        fact("mixmax", "period").contains("10^4682.5") && fact("mixmax", "period").contains("not proven")
    );
    assert!(fact("mixmax:n=10", "period").starts_with("unproven"));
    assert_eq!(fact("mixmax", "warning"), "");
    assert!(fact("root-mixmax256", "warning").contains("luxury 5"));
    assert!(fact("boost-mixmax", "warning").contains("James"));
}

#[test]
fn bad_parameters_are_refused_with_the_reason() {
    for (spec, reason) in [
        ("mixmax:n=50", "8, 10, 16, 17, 30"),
        ("mixmax:n=2,s=1", "from 3 to 4096"),
        ("mixmax:n=44851,s=-3", "from 3 to 4096"),
        ("mixmax:m=7", "2^k + 1"),
        ("mixmax:m=0", "from 1 to"),
        ("mixmax:s=2305843009213693951", "2305843009213693950"),
        ("mixmax:n=17,s=1", "reducible"),
        ("mixmax:n=10,s=0", "reducible"),
        ("mixmax:luxury=-1", "from 0 to 1000"),
        ("root-mixmax256:luxury=3", "0, 2, 4, 5"),
        ("clhep-mixmax:luxury=1", "no parameter"),
        ("clhep-mixmax:seeding=geant4-10.4", "auto, set-seeds"),
    ] {
        let error = open(spec, 1).unwrap_err();
        assert!(error.kind() == ErrorKind::Spec && error.to_string().contains(reason), "{spec}: {error}");
    }
}

/// These sizes and this m lie at or beyond the edges of what the lanes take.
#[test]
fn a_users_own_matrix_follows_the_reference() {
    for (n, m) in [(3, 1), (4, 2), (5, 1), (20, (1u64 << 60) + 1), (31, 3), (33, 1), (35, (1 << 59) + 1)] {
        let mut specs = (0..1000).map(|s| format!("mixmax:n={n},m={m},s={s},luxury=1"));
        let spec = specs.find(|spec| open(spec, 1).is_ok()).unwrap();
        let fills = Kernel::available().map(|kernel| {
            let (mut engine, mut out) =
                (Builder::new(&spec).kernel(kernel).open(9).unwrap(), vec![0.0f64; 5000]);
            engine.skip(1 << 70);
            engine.fill(&mut out);
            out
        });
        assert!(fills.collect::<Vec<_>>().windows(2).all(|pair| pair[0] == pair[1]), "{spec}");
    }
}

#[test]
fn no_two_seeds_and_streams_coincide_and_none_is_weak() {
    let pairs =
        [(0, 0), (1, 0), (1, 2), (2, 1), (3, 0), (1 + (1 << 31), 0), (1 + (1 << 32), 0), (0, 1), (!0, !0)];
    for spec in ["mixmax", "mixmax:n=8", "mixmax:n=17"] {
        let engines = pairs.map(|(seed, stream)| open(spec, Seed::from(seed).stream(stream)).unwrap());
        assert!(engines.iter().all(|engine| engine.seed_warning().is_none()));
        let mut all = engines.map(outputs).concat();
        all.sort_unstable();
        assert!(all[0] > 1 << 40 && all.windows(2).all(|pair| pair[0] != pair[1]), "{spec}");
    }
}

#[test]
fn seeding_routes_meet_where_upstreams_do() {
    let boost = seeded("boost-mixmax", &[(7 << 32) + 5]);
    for (spec, seed) in [
        ("boost-mixmax", &[0, 0, 7, 5][..]),
        ("root-mixmax17", &[(7 << 32) + 5]),
        ("mixmax:n=17", &[(7 << 32) + 5]),
        ("clhep-mixmax", &[5, 7]),
        ("clhep-mixmax", &[5 + (1 << 32), 7, 0, 0]),
        ("clhep-mixmax-legacy", &[5, 7]),
    ] {
        assert_eq!(seeded(spec, seed), boost, "{spec} {seed:?}");
    }
    assert_eq!(seeded("boost-mixmax", &[-1]), seeded("boost-mixmax", &[0, 0, -1, -1]));
    assert_eq!(seeded("clhep-mixmax:seeding=set-seeds", &[5]), seeded("boost-mixmax", &[5]));
    assert_ne!(seeded("clhep-mixmax", &[5]), seeded("boost-mixmax", &[5]));
    let old = "clhep-mixmax-legacy:seeding=geant4-10.4";
    assert_eq!(seeded(old, &[5, 7]), seeded("clhep-mixmax", &[5, 0, 7]));
    assert_eq!(seeded(old, &[5, 7, 0, 0]), seeded(old, &[5, 7]));
    assert_eq!(seeded(old, &[5]), seeded("clhep-mixmax", &[5]));
    for spec in ["mixmax:n=17", "clhep-mixmax", "boost-mixmax", "root-mixmax17"] {
        assert_eq!(seeded(spec, &[]), seeded(spec, &[1]), "{spec}");
    }
}

#[test]
fn a_degenerate_seed_is_repeated_with_a_warning() {
    for (spec, seed) in
        [("boost-mixmax", &[0u64][..]), ("root-mixmax17", &[0]), ("clhep-mixmax", &[0, 1 << 32])]
    {
        let engine = open(spec, Seed::list(seed.iter().copied())).unwrap();
        assert!(engine.seed_warning().is_some(), "{spec}");
        assert_eq!(outputs(engine)[..32], [[0; 16], [1; 16]].concat(), "{spec}");
    }
}

#[test]
fn a_seed_that_upstream_cannot_take_is_refused_and_changes_nothing() {
    for (spec, seed) in [
        ("clhep-mixmax", Seed::from(0)),
        ("clhep-mixmax", Seed::list([1, 2, 3, 4, 5])),
        ("clhep-mixmax", Seed::list([1i128 << 64])),
        ("clhep-mixmax", Seed::from(1).stream(1)),
        ("clhep-mixmax-legacy:seeding=geant4-10.4", Seed::list([1, 2, 3])),
        ("boost-mixmax", Seed::list([1, 2])),
        ("boost-mixmax", Seed::list([1, 2, 3, 1i64 << 32])),
        ("root-mixmax17", Seed::list([1, 2])),
        ("mixmax:n=17", Seed::list([-1])),
    ] {
        let mut engine = open(spec, 3).unwrap();
        let before = engine.checkpoint();
        assert_eq!(engine.reseed(seed.clone()).unwrap_err().kind(), ErrorKind::Seed, "{spec} {seed:?}");
        assert_eq!(engine.checkpoint(), before);
    }
}

#[test]
fn conversions_are_upstreams() {
    for spec in ["clhep-mixmax", "clhep-mixmax-legacy", "root-mixmax17"] {
        let mut engine = open(spec, 11).unwrap();
        for i in 0..100 {
            let x = engine.clone().draw::<Native>();
            let truncates = spec.ends_with("legacy") && i % 16 != 0;
            let double = if truncates { x >> 9 << 9 } else { x } as f64 / (1u64 << 61) as f64;
            assert_eq!(engine.clone().draw::<f32>(), double as f32, "{spec}");
            assert_eq!(
                engine.clone().draw::<u32>(),
                if spec.starts_with("clhep") { x } else { x >> 29 } as u32
            );
            assert_eq!(engine.draw::<f64>(), double, "{spec}");
        }
    }
}

#[test]
fn a_skip_equals_draws_from_every_cursor() {
    let mut start = open("clhep-mixmax-legacy", Seed::list([1, 2])).unwrap();
    for _ in 0..18 {
        for distance in [0, 1, 15, 16, 17, 32, 1087, 1088, 1105, 3000] {
            let (mut skipped, mut drawn) =
                (luxrand::restore(start.checkpoint().unwrap()).unwrap(), start.clone());
            skipped.skip(distance as u128);
            drawn.fill(&mut vec![0.0f64; distance]);
            assert_eq!(skipped.checkpoint(), drawn.checkpoint());
            assert_eq!(skipped.draw::<f64>(), drawn.draw::<f64>());
        }
        start.draw::<f64>();
    }
}

#[test]
fn threads_that_build_the_same_tables_agree() {
    let run = || seeded("mixmax:n=96", &[u64::MAX.into()]);
    let results =
        std::thread::scope(|scope| [(); 4].map(|()| scope.spawn(run)).map(|thread| thread.join().unwrap()));
    assert_eq!(results, [(); 4].map(|()| run()));
}
