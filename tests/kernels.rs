//! The harness: every kernel of every engine against its reference, over seeded random mixes of calls.
//!
//! The reference only ever makes single draws, so fills, skips, clones and checkpoints are all held to that.
//! `LUXRAND_TEST_SPECS=text` limits a run to the specs that contain the text.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod rounding;

use std::fmt::Debug;

use luxrand::rand_core::{Rng, SeedableRng};
use luxrand::{Builder, Draw, Engine, Kernel, Native, Open, Seed, Skipping};
use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;

fn open(spec: &str, kernel: Kernel, seed: Seed) -> Result<Engine, luxrand::Error> {
    Builder::new(spec).kernel(kernel).open(seed)
}

fn specs() -> impl Iterator<Item = &'static str> {
    let only = std::env::var("LUXRAND_TEST_SPECS").unwrap_or_default();
    let all = luxrand::catalog().flat_map(|entry| entry.examples).copied();
    all.filter(move |spec| spec.contains(&only))
        .filter(|spec| luxrand::open(spec, Seed::default()).unwrap().skipping() != Skipping::Impossible)
}

struct Race {
    spec: &'static str,
    reference: Engine,
    kernels: Vec<Engine>,
    dice: Xoshiro256PlusPlus,
}

impl Race {
    fn new(spec: &'static str, round: u64) -> Self {
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(round);
        // The widest seed that the engine takes.
        let seed = dice.next_u64();
        let seeds =
            [Seed::from(seed).stream(dice.next_u64()), seed.into(), (seed >> 33).into(), Seed::default()];
        let seed = seeds.into_iter().find(|seed| luxrand::open(spec, seed.clone()).is_ok()).unwrap();
        let mut kernels: Vec<Engine> =
            Kernel::available().map(|k| open(spec, k, seed.clone()).unwrap()).collect();
        Self { spec, reference: kernels.remove(0), kernels, dice }
    }

    fn length(&mut self) -> usize {
        let most = [4, 30, 300, 3000, 9000][self.dice.random_range(0..5)];
        self.dice.random_range(0..most)
    }

    fn draws<D: Draw<Value: PartialEq + Debug>>(&mut self, poison: D::Value) {
        let (length, offset, way) =
            (self.length(), self.dice.random_range(1..9), self.dice.random_range(0..4));
        let mut expected = vec![poison; offset];
        expected.extend((0..length).map(|_| self.reference.draw::<D>()));
        expected.extend([poison; 16]);
        for engine in &mut self.kernels {
            let mut found = vec![poison; expected.len()];
            let out = &mut found[offset..][..length];
            match way {
                0 => out.fill_with(|| engine.draw::<D>()),
                1 => {
                    engine.discard::<D>(length as u128);
                    continue;
                }
                _ => engine.fill_as::<D>(out),
            }
            let wrong = found.iter().zip(&expected).position(|(a, b)| a != b);
            assert_eq!(
                wrong,
                None,
                "{} on {}: {length} values at offset {offset}",
                self.spec,
                engine.kernel()
            );
        }
    }

    fn bytes(&mut self) {
        let length = self.length();
        let words: Vec<u64> = (0..length.div_ceil(8)).map(|_| self.reference.draw::<u64>()).collect();
        let expected: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).take(length).collect();
        for engine in &mut self.kernels {
            let mut found = vec![0; length];
            engine.fill_bytes(&mut found);
            assert!(found == expected, "{} on {}: {length} bytes", self.spec, engine.kernel());
        }
    }

    /// Saves on each kernel, and continues from the reference's checkpoint.
    fn checkpoints(&mut self) {
        let saved = self.reference.checkpoint().unwrap();
        for engine in &mut self.kernels {
            assert_eq!(engine.checkpoint().unwrap(), saved, "{} on {}", self.spec, engine.kernel());
            for format in engine.entry().formats {
                assert_eq!(engine.export(format), self.reference.export(format), "{} as {format}", self.spec);
            }
            *engine = Builder::new(engine.entry().name).kernel(engine.kernel()).load(&saved).unwrap();
        }
    }

    fn step(&mut self) {
        match self.dice.random_range(0..11) {
            0 | 1 => self.draws::<f64>(-1.0),
            2 => self.draws::<f32>(-1.0),
            3 => self.draws::<Open>(-1.0),
            4 => self.draws::<u64>(0x5555_5555_5555_5555),
            5 => self.draws::<u32>(0x5555_5555),
            6 | 7 => self.draws::<Native>(u64::MAX),
            8 => self.bytes(),
            9 => self.kernels = self.kernels.clone(),
            _ => self.checkpoints(),
        }
    }
}

#[test]
fn every_kernel_follows_the_reference() {
    for kernel in Kernel::all().filter(|kernel| !kernel.is_available()) {
        eprintln!("skipped: this CPU lacks the {kernel} kernel");
    }
    for (round, spec) in specs().enumerate() {
        let mut race = Race::new(spec, round as u64);
        (0..40).for_each(|_| race.step());
        race.checkpoints();
    }
}

/// Some sources make doubles themselves, but only for a long fill.
#[test]
fn long_fills_of_doubles_equal_single_draws() {
    for (round, spec) in specs().enumerate() {
        for mut engine in Race::new(spec, round as u64).kernels {
            let (mut singly, mut values) = (engine.clone(), vec![0f64; 10_007]);
            engine.fill(&mut values);
            let wrong = values.iter().position(|&value| value != singly.draw::<f64>());
            assert_eq!(wrong, None, "{spec} on {}", engine.kernel());
        }
    }
}

#[test]
fn far_skips_add_up_and_agree_across_kernels() {
    for (round, spec) in specs().enumerate() {
        let Race { mut kernels, mut dice, .. } = Race::new(spec, round as u64);
        if kernels[0].skipping() != Skipping::Jumps {
            continue;
        }
        let total = dice.random::<u128>();
        let mut whole = kernels[0].clone();
        whole.skip(total);
        for engine in &mut kernels {
            let (drawn, first) = (dice.random_range(0..600), dice.random_range(0..total / 2));
            engine.skip(first);
            engine.fill_as::<Native>(&mut vec![0; drawn]);
            engine.skip(total - first - drawn as u128);
            assert_eq!(engine.checkpoint(), whole.checkpoint(), "{spec} on {}", engine.kernel());
        }
    }
}

#[test]
fn reseeding_equals_a_new_engine() {
    for spec in specs() {
        let mut fresh = luxrand::open(spec, Seed::default()).unwrap();
        let mut used = fresh.clone();
        used.fill(&mut [0f64; 777]);
        used.draw::<f32>();
        used.reseed(Seed::default()).unwrap();
        assert_eq!(used.checkpoint(), fresh.checkpoint(), "{spec}");
        assert!((0..300).all(|_| used.draw::<f64>() == fresh.draw::<f64>()), "{spec}");
    }
}

#[cfg(feature = "rayon")]
#[test]
fn threads_give_the_sequential_numbers() {
    for (spec, threads) in specs().zip([2, 3, 5].into_iter().cycle()) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let mut one = luxrand::open(spec, Seed::default()).unwrap();
        one.draw::<f64>();
        let mut many = one.clone();
        let (mut expected, mut found) = (vec![0u64; 170_003], vec![0u64; 170_003]);
        one.fill(&mut expected);
        pool.install(|| many.par_fill(&mut found));
        assert!(found == expected, "{spec} on {threads} threads");
        assert_eq!(many.checkpoint(), one.checkpoint(), "{spec}");
    }
}
