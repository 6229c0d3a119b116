//! A program in C or Fortran may change the rounding mode, flush tiny numbers to zero, or trap invalid operations.
//! None of that may change an integer or a state, and nothing that we compute may spring a trap.
//!
//! An operation that would trap raises a flag while traps are off, so these tests look at the flags.

use std::hint::black_box;

use luxrand::{Below, Builder, Direction, Engine, Exponential, Kernel, Native, Normal, Open, Poisson, Seed};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Downward,
    Upward,
    TowardZero,
    FlushToZero,
    Usual,
}

const UNUSUAL: [Mode; 4] = [Mode::Downward, Mode::Upward, Mode::TowardZero, Mode::FlushToZero];

#[cfg(target_arch = "x86_64")]
mod cpu {
    use std::arch::asm;

    /// Sets the mode and clears the flags. It returns whether one of the three that are trapped was raised.
    pub fn switch_to(mode: super::Mode) -> bool {
        let (mut old, new) = (0u32, 0x1f80u32 | [1 << 13, 2 << 13, 3 << 13, 0x8040, 0][mode as usize]);
        // SAFETY: this reads and writes the two words. Rust assumes the usual mode, which is what is being tested.
        unsafe { asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &raw mut old, in(reg) &raw const new) };
        old & 0b1101 != 0
    }
}

#[cfg(target_arch = "aarch64")]
mod cpu {
    use std::arch::asm;

    pub fn switch_to(mode: super::Mode) -> bool {
        let control: u64 = [2 << 22, 1 << 22, 3 << 22, 1 << 24, 0][mode as usize];
        let flags: u64;
        // SAFETY: as on x86-64.
        unsafe { asm!("mrs {}, fpsr", "msr fpsr, xzr", "msr fpcr, {}", out(reg) flags, in(reg) control) };
        flags & 0b111 != 0
    }
}

/// The result of `work` in that mode, and whether it would have sprung a trap.
fn within<T>(mode: Mode, work: impl FnOnce() -> T) -> (T, bool) {
    cpu::switch_to(mode);
    let result = black_box(black_box(work)());
    (result, cpu::switch_to(Mode::Usual))
}

fn values<D: luxrand::Draw<Value: Default>>(engine: &mut Engine, count: usize) -> Vec<D::Value> {
    let mut values = vec![D::Value::default(); count];
    engine.fill_as::<D>(&mut values);
    values.push(engine.draw::<D>());
    values
}

/// What an engine gives in a run that seeds, fills, skips, saves and loads.
#[derive(Default)]
struct Record {
    integers: Vec<u64>,
    states: Vec<Vec<u8>>,
    floats: Vec<f64>,
}

fn record(spec: &str, kernel: Kernel, seed: &Seed, count: usize) -> Option<Record> {
    let mut engine = Builder::new(spec).kernel(kernel).open(seed.clone()).ok()?;
    let mut record = Record::default();
    for _ in 0..2 {
        for format in engine.entry().formats {
            let state = engine.export(format).unwrap();
            record.states.push(engine.clone().load(&state).map_or(Vec::new(), |()| state));
        }
        record.states.push(engine.checkpoint().ok()?.into_bytes());
        record.floats.extend(values::<f64>(&mut engine, count));
        record.floats.extend(values::<Open>(&mut engine, 30));
        record.floats.extend(values::<f32>(&mut engine, 30).into_iter().map(f64::from));
        record.integers.extend(values::<Native>(&mut engine, count));
        record.integers.extend(values::<u64>(&mut engine, 30));
        record.integers.extend(values::<u32>(&mut engine, 30).into_iter().map(u64::from));
    }
    if count > 100 && engine.skipping() == luxrand::Skipping::Jumps {
        engine.skip(0x1234_5678_9abc_def1);
        record.integers.push(engine.draw::<Native>());
    }
    Some(record)
}

#[test]
fn integers_and_states_are_the_same_in_every_mode_and_nothing_traps() {
    let mut faults = std::collections::BTreeSet::new();
    let mut compare = |spec: &str, kernel: Kernel, seed: &Seed, count: usize| {
        // The unusual modes come first, so that they may be the ones that build the shared tables.
        let unusual = UNUSUAL.map(|mode| (mode, within(mode, || record(spec, kernel, seed, count))));
        let (Some(usual), traps) = within(Mode::Usual, || record(spec, kernel, seed, count)) else { return };
        for (mode, (found, traps_in_mode)) in unusual {
            let found = found.unwrap();
            // A float that had to be rounded may be its neighbour.
            let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= b * f64::from(f32::EPSILON);
            let checks = [
                ("integers", found.integers == usual.integers),
                ("states", found.states == usual.states),
                ("floats", found.floats.iter().zip(&usual.floats).all(is_close)),
                ("traps", !traps && !traps_in_mode),
            ];
            let failed = checks.into_iter().filter(|(_, holds)| !holds);
            faults.extend(failed.map(|(what, _)| format!("{spec} on {kernel}, {mode:?}: {what}")));
        }
    };
    let seeds = [Seed::from(0), Seed::list([-7]), Seed::list([987_654_321, 123_456_789])];
    for spec in super::specs() {
        for kernel in Kernel::available() {
            // A fill must be long to start the lanes.
            compare(spec, kernel, &Seed::default(), if kernel == Kernel::Reference { 30 } else { 5000 });
        }
        seeds.iter().for_each(|seed| compare(spec, Kernel::auto().unwrap(), seed, 30));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// The originals convert an integer and scale it, in the mode of the moment. A zero then has no sign.
#[test]
fn doubles_are_the_originals_in_every_mode() {
    #[rustfmt::skip]
    let streams: [(&str, &[i128], u128, f64); 8] = [
        ("clhep-ranecu", &[1], 0, 4.656_612_8e-10),
        ("root-mixmax17", &[1], 0, 1.0 / (1u64 << 61) as f64),
        ("clhep-james", &[1], 0, 1.0 / (1 << 24) as f64),
        // Each of these has a zero among its first values.
        ("clhep-mixmax", &[0, 0], 0, 1.0 / (1u64 << 61) as f64),
        ("root-ranluxpp", &[0], 0, 1.0 / (1u64 << 48) as f64),
        ("gsl-ranlux", &[1], 12_935_099, 1.0 / (1 << 24) as f64),
        ("egsnrc-ranmar", &[33, 97], 9_283_669, 1.0 / (1 << 24) as f64),
        ("corsika-rmmard", &[3], 220181779956933253388885117890113644281, 1.0 / (1u64 << 48) as f64),
    ];
    let mut faults = Vec::new();
    for (spec, seeds, skip, scale) in streams {
        for kernel in Kernel::available() {
            let mut engine =
                Builder::new(spec).kernel(kernel).open(Seed::list(seeds.iter().copied())).unwrap();
            engine.skip(skip);
            let integers = values::<Native>(&mut engine.clone(), 3000);
            for (mode, count) in UNUSUAL.into_iter().flat_map(|mode| [(mode, 3), (mode, 3000)]) {
                let original = |&integer: &u64| (black_box(integer as i64) as f64 * scale).to_bits();
                let (expected, _) =
                    within(mode, || integers[..=count].iter().map(original).collect::<Vec<_>>());
                let (found, _) = within(mode, || values::<f64>(&mut engine.clone(), count));
                if !found.iter().map(|value| value.to_bits()).eq(expected) {
                    faults.push(format!("{count} of {spec} on {kernel}, {mode:?}"));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// LAMMPS subtracts doubles instead, and x − x is −0.0 while the CPU rounds downward.
#[test]
fn a_zero_of_lammps_has_the_sign_of_a_difference() {
    for kernel in Kernel::available() {
        let mut engine = Builder::new("lammps-ranmars").kernel(kernel).open(2).unwrap();
        engine.skip(619_284);
        for (mode, zero) in [(Mode::Downward, -0f64), (Mode::Upward, 0.0)] {
            for count in [1, 3000] {
                let (found, _) = within(mode, || values::<f64>(&mut engine.clone(), count));
                assert_eq!(found[0].to_bits(), zero.to_bits(), "{count} on {kernel}, {mode:?}");
            }
        }
    }
}

#[test]
fn no_variate_traps() {
    fn poisson(engine: &mut Engine, mean: f64) {
        engine.fill_from(Poisson::new(black_box(mean)).unwrap(), black_box(&mut [0; 100]));
    }
    type Draws = fn(&mut Engine);
    let variates: [(&str, Draws); 9] = [
        ("normal", |engine| drop(black_box(values::<Normal>(engine, 500)))),
        ("normal f32", |engine| drop(black_box(values::<Normal<f32>>(engine, 500)))),
        ("exponential", |engine| drop(black_box(values::<Exponential>(engine, 500)))),
        ("direction", |engine| drop(black_box(values::<Direction>(engine, 100)))),
        ("below", |engine| engine.fill_from(Below::new(6).unwrap(), black_box(&mut [0; 100]))),
        ("poisson 0", |engine| poisson(engine, 0.0)),
        ("poisson 1e-300", |engine| poisson(engine, 1e-300)),
        ("poisson 3.5", |engine| poisson(engine, 3.5)),
        ("poisson 1e4", |engine| poisson(engine, 1e4)),
    ];
    let mut faults = std::collections::BTreeSet::new();
    for kernel in Kernel::available() {
        for spec in ["ranluxpp", "clhep-ranecu", "lammps-ranmars"] {
            let mut engine = Builder::new(spec).kernel(kernel).open(1).unwrap();
            for mode in [Mode::Usual].into_iter().chain(UNUSUAL) {
                let trapping = variates.iter().filter(|(_, draw)| within(mode, || draw(&mut engine)).1);
                faults.extend(trapping.map(|(name, _)| format!("{name} on {kernel}")));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
