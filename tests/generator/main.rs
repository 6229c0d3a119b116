//! The promises of the generator layer: draw types, seeds, checkpoints and errors.

mod stateless;
mod variates;

use luxrand::rand_core::SeedableRng;
use luxrand::{Builder, Cascade, Engine, ErrorKind, Kernel, Mixmax, Native, Open, Ranluxpp, Seed};

#[test]
fn draws_follow_the_table_at_every_width() {
    for spec in ["std-ranlux24", "ranluxpp", "mixmax:n=17", "cascade"] {
        let mut rng = luxrand::open(spec, 3).unwrap();
        let (mut outputs, b) = (rng.clone(), rng.output_bits());
        let mut top = |bits: u32, n: u32| {
            let count = bits.div_ceil(b);
            let joined = (0..count).fold(0u128, |all, _| all << b | u128::from(outputs.draw::<Native>()));
            (joined >> (count * b - n)) as u64
        };
        let unit = |n: u32| 0.5f64.powi(n as i32);
        for _ in 0..2000 {
            let [double, single, open] = [53, 24, 52].map(|n| n.min(b));
            assert_eq!(rng.draw::<f64>(), top(1, double) as f64 * unit(double), "{spec}");
            assert_eq!(f64::from(rng.draw::<f32>()), top(1, single) as f64 * unit(single), "{spec}");
            assert_eq!(rng.draw::<Open>(), (top(1, open) as f64 + 0.5) * unit(open), "{spec}");
            assert_eq!(rng.draw::<u64>(), top(64, 64), "{spec}");
            assert_eq!(u64::from(rng.draw::<u32>()), top(32, 32), "{spec}");
        }
    }
}

#[test]
fn skip_equals_draws_from_every_cursor_position() {
    let mut all = vec![0; 6000];
    Ranluxpp::new(9, 1).fill_as::<Native>(&mut all);
    let mut rng = Ranluxpp::new(9, 1);
    for position in 0..3400 {
        for n in [0, 1, 11, 12, 13, 700, 2500] {
            let mut skipped = rng.clone();
            skipped.skip(n as u128);
            assert_eq!(skipped.draw::<Native>(), all[position + n]);
        }
        assert_eq!(rng.peek_native()[0], all[position]);
        rng.draw::<Native>();
    }
}

#[test]
fn discarding_more_outputs_than_a_u128_counts_is_exact() {
    let (mut draws, mut outputs) = (Ranluxpp::new(1, 0), Ranluxpp::new(1, 0));
    draws.discard::<u64>(u128::MAX);
    (0..2).for_each(|_| outputs.skip(u128::MAX));
    assert_eq!(draws.checkpoint(), outputs.checkpoint());
}

#[test]
fn every_bit_of_seed_and_stream_counts() {
    let mut pairs = vec![(0, 0), (1, 2), (2, 1), (3, 0), (u64::MAX, u64::MAX)];
    pairs.extend((0..64).flat_map(|bit| [(1 << bit, 0), (0, 1 << bit)]));
    let mut firsts: Vec<u64> =
        pairs.iter().map(|&(seed, stream)| Ranluxpp::new(seed, stream).draw::<u64>()).collect();
    firsts.sort_unstable();
    firsts.dedup();
    assert_eq!(firsts.len(), pairs.len());
}

#[test]
fn typed_engines_are_the_catalogs() {
    let by_spec = |spec| luxrand::open(spec, Seed::from(7).stream(2)).unwrap().checkpoint();
    assert_eq!(Ranluxpp::new(7, 2).checkpoint(), by_spec("ranluxpp"));
    assert_eq!(Mixmax::new(7, 2).checkpoint(), by_spec("mixmax"));
    assert_eq!(Cascade::new(7, 2).checkpoint(), by_spec("cascade"));
    assert_eq!(Ranluxpp::from_seed((2u128 << 64 | 7).to_le_bytes()).checkpoint(), by_spec("ranluxpp"));
    assert_eq!(Ranluxpp::seed_from_u64(7).checkpoint(), Ranluxpp::new(7, 0).checkpoint());
    assert!(Mixmax::try_from(Engine::from(Ranluxpp::new(1, 0))).is_err());

    fn shareable(rng: impl Clone + Send + Sync + std::fmt::Debug) -> String {
        format!("{rng:?}")
    }
    let kernel = Kernel::auto().unwrap();
    assert_eq!(
        shareable(Ranluxpp::new(1, 0)),
        format!("Generator {{ engine: \"ranluxpp\", kernel: {kernel:?}, .. }}")
    );
}

#[test]
fn a_checkpoint_survives_editors_and_shows_any_damage() {
    let mut rng = Ranluxpp::new(5, 5);
    rng.skip(7);
    let saved = rng.checkpoint().unwrap();
    let utf16: Vec<u8> = format!("\u{feff}{saved}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    for kept in [saved.replace('\n', " \r\n\r\n").into_bytes(), saved.trim_end().into(), utf16] {
        assert_eq!(luxrand::restore(kept).unwrap().checkpoint().unwrap(), saved);
    }
    for at in 0..saved.len() - 1 {
        let mut flipped = saved.clone().into_bytes();
        flipped[at] ^= 2;
        for damaged in [&flipped, &saved.as_bytes()[..at]] {
            assert_eq!(rng.load(damaged).unwrap_err().kind(), ErrorKind::State, "byte {at}");
        }
    }
    assert_eq!(rng.checkpoint().unwrap(), saved);
    let newer = luxrand::restore(saved.replacen(" 1\n", " 2\n", 1)).unwrap_err();
    assert!(newer.to_string().contains("newer"), "{newer}");
    assert!(rng.load(vec![b' '; luxrand::MAX_STATE_BYTES + 1]).unwrap_err().to_string().contains("limit"));
}

#[test]
fn a_checkpoint_must_agree_with_what_the_spec_says() {
    let saved = luxrand::open("ranluxpp:luxury=389", 1).unwrap().checkpoint().unwrap();
    assert!(Builder::new("ranluxpp").luxury(4).load(&saved).is_ok());
    for spec in ["ranluxpp:luxury=2048", "root-ranluxpp"] {
        assert_eq!(Builder::new(spec).load(&saved).unwrap_err().kind(), ErrorKind::State, "{spec}");
    }
}

#[test]
fn a_refused_seed_leaves_the_run_as_it_was() {
    let mut rng = luxrand::open("luscher-ranlxd", 1).unwrap();
    rng.draw::<f64>();
    let mut before = rng.clone();
    assert!(rng.reseed(0).is_err());
    assert_eq!(rng.draw::<f64>(), before.draw::<f64>());
}

#[test]
fn bad_specs_name_the_fault() {
    for (spec, named) in [
        ("ranlux++", "ranluxpp, root-ranluxpp"),
        ("ranluxpp:lux=3", "it takes luxury"),
        ("ranluxpp:luxury=23", "at least 24"),
        ("ranluxpp:luxury=many", "`many`"),
        ("ranluxpp:luxury", "key=value"),
        ("ranluxpp:luxury=3,luxury=3", "twice"),
        ("gsl-ranlux:luxury=3", "it takes none"),
    ] {
        let error = luxrand::open(spec, 1).unwrap_err();
        assert!(error.kind() == ErrorKind::Spec && error.to_string().contains(named), "{spec}: {error}");
    }
    for kernel in Kernel::all().filter(|kernel| !kernel.is_available()) {
        assert_eq!(Builder::new("ranluxpp").kernel(kernel).open(1).unwrap_err().kind(), ErrorKind::Kernel);
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_goes_through_the_checkpoint() {
    let mut rng = Ranluxpp::new(4, 4);
    rng.draw::<f32>();
    let json = serde_json::to_string(&rng).unwrap();
    assert_eq!(serde_json::from_str::<Ranluxpp>(&json).unwrap().draw::<u64>(), rng.draw::<u64>());
    assert!(serde_json::from_str::<Mixmax>(&json).is_err());
}

/// Checks that a plain state and its buffered twin give `rand` the same bits, through the traits of one version.
macro_rules! same_bits_through {
    ($rng:path, $seedable:path) => {{
        fn bits(mut rng: impl $rng) -> Vec<u64> {
            let mut bytes = [0; 101];
            rng.fill_bytes(&mut bytes);
            let mixed = (0..100).flat_map(|_| [rng.next_u32().into(), rng.next_u64()]);
            mixed.chain(bytes.map(u64::from)).collect()
        }
        fn seeded<R: $seedable>(seed: u64) -> R {
            R::seed_from_u64(seed)
        }
        let ranluxpp = bits(Ranluxpp::new(7, 0));
        assert_eq!(bits(seeded::<Ranluxpp>(7)), ranluxpp);
        assert_eq!(bits(seeded::<luxrand::plain::Ranlux>(7)), ranluxpp);
        let mixmax = luxrand::open("clhep-mixmax", Seed::list([7, 0, 0, 1])).unwrap();
        let mixmax = bits(luxrand::restore(mixmax.checkpoint().unwrap()).unwrap());
        assert_eq!(bits(seeded::<luxrand::plain::Mixmax17>(7)), mixmax);
        [ranluxpp, mixmax]
    }};
}

#[test]
fn every_version_of_rand_gets_the_same_bits() {
    let newest = same_bits_through!(luxrand::rand_core::Rng, SeedableRng);
    assert_ne!(newest[0], newest[1]);
    #[cfg(feature = "rand_08")]
    assert_eq!(same_bits_through!(rand_core_06::RngCore, rand_core_06::SeedableRng), newest);
    #[cfg(feature = "rand_09")]
    assert_eq!(same_bits_through!(rand_core_09::RngCore, rand_core_09::SeedableRng), newest);
}

#[cfg(all(feature = "rayon", target_os = "linux", target_arch = "x86_64"))]
#[test]
fn par_fill_returns_in_a_forked_child() {
    let mut rng = Ranluxpp::new(7, 0);
    let mut values = vec![0.0f64; 1 << 18];
    rng.par_fill(&mut values);
    let expected = rng.clone().draw::<f64>();
    // SAFETY: the child only fills and exits, and the parent waits for it.
    let status = unsafe {
        let child = libc::fork();
        if child == 0 {
            libc::alarm(30);
            rng.par_fill(&mut values);
            libc::_exit((values[0] != expected).into());
        }
        let mut status = -1;
        libc::waitpid(child, &mut status, 0);
        status
    };
    assert_eq!(status, 0);
}
