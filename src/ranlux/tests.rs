//! The arithmetic against `num-bigint`, and scalar moves against plain steps.

use num_bigint::BigUint;
use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::jump;
use super::multiplier::{Multiplier, Stride};
use super::recurrence::Recurrence;
use super::reference::{self, Number};
use super::residue::{Field, Residue};
use super::window::{WORD_MASK, WORDS, Window};
use crate::kernel::Cpu;

pub(super) fn power_of_two(n: u32) -> BigUint {
    BigUint::from(1u8) << n
}

pub(super) fn modulus() -> BigUint {
    power_of_two(576) - power_of_two(240) + 1u8
}

pub(super) fn big(x: &Residue) -> BigUint {
    BigUint::from_bytes_le(&x.0.map(u64::to_le_bytes).concat())
}

pub(super) fn residue(x: &BigUint) -> Residue {
    let limbs = x.to_u64_digits();
    Residue(std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0)))
}

/// Mostly all ones or all zeros, so that carries run far.
pub(crate) fn nasty(dice: &mut impl Rng, mask: u64) -> u64 {
    [0, 0, mask, mask, 1, mask - 1, dice.next_u64() & mask][dice.random_range(0..7)]
}

pub(super) fn nasty_residues(count: usize) -> Vec<Residue> {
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
    let m = modulus();
    let values = nasty_residues(150);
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
    let m = modulus();
    let field = Field::new(Cpu::Portable);
    let a = power_of_two(24).modinv(&m).unwrap();
    for p in [1, 24, 48, 97, 101, 223, 389, 1024, 2048, u64::MAX] {
        let multiplier = Multiplier::shared(Stride::Steps(p), field);
        let expected = a.modpow(&p.into(), &m);
        assert_eq!(big(&multiplier.value), expected, "p = {p}");
        let index = power_of_two(64) + (BigUint::from(u64::MAX) << 96);
        assert_eq!(
            big(&multiplier.origins.state(field, 1 << 64, u64::MAX, 0)),
            expected.modpow(&(index << 96), &m)
        );
    }
}

#[test]
fn the_period_is_a_48th_of_the_group() {
    let m = modulus();
    let a = big(&Residue::STEP);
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
        let blocks = dice.random_range(0..2);
        let steps = dice.random_range(0..[30, 600][round % 2]);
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
            // Bits above the 48th do not count.
            let mut words = windows[0].words.map(|word| word | !WORD_MASK);
            let carry = jump::step_freely(cpu, &mut words, windows[0].carry, digits as usize);
            let found = carry.map(|carry| Window { words, carry });
            assert!(digits < 24 || found == Some(windows[0].stepped(digits)), "{digits} on {}", cpu.kernel());
        }
    }
}
