//! The fast arithmetic against the reference, with zeros put where seeds would take years to put them.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::jump::{advance, jump, rewind, skip};
use super::lanes::{Fractions, ZeroAsOne, fill, fill_steps};
use super::ring::Ring;
use super::window::{C_BITS, TAP, WORDS, Window};
use super::{reference, seeding};
use crate::kernel::Cpu;

#[test]
fn seeding_by_tables_is_the_papers() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
    let random: Vec<u64> = (0..200).map(|_| dice.random()).collect();
    for seed in [0, 168, 30_081, 942_438_809, 942_438_977, 942_438_978].into_iter().chain(random) {
        for width in [24, 48] {
            assert_eq!(Ok(seeding::seeded(seed, width)), reference::seeded(seed, width).window(width));
        }
    }
}

/// A window from which `count` steps in a row give zero, after `ahead` others.
fn with_zeros(width: u32, ahead: usize, count: usize) -> Window {
    let mut window = seeding::seeded(ahead as u64, width);
    for n in 0..count {
        let mut later = window.clone();
        later.count(n as i32 + 1);
        window.words[n] = window.words[n + TAP].wrapping_add(u64::from(later.c) << (64 - C_BITS));
    }
    (0..ahead).step_by(WORDS).for_each(|done| rewind(&mut window, (ahead - done).min(WORDS)));
    window
}

#[test]
fn zeros_are_passed_over_wherever_they_fall() {
    const DRAWS: usize = 523;
    for (width, zeros) in [(24, 1), (48, 1), (24, 3)] {
        for ahead in (0..20).chain(245..270).chain(505..=DRAWS) {
            let start = with_zeros(width, ahead, zeros);
            let mut ring = Ring::of(&start);
            let expected: [u64; DRAWS] = std::array::from_fn(|_| reference::draw(&mut ring).to_bits());
            let end = ring.window(width).unwrap();
            let steps = if ahead < DRAWS { DRAWS + zeros } else { DRAWS };
            assert_eq!((end.j as usize + steps) % WORDS, start.j as usize);

            for cpu in Cpu::fast() {
                let (mut filled, mut skipped, mut found) = (start.clone(), start.clone(), [0; DRAWS]);
                fill(cpu, &mut filled, Fractions, &mut found);
                skip(cpu, &mut skipped, DRAWS as u128);
                assert!(found == expected, "{zeros} after {ahead} steps on {}", cpu.kernel());
                assert_eq!([&filled, &skipped], [&end; 2]);
            }
        }
    }
}

#[test]
fn zeros_are_kept_or_become_one_wherever_they_fall() {
    const STEPS: usize = 267;
    for (width, ahead) in
        [24, 48].into_iter().flat_map(|width| (0..9).chain(250..STEPS).map(move |n| (width, n)))
    {
        let start = with_zeros(width, ahead, 2);
        let mut ring = Ring::of(&start);
        let values: [f64; STEPS] = std::array::from_fn(|_| reference::step(&mut ring));
        assert_eq!(values[ahead], 0.0);
        for cpu in Cpu::fast() {
            let (mut window, mut found) = (start.clone(), [0; STEPS]);
            fill_steps(cpu, &mut window, Fractions, &mut found);
            assert_eq!(found, values.map(f64::to_bits));
            assert_eq!(Ok(window), ring.window(width));
            fill_steps(
                cpu,
                &mut start.clone(),
                ZeroAsOne { one: 1 << (64 - width), then: Fractions },
                &mut found,
            );
            assert_eq!(found, values.map(|value| value.max(1.0 / (1u64 << width) as f64).to_bits()));
        }
    }
}

#[test]
fn a_jump_goes_where_the_steps_go() {
    for width in [24, 48] {
        let start = seeding::seeded(7, width);
        let mut ring = Ring::of(&start);
        for steps in 0..=100_000 {
            if steps < 200 || steps % 9973 == 0 {
                let (mut jumped, mut advanced) = (start.clone(), start.clone());
                jump(&mut jumped, steps);
                advance(Cpu::Portable, &mut advanced, steps);
                assert_eq!([&jumped, &advanced], [&ring.window(width).unwrap(); 2], "{steps} steps");
            }
            reference::step(&mut ring);
        }
    }
}
