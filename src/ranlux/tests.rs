//! The arithmetic against `num-bigint`, and the lanes on the blocks that random seeds never reach.

use num_bigint::BigUint;
use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::encoding::Encoding;
use super::jump;
use super::lanes::carry_free::Schedule;
use super::multiplier::{Multiplier, Stride};
use super::recurrence::Recurrence;
use super::reference::{self, Number};
use super::residue::{Field, Residue};
use super::window::{Block, DIGITS, WORD_MASK, WORDS, Window, digits_of};
use crate::kernel::Cpu;

fn power_of_two(n: u32) -> BigUint {
    BigUint::from(1u8) << n
}

fn modulus() -> BigUint {
    power_of_two(576) - power_of_two(240) + 1u8
}

fn big(x: &Residue) -> BigUint {
    BigUint::from_bytes_le(&x.0.map(u64::to_le_bytes).concat())
}

fn residue(x: &BigUint) -> Residue {
    let limbs = x.to_u64_digits();
    Residue(std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0)))
}

/// Mostly all ones or all zeros, so that carries run far.
fn nasty(dice: &mut impl Rng, mask: u64) -> u64 {
    [0, 0, mask, mask, 1, mask - 1, dice.next_u64() & mask][dice.random_range(0..7)]
}

fn nasty_residues(count: usize) -> Vec<Residue> {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(576);
    let m = modulus();
    let near = |x: BigUint| (0..3u8).flat_map(move |d| [&x + d, &x - d]);
    let edges = [power_of_two(1), power_of_two(240), power_of_two(336), m.clone(), power_of_two(576) - 3u8];
    let mut all: Vec<Residue> = edges.into_iter().flat_map(near).map(|x| residue(&x)).collect();
    while all.len() < count {
        all.push(Residue(std::array::from_fn(|_| nasty(&mut dice, u64::MAX))));
        all.push(Residue::from_words(&std::array::from_fn(|_| nasty(&mut dice, WORD_MASK))));
        all.push(Residue(dice.random()));
    }
    all
}

#[test]
fn products_equal_num_bigint() {
    let (m, values) = (modulus(), nasty_residues(150));
    let fields: Vec<Field> = Cpu::fast().map(Field::new).collect();
    if !Cpu::fast().any(|cpu| cpu.kernel().uses_assembly()) {
        eprintln!("skipped: the assembly, which this build or CPU lacks");
    }
    for a in &values {
        for b in &values {
            let expected = residue(&(big(a) * big(b) % &m));
            assert!(fields.iter().all(|field| field.product(a, b) == expected), "{a:x?} times {b:x?}");
        }
    }
}

#[test]
fn multipliers_are_powers_of_the_inverse_of_the_base() {
    let (m, field) = (modulus(), Field::new(Cpu::Portable));
    let a = power_of_two(24).modinv(&m).unwrap();
    for p in [1, 24, 48, 97, 101, 223, 389, 1024, 2048, u64::MAX] {
        let multiplier = Multiplier::shared(Stride::Steps(p), field);
        let expected = a.modpow(&p.into(), &m);
        assert_eq!(big(&multiplier.value), expected, "p = {p}");
        let index = power_of_two(64) + (BigUint::from(u64::MAX) << 96);
        assert_eq!(big(&multiplier.start(field, 1 << 64, u64::MAX)), expected.modpow(&(index << 96), &m));
    }
}

#[test]
fn the_period_is_a_48th_of_the_group() {
    let (m, a) = (modulus(), big(&Residue::STEP));
    let period = (&m - 1u8) / 48u8;
    assert_eq!(a.modpow(&period, &m), 1u8.into());
    assert_eq!(period.to_string().len(), 172);
    assert!(period.to_string().starts_with('5'));
}

#[test]
fn windows_are_the_leading_digits_of_x_over_m() {
    let m = modulus();
    for x in nasty_residues(3000).iter().filter(|x| big(x) < m) {
        let window = Window::of(x);
        assert_eq!(big(&Residue::from_words(&window.words)), (big(x) << 576) / &m, "{x:x?}");
        assert_eq!(window.residue(), *x);
    }
}

#[test]
fn steps_and_jumps_equal_the_reference_from_any_window() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(24);
    for round in 0..2000 {
        let window =
            Window { words: std::array::from_fn(|_| nasty(&mut dice, WORD_MASK)), carry: dice.random() };
        if window.is_fixed_point() {
            continue;
        }
        let (blocks, steps) = (dice.random_range(0..2), dice.random_range(0..[30, 600][round % 2]));
        let expected = reference::step(&window, 223 * blocks + steps);
        for cpu in Cpu::fast() {
            assert_eq!(
                Recurrence::stepping(cpu, 223).after(&window, blocks.into(), steps),
                expected,
                "{window:x?}"
            );
        }
        if round % 100 == 0 {
            assert_eq!(Number::of(&expected).window(), Window::of(&expected.residue()));
        }
    }
}

#[test]
fn scalar_moves_equal_plain_steps_at_every_distance() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(120);
    for digits in (0..1100).chain([2024, 2048, 8192, 8193]) {
        let windows = [
            Window { words: std::array::from_fn(|_| dice.next_u64() & WORD_MASK), carry: dice.random() },
            Window { words: std::array::from_fn(|_| nasty(&mut dice, WORD_MASK)), carry: dice.random() },
            Window { words: [WORD_MASK; WORDS], carry: true },
            Window { words: [0; WORDS], carry: false },
        ];
        for cpu in Cpu::fast() {
            for window in &windows {
                let found = jump::advanced(cpu, window, digits.into());
                assert_eq!(found, window.stepped(digits), "{digits} from {window:x?} on {}", cpu.kernel());
            }
            let freely = jump::stepped_freely(cpu, &windows[0], Schedule::new(digits as usize));
            assert!(
                digits < 24 || freely == Some(windows[0].stepped(digits)),
                "{digits} on {}",
                cpu.kernel()
            );
        }
    }
}

/// States whose block has long runs of ones or zeros, whose guard is next to an integer from either side,
/// and whose carry the top words do not decide.
fn hard_states() -> Vec<BigUint> {
    let (m, mut dice) = (modulus(), Xoshiro256PlusPlus::seed_from_u64(48));
    let mut states: Vec<BigUint> = nasty_residues(40).iter().map(|x| big(x) % &m).collect();
    let block_on = power_of_two(576).modinv(&m).unwrap();
    for _ in 0..6 {
        let mut words: Block = std::array::from_fn(|_| nasty(&mut dice, WORD_MASK));
        states.push(big(&Window::settled(words).residue()));
        words = std::array::from_fn(|_| dice.next_u64() & WORD_MASK);
        words[6] = words[11];
        states.push(big(&Window::settled(words).residue()));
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
fn hard_blocks_are_exact_in_every_lane_of_a_long_fill() {
    let m = modulus();
    let (back, on) = (power_of_two(24 * 2048) % &m, big(&Residue::steps(2048)));
    // The lanes start after one scalar batch, so these places cover the last batch of a round and the next.
    let places = |lanes: usize| 16 * lanes + 1..=18 * lanes;
    const LENGTH: usize = 160;
    for state in hard_states() {
        let mut x = state * back.modpow(&144u8.into(), &m) % &m;
        let mut sequence = Vec::new();
        for _ in 0..=144 + LENGTH {
            sequence.push(residue(&((&x << 576) / &m)).words());
            x = x * &on % &m;
        }
        for cpu in Cpu::fast() {
            for place in places(cpu.lanes()) {
                let (mut generator, mut found) =
                    (Recurrence::new(cpu, Stride::Steps(2048)), [[0; WORDS]; LENGTH]);
                generator.set(Window::settled(sequence[144 - place]));
                generator.blocks(&mut found);
                assert!(
                    found == sequence[145 - place..][..LENGTH],
                    "{} at {place}: {:x?}",
                    cpu.kernel(),
                    sequence[144]
                );
            }
        }
    }
}

#[test]
fn every_form_is_right_around_a_block_in_doubt() {
    // X = 1 has words 6 and 11 equal, and starts the second round.
    let back = |blocks: usize| power_of_two(24 * 2048).modpow(&blocks.into(), &modulus());
    for cpu in Cpu::fast() {
        let mut generator = Recurrence::new(cpu, Stride::Steps(2048));
        generator.set(Window::of(&residue(&back(17 * cpu.lanes()))));
        let mut blocks = [[0; WORDS]; 301];
        generator.clone().blocks(&mut blocks);
        let (words, digits) = (blocks.concat(), blocks.map(|block| digits_of(&block)).concat());
        let later = |units: &[u64], all| units.chunks(all).flat_map(|block| &block[1..]).copied().collect();
        let over = |units: &[u64], base: f64| units.iter().map(|&u| (u as f64 / base).to_bits()).collect();
        for (encoding, expected) in [
            (Encoding::LaterWords, later(&words, WORDS)),
            (Encoding::LaterDigits, later(&digits, DIGITS)),
            (Encoding::WordFractions, over(&words, (1u64 << 48) as f64)),
            (Encoding::DigitFractions, over(&digits, (1u64 << 24) as f64)),
            (Encoding::Digits, digits),
        ] {
            let mut found = vec![0; expected.len()];
            generator.clone().outputs(encoding, &mut found);
            assert!(found == expected, "{encoding:?} on {}", cpu.kernel());
        }
    }
}

#[test]
fn the_lanes_are_seldom_in_doubt() {
    for cpu in Cpu::fast() {
        let multiplier = Multiplier::shared(Stride::Steps(2048), Field::new(cpu));
        let mut generator = Recurrence::new(cpu, Stride::Steps(2048));
        let (mut recent, mut out) = (vec![[0; WORDS]; cpu.lanes()], vec![[0; WORDS]; 2048]);
        generator.set(generator.start(1, 0));
        generator.blocks(&mut recent);
        let outcome = multiplier.tables(cpu).run(cpu, &mut recent, Encoding::Words, out.as_flattened_mut());
        assert_eq!(outcome, Ok(()), "{}", cpu.kernel());
    }
}

/// The largest limbs against the largest entries, in every pattern of signs that Karatsuba's halves see.
#[test]
fn extreme_limbs_and_entries_stay_exact() {
    let (m, mut dice) = (modulus(), Xoshiro256PlusPlus::seed_from_u64(53));
    let mut extreme = |run: usize| {
        let digits: [u64; 24] =
            std::array::from_fn(|i| [0x7f_ffff, 0x80_0000][i / run % 2] ^ dice.random_range(0..2));
        Window::from_digits(&digits, false).words
    };
    let runs = [1, 2, 3, 6, 12, 24];
    for (entry_run, limb_run) in runs.into_iter().flat_map(|a| runs.map(|b| (a, b))) {
        let multiplier = Window::settled(extreme(entry_run)).residue();
        let x = Residue::from_words(&extreme(limb_run));
        for cpu in Cpu::fast() {
            let tables = super::lanes::Tables::new(cpu, &multiplier);
            let (mut recent, mut out) =
                (vec![Window::of(&x).words; cpu.lanes()], vec![[0; WORDS]; cpu.lanes()]);
            let expected = Window::of(&residue(&(big(&x) * big(&multiplier) % &m))).words;
            let made = tables
                .run(cpu, &mut recent, Encoding::Words, out.as_flattened_mut())
                .err()
                .unwrap_or(out.len());
            assert!(out[..made].iter().all(|block| *block == expected), "{}", cpu.kernel());
        }
    }
}
