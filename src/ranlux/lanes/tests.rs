//! Every technique on every kernel, and on the blocks that random seeds never reach.

use num_bigint::BigUint;
use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::batch::Batch;
use super::product::Tables;
use super::stepping::{self, Doubt, FOUR};
use crate::kernel::Cpu;
use crate::ranlux::costs::Technique::{self, *};
use crate::ranlux::encoding::Encoding;
use crate::ranlux::interleave;
use crate::ranlux::recurrence::Recurrence;
use crate::ranlux::residue::Residue;
use crate::ranlux::tests::{big, modulus, nasty, nasty_residues, power_of_two, residue};
use crate::ranlux::window::{Block, DIGITS, WORD_MASK, WORDS, Window, digits_of};

/// The window so many digits before the one with state `x`.
fn before(x: &BigUint, digits: usize) -> Window {
    let m = modulus();
    Window::of(&residue(&(x * power_of_two(24).modpow(&digits.into(), &m) % &m)))
}

/// The `count` windows that follow `start`, by plain steps.
fn windows(start: Window, p: u64, count: usize) -> Vec<Window> {
    std::iter::successors(Some(start), |window| Some(window.stepped(p))).skip(1).take(count).collect()
}

fn batch(windows: impl IntoIterator<Item = Window>) -> Batch {
    let mut batch = Batch::EMPTY;
    windows.into_iter().enumerate().for_each(|(lane, window)| batch.set(lane, &window));
    batch
}

fn generator(cpu: Cpu, p: u64, start: Window) -> Recurrence {
    let mut generator = Recurrence::stepping(cpu, p);
    generator.set(start);
    generator
}

/// The outputs that an encoding stands for, by other means than the kernels use.
fn encoded(encoding: Encoding, window: &Window) -> Vec<u64> {
    let over =
        |units: Vec<u64>, bits: i32| units.iter().map(|&u| (u as f64 / 2f64.powi(bits)).to_bits()).collect();
    match encoding {
        Encoding::Words => window.words.into(),
        Encoding::Digits => window.digits().into(),
        Encoding::LaterWords => window.words[1..].into(),
        Encoding::LaterDigits => window.digits()[1..].into(),
        Encoding::WordFractions => over(window.words.into(), 48),
        Encoding::DigitFractions => over(window.digits().into(), 24),
        Encoding::LcgDigits => digits_of(&window.lcg()).into(),
        Encoding::LcgFields => {
            let x = big(&window.residue());
            (0..11).map(|i| u64::try_from((&x >> (52 * i)) % power_of_two(52)).unwrap()).collect()
        }
        Encoding::LcgFractions => over(encoded(Encoding::LcgFields, window), 52),
    }
}

/// Checks the outputs and the last window that one technique makes.
fn check(technique: Technique, cpu: Cpu, p: u64, encoding: Encoding, start: Window, expected: &[Window]) {
    let mut generator = generator(cpu, p, start);
    let mut done = 0;
    let mut found = vec![0; expected.len() * encoding.outputs()];
    while done < found.len() {
        done += generator.make(technique, cpu, encoding, &mut found[done..]);
    }
    let wrong = found.chunks(encoding.outputs()).zip(expected).position(|(a, b)| a != encoded(encoding, b));
    let context = || format!("{technique:?} on {}, p = {p}, {encoding:?} from {start:x?}", cpu.kernel());
    assert_eq!(wrong, None, "{}", context());
    assert_eq!(Some(generator.window()), expected.last(), "{}", context());
}

fn random_window(dice: &mut impl Rng) -> Window {
    Window { words: std::array::from_fn(|_| dice.next_u64() & WORD_MASK), carry: dice.random() }
}

/// A state whose block neither technique can be sure of, since the top words do not decide its carry.
fn state_in_doubt() -> BigUint {
    let mut words = random_window(&mut Xoshiro256PlusPlus::seed_from_u64(6)).words;
    words[6] = words[11];
    big(&Window::with_derived_carry(words).residue())
}

/// States whose block has long runs of ones or zeros, whose guard is next to an integer from either side,
/// and whose carry the top words do not decide.
fn hard_states() -> Vec<BigUint> {
    let m = modulus();
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(48);
    let mut states: Vec<BigUint> = nasty_residues(40).iter().map(|x| big(x) % &m).collect();
    let block_on = power_of_two(576).modinv(&m).unwrap();
    for _ in 0..6 {
        let mut words: Block = std::array::from_fn(|_| nasty(&mut dice, WORD_MASK));
        states.push(big(&Window::with_derived_carry(words).residue()));
        words = std::array::from_fn(|_| dice.next_u64() & WORD_MASK);
        words[6] = words[11];
        states.push(big(&Window::with_derived_carry(words).residue()));
    }
    // One word so near either end of its range that a carry may or may not pass through it.
    for i in 0..WORDS {
        for near in [0, 1 << dice.random_range(0..14)] {
            let mut words = random_window(&mut dice).words;
            for word in [near, WORD_MASK - near] {
                words[i] = word;
                states.push(big(&Window::with_derived_carry(words).residue()));
            }
        }
    }
    // The guard's fraction is X / m of the block before.
    for bits in (14..64).step_by(3) {
        let small = big(&Residue(dice.random())) >> bits;
        states.extend([&m - &small, small].map(|before| before * &block_on % &m));
    }
    states.retain(|x| x % &m != BigUint::ZERO);
    states
}

#[test]
fn the_lanes_step_by_every_stride_without_doubt() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(223);
    for p in (DIGITS as u64..=530).chain([778, 794, 2047]) {
        for cpu in Cpu::fast() {
            let starts: Vec<Window> = (0..cpu.lanes()).map(|_| random_window(&mut dice)).collect();
            let mut batch = batch(starts.clone());
            let mut found = vec![[0; WORDS]; 3 * cpu.lanes()];
            let outcome =
                stepping::consecutive(cpu, p as usize, &mut batch, Encoding::Words, found.as_flattened_mut());
            let expected = starts.iter().flat_map(|&start| windows(start, p, 3)).map(|window| window.words);
            assert!(outcome.is_ok() && expected.eq(found), "p = {p} on {}", cpu.kernel());
        }
    }
}

#[test]
fn runs_of_any_length_go_on_from_a_seeded_window() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(12);
    for count in (1..=19).chain([137, 1100]) {
        let start = random_window(&mut dice);
        let expected = windows(start, 97, count);
        for technique in [ScalarStepping, ScalarMultiplying, LaneStepping, LaneMultiplying] {
            Cpu::fast().for_each(|cpu| check(technique, cpu, 97, Encoding::Words, start, &expected));
        }
    }
}

#[test]
fn a_generator_goes_on_rightly_whatever_came_before() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(64);
    for (cpu, p) in Cpu::fast().flat_map(|cpu| [(cpu, 404), (cpu, 2048)]) {
        let mut generator = generator(cpu, p, random_window(&mut dice));
        for _ in 0..100 {
            match dice.random_range(0..6) {
                0 => generator.set(random_window(&mut dice)),
                1 => generator.advance(dice.random_range(0..9), 0),
                _ => {}
            }
            let mut found = vec![[0; WORDS]; [1, 3, 4, 8, 13, 64, 264][dice.random_range(0..7)]];
            let expected = windows(*generator.window(), p, found.len());
            generator.blocks(&mut found);
            assert!(expected.iter().map(|window| window.words).eq(found), "p = {p} on {}", cpu.kernel());
        }
    }
}

#[test]
fn hard_blocks_are_exact_in_every_lane_of_a_long_fill() {
    for (state, p) in hard_states().iter().zip([218, 223, 404].into_iter().cycle()) {
        let start = before(state, 160 * p as usize);
        let sequence = [vec![start], windows(start, p, 320)].concat();
        for cpu in Cpu::fast() {
            check(ScalarStepping, cpu, p, Encoding::Words, sequence[159], &sequence[160..163]);
            let lanes = cpu.lanes();
            // For products these are the first batch, the last of a round, and the next. For steps they are the
            // middle and the end of each lane's part, which starts the next lane.
            let multiplied =
                (1..=lanes).chain(16 * lanes + 1..=18 * lanes).map(|place| (LaneMultiplying, place));
            let stepped = (1..=2 * lanes).map(|half| (LaneStepping, 10 * half));
            for (technique, place) in multiplied.chain(stepped) {
                let run = &sequence[160 - place..][..=20 * lanes];
                check(technique, cpu, p, Encoding::Words, run[0], &run[1..]);
            }
        }
    }
}

#[test]
fn a_block_in_doubt_is_noticed_in_every_lane() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(31);
    let state = state_in_doubt();
    for cpu in Cpu::fast() {
        let tables = Tables::new(cpu, &Residue::steps(404));
        let mut out = vec![0; 40 * cpu.lanes() * WORDS];
        for lane in 0..cpu.lanes() {
            let start =
                |l: usize| if l == lane { before(&state, 30 * 404) } else { random_window(&mut dice) };
            let mut batch = batch((0..cpu.lanes()).map(start));
            assert_eq!(stepping::consecutive(cpu, 404, &mut batch, Encoding::Words, &mut out), Err(Doubt));

            let start = before(&state, (30 * cpu.lanes() + lane + 1) * 404);
            assert_eq!(
                tables.run(cpu, Some(&start), &mut batch, Encoding::Words, &mut out),
                Err(30 * cpu.lanes())
            );
        }
    }
}

#[test]
fn every_encoding_is_right_with_and_without_a_block_in_doubt() {
    use Encoding::*;
    for place in [70, 200] {
        let start = before(&state_in_doubt(), place * 223);
        let expected = windows(start, 223, 99);
        for encoding in [
            Words,
            Digits,
            LaterWords,
            LaterDigits,
            WordFractions,
            DigitFractions,
            LcgDigits,
            LcgFields,
            LcgFractions,
        ] {
            for technique in [LaneStepping, LaneMultiplying] {
                Cpu::fast().for_each(|cpu| check(technique, cpu, 223, encoding, start, &expected));
            }
        }
    }
}

#[test]
fn four_generators_side_by_side_are_exact_with_any_of_them_in_doubt() {
    const BLOCKS: usize = 96;
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(4);
    let places = (0..FOUR).flat_map(|g| [Some((g, 20)), Some((g, 70))]).chain([None]);
    for doubt in places {
        let starts: [Window; FOUR] = std::array::from_fn(|g| match doubt {
            Some((generator, place)) if generator == g => before(&state_in_doubt(), place * 218),
            _ => random_window(&mut dice),
        });
        let runs = starts.map(|start| windows(start, 218, BLOCKS));
        for encoding in [Encoding::Words, Encoding::WordFractions, Encoding::Digits, Encoding::DigitFractions]
        {
            let outputs =
                runs.each_ref().map(|run| run.iter().flat_map(|w| encoded(encoding, w)).collect::<Vec<_>>());
            let expected: Vec<u64> =
                (0..FOUR * outputs[0].len()).map(|i| outputs[i % FOUR][i / FOUR]).collect();
            for cpu in Cpu::fast() {
                let mut generators = starts.map(|start| generator(cpu, 218, start));
                let mut found = vec![0; expected.len()];
                let outcome = interleave::step_together(cpu, &mut generators, 218, encoding, &mut found);
                assert_eq!(outcome.is_err(), doubt.is_some());
                if outcome.is_err() {
                    interleave::outputs(&mut generators, 218, encoding, &mut found);
                }
                assert!(found == expected, "{doubt:?}, {encoding:?} on {}", cpu.kernel());
                assert!(
                    generators
                        .iter()
                        .zip(&runs)
                        .all(|(generator, run)| run.last() == Some(generator.window()))
                );
            }
        }
    }
}

#[test]
fn a_copy_goes_on_alike_without_the_last_batch() {
    let start = random_window(&mut Xoshiro256PlusPlus::seed_from_u64(64));
    for cpu in Cpu::fast() {
        let mut original = generator(cpu, 2048, start);
        let mut out = [[0; 64 * WORDS]; 2];
        original.make(Technique::LaneMultiplying, cpu, Encoding::Words, &mut out[0]);
        let mut copy = original.clone();
        assert!(original.has_started() && !copy.has_started());
        original.outputs(Encoding::Words, &mut out[0]);
        copy.outputs(Encoding::Words, &mut out[1]);
        assert!(out[0] == out[1], "{}", cpu.kernel());
    }
}

#[test]
fn products_are_seldom_in_doubt() {
    let start = random_window(&mut Xoshiro256PlusPlus::seed_from_u64(19));
    for cpu in Cpu::fast() {
        let outcome = Tables::new(cpu, &Residue::steps(2048)).run(
            cpu,
            Some(&start),
            &mut batch([]),
            Encoding::Words,
            &mut [0; 2048 * WORDS],
        );
        assert!(outcome.is_ok(), "{}", cpu.kernel());
    }
}

/// The largest limbs against the largest entries, in every pattern of signs that Karatsuba's halves see.
#[test]
fn extreme_limbs_and_entries_stay_exact() {
    let m = modulus();
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(53);
    let mut extreme = |run: usize| {
        let digits: [u64; 24] =
            std::array::from_fn(|i| [0x7f_ffff, 0x80_0000][i / run % 2] ^ dice.random_range(0..2));
        Window::from_digits(&digits, false).words
    };
    let mut sure = 0;
    let runs = [1, 2, 3, 6, 12, 24];
    for (entry_run, limb_run) in runs.into_iter().flat_map(|a| runs.map(|b| (a, b))) {
        let multiplier = Window::with_derived_carry(extreme(entry_run)).residue();
        let x = Residue::from_words(&extreme(limb_run));
        let expected = Window::of(&residue(&(big(&x) * big(&multiplier) % &m)));
        for cpu in Cpu::fast() {
            let mut out = vec![0; cpu.lanes() * WORDS];
            let tables = Tables::new(cpu, &multiplier);
            let mut batch = Batch::EMPTY;
            if tables.run(cpu, Some(&Window::of(&x)), &mut batch, Encoding::Words, &mut out).is_ok() {
                assert!(batch.window(0) == expected && out[..WORDS] == expected.words, "{}", cpu.kernel());
                sure += 1;
            }
        }
    }
    assert!(sure > 0);
}
