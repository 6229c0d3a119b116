//! The digital inversive method as a user meets it: known values, seeds, specs and facts.

mod facts;

use facts::fact;
use luxrand::{Builder, ErrorKind, Kernel, Native, Seed};

#[test]
fn a_step_inverts_in_the_field_of_aes() {
    for kernel in Kernel::available() {
        let mut engine =
            Builder::new("inversive:poly=0x11b,alpha=1,beta=0").kernel(kernel).open(0x53).unwrap();
        assert_eq!([(); 2].map(|()| engine.draw::<Native>()), [0xca, 0x53]);
        assert_eq!(engine.draw::<f64>(), f64::from(0xca) / 256.0);
    }
}

#[test]
fn the_preset_is_its_parameters_with_another_way_to_seed() {
    let mut preset = luxrand::open("inversive", Seed::from(7).stream(3)).unwrap();
    let explicit = format!("inversive:{}", fact("inversive", "parameters").unwrap());
    let mut explicit = luxrand::open(&explicit, preset.draw::<u64>()).unwrap();
    for n in [0, 100, 1000, 1 << 36, 1 << 64, (1 << 100) + 5] {
        preset.skip(n);
        explicit.skip(n);
        assert_eq!(preset.draw::<u64>(), explicit.draw::<u64>(), "after {n}");
    }
}

#[test]
fn the_preset_passes_zero_at_index_zero() {
    let index = luxrand::open("ranluxpp", 1).unwrap().draw::<u64>();
    for kernel in Kernel::available() {
        let mut engine = Builder::new("inversive").kernel(kernel).open(1).unwrap();
        engine.skip((1 << 64) - u128::from(index) - 300);
        let mut outputs = [0u64; 600];
        engine.fill(&mut outputs);
        assert_eq!(outputs[299..301], [0, 0x6a09_e667_f3bc_c90d], "{kernel}");
        assert!(engine.checkpoint().unwrap().contains(&format!("gamma {}\nindex 300\n", outputs[599])));
    }
}

#[test]
fn facts_say_whether_the_period_is_full() {
    assert!(fact("inversive", "period").unwrap().starts_with("2^64, the full period"));
    assert_eq!(fact("inversive", "warning"), None);
    let short = "inversive:poly=0x11b,alpha=1,beta=1";
    assert_eq!(
        fact(short, "period").unwrap(),
        "2 on the cycle through 0, and 3 on any other, but 1 at a fixed point"
    );
    assert!(fact(short, "warning").is_some());
}

#[test]
fn a_fixed_point_gets_a_warning() {
    let spec = "inversive:poly=0x11b,alpha=6,beta=1";
    assert!(luxrand::open(spec, 2).unwrap().seed_warning().is_some());
    assert_eq!(luxrand::open(spec, 4).unwrap().seed_warning(), None);
}

#[test]
fn bad_parameters_and_seeds_are_refused() {
    for (spec, expected) in [
        ("poly=0x11a,alpha=1,beta=1", "reducible (it has the factor 0x6)"),
        ("poly=0x15,alpha=1,beta=1", "reducible (it has the factor 0x7)"),
        ("poly=0x7f,alpha=1,beta=1", "reducible,"),
        ("poly=0x10000000000000001,alpha=1,beta=1", "reducible"),
        ("poly=0x20000000000000001,alpha=1,beta=1", "poly is"),
        ("poly=1,alpha=1,beta=1", "poly is"),
        ("poly=0x11b,alpha=0,beta=1", "from 1 to 255"),
        ("poly=0x11b,alpha=1,beta=256", "from 0 to 255"),
        ("poly=0x11b,alpha=1", "beta is missing"),
        ("alpha=1", "poly is missing"),
    ] {
        let error = luxrand::open(&format!("inversive:{spec}"), 1).unwrap_err();
        assert!(error.kind() == ErrorKind::Spec && error.to_string().contains(expected), "{spec}: {error}");
    }
    for seed in [Seed::from(256), Seed::list([-1]), Seed::from(1).stream(1)] {
        let error = luxrand::open("inversive:poly=0x11b,alpha=9,beta=1", seed).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Seed);
    }
}
